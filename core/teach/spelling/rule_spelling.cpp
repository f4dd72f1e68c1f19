// The members of Spelling for what has a rule in it: items and moves.
#include <algorithm>
#include <charconv>

#include "core/support/text.hpp"
#include "core/teach/spelling/spelling.hpp"
#include "core/teach/spelling/words.hpp"

namespace viable::teach {
namespace {

constexpr std::size_t no_dot = SIZE_MAX;
constexpr auto arrows = std::to_array<std::string_view>({"-->", "->", "→", "⟶", "::=", ":=", "=>", "⇒", ":", "="});
constexpr auto dots = std::to_array<std::string_view>({"•", "·", "∙", "●", "⋅", "."});

}  // namespace

std::vector<RuleId> Spelling::rules_begun_by(std::string_view text) const {
    skip(text);
    std::vector<RuleId> rules;
    for (std::size_t size = std::min(longest_, text.size()); size > 0; --size) {
        const auto found = meanings_.find(text.substr(0, size));
        std::string_view rest = text.substr(size);
        if (found == meanings_.end() || !grammar_.is_nonterminal(found->second) || !take_any(rest, arrows)) continue;
        const auto own = grammar_.rules_of(found->second);
        rules.insert(rules.end(), own.begin(), own.end());
    }
    return rules;
}

bool Spelling::take_rule(std::string_view& text, RuleId rule, std::size_t dot) const {
    std::string_view rest = text;
    if (!take(rest, grammar_.lhs(rule)) || !take_any(rest, arrows)) return false;
    const auto rhs = grammar_.rhs(rule);
    if (rhs.empty()) take_any(rest, epsilon_words);
    for (std::size_t at = 0; at <= rhs.size(); ++at) {
        if (at == dot && !take_any(rest, dots)) return false;
        if (at < rhs.size() && !take(rest, rhs[at])) return false;
    }
    if (rhs.empty()) take_any(rest, epsilon_words);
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
    for (const RuleId rule : rules_begun_by(text)) {
        for (std::size_t dot = 0; dot <= grammar_.rhs(rule).size(); ++dot) {
            std::string_view rest = text;
            if (!take_rule(rest, rule, dot)) continue;
            skip(rest);
            const bool bracketed = unwrapped(rest).size() < rest.size();
            if (rest.size() >= least_left || (!rest.empty() && !bracketed && !take_word(rest, {","}))) continue;
            const Spelled<SymbolId> lookaheads = set(rest);
            const auto is_token = [&](SymbolId symbol) { return grammar_.is_terminal(symbol); };
            if (!lookaheads.unknown.empty() || !std::ranges::all_of(lookaheads.members, is_token)) continue;
            least_left = rest.size();
            best = {grammar_.item(rule, dot), {lookaheads.members.begin(), lookaheads.members.end()}};
        }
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
    const std::string plain = plain_answer(text);
    Spelled<SpelledItem> result;
    for (std::string_view rest = plain.starts_with('{') ? unwrapped(plain) : plain; !rest.empty(); skip(rest))
        add_items(take_until(rest, "\n"), result);
    return result;
}

// The longest that fits.
RuleId Spelling::take_any_rule(std::string_view& text) const {
    RuleId best;
    std::string_view least_left = text;
    for (const RuleId rule : rules_begun_by(text)) {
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
    const bool spelt_out = take_word(text, {"shift"});
    const bool shift = spelt_out || (ascii_lower(text.substr(0, 5)) != "state" && take_word(text, {"sh", "s"}));
    take_word(text, {"and"});
    const bool says_where = take_word(text, {"go to", "goto", "to "});
    const bool says_state = take_word(text, {"state"});
    skip(text, " (");
    const std::string state = state_key(take_until(text, std::string(stops) + ")"));
    skip(text, ")");
    if (!shift && state.empty()) return {};
    return SpelledMove{shift ? Kind::shift : Kind::number, state, {}, {}, spelt_out && !says_where && !says_state};
}

Spelled<SpelledMove> Spelling::moves(std::string_view text) const {
    const std::string plain = plain_answer(text);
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
