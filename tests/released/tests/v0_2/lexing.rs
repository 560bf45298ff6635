//! Stateful lexers, and the user's own.

macro_rules! program {
    ($module:ident, $path:expr) => {
        mod $module {
            include!($path);

            fn count(text: &str, _: &str) -> Option<usize> {
                text[1..].parse().ok()
            }

            fn count_bytes(text: &[u8], _: &[u8]) -> Option<usize> {
                text[1].checked_sub(b'0').map(usize::from)
            }

            #[test]
            fn the_lexer_hears_from_the_parser() {
                assert!(Script.accepts("if a {b{c}}\n  d / e / (\n/f/) (* (* *) *)\n#2(("));
                assert_eq!(Script.check("if if").unwrap_err().offset(), 3);
            }

            #[test]
            fn an_enum_has_modes() {
                let tokens = Markup::lex(b"<a>#1<").map(|it| it.unwrap().token());
                assert!(tokens.eq([Markup::Open, Markup::Name, Markup::Close, Markup::Counted]));
            }

            #[test]
            fn tokens_come_from_outside() {
                let tokens =
                    [(OwnToken::Number, 0..1), (OwnToken::Plus, 1..2), (OwnToken::Number, 2..3)];
                assert_eq!(Own.evaluate_tokens("1+2", tokens.clone()), Ok(2));
                assert_eq!(Own.parse_tokens("1+2", tokens).unwrap().node_count(), 3);
            }
        }
    };
}

program!(as_released, "../../0.2/items/lexing.rs");
program!(as_today, concat!(env!("OUT_DIR"), "/0.2/lexing.rs"));
