// Precedence to be added among a file's own levels: what it would settle, and the edits that declare it.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "core/explain/fixes/operator_rules.hpp"
#include "core/explain/fixes/rule_edits.hpp"

namespace viable {

// One of the file's levels, which count from 1, or a new one above it.
struct LevelPlace {
    std::uint32_t level = 0;
    std::uint32_t step = 0;  // 0 for that level itself; of new ones, a higher step binds tighter
    Associativity associativity = Associativity::left;

    std::pair<std::uint32_t, std::uint32_t> order() const { return {level, step}; }
    bool operator==(const LevelPlace&) const = default;
};

class LevelPlan {
public:
    // Keeps a reference to the file, whose layout must be writable.
    explicit LevelPlan(const EditableGrammar& file) : file_(&file) {}

    // For a token that has no place.
    void rank(SymbolId token, LevelPlace place) { tokens_[token] = place; }
    // By %prec, for a rule that has its own text. The name is for a new level that has no fitting terminal.
    void mark(RuleId rule, LevelPlace place, std::string name) { marks_[rule] = {place, std::move(name)}; }
    // For one of the file's levels that has none.
    void associate(std::uint32_t level, Associativity associativity) { associated_[level] = associativity; }

    LevelPlace own_level(std::uint32_t level) const;
    std::optional<LevelPlace> place_of(SymbolId token) const;
    std::optional<LevelPlace> place_of(RuleId rule) const;
    // The terminal that gives the rule its precedence, or would if it had one; may be none.
    SymbolId source_of(RuleId rule) const;
    Grouping grouping(RuleId rule, SymbolId token) const;

    std::size_t new_level_count() const;
    std::vector<TextEdit> edits() const;

private:
    const EditableGrammar* file_;
    std::map<SymbolId, LevelPlace> tokens_;
    std::map<RuleId, std::pair<LevelPlace, std::string>> marks_;
    std::map<std::uint32_t, Associativity> associated_;
};

// The terminals of one of the file's levels, as its declaration lists them.
std::vector<SymbolId> terminals_at(const Grammar& grammar, std::uint32_t level);

}  // namespace viable
