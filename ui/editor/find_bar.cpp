#include "ui/editor/find_bar.hpp"

#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QToolButton>
#include <limits>

#include "core/edit/typing.hpp"
#include "ui/widgets/code_edit.hpp"
#include "ui/widgets/controls.hpp"

namespace viable::ui {

FindBar::FindBar()
    : wanted_(named(new QLineEdit, "find-text", tr("Find"))),
      replacement_(named(new QLineEdit, "replace-text", tr("Replace with"))),
      match_case_(add_option("Aa", "find-case", tr("Match letter case"))),
      whole_words_(add_option("W", "find-words", tr("Whole words"))),
      count_(named(plain_label(), "find-count", tr("Matches"))) {
    setObjectName("find-bar");
    wanted_->setPlaceholderText(tr("Find"));
    replacement_->setPlaceholderText(tr("Replace with"));
    QToolButton* previous = icon_button("up", "find-previous-button", tr("Previous match"));
    QToolButton* next = icon_button("down", "find-next-button", tr("Next match"));
    QToolButton* close = icon_button("close", "find-close", tr("Close the search"));
    auto* one = named(new QPushButton(tr("Replace")), "replace-one", tr("Replace this match"));
    auto* all = named(new QPushButton(tr("All")), "replace-all", tr("Replace every match"));
    replace_row_ = tool_row({replacement_, one, all});
    stack_widgets(this, {tool_row({wanted_, count_, match_case_, whole_words_, previous, next, close}), replace_row_},
                  nullptr);
    setFocusProxy(wanted_);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);

    connect(wanted_, &QLineEdit::textChanged, this, &FindBar::find_as_typed);
    connect(previous, &QToolButton::clicked, this, [this] { find_next(false); });
    connect(next, &QToolButton::clicked, this, [this] { find_next(true); });
    connect(close, &QToolButton::clicked, this, &FindBar::dismiss);
    connect(one, &QPushButton::clicked, this, &FindBar::replace_one);
    connect(all, &QPushButton::clicked, this, &FindBar::replace_all);
    hide();
}

QToolButton* FindBar::add_option(const QString& text, const QString& id, const QString& name) {
    auto* button = named(new QToolButton, id, name);
    button->setText(text);
    button->setToolTip(name);
    button->setCheckable(true);
    connect(button, &QToolButton::toggled, this, &FindBar::find_as_typed);
    return button;
}

void FindBar::set_editor(CodeEdit* editor) {
    if (editor_) editor_->set_marks(CodeEdit::found, {});
    editor_ = editor;
    hide();
}

void FindBar::open(bool with_replace) {
    replace_row_->setVisible(with_replace);
    show();
    if (const QString text = editor_->selectedText(); !text.isEmpty() && !text.contains('\n')) wanted_->setText(text);
    wanted_->setFocus();
    wanted_->selectAll();
    show_matches();
}

void FindBar::dismiss() {
    set_editor(editor_);
    editor_->setFocus();
}

// Backwards if `to` is before `from`.
std::optional<Span> FindBar::search(std::size_t from, std::size_t to) const {
    const QByteArray wanted = wanted_->text().toUtf8();
    editor_->send(CodeEdit::SCI_SETSEARCHFLAGS, (match_case_->isChecked() ? CodeEdit::SCFIND_MATCHCASE : 0) |
                                                    (whole_words_->isChecked() ? CodeEdit::SCFIND_WHOLEWORD : 0));
    editor_->send(CodeEdit::SCI_SETTARGETRANGE, from, static_cast<long>(to));
    if (wanted.isEmpty() || editor_->SendScintilla(CodeEdit::SCI_SEARCHINTARGET, wanted.size(), wanted.constData()) < 0)
        return std::nullopt;
    return make_span(editor_->send(CodeEdit::SCI_GETTARGETSTART), editor_->send(CodeEdit::SCI_GETTARGETEND));
}

std::string FindBar::replacement() const {
    return storable_text(replacement_->text().toStdString());
}

std::vector<Span> FindBar::matches(std::size_t most) const {
    std::vector<Span> spans;
    while (spans.size() < most) {
        const auto span = search(spans.empty() ? 0 : spans.back().end, editor_->length());
        if (!span) break;
        spans.push_back(*span);
    }
    return spans;
}

void FindBar::show_matches() {
    if (isHidden()) return;
    constexpr std::size_t most_counted = 10'000;
    const std::vector<Span> spans = matches(most_counted);
    editor_->set_marks(CodeEdit::found, spans);
    const auto current = std::ranges::find(spans, editor_->selected());
    const QString total = QString::number(spans.size()) + (spans.size() == most_counted ? "+" : "");
    count_->setText(current == spans.end() ? total : QString::number(current - spans.begin() + 1) + '/' + total);
    count_->setVisible(!wanted_->text().isEmpty());
}

void FindBar::find_as_typed() {
    if (!editor_) return;
    editor_->send(CodeEdit::SCI_SETEMPTYSELECTION, editor_->selected().begin);
    find_next(true);
}

void FindBar::find_next(bool forward) {
    const std::size_t end = editor_->length();
    auto span = forward ? search(editor_->selected().end, end) : search(editor_->selected().begin, 0);
    if (!span) span = forward ? search(0, end) : search(end, 0);
    if (span) editor_->select_span(*span);
    show_matches();
}

void FindBar::replace_one() {
    const Span selected = editor_->selected();
    if (search(selected.begin, selected.end) == selected) {
        const std::string text = replacement();
        editor_->apply({{selected, text}});
        editor_->send(CodeEdit::SCI_SETEMPTYSELECTION, selected.begin + text.size());
    }
    find_next(true);
}

void FindBar::replace_all() {
    std::vector<TextEdit> edits;
    const std::string text = replacement();
    for (const Span span : matches(std::numeric_limits<std::size_t>::max())) edits.push_back({span, text});
    editor_->apply(std::move(edits));
    show_matches();
}

void FindBar::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Escape) {
        dismiss();
    } else if (event->key() != Qt::Key_Return && event->key() != Qt::Key_Enter) {
        QWidget::keyPressEvent(event);
    } else if (replacement_->hasFocus()) {
        replace_one();
    } else {
        find_next(!event->modifiers().testFlag(Qt::ShiftModifier));
    }
}

}  // namespace viable::ui
