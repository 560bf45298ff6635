//! All that `regular!` takes, with no compiler for grammars.
//!
//! ```compile_fail
//! glush::regular! { #[glush(engine = "glr")] Digit = r"[0-9]"; }
//! ```
//!
//! ```compile_fail
//! glush::regular! { assert r"[0-9]+" <= r"[1-9]+"; }
//! ```

glush::regular! {
    pub Name = r"[a-z]+" - ("if" | "else");
    pub Date = r"(?<year>[0-9]{4})-(?<month>[0-9]{2})";
    #[glush(engine = "nfa")]
    pub Late = r"[ab]*a[ab]{20}";
    pub enum Token { If = "if", Word = Name, _ = " " }

    assert disjoint(Name, Date);
}

#[test]
fn every_kind_of_regular_item_works() {
    assert!(Name.accepts("iffy") && !Name.accepts("if"));
    assert_eq!(Date.replace_all("due 2025-03", "$month/$year"), "due 03/2025");
    assert!(Late.accepts("a".repeat(21)) && !Late.accepts("b".repeat(21)));
    let tokens: Vec<Token> = Token::lex("if x").map(|it| it.unwrap().token()).collect();
    assert_eq!(tokens, [Token::If, Token::Word]);
    assert!(glush::regular!("a"+).accepts("aa"));
}
