#include "core/scan/code/action_follower.hpp"

#include <algorithm>
#include <array>

namespace viable::code {

using NodeKind = CodeNode::Kind;

ActionFollower::ActionFollower(const CodeTree& tree, std::string_view input, std::size_t condition_count,
                               bool counts_characters, Budget& budget)
    : tree_(tree),
      input_(input),
      condition_count_(condition_count),
      counts_characters_(counts_characters),
      budget_(budget) {
    for (const auto& value : tree.first_values) variables_.push_back(value ? Value::of(*value) : Value());
}

void ActionFollower::forget_variables() {
    variables_.assign(variables_.size(), {});
    overwritten_.clear();
}

// Depth first over the decisions: "true" is tried first, and then the last "true" becomes "false".
std::span<const Ending> ActionFollower::endings(CodeId action, const ScanPlace& place) {
    constexpr std::size_t most_endings = 64;
    action_ = action;
    first_place_ = place;
    endings_.clear();
    ways_.clear();
    decisions_.clear();
    for (;;) {
        walk();
        endings_.push_back(ending_);
        if (decisions_.empty()) return endings_;
        ways_.push_back(decisions_);
        while (!decisions_.empty() && !decisions_.back()) decisions_.pop_back();
        if (decisions_.empty() || endings_.size() == most_endings) return endings_;
        decisions_.back() = false;
    }
}

bool ActionFollower::settle(std::size_t ending) {
    if (ending + 1 < endings_.size()) {
        decisions_ = ways_[ending];
        walk();
    }
    const bool has_changed = std::ranges::any_of(overwritten_, [&](const auto& old) {
        const bool is_element = old.first.value >= tree_.is_local.size();
        return (is_element || tree_.is_local[old.first] == 0) && old.second != variables_[old.first];
    });
    overwritten_.clear();
    return has_changed;
}

void ActionFollower::undo() {
    for (; !overwritten_.empty(); overwritten_.pop_back())
        variables_[overwritten_.back().first] = overwritten_.back().second;
}

void ActionFollower::walk() {
    constexpr std::size_t steps_a_match = 5'000;
    constexpr std::size_t steps_a_byte = 100;
    undo();
    ending_ = {.place = first_place_};
    has_stopped_ = false;
    decided_ = 0;
    steps_left_ = steps_a_match + steps_a_byte * (first_place_.end - first_place_.begin);
    run(action_);
    budget_.check();
}

bool ActionFollower::decide() {
    if (has_stopped_) return false;
    if (decided_ == decisions_.size()) decisions_.push_back(true);
    return decisions_[decided_++];
}

bool ActionFollower::holds(CodeId condition) {
    const auto truth = value_of(condition).truth();
    return truth ? *truth : decide();
}

void ActionFollower::stop(Ending::Kind kind, const CodeNode& blamed, const Value& value) {
    if (!std::exchange(has_stopped_, true)) ending_ = {kind, value, ending_.place, blamed.span};
}

void ActionFollower::set(VariableId variable, const Value& value) {
    if (has_stopped_) return;
    // A loop over a long comment sets the same few again and again.
    constexpr std::size_t recent = 8;
    const auto last = std::span(overwritten_).last(std::min(recent, overwritten_.size()));
    if (std::ranges::none_of(last, [&](const auto& old) { return old.first == variable; }))
        overwritten_.emplace_back(variable, variables_[variable]);
    variables_[variable] = value;
}

// None if the place is unknown. An array's own value is that of the elements that were never written.
VariableId ActionFollower::element(VariableId array, const Value& place) {
    constexpr std::int64_t most_elements = 10'000;
    if (!place.is_number() || place.number < 0 || place.number >= most_elements) return {};
    const auto [found, is_new] = elements_.try_emplace({array, place.number});
    if (is_new) found->second = variables_.add(Value(variables_[array]));
    return found->second;
}

Value ActionFollower::assign(const CodeNode& node) {
    Value value = value_of(node.parts[0]);
    const VariableId target = node.parts.size() == 1 ? node.variable : element(node.variable, value_of(node.parts[1]));
    if (!target.valid()) {
        // Any element may have changed.
        set(node.variable, {});
        for (auto one = elements_.lower_bound({node.variable, 0});
             one != elements_.end() && one->first.first == node.variable; ++one) {
            budget_.spend();
            set(one->second, {});
        }
        return {};
    }
    if (node.operation != Operator::none) value = applied(node.operation, variables_[target], value);
    set(target, value);
    return value;
}

ActionFollower::Flow ActionFollower::run_all(std::span<const CodeId> statements) {
    for (const CodeId statement : statements) {
        if (const Flow flow = run(statement); flow != Flow::on) return flow;
    }
    return Flow::on;
}

ActionFollower::Flow ActionFollower::run(CodeId id) {
    const CodeNode& node = tree_.nodes[id];
    if (has_stopped_) return Flow::stop;
    if (!node.matters) return Flow::on;
    switch (node.kind) {
        case NodeKind::block: return run_all(node.parts);
        case NodeKind::branch: return run(node.parts[holds(node.parts[0]) ? 1 : 2]);
        case NodeKind::loop:
        case NodeKind::late_loop: return run_loop(node);
        case NodeKind::selection: return run_selection(node);
        case NodeKind::label: return Flow::on;
        case NodeKind::leave: return Flow::leave;
        case NodeKind::go_round: return Flow::go_round;
        case NodeKind::give: given_ = node.parts.empty() ? Value() : value_of(node.parts[0]); return Flow::give;
        case NodeKind::yield:
            stop(Ending::Kind::returns, node, node.parts.empty() ? Value() : value_of(node.parts[0]));
            break;
        case NodeKind::unread: stop(Ending::Kind::unclear, node); break;
        default: value_of(id); break;
    }
    return has_stopped_ ? Flow::stop : Flow::on;
}

// Once a round has met something unknown, as in a search of a table, one more round shows all that the loop can do.
ActionFollower::Flow ActionFollower::run_loop(const CodeNode& loop) {
    const std::size_t decided_before = decided_;
    for (bool is_first = true;; is_first = false) {
        if (!is_first || loop.kind == NodeKind::loop) {
            if (decided_ > decided_before || !holds(loop.parts[0])) return has_stopped_ ? Flow::stop : Flow::on;
        }
        const Flow flow = run(loop.parts[1]);
        if (flow == Flow::leave) return Flow::on;
        if (flow == Flow::give || flow == Flow::stop) return flow;
        run(loop.parts[2]);
    }
}

ActionFollower::Flow ActionFollower::run_selection(const CodeNode& selection) {
    const Value value = value_of(selection.parts[0]);
    std::size_t chosen = selection.parts.size();
    for (std::size_t at = 1; at < selection.parts.size(); ++at) {
        const CodeNode& label = tree_.nodes[selection.parts[at]];
        if (label.kind != NodeKind::label) continue;
        if (label.parts.empty()) {
            chosen = at;
            continue;
        }
        const auto is_equal = applied(Operator::equal, value, value_of(label.parts[0])).truth();
        if (is_equal ? !*is_equal : !decide()) continue;
        chosen = at;
        break;
    }
    const Flow flow = run_all(std::span(selection.parts).subspan(chosen));
    return flow == Flow::leave ? Flow::on : flow;
}

Value ActionFollower::value_of(CodeId id) {
    const CodeNode& node = tree_.nodes[id];
    if (!node.matters || has_stopped_) return {};
    budget_.spend();
    if (steps_left_-- == 0) stop(Ending::Kind::unclear, node);
    switch (node.kind) {
        case NodeKind::number: return Value::of(node.number);
        case NodeKind::text: return Value::of_text(node.text);
        case NodeKind::missing: return {Value::Kind::missing, 0, node.text};
        case NodeKind::variable: {
            const VariableId read =
                node.parts.empty() ? node.variable : element(node.variable, value_of(node.parts[0]));
            return read.valid() ? variables_[read] : Value();
        }
        case NodeKind::address: set(node.variable, {}); return {};
        case NodeKind::conditional: return value_of(node.parts[holds(node.parts[0]) ? 1 : 2]);
        case NodeKind::builtin: return builtin(node);
        case NodeKind::call: return call(node);
        case NodeKind::assignment: return assign(node);
        case NodeKind::later_step: {
            const bool goes_up = tree_.nodes[node.parts[0]].operation == Operator::add;
            return applied(goes_up ? Operator::subtract : Operator::add, value_of(node.parts[0]), Value::of(1));
        }
        case NodeKind::index:
        case NodeKind::binary: {
            if (node.operation == Operator::both || node.operation == Operator::either) return logical(node);
            const Value left = value_of(node.parts[0]);
            const Value right = value_of(node.parts[1]);
            return node.kind == NodeKind::index ? character_at(left, right) : applied(node.operation, left, right);
        }
        default: break;
    }
    // "token(PLUS)" and "new Symbol(sym.PLUS, line)" are taken to give the one token that they are given.
    Value token;
    std::size_t tokens = 0;
    for (const CodeId part : node.parts) {
        const Value value = value_of(part);
        if (!value.is_number() || value.number < first_token_number) continue;
        token = value;
        ++tokens;
    }
    return node.kind == NodeKind::other_call && tokens == 1 ? token : Value();
}

Value ActionFollower::logical(const CodeNode& node) {
    const bool settling = node.operation == Operator::either;
    const auto left = value_of(node.parts[0]).truth();
    if (left == settling) return Value::of(settling ? 1 : 0);
    const auto right = value_of(node.parts[1]).truth();
    return right && (left || right == settling) ? Value::of(*right ? 1 : 0) : Value();
}

Value ActionFollower::call(const CodeNode& node) {
    constexpr std::size_t most_open = 8;
    const CodeFunction& function = tree_.functions[node.function];
    std::vector<Value> arguments;
    arguments.reserve(node.parts.size());
    for (const CodeId part : node.parts) arguments.push_back(value_of(part));
    arguments.resize(function.parameters.size());
    for (std::size_t at = 0; at < arguments.size(); ++at) set(function.parameters[at], arguments[at]);
    if (calls_open_ == most_open) stop(Ending::Kind::unclear, node);
    ++calls_open_;
    const Flow flow = run(function.body);
    --calls_open_;
    return flow == Flow::give ? given_ : Value();
}

Value ActionFollower::builtin(const CodeNode& node) {
    std::array<Value, 3> arguments;
    for (std::size_t at = 0; at < node.parts.size(); ++at) {
        const Value value = value_of(node.parts[at]);
        if (at < arguments.size()) arguments[at] = value;
    }
    if (has_stopped_) return {};
    if (acts_on_scanner(node.builtin)) return act(node, arguments[0]);
    const ScanPlace& place = ending_.place;
    const Value text = Value::of_text(input_.substr(place.begin, place.end - place.begin));
    switch (node.builtin) {
        case Builtin::condition: return Value::of(place.condition);
        case Builtin::top_state: return place.stack == 0 ? Value() : Value::of(stack_[place.stack].condition);
        case Builtin::text: return text;
        case Builtin::length: return Value::of(std::ssize(text.text));
        case Builtin::character: return character_at(text, arguments[0]);
        default: return applied(node.builtin, arguments);
    }
}

// False if the match is not that long.
bool ActionFollower::give_back(std::int64_t count) {
    ScanPlace& place = ending_.place;
    // A length is in bytes here, so "yylength()" and "yylength() - 1" are recognised as bytes too.
    const bool is_from_length = count + 1 >= static_cast<std::int64_t>(place.end - place.begin);
    for (; count > 0 && place.end > place.begin; --count) {
        --place.end;
        while (counts_characters_ && !is_from_length && place.end > place.begin && (input_[place.end] & 0xC0) == 0x80)
            --place.end;
    }
    place.next = place.end;
    return count == 0;
}

Value ActionFollower::act(const CodeNode& node, const Value& argument) {
    constexpr std::size_t steps_a_byte = 200;
    ScanPlace& place = ending_.place;
    bool is_clear = argument.is_number();
    switch (node.builtin) {
        case Builtin::push_state:
            stack_.push_back({place.condition, place.stack});
            place.stack = static_cast<std::uint32_t>(stack_.size() - 1);
            [[fallthrough]];
        case Builtin::begin:
            is_clear = is_clear && argument.number >= 0 && static_cast<std::size_t>(argument.number) < condition_count_;
            if (is_clear) place.condition = static_cast<std::uint32_t>(argument.number);
            break;
        case Builtin::pop_state:
            if (place.stack == 0) stop(Ending::Kind::fault, node);
            place.condition = stack_[place.stack].condition;
            place.stack = stack_[place.stack].below;
            return {};
        case Builtin::less:
            is_clear = is_clear && argument.number >= 0 && place.begin + argument.number <= place.end;
            if (is_clear) place.next = place.end = place.begin + argument.number;
            break;
        case Builtin::push_back: is_clear = is_clear && give_back(argument.number); break;
        case Builtin::more: place.wants_more = true; return {};
        case Builtin::set_line_start: place.at_line_start = argument.truth(); break;
        case Builtin::terminate: stop(Ending::Kind::returns, node, Value::of(0)); return {};
        case Builtin::fault: stop(Ending::Kind::fault, node); return {};
        case Builtin::input:
            if (place.next == input_.size()) return Value::of(0);
            steps_left_ += steps_a_byte;
            return Value::of(static_cast<unsigned char>(input_[place.next++]));
        case Builtin::unput:
            // Only what was read can be put back; the input stays the user's text.
            if (argument == Value::of(0) && place.next == input_.size()) return {};
            is_clear =
                is_clear && place.next > place.begin && input_[place.next - 1] == static_cast<char>(argument.number);
            if (is_clear) --place.next;
            break;
        default: is_clear = false; break;
    }
    if (!is_clear) stop(Ending::Kind::unclear, node);
    return {};
}

}  // namespace viable::code
