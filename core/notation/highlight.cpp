#include "core/notation/highlight.hpp"

#include <algorithm>

#include "core/notation/common/lexical.hpp"
#include "core/notation/common/textbook.hpp"

#include "core/notation/common/mapped_text.hpp"

namespace viable {
namespace {

using namespace notation;

// Each with a space on both sides.
std::string_view keywords_of(Format format) {
    switch (format) {
        case Format::cup:
            return " package import static class action parser code init scan with terminal non nonterminal precedence "
                   "left right nonassoc start ";
        case Format::javacc:
            return " options PARSER_BEGIN PARSER_END TOKEN SKIP MORE SPECIAL_TOKEN IGNORE_CASE LOOKAHEAD JAVACODE "
                   "TOKEN_MGR_DECLS EOF void try catch finally throws ";
        case Format::bobs:
            return " OPTIONS METASYMBOLS M1 M2 M3 M4 STRINGCH GOALSYMBOL COMMENT EMPTY NAME KONST STRING ERROR ";
        case Format::yacco: return " fsm terminals rules AD lhs ";
        default: return " ε ϵ λ ";
    }
}

class Highlighter {
public:
    Highlighter(std::string_view text, Format format)
        : text_(text), format_(format), comments_(comment_syntax(format)) {}

    std::vector<Highlight> run() && {
        while (at_ = skip_while(text_, at_, is_space), at_ < text_.size()) {
            if (!(take_comment() || take_special() || take_literal() || take_word())) take(punctuation, at_ + 1);
        }
        return std::move(found_);
    }

private:
    using enum HighlightKind;

    bool sees(std::string_view wanted) const { return !wanted.empty() && text_at(text_, at_, wanted); }
    bool take(HighlightKind kind, std::size_t end) {
        end = std::min(end, text_.size());
        found_.push_back({make_span(at_, end), kind});
        at_ = end;
        return true;
    }
    bool take_if_closed(HighlightKind kind, std::size_t end) { return end != nowhere && take(kind, end); }
    std::string_view previous() const { return found_.empty() ? "" : slice(text_, found_.back().span); }
    bool is_textbook() const { return format_ == Format::bnf || format_ == Format::ebnf || format_ == Format::oopg; }

    bool take_comment() {
        if (sees(comments_.open)) return take(comment, past(text_, at_ + comments_.open.size(), comments_.close));
        if (format_ == Format::ebnf && sees("/*")) return take(comment, past(text_, at_ + 2, "*/"));
        const bool hash = sees("#") && is_textbook() && format_ != Format::oopg &&
                          (at_ == 0 || is_space(text_[at_ - 1])) && !sees("#x");
        const bool slashes = sees("//") && !comments_.line.empty();
        return (hash || slashes) && take(comment, line_end(text_, at_));
    }

    bool take_special() {
        if (sees("%") && is_letter(char_at(text_, at_ + 1)) && format_ != Format::bobs) {
            if (sees("%token") || sees("%skip")) patterns_until_ = line_end(text_, at_);
            return take(directive, skip_while(text_, at_ + 1, [](char c) { return is_word(c) || c == '-'; }));
        }
        switch (format_) {
            case Format::yacc: return yacc();
            case Format::lemon:
                return (sees("{") && take(code, code_end(text_, at_))) || (sees("::=") && arrow(at_ + 3));
            case Format::cup:
                return (sees("{:") && take(code, past(text_, at_ + 2, ":}"))) || (sees("::=") && arrow(at_ + 3));
            case Format::javacc: return javacc();
            case Format::yacco: return yacco();
            case Format::xml: return xml();
            case Format::bobs: return bobs();
            default: return textbook();
        }
    }

    // The name before an arrow is a left side.
    bool arrow(std::size_t end) {
        auto name = found_.rbegin();
        if (format_ == Format::lemon && previous() == ")" && found_.size() > 3) name += 3;
        if (name != found_.rend() && name->kind == symbol && (!is_textbook() || starts_rule(name->span.begin)))
            name->kind = left_side;
        return take(punctuation, end);
    }
    bool starts_rule(std::size_t at) const {
        while (at > 0 && text_[at - 1] != '\n' &&
               (is_digit(text_[at - 1]) || std::string_view(" \t.()[]").find(text_[at - 1]) != nowhere))
            --at;
        return at == 0 || text_[at - 1] == '\n';
    }

    bool textbook() {
        if (sees("/") && at_ < patterns_until_)
            return take(pattern, std::min(pattern_end(text_, at_), patterns_until_));
        if (const std::size_t end = arrow_end(text_, at_); end > at_) return arrow(end);
        if (format_ == Format::ebnf && sees("=")) return arrow(at_ + 1);
        return take_if_closed(symbol, angle_name_end(text_, at_));
    }

    bool yacc() {
        if (sees("%%"))
            return take(directive, at_ + 2) && (++sections_ < 2 || at_ == text_.size() || take(code, nowhere));
        if (sees("%{")) return take(code, past(text_, at_ + 2, "%}"));
        if (sees("{")) return take(code, code_end(text_, at_));
        if (sees(":")) return arrow(at_ + 1);
        return sees("<") && take_if_closed(type, angle_name_end(text_, at_));
    }

