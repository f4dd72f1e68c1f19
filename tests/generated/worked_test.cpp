// The examples in resources/worked, built and run.
#include "core/support/files.hpp"
#include "tests/generated/workshop.hpp"

namespace viable::test {
namespace {

using Worked = Workshop;

std::string worked(const std::string& name) {
    return source_path("resources/worked/" + name);
}

TEST_F(Worked, TheBlockLanguageBecomesPostfixCode) {
    generate(worked("blocks/blocks.bobs"), "cpp");
    ASSERT_TRUE(succeeds(compile + ('\'' + worked("blocks/translate.cpp'"))));
    EXPECT_EQ(shell("./a.out", read_file(worked("blocks/blocks.txt"))).output, read_file(data_path("blocks.out")));
    EXPECT_THAT(shell("./a.out", "BEGIN DECLARE A; A := 2 * 3 END.").output, testing::HasSubstr("8 MULT\n"));

    const cli::Outcome faulty =
        shell("./a.out", "BEGIN DECLARE A; DECLARE A;\nBEGIN DECLARE B; B := 1 END; A := B END.");
    EXPECT_EQ(faulty.status, 1);
    EXPECT_EQ(faulty.messages, "1:26: A is declared twice\n2:35: B is not declared\n");
}

TEST_F(Worked, TheCalculatorChainsTwoPassesAtAnyDepth) {
    generate(worked("calculator/letters.bnf"), "cpp-classes");
    generate(worked("calculator/sums.bnf"), "cpp-classes");
    ASSERT_TRUE(succeeds(
        compile + ("-include letters_classes.cpp -include sums_classes.cpp '" + worked("calculator/calculator.cpp'"))));
    EXPECT_EQ(shell("./a.out", "2 * (30 - 9) + -10 / 4\n").output, "39.5\n");
    EXPECT_EQ(shell("./a.out", "1 +\n 23 45").messages, "2:5: unexpected number; expected end of input, +, -, *, /\n");

    const cli::Outcome deep =
        shell("ulimit -s 512 && ./a.out", std::string(100'000, '(') + '7' + std::string(100'000, ')'));
    EXPECT_EQ(deep.output, "7\n");
    EXPECT_EQ(deep.status, 0);
}

TEST_F(Worked, AJavaccFileBecomesAJavaParser) {
    if (!has_java()) GTEST_SKIP();
    generate(worked("settings/settings.jj"), "java");
    ASSERT_TRUE(succeeds(compile_java + ("*.java '" + worked("settings/Flatten.java'"))));
    EXPECT_EQ(shell("java Flatten", read_file(worked("settings/settings.txt"))).output,
              "title = \"Example\"\nwindow.size = 1280\nwindow.size = 720\nwindow.toolbar.shown = TRUE\n");
    EXPECT_THAT(shell("java Flatten", "a { b = ; }").messages, testing::StartsWith("1:9: unexpected"));
}

}  // namespace
}  // namespace viable::test
