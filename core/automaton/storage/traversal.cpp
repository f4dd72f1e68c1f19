#include "core/automaton/storage/traversal.hpp"

namespace viable {

FreshTransitions::FreshTransitions(const Cores& cores, const Links& links)
    : cores_(cores),
      links_(links),
      untaken_(cores.tree),
      row_taken_(links.listed_shifts.row_count(), 0),
      exhausted_beside_(cores.tree.size()) {}

const std::vector<Transition>& FreshTransitions::from(StateId state, TokenSet allowed) {
    const auto gotos = links_.gotos[state.value];
    found_.assign(gotos.begin(), gotos.end());
    if (allowed.empty()) return found_;
    const bool all_allowed = allowed == cores_.shifts[links_.core[state]];
    const RowId row = links_.listed_shifts.row_of(state);
    if (row_taken_[row] == 0) {
        row_taken_[row] = static_cast<char>(all_allowed);
        for (const Transition& move : links_.listed_shifts[row]) {
            if (move.target.valid() && (all_allowed || allowed.contains(move.symbol))) found_.push_back(move);
        }
    }
    const TokenSet listed = links_.listed_shifts.tokens(row);
    for_each_slot(cores_, links_, state, [&](PrefixId prefix) {
        if (exhausted_beside_[prefix] == row) return;
        if (all_allowed) exhausted_beside_[prefix] = row;
        untaken_.offer(prefix, [&](PrefixId longer) {
            if (!links_.usual[longer].valid()) return true;
            const SymbolId token = cores_.tree.symbol(longer);
            if (listed.contains(token) || !allowed.contains(token)) return false;
            found_.push_back({token, links_.usual[longer]});
            return true;
        });
    });
    return found_;
}

Sources::Sources(const Automaton& automaton) : cores_(*automaton.cores()), links_(*automaton.links()) {
    const ListedShifts& listed = links_.listed_shifts;
    std::vector<std::pair<std::uint32_t, RowId>> rows;
    rows.reserve(listed.stored_count());
    for (const RowId row : IdRange<RowId>(0, listed.row_count())) {
        for (const Transition& move : listed[row]) {
            if (move.target.valid()) rows.emplace_back(move.target.value, row);
        }
    }
    rows_into_ = Jagged<RowId>::grouped(automaton.state_count(), rows);

    std::vector<std::pair<std::uint32_t, StateId>> by_row;
    std::vector<std::pair<std::uint32_t, StateId>> by_target;
    std::vector<std::pair<std::uint32_t, StateId>> by_prefix;
    by_target.reserve(links_.gotos.elements().size());
    by_prefix.reserve(links_.kernel_start.back() + links_.gotos.elements().size());
    for (const StateId state : automaton.states()) {
        if (listed.row_of(state) != ListedShifts::empty_row) by_row.emplace_back(listed.row_of(state).value, state);
        for (const Transition& move : links_.gotos[state.value]) by_target.emplace_back(move.target.value, state);
        for_each_slot(cores_, links_, state, [&](PrefixId prefix) {
            if (!cores_.tree.tokens(prefix).empty()) by_prefix.emplace_back(prefix.value, state);
        });
    }
    listing_ = Jagged<StateId>::grouped(listed.row_count(), by_row);
    going_to_ = Jagged<StateId>::grouped(automaton.state_count(), by_target);
    holding_ = Jagged<StateId>::grouped(cores_.tree.size(), by_prefix);
}

std::vector<StateId> Sources::of(StateId state) const {
    std::vector<StateId> found(going_to_[state.value].begin(), going_to_[state.value].end());
    for (const RowId row : rows_into_[state.value]) {
        found.insert(found.end(), listing_[row.value].begin(), listing_[row.value].end());
    }
    const PrefixId prefix = kernel_prefixes(cores_, links_, state).front();
    const SymbolId token = cores_.tree.symbol(prefix);
    if (cores_.grammar->is_terminal(token) && links_.usual[prefix] == state) {
        const ListedShifts& listed = links_.listed_shifts;
        for (const StateId source : holding_[cores_.tree.parent(prefix).value]) {
            if (!listed.tokens(listed.row_of(source)).contains(token)) found.push_back(source);
        }
    }
    return found;
}

}  // namespace viable
