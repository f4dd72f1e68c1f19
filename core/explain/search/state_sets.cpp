#include "core/explain/search/state_sets.hpp"

#include <algorithm>
#include <cassert>
#include <iterator>

#include "core/support/pair_numbers.hpp"

namespace viable {

StateSets::StateSets(const ParserGraph& graph) : graph_(graph), gathered_(graph.table().state_count(), 0) {}

void StateSets::gather(StateId state) {
    if (state.valid() && std::exchange(gathered_[state], 1) == 0) members_.push_back(state);
}

StateSetId StateSets::intern_sorted() {
    for (const StateId state : members_) gathered_[state] = 0;
    if (!std::is_sorted(members_.begin(), members_.end())) std::sort(members_.begin(), members_.end());
    assert(std::adjacent_find(members_.begin(), members_.end()) == members_.end());
    const StateSetId set(sets_.insert(members_).first);
    members_.clear();
    return set;
}

StateSetId StateSets::only(StateId state) {
    return StateSetId(sets_.insert({&state, 1}).first);
}

StateSetId StateSets::sources(StateSetId set) {
    sources_.resize(sets_.size());
    if (sources_[set].valid()) return sources_[set];
    for (const StateId state : sets_[set.value]) {
        for (const StateId source : graph_.sources(state)) gather(source);
    }
    return sources_[set] = intern_sorted();
}

StateSetId StateSets::below(StateSetId set, std::size_t depth) {
    for (; depth > 0; --depth) set = sources(set);
    return set;
}

StateSetId StateSets::targets(StateSetId set, SymbolId symbol) {
    StateSetId& known = targets_[pair_key(set, symbol)];
    if (known.valid()) return known;
    for (const StateId state : sets_[set.value]) gather(graph_.go(state, symbol));
    return known = intern_sorted();
}

StateSetId StateSets::common(StateSetId a, StateSetId b) {
    if (a == b) return a;
    StateSetId& known = common_[pair_key(a, b)];
    if (known.valid()) return known;
    const auto first = sets_[a.value];
    const auto second = sets_[b.value];
    std::set_intersection(first.begin(), first.end(), second.begin(), second.end(), std::back_inserter(members_));
    return known = intern_sorted();
}

const std::vector<StateSets::Part>& StateSets::split(StateSetId set, SymbolId nonterminal) {
    const auto [entry, fresh] = splits_.try_emplace(pair_key(set, nonterminal));
    if (!fresh) return entry->second;
    std::vector<std::pair<StateId, StateId>> by_target;
    for (const StateId state : sets_[set.value]) {
        if (const StateId target = graph_.go(state, nonterminal); target.valid()) by_target.emplace_back(target, state);
    }
    std::sort(by_target.begin(), by_target.end());
    for (std::size_t at = 0; at < by_target.size(); ++at) {
        members_.push_back(by_target[at].second);
        if (at + 1 < by_target.size() && by_target[at + 1].first == by_target[at].first) continue;
        entry->second.push_back({by_target[at].first, intern_sorted()});
    }
    return entry->second;
}

}  // namespace viable
