//! Error recovery on tables: the repairs, and that they give an input of the language.

use glush_compiler::machine::recovery;
use glush_compiler::pipeline::Compiled;
use glush_course::run::Run;
use glush_runtime::Error;
use glush_runtime::engines::{MOST_ERRORS, PieceKind, Repaired};
use glush_test_support::{Contextual, Rng};

use crate::harness::{self, arena};

/// What repairs the wrong inputs of `compiled`.
fn repairer<'c>(compiled: &'c Compiled<'static>) -> impl Fn(&[u8]) -> Option<Repaired> + 'c {
    let parser = compiled.parser().unwrap();
    let tables = recovery::build(&compiled.language, &parser, arena());
    move |input| {
        let repaired = parser.repair(tables, input, compiled.machine.check(input).err()?);
        if let Some(pieces) = &repaired.pieces {
            assert_eq!(parser.glr.replay(pieces, &mut ()), Ok(()));
            assert!(pieces.is_sorted_by(|one, next| one.end <= next.start), "{pieces:?}");
        }
        assert!(repaired.errors.is_sorted_by(|one, next| one.offset() < next.offset()));
        Some(repaired)
    }
}

/// `input` with each repair made.
pub fn mended(input: &[u8], errors: &[Error]) -> Vec<u8> {
    let mut text = input.to_vec();
    for repair in errors.iter().rev().filter_map(Error::repair) {
        text.splice(repair.span(), repair.replacement().iter().copied());
    }
    text
}

fn repairs(source: &str, input: &str) -> String {
    let compiled = harness::glush(source);
    let errors = repairer(&compiled)(input.as_bytes()).unwrap().errors;
    let shown = |error: &Error| {
        error
            .repair()
            .map_or(error.message().to_string(), |it| format!("{it} at {}", it.span().start))
    };
    errors.iter().map(shown).collect::<Vec<_>>().join("; ")
}

#[test]
fn the_repairs_of_random_inputs_give_inputs_of_random_grammars() {
    let (mut wrong, mut several) = (0, 0);
    for seed in 0..240 {
        let rng = &mut Rng::new(seed);
        let letters = ["abc", "aé€"][seed as usize % 2];
        let grammar = if seed % 4 == 2 {
            rng.bracket_grammar()
        } else {
            rng.grammar(letters, seed as usize % 3)
        };
        let (mut source, mut gap) = (grammar.to_glush("G"), "");
        if seed % 8 < 4 && !source.contains("r\"") {
            (source, gap) = (source.replacen('{', "{ skip \" \";", 1), " ");
        }
        let compiled = harness::glush(&source);
        let repair = repairer(&compiled);
        for _ in 0..6 {
            let words = [
                rng.likely_word(&grammar, letters, 20),
                rng.word("abé?", 2),
                rng.likely_word(&grammar, letters, 20),
            ];
            let input: String =
                words.concat().chars().map(|letter| format!("{letter}{gap}")).collect();
            let Some(Repaired { pieces, errors }) = repair(input.as_bytes()) else { continue };
            assert_eq!(Some(&errors[0]), compiled.machine.check(input.as_bytes()).err().as_ref());
            assert_eq!(pieces.is_some(), grammar.can_complete(""), "{input:?}\n{source}");
            if pieces.is_some() {
                let text = mended(input.as_bytes(), &errors);
                assert_eq!(compiled.machine.check(&text), Ok(()), "{input:?} {errors:?}\n{source}");
                (wrong, several) = (wrong + 1, several + usize::from(errors.len() > 1));
            }
        }
    }
    assert!(wrong > 500 && several > 20, "{wrong} were wrong, and {several} more than once");
}

#[test]
fn a_contextual_lexer_recovers_too() {
    let mut wrong = 0;
    for seed in 0..200 {
        let rng = &mut Rng::new(seed);
        let grammar = Contextual::random(rng, ["ab+", "a+ "][seed as usize % 2]);
        let compiled = harness::glush(&grammar.to_glush("G"));
        let repair = repairer(&compiled);
        for input in (0..4).map(|_| grammar.likely_input(rng) + "?" + &grammar.likely_input(rng)) {
            let Some(pieces) = repair(input.as_bytes()).unwrap().pieces else { continue };
            let bad = input.find('?').unwrap() as u32;
            assert!(
                pieces
                    .iter()
                    .any(|it| it.kind == PieceKind::Skipped && (it.start..it.end).contains(&bad))
            );
            wrong += 1;
        }
    }
    assert!(wrong > 400, "only {wrong} had a tree");
}

