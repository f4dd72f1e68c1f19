// Every run of a parser on every short input, with nothing shared with the searches under test.
#pragma once

#include <map>
#include <set>
#include <vector>

#include "core/table/lr_table.hpp"

namespace viable::test {

class BruteForce {
public:
    using Tokens = std::vector<SymbolId>;

    // Stacks higher than the input is long by a margin are not followed, so what it finds is real but may not be all.
    BruteForce(const LrTable& table, std::size_t length);

    // Accepted by some choice at the conflicts, as names.
    const std::set<std::string>& sentences() const { return sentences_; }
    // Whether some input is accepted after two different actions in the cell.
    bool ambiguous(StateId state, SymbolId token) const { return ambiguous_.contains({state, token}); }
    // The most tokens that two of the cell's actions, taken on one stack, both go on to shift.
    std::size_t tokens_shared(StateId state, SymbolId token) const;

private:
    using Stack = std::vector<StateId>;
    using Place = std::pair<Stack, std::size_t>;
    void run(const Tokens& input);

    const LrTable& table_;
    std::set<std::string> sentences_;
    std::set<std::pair<StateId, SymbolId>> ambiguous_;
    std::map<std::pair<StateId, SymbolId>, std::size_t> shared_;
};

}  // namespace viable::test
