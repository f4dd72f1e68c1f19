// Which scanner goes with a grammar, and the files that it is made from.
#pragma once

#include "core/scan/scanner.hpp"
#include "core/scan/token_lines.hpp"
#include "core/syntax/parser_traits.hpp"
#include "core/trace/companion.hpp"

namespace viable {

// Blank for a notation that has none.
ParserTraits parser_traits_of(const Syntax& syntax);

// In place of a scanner's path: the terminals' names and the token table make the tokens.
inline constexpr const char* no_scanner = "none";

struct ScannerChoice {
    std::string path;         // empty for none
    bool is_found = false;    // nobody chose it
    std::string passed_over;  // it would have been found, but for the .viable file
};
std::string passed_over_text(const ScannerChoice& choice);

// The one that the .viable file names. Else the Flex or JFlex file beside the grammar that returns its tokens, unless
// the grammar has patterns, or the .viable file has patterns or only texts, which were written without one.
ScannerChoice choose_scanner(const Syntax& syntax, const Grammar& grammar, const Companion& companion);

// The reverse: the grammar beside a scanner that would choose it. Null if there is none.
std::shared_ptr<const Source> grammar_of_scanner(const std::string& scanner_path, Control control = {});

// `scanner` may be null. Reads the lists of keywords that the token table names.
ScannerSetup scanner_setup(const Syntax& syntax, const Companion& companion, std::shared_ptr<const Source> scanner);

// Decoded. For a file that nobody asked for by name: it refuses what is not a regular file. Throws Failure.
std::shared_ptr<const Source> load_project_file(const std::string& path);
// Between a path and how the .viable file of that grammar writes it.
std::string path_from_grammar(const std::string& grammar_path, const std::string& written);
std::string written_for_grammar(const std::string& grammar_path, const std::string& path);

}  // namespace viable
