#include "core/explain/fixes/rewrites.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/explain/fixes/readers_below.hpp"
#include "core/grammar/display.hpp"
#include "core/grammar/yields.hpp"
#include "core/language/recogniser.hpp"
#include "core/notation/common/lexical.hpp"
#include "core/support/text.hpp"

namespace viable {
namespace {

bool refers_to_itself(const Grammar& grammar, SymbolId symbol) {
    return occurs_in_rules_of(grammar, symbol, symbol);
}

bool is_redundant(const Grammar& grammar, RuleId rule) {
    if (rule == Grammar::start_rule || grammar.rules_of(grammar.lhs(rule)).size() < 2) return false;
    const auto rhs = grammar.rhs(rule);
    const SymbolId lhs = grammar.lhs(rule);
    // Most rules have a symbol that no other rule could bring.
    IdVector<SymbolId, char> elsewhere(grammar.symbol_count(), 0);
    elsewhere[lhs] = 1;
    for (const RuleId other : grammar.rules()) {
        for (const SymbolId symbol : other == rule ? std::span<const SymbolId>() : grammar.rhs(other))
            elsewhere[symbol] = 1;
    }
    if (!std::ranges::all_of(rhs, [&](SymbolId symbol) { return elsewhere[symbol] != 0; })) return false;

    BareRules rest = bare_rules(grammar, Recovery::kept);
    rest.start = lhs;
    rest.rules.erase(std::ranges::find_if(
        rest.rules, [&](const BareRule& one) { return one.lhs == lhs && std::ranges::equal(one.rhs, rhs); }));
    BareGrammar others(rest);
    return others.shortest(lhs) != endless_length && Recogniser(std::move(others)).derives(lhs, rhs);
}

}  // namespace

std::set<StateId> states_below(const PredecessorIndex& predecessors, StateId top, std::size_t depth) {
    std::set<StateId> states{top};
    for (; depth > 0; --depth) {
        for (const StateId state : std::exchange(states, {}))
            states.insert(predecessors.of(state).begin(), predecessors.of(state).end());
    }
    return states;
}

InlinePlaces return_places(const LrTable& table, const std::vector<Conflict>& conflicts, Recursion recursion) {
    const Grammar& grammar = table.grammar();
    const PredecessorIndex predecessors(table);
    std::set<std::pair<StateId, RuleId>> seen;
    InlinePlaces places;
    for (const Conflict& conflict : conflicts) {
        for (const Action& action : conflict.actions) {
            if (!action.rule.valid() || action.rule == Grammar::start_rule) continue;
            const SymbolId symbol = grammar.lhs(action.rule);
            if (recursion == Recursion::passed_over && refers_to_itself(grammar, symbol)) continue;
            if (!seen.emplace(conflict.state, action.rule).second) continue;
            std::set<StateId> targets;
            for (const StateId below : states_below(predecessors, conflict.state, grammar.rhs(action.rule).size()))
                targets.insert(table.successor(below, symbol));
            targets.erase(StateId());
            for (const StateId target : targets) {
                for (const ItemId moved : table.automaton().kernel(target)) {
                    if (grammar.lhs(grammar.rule_of(moved)) != symbol) places[symbol].insert(moved.previous());
                }
            }
        }
    }
    return places;
}

std::optional<RuleChange> inlining(const EditableGrammar& file, const InlinePlaces& places) {
    std::set<ItemId> all;
    std::vector<std::string> names;
    bool optional = true;
    for (const auto& [symbol, uses] : with_readers_below(file, places)) {
        all.insert(uses.begin(), uses.end());
        names.push_back(file.grammar().name(symbol));
        optional = optional && file.grammar().nullable(symbol);
    }
    EditNotes notes;
    auto edits = inline_at(file, all, &notes);
    if (!edits) return std::nullopt;
    const char* verb = optional ? "Write out the optional" : "Inline";
    return RuleChange{fmt::format("{} {} in {}", verb, listed(names), counted(all.size(), "place")), std::move(*edits),
                      std::move(notes)};
}

std::optional<RuleChange> filling_list(const EditableGrammar& file, const std::vector<Conflict>& conflicts) {
    const Grammar& grammar = file.grammar();
    for (const Conflict& conflict : conflicts) {
        for (const Action& action : conflict.actions) {
            if (!action.rule.valid() || !grammar.rhs(action.rule).empty() ||
                !refers_to_itself(grammar, grammar.lhs(action.rule)))
                continue;
            EditNotes notes;
            if (auto edits = pull_out_rule(file, action.rule, &notes)) {
                return RuleChange{fmt::format("Write out the empty case of {}", grammar.name(grammar.lhs(action.rule))),
                                  std::move(*edits), std::move(notes)};
            }
        }
    }
    return std::nullopt;
}

std::optional<RuleChange> pulling_out(const EditableGrammar& file, RuleId rule) {
    EditNotes notes;
    auto edits = pull_out_rule(file, rule, &notes);
    if (!edits) return std::nullopt;
    return RuleChange{"Inline the rule " + rule_text(file.grammar(), rule), std::move(*edits), std::move(notes)};
}

std::optional<RuleChange> dropping(const EditableGrammar& file, RuleId rule, bool is_dead) {
    if (!is_redundant(file.grammar(), rule)) return std::nullopt;
    EditNotes notes;
    auto edits = is_dead ? drop_dead_rules(file, {rule}, &notes) : drop_rule(file, rule, &notes);
    if (!edits) return std::nullopt;
    return RuleChange{"Drop the rule " + rule_text(file.grammar(), rule), std::move(*edits), std::move(notes)};
}

std::optional<RuleChange> merging(const EditableGrammar& file, const std::vector<Conflict>& conflicts) {
    const Grammar& grammar = file.grammar();
    for (const Conflict& conflict : conflicts) {
        if (conflict.has_shift()) continue;
        const SymbolId kept = grammar.lhs(conflict.actions.front().rule);
        const SymbolId twin = grammar.lhs(conflict.actions.back().rule);
        EditNotes notes;
        if (auto edits = merge_twins(file, kept, twin, &notes))
            return RuleChange{fmt::format("Merge {} into {}", grammar.name(twin), grammar.name(kept)),
                              std::move(*edits), std::move(notes)};
    }
    return std::nullopt;
}

std::optional<RuleChange> dropping_dead(const EditableGrammar& file, const std::set<RuleId>& rules) {
    EditNotes notes;
    auto edits = rules.empty() ? std::nullopt : drop_dead_rules(file, rules, &notes);
    if (!edits) return std::nullopt;
    const std::string title =
        rules.size() == 1
            ? fmt::format("Drop the rule {}, which no input uses", rule_text(file.grammar(), *rules.begin()))
            : fmt::format("Drop {} that no input uses", counted(rules.size(), "rule"));
    return RuleChange{title, std::move(*edits), std::move(notes)};
}

std::optional<RuleChange> guarding(const EditableGrammar& file, ItemId place, SymbolId kept_out) {
    const Grammar& grammar = file.grammar();
    std::string word = ascii_lower(grammar.name(kept_out));
    std::erase_if(word, [](char letter) { return !notation::is_ascii(letter) || !notation::is_word(letter); });
    EditNotes notes;
    auto edits = insert_marker(file, place, word.empty() ? "guard" : "not_" + word, &notes);
    if (!edits) return std::nullopt;
    return RuleChange{fmt::format("Keep {} from beginning with {} in {}", grammar.name(grammar.after_dot(place)),
                                  display_name(grammar, kept_out), rule_text(grammar, grammar.rule_of(place))),
                      std::move(*edits), std::move(notes)};
}

}  // namespace viable
