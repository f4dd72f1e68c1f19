#include <gmock/gmock.h>

#include <algorithm>

#include "tests/system/shell.hpp"

namespace viable::test {
namespace {

using testing::HasSubstr;

class Installation : public testing::Test {
protected:
    // Moving it shows that nothing depends on the prefix.
    Installation() { shell.output_of(R"(cmake --install "$BUILD" --prefix "$PWD/first"; mv first ../préfixe)"); }

    // Without the build folder on PATH.
    std::string output_of(const std::string& script) const {
        return shell.output_of("PREFIX=$(cd ../préfixe && pwd); PATH=$PREFIX/bin:${PATH#*:}\n" + script);
    }

    void build_against_library(const std::string& project, const std::string& folder) const {
        const std::string_view sanitizers = VIABLE_SANITIZE;
        const std::string flags = sanitizers.empty() ? "" : "-fsanitize=" VIABLE_SANITIZE;
        output_of("CXX='" VIABLE_COMPILER "' CXXFLAGS=" + flags + " cmake -S \"$SOURCE/" + project + "\" -B " + folder +
                  " -DCMAKE_PREFIX_PATH=\"$PREFIX\"; cmake --build " + folder);
    }

    Shell shell;
};

TEST_F(Installation, ProgramsFindTheirHelpersAlsoThroughALink) {
    output_of(R"sh(
        ln -s "$PREFIX/bin/viable" link
        ./link export "$PREFIX/share/viable/examples/expressions.bnf" --what graph -o graph.svg)sh");
    EXPECT_THAT(shell.read("graph.svg"), HasSubstr("</svg>"));
    if (VIABLE_GUI) {
        output_of("viable export expressions.bnf --what graph -o graph.pdf");
        EXPECT_THAT(shell.read("graph.pdf"), testing::StartsWith("%PDF"));
        output_of("viable-gui expressions.bnf --screenshot with.png; rm -r \"$PREFIX/libexec\"");
        output_of("viable-gui expressions.bnf --screenshot without.png");
        EXPECT_GT(shell.read("with.png").size(), shell.read("without.png").size() + 10'000) << "the graph is drawn";
    }
}

TEST_F(Installation, ATenLineProgramBuildsAgainstTheLibrary) {
    build_against_library("tests/system/consumer", "consumer");
    EXPECT_EQ(output_of("consumer/conflicts"),
              "E is both left and right recursive (E → E + E), so the grammar is "
              "ambiguous\nstates: 5, conflicts: 1\n");
    EXPECT_EQ(shell.run("grep -rlF -e \"${SOURCE%/}\" -e \"$BUILD\" ../préfixe/lib*/ --include='*.cmake'").text, "");
}

TEST_F(Installation, AProgramWrittenForTheFirstReleaseBuildsAndWorks) {
    build_against_library("tests/released/program", "released");
    EXPECT_EQ(output_of(R"sh(
        export VIABLE_HELPERS=$(cat released/helper-folder.txt)
        mkdir empty; cd empty; ../released/released "$SOURCE/tests/released/files")sh"),
              "73 checks, 0 failed\n");
}

TEST_F(Installation, HasTheListedHeadersAndNoOthers) {
    const std::string installed = output_of(R"(cd "$PREFIX/include/viable"; find . -type f | cut -c3- | sort)");
    EXPECT_EQ(installed, output_of(R"(grep '^core/' "$SOURCE/packaging/cmake/public-headers.txt" | sort)"));
    // An installed header can never be withdrawn, so a longer list must be meant.
    EXPECT_EQ(std::ranges::count(installed, '\n'), 61);
}

TEST_F(Installation, ItsHeadersIncludeOnlyEachOtherAndTheStandardLibrary) {
    // The name of a standard header is one word.
    const std::string strangers = R"sh(
        cd "$PREFIX/include/viable"
        for header in $(grep -rhE '^\s*#\s*include' . | sed -E 's/[^<"]*[<"]([^>"]*).*/\1/' | sort -u); do
            [[ $header =~ ^[a-z_]+$ || -f $header ]] || echo "$header"
        done)sh";
    EXPECT_EQ(output_of(strangers), "");
    output_of(R"(echo '#include "core/support/text.hpp"' >> "$PREFIX/include/viable/core/support/files.hpp")");
    EXPECT_EQ(output_of(strangers), "core/support/text.hpp\n");
}

TEST_F(Installation, ItsHeadersNeedNoOthers) {
    const std::string used = output_of(R"sh(
        cd "$PREFIX/include/viable"
        find core -name '*.hpp' | sed 's/.*/#include <&>/' | ')sh" VIABLE_COMPILER
                                       R"sh(' -std=c++20 -I. -fsyntax-only -H -xc++ -)sh");
    EXPECT_THAT(used, HasSubstr("core/table/analysis.hpp"));
    EXPECT_THAT(used, testing::Not(testing::ContainsRegex("/(fmt|nlohmann)/|pugixml|/regex\n")));
}

TEST_F(Installation, ManualPagesAreCleanAndNameEveryFlag) {
    EXPECT_EQ(output_of(R"sh(for page in "$PREFIX"/share/man/man1/*; do groff -k -man -ww -z "$page"; done)sh"), "");
    const auto unnamed_flags = [this](const std::string& program, const std::string& help) {
        return output_of("page=$(sed 's/\\\\-/-/g' \"$PREFIX/share/man/man1/" + program + ".1\"); flags=$(" + help +
                         R"sh( | grep -oE -- '--[a-z-]+' | grep -v help)
                         for flag in $flags; do [[ $page == *$flag* ]] || echo $flag; done)sh");
    };
    EXPECT_EQ(unnamed_flags("viable", "viable help export"), "");
    if (VIABLE_GUI) {
        EXPECT_EQ(unnamed_flags("viable-gui", "viable-gui --help"), "");
    }
}

TEST_F(Installation, BashCompletesCommandsFlagsAndValues) {
    const auto offers = [this](const std::string& words) {
        return output_of("source \"$PREFIX/share/bash-completion/completions/viable\"; COMP_WORDS=(viable " + words +
                         "); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _viable || true; echo ${COMPREPLY[@]}");
    };
    EXPECT_EQ(offers("exp"), "explain export\n");
    EXPECT_EQ(offers("help sc"), "scan\n");
    EXPECT_EQ(offers("check g.y --m"), "--method --merged-names --max-states\n");
    EXPECT_EQ(offers("table g.y --method lr"), "lr0 lr1\n");
    EXPECT_EQ(offers("check gram"), "\n") << "bash then offers files";
}

TEST_F(Installation, DesktopFilesAreValid) {
    if (!VIABLE_GUI) GTEST_SKIP() << "built without Qt";
    EXPECT_EQ(output_of(R"(desktop-file-validate "$PREFIX/share/applications/viable.desktop")"), "");
    // It also warns, of the home page that the project does not have.
    const std::string report =
        output_of(R"(appstreamcli validate --no-net --no-color "$PREFIX"/share/metainfo/* || true)");
    EXPECT_THAT(report, testing::AllOf(HasSubstr("Validation"), testing::Not(HasSubstr("E: "))));
    EXPECT_THAT(output_of(R"(update-mime-database "$PREFIX/share/mime"; cat "$PREFIX/share/mime/globs2")"),
                HasSubstr("text/x-bnf:*.bnf"));
}

}  // namespace
}  // namespace viable::test
