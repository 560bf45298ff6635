%{
#include <stdio.h>
%}
%union { int value; }
%token <value> NUM
%token LET "let" IF ELSE
%type <value> expr
%nonassoc '<'
%left '+' '-'
%right '^'
%precedence NEG
%start program
%%
statement : LET { begin("}"); } expr ';'   /* an action in the middle */
          | IF expr ':' statement
          | IF expr ':' statement ELSE statement
          | error ';'
          ;
program : %empty | program statement ;
expr : expr '<' expr { $$ = $1 < $3; }
     | expr '+' expr | expr '-' expr | expr '^' expr
     | '-' expr %prec NEG
     | '(' expr ')'
     | NUM
     ;
%%
int main(void) { return yyparse(); }
