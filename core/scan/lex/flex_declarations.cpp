// The first section of a Flex file.
#include "core/notation/common/lexical.hpp"
#include "core/scan/lex/lex_reader.hpp"
#include "core/support/text.hpp"

namespace viable {

// "%{ ... %}", or indented lines. False if neither starts here.
bool LexReader::read_flex_code(std::vector<Span>& code) {
    if (sees("%{")) {
        code.push_back(take_closed("%{", "%}", SyntaxKind::code));
        next_line();
        return true;
    }
    std::size_t end = at_;
    while (end < text_.size() && (text_[end] == ' ' || text_[end] == '\t')) {
        while (!notation::at_line_end(text_, end)) end = std::max(end + 1, notation::skip_code_literal(text_, end));
        ++end;
    }
    if (end == at_) return false;
    code.push_back(take_until(end, SyntaxKind::code));
    return true;
}

void LexReader::read_flex_declarations() {
    while (!sees("%%")) {
        if (at_end()) return error(make_span(at_, at_), "a scanner needs a line %% before its rules");
        if (read_flex_code(file_.prologue)) continue;
        const std::size_t name_end =
            notation::skip_while(text_, at_, [](char c) { return notation::is_word(c) || c == '-'; });
        if (sees("%top")) {
            const std::size_t open = notation::skip_blanks(text_, at_ + 4);
            const Span block = take_until(notation::code_end(text_, open), SyntaxKind::code);
            if (block.end > open + 1) file_.prologue.push_back(make_span(open + 1, block.end - 1));
        } else if (sees("%")) {
            read_flex_directive();
        } else if (name_end > at_) {
            const Span name = take_until(name_end, SyntaxKind::left_side);
            at_ = notation::skip_blanks(text_, at_);
            const Span pattern =
                take_until(at_ + notation::trimmed(notation::rest_of_line(text_, at_)).size(), SyntaxKind::pattern);
            if (pattern.empty()) error(name, "this name has no pattern after it");
            if (!pattern.empty()) patterns_.definitions[std::string(notation::slice(text_, name))] = pattern;
        } else if (!notation::at_line_end(text_, at_) && !sees("/*") && !sees("//") && !sees("#")) {
            error(make_span(at_, notation::line_end(text_, at_)), "a definition, an option or %% is expected here");
        }
        next_line();
    }
    take_until(at_ + 2, SyntaxKind::keyword);
    next_line();
}

void LexReader::read_flex_directive() {
    const Span span = take_until(notation::skip_while(text_, at_ + 1, notation::is_word), SyntaxKind::keyword);
    const std::string name = ascii_lower(notation::slice(text_, span));
    if (name.starts_with("%s") || name.starts_with("%x")) return declare_conditions(name[1] == 'x');
    for (std::string_view option : words()) {
        bool is_on = true;
        for (; option.starts_with("no"); option.remove_prefix(2)) is_on = !is_on;
        if (option == "caseless" || option == "case-insensitive") file_.ignores_case = is_on;
        if (option == "caseful" || option == "case-sensitive") file_.ignores_case = !is_on;
        if (option == "default") file_.echoes = is_on;
        if (option == "posix-compat" || option == "lex-compat") patterns_.counts_sequences = is_on;
    }
}

}  // namespace viable
