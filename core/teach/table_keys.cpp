#include <fmt/core.h>

#include "core/grammar/display.hpp"
#include "core/support/text.hpp"
#include "core/table/reasons.hpp"
#include "core/teach/keys.hpp"

namespace viable::teach {
namespace {

using MoveKind = SpelledMove::Kind;

// One cell of the LR table, or with `raw` of the automaton before precedence.
class LrCell {
public:
    LrCell(const KeyContext& context, StateId state, SymbolId symbol, bool raw)
        : names_(context.names),
          table_(*context.exercise.lr),
          grammar_(table_.grammar()),
          state_(state),
          symbol_(symbol),
          is_goto_(raw || grammar_.is_nonterminal(symbol)),
          items_(table_.automaton().items(state)),
          here_("state " + names_.name_of(state)),
          name_(display_name(grammar_, symbol)) {}

    std::vector<Member> members() const {
        std::vector<Member> found;
        if (is_goto_ && target().valid()) found.push_back(member(Action::shift(target())));
        if (is_goto_) return found;
        for (const Action& action : table_.actions(state_, symbol_)) {
            if (action.kind != Action::Kind::error) found.push_back(member(action));
        }
        return found;
    }

    Member member(const Action& action) const {
        if (action.kind == Action::Kind::shift) {
            const ItemId item = std::ranges::find(items_, symbol_, [&](const StateItem& entry) {
                                    return grammar_.after_dot(entry.item);
                                })->item;
            return {
                shift_text(names_.name_of(action.target)),
                fmt::format("In {} the dot is before {} in {}, and {} is in state {}.", here_, name_,
                            item_text(grammar_, item), item_text(grammar_, item.next()), names_.name_of(action.target)),
                grammar_.rule_of(item)};
        }
        const std::string when = action.rule == Grammar::start_rule ? "the input ends"
                                 : table_.method() == Method::lr0
                                     ? "LR(0) reduces on every token"
                                     : fmt::format("{} is in {}", name_, lookahead_set(action.rule));
        return {action_text(action),
                fmt::format("In {} the item {} is complete, and {}.", here_,
                            item_text(grammar_, grammar_.last_item(action.rule)), when),
                action.rule};
    }

    // None if the move makes no sense in such a cell.
    std::optional<Member> given(const SpelledMove& move) const {
        if (move.kind == (is_goto_ ? MoveKind::number : MoveKind::shift) && !move.state.empty()) {
            const StateId to = names_.state_named(move.state);
            if (!to.valid()) return {};
            if (!target().valid())
                return Member{shift_text(names_.name_of(to)),
                              fmt::format("No item of {} has the dot before {}.", here_, name_)};
            return Member{shift_text(names_.name_of(to)),
                          to == target() ? lost()
                                         : fmt::format("Moving the dot over {} does not give state {}.", name_,
                                                       names_.name_of(to))};
        }
        if (is_goto_ || (move.kind != MoveKind::reduce && move.kind != MoveKind::accept)) return {};
        const RuleId rule = move.kind == MoveKind::accept ? Grammar::start_rule : move.rule;
        return Member{action_text(Action::reduce(rule)), against_reduction(rule), rule};
    }

    std::string pointer() const {
        const std::vector<Member> right = members();
        if (right.empty()) return fmt::format("Does any item of {} ask for something on {}?", here_, name_);
        return fmt::format("In {}, look at the item of {}.", here_, rule_phrase(grammar_, right.front().rule));
    }

    StateId target() const { return table_.automaton().successor(state_, symbol_); }

private:
    std::string shift_text(const std::string& state) const { return is_goto_ ? state : "s" + state_key(state); }

    std::string lookahead_set(RuleId rule) const {
        return table_.method() == Method::slr ? fmt::format("FOLLOW({})", grammar_.name(grammar_.lhs(rule)))
                                              : "its lookaheads";
    }

    std::string lost() const {
        for (const Resolution& resolution : table_.resolutions(state_)) {
            if (resolution.token == symbol_) return resolution_reason(grammar_, resolution);
        }
        return "At a conflict the parser shifts, or else takes the lowest rule.";
    }

    std::string against_reduction(RuleId rule) const {
        const ItemId item = grammar_.last_item(rule);
        if (std::ranges::find(items_, item, &StateItem::item) == items_.end())
            return fmt::format("The complete item {} is not in {}.", item_text(grammar_, item), here_);
        if (table_.automaton().reduction_lookahead(state_, rule).contains(symbol_)) return lost();
        if (rule == Grammar::start_rule) return "The parser accepts only at the end of the input.";
        return fmt::format("The item {} is complete, but {} is not in {}.", item_text(grammar_, item), name_,
                           lookahead_set(rule));
    }

