#include "core/automaton/representation.hpp"

namespace viable {

Openings::Openings(const Grammar& grammar) : rows_(grammar.symbol_count()) {
    std::vector<std::pair<SymbolId, ItemId>> starts;
    TokenBuffer tokens(grammar.terminal_count());
    for (const SymbolId owner : grammar.nonterminals()) {
        Row& row = rows_[owner];
        starts.clear();
        tokens.clear();
        for (const RuleId rule : grammar.useful_rules_of(owner)) {
            const ItemId item = grammar.first_item(rule);
            if (grammar.after_dot(item).valid()) {
                starts.emplace_back(grammar.after_dot(item), item.next());
            } else {
                row.has_empty_rule = true;
            }
        }
        std::sort(starts.begin(), starts.end());
        row.first = row.middle = static_cast<std::uint32_t>(size());
        for (std::size_t at = 0; at < starts.size(); ++at) {
            const SymbolId symbol = starts[at].first;
            items_.push(starts[at].second);
            if (at + 1 < starts.size() && starts[at + 1].first == symbol) continue;
            items_.end_row();
            symbols_.push_back(symbol);
            if (grammar.is_terminal(symbol)) {
                tokens.add(symbol);
                ++row.middle;
            }
        }
        row.last = static_cast<std::uint32_t>(size());
        row.tokens = pool_[pool_.intern(tokens.view())];
    }
}

void Links::index(const Cores& cores) {
    copies.assign(cores.kernels.size(), 0);
    kernel_start.reserve(core.size() + 1);
    kernel_start.assign(1, 0);
    for (const CoreId id : core) {
        ++copies[id];
        kernel_start.push_back(kernel_start.back() + static_cast<std::uint32_t>(cores.kernels[id.value].size()));
    }
}

}  // namespace viable
