// What is drawn on and beside a grammar's text: squiggles, margin marks, and the selection.
#pragma once

#include <QObject>
#include <set>

#include "core/document/selection.hpp"

namespace viable::ui {

class CodeEdit;
class Document;

// While the text is ahead of its analysis, the marks stay and move with it.
class Annotations : public QObject {
    Q_OBJECT
public:
    // A later one is drawn over an earlier one.
    enum Marker {
        unused_marker,
        warning_marker,
        conflict_marker,
        reached_marker,
        error_marker,
        breakpoint_marker,
        lit_marker,
        removed_marker,
        edited_marker,
        added_marker,
        guilty_marker
    };

    Annotations(CodeEdit& editor, const Document& document);
    void restyle();
    // No marks of conflicts, and no sets on hover.
    void hide_answers(bool hidden);
    void show_selection();
    // To the lit rules, unless one of them is in sight.
    void scroll_to_selection();

    // Those whose alternatives start on the line, counted from 0.
    std::vector<RuleId> rules_on_line(int line) const;
    // HTML about the diagnostics and the symbol at an offset; empty if there is nothing to say.
    QString hover_html(std::size_t offset) const;
    // The same about what was changed on a line.
    QString change_html(int line) const;

private:
    void show_diagnostics();
    void show_rule_marks();
    void show_coverage();
    void show_changes();
    QString coverage_text(RuleId rule) const;
    void mark_lines(Marker marker, const std::set<int>& lines);
    void mark_rules(Marker marker, const std::vector<RuleId>& rules);

    CodeEdit& editor_;
    const Document& document_;
    bool answers_hidden_ = false;
};

}  // namespace viable::ui
