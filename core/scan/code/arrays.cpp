// Arrays and stacks, in which scanners keep their conditions and their indentation.
//
// One is followed only if the actions write its elements and never hand it on as a whole. A stack is an array with a
// count: "s.push(x)" reads as "s[n++] = x", and "s.pop()" as "s[--n]".
#include "core/scan/code/code_reader.hpp"

namespace viable::code {

CodeId CodeReader::stack_call(const std::string& stack, std::string_view method, const std::vector<CodeId>& arguments) {
    const auto use = [&](const std::string& name) {
        return add({.kind = Kind::variable, .variable = variable_named(name)});
    };
    const auto count = [&] {
        const CodeId id = use(stack + '#');
        counted_[tree_.nodes[id].variable] = variable_named(stack);
        return id;
    };
    const auto element = [&](CodeId place) { return add({Kind::index, {use(stack), place}}); };
    const auto with_count = [&](Operator operation, std::int64_t right) {
        return add({.kind = Kind::binary, .parts = {count(), number(right)}, .operation = operation});
    };
    if (arguments.size() == 1 && (method == "push" || method == "push_back"))
        return assigned(element(add({Kind::later_step, {assigned(count(), Operator::add, number(1))}})), Operator::none,
                        arguments[0]);
    if (arguments.empty()) {
        if (method == "pop" || method == "pop_back") return element(assigned(count(), Operator::subtract, number(1)));
        if (method == "top" || method == "peek" || method == "back") return element(with_count(Operator::subtract, 1));
        if (method == "empty" || method == "isEmpty") return with_count(Operator::equal, 0);
        if (method == "size") return count();
        if (method == "clear") return assigned(count(), Operator::none, number(0));
    }
    // Any other method may do anything to it.
    use(stack);
    return {};
}

void CodeReader::find_arrays() {
    const auto base_of = [&](const CodeNode& node) {
        const bool has_base = node.kind == Kind::index && tree_.nodes[node.parts[0]].kind == Kind::variable;
        return has_base ? tree_.nodes[node.parts[0]].variable : VariableId();
    };
    IdVector<VariableId, int> whole_uses(tree_.first_values.size(), 0);
    IdVector<VariableId, char> is_written(tree_.first_values.size(), 0);
    for (const CodeNode& node : tree_.nodes) {
        if (node.kind == Kind::variable) ++whole_uses[node.variable];
        if (base_of(node).valid()) --whole_uses[base_of(node)];
        if (node.kind == Kind::assignment && node.parts.size() == 2) is_written[node.variable] = 1;
    }
    const auto is_followed = [&](VariableId array) {
        return array.valid() && is_written[array] != 0 && whole_uses[array] == 0 && tree_.is_local[array] == 0;
    };
    for (CodeNode& node : tree_.nodes) {
        if (const VariableId array = base_of(node); is_followed(array))
            node = {.kind = Kind::variable, .parts = {node.parts[1]}, .variable = array, .span = node.span};
    }
    for (CodeNode& node : tree_.nodes) {
        if (node.kind != Kind::assignment) continue;
        const auto stack = counted_.find(node.variable);
        if (stack != counted_.end() ? !is_followed(stack->second)
                                    : node.parts.size() == 2 && !is_followed(node.variable))
            node.kind = Kind::unknown;
    }
}

}  // namespace viable::code
