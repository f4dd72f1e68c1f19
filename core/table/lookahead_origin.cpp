#include "core/table/lookahead_origin.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "core/automaton/storage/traversal.hpp"
#include "core/grammar/display.hpp"

namespace viable {
namespace {

// Searches backwards, breadth first, from an item to the one that puts the token after its nonterminal.
class OriginSearch {
public:
    OriginSearch(const LrTable& table, SymbolId token)
        : table_(table),
          automaton_(table.automaton()),
          grammar_(table.grammar()),
          sources_(automaton_),
          token_(token) {}

    std::vector<OriginStep> run(StateId state, ItemId item) {
        visit(automaton_.method() == Method::slr ? StateId() : state, item, 0);
        for (std::size_t at = 0; at < places_.size(); ++at) {
            const Place place = places_[at];
            const RuleId rule = grammar_.rule_of(place.item);
            if (place.state.valid() && grammar_.dot(place.item) > 0) {
                for (const StateId source : sources_.of(place.state)) visit(source, place.item.previous(), at);
                continue;
            }
            if (rule == Grammar::start_rule) {
                if (token_ == Grammar::end_symbol) return chain(at, false);
                continue;
            }
            if (!opened_.emplace(place.state, grammar_.lhs(rule)).second) continue;
            for (const ItemId parent : parents(place.state, grammar_.lhs(rule))) {
                if (automaton_.first_sets().first_of_rest(parent.next()).contains(token_)) {
                    places_.push_back({place.state, parent, at});
                    return chain(places_.size() - 1, true);
                }
                if (automaton_.first_sets().rest_nullable(parent.next())) visit(place.state, parent, at);
            }
        }
        return {};
    }

private:
    struct Place {
        StateId state;
        ItemId item;
        std::size_t later;
    };

    void visit(StateId state, ItemId item, std::size_t later) {
        if (seen_.emplace(state, item).second) places_.push_back({state, item, later});
    }

    // The items with the dot before the nonterminal: in the state or, for FOLLOW, anywhere.
    const std::vector<ItemId>& parents(StateId state, SymbolId nonterminal) {
        if (!indexed_.insert(state).second) return parents_[{state, nonterminal}];
        const auto index = [&](ItemId item) {
            const SymbolId next = grammar_.after_dot(item);
            if (grammar_.is_nonterminal(next) && grammar_.useful(grammar_.rule_of(item)))
                parents_[{state, next}].push_back(item);
        };
        if (state.valid()) {
            for (const StateItem& entry : automaton_.items(state)) index(entry.item);
        } else {
            for (const ItemId item : IdRange<ItemId>(0, grammar_.item_count())) index(item);
        }
        return parents_[{state, nonterminal}];
    }

    std::string generation_sentence(const Place& place) const {
        const std::string token = display_name(grammar_, token_);
        const auto rest = grammar_.rest(place.item.next());
        const std::string before = grammar_.name(grammar_.after_dot(place.item));
        const std::string where =
            place.state.valid() ? fmt::format("In state {}, ", table_.state_name(place.state)) : "The item ";
        const std::string how =
            rest.front() == token_ ? "" : fmt::format(", since {} can begin {}", token, symbols_text(grammar_, rest));
        return fmt::format("{}{} puts {} after {}{}.", where, item_text(grammar_, place.item), token, before, how);
    }

    std::string start_sentence(const Place& place) const {
        return fmt::format("{} start item {} is followed by {}, the end of the input.",
                           place.state.valid() ? "In state 0, the" : "The", item_text(grammar_, place.item),
                           display_name(grammar_, token_));
    }

    // `generated`: the earlier item made the token, and did not merely hold it.
    std::string passing_sentence(const Place& earlier, const Place& place, bool generated) const {
        const std::string item = item_text(grammar_, place.item);
        const std::string owner = grammar_.name(grammar_.lhs(grammar_.rule_of(place.item)));
        if (place.state.valid() && grammar_.dot(place.item) > 0) {
            return fmt::format("The transition on {} carries it from state {} to {} in state {}.",
                               display_name(grammar_, grammar_.after_dot(earlier.item)),
                               table_.state_name(earlier.state), item, table_.state_name(place.state));
        }
        std::string since = "So";
        if (!generated) {
            since = grammar_.rest(earlier.item.next()).empty()
                        ? fmt::format("Nothing follows {} there, so", owner)
                        : fmt::format("What follows {} there can be empty, so", owner);
        }
        if (place.state.valid()) return fmt::format("{} the closure gives it to {}.", since, item);
        return fmt::format("{} {} is in FOLLOW({}), the left side of {}.", since, display_name(grammar_, token_), owner,
                           item);
    }

    std::vector<OriginStep> chain(std::size_t first, bool generated) const {
        const Place& origin = places_[first];
        std::vector<OriginStep> steps{
            {origin.state, origin.item, generated ? generation_sentence(origin) : start_sentence(origin)}};
        for (std::size_t at = first; at != 0; at = places_[at].later) {
            const Place& place = places_[places_[at].later];
            steps.push_back({place.state, place.item, passing_sentence(places_[at], place, generated && at == first)});
        }
        return steps;
    }

    const LrTable& table_;
    const Automaton& automaton_;
    const Grammar& grammar_;
    Sources sources_;
    SymbolId token_;
    std::vector<Place> places_;
    std::set<std::pair<StateId, ItemId>> seen_;
    std::set<std::pair<StateId, SymbolId>> opened_;
    std::set<StateId> indexed_;
    std::map<std::pair<StateId, SymbolId>, std::vector<ItemId>> parents_;
};

}  // namespace

std::vector<ItemId> items_with_lookahead(const LrTable& table, StateId state, SymbolId token) {
    constexpr std::size_t most_holding = 3;
    std::vector<ItemId> reducing;
    std::vector<ItemId> holding;
    for (const StateItem& entry : table.automaton().items(state)) {
        if (entry.lookahead.contains(token))
            (table.grammar().rest(entry.item).empty() ? reducing : holding).push_back(entry.item);
    }
    holding.resize(std::min(holding.size(), most_holding));
    return reducing.empty() ? holding : reducing;
}

std::vector<OriginStep> lookahead_origin(const LrTable& table, StateId state, ItemId item, SymbolId token) {
    const auto items = table.automaton().items(state);
    const auto has_it = [&](const StateItem& entry) { return entry.item == item && entry.lookahead.contains(token); };
    if (std::none_of(items.begin(), items.end(), has_it)) return {};
    auto steps = OriginSearch(table, token).run(state, item);
    if (steps.empty()) steps.push_back({state, item, "It comes from a state that precedence has since cut off."});
    return steps;
}

}  // namespace viable
