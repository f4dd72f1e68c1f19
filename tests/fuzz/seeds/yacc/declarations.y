%{ #include <stdio.h> %}
%require "3.8"
%code requires { struct node; }
%union { int n; char* s; }
%define lr.type ielr
%define api.value.type {int}
%define lr.keep-unreachable-state
%token <n> NUM 300 "number" END 0 _("end") LE "<="
%nterm <std::vector<int>> list
%type <n> e
%left '+' '\x2d' LE
%precedence NEG
%destructor { free($$); } <s> <*> NUM
%expect 1
%expect-rr 0
%no-default-prec
%start list
%%
list[all]: %empty | list e[one] ';' { $all = $one; } | error '\n' ;
e: e '+' e %dprec 1 %merge <pick> | '-' e %prec NEG | e "<=" <n>{ $$ = 1; } e { f($<n>3, @1); }
 | %?{ ok() } "number" { /* } */ s = "}"; c = '}'; r = R"x(})x"; }
%%
int main() {}
