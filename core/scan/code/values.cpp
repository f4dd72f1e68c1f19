#include "core/scan/code/values.hpp"

#include "core/notation/common/lexical.hpp"
#include "core/support/text.hpp"

namespace viable::code {
namespace {

Value on_numbers(Operator operation, std::int64_t left, std::int64_t right) {
    // Larger ones could overflow, and no scanner decides by them.
    constexpr std::int64_t largest = INT32_MAX;
    if (left > largest || left < -largest || right > largest || right < -largest) return {};
    const auto truth = [](bool holds) { return Value::of(holds ? 1 : 0); };
    switch (operation) {
        case Operator::add: return Value::of(left + right);
        case Operator::subtract: return Value::of(left - right);
        case Operator::multiply: return Value::of(left * right);
        case Operator::divide: return right == 0 ? Value() : Value::of(left / right);
        case Operator::remainder: return right == 0 ? Value() : Value::of(left % right);
        case Operator::bit_and: return Value::of(left & right);
        case Operator::bit_or: return Value::of(left | right);
        case Operator::bit_xor: return Value::of(left ^ right);
        case Operator::shift_left: return right < 0 || right > 31 ? Value() : Value::of(left << right);
        case Operator::shift_right: return right < 0 || right > 31 ? Value() : Value::of(left >> right);
        case Operator::equal: return truth(left == right);
        case Operator::unequal: return truth(left != right);
        case Operator::less: return truth(left < right);
        case Operator::greater: return truth(left > right);
        case Operator::at_most: return truth(left <= right);
        case Operator::at_least: return truth(left >= right);
        default: return {};
    }
}

// From the place that is pointed at.
std::optional<std::string_view> rest_of(const Value& value) {
    if (value.kind != Value::Kind::text || value.number < 0 || value.number > std::ssize(value.text))
        return std::nullopt;
    return value.text.substr(value.number);
}

Value on_character(Builtin builtin, char c) {
    const bool is_alpha = notation::is_upper(c) || notation::is_lower(c);
    const auto truth = [](bool holds) { return Value::of(holds ? 1 : 0); };
    switch (builtin) {
        case Builtin::to_lower: return Value::of(static_cast<unsigned char>(ascii_lower({&c, 1})[0]));
        case Builtin::to_upper: return Value::of(static_cast<unsigned char>(ascii_upper({&c, 1})[0]));
        case Builtin::is_digit: return truth(notation::is_digit(c));
        case Builtin::is_alpha: return truth(is_alpha);
        case Builtin::is_alnum: return truth(is_alpha || notation::is_digit(c));
        case Builtin::is_space: return truth(notation::is_space(c));
        case Builtin::is_upper: return truth(notation::is_upper(c));
        case Builtin::is_lower: return truth(notation::is_lower(c));
        default: return {};
    }
}

}  // namespace

std::optional<bool> Value::truth() const {
    if (kind == Kind::text) return true;
    return is_number() ? std::optional(number != 0) : std::nullopt;
}

Value applied(Operator operation, const Value& left, const Value& right) {
    using Kind = Value::Kind;
    if (operation == Operator::then) return right;
    if (left.is_number() && right.is_number()) return on_numbers(operation, left.number, right.number);
    // Pointers into one text.
    if (left.kind == Kind::text && right.kind == Kind::text && left.text.data() == right.text.data())
        return on_numbers(operation, left.number, right.number);
    if (left.kind == Kind::text && right.is_number() &&
        (operation == Operator::add || operation == Operator::subtract)) {
        const Value place = on_numbers(operation, left.number, right.number);
        return place.is_number() ? Value{Kind::text, place.number, left.text} : Value();
    }
    const bool against_null =
        (left.kind == Kind::text && right == Value::of(0)) || (right.kind == Kind::text && left == Value::of(0));
    return against_null && (operation == Operator::equal || operation == Operator::unequal)
               ? on_numbers(operation, 0, 1)
               : Value();
}

Value character_at(const Value& text, const Value& place) {
    const auto rest = place.is_number() ? rest_of(applied(Operator::add, text, place)) : std::nullopt;
    return !rest ? Value() : Value::of(rest->empty() ? 0 : static_cast<unsigned char>(rest->front()));
}

Value applied(Builtin builtin, std::span<const Value> arguments) {
    const auto argument = [&](std::size_t at) { return at < arguments.size() ? arguments[at] : Value(); };
    if (argument(0).is_number()) return on_character(builtin, static_cast<char>(argument(0).number));
    const auto first = rest_of(argument(0));
    const auto second = rest_of(argument(1));
    if (!first) return {};
    const auto found_at = [&](std::size_t place) {
        return place == std::string_view::npos
                   ? Value::of(0)
                   : applied(Operator::add, argument(0), Value::of(static_cast<std::int64_t>(place)));
    };
    if (builtin == Builtin::copy) return argument(0);
    if (builtin == Builtin::length_of) return Value::of(std::ssize(*first));
    if (builtin == Builtin::character_of) return character_at(argument(0), argument(1));
    if (builtin == Builtin::find_character && argument(1).is_number())
        return found_at(first->find(static_cast<char>(argument(1).number)));
    if (!second) return {};
    if (builtin == Builtin::find_text) return found_at(first->find(*second));
    if (builtin == Builtin::equals) return Value::of(*first == *second ? 1 : 0);
    if (builtin == Builtin::compare) return Value::of(first->compare(*second));
    if (builtin == Builtin::compare_caseless) return Value::of(ascii_lower(*first).compare(ascii_lower(*second)));
    if (builtin != Builtin::compare_first || !argument(2).is_number() || argument(2).number < 0) return {};
    return Value::of(first->substr(0, argument(2).number).compare(second->substr(0, argument(2).number)));
}

}  // namespace viable::code