const BLOCKS: &str = r##"pub grammar G {
    skip r"\s+";
    token name = r"[a-z]+";
    token string = r#""([^"\\\n]|\\[n"])*""#;
    left "+";
    block = statement*;
    statement = name "=" e ";" | "if" e "then" block "end";
    e = e "+" e | name | string | name "(" (e ("," e)*)? ")";
}"##;

#[test]
fn the_likeliest_edit_is_chosen() {
    for (input, wanted) in [
        ("a = f(b; c = d;", "insert `)` at 7"),
        ("a = b c = d;", "insert `;` at 5"),
        ("a = f(b c);", "insert `,` at 7"),
        ("a = ;", "insert name at 3"),
        ("a = b b;", "delete `b` at 6"),
        ("a = b; ??? c = d;", "delete `???` at 7"),
        ("if a end b = c; end", "replace `end` with `then` at 5"),
        ("f(a, b) + c then d = e; end", "insert `if` at 0"),
        ("if a then if b then c = f(g(", "insert `)` `)` `;` `end` `end` at 28"),
        (r#"a = "b\qc"; d = e;"#, r#"replace `"b\qc"` with string at 4"#),
        (
            "a = ; b = c; d = e; f = g; h = i; j = k; l = m; n = o; p = q r;",
            "insert name at 3; insert `+` at 60",
        ),
    ] {
        assert_eq!(repairs(BLOCKS, input), wanted, "{input}");
    }
}

#[test]
fn mistakes_that_lie_close_together_get_an_error_each() {
    assert_eq!(repairs(BLOCKS, "a = ; b = ; c = d;"), "insert name at 3; insert name at 9");
    assert_eq!(repairs(BLOCKS, "a = b ? ; c = f(d; e = g;"), "delete `?` at 6; insert `)` at 17");
    assert_eq!(
        repairs(r#"pub grammar G { s = "(" s ")" s | "a" s | ""; }"#, "a?a?a?a").split(';').count(),
        3
    );
    let letters = r#"pub grammar G { s = ("(" r"[a-z]" ")")*; }"#;
    assert_eq!(repairs(letters, "(a)(é€b)(c)<>(d)"), "delete `é€` at 4; delete `<>` at 14");
}

#[test]
fn a_repair_does_not_hide_a_later_mistake_in_a_string() {
    let tokens = r#"pub grammar G {
        skip " "; token name = r"[a-z]+"; token quote = "'" -> push Text;
        mode Text { token text = r"[^']+"; token quote = "'" -> pop; }
        s = (name "=" (name | quote text* quote) ";")*; }"#;
    let input = format!("a = ; {} b = ;", "c = d; ".repeat(9));
    assert_eq!(repairs(tokens, &input), "insert name at 3; insert name at 73");
    let letters = r#"pub grammar G { v = "[" (v ("," v)*)? "]" | r"[0-9]" | r"'[^']*'"; }"#;
    let input = format!("[1,,{}2,,3]", "[4],".repeat(20));
    assert_eq!(repairs(letters, &input).split(';').count(), 2);
    assert!(!repairs(letters, &input).contains('\''));
}

#[test]
fn json_from_its_abnf_gets_the_commas_that_it_lacks() {
    let json = include_str!("../../../examples/grammars/json.abnf");
    let compiled = harness::text("abnf", json, None).unwrap();
    for (input, wanted) in [
        ("[1 2, 3 4, 5 6]", "[1 ,2, 3 ,4, 5 ,6]"),
        (r#"{"a":1 "b":2 "c":3}"#, r#"{"a":1 ,"b":2 ,"c":3}"#),
        ("[1,,2,3,,4,5,,6]", "[1,2,3,4,5,6]"),
    ] {
        let errors = repairer(&compiled)(input.as_bytes()).unwrap().errors;
        assert_eq!(String::from_utf8_lossy(&mended(input.as_bytes(), &errors)), wanted);
    }
}

#[test]
fn a_blank_is_written_only_between_tokens_that_would_run_together() {
    let source = r#"pub grammar G { skip " "; token n = r"[a-z]+";
        s = (p ";")*; p = n (~ "." ~ n)* | "@" ~ n | "if" n n; }"#;
    let compiled = harness::glush(source);
    for (input, wanted) in [("@;", "@a;"), ("a..c;", "a.c;"), ("if b;", "if b a;")] {
        let errors = repairer(&compiled)(input.as_bytes()).unwrap().errors;
        assert_eq!(String::from_utf8_lossy(&mended(input.as_bytes(), &errors)), wanted);
    }
}

#[test]
fn with_no_lexer_a_run_of_letters_counts_as_a_token() {
    let source = r#"pub grammar G { v = "[" (v ("," v)*)? "]" | r"[0-9]+\.[0-9]+" | r"'[^']*'"; }"#;
    let rest = "[1.5,2.5],".repeat(9);
    assert_eq!(repairs(source, "[1.5,[]'a','b''c']"), "insert `,` at 7; insert `,` at 14");
    // A quote would make a string of all the rest, and so fail only at the end.
    assert_eq!(
        repairs(source, &format!("[1.5,unknown words,{rest}1.5]")),
        "delete `unknown words,` at 5"
    );
}

#[test]
fn modes_and_layout_follow_a_repair() {
    let modes = r#"pub grammar G {
        skip " "; token name = r"[a-z]+"; token quote = "'" -> push Text; token close = "}" -> pop;
        mode Text { token text = r"[^'{]+"; token hole = "{" -> push Default; token quote = "'" -> pop; }
        s = (e ";")*; e = name | quote (text | hole e close)* quote; }"#;
    assert_eq!(repairs(modes, "'a {b ! c'; d; e;"), "insert close at 5");
    let braces = r#"pub grammar G { skip " "; token n = "n";
        token open = "{" -> push Default; token close = "}" -> pop; s = (n | open s close)*; }"#;
    assert_eq!(repairs(braces, "n } n {n} n"), "insert open at 1");
    let layout = r#"pub grammar G {
        skip " "; layout newline indent dedent, except "(" ")"; token name = r"[a-z]+";
        s = line*; line = name ("(" name ")")? newline | name ":" newline indent line+ dedent; }"#;
    assert_eq!(repairs(layout, "a:\n  b(c\n  d\ne\n"), "insert `)` at 8");
    assert_eq!(repairs(layout, "a\n  b\n  c\nd\n"), "delete `  ` at 2");
    assert_eq!(
        repairs(layout, "a:\n    b\n  c\n  d\ne\n"),
        "the indentation matches no outer level"
    );
}

/// Each would take minutes if it were quadratic.
#[test]
fn recovery_ends_on_any_input() {
    let compiled = harness::glush(BLOCKS);
    let (repair, rng) = (repairer(&compiled), &mut Rng::new(0));
    let noise: Vec<u8> = (0..100_000).map(|_| rng.below(256) as u8).collect();
    let unclosed = format!("a = {}", "f(".repeat(50_000));
    for input in [&noise, unclosed.as_bytes(), &[b'('; 100_000]] {
        let Repaired { pieces, errors } = repair(input).unwrap();
        assert!(pieces.is_some() && errors.len() <= MOST_ERRORS);
        assert_eq!(compiled.machine.check(&mended(input, &errors)), Ok(()));
    }
    let many = "a = b; c = d; e = f; g = h; i = j; k = l; m = n; o = ;\n".repeat(150);
    let Repaired { pieces, errors } = repair(many.as_bytes()).unwrap();
    let rest = pieces.unwrap().into_iter().find(|it| it.kind == PieceKind::Skipped).unwrap();
    assert_eq!((errors.len(), rest.end as usize), (MOST_ERRORS, many.len() - 1));
}
