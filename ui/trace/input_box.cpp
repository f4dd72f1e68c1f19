#include "ui/trace/input_box.hpp"

#include <QKeyEvent>

#include "core/edit/tree_excerpt.hpp"
#include "ui/trace/trace_session.hpp"
#include "ui/widgets/controls.hpp"

namespace viable::ui {

InputBox::InputBox(TraceSession& session) : session_(session) {
    named(this, "trace-input", tr("Sample input"));
    setToolTip(tr("Sample input. Return steps from the start; Shift+Return breaks the line."));
    set_look(this, "field");
    send(SCI_SETHSCROLLBAR, 0);
    send(SCI_SETVSCROLLBAR, 0);
    send(SCI_SETMARGINLEFT, 0, 5);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    InputBox::restyle();
    connect(this, &QsciScintilla::textChanged, this, [this] { session_.set_text(bytes()); });
    connect(this, &QsciScintilla::linesChanged, this, &InputBox::fit_height);
    connect(&session, &TraceSession::trace_changed, this, &InputBox::follow_trace);
    connect(&session, &TraceSession::step_changed, this, &InputBox::follow_step);
}

void InputBox::restyle() {
    CodeEdit::restyle();
    setExtraAscent(3);
    setExtraDescent(2);
    fit_height();
}

void InputBox::fit_height() {
    constexpr int most_lines = 3;
    setFixedHeight(std::min(lines(), most_lines) * textHeight(0) + 4);
    send(SCI_SETVSCROLLBAR, lines() > most_lines ? 1 : 0);
}

void InputBox::follow_trace() {
    const std::string text = session_.text();
    if (text != bytes()) load(text);
}

void InputBox::follow_step() {
    std::vector<Span> bad;
    Span next;
    if (const TracePtr& trace = session_.trace()) {
        const std::vector<Token>& tokens = trace->input->tokens;
        for (const ParseError& one : trace->errors) bad.push_back(tokens[one.position].span);
        const bool accepted = trace->accepted() && session_.step() == session_.last_step();
        if (!accepted) next = tokens[trace->steps[session_.step()].position].span;
    }
    set_marks(read, {{0, next.begin}});
    set_marks(lit, {next});
    set_marks(error, bad);
    set_marks(found, {});
    if (!hasFocus() || session_.step() != session_.last_step()) show_span(next);
}

void InputBox::point_at(Span span) {
    set_marks(found, {span});
    show_span(span);
}

void InputBox::show_span(Span span) {
    send(SCI_SCROLLRANGE, span.end, span.begin);
}

void InputBox::keyPressEvent(QKeyEvent* event) {
    if ((event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) &&
        !event->modifiers().testFlag(Qt::ShiftModifier)) {
        session_.set_text(bytes(), true);
    } else {
        CodeEdit::keyPressEvent(event);
    }
}

void InputBox::mouseDoubleClickEvent(QMouseEvent* event) {
    CodeEdit::mouseDoubleClickEvent(event);
    if (session_.trace()) session_.seek(step_at_offset(*session_.trace(), selected().begin));
}

// Scintilla would keep Tab for itself.
bool InputBox::focusNextPrevChild(bool next) {
    return QAbstractScrollArea::focusNextPrevChild(next);  // NOLINT(bugprone-parent-virtual-call)
}

}  // namespace viable::ui
