#include "core/explain/verdict_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "core/grammar/display.hpp"
#include "core/scan/typed_text.hpp"
#include "core/support/text.hpp"

namespace viable {
namespace {

using Speller = std::vector<std::string> (*)(const Grammar&, std::span<const SymbolId>);

std::string dotted_text(const Grammar& grammar, std::span<const SymbolId> symbols, std::size_t reach,
                        Speller spell = display_names) {
    const std::size_t dot = std::find(symbols.begin(), symbols.end(), SymbolId()) - symbols.begin();
    const std::size_t first = dot - std::min(dot, reach);
    const std::size_t last = std::min(symbols.size(), dot + reach + 1);
    std::vector<SymbolId> shown(symbols.begin() + static_cast<std::ptrdiff_t>(first),
                                symbols.begin() + static_cast<std::ptrdiff_t>(last));
    std::erase(shown, SymbolId());
    std::vector<std::string> words = spell(grammar, shown);
    if (dot < last) words.emplace(words.begin() + static_cast<std::ptrdiff_t>(dot - first), "•");
    if (first > 0) words.emplace(words.begin(), "…");
    if (last < symbols.size()) words.emplace_back("…");
    return join(words, " ");
}

std::string stack_text(const Grammar& grammar, const Example& example) {
    std::vector<SymbolId> stack = example.tree.frontier();
    stack.erase(std::find(stack.begin(), stack.end(), SymbolId()), stack.end());
    return stack.empty() ? "at the start" : "after “" + dotted_text(grammar, stack, 12) + "”";
}

std::string method_cause(const LrTable& table, const Conflict& conflict, const Explanation& explanation) {
    const Grammar& grammar = table.grammar();
    const std::string token = display_name(grammar, conflict.token);
    if (explanation.examples.empty()) return "precedence lets no input reach this conflict";
    const auto invented = std::find_if(explanation.invented.begin(), explanation.invented.end(),
                                       [](const Action& action) { return action.rule.valid(); });
    if (invented != explanation.invented.end() && table.method() < Method::lalr) {
        const std::string& lhs = grammar.name(grammar.lhs(invented->rule));
        if (table.method() == Method::lr0)
            return fmt::format("LR(0) reduces to {} on every token, though {} cannot follow it here", lhs, token);
        return fmt::format("SLR(1) reduces to {0} on all of FOLLOW({0}), though {1} cannot follow it here", lhs, token);
    }
    std::vector<std::string> contexts;
    for (const Example& example : explanation.examples) {
        if (!example.action.rule.valid()) continue;
        contexts.push_back(fmt::format("{} {}", display_name(grammar, grammar.lhs(example.action.rule)),
                                       stack_text(grammar, example)));
    }
    if (contexts.size() < 2)
        return fmt::format("{} merges contexts in which {} calls for different actions", method_title(table.method()),
                           token);
    return fmt::format("{} follows {}, and {} merges those contexts into one state", token, listed(contexts, "but", 3),
                       method_title(table.method()));
}

}  // namespace

std::string action_words(const Grammar& grammar, const Action& action) {
    return action.rule.valid() ? "reduce " + rule_text(grammar, action.rule) : "shift";
}

std::string_view verdict_name(Verdict verdict) {
    constexpr std::array names{"ambiguous", "method", "lookahead", "unambiguous", "undecided", "pending"};
    return names[static_cast<std::size_t>(verdict)];
}

std::string frontier_text(const Grammar& grammar, const DerivationTree& tree, DerivationTree::NodeId top) {
    return dotted_text(grammar, tree.frontier(top), 24);
}

std::string sentence_text(const Grammar& grammar, const Example& example) {
    std::vector<SymbolId> symbols = example.sentence;
    symbols.emplace(symbols.begin() + static_cast<std::ptrdiff_t>(example.dot));
    return dotted_text(grammar, symbols, 100, typed_tokens);
}

std::string reading_text(const Analysis& analysis, SymbolId token, const Action& action) {
    const Grammar& grammar = *analysis.grammar;
    if (action.kind == Action::Kind::shift) return "shift " + display_name(grammar, token);
    if (action.rule == Grammar::start_rule) return "accept";
    return (analysis.ll ? "expand " : "reduce ") + rule_text(grammar, action.rule);
}

std::string verdict_sentence(const LrTable& table, const Conflict& conflict, const Explanation& explanation,
                             bool reachable) {
    const Grammar& grammar = table.grammar();
    switch (explanation.verdict) {
        case Verdict::ambiguous: {
            const Example& example = explanation.examples.front();
            return fmt::format("The grammar is ambiguous: “{}” can be read as {} in two ways.",
                               frontier_text(grammar, example.tree, example.focus),
                               display_name(grammar, example.tree[example.focus].symbol));
        }
        case Verdict::method:
            return fmt::format("The method causes this conflict, not the grammar: {}. It does not arise in {}.",
                               method_cause(table, conflict, explanation), method_title(*explanation.cured_by));
        case Verdict::lookahead:
            return fmt::format(
                "This conflict is not an ambiguity, but the parser would need {} tokens of lookahead to choose, and "
                "it has one.",
                explanation.k);
        case Verdict::unambiguous:
            if (!reachable) return "This conflict is not an ambiguity, because precedence lets no input reach it.";
            if (!explanation.dead_ends.empty()) {
                return fmt::format(
                    "This conflict is not an ambiguity: if the parser were to {} here, precedence would make it reject "
                    "the input later, whatever follows.",
                    action_words(grammar, explanation.dead_ends.front()));
            }
            return "This conflict is not an ambiguity, but the search found no fixed number of lookahead tokens "
                   "that is enough to choose.";
        case Verdict::undecided:
            return fmt::format(
                "Undecided: {} of search found neither an input that can be parsed both ways nor a proof that "
                "there is none.",
                counted(explanation.steps, "step"));
        case Verdict::pending: break;
    }
    return "Looking for an input that can be parsed both ways…";
}

std::string invented_sentence(const LrTable& table, const Conflict& conflict, const Action& action) {
    const Grammar& grammar = table.grammar();
    const std::string what = action_words(grammar, action);
    const std::string cause =
        table.method() < Method::lalr && action.rule.valid() && table.resolutions().empty()
            ? fmt::format("that action is in the table only because {} is too coarse", method_title(table.method()))
            : "either the method is too coarse, or precedence rejects the inputs that needed that action";
    return fmt::format("No input needs to {} here before {}: {}.", what, display_name(grammar, conflict.token), cause);
}

std::string verdict_label(const Explanation& explanation) {
    switch (explanation.verdict) {
        case Verdict::method: return fmt::format("needs {}", method_title(*explanation.cured_by));
        case Verdict::lookahead: return fmt::format("needs {} tokens", explanation.k);
        case Verdict::unambiguous: return "not ambiguous";
        case Verdict::pending: return "searching…";
        default: return std::string(verdict_name(explanation.verdict));
    }
}

}  // namespace viable
