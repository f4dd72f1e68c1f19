#include "core/document/open_document.hpp"

#include <gmock/gmock.h>

#include <memory>
#include <string>
#include <thread>
#include <vector>

#include "core/document/hover.hpp"
#include "core/grammar/display.hpp"

namespace viable::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using Change = OpenDocument::Change;

class OpenDocuments : public testing::Test {
protected:
    void open(const std::string& text, const std::string& path = "grammar.bnf") {
        document = std::make_unique<OpenDocument>(
            queue, path, text, Companion(),
            OpenDocument::Client{[this](Change change) { changes.push_back(change); },
                                 [this](const std::string& message) { failures.push_back(message); }});
        queue.run_all();
        changes.clear();
    }
    std::size_t place(const std::string& text) const { return document->text().find(text); }
    void insert(std::size_t at, const std::string& text) { document->note_edit(make_span(at, at), text); }
    void append(const std::string& text) { insert(document->text().size(), text); }
    const Analysis& analysis() const { return document->snapshot()->analysis; }

    TaskQueue queue;
    std::vector<Change> changes;
    std::vector<std::string> failures;
    std::unique_ptr<OpenDocument> document;
};

TEST_F(OpenDocuments, ManyEditsGetOneAnalysis) {
    open("S -> a\n");
    append("S -> b\n");
    append("S -> c\n");
    EXPECT_TRUE(document->stale() && document->latest_stale() && document->analysing());
    queue.run_all();
    EXPECT_FALSE(document->stale() || document->latest_stale() || document->analysing());
    EXPECT_EQ(analysis().source->text(), "S -> a\nS -> b\nS -> c\n");
    EXPECT_THAT(changes, ElementsAre(Change::text, Change::status, Change::text, Change::snapshot, Change::review,
                                     Change::diagnostics, Change::status, Change::scanner, Change::diagnostics));
}

TEST_F(OpenDocuments, AResultForOlderTextIsDropped) {
    open("S -> a\n");
    append("S -> b\n");
    const Task overtaken = queue.take().value();
    append("S -> c\n");
    queue.finish(overtaken.run());
    EXPECT_EQ(analysis().source->text(), "S -> a\n");
    EXPECT_TRUE(document->stale() && document->analysing());
    queue.run_all();
    EXPECT_EQ(analysis().source->text(), document->text());
}

TEST_F(OpenDocuments, ATaskRunsOnAnotherThreadAfterItsDocumentIsClosed) {
    open("S -> a\n");
    append("S -> b\n");
    const Task task = queue.take().value();
    document.reset();
    changes.clear();
    TaskResult result;
    std::thread([&] { result = task.run(); }).join();
    EXPECT_TRUE(result.deliver);
    queue.finish(result);
    EXPECT_THAT(changes, IsEmpty());
}

TEST_F(OpenDocuments, ACancelledTaskStops) {
    open("S -> a\n");
    append("S -> b\n");
    JobState state;
    state.cancelled = true;
    EXPECT_THROW(queue.take().value().run(Control(state)), Cancelled);
}

TEST_F(OpenDocuments, AnErrorLeavesTheLastGoodSnapshot) {
    open("%%\ns: 'a';\n", "grammar.y");
    const SnapshotPtr good = document->snapshot();
    append("s: missing;\n");
    queue.run_all();
    EXPECT_EQ(document->snapshot(), good);
    EXPECT_TRUE(document->stale());
    EXPECT_FALSE(document->latest_stale());
    EXPECT_EQ(document->diagnostics().at(0).code, "undefined");
}

TEST_F(OpenDocuments, SelectionAndBreakpointsFollowTheirRules) {
    open("S -> a\nS -> b\n");
    document->select({.rule = RuleId(2)});
    document->set_breakpoints({.rules = {RuleId(2)}});
    insert(0, "S -> c\n");
    queue.run_all();
    EXPECT_EQ(rule_text(*analysis().grammar, document->selection().rule), "S → b");
    EXPECT_THAT(document->selection().lit_rules, ElementsAre(RuleId(3)));
    EXPECT_THAT(document->breakpoints().rules, ElementsAre(RuleId(3)));
}

TEST_F(OpenDocuments, AConflictSelectsItsStateAndToken) {
    open("S -> if S | if S else S | x\n");
    document->select({.conflict = 0});
    EXPECT_EQ(analysis().grammar->name(document->selection().symbol), "else");
    EXPECT_EQ(document->selection().state, analysis().lr->conflicts()[0].state);
    EXPECT_EQ(document->selection().path.back(), document->selection().state);
}

