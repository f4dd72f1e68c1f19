#pragma once

#include <QTimer>
#include <string>
#include <vector>

#include "core/document/snapshot.hpp"
#include "ui/support/job.hpp"

namespace viable::ui {

class CodeEdit;
class Document;

// How all editors show their text.
struct EditorLook {
    bool folds_actions = false;
    bool dims_actions = false;
    bool numbers_rules = false;  // in place of lines
};

// Colours a document's text in the background. Between two runs the colours move with the text.
class Colouring : public QObject {
    Q_OBJECT
public:
    enum Style : char {
        plain,
        comment,
        directive,
        left_side,
        nonterminal,
        terminal,
        number,
        type,
        code,
        pattern,
        punctuation,
        action,
        action_brace
    };

    Colouring(CodeEdit& editor, const Document& document);
    void restyle(const EditorLook& look);
    // Whether the colours are those of the present text.
    bool is_current() const;
    // Of that text, ascending.
    const std::vector<Span>& actions() const { return actions_; }
    // An open one is in sight even while the others are folded.
    void paint_action(Span span, bool open);

Q_SIGNALS:
    void painted();

private:
    void recolour();
    void paint_slice();

    CodeEdit& editor_;
    const Document& document_;
    std::weak_ptr<const Snapshot> coloured_;
    std::string styles_;  // one for each byte
    std::vector<Span> actions_;
    std::size_t painted_ = 0;
    QTimer next_slice_;
    Job job_;
};

}  // namespace viable::ui
