// From the endings of an action to the token that the parser is offered.
#include <algorithm>

#include "core/scan/lex/lex_program.hpp"
#include "core/support/text.hpp"

namespace viable {

SymbolId LexProgram::terminal_of(std::int64_t number) const {
    if (number <= 0) return Grammar::end_symbol;
    if (number >= code::first_token_number) {
        const SymbolId terminal(static_cast<std::size_t>(number - code::first_token_number));
        return grammar_->is_terminal(terminal) && terminal != grammar_->error_symbol() ? terminal : SymbolId();
    }
    const auto found = characters_.find(static_cast<char32_t>(number));
    return found == characters_.end() ? SymbolId() : found->second;
}

// A pattern of the table settles an open token, and takes from any rule for a terminal that the scanner never names.
SymbolId LexProgram::by_table(std::string_view text, bool is_open) const {
    for (const TablePattern& pattern : table_) {
        if ((is_open || !pattern.is_named) && pattern.dfa.rule_for(text) != Dfa::none) return pattern.terminal;
    }
    return {};
}

// True if that settles it.
bool LexProgram::add_keyword(const Rule& rule, std::string_view text, Decision& decision) const {
    const std::string lower = ascii_lower(text);
    for (const Keywords* list : {&lines_->keywords(), &listed_}) {
        auto found = list->find(text);
        if (found == list->end() && rule.ignores_case) found = list->find(lower);
        if (found == list->end() && rule.ignores_case) found = list->find(ascii_upper(text));
        if (found == list->end()) continue;
        decision.candidates.assign(1, found->second);
        return true;
    }
    const auto found = spelt_.find(lower);
    if (found == spelt_.end()) return false;
    decision.is_spelt_like = true;
    decision.candidates.assign(1, found->second);
    // Where case counts, "If" is more likely a name.
    return rule.ignores_case || lower == text;
}

void LexProgram::decide(const Rule& rule, std::span<const code::Ending> endings, std::string_view text,
                        Decision& decision) const {
    using Kind = code::Ending::Kind;
    // Where a condition is unknown, the input is more likely right than wrong.
    const auto is_sound = [&](const code::Ending& ending) {
        if (ending.kind != Kind::returns) return ending.kind == Kind::goes_on;
        if (!ending.value.is_number()) return ending.value.kind == code::Value::Kind::unknown;
        const SymbolId terminal = terminal_of(ending.value.number);
        return terminal.valid() && (endings.size() == 1 || is_fault_[terminal] == 0);
    };
    auto first = std::ranges::find_if(endings, is_sound);
    if (first == endings.end()) first = endings.begin();
    decision.ending = static_cast<std::size_t>(first - endings.begin());
    decision.candidates.clear();
    decision.is_spelt_like = false;
    decision.is_unclear = std::ranges::count(endings, Kind::unclear, &code::Ending::kind) > 0;
    if (endings.size() == 1 && first->kind == Kind::goes_on) return;
    const std::string_view matched = text.substr(first->place.begin, first->place.end - first->place.begin);

    const auto is_like_first = [&](const code::Ending& ending) {
        return &ending == &*first || (is_sound(ending) && ending.place == first->place);
    };
    const bool is_open = std::ranges::any_of(endings, [&](const code::Ending& ending) {
        return is_like_first(ending) && ending.kind == Kind::returns && ending.value.kind == code::Value::Kind::unknown;
    });
    if (is_open && add_keyword(rule, matched, decision)) return;
    const std::size_t keywords = decision.candidates.size();
    bool may_go_on = false;
    // The last "return" is the usual one.
    for (auto ending = endings.rbegin(); ending != endings.rend(); ++ending) {
        if (!is_like_first(*ending)) continue;
        may_go_on = may_go_on || ending->kind == Kind::goes_on;
        const SymbolId terminal =
            ending->kind == Kind::returns && ending->value.is_number() ? terminal_of(ending->value.number) : SymbolId();
        if (terminal.valid() && std::ranges::count(decision.candidates, terminal) == 0)
            decision.candidates.push_back(terminal);
    }
    if (is_open && decision.candidates.size() == keywords) {
        for (const SymbolId terminal : unnamed_) {
            if (std::ranges::count(decision.candidates, terminal) == 0) decision.candidates.push_back(terminal);
        }
    }
    // The end of input cannot be one choice among others. Where the text ends, it beats going on with another file.
    const bool is_at_end = first->place.begin == text.size();
    if (decision.candidates.size() > 1 || (may_go_on && !is_at_end))
        std::erase(decision.candidates, Grammar::end_symbol);
    if (may_go_on && std::ranges::count(decision.candidates, Grammar::end_symbol) > 0) return;
    if (may_go_on && decision.candidates.empty()) {
        decision.ending = std::ranges::find(endings, Kind::goes_on, &code::Ending::kind) - endings.begin();
        return;
    }
    if (may_go_on) decision.candidates.emplace_back();

    const auto keyword = lines_->keywords().find(matched);
    const SymbolId supplied = keyword != lines_->keywords().end()
                                  ? keyword->second
                                  : by_table(matched, is_open || decision.is_unclear || decision.candidates.size() > 1);
    if (supplied.valid()) decision = {decision.ending, {supplied}};
}

}  // namespace viable
