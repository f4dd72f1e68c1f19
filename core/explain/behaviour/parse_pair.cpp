#include "core/explain/behaviour/parse_pair.hpp"

#include <algorithm>
#include <set>

#include "core/grammar/display.hpp"
#include "core/scan/typed_text.hpp"
#include "core/support/text.hpp"
#include "core/trace/recognise.hpp"

namespace viable {
namespace {

// A node of a tree, over the tokens from `begin` up to `end`.
struct Phrase {
    RuleId rule;
    std::size_t begin = 0;
    std::size_t end = 0;

    bool crosses(const Phrase& other) const {
        return (begin < other.begin && other.begin < end && end < other.end) ||
               (other.begin < begin && begin < other.end && other.end < end);
    }
};

// In postfix order.
std::vector<Phrase> phrases_of(const Grammar& grammar, const std::vector<RuleId>& moves) {
    std::vector<Phrase> phrases;
    std::vector<std::size_t> begins;
    std::size_t read = 0;
    for (const RuleId rule : moves) {
        if (!rule.valid()) {
            begins.push_back(read++);
            continue;
        }
        const std::size_t below = begins.size() - grammar.rhs(rule).size();
        begins.push_back(read);
        begins.resize(below + 1);
        phrases.push_back({rule, begins.back(), read});
    }
    return phrases;
}

// Numbers old trees, so that two have one number just if they are the same but for twins.
class TreeNumbers {
public:
    explicit TreeNumbers(const Lineage& lineage) : lineage_(lineage) {}

    std::vector<std::uint32_t> of_old(const std::vector<RuleId>& moves) {
        stack_.clear();
        for (const RuleId rule : moves) rule.valid() ? reduce(rule) : stack_.push_back(token);
        return stack_;
    }

    // None if the tree has a rule of unknown descent.
    std::optional<std::vector<std::uint32_t>> of_new(const std::vector<RuleId>& moves) {
        const Grammar& grammar = lineage_.after();
        stack_.clear();
        std::vector<std::uint32_t> children;
        for (const RuleId rule : moves) {
            if (!rule.valid()) stack_.push_back(token);
            if (!rule.valid() || lineage_.is_marker(grammar.lhs(rule))) continue;
            const Fragment& fragment = lineage_.fragment(rule);
            if (fragment.empty()) return std::nullopt;
            const auto count = std::ranges::count(fragment, RuleId(), &FragmentMove::rule);
            children.assign(stack_.end() - count, stack_.end());
            stack_.erase(stack_.end() - count, stack_.end());
            auto child = children.begin();
            for (const FragmentMove& move : fragment)
                move.rule.valid() ? reduce(move.rule) : stack_.push_back(*child++);
        }
        return stack_;
    }

private:
    static constexpr std::uint32_t token = UINT32_MAX;

    void reduce(RuleId rule) {
        const std::size_t below = stack_.size() - lineage_.before().rhs(rule).size();
        stack_.push_back(lineage_.twin_of(rule).value);
        const std::uint32_t number = nodes_.insert(std::span<const std::uint32_t>(stack_).subspan(below)).first;
        stack_.resize(below);
        stack_.push_back(number);
    }

