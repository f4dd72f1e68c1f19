#include "ui/trace/input_box.hpp"

#include <QKeyEvent>

#include "core/edit/tree_excerpt.hpp"
#include "ui/theme/theme.hpp"
#include "ui/trace/trace_session.hpp"
#include "ui/widgets/controls.hpp"

namespace viable::ui {

InputBox::InputBox(TraceSession& session, Size size) : session_(session), size_(size) {
    if (size == Size::page) {
        named(this, "input-editor", tr("Input"));
        setMarginLineNumbers(0, true);
    } else {
        named(this, "trace-input", tr("Sample input"));
        setToolTip(tr("Sample input. Return steps from the start; Shift+Return breaks the line."));
        set_look(this, "field");
        send(SCI_SETHSCROLLBAR, 0);
        send(SCI_SETVSCROLLBAR, 0);
        setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    }
    send(SCI_SETMARGINLEFT, 0, 5);
    InputBox::restyle();
    connect(this, &QsciScintilla::textChanged, this, [this] { session_.set_text(bytes()); });
    connect(this, &QsciScintilla::linesChanged, this, &InputBox::fit_height);
    connect(&session, &TraceSession::trace_changed, this, &InputBox::follow_trace);
    connect(&session, &TraceSession::step_changed, this, &InputBox::follow_step);
    connect(&session, &TraceSession::pointed_at, this, &InputBox::point_at);
}

void InputBox::restyle() {
    CodeEdit::restyle();
    if (size_ == Size::field) {
        setExtraAscent(3);
        setExtraDescent(2);
    }
    setMarginsBackgroundColor(theme().surface);
    setMarginsForegroundColor(theme().muted);
    fit_height();
}

void InputBox::fit_height() {
    if (size_ == Size::page) return setMarginWidth(0, QString::number(std::max(lines(), 10) * 10));
    // A file is read in the Input tab, and the steps need the room.
    const int most_lines = lines() > 10 || !session_.asked().file.isEmpty() ? 1 : 3;
    setFixedHeight(std::min(lines(), most_lines) * textHeight(0) + 4);
    send(SCI_SETVSCROLLBAR, most_lines > 1 && lines() > most_lines ? 1 : 0);
}

void InputBox::showEvent(QShowEvent* event) {
    CodeEdit::showEvent(event);
    if (size_ == Size::field) return;
    follow_trace();
    follow_step();
}

void InputBox::follow_trace() {
    if (size_ == Size::page && !isVisible()) return;
    const std::string text = session_.text();
    if (text != bytes()) load(text);
    fit_height();
}

void InputBox::follow_step() {
    if (size_ == Size::page && !isVisible()) return;
    std::vector<Span> bad;
    Span next;
    if (const TracePtr& trace = session_.trace()) {
        const std::vector<Token>& tokens = trace->input->tokens;
        for (const ParseError& one : trace->errors) bad.push_back(tokens[one.position].span);
        if (const ParseRun* run = session_.parse_run()) {
            for (const RepairedError& one : run->errors) bad.push_back(tokens[one.error.position].span);
        }
        const bool accepted = trace->accepted() && session_.step() == session_.last_step();
        if (!accepted) next = tokens[trace->steps[session_.step()].position].span;
    }
    set_marks(read, {{0, next.begin}});
    set_marks(lit, {next});
    set_marks(error, session_.keeps_secret() ? std::vector<Span>() : bad);
    set_marks(found, {});
    if (!hasFocus() || session_.step() != session_.last_step()) show_span(next);
}

void InputBox::point_at(Span span) {
    set_marks(found, {span});
    show_span(span);
}

void InputBox::show_span(Span span) {
    size_ == Size::page ? scroll_to(span) : static_cast<void>(send(SCI_SCROLLRANGE, span.end, span.begin));
}

void InputBox::keyPressEvent(QKeyEvent* event) {
    if (size_ == Size::field && (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) &&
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
