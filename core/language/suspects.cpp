#include "core/language/suspects.hpp"

#include <array>

namespace viable {
namespace {

using Form = std::vector<SymbolId>;

Form whole_rule(const BareGrammar& grammar, RuleId rule) {
    Form form(grammar.rhs(rule).begin(), grammar.rhs(rule).end());
    form.push_back(grammar.lhs(rule));
    return form;
}

// If the other grammar derives the right side of each rule in a tree from its left side, it derives the tree's
// sentence, by induction. A rule may first be split into cases by expanding its nonterminals.
class Imitation {
public:
    Imitation(const BareGrammar& grammar, Recogniser& other, std::size_t effort)
        : grammar_(grammar), other_(other), last_step_(other.steps() + effort) {}

    bool is_private(SymbolId symbol) const {
        return !grammar_.is_terminal(symbol) && other_.grammar().rules_of(symbol).empty();
    }

    bool imitates(RuleId rule) {
        const Form form(grammar_.rhs(rule).begin(), grammar_.rhs(rule).end());
        tries_ = most_tries;
        for (int splits = 0; splits <= most_splits; ++splits) {
            if (covers(grammar_.lhs(rule), form, splits, most_depth)) return true;
        }
        return false;
    }

private:
    static constexpr int most_tries = 2'000;
    static constexpr int most_splits = 3;
    static constexpr int most_depth = 24;

    bool covers(SymbolId lhs, const Form& form, int splits, int depth) {
        if (--tries_ < 0 || depth == 0 || other_.steps() + copied_ > last_step_) return false;
        copied_ += form.size() + 1;
        for (std::size_t at = 0; at < form.size(); ++at) {
            if (is_private(form[at])) return covers_cases(lhs, form, at, splits, depth);
        }
        if (other_.derives(lhs, form)) return true;
        for (std::size_t at = 0; splits > 0 && tries_ > 0 && at < form.size(); ++at) {
            if (!grammar_.is_terminal(form[at]) && covers_cases(lhs, form, at, splits - 1, depth)) return true;
        }
        return false;
    }

    bool covers_cases(SymbolId lhs, const Form& form, std::size_t at, int splits, int depth) {
        return std::ranges::all_of(grammar_.rules_of(form[at]), [&](RuleId rule) {
            Form expanded = form;
            const auto place = expanded.erase(expanded.begin() + static_cast<std::ptrdiff_t>(at));
            expanded.insert(place, grammar_.rhs(rule).begin(), grammar_.rhs(rule).end());
            return covers(lhs, expanded, splits, depth - 1);
        });
    }

    const BareGrammar& grammar_;
    Recogniser& other_;
    std::size_t last_step_;
    std::size_t copied_ = 0;
    int tries_ = 0;
};

IdVector<RuleId, bool> suspect_rules(const BareGrammar& grammar, Recogniser& other, std::size_t effort) {
    SequenceInterner<SymbolId> known;
    for (const RuleId rule : other.grammar().rules()) known.insert(whole_rule(other.grammar(), rule));
    const std::size_t shared = known.size();
    Imitation imitation(grammar, other, effort);
    IdVector<RuleId, bool> suspect(grammar.rules().size(), false);
    for (const RuleId rule : grammar.rules()) {
        // A private nonterminal is judged in the rules that use it.
        if (grammar.lhs(rule) != grammar.start() && imitation.is_private(grammar.lhs(rule))) continue;
        const auto is_private = [&](SymbolId symbol) { return imitation.is_private(symbol); };
        const bool copied = known.insert(whole_rule(grammar, rule)).first < shared;
        if (!copied || std::ranges::any_of(grammar.rhs(rule), is_private)) suspect[rule] = !imitation.imitates(rule);
    }
    return suspect;
}

// Each place of each terminal, as the numbers of what stands left and right of it.
void add_places(const BareRules& rules, std::uint32_t side, SequenceInterner<std::uint32_t>& numbers,
                std::vector<std::vector<std::uint32_t>>& places) {
    const auto number = [&](std::uint32_t kind, std::uint32_t a, std::uint32_t b) {
        return numbers.insert(std::array{kind, a, b}).first;
    };
    std::vector<std::uint32_t> right;
    for (const BareRule& rule : rules.rules) {
        right.assign(rule.rhs.size() + 1, UINT32_MAX);
        for (std::size_t at = rule.rhs.size(); at-- > 1;) right[at] = number(0, right[at + 1], rule.rhs[at].value);
        std::uint32_t left = number(1, side, rule.lhs.value);
        for (std::size_t at = 0; at < rule.rhs.size(); ++at) {
            const std::uint32_t symbol = rule.rhs[at].value;
            if (symbol < rules.terminal_count) places[symbol].push_back(number(2, left, right[at + 1]));
            left = number(3, left, symbol);
        }
    }
}

}  // namespace

// Each nonterminal gets a marked copy, which derives just the trees that hold a suspect rule.
BareRules suspect_sentences(const BareGrammar& grammar, Recogniser& other, std::size_t effort) {
    constexpr std::size_t longest_marked_rule = 32;
    const auto suspect = suspect_rules(grammar, other, effort);
    const auto marked = [&](SymbolId symbol) { return SymbolId(symbol.value + grammar.symbol_count()); };
    BareRules result{grammar.terminal_count(), 2 * grammar.symbol_count(), marked(grammar.start()), {}};
    if (std::find(suspect.begin(), suspect.end(), true) == suspect.end()) return result;
    for (const RuleId rule : grammar.rules()) {
        const Form rhs(grammar.rhs(rule).begin(), grammar.rhs(rule).end());
        result.rules.push_back({grammar.lhs(rule), rhs});
        if (suspect[rule] || rhs.size() > longest_marked_rule) {
            result.rules.push_back({marked(grammar.lhs(rule)), rhs});
            continue;
        }
        for (std::size_t at = 0; at < rhs.size(); ++at) {
            if (grammar.is_terminal(rhs[at])) continue;
            result.rules.push_back({marked(grammar.lhs(rule)), rhs});
            result.rules.back().rhs[at] = marked(rhs[at]);
        }
    }
    return result;
}

void drop_twin_terminals(BareRules& first, BareRules& second) {
    SequenceInterner<std::uint32_t> numbers;
    std::vector<std::vector<std::uint32_t>> places(first.terminal_count);
    add_places(first, 0, numbers, places);
    add_places(second, 1, numbers, places);
    SequenceInterner<std::uint32_t> classes;
    IdVector<SymbolId, bool> twin;
    for (std::vector<std::uint32_t>& own : places) {
        std::sort(own.begin(), own.end());
        own.erase(std::unique(own.begin(), own.end()), own.end());
        twin.push_back(!classes.insert(own).second);
    }
    twin.resize(first.symbol_count, false);
    const auto has_twin = [&](const BareRule& rule) {
        return std::ranges::any_of(rule.rhs, [&](SymbolId symbol) -> bool { return twin[symbol]; });
    };
    std::erase_if(first.rules, has_twin);
    std::erase_if(second.rules, has_twin);
}

}  // namespace viable
