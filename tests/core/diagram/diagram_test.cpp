#include <gmock/gmock.h>

#include "core/diagram/automata/state_graph.hpp"
#include "core/diagram/formats/scene_codec.hpp"
#include "core/diagram/formats/svg.hpp"
#include "core/diagram/layout/layout.hpp"
#include "core/diagram/railroad/track.hpp"
#include "core/diagram/trees/tree.hpp"
#include "tests/helpers/grammars.hpp"

namespace viable::diagram {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

const char* const expressions = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id\n";

// Like SQL: many states that each shift the same many keywords.
LrTablePtr keyword_table() {
    std::string text = "S -> a N b N c N d N e N f N g N h N i N j N k N l N m N n N\nN -> k0";
    for (int word = 1; word < 80; ++word) text += " | k" + std::to_string(word);
    return test::table_of(text + '\n');
}

void expect_no_overlap(const BoxGraph& graph, const Placement& placement) {
    std::vector<Rect> areas = placement.boxes;
    for (std::size_t at = 0; at < graph.edges.size(); ++at) {
        const Edge& edge = graph.edges[at];
        if (edge.listed) continue;
        const Route& route = placement.edges[at];
        EXPECT_TRUE(placement.boxes[edge.from].grown(3).contains(route.curve.points.front()));
        EXPECT_TRUE(placement.boxes[edge.to].grown(3).contains(route.curve.points.back()));
        if (!edge.label.empty()) areas.push_back(Rect::around(route.label, {edge.label.width(), 12}));
    }
    for (std::size_t a = 0; a < areas.size(); ++a) {
        for (std::size_t b = 0; b < a; ++b) EXPECT_FALSE(areas[a].intersects(areas[b])) << a << " and " << b;
    }
}

TEST(Layout, NothingOverlapsInRandomAutomata) {
    Random random(7);
    for (int round = 0; round < 36; ++round) {
        const std::string text = test::random_grammar(random);
        SCOPED_TRACE(text);
        const LrTablePtr table = test::table_of(text);
        const GraphStyle style{static_cast<Detail>(round % 3), true, static_cast<Direction>(round % 2)};
        const BoxGraph graph = state_graph(Selector(*table), whole(*table), style);
        expect_no_overlap(graph, lay_out(graph));
    }
}

TEST(Layout, TextFitsItsBox) {
    const LrTablePtr table = keyword_table();
    const Selector selector(*table);
    const BoxGraph graph = state_graph(selector, selector.around(StateId(90), 2));
    const Placement placement = lay_out(graph);
    expect_no_overlap(graph, placement);
    for (const Part& part : draw(graph, placement).parts) {
        if (part.target.kind != Target::Kind::state) continue;
        for (const Text& text : part.texts)
            EXPECT_EQ(part.hotspots[0].area.united(text.bounds()), part.hotspots[0].area) << text.label.text();
    }
}

TEST(Layout, AMovedStateKeepsItsEdgesAndIsHitAtItsNewPlace) {
    const LrTablePtr table = test::table_of(expressions);
    const BoxGraph graph = state_graph(Selector(*table), whole(*table));
    Placement placement = lay_out(graph);
    const Point corner{-400, 300};
    move_box(graph, placement, 4, corner);
    expect_no_overlap(graph, placement);
    const Scene scene = draw(graph, placement);
    EXPECT_EQ(scene.hit(corner).kind, Target::Kind::item);
    EXPECT_EQ(scene.hit(corner).state, StateId(4));
    for (std::size_t at = 0; at < graph.edges.size(); ++at)
        EXPECT_EQ(scene.hit(placement.edges[at].label).kind, Target::Kind::edge);
    EXPECT_EQ(scene.hit({-5000, 0}).kind, Target::Kind::none);
}

TEST(Layout, RefusesWhatWouldTakeLong) {
    BoxGraph ladder{{{.title = "0", .start = true}}};
    for (std::size_t box = 1; box < 100; ++box) {
        ladder.boxes.push_back({std::to_string(box)});
        ladder.edges.insert(ladder.edges.end(), {{box - 1, box}, {box, 0}});
    }
    EXPECT_THAT([&] { lay_out(ladder); }, ThrowsMessage<LimitExceeded>(HasSubstr("the limit is 100,000")));
    BoxGraph tall{{{.title = "0", .lines = std::vector<BoxLine>(2000)}}};
    EXPECT_THAT([&] { lay_out(tall); }, ThrowsMessage<LimitExceeded>(HasSubstr("30,000 pixels")));
}

TEST(Selection, EveryTransitionIsAnEdgeOrInABundle) {
    const LrTablePtr table = keyword_table();
    const Selector selector(*table);
    for (const StateId centre : table->states()) {
        const Selection selection = selector.around(centre);
        const BoxGraph graph = state_graph(selector, selection);
        EXPECT_LT(graph.boxes.size(), 40U);
        const std::size_t drawn = std::ranges::count_if(graph.edges, [centre](const Edge& edge) {
            return edge.target.kind == Target::Kind::edge && edge.target.state == centre;
        });
        const std::size_t bundled = selector.members(selection, centre, BundleKind::shifts).size() +
                                    selector.members(selection, centre, BundleKind::gotos).size();
        EXPECT_EQ(drawn + bundled, table->transitions(centre).size());
    }
}

TEST(Selection, BundlesOpenListsUnfoldAndFoldingLeavesThePath) {
    const LrTablePtr table = keyword_table();
    const Selector selector(*table);
    const StateId state = table->successor(Automaton::start_state, table->grammar().find_symbol("a"));
    Selection selection = selector.around(state);
    const auto lines = [&] { return state_graph(selector, selection).boxes[1].lines; };
    EXPECT_EQ(lines().back().label.text(), "… 69 more");
    selection.unfolded.insert(state);
    EXPECT_EQ(lines().size(), 81U);
    EXPECT_EQ(selector.members(selection, state, BundleKind::shifts).size(), 75U);
    selector.open(selection, state, BundleKind::shifts, 10);
    EXPECT_EQ(selector.members(selection, state, BundleKind::shifts).size(), 65U);
    selector.fold(selection, state);
    EXPECT_EQ(selection.states, (std::set{Automaton::start_state, state}));
    selector.grow(selection, state);
    EXPECT_EQ(selection.states, selector.around(state).states);
}

TEST(StateGraph, MarksConflictsAndSplits) {
    const LrTablePtr table = test::table_of("S -> if e then S | if e then S else S | other\n", Method::lr1);
    const Selector selector(*table);
    const Conflict& conflict = table->conflicts().at(0);
    const BoxGraph graph = state_graph(selector, selector.conflict(conflict), {.most_items = 0});
    const Box& box = graph.boxes.at(box_of(graph, conflict.state).value_or(SIZE_MAX));
    EXPECT_EQ(box.title, std::to_string(conflict.state.value) + '*');
    EXPECT_EQ(std::ranges::count(box.lines, true, &BoxLine::flagged), 2);
    EXPECT_EQ(std::ranges::count(graph.edges, true, &Edge::conflict), 1);
}

TEST(Tree, NodesKeepTheirOrderAndNeverOverlap) {
    Random random(3);
    for (int round = 0; round < 40; ++round) {
        Tree tree{{{"root"}}};
        for (std::size_t at = 1; at < 50; ++at) {
            tree.add(
                {.label = std::string(random.below(12), 'x'), .parent = static_cast<std::uint32_t>(random.below(at))});
        }
        const std::vector<Rect> areas = lay_out_tree(tree, {round % 2 == 0});
        for (std::size_t a = 1; a < areas.size(); ++a) {
            EXPECT_GT(areas[a].y, areas[tree.nodes[a].parent].bottom());
            for (std::size_t b = 0; b < a; ++b) {
                EXPECT_FALSE(areas[a].intersects(areas[b]));
                EXPECT_TRUE(tree.nodes[a].parent != tree.nodes[b].parent || areas[b].right() < areas[a].x);
            }
        }
    }
}

TEST(Tree, AnyDepthIsLaidOut) {
    Tree tree{{{"L"}}};
    for (std::uint32_t spine = 0; tree.nodes.size() < 400'000;) {
        tree.add({.label = "x", .parent = spine});
        spine = tree.add({.label = "L", .parent = spine});
    }
    EXPECT_GT(lay_out_tree(tree).back().y, 200'000 * 30);
}

// The tracks of a grammar, written as rules again.
std::string tracks_as_yacc(const Grammar& grammar) {
    std::string text = "%token";
    for (const SymbolId token : grammar.terminals())
        text += token == Grammar::end_symbol || token == grammar.error_symbol() ? "" : ' ' + grammar.name(token);
    text += "\n%start " + grammar.name(grammar.start_symbol()) + "\n%%\n";
    std::vector<std::pair<std::string, Track>> pending;
    for (const SymbolId symbol : grammar.nonterminals())
        pending.emplace_back(grammar.name(symbol), track_of(grammar, symbol));
    for (std::size_t at = 0; at < pending.size(); ++at) {
        const auto [name, track] = pending[at];
        std::vector<std::string> parts;
        for (const Track& part : track.parts)
            parts.push_back(pending.emplace_back("part" + std::to_string(pending.size()), part).first);
        if (track.kind == Track::Kind::symbol) parts = {grammar.name(track.symbol)};
        if (track.kind == Track::Kind::loop) parts = {parts[0], "|", name, parts[1], parts[0]};
        text += name + ':';
        for (const std::string& part : parts)
            text += (track.kind == Track::Kind::choice && &part != parts.data() ? " | " : " ") + part;
        text += ";\n";
    }
    return text;
}

TEST(Track, KeepsTheLanguage) {
    Random random(11);
    for (int round = 0; round < 60; ++round) {
        const std::string text = test::random_grammar(random, {.nonterminals = 2, .terminals = 2});
        const GrammarPtr grammar = test::grammar_of(text);
        const GrammarPtr redrawn = test::grammar_of(tracks_as_yacc(*grammar));
        for (const std::vector<SymbolId>& sentence : test::all_strings(*grammar, 4)) {
            const std::string names = test::names_of(*grammar, sentence);
            ASSERT_EQ(test::derives(*grammar, sentence), test::derives(*redrawn, test::symbols_named(*redrawn, names)))
                << text << names;
        }
    }
}

TEST(Track, ListsBecomeLoopsAndOptionsBypasses) {
    const GrammarPtr grammar = test::grammar_of("L -> L , x | x\nR -> x , R | x\nO -> a b | a b c\n");
    const auto stop = [&](const char* name) { return Track{Track::Kind::symbol, grammar->find_symbol(name)}; };
    const auto track = [&](const char* name) { return track_of(*grammar, grammar->find_symbol(name)); };
    const Track list{Track::Kind::loop, {}, {stop("x"), stop(",")}};
    EXPECT_TRUE(track("L") == list);
    EXPECT_TRUE(track("R") == list);
    EXPECT_TRUE(
        (track("O").parts == std::vector{stop("a"), stop("b"), Track{Track::Kind::choice, {}, {{}, stop("c")}}}));
}

TEST(Track, OptionsThatWereMultipliedOutComeBack) {
    const GrammarPtr grammar = test::grammar_of("S -> a b c | a b | b c | b\n");
    const auto stop = [&](const char* name) { return Track{Track::Kind::symbol, grammar->find_symbol(name)}; };
    const auto option = [&](const char* name) { return Track{Track::Kind::choice, {}, {{}, stop(name)}}; };
    EXPECT_TRUE(
        (track_of(*grammar, grammar->start_symbol()).parts == std::vector{option("a"), stop("b"), option("c")}));
}

TEST(SceneCodec, KeepsWhatIsPaintedAndRefusesATruncatedRequest) {
    Scene scene = draw(Tree{{{"S"}, {"x", TreeNode::Kind::terminal, 0}}});
    for (Part& part : scene.parts) part.description.clear();
    const std::string bytes = encode({false, {}, {scene}});
    EXPECT_EQ(svg_text(decode(bytes).pages.at(0)), svg_text(scene));
    EXPECT_THROW(decode(bytes.substr(0, bytes.size() - 1)), Failure);
}

}  // namespace
}  // namespace viable::diagram
