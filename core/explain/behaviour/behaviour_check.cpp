#include "core/explain/behaviour/behaviour_check.hpp"

#include <algorithm>

#include "core/explain/examples.hpp"
#include "core/explain/search/stacks.hpp"
#include "core/language/sentences.hpp"
#include "core/trace/recognise.hpp"

namespace viable {

// Parses sentences with both parsers, and keeps the shortest on which they differ.
class BehaviourCheck::Search {
public:
    Search(const ParserGraph& today, const LrTable& after, const Lineage& lineage, NewPhrases new_phrases,
           Control control)
        : today_(today), after_(after), lineage_(lineage), new_phrases_(new_phrases), effort_(most_steps, control) {}

    bool has_found() const { return verdict_.kind == BehaviourVerdict::Kind::changed; }
    BehaviourVerdict verdict() && { return std::move(verdict_); }

    // Then they are only gathered.
    void gather_into(std::vector<Sentence>& sentences) { gathered_ = &sentences; }

    void parse(const Sentence& sentence) {
        if (gathered_ != nullptr) return gathered_->push_back(sentence);

        if (has_found() && verdict_.sentence.size() <= sentence.size()) return;
        if (auto difference = parse_difference(today_.table(), after_, lineage_, sentence, new_phrases_))
            verdict_ = {BehaviourVerdict::Kind::changed, false, sentence, std::move(*difference)};
    }

    // Finishes sentences through a cell of the old table: on the given stack, then on others.
    void pass_through(const std::vector<SymbolId>& stack, StateId state, SymbolId token) {
        constexpr int most_stacks = 6;
        const Action action = today_.table().action(state, token);
        const auto finish = [&](const std::vector<SymbolId>& symbols) {
            if (const auto example = example_on_stack(today_, symbols, token, action, effort_))
                parse(example->sentence);
        };
        if (effort_.exhausted() || (action.kind != Action::Kind::shift && action.kind != Action::Kind::reduce)) return;
        finish(stack);
        StackSearch others(today_, state, token, action.rule);
        for (int count = 0; count < most_stacks && !has_found(); ++count) {
            const auto other = others.next(effort_);
            if (!other) break;
            finish(*other);
        }
    }

    void pass_through(const Fragment& fragment, StateId state, const LiveParses& live) {
        std::vector<SymbolId> stack = today_.path_to(state);
        const std::vector<TokenBuffer> lookaheads = live.lookaheads(state, fragment);
        for (const SymbolId symbol : today_.grammar().rhs(fragment.back().rule)) {
            stack.push_back(symbol);
            state = today_.go(state, symbol);
        }
        constexpr int most_tokens = 3;
        int count = 0;
        for (const SymbolId token : lookaheads[fragment.size()].view()) {
            if (has_found() || count++ == most_tokens) break;
            pass_through(stack, state, token);
        }
    }

private:
    static constexpr std::size_t most_steps = 200'000;

    const ParserGraph& today_;
    const LrTable& after_;
    const Lineage& lineage_;
    NewPhrases new_phrases_;
    Budget effort_;
    std::vector<Sentence>* gathered_ = nullptr;

