//! The traits that the public types promise. That this compiles is most of the test.

use std::collections::HashSet;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::iter::FusedIterator;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::rc::Rc;
use std::sync::Arc;

use glush::{Recognizer, StreamOf};

glush::grammar! {
    Date = r"(?<year>[0-9]{4})(?:-(?<month>[0-9]{2}))?";
    Digits = r"([0-9])+";
    #[glush(engine = "nfa")]
    Bits = r"[01]*1[01]";
    enum Token { Word = r"[a-z]+" }
    grammar Nest { s = "(" s* ")"; }
    #[glush(depth = 4)]
    grammar Shallow { s = "(" s* ")"; }
    grammar Mirror { s = "a" s "a" | "b" s "b" | ""; }
    #[glush(engine = "cyk")]
    grammar Dense { s = s s | "a"; }
    grammar Octet {
        skip " ";
        error std::num::ParseIntError;
        s -> u8 = digits:r"[0-9]+" => { digits.parse()? };
    }
}

/// Its `Debug` must be fit to read, and so show no table.
#[track_caller]
fn value(value: &(impl Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe)) {
    let shown = format!("{value:?}");
    assert!((1..500).contains(&shown.len()), "{shown}");
}

#[track_caller]
fn comparable<T>(it: &T)
where
    T: Clone + Debug + Eq + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe,
{
    value(it);
    assert_eq!(*it, it.clone());
}

fn key<T: Copy + Debug + Eq + Hash + Send + Sync>(it: T) {
    assert_eq!(HashSet::from([it, it]).len(), 1);
}

#[track_caller]
fn error(it: &(impl core::error::Error + Clone + Eq + Send + Sync)) {
    assert!(it.to_string().starts_with("line 1, column ") && *it == it.clone());
}

#[track_caller]
fn iterator(mut it: impl FusedIterator<Item: Debug + Send + Sync> + Clone + Debug + Send + Sync) {
    assert!((1..500).contains(&format!("{it:?}").len()));
    let count = it.clone().count();
    assert!(count > 0 && it.by_ref().count() == count);
    assert!(it.next().is_none() && it.next().is_none());
}

fn item<R: Recognizer + Copy + Debug + Default + Eq + Hash + Send + Sync + 'static>(it: R) {
    fn kept(_: impl Clone + Debug + Send + Sync) {}
    key(it);
    assert_eq!(size_of::<R>(), 0);
    let stream: StreamOf<R> = it.stream();
    assert_eq!(stream.is_complete(), it.accepts(""));
    kept(stream);
}

#[test]
fn items_and_their_streams() {
    macro_rules! each {
        ($($item:ident)*) => { $(item($item); value(&$item.stream());)* };
    }
    each!(Date Bits Nest Shallow Mirror Dense Octet);
    key(Token::Word);
    key(NestRule::S);
    let _: &dyn Display = &NestRule::S.max(NestRule::S);
}

#[test]
fn errors() {
    let wrong = Date.check("20x").unwrap_err();
    let bad_text = Token::lex("?").next().unwrap().unwrap_err();
    let failed = Octet.evaluate("256").unwrap_err();
    error(&wrong);
    error(&bad_text);
    error(&failed);
    comparable(&wrong);
    comparable(wrong.expected());
    key(wrong.kind());
    key(wrong.found());
    let _: [Box<dyn core::error::Error + Send + Sync>; 3] =
        [wrong.into(), bad_text.into(), failed.into()];
}

#[test]
fn results() {
    comparable(&Date.find("2024").unwrap());
    comparable(&Date.find(b"2024").unwrap());
    comparable(&Date.captures("2024").unwrap());
    comparable(&Digits.captures(b"2024").unwrap());
    comparable(&Token::lex("a").next().unwrap().unwrap());
    let tree = Nest.parse("(())").unwrap();
    comparable(&tree);
    comparable(&tree.walk().next().unwrap());
    key(tree.root());
    assert_ne!(Date.captures("2024"), Date.captures("2025"));
    assert_ne!(tree.walk().next(), tree.walk().last());
}

#[test]
fn iterators() {
    iterator(Date.find_iter("2024 2025"));
    iterator(Date.split(b"a2024b"));
    iterator(Date.captures_iter("2024 2025"));
    iterator(Date.captures("2024").unwrap().iter());
    iterator(Token::lex("a?"));
    let tree = Nest.parse("(())").unwrap();
    iterator(tree.children());
    iterator(tree.nodes());
    iterator(tree.walk());
    iterator(Date.stream().expected().ranges());
    iterator(Date.stream().expected().iter());
    iterator(Octet.stream().expected().tokens());
}

#[test]
fn inputs() {
    let (shared, atomic) = (Rc::<str>::from("a 2024"), Arc::<[u8]>::from(&b"a 2024"[..]));
    assert_eq!(Date.find(&shared).unwrap().text(), "2024");
    assert_eq!(Date.find(&atomic).unwrap().text(), b"2024");
    assert_eq!(Date.find(&&mut String::from("a 2024")).unwrap().start(), 2);
}
