// The first two sections of a JFlex file.
#include "core/notation/common/lexical.hpp"
#include "core/scan/lex/lex_reader.hpp"

namespace viable {

void LexReader::read_jflex_declarations() {
    const std::size_t first = sees("%%") ? 0 : text_.find("\n%%");
    take_until(first == 0 || first == notation::nowhere ? first : first + 1, SyntaxKind::code);
    take_until(at_ + 2, SyntaxKind::keyword);
    for (next_line(), at_ = notation::skip_blanks(text_, at_); !sees("%%"); at_ = notation::skip_blanks(text_, at_)) {
        if (at_end()) return error(make_span(at_, at_), "a JFlex file needs two lines %% before its rules");
        const std::size_t name_end = notation::skip_while(text_, at_, notation::is_word);
        const std::size_t sign = notation::skip_blanks(text_, name_end);
        if (sees("%")) {
            read_jflex_directive();
        } else if (name_end > at_ && notation::char_at(text_, sign) == '=') {
            const std::string name(notation::slice(text_, take_until(name_end, SyntaxKind::left_side)));
            at_ = sign + 1;
            patterns_.definitions[name] = take_until(patterns_.definition_end(at_), SyntaxKind::pattern);
        } else if (!notation::at_line_end(text_, at_) && !sees("/*") && !sees("//")) {
            error(make_span(at_, notation::line_end(text_, at_)), "a macro, an option or %% is expected here");
        }
        next_line();
    }
    take_until(at_ + 2, SyntaxKind::keyword);
    next_line();
}

void LexReader::read_jflex_directive() {
    const std::size_t end = notation::skip_while(text_, at_ + 1, notation::is_word);
    const std::string name(text_.substr(at_, end - at_));
    if (notation::char_at(text_, end) == '{') {
        const Span code = take_closed(name + '{', name + '}', SyntaxKind::code);
        if (name == "%") file_.prologue.push_back(code);
        if (name == "%eofval") end_action_ = code;
        return;
    }
    const Span span = take_until(end, SyntaxKind::keyword);
    if (name == "%include") error(span, "%include is not followed; put that file's text in its place");
    if (name == "%caseless" || name == "%ignorecase") file_.ignores_case = true;
    if (name == "%standalone") file_.echoes = true;
    if (name == "%s" || name == "%x" || name.starts_with("%state") || name.starts_with("%xstate"))
        return declare_conditions(name[1] == 'x');
    words();
}

}  // namespace viable
