%token NUMBER

%nonassoc '<'
%left '+' '-'
%left '*' '/'
%precedence NEGATIVE
%right '^'

%%

expr
    : expr '<' expr
    | expr '+' expr
    | expr '-' expr
    | expr '*' expr
    | expr '/' expr
    | expr '^' expr
    | '-' expr %prec NEGATIVE
    | '(' expr ')'
    | NUMBER
    ;
