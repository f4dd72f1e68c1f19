// Parsers that Bison, Lemon and CUP make before and after a rewrite must print the same.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <array>
#include <cstdlib>

#include "core/explain/fixes/rewrites.hpp"
#include "core/support/files.hpp"
#include "core/transform/transform.hpp"
#include "tests/bison/tools.hpp"
#include "tests/helpers/files.hpp"
#include "tests/helpers/grammars.hpp"

namespace viable::test {
namespace {

constexpr const char* with_bison = "bison -o g.c g.y && cc -Werror=implicit -o g g.c";
constexpr const char* with_bison_for_cpp = "bison -o g.cc g.y && c++ -std=c++17 -o g g.cc";
constexpr const char* with_lemon = "lemon -q g.y && cc -o g g.c";

std::string printed_by(const std::string& text, const std::string& build, const std::string& run) {
    const TempFolder folder;
    folder.write("g.y", text);
    SCOPED_TRACE(text);
    output_of(folder, build);
    return output_of(folder, run);
}

std::string after(const std::string& list, const std::string& text) {
    const Analysis analysis = analysis_of(text);
    return transform_grammar(*analysis.source, {.format = analysis.format}, *analysis.grammar,
                             parse_transformations(list))
        .text;
}

// Its program parses each argument, a character a token.
std::string in_c(const std::string& declarations, const std::string& rules) {
    return "%{\n#include <stdio.h>\nint yylex(void);\nvoid yyerror(const char* s) { puts(\"error\"); }\n%}\n" +
           declarations + "%%\n" + rules +
           "%%\nstatic char* p;\nint yylex(void) { *(int*) &yylval = *p; return *p ? *p++ : 0; }\n"
           "int main(int c, char** v) { while ((p = *++v)) yyparse(); }\n";
}

TEST(CarriedActions, ReadTheValueBelowTheRule) {
    const std::string text = in_c("",
                                  "s: type name 'x' | other 'm' 'y' ;\ntype: 'i' 'j' ;\nother: 'i' 'j' ;\n"
                                  "name: 'm' { printf(\"type %c\\n\", $0); } ;\n");
    EXPECT_EQ(printed_by(text, with_bison, "./g ijmx"), "type i\n");
    EXPECT_THROW(after("inline:type", text), ActionsNotCarried);
    EXPECT_EQ(printed_by(after("inline:name,inline:type,inline:other", text), with_bison, "./g ijmx ijmy"), "type i\n");
}

TEST(CarriedActions, ReadTwoBelowWhenAnOptionIsWrittenOut) {
    const std::string text = in_c("",
                                  "s: type mods name 'y' | type 'm' 'q' ;\ntype: 'i' { $$ = 42; } ;\n"
                                  "mods: %empty | 'k' ;\nname: 'm' { printf(\"type %d\\n\", $-1); } ;\n");
    EXPECT_THROW(after("remove-empty", text), ActionsNotCarried);
    const EditableGrammar file(analyse_with_syntax(std::make_shared<const Source>(text)));
    const auto change = inlining(file, return_places(*file.analysis.lr, file.analysis.lr->conflicts()));
    ASSERT_TRUE(change);
    EXPECT_EQ(printed_by(apply_edits(text, change->edits), with_bison, "./g imy ikmy imq"), "type 42\ntype 42\n");
}

TEST(CarriedActions, DoNotTakeThePlaceOfADefaultOne) {
    const std::string text = in_c("",
                                  "s: e { printf(\"%d\\n\", $1); } ;\ne: 'n' | t { $$ = -$1; } ;\n"
                                  "t: 'n' | '(' e ')' { $$ = $2; } ;\n");
    EXPECT_THROW(after("inline:t", text), ActionsNotCarried);
    EXPECT_EQ(printed_by(text, with_bison, "./g n '(n)'"), "110\n-110\n");
}

TEST(CarriedActions, KeepTheirTypesNamesAndBlocks) {
    const std::string rules =
        "s: mode[m] 'a' { int n = $m; printf(\"%d %g\\n\", n, $m / 2.0); } half { printf(\"%g %d\\n\", $half / 2, $m); "
        "}\n"
        " | 'b' half 'c' { printf(\"%g\\n\", $2 / 2); } ;\n"
        "mode: %empty { $$ = 0; } | 'k' { int n = 7; $$ = n; // seven\n } ;\n"
        "half: 'h' { $$ = 1; } | 'i' { for (;;) break; if ($<{0}>1 > 0) $$ = 3; else $$ = 4; } ;\n";
    for (const auto& [head, whole] :
         {std::pair("%union { int i; double d; }\n%type <i> mode\n%type <d> half\n", "i"),
          {"%union { int i, j; double d, e; }\n%type <i> mode\n%type <d> half\n", "i"},
          {"%define api.value.type union\n%token <int> 'a'\n%type <int> mode\n%type <double> half\n", "int"}}) {
        std::string typed = rules;
        typed.replace(typed.find("{0}"), 3, whole);
        EXPECT_EQ(printed_by(after("inline:half,inline:mode", in_c(head, typed)), with_bison, "./g ah kai bhc"),
                  "0 0\n0.5 0\n7 3.5\n1.5 7\n0.5\n");
    }
}

TEST(CarriedActions, StillGroupToTheLeftWithoutLeftRecursion) {
    const std::string text = in_c("%union { int i; }\n%token <i> 'a' 'b'\n%type <i> e t\n",
                                  "s: e { printf(\"%d\\n\", $1); } ;\ne: e '-' t { $$ = $1 - $3; } | e '!' | t ;\n"
                                  "t: t '*' 'a' { $$ *= 2; } | 'a' | 'b' 'b' { $$ = 1; } ;\n");
    EXPECT_EQ(printed_by(after("remove-left-recursion", text), with_bison, "./g a a-bb-bb 'bb*a*a!-bb'"),
              "97\n95\n3\n");
}

TEST(CarriedActions, MoveVariants) {
    const std::string text = R"(%language "c++"
%define api.value.type variant
%define api.value.automove
%locations
%code requires {
#include <iostream>
#include <memory>
}
%code { int yylex(yy::parser::value_type*, yy::location* l); }
%type <std::unique_ptr<int>> o p
%%
s: 'a' o p { auto o = $o; std::cout << (o ? *o : 0) << ' ' << *$p << ' ' << @o << '\n'; } ;
o: %empty {} | 'x' 'y' { $$ = std::make_unique<int>(3); } ;
p: 'z' o 'u' { $$ = $2; } | 'z' o 'v' { $$ = $2; ++*$$; } ;
%%
static char* p;
int yylex(yy::parser::value_type*, yy::location* l) { l->step(); l->columns(2); return *p ? *p++ : 0; }
void yy::parser::error(const location&, const std::string&) { std::cout << "error\n"; }
int main(int, char** v) { while ((p = *++v)) yy::parser().parse(); }
)";
    EXPECT_EQ(printed_by(after("inline:o,left-factor:p", text), with_bison_for_cpp, "./g azxyu axyzxyv"),
              "0 3 1.3\n3 4 1.3-6\n");
}

TEST(CarriedActions, KeepLemonsLabelsAndDestructors) {
    const std::string text = R"(%include {
#include <stdio.h>
#include <stdlib.h>
}
%token_type {int}
%token_destructor { if ($$ != 0) printf("drop %d\n", $$); }
%token P Q R.
s ::= e(A). { printf("= %d\n", A); }
e(A) ::= e(A) o(B) R(C). { A = A * 10 + B + C; }
e(A) ::= t(A).
t(A) ::= R(B). { int C = 2; A = B * C; }
o(A) ::= . { A = 5; }
o(A) ::= P(B) Q. { A = -B; }
o(A) ::= Q(B) Q(C). { A = B; (void) C; }
%code {
int main(int c, char** v) {
    for (char* p; (p = *++v);) {
        void* parser = ParseAlloc(malloc);
        for (int n = 1; *p; ++p) Parse(parser, *p - 'O', n++);
        Parse(parser, 0, 0);
    }
}
}
)";
    const std::string run = "./g R RR RPQRQQR";
    const std::string before = printed_by(text, with_lemon, run);
    EXPECT_EQ(before, "= 2\n= 27\ndrop 3\n= 232\n");
    for (const char* list : {"inline:o,inline:t", "remove-empty,remove-unit", "inline:t,left-factor:s"})
        EXPECT_EQ(printed_by(after(list, text), with_lemon, run), before) << after(list, text);
}

