// The lines of the token table that supply what a scanner's file does not show:
//
//     keywords kwlist.h               every "text" and TOKEN that stand side by side in that file
//     "select" -> SELECT              one keyword
//     NOT before IN LIKE -> NOT_LA    a rewrite by the next token; without "before", always
//     rule {ident} -> return NAME;    in place of the action of the rule with this pattern
#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "core/grammar/grammar.hpp"
#include "core/notation/common/code_tokens.hpp"
#include "core/scan/lex/lex_file.hpp"

namespace viable {

// All that a scanner is made from, beside the grammar and the table's patterns.
struct ScannerSetup {
    LexFilePtr file;  // may be null
    std::vector<std::string> lines;
    std::map<std::string, std::string> keyword_files;  // their texts, by their names in the lines
    std::vector<std::string> token_prefixes;           // that the generated code puts before a token's name
    bool reads_unicode_escapes = false;
    std::map<std::uint32_t, std::string> token_numbers;
};

// The file that a line names; empty if it is another kind of line.
std::string keyword_file_of(std::string_view line);

using Keywords = std::map<std::string, SymbolId, std::less<>>;

class TokenLines {
public:
    // A line that cannot be used gets a warning. Keeps no reference.
    TokenLines(const Grammar& grammar, const ScannerSetup& setup, Diagnostics& diagnostics);

    // As code calls it, perhaps with a prefix; none if there is no such terminal.
    SymbolId terminal_called(std::string_view name) const;
    // Adds each pair such as {"if", IF} or KEYWORD(IF, "if").
    void gather_keywords(const std::vector<notation::CodeToken>& code, Keywords& found) const;

    const std::map<std::uint32_t, SymbolId>& numbered() const { return numbered_; }
    const Keywords& keywords() const { return keywords_; }
    // By the pattern, as the scanner's file writes it.
    const std::map<std::string, std::string, std::less<>>& actions() const { return actions_; }
    SymbolId rewritten(SymbolId token, SymbolId next) const;
    bool is_rewritten_to(SymbolId token) const;

private:
    struct Rewrite {
        SymbolId token;
        std::vector<SymbolId> before;
        SymbolId result;
    };

    void read(std::string_view line, const Grammar& grammar, const ScannerSetup& setup);

    Keywords by_name_;
    std::map<std::uint32_t, SymbolId> numbered_;

    std::vector<std::string> prefixes_;
    Keywords keywords_;
    std::map<std::string, std::string, std::less<>> actions_;
    std::vector<Rewrite> rewrites_;
};

}  // namespace viable
