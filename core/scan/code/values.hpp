// What is known of a value in a scanner's action.
#pragma once

#include <span>

#include "core/scan/code/code_tree.hpp"

namespace viable::code {

struct Value {
    enum class Kind : std::uint8_t { unknown, number, text, missing };
    Kind kind = Kind::unknown;
    std::int64_t number = 0;  // for a text, the place in it that is pointed at
    std::string_view text;    // of the input or of a literal, so it outlives the value

    static Value of(std::int64_t number) { return {Kind::number, number}; }
    static Value of_text(std::string_view text) { return {Kind::text, 0, text}; }
    bool is_number() const { return kind == Kind::number; }
    // Nothing if that is unknown.
    std::optional<bool> truth() const;
    bool operator==(const Value&) const = default;
};

// Not for the operators that may leave out their right side.
Value applied(Operator operation, const Value& left, const Value& right);
// For the builtins that depend on their arguments alone.
Value applied(Builtin builtin, std::span<const Value> arguments);
// Past its end a text has a zero.
Value character_at(const Value& text, const Value& place);

}  // namespace viable::code
