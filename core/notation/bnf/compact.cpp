#include "core/notation/bnf/compact.hpp"

#include <algorithm>

#include "core/notation/common/lexical.hpp"
#include "core/notation/common/textbook.hpp"
#include "core/support/text.hpp"
#include "core/support/utf8.hpp"

namespace viable::notation {
namespace {

// Where one starts another, the longer comes first.
// clang-format off
constexpr std::string_view usual_words[] = {
    "%empty", "%prec", "epsilon", "lambda", "eps", "error", "identifier", "ident", "id", "number", "num", "digit",
    "letter", "integer", "int", "real", "float", "bool", "char", "string", "const", "var", "if", "then", "else", "fi",
    "while", "do", "od", "for", "repeat", "until", "begin", "end", "print", "read", "write", "return", "other", "true",
    "false", "and", "or", "not", "let", "nil", "null", "op", ":=", "==", "<=", ">=", "!=", "&&"};
// clang-format on

std::size_t usual_word_length(std::string_view text) {
    for (const std::string_view word : usual_words) {
        if (char_at(text, 0) == word[0] && text.starts_with(word)) return word.size();
    }
    return 0;
}

std::size_t past_primes(std::string_view word, std::size_t at) {
    return skip_while(word, at, [](char c) { return c == '\''; });
}

// "S", "E'", "A1", "B₂"
bool is_letter_name(std::string_view name) {
    return is_upper(name[0]) &&
           std::none_of(name.begin() + 1, name.end(), [](char c) { return is_upper(c) || is_lower(c); });
}

// "Start", unlike "Sab".
bool reads_as_word(std::string_view word) {
    return word.size() > 3 && is_upper(word[0]) && std::all_of(word.begin() + 1, word.end(), is_lower) &&
           std::set(word.begin() + 1, word.end()).size() > 2 && word.find_first_not_of("abcdxyz", 1) != nowhere;
}

}  // namespace

WordSplitter::WordSplitter(std::string_view text, const BnfOutline& outline,
                           const std::vector<std::string_view>& declared)
    : text_(text), names_(declared.begin(), declared.end()) {
    for (const BnfRule& rule : outline.rules) {
        left_sides_.insert(slice(text, rule.head.lhs));
        angled_left_sides_ = angled_left_sides_ || text[rule.head.lhs.begin] == '<';
    }
    names_.insert(left_sides_.begin(), left_sides_.end());

    spacing_ = outline.lists_alternatives && std::ranges::none_of(left_sides_, is_letter_name) ? Spacing::spaced
                                                                                               : guess_spacing(outline);
}

bool WordSplitter::is_whole(std::string_view word) const {
    return word.size() == 1 || names_.contains(word) || usual_word_length(word) == word.size() || is_empty_word(word) ||
           is_ellipsis(word) || word == "NULL";
}

std::size_t WordSplitter::longest_name(std::string_view word, std::size_t at) const {
    // The last name that does not sort after the text either starts it, or shows how much of it can be a name.
    for (std::string_view text = word.substr(at); !text.empty();) {
        const auto after = names_.upper_bound(text);
        if (after == names_.begin()) break;
        const std::string_view name = *std::prev(after);
        if (text.starts_with(name)) return name.size();
        text = text.substr(0, std::mismatch(text.begin(), text.end(), name.begin(), name.end()).first - text.begin());
    }
    return 0;
}

std::size_t WordSplitter::symbol_end(std::string_view word, std::size_t at, Spacing spacing) const {
    std::size_t end = at + longest_name(word, at);
    if (spacing == Spacing::signs && is_word(word[at])) {
        std::size_t run = skip_while(word, at, is_word);
        // "if-statement" is one name, but "E-T" and "term-term" are not.
        while (run > end && run - at > 1 && is_one_of(char_at(word, run), "-.") && is_word(char_at(word, run + 1))) {
            run = skip_while(word, run + 1, is_word);
        }
        return past_primes(word, std::max(end, run));
    }
    end = std::max(end, at + usual_word_length(word.substr(at)));
    if (end == at) next_character(word, end);
    return is_word(word[at]) ? past_primes(word, end) : end;
}

bool WordSplitter::glues_sign_to_left_side(std::string_view word) const {
    bool has_left_side = false;
    bool has_sign = false;
    for (std::size_t at = 0; at < word.size();) {
        const std::size_t end = symbol_end(word, at, Spacing::signs);
        const std::string_view part = word.substr(at, end - at);
        // A misspelt "expr-lst" is left whole, for the check that finds near misses.
        const bool hyphenated = (part == "-" || part == ".") && at > 1 && is_word(word[at - 2]) &&
                                is_word(char_at(word, end)) && longest_name(word, end) == 0;
        if (hyphenated) return false;
        has_left_side = has_left_side || left_sides_.contains(part);
        has_sign = has_sign || !is_word(part[0]);
        at = end;
    }
    return has_left_side && has_sign;
}

bool WordSplitter::glues_letters_to_left_side(std::string_view word) const {
    if (reads_as_word(word) || word.find('_') != nowhere) return false;
    // Beside "A1", "A12" is another numbered name.
    if (longest_name(word, 0) > 1 && std::all_of(word.begin() + 1, word.end(), is_digit)) return false;
    const bool many_capitals = std::count_if(word.begin(), word.end(), is_upper) > 2;
    std::size_t parts = 0;
    bool has_left_side = false;
    for (std::size_t at = 0; at < word.size(); ++parts) {
        const std::size_t end = symbol_end(word, at, Spacing::compact);
        const std::string_view part = word.substr(at, end - at);
        // A capital without a rule, as in "NUMBER", shows that the word is a name.
        if (many_capitals && is_upper(part[0]) && !names_.contains(part)) return false;
        has_left_side = has_left_side || (left_sides_.contains(part) && is_letter_name(part));
        at = end;
    }
    return has_left_side && parts > 1;
}

WordSplitter::Spacing WordSplitter::guess_spacing(const BnfOutline& outline) {
    const auto apart = [&](const BnfWord& a, const BnfWord& b) {
        return a.span.end < b.span.begin && text_[a.span.begin] != '%' && text_[b.span.begin] != '%';
    };
    constexpr std::size_t enough_of_a_word = 1'000;
    // Trying millions would take longer than reading them, or refusing them.
    constexpr std::size_t enough_words = 250'000;
    std::size_t tried = 0;
    std::size_t spaced = 0;
    std::size_t glued_signs = 0;
    std::size_t glued_letters = 0;
    bool tight_arrows = true;
    for (const BnfRule& rule : outline.rules) {
        tight_arrows = tight_arrows && rule.head.lhs.end == rule.head.arrow.begin &&
                       !is_space(char_at(text_, rule.head.arrow.end));
        for (const BnfAlternative& alternative : rule.alternatives) {
            const auto& words = alternative.words;
            if (std::adjacent_find(words.begin(), words.end(), apart) != words.end()) ++spaced;
            for (const BnfWord& word : words) {
                const std::string_view written = slice(text_, word.span).substr(0, enough_of_a_word);
                if (word.kind != BnfWord::Kind::bare || is_whole(written)) continue;
                if (++tried > enough_words) break;
                if (glues_sign_to_left_side(written)) {
                    ++glued_signs;
                } else if (glues_letters_to_left_side(written)) {
                    ++glued_letters;
                }
            }
        }
    }
    const bool letter_names = std::all_of(left_sides_.begin(), left_sides_.end(), is_letter_name);
    if (spaced == 0 && !angled_left_sides_ &&
        (tight_arrows || glued_letters > 0 || (letter_names && glued_signs > 0))) {
        return Spacing::compact;
    }
    is_unsure_ = letter_names && glued_letters > 0 && 2 * (glued_letters + glued_signs) >= spaced;
    if (is_unsure_) return Spacing::compact;
    return glued_signs > 0 ? Spacing::signs : Spacing::spaced;
}

std::vector<Span> WordSplitter::split(const BnfWord& word, Problems& problems) const {
    const std::string_view written = slice(text_, word.span);
    if (spacing_ == Spacing::spaced || is_whole(written)) return {word.span};
    const bool is_name =
        word.kind == BnfWord::Kind::angled && (angled_left_sides_ || spacing_ != Spacing::compact ||
                                               longest_name(written, 1) == 0 || written.find(' ') != nowhere);
    const bool only_signs =
        std::none_of(written.begin(), written.end(), is_word) && written.find_first_of("()") == nowhere;
    const bool usual_in_capitals = std::all_of(written.begin(), written.end(), is_upper) &&
                                   usual_word_length(ascii_lower(written)) == written.size() &&
                                   longest_name(written, 0) == 0;
    if (is_name || usual_in_capitals || (spacing_ == Spacing::signs && only_signs)) return {word.span};
    std::vector<Span> parts;
    for (std::size_t at = 0; at < written.size();) {
        const std::size_t end = symbol_end(written, at, spacing_);
        parts.push_back(make_span(word.span.begin + at, word.span.begin + end));
        problems.limit_rule_symbols(parts.size(), word.span);
        at = end;
    }
    return parts;
}

}  // namespace viable::notation
