glush::grammar! {
    grammar Letters { s = "a" s | ""; }
    grammar Twice { token a = "a"; a = "b"; }
    grammar Recursive { token a = "(" a ")"; s = a; }
    grammar Boundary { token a = r"if\b"; s = a; }
    grammar OfGrammar { token a = Letters; s = a; }
    grammar Misspelt { token number = r"[0-9]+"; s = numbre; }
    grammar Mixed { skip " "; s = Letters; }
    grammar NoRules { token a = "a"; }
    grammar ListedTwice { left "-"; right "-"; e = e "-" e | "a"; }
    grammar Unlisted { e = "-" e %prec NEG | "a"; }
    grammar Unequal { left "+"; left "*"; e = e ("+" | "*") e | "a"; }
    grammar Unused { left "+" "-"; e = e "+" e | "a"; }
    grammar EmptyLine { left; e = "a"; }
}

fn main() {}
