// Our tokens against those of the scanners that Flex and JFlex generate, on random files.
#include <gmock/gmock.h>

#include "core/support/random.hpp"
#include "core/support/text.hpp"
#include "tests/bison/tools.hpp"
#include "tests/helpers/parsing.hpp"

namespace viable::test {
namespace {

class RandomScanner {
public:
    RandomScanner(Random& random, bool is_jflex) : random_(random), is_jflex_(is_jflex) {}

    std::string pick(const std::vector<std::string>& options) { return options[random_.below(options.size())]; }

    std::string pattern(int depth) {
        if (depth == 0 || random_.below(4) == 0) {
            if (is_jflex_)
                return pick({"a", "b", "c", "\"ab\"", "[a-c]", "[^a\\n]", ".", "\\n", "{D}", "[[a-c]--[b]]", "A", "é",
                             "[:letter:]", "\\u0062", "\\s"});
            return pick({"a", "b", "c", "\"ab\"", "[a-c]", "[^a\\n]", ".", "\\n", "{D}", "[a-c]{-}[b]", "A", "\\x62",
                         "[[:upper:]]", "[\\200-\\377]", "é", "\" \"", "[^[:alpha:]]", "[]a-]"});
        }
        const std::string inner = pattern(depth - 1);
        switch (random_.below(7)) {
            case 0: return '(' + inner + '|' + pattern(depth - 1) + ')';
            case 1: return '(' + inner + ')' + pick({"*", "+", "?", "{2}", "{1,2}"});
            case 2: return (is_jflex_ ? pick({"(~(", "(!("}) : pick({"(?i:(", "(?s:(", "(?-i:("})) + inner + "))";
            default: return inner + pattern(depth - 1);
        }
    }

    std::string flex_action(std::size_t number) {
        const std::string give = fmt::format("return T{};", number);
        return pick({give, give, give, "{ " + give + " }", ";", "BEGIN(S); " + give, "{ BEGIN X; }",
                     "BEGIN(INITIAL); " + give, "yymore();", "{ if (yyleng > 1) yyless(1); " + give + " }",
                     "PUSH(X); " + give, "{ if (depth > 0) { --depth; yy_pop_state(); } " + give + " }",
                     "{ if (yytext[0] == 'a' && YY_START != S) " + give + " }"});
    }

    std::string rules() {
        std::string text;
        for (std::size_t number = 0; number < 7; ++number) {
            text +=
                pick({"", "", "", "<S>", "<X>", "<S,X>", is_jflex_ ? "<YYINITIAL>" : "<*>"}) + pick({"", "", "", "^"});
            // A head that can be empty would loop for ever.
            text += pick({"a", "b", "[a-c]", ".", "[^b]"}) + (random_.below(4) == 0 ? "" : pattern(2));
            // Where the lengths of both parts vary, Flex itself calls the outcome dangerous.
            text += pick({"", "", "", "", "$", "/" + pick({"a", "bc", "[a-c]\\n"})}) + "  ";
            const std::string give = fmt::format("return T{};", number);
            text +=
                (is_jflex_
                     ? "{ " +
                           pick({give, give, "", "yybegin(S);" + give, "yybegin(X);", "yybegin(YYINITIAL);" + give}) +
                           " }"
                     : flex_action(number)) +
                '\n';
        }
        return text;
    }