    BehaviourVerdict verdict_{BehaviourVerdict::Kind::searched};
};

std::vector<Sentence> sample_sentences(const Grammar& grammar, std::size_t count, std::uint64_t seed) {
    std::vector<Sentence> samples;
    try {
        samples = random_sentences(grammar, count, seed).sentences;
    } catch (const LimitExceeded&) {
        return {};
    }
    std::ranges::stable_sort(samples, {}, &Sentence::size);
    samples.erase(std::unique(samples.begin(), samples.end()), samples.end());
    return samples;
}

const LiveParses& BehaviourCheck::live(Control control) const {
    const std::scoped_lock lock(analysing_);
    if (!live_) live_ = std::make_unique<LiveParses>(today_.table(), control);
    return *live_;
}

const std::vector<Sentence>& BehaviourCheck::samples() const {
    constexpr std::size_t count = 5'000;
    std::call_once(sampled_, [&] {
        samples_ = sample_sentences(today_.grammar(), count, 2);
        std::erase_if(samples_, [&](const Sentence& sentence) { return !accepts(today_.table(), sentence); });
    });
    return samples_;
}

std::optional<std::vector<Need>> BehaviourCheck::needs(const LrTable& after, const Lineage& lineage, Needs wanted,
                                                       Control control) const {
    constexpr std::size_t most_moves = 20'000'000;
    Budget budget(most_moves, control);
    try {
        return find_needs(
            today_.table(), after, lineage, [&]() -> const LiveParses& { return live(control); }, wanted, budget);
    } catch (const Budget::Exceeded&) {
        return std::nullopt;
    }
}

BehaviourCheck::Suspects BehaviourCheck::suspects(const LrTable& after, const Lineage& lineage, Control control) const {
    constexpr std::size_t most_places = 3;
    const auto unmet = needs(after, lineage, Needs::unmet, control);
    Suspects found{unmet && unmet->empty()};
    Search search(today_, after, lineage, NewPhrases::groups, control);
    search.gather_into(found.sentences);
    const Grammar& grammar = today_.grammar();
    for (const RuleId rule : Lineage(after.grammar(), grammar).rules_without_descent()) {
        if (!grammar.useful(rule)) continue;
        const Fragment lost = fragment_of(grammar, rule);
        std::vector<StateId> states = live(control).live_states(lost);
        found.are_none = found.are_none && states.empty();
        std::ranges::stable_sort(states, {}, [&](StateId state) { return today_.distance(state); });
        states.resize(std::min(states.size(), most_places));
        for (const StateId state : states) search.pass_through(lost, state, live(control));
    }
    for (const Need& need : unmet ? std::span(*unmet) : std::span<const Need>())
        search.pass_through(need.old_stack, need.old_state, lineage.old_token(need.token));
    return found;
}

BehaviourVerdict BehaviourCheck::judge(const LrTable& after, const Lineage& lineage,
                                       const std::vector<Sentence>& examples, NewPhrases new_phrases,
                                       Control control) const {
    Search search(today_, after, lineage, new_phrases, control);
    for (const Sentence& sentence : examples) search.parse(sentence);
    if (search.has_found()) return std::move(search).verdict();

    const auto unmet = lineage.has_twins() ? std::nullopt : needs(after, lineage, Needs::unmet, control);
    bool is_doubtful = unmet && !unmet->empty();
    for (const Need& need : unmet ? std::span(*unmet) : std::span<const Need>()) {
        if (!search.has_found()) search.pass_through(need.old_stack, need.old_state, lineage.old_token(need.token));
    }
    bool loses_live_fragment = false;
    for (const Fragment& fragment : lineage.lost()) {
        for (const StateId state : live(control).live_states(fragment)) {
            loses_live_fragment = true;
            if (!search.has_found()) search.pass_through(fragment, state, live(control));
        }
    }
    // New rules of unknown descent may stand for the lost ones.
    is_doubtful = is_doubtful || (loses_live_fragment && lineage.is_complete());
    // Other rules give other cells an action, and so change where a token acts as another.
    const bool tables_tell_all = lineage.is_identity() || !has_stand_ins(today_.grammar());
    if (unmet && unmet->empty() && !loses_live_fragment && lineage.is_complete() && tables_tell_all) return {};

    for (auto sample = samples().begin(); sample != samples().end() && !search.has_found(); ++sample) {
        control.throw_if_cancelled();
        search.parse(*sample);
    }
    BehaviourVerdict verdict = std::move(search).verdict();
    verdict.is_doubtful = is_doubtful && verdict.kind != BehaviourVerdict::Kind::changed;
    return verdict;
}

}  // namespace viable
