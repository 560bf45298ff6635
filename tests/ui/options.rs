glush::regular! {
    #[glush]
    NoList = "a";
    #[glush(engin = "dfa")]
    Misspelt = "a";
    #[glush(engine = dfa)]
    Unquoted = "a";
    #[glush(engine = "backtracking")]
    UnknownEngine = "a";
    #[glush(methods(accept))]
    UnknownMethod = "a";
    #[glush(depth = 0)]
    NoDepth = "a";
    #[glush(nesting = 1000000)]
    PastCeiling = "a";
}

fn main() {}
