%right M
%%
s: M error;




