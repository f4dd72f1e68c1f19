%token END 0 "end of file"
%%
input: %empty | input line ;
line: words eol | error '\n' ;
eol: '\n' | END ;
words: 'w' | words 'w' ;
