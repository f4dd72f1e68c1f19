#include "app/commands/export_choices.hpp"

#include <fmt/core.h>

#include <charconv>

#include "core/grammar/display.hpp"
#include "core/support/text.hpp"

namespace viable::cli {
namespace {

StateId listed_state(Invocation& call, std::string_view digits) {
    while (digits.starts_with(' ')) digits.remove_prefix(1);
    while (digits.ends_with(' ')) digits.remove_suffix(1);
    std::size_t number = 0;
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), number);
    if (error != std::errc() || end != digits.data() + digits.size()) {
        throw Failure(fmt::format("--states takes numbers and ranges, as in 0,4,7-9, not “{}”", call.text("--states")));
    }
    return call.state(number);
}

std::set<StateId> listed_states(Invocation& call) {
    const std::string list = call.text("--states");
    std::set<StateId> states;
    for (std::size_t start = 0; start <= list.size();) {
        const std::size_t end = std::min(list.find(',', start), list.size());
        const std::string_view range = std::string_view(list).substr(start, end - start);
        const std::size_t dash = range.find('-');
        const StateId first = listed_state(call, range.substr(0, dash));
        const StateId last = listed_state(call, range.substr(dash + 1));
        for (StateId state = std::min(first, last); state <= std::max(first, last); state = state.next())
            states.insert(state);
        start = end + 1;
    }
    return states;
}

diagram::Selection chosen_selection(Invocation& call, const diagram::Selector& selector) {
    const int given = int{call.has("--around")} + int{call.has("--states")} + int{call.has("--conflict")};
    if (given > 1) throw Failure("give only one of --around, --states and --conflict");
    if (call.has("--radius") && !call.has("--around")) throw Failure("--radius goes with --around");
    if (const auto centre = call.number("--around"))
        return selector.around(call.state(*centre), call.number("--radius").value_or(1));
    if (call.has("--conflict")) return selector.conflict(selector.table().conflicts()[chosen_conflict(call)]);
    return call.has("--states") ? diagram::Selection{listed_states(call)} : diagram::whole(selector.table());
}

// The row and the token of each conflict.
std::vector<std::pair<std::string, SymbolId>> conflict_cells(const Analysis& analysis) {
    std::vector<std::pair<std::string, SymbolId>> cells;
    cells.reserve(analysis.conflict_count());
    for (std::size_t at = 0; at < analysis.conflict_count(); ++at) {
        if (analysis.lr) {
            cells.emplace_back(std::to_string(analysis.lr->conflicts()[at].state.value),
                               analysis.lr->conflicts()[at].token);
        } else {
            cells.emplace_back(analysis.grammar->name(analysis.ll->conflicts()[at].nonterminal),
                               analysis.ll->conflicts()[at].token);
        }
    }
    return cells;
}

}  // namespace

void choose_graph(Invocation& call, documents::Export& job) {
    job.selector = std::make_shared<diagram::Selector>(call.lr_table());
    job.selection = chosen_selection(call, *job.selector);
    diagram::GraphStyle& style = job.graph_style;
    const std::string detail = call.text("--detail");
    style.detail = detail == "numbers"   ? diagram::Detail::numbers
                   : detail == "kernels" ? diagram::Detail::kernels
                                         : diagram::Detail::closures;
    style.lookaheads = call.text("--lookaheads") != "none";
    style.all_edges = call.has("--all-edges");
    if (job.selector->is_small()) style = documents::written_out(style);
    if (call.text("--lookaheads") == "all") style.most_lookaheads = limits::symbols;
    style.most_items = std::min(call.number("--items").value_or(style.most_items), limits::automaton_entries);
}

std::size_t chosen_conflict(Invocation& call) {
    const Analysis& analysis = call.with_table();
    const Grammar& grammar = *analysis.grammar;
    if (analysis.conflict_count() == 0)
        throw Failure(fmt::format("there are no conflicts under {}", method_title(analysis.method)));
    if (!call.has("--conflict")) return 0;
    const std::string wanted = call.text("--conflict");
    const auto cells = conflict_cells(analysis);
    std::vector<std::string> names;
    names.reserve(cells.size());
    for (const auto& [row, token] : cells) names.push_back(row + ':' + grammar.name(token));
    if (const auto exact = std::ranges::find(names, wanted); exact != names.end()) return exact - names.begin();
    for (std::size_t at = 0; at < cells.size(); ++at) {
        const auto& [row, token] = cells[at];
        for (const std::string& spelling :
             {display_name(grammar, token), terminal_text(grammar, token), grammar.info(token).alias}) {
            if (wanted == row || wanted == fmt::format("{}:{}", row, spelling)) return at;
        }
    }
    throw Failure(fmt::format("there is no conflict at “{}”; the conflicts are at {}", wanted, listed(names)));
}

SymbolId chosen_symbol(const Grammar& grammar, const std::string& name, bool terminal) {
    SymbolId symbol = grammar.find_symbol(name);
    if (!symbol.valid()) symbol = grammar.find_symbol('<' + name + '>');
    if (symbol.valid() && grammar.is_terminal(symbol) == terminal) return symbol;
    throw Failure(fmt::format("the grammar has no {} “{}”", terminal ? "terminal" : "nonterminal", name));
}

}  // namespace viable::cli
