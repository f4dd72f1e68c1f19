#include <fmt/core.h>

#include <algorithm>

#include "core/grammar/display.hpp"
#include "core/support/text.hpp"
#include "core/teach/steps/recording.hpp"

namespace viable::teach {
namespace {

std::size_t row_of(const Grammar& grammar, SymbolId nonterminal) {
    return nonterminal.value - grammar.accept_symbol().next().value;
}

void nonterminal_rows(Recording& record) {
    for (const SymbolId symbol : record.grammar->nonterminals())
        record.board.rows.push_back({display_name(*record.grammar, symbol)});
}

// The fact that puts a token in FIRST of a right side; none if the token stands there itself.
SetFact first_fact(const SetFacts& sets, RuleId rule, SymbolId token) {
    for (const SymbolId symbol : sets.grammar().rhs(rule)) {
        if (symbol == token) break;
        if (sets.first(symbol).contains(token)) return {SetFact::Kind::first, symbol, token};
    }
    return {};
}

}  // namespace

void record_sets(Recording& record, SetFact::Kind kind) {
    using Kind = SetFact::Kind;
    const Grammar& grammar = *record.grammar;
    const SetFacts& sets = *record.sets;
    nonterminal_rows(record);
    record.board.columns = {kind == Kind::nullable ? "Nullable" : kind == Kind::first ? "FIRST" : "FOLLOW"};
    const char* aim = kind == Kind::nullable ? "A nonterminal is nullable if it can derive ε."
                      : kind == Kind::first  ? "FIRST(A) holds the terminals that can start what A derives."
                                             : "FOLLOW(A) holds the terminals that can come right after A.";
    record.record({fmt::format("{} Go through the rules again and again, until a whole pass adds nothing.", aim)});
    const auto add = [&](const SetFact& fact, std::string text) {
        record.enter({row_of(grammar, fact.nonterminal), 0, std::move(text), record.last_step(), {fact}});
    };
    std::size_t passes = 0;
    for (const Discovery& found : sets.discoveries(kind)) {
        passes = found.pass;
        record.record({fmt::format("Pass {}: {}", found.pass, sets.reason(kind, found)), found.rule});
        if (kind == Kind::nullable) add({kind, found.nonterminal, {}}, "yes");
        for (const SymbolId token : found.tokens) add({kind, found.nonterminal, token}, display_name(grammar, token));
    }
    if (kind == Kind::first) {
        for (const Discovery& found : sets.discoveries(Kind::nullable)) {
            record.record({fmt::format("FIRST({}) gets ε, because {}, can derive ε.",
                                       display_name(grammar, found.nonterminal), rule_phrase(grammar, found.rule)),
                           found.rule});
            add({Kind::nullable, found.nonterminal, {}}, "ε");
        }
    }
    const char* result = kind != Kind::nullable ? "the sets are complete"
                         : passes == 0          ? "no nonterminal is nullable"
                                                : "no other nonterminal is nullable";
    record.record({fmt::format("Pass {} adds nothing, so {}.", passes + 1, result)});
}

void record_ll_table(Recording& record) {
    const Grammar& grammar = *record.grammar;
    const SetFacts& sets = *record.sets;
    const auto columns = head_columns(record, table_terminals(grammar));
    nonterminal_rows(record);
    record.record(
        {"Enter each rule in the row of its left side, under every token that can come next when it is used."});
    std::map<std::pair<SymbolId, SymbolId>, std::size_t> filled;
    for (const RuleId rule : IdRange<RuleId>(1, grammar.rule_count())) {
        if (!grammar.useful(rule)) continue;
        const SymbolId lhs = grammar.lhs(rule);
        const auto enter = [&](const Tokens& tokens, const std::string& reason, bool by_follow) {
            if (tokens.empty()) return;
            Tokens clashes;
            for (const SymbolId token : tokens) {
                if (++filled[{lhs, token}] > 1) clashes.insert(token);
                const SetFact fact =
                    by_follow ? SetFact{SetFact::Kind::follow, lhs, token} : first_fact(sets, rule, token);
                record.enter({row_of(grammar, lhs),
                              columns[token],
                              rule_text(grammar, rule),
                              record.last_step().next(),
                              {fact}});
            }
            const std::string clash =
                clashes.empty() ? "" : ", which makes a conflict under " + tokens_phrase(grammar, clashes);
            record.record({fmt::format("Enter {}, under {}, {}{}.", rule_phrase(grammar, rule),
                                       tokens_phrase(grammar, tokens), reason, clash),
                           rule});
        };
        const Tokens first = sets.first_of_rest(grammar.first_item(rule));
        enter(first, fmt::format("from FIRST({})", symbols_text(grammar, grammar.rhs(rule))), false);
        if (!sets.rest_nullable(grammar.first_item(rule))) continue;
        Tokens follow = sets.follow(lhs);
        std::erase_if(follow, [&](SymbolId token) { return first.contains(token); });
        enter(follow, fmt::format("from FOLLOW({}), since the right side can derive ε", display_name(grammar, lhs)),
              true);
    }
    const auto conflicts =
        static_cast<std::size_t>(std::ranges::count_if(filled, [](const auto& cell) { return cell.second > 1; }));
    record.record({conflicts == 0 ? "No cell holds two rules, so the grammar is LL(1)."
                                  : fmt::format("The table has {}, so the grammar is not LL(1).",
                                                counted(conflicts, "conflict"))});
}

}  // namespace viable::teach
