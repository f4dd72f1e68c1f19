// Adds precedence to a file, in its own notation, and never changes what it has.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "core/table/analysis.hpp"

namespace viable {

class PrecedenceEditor {
public:
    enum class End { lowest, highest };

    explicit PrecedenceEditor(const Analysis& analysis) : analysis_(analysis), grammar_(*analysis.grammar) {}

    static bool supports(Format format);
    // Whether "%prec" can be written on the rule alone.
    bool can_mark(RuleId rule) const;

    // Each new level binds tighter than the earlier new ones at the same end.
    void add_level(End end, Associativity associativity, const std::vector<std::string>& names);
    // A level for a made-up token, which the rules then take their precedence from.
    void add_rule_level(End end, Associativity associativity, const std::string& wanted_name,
                        const std::vector<RuleId>& rules);
    std::vector<TextEdit> edits() const;

private:
    const Analysis& analysis_;
    const Grammar& grammar_;
    std::string lowest_;
    std::string highest_;
    std::set<std::string> made_up_;
    std::vector<TextEdit> marks_;
};

}  // namespace viable
