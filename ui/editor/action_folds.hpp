// Dims or folds a grammar's actions, so that its rules can be read.
#pragma once

#include <QObject>
#include <vector>

#include "core/support/source.hpp"

namespace viable::ui {

class CodeEdit;
class Colouring;
class Document;

// A folded action keeps its braces in sight. The one that holds the caret is always open, so nothing is edited unseen.
class ActionFolds : public QObject {
public:
    ActionFolds(CodeEdit& editor, const Document& document, Colouring& colouring);

    void set_folded(bool folded);

private:
    void fold_all();
    void follow_caret();
    void set_open(Span action, bool open);
    // The lines that it hides, as first and last. None if the first comes after the last.
    std::pair<int, int> inner_lines(Span action) const;

    CodeEdit& editor_;
    const Document& document_;
    Colouring& colouring_;
    bool is_folded_ = false;
    std::vector<Span> actions_;  // ascending; empty while the text is ahead of its colours
    Span open_;
};

}  // namespace viable::ui
