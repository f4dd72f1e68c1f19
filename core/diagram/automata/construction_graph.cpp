#include "core/diagram/automata/construction_graph.hpp"

#include "core/diagram/automata/state_box.hpp"
#include "core/grammar/display.hpp"

namespace viable::diagram {
namespace {

using teach::StepId;

// Keeps the room of a piece that comes later.
Run revealed(Run run, StepId made, StepId now) {
    if (made > now) run.text.assign(text_columns(run.text), ' ');
    if (made == now && now != StepId(0)) run = {run.text, Ink::active, true, run.italic};
    return run;
}

BoxLine growing_line(const Grammar& grammar, StateId state, const teach::ItemLine& line, StepId now) {
    BoxLine result;
    const auto add = [&](Run run) { result.label.add(revealed(std::move(run), line.step, now)); };
    const RuleId rule = grammar.rule_of(line.item);
    add(symbol_run(grammar, grammar.lhs(rule)));
    add({" →", Ink::faint});
    const auto rhs = grammar.rhs(rule);
    for (std::size_t at = 0; at <= rhs.size(); ++at) {
        if (at == grammar.dot(line.item)) add({" •", Ink::dot});
        if (at < rhs.size()) add(symbol_run(" " + display_name(grammar, rhs[at]), grammar.is_terminal(rhs[at])));
    }
    std::vector<std::pair<SymbolId, StepId>> lookaheads(line.lookaheads.begin(), line.lookaheads.end());
    std::ranges::stable_sort(
        lookaheads, {}, [](const auto& pair) { return std::pair(pair.second, pair.first == Grammar::end_symbol); });
    for (const auto& [token, step] : lookaheads)
        result.aside.add(
            revealed({(result.aside.empty() ? "" : " ") + display_name(grammar, token), Ink::lookahead}, step, now));
    result.shaded = !line.kernel;
    result.target = {Target::Kind::item, state, {}, {}, line.item};
    return result;
}

std::string merged_note(const teach::ItemSet& set, StepId now) {
    std::string note;
    for (const teach::Remark& source : set.merged) {
        const std::string piece = (note.empty() ? "from " : ", ") + source.text;
        note += source.step > now ? std::string(piece.size(), ' ') : piece;
    }
    return note;
}

}  // namespace

BoxGraph construction_graph(const teach::Construction& construction, StepId step) {
    const Grammar& grammar = *construction.grammar;
    BoxGraph graph;
    for (const StateId state : construction.states.ids()) {
        const teach::ItemSet& set = construction.states[state];
        Box& box = graph.boxes.emplace_back();
        box.title = std::to_string(state.value);
        box.note = merged_note(set, step);
        box.start = state == Automaton::start_state;
        box.accepting = set.lines.front().item == grammar.last_item(Grammar::start_rule);
        box.hidden = set.lines.front().step > step;
        box.mark = construction.steps[step].state == state ? Mark::active : Mark::none;
        box.target = Target::of_state(state);
        for (const teach::ItemLine& line : set.lines) box.lines.push_back(growing_line(grammar, state, line, step));
        for (const teach::Arrow& arrow : set.arrows) {
            Edge& edge = graph.edges.emplace_back();
            edge.from = state.value;
            edge.to = arrow.target.value;
            edge.label = Label(symbol_run(grammar, arrow.symbol));
            edge.kind = grammar.is_terminal(arrow.symbol) ? Edge::Kind::shift : Edge::Kind::go_to;
            edge.hidden = arrow.step > step;
            edge.mark = arrow.step == step && step != StepId(0) ? Mark::active : Mark::none;
            edge.target = Target::of_edge(state, arrow.symbol, arrow.target);
        }
    }
    return graph;
}

}  // namespace viable::diagram