TEST(CarriedActions, KeepCupsLabelsAndPlaces) {
    if (std::getenv("VIABLE_FULL_TESTS") == nullptr) GTEST_SKIP() << "needs cup";
    const std::string text = R"(import java_cup.runtime.*;
parser code {: static String in; static int at;
    public static void main(String[] all) throws Exception {
        for (String one : all) { in = one; at = 0; System.out.println(new parser().parse().value); }
    } :}
scan with {: ++at; return new Symbol(at > in.length() ? 0 : in.charAt(at - 1) - 'A' + 2, 10 * at, 10 * at + 5, at); :}
terminal Integer A, B, C;
non terminal String s, o;
s ::= A:a o:v C:c {: RESULT = a + v + c + " " + vright + " " + cleft; :} ;
o ::= | B:a B:c {: int v = a + c; RESULT = "<" + v + ">"; :} ;
)";
    const std::string build = "cup <g.y && javac -cp /usr/share/java/cup.jar parser.java sym.java";
    EXPECT_EQ(printed_by(after("inline:o", text), build, "java -cp /usr/share/java/cup.jar:. parser AC ABBC"),
              "1null2 15 20\n1<5>4 35 40\n");
}

// Every action is a function of values and locations alone, so the order in which they run does not show.
class RandomProgram {
public:
    explicit RandomProgram(Random& random) : random_(random) {}

