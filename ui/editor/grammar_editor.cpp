#include "ui/editor/grammar_editor.hpp"

#include <QHelpEvent>
#include <QMenu>
#include <QMimeData>
#include <QResizeEvent>
#include <QScrollBar>
#include <QToolTip>
#include <map>

#include "core/document/hover.hpp"
#include "core/edit/typing.hpp"
#include "core/support/text.hpp"
#include "core/syntax/mentions.hpp"
#include "ui/document/document.hpp"
#include "ui/theme/theme.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/workbench/workbench.hpp"

namespace viable::ui {

GrammarEditor::GrammarEditor(Workbench& workbench, Document& document)
    : workbench_(workbench),
      document_(document),
      colouring_(*this, document),
      folds_(*this, document, colouring_),
      annotations_(*this, document) {
    named(this, "editor", tr("Grammar"));
    load(document.text());
    setAutoIndent(true);
    setIndentationsUseTabs(false);

    setMarginSensitivity(0, true);
    setMarginSensitivity(1, true);
    setCaretLineVisible(true);
    send(SCI_AUTOCSETSEPARATOR, '\n');
    send(SCI_AUTOCSETTYPESEPARATOR, '\x01');
    send(SCI_AUTOCSETIGNORECASE, 1);
    send(SCI_AUTOCSETORDER, SC_ORDER_CUSTOM);
    send(SCI_AUTOCSETMAXHEIGHT, 9);
    GrammarEditor::restyle();

    connect(this, &QsciScintillaBase::SCN_MODIFIED, this, &GrammarEditor::note_modification);
    connect(this, &QsciScintilla::linesChanged, this, &GrammarEditor::fit_line_numbers);
    connect(&document, &Document::snapshot_changed, this, &GrammarEditor::number_rules);
    connect(this, &QsciScintilla::marginClicked, this, &GrammarEditor::click_margin);
    connect(this, &CodeEdit::paste_refused, &workbench, &Workbench::notify);
    connect(&workbench, &Workbench::theme_changed, this, &GrammarEditor::restyle);
    connect(&workbench, &Workbench::selection_changed, this, &GrammarEditor::follow_selection);
    connect(&workbench, &Workbench::status_changed, this,
            [this] { annotations_.hide_answers(workbench_.answers_hidden()); });
    // A selection that is only carried over to a new analysis must not scroll the text.
    connect(&workbench, &Workbench::analysis_changed, this, [this] { lit_rules_ = document_.selection().lit_rules; });
}

void GrammarEditor::restyle() {
    CodeEdit::restyle();
    setMarginsBackgroundColor(theme().surface);
    setMarginsForegroundColor(theme().muted);
    setCaretLineBackgroundColor(theme().window);
    colouring_.restyle(look_);
    annotations_.restyle();
    SendScintilla(SCI_STYLESETFORE, STYLE_LINENUMBER, look_.numbers_rules ? theme().accent : theme().muted);
    setMarginType(0, look_.numbers_rules ? TextMarginRightJustified : NumberMargin);
    fit_line_numbers();
    number_rules();
}

void GrammarEditor::set_editor_look(const EditorLook& look) {
    look_ = look;
    restyle();
    folds_.set_folded(look.folds_actions);
}

// As the table names them: "r3", or "r1-2" for the alternatives of one line.
void GrammarEditor::number_rules() {
    const GrammarPtr& grammar = document_.snapshot()->analysis.grammar;
    if (!look_.numbers_rules || !grammar || document_.stale()) return;
    std::map<int, std::pair<RuleId, RuleId>> lines;
    for (const RuleId rule : grammar->rules()) {
        if (rule == Grammar::start_rule || grammar->written(rule).source.body == Span()) continue;
        lines.try_emplace(line_of(grammar->written(rule).source.body.begin), rule, rule).first->second.second = rule;
    }
    send(SCI_MARGINTEXTCLEARALL);
    std::size_t longest = 2;
    for (const auto& [line, rules] : lines) {
        const auto [first, last] = rules;
        const std::string text =
            'r' + std::to_string(first.value) + (first == last ? "" : '-' + std::to_string(last.value));
        SendScintilla(SCI_MARGINSETTEXT, line, text.c_str());
        send(SCI_MARGINSETSTYLE, line, STYLE_LINENUMBER);
        longest = std::max(longest, text.size());
    }
    setMarginWidth(0, QString(static_cast<qsizetype>(longest) + 1, '0'));
}

// A pane that opens under the editor must not cover the place where one types.
void GrammarEditor::resizeEvent(QResizeEvent* event) {
    const int level = point_of(caret()).y();
    CodeEdit::resizeEvent(event);
    if (hasFocus() && level >= 0 && level < event->oldSize().height()) send(SCI_SCROLLCARET);
}

void GrammarEditor::fit_line_numbers() {
    if (horizontalScrollBar()->value() == 0) setScrollWidth(1);  // it only ever grows by itself

    if (!look_.numbers_rules)
        setMarginWidth(0, QString(std::max<qsizetype>(2, QString::number(lines()).size()) + 1, '0'));
}

int GrammarEditor::margins_width() const {
    int width = 0;
    for (int margin = 0; margin < margins(); ++margin) width += marginWidth(margin);
    return width;
}

void GrammarEditor::note_modification(int position, int type, const char* text, int length) {
    if ((type & SC_MOD_INSERTTEXT) != 0)
        document_.note_edit(make_span(position, position), {text, static_cast<std::size_t>(length)});
    if ((type & SC_MOD_DELETETEXT) != 0) document_.note_edit(make_span(position, position + length), {});
}

void GrammarEditor::follow_selection(const QObject* origin) {
    if (workbench_.document() != &document_) return;
    annotations_.show_selection();
    const bool other_rules =
        std::exchange(lit_rules_, document_.selection().lit_rules) != document_.selection().lit_rules;
    if (origin != this && (other_rules || origin != nullptr)) annotations_.scroll_to_selection();
}

void GrammarEditor::point_at_caret() {
    if (document_.stale()) return;
    const SymbolId symbol = document_.snapshot()->symbol_at(caret());
    const RuleId rule = document_.snapshot()->rule_at(caret());
    if (symbol != document_.selection().symbol || rule != document_.selection().rule)
        workbench_.point_at(symbol, rule, this);
}

// A conflict's mark leads to it. Elsewhere in the margin a click sets or clears breakpoints on the line's rules.
void GrammarEditor::click_margin(int margin, int line) {
    const std::vector<RuleId> rules = annotations_.rules_on_line(line);
    Breakpoints breakpoints = document_.breakpoints();
    const auto has_breakpoint = [&](RuleId rule) { return breakpoints.rules.contains(rule); };
    const bool clearing = std::ranges::any_of(rules, has_breakpoint);
    for (const RuleId rule : rules) {
        const auto conflict = document_.snapshot()->first_conflicts[rule];
        if (conflict && margin == 1 && !clearing && !workbench_.answers_hidden()) {
            workbench_.select({.conflict = conflict}, this);
            workbench_.reveal("conflicts");
            return;
        }
    }
    for (const RuleId rule : rules) {
        if (clearing) {
            breakpoints.rules.erase(rule);
        } else {
            breakpoints.rules.insert(rule);
        }
    }
    document_.set_breakpoints(std::move(breakpoints));
}

void GrammarEditor::complete(bool asked) {
    constexpr std::size_t shortest_unasked = 3;
    constexpr std::size_t most_names = 300;
    const std::string_view word = word_before(document_.text(), caret());
    if (!asked && word.size() < shortest_unasked) return;
    const Syntax* syntax = completion_syntax(document_);
    if (syntax == nullptr) return;
    std::vector<std::string> names = completions(syntax->draft, word);
    names.resize(std::min(names.size(), most_names));
    completion_asked_ = asked;
    if (!names.empty() && !show_completions(word.size(), join(names, "\n")) && asked)
        workbench_.notify(tr("The name to complete is off the screen."));
}

void GrammarEditor::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    if (key == Qt::Key_Up || key == Qt::Key_Down) completion_asked_ = true;
    if (isListActive() && !completion_asked_ && (key == Qt::Key_Return || key == Qt::Key_Enter)) cancelList();
    const std::size_t before = caret();
    const int size = length();
    CodeEdit::keyPressEvent(event);
    if (length() == size + 1 && !isListActive() && key != Qt::Key_Tab) complete(false);
    if (caret() != before) point_at_caret();
}

