#include "core/explain/search/any_choice.hpp"

#include "core/support/interner.hpp"

namespace viable {

namespace {

// None if there are more choices than `stop_at_conflict` or the bound on stacks allows.
std::optional<bool> try_choices(const LrTable& table, std::span<const SymbolId> sentence, bool stop_at_conflict) {
    const Grammar& grammar = table.grammar();
    // A stack is its top state, the tokens read and the stack below, so equal ones are one number.
    SequenceInterner<std::uint32_t> stacks;
    std::vector<std::uint32_t> todo;
    const auto push = [&](StateId state, std::uint32_t read, std::uint32_t below) {
        const auto [number, fresh] = stacks.insert(std::array{state.value, read, below});
        if (fresh) todo.push_back(number);
    };
    const std::size_t most_stacks = 4'000 + 50 * sentence.size();
    for (push(Automaton::start_state, 0, 0); !todo.empty();) {
        if (stacks.size() > most_stacks) return std::nullopt;
        const std::uint32_t top = todo.back();
        todo.pop_back();
        const StateId state(stacks[top][0]);
        const std::uint32_t read = stacks[top][1];
        if (read >= sentence.size() && table.automaton().is_accepting(state)) return true;
        const SymbolId token = read < sentence.size() ? sentence[read] : Grammar::end_symbol;
        if (table.error_tokens(state).contains(token)) continue;
        const std::vector<Action> actions = table.actions(state, token);
        if (stop_at_conflict && actions.size() > 1) return std::nullopt;
        // The parser's own choice is tried first.
        for (auto action = actions.rbegin(); action != actions.rend(); ++action) {
            if (action->kind == Action::Kind::shift) {
                push(action->target, read + 1, top);
            } else if (action->rule != Grammar::start_rule) {
                std::uint32_t below = top;
                for (std::size_t left = grammar.rhs(action->rule).size(); left > 0; --left) below = stacks[below][2];
                push(table.successor(StateId(stacks[below][0]), grammar.lhs(action->rule)), read, below);
            }
        }
    }
    return false;
}

}  // namespace

std::optional<bool> accepts_by_some_choice(const LrTable& table, std::span<const SymbolId> sentence) {
    return try_choices(table, sentence, false);
}

bool meets_conflict(const LrTable& table, std::span<const SymbolId> sentence) {
    return !try_choices(table, sentence, true).has_value();
}

}  // namespace viable
