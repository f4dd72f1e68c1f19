#include "core/teach/textbook.hpp"

#include <fmt/core.h>

#include "core/grammar/display.hpp"
#include "core/support/control.hpp"
#include "core/support/text.hpp"

namespace viable::teach {

GrammarPtr in_textbook_form(const GrammarPtr& grammar) {
    if (grammar->item_count() > most_items) {
        throw LimitExceeded(fmt::format("the grammar has {}, past the limit of {} for steps and exercises",
                                        counted(grammar->item_count(), "item"), with_commas(most_items)));
    }
    if (!grammar->productive(grammar->start_symbol())) throw Failure("the start symbol derives no sentence");
    if (grammar->convention() == Convention::textbook) return grammar;
    Draft draft = grammar->draft();
    draft.convention = Convention::textbook;
    return std::make_shared<const Grammar>(std::move(draft));
}

RuleId original_rule(const Grammar& original, RuleId rule) {
    if (!rule.valid() || rule == Grammar::start_rule) return rule;
    for (const RuleId candidate : original.rules()) {
        if (&original.written(candidate) == &original.draft().rules[rule.value - 1]) return candidate;
    }
    return {};
}

std::vector<SymbolId> table_terminals(const Grammar& grammar) {
    std::vector<SymbolId> tokens;
    for (const SymbolId token : grammar.terminals()) {
        if (token != Grammar::end_symbol && grammar.useful(token)) tokens.push_back(token);
    }
    tokens.push_back(Grammar::end_symbol);
    return tokens;
}

std::string tokens_phrase(const Grammar& grammar, const Tokens& tokens) {
    std::vector<SymbolId> members(tokens.begin(), tokens.end());
    if (tokens.contains(Grammar::end_symbol)) std::rotate(members.begin(), members.begin() + 1, members.end());
    return listed(display_names(grammar, members));
}

std::string rule_phrase(const Grammar& grammar, RuleId rule) {
    return fmt::format("rule {}, {}", rule.value, rule_text(grammar, rule));
}

}  // namespace viable::teach
