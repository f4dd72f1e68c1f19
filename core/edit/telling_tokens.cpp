#include "core/edit/telling_tokens.hpp"

#include <algorithm>

#include "core/grammar/display.hpp"
#include "core/notation/common/lexical.hpp"

namespace viable {

std::vector<SymbolId> telling_tokens(const LrTable& table, StateId state, TokenSet lookahead, std::size_t most) {
    const auto rank = [&](SymbolId token) {
        if (std::ranges::binary_search(table.conflicts(state), token, {}, &Conflict::token)) return 0;
        if (table.automaton().shift_tokens(state).contains(token)) return 1;
        if (token == Grammar::end_symbol) return 2;
        const std::string& text = terminal_text(table.grammar(), token);
        return !text.empty() && notation::is_one_of(text.front(), ")]};,") ? 3
               : std::ranges::none_of(text, notation::is_letter)           ? 4
                                                                           : 5;
    };
    std::vector<std::pair<int, SymbolId>> ranked;
    for (const SymbolId token : lookahead) ranked.emplace_back(rank(token), token);
    most = std::min(most, ranked.size());
    std::partial_sort(ranked.begin(), ranked.begin() + static_cast<std::ptrdiff_t>(most), ranked.end());
    std::vector<SymbolId> tokens;
    tokens.reserve(most);
    for (std::size_t at = 0; at < most; ++at) tokens.push_back(ranked[at].second);
    return tokens;
}

}  // namespace viable
