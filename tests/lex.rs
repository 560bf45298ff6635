//! Enums, the Boolean operators and the expression form, through the macros.
#![cfg(feature = "macros")]
#![deny(warnings)]

use glush::{LexError, Lexeme, Tokens};

glush::regular! {
    Digits = r"[0-9]+";
    Arrow = "->";

    /// The tokens of a small language.
    #[derive(Default, PartialOrd, Ord, Debug)]
    #[repr(u8)]
    pub enum Token {
        _ = r"\s+",
        /// Literals win though it comes first.
        #[default]
        Name = r"[a-zé]+" - ("goto" | r"x.*?y"),
        Let = "let",
        _ = r"#[^\n]*",
        _ = " "+,
        Number = Digits ("." Digits)?,
        Sign = r"[-+,]>?",
        #[deprecated]
        Arrow = Arrow,
    }
}

glush::grammar! {
    #[glush(bytes)]
    enum Frame { Start = b"\xFF", Data = b'\x00'..=b'\x7F'+ }

    #[cfg(any())]
    enum Absent { A = "a" }

    grammar Words {
        all = word ("," word)*;
        word = letters - keyword;
        letters = 'a'..='z'+;
        keyword = "if" | "else";
    }

    grammar Calls {
        skip " ";
        token letters = r"[a-z]+";
        call -> (&'input str, &'input str) =
            name:(letters - "if") "(" bits:(r"[01]+" & !r"0.*") ")" => { (name, bits) };
    }
}

fn cut(input: &str) -> Vec<(Option<Token>, &str)> {
    let piece = |result| match result {
        Ok::<Lexeme<Token>, LexError>(lexeme) => (Some(lexeme.token()), lexeme.text()),
        Err(error) => (None, error.text()),
    };
    Token::lex(input).map(piece).collect()
}

#[test]
fn the_longest_match_wins_and_then_a_literal() {
    use Token::{Let, Name, Number, Sign};
    let expected = [(Let, "let"), (Name, "lets"), (Sign, "+>"), (Number, "1.5"), (Name, "é")];
    assert_eq!(cut(" let lets+>1.5 # note\né "), expected.map(|(token, text)| (Some(token), text)));
    assert_eq!(cut("goto"), [(Some(Name), "got"), (Some(Name), "o")]);
    assert_eq!(format!("{:?}", cut("->")), r#"[(Some(Arrow), "->")]"#);
    assert_eq!(cut("xay"), [(Some(Name), "xa"), (Some(Name), "y")]);
    assert_eq!(cut(""), []);
}

#[test]
fn an_error_covers_the_bad_text_and_lexing_goes_on() {
    assert_eq!(
        cut("1.€? x"),
        [(Some(Token::Number), "1"), (None, ".€?"), (Some(Token::Name), "x")]
    );
    let error = Token::lex("a\né ?\"").find_map(Result::err).unwrap();
    assert_eq!((error.span(), error.line(), error.column()), (5..7, 2, 3));
    let error: &dyn std::error::Error = &error;
    assert_eq!(error.to_string(), r#"line 2, column 3: no token matches "?\"""#);
    let long = "?".repeat(33);
    assert!(Token::lex(&long).next().unwrap().unwrap_err().to_string().ends_with("?\"…"));
}

#[test]
fn bytes_give_bytes() {
    let tokens: Vec<_> = Token::lex(b"a\xFF\xC3b").collect();
    assert_eq!(tokens[0].unwrap().text(), b"a");
    assert_eq!(
        tokens[1].unwrap_err().to_string(),
        r#"line 1, column 2: no token matches "\xFF\xC3""#
    );
    assert_eq!(tokens[2].unwrap().span(), 3..4);

    let frames =
        Frame::lex(b"\xFFab\x80").map(|it| it.map(|it| it.token()).map_err(|it| it.span()));
    assert_eq!(frames.collect::<Vec<_>>(), [Ok(Frame::Start), Ok(Frame::Data), Err(3..4)]);
    assert_eq!(Frame::lex("é").map(|it| it.unwrap_err().text()).collect::<String>(), "é");
}

#[test]
fn the_iterator_can_be_named_and_cloned() {
    let text = String::from("a 1");
    let mut tokens: Tokens<Token> = Token::lex(&text);
    tokens.next();
    assert_eq!(tokens.clone().next(), tokens.next());
    assert_eq!(tokens.next(), None);
}

#[test]
fn attributes_carry_over() {
    assert_eq!(Token::default(), Token::Name);
    assert!(Token::Name < Token::Let);
    assert_eq!(Token::Number as u8, 2);
}

#[test]
fn boolean_operators_work_in_rules() {
    assert!(Words.accepts("i,iffy,els"));
    assert!(!Words.accepts("a,else"));
    assert_eq!(Words.parse("ab,c").unwrap().root().children().count(), 2);
    assert_eq!(Calls.evaluate("iff (10)"), Ok(("iff", "10")));
    assert!(!Calls.accepts("if (10)") && !Calls.accepts("f (01)"));
}

#[test]
fn a_bare_term_is_an_expression() {
    macro_rules! each {
        ($literal:literal, $expr:expr, $tree:tt) => {
            [
                glush::regular!($literal).accepts("7"),
                glush::regular!($expr).accepts("7"),
                glush::regular!($tree).accepts("7"),
            ]
        };
    }
    assert_eq!(each!(r"\d", r"\d+", r"[a-z]"), [true, true, false]);

    fn takes(language: impl glush::Recognizer) -> bool {
        language.accepts(b"abab")
    }
    assert!(takes(glush::regular!(("a" 'b'..='c')+,)));
    assert!(!takes(glush::regular! { !"abab" }));
    assert!(
        glush::regular!(
            #[glush(bytes)]
            b"\xFF"
        )
        .accepts(b"\xFF")
    );
    glush::regular!("a").check("b").unwrap_err();
    assert_eq!(glush::regular!(r"[0-9]+").find("route 66").map(|it| it.range()), Some(6..8));
    const { assert!(glush::regular!(r"a+").accepts_const(b"aa")) };
}
