#include "core/scan/lex/lex_pattern.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/notation/common/lexical.hpp"
#include "core/support/text.hpp"

namespace viable {
namespace {

constexpr std::size_t most_pattern_depth = 200;
constexpr std::string_view any_character = R"([\u{0}-\u{10FFFF}])";
constexpr std::string_view java_line_end = R"((\r\n|[\n-\r\u{85}\u{2028}\u{2029}]))";

}  // namespace

char LexPatternReader::peek(std::size_t ahead) const {
    return at_ + ahead < end_ ? text_[at_ + ahead] : '\0';
}

bool LexPatternReader::take(std::string_view text) {
    if (at_ + text.size() > end_ || !notation::text_at(text_, at_, text)) return false;
    at_ += text.size();
    return true;
}

void LexPatternReader::fail(std::string message, std::size_t begin, std::string code) const {
    const std::size_t end = std::min({std::max(at_, begin + 1), notation::line_end(text_, begin), text_.size()});
    throw LexFault{{Severity::error, std::move(code), std::move(message), make_span(begin, std::max(begin, end))}};
}

LexPatternReader::Definition::Definition(LexPatternReader& reader)
    : reader_(reader), resume_(reader.text_.find('}', reader.at_) + 1), end_(reader.end_) {
    const std::string_view name = reader.name_in_braces();
    const std::size_t use = std::exchange(reader.at_, resume_);
    const auto found = reader.definitions.find(name);
    if (found == reader.definitions.end()) reader.fail(fmt::format("{{{}}} is not defined", name), use, "undefined");
    if (std::ranges::count(reader.open_definitions_, name) > 0)
        reader.fail(fmt::format("{{{}}} is defined in terms of itself", name), use);
    reader.open_definitions_.push_back(name);
    reader.at_ = found->second.begin;
    reader.end_ = found->second.end;
}

LexPatternReader::Definition::~Definition() {
    reader_.open_definitions_.pop_back();
    reader_.at_ = resume_;
    reader_.end_ = end_;
}

void LexPatternReader::pass_blanks() {
    for (std::size_t before = notation::nowhere; options_.ignores_blanks && std::exchange(before, at_) != at_;) {
        at_ = std::min(end_, notation::skip_while(text_, at_, notation::is_space));
        if (peek() == '/' && (peek(1) == '*' || (is_jflex_ && peek(1) == '/')))
            at_ = std::min(end_, notation::skip_code_literal(text_, at_));
    }
}

std::string_view LexPatternReader::name_in_braces() const {
    if (peek() != '{') return {};
    const std::size_t begin = is_jflex_ ? notation::skip_blanks(text_, at_ + 1) : at_ + 1;
    const std::size_t end = notation::skip_while(text_, begin, [](char c) { return notation::is_word(c) || c == '-'; });
    const std::size_t close = is_jflex_ ? notation::skip_blanks(text_, end) : end;
    const bool is_name = notation::is_letter(notation::char_at(text_, begin)) && notation::char_at(text_, close) == '}';
    return is_name ? text_.substr(begin, end - begin) : std::string_view();
}

bool LexPatternReader::at_pattern_end() {
    pass_blanks();
    if (at_ >= end_ || notation::is_space(peek())) return true;
    if (!is_jflex_ || depth_ > 0) return false;
    // A bar at the end of a line gives the rule the action of the next.
    if (peek() == '|') return notation::at_line_end(text_, notation::skip_blanks(text_, at_ + 1));
    const std::size_t after_count =
        notation::skip_while(text_, at_ + 1, [](char c) { return notation::is_digit(c) || c == ',' || c == ' '; });
    const bool is_count = notation::char_at(text_, after_count) == '}' &&
                          notation::is_digit(notation::char_at(text_, notation::skip_blanks(text_, at_ + 1)));
    return peek() == '{' && !is_count && name_in_braces().empty();
}

LexPattern LexPatternReader::read(std::size_t& at) {
    at_ = at;
    end_ = text_.size();
    depth_ = prefixes_ = 0;

    options_ = {.ignores_case = ignores_case, .ignores_blanks = is_jflex_};
    LexPattern pattern;
    pattern.at_line_start = take("^");
    // Flex puts no brackets round a definition with an anchor, so that the anchor works.
    const auto anchored = is_jflex_ ? definitions.end() : definitions.find(name_in_braces());
    std::optional<Definition> opened;
    if (anchored != definitions.end() && notation::is_space(notation::char_at(text_, text_.find('}', at_) + 1)) &&
        (text_[anchored->second.begin] == '^' || text_[anchored->second.end - 1] == '$')) {
        opened.emplace(*this);
        pattern.at_line_start = take("^") || pattern.at_line_start;
    }
    varies_ = false;
    pattern.head = alternatives();
    const bool head_varies = std::exchange(varies_, false);
    if (take("/")) pattern.tail = alternatives();
    if (take("$"))
        pattern.tail = '(' + pattern.tail.value_or("") + ')' + std::string(is_jflex_ ? java_line_end : "\\n");
    if (!at_pattern_end()) fail(peek() == ')' ? "this ) has no (" : "a rule can have only one trailing context", at_);
    pattern.splits_loosely = !is_jflex_ && head_varies && varies_;
    opened.reset();
    at = at_;
    return pattern;
}

std::size_t LexPatternReader::definition_end(std::size_t at) const {
    for (;;) {
        const std::size_t end = notation::line_end(text_, at);
        const std::size_t next = notation::skip_space_and_comments(text_, end);
        const std::size_t after_name = notation::skip_while(text_, next, notation::is_word);
        const bool is_definition =
            after_name > next && notation::char_at(text_, notation::skip_blanks(text_, after_name)) == '=';
        if (next >= text_.size() || text_[next] == '%' || is_definition) return end;
        at = next;
    }
}

std::string LexPatternReader::alternatives() {
    std::string pattern = sequence();
    while (!at_pattern_end() && take("|")) {
        varies_ = true;
        pattern += '|' + sequence();
    }
    return pattern;
}

std::string LexPatternReader::sequence() {
    std::string pattern;
    const std::size_t begin = at_;
    while (!at_pattern_end() && !notation::is_one_of(peek(), "|)/")) {
        if (peek() == '$' && depth_ == 0 && (is_jflex_ || at_ + 1 == end_ || notation::is_space(peek(1)))) break;
        if (counts_sequences && !pattern.empty() && sees_count()) {
            pattern.insert(0, "(").append(")").append(count());
        } else {
            pattern += repeated();
        }
    }
    if (pattern.empty()) fail("a pattern is missing here", begin);
    return pattern;
}

bool LexPatternReader::sees_count() const {
    return peek() == '{' && name_in_braces().empty();
}

// Or one of the signs for a repetition.
std::string LexPatternReader::count() {
    const std::size_t begin = at_;
    std::string text(1, peek());
    if (peek() == '{') {
        for (++at_; notation::is_digit(peek()) || notation::is_one_of(peek(), is_jflex_ ? ", " : ","); ++at_)
            text += peek() == ' ' ? "" : std::string(1, peek());
        if (text.size() == 1 || text[1] == ',' || peek() != '}') fail("a count is {n}, {m,} or {m,n}", begin);
        text += '}';
    }
    ++at_;
    varies_ = true;
    return text;
}

std::string LexPatternReader::repeated() {
    if (depth_ + prefixes_ >= most_pattern_depth)
        fail(fmt::format("the pattern is nested more than {} deep", most_pattern_depth), at_, "limit");
    const char prefix = is_jflex_ && (take("!") || take("~")) ? text_[at_ - 1] : '\0';
    std::size_t& open = prefix != '\0' ? prefixes_ : depth_;
    if (prefix != '\0') pass_blanks();
    ++open;
    std::string pattern = prefix == '!'   ? "(?^" + repeated() + ')'
                          : prefix == '~' ? fmt::format("((?^{0}*({1}){0}*)({1}))", any_character, repeated())
                                          : atom();
    --open;
    for (std::size_t stacked = 0;
         !at_pattern_end() && (notation::is_one_of(peek(), "*+?") || (sees_count() && !counts_sequences)); ++stacked) {
        if (stacked > most_pattern_depth) fail("the pattern has too many repetitions in a row", at_, "limit");
        // Else "a*?" would read as a lazy repetition.
        if (stacked > 0) pattern.insert(0, "(").append(")");
        pattern += count();
    }
    constexpr std::size_t most_bytes = 64'000'000;
    if ((bytes_made_ += pattern.size()) > most_bytes)
        fail(fmt::format("written out, the patterns take more than {} bytes", with_commas(most_bytes)), at_, "limit");
    return pattern;
}

std::string LexPatternReader::one_of(const CharacterSet& set) {
    if (set.size() == 1 && set[0].first == set[0].last && set[0].first < 0x80)
        return literal_pattern(std::string(1, static_cast<char>(set[0].first)));
    return bracket_pattern(set);
}

std::string LexPatternReader::atom() {
    if (peek() == '(') return group();
    if (peek() == '"') return quoted();
    if (!name_in_braces().empty()) return defined();
    if (notation::is_one_of(peek(), "*+?{"))
        fail(fmt::format("nothing stands before this {}; quote it if it is text", peek()), at_);
    if (is_jflex_ && take("\\R")) return std::string(java_line_end);
    if (const auto set = is_jflex_ ? named_class() : std::nullopt) return one_of(*set);
    if (peek() == '[') return one_of(combined_brackets());
    if (take(".")) {
        if (is_jflex_) return one_of(all_but({{'\n', '\r'}, {0x85, 0x85}, {0x2028, 0x2029}}));
        return one_of(all_but(options_.dot_takes_all ? CharacterSet() : CharacterSet{{'\n', '\n'}}));
    }
    const char32_t one = character();
    return one_of(with_cases({{one, one}}));
}

std::string LexPatternReader::group() {
    const std::size_t begin = at_++;
    const Options before = options_;
    if (!is_jflex_ && take("?#")) {
        at_ = std::min(end_, notation::past(text_, at_, ")"));
        return "()";
    }
    if (!is_jflex_ && take("?")) {
        for (bool is_on = true; !take(":"); ++at_) {
            if (!notation::is_one_of(peek(), "isx-")) fail("the options of a group are i, s and x", begin);
            is_on = is_on && peek() != '-';
            if (peek() == 'i') options_.ignores_case = is_on;
            if (peek() == 's') options_.dot_takes_all = is_on;
            if (peek() == 'x') options_.ignores_blanks = is_on;
        }
    }
    std::string pattern = '(' + alternatives() + ')';
    if (peek() == '/') fail("trailing context cannot stand in brackets", at_);
    if (!take(")")) fail("this ( is not closed", begin);
    options_ = before;
    return pattern;
}

std::string LexPatternReader::defined() {
    const Definition definition(*this);
    std::string pattern = '(' + alternatives() + ')';
    if (!at_pattern_end()) fail(fmt::format("a definition cannot hold this {}", peek()), at_);
    return pattern;
}

std::string LexPatternReader::quoted() {
    const std::size_t begin = at_++;
    std::string pattern = "(";
    while (!take("\"")) {
        if (at_ >= end_ || peek() == '\n') fail("this \" is not closed", begin);
        const char32_t one = character();
        pattern += one_of(with_cases({{one, one}}));
    }
    return pattern + ')';
}

}  // namespace viable
