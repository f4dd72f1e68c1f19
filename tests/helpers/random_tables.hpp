// Random grammars for tests of automata and tables: with many alternatives, so that states share shifts, and under
// every convention and style of precedence.
#pragma once

#include <string>

#include "tests/helpers/grammars.hpp"

namespace viable::test {

struct VariedGrammar {
    std::string text;  // for the message of a failure
    GrammarPtr grammar;
};

inline VariedGrammar varied_grammar(Random& random) {
    const GrammarShape shape{2 + random.below(4), 2 + random.below(4), 2 + random.below(2), random.below(3) != 0};
    std::string text = random_grammar(random, shape);
    const auto symbol = [&](char first, std::size_t count) {
        return std::string{' ', static_cast<char>(first + random.below(count))};
    };
    for (std::size_t left = random.below(7); left > 0; --left) {
        text += symbol('A', 2) + ':' + symbol('a', shape.terminals);
        if (random.below(2) == 0) text += symbol('A', shape.nonterminals);
        if (random.below(2) == 0) text += symbol('a', shape.terminals);
        text += " ;\n";
    }
    Draft draft = grammar_of(text)->draft();
    draft.convention = static_cast<Convention>(random.below(2));
    draft.precedence_style = static_cast<PrecedenceStyle>(random.below(3));
    text += "// convention " + std::to_string(static_cast<int>(draft.convention)) + ", precedence style " +
            std::to_string(static_cast<int>(draft.precedence_style)) + '\n';
    return {text, std::make_shared<Grammar>(std::move(draft))};
}

}  // namespace viable::test
