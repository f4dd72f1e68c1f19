%token ID NUMBER

%%

program   : %empty | program statement ;
statement : ID '=' sum ';'
          | error ';'
          ;
sum       : term | sum '+' term ;
term      : ID | NUMBER ;
