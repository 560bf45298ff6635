%token IF ELSE GO
%%
statement : IF statement | IF statement ELSE statement | GO ;
