//! `prefix`, and the methods that give a prefix's value, through the macros.

use glush::{ErrorKind, EvaluateError};

glush::regular! {
    Number = r"[0-9]+(\.[0-9]+)?";
    #[glush(engine = "nfa", methods(prefix))]
    Word = r"(éa)*";
}

glush::grammar! {
    #[glush(depth = 2)]
    grammar Lists { lists = list+; list = "[" list* "]"; }

    #[glush(nodes(key, value))]
    grammar Pair { pair = key ("=" value)?; key = r"[a-z]+"; value = r"[0-9]+"; }

    grammar Sum {
        skip " ";
        token number = r"[0-9]+";
        error std::num::ParseIntError;
        sum -> u8 = a:sum "+" b:number => { a + b.parse::<u8>()? } | a:number => { a.parse()? };
    }

    grammar Count {
        context seen: usize;
        pairs = pair+;
        pair = "ab" => { *seen += 1 };
    }

    #[glush(bytes)]
    grammar Octet { octet = r"(?s-u:.)"; }
}

#[test]
fn the_longest_prefix_may_end_before_the_engine_stops() {
    assert_eq!(Number.prefix("12.5x"), Ok(4));
    assert_eq!(Number.prefix("12.x"), Ok(2));
    assert_eq!(Word.prefix("éaé"), Ok(3));
    assert_eq!(Word.prefix("x"), Ok(0));
    assert_eq!(Lists.prefix("[][[]"), Ok(2));
}

#[test]
fn with_no_prefix_the_error_is_that_of_check() {
    assert_eq!(Lists.prefix("[[").unwrap_err().kind(), ErrorKind::Incomplete);
    assert_eq!(Number.prefix("x").err(), Number.check("x").err());
    assert_eq!(Sum.prefix(" + 1").err(), Sum.check(" + 1").err());
}

#[test]
fn a_limit_is_no_shorter_answer() {
    assert_eq!(Lists.prefix("[][[[[[]]]]]").unwrap_err().kind(), ErrorKind::Limit);
    let mut stream = Lists.stream().with_prefix();
    assert_eq!(stream.feed("[][[[[[]]]]]").err(), stream.prefix().err());
    assert_eq!(stream.prefix().unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn a_stream_keeps_a_prefix_that_ends_inside_an_earlier_piece() {
    fn last(item: impl glush::Recognizer, pieces: &[&str]) -> Result<usize, glush::Error> {
        let mut stream = item.stream().with_prefix();
        assert!(pieces.iter().try_for_each(|piece| stream.feed(piece)).is_err());
        stream.prefix()
    }
    assert_eq!(last(Number, &["1", "2.", "x"]), Ok(2));
    assert_eq!(last(Lists, &["[][", "[]", "x"]), Ok(2));
    assert_eq!(last(Sum, &["1 + 2", "3 +", " )"]), Ok(7));
    assert_eq!(last(Lists, &["[", "x"]), Lists.prefix("[x"));
}

#[test]
fn values_come_with_the_rest() {
    assert_eq!(Lists.parse_prefix("[[]][").unwrap().1, "[");
    assert_eq!(Lists.parse_prefix(b"[]\xff").unwrap().1, b"\xff");
    let (pair, rest) = Pair.fields_prefix("a=;").unwrap();
    assert_eq!((pair.key, pair.value, rest), ("a", None, "=;"));
    assert_eq!(Sum.evaluate_prefix("1 + 2 + )"), Ok((3, "+ )")));
    assert!(matches!(Sum.evaluate_prefix("256)"), Err(EvaluateError::Action { .. })));
    let mut seen = 0;
    assert_eq!(Count.evaluate_prefix_with("ababa", &mut seen), Ok(((), "a")));
    assert_eq!(seen, 2);
}

#[test]
fn a_string_is_not_cut_inside_a_character() {
    assert_eq!(Octet.prefix("é"), Ok(1));
    assert!(Octet.parse_prefix("é").is_err());
    assert_eq!(Octet.parse_prefix("é".as_bytes()).unwrap().1, b"\xa9");
}