    bool javacc() {
        if (sees(")") && found_.size() > 2 && slice(text_, found_.end()[-3].span) == "PARSER_BEGIN") {
            take(punctuation, at_ + 1);
            return sees("PARSER_END") || at_ == text_.size() || take(code, text_.find("PARSER_END", at_));
        }
        if (sees("}") && depth_ > 0) --depth_;
        if (sees("(") && depth_ == 0 && !found_.empty() && found_.back().kind == symbol) {
            found_.back().kind = left_side;
            declarations_follow_ = true;
        }
        if (sees("TOKEN_MGR_DECLS")) declarations_follow_ = true;
        if (!sees("{")) return false;
        if (depth_ > 0 || std::exchange(declarations_follow_, false)) return take(code, code_end(text_, at_));
        ++depth_;
        return false;
    }

    bool yacco() {
        if (sees("@") && begins_line(text_, at_)) return take(directive, line_end(text_, at_));
        if (sees("$")) return take(previous() == ";" || previous() == "{" ? left_side : symbol, word_end(at_ + 1));
        const std::string_view name = text_.substr(at_, word_end(at_) - at_);
        const bool opens_code = name.starts_with("user-") || name.starts_with("rhs-") ||
                                name.ends_with("constructor") || name == "destructor" ||
                                (name == "op" && (previous() == "{" || previous() == "***"));
        if (opens_code) {
            take(directive, at_ + name.size());
            return sees("***") || at_ == text_.size() || take(code, text_.find("***", at_));
        }
        if (sees("***")) return take(punctuation, at_ + 3);
        return name.find('-') != nowhere && take(directive, at_ + name.size());
    }

    bool xml() {
        if (sees("<")) {
            in_tag_ = true;
            return take(directive, word_end(at_ + (sees("</") || sees("<?") || sees("<!") ? 2 : 1)));
        }
        if (!in_tag_) return take(symbol, text_.find('<', at_));
        if (sees(">") || sees("/>") || sees("?>")) {
            in_tag_ = false;
            return take(directive, past(text_, at_, ">"));
        }
        if (is_quote(text_[at_])) return take(literal, past(text_, at_ + 1, text_.substr(at_, 1)));
        return is_word(text_[at_]) && take(type, word_end(at_));
    }

    bool bobs() {
        if (previous() == "=" && found_.size() > 1 && found_.end()[-2].kind == directive) {
            if (slice(text_, found_.end()[-2].span) == "M3") name_mark_ = text_[at_];
            if (!is_word(text_[at_]) && text_[found_.end()[-2].span.begin] != 'G') return take(literal, at_ + 1);
        }
        if (text_[at_] != name_mark_) return false;
        const std::size_t close = skip_while(text_, at_ + 1, [&](char c) { return c != name_mark_ && c != '\n'; });
        return char_at(text_, close) == name_mark_ && take(left_side, close + 1);
    }

    bool take_literal() {
        if (!is_quote(text_[at_]) || format_ == Format::bobs || format_ == Format::oopg) return false;
        return take_if_closed(literal, is_textbook() ? loose_literal_end(text_, at_) : quoted_end(text_, at_));
    }

    std::size_t word_end(std::size_t at) const {
        const bool hyphens = format_ != Format::javacc && format_ != Format::cup && format_ != Format::lemon;
        for (; at < text_.size() && !(is_textbook() && arrow_end(text_, at) > at); ++at) {
            const char c = text_[at];
            const bool joins = (c == '-' && hyphens) || (c == '.' && format_ == Format::yacc);
            if (!is_word(c) && !(joins && at > at_ && is_word(char_at(text_, at + 1))) &&
                !(c == '\'' && format_ == Format::bnf && at > at_))
                break;
        }
        return at;
    }

    bool take_word() {
        const std::size_t end = word_end(at_);
        if (end == at_) return false;
        const std::string name(text_.substr(at_, end - at_));
        if (keywords_of(format_).find(' ' + name + ' ') != nowhere) return take(directive, end);
        return take(std::all_of(name.begin(), name.end(), is_digit) ? number : symbol, end);
    }

    std::string_view text_;
    Format format_;
    CommentSyntax comments_;
    std::vector<Highlight> found_;
    std::size_t at_ = 0;
    std::size_t patterns_until_ = 0;
    std::size_t sections_ = 0;
    std::size_t depth_ = 0;
    bool declarations_follow_ = false;
    bool in_tag_ = false;
    char name_mark_ = '<';
};

}  // namespace

std::vector<Highlight> highlight(std::string_view text, Format format) {
    const std::optional<MappedText> plain = without_typography(text);
    std::vector<Highlight> found = Highlighter(plain ? plain->text() : text, format).run();
    if (!plain) return found;
    std::uint32_t covered = 0;
    for (Highlight& one : found) {
        const Span span = plain->original(one.span);
        one.span = {std::max(span.begin, covered), span.end};
        covered = span.end;
    }
    return found;
}

CommentSyntax comment_syntax(Format format) {
    switch (format) {
        case Format::bnf: return {"#"};
        case Format::ebnf: return {"//", "(*", "*)"};
        case Format::xml: return {"", "<!--", "-->"};
        case Format::bobs:
        case Format::oopg: return {};
        default: return {"//", "/*", "*/"};
    }
}

}  // namespace viable
