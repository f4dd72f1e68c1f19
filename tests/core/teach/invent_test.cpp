#include "core/teach/invent.hpp"

#include <gmock/gmock.h>

#include <set>

#include "core/explain/explainer.hpp"
#include "tests/helpers/grammars.hpp"

namespace viable::teach {
namespace {

bool confirmed(GrammarClass wanted, const std::string& text) {
    const GrammarPtr grammar = test::grammar_of(text);
    const auto fits = [&](Method method) { return classify(grammar, method).conflicts == 0; };
    switch (wanted) {
        case GrammarClass::ll1: return fits(Method::ll1);
        case GrammarClass::lr0: return fits(Method::lr0);
        case GrammarClass::slr: return fits(Method::slr) && !fits(Method::lr0);
        case GrammarClass::lalr: return fits(Method::lalr) && !fits(Method::slr);
        case GrammarClass::lr1: return fits(Method::lr1) && !fits(Method::lalr);
        case GrammarClass::ambiguous: break;
    }
    // A conflict that is no ambiguity could take all the default effort.
    const Explainer explainer(test::analysis_of(text));
    for (std::size_t conflict = 0; conflict < explainer.conflict_count(); ++conflict) {
        if (explainer.decide(conflict, 20'000).verdict == Verdict::ambiguous) return true;
    }
    return false;
}

TEST(Invent, GivesAHundredReducedGrammarsOfEachClass) {
    for (const ClassInfo& info : all_classes) {
        std::set<std::string> distinct;
        for (std::uint64_t seed = 1; seed <= 100; ++seed) {
            const std::string text = invent_grammar(info.kind, seed);
            EXPECT_TRUE(confirmed(info.kind, text)) << info.name << "\n" << text;
            const GrammarPtr grammar = test::grammar_of(text);
            for (const RuleId rule : grammar->rules()) EXPECT_TRUE(grammar->useful(rule)) << text;
            distinct.insert(text);
        }
        EXPECT_GE(distinct.size(), 95) << info.name;
        EXPECT_TRUE(distinct.contains(invent_grammar(info.kind, 7)));
    }
}

}  // namespace
}  // namespace viable::teach