void GrammarEditor::mouseReleaseEvent(QMouseEvent* event) {
    CodeEdit::mouseReleaseEvent(event);
    if (event->button() != Qt::LeftButton || event->position().x() < margins_width()) return;
    point_at_caret();
    if (event->modifiers() == Qt::ControlModifier) Q_EMIT definition_wanted();
}

bool GrammarEditor::viewportEvent(QEvent* event) {
    if (event->type() == QEvent::Wheel && static_cast<QWheelEvent*>(event)->modifiers() == Qt::ControlModifier) {
        const int turn = static_cast<QWheelEvent*>(event)->angleDelta().y();
        if (turn != 0) zoomTo(std::clamp<int>(send(SCI_GETZOOM) + (turn > 0 ? 1 : -1), -4, 20));
        restyle();
        return true;
    }
    if (event->type() != QEvent::ToolTip) return CodeEdit::viewportEvent(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    const long offset = send(SCI_CHARPOSITIONFROMPOINTCLOSE, help->x(), help->y());
    const bool in_margin = help->x() < margins_width();
    const QString html =
        in_margin    ? annotations_.change_html(line_of(send(SCI_POSITIONFROMPOINT, margins_width(), help->y())))
        : offset < 0 ? QString()
                     : annotations_.hover_html(offset);
    QToolTip::showText(help->globalPos(), html, viewport(), QRect(help->pos(), QSize()).adjusted(-12, -8, 12, 8));
    return true;
}

void GrammarEditor::contextMenuEvent(QContextMenuEvent* event) {
    if (event->reason() == QContextMenuEvent::Mouse && !hasSelectedText()) {
        send(SCI_GOTOPOS, send(SCI_POSITIONFROMPOINT, event->x(), event->y()));
        point_at_caret();
    }
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    for (const char* id :
         {"go-to-definition", "find-uses", "state-at-caret", "", "rename", "quick-fix", "comment", "format",
          "break-on-rule", "", "fold-actions", "dim-actions", "rule-numbers", "", "cut", "copy", "paste"}) {
        if (*id == '\0') {
            menu->addSeparator();
        } else {
            menu->addAction(workbench_.window()->findChild<QAction*>(id));
        }
    }
    menu->popup(event->reason() == QContextMenuEvent::Mouse ? event->globalPos() : reveal_caret());
}

// A dropped file is the window's to open.
void GrammarEditor::dragEnterEvent(QDragEnterEvent* event) {
    if (event->mimeData()->hasUrls()) {
        event->ignore();
    } else {
        CodeEdit::dragEnterEvent(event);
    }
}

}  // namespace viable::ui
