#include "core/notation/ebnf/classes.hpp"

#include <algorithm>

#include "core/notation/common/lexical.hpp"
#include "core/notation/common/textbook.hpp"
#include "core/support/utf8.hpp"

namespace viable::notation {
namespace {

char32_t read_class_member(std::string_view inner, std::size_t& at) {
    if (const auto code = read_code_point(inner, at)) return *code;
    if (inner[at] != '\\' || !is_one_of(char_at(inner, at + 1), "ntrf\\-^]")) return next_character(inner, at);
    at += 2;
    return static_cast<unsigned char>(unquoted('"' + std::string(inner.substr(at - 2, 2)) + '"')[0]);
}

// "a-z" and "A-Za-z_", unlike "if-else" and "arg-list".
bool is_word_of_ranges(std::string_view word) {
    std::size_t loose_letters = 0;
    for (std::size_t at = 0; at < word.size(); ++at) {
        if (char_at(word, at + 1) == '-' && at + 2 < word.size()) {
            if (word[at] >= word[at + 2]) return false;
            at += 2;
        } else if (is_lower(word[at]) || is_upper(word[at])) {
            ++loose_letters;
        }
    }
    return loose_letters == 0 && word.find('-') != nowhere;
}

}  // namespace

std::optional<char32_t> read_code_point(std::string_view text, std::size_t& at) {
    if (!text_at(text, at, "#x")) return {};
    const std::size_t end = skip_while(text, at + 2, [](char c) { return is_one_of(c, "0123456789abcdefABCDEF"); });
    const auto value = parse_number("0x" + std::string(text.substr(at + 2, end - at - 2)));
    if (!value) return {};
    at = end;
    return std::min<char32_t>(*value, last_character);
}

std::optional<char32_t> only_character(std::string_view text) {
    std::size_t end = 0;
    const char32_t first = text.empty() ? 0 : next_character(text, end);
    return end > 0 && end == text.size() ? std::optional(first) : std::nullopt;
}

Bracket classify_bracket(std::string_view inner) {
    if (inner.empty()) return Bracket::option;
    if (inner[0] == '^' || inner.starts_with("#x")) return Bracket::characters;
    const auto is_name_part = [](char c) { return is_word(c) || c == '-'; };
    if (std::all_of(inner.begin(), inner.end(), is_name_part)) {
        return is_word_of_ranges(inner) || !is_letter(inner[0]) ? Bracket::characters : Bracket::unclear;
    }
    // An option holds a symbol, closes its quotes, and has no sign that EBNF lacks.
    bool has_symbol = false;
    for (std::size_t at = 0; at < inner.size();) {
        const std::size_t end = is_word(inner[at]) ? skip_while(inner, at, is_name_part)
                                                   : std::min(loose_literal_end(inner, at), angle_name_end(inner, at));
        if (end != nowhere) {
            if (is_word(inner[at]) && is_word_of_ranges(inner.substr(at, end - at))) return Bracket::characters;
            has_symbol = true;
            at = is_word(inner[at]) && char_at(inner, end) == '\'' && loose_literal_end(inner, end) == nowhere ? end + 1
                                                                                                               : end;
        } else if (is_one_of(inner[at], " \t|,()[{}?*+-./")) {
            ++at;
        } else {
            // The "]" that ended the text may have been a quoted one.
            const bool cut_short =
                is_quote(inner[at]) && at + 1 == inner.size() && (has_symbol || at == 0 || is_space(inner[at - 1]));
            return cut_short ? Bracket::unclear
                   : inner.find_first_of("[ ") != nowhere && has_symbol && inner.find('\\') == nowhere
                       ? Bracket::option
                       : Bracket::characters;
        }
    }
    return has_symbol ? Bracket::option : Bracket::characters;
}

CharacterSet class_members(std::string_view inner) {
    const bool negated = inner.size() > 1 && inner[0] == '^';
    CharacterSet ranges;
    for (std::size_t at = negated ? 1 : 0; at < inner.size();) {
        const char32_t first = read_class_member(inner, at);
        const bool is_range = char_at(inner, at) == '-' && at + 1 < inner.size();
        const char32_t last = is_range ? read_class_member(inner, ++at) : first;
        if (last < first) return {};
        ranges.push_back({first, last});
    }
    ranges = normalised(std::move(ranges));
    return negated ? complement(ranges) : ranges;
}

CharacterTerminals::CharacterTerminals(const std::vector<EbnfToken>& tokens, DraftBuilder& builder)
    : builder_(&builder) {
    std::set<CharacterSet> classes;
    for (const EbnfToken& token : tokens) {
        if (token.kind == EbnfToken::Kind::characters) classes.insert(token.characters);
        const auto character = token.kind == EbnfToken::Kind::literal ? only_character(token.text) : std::nullopt;
        if (character) classes.insert({{*character, *character}});
        builder.problems().limit(classes.size(), 5'000, "different characters and character classes", token.span);
    }
    std::set<char32_t> cuts{0, last_character + 1};
    for (const CharacterSet& ranges : classes) {
        for (const auto& [first, last] : ranges) cuts.insert({first, last + 1});
        builder.problems().limit(cuts.size(), 10'000, "ends of ranges in its character classes", {});
    }
    cuts_.assign(cuts.begin(), cuts.end());
    piece_of_.assign(cuts_.size() - 1, 0);
    std::size_t count = 1;
    for (const CharacterSet& ranges : classes) {
        std::map<std::size_t, std::size_t> inside;
        for (const std::size_t interval : intervals_of(ranges)) {
            piece_of_[interval] = inside.try_emplace(piece_of_[interval], count + inside.size()).first->second;
        }
        count += inside.size();
    }
    for (std::size_t i = 0; i < piece_of_.size(); ++i) pieces_[piece_of_[i]].push_back({cuts_[i], cuts_[i + 1] - 1});
}

std::vector<std::size_t> CharacterTerminals::intervals_of(const CharacterSet& ranges) const {
    std::vector<std::size_t> intervals;
    for (const auto& [first, last] : ranges) {
        for (auto cut = std::lower_bound(cuts_.begin(), cuts_.end(), first); *cut <= last; ++cut)
            intervals.push_back(cut - cuts_.begin());
    }
    return intervals;
}

const std::vector<DraftSymbolId>& CharacterTerminals::terminals_of(const EbnfToken& token) {
    std::vector<DraftSymbolId>& terminals = terminals_[token.characters];
    if (!terminals.empty()) return terminals;
    std::set<std::size_t> seen;
    for (const std::size_t interval : intervals_of(token.characters)) {
        if (!seen.insert(piece_of_[interval]).second) continue;
        const CharacterSet& piece = pieces_[piece_of_[interval]];
        const char32_t first = piece[0].first;
        if (piece.size() == 1 && first == piece[0].last && first != 0 && (first < 0xD800 || first > 0xDFFF)) {
            std::string character;
            append_character(character, first);
            terminals.push_back(builder_->literal(in_quotes(character, '"'), character, token.span));
            continue;
        }
        const std::string pattern = bracket_pattern(piece);
        const bool is_new = !builder_->find(pattern).valid();
        terminals.push_back(builder_->declare(pattern, token.span));
        if (is_new) builder_->add_pattern({.terminal = terminals.back(), .pattern = pattern, .span = token.span});
    }
    return terminals;
}

}  // namespace viable::notation
