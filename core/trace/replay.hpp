// Makes an LR parser follow a given tree, such as an example of a conflict.
#pragma once

#include <span>
#include <vector>

#include "core/trace/trace.hpp"

namespace viable {

// A tree is given in postorder. A move is a leaf (`symbol`), an inner node (`rule`), or the dot (neither).
struct Move {
    SymbolId symbol;
    RuleId rule;
};

struct Replay {
    std::vector<SymbolId> sentence;  // for Scanner::spell
    std::vector<Choice> choices;     // for trace_lr
    std::size_t dot_step = 0;        // the step at which the parser stands at the dot
};

// A leaf that is a nonterminal stands for its shortest sentence. Throws LimitExceeded if that is huge.
Replay plan_replay(const Grammar& grammar, std::span<const Move> moves);

}  // namespace viable
