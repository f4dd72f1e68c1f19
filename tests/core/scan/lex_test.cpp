// Flex and JFlex files. tests/bison holds their patterns against the real tools.
#include <gmock/gmock.h>

#include "tests/helpers/parsing.hpp"

namespace viable::test {
namespace {

using ::testing::ElementsAre;
using ::testing::IsEmpty;

// Any sequence of the tokens.
std::string list_of(const std::string& names) {
    std::string grammar = "%token " + names + "\n%%\ns: %empty";
    for (std::size_t at = 0; at < names.size(); at = std::min(names.size(), names.find(' ', at)) + 1)
        grammar += " | s " + names.substr(at, names.find(' ', at) - at);
    return grammar + " ;";
}

TEST(LexActions, AreFollowedThroughMacrosAndFunctions) {
    const Project project({list_of("A B '(' ')' CLOSE"), R"lex(%x IN
%{
#define GIVE(t) return T_##t
#define T_A A
#if 0
#define T_B A
#else
#define T_B B
#endif
static int leave(int);
%}
%%
a       GIVE(A);
b       { log("%d", lines++); GIVE(B); }
"("     { yy_push_state(IN); return *yytext; }
<*>")"  return leave(YY_START);
%%
static int leave(int state) {
    switch (state) { case IN: yy_pop_state(); return CLOSE; default: break; }
    return ')';
})lex"});
    EXPECT_EQ(project.tokens("ab())"), "A B '(' CLOSE:) ')'");
    EXPECT_THAT(project.problems(), IsEmpty());
}

TEST(LexActions, KeepCountsAndTextsBetweenMatches) {
    const Project project({list_of("TEXT A"), R"lex(%x NOTE QUOTE
%%
<INITIAL,NOTE>"(*"  { yyextra->depth++; BEGIN(NOTE); }
<NOTE>"*)"          { if (--yyextra->depth == 0) BEGIN(INITIAL); }
"$"[a-z]*"$"        { tag = strdup(yytext); BEGIN QUOTE; }
<QUOTE>"$"[a-z]*"$" { if (strcmp(tag, yytext) != 0) yyless(yyleng - 1); else { BEGIN 0; return TEXT; } }
<NOTE,QUOTE>.       ;
a                   return A;)lex"});
    EXPECT_EQ(project.tokens("(*(*a*)a*)a$x$ $y$x$a"), "A TEXT:$x$ $y$x$ A");
}

TEST(LexActions, MayReadOnByThemselves) {
    const Project project({list_of("A"), R"(%%
"/*"  comment();
a     return A;
%%
void comment(void) {
    int c, last = 0;
    while ((c = input()) != 0) { if (c == '/' && last == '*') return; last = c; }
    yyerror("open comment");
})"});
    EXPECT_EQ(project.tokens("a/* a *a */a/* a"), "A A ?:/*");
    EXPECT_THAT(project.problems(), IsEmpty());
}

TEST(LexActions, NameTokensAsCppAndPrefixesDo) {
    const Project project({"%define api.token.prefix {TOK_}\n" + list_of("A B C"), R"(%%
a  return yy::parser::make_A(loc);
b  { std::vector<int> v{1, 2}; auto f = [&] { v.clear(); }; return token::TOK_B; }
c  return wrap(static_cast<int>(TOK_C), yytext);
<<EOF>> return yy::parser::make_YYEOF(loc);)"});
    EXPECT_EQ(project.tokens("abc"), "A B C");
    EXPECT_THAT(project.problems(), IsEmpty());
}

TEST(LexActions, MayGiveTokensAtTheEnd) {
    const Project project(
        {list_of("IN OUT LAST"),
         "%%\n\">\" { ++level; return IN; }\n<<EOF>> { if (level > 0) { --level; return OUT; } return LAST; }"});
    EXPECT_EQ(project.tokens(">>"), "IN:> IN:> OUT: OUT: LAST:");
}

TEST(LexActions, ThatNeverGetOnAreStopped) {
    EXPECT_EQ(Project({list_of("A"), "%%\na return A;\nb yyless(0);"}).tokens("aba"), "A ?:ba");
    EXPECT_EQ(Project({list_of("A"), "%%\na { while (1) BEGIN(0); }"}).tokens("a"), "?:a");
}

TEST(LexActions, EndTheInputThoughAnotherFileMightFollow) {
    const Project project(
        {list_of("A"), "%%\na return A;\n<<EOF>> { yypop_buffer_state(); if (!YY_CURRENT_BUFFER) yyterminate(); }"});
    EXPECT_EQ(project.tokens("aa"), "A A");
}

TEST(LexActions, KeepConditionsInArraysAndStacks) {
    const std::string rest = "\na return A;\n<P>a return B;";
    for (const std::string rules :
         {"%{\nint kept[9], n;\n%}\n%%\n<*>\"(\" { kept[n++] = YY_START; BEGIN(P); }\n<*>\")\" BEGIN(kept[--n]);",
          "%%\n<*>\"(\" { kept.push(YY_START); BEGIN(P); }\n<*>\")\" { BEGIN(kept.top()); kept.pop(); }"})
        EXPECT_EQ(Project({list_of("A B"), std::string("%x P\n").append(rules).append(rest)}).tokens("a((a)a)a"),
                  "A B:a B:a A");
    // What is handed on as a whole may change out of sight.
    const Project handed(
        {list_of("A B"), "%{\nchar word[9];\n%}\n%%\na { word[1] = 0; fill(word); return word[0] ? A : B; }"});
    EXPECT_THAT(note_codes(handed.run("a")), ElementsAre("guessed-token"));
}

TEST(LexActions, FollowIndentationThroughTheCodeBeforeTheFirstRule) {
    const Project project({list_of("IN OUT A"), R"(%{
int widths[100], top, owed;
%}
%x LINE
%%
    if (owed > 0) { --owed; return OUT; }
" "*/a   { BEGIN(LINE);
           if (yyleng > widths[top]) { widths[++top] = yyleng; return IN; }
           while (yyleng < widths[top]) { --top; ++owed; }
           if (owed) { --owed; return OUT; } }
<LINE>a\n { BEGIN(0); return A; }
<<EOF>>  { if (top > 0) { --top; return OUT; } return 0; })"});
    std::string names;
    const ParseRun run = project.run("a\n a\n  a\na\n a\n");
    for (const Token& token : run.trace->input->tokens) names += project.grammar().name(token.terminal) + ' ';
    EXPECT_EQ(names, "A IN A IN A OUT OUT A IN A OUT $end ");
    EXPECT_THAT(project.problems(), IsEmpty());
}

TEST(LexActions, SeeWhatEachCallOfTheScannerSetsUp) {
    const std::string tokens = list_of("A B");
    EXPECT_EQ(Project({tokens, "%%\n  int seen = 0;\nx seen = 1;\na return seen ? B : A;"}).tokens("xaa"), "B:a A");
    EXPECT_EQ(
        Project({tokens, "%{\n#define YY_USER_INIT BEGIN(S)\n%}\n%x S\n%%\na return A;\n<S>a { BEGIN(0); return B; }"})
            .tokens("aa"),
        "B:a A");
    const Project unknown({tokens, "%%\n  if (queued()) return B;\na return A;"});
    EXPECT_THAT(unknown.problems(), ElementsAre("unclear-action@2"));
    EXPECT_EQ(unknown.tokens("aa"), "B: A A");
}

TEST(LexActions, DoNotTrustAMatchThatTheyHaveWrittenTo) {
    for (const std::string change : {"yytext[0] = 'b';", "for (char* p = yytext; *p; p++) *p = tolower(*p);"}) {
        const Project project({list_of("A B"), "%%\n[aB] { " + change + " return strcmp(yytext, \"b\") ? A : B; }"});
        EXPECT_THAT(note_codes(project.run("B")), ElementsAre("guessed-token")) << change;
    }
}

TEST(LexActions, MayUseLambdasNumbersAndTheStartOfALine) {
    const Project project({"%token A 300 B\n%%\ns: A B ;",
                           "%%\na { auto f = [&](int x) { return x; }; yy_set_bol(1); return 300; }\n^b return B;"});
    EXPECT_EQ(project.tokens("ab"), "A B");
    EXPECT_THAT(project.problems(), IsEmpty());
}

TEST(LexActions, ThatEndOrRefuseTheInputSaySo) {
    const Project project({list_of("A"), "%%\na return A;\n# return 0;\n. yyerror(\"bad\");"});
    EXPECT_THAT(note_codes(project.run("a#a")), ElementsAre("early-end"));
    EXPECT_THAT(note_codes(project.run("a#\n")), IsEmpty());
    EXPECT_THAT(project.run("a?").notes.at(0).message, ::testing::HasSubstr("line 4"));
    EXPECT_THAT(note_codes(project.run("A\n$end\nA", {.kind = InputKind::tokens})), ElementsAre("early-end"));
}

TEST(LexFiles, AreReadInTheirRarerSpellings) {
    const std::string tokens = list_of("A B");
    EXPECT_EQ(Project({tokens, "%%\n<INITIAL>\n{\n[[:Alpha:]] return A;\n}"}).tokens("x"), "A:x");
    EXPECT_EQ(Project({tokens, "%option nocaseful posix-compat\n%%\nab{2} return A;\n. return B;"}).tokens("aBabb"),
              "A:aBab B");
    const Project java(
        {tokens, "%%\n%cup\n%%\n\"/*\" ~\"*/\" { }\na { return symbol(A); }\n<<EOF>> { return symbol(EOF); }"});
    EXPECT_EQ(java.tokens("a/* * */a"), "A A");
    EXPECT_THAT(java.problems(), ElementsAre("never-returned"));
}

constexpr const char* declarations =
    "%token ID TYPE_NAME IF BEGIN_P\n%%\nlist: %empty | list item ';' ;\n"
    "item: TYPE_NAME ID | ID '=' ID | IF ID | BEGIN_P ;";

TEST(OpenTokens, AreTheKeywordSpeltAlikeOrWhatTheParserCanGoOnWith) {
    const Project project({declarations, "%%\n[A-Za-z]+ return classify(yytext);\n[=;] return yytext[0];\n\" \" ;"});
    EXPECT_EQ(project.tokens("size n; a = b; if a; begin; If = a;"),
              "TYPE_NAME:size ID:n ';' ID:a '=' ID:b ';' IF ID:a ';' BEGIN_P:begin ';' ID:If '=' ID:a ';'");
    EXPECT_FALSE(project.run("if = a;").accepted);
    EXPECT_THAT(project.problems(), ElementsAre("guessed-token@2"));
    EXPECT_THAT(note_codes(project.run("if a;")), ElementsAre("guessed-token", "guessed-token"));
    EXPECT_EQ(project.run("a = ; size n; size m;").errors.size(), 1U);
}

TEST(OpenTokens, MayBeNoTokenAtAll) {
    const Project project(
        {"%%\ns: 'a' '\\n' 'b' 'c' ;", "%%\n\\n { if (wanted()) return '\\n'; }\n. return yytext[0];"});
    EXPECT_TRUE(project.run("a\nb\nc").accepted);
}

TEST(OpenTokens, AreSettledByListsAndByTheTokenTable) {
    const std::string rules =
        "%%\n[A-Za-z]+ { int k = find(yytext); return k ? k : ID; }\n[=;] return yytext[0];\n\" \" ;";
    const Project listed({declarations, "%{\nstruct word words[] = {{\"when\", IF}};\n%}\n" + rules});
    EXPECT_EQ(listed.tokens("when if"), "IF:when ID:if");
    const Project supplied({declarations, rules, {"\"start\" -> BEGIN_P"}, {{{"TYPE_NAME", "[A-Z].*"}}}});
    EXPECT_EQ(supplied.tokens("Size start begin"), "TYPE_NAME:Size BEGIN_P:start ID:begin");
}

TEST(TokenLines, RewriteByTheNextTokenAndSupplyActions) {
    const std::string scanner = "%%\nnot return NOT;\nin return IN;\nx { unput('y'); }\n\" \" ;";
    const Project plain({list_of("NOT IN NOT_LA X"), scanner});
    EXPECT_THAT(plain.problems(), ElementsAre("unclear-action@4", "never-returned", "never-returned"));
    EXPECT_EQ(plain.tokens("x"), "?:x");
    const Project supplied({list_of("NOT IN NOT_LA X"), scanner, {"NOT before IN -> NOT_LA", "rule x -> X"}});
    EXPECT_EQ(supplied.tokens("not not in x not"), "NOT NOT_LA:not IN X NOT");
    EXPECT_THAT(supplied.problems(), IsEmpty());
    const Project wrong({list_of("A"), "%%\na return A;", {"A -> B", "rule b -> A", "keywords gone.h", "A"}});
    EXPECT_THAT(wrong.problems(), ElementsAre("token-line", "token-line", "token-line", "token-line"));
}

TEST(LexFiles, AreHeldAgainstTheirGrammar) {
    const Project project({"%token ID IF NUM UMINUS\n%%\ns: ID | IF | NUM %prec UMINUS ;",
                           "%%\n[a-z]+ return ID;\nif return IF;\n\"+\" return PLUS;"});
    EXPECT_THAT(project.problems(), ElementsAre("never-matches@3", "unknown-token@4", "never-returned"));
    EXPECT_THAT(project.scanner().program()->rules_of(project.grammar().find_symbol("IF")), ElementsAre(1));
    EXPECT_THAT(note_codes(project.run("a!")), ElementsAre("no-rule"));
    EXPECT_EQ(Project({list_of("A"), "%option nodefault\n%%\na return A;"}).tokens("aé!a"), "A ?:é! A");
}

TEST(LexFiles, HaveTheirErrorsAtTheirPlaces) {
    const auto problems = [](const std::string& scanner) { return Project({list_of("A"), scanner}).problems(); };
    EXPECT_THAT(
        problems("A {B}\nB {A}\n%%\n{A} ;\n{C} ;\n<X>a ;\n[a ;\n(a ;\na{3,1} ;\nb {"),
        ElementsAre("pattern@2", "undefined@5", "undefined@6", "pattern@7", "pattern@8", "pattern@9", "syntax@10"));
    EXPECT_THAT(problems("a return A;"), ElementsAre("syntax@1"));
    EXPECT_THAT(problems("%%\n" + std::string(5'000, '(') + "a ;"), ElementsAre("limit@2"));
    std::string doubling = "D0 a\n";
    for (int level = 1; level < 40; ++level)
        doubling +=
            "D" + std::to_string(level) + " {D" + std::to_string(level - 1) + "}{D" + std::to_string(level - 1) + "}\n";
    EXPECT_THAT(problems(doubling + "%%\n{D39} ;"), ElementsAre(::testing::StartsWith("limit@")));
}

TEST(LexFiles, AnchorsInDefinitionsAndTrailingContextWork) {
    const Project project(
        {list_of("A B C"),
         "START ^a\n%%\n{START} return A;\n[a-z]+/[0-9]+ return B;\n(?x: c  /* twice */ c )$ return C;\n.|\\n ;"});
    EXPECT_EQ(project.tokens("a a xy12 cc cc\na"), "A B:xy C:cc A");
}

TEST(JflexFiles, AreRead) {
    const Project project(
        {"terminal ID, STRING, PLUS;\nnon terminal s;\ns ::= | s ID | s STRING | s PLUS;", R"(import java_cup.runtime.*;
%%
%cup
%unicode
%state STRING
%{
  StringBuffer text = new StringBuffer();
  private Symbol symbol(int type) { return new Symbol(type, yyline, yycolumn); }
  private Symbol symbol(int type, Object value) { return new Symbol(type, yyline, yycolumn, value); }
%}
Comment = "/*" ~"*/"   // one kind
        | "--" [^\n]*
Name = [:jletter:] [:jletterdigit:]*
%%
<YYINITIAL> {
  "+" |
  "plus"            { return symbol(sym.PLUS); }
  {Name}            { return symbol(sym.ID, yytext()); }
  \"                { text.setLength(0); yybegin(STRING); }
  {Comment} | \s+   { /* nothing */ }
}
<STRING> \"         { yybegin(YYINITIAL); return symbol(sym.STRING, text.toString()); }
<STRING> [^\"]+     { text.append(yytext()); }
[^]                 { throw new Error("bad: " + yytext()); }
<<EOF>>             { return symbol(sym.EOF); })"});
    EXPECT_EQ(project.tokens("größe /* a */ + \"b c\" plus /* */ -- d\n#"), "ID:größe PLUS:+ STRING:\"b c\" PLUS ?:#");
    EXPECT_THAT(project.problems(), IsEmpty());
}

TEST(JavaccScanners, SwitchStatesMatchNothingAndReadEscapes) {
    const std::string parser = "PARSER_BEGIN(P) class P {} PARSER_END(P)\n";
    const Project project(
        {parser + R"(TOKEN: { <Q: "q"> { count(); SwitchTo(IN); } | <R: "r"> { if (x) SwitchTo(IN); } | <A: "a"> }
<IN> TOKEN: { <B: "a"> | <OUT: ""> : DEFAULT }
void s(): {} { (<Q> | <R> | <A> | <B> | <OUT>)* })"});
    EXPECT_EQ(project.tokens("raqaara"), "<R> <A> <Q> <B> <B> <OUT>: <R> <A>");
    EXPECT_THAT(project.problems(), IsEmpty());
    EXPECT_EQ(Project({parser + R"(TOKEN: { <A: "a"> : IN } <IN> SKIP: { <""> : DEFAULT } void s(): {} { (<A>)* })"})
                  .tokens("aa"),
              "<A> <A>");
    const std::string rest =
        parser + R"(TOKEN: { <A: "ab"> | <S: "\\"> | <U: "u0061"> } void s(): {} { (<A> | <S> | <U>)* })";
    EXPECT_EQ(Project({"options { JAVA_UNICODE_ESCAPE = true; }\n" + rest}).tokens(R"(\uu0061b\\u0061)"),
              R"(<A>:\uu0061b <S> <S> <U>)");
    EXPECT_EQ(Project({rest}).tokens(R"(\u0061)"), "<S> <U>");
}

}  // namespace
}  // namespace viable::test
