#include "core/edit/correspondence.hpp"

#include <algorithm>
#include <map>
#include <unordered_map>

namespace viable {
namespace {

// Finds the first of the ids that were added with a sequence.
template <class Element, class Id>
class SequenceMap {
public:
    void add(std::span<const Element> sequence, Id id) {
        if (interner_.insert(sequence).second) ids_.push_back(id);
    }
    // Nothing may be added after this.
    Id find(std::span<const Element> sequence) {
        const std::uint32_t number = interner_.insert(sequence).first;
        return number < ids_.size() ? ids_[number] : Id();
    }

private:
    SequenceInterner<Element> interner_;
    std::vector<Id> ids_;
};

std::vector<SymbolId> both_sides(const Grammar& grammar, RuleId rule) {
    std::vector<SymbolId> symbols(grammar.rhs(rule).begin(), grammar.rhs(rule).end());
    symbols.push_back(grammar.lhs(rule));
    return symbols;
}

}  // namespace

Correspondence::Correspondence(const Analysis& before, const Analysis& after, const ShortestPaths* paths)
    : conflicts_(before.conflict_count()) {
    match_symbols(*before.grammar, *after.grammar);
    match_rules(*before.grammar, *after.grammar);
    if (before.lr && after.lr && paths != nullptr) {
        match_states(*before.lr, *after.lr, *paths);
    } else if (before.lr && after.lr) {
        match_states(*before.lr, *after.lr, ShortestPaths(*before.lr));
    }
    match_conflicts(before, after);
}

void Correspondence::match_symbols(const Grammar& before, const Grammar& after) {
    std::unordered_map<std::string_view, SymbolId> named;
    for (const SymbolId symbol : after.symbols()) named.emplace(after.name(symbol), symbol);
    std::vector<bool> taken(after.symbol_count());
    for (const SymbolId symbol : before.symbols()) {
        const auto found = named.find(before.name(symbol));
        symbols_.add(found == named.end() ? SymbolId() : found->second);
        if (found != named.end()) taken[found->second.value] = true;
    }
    // A symbol that went while another came at its number was renamed.
    if (before.symbol_count() != after.symbol_count() || before.terminal_count() != after.terminal_count()) return;
    for (const SymbolId symbol : before.symbols()) {
        if (!symbols_[symbol].valid() && !taken[symbol.value]) symbols_[symbol] = symbol;
    }
}

void Correspondence::match_rules(const Grammar& before, const Grammar& after) {
    SequenceMap<SymbolId, RuleId> by_symbols;
    for (const RuleId rule : after.rules()) by_symbols.add(both_sides(after, rule), rule);
    for (const RuleId rule : before.rules()) {
        std::vector<SymbolId> symbols = both_sides(before, rule);
        for (SymbolId& symbol : symbols) symbol = symbols_[symbol];
        rules_.add(by_symbols.find(symbols));
    }
}

// Without the items of rules that are gone.
std::vector<ItemId> Correspondence::matched_kernel(const LrTable& before, StateId state, const Grammar& after) const {
    std::vector<ItemId> kernel;
    for (const ItemId item : before.automaton().kernel(state)) {
        const RuleId rule = rules_[before.grammar().rule_of(item)];
        if (rule.valid()) kernel.push_back(after.item(rule, before.grammar().dot(item)));
    }
    std::ranges::sort(kernel);
    return kernel;
}

void Correspondence::match_states(const LrTable& before, const LrTable& after, const ShortestPaths& paths) {
    // Most edits leave every state where it was, so this is seldom needed.
    std::optional<SequenceMap<ItemId, StateId>> by_kernel;
    const auto state_with = [&](const auto& kernel) {
        if (!by_kernel) {
            by_kernel.emplace();
            for (const StateId state : after.states()) by_kernel->add(after.automaton().kernel(state), state);
        }
        return by_kernel->find(kernel);
    };

    std::vector<StateId> order;
    for (const StateId state : before.states()) order.push_back(state);
    std::ranges::stable_sort(order, {}, [&](StateId state) { return paths.distance(state); });

    states_.resize(before.state_count());
    nearest_.assign(before.state_count(), Automaton::start_state);
    states_[Automaton::start_state] = Automaton::start_state;
    for (const StateId state : order) {
        if (!paths.parent(state).valid()) continue;
        const StateId parent = states_[paths.parent(state)];
        const SymbolId symbol = symbols_[before.automaton().accessing_symbol(state)];
        const StateId walked =
            parent.valid() && symbol.valid() ? after.automaton().successor(parent, symbol) : StateId();
        // Among split states with the kernel, the one on the same path is the match.
        const auto& kernel = matched_kernel(before, state, after.grammar());
        const StateId alike = walked.valid() && std::ranges::equal(kernel, after.automaton().kernel(walked))
                                  ? walked
                                  : state_with(kernel);
        const bool walk =
            !alike.valid() || (walked.valid() && after.automaton().core(walked) == after.automaton().core(alike));
        states_[state] = walk ? walked : alike;
        nearest_[state] = states_[state].valid() ? states_[state] : nearest_[paths.parent(state)];
    }
}

void Correspondence::match_conflicts(const Analysis& before, const Analysis& after) {
    const auto match = [this](const auto& old_conflicts, const auto& new_conflicts, auto row) {
        std::map<std::pair<std::uint32_t, SymbolId>, std::size_t> by_cell;
        for (const auto& one : new_conflicts) by_cell.emplace(std::pair((one.*row).value, one.token), by_cell.size());
        for (std::size_t at = 0; at < old_conflicts.size(); ++at) {
            const auto found = by_cell.find({(*this)(old_conflicts[at].*row).value, symbols_[old_conflicts[at].token]});
            if (found != by_cell.end()) conflicts_[at] = found->second;
        }
    };
    if (before.lr && after.lr) match(before.lr->conflicts(), after.lr->conflicts(), &Conflict::state);
    if (before.ll && after.ll) match(before.ll->conflicts(), after.ll->conflicts(), &LlConflict::nonterminal);
}

}  // namespace viable
