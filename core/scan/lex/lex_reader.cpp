#include "core/scan/lex/lex_reader.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/notation/common/lexical.hpp"
#include "core/support/text.hpp"

namespace viable {
namespace {

constexpr std::size_t most_lex_errors = 100;
constexpr std::size_t most_lex_conditions = 1'000;
constexpr std::size_t most_lex_rules = 20'000;

// Both use ".flex" and ".lex", but JFlex has its directives after the first "%%".
bool looks_like_jflex(const Source& source) {
    if (source.path().ends_with(".jflex")) return true;
    const std::string& text = source.text();
    const std::size_t first = text.starts_with("%%") ? 0 : text.find("\n%%");
    if (first == notation::nowhere) return false;
    const std::string_view middle = std::string_view(text).substr(first, text.find("\n%%", first + 1) - first);
    for (const char* word :
         {"class", "cup", "unicode", "state", "xstate", "line", "type", "public", "int", "byaccj", "standalone"}) {
        if (middle.find(std::string("\n%") + word) != notation::nowhere) return true;
    }
    return text.find("YYINITIAL") != notation::nowhere || text.find("yytext()") != notation::nowhere;
}

}  // namespace

bool is_scanner_path(std::string_view path) {
    const std::size_t dot = path.rfind('.');
    return dot != notation::nowhere &&
           (std::string(scanner_suffixes) + ' ').find(ascii_lower(path.substr(dot)) + ' ') != notation::nowhere;
}

LexFilePtr read_lex_file(std::shared_ptr<const Source> source) {
    const bool is_jflex = looks_like_jflex(*source);
    return std::make_shared<const LexFile>(LexReader(std::move(source), is_jflex).read());
}

LexReader::LexReader(std::shared_ptr<const Source> source, bool is_jflex)
    : text_(source->text()),
      file_{.source = std::move(source),
            .is_jflex = is_jflex,
            .echoes = !is_jflex,
            .conditions = {is_jflex ? "YYINITIAL" : "INITIAL"}},
      patterns_(text_, is_jflex),
      is_exclusive_{false} {}

LexFile LexReader::read() && {
    file_.is_jflex ? read_jflex_declarations() : read_flex_declarations();
    patterns_.ignores_case = file_.ignores_case;
    read_rules();
    if (!end_action_.empty()) file_.rules.push_back({end_action_, end_action_, end_action_});
    give_rules_their_conditions();
    sort_by_place(file_.diagnostics);
    return std::move(file_);
}

bool LexReader::sees(std::string_view text) const {
    return notation::text_at(text_, at_, text);
}

void LexReader::error(Span span, std::string message, std::string code) {
    const bool is_repeat = !file_.diagnostics.empty() && file_.diagnostics.back().span == span;
    if (!is_repeat && file_.diagnostics.size() < most_lex_errors)
        file_.diagnostics.push_back({Severity::error, std::move(code), std::move(message), span});
}

Span LexReader::take_until(std::size_t end, SyntaxKind kind) {
    const Span span = make_span(at_, std::clamp(end, at_, text_.size()));
    if (!span.empty()) file_.tokens.push_back({.span = span, .kind = kind});
    at_ = span.end;
    return span;
}

// Returns what is between the two.
Span LexReader::take_closed(std::string_view opener, std::string_view closer, SyntaxKind kind) {
    const std::size_t begin = at_;
    const std::size_t close = text_.find(closer, at_ + opener.size());
    if (close == notation::nowhere)
        error(make_span(begin, begin + opener.size()),
              fmt::format("this {} is never closed by {}", opener, notation::trimmed(closer)));
    take_until(close == notation::nowhere ? close : close + closer.size(), kind);
    return make_span(begin + opener.size(), std::min(close, text_.size()));
}

// A comment that begins on this line may end on a later one.
void LexReader::next_line() {
    for (at_ = notation::skip_blanks(text_, at_); sees("/*"); at_ = notation::skip_blanks(text_, at_))
        take_closed("/*", "*/", SyntaxKind::comment);
    take_until(notation::line_end(text_, at_), SyntaxKind::comment);
    at_ = std::min(at_ + 1, text_.size());
}

std::vector<std::string_view> LexReader::words() {
    std::vector<std::string_view> found;
    const auto is_gap = [](char c) { return c == ',' || (c != '\n' && notation::is_space(c)); };
    while (!notation::at_line_end(text_, at_ = notation::skip_while(text_, at_, is_gap)) && !sees("/*") &&
           !sees("//")) {
        const std::size_t end =
            notation::skip_while(text_, at_, [](char c) { return c != ',' && !notation::is_space(c); });
        found.push_back(notation::slice(text_, take_until(end, SyntaxKind::word)));
    }
    return found;
}

void LexReader::declare_conditions(bool are_exclusive) {
    for (const std::string_view name : words()) {
        if (file_.conditions.size() == most_lex_conditions)
            return error(make_span(at_, at_), "there are more than " + counted(most_lex_conditions, "start condition"),
                         "limit");
        if (std::ranges::count(file_.conditions, name) > 0) continue;
        file_.conditions.emplace_back(name);
        const auto begin = static_cast<std::size_t>(name.data() - text_.data());
        file_.declared_conditions.push_back(make_span(begin, begin + name.size()));
        is_exclusive_.push_back(are_exclusive);
    }
}

void LexReader::read_rules() {
    while (!at_end() && !sees("%%") && file_.diagnostics.size() < most_lex_errors) {
        // Before the first rule, an indented line is code. After it, it is a rule.
        if (!file_.is_jflex && (sees("%{") || (file_.rules.empty() && scopes_.empty())) && read_flex_code(file_.entry))
            continue;
        at_ = notation::skip_blanks(text_, at_);
        if (!scopes_.empty() && sees("}")) {
            scopes_.pop_back();
            take_until(at_ + 1, SyntaxKind::punctuation);
        } else if (sees("/*")) {
            take_closed("/*", "*/", SyntaxKind::comment);
        } else if (sees("%{") && !file_.is_jflex) {
            file_.entry.push_back(take_closed("%{", "%}", SyntaxKind::code));
        } else if (notation::at_line_end(text_, at_) || sees("//")) {
            next_line();
        } else if (file_.rules.size() == most_lex_rules) {
            return error(make_span(at_, at_), "there are more than " + counted(most_lex_rules, "rule"), "limit");
        } else {
            read_rule();
        }
    }
    if (!scopes_.empty()) error(make_span(at_, at_), "a { after start conditions is never closed");
    if (first_without_action_ < file_.rules.size())
        error(file_.rules.back().span, "this rule shares the action of the next, but there is none");
    if (!sees("%%")) return;
    take_until(at_ + 2, SyntaxKind::keyword);
    file_.epilogue = take_until(text_.size(), SyntaxKind::code);
}

std::vector<std::uint32_t> LexReader::read_conditions() {
    std::vector<std::uint32_t> conditions = scopes_.empty() ? std::vector<std::uint32_t>() : scopes_.back();
    if (!sees("<") || sees("<<EOF>>")) return conditions;
    const std::size_t close = notation::skip_while(text_, at_ + 1, [](char c) {
        return notation::is_word(c) || notation::is_space(c) || notation::is_one_of(c, ",*-");
    });
    if (notation::char_at(text_, close) != '>') return conditions;
    for (std::size_t at = at_ + 1; at < close; ++at) {
        const std::size_t end = std::min(close, text_.find(',', at));
        const std::string_view name = notation::trimmed(text_.substr(at, end - at));
        const std::size_t known = conditions.size();
        for (std::uint32_t number = 0; number < file_.conditions.size(); ++number) {
            if (name == "*" || name == file_.conditions[number] || (name == "0" && number == 0))
                conditions.push_back(number);
        }
        if (conditions.size() == known)
            error(make_span(at, end), fmt::format("the start condition {} is not declared", name), "undefined");
        at = end;
    }
    std::ranges::sort(conditions);
    conditions.erase(std::unique(conditions.begin(), conditions.end()), conditions.end());
    take_until(close + 1, SyntaxKind::type);
    const std::size_t next = notation::skip_space_and_comments(text_, at_);
    at_ = file_.is_jflex || notation::char_at(text_, next) == '{' ? next : notation::skip_blanks(text_, at_);
    return conditions;
}

void LexReader::read_rule() {
    const std::size_t begin = at_;
    LexRule rule{.conditions = read_conditions()};
    const std::size_t after_name =
        notation::skip_while(text_, at_ + 1, [](char c) { return notation::is_word(c) || c == '-'; });
    if (at_ > begin && sees("{") && (after_name == at_ + 1 || notation::char_at(text_, after_name) != '}')) {
        scopes_.push_back(std::move(rule.conditions));
        take_until(at_ + 1, SyntaxKind::punctuation);
        return;
    }
    std::size_t end = at_;
    bool is_read = true;
    try {
        sees("<<EOF>>") ? static_cast<void>(end += 7) : static_cast<void>(rule.pattern = patterns_.read(end));
    } catch (LexFault& fault) {
        error(fault.diagnostic.span, std::move(fault.diagnostic.message), fault.diagnostic.code);
        end = notation::skip_while(text_, at_ + 1, [](char c) { return !notation::is_space(c); });
        is_read = false;
        if (fault.diagnostic.code == "limit") end = text_.size();
    }
    rule.pattern_span = take_until(at_ + notation::trimmed(text_.substr(at_, end - at_)).size(), SyntaxKind::pattern);
    rule.span = make_span(begin, at_);
    if (is_read) file_.rules.push_back(std::move(rule));
    at_ = file_.is_jflex ? notation::skip_space_and_comments(text_, at_) : notation::skip_blanks(text_, at_);
    if (sees("|")) {
        take_until(at_ + 1, SyntaxKind::bar);
        return next_line();
    }
    const Span action = read_action();
    for (; first_without_action_ < file_.rules.size(); ++first_without_action_)
        file_.rules[first_without_action_].action = action;
}

// In Flex it goes to the end of the first line at which no brace is open.
Span LexReader::read_action() {
    if (sees("%{")) return take_closed("%{", "%}", SyntaxKind::code);
    if (file_.is_jflex && !sees("{")) error(make_span(at_, at_), "an action in braces must follow the pattern");
    std::size_t end = at_;
    while (!notation::at_line_end(text_, end)) {
        const bool opens = text_[end] == '{';
        const std::size_t next = opens ? notation::code_end(text_, end) : notation::skip_code_literal(text_, end);
        if (next == notation::nowhere) error(make_span(end, end + 1), "this { is never closed");
        end = std::max(end + 1, next);
        if (opens && file_.is_jflex) break;
    }
    const Span action = take_until(end, SyntaxKind::code);
    if (!file_.is_jflex) next_line();
    return action;
}

void LexReader::give_rules_their_conditions() {
    std::vector<bool> has_end_rule(file_.conditions.size(), false);
    for (const LexRule& rule : file_.rules) {
        for (const std::uint32_t condition : rule.conditions)
            has_end_rule[condition] = has_end_rule[condition] || !rule.pattern;
    }
    for (LexRule& rule : file_.rules) {
        if (!rule.conditions.empty()) continue;
        for (std::uint32_t condition = 0; condition < file_.conditions.size(); ++condition) {
            if (rule.pattern ? !is_exclusive_[condition] : !has_end_rule[condition])
                rule.conditions.push_back(condition);
        }
    }
}

}  // namespace viable
