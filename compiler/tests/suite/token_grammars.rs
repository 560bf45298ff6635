//! Grammars over tokens, on tables: verdicts, errors, streams and facts.

use glush_compiler::machine::glr::Terminals;
use glush_compiler::pipeline::Compiled;
use glush_course::facts::facts;
use glush_course::run::Run;
use glush_notations::options::Engine;
use glush_runtime::Error;
use glush_runtime::engines::{Glr, Lexer, Parser, Scanner};
use glush_test_support::{Rng, Tokens};

use crate::harness;
use crate::lexer::{Counting, impatient};

fn tables(compiled: &Compiled<'static>) -> (&'static Glr<'static>, &'static Lexer<'static>) {
    let parser = compiled.machine.parser().unwrap();
    let Terminals::Tokens(tokens) = parser.terminals else { panic!("there is no lexer") };
    (parser.glr, tokens.lexer)
}

fn stream<'i>(
    parser: Parser<impl Scanner>,
    chunks: impl IntoIterator<Item = &'i [u8]>,
) -> Result<(), Error> {
    let mut stream = parser.stream();
    chunks.into_iter().try_for_each(|chunk| stream.feed(chunk))?;
    stream.finish()
}

#[test]
fn streams_cut_the_tokens_of_the_naive_lexer() {
    let mut errors = 0;
    for seed in 0..200 {
        let (rng, letters) = (&mut Rng::new(seed), ["ab", "aé€"][seed as usize % 2]);
        let tokens = Tokens::random(rng, letters);
        // With room for so few, the offset of the error shows where the tokens were cut.
        let room = rng.below(6);
        let source = tokens.to_glush("G").replace(")*;\n}", &format!("){{0,{room}}};\n}}"));
        let Ok(compiled) = harness::text("glush", &source, None) else { continue };
        let (glr, lexer) = tables(&compiled);
        for input in (0..6).map(|_| tokens.likely_input(rng, letters)) {
            let pieces = tokens.lex(&input);
            let wrong = (0..).zip(pieces).find(|&(index, piece)| piece.0 == 0 || index == room);
            let whole = compiled.machine.check(&input);
            let offset = whole.as_ref().err().map(Error::offset);
            assert_eq!(offset, wrong.map(|(_, piece)| piece.1), "{input:?}\n{source}");
            errors += usize::from(whole.is_err());
            for parser in
                [lexer, impatient(lexer)].map(|terminals| Parser { glr, terminals, code: () })
            {
                assert_eq!(stream(parser, input.chunks(1)), whole, "{input:?}\n{source}");
                for (first, second) in (0..input.len()).map(|cut| input.split_at(cut)) {
                    assert_eq!(stream(parser, [first, second]), whole, "{first:?}\n{source}");
                }
            }
        }
    }
    assert!(errors > 200, "only {errors} inputs were wrong");
}

#[test]
fn random_grammars_over_tokens_agree_with_the_naive_recognizer() {
    for seed in 0..100 {
        let rng = &mut Rng::new(seed);
        let grammar = rng.grammar("abc", 0);
        // A set of letters would be a token of its own.
        let source = grammar.to_glush("G").replacen('{', "{ skip \" \";", 1);
        if source.contains("r\"") {
            continue;
        }
        let [glr, cyk] = [Engine::Glr, Engine::Cyk]
            .map(|engine| harness::text("glush", &source, Some(engine)).unwrap());
        for word in (0..20).map(|_| rng.likely_word(&grammar, "abc", 8)) {
            let spaced: String = word.chars().flat_map(|letter| [letter, ' ']).collect();
            let offset = glr.machine.check(spaced.as_bytes()).err().map(|error| error.offset());
            let wanted = grammar.error(&word, "").map(|(offset, _)| 2 * offset);
            assert_eq!(offset, wanted, "{word:?}\n{source}");
            assert_eq!(harness::accepts(&cyk, &spaced), wanted.is_none(), "{word:?}\n{source}");
        }
    }
}

#[test]
fn feeding_a_byte_at_a_time_takes_linear_time() {
    let source = r#"pub grammar G { s = ("x" | r"[xy]*!" | r"é+" | " ")*; skip "-"; }"#;
    let (glr, lexer) = tables(&harness::glush(source));
    let parser = Parser { glr, terminals: Counting(lexer), code: () };
    for (unit, count) in [("x", 2_000), ("é", 2_000), (&*("x".repeat(500) + " "), 4)] {
        let input = unit.repeat(count);
        let steps = Counting::steps_of(|| stream(parser, input.as_bytes().chunks(1)).unwrap());
        assert!((input.len() / 2..10 * input.len()).contains(&steps), "{steps} for {unit}");
    }
}

#[test]
fn only_the_general_engines_take_a_lexer() {
    let source = r#"pub grammar G { skip " "; s = "a"*; }"#;
    assert_eq!(harness::glush(source).machine.engine(), Engine::Glr);
    for engine in [Engine::Dfa, Engine::Pda] {
        let message = harness::text("glush", source, Some(engine)).unwrap_err();
        assert!(message.contains("it has a lexer"), "{message}");
    }
}

#[test]
fn facts_are_about_texts_and_not_rows_of_tokens() {
    let (no, yes) = (Some(false), Some(true));
    let cases = [
        (r#"token a = "a"; s = a "b" | "c";"#, no, yes),
        (r#"token a = "a"; s = a s | "c";"#, no, no),
        (r#"token n = r"[0-9]+"; s = n "+" n;"#, no, no),
        (r#"skip " "; s = "a";"#, no, no),
        (r#"skip r"\s+"; token n = r"[0-9]+"; s = n n;"#, no, no),
        (r#"skip " "; s = "a" s;"#, yes, yes),
        // Two numbers in a row are one, so these languages are empty.
        (r#"token n = r"[0-9]+"; s = n n;"#, None, None),
        (r#"token n = r"[0-9]+"; s = t e t; t = e n e; e = "";"#, None, None),
    ];
    for (body, empty, finite) in cases {
        let facts = facts(&harness::glush(&format!("pub grammar G {{ {body} }}")));
        assert_eq!((facts.empty, facts.finite), (empty, finite), "{body}");
    }
}