    std::string input() {
        std::string text;
        for (std::size_t left = random_.below(40); left > 0; --left)
            text += pick({"a", "a", "b", "b", "c", "A", "B", "\n", " ", "é", "-"});
        return text;
    }

private:
    Random& random_;
    bool is_jflex_;
};

constexpr const char* any_tokens =
    "%token T0 T1 T2 T3 T4 T5 T6 T7\n%%\ns: %empty | s T0 | s T1 | s T2 | s T3 | s T4 | s T5 | s T6 | s T7 ;";

// Each token as its number and where it ends.
std::string own_tokens(const Project& project, const std::string& text) {
    std::string listed;
    const InputPtr input = project.scanner().scan(Source(text));
    for (const Token& token : std::span(input->tokens).first(input->tokens.size() - 1))
        listed += fmt::format("{}@{} ", token.terminal.valid() ? project.grammar().name(token.terminal) : "?",
                              token.span.end);
    return listed;
}

void expect_same_tokens(RandomScanner& maker, const std::string& scanner, const std::string& build,
                        const std::string& run, std::size_t& tokens) {
    SCOPED_TRACE(scanner);
    const TempFolder folder;
    folder.write("s.l", scanner);
    const Project project({any_tokens, scanner});
    ASSERT_FALSE(has_errors(project.scanner().program()->diagnostics()));
    std::string ours;
    std::string files;
    for (int count = 0; count < 20; ++count) {
        const std::string input = maker.input();
        files += ' ' + folder.write(fmt::format("in{}", count), input);
        ours += input + "\n= " + own_tokens(project, input) + '\n';
    }
    output_of(folder, build);
    EXPECT_EQ(ours, output_of(folder, fmt::format("for f in{}; do cat $f; echo; {} $f; done", files, run)));
    tokens += std::ranges::count(ours, '@');
}

TEST(RealScanners, FlexGivesTheSameTokens) {
    Random random(16);
    std::size_t tokens = 0;
    for (int round = 0; round < (wants_full_tests() ? 1'000 : 25) && !HasFailure(); ++round) {
        RandomScanner maker(random, false);
        const std::string scanner = fmt::format(
            "%option noyywrap stack {}\n%s S\n%x X\nD {}\n%{{\nenum {{ T0 = 1, T1, T2, T3, T4, T5, T6, T7 }};\nstatic "
            "int depth;\n#define ECHO\n"
            "#define PUSH(state) do {{ ++depth; yy_push_state(state); }} while (0)\n%}}\n%%\n{}<X><<EOF>>  {{ "
            "BEGIN(0); return T7; }}\n%%\n"
            "int main(int n, char** v) {{\n  char text[200] = {{0}};\n  int size = fread(text, 1, 199, fopen(v[1], "
            "\"rb\"));\n"
            "  yy_scan_buffer(text, size + 2);\n  printf(\"= \");\n"
            "  for (int t; (t = yylex());) printf(\"T%d@%d \", t - 1, t == T7 ? size : (int) (yytext + yyleng - "
            "text));\n  puts(\"\");\n}}\n",
            maker.pick({"", "", "case-insensitive"}), maker.pick({"a|bc", "[ab]+", "c?b"}), maker.rules());
        expect_same_tokens(maker, scanner, "flex -w -o s.c s.l && cc -w -o s s.c", "./s", tokens);
    }
    EXPECT_GT(tokens, 1'000U);
}

TEST(RealScanners, JflexGivesTheSameTokens) {
    if (!wants_full_tests()) GTEST_SKIP() << "needs Java and JFlex: ./dev test --full";
    Random random(17);
    std::size_t tokens = 0;
    for (int round = 0; round < 25 && !HasFailure(); ++round) {
        RandomScanner maker(random, true);
        const std::string scanner = fmt::format(
            "import java.nio.file.*;\n%%\n%class S\n%unicode\n%int\n%char\n%state S\n%xstate X\nD = a\n  | b c\n%{{\n"
            "static final int T0 = 1, T1 = 2, T2 = 3, T3 = 4, T4 = 5, T5 = 6, T6 = 7;\n"
            "public static void main(String[] v) throws Exception {{\n  String text = "
            "Files.readString(Path.of(v[0]));\n"
            "  S s = new S(new java.io.StringReader(text));\n  System.out.print(\"= \");\n"
            "  for (int t; (t = s.yylex()) != YYEOF;)\n"
            "    System.out.print(\"T\" + (t - 1) + \"@\" + text.substring(0, (int) s.yychar + "
            "s.yylength()).getBytes(\"UTF-8\").length + \" \");\n"
            "  System.out.println();\n}}\n%}}\n%%\n{}<YYINITIAL,S,X> [^] {{ }}\n",
            maker.rules());
        expect_same_tokens(maker, scanner, "LC_ALL=C.UTF-8 jflex -q s.l && javac -encoding UTF-8 S.java",
                           "java -Xshare:auto -XX:TieredStopAtLevel=1 S", tokens);
    }
    EXPECT_GT(tokens, 1'000U);
}

}  // namespace
}  // namespace viable::test
