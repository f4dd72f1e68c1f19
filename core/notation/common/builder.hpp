// Collects the symbols and rules of a notation that numbers them in the order written.
#pragma once

#include <deque>
#include <set>
#include <string>
#include <string_view>

#include "core/grammar/draft.hpp"
#include "core/notation/common/name_table.hpp"
#include "core/notation/common/problems.hpp"

namespace viable::notation {

class DraftBuilder {
public:
    explicit DraftBuilder(Problems& problems) : problems_(&problems) {}

    Draft& draft() { return draft_; }
    Problems& problems() { return *problems_; }
    SymbolInfo& operator[](DraftSymbolId id) { return draft_.symbols[id]; }

    DraftSymbolId find(std::string_view name) const { return DraftSymbolId(names_.find(name)); }
    // A new symbol is a terminal until it is defined.
    DraftSymbolId symbol(std::string_view name, Span span);
    // All spellings of one text are one terminal, which is named by the first.
    DraftSymbolId literal(std::string_view spelling, std::string_view text, Span span);
    DraftSymbolId declare(std::string_view name, Span span);
    // Makes it a nonterminal; reports a declared terminal.
    DraftSymbolId define(std::string_view name, Span span);
    // `from` becomes another spelling of `into` when the draft is finished.
    void join(DraftSymbolId from, DraftSymbolId into);
    // An undeclared terminal written both bare and in quotes is one terminal.
    void join_bare_and_quoted();
    // Leaves a nonterminal that no rule mentions out of the draft.
    void discard(DraftSymbolId symbol) { discarded_.insert(symbol); }
    // Nonterminals, too, stay in the order in which they were added.
    void keep_order() { keeps_order_ = true; }

    // Opens the next level, for the symbols that follow.
    void add_level(Associativity associativity, Span keyword);
    void give_precedence(DraftSymbolId symbol, Span span);

    void add_rule(DraftRule rule);
    void append(DraftRule& rule, DraftSymbolId symbol, Span span);
    void add_pattern(TokenPattern pattern);
    // Makes a terminal named "error" the one for recovery.
    void mark_error_terminal();

    // Reports the terminals in use that were never declared.
    void report_undeclared(std::string_view advice);
    // Reports a start symbol without rules. Terminals keep their order; nonterminals take that of their first rules.
    Draft finish();

private:
    DraftSymbolId add(std::string_view name, Span span);
    // The symbol that it is a spelling of, or itself.
    DraftSymbolId representative(DraftSymbolId symbol);
    std::vector<std::string_view> names_if(bool (*wanted)(const SymbolInfo&)) const;

    Problems* problems_;
    Draft draft_;
    NameTable names_;
    NameTable literals_;
    std::deque<std::string> keys_;
    IdVector<DraftSymbolId, DraftSymbolId> joined_;
    std::set<DraftSymbolId> discarded_;
    std::size_t rule_symbols_ = 0;
    bool keeps_order_ = false;
};

}  // namespace viable::notation
