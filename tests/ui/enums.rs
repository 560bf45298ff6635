glush::regular! {
    enum Hidden { Name = r"[a-z]+", Let = r"lets?" }
    enum SkipHidden { Space = r"\s+", _ = r" +" }
    enum Empty { Digits = r"[0-9]*" }
    enum OnlySkips { _ = " " }
    enum Twice { A = "a", A = "b" }
    enum Data { Number(u32), Name = r"[a-z]+" }
    enum NoComma { A = "a" B = "b" }
    enum Plain { Name = "[a-z]+" }
    enum Keyword { Self = "self" }
    enum Options { #[glush(bytes)] A = "a" }
    enum Conditional { #[cfg(test)] A = "a" }
    enum Boundary { If = r"if\b" }
    #[glush(engine = "glr")]
    enum Engine { A = "a" }
    enum Fine { A = "a" }
    Names = Fine+;
}

// A broken enum keeps its variants and `lex`, so these add no errors.
fn main() {
    for lexeme in Hidden::lex("let").flatten() {
        match lexeme.token() {
            Hidden::Name | Hidden::Let => drop(lexeme.text().to_uppercase()),
        }
    }
    let _ = (Data::Number, Data::Name, NoComma::B, Plain::lex(b"").count());
}
