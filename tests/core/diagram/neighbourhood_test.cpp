// What is chosen to be drawn of a large automaton, and that it never overlaps.
#include <gmock/gmock.h>

#include "core/diagram/automata/paged_graph.hpp"
#include "core/diagram/automata/state_graph.hpp"
#include "core/diagram/layout/layout.hpp"
#include "core/edit/telling_tokens.hpp"
#include "core/support/files.hpp"
#include "core/support/random.hpp"
#include "tests/helpers/files.hpp"
#include "tests/helpers/grammars.hpp"

namespace viable::test {
namespace {

using namespace diagram;

class Neighbourhood : public testing::Test {
protected:
    void SetUp() override {
        try {
            lay_out(state_graph(selector, selector.around(StateId(0)), {}));
        } catch (const Failure&) {
            GTEST_SKIP() << "there is no viable-layout";
        }
    }

    LrTablePtr table = table_of(read_file(source_path("resources/examples/small-pascal.bnf")));
    Selector selector{*table};
};

// An edit leaves states drawn that nothing joins any more.
TEST_F(Neighbourhood, BoxesAndBundlesNeverOverlap) {
    Random random(1);
    const auto some_state = [&] { return StateId(random.below(table->state_count())); };
    for (int round = 0; round < 60; ++round) {
        Selection selection = selector.around(some_state());
        for (std::size_t more = random.below(6); more > 0; --more) selection.states.insert(some_state());
        if (round % 2 == 0) selection.path = {selection.focus};
        const BoxGraph graph =
            state_graph(selector, selection, {.detail = round % 3 == 0 ? Detail::numbers : Detail::kernels});
        const std::vector<Rect> areas = lay_out(graph).boxes;
        for (std::size_t one = 0; one < areas.size(); ++one) {
            for (std::size_t other = 0; other < one; ++other)
                ASSERT_FALSE(areas[one].intersects(areas[other]))
                    << round << ": " << graph.boxes[one].title << " and " << graph.boxes[other].title;
        }
        for (const Box& box : graph.boxes) EXPECT_FALSE(box.stub && box.title.starts_with("1 ")) << box.title;
    }
}

TEST_F(Neighbourhood, PagesHoldEachStateOnceAndFitTheirRoom) {
    const Size room{700, 1000};
    const std::vector<Scene> pages =
        paged_graph(selector, whole(*table).states, {.detail = Detail::kernels}, {room, "Pascal"});
    std::multiset<StateId> drawn;
    for (const Scene& page : pages) {
        EXPECT_LE(page.bounds.width, room.width + 1);
        EXPECT_LE(page.bounds.height, room.height + 1);
        for (const Part& part : page.parts) {
            if (part.target.kind == Target::Kind::state) drawn.insert(part.target.state);
        }
    }
    EXPECT_GT(pages.size(), 2U);
    EXPECT_THAT(drawn, testing::ElementsAreArray(whole(*table).states));
}

TEST(Choice, KeywordsComeBeforeTheGotosOfTheClosure) {
    std::string text = "S -> begin T end\n";
    for (const char name : std::string("ABCDEFGHIJ"))
        text += std::string("T -> ") + name + '\n' + name + " -> word" + std::to_string(name) + " x\n";
    const LrTablePtr table = table_of(text);
    const StateId state = table->successor(StateId(0), table->grammar().find_symbol("begin"));
    std::vector<SymbolId> symbols;
    for (const StateId drawn : Selector(*table).around(state).states) {
        if (drawn > state) symbols.push_back(table->automaton().accessing_symbol(drawn));
    }
    EXPECT_EQ(names_of(table->grammar(), symbols), "T word65 word66 word67 word68 word69");
}

TEST(Choice, TheTokenInConflictLeadsALongLookahead) {
    const LrTablePtr table = table_of("P -> S a | S b | S c | S d\nS -> if S | if S else S | x\n");
    const Conflict& conflict = table->conflicts().front();
    const TokenSet lookahead = table->automaton().kernel_lookahead(conflict.state, 0);
    EXPECT_EQ(names_of(table->grammar(), telling_tokens(*table, conflict.state, lookahead, 1)), "else");
}

}  // namespace
}  // namespace viable::test
