#include <fmt/core.h>

#include <algorithm>

#include "core/grammar/display.hpp"
#include "core/support/text.hpp"
#include "core/teach/keys/keys.hpp"
#include "core/teach/spelling/words.hpp"

namespace viable::teach {
namespace {

Member fact_member(const SetFacts& sets, const SetFact& fact, std::string text) {
    return {std::move(text), fmt::format("{} For example, {}.", sets.reason(fact), sets.derivation(fact)),
            sets.discovery_of(fact).rule};
}

std::string not_nullable_reason(const SetFacts& sets, SymbolId symbol) {
    const Grammar& grammar = sets.grammar();
    std::vector<std::string> obstacles;
    for (const RuleId rule : grammar.rules_of(symbol)) {
        const auto rhs = grammar.rhs(rule);
        const auto obstacle = std::ranges::find_if(rhs, [&](SymbolId member) { return !sets.nullable(member); });
        if (obstacle != rhs.end())
            obstacles.push_back(fmt::format("{} in rule {}", display_name(grammar, *obstacle), rule.value));
    }
    return fmt::format("Each rule of {} has a symbol that cannot derive ε: {}.", grammar.name(symbol),
                       listed(obstacles));
}

std::string rules_pointer(const std::set<RuleId>& rules) {
    std::vector<std::string> numbers;
    numbers.reserve(rules.size());
    for (const RuleId rule : rules) numbers.push_back(std::to_string(rule.value));
    return fmt::format("Look at rule{} {}.", rules.size() == 1 ? "" : "s", listed(numbers));
}

Key nullable_key(const SetFacts& sets, SymbolId symbol, const std::string& text) {
    const auto rules = sets.grammar().rules_of(symbol);
    Key key;
    key.right = {sets.nullable(symbol) ? fact_member(sets, {SetFact::Kind::nullable, symbol, {}}, "yes")
                                       : Member{"no", not_nullable_reason(sets, symbol)}};
    key.solution = key.right.front().text;
    key.method =
        "A nonterminal is nullable if one of its rules is empty, or has only nullable symbols. No terminal is "
        "nullable.";
    key.pointer = rules_pointer({rules.begin(), rules.end()});
    if (const auto answer = read_yes_or_no(text)) {
        key.given = {{*answer ? "yes" : "no"}};
    } else if (!plain_answer(text).empty()) {
        key.problem = "Answer yes or no.";
    }
    return key;
}

std::string outsider_reason(const SetFacts& sets, bool first, SymbolId owner, SymbolId member) {
    const Grammar& grammar = sets.grammar();
    const std::string& name = grammar.name(owner);
    if (!member.valid())
        return first ? not_nullable_reason(sets, owner) : "A FOLLOW set never holds ε; the end of the input is $.";
    const std::string token = display_name(grammar, member);
    if (grammar.is_nonterminal(member))
        return fmt::format("The set holds only terminals; use FIRST({}) in place of {}.", token, token);
    if (first) {
        return fmt::format("Nothing that {} derives starts with {}{}.", name, token,
                           sets.follow(owner).contains(member) ? ", though it can come after " + name : "");
    }
    if (member == Grammar::end_symbol) return fmt::format("The input never ends right after {}.", name);
    return fmt::format("No derivation from the start puts {} right after {}{}.", token, name,
                       sets.first(owner).contains(member) ? ", though it can start " + name : "");
}

}  // namespace

Key set_key(const KeyContext& context, const Question& question, const std::string& text) {
    const SetFacts& sets = *context.exercise.sets;
    const Grammar& grammar = sets.grammar();
    const SymbolId owner = grammar.find_symbol(question.row);
    if (question.part == Part::nullable) return nullable_key(sets, owner, text);

    const bool first = question.part == Part::first;
    const Tokens& tokens = first ? sets.first(owner) : sets.follow(owner);
    Key key;
    for (const SymbolId token : tokens)
        key.right.push_back(fact_member(sets, {first ? SetFact::Kind::first : SetFact::Kind::follow, owner, token},
                                        display_name(grammar, token)));
    if (tokens.contains(Grammar::end_symbol)) std::rotate(key.right.begin(), key.right.begin() + 1, key.right.end());
    if (first && sets.nullable(owner))
        key.right.push_back(fact_member(sets, {SetFact::Kind::nullable, owner, {}}, "ε"));
    std::set<RuleId> rules;
    for (const Member& member : key.right) {
        key.solution += (key.solution.empty() ? "" : " ") + member.text;
        rules.insert(member.rule);
    }
    if (key.right.empty()) key.solution = "∅";
    key.method = first ? "Take FIRST of the first symbol of each rule, and go on to the next symbol while the one "
                         "before is nullable."
                       : "Find the nonterminal on every right side. Take FIRST of what comes after it; if all of that "
                         "can derive ε, "
                         "add FOLLOW of the left side. The start symbol is followed by $.";
    key.pointer = fmt::format("The set has {}.{}", counted(key.right.size(), "member"),
                              rules.empty() ? "" : " " + rules_pointer(rules));

    const Spelled<SymbolId> spelled = context.spelling.set(text);
    for (const SymbolId member : spelled.members)
        key.given.push_back(
            {member.valid() ? display_name(grammar, member) : "ε", outsider_reason(sets, first, owner, member)});
    if (!spelled.unknown.empty()) key.problem = fmt::format("“{}” is not a symbol of the grammar.", spelled.unknown);
    return key;
}

}  // namespace viable::teach