    std::string text() {
        std::string rules;
        for (std::size_t lhs = 0; lhs < 4; ++lhs) {
            rules += fmt::format("n{}: {}", lhs, alternative(lhs));
            for (std::size_t more = 1 + random_.below(2); more > 0; --more) rules += "\n  | " + alternative(lhs);
            rules += "\n  ;\n";
        }
        return R"(%{
#include <stdio.h>
int yylex(void);
void yyerror(const char* s) {}
static unsigned mix(unsigned a, unsigned b) { return (a ^ a >> 13) * 2654435761u + b; }
#define PLACE(l) mix((l).first_column, (l).last_column)
%}
%define lr.type ielr
%locations
%union { unsigned u; int i; }
%token <u> 'a' 'b' 'z'
%token <i> 'c' 'd'
%type <u> n0 n2
%type <i> n1 n3
%%
top: 'z' 'z' n0 'z' { printf("%u %u", $3, )" +
               std::string(random_.below(2) == 0 ? "PLACE(@3)" : "0") + "); } ;\n" + rules + R"(%%
static char line[20], *p;
int yylex(void) {
    yylval.u = yylloc.first_column = 3 * (p - line) + 1;
    yylloc.last_column = yylval.u + 1;
    return *p ? *p++ : 0;
}
int main(void) {
    for (int length = 0; length <= 6; ++length) {
        for (int code = 0; code < 1 << 2 * length; ++code) {
            p = line + sprintf(line, "zz");
            for (int at = 0; at < length; ++at) *p++ = 'a' + (code >> 2 * at & 3);
            sprintf(p, "z");
            p = line;
            if (yyparse() == 0) printf(" %s\n", line);
        }
    }
}
)";
    }

private:
    std::string value(std::size_t length) {
        std::string text = std::to_string(random_.below(1000));
        for (std::size_t at = 1; at <= length; ++at) {
            if (random_.below(4) > 0) text = fmt::format("mix({}, $<u>{})", text, at);
            if (random_.below(12) == 0) text = fmt::format("mix({}, PLACE(@{}))", text, at);
        }
        return random_.below(25) == 0 ? fmt::format("mix({}, $<u>-{})", text, random_.below(2)) : text;
    }

    std::string alternative(std::size_t lhs) {
        std::string text;
        std::size_t length = random_.below(10) == 0 ? 1 : 0;
        if (length > 0) text = fmt::format("n{} ", lhs);
        for (std::size_t left = random_.below(4); left > 0; --left, ++length) {
            if (length > 0 && random_.below(8) == 0) text += fmt::format("{{ $<u>$ = {}; }} ", value(length++));
            text += lhs < 3 && random_.below(2) == 0 ? fmt::format("n{} ", lhs + 1 + random_.below(3 - lhs))
                                                     : fmt::format("'{}' ", static_cast<char>('a' + random_.below(4)));
        }
        switch (length == 0 ? random_.below(3) : random_.below(8)) {
            case 0: return text + fmt::format("{{ $$ = {}; }}", random_.below(9));
            case 1: return text + fmt::format("{{ unsigned t = {};\n      $$ = t; // done\n    }}", value(length));
            case 3: return text + fmt::format("{{ if ({} & 1) $$ = 5; }}", value(length));
            case 4: return text + fmt::format("{{ $$ += {}; }}", value(length));
            case 5:
                return text + fmt::format("{{ $$ = $<{}>{}; }}", lhs % 2 == 0 ? 'u' : 'i', 1 + random_.below(length));
            case 6: return text;
            default: return text + fmt::format("{{ $$ = {}; }}", value(length));
        }
    }

    Random& random_;
};

TEST(CarriedActions, ComputeTheSameInRandomGrammars) {
    const std::array lists{
        "inline:n1",   "inline:n3,inline:n2,inline:n1", "remove-empty",          "left-factor",
        "remove-unit", "inline:n1,inline:n2",           "left-factor,inline:n3", "remove-left-recursion"};
    const std::size_t wanted = std::getenv("VIABLE_FULL_TESTS") == nullptr ? lists.size() : 20 * lists.size();
    Random random(15);
    std::size_t compared = 0;
    for (std::size_t round = 0; round < 300 * wanted && compared < wanted && !HasFailure(); ++round) {
        const std::string text = RandomProgram(random).text();
        const Analysis analysis = analysis_of(text);
        if (!analysis.lr || analysis.conflict_count() > 0 ||
            std::ranges::count(analysis.diagnostics, "unreachable", &Diagnostic::code) > 0)
            continue;
        std::string rewritten;
        try {
            rewritten = after(lists.at(compared % lists.size()), text);
        } catch (const Failure&) {
            continue;
        }
        if (rewritten == text || analysis_of(rewritten).conflict_count() > 0) continue;
        const std::string before = printed_by(text, with_bison, "./g");
        if (before.empty()) continue;
        EXPECT_TRUE(printed_by(rewritten, with_bison, "./g") == before) << text << rewritten;
        ++compared;
    }
    EXPECT_EQ(compared, wanted);
}

}  // namespace
}  // namespace viable::test
