#include "core/table/splits.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "core/grammar/display.hpp"
#include "core/support/text.hpp"
#include "core/table/reasons.hpp"

namespace viable {
namespace {

// Calls `visit` with the successors of two states of one core, wherever both tables have the transition.
template <class Visit>
void for_each_common_move(const LrTable& first, StateId a, const LrTable& second, StateId b, Visit visit) {
    const auto others = second.transitions(b);
    auto other = others.begin();
    for (const Transition& move : first.transitions(a)) {
        while (other != others.end() && other->symbol < move.symbol) ++other;
        if (other != others.end() && other->symbol == move.symbol) visit(move.symbol, move.target, other->target);
    }
}

// Walks from two twins in step, breadth first, to the cells in which they act differently.
class TwinWalk {
public:
    TwinWalk(const LrTable& table, StateId state, StateId twin)
        : table_(table), grammar_(table.grammar()), pairs_{{state, twin}}, blamed_(grammar_.terminal_count()) {}

    std::vector<SplitReason> run() {
        constexpr std::size_t most_pairs = 20'000;
        std::set<std::pair<StateId, StateId>> seen{{pairs_[0].own, pairs_[0].other}};
        for (std::size_t at = 0; at < pairs_.size() && at < most_pairs; ++at) {
            compare_cells(at);
            for_each_common_move(table_, pairs_[at].own, table_, pairs_[at].other,
                                 [&](SymbolId symbol, StateId a, StateId b) {
                                     if (a != b && seen.emplace(a, b).second) pairs_.push_back({a, b, symbol, at});
                                 });
        }
        if (reasons_.empty()) reasons_.push_back({pairs_[0].other, {}, {}, lookahead_sentence()});
        return std::move(reasons_);
    }

private:
    struct Pair {
        StateId own;
        StateId other;
        SymbolId via;
        std::size_t parent = 0;
    };

    void compare_cells(std::size_t at) {
        const Pair pair = pairs_[at];
        for (const RuleId rule : table_.automaton().reduced_rules(pair.own)) {
            for (const StateId side : {pair.own, pair.other}) {
                for (const SymbolId token : table_.automaton().reduction_lookahead(side, rule)) {
                    const Action own = table_.action(pair.own, token);
                    const Action other = table_.action(pair.other, token);
                    const bool both_act = own.kind != Action::Kind::none && other.kind != Action::Kind::none;
                    if (both_act && (own.kind != other.kind || own.rule != other.rule) && !blamed_.contains(token))
                        blame(at, token, own, other);
                }
            }
        }
    }

    void blame(std::size_t at, SymbolId token, const Action& own, const Action& other) {
        blamed_.add(token);
        SplitReason reason{pairs_[0].other, token};
        for (std::size_t step = at; step != 0; step = pairs_[step].parent) reason.path.push_back(pairs_[step].via);
        std::reverse(reason.path.begin(), reason.path.end());
        const std::string after = reason.path.empty() ? "On" : "After " + symbols_text(grammar_, reason.path) + ", on";
        reason.sentence = fmt::format("{} {}, state {} must {}, but state {} must {}.", after,
                                      display_name(grammar_, token), pairs_[at].own.value, action_phrase(grammar_, own),
                                      pairs_[at].other.value, action_phrase(grammar_, other));
        reasons_.push_back(std::move(reason));
    }

    std::string lookahead_sentence() const {
        const Automaton& automaton = table_.automaton();
        TokenBuffer differing(grammar_.terminal_count());
        for (std::size_t at = 0; at < automaton.kernel(pairs_[0].own).size(); ++at) {
            const TokenSet own = automaton.kernel_lookahead(pairs_[0].own, at);
            const TokenSet other = automaton.kernel_lookahead(pairs_[0].other, at);
            for (const TokenSet side : {own, other}) {
                for (const SymbolId token : side) {
                    if (own.contains(token) != other.contains(token)) differing.add(token);
                }
            }
        }
        if (differing.empty())
            return fmt::format("State {} has the same lookaheads, but leads to other states.", pairs_[0].other.value);
        return fmt::format("State {} differs in {} {}, though no choice of the parser was found to depend on that.",
                           pairs_[0].other.value, differing.view().size() == 1 ? "the lookahead" : "the lookaheads",
                           listed(display_names(grammar_, differing.view())));
    }

    const LrTable& table_;
    const Grammar& grammar_;
    std::vector<Pair> pairs_;
    TokenBuffer blamed_;
    std::vector<SplitReason> reasons_;
};

}  // namespace

std::vector<SplitReason> split_reasons(const LrTable& table, StateId state, std::size_t most_twins) {
    std::vector<SplitReason> reasons;
    if (!table.automaton().is_split(state)) return reasons;
    for (const StateId twin : table.automaton().twins(state)) {
        if (twin == state) continue;
        if (most_twins-- == 0) break;
        for (SplitReason& reason : TwinWalk(table, state, twin).run()) reasons.push_back(std::move(reason));
    }
    return reasons;
}

std::vector<StateId> merged_states(const LrTable& coarser, StateId state, const LrTable& finer) {
    // Unless the state is split itself, it holds every state with its core.
    IdVector<StateId, bool> merged(finer.state_count(), !coarser.automaton().is_split(state));
    if (coarser.automaton().is_split(state)) {
        std::vector<std::pair<StateId, StateId>> todo{{Automaton::start_state, Automaton::start_state}};
        std::set<std::pair<StateId, StateId>> seen;
        while (!todo.empty()) {
            const auto [coarse, fine] = todo.back();
            todo.pop_back();
            if (coarse == state) merged[fine] = true;
            for_each_common_move(coarser, coarse, finer, fine, [&](SymbolId, StateId a, StateId b) {
                if (seen.emplace(a, b).second) todo.emplace_back(a, b);
            });
        }
    }
    std::vector<StateId> found;
    for (const StateId other : finer.states()) {
        if (merged[other] && finer.automaton().core(other) == coarser.automaton().core(state)) found.push_back(other);
    }
    return found;
}

LrTablePtr with_merged_names(const LrTable& table, const GrammarPtr& grammar, Control control) {
    constexpr std::size_t most_states = 1'000;
    constexpr std::size_t most_members = 4;
    if (grammar->convention() != Convention::textbook) throw Failure("that needs the textbook's numbering");
    if (table.method() != Method::lalr && table.method() != Method::minimal)
        throw Failure("only LALR(1) and minimal LR(1) merge states");
    const LrTablePtr canonical = build_lr_table(grammar, Method::lr1, most_states, control);
    IdVector<StateId, std::string> names;
    for (const StateId state : table.states()) {
        std::vector<std::string> members;
        for (const StateId member : merged_states(table, state, *canonical))
            members.push_back(std::to_string(member.value));
        if (members.empty()) throw Failure("precedence has cut off some of them");
        if (members.size() > most_members) {
            members.resize(most_members);
            members.back() = "…";
        }
        names.push_back(join(members, canonical->state_count() > 10 ? "·" : ""));
    }
    auto named = std::make_shared<LrTable>(table.automaton(), control);
    named->name_states(std::move(names));
    return named;
}

}  // namespace viable
