#include <gmock/gmock.h>

#include "app/cli/run.hpp"
#include "tests/helpers/files.hpp"

namespace viable::test {
namespace {

TEST(CodePage, AGuessIsToldOnlyWhereANameRestsOnIt) {
    const TempFolder folder;
    const auto messages = [&](const std::string& bytes) {
        return cli::run({"check", folder.write("g.bnf", bytes)}).messages;
    };
    EXPECT_THAT(messages("S -> x\nS -> caf\xE9 x\n"),
                testing::HasSubstr("g.bnf:2:6: note: the file is not UTF-8, so it was read as Windows-1252, which "
                                   "gives the name café"));
    EXPECT_EQ(messages("S -> x y # caf\xE9\n"), "");
    EXPECT_EQ(messages("S -> café x\n"), "");
}

}  // namespace
}  // namespace viable::test
