#include "core/trace/log_replay.hpp"

#include <fmt/core.h>

#include "core/grammar/display.hpp"
#include "core/notation/common/lexical.hpp"
#include "core/scan/characters.hpp"
#include "core/scan/token_list.hpp"
#include "core/trace/lr_recorder.hpp"

namespace viable {
namespace {

// Bison prints "NAME (location: value)", and both the name and the value may hold brackets.
Token logged_symbol(const SymbolNames& names, const Source& log, Span rest) {
    if (rest.empty()) return {Grammar::end_symbol, rest};
    const std::string_view text = log.slice(rest);
    constexpr std::size_t longest_name = 500;
    for (std::size_t end = text.find(" ("); end < longest_name; end = text.find(" (", end + 1)) {
        if (const SymbolId symbol = names.find(text.substr(0, end)); symbol.valid())
            return {symbol, make_span(rest.begin, rest.begin + end)};
    }
    const std::string_view name = text.substr(0, text.find(" (", 2));
    return {names.find(name), make_span(rest.begin, rest.begin + name.size())};
}

std::string logged_action_text(const Grammar& grammar, const Action& action, SymbolId token) {
    if (action.kind == Action::Kind::shift) return "shifts " + display_name(grammar, token);
    return action.kind == Action::Kind::reduce ? "reduces " + rule_text(grammar, action.rule) : "finds an error";
}

Diagnostic parting(const Source& log, Span span, const std::string& in_log, const std::string& here) {
    return {Severity::error, "log-differs",
            fmt::format("the log and the grammar part in line {}: the log {}, but {}", log.line_of(span.begin), in_log,
                        here),
            span, "The log is from another version of the grammar, or of another grammar."};
}

// Bison's log has every move, so it is followed move by move. That also shows what actions did under a condition.
class BisonReplay {
public:
    BisonReplay(LrRecorder& recorder, const std::vector<LogEvent>& events, Diagnostics& notes)
        : recorder_(recorder),
          table_(recorder.table()),
          grammar_(table_.grammar()),
          runtime_(*recorder.trace().runtime),
          log_(recorder.trace().input->source),
          names_(grammar_),
          events_(events),
          notes_(notes),
          hides_recovery_(std::ranges::none_of(events, [](const LogEvent& event) {
              return event.kind == Kind::pop || event.kind == Kind::discard || event.kind == Kind::cleanup;
          })) {}

    // False after the last step.
    bool step() {
        if (accepts_on_entry(table_, recorder_.top())) return accepted();
        if (at_ == events_.size() || events_[at_].kind == Kind::cleanup) return end();
        const LogEvent& event = events_[at_++];
        switch (event.kind) {
            case Kind::read:
                // The last one was neither shifted nor discarded, so an action called yyclearin.
                if (has_token_ && recorder_.next_token() != Grammar::end_symbol) recorder_.skip_token();
                has_token_ = true;
                return true;
            case Kind::enter:
                if (event.number != recorder_.top().value) note_renumbering(event, "state", recorder_.top().value);
                return true;
            case Kind::reduce: return reduce(event);
            case Kind::shift: return shift(event);
            default: return recover(event);
        }
    }

private:
    using Kind = LogEvent::Kind;

    bool accepted() {
        recorder_.accept();
        return false;
    }

    Action own_action() const { return runtime_.action(recorder_.top(), recorder_.next_token()); }

    bool part(const LogEvent& event, const std::string& in_log) {
        const Token& token = recorder_.trace().input->tokens[recorder_.position()];
        const std::string here = !token.terminal.valid()
                                     ? fmt::format("this grammar has no token {}", visible_text(log_.slice(token.span)))
                                     : fmt::format("in state {} this grammar's parser {}", recorder_.top().value,
                                                   logged_action_text(grammar_, own_action(), token.terminal));
        std::erase_if(notes_, [](const Diagnostic& note) { return note.code == "log-renumbered"; });
        recorder_.cut_off(notes_.emplace_back(parting(log_, event.span, in_log, here)).message);
        return false;
    }

