#include "core/report/analysis_json.hpp"

#include "core/report/table_cells.hpp"
#include "core/table/reasons.hpp"

namespace viable {
namespace {

void write_actions(JsonWriter& json, const LrTable& table, StateId state) {
    json.key("actions").begin_object();
    for (const Cell& cell : table.row(state)) {
        const bool accepts = cell.action == Action::reduce(Grammar::start_rule);
        json.field(table.grammar().name(cell.token), accepts ? "r0" : action_text(cell.action));
    }
    json.end_object();
}

void write_transitions(JsonWriter& json, const Grammar& grammar, std::span<const Transition> moves) {
    json.begin_object();
    for (const Transition& move : moves) json.field(grammar.name(move.symbol), move.target.value);
    json.end_object();
}

void write_ll_rows(JsonWriter& json, const LlTable& table) {
    const Grammar& grammar = table.grammar();
    for (const SymbolId symbol : grammar.nonterminals()) {
        json.begin_object().field("nonterminal", grammar.name(symbol)).key("rules").begin_object();
        for (const auto& [token, rules] : filled_cells(table, symbol)) {
            json.key(grammar.name(token)).begin_array();
            for (const RuleId rule : rules) json.value(rule.value);
            json.end_array();
        }
        json.end_object().end_object();
    }
}

}  // namespace

void write_symbols(JsonWriter& json, const Grammar& grammar, std::span<const SymbolId> symbols) {
    json.begin_array();
    for (const SymbolId symbol : symbols) json.value(grammar.name(symbol));
    json.end_array();
}

std::string choice_name(const Action& action) {
    return action.kind == Action::Kind::shift ? "shift" : 'r' + std::to_string(action.rule.value);
}

void write_counts(JsonWriter& json, const Analysis& analysis) {
    const Grammar& grammar = *analysis.grammar;
    json.field("method", method_name(analysis.method)).key("counts").begin_object();
    json.field("terminals", grammar.terminal_count() - 1).field("nonterminals", grammar.nonterminal_count() - 1);
    json.field("rules", grammar.rule_count() - 1).field("states", analysis.lr ? analysis.lr->state_count() : 0);
    json.field("conflicts", analysis.conflict_count())
        .field("resolved", analysis.lr ? analysis.lr->resolved_count() : 0);
    json.end_object();
}

void write_conflict_fields(JsonWriter& json, const Grammar& grammar, const Conflict& conflict) {
    json.field("state", conflict.state.value).field("token", grammar.name(conflict.token)).key("actions").begin_array();
    for (const Action& action : conflict.actions) json.value(choice_name(action));
    json.end_array();
}

void write_conflict_fields(JsonWriter& json, const Grammar& grammar, const LlConflict& conflict) {
    json.field("nonterminal", grammar.name(conflict.nonterminal)).field("token", grammar.name(conflict.token));
    json.field("kind", kind_title(conflict.kind)).key("actions").begin_array();
    for (const RuleId rule : conflict.rules) json.value(choice_name(Action::reduce(rule)));
    json.end_array();
}

void write_check(JsonWriter& json, const Analysis& analysis) {
    write_counts(json, analysis);
    json.key("conflicts").begin_array();
    const auto write_all = [&](const auto& conflicts) {
        for (const auto& conflict : conflicts) {
            write_conflict_fields(json.begin_object(), *analysis.grammar, conflict);
            json.end_object();
        }
    };
    if (analysis.lr) write_all(analysis.lr->conflicts());
    if (analysis.ll) write_all(analysis.ll->conflicts());
    json.end_array();
}

void write_grammar(JsonWriter& json, const Analysis& analysis) {
    const Grammar& grammar = *analysis.grammar;
    json.key("grammar").begin_object().key("rules").begin_array();
    for (const RuleId rule : grammar.rules()) {
        json.begin_object().field("id", rule.value).field("lhs", grammar.name(grammar.lhs(rule)));
        write_symbols(json.key("rhs"), grammar, grammar.rhs(rule));
        const DraftRule& written = grammar.written(rule);
        if (rule != Grammar::start_rule) json.field("line", analysis.source->line_of(written.source.body.begin));
        if (!written.label.empty()) json.field("label", written.label);
        if (written.input_number != 0) json.field("input_number", written.input_number);
        if (!grammar.useful(rule)) json.field("useless", true);
        json.end_object();
    }
    json.end_array().end_object();
}

void write_state_fields(JsonWriter& json, const LrTable& table, StateId state, bool with_items) {
    const Grammar& grammar = table.grammar();
    const Automaton& automaton = table.automaton();
    json.field("id", state.value).key("kernel").begin_array();
    for (const ItemId item : automaton.kernel(state)) {
        json.begin_array().value(grammar.rule_of(item).value).value(grammar.dot(item)).end_array();
    }
    write_transitions(json.end_array().key("transitions"), grammar, table.transitions(state));
    write_actions(json, table, state);
    if (automaton.is_split(state)) json.field("split", true);
    if (!with_items) return;
    json.key("items").begin_array();
    for (const StateItem& entry : automaton.items(state)) {
        json.begin_object().field("rule", grammar.rule_of(entry.item).value).field("dot", grammar.dot(entry.item));
        write_symbols(json.key("lookaheads"), grammar, entry.lookahead.to_vector());
        json.end_object();
    }
    json.end_array();
}

void write_table(JsonWriter& json, const Analysis& analysis) {
    json.key("table").begin_array();
    if (analysis.ll) write_ll_rows(json, *analysis.ll);
    for (const StateId state : IdRange<StateId>(0, analysis.lr ? analysis.lr->state_count() : 0)) {
        write_actions(json.begin_object().field("state", state.value), *analysis.lr, state);
        write_transitions(json.key("gotos"), *analysis.grammar, analysis.lr->automaton().gotos(state));
        json.end_object();
    }
    json.end_array();
}

void write_sets(JsonWriter& json, const Grammar& grammar) {
    json.key("nullable").begin_array();
    for (const SymbolId symbol : grammar.nonterminals()) {
        if (grammar.nullable(symbol)) json.value(grammar.name(symbol));
    }
    json.end_array();
    const GrammarSets sets(grammar, RuleScope::written);
    const auto write_each = [&](std::string_view key, TokenSet (GrammarSets::*set)(SymbolId) const) {
        json.key(key).begin_object();
        for (const SymbolId symbol : grammar.nonterminals()) {
            write_symbols(json.key(grammar.name(symbol)), grammar, (sets.*set)(symbol).to_vector());
        }
        json.end_object();
    };
    write_each("first", &GrammarSets::first);
    write_each("last", &GrammarSets::last);
    write_each("follow", &GrammarSets::follow);
}

void write_classes(JsonWriter& json, std::span<const Classification> classes) {
    json.key("classes").begin_object();
    for (const Classification& entry : classes) {
        json.key(method_name(entry.method)).begin_object();
        if (entry.past_limit) {
            json.field("limit", true).field("message", entry.limit);
        } else if (entry.method == Method::ll1) {
            json.field("conflicts", entry.conflicts);
        } else {
            json.field("states", entry.states).field("conflicts", entry.conflicts).field("resolved", entry.resolved);
        }
        json.end_object();
    }
    json.end_object();
}

}  // namespace viable
