#include "core/explain/fixes/proposal.hpp"

#include <algorithm>

#include "core/grammar/display.hpp"

namespace viable {

namespace {

std::shared_ptr<const Source> edited_source(const Analysis& before, const std::vector<TextEdit>& edits) {
    return std::make_shared<const Source>(apply_edits(before.source->text(), edits), before.source->path());
}

AnalysisOptions options_after(const Analysis& before, Method method) {
    AnalysisOptions options = before.options;
    options.read.format = before.format;
    options.method = method;
    return options;
}

bool has_table_and_same_start(const Analysis& before, const Analysis& after) {
    const auto start = [](const Grammar& grammar) { return grammar.name(grammar.start_symbol()); };
    return after.lr && start(*after.grammar) == start(*before.grammar);
}

}  // namespace

Analysis analyse_edited(const Analysis& before, const std::vector<TextEdit>& edits, Method method, Control control) {
    Analysis after = analyse(edited_source(before, edits), options_after(before, method), control);
    if (!has_table_and_same_start(before, after)) after.lr = nullptr;
    return after;
}

std::optional<EditableGrammar> read_edited(const Analysis& before, const std::vector<TextEdit>& edits,
                                           Control control) {
    SyntaxAnalysis after =
        analyse_with_syntax(edited_source(before, edits), options_after(before, before.method), control);
    if (!has_table_and_same_start(before, after.analysis)) return std::nullopt;
    return EditableGrammar(std::move(after));
}

Sentence sentence_named(const Grammar& grammar, const std::vector<std::string>& names) {
    Sentence sentence;
    for (const std::string& name : names) sentence.push_back(grammar.find_symbol(name));
    return sentence;
}

std::vector<std::string> terminal_names(const Grammar& grammar, const Sentence& sentence) {
    std::vector<std::string> names;
    for (const SymbolId token : sentence) names.push_back(grammar.name(token));
    return names;
}

IdVector<RuleId, char> reduced_somewhere(const LrTable& table) {
    IdVector<RuleId, char> reduced(table.grammar().rule_count(), 0);
    for (const StateId state : table.states()) {
        for (const Reduction& reduction : table.reductions(state)) {
            if (!reduction.lookahead.empty()) reduced[reduction.rule] = 1;
        }
    }
    return reduced;
}

bool keeps_language(const Fix& fix) {
    return fix.language != LanguageEffect::changed;
}

bool keeps_behaviour(const Fix& fix) {
    return fix.behaviour != BehaviourEffect::changed;
}

bool is_small(const Fix& fix) {
    constexpr std::ptrdiff_t most_lines = 40;
    std::ptrdiff_t lines = 0;
    for (const TextEdit& edit : fix.edits) lines += std::ranges::count(edit.text, '\n');
    return lines <= most_lines;
}

std::string conflict_key(const LrTable& table, const Conflict& conflict) {
    std::string key = table.grammar().name(conflict.token);
    for (const Action& action : conflict.actions)
        key += '\n' + (action.rule.valid() ? rule_text(table.grammar(), action.rule) : "");
    for (const ItemId item : table.automaton().kernel(conflict.state)) key += '\n' + item_text(table.grammar(), item);
    return key;
}

}  // namespace viable
