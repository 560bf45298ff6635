//! `complete` on tables: what can stand at a cursor.

use glush_compiler::machine::recovery;
use glush_runtime::Completions;
use glush_test_support::{Contextual, Rng};

use crate::harness::{self, arena};

fn completer(source: &str) -> impl Fn(&str, usize) -> Completions + use<> {
    let compiled = harness::glush(source);
    let parser = compiled.parser().unwrap();
    let tables = recovery::build(&compiled.language, &parser, arena());
    move |input, offset| parser.complete(tables, input, offset)
}

/// The cursor is at `|`. Each name is followed by the text that it would replace, and `$` is the end.
fn assert_offers(source: &str, cases: &[(&str, &str)]) {
    let complete = completer(source);
    let offers = |marked: &str| {
        let input = marked.replace('|', "");
        let found = complete(&input, marked.find('|').unwrap());
        let items = found.iter().map(|it| match &input[it.span()] {
            "" => it.name().replace('"', ""),
            typed => format!("{}/{typed}", it.name().replace('"', "")),
        });
        let mut items: Vec<_> = items.chain(found.allows_end().then(|| "$".into())).collect();
        items.sort();
        items.join(" ")
    };
    let found: Vec<_> = cases.iter().map(|it| (it.0, offers(it.0), it.1)).collect();
    let wrong: Vec<_> = found.iter().filter(|it| it.1 != it.2).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn after_a_viable_prefix_it_is_the_naive_set() {
    let (mut viable, mut words) = (0, 0);
    for seed in 0..200 {
        let rng = &mut Rng::new(seed);
        let grammar = rng.grammar("abc", seed as usize % 3);
        let source = grammar.to_glush("G");
        let by_letters = completer(&source);
        // Keywords that start alike, and an operator.
        let texts = [('a', "do"), ('b', "done"), ('c', "<=")];
        let text_of = |letter| texts.iter().find(|it| it.0 == letter).unwrap().1;
        let lexed = texts.iter().fold(source.replacen('{', "{ skip \" \";", 1), |all, it| {
            all.replace(&format!("'{}'", it.0), &format!("\"{}\"", it.1))
        });
        let by_tokens = (!source.contains("r\"")).then(|| completer(&lexed));
        let word = rng.likely_word(&grammar, "abc", 8);
        for prefix in (0..=word.len()).map(|at| &word[..at]).filter(|it| grammar.can_complete(it)) {
            let can_come = |letter: &char| grammar.can_complete(&format!("{prefix}{letter}"));
            let next: String = "abc".chars().filter(can_come).collect();
            let found = by_letters(&word, prefix.len());
            assert_eq!(found.ranges().flatten().collect::<String>(), next, "{prefix}\n{source}");
            assert_eq!(found.allows_end(), grammar.accepts(prefix), "{prefix}\n{source}");
            assert!(found.iter().all(|it| grammar.accepts(it.name())), "{found:?}\n{source}");
            words += found.len();
            let Some(complete) = &by_tokens else { continue };
            let before: String = prefix.chars().map(|it| format!("{} ", text_of(it))).collect();
            // Text that starts no token is an error, and is repaired.
            for typed in ["", "d", "do", "don", "<"].into_iter().filter(|it| lexed.contains(it)) {
                let found = complete(&format!("{before}{typed}"), usize::MAX);
                let mut literals: Vec<_> = found.iter().map(|it| it.literal().unwrap()).collect();
                literals.sort_by_key(|&text| texts.iter().position(|it| it.1 == text));
                let wanted: Vec<_> =
                    next.chars().map(text_of).filter(|it| it.starts_with(typed)).collect();
                assert_eq!(literals, wanted, "{before}{typed}\n{lexed}");
                assert!(!typed.is_empty() || found.allows_end() == grammar.accepts(prefix));
            }
            viable += 1;
        }
    }
    assert!(
        viable > 100 && words > 20,
        "{viable} prefixes had tokens, and there were {words} words"
    );
}

#[test]
fn each_token_of_a_contextual_sentence_is_offered_wherever_it_is_cut() {
    let mut cuts = 0;
    for seed in 0..120 {
        let rng = &mut Rng::new(seed);
        let grammar = Contextual::random(rng, ["ab+", "a+ "][seed as usize % 2]);
        let source = grammar.to_glush("G");
        let complete = completer(&source);
        for _ in 0..4 {
            let input = grammar.likely_input(rng);
            let pieces = grammar.lex(&input);
            assert!(
                pieces.is_err() || complete(&input, input.len()).allows_end(),
                "{input:?}\n{source}"
            );
            // Cut short, a later token may be lexed as a part of an earlier one.
            for &(token, start, end) in pieces.iter().flatten().take(1).filter(|it| it.1 == 0) {
                for cursor in start..end {
                    let found = complete(&input, cursor);
                    let is_it =
                        |name: &str, span| name == format!("t{token}") && span == (start..cursor);
                    assert!(
                        found.iter().any(|it| is_it(it.name(), it.span())),
                        "{input:?} {cursor}\n{source}"
                    );
                    cuts += 1;
                }
            }
            let broken = format!("{input}?{input}");
            let cursor = rng.below(broken.len() + 1);
            assert!(complete(&broken, cursor).iter().all(|it| it.span().end == cursor));
        }
    }
    assert!(cuts > 50, "only {cuts} cuts");
}

const LOOPS: &str = r##"pub grammar G {
    skip r"\s+" | r"#[^\n]*" | r"/\*[^*]*\*/";
    token name = r"[a-zé]+";
    token number = r"[0-9]+(\.[0-9]+)?";
    #[label = "a string"]
    token string = r#"'[^'\n]*'"#;
    s = statement*;
    statement = name "=" e ";" | "while" e "do" s "end";
    e = atom (("<" | "<=" | "/" | "..") atom)?;
    atom = name | number | string | "(" e ")";
}"##;

