//! Grammars with a lexer, as users write them.

use glush::{ErrorKind, Found, Recognizer};

glush::grammar! {
    grammar Statements {
        skip r"\s+";
        skip r"/\*(?s:.)*?\*/";
        token name = r"\p{L}\w*";
        token number = r"[0-9]+(\.[0-9]+)?";
        token text = r#""[^"]*""#;
        program = statement*;
        statement = "let" name "=" value ";";
        value = name | number | text | number ".." number | "(" value ")";
    }

    #[glush(engine = "cyk")]
    grammar Pairs {
        skip " ";
        token word = r"[a-z]+";
        s = s s | "(" s ")" | word;
    }

    #[glush(memory = 1000)]
    grammar Small {
        token word = r"[a-z]+";
        s = (word ",")*;
    }
}

fn tokens(expected: &glush::Expected) -> Vec<&'static str> {
    let mut tokens: Vec<_> = expected.tokens().collect();
    tokens.sort_unstable();
    tokens
}

#[test]
fn the_longest_match_wins_and_then_a_literal() {
    assert!(Statements.accepts("let letter = 1..2; /* a */ let é=(1.5) ;/**/"));
    assert!(!Statements.accepts("let let = 1;"));
    assert!(!Statements.accepts("letx = 1;"));
    assert!(!Statements.accepts("/* a */ */"));
}

#[test]
fn an_error_names_whole_tokens() {
    let error = Statements.check("let a = 1;\nlet 42 = b;").unwrap_err();
    assert_eq!(error.to_string(), "line 2, column 5: unexpected number, expected name");
    assert_eq!(error.offset(), 15);

    let error = Statements.check("let a = 1 ").unwrap_err();
    assert_eq!((error.kind(), error.offset()), (ErrorKind::Incomplete, 10));
    assert_eq!(tokens(error.expected()), [r#""..""#, r#"";""#]);

    let error = Statements.check("let a = €;").unwrap_err();
    assert_eq!((error.found(), error.offset()), (Found::Char('€'), 8));
    let error = Statements.check(b"let a = \"\xFF\";").unwrap_err();
    assert_eq!((error.found(), error.offset()), (Found::Char('"'), 8));
}

#[test]
fn an_input_that_ends_inside_a_token_is_incomplete_if_that_token_may_come() {
    let outcome = |input: &str| Statements.check(input).map_err(|it| (it.kind(), it.offset()));
    assert_eq!(outcome("let a = \"b"), Err((ErrorKind::Incomplete, 8)));
    assert_eq!(outcome("let /* a"), Err((ErrorKind::Incomplete, 4)));
    assert_eq!(outcome("let \"b"), Err((ErrorKind::Unexpected, 4)));
}

fn hold_splits(language: impl Recognizer, text: &str) {
    for input in (0..=text.len()).map(|end| &text.as_bytes()[..end]) {
        for (first, second) in (0..=input.len()).map(|cut| input.split_at(cut)) {
            let mut stream = language.stream();
            let fed = stream.feed(first).and_then(|()| stream.feed(second));
            assert_eq!(stream.is_complete(), language.accepts(input), "{first:?} {second:?}");
            assert_eq!(fed.and(stream.finish()), language.check(input), "{first:?} {second:?}");
        }
    }
}

#[test]
fn any_split_gives_the_result_of_check() {
    hold_splits(Statements, "let letä = 1..2;/*€*/\nlet b=\"😀\"; let 1.5");
    hold_splits(Pairs, "(ab c)d (é)");
}

#[test]
fn a_stream_answers_as_if_the_input_ended() {
    let mut stream = Statements.stream();
    stream.feed("let").unwrap();
    assert_eq!(tokens(&stream.expected()), ["name"]);
    stream.feed(" a = \"b").unwrap();
    assert_eq!(tokens(&stream.expected()), [r#""(""#, "name", "number", "text"]);
    stream.feed("\"; ").unwrap();
    assert!(stream.is_complete());
    assert_eq!(stream.feed(";").unwrap_err().found(), Found::Token("\";\""));
}

#[test]
fn a_stream_keeps_only_an_unfinished_token() {
    let mut stream = Small.stream();
    stream.feed("word,".repeat(10_000)).unwrap();
    let error = (0..20).try_for_each(|_| stream.feed("x".repeat(100))).unwrap_err();
    assert_eq!((error.limit(), error.offset()), (Some("memory"), 50_000));
}

#[test]
fn cyk_reads_tokens() {
    assert!(Pairs.accepts("(ab c) d"));
    assert!(!Pairs.accepts("(ab c"));
    assert!(!Pairs.accepts("ab?"));
}
