// A scanner's file joined to a grammar: its DFA, and what its actions return. Immutable.
#pragma once

#include "core/scan/code/action_follower.hpp"
#include "core/scan/dfa.hpp"
#include "core/scan/token_lines.hpp"
#include "core/scan/token_stream.hpp"

namespace viable {

class LexProgram {
public:
    // Adds what is wrong in the grammar's file to `of_grammar`. Throws LimitExceeded.
    LexProgram(GrammarPtr grammar, LexFilePtr file, const TokenTable& table, std::shared_ptr<const TokenLines> lines,
               Diagnostics& of_grammar, Control control);

    const LexFile& file() const { return *file_; }
    // With a rule for each of the file's, in its order.
    const Lexicon& lexicon() const { return lexicon_; }
    const Dfa& dfa() const { return dfa_; }
    // With spans in the scanner's file.
    const Diagnostics& diagnostics() const { return diagnostics_; }
    // The rules that return it, as far as that can be seen, by their places in the file's.
    const std::vector<std::uint32_t>& rules_of(SymbolId terminal) const { return returned_by_[terminal]; }
    // A keyword's text, if a list or its name gives one.
    std::string keyword_text(SymbolId terminal) const;

    // Without the end of input.
    void scan(std::string_view text, TokenStream& stream, Control control) const;

private:
    class Run;
    class Checker;
    struct Rule {
        code::CodeId action;
        bool is_supplied = false;   // by the token table
        bool ignores_case = false;  // when it looks a keyword up
        std::optional<Dfa> head;    // both only with trailing context
        std::optional<Dfa> tail;
    };
    // What is made of the endings of an action.
    struct Decision {
        std::size_t ending = 0;
        std::vector<SymbolId> candidates;  // empty for text that is no token, and where nothing is returned
        bool is_spelt_like = false;
        bool is_unclear = false;
    };

    void read_code();
    void build_dfa(std::vector<RuleFate>& fates, Control control);
    void find_keywords();
    void read_table(const TokenTable& table);
    std::uint32_t mode_of(std::uint32_t condition, bool at_line_start) const {
        return condition + (at_line_start && has_anchors_ ? static_cast<std::uint32_t>(file_->conditions.size()) : 0);
    }

    // In lex_decision.cpp.
    SymbolId terminal_of(std::int64_t number) const;
    void decide(const Rule& rule, std::span<const code::Ending> endings, std::string_view text,
                Decision& decision) const;
    bool add_keyword(const Rule& rule, std::string_view text, Decision& decision) const;
    SymbolId by_table(std::string_view text, bool is_open) const;

    GrammarPtr grammar_;
    LexFilePtr file_;
    std::shared_ptr<const TokenLines> lines_;
    code::CodeTree code_;
    std::vector<Rule> rules_;
    Rule first_entry_;  // YY_USER_INIT
    Rule entry_;        // the code before the first rule

    std::vector<std::uint32_t> end_rules_;  // by start condition; Dfa::none if it has none
    bool has_anchors_ = false;
    Lexicon lexicon_;
    Dfa dfa_;
    Diagnostics diagnostics_;

    std::map<char32_t, SymbolId> characters_;  // and the tokens that the grammar gives a number
    IdVector<SymbolId, char> is_fault_;        // a token that stands for an error
    IdVector<SymbolId, std::vector<std::uint32_t>> returned_by_;
    Keywords listed_;                // in the file's own code
    Keywords spelt_;                 // the terminals that no action names, by the text that they suggest
    std::vector<SymbolId> unnamed_;  // those that an unknown value may be, if it is no keyword
    struct TablePattern {
        SymbolId terminal;
        Dfa dfa;
        bool is_named = false;  // by some action
    };
    std::vector<TablePattern> table_;
};

}  // namespace viable