    const Lineage& lineage_;
    SequenceInterner<std::uint32_t> nodes_;
    std::vector<std::uint32_t> stack_;
};

// Where the descent of rules is not known: whether the new tree is the old one but for nodes that were written out.
bool has_same_phrases(const Lineage& lineage, const std::vector<Phrase>& old_phrases,
                      const std::vector<Phrase>& new_phrases, NewPhrases unknown) {
    const Grammar& before = lineage.before();
    const Grammar& after = lineage.after();
    return std::ranges::all_of(new_phrases, [&](const Phrase& phrase) {
        const SymbolId symbol = after.lhs(phrase.rule);
        const auto is_same = [&](const Phrase& old) {
            return old.begin == phrase.begin && old.end == phrase.end &&
                   before.name(before.lhs(old.rule)) == after.name(symbol);
        };
        if (lineage.is_marker(symbol) || std::ranges::any_of(old_phrases, is_same)) return true;
        if (before.is_nonterminal(before.find_symbol(after.name(symbol)))) return false;
        return unknown == NewPhrases::tails ||
               std::ranges::none_of(old_phrases, [&](const Phrase& old) { return old.crosses(phrase); });
    });
}

// `phrases` are in postfix order. With a grammar, each bracket names its nonterminal.
std::string bracketed(const std::vector<std::string>& words, const std::vector<Phrase>& phrases, const Grammar* names) {
    std::vector<std::string> opening(words.size() + 1);
    std::vector<std::string> empty(words.size() + 1);
    std::vector<std::string> closing(words.size() + 1);
    for (const Phrase& phrase : phrases) {
        const std::string name = names == nullptr ? "" : display_name(*names, names->lhs(phrase.rule)) + ": ";
        if (phrase.begin == phrase.end) {
            empty[phrase.begin] += "⟨" + name + "ε⟩ ";
        } else {
            opening[phrase.begin].insert(0, "⟨" + name);
            closing[phrase.end - 1] += "⟩";
        }
    }
    std::string text;
    for (std::size_t at = 0; at < words.size(); ++at) text += empty[at] + opening[at] + words[at] + closing[at] + ' ';
    text += empty.back();
    return text.empty() ? "ε" : text.substr(0, text.size() - 1);
}

template <class Alike>
std::vector<Phrase> phrases_only_in(std::vector<Phrase> own, const std::vector<Phrase>& others, Alike alike) {
    std::erase_if(own, [&](const Phrase& phrase) {
        return std::ranges::any_of(others, [&](const Phrase& other) { return alike(phrase, other); });
    });
    // The first are where the parsers part; the rest mostly follow from that.
    constexpr std::size_t most_shown = 2;
    own.resize(std::min(own.size(), most_shown));
    return own;
}

// Those that cut across a phrase of the other tree, each stretch once.
std::vector<Phrase> crossing_phrases(const std::vector<Phrase>& own, const std::vector<Phrase>& others) {
    std::vector<Phrase> found;
    for (const Phrase& phrase : own) {
        const bool repeats = !found.empty() && found.back().begin == phrase.begin && found.back().end == phrase.end;
        if (!repeats && std::ranges::any_of(others, [&](const Phrase& other) { return phrase.crosses(other); }))
            found.push_back(phrase);
    }
    return found;
}

Bracketings bracketings(const Lineage& lineage, const std::vector<std::string>& words,
                        const std::vector<Phrase>& old_phrases, const std::vector<Phrase>& new_phrases) {
    if (const auto crossing = crossing_phrases(old_phrases, new_phrases); !crossing.empty())
        return {bracketed(words, crossing, nullptr),
                bracketed(words, crossing_phrases(new_phrases, old_phrases), nullptr), true};
    const auto alike = [&](const Phrase& old, const Phrase& now) {
        const Fragment& fragment = lineage.fragment(now.rule);
        return old.begin == now.begin && old.end == now.end && !fragment.empty() && fragment.back().rule == old.rule &&
               fragment == fragment_of(lineage.before(), old.rule);
    };
    const auto alike_reversed = [&](const Phrase& now, const Phrase& old) { return alike(old, now); };
    const std::vector<Phrase> was = phrases_only_in(old_phrases, new_phrases, alike);
    const std::vector<Phrase> is = phrases_only_in(new_phrases, old_phrases, alike_reversed);
    Bracketings both{bracketed(words, was, &lineage.before()), bracketed(words, is, &lineage.after())};
    if (both.before != both.after) return both;
    // Two rules of one nonterminal can cover the same input.
    if (!was.empty()) both.before += ", by rule " + std::to_string(was.front().rule.value);
    both.after += ", by other rules";
    return both;
}

std::vector<Phrase> shown_phrases(const Grammar& grammar, const std::vector<RuleId>& moves, std::size_t length) {
    std::vector<Phrase> phrases = phrases_of(grammar, moves);
    std::erase_if(phrases, [&](const Phrase& phrase) {
        return grammar.info(grammar.lhs(phrase.rule)).role == SymbolRole::action;
    });
    // A rule may name the end of input.
    for (Phrase& phrase : phrases) phrase = {phrase.rule, std::min(phrase.begin, length), std::min(phrase.end, length)};
    return phrases;
}

}  // namespace

std::optional<Bracketings> parse_difference(const LrTable& before, const LrTable& after, const Lineage& lineage,
                                            const Sentence& sentence, NewPhrases new_phrases) {
    const auto old_moves = accepting_moves(before, sentence);
    return old_moves ? parse_difference(*old_moves, after, lineage, sentence, new_phrases) : std::nullopt;
}

std::optional<Bracketings> parse_difference(const std::vector<RuleId>& old_moves, const LrTable& after,
                                            const Lineage& lineage, const Sentence& sentence, NewPhrases new_phrases) {
    Sentence same;
    for (const SymbolId token : sentence) same.push_back(lineage.new_token(token));
    const auto new_moves = accepting_moves(after, same);
    TreeNumbers numbers(lineage);
    const auto new_tree = new_moves ? numbers.of_new(*new_moves) : std::nullopt;
    if (new_tree && *new_tree == numbers.of_old(old_moves)) return std::nullopt;

    const std::vector<std::string> words = typed_tokens(lineage.before(), sentence);
    if (!new_moves) return Bracketings{bracketed(words, {}, nullptr), ""};
    const std::vector<Phrase> was = shown_phrases(lineage.before(), old_moves, sentence.size());
    const std::vector<Phrase> is = shown_phrases(after.grammar(), *new_moves, sentence.size());
    if (!new_tree && has_same_phrases(lineage, was, is, new_phrases)) return std::nullopt;
    return bracketings(lineage, words, was, is);
}

}  // namespace viable
