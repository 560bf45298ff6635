//! Stateful lexers on tables: contexts, modes, the end of the input, and their linear time.

use glush_compiler::machine::glr::Terminals;
use glush_compiler::pipeline::Compiled;
use glush_course::run::Run;
use glush_runtime::engines::{Alphabet, Dfa, Halt, Lexer, Parser, Sink, Stateful, StatefulLexer};
use glush_runtime::{Error, ErrorKind};
use glush_test_support::{Contextual, Piece, Rng};

use crate::harness::{self, arena};

type TableParser = Parser<Stateful<'static, &'static StatefulLexer<'static>>>;

/// With a `patience` of 0, every search leaves a track.
fn parser(compiled: &Compiled<'static>, patience: usize) -> TableParser {
    let parser = compiled.machine.parser().unwrap();
    let Terminals::Tokens(tokens) = parser.terminals else { panic!("there is no lexer") };
    let (whole, quick) = (tokens.stateful.unwrap(), tokens.lexer);
    let copy = |dfa: &Dfa<'static>| Dfa { alphabet: Alphabet { ..dfa.alphabet }, ..*dfa };
    let quick = arena().keep(Lexer { patience, dfa: copy(&quick.dfa), ..*quick });
    let lexer = arena().keep(StatefulLexer { quick, full: copy(&whole.full), ..*whole });
    Parser { glr: parser.glr, terminals: Stateful::new(lexer), code: () }
}

struct Pieces(Vec<Piece>);

impl Sink for Pieces {
    fn shift(&mut self, terminal: usize, start: usize, end: usize) -> Result<(), Halt> {
        self.0.push((terminal, start, end));
        Ok(())
    }

    fn reduce(&mut self, _: usize, _: usize) -> Result<(), Halt> {
        Ok(())
    }
}

/// The terminals that a tree is built of, by name, or the error, which streams must give too.
pub fn lexed(
    compiled: &Compiled<'static>,
    input: &str,
) -> Result<Vec<(&'static str, usize, usize)>, Error> {
    let whole = compiled.machine.check(input.as_bytes());
    for chunk in [1, 2, 7] {
        assert_eq!(harness::check(compiled, input, chunk), whole, "{input:?} by {chunk}");
    }
    let mut stream = compiled.machine.stream();
    assert_eq!(stream.feed(input).is_ok() && stream.is_complete(), whole.is_ok(), "{input:?}");
    whole?;
    let (parser, mut pieces) = (compiled.machine.parser().unwrap(), Pieces(Vec::new()));
    parser.parse(input.as_bytes(), &mut pieces).unwrap();
    let Terminals::Tokens(tokens) = parser.terminals else { panic!("there is no lexer") };
    Ok(pieces.0.into_iter().map(|it| (tokens.lexer.names[it.0 - 1], it.1, it.2)).collect())
}

/// The texts of the terminals, with `|` between them, or the message.
fn cuts(source: &str, input: &str) -> String {
    match lexed(&harness::glush(source), input) {
        Ok(pieces) => pieces.iter().map(|it| &input[it.1..it.2]).collect::<Vec<_>>().join("|"),
        Err(error) => error.to_string(),
    }
}

#[test]
fn contextual_lexing_agrees_with_its_definition() {
    let (mut accepted, mut forked) = (0, 0);
    for seed in 0..600 {
        let rng = &mut Rng::new(seed);
        let grammar = Contextual::random(rng, ["ab+", "a+ ", "aé-"][seed as usize % 3]);
        let source = grammar.to_glush("G");
        let compiled = harness::glush(&source);
        for _ in 0..8 {
            let input = grammar.likely_input(rng);
            let wanted = grammar.lex(&input);
            let whole = compiled.machine.check(input.as_bytes());
            let offset = whole.as_ref().err().map(Error::offset);
            assert_eq!(offset, wanted.clone().err(), "{input:?}\n{source}");
            for parser in [0, 32].map(|patience| parser(&compiled, patience)) {
                let (mut pieces, mut stream) = (Pieces(Vec::new()), parser.stream());
                let parsed = parser.parse(input.as_bytes(), &mut pieces).ok().map(|()| pieces.0);
                assert_eq!(parsed, wanted.clone().ok(), "{input:?}\n{source}");
                let fed =
                    input.as_bytes().chunks(1 + rng.below(3)).try_for_each(|it| stream.feed(it));
                assert_eq!(stream.is_complete(), whole.is_ok(), "{input:?}\n{source}");
                assert_eq!(fed.and_then(|()| stream.finish()), whole, "{input:?}\n{source}");
            }
            let is_long = wanted.is_ok_and(|pieces| pieces.len() > 1);
            accepted += usize::from(is_long);
            forked +=
                usize::from(is_long && !compiled.machine.parser().unwrap().conflicts.is_empty());
        }
    }
    assert!(accepted > 300 && forked > 100, "only {accepted} were accepted, {forked} with forks");
}

