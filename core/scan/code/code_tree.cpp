// A backward slice. In "n++; if (depth > 0) --depth; else BEGIN(0); log(n);" the BEGIN matters, so its condition does,
// so `depth` does, and so do all assignments to `depth`, in this action and in others. Nothing leads to `n`.
#include "core/scan/code/code_tree.hpp"

#include <set>

namespace viable::code {
namespace {

class Slicer {
public:
    explicit Slicer(CodeTree& tree)
        : tree_(tree),
          effects_(tree.nodes.size(), 0),
          is_needed_(tree.nodes.size(), 0),
          is_read_(tree.first_values.size(), 0),
          result_is_needed_(tree.functions.size(), 0) {}

    // False if it finds nothing new.
    bool pass(const std::vector<CodeId>& actions) {
        grew_ = false;
        for (const CodeId id : tree_.nodes.ids()) raise(effects_[id], effects_of(tree_.nodes[id]));
        for (const CodeId action : actions) keep_if_it_acts(action);
        for (std::size_t at = tree_.nodes.size(); at-- > 0;) {
            if (tree_.nodes[CodeId(at)].matters) keep_parts(CodeId(at));
        }
        return grew_;
    }

private:
    using Kind = CodeNode::Kind;
    enum Effect : char { acts = 1, gives = 2, leaves = 4, goes_round = 8 };

    void raise(char& flags, int more) {
        grew_ = grew_ || (flags | more) != flags;
        flags = static_cast<char>(flags | more);
    }

    int effects_of(const CodeNode& node) const {
        int found = 0;
        for (const CodeId part : node.parts) found |= effects_[part];
        switch (node.kind) {
            case Kind::yield:
            case Kind::unread: return found | acts;
            case Kind::give: return found | gives;
            case Kind::leave: return leaves;
            case Kind::go_round: return goes_round;
            case Kind::loop:
            case Kind::late_loop: return found & (acts | gives);
            case Kind::selection: return found & ~leaves;
            case Kind::address:
            case Kind::assignment: return found | (is_read_[node.variable] != 0 ? acts : 0);
            case Kind::builtin: return found | (acts_on_scanner(node.builtin) ? acts : 0);
            case Kind::call: return found | (effects_[tree_.functions[node.function].body] & acts);
            default: return found;
        }
    }

    void keep(CodeId id) { grew_ = !std::exchange(tree_.nodes[id].matters, true) || grew_; }
    void keep_if_it_acts(CodeId id) {
        if (effects_[id] != 0) keep(id);
    }
    void need(CodeId id) {
        keep(id);
        raise(is_needed_[id], 1);
    }

    void keep_parts(CodeId id) {
        const CodeNode& node = tree_.nodes[id];
        const bool is_needed = is_needed_[id] != 0;
        for (const CodeId part : node.parts) keep_if_it_acts(part);
        const auto need_all_if = [&](bool wanted) {
            for (const CodeId part : wanted ? std::span(node.parts) : std::span<const CodeId>()) need(part);
        };
        switch (node.kind) {
            case Kind::block: break;
            case Kind::variable:
                raise(is_read_[node.variable], 1);
                need_all_if(true);
                break;
            case Kind::assignment:
                raise(is_read_[node.variable], is_needed || is_read_[node.variable] != 0 ? 1 : 0);
                need_all_if(is_read_[node.variable] != 0);
                break;
            case Kind::selection:
                for (const CodeId part : node.parts) {
                    if (tree_.nodes[part].kind == Kind::label) keep(part);
                }
                [[fallthrough]];
            case Kind::branch:
            case Kind::loop:
            case Kind::late_loop: need(node.parts[0]); break;
            case Kind::conditional:
                need(node.parts[0]);
                need_all_if(is_needed);
                break;
            case Kind::binary:
                if (node.operation == Operator::both || node.operation == Operator::either) need(node.parts[0]);
                need_all_if(is_needed);
                break;
            case Kind::label:
            case Kind::yield: need_all_if(true); break;
            case Kind::give: need_all_if(result_is_needed_[node.function] != 0); break;
            case Kind::builtin:
                need_all_if(is_needed || (acts_on_scanner(node.builtin) && node.builtin != Builtin::fault));
                break;
            case Kind::call: keep_call(node, is_needed); break;
            default: need_all_if(is_needed); break;
        }
    }

    void keep_call(const CodeNode& call, bool is_needed) {
        const CodeFunction& function = tree_.functions[call.function];
        raise(result_is_needed_[call.function], is_needed ? 1 : 0);
        if (is_needed || (effects_[function.body] & acts) != 0) keep(function.body);
        for (std::size_t at = 0; at < std::min(call.parts.size(), function.parameters.size()); ++at) {
            if (is_read_[function.parameters[at]] != 0) need(call.parts[at]);
        }
    }

    CodeTree& tree_;
    IdVector<CodeId, char> effects_;
    IdVector<CodeId, char> is_needed_;  // its value is
    IdVector<VariableId, char> is_read_;
    IdVector<FunctionId, char> result_is_needed_;
    bool grew_ = false;
};

}  // namespace

void mark_what_matters(CodeTree& tree, const std::vector<CodeId>& actions) {
    // A pass follows one link of a chain of variables. Past so many, it is cheaper to keep everything.
    constexpr std::size_t most_passes = 100;
    Slicer slicer(tree);
    for (std::size_t pass = 0; pass < most_passes; ++pass) {
        if (!slicer.pass(actions)) return;
    }
    for (CodeNode& node : tree.nodes) node.matters = true;
}

std::vector<CodeId> nodes_that_matter(const CodeTree& tree, CodeId action) {
    std::vector<CodeId> found;
    std::set<FunctionId> entered;
    for (std::vector<CodeId> todo{action}; !todo.empty();) {
        const CodeNode& node = tree.nodes[todo.back()];
        if (node.matters) found.push_back(todo.back());
        todo.pop_back();
        if (!node.matters) continue;
        todo.insert(todo.end(), node.parts.rbegin(), node.parts.rend());
        if (node.kind == CodeNode::Kind::call && entered.insert(node.function).second)
            todo.push_back(tree.functions[node.function].body);
    }
    return found;
}

}  // namespace viable::code
