#include "core/explain/causes/followers.hpp"

#include <algorithm>
#include <iterator>
#include <set>

namespace viable {

Followers::Followers(const ParserGraph& graph, Control control)
    : graph_(graph), sets_(graph), effort_(2'000'000, control) {}

Followers::Phrase Followers::phrase_of(StateSetId top, ItemId item, std::size_t depth) {
    return {sets_.below(top, depth), graph_.grammar().lhs(graph_.grammar().rule_of(item))};
}

std::vector<ItemId> Followers::items_after(Phrase first) {
    const Grammar& grammar = graph_.grammar();
    std::set<ItemId> items;
    std::set<Phrase> seen{first};
    for (std::vector<Phrase> todo{first}; !todo.empty();) {
        if (effort_.exhausted()) return {};
        const auto [under, symbol] = todo.back();
        todo.pop_back();
        effort_.spend(sets_[under].size());
        for (const StateSets::Part& part : sets_.split(under, symbol)) {
            for (const ItemId item : graph_.automaton().kernel(part.target)) {
                effort_.spend();
                if (!grammar.rest(item).empty()) items.insert(item);
                if (!graph_.first().rest_nullable(item)) continue;
                const Phrase outer = phrase_of(part.members, item, grammar.dot(item) - 1);
                if (seen.insert(outer).second) todo.push_back(outer);
            }
        }
    }
    return {items.begin(), items.end()};
}

std::vector<ItemId> Followers::of(const Conflict& conflict) {
    const ItemId last = graph_.grammar().last_item(conflict.actions.back().rule);
    const Phrase phrase = phrase_of(sets_.only(conflict.state), last, graph_.grammar().dot(last));
    const auto [entry, fresh] = known_.try_emplace(phrase);
    if (fresh) entry->second = items_after(phrase);
    std::vector<ItemId> readers;
    std::ranges::copy_if(entry->second, std::back_inserter(readers),
                         [&](ItemId item) { return graph_.first().first_of_rest(item).contains(conflict.token); });
    return readers;
}

}  // namespace viable
