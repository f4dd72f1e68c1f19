// The language server as a process, under a real editor and under a broken one.
#include <gmock/gmock.h>

#include "app/lsp/framing.hpp"
#include "tests/system/shell.hpp"

namespace viable::test {
namespace {

using testing::HasSubstr;

class InNeovim : public testing::TestWithParam<const char*> {};

TEST_P(InNeovim, AConflictIsInItsPlaceAndAFixRemovesIt) {
    const std::string end = GetParam();
    const Shell shell;
    shell.write("sums.y", "/* Größen 🎉 */ %token NUM" + end + "%%" + end +
                              "sum: NUM /* é 🎉 */ | sum '+' sum { /* ü */ } ;" + end);
    const std::string printed = shell.output_of("HOME=$PWD XDG_CACHE_HOME=$PWD nvim --headless -n -i NONE -u '" +
                                                source_path("packaging/editors/viable.lua") + "' -S '" +
                                                source_path("tests/system/neovim_session.lua") + "' sums.y </dev/null");
    EXPECT_THAT(printed, HasSubstr("line 3: [sum '+' sum]\nshift/reduce conflict on '+'"));
    EXPECT_THAT(printed, HasSubstr("Example: 1 + 1 • + 1\nfix: "));
    EXPECT_THAT(printed, HasSubstr("diagnostics: 0\n"));
    EXPECT_EQ(shell.read("sums.y"), "/* Größen 🎉 */ %token NUM" + end + "%left '+'" + end + "%%" + end +
                                        "sum: NUM /* é 🎉 */ | sum '+' sum { /* ü */ } ;" + end);
}

INSTANTIATE_TEST_SUITE_P(LineEnds, InNeovim, testing::Values("\n", "\r\n"),
                         [](const auto& end) { return end.index == 0 ? "Unix" : "Windows"; });

TEST(LanguageServer, OutlivesRubbishAndEndsAsTheProtocolSays) {
    const Shell shell;
    const std::string start =
        "rubbish\r\n\r\n" + lsp::framed("{]") + lsp::framed(R"({"id":1,"method":"initialize","params":{}})");
    const std::string leave = lsp::framed(R"({"method":"exit"})");
    shell.write("polite", start + lsp::framed(R"({"id":2,"method":"shutdown"})") + leave);
    shell.write("abrupt", start + leave);
    shell.write("gone", start);
    EXPECT_THAT(shell.output_of("viable lsp < polite"),
                testing::AllOf(HasSubstr("-32700"), HasSubstr("hoverProvider")));
    EXPECT_EQ(shell.run("viable lsp < abrupt").status, 1);
    EXPECT_EQ(shell.run("viable lsp < gone").status, 1);
}

}  // namespace
}  // namespace viable::test
