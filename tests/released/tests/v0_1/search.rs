//! Searches and their groups, against the `regex` crate.

use regex::bytes::Regex;

use crate::pattern;

items!("search.rs");

const TEXT: &str = "Sherlock's cat é\nbird@dog 0123456789abcdef01234 on 2024-05-17 or 2025-01, abcd <é-b-c>\n\
                    baabababababababbbbabc aababababababbac me@ 12 café é 😀 at";

fn texts() -> [String; 4] {
    let filler = "NO. ".repeat(500);
    [String::new(), filler.clone(), TEXT.to_owned(), format!("{filler}{TEXT}\n").repeat(4)]
}

macro_rules! cases {
    ($($test:ident: $item:ident;)*) => {$(
        #[test]
        fn $test() {
            let file = include_str!("../../0.1/items/search.glush");
            let oracle = Regex::new(pattern(file, stringify!($item))).unwrap();
            assert!(oracle.is_match(TEXT.as_bytes()));
            for text in texts() {
                // Unlike Glush, the oracle finds empty matches inside a character.
                let text = if oracle.is_match(b"") { text.replace(['é', '😀'], "") } else { text };
                let text = text.as_bytes();
                assert_eq!($item.is_match(text), oracle.is_match(text));
                assert_eq!($item.find(text).map(|it| it.span()), oracle.find(text).map(|it| it.range()));
                let spans = $item.find_iter(text).map(|it| it.span());
                assert!(spans.eq(oracle.find_iter(text).map(|it| it.range())));
                assert!($item.split(text).eq(oracle.split(text)));
                for number in 0..oracle.captures_len() {
                    let ours = $item.captures_iter(text).map(|it| Some(it.get(number)?.span()));
                    assert!(ours.eq(oracle.captures_iter(text).map(|it| Some(it.get(number)?.range()))));
                }
                assert_eq!($item.replace_all(text, b"<$0>"), oracle.replace_all(text, b"<$0>"));
            }
        }
    )*};
}

cases! {
    one_byte: RareByte;
    literal: Literal;
    alternatives: Animals;
    run: Digits;
    piece_after_a_lead: Mail;
    groups_in_one_pass: Date;
    groups_with_choices: Choices;
    groups_by_backtracking: Greedy;
    assertions: Words;
    empty_matches: Maybe;
    dfa_from_each_start: Far;
    threads: Threads;
    built_for_size: Tiny;
    octets: High;
}

#[test]
fn groups_are_fields() {
    let first: DateCaptures = Date.captures(TEXT).unwrap();
    assert_eq!((first.year, first.month, first.day), ("2024", "05", Some("17")));
    assert_eq!((first.whole().text(), &first[2]), ("2024-05-17", "05"));
    assert_eq!(first.name("day").unwrap().end(), first.whole().end());
    assert_eq!(Date.find_at(TEXT, first.whole().end()).unwrap().text(), "2025-01");
    assert_eq!(Mail.replace("a@b c@d", "$host!${user}"), "b!a c@d");
    assert_eq!(Mail.replace_all("a@b c@d", |it: &MailCaptures| it.host.to_owned()), "b d");
    assert_eq!(Mail.replace_all_with("a@b c@d", |it| it.user), "a c");
}

#[test]
fn a_boolean_item_takes_the_longest_match() {
    let found: Vec<_> = Name.find_iter("iffy taxi if").map(|it| it.text()).collect();
    assert_eq!(found, ["iffy", "ta", "i", "i", "f"]);
    assert!(TinyName.find_iter("iffy if").map(|it| it.text()).eq(["iffy", "i", "f"]));
    assert!(Name.accepts("iffy") && !Name.accepts("else"));
}

#[test]
fn each_kind_of_string_is_an_input() {
    use std::borrow::Cow;
    macro_rules! each {
        ($($input:expr),*) => { $(assert_eq!(RareByte.find(&$input).unwrap().start(), 1);)* };
    }
    each!("a@", String::from("a@"), Box::<str>::from("a@"), Cow::from("a@"));
    each!(*b"a@", b"a@"[..], b"a@".to_vec(), Box::<[u8]>::from(*b"a@"), Cow::from(&b"a@"[..]));
}
