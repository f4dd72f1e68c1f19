// What reading a Flex file and a JFlex file have in common: start conditions, and the rules.
#pragma once

#include "core/scan/lex/lex_pattern.hpp"

namespace viable {

class LexReader {
public:
    LexReader(std::shared_ptr<const Source> source, bool is_jflex);
    LexFile read() &&;

private:
    // In flex_declarations.cpp and jflex_declarations.cpp. Each goes up to and past the "%%" before the rules.
    void read_flex_declarations();
    void read_flex_directive();
    void read_jflex_declarations();
    void read_jflex_directive();

    void read_rules();
    bool read_flex_code(std::vector<Span>& code);
    void read_rule();
    std::vector<std::uint32_t> read_conditions();
    Span read_action();
    void give_rules_their_conditions();

    bool sees(std::string_view text) const;
    bool at_end() const { return at_ >= text_.size(); }
    Span take_until(std::size_t end, SyntaxKind kind);
    Span take_closed(std::string_view opener, std::string_view closer, SyntaxKind kind);
    void next_line();
    // Those on the rest of the line, before any comment.
    std::vector<std::string_view> words();
    void declare_conditions(bool are_exclusive);
    void error(Span span, std::string message, std::string code = "syntax");

    std::string_view text_;
    LexFile file_;
    LexPatternReader patterns_;
    std::size_t at_ = 0;
    std::vector<bool> is_exclusive_;
    std::vector<std::vector<std::uint32_t>> scopes_;  // the conditions of each open "<A,B>{", and of those around it
    std::size_t first_without_action_ = 0;
    Span end_action_;  // JFlex's %eofval
};

}  // namespace viable
