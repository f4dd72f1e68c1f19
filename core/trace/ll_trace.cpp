// The predictive parser.
#include <algorithm>
#include <vector>

#include "core/trace/loop_watch.hpp"
#include "core/trace/recorder.hpp"

namespace viable {
namespace {

class LlRecorder : Recorder {
public:
    LlRecorder(LlTablePtr table, InputPtr input, std::vector<Choice> choices, Control control,
               const TraceOptions& options)
        : Recorder({.ll = std::move(table), .input = std::move(input)}, std::move(choices), control,
                   options.most_steps) {}

    TracePtr run() {
        push_entry(Grammar::end_symbol, {}, {});
        push_entry(grammar_.start_symbol(), {}, trace_.nodes.add({grammar_.start_symbol()}));
        record_steps([this] { return step(); });
        // Another choice here may end the loop.
        if (looping_) trace_.steps.back().at_conflict = next_cell().size() > 1;
        measure_nodes();
        return finish();
    }

private:
    std::vector<RuleId> next_cell() const {
        if (!next_token().valid() || grammar_.is_terminal(top_entry().symbol)) return {};
        return trace_.ll->cell(top_entry().symbol, next_token());
    }

    // False after the last step.
    bool step() {
        const StackEntry entry = top_entry();
        const SymbolId token = next_token();
        if (entry.symbol == token && entry.depth == 1) {
            accept();
            return false;
        }
        const std::vector<RuleId> cell = next_cell();
        if (entry.symbol != token && cell.empty()) {
            record_error();
            return false;
        }
        const Choice* wish = cell.size() > 1 ? choice() : nullptr;
        const bool forced = wish != nullptr && std::find(cell.begin() + 1, cell.end(), wish->rule) != cell.end();
        if (forced) {
            watch_.restart();
        } else if (watch_.repeats(entry.depth, entry.symbol.value)) {
            looping_ = true;
            return false;
        }

        Step& step = record(cell.empty() ? Step::Kind::match : Step::Kind::expand);
        trace_.nodes[entry.node].step = step_number() - 1;
        trace_.nodes[entry.node].first_token = position_;
        trace_.nodes[entry.node].end_token = position_ + (cell.empty() ? 1 : 0);
        step.node = entry.node;
        step.at_conflict = cell.size() > 1;
        step.forced = forced;
        top_ = entry.below;
        if (cell.empty()) {
            read_token();
            if (token != Grammar::end_symbol) watch_.restart();
        } else {
            step.rule = forced ? wish->rule : cell.front();
            expand(entry.node, step.rule);
        }
        return true;
    }

    void expand(NodeId node, RuleId rule) {
        const auto body = grammar_.rhs(rule);
        const std::size_t first_child = trace_.child_list.size();
        trace_.nodes[node].rule = rule;
        trace_.nodes[node].first_child = static_cast<std::uint32_t>(first_child);
        for (const SymbolId symbol : body) trace_.child_list.push_back(trace_.nodes.add({symbol}));
        for (std::size_t at = body.size(); at-- > 0;) push_entry(body[at], {}, trace_.child_list[first_child + at]);
    }

    // Children come after their parents.
    void measure_nodes() {
        for (std::size_t at = trace_.nodes.size(); at-- > 0;) {
            TreeNode& node = trace_.nodes[NodeId(at)];
            if (node.step == TreeNode().step) node.first_token = node.end_token = position_;
            for (const NodeId child : trace_.children(NodeId(at))) {
                node.end_token = std::max(node.end_token, trace_.nodes[child].end_token);
            }
        }
    }

    LoopWatch watch_;
};

}  // namespace

TracePtr trace_ll(LlTablePtr table, InputPtr input, std::vector<Choice> choices, Control control,
                  const TraceOptions& options) {
    return LlRecorder(std::move(table), std::move(input), std::move(choices), control, options).run();
}

}  // namespace viable
