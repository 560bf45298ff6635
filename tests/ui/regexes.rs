glush::regular! {
    Unclosed = r"ab(c|d";
    UnknownClass = r#"a\p{Klingon}"#;
    SameGroup = r"(?<x>a)(?<x>b)";
    BackReference = r"(a)\1";
    LookAhead = r"a(?=b)";
    NotUtf8 = r"(?-u)\xFF";
    #[glush(bytes)]
    UnicodeBoundary = r"(?u)a\b";
}

fn main() {}
