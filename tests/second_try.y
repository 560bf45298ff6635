%%
whole: head gap 'b' 'c' | head 'b' 'd';
head: 'a';
gap: ;
