#include "core/notation/javacc/start.hpp"

#include <fmt/core.h>

#include <set>

namespace viable::notation {
namespace {

using Calls = IdVector<DraftSymbolId, std::vector<DraftSymbolId>>;

std::size_t count_reached(const Calls& calls, DraftSymbolId root) {
    std::set<DraftSymbolId> seen{root};
    for (std::vector<DraftSymbolId> todo{root}; !todo.empty();) {
        const DraftSymbolId caller = todo.back();
        todo.pop_back();
        for (const DraftSymbolId callee : calls[caller]) {
            if (seen.insert(callee).second) todo.push_back(callee);
        }
    }
    return seen.size();
}

void accept_any_tokens(DraftBuilder& builder) {
    std::set<DraftSymbolId> tokens;
    for (const TokenPattern& pattern : builder.draft().patterns) {
        if (pattern.terminal.valid()) tokens.insert(pattern.terminal);
    }
    const Span first = builder.draft().patterns.empty() ? Span() : builder.draft().patterns.front().span;
    if (first.empty()) return;
    const DraftSymbolId list = builder.define("token*", first);
    builder[list].role = SymbolRole::helper;
    builder.add_rule({.lhs = list, .source = {.lhs = first, .body = first}});
    for (const DraftSymbolId token : tokens) {
        const Span span = builder[token].span;
        builder.add_rule(
            {.lhs = list, .rhs = {list, token}, .source = {.lhs = span, .body = span, .symbols = {span, span}}});
    }
    builder.problems().note(first, "the file has tokens but no productions, so any sequence of its tokens is accepted");
}

}  // namespace

void choose_javacc_start(DraftBuilder& builder) {
    Draft& draft = builder.draft();
    if (draft.rules.empty()) return accept_any_tokens(builder);
    Calls calls(draft.symbols.size());
    IdVector<DraftSymbolId, char> called(draft.symbols.size(), 0);
    for (const DraftRule& rule : draft.rules) {
        for (const DraftSymbolId symbol : rule.rhs) {
            if (draft.symbols[symbol].terminal || symbol == rule.lhs) continue;
            calls[rule.lhs].push_back(symbol);
            called[symbol] = 1;
        }
    }
    std::size_t roots_left = 100;
    std::size_t most = 2 * count_reached(calls, draft.rules.front().lhs);
    for (const DraftSymbolId root : draft.symbols.ids()) {
        if (called[root] != 0 || calls[root].empty() || roots_left == 0) continue;
        --roots_left;
        if (const std::size_t reached = count_reached(calls, root); reached > most) {
            most = reached;
            draft.start = root;
        }
    }
    if (!draft.start.valid()) return;
    builder.problems().note(
        builder[draft.start].span,
        fmt::format("{} was taken as the start, since the first production reaches little of the grammar",
                    builder[draft.start].name),
        "choose another with --start");
}

}  // namespace viable::notation
