#include "ui/editor/action_folds.hpp"

#include <algorithm>
#include <utility>

#include "ui/document/document.hpp"
#include "ui/editor/colouring.hpp"
#include "ui/widgets/code_edit.hpp"

namespace viable::ui {

ActionFolds::ActionFolds(CodeEdit& editor, const Document& document, Colouring& colouring)
    : editor_(editor), document_(document), colouring_(colouring) {
    connect(&document, &Document::text_changed, this, [this] { actions_.clear(); });
    connect(&colouring, &Colouring::painted, this, [this] {
        if (is_folded_) fold_all();
    });
    connect(&editor, &QsciScintilla::cursorPositionChanged, this, &ActionFolds::follow_caret);
}

void ActionFolds::set_folded(bool folded) {
    if (std::exchange(is_folded_, folded) == folded) return;
    const long top = editor_.send(CodeEdit::SCI_DOCLINEFROMVISIBLE, editor_.firstVisibleLine());
    if (!actions_.empty() && !open_.empty()) set_open(open_, false);
    actions_.clear();
    if (!folded) editor_.send(CodeEdit::SCI_SHOWLINES, 0, editor_.lines() - 1);
    if (folded && colouring_.is_current()) fold_all();
    editor_.setFirstVisibleLine(static_cast<int>(editor_.send(CodeEdit::SCI_VISIBLEFROMDOCLINE, top)));
}

std::pair<int, int> ActionFolds::inner_lines(Span action) const {
    const std::string& text = document_.text();
    const std::size_t next = text.find_first_not_of(" \t", action.end);
    const bool ends_line = next == std::string::npos || text[next] == '\n';
    return {editor_.line_of(action.begin) + 1, editor_.line_of(action.end) - (ends_line ? 0 : 1)};
}

// Hidden lines move with the text, so after an edit few need to change.
void ActionFolds::fold_all() {
    actions_ = colouring_.actions();
    open_ = {};
    std::vector<bool> hidden(editor_.lines());
    for (const Span action : actions_) {
        const auto [first, last] = inner_lines(action);
        const bool holds_caret = action.begin < editor_.caret() && editor_.caret() < action.end;
        if (first <= last && !holds_caret) std::fill(hidden.begin() + first, hidden.begin() + last + 1, true);
    }
    for (std::size_t first = 0, end = 0; first < hidden.size(); first = end) {
        bool differs = false;
        for (; end < hidden.size() && hidden[end] == hidden[first]; ++end)
            differs = differs || (editor_.send(CodeEdit::SCI_GETLINEVISIBLE, end) == 0) != hidden[end];
        if (differs)
            editor_.send(hidden[first] ? CodeEdit::SCI_HIDELINES : CodeEdit::SCI_SHOWLINES, first,
                         static_cast<long>(end) - 1);
    }
    follow_caret();
}

void ActionFolds::follow_caret() {
    if (actions_.empty()) return;
    const auto after = std::ranges::upper_bound(actions_, editor_.caret(), {}, &Span::end);
    const Span wanted = after != actions_.end() && after->begin < editor_.caret() ? *after : Span();
    if (wanted == open_) return;
    // What is under the pointer or the caret stays where it is, though lines above it go.
    const int line = editor_.line_of(wanted.empty() ? editor_.caret() : wanted.begin);
    const long level = editor_.send(CodeEdit::SCI_VISIBLEFROMDOCLINE, line) - editor_.firstVisibleLine();
    if (!open_.empty()) set_open(open_, false);
    open_ = wanted;
    if (!open_.empty()) set_open(open_, true);
    editor_.setFirstVisibleLine(
        static_cast<int>(std::max(0L, editor_.send(CodeEdit::SCI_VISIBLEFROMDOCLINE, line) - level)));
}

void ActionFolds::set_open(Span action, bool open) {
    colouring_.paint_action(action, open);
    if (const auto [first, last] = inner_lines(action); first <= last)
        editor_.send(open ? CodeEdit::SCI_SHOWLINES : CodeEdit::SCI_HIDELINES, first, last);
}

}  // namespace viable::ui
