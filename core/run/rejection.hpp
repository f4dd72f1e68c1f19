// Whether rejected input is the input's fault or the parser's.
#pragma once

#include <optional>
#include <string>

#include "core/trace/trace.hpp"

namespace viable {

// The move after which a parser could no longer accept a sentence of its grammar.
struct Loss {
    enum class Cause { conflict, precedence, merge, fallback, action };
    Cause cause = Cause::conflict;
    std::uint32_t position = 0;           // of the next token
    StateId state;                        // none under LL(1)
    std::optional<std::size_t> conflict;  // its place in the table's list
    Span span;                            // in the grammar: the declaration of precedence, or the rule
    std::string text;                     // a clause for people
};

struct Rejection {
    std::optional<bool> in_language;  // unknown if the input is too long to tell
    std::optional<Loss> loss;
};

inline constexpr std::size_t max_explained_tokens = 300'000;

std::string_view loss_cause_name(Loss::Cause cause);

// For a trace with an error, or a loop. It may have forgotten its steps.
Rejection explain_rejection(const Analysis& analysis, const Trace& trace, Control control = {});

}  // namespace viable
