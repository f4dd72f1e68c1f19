// A Flex or JFlex file, as it is written. Its code is only found here; lex_program.hpp makes sense of it.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/support/diagnostic.hpp"
#include "core/syntax/token.hpp"

namespace viable {

// Its parts are in our own syntax of patterns.
struct LexPattern {
    std::string head;
    std::optional<std::string> tail;  // trailing context: it must follow, and is left in the input
    bool at_line_start = false;
    // Where neither part has a fixed length, Flex takes the longest head, whether or not the tail then matches.
    bool splits_loosely = false;
};

struct LexRule {
    Span span;          // of the pattern, with its start conditions
    Span pattern_span;  // without them
    Span action;
    std::vector<std::uint32_t> conditions;  // in which it is active
    std::optional<LexPattern> pattern;      // none for <<EOF>>
};

struct LexFile {
    std::shared_ptr<const Source> source;
    bool is_jflex = false;  // it reads characters; Flex reads bytes
    bool echoes = true;     // what no rule matches is passed over, and is no error
    bool ignores_case = false;
    std::vector<std::string> conditions;    // the first is where scanning starts
    std::vector<Span> declared_conditions;  // the names of all but that one
    std::vector<LexRule> rules;
    std::vector<Span> prologue;  // code before the rules
    std::vector<Span> entry;     // code that runs before each token
    Span epilogue;
    std::vector<SyntaxToken> tokens;  // for colours
    Diagnostics diagnostics;
};

using LexFilePtr = std::shared_ptr<const LexFile>;

// Reading never fails: a rule with an error is left out.
LexFilePtr read_lex_file(std::shared_ptr<const Source> source);

// By its suffix.
bool is_scanner_path(std::string_view path);
inline constexpr std::string_view scanner_suffixes = ".l .ll .lex .lpp .lxx .l++ .flex .jflex";

}  // namespace viable