    void note_renumbering(const LogEvent& event, std::string_view what, std::uint32_t own) {
        if (std::exchange(is_renumbered_, true) || grammar_.convention() != Convention::bison ||
            (what == "state" && table_.method() > Method::lalr))
            return;
        notes_.push_back({Severity::warning, "log-renumbered",
                          fmt::format("the log is from another version of the grammar: its {0} {1} is {0} {2} here",
                                      what, event.number, own),
                          event.span, "Its moves fit this grammar all the same."});
    }

    // Mid-rule actions are numbered through the file, so their names change with any edit above them.
    bool is_named(Span logged, SymbolId symbol) const {
        if (grammar_.info(symbol).role == SymbolRole::action)
            return log_.slice(logged).substr(0, 2).find('@') != notation::nowhere;
        return logged_symbol(names_, log_, logged).terminal == symbol;
    }

    bool fits(const LogEvent& event, RuleId rule) const {
        const auto rhs = grammar_.rhs(rule);
        if (!event.left_side.empty() && !is_named(event.left_side, grammar_.lhs(rule))) return false;
        if (event.right_side.empty()) return rule.value == event.number || (rhs.empty() && !event.left_side.empty());
        return std::ranges::equal(event.right_side, rhs,
                                  [&](Span logged, SymbolId symbol) { return is_named(logged, symbol); });
    }

    std::string logged_rule(const LogEvent& event) const {
        const auto name = [&](Span span) { return visible_text(log_.slice(logged_symbol(names_, log_, span).span)); };
        if (event.left_side.empty()) return fmt::format("by rule {}", event.number);
        std::string text = name(event.left_side) + (event.right_side.empty() ? " → ε" : " →");
        for (const Span part : event.right_side) text += ' ' + name(part);
        return text;
    }

    bool reduce(const LogEvent& event) {
        const auto rules = table_.automaton().reduced_rules(recorder_.top());
        const SymbolId token = recorder_.next_token();
        const Action own = token.valid() ? table_.action(recorder_.top(), token) : Action();
        RuleId rule;
        for (const RuleId candidate : rules) {
            if (candidate != Grammar::start_rule && fits(event, candidate) &&
                (!rule.valid() || candidate.value == event.number))
                rule = candidate;
        }
        // Which reduction is a state's default is the generator's choice. The log may end before the next token.
        const bool is_token_known = has_token_ || recorder_.position() + 1 < recorder_.trace().input->tokens.size();
        if (!rule.valid() || (is_token_known && own.kind != Action::Kind::none && own.rule != rule))
            return part(event, "reduces " + logged_rule(event));
        if (rule.value != event.number) note_renumbering(event, "rule", rule.value);
        recorder_.move(Action::reduce(rule));
        is_in_error_ = false;
        const RuleTraits& traits = runtime_.traits(rule);
        if (traits.ends_recovery) quiet_shifts_ = 0;
        if (at_ < events_.size() && events_[at_].kind == Kind::enter) return true;
        // The action did not come to its end.
        const bool leaves = at_ == events_.size() || events_[at_].kind == Kind::cleanup;
        if (leaves && (traits.ending == RuleTraits::Ending::accept || traits.doubtful_call == "YYACCEPT"))
            return accepted();
        if (at_ == events_.size() && traits.ending == RuleTraits::Ending::usual) return true;
        recorder_.fail(is_in_error_ = true, rule);
        if (!leaves) recorder_.pop_entry();
        return !leaves;
    }

    bool shift(const LogEvent& event) {
        const Token token = logged_symbol(names_, log_, event.span);
        if (log_.slice(token.span) == "error") return recover(event);
        const Action own = own_action();
        if (token.terminal == Grammar::end_symbol && own.rule == Grammar::start_rule) return accepted();
        if (own.kind != Action::Kind::shift || token.terminal != recorder_.next_token())
            return part(event, "shifts " + visible_text(log_.slice(token.span)));
        recorder_.move(own);
        has_token_ = is_in_error_ = false;
        quiet_shifts_ = std::max(quiet_shifts_ - 1, 0);
        return true;
    }

