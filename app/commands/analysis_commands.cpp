#include <fmt/core.h>

#include "app/commands/commands.hpp"
#include "core/grammar/display.hpp"
#include "core/report/analysis_json.hpp"
#include "core/report/analysis_text.hpp"
#include "core/support/text.hpp"
#include "core/table/lookahead_origin.hpp"
#include "core/table/splits.hpp"

namespace viable::cli {
namespace {

Exit run_check(Invocation& call) {
    if (call.wants_json()) {
        write_check(call.json(), call.with_table());
    } else {
        call.print(check_text(call.with_table(), call.style()));
    }
    return call.conflict_status();
}

Exit run_classify(Invocation& call) {
    const GrammarPtr grammar = call.grammar_with_sentences().grammar;
    std::vector<Classification> classes;
    classes.reserve(all_methods.size());
    for (const Method method : all_methods)
        classes.push_back(classify(grammar, method, call.options().max_states, call.control()));
    write_classes(call.json(), classes);
    call.print(classes_text(classes, call.style()));
    return Exit::ok;
}

Exit run_sets(Invocation& call) {
    if (call.wants_json()) {
        write_sets(call.json(), *call.grammar_only().grammar);
    } else {
        call.print(sets_text(*call.grammar_only().grammar, call.style()));
    }
    return Exit::ok;
}

void show_split(Invocation& call, StateId state) {
    const LrTable& table = call.lr_table();
    JsonWriter& json = call.json().key("split_reasons").begin_array();
    for (const SplitReason& reason : split_reasons(table, state)) {
        json.begin_object().field("twin", reason.twin.value).field("message", reason.sentence);
        if (reason.token.valid()) json.field("token", table.grammar().name(reason.token));
        json.end_object();
        call.print(fmt::format("  Split from state {}. {}\n", reason.twin.value, reason.sentence));
    }
    json.end_array();
}

void show_merged(Invocation& call, StateId state, const LrTable& canonical) {
    std::vector<std::string> numbers;
    call.json().key("merged").begin_array();
    for (const StateId member : merged_states(call.lr_table(), state, canonical)) {
        call.json().value(member.value);
        numbers.push_back(std::to_string(member.value));
    }
    call.json().end_array();
    call.print(
        fmt::format("  Merges {} of canonical LR(1): {}\n", counted(numbers.size(), "state"), join(numbers, " ")));
}

void show_origins(Invocation& call, StateId state, SymbolId token) {
    const LrTable& table = call.lr_table();
    const Grammar& grammar = table.grammar();
    JsonWriter& json = call.json().key("origins").begin_array();
    bool any = false;
    for (const StateItem& entry : table.automaton().items(state)) {
        // The other closure items share their lookaheads with these, and decide nothing.
        if (!entry.lookahead.contains(token) || !(entry.kernel || grammar.rest(entry.item).empty())) continue;
        any = true;
        call.print(fmt::format("\n  Why {} is a lookahead of {}\n", display_name(grammar, token),
                               item_text(grammar, entry.item)));
        json.begin_array();
        for (const OriginStep& step : lookahead_origin(table, state, entry.item, token)) {
            json.begin_object().field("rule", grammar.rule_of(step.item).value).field("dot", grammar.dot(step.item));
            if (step.state.valid()) json.field("state", step.state.value);
            json.field("message", step.sentence).end_object();
            call.print("    " + step.sentence + '\n');
        }
        json.end_array();
    }
    json.end_array();
    if (!any)
        call.print(
            fmt::format("\n  No kernel item or reduction here has the lookahead {}.\n", display_name(grammar, token)));
}

SymbolId token_named(const Grammar& grammar, const std::string& name) {
    const SymbolId token = grammar.find_symbol(name);
    if (!grammar.is_terminal(token)) throw Failure(fmt::format("the grammar has no terminal “{}”", name));
    return token;
}

Exit run_states(Invocation& call) {
    const Analysis& analysis = call.with_table();
    const LrTable& table = call.lr_table();
    const bool single = call.has("--state");
    if (call.has("--why") && !single) throw Failure("--why needs --state");
    const std::size_t first = single ? call.state(*call.number("--state")).value : 0;
    const SymbolId why = call.has("--why") ? token_named(table.grammar(), call.text("--why")) : SymbolId();
    const LrTablePtr canonical = call.has("--merged") ? build_lr_table(analysis.grammar, Method::lr1,
                                                                       analysis.options.max_states, call.control())
                                                      : nullptr;

    JsonWriter& json = call.json();
    if (call.wants_json()) {
        write_check(json, analysis);
        write_grammar(json, analysis);
    } else if (!single) {
        call.print(numbered_rules_text(table.grammar(), call.style()) + '\n');
    }
    json.key("states").begin_array();
    for (const StateId state : IdRange<StateId>(first, single ? first + 1 : table.state_count())) {
        json.begin_object();
        if (call.wants_json()) {
            write_state_fields(json, table, state, single || call.has("--items"));
        } else {
            call.print(state_text(table, state, call.style()));
        }
        if (table.automaton().is_split(state) && (single || table.method() == Method::minimal)) show_split(call, state);
        if (canonical) show_merged(call, state, *canonical);
        if (why.valid()) show_origins(call, state, why);
        json.end_object();
        call.print("\n");
    }
    json.end_array();
    call.print(summary_text(analysis, call.style()));
    return call.conflict_status();
}

Exit run_table(Invocation& call) {
    const Analysis& analysis = call.with_table();
    if (call.wants_json()) {
        write_check(call.json(), analysis);
        write_grammar(call.json(), analysis);
        write_table(call.json(), analysis);
    } else {
        const Style& style = call.style();
        call.print(numbered_rules_text(*analysis.grammar, style) + '\n' + table_text(analysis, style) + '\n' +
                   summary_text(analysis, style));
    }
    return call.conflict_status();
}

}  // namespace

std::vector<Command> analysis_commands() {
    using Kind = Option::Kind;
    return {{"check", "Diagnostics, counts and conflicts", {}, run_check},
            {"classify", "States and conflicts under every method", {}, run_classify},
            {"sets", "Nullable, FIRST, LAST and FOLLOW", {}, run_sets},
            {"states",
             "Items, lookaheads, transitions and actions",
             {{"--state", Kind::number, "Only this state"},
              {"--why", Kind::text, "With --state: where this lookahead comes from"},
              {"--merged", Kind::flag, "List the canonical LR(1) states that each state merges"},
              {"--items", Kind::flag, "With --json: the closure and lookaheads of every state"}},
             run_states},
            {"table", "The ACTION/GOTO or LL(1) table", {}, run_table}};
}

}  // namespace viable::cli
