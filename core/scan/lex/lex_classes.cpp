// Single characters and classes of them, in the patterns of Flex and JFlex.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "core/notation/common/lexical.hpp"
#include "core/scan/lex/lex_pattern.hpp"
#include "core/scan/nfa.hpp"
#include "core/scan/pattern_reader.hpp"
#include "core/support/text.hpp"
#include "core/support/unicode.hpp"
#include "core/support/utf8.hpp"

namespace viable {
namespace {

CharacterSet set_union(CharacterSet first, const CharacterSet& second) {
    first.insert(first.end(), second.begin(), second.end());
    return normalised(std::move(first));
}

CharacterSet set_without(const CharacterSet& first, const CharacterSet& second) {
    return complement(set_union(complement(first), second));
}

}  // namespace

char32_t LexPatternReader::character() {
    if (take("\\")) return escaped();
    return is_jflex_ ? next_character(text_, at_) : static_cast<unsigned char>(text_[at_++]);
}

char32_t LexPatternReader::escaped() {
    if (at_ >= end_ || peek() == '\n') fail("nothing follows this \\", at_ - 1);
    const auto number = [&](std::size_t skipped, std::size_t most, int base) -> std::optional<char32_t> {
        const std::string_view digits = text_.substr(at_ + skipped, most);
        std::uint32_t value = 0;
        const auto read = std::from_chars(digits.data(), digits.data() + digits.size(), value, base);
        if (read.ec != std::errc() || value > last_character) return std::nullopt;
        at_ = read.ptr - text_.data();
        return is_jflex_ ? value : value & 0xFFU;
    };
    std::optional<char32_t> code;
    if (peek() == 'x') {
        code = number(1, 2, 16);
    } else if (is_jflex_ && peek() == 'u' && peek(1) == '{') {
        code = number(2, 6, 16);
        if (!code || !take("}")) fail("\\u{…} takes one hexadecimal number", at_);
    } else if (is_jflex_ && (peek() == 'u' || peek() == 'U')) {
        code = number(1, peek() == 'u' ? 4 : 6, 16);
    } else {
        code = number(0, 3, 8);
    }
    if (code) return *code;
    const std::size_t known = std::string_view(is_jflex_ ? "bfnrt" : "bfnrtav").find(peek());
    const char32_t plain = is_jflex_ ? next_character(text_, at_) : static_cast<unsigned char>(text_[at_++]);
    return known == notation::nowhere ? plain : static_cast<char32_t>("\b\f\n\r\t\a\v"[known]);
}

CharacterSet LexPatternReader::with_cases(const CharacterSet& set) const {
    if (!options_.ignores_case) return normalised(set);
    if (is_jflex_) return with_both_cases(set);
    return set_union(set, with_both_cases(set_without(normalised(set), {{0x80, last_character}})));
}

CharacterSet LexPatternReader::all_but(const CharacterSet& set) const {
    return set_without({{0, is_jflex_ ? last_character : 0xFF}}, set);
}

// Each of the names, which have spaces between them.
CharacterSet LexPatternReader::category(std::string_view names) {
    const auto [known, is_new] = categories_.try_emplace(std::string(names));
    for (; is_new && !names.empty();
         names.remove_prefix(std::min(names.size(), names.substr(0, names.find(' ')).size() + 1)))
        known->second = set_union(known->second, characters_of_category(names.substr(0, names.find(' '))));
    return known->second;
}

std::optional<CharacterSet> LexPatternReader::named_class() {
    const std::size_t begin = at_;
    if (!is_jflex_) {
        const std::size_t first = at_ + (peek(2) == '^' ? 3 : 2);
        const std::size_t last = notation::skip_while(text_, first, notation::is_letter);
        if (peek() != '[' || peek(1) != ':' || !notation::text_at(text_, last, ":]")) return std::nullopt;
        at_ = last + 2;
        try {
            const std::string own = fmt::format("[[:{}:]]", ascii_lower(text_.substr(first, last - first)));
            const CharacterSet set = PatternReader(own, options_.ignores_case).read_set();
            return first - begin == 3 ? all_but(set) : set;
        } catch (const BadPattern&) {
            fail("there is no such class", begin);
        }
    }
    constexpr std::array<std::pair<std::string_view, std::string_view>, 14> classes{
        {{"[:jletter:]", "L Nl Sc Pc"},
         {"[:jletterdigit:]", "L Nl Sc Pc Nd Mn Mc Cf"},
         {"[:letter:]", "L"},
         {"[:digit:]", "Nd"},
         {"[:uppercase:]", "Lu"},
         {"[:lowercase:]", "Ll"},
         {"\\p{Letter}", "L"},
         {"\\p{Digit}", "Nd"},
         {"\\p{Alpha}", "L Nl"},
         {"\\p{Alphabetic}", "L Nl"},
         {"\\p{Uppercase}", "Lu"},
         {"\\p{Lowercase}", "Ll"},
         {"\\p{ID_Start}", "L Nl"},
         {"\\p{ID_Continue}", "L Nl Mn Mc Nd Pc"}}};
    for (const auto& [name, categories] : classes) {
        if (take(name)) return category(categories);
    }
    const char letter = peek(1);
    if (peek() != '\\' || !notation::is_one_of(letter, "dDsSwWpP")) return std::nullopt;
    at_ += 2;
    CharacterSet set;
    if (letter == 'd' || letter == 'D') set = category("Nd");
    if (letter == 'w' || letter == 'W') set = category("L Nl M Nd Pc");
    if (letter == 's' || letter == 'S') set = set_union(category("Z"), {{'\t', '\r'}, {0x85, 0x85}});
    if (set.empty() && take("{")) {
        const std::size_t first = std::exchange(at_, notation::skip_while(text_, at_, notation::is_word));
        if (at_ - first <= 2) set = category(text_.substr(first, at_ - first));
        take("}");
    }
    if (set.empty())
        fail("of Unicode's properties only the general categories are read, such as \\p{L} and \\p{Nd}", begin);
    return notation::is_upper(letter) ? all_but(set) : set;
}

// Up to the closing bracket or, in JFlex, an operator.
CharacterSet LexPatternReader::bracket_members() {
    const auto sees_operator = [&] { return is_jflex_ && notation::is_one_of(peek(), "-&|~") && peek(1) == peek(); };
    CharacterSet set;
    const auto add = [&](const CharacterSet& more) { set.insert(set.end(), more.begin(), more.end()); };
    for (bool is_first = !is_jflex_; at_ < end_ && peek() != '\n' && (is_first || peek() != ']') && !sees_operator();
         is_first = false) {
        if (const auto named = named_class()) {
            add(*named);
        } else if (is_jflex_ && peek() == '[') {
            add(bracket());
        } else if (is_jflex_ && definitions.contains(name_in_braces())) {
            const Definition definition(*this);
            pass_blanks();
            const auto inner = named_class();
            if (!inner && peek() != '[') fail("a definition that is used in a class must be a class", at_);
            add(inner ? *inner : bracket());
        } else if (is_jflex_ && take("\"")) {
            while (at_ < end_ && peek() != '\n' && !take("\"")) {
                const char32_t one = character();
                set.push_back({one, one});
            }
        } else {
            const std::size_t begin = at_;
            const char32_t first = character();
            const bool is_range = peek() == '-' && peek(1) != ']' && at_ + 1 < end_ && !sees_operator() && take("-");
            set.push_back({first, is_range ? character() : first});
            if (set.back().last < first) fail("a range must run from low to high", begin);
        }
    }
    return with_cases(set);
}

CharacterSet LexPatternReader::bracket() {
    constexpr std::size_t most_depth = 400;
    const std::size_t begin = at_++;
    if (++depth_ > most_depth) fail("the classes are nested too deeply", begin, "limit");
    const bool is_negated = take("^");
    CharacterSet set = bracket_members();
    while (!take("]")) {
        if (at_ >= end_ || peek() == '\n') fail("this [ is not closed", begin);
        const char sign = peek();
        at_ += 2;
        const CharacterSet other = bracket_members();
        const CharacterSet only_first = set_without(set, other);
        if (sign == '-') set = only_first;
        if (sign == '&') set = set_without(set, only_first);
        if (sign == '|') set = set_union(set, other);
        if (sign == '~') set = set_union(only_first, set_without(other, set));
    }
    --depth_;
    return is_negated ? all_but(set) : set;
}

CharacterSet LexPatternReader::combined_brackets() {
    CharacterSet set = bracket();
    for (bool adds = false; !is_jflex_ && ((adds = take("{+}")) || take("{-}"));) {
        if (peek() != '[') fail("a class must follow {+} or {-}", at_);
        set = adds ? set_union(set, bracket()) : set_without(set, bracket());
    }
    return set;
}

}  // namespace viable
