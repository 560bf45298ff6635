//! Lexers, and pushdown automata with a fixed stack.

use glush::{ErrorKind, Recognizer};

use crate::error_at;

items!("heapless.rs");

#[test]
fn a_lexer_as_code_cuts_short_and_long_input() {
    let text = format!("\"{}\"", "é and € ".repeat(40));
    let line = format!("return returnsαβ /* * */ 1.5 '😀' {text} ?! 7\n");
    let tokens = [
        Ok((Token::Return, "return")),
        Ok((Token::Name, "returnsαβ")),
        Ok((Token::Number, "1.5")),
        Ok((Token::Letter, "'😀'")),
        Ok((Token::Text, &*text)),
        Err("?!"),
        Ok((Token::Number, "7")),
    ];
    for count in [0, 1, 200] {
        let input = line.repeat(count);
        let cut = Token::lex(&input).map(|it| it.map(|it| (it.token(), it.text())));
        let cut: Vec<_> = cut.map(|it| it.map_err(|error| error.text())).collect();
        assert_eq!(cut, tokens.repeat(count));
    }
    let error = Token::lex("\n ?").next().unwrap().unwrap_err();
    assert_eq!((error.span(), error.line(), error.column()), (2..3, 2, 2));
    assert!(Token::Return < Token::Name);
}

#[test]
fn a_lexer_on_tables_backs_up() {
    let input = "a".repeat(3_000) + " aab";
    let tokens: Vec<_> = SmallToken::lex(&input).map(|it| it.unwrap().token()).collect();
    assert_eq!(tokens, [vec![SmallToken::A; 3_000], vec![SmallToken::Run]].concat());
}

#[test]
fn a_lexer_takes_octets() {
    let cut = Octet::lex(b"\xFF\x80\x00").map(Result::unwrap).map(|it| (it.token(), it.span()));
    assert_eq!(cut.collect::<Vec<_>>(), [(Octet::High, 0..2), (Octet::Zero, 2..3)]);
}

const _: () = assert!(Shallow.accepts_const(b"[a[]]") && !SmallShallow.accepts_const(b"[a[]"));

#[test]
fn a_fixed_stack_has_its_depth() {
    fn holds(item: &impl Recognizer) {
        assert_eq!(error_at(item, format!("[{}]", "ab[c[]]".repeat(2_000))), None);
        assert_eq!(error_at(item, "[a]]"), Some(3));
        let nested = |depth| "[".repeat(depth) + &"]".repeat(depth);
        assert_eq!(error_at(item, nested(8)), None);
        assert_eq!(item.check(nested(12)).unwrap_err().kind(), ErrorKind::Limit);
    }
    holds(&Shallow);
    holds(&SmallShallow);
}
