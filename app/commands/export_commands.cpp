#include "app/commands/commands.hpp"
#include "core/diagram/layout.hpp"
#include "core/diagram/ranks.hpp"
#include "core/diagram/state_graph.hpp"
#include "core/diagram/svg.hpp"
#include "core/support/files.hpp"

namespace viable::cli {
namespace {

Exit run_export(Invocation& call) {
    const diagram::Selector selector(call.lr_table());
    const auto around = call.number("--around");
    const diagram::Selection selection = around
                                             ? selector.around(call.state(*around), call.number("--radius").value_or(1))
                                             : diagram::whole(selector.table());
    diagram::BoxGraph graph = diagram::state_graph(selector, selection);
    graph.direction = diagram::best_direction(graph);
    write_file(call.text("--output"),
               diagram::svg_text(diagram::draw(graph, diagram::lay_out(graph, {}, call.control()))));
    return Exit::ok;
}

}  // namespace

std::vector<Command> export_commands() {
    using Kind = Option::Kind;
    return {{"export",
             "Write a picture or a document",
             {{"--what", Kind::text, "What to write", {"graph"}, true},
              {"-o,--output", Kind::text, "The file to write", {}, true},
              {"--around", Kind::number, "Only this state, a path to it and its neighbours"},
              {"--radius", Kind::number, "How many transitions away neighbours may be"}},
             run_export}};
}

}  // namespace viable::cli
