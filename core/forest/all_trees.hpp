// The trees of a general parse: how many there are, where they part, and each by its number. Immutable.
#pragma once

#include <string>

#include "core/forest/general_parser.hpp"
#include "core/syntax/parser_traits.hpp"
#include "core/trace/trace.hpp"

namespace viable {

// A phrase that has several trees.
struct Ambiguity {
    SymbolId symbol;
    std::uint32_t first_token = 0;
    std::uint32_t end_token = 0;
    std::vector<RuleId> rules;  // ascending. One alone divides the tokens in several ways
    bool is_merged = false;     // all of them have one %merge
};

class AllTrees {
public:
    // Of the trees of one phrase, those whose rule has a lower %dprec than another's are dropped. Throws LimitExceeded.
    AllTrees(LrTablePtr table, InputPtr input, const IdVector<RuleId, RuleTraits>& traits, Control control = {});

    const GeneralParse& parse() const { return parse_; }
    const LrTable& table() const { return *table_; }
    // In digits, or "infinite"; "0" if the input is rejected.
    const std::string& count_text() const { return count_text_; }
    // The same, but never more than `endless`.
    static constexpr std::uint64_t endless = UINT64_MAX;
    std::uint64_t count() const { return parse_.accepted ? counts_[parse_.root] : 0; }
    bool has_dropped_trees() const { return has_dropped_trees_; }
    // By their first token, the longer first.
    const std::vector<Ambiguity>& ambiguities() const { return ambiguities_; }

    // The parse that builds one tree, counted from 0; or after an error, that of one stack up to it.
    TracePtr trace(std::uint64_t tree, Control control = {}) const;

    struct Stack {
        std::vector<std::pair<SymbolId, StateId>> entries;  // bottom first, without state 0
        bool is_cut = false;
    };
    // Some of the stacks that read the token at a position, each with at most `depth` entries.
    std::vector<Stack> stacks_at(std::uint32_t position, std::size_t most, std::size_t depth) const;

private:
    std::vector<ForestId> survey(const IdVector<RuleId, RuleTraits>& traits, Control control);
    void drop_by_dprec(ForestId phrase, const IdVector<RuleId, RuleTraits>& traits);
    std::uint64_t count_of(ForestId node) const { return node.valid() ? counts_[node] : 1; }

    LrTablePtr table_;
    InputPtr input_;
    GeneralParse parse_;
    IdVector<ForestId, std::uint64_t> counts_;
    bool has_cycle_ = false;
    bool has_dropped_trees_ = false;
    std::string count_text_ = "0";
    std::vector<Ambiguity> ambiguities_;
};

using AllTreesPtr = std::shared_ptr<const AllTrees>;

// In digits. `order` has the nodes under the last one, which has no cycle under it, with parts before wholes.
std::string exact_tree_count(const Forest& forest, const std::vector<ForestId>& order, Control control);

}  // namespace viable
