#include <fmt/core.h>

#include "core/grammar/display.hpp"
#include "core/report/analysis_text.hpp"
#include "core/report/columns.hpp"
#include "core/support/text.hpp"
#include "core/table/reasons.hpp"

namespace viable {
namespace {

constexpr std::size_t most_tokens_in_a_cell = 12;

// In a large grammar the lookaheads in full would bury the items; the reductions below them show all of theirs.
std::string lookahead_cell(const Grammar& grammar, TokenSet tokens) {
    if (tokens.empty()) return {};
    const std::size_t count = tokens.size();
    if (count <= 2 * most_tokens_in_a_cell) return '[' + join(display_names(grammar, tokens), " ") + ']';
    std::string text = "[";
    auto token = tokens.begin();
    constexpr std::size_t shown = 4;
    for (std::size_t at = 0; at < shown; ++at, ++token) text.append(grammar.shown_name(*token)).append(" ");
    return text + "and " + with_commas(count - shown) + " more]";
}

// "432 items of expr, name and 7 more", or nothing for a closure that is short enough to list.
std::string closure_summary(const LrTable& table, StateId state) {
    constexpr std::size_t longest_listed = 60;
    const Grammar& grammar = table.grammar();
    std::size_t items = 0;
    std::vector<std::string> owners;
    for (const Transition& move : table.automaton().gotos(state)) {
        items += grammar.useful_rules_of(move.symbol).size();
        owners.push_back(grammar.name(move.symbol));
    }
    return items <= longest_listed ? "" : fmt::format("{} of {}", counted(items, "item"), listed(owners, "and", 4));
}

std::string item_lines(const LrTable& table, StateId state, const Style& style, Closures closures) {
    const Grammar& grammar = table.grammar();
    const Automaton& automaton = table.automaton();
    const auto kernel = automaton.kernel(state);
    const std::string summary = closures == Closures::short_ones ? closure_summary(table, state) : "";
    TextRows rows;
    const auto add = [&](ItemId item, TokenSet lookahead) {
        const char* part = rows.empty() ? "kernel" : rows.size() == kernel.size() ? "closure" : nullptr;
        rows.push_back(
            {part != nullptr ? style.faint(part) : "", item_text(grammar, item), lookahead_cell(grammar, lookahead)});
    };
    if (summary.empty()) {
        for (const StateItem& entry : automaton.items(state)) add(entry.item, entry.lookahead);
        return in_columns(rows, 2);
    }
    for (std::size_t at = 0; at < kernel.size(); ++at) add(kernel[at], automaton.kernel_lookahead(state, at));
    rows.push_back({style.faint("closure"), style.faint(summary)});
    return in_columns(rows, 2);
}

std::string action_lines(const LrTable& table, StateId state, const Style& style) {
    const Grammar& grammar = table.grammar();
    TextRows rows;
    std::string long_rows;
    const auto add = [&](TokenSet tokens, const std::string& phrase) {
        const std::vector<std::string> names = display_names(grammar, tokens);
        if (names.size() > most_tokens_in_a_cell) {
            long_rows +=
                fmt::format("  on {}, {}\n{}", counted(names.size(), "token"), phrase, filled_lines(names, "", 4));
        } else if (!names.empty()) {
            rows.push_back({"on " + style.accent(join(names, " ")), phrase});
        }
    };
    const std::vector<Transition> moves = table.transitions(state);
    const auto add_moves = [&](bool on_tokens, const char* verb) {
        for (const Transition& move : moves) {
            if (grammar.is_terminal(move.symbol) != on_tokens) continue;
            rows.push_back({"on " + style.accent(grammar.shown_name(move.symbol)),
                            fmt::format("{} to state {}", verb, table.state_name(move.target))});
        }
    };
    add_moves(true, "shift");
    for (const Reduction& reduction : table.reductions(state)) {
        add(reduction.lookahead, action_phrase(grammar, Action::reduce(reduction.rule)));
    }
    add(table.error_tokens(state), "report an error, by %nonassoc");
    add_moves(false, "go");
    const bool accepted = table.automaton().is_accepting(state) && grammar.convention() == Convention::bison;
    return in_columns(rows, 2) + long_rows + (accepted ? "  accept\n" : "");
}

std::string conflict_lines(const LrTable& table, StateId state, const Style& style) {
    const Grammar& grammar = table.grammar();
    std::string text;
    for (const Resolution& resolution : table.resolutions(state)) {
        const std::string reason = resolution_reason(grammar, resolution);
        text += style.faint(fmt::format("  On {}, {}{}", grammar.shown_name(resolution.token),
                                        ascii_lower(reason.substr(0, 1)), reason.substr(1)));
        text += '\n';
    }
    for (const Conflict& conflict : table.conflicts(state)) {
        text += style.bad(fmt::format("  On {}, there is a {} conflict; the parser will {}.",
                                      grammar.shown_name(conflict.token), conflict_kind(conflict),
                                      action_phrase(table, table.action(state, conflict.token))));
        text += '\n';
    }
    return text.empty() ? text : '\n' + text;
}

}  // namespace

std::string state_text(const LrTable& table, StateId state, const Style& style, Closures closures) {
    const bool starred = table.method() == Method::minimal && table.automaton().is_split(state);
    return style.strong(fmt::format("State {}{}", table.state_name(state), starred ? "*" : "")) + '\n' +
           item_lines(table, state, style, closures) + '\n' + action_lines(table, state, style) +
           conflict_lines(table, state, style);
}

}  // namespace viable