    bool would_go_on() { return has_token_ && recorder_.takes(recorder_.top_id(), {recorder_.next_token()}); }

    bool recover(const LogEvent& event) {
        if (!is_in_error_ && would_go_on()) return part(event, "finds an error");
        if (!std::exchange(is_in_error_, true)) recorder_.fail(quiet_shifts_ == 0);
        const SymbolId recovery = grammar_.error_symbol();
        const auto way_on = [&] { return recovery.valid() ? table_.successor(recorder_.top(), recovery) : StateId(); };
        if (hides_recovery_ && quiet_shifts_ == 3 && std::exchange(has_token_, false) &&
            recorder_.next_token() != Grammar::end_symbol)
            recorder_.skip_token();
        while (hides_recovery_ && !way_on().valid() && recorder_.height() > 1) recorder_.pop_entry();
        const StateId target = way_on();

        if (event.kind == Kind::discard) {
            if (std::exchange(has_token_, false) && recorder_.next_token() != Grammar::end_symbol)
                recorder_.skip_token();
        } else if (event.kind == Kind::pop && !target.valid() && recorder_.height() > 1) {
            recorder_.pop_entry();
        } else if (event.kind == Kind::shift && target.valid()) {
            recorder_.move_on_error(Action::shift(target));
            quiet_shifts_ = 3;
            is_in_error_ = false;
        } else {
            recorder_.cut_off(notes_
                                  .emplace_back(parting(log_, event.span, "recovers from an error",
                                                        "this grammar's error rules lead elsewhere"))
                                  .message);
            return false;
        }
        return true;
    }

    // A program may leave from yyerror, and then the log just stops.
    bool end() {
        if (is_in_error_) return false;
        const bool is_aborted = at_ < events_.size();
        if (is_aborted && would_go_on()) return part(events_[at_], "finds an error");
        if (is_aborted || (has_token_ && !would_go_on())) {
            recorder_.fail(quiet_shifts_ == 0);
            return false;
        }
        recorder_.cut_off(notes_
                              .emplace_back(Diagnostic{Severity::warning, "log-ends",
                                                       "the log ends before the parse does", events_.back().span})
                              .message);
        return false;
    }

    LrRecorder& recorder_;
    const LrTable& table_;
    const Grammar& grammar_;
    const Runtime& runtime_;
    const Source& log_;
    SymbolNames names_;
    const std::vector<LogEvent>& events_;
    Diagnostics& notes_;
    bool hides_recovery_;  // Java's parser does not print what it pops and discards

