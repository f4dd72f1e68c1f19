// Makes and records the moves of an LR parser. Which move is next is for its user to say: the table, an imitated
// runtime, a log or a tree.
#pragma once

#include "core/trace/lr_driver.hpp"
#include "core/trace/recorder.hpp"

namespace viable {

class LrRecorder : public Recorder {
public:
    LrRecorder(LrTablePtr table, InputPtr input, std::vector<Choice> choices, Control control, TraceOptions options);

    // Calls `step` until it returns false, the parser loops, or a limit is reached.
    template <class TakeStep>
    TracePtr run(TakeStep step) {
        record_steps(step);
        if (take_steps_) take_steps_(trace_);
        return finish();
    }

    const LrTable& table() const { return table_; }
    Trace& trace() { return trace_; }
    std::uint32_t position() const { return position_; }
    using Recorder::accept;
    using Recorder::next_token;

    // A shift of the next token, or a reduction. At a conflict a Choice may override it. Returns the action taken.
    Action move(Action usual);
    // A shift of the recovery terminal, or a reduction before that.
    void move_on_error(Action action);
    // An error that is not reported belongs to the last that was.
    void fail(bool is_reported, RuleId raised_by = {});
    void skip_token();
    void pop_entry();
    void cut_off(std::string reason);
    // Whether the table's own parser would shift these tokens from this entry on.
    bool takes(EntryId entry, std::initializer_list<SymbolId> tokens);
    EntryId top_id() const { return top_; }
    SymbolId top_symbol() const { return top_entry().symbol; }

    // Only just after a token was read: see TraceOptions::take_steps. True if it did.
    bool forget_if_long();
    // The trace can be taken back to the last mark.
    void set_mark();
    void return_to_mark();

    // The driver works on the recorder as its stack. The step that it is taking is the last one recorded.
    StateId top() const { return top_entry().state; }
    std::size_t height() const { return top_entry().depth; }
    void pop(std::size_t count);
    void push(SymbolId symbol, StateId target);

private:
    struct Mark {
        EntryId top;
        std::size_t steps = 0;
        std::size_t entries = 0;
        std::size_t nodes = 0;
        std::size_t children = 0;
    };

    bool is_conflict(SymbolId token) const;
    Action chosen_action(Action usual) const;
    void take(Action action, SymbolId token, Step::Kind shift_kind);
    std::uint32_t uncovered() const;
    TreeNode node_of(const Step& step, SymbolId symbol) const;

    const LrTable& table_;
    LrDriver driver_;
    std::function<void(const Trace&)> take_steps_;
    Mark mark_;
};

// With the recovery of Bison's parser or of Lemon's, as the recorder's trace has its runtime.
TracePtr run_as_generated(LrRecorder& recorder);

}  // namespace viable
