// The names in a scanner's file, and where they stand.
#pragma once

#include "core/scan/lex/lex_file.hpp"

namespace viable {

struct LexName {
    enum class Kind { pattern, condition };
    Kind kind = Kind::pattern;
    std::string name;
    Span pattern;
    std::vector<Span> places;  // in order; the first declares it
};

// Its named patterns, then its start conditions.
std::vector<LexName> lex_names(const LexFile& file);
// Those of its code, outside comments and strings.
std::vector<Span> words_in_code(const LexFile& file);

// Reads the result again, and throws Failure unless the scanner is still the same.
std::vector<TextEdit> rename_in_scanner(const LexFile& file, const LexName& name, const std::string& new_name);

}  // namespace viable
