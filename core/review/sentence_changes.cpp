#include "core/review/sentence_changes.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "core/explain/behaviour/behaviour_check.hpp"
#include "core/language/sentences.hpp"
#include "core/support/parallel.hpp"
#include "core/trace/recognise.hpp"

namespace viable {
namespace {

// The proof pairs symbols by name, so a name must stand for the same kind of thing in both.
bool names_agree(const Lineage& lineage) {
    const Grammar& from = lineage.before();
    const Grammar& to = lineage.after();
    std::map<std::string_view, bool> is_terminal;
    for (const SymbolId symbol : to.symbols()) is_terminal[to.name(symbol)] = to.is_terminal(symbol);
    for (const SymbolId symbol : from.symbols()) {
        const auto found = is_terminal.find(from.name(symbol));
        if (found != is_terminal.end() && found->second != from.is_terminal(symbol)) return false;
    }
    return from.name(from.start_symbol()) == to.name(to.start_symbol()) && from.convention() == to.convention();
}

// Other rules give other cells an action, and so change where a token acts as another.
bool stand_ins_agree(const Lineage& lineage) {
    const Grammar& from = lineage.before();
    const Grammar& to = lineage.after();
    if (!has_stand_ins(from) && !has_stand_ins(to)) return true;
    const auto mapped = [&](SymbolId token) { return token.valid() ? lineage.new_token(token) : token; };
    for (const SymbolId token : from.terminals()) {
        if (!mapped(token).valid() || mapped(from.fallback(token)) != to.fallback(mapped(token))) return false;
    }
    return lineage.is_identity() && mapped(from.wildcard()) == to.wildcard();
}

bool is_shorter(const Sentence& one, const Sentence& other) {
    return one.size() != other.size() ? one.size() < other.size() : one < other;
}

void sort_shortest_first(std::vector<Sentence>& sentences) {
    std::ranges::sort(sentences, is_shorter);
    sentences.erase(std::unique(sentences.begin(), sentences.end()), sentences.end());
}

// What one parser accepts, held against the other.
class OneWaySearch {
public:
    enum Fate : std::size_t { rejected, regrouped, other_rules, alike };

    OneWaySearch(const LrTablePtr& own, const LrTable& other, bool compares_trees)
        : graph_(own),
          other_(other),
          forth_(own->grammar(), other.grammar()),
          back_(other.grammar(), own->grammar()),
          compares_trees_(compares_trees) {}

    void run(Control control) {
        const BehaviourCheck check(graph_);
        BehaviourCheck::Suspects suspects =
            names_agree(forth_) ? check.suspects(other_, forth_, control) : BehaviourCheck::Suspects();
        is_proved_ = suspects.are_none && stand_ins_agree(forth_);
        if (is_proved_) return;
        std::array<Shown, alike> shown;
        for (const Sentence& sentence : with_samples(std::move(suspects.sentences), control)) {
            control.throw_if_cancelled();
            const auto moves = moves_on(sentence);
            const Fate fate = moves ? fate_of(sentence, *moves) : alike;
            if (fate != alike && note_if_news(*moves, shown[fate]))
                found_[fate].push_back(shortened(sentence, fate, control));
        }
        for (std::vector<Sentence>& sentences : found_) sort_shortest_first(sentences);
    }

    bool is_proved() const { return is_proved_; }
    const std::vector<Sentence>& found(Fate fate) const { return found_[fate]; }
    Bracketings bracketings(const Sentence& sentence) const {
        return parse_difference(graph_.table(), other_, forth_, sentence, NewPhrases::groups).value_or(Bracketings());
    }

private:
    using Shown = std::map<RuleId, std::size_t>;  // by the edited rule; "none" is for changes of precedence

    std::vector<Sentence> with_samples(std::vector<Sentence> all, Control control) const {
        const Grammar& grammar = graph_.grammar();
        const std::size_t count = std::min<std::size_t>(5'000, 40 * grammar.rule_count());
        constexpr std::size_t most_extra_tokens = 12;
        try {
            std::ranges::move(short_sentences(grammar, count / 2, most_extra_tokens, control), std::back_inserter(all));
        } catch (const LimitExceeded&) {
            // The random ones are left.
        }
        std::ranges::move(sample_sentences(grammar, count, 2), std::back_inserter(all));
        sort_shortest_first(all);
        return all;
    }

    std::optional<std::vector<RuleId>> moves_on(const Sentence& sentence) const {
        if (std::ranges::count(sentence, graph_.grammar().error_symbol()) > 0) return std::nullopt;
        return accepting_moves(graph_.table(), sentence);
    }

    Fate fate_of(const Sentence& sentence, const std::vector<RuleId>& moves) const {
        if (!compares_trees_) {
            const auto same = translated(sentence, same_terminals_);
            return same && accepts(other_, *same) ? alike : rejected;
        }
        const auto both = parse_difference(moves, other_, forth_, sentence, NewPhrases::groups);
        return !both ? alike : both->after.empty() ? rejected : both->is_regrouped ? regrouped : other_rules;
    }

    // One that only repeats an edit that is shown says nothing new.
    bool note_if_news(const std::vector<RuleId>& moves, Shown& shown) const {
        constexpr std::size_t most_edits = 10;
        constexpr std::size_t most_without_edit = 3;
        RuleId edited;
        for (const RuleId rule : moves) {
            if (!rule.valid() || !back_.fragment(rule).empty() || back_.is_marker(graph_.grammar().lhs(rule))) continue;
            if (shown.contains(rule)) return false;
            if (!edited.valid()) edited = rule;
        }
        return (shown.contains(edited) || shown.size() < most_edits) && ++shown[edited] <= most_without_edit;
    }

    // Cuts out stretches of tokens, the longest first, while its fate stays the same.
    Sentence shortened(Sentence sentence, Fate fate, Control control) const {
        Budget tries(2'000, control);
        for (std::size_t length = sentence.size(); length > 0; --length) {
            for (std::size_t at = 0; at + length <= sentence.size() && !tries.exhausted(); ++at) {
                tries.spend();
                Sentence rest = sentence;
                const auto first = rest.begin() + static_cast<std::ptrdiff_t>(at);
                rest.erase(first, first + static_cast<std::ptrdiff_t>(length));
                if (const auto moves = moves_on(rest); moves && fate_of(rest, *moves) == fate)
                    sentence = std::move(rest);
            }
        }
        return sentence;
    }

    ParserGraph graph_;
    const LrTable& other_;
    Lineage forth_;
    Lineage back_;
    IdVector<SymbolId, SymbolId> same_terminals_ = same_terminals(graph_.grammar(), other_.grammar());
    bool compares_trees_;
    bool is_proved_ = false;
    std::array<std::vector<Sentence>, alike> found_;
};

}  // namespace

SentenceChanges sentence_changes(const LrTablePtr& before, const LrTablePtr& after, Control control) {
    OneWaySearch old_inputs(before, *after, true);
    OneWaySearch new_inputs(after, *before, false);
    for_each_in_parallel(2, [&](std::size_t side) { (side == 0 ? old_inputs : new_inputs).run(control); });
    SentenceChanges changes{.lost = old_inputs.found(OneWaySearch::rejected),
                            .gained = new_inputs.found(OneWaySearch::rejected),
                            .keeps_all = old_inputs.is_proved(),
                            .gains_none = new_inputs.is_proved()};
    for (const auto fate : {OneWaySearch::regrouped, OneWaySearch::other_rules}) {
        for (const Sentence& sentence : old_inputs.found(fate))
            changes.reparsed.push_back({sentence, old_inputs.bracketings(sentence)});
    }
    return changes;
}

}  // namespace viable
