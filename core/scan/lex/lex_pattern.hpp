// Translates the patterns of Flex and JFlex into our own.
#pragma once

#include <map>

#include "core/scan/lex/lex_file.hpp"
#include "core/support/character_set.hpp"

namespace viable {

// Thrown for a pattern that cannot be read.
struct LexFault {
    Diagnostic diagnostic;
};

class LexPatternReader {
public:
    LexPatternReader(std::string_view text, bool is_jflex) : text_(text), is_jflex_(is_jflex) {}

    // The named patterns, by the place of their text.
    std::map<std::string, Span, std::less<>> definitions;
    bool ignores_case = false;
    bool counts_sequences = false;  // as in POSIX, where ab{2} is abab

    // Reads the pattern of a rule, and moves `at` past it. Throws LexFault.
    LexPattern read(std::size_t& at);
    // The end of a JFlex definition that starts here, which may be some lines further on.
    std::size_t definition_end(std::size_t at) const;

private:
    // What "(?i:...)" and its like can change.
    struct Options {
        bool ignores_case = false;
        bool dot_takes_all = false;
        bool ignores_blanks = false;
    };
    class Definition;

    char peek(std::size_t ahead = 0) const;
    bool take(std::string_view text);
    [[noreturn]] void fail(std::string message, std::size_t begin, std::string code = "pattern") const;
    void pass_blanks();
    bool at_pattern_end();
    std::string_view name_in_braces() const;

    std::string alternatives();
    std::string sequence();
    std::string repeated();
    bool sees_count() const;
    std::string count();

    std::string atom();
    std::string group();
    std::string defined();
    std::string quoted();
    std::string one_of(const CharacterSet& set);

    // In lex_classes.cpp.
    char32_t character();
    char32_t escaped();
    CharacterSet with_cases(const CharacterSet& set) const;
    CharacterSet all_but(const CharacterSet& set) const;
    CharacterSet bracket();
    CharacterSet bracket_members();
    CharacterSet combined_brackets();
    std::optional<CharacterSet> named_class();
    CharacterSet category(std::string_view names);

    std::string_view text_;
    bool is_jflex_;
    std::size_t at_ = 0;
    std::size_t end_ = 0;
    std::size_t depth_ = 0;     // of brackets and definitions
    std::size_t prefixes_ = 0;  // JFlex's ! and ~ that are open

    std::size_t bytes_made_ = 0;
    Options options_;
    bool varies_ = false;  // in length, as Flex judges that
    std::vector<std::string_view> open_definitions_;
    std::map<std::string, CharacterSet, std::less<>> categories_;
};

// While it lives, the reader stands in the text of the definition whose name it stood at.
class LexPatternReader::Definition {
public:
    explicit Definition(LexPatternReader& reader);
    ~Definition();
    Definition(const Definition&) = delete;
    Definition& operator=(const Definition&) = delete;

private:
    LexPatternReader& reader_;
    std::size_t resume_;
    std::size_t end_;
};

}  // namespace viable
