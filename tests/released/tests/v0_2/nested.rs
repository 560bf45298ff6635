//! Tokens that recur.

macro_rules! nested {
    ($module:ident, $path:expr) => {
        mod $module {
            include!($path);

            #[test]
            fn a_variant_recurs() {
                let pieces =
                    Piece::lex("{ {é{}} <> a").map(|it| it.map(|it| (it.token(), it.text())));
                let expected = [
                    (Piece::Brace, "{"),
                    (Piece::Group, "{é{}}"),
                    (Piece::Group, "<>"),
                    (Piece::Word, "a"),
                ];
                assert_eq!(pieces.collect::<Result<Vec<_>, _>>().unwrap(), expected);
                let unclosed = "{".repeat(50_000);
                assert!(Piece::lex(&unclosed).all(|it| it.unwrap().token() == Piece::Brace));
            }

            #[test]
            fn tokens_and_skips_recur_in_texts_and_streams() {
                let text = "1 /* é /* b */ c */ / [([])()] /* /* */ 2";
                assert_eq!(Numbers.parse(text).unwrap().children().count(), 3);
                let mut stream = Numbers.stream();
                assert!(text.as_bytes().chunks(1).all(|byte| stream.feed(byte).is_ok()));
                assert_eq!(stream.finish(), Ok(()));
                let kind = |text: &str| Numbers.check(text).unwrap_err().kind();
                assert_eq!(kind("[(])"), glush::ErrorKind::Unexpected);
                assert_eq!(kind("[()"), glush::ErrorKind::Incomplete);
                assert_eq!(kind(&"[".repeat(50_000)), glush::ErrorKind::Limit);
            }
        }
    };
}

nested!(as_released, "../../0.2/items/nested.rs");
nested!(as_today, concat!(env!("OUT_DIR"), "/0.2/nested.rs"));
