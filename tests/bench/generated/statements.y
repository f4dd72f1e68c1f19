/* A small language with error rules, so that both parsers try each token before they reduce on it. */
%token ID NUM IF ELSE WHILE RETURN
%%
statements: %empty | statements statement ;
statement: ID '=' sum ';' | RETURN sum ';' | IF '(' sum ')' block | IF '(' sum ')' block ELSE block
         | WHILE '(' sum ')' block | block | error ';' ;
block: '{' statements '}' ;
sum: sum '+' product | sum '-' product | product ;
product: product '*' unary | product '/' unary | unary ;
unary: '-' unary | primary ;
primary: ID | NUM | '(' sum ')' | ID '(' arguments ')' | '(' error ')' ;
arguments: sum | arguments ',' sum ;