    std::size_t at_ = 0;
    int quiet_shifts_ = 0;
    bool has_token_ = false;
    bool is_in_error_ = false;
    bool is_renumbered_ = false;
};

// "a ::= b C|D", where any of C and D fits.
bool is_lemon_rule(const Grammar& grammar, RuleId rule, std::string_view text) {
    const auto take_word = [&] {
        text = notation::trimmed(text);
        const std::string_view word = text.substr(0, text.find(' '));
        text.remove_prefix(word.size());
        return word;
    };
    if (take_word() != grammar.name(grammar.lhs(rule)) || take_word() != "::=") return false;
    return std::ranges::all_of(
               grammar.rhs(rule),
               [&](SymbolId symbol) {
                   const std::string_view word = take_word();
                   return word == grammar.name(symbol) ||
                          (!word.empty() &&
                           (word.find('|') != notation::nowhere || grammar.info(symbol).role == SymbolRole::helper ||
                            notation::is_lower(word[0]) == grammar.is_terminal(symbol)));
               }) &&
           take_word().empty();
}

TracePtr cut_before(const Trace& whole, std::size_t step, std::string reason) {
    auto trace = std::make_shared<Trace>(whole);
    trace->steps.resize(step + 1);
    trace->steps.back() = {
        .kind = Step::Kind::stop, .position = whole.steps[step].position, .top = whole.steps[step].top};
    std::erase_if(trace->errors, [&](const ParseError& error) { return error.step >= step; });
    trace->outcome = Trace::Outcome::cut_off;
    trace->limit = std::move(reason);
    return trace;
}

// Lemon leaves out reductions by rules of one symbol that have no action. So our own run is held against its log.
LogReplay replay_lemon_log(TracePtr trace, const std::vector<LogEvent>& events) {
    const Grammar& grammar = trace->grammar();
    const Source& log = trace->input->source;
    std::size_t step = 0;
    for (const LogEvent& event : events) {
        if (event.kind == LogEvent::Kind::read) continue;
        const std::string_view text = log.slice(event.span);
        const auto fits = [&](const Step& own) {
            if (event.kind == LogEvent::Kind::reduce)
                return own.kind == Step::Kind::reduce && is_lemon_rule(grammar, own.rule, text);
            if (event.kind == LogEvent::Kind::error) return own.kind == Step::Kind::error;
            return own.kind == (text == "error" ? Step::Kind::shift_error : Step::Kind::shift);
        };
        const auto is_silent = [&](const Step& own) {
            return own.kind == Step::Kind::pop || own.kind == Step::Kind::skip ||
                   (own.kind == Step::Kind::reduce && grammar.rhs(own.rule).size() == 1);
        };
        while (step < trace->steps.size() && !fits(trace->steps[step]) && is_silent(trace->steps[step])) ++step;
        if (step == trace->steps.size()) break;
        const Step& own = trace->steps[step];
        if (fits(own)) {
            ++step;
            continue;
        }
        const SymbolId token = trace->lookahead(step);
        const Action action = own.rule.valid()                ? Action::reduce(own.rule)
                              : own.kind == Step::Kind::shift ? Action::shift({})
                                                              : Action();
        const Diagnostic note =
            parting(log, event.span,
                    event.kind == LogEvent::Kind::error
                        ? "finds an error"
                        : (event.kind == LogEvent::Kind::shift ? "shifts " : "reduces ") + visible_text(text, 200),
                    token.valid() ? "this grammar's parser " + logged_action_text(grammar, action, token)
                                  : "this grammar has no such token");
        return {cut_before(*trace, step, note.message), {note}};
    }
    const bool has_end = std::ranges::any_of(events, [&](const LogEvent& event) {
        return event.kind == LogEvent::Kind::read && log.slice(event.span) == "$";
    });
    if (has_end || step == trace->steps.size()) return {std::move(trace)};
    // A program usually stops at its first error.
    const bool has_failed = !trace->errors.empty() && trace->errors.front().step < step;
    const Diagnostic note{has_failed ? Severity::note : Severity::warning, "log-ends",
                          "the log ends before the parse does", events.back().span};
    return {cut_before(*trace, step, note.message), {note}};
}

}  // namespace

InputPtr logged_tokens(const Grammar& grammar, Source log, const std::vector<LogEvent>& events) {
    auto input = std::make_shared<Input>(Input{std::move(log)});
    const SymbolNames names(grammar);
    for (const LogEvent& event : events) {
        if (event.kind != LogEvent::Kind::read) continue;
        const Token token = logged_symbol(names, input->source, event.span);
        input->tokens.push_back({grammar.is_terminal(token.terminal) ? token.terminal : SymbolId(), token.span});
    }
    close_input(grammar, *input);
    return input;
}

LogReplay replay_log(const LrTablePtr& table, const RuntimePtr& runtime, const InputPtr& input,
                     const std::vector<LogEvent>& events, Control control) {
    if (runtime->kind() == RuntimeKind::lemon)
        return replay_lemon_log(trace_lr(table, input, {}, control, {.runtime = runtime}), events);
    LrRecorder recorder(table, input, {}, control, {.runtime = runtime});
    recorder.trace().is_scripted = true;
    LogReplay replay;
    BisonReplay follower(recorder, events, replay.notes);
    replay.trace = recorder.run([&] { return follower.step(); });
    return replay;
}

}  // namespace viable
