#include "core/notation/javacc/start.hpp"

#include <fmt/core.h>

#include <set>

namespace viable::notation {
namespace {

using Calls = IdVector<DraftSymbolId, std::vector<DraftSymbolId>>;

// Returns how many `seen` then holds.
std::size_t add_reached(const Calls& calls, DraftSymbolId root, std::set<DraftSymbolId>& seen) {
    seen.insert(root);
    for (std::vector<DraftSymbolId> todo{root}; !todo.empty();) {
        const DraftSymbolId caller = todo.back();
        todo.pop_back();
        for (const DraftSymbolId callee : calls[caller]) {
            if (seen.insert(callee).second) todo.push_back(callee);
        }
    }
    return seen.size();
}

std::size_t count_reached(const Calls& calls, DraftSymbolId root) {
    std::set<DraftSymbolId> seen;
    return add_reached(calls, root, seen);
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
    for (const DraftRule& rule : draft.rules) {
        for (const DraftSymbolId symbol : rule.rhs) {
            if (!draft.symbols[symbol].terminal) calls[rule.lhs].push_back(symbol);
        }
    }
    // Whatever an earlier production reaches cannot reach more than that one does, even if each calls the other.
    std::vector<DraftSymbolId> roots;
    std::set<DraftSymbolId> seen;
    for (const DraftRule& rule : draft.rules) {
        if (!seen.contains(rule.lhs)) add_reached(calls, roots.emplace_back(rule.lhs), seen);
    }
    constexpr std::size_t most_roots = 100;
    std::size_t most = 2 * count_reached(calls, draft.rules.front().lhs);
    for (const DraftSymbolId root : std::span(roots).last(std::min(roots.size(), most_roots))) {
        if (const std::size_t reached = count_reached(calls, root); reached > most) {
            most = reached;
            draft.start = root;
        }
    }
    if (!draft.start.valid()) return;
    builder.problems().warning(
        builder[draft.start].span,
        fmt::format("{} was taken as the start, since the first production reaches little of the grammar",
                    builder[draft.start].name),
        "choose another with --start");
}

}  // namespace viable::notation
