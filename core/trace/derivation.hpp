// A trace read as a derivation: rightmost and in reverse for LR, leftmost for LL(1).
#pragma once

#include <string>
#include <vector>

#include "core/trace/trace.hpp"

namespace viable {

struct SententialForm {
    std::vector<SymbolId> symbols;  // without the end of input; none for text that is no token
    std::size_t dot = 0;            // how many of them stand before the unread input (LR) or are matched (LL(1))
    // The handle that the step reduces, or the nonterminal that it expands. An ε-handle is empty.
    bool has_handle = false;
    std::size_t handle_begin = 0;
    std::size_t handle_end = 0;
    bool cut_left = false;
    bool cut_right = false;
};

// Before the step, with at most `reach` symbols beside the handle on each side.
SententialForm sentential_form(const Trace& trace, std::size_t step, std::size_t reach = 40);
// "E + [T * F] + id", with "…" where it is cut.
std::string form_text(const Grammar& grammar, const SententialForm& form);

// The steps whose sentential forms make the derivation, in its order. For an accepted input the first form is the
// start symbol and the last is the sentence.
std::vector<std::size_t> derivation_steps(const Trace& trace);

enum class Derivation { leftmost, rightmost };
// The nodes of the last tree in the order in which the derivation expands them, and then "none", for the sentence.
// Empty unless the parse came to its end.
std::vector<NodeId> expanded_nodes(const Trace& trace, Derivation order);
// The form in which that node is the next to be expanded, with it as the handle.
SententialForm form_before(const Trace& trace, NodeId node, Derivation order, std::size_t reach = 40);

}  // namespace viable