#[test]
fn what_can_come_is_decided_by_the_grammar_and_not_by_merged_states() {
    // After `x`, the tables reduce on `>>` in both places, but only the second can take it.
    let source = r#"#[glush(contextual)] pub grammar G {
        skip " "; s = "<" "<" e ">" ">" | "=" e ">>" e; e = "x"; }"#;
    assert_eq!(cuts(source, "<<x>>"), "<|<|x|>|>");
    assert_eq!(cuts(source, "=x>>x"), "=|x|>>|x");
}

#[test]
fn a_keyword_is_a_name_where_it_cannot_be_a_keyword_unless_it_is_reserved() {
    let free = r#"#[glush(contextual)] pub grammar G {
        skip " "; token name = r"[a-z]+"; s = "let" name+; }"#;
    assert_eq!(cuts(free, "let let x"), "let|let|x");
    assert_eq!(cuts(free, "letx"), r#"line 1, column 1: unexpected name, expected "let""#);
    let reserved = free.replace("s =", "reserved name; s =");
    assert!(cuts(&reserved.replace("a-z", "a-z$"), "let$x").contains("unexpected name"));
    assert_eq!(cuts(&reserved, "let let"), r#"line 1, column 5: unexpected "let", expected name"#);
}

#[test]
fn modes_nest_inherit_and_share_names() {
    let source = r##"pub grammar G {
        skip " ";
        token name = r"[a-z]+";
        token quote = "\"" -> push Text;
        token close = "}" -> pop;
        mode Text {
            token quote = "\"" -> pop;
            token hole = "{" -> push Code;
            token text = r#"[^"{]+"#;
        }
        mode Code: Default { token format = r":[a-z]*"; }
        e = name | quote (text | hole e format? close)* quote;
    }"##;
    assert_eq!(cuts(source, r#""a b{ "{x:y}" }c""#), r#""|a b|{|"|{|x|:y|}|"|}|c|""#);
    assert!(cuts(source, "x}").contains("unexpected close"));
}

#[test]
fn more_joins_text_to_the_next_token() {
    let source = r#"pub grammar G {
        skip " ";
        token open = "<" -> more, mode Tag;
        mode Tag { token inner = r"[a-z ]" -> more; token tag = ">" -> mode Default; }
        s = tag*;
    }"#;
    assert_eq!(cuts(source, "<a b> <>"), "<a b>|<>");
    let error = lexed(&harness::glush(source), "<a> <b").unwrap_err();
    assert_eq!((error.kind(), error.offset()), (ErrorKind::Incomplete, 4));
}

#[test]
fn the_last_mode_cannot_be_left_and_the_stack_of_modes_obeys_memory() {
    let source = r#"#[glush(memory = 1000)] pub grammar G {
        token open = "(" -> push Default; token close = ")" -> pop; s = (open | close)*; }"#;
    assert_eq!(cuts(source, "())"), "line 1, column 3: this token leaves the lexer's last mode");
    let compiled = harness::glush(source);
    assert!(compiled.machine.check(&[b'('; 200]).is_ok());
    assert_eq!(compiled.machine.check(&[b'('; 300]).unwrap_err().limit(), Some("memory"));
}

#[test]
fn a_token_can_ask_for_the_end_of_the_input() {
    let source = r#"pub grammar G {
        skip " " | r"/\*(?s:.)*?(\*/|$)"; token last = r"[a-z]+$"; token word = r"[a-z]+";
        s = word* last?; }"#;
    let names = |input| {
        let pieces = lexed(&harness::glush(source), input).unwrap();
        pieces.iter().map(|it| it.0).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(names("ab cd"), "word last");
    assert_eq!(names("ab /* x */ cd "), "word word");
    assert_eq!(names("ab /* x cd"), "word");
}

/// Each would take minutes if it were quadratic.
#[test]
fn reading_in_vain_and_asking_in_vain_stay_linear() {
    let cases = [
        // A token that could be taken never ends.
        (r#"s = ("+" | r"\+*!")*;"#, "+", ""),
        // The tables would let a long token come, but the grammar does not.
        (r#"s = (p "+")* | "=" p r"[+-]+"; p = "-";"#, "-+", ""),
        // A literal ends in a word that no token ever matches.
        (r#"s = "a"* | "=" r"a+b";"#, "a", ""),
        // Each `>>` is refused only after all the reductions that are pending.
        (r#"s = e | "=" e ">>"; e = "-" ">" ">" e | "-";"#, "->>", "-"),
    ];
    for (rules, unit, last) in cases {
        let source = format!("#[glush(contextual)] pub grammar G {{ skip \" \"; {rules} }}");
        let (compiled, input) = (harness::glush(&source), unit.repeat(40_000) + last);
        assert_eq!(compiled.machine.check(input.as_bytes()), Ok(()), "{rules}");
        assert_eq!(harness::check(&compiled, &input, 3), Ok(()), "{rules}");
    }
}

#[test]
fn a_stream_does_not_wait_for_a_token_that_cannot_come() {
    let source = r#"#[glush(contextual, memory = 20000)] pub grammar G {
        skip " "; token id = r"[a-z]+"; token chunk = r"[^`]+"; s = (id | "`" chunk "`")*; }"#;
    assert_eq!(harness::check(&harness::glush(source), "ab ".repeat(20_000), 100), Ok(()));
}
