//! `pda`, `glr` and `cyk`, and trees.

use glush::{ErrorKind, Visit};

use crate::error_at;

items!("grammars.rs");

/// The span of each child of the root.
macro_rules! children {
    ($item:ident, $input:expr) => {
        $item.parse($input).unwrap().children().map(|node| node.span()).collect::<Vec<_>>()
    };
}

#[test]
fn a_regular_grammar_has_a_tree() {
    let tree = Pair.parse("ab=c").unwrap();
    let nodes: Vec<_> = tree.nodes().map(|node| (node.rule(), node.text())).collect();
    assert_eq!(nodes, [(PairRule::Pair, "ab=c"), (PairRule::Word, "ab"), (PairRule::Word, "c")]);
    assert_eq!((PairRule::Word.name(), &*PairRule::Pair.to_string()), ("word", "pair"));
    assert_eq!(tree.walk().filter(|visit| matches!(visit, Visit::Leave(_))).count(), 3);
    assert_eq!(Pair.parse(b"ab=").unwrap_err(), Pair.check("ab=").unwrap_err());
}

#[test]
fn a_pda_as_code_takes_long_and_deep_input() {
    let entry = format!("[null,  'α',\"{}\",{}]", "aé€".repeat(30), "7".repeat(50));
    let long = format!("[{}]", vec![entry; 60].join(", "));
    assert_eq!(error_at(&Nested, &long), None);
    assert_eq!(error_at(&Nested, long.clone() + "]"), Some(long.len()));
    assert_eq!(error_at(&Nested, "[".repeat(3_000) + &"]".repeat(3_000)), None);
    assert_eq!((error_at(&Nested, "[nul]"), error_at(&Nested, "'γ'")), (Some(4), Some(1)));
    let tree = Nested.parse(&long).unwrap();
    assert_eq!(tree.nodes().filter(|node| node.rule() == NestedRule::Text).count(), 60);
    const { assert!(Nested.accepts_const(b"[[1], null]")) };
}

#[test]
fn a_pda_and_a_parser_run_on_tables() {
    assert_eq!(error_at(&SmallDyck, "(()())".repeat(1_000)), None);
    assert_eq!(error_at(&SmallDyck, "(()))"), Some(4));
    assert_eq!(children!(SmallDyck, "(())()"), [1..3, 4..6]);
}

#[test]
fn glr_forks() {
    let long = "aaé".repeat(60) + &"éaa".repeat(60);
    assert_eq!(error_at(&Mirror, &long), None);
    assert_eq!((error_at(&Mirror, "aé"), error_at(&Mirror, "aab")), (Some(3), Some(2)));
    assert_eq!(Mirror.parse(&long).unwrap().node_count(), 181);
    assert_eq!(error_at(&Cyclic, "a".to_owned() + &"b".repeat(100)), None);
    assert_eq!(children!(Cyclic, "abb"), [0..0, 0..2]);
    assert_eq!(Limited.check("a".repeat(2_000)).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(["x", "aaaa", "aa"].map(|word| error_at(&Either, word)), [None, None, Some(2)]);
}

#[test]
fn cyk_decides_letters_and_tokens() {
    assert_eq!((error_at(&Balanced, ""), error_at(&Balanced, "abb")), (None, Some(3)));
    assert!(Balanced.accepts("abba".repeat(40)) && !Balanced.accepts("abba".repeat(40) + "b"));
    assert!(Ambiguous.accepts("1 + ".repeat(70) + "2"));
    assert_eq!(error_at(&Ambiguous, "1 + 2 3"), Some(6));
    assert_eq!(Ambiguous.check("1 +").unwrap_err().expected().tokens().collect::<Vec<_>>(), ["n"]);
    assert_eq!(children!(Ambiguous, "1+2+3"), [0..3, 4..5]);
}

#[test]
fn yacc_shifts_first() {
    assert_eq!(children!(Dangling, "IF IF GO ELSE GO"), [0..2, 3..16]);
    assert_eq!(error_at(&Dangling, "IF GO ELSE ".repeat(100) + "GO"), None);
    assert_eq!(error_at(&Dangling, "GO ELSE"), Some(3));
}

#[test]
fn glr_reads_compressed_tables() {
    let word: String = ('\u{100}'..'\u{164}').collect();
    assert_eq!(error_at(&Chain, [&*word; 30].join(",")), None);
    assert_eq!(error_at(&Chain, word.replace('\u{132}', "")), Some(100));
    assert!(Chain.check(&word[..100]).unwrap_err().expected().ranges().eq(['\u{132}'..='\u{132}']));
}
