#include "core/trace/replay.hpp"

#include "core/grammar/shortest.hpp"
#include "core/support/text.hpp"

namespace viable {

Replay plan_replay(const Grammar& grammar, std::span<const Move> moves) {
    const Shortest shortest(grammar);
    Replay replay;
    std::vector<Move> todo(moves.rbegin(), moves.rend());
    while (!todo.empty()) {
        const Move move = todo.back();
        todo.pop_back();
        if (replay.choices.size() + todo.size() > Trace::max_steps)
            throw LimitExceeded("replaying the example is past the limit of " + counted(Trace::max_steps, "step"));
        if (grammar.is_nonterminal(move.symbol)) {
            const RuleId rule = shortest.rule(move.symbol);
            const auto body = grammar.rhs(rule);
            todo.push_back({{}, rule});
            for (auto part = body.rbegin(); part != body.rend(); ++part) todo.push_back({*part, {}});
        } else if (move.symbol.valid() || move.rule.valid()) {
            if (move.symbol.valid() && move.symbol != Grammar::end_symbol) replay.sentence.push_back(move.symbol);
            replay.choices.push_back({replay.choices.size(), move.rule});
        } else {
            replay.dot_step = replay.choices.size();
        }
    }
    return replay;
}

}  // namespace viable
