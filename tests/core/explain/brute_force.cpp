#include "tests/core/explain/brute_force.hpp"

#include <algorithm>

#include "tests/helpers/grammars.hpp"

namespace viable::test {

BruteForce::BruteForce(const LrTable& table, std::size_t length) : table_(table) {
    for (const Tokens& input : all_strings(table.grammar(), length)) run(input);
}

std::size_t BruteForce::tokens_shared(StateId state, SymbolId token) const {
    const auto found = shared_.find({state, token});
    return found == shared_.end() ? 0 : found->second;
}

// Under the Bison convention, where accepting is shifting the end of input.
void BruteForce::run(const Tokens& input) {
    constexpr std::size_t most_places = 400;
    const Grammar& grammar = table_.grammar();
    const auto token_at = [&](std::size_t read) { return read < input.size() ? input[read] : Grammar::end_symbol; };
    std::vector<Place> places{{{Automaton::start_state}, 0}};
    std::map<Place, std::size_t> numbers{{places[0], 0}};
    std::vector<std::vector<std::size_t>> next;
    for (std::size_t at = 0; at < places.size() && at < most_places; ++at) {
        next.emplace_back();
        const Place from = places[at];
        const SymbolId token = token_at(from.second);
        if (from.first.size() > input.size() + 5 || table_.error_tokens(from.first.back()).contains(token)) continue;
        for (const Action& action : table_.actions(from.first.back(), token)) {
            Place to = from;
            if (action.rule.valid()) {
                to.first.resize(to.first.size() - grammar.rhs(action.rule).size());
                to.first.push_back(table_.successor(to.first.back(), grammar.lhs(action.rule)));
            } else {
                to.first.push_back(action.target);
                ++to.second;
            }
            const auto [entry, fresh] = numbers.emplace(to, places.size());
            if (fresh) places.push_back(to);
            next.back().push_back(entry->second);
        }
    }
    std::vector<std::size_t> furthest;
    furthest.reserve(places.size());
    for (const Place& place : places) furthest.push_back(place.second);
    for (bool changed = true; std::exchange(changed, false);) {
        for (std::size_t at = next.size(); at-- > 0;) {
            for (const std::size_t target : next[at]) {
                changed = changed || furthest[target] > furthest[at];
                furthest[at] = std::max(furthest[at], furthest[target]);
            }
        }
    }
    if (furthest[0] > input.size()) sentences_.insert(names_of(grammar, input));
    for (std::size_t at = 0; at < next.size(); ++at) {
        if (next[at].size() < 2) continue;
        std::vector<std::size_t> reach;
        for (const std::size_t target : next[at]) reach.push_back(furthest[target]);
        std::sort(reach.rbegin(), reach.rend());
        const std::pair cell(places[at].first.back(), token_at(places[at].second));
        shared_[cell] = std::max(shared_[cell], reach[1] - places[at].second);
        if (reach[1] > input.size()) ambiguous_.insert(cell);
    }
}

}  // namespace viable::test
