// No view lies on another, in any task, size of screen or size of text.
#include <gmock/gmock.h>

#include <QSettings>
#include <cstdlib>

#include "core/support/random.hpp"
#include "tests/ui/overlaps.hpp"
#include "tests/ui/workbench_fixture.hpp"
#include "ui/graph/graph_canvas.hpp"

namespace viable::test {
namespace {

using testing::IsEmpty;

// Long names, many keywords and a wide ambiguity, as in SQL.
std::string query_language() {
    std::string text =
        "statement -> SELECT value_expression FROM table_reference | INSERT INTO name VALUES value_expression\n"
        "table_reference -> name | table_reference NATURAL JOIN name\n"
        "value_expression -> name | ( statement ) | value_expression NOT SIMILAR TO value_expression\n"
        "  | value_expression NOT SIMILAR TO value_expression ESCAPE value_expression\nname -> IDENTIFIER\n";
    for (int at = 0; at < 60; ++at)
        text += QString("name -> KEYWORD_%1\nstatement -> COMMAND_%1 name\n").arg(at).toStdString();
    return text;
}

struct Screen {
    QSize size;
    double text_scale;
};

class Overlaps : public WorkbenchTest, public testing::WithParamInterface<Screen> {};

TEST_P(Overlaps, NoneInAnyTask) {
    QSettings().setValue("look/scale", GetParam().text_scale);
    restart();
    window().resize(GetParam().size);
    std::vector<std::string> files{folder.write("sums.bnf", expressions),
                                   folder.write("queries.bnf", query_language())};
    // For grammars that are not ours to keep.
    if (const char* more = std::getenv("VIABLE_WINDOW_GRAMMAR")) files = {more};  // NOLINT(concurrency-mt-unsafe)
    for (const std::string& file : files) {
        open_file(file);
        for (const char* command :
             {"task-write", "show-state", "show-table", "show-sets", "show-changes", "show-scanner", "task-conflicts",
              "next-conflict", "show-graph", "task-trace", "show-samples", "show-sentences", "show-input", "show-trace",
              "task-learn", "show-practice", "task-write"}) {
            trigger(command);
            EXPECT_THAT(overlaps_in(window()), IsEmpty()) << file << ' ' << command;
            EXPECT_EQ(window().size(), GetParam().size) << file << ' ' << command;
        }
    }
}

INSTANTIATE_TEST_SUITE_P(Screens, Overlaps,
                         testing::Values(Screen{{1366, 700}, 1}, Screen{{1920, 1010}, 1}, Screen{{1920, 1010}, 1.5}),
                         [](const auto& tried) {
                             return std::to_string(tried.param.size.width()) + "_" +
                                    std::to_string(qRound(100 * tried.param.text_scale));
                         });

using GraphOverlaps = WorkbenchTest;

TEST_F(GraphOverlaps, TheCheckSeesOne) {
    open_grammar(expressions);
    find("graph-fit-button").move(find("graph-options").pos());
    EXPECT_THAT(overlaps_in(window()), testing::Contains("graph-fit-button lies on graph-options"));
}

TEST_F(GraphOverlaps, NoneOnAWalkOrAfterAFixAndThePathIsTheOneDrawn) {
    open_grammar(query_language());
    trigger("show-graph");
    Random random(3);
    for (int move = 0; move < 30; ++move) {
        if (move == 15) {
            trigger("fix-all");
            click(find("fix-all-apply"));
        } else {
            std::vector<diagram::Target> targets;
            for (const diagram::Edge& edge : canvas().shown().graph.edges) targets.push_back(edge.target);
            Q_EMIT canvas().followed(targets.at(random.below(targets.size())));
            settle();
        }
        canvas().pan_by(QPointF(random.below(200), random.below(200)) - QPointF(100, 100));
        ASSERT_THAT(overlaps_in(find("graph")), IsEmpty()) << move;
        const std::vector<StateId>& path = workbench().selection().path;
        const diagram::BoxGraph graph = canvas().shown().graph;
        for (std::size_t at = path.size() - std::min(path.size(), diagram::longest_path) + 1; at < path.size(); ++at) {
            const auto is_lit_step = [&](const diagram::Edge& edge) {
                return edge.target.state == path[at - 1] && edge.target.to == path[at] &&
                       edge.mark == diagram::Mark::path;
            };
            EXPECT_TRUE(std::ranges::any_of(graph.edges, is_lit_step)) << move;
        }
    }
}

}  // namespace
}  // namespace viable::test
