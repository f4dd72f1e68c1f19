// The exact shift-reduce parser, with recovery by error rules.
#include "core/trace/lr_recorder.hpp"

namespace viable {
namespace {

class ExactParser {
public:
    ExactParser(LrRecorder& recorder, bool may_recover)
        : recorder_(recorder),
          table_(recorder.table()),
          recovery_(table_.grammar().error_symbol()),
          recovers_(may_recover && recovery_.valid() && table_.grammar().useful(recovery_)) {}

    // False after the last step.
    bool step() {
        if (accepts_on_entry(table_, recorder_.top())) {
            recorder_.accept();
            return false;
        }
        const SymbolId token = recorder_.next_token();
        const Action usual = token.valid() ? table_.action(recorder_.top(), token) : Action();
        if (usual.kind == Action::Kind::none || usual.kind == Action::Kind::error) return fail();
        const std::uint32_t position = recorder_.position();
        const Action action = recorder_.move(usual);
        if (position != recorder_.position()) recorder_.forget_if_long();
        if (action != usual || position != recorder_.position()) recorder_.set_mark();
        return action.rule != Grammar::start_rule;
    }

private:
    bool fail() {
        if (recovers_) recorder_.return_to_mark();
        recorder_.fail(true);
        if (!recovers_ || recorder_.trace().errors.size() == Trace::max_errors) return false;
        IdVector<SymbolId, bool> hopeless(table_.grammar().symbol_count(), false);
        const auto& tokens = recorder_.trace().input->tokens;
        for (std::uint32_t position = recorder_.position(); position < tokens.size(); ++position) {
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
        EntryId entry = recorder_.top_id();
        while (entry.valid() && !recorder_.takes(entry, {recovery_, token}))
            entry = recorder_.trace().entries[entry].below;
        return entry;
    }

    void resume(std::uint32_t position, EntryId entry) {
        while (recorder_.position() < position) recorder_.skip_token();
        while (recorder_.top_id() != entry) recorder_.pop_entry();
        for (Action action; action.kind != Action::Kind::shift;)
            recorder_.move_on_error(action = table_.action(recorder_.top(), recovery_));
        recorder_.set_mark();
    }

    LrRecorder& recorder_;
    const LrTable& table_;
    SymbolId recovery_;
    bool recovers_;
};

}  // namespace

TracePtr trace_lr(LrTablePtr table, InputPtr input, std::vector<Choice> choices, Control control,
                  TraceOptions options) {
    const bool may_recover = options.recover;
    LrRecorder recorder(std::move(table), std::move(input), std::move(choices), control, std::move(options));
    if (recorder.trace().runtime) return run_as_generated(recorder);
    ExactParser parser(recorder, may_recover);
    return recorder.run([&] { return parser.step(); });
}

}  // namespace viable
