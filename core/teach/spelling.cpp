#include "core/teach/spelling.hpp"

#include <fmt/core.h>

#include <array>
#include <charconv>

#include "core/grammar/display.hpp"
#include "core/support/control.hpp"
#include "core/support/text.hpp"
#include "core/support/utf8.hpp"

namespace viable::teach {
namespace {

using Words = std::initializer_list<std::string_view>;

constexpr std::size_t no_dot = SIZE_MAX;
constexpr auto arrows = std::to_array<std::string_view>({"-->", "->", "→", "⟶", "::=", ":=", "=>", "⇒", ":", "="});
constexpr auto dots = std::to_array<std::string_view>({"•", "·", "∙", "●", "⋅", "."});
constexpr auto epsilons = std::to_array<std::string_view>({"epsilon", "%empty", "lambda", "eps", "ε", "ϵ", "λ"});

void skip(std::string_view& text, std::string_view characters = " \n") {
    text.remove_prefix(std::min(text.find_first_not_of(characters), text.size()));
}

std::string_view trim(std::string_view text) {
    skip(text);
    return text.substr(0, text.find_last_not_of(" \n") + 1);
}

// In any case of letters.
template <class List = Words>
bool take_word(std::string_view& text, const List& words) {
    std::string_view rest = text;
    skip(rest);
    for (const std::string_view word : words) {
        if (ascii_lower(rest.substr(0, word.size())) != word) continue;
        text = rest.substr(word.size());
        return true;
    }
    return false;
}

bool is_one_of(std::string_view text, Words words) {
    return std::ranges::find(words, ascii_lower(text)) != words.end();
}

std::string_view take_until(std::string_view& text, std::string_view stops) {
    const std::string_view word = text.substr(0, text.find_first_of(stops));
    text.remove_prefix(word.size());
    return word;
}

std::string_view unwrapped(std::string_view text) {
    text = trim(text);
    const bool wrapped = text.size() >= 2 &&
                         ((text.front() == '{' && text.back() == '}') || (text.front() == '[' && text.back() == ']'));
    return wrapped ? trim(text.substr(1, text.size() - 2)) : text;
}

}  // namespace

std::string plain_text(std::string_view text) {
    std::string plain;
    for (std::size_t at = 0; at < text.size();) {
        const char32_t character = next_character(text, at);
        if (character == U'′' || character == U'’' || character == U'‘') {
            plain += '\'';
        } else if (character == U'″') {
            plain += "''";
        } else if (character == U'“' || character == U'”') {
            plain += '"';
        } else if (character >= U'₀' && character <= U'₉') {
            plain += static_cast<char>('0' + (character - U'₀'));
        } else if (character == '\t' || character == '\r' || character == 0xA0 || character == 0x202F) {
            plain += ' ';
        } else if (character != 0x200B && character != 0xFEFF) {
            append_character(plain, character);
        }
    }
    return std::string(trim(plain));
}

std::string state_key(std::string_view name) {
    const std::string plain = ascii_lower(plain_text(name));
    std::string_view rest = plain;
    take_word(rest, {"state", "i_", "i", "q", "s", "g"});
    skip(rest);
    return !rest.empty() && rest.find_first_not_of("0123456789") == std::string_view::npos ? std::string(rest) : plain;
}

std::optional<bool> read_yes_or_no(std::string_view text) {
    const std::string plain = plain_text(text);
    if (is_one_of(plain, {"yes", "y", "true", "t", "1", "nullable", "✓", "✔"})) return true;
    if (is_one_of(plain, {"no", "n", "false", "f", "0", "not nullable", "-", "✗"})) return false;
    return {};
}

bool says_nothing(std::string_view text) {
    const std::string plain = plain_text(text);
    return is_one_of(unwrapped(plain), {"", "-", "–", "—", "∅", "ø", "none", "empty"});
}

// The grammar's own names go first, so that no other spelling hides one.
Spelling::Spelling(const Grammar& grammar) : grammar_(grammar), spellings_(grammar.symbol_count()) {
    const auto add = [&](std::string_view spelling, SymbolId symbol) {
        const std::string plain = plain_text(spelling);
        if (plain.empty() || !meanings_.try_emplace(plain, symbol).second) return;
        longest_ = std::max(longest_, plain.size());
        if (symbol.valid()) spellings_[symbol].push_back(plain);
    };
    for (const SymbolId symbol : grammar.symbols()) add(grammar.name(symbol), symbol);
    for (const SymbolId symbol : grammar.symbols()) {
        const std::string& name = grammar.name(symbol);
        add(display_name(grammar, symbol), symbol);
        if (name.size() > 2 && name.front() == '<' && name.back() == '>') add(name.substr(1, name.size() - 2), symbol);
        if (!grammar.is_terminal(symbol)) continue;
        for (const char* quote : {"", "'", "\""}) add(quote + terminal_text(grammar, symbol) + quote, symbol);
    }
    for (const char* end : {"$", "eof", "EOF", "#", "⊣"}) add(end, Grammar::end_symbol);
    for (const char* start : {"S'", "S0", "Start"}) add(start, grammar.accept_symbol());
    for (const std::string_view epsilon : epsilons) add(epsilon, {});
    for (const char* epsilon : {"Epsilon", "EPSILON", "Eps", "EPS"}) add(epsilon, {});
    for (auto& spellings : spellings_) std::ranges::stable_sort(spellings, std::greater{}, &std::string::size);
}

std::optional<SymbolId> Spelling::take_symbol(std::string_view& text) const {
    for (std::size_t size = std::min(longest_, text.size()); size > 0; --size) {
        const auto found = meanings_.find(text.substr(0, size));
        if (found == meanings_.end()) continue;
        text.remove_prefix(size);
        return found->second;
    }
    return {};
}

bool Spelling::take(std::string_view& text, SymbolId symbol) const {
    std::string_view rest = text;
    skip(rest);
    for (const std::string& spelling : spellings_[symbol]) {
        if (!rest.starts_with(spelling)) continue;
        text = rest.substr(spelling.size());
        return true;
    }
    return false;
}

// Commas and braces may be terminals too. They are taken so when every word of the answer is a symbol.
Spelled<SymbolId> Spelling::set(std::string_view text) const {
    const std::string plain = plain_text(text);
    Spelled<SymbolId> result;
    std::string_view rest = plain;
    for (; !rest.empty(); skip(rest)) {
        std::string_view after = rest;
        const auto symbol = take_symbol(after);
        if (!symbol || (!after.empty() && after.front() != ' ' && after.front() != '\n')) break;
        result.members.push_back(*symbol);
        rest = after;
    }
    if (rest.empty()) return result;
    result.members.clear();
    if (says_nothing(plain)) return result;
    for (rest = unwrapped(plain); !rest.empty(); skip(rest)) {
        if (const auto symbol = take_symbol(rest)) {
            result.members.push_back(*symbol);
            if (!rest.empty() && std::string_view(",/;|").find(rest.front()) != std::string_view::npos)
                rest.remove_prefix(1);
        } else if (!take_word(rest, {",", "/", ";", "|"})) {
            const std::size_t gap = plain.find_last_of(" \n,{", static_cast<std::size_t>(rest.data() - plain.data()));
            rest = std::string_view(plain).substr(
                gap == std::string::npos || plain.data() + gap == rest.data() ? 0 : gap + 1);
            result.unknown = take_until(rest, " \n,");
            if (result.unknown.empty()) result.unknown = plain;
            break;
        }
    }
    return result;
}

std::vector<SymbolId> Spelling::sentence(std::string_view text) const {
    const std::string plain = plain_text(text);
    std::vector<SymbolId> tokens;
    for (std::string_view rest = plain; !rest.empty(); skip(rest)) {
        std::string_view word = rest;
        const auto symbol = take_symbol(rest);
        if (!symbol || grammar_.is_nonterminal(*symbol) || (*symbol == Grammar::end_symbol && !rest.empty()))
            throw Failure(fmt::format("“{}” in the input is not a terminal of the grammar", take_until(word, " \n")));
        if (symbol->valid() && *symbol != Grammar::end_symbol) tokens.push_back(*symbol);
    }
    return tokens;
}

bool Spelling::take_rule(std::string_view& text, RuleId rule, std::size_t dot) const {
    std::string_view rest = text;
    if (!take(rest, grammar_.lhs(rule)) || !take_word(rest, arrows)) return false;
    const auto rhs = grammar_.rhs(rule);
    if (rhs.empty()) take_word(rest, epsilons);
    for (std::size_t at = 0; at <= rhs.size(); ++at) {
        if (at == dot && !take_word(rest, dots)) return false;
        if (at < rhs.size() && !take(rest, rhs[at])) return false;
    }
    if (rhs.empty()) take_word(rest, epsilons);
    text = rest;
    return true;
}

bool Spelling::starts_item(std::string_view text) const {
    skip(text, " [");
    const auto symbol = take_symbol(text);
    return symbol && grammar_.is_nonterminal(*symbol) && take_word(text, {"-->", "->", "→", "⟶", "::="});
}

std::optional<SpelledItem> Spelling::item(std::string_view text) const {
    std::optional<SpelledItem> best;
    std::size_t least_left = SIZE_MAX;
    for (const ItemId candidate : IdRange<ItemId>(0, grammar_.item_count())) {
        std::string_view rest = text;
        if (!take_rule(rest, grammar_.rule_of(candidate), grammar_.dot(candidate))) continue;
        skip(rest);
        const bool bracketed = unwrapped(rest).size() < rest.size();
        if (rest.size() >= least_left || (!rest.empty() && !bracketed && !take_word(rest, {","}))) continue;
        const Spelled<SymbolId> lookaheads = set(rest);
        const auto is_token = [&](SymbolId symbol) { return grammar_.is_terminal(symbol); };
        if (!lookaheads.unknown.empty() || !std::ranges::all_of(lookaheads.members, is_token)) continue;
        least_left = rest.size();
        best = {candidate, {lookaheads.members.begin(), lookaheads.members.end()}};
    }
    return best;
}

void Spelling::add_items(std::string_view line, Spelled<SpelledItem>& result) const {
    for (line = trim(line); !line.empty(); line = trim(line)) {
        std::size_t end = line.find_first_of(";,");
        while (end != std::string_view::npos && !starts_item(line.substr(end + 1)))
            end = line.find_first_of(";,", end + 1);
        const std::string_view text = trim(line.substr(0, end));
        line.remove_prefix(end == std::string_view::npos ? line.size() : end + 1);
        auto found = item(unwrapped(text));
        if (!found && (text.ends_with(';') || text.ends_with(',')))
            found = item(unwrapped(text.substr(0, text.size() - 1)));
        if (found) {
            result.members.push_back(std::move(*found));
        } else if (result.unknown.empty()) {
            result.unknown = text;
        }
    }
}

Spelled<SpelledItem> Spelling::items(std::string_view text) const {
    const std::string plain = plain_text(text);
    Spelled<SpelledItem> result;
    for (std::string_view rest = plain.starts_with('{') ? unwrapped(plain) : plain; !rest.empty(); skip(rest))
        add_items(take_until(rest, "\n"), result);
    return result;
}

// The longest that fits.
RuleId Spelling::take_any_rule(std::string_view& text) const {
    RuleId best;
    std::string_view least_left = text;
    for (const RuleId rule : grammar_.rules()) {
        std::string_view rest = text;
        if (!take_rule(rest, rule, no_dot) || rest.size() >= least_left.size()) continue;
        best = rule;
        least_left = rest;
    }
    text = least_left;
    return best;
}

std::optional<SpelledMove> Spelling::take_move(std::string_view& text) const {
    using Kind = SpelledMove::Kind;
    constexpr std::string_view stops = " \n/,;|";
    if (const RuleId rule = take_any_rule(text); rule.valid()) return SpelledMove{Kind::reduce, {}, rule};
    if (take_word(text, {"accepted", "accept", "acc", "a"})) return SpelledMove{Kind::accept};
    if (take_word(text, {"error", "err", "reject"})) return SpelledMove{Kind::error};
    if (take_word(text, {"match", "pop"})) {
        skip(text);
        return SpelledMove{Kind::match, {}, {}, take_symbol(text).value_or(SymbolId())};
    }
    if (take_word(text, {"reduce", "expand", "predict", "output", "rule", "red", "r"})) {
        take_word(text, {"by", "with", "using"});
        take_word(text, {"rule"});
        if (const RuleId rule = take_any_rule(text); rule.valid()) return SpelledMove{Kind::reduce, {}, rule};
        skip(text, " (");
        std::size_t number = 0;
        const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
        if (error != std::errc() || number >= grammar_.rule_count()) return {};
        text.remove_prefix(static_cast<std::size_t>(end - text.data()));
        skip(text, ")");
        return SpelledMove{Kind::reduce, {}, RuleId(number)};
    }
    const bool shift = !ascii_lower(text.substr(0, 5)).starts_with("state") && take_word(text, {"shift", "sh", "s"});
    take_word(text, {"and"});
    take_word(text, {"go to", "goto", "to "});
    take_word(text, {"state"});
    skip(text, " (");
    const std::string state = state_key(take_until(text, std::string(stops) + ")"));
    skip(text, ")");
    if (!shift && state.empty()) return {};
    return SpelledMove{shift ? Kind::shift : Kind::number, state};
}

Spelled<SpelledMove> Spelling::moves(std::string_view text) const {
    const std::string plain = plain_text(text);
    Spelled<SpelledMove> result;
    if (says_nothing(plain)) return result;
    for (std::string_view rest = plain; !rest.empty(); skip(rest, " \n/,;|")) {
        const auto move = take_move(rest);
        if (!move) {
            result.unknown = plain;
            break;
        }
        result.members.push_back(*move);
    }
    return result;
}

}  // namespace viable::teach