#[test]
fn a_half_typed_token_narrows_it() {
    let cases = [
        ("|", "$ name while"),
        ("whi|", "name/whi while/whi"),
        ("while|", "name/while while/while"),
        ("wh|ile a do end", "name/wh while/wh"),
        ("a = fo|o;", "name/fo"),
        ("a = é|", "name/é"),
        ("while a d|", "do/d"),
        ("while a x|", ""),
        ("while a |", ".. / < <= do"),
        ("a = b <|", "( <=/< name number string"),
        ("a = b /|", "( name number string"),
        ("a = (|", "( name number string"),
        ("a = b;|", "$ name while"),
        ("a = 'b c|", "string/'b c"),
        ("a 'b c|", ""),
        ("a = 'b'|", ".. / ; < <="),
        ("a = 1.|", "../. number/1."),
        ("a = b; # whi|", "$"),
        ("a = b; #|", "$"),
        ("a = b; # c\n|", "$ name while"),
        ("a = b /* c |", ""),
        ("a = b; /* c */|", "$ name while"),
    ];
    assert_offers(LOOPS, &cases);
    assert_offers(&format!("#[glush(contextual)] {LOOPS}"), &cases);
}

#[test]
fn earlier_errors_are_repaired() {
    let cases = [
        ("a = ; whi|", "name/whi while/whi"),
        ("a = (b; while c d|", "do/d"),
        ("while a do b = ??? c; e|", "end/e name/e"),
        ("a = 'b\n; c = d; |", "$ name while"),
        ("a = b; ? ? ? ? ? ? ? ? wh|", "name/wh while/wh"),
    ];
    assert_offers(LOOPS, &cases);
    assert_offers(&format!("#[glush(contextual)] {LOOPS}"), &cases);
}

#[test]
fn an_item_has_its_text_and_label_and_any_offset_will_do() {
    let complete = completer(LOOPS);
    let found = complete("a = ", 99);
    let of = |name| {
        found.iter().find(|it| it.name() == name).map(|it| (it.literal(), it.label(), it.span()))
    };
    assert_eq!(of("string"), Some((None, Some("a string"), 4..4)));
    assert_eq!(of("\"(\""), Some((Some("("), None, 4..4)));
    assert_eq!(complete("a = é", 5), found);
}

