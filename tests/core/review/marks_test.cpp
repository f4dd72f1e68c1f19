#include <gmock/gmock.h>

#include "core/document/open_document.hpp"
#include "core/grammar/display.hpp"
#include "core/review/needed_rules.hpp"
#include "tests/helpers/grammars.hpp"

namespace viable::test {
namespace {

class Tracking : public testing::Test {
protected:
    const ChangeTracker& edit(const std::string& before, const std::string& after) {
        document.tracker().set_baseline(std::make_shared<const Source>(before, "g.y"));
        document.note_edit(make_span(0, document.text().size()), after);
        tasks.run_all();
        return document.tracker();
    }

    TaskQueue tasks;
    OpenDocument document{tasks, "g.y", ""};
};

TEST_F(Tracking, MarksTheLinesOfRulesAndPrecedenceButNotThoseThatOnlyMoved) {
    const auto& changes =
        edit("%left 'a'\n%left 'b'\n%%\ns: 'x'\n| 'y'\n| 'z' { f(); }\n| s 'a' s\n| s 'b' s ;",
             "// new\n%right 'a'\n%left 'b'\n%%\ns:   'x'\n| 'z' { g(); }\n| s 'a' s %prec 'b'\n| 'w'\n| s 'b' s ;")
            .changes();
    std::vector<std::string> marks;
    for (const LineMark& mark : changes->lines) marks.push_back(std::to_string(mark.line) + ' ' + mark.text);
    EXPECT_THAT(marks, testing::UnorderedElementsAre(
                           "1 Was: %left 'a'", "2 Precedence edited", "6 Action, label or type edited: s → 'z'",
                           "6 Rule removed: s → 'y'", "7 Precedence edited: s → s 'a' s", "8 New rule: s → 'w'"));
}

TEST_F(Tracking, MarksStatesByTheirItemsAndActions) {
    const auto& changes =
        edit("%%\ns: 'p' { f(); } 'q' | 'a' 'b' ;", "%%\ns: 'a' { g(); } 'c' | 'p' { f(); } 'q' | 'a' 'b' ;").changes();
    const auto mark_after = [&](const std::string& names) {
        StateId state = Automaton::start_state;
        for (const SymbolId symbol : symbols_named(*changes->after.grammar, names))
            state = changes->after.lr->successor(state, symbol);
        return changes->states[state];
    };
    EXPECT_EQ(mark_after("'p' $@2"), StateMark::same);
    EXPECT_EQ(mark_after("'a' 'b'"), StateMark::same);
    EXPECT_EQ(mark_after("'a'"), StateMark::changed);
    EXPECT_EQ(mark_after("'a' $@1"), StateMark::added);
}

TEST_F(Tracking, EachNewConflictKnowsItsGuiltyEdit) {
    const auto& changes =
        edit("%%\ns: 'n' | 'i' s | 'i' s 'e' s\n;",
             "%%\ns: 'n' | 'i' s | 'i' s 'e' s\n| 'a' t 'x'\n| 'a' 'x'\n| 'b' u 'y'\n| 'b' 'y';\nt: ;\nu: ;")
            .changes();
    std::vector<std::string> blamed;
    for (std::size_t at = 0; at < changes->after.conflict_count(); ++at) {
        const Blame* blame = changes->blame_of(at);
        EXPECT_EQ(blame != nullptr, changes->is_new(at));
        if (blame != nullptr)
            blamed.push_back(changes->after.grammar->name(changes->after.lr->conflicts()[at].token) +
                             std::to_string(blame->line));
    }
    EXPECT_THAT(blamed, testing::ElementsAre("'x'4", "'y'6"));
}

TEST_F(Tracking, SaysWhyNothingIsComparedAndRunsTheParsersOnlyIfWanted) {
    using Status = ChangeTracker::Status;
    EXPECT_EQ(edit("%%\ns: 'a';", "%%\ns: 'a';").status(), Status::unchanged);
    EXPECT_THAT(edit("%%\ns: t;", "%%\ns: 'a';").failure(), testing::HasSubstr("error in line 2"));
    EXPECT_EQ(edit("%%\ns: 'a' | 'b';", "%%\ns: 'a';").review(), nullptr);
    document.tracker().want_behaviour(true);
    tasks.run_all();
    EXPECT_EQ(document.tracker().review()->behaviour(), BehaviourEffect::changed);
    document.set_options({.method = Method::lr0});
    tasks.run_all();
    EXPECT_EQ(document.tracker().changes()->before.method, Method::lr0);
    document.set_options({.method = Method::ll1});
    tasks.run_all();
    EXPECT_EQ(document.tracker().status(), Status::failed);
}

std::vector<std::string> needed_in(const std::string& text, Method method = Method::lalr) {
    const Analysis analysis = analysis_of(text, {.method = method});
    std::vector<std::string> rules;
    for (const NeededRule& one : needed_rules(analysis, 0, explain_conflict(analysis, 0)))
        rules.push_back(rule_text(*analysis.grammar, one.rule) + '/' + std::to_string(one.dependants));
    return rules;
}

TEST(NeededRules, AreThoseOfTheCellAndThoseThatBringItsToken) {
    EXPECT_THAT(needed_in("S -> if S | if S else S | x | y"), testing::ElementsAre("S → if S/0", "S → if S else S/0"));
    EXPECT_THAT(needed_in("S -> A B | z\nA -> a | a b\nB -> b | c"),
                testing::UnorderedElementsAre("A → a/0", "A → a b/0", "B → b/0", "S → A B/4"));
    EXPECT_THAT(needed_in("S -> a b | a c | d", Method::ll1), testing::ElementsAre("S → a b/0", "S → a c/0"));
}

}  // namespace
}  // namespace viable::test
