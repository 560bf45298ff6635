glush::grammar! {
    #[glush(engine = "dfa")]
    grammar Nested { s = "(" s ")" | ""; }
    #[glush(engine = "pda")]
    grammar Palindrome { s = "a" s "a" | "b" s "b" | ""; }
    #[glush(engine = "dfa", states = 100)]
    ManyStates = r"[ab]*a[ab]{10}";
    #[glush(methods(find))]
    grammar Searched { s = "(" s ")" | ""; }
    Huge = r"((a{1000}){1000}){1000}";
}

fn main() {}
