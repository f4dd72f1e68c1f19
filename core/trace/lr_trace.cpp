// The shift-reduce parser, with recovery by error rules.
#include "core/trace/recorder.hpp"

namespace viable {
namespace {

class LrRecorder : Recorder {
public:
    LrRecorder(LrTablePtr table, InputPtr input, std::vector<Choice> choices, Control control, TraceOptions options)
        : Recorder({.lr = std::move(table), .input = std::move(input)}, std::move(choices), control,
                   options.most_steps),
          table_(*trace_.lr),
          recovers_(options.recover && grammar_.error_symbol().valid() && grammar_.useful(grammar_.error_symbol())) {}

    TracePtr run() {
        push({}, Automaton::start_state, {});
        set_mark();
        record_steps([this] { return step(); });
        return finish();
    }

private:
    // How far the trace is taken back when the token turns out to be bad.
    struct Mark {
        EntryId top;
        std::size_t steps = 0;
        std::size_t entries = 0;
        std::size_t nodes = 0;
        std::size_t children = 0;
    };

    void set_mark() {
        mark_ = {top_, trace_.steps.size(), trace_.entries.size(), trace_.nodes.size(), trace_.child_list.size()};
    }

    void return_to_mark() {
        top_ = mark_.top;
        trace_.steps.resize(mark_.steps);
        trace_.entries.resize(mark_.entries);
        trace_.nodes.resize(mark_.nodes);
        trace_.child_list.resize(mark_.children);
    }

    bool is_conflict(SymbolId token) const {
        const auto conflicts = table_.conflicts(top_entry().state);
        if (!conflicts.empty() && token.valid()) token = table_.stand_in(top_entry().state, token);
        return std::any_of(conflicts.begin(), conflicts.end(),
                           [&](const Conflict& cell) { return cell.token == token; });
    }

    Action chosen_action(Action usual) const {
        if (const Choice* wish = choice()) {
            for (const Action& action : table_.actions(top_entry().state, next_token())) {
                if (action.kind != Action::Kind::error && action.rule == wish->rule) return action;
            }
        }
        return usual;
    }

    // False after the last step.
    bool step() {
        if (accepts_on_entry(table_, top_entry().state)) {
            accept();
            return false;
        }
        const SymbolId token = next_token();
        const bool at_conflict = is_conflict(token);
        const Action usual = token.valid() ? table_.action(top_entry().state, token) : Action();
        const Action action = at_conflict ? chosen_action(usual) : usual;
        const bool forced = action != usual;
        if (action.kind == Action::Kind::none || action.kind == Action::Kind::error) return fail();

        const std::uint32_t position = position_;
        if (forced) watch_.restart();
        if (action.kind == Action::Kind::shift) {
            shift(Step::Kind::shift, token, action.target);
        } else if (action.rule == Grammar::start_rule) {
            accept();
        } else {
            reduce(action.rule);
        }
        trace_.steps.back().at_conflict = at_conflict;
        trace_.steps.back().forced = forced;
        if (forced || position != position_) set_mark();
        return trace_.steps.back().kind != Step::Kind::accept;
    }

    // The first token that no tree on the stack covers.
    std::uint32_t uncovered() const { return top_entry().node.valid() ? trace_.nodes[top_entry().node].end_token : 0; }

    void enter(SymbolId symbol, StateId target, const TreeNode& node) {
        Step& step = trace_.steps.back();
        step.target = target;
        step.node = trace_.nodes.add(node);
        trace_.nodes.back().step = step_number() - 1;
        looping_ = watch_.repeats(top_entry().depth, two_states(top_entry().state.value, target.value));
        push(symbol, target, step.node);
    }

    void shift(Step::Kind kind, SymbolId token, StateId target) {
        record(kind);
        TreeNode leaf{.symbol = token, .first_token = position_, .end_token = position_ + 1};
        if (kind == Step::Kind::shift) {
            read_token();
        } else {  // it stands for all that recovery dropped
            leaf.first_token = uncovered();
            leaf.end_token = std::max(leaf.first_token, position_);
            watch_.restart();
        }
        enter(token, target, leaf);
    }

    void reduce(RuleId rule) {
        record(Step::Kind::reduce).rule = rule;
        const std::size_t first_child = trace_.child_list.size();
        TreeNode node{grammar_.lhs(rule), rule, {}, uncovered(), uncovered()};
        node.first_child = static_cast<std::uint32_t>(first_child);
        trace_.child_list.resize(first_child + grammar_.rhs(rule).size());
        for (std::size_t at = trace_.child_list.size(); at-- > first_child; top_ = top_entry().below) {
            trace_.child_list[at] = top_entry().node;
            node.first_token = trace_.nodes[top_entry().node].first_token;
        }
        enter(node.symbol, table_.successor(top_entry().state, node.symbol), node);
    }

    bool fail() {
        if (recovers_) return_to_mark();
        record_error();
        if (!recovers_ || trace_.errors.size() == Trace::max_errors) return false;
        IdVector<SymbolId, bool> hopeless(grammar_.terminal_count(), false);
        const auto& tokens = trace_.input->tokens;
        for (std::uint32_t position = position_; position < tokens.size(); ++position) {
            const SymbolId token = tokens[position].terminal;
            if (!token.valid() || hopeless[token]) continue;
            if (const EntryId entry = entry_that_resumes(token); entry.valid()) {
                resume(position, entry);
                return true;
            }
            hopeless[token] = true;
        }
        return false;
    }

    // The highest one from which the recovery terminal and then the token can be shifted.
    EntryId entry_that_resumes(SymbolId token) {
        EntryId entry = top_;
        for (; entry.valid(); entry = trace_.entries[entry].below) {
            Probe probe(trace_, entry, trials_);
            if (probe.takes(grammar_.error_symbol()) && probe.takes(token)) break;
        }
        return entry;
    }

    void resume(std::uint32_t position, EntryId entry) {
        trace_.errors.back().skipped = position - position_;
        for (; position_ < position; ++position_) record(Step::Kind::skip);
        for (; top_ != entry; top_ = top_entry().below) record(Step::Kind::pop).node = top_entry().node;
        watch_.restart();
        for (Action action; action.kind != Action::Kind::shift;) {
            action = table_.action(top_entry().state, grammar_.error_symbol());
            if (action.kind == Action::Kind::shift) {
                shift(Step::Kind::shift_error, grammar_.error_symbol(), action.target);
            } else {
                reduce(action.rule);
            }
            trace_.steps.back().recovering = true;
        }
        trace_.errors.back().recovered = true;
        set_mark();
    }

    const LrTable& table_;
    bool recovers_;
    Mark mark_;
};

}  // namespace

TracePtr trace_lr(LrTablePtr table, InputPtr input, std::vector<Choice> choices, Control control,
                  TraceOptions options) {
    return LrRecorder(std::move(table), std::move(input), std::move(choices), control, options).run();
}

}  // namespace viable