    const StateNames& names_;
    const LrTable& table_;
    const Grammar& grammar_;
    StateId state_;
    SymbolId symbol_;
    bool is_goto_;
    std::vector<StateItem> items_;
    std::string here_;
    std::string name_;
};

Member ll_member(const LlTable& table, SymbolId nonterminal, SymbolId token, RuleId rule) {
    const Grammar& grammar = table.grammar();
    const std::string name = display_name(grammar, token);
    const std::string first = fmt::format("FIRST({})", symbols_text(grammar, grammar.rhs(rule)));
    const std::string follow = fmt::format("FOLLOW({})", display_name(grammar, nonterminal));
    Member member{rule_text(grammar, rule), {}, rule};
    if (grammar.lhs(rule) != nonterminal) {
        member.reason = fmt::format("Only a rule of {} can be used here.", display_name(grammar, nonterminal));
    } else if (table.sets().first_of_rest(grammar.first_item(rule)).contains(token)) {
        member.reason = fmt::format("{} is in {}.", name, first);
    } else if (!table.sets().rest_nullable(grammar.first_item(rule))) {
        member.reason = fmt::format("{} is not in {}, and the right side cannot derive ε.", name, first);
    } else {
        member.reason = fmt::format(
            "The right side can derive ε, {} in {}.",
            table.predict(rule).contains(token) ? "and " + name + " is" : "but " + name + " is not", follow);
    }
    return member;
}

// A bare number is a rule's.
RuleId expanded_rule(const Grammar& grammar, const SpelledMove& move) {
    if (move.kind != MoveKind::number) return move.rule;
    for (const RuleId rule : grammar.rules()) {
        if (std::to_string(rule.value) == move.state) return rule;
    }
    return {};
}

std::string unreadable(const std::string& text, std::string_view advice) {
    return fmt::format("“{}” cannot be read here. {}", plain_text(text), advice);
}

Key ll_cell_key(const KeyContext& context, const Question& question, const std::string& text) {
    const LlTable& table = *context.exercise.ll;
    const SymbolId nonterminal = table.grammar().find_symbol(question.row);
    const SymbolId token = table.grammar().find_symbol(question.column);
    Key key;
    for (const RuleId rule : table.cell(nonterminal, token))
        key.right.push_back(ll_member(table, nonterminal, token, rule));
    key.method =
        "A rule goes under each token in FIRST of its right side. If that can derive ε, it also goes under FOLLOW of "
        "its left side.";
    key.pointer = fmt::format("Which right sides of {0} can start with {1}? Can one derive ε, with {1} after {0}?",
                              question.row, display_name(table.grammar(), token));
    const Spelled<SpelledMove> spelled = context.spelling.moves(text);
    bool readable = spelled.unknown.empty();
    for (const SpelledMove& move : spelled.members) {
        const RuleId rule = expanded_rule(table.grammar(), move);
        if (rule.valid()) key.given.push_back(ll_member(table, nonterminal, token, rule));
        readable = readable && (rule.valid() || move.kind == MoveKind::error);
    }
    if (!readable) key.problem = unreadable(text, "Write a rule of the grammar, or its number.");
    return key;
}

Key lr_cell_key(const KeyContext& context, const Question& question, const std::string& text) {
    const Grammar& grammar = *context.exercise.grammar;
    const SymbolId symbol = grammar.find_symbol(question.column);
    const bool is_goto = question.part == Part::transitions || grammar.is_nonterminal(symbol);
    const LrCell cell(context, context.names.state_in(std::stoul(question.row)), symbol, is_goto);
    Key key;
    key.right = cell.members();
    key.method =
        is_goto
            ? "Take the items with the dot before the symbol, move the dot over it, and find the state that has them."
            : "A dot before the token gives a shift. A dot at the end gives a reduction, on ";
    if (!is_goto) {
        const Method method = context.exercise.method;
        key.method += method == Method::lr0   ? "every token."
                      : method == Method::slr ? "FOLLOW of the left side."
                                              : "the item's lookaheads.";
    }
    key.pointer = cell.pointer();
    Spelled<SpelledMove> spelled = context.spelling.moves(text);
    if (is_goto && context.names.state_named(state_key(text)).valid())
        spelled = {{{MoveKind::number, state_key(text)}}, {}};
    bool readable = spelled.unknown.empty();
    for (const SpelledMove& move : spelled.members) {
        const auto member = cell.given(move);
        if (member) key.given.push_back(*member);
        readable = readable && (member || move.kind == MoveKind::error);
    }
    if (!readable) {
        key.problem = unreadable(text, is_goto ? "Write the number of one of your states."
                                               : "Write s and one of your states, r and a rule's number, or acc.");
    }
    return key;
}

void lr_move(const KeyContext& context, std::size_t at, const std::vector<SpelledMove>& moves, Key& key) {
    const Trace& trace = *context.exercise.trace;
    const StateId state = trace.state(at);
    const LrCell cell(context, state, trace.lookahead(at), false);
    const std::string token = display_name(trace.grammar(), trace.lookahead(at));
    const Action action = trace.lr->action(state, trace.lookahead(at));
    const bool stuck = trace.steps[at].kind == Step::Kind::error;
    key.right = {
        stuck ? Member{"error", fmt::format("State {} has no action on {}.", context.names.name_of(state), token)}
              : cell.member(action)};
    key.method = "The table decides, by the state on top of the stack and the next token.";
    key.pointer = fmt::format("Look at row {} of the table, under {}.", context.names.name_of(state), token);
    for (SpelledMove move : moves) {
        // A shift needs no state, and may name the token instead.
        const auto named = context.spelling.set(move.state).members;
        const bool by_token =
            named.size() == 1 && named.front() == trace.lookahead(at) && !context.names.state_named(move.state).valid();
        if (move.kind == MoveKind::shift && (move.state.empty() || by_token || move.state == ascii_lower(token))) {
            if (!cell.target().valid()) {
                key.given.push_back({"shift", fmt::format("No item of state {} has the dot before {}.",
                                                          context.names.name_of(state), token)});
                continue;
            }
            move.state = state_key(context.names.name_of(cell.target()));
        }
        if (move.kind == MoveKind::error) key.given.push_back({"error"});
        if (const auto member = cell.given(move)) key.given.push_back(*member);
    }
}

void ll_move(const KeyContext& context, std::size_t at, const std::vector<SpelledMove>& moves, Key& key) {
    const Trace& trace = *context.exercise.trace;
    const Grammar& grammar = trace.grammar();
    const Step& step = trace.steps[at];
    const SymbolId top = step.top.valid() ? trace.entries[step.top].symbol : Grammar::end_symbol;
    const SymbolId token = trace.lookahead(at);
    const std::string situation = fmt::format("The top of the stack is {} and the next token is {}.",
                                              display_name(grammar, top), display_name(grammar, token));
    const char* word = step.kind == Step::Kind::match ? "match" : step.kind == Step::Kind::accept ? "accept" : "error";
    key.right = {step.kind == Step::Kind::expand ? ll_member(*trace.ll, top, token, step.rule)
                                                 : Member{word, situation}};
    key.method =
        "A terminal on top of the stack must match the next token. For a nonterminal, the table gives the rule to "
        "expand.";
    key.pointer = situation;
    for (const SpelledMove& move : moves) {
        if (const RuleId rule = expanded_rule(grammar, move); rule.valid()) {
            key.given.push_back(ll_member(*trace.ll, top, token, rule));
            if (grammar.is_terminal(top)) key.given.back().reason = "Only a nonterminal can be expanded.";
            if (grammar.lhs(rule) == top && trace.ll->predict(rule).contains(token))
                key.given.back().reason = "At a conflict the parser takes the lowest rule.";
        } else if (move.kind == MoveKind::match) {
            key.given.push_back(
                {!move.token.valid() || move.token == token ? "match" : "match " + display_name(grammar, move.token)});
        } else if (move.kind == MoveKind::accept || move.kind == MoveKind::error) {
            key.given.push_back({move.kind == MoveKind::accept ? "accept" : "error"});
        }
    }
}

Key with_solution(Key key) {
    for (const Member& member : key.right) key.solution += (key.solution.empty() ? "" : " / ") + member.text;
    return key;
}

}  // namespace

Key cell_key(const KeyContext& context, const Question& question, const std::string& text) {
    return with_solution((context.exercise.ll ? ll_cell_key : lr_cell_key)(context, question, text));
}

Key move_key(const KeyContext& context, const Question& question, const std::string& text) {
    const Spelled<SpelledMove> spelled = context.spelling.moves(text);
    Key key;
    (context.exercise.ll ? ll_move : lr_move)(context, std::stoul(question.row) - 1, spelled.members, key);
    if (!spelled.unknown.empty() || key.given.size() < spelled.members.size()) {
        key.problem =
            unreadable(text, context.exercise.ll ? "Write a rule or its number, match, accept or error."
                                                 : "Write shift, reduce with a rule or its number, accept or error.");
    }
    return with_solution(std::move(key));
}

}  // namespace viable::teach
