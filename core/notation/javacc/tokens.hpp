// The token sections of a JavaCC file, and the regular expressions in its productions, as a scanner's patterns.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "core/notation/common/builder.hpp"
#include "core/notation/common/cursor.hpp"

namespace viable::notation {

class JavaccTokens {
public:
    JavaccTokens(Cursor& in, DraftBuilder& builder, SyntaxBuilder& syntax)
        : in_(&in), builder_(&builder), syntax_(&syntax) {}

    bool ignore_case = false;  // the IGNORE_CASE option
    bool own_scanner = false;  // the USER_TOKEN_MANAGER option, under which tokens need no definition

    bool sees_section() const;
    void read_section();
    // A string or "<...>" in a production. All sections must have been read.
    DraftSymbolId read_use();
    // Puts each reference's expression in its place, and adds the patterns to the draft.
    void finish();

private:
    struct Piece {
        std::string text;  // of a pattern, or a name
        Span reference;    // empty for a pattern
    };
    struct Definition {
        std::string name;
        Span name_span;
        bool is_private = false;
        std::vector<Piece> pieces;
        std::string literal;  // if the whole is one string
        Span literal_span;
        TokenPattern pattern;
    };

    // Stops the reading when the patterns are too large together.
    void count_pattern_bytes(std::size_t count, Span span);
    Definition read_expression();
    void read_pieces(Definition& definition);
    std::string read_character_list();
    char32_t read_character();
    DraftSymbolId add(Definition definition);
    void resolve(std::size_t first, std::vector<char>& progress);

    Cursor* in_;
    DraftBuilder* builder_;
    SyntaxBuilder* syntax_;
    std::vector<Definition> definitions_;
    std::map<std::string, std::size_t, std::less<>> named_;
    // The tokens of the default state that are one string; the second without its case.
    std::map<std::string, DraftSymbolId> exact_strings_;
    std::map<std::string, DraftSymbolId> caseless_strings_;
    std::size_t piece_count_ = 0;
    std::size_t pattern_bytes_ = 0;
    bool has_sections_ = false;
};

}  // namespace viable::notation
