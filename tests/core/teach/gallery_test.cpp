#include <gmock/gmock.h>

#include <filesystem>

#include "core/support/files.hpp"
#include "core/trace/samples.hpp"
#include "tests/helpers/files.hpp"
#include "tests/helpers/parsing.hpp"

namespace viable::teach {
namespace {

Analysis example(const std::string& name) {
    const std::string path = test::source_path("resources/examples/" + name);
    return analyse(std::make_shared<const Source>(read_file(path), path));
}

TEST(Gallery, EveryExampleHasSamplesThatPass) {
    std::size_t count = 0;
    for (const auto& entry : std::filesystem::directory_iterator(test::source_path("resources/examples"))) {
        if (entry.path().extension() != ".viable") continue;
        const Analysis analysis = example(entry.path().stem().string());
        ASSERT_TRUE(analysis.lr) << entry.path();
        const Companion companion = load_companion(analysis.source->path());
        EXPECT_FALSE(companion.samples.empty()) << entry.path();
        for (const Sample& sample : companion.samples)
            EXPECT_TRUE(test::passes(analysis, sample)) << entry.path() << sample.name;
        ++count;
    }
    EXPECT_GE(count, 20);
}

TEST(Gallery, ExamplesAreInTheClassesThatTheyClaim) {
    // The methods with no conflict.
    const std::map<std::string, std::string> claims{{"wrapped.bnf", "ll1 lr0 slr lalr minimal lr1 "},
                                                    {"common-prefix.bnf", "lr0 slr lalr minimal lr1 "},
                                                    {"expressions.bnf", "slr lalr minimal lr1 "},
                                                    {"matched-else.bnf", "slr lalr minimal lr1 "},
                                                    {"empty-markers.bnf", "ll1 lalr minimal lr1 "},
                                                    {"assignments.bnf", "lalr minimal lr1 "},
                                                    {"small-pascal.bnf", "lalr minimal lr1 "},
                                                    {"crossed-brackets.bnf", "minimal lr1 "},
                                                    {"two-tokens.bnf", ""},
                                                    {"mirror.bnf", ""}};
    for (const auto& [name, claim] : claims) {
        std::string methods;
        for (const Method method : all_methods) {
            if (classify(example(name).grammar, method).conflicts == 0) methods.append(method_name(method)).append(" ");
        }
        EXPECT_EQ(methods, claim) << name;
    }
}

}  // namespace
}  // namespace viable::teach
