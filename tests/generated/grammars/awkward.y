/* Symbols that mean something to a compiler, and error rules. */
%token class EOF NULL int unknown end Node a_b a.b
%token ACCENT "é" SMILE "😀"
%%
items: %empty | items new ;
new: class "*/" '"' | "/*" ACCENT SMILE | '\\' "??/" "\\u000a" '\\' | EOF NULL int | unknown end Node | a_b a.b "@NAME@"
   | '(' items ')' | '(' error ')' | this ';' | error ';' ;
this: new_1 | this ',' new_1 ;
new_1: 'x' ;
