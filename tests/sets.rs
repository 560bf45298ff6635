//! Sets of patterns and `find_in`, as users write them.
#![cfg(feature = "std")]

use std::collections::HashSet;
use std::io::{BufReader, Cursor};

use glush::Set;

glush::grammar! {
    #[glush(set)]
    pub enum Finding { Key = r"\bAKIA[A-Z0-7]{16}\b", Number = r"[0-9]+", Warning = r"(?i)^warn" }

    #[glush(set, bytes)]
    #[derive(PartialOrd, Ord)]
    enum Magic { Png = r"^\x89PNG", Zeros = r"(\x00){2,}", Hidden = r"\x00\x00", Empty = r"$" }

    Quoted = r#""[^"]*""#;
    grammar Version { version = number ("." number)+; number = r"[0-9]+"; }
}

const LINE: &str = "WARN 7 AKIAABCDEFGH01234567";

#[test]
fn a_set_has_the_variants_that_match() {
    use Finding::{Key, Number, Warning};
    let all = Finding::matches(LINE);
    assert_eq!(Vec::from_iter(all), [Key, Number, Warning]);
    assert_eq!(Vec::from_iter(all.iter().rev()), [Warning, Number, Key]);
    let some = Finding::matches(String::from("no warning 2"));
    assert!(
        some.contains(Number) && !some.contains(Warning) && some.len() == 1 && !some.is_empty()
    );
    assert_eq!(format!("{:?}", all - some), "{Key, Warning}");
    assert_eq!((all & some, all | some), (Set::from([Number]), all));
    assert_eq!(HashSet::from([Finding::matches(b"\xFF"), Set::default()]).len(), 1);
    assert!(Finding::is_match("1") && !Finding::is_match("a warning"));

    let mut own = Set::new();
    assert!(own.insert(Key) && !own.insert(Key) && own.remove(Key) && !own.remove(Key));
    assert_eq!(size_of_val(&own), 8);
}

#[test]
fn each_match_has_its_variant() {
    let found: Vec<_> =
        Finding::find_iter(LINE).map(|it| (it.token(), it.span(), it.text())).collect();
    let expected = [
        (Finding::Warning, 0..4, "WARN"),
        (Finding::Number, 5..6, "7"),
        (Finding::Key, 7..27, &LINE[7..]),
    ];
    assert_eq!(found, expected);
    assert_eq!(Finding::find_at(LINE, 8).unwrap().text(), "01234567");
    assert_eq!(Finding::find(b"\xFF12").unwrap().text(), b"12");

    let read = Finding::find_in(BufReader::with_capacity(1, LINE.as_bytes())).map(Result::unwrap);
    let read: Vec<_> = read.collect();
    assert!(read.iter().map(|it| (it.token(), it.span(), it.to_str().unwrap())).eq(expected));
}

#[test]
fn a_hidden_variant_matches_but_is_never_found() {
    let text = b"\x89PNG\0\0\0!";
    assert_eq!(Magic::matches(text).len(), 4);
    assert!(Magic::find_iter(text).map(|it| it.token()).eq([
        Magic::Png,
        Magic::Zeros,
        Magic::Empty
    ]));
}

#[test]
fn items_and_grammars_search_in_readers() {
    let long = format!("\"{}\"", "é\n".repeat(50_000));
    let found = Quoted.find_in(Cursor::new(format!("a \"b\" {long} \"")));
    let texts: Vec<_> = found.map(|it| it.unwrap().text().to_vec()).collect();
    assert_eq!(texts, [b"\"b\"", long.as_bytes()]);
    let version = Version.find_in(&b"from 1.20.3 on"[..]).next().unwrap().unwrap();
    assert_eq!((version.span(), version.text()), (5..11, &b"1.20.3"[..]));
}
