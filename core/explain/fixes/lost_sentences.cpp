// Seeks a fix that keeps both the behaviour and the language, where precedence alone would lose sentences.
//
// Take "s: a B C | X B" and "a: X". To shift B after X loses "X B C". That sentence shows which conflict to put off:
// inlining a gives "s: X B C | X B", and the parser takes it. Conflicts that no lost sentence meets are left to
// precedence. The result is searched for another lost sentence, and so on, until there is none.
#include <algorithm>
#include <tuple>

#include "core/explain/behaviour/behaviour_check.hpp"
#include "core/explain/fixes/needed_choices.hpp"
#include "core/trace/lr_driver.hpp"

namespace viable {
namespace {

using TableCell = std::pair<StateId, SymbolId>;

// The cells in which a parse of the sentence must depart from the needed choice, for one that departs as late as it
// can. Empty if it need not, or no parse is found.
std::vector<TableCell> departures(const LrTable& table, const NeededChoices& choices, Sentence sentence) {
    struct Fork {
        StateStack stack;
        std::size_t at = 0;
        Action action;
        std::vector<TableCell> departures;
    };
    if (!std::ranges::all_of(sentence, &SymbolId::valid)) return {};
    sentence.push_back(Grammar::end_symbol);
    constexpr std::size_t most_moves = 50'000;
    std::size_t moves = 0;
    // Empty rules can pile up without end, and each fork copies the stack.
    const std::size_t most_height = 20 + 4 * sentence.size();
    for (std::vector<Fork> forks(1); !forks.empty() && moves < most_moves;) {
        Fork fork = std::move(forks.back());
        forks.pop_back();
        while (++moves < most_moves && fork.stack.height() < most_height) {
            const TableCell cell{fork.stack.top(), sentence[fork.at]};
            Action action = std::exchange(fork.action, {});
            if (action.kind == Action::Kind::none) {
                const std::vector<Action> actions = table.actions(cell.first, cell.second);
                const auto needed = choices.in(cell.first, cell.second);
                action = needed.empty() ? table.action(cell.first, cell.second)
                                        : *std::ranges::find(actions, needed.front(), &Action::rule);
                for (const Action& other : actions) {
                    if (other == action) continue;
                    forks.push_back({fork.stack, fork.at, other, fork.departures});
                    forks.back().departures.push_back(cell);
                }
            }
            const LrResult result = take_action(table, fork.stack, cell.second, action).result;
            if (result == LrResult::accepted) return std::move(fork.departures);
            if (result == LrResult::failed) break;
            if (result == LrResult::shifted && fork.at + 1 < sentence.size()) ++fork.at;
        }
    }
    return {};
}

class LostSentenceSearch {
public:
    LostSentenceSearch(const FixRequest& request, std::vector<std::string> lost, const LostSentenceOf& lost_by,
                       Control control)
        : request_(request),
          lost_by_(lost_by),
          control_(control),
          lost_{std::move(lost)},
          analyses_left_(analyses_for(request)) {}

    void run() {
        todo_.push_back({RewriteTrail(request_), {}});
        while (!todo_.empty() && analyses_left_ > 0 && tries_left_ > 0) {
            const auto smallest = std::ranges::min_element(todo_, {}, &Lead::cost);
            const RewriteTrail trail = std::move(smallest->trail);
            todo_.erase(smallest);
            // A choice that is still open after so many steps is being put off for ever.
            constexpr std::size_t most_steps = 8;
            if (visit(trail) || trail.length() == most_steps) return;
        }
    }

private:
    struct Lead {
        RewriteTrail trail;
        std::tuple<std::size_t, std::ptrdiff_t, std::size_t> cost;
    };

    // The first target at which a lost sentence needs another choice. None if all are taken, or lost only to other
    // groups.
    std::optional<Conflict> culprit(const RewriteTrail& trail, const NeededChoices& choices) const {
        const std::vector<Conflict>& targets = trail.targets();
        for (const std::vector<std::string>& names : lost_) {
            for (const TableCell& cell :
                 departures(trail.table(), choices, sentence_named(trail.file().grammar(), names))) {
                const auto is_there = [&](const Conflict& target) {
                    return std::pair(target.state, target.token) == cell;
                };
                if (const auto found = std::ranges::find_if(targets, is_there); found != targets.end()) return *found;
            }
        }
        return std::nullopt;
    }

    // Whether it has found a fix.
    bool visit(const RewriteTrail& trail) {
        const auto choices = needed_choices(request_, trail, control_);
        if (!choices) return false;
        std::optional<Conflict> guilty = culprit(trail, *choices);
        if (!guilty && trail.length() > 0) {
            constexpr std::size_t most_to_close = 4;
            std::size_t share = std::min(analyses_left_, most_to_close);
            analyses_left_ -= share;
            const auto closed = without_losers(request_, trail, DeadRules::kept, share, control_);
            analyses_left_ += share;
            if (closed) {
                --tries_left_;
                auto lost = lost_by_(closed->proposal(Proposal::Kind::other));
                if (!lost) return true;
                lost_.push_back(std::move(*lost));
                guilty = culprit(trail, *choices);
            }
        }
        if (!guilty && !choices->open.empty()) guilty = choices->open.front();
        if (guilty && tries_left_ > 0) put_off(trail, *guilty);
        return false;
    }

    void put_off(const RewriteTrail& trail, const Conflict& guilty) {
        const EditableGrammar& file = trail.file();
        const auto step = [&](std::optional<RuleChange> change) {
            if (!change || analyses_left_ == 0 || !texts_.insert(apply_edits(file.layout.text(), change->edits)).second)
                return;
            --analyses_left_;
            auto next = trail.then(std::move(*change), control_);
            if (!next) return;
            // It goes deep while the conflicts stay few. Where they multiply, the choice can often be put off for ever.
            const std::size_t growth = next->targets().size() / (request_.group.conflicts.size() + 3);
            const std::tuple cost(growth, -static_cast<std::ptrdiff_t>(next->length()),
                                  next->file().grammar().rule_count());
            todo_.push_back({std::move(*next), cost});
        };
        const InlinePlaces places = return_places(trail.table(), {guilty}, Recursion::unrolled);
        step(inlining(file, places));
        for (const Action& action : guilty.actions) {
            if (!action.rule.valid() || action.rule == Grammar::start_rule) continue;
            if (trail.is_dead(action.rule, control_)) step(dropping(file, action.rule, true));
            step(pulling_out(file, action.rule));
        }
    }

    const FixRequest& request_;
    const LostSentenceOf& lost_by_;
    Control control_;
    std::vector<std::vector<std::string>> lost_;
    std::size_t analyses_left_;
    std::size_t tries_left_ = 10;
    std::vector<Lead> todo_;
    std::set<std::string> texts_;
};

}  // namespace

void seek_keeping_both(const FixRequest& request, std::vector<std::string> lost, const LostSentenceOf& lost_by,
                       Control control) {
    LostSentenceSearch(request, std::move(lost), lost_by, control).run();
}

}  // namespace viable
