// A scanner's actions and the functions that they call, as far as they bear on which token comes out.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "core/support/index.hpp"
#include "core/support/source.hpp"

namespace viable::code {

using CodeId = Index<struct CodeTag>;
using VariableId = Index<struct VariableTag>;
using FunctionId = Index<struct FunctionTag>;

// A terminal is this number plus its own, so that it compares as in C and is no character.
inline constexpr std::int64_t first_token_number = 1 << 24;

// What Flex, JFlex and the C library offer.
enum class Builtin : std::uint8_t {
    none,
    // These act on the scanner.
    begin,
    push_state,
    pop_state,
    less,
    push_back,
    more,
    set_line_start,

    terminate,
    input,
    unput,
    fault,
    unsupported,
    // These only give a value.
    condition,
    top_state,
    text,
    length,
    character,
    compare,
    compare_caseless,
    compare_first,
    equals,
    length_of,
    character_of,
    find_character,
    find_text,
    copy,
    to_lower,
    to_upper,
    is_digit,
    is_alpha,
    is_alnum,
    is_space,
    is_upper,
    is_lower,
};
inline bool acts_on_scanner(Builtin builtin) {
    return builtin != Builtin::none && builtin < Builtin::condition;
}

enum class Operator : std::uint8_t {
    none,
    add,
    subtract,
    multiply,
    divide,
    remainder,
    bit_and,
    bit_or,
    bit_xor,
    shift_left,
    shift_right,
    equal,
    unequal,
    less,
    greater,
    at_most,
    at_least,
    both,
    either,
    then,
};

struct CodeNode {
    enum class Kind : std::uint8_t {
        // Expressions, and their parts.
        unknown,      // any parts
        missing,      // a name like a token's, which the grammar lacks
        number,       //
        text,         //
        variable,     // the place, for an element of an array
        address,      // of a variable, which may then change behind our back
        binary,       // left, right
        assignment,   // the value, and that place; `operation` is that of "+="
        later_step,   // the assignment of "x++", whose value is the old one
        conditional,  // condition, then, else
        index,        // text, place
        builtin,      // arguments
        call,         // arguments, for a function of this file
        other_call,   // arguments
        // Statements.
        block,      // statements
        branch,     // condition, then, else
        loop,       // condition, body, step
        late_loop,  // the same, for "do"
        selection,  // value, statements with labels among them
        label,      // its value, unless it is "default"
        leave,      // "break"
        go_round,   // "continue"
        give,       // "return" in a function, perhaps with a value
        yield,      // "return" in an action
        unread,     // it may matter, and could not be read
    };

    Kind kind = Kind::unknown;
    std::vector<CodeId> parts;
    std::int64_t number = 0;
    std::string_view text;
    Operator operation = Operator::none;
    Builtin builtin = Builtin::none;
    VariableId variable;
    FunctionId function;
    Span span;
    bool matters = false;  // see mark_what_matters
};

struct CodeFunction {
    std::vector<VariableId> parameters;
    CodeId body;
};

struct CodeTree {
    IdVector<CodeId, CodeNode> nodes;  // a node comes after its parts
    IdVector<FunctionId, CodeFunction> functions;
    // What each holds before the first match; nothing where other code may set it.
    IdVector<VariableId, std::optional<std::int64_t>> first_values;
    IdVector<VariableId, char> is_local;
    std::deque<std::string> texts;  // that the nodes point into
};

// Marks the nodes on which it depends what the actions return, or how they leave the scanner. Most code builds values
// and counts lines, and is then never looked at again.
void mark_what_matters(CodeTree& tree, const std::vector<CodeId>& actions);
// Those that are marked in an action and in the functions that it calls, each once.
std::vector<CodeId> nodes_that_matter(const CodeTree& tree, CodeId action);

}  // namespace viable::code
