// The command line when its surroundings fail.
#include <gmock/gmock.h>

#include <csignal>

#include "tests/system/shell.hpp"

namespace viable::test {
namespace {

using testing::HasSubstr;
using testing::Not;

class Faults : public testing::Test {
protected:
    // The command must fail with `message`, and leave every file as it was.
    void expect_refusal(const std::string& command, const std::string& message) const {
        SCOPED_TRACE(command);
        const std::string survey = "find . | sort; find . -type f -exec cksum {} + | sort";
        const std::string before = shell.output_of(survey);
        const Shell::Result result = shell.run(command);
        EXPECT_EQ(result.status, 2);
        EXPECT_THAT(result.text, HasSubstr(message));
        EXPECT_EQ(shell.output_of(survey), before);
    }

    Shell shell;
};

TEST_F(Faults, AFullDiskHarmsNoFile) {
    // A quota on the size of a file stops a write half way, as a full disk does.
    const std::string full = "ulimit -f 1; viable ";
    shell.write("old.svg", "before");
    expect_refusal(full + "export expressions.bnf --what graph -o old.svg", "cannot write old.svg");
    expect_refusal(full + "transform small-pascal.bnf --apply chomsky -o small-pascal.bnf", "cannot write");
    expect_refusal(full + "generate expressions.bnf --target cpp -o new/folder", "cannot write new/folder/");
    expect_refusal(full + "exercise expressions.bnf -o sheet.html", "cannot write sheet");
    expect_refusal("viable table expressions.bnf >/dev/full", "cannot write the output: No space left");
}

TEST_F(Faults, AClosedPipeEndsTheProgramWithOneLine) {
    const Shell::Result result = shell.run("viable states small-pascal.bnf --method lr1 | true; exit $PIPESTATUS");
    EXPECT_EQ(result.status, 128 + SIGPIPE);
    EXPECT_THAT(result.text, testing::EndsWith("viable: the output is cut short: its reader closed the pipe\n"));
}

TEST_F(Faults, CtrlCLeavesTheOldFile) {
    shell.write("old.svg", "before");
    // Opening the pipe returns once the program reads from it, and so has set itself up.
    const Shell::Result result = shell.run(R"sh(
        mkfifo slow.bnf
        env --default-signal=INT viable export slow.bnf --what graph -o old.svg &
        exec 3>slow.bnf
        kill -INT $!
        wait $!)sh");
    EXPECT_EQ(result.status, 128 + SIGINT);
    EXPECT_THAT(result.text, HasSubstr("viable: interrupted"));
    EXPECT_EQ(shell.read("old.svg"), "before");
}

TEST_F(Faults, ALostLayoutProgramIsNamed) {
    const std::string command = "VIABLE_HELPERS=helpers viable export expressions.bnf --what graph -o old.svg";
    shell.write("old.svg", "before");
    expect_refusal(command, "viable-layout is missing from helpers");
    shell.write("helpers/viable-layout", "#!/bin/sh\nkill -9 $$\n");
    expect_refusal(command, "Permission denied");
    shell.output_of("chmod +x helpers/viable-layout");
    expect_refusal(command, "viable-layout was killed by signal 9");
}

#if VIABLE_GUI && defined(__linux__)
TEST_F(Faults, ASystemWithoutFontsGetsNoPictureOfEmptySquares) {
    shell.write("fonts.conf", "<fontconfig></fontconfig>");
    expect_refusal("FONTCONFIG_FILE=$PWD/fonts.conf viable export expressions.bnf --what graph -o graph.png",
                   "there are no fonts on this system; install DejaVu Sans Mono");
}
#endif

TEST_F(Faults, ADamagedOrNewerCompanionIsReportedAndKept) {
    const std::string whole = shell.read("json.bnf.viable");
    for (const std::string& text : {whole.substr(0, whole.size() / 2), std::string(R"({"schema": 2})")}) {
        shell.write("json.bnf.viable", text);
        expect_refusal("viable test json.bnf", "json.bnf.viable");
        expect_refusal("viable generate json.bnf --target cpp -o out", "json.bnf.viable");
        EXPECT_THAT(shell.output_of("viable check json.bnf"), HasSubstr("no conflicts"));
    }
}

TEST_F(Faults, PathsMayHaveSpacesAndAccents) {
    const std::string text = shell.output_of(R"sh(
        mv json.bnf 'données é.bnf'; mv json.bnf.viable 'données é.bnf.viable'
        viable test "$PWD/données é.bnf"
        viable generate 'données é.bnf' --target cpp -o 'dossier généré' && ls 'dossier généré'
        viable export 'données é.bnf' --what graph -o 'schéma 1.svg')sh");
    EXPECT_THAT(text, HasSubstr("samples passed"));
    EXPECT_THAT(text, HasSubstr("_parser.hpp"));
    EXPECT_THAT(shell.read("schéma 1.svg"), HasSubstr("<svg"));
}

TEST_F(Faults, ADecimalCommaChangesNoByte) {
    shell.output_of("mkdir locales; localedef -i de_DE -f UTF-8 locales/de_DE.UTF-8");
    const std::string german = "{ export LOCPATH=$PWD/locales LC_ALL=de_DE.UTF-8; } 2>complaints-of-bash\n";
    ASSERT_EQ(shell.output_of(german + "env printf %.1f 1"), "1,0");
    std::string script = "for type in svg tex dot";
    script += VIABLE_GUI ? " pdf png" : "";
    script += "; do viable export expressions.bnf --what graph --scale 1.5 --type $type -o - | cksum; done";
    EXPECT_EQ(shell.output_of(german + script), shell.output_of("export LC_ALL=C\n" + script));
}

TEST_F(Faults, AGrammarsCodeIsNeverRun) {
    shell.write("code.y",
                "%{ int ran = system(\"touch ran\"); %}\n%define api.prefix {$(touch ran)}\n%%\n"
                "s: 'a' { system(\"touch ran\"); `touch ran` } ;\n");
    EXPECT_THAT(shell.output_of("viable parse code.y --text a; viable export code.y --what report -o r.html; ls"),
                testing::AllOf(HasSubstr("Accepted"), Not(HasSubstr("\nran\n"))));
}

}  // namespace
}  // namespace viable::test