TEST_F(OpenDocuments, CancellingGoesBackToTheMethodOnShow) {
    open("S -> a\n");
    document->set_options({.method = Method::lr1});
    const Task task = queue.take().value();
    document->cancel_analysis();
    EXPECT_FALSE(queue.wanted(task.id) || document->analysing() || document->options().method);

    append("S -> b\n");
    document->set_options({.method = Method::lr1});
    document->cancel_analysis();
    queue.run_all();
    EXPECT_FALSE(document->stale());
    EXPECT_EQ(analysis().method, Method::lalr);
}

TEST_F(OpenDocuments, AMethodPastTheLimitIsRefused) {
    open("S -> C C\nC -> c C | d\n");
    document->set_options({.method = Method::lr1, .max_states = 8});
    queue.run_all();
    EXPECT_THAT(failures, ElementsAre(HasSubstr("is out of reach")));
    EXPECT_EQ(document->latest()->analysis.method, Method::lalr);
    EXPECT_FALSE(document->options().method);
}

TEST_F(OpenDocuments, OnlyNewPatternsNeedANewScanner) {
    open("S -> word\n");
    const ScannerPtr first = document->scanner();
    ASSERT_TRUE(first);
    Companion companion{{{"one", "word"}}};
    document->set_companion(companion);
    EXPECT_EQ(document->scanner(), first);
    companion.token_table.tokens.push_back({"word", "[0-9]+"});
    document->set_companion(companion);
    EXPECT_FALSE(document->scanner());
    queue.run_all();
    EXPECT_EQ(document->scanner()->scan(Source("42"))->tokens.at(0).span, (Span{0, 2}));
}

TEST_F(OpenDocuments, TheTimeIsTheClients) {
    const OpenDocument timed(queue, "grammar.bnf", "S -> a\n", {},
                             {.stopwatch = [now = 0.0]() mutable { return now += 7; }});
    queue.run_all();
    EXPECT_EQ(timed.snapshot()->milliseconds, 7);
}

TEST_F(OpenDocuments, HoverGivesTheSetsOfANonterminal) {
    open("S -> A c\nA -> a b | ε\n");
    const SymbolSummary symbol = hover_at(*document, place("A c")).symbol.value();
    EXPECT_EQ(symbol.name, "A");
    EXPECT_TRUE(symbol.nullable && !symbol.terminal);
    EXPECT_EQ(symbol.rule_count, 2U);
    EXPECT_THAT(symbol.first.names, ElementsAre("a", "ε"));
    EXPECT_THAT(symbol.follow.names, ElementsAre("c"));
    EXPECT_THAT(symbol.last.names, ElementsAre("b"));
    EXPECT_FALSE(hover_at(*document, place(" c")).symbol);
    append("A -> d\n");
    EXPECT_FALSE(hover_at(*document, place("A c")).symbol);
}

TEST_F(OpenDocuments, HoverGivesPrecedenceAndTheProblemsAtThePlace) {
    open("%token SPARE\n%left '+'\n%%\ne: e '+' e | 'n';\n", "grammar.y");
    const Hover plus = hover_at(*document, place("'+' e"));
    EXPECT_EQ(plus.symbol.value().precedence.associativity, Associativity::left);
    EXPECT_THAT(plus.diagnostics, IsEmpty());
    EXPECT_EQ(hover_at(*document, place("SPARE")).diagnostics.at(0).code, "unused-token");
}

TEST_F(OpenDocuments, ALongSetIsCut) {
    open("S -> a | b | c\n");
    const TokenNames first = summarise_symbol(*document->snapshot(), analysis().grammar->start_symbol(), 2).first;
    EXPECT_THAT(first.names, ElementsAre("a", "b"));
    EXPECT_EQ(first.left_out, 1U);
}

TEST(UnderlinedSpan, AnEmptyOneGetsACharacter) {
    EXPECT_EQ(underlined_span({0, 2}, "ab \n"), (Span{0, 2}));
    EXPECT_EQ(underlined_span({0, 0}, "ab \n"), (Span{0, 1}));
    EXPECT_EQ(underlined_span({4, 4}, "ab \n"), (Span{1, 2}));
}

}  // namespace
}  // namespace viable::test
