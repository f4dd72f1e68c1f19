#include "core/review/review.hpp"

#include <gmock/gmock.h>

#include "core/grammar/display.hpp"
#include "core/report/review_report.hpp"
#include "core/trace/recognise.hpp"
#include "tests/helpers/grammars.hpp"

namespace viable::test {
namespace {

using Behaviour = BehaviourEffect;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

Review reviewed(const std::string& before, const std::string& after, const Companion& companion = {}) {
    return review_edit(analyse(std::make_shared<Source>(before)), analyse(std::make_shared<Source>(after)), companion);
}

// "LINE:CONFLICTS"
std::vector<std::string> blamed(const Review& review) {
    std::vector<std::string> all;
    all.reserve(review.blame.size());
    for (const Blame& one : review.blame) all.push_back(std::to_string(one.line) + ':' + std::to_string(one.conflicts));
    return all;
}

std::string sums(const std::string& levels, const std::string& more = "") {
    return "%token N\n" + levels + "\n%%\ne: e '+' e | e '*' e | N\n" + more + ";";
}
constexpr const char* usual = "%left '+'\n%left '*'";

TEST(Reviews, ProveThatOrderAndNamesChangeNothing) {
    const Review review =
        reviewed("%%\ns: a b | s ',' a ; a: 'x' | '(' b ')' ; b: 'y' { f(); } | '[' a ']' ;",
                 "%%\nlist: list ',' p | p q ; q: '[' p ']' | 'y' { f( ); /* ! */ } ; p: '(' q ')' | 'x' ;");
    EXPECT_EQ(review.behaviour(), Behaviour::same);
    EXPECT_EQ(review_listing(review, Style()),
              "Renamed:\n  s to list\n  a to p\n  b to q\n\nProved: the parser accepts the same input, with the same "
              "trees.\n");
}

TEST(Reviews, ShowTheShortestInputThatPrecedenceLosesOrRegroups) {
    const Review lost = reviewed(sums(usual), sums("%nonassoc '+'\n%left '*'"));
    EXPECT_EQ(lost.behaviour(), Behaviour::changed);
    EXPECT_EQ(symbols_text(*lost.before.grammar, lost.sentences.lost.at(0)), "N '+' N '+' N");
    EXPECT_THAT(review_listing(lost, Style()), HasSubstr("after e → e '+' e, on '+': error"));
    const Review swapped = reviewed(sums(usual), sums("%left '*'\n%left '+'"));
    EXPECT_THAT(swapped.sentences.lost, IsEmpty());
    EXPECT_THAT(review_listing(swapped, Style()), HasSubstr("was N + ⟨N * N⟩\n  now ⟨N + N⟩ * N"));
}

TEST(Reviews, ProveThatANewRuleKeepsAllThatWorked) {
    const Review review = reviewed(sums(usual), sums(usual, "| '(' e ')'"));
    EXPECT_EQ(review.behaviour(), Behaviour::same);
    ASSERT_EQ(review.sentences.gained.size(), 1U);
    EXPECT_EQ(symbols_text(*review.after.grammar, review.sentences.gained[0]), "'(' N ')'");
}

TEST(Reviews, ClaimNoProofForOtherCodeAnotherStartOrAnotherFallback) {
    EXPECT_EQ(reviewed("%%\ns: 'a' { f(); } ;", "%%\ns: 'a' { g(); } ;").behaviour(), Behaviour::same_so_far);
    EXPECT_EQ(reviewed("%%\ns: 'a' { f(); } 'b' ;", "%%\ns: { f(); } 'a' 'b' ;").behaviour(), Behaviour::same_so_far);
    EXPECT_EQ(reviewed("%%\ns: 'a'[l] 'b'[r] { f($l); } ;", "%%\ns: 'a'[r] 'b'[l] { f($l); } ;").behaviour(),
              Behaviour::same_so_far);
    EXPECT_EQ(reviewed("%token <i> N\n%%\ns: N { f($1); } ;", "%token <d> N\n%%\ns: N { f($1); } ;").behaviour(),
              Behaviour::same_so_far);
    const std::string rules = "%%\ns: t 'x' ; t: 'a' | '(' s ')' ;";
    EXPECT_EQ(reviewed(rules, "%start t\n" + rules).behaviour(), Behaviour::changed);
    EXPECT_NE(reviewed("%fallback ID KW.\ns ::= ID X.\ns ::= Y KW.", "s ::= ID X.\ns ::= Y KW.").behaviour(),
              Behaviour::same);
}

TEST(Reviews, SayWhichCodeTheProofLeavesOut) {
    const std::string rules = "%%\ns: 'i' s | 'i' s 'e' s | 'x' ";
    EXPECT_THAT(review_verdict(reviewed(rules + "{ f(); };", rules + "{ g(); };")),
                testing::AllOf(testing::StartsWith("Proved"), testing::EndsWith("edited actions do is not compared.")));
    EXPECT_THAT(review_verdict(reviewed("%{ int n = 1; %}\n" + rules + ";", "%{ int n = 2; %}\n" + rules + ";")),
                HasSubstr("Code outside the rules"));
    EXPECT_FALSE(
        reviewed("%{ int n; %}\n" + rules + ";", "%{ int  n; /* count */ %}\n" + rules + ";").edits_other_code);
    EXPECT_THAT(reviewed("%%\ns: 'a' { f(); } 'b' ;", "%%\ns: 'a' m 'b' ; m: { f(); } ;").removed_rules, IsEmpty());
}

TEST(Reviews, MatchConflictsByTheirItems) {
    const std::string dangling = "s: 'i' s | 'i' s 'e' s | { f(); } 'x'";
    const Review review =
        reviewed("%%\n" + dangling + ";", "%%\ns: 'n' { g(); } s 'o' | 'i' s 't' s 'o';\n" + dangling + ";");
    for (const std::size_t added : review.conflicts.added)
        EXPECT_EQ(review.after.grammar->name(review.after.lr->conflicts()[added].token), "'t'");
    EXPECT_EQ(review.conflicts.added.size(), 1U);
    EXPECT_THAT(review.conflicts.removed, IsEmpty());
    EXPECT_EQ(reviewed(sums(""), sums(usual)).conflicts.removed.size(), 4U);
}

TEST(Reviews, BlameTheFewestEdits) {
    EXPECT_THAT(blamed(reviewed(sums(usual), sums(usual, "| '(' e ')'\n| e '!'\n| e '-' e\n"))),
                ElementsAre("8:6", "7:2"));
    EXPECT_THAT(blamed(reviewed(sums(usual), "// new\n" + sums("%left '+'\n"))), ElementsAre("4:3"));
    const std::string levels = "%left '+' '*'\n%left U";
    EXPECT_THAT(blamed(reviewed(sums(levels, "| '-' e %prec U"), sums(levels, "| '-' e"))), ElementsAre("6:2"));
    // The clause, its use and the keyword would each do.
    EXPECT_THAT(blamed(reviewed("%token ID Q\n%%\ns: ID alias ;\nalias: %empty | name ;\nname: ID ;",
                                "%token ID Q\n%%\ns: ID alias\n| ID alias clause ;\nclause: Q ID | Q Q ;\nalias: "
                                "%empty | name ;\nname: ID\n| Q ;")),
                ElementsAre("8:1"));
}

TEST(Reviews, ListTheSamplesWhoseOutcomeChanges) {
    const Review review =
        reviewed(sums(usual), sums("%nonassoc '+'\n%left '*'"), {.samples = {{"one", "N + N"}, {"two", "N + N + N"}}});
    ASSERT_EQ(review.samples.size(), 1U);
    EXPECT_EQ(review.samples[0].after.name, "two");
    EXPECT_THAT(review_markdown(review), HasSubstr("#### Samples with another outcome\n\n    two now fails"));
}

TEST(Reviews, AgreeWithBothParsersOnEveryShortInput) {
    Random random(5);
    std::size_t proved = 0;
    std::size_t changed = 0;
    for (int round = 0; round < 60 && !HasFailure(); ++round) {
        const std::string text =
            random_grammar(random, {.nonterminals = 3, .terminals = 2, .precedence = round % 2 == 0});
        const Analysis whole = analyse(std::make_shared<Source>(text));
        Draft draft = whole.grammar->draft();
        std::swap(draft.rules[random.below(draft.rules.size())], draft.rules.back());
        draft.start = whole.grammar->draft_symbol(whole.grammar->start_symbol());
        if (round % 3 != 0 && draft.rules.size() > 1) draft.rules.pop_back();
        Analysis part = whole;
        part.grammar = std::make_shared<const Grammar>(std::move(draft));
        if (!whole.lr || !part.grammar->productive(part.grammar->start_symbol())) continue;
        part.lr = build_lr_table(part.grammar, part.method);
        for (const bool removes : {true, false}) {
            const Analysis& before = removes ? whole : part;
            const Analysis& after = removes ? part : whole;
            SCOPED_TRACE(text + std::to_string(round));
            const SentenceChanges found = sentence_changes(before.lr, after.lr, {});
            const Lineage lineage(*before.grammar, *after.grammar);
            const bool differs = std::ranges::any_of(all_strings(*before.grammar, 5), [&](const Sentence& sentence) {
                return parse_difference(*before.lr, *after.lr, lineage, sentence, NewPhrases::groups).has_value();
            });
            EXPECT_FALSE(differs && found.lost.empty() && found.reparsed.empty());
            for (const Sentence& sentence : found.lost)
                EXPECT_TRUE(accepts(*before.lr, sentence) && !accepts(*after.lr, sentence));
            proved += found.keeps_all ? 1 : 0;
            changed += differs ? 1 : 0;
        }
    }
    EXPECT_GT(proved, 20U);
    EXPECT_GT(changed, 10U);
}

}  // namespace
}  // namespace viable::test
