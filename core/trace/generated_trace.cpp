// The parsers that Bison and Lemon generate. After an error both shift the recovery terminal as soon as they can,
// without looking at what follows, and report no other error until three tokens have been shifted.
#include "core/trace/lr_recorder.hpp"
#include "core/trace/runtime.hpp"

namespace viable {
namespace {

class ImitatedParser {
public:
    explicit ImitatedParser(LrRecorder& recorder)
        : recorder_(recorder),
          table_(recorder.table()),
          runtime_(*recorder.trace().runtime),
          is_bison_(runtime_.kind() == RuntimeKind::bison),
          recovery_(table_.grammar().error_symbol()) {}

    // False after the last step.
    bool step() {
        if (accepts_on_entry(table_, recorder_.top())) {
            recorder_.accept();
            return false;
        }
        has_token_ = has_token_ || runtime_.reads_token(recorder_.top());
        const Action usual = runtime_.action(recorder_.top(), recorder_.next_token());
        if (usual.kind == Action::Kind::none || usual.kind == Action::Kind::error || lac_refuses(usual))
            return is_bison_ ? fail_as_bison() : fail_as_lemon();
        const Action action = recorder_.move(usual);
        if (action.kind == Action::Kind::reduce) return action.rule != Grammar::start_rule && obey_action(action.rule);
        has_token_ = is_token_checked_ = has_failed_on_token_ = false;
        quiet_shifts_ = std::max(quiet_shifts_ - 1, 0);
        if (quiet_shifts_ == 0 && recorder_.top_symbol() != Grammar::end_symbol) recorder_.forget_if_long();
        return true;
    }

private:
    static constexpr int three_tokens = 3;

    // Before its first reduction on a token, it tries them all on a copy of the stack.
    bool lac_refuses(const Action& action) {
        if (!runtime_.has_lac() || action.kind != Action::Kind::reduce || !runtime_.reads_token(recorder_.top()))
            return false;
        return !std::exchange(is_token_checked_, true) &&
               !recorder_.takes(recorder_.top_id(), {recorder_.next_token()});
    }

    bool obey_action(RuleId rule) {
        using Ending = RuleTraits::Ending;
        const RuleTraits& traits = runtime_.traits(rule);
        if (traits.ends_recovery) quiet_shifts_ = 0;
        if (traits.drops_lookahead) drop_token();
        if (traits.ending == Ending::usual) return true;
        if (traits.ending == Ending::accept) {
            recorder_.accept();
            return false;
        }
        recorder_.fail(true, rule);
        if (traits.ending == Ending::abort || is_past_limit()) return false;
        // The phrase that was being made is not on the real parser's stack.
        const EntryId below = recorder_.trace().entries[recorder_.top_id()].below;
        if (!recovering_entry(below).valid()) return false;
        recorder_.pop_entry();
        return shift_recovery();
    }

    void drop_token() {
        if (has_token_ && recorder_.next_token() != Grammar::end_symbol) recorder_.skip_token();
        has_token_ = is_token_checked_ = has_failed_on_token_ = false;
    }

    bool is_past_limit() { return recorder_.trace().errors.size() == Trace::max_errors; }

    bool fail_as_bison() {
        recorder_.fail(quiet_shifts_ == 0);
        if (is_past_limit()) return false;
        if (quiet_shifts_ == three_tokens) {
            if (recorder_.next_token() == Grammar::end_symbol || !recovering_entry(recorder_.top_id()).valid())
                return false;
            drop_token();
        }
        return shift_recovery();
    }

    StateId target_on_error(EntryId entry) const {
        return recovery_.valid() ? table_.successor(recorder_.trace().entries[entry].state, recovery_) : StateId();
    }

    // The highest from this one down that can shift the recovery terminal. Lemon's parser never looks at the bottom
    // one.
    EntryId recovering_entry(EntryId entry) const {
        const auto& entries = recorder_.trace().entries;
        while (entry.valid() && !target_on_error(entry).valid()) entry = entries[entry].below;
        return entry.valid() && (is_bison_ || entries[entry].depth > 1) ? entry : EntryId();
    }

    bool shift_recovery() {
        const EntryId entry = recovering_entry(recorder_.top_id());
        if (!entry.valid()) return false;
        while (recorder_.top_id() != entry) recorder_.pop_entry();
        recorder_.move_on_error(Action::shift(target_on_error(entry)));
        quiet_shifts_ = is_bison_ ? three_tokens : three_tokens + 1;
        is_token_checked_ = false;
        return true;
    }

    bool fail_as_lemon() {
        const bool has_recovery = recovery_.valid() && table_.grammar().useful(recovery_);
        recorder_.fail(quiet_shifts_ == 0);
        if (is_past_limit() || recorder_.next_token() == Grammar::end_symbol) return false;
        if (has_recovery && recorder_.top_symbol() != recovery_ && !std::exchange(has_failed_on_token_, true))
            return shift_recovery();
        has_token_ = true;
        drop_token();
        recorder_.trace().errors.back().recovered = true;
        quiet_shifts_ = has_recovery ? three_tokens + 1 : three_tokens;
        return true;
    }

    LrRecorder& recorder_;
    const LrTable& table_;
    const Runtime& runtime_;
    bool is_bison_;
    SymbolId recovery_;
    int quiet_shifts_ = 0;  // that must come before an error is reported again
    bool has_token_ = false;
    bool is_token_checked_ = false;
    bool has_failed_on_token_ = false;
};

}  // namespace

TracePtr run_as_generated(LrRecorder& recorder) {
    ImitatedParser parser(recorder);
    return recorder.run([&] { return parser.step(); });
}

}  // namespace viable