#[test]
fn only_the_tokens_of_the_present_mode_are_offered() {
    let modes = r#"pub grammar G {
        skip " "; token name = r"[a-z]+"; token quote = "'" -> push Text; token close = "}" -> pop;
        token tag = "<" -> more, push Tag;
        mode Text { token text = r"[^'{]+"; token hole = "{" -> push Default; token quote = "'" -> pop; }
        mode Tag { token label = r"[a-z]*>" -> pop; }
        s = e ("!" ~ name)?; e = name | label | quote (text | hole e close)* quote; }"#;
    assert_offers(
        modes,
        &[
            ("|", "label name quote"),
            ("'|", "hole quote text"),
            ("'a |", "hole quote text text/a "),
            ("'a {b|", "name/b"),
            ("'a {b |", "close"),
            ("<|", "label/<"),
            ("<ab|", "label/<ab"),
            ("a !|", "name"),
            ("a ! |", ""),
        ],
    );
    let nested = r#"pub grammar G {
        token comment = "(*" (comment | r"[a-z ]")* "*)"; skip " " | comment; s = ("(" | "*" | "if")*; }"#;
    assert_offers(
        nested,
        &[("(* a (* b *) i|", ""), ("(* a *) i|", "if/i"), ("(* a *)if|", "$ if/if")],
    );
}

#[test]
fn the_typed_indentation_opens_and_closes_blocks() {
    let layout = r##"pub grammar G {
        skip " " | r"#[^\n]*"; layout newline indent dedent, except "(" ")"; token name = r"[a-z]+";
        s = line*; block = ":" newline indent line+ dedent;
        line = name ("(" name ")")? newline | "if" block ("else" block)?; }"##;
    let cases = [
        ("a |", "$ ( newline"),
        ("a (\n |", "name"),
        ("if:|", "newline"),
        ("if:\n|", "indent"),
        ("if:\n  |", "if name"),
        ("if:\n  i|", "$ if/i name/i"),
        ("if:\n  a\n  |", "$ if name"),
        ("if:\n  a\n|", "$ else if name"),
        ("if:\n  a\nel|", "$ else/el name/el"),
        ("if:\n  a\n  el|", "$ name/el"),
        ("if:\n  if:\n    a\n  el|", "$ else/el name/el"),
        ("if:\n  a\n |", "$"),
        ("if:\n  a\n# el|", "$"),
        ("if:\n  a(b\n  c\n  d\nel|", "$ else/el name/el"),
    ];
    assert_offers(layout, &cases);
    assert_offers(&format!("#[glush(contextual)] {layout}"), &cases);
}

#[test]
fn with_no_lexer_a_few_words_are_spelled_out() {
    let values = r#"pub grammar G {
        v = "true" | "try" | r"(?i)null" | r"[0-9]+" | "'" r"[a-z]*" "'" | "[" v ("," v)* "]"; }"#;
    assert_offers(
        values,
        &[
            ("[|", "null true try"),
            ("[tr|", "true/tr try/tr"),
            ("[NU|", "NULL/NU"),
            ("[1|", ""),
            ("['a|", ""),
            ("true|", "$"),
            ("[1,,2,n|", "null/n"),
        ],
    );
    assert!(completer(values)("[tr", 3).ranges().eq(['u'..='u', 'y'..='y']));
}

/// Each would take minutes if it were quadratic.
#[test]
fn it_is_linear_where_every_token_could_reach_the_cursor() {
    for options in ["", "#[glush(contextual)]"] {
        let source =
            format!(r#"{options} pub grammar G {{ token long = r"\+*!"; s = ("+" | long)*; }}"#);
        let found = completer(&source)(&"+".repeat(100_000), usize::MAX);
        assert!(found.allows_end() && found.len() < 200 && found[0].span() == (0..100_000));
    }
}
