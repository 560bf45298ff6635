//! The lexer's tables against the longest match by definition.

use std::cell::Cell;

use glush_automata::support::Budget;
use glush_compiler::language::Body;
use glush_compiler::machine::lexer;
use glush_compiler::pipeline;
use glush_notations::Reader;
use glush_notations::options::Options;
use glush_runtime::engines::{Alphabet, Dfa, Lexeme, Lexemes, Lexer, Scanner};
use glush_test_support::{Piece, Rng, Tokens};

use crate::cases::{pitfalls, rows};
use crate::harness::arena;

/// The lexer of the first grammar in `source`, or the message.
fn build(source: &str) -> Result<&'static Lexer<'static>, String> {
    let mut reader = Reader::new(".".into(), Options::default());
    let document = reader.read_text("test.glush", source);
    let language = pipeline::resolve(&document, &mut reader.diagnostics).swap_remove(0);
    let language = language.ok_or_else(|| reader.diagnostics[0].message.clone())?;
    let Body::Grammar(rules) = &language.body else { panic!("{source} is no grammar") };
    let (lexicon, budget) = (rules.lexicon.as_ref(), &mut Budget::new(&language.options.limits));
    let machine =
        lexer::build(lexicon.unwrap(), language.unit, &language.name, None, budget, arena());
    machine.map(|machine| machine.lexer).map_err(|error| error.message)
}

/// A grammar with these tokens, each given as `name = pattern`.
fn grammar(tokens: &[&str]) -> String {
    let lines: String = tokens.iter().map(|token| format!("token {token};\n")).collect();
    let names: Vec<&str> = tokens.iter().filter_map(|token| token.split(' ').next()).collect();
    format!("pub grammar G {{ {lines} s = {}; }}", names.join(" | "))
}

fn lex(scanner: impl Scanner, input: impl AsRef<[u8]>) -> Vec<Piece> {
    let piece = |Lexeme { terminal, start, end }| (terminal, start, end);
    Lexemes::new(scanner, input.as_ref()).map(piece).collect()
}

/// The same lexer, but every search that reads a letter in vain dooms a state.
pub fn impatient(lexer: &Lexer<'static>) -> &'static Lexer<'static> {
    let dfa = Dfa { alphabet: Alphabet { ..lexer.dfa.alphabet }, ..lexer.dfa };
    arena().keep(Lexer { dfa, patience: 0, ..*lexer })
}

thread_local! {
    static STEPS: Cell<usize> = const { Cell::new(0) };
}

/// Counts its look-ups in [`STEPS`].
#[derive(Clone, Copy)]
pub struct Counting(pub &'static Lexer<'static>);

impl Counting {
    pub fn steps_of(work: impl FnOnce()) -> usize {
        STEPS.set(0);
        work();
        STEPS.get()
    }
}

impl Scanner for Counting {
    type States = Vec<u64>;

    fn lexer(self) -> &'static Lexer<'static> {
        self.0
    }

    fn no_states(self) -> Vec<u64> {
        self.0.no_states()
    }

    fn step(self, state: usize, class: usize) -> usize {
        STEPS.set(STEPS.get() + 1);
        self.0.step(state, class)
    }
}

#[test]
fn random_lexers_agree_with_the_naive_one() {
    let mut built = 0;
    for seed in 0..400 {
        let (rng, letters) = (&mut Rng::new(seed), ["ab", "abc", "aé€😀"][seed as usize % 3]);
        let tokens = Tokens::random(rng, letters);
        let source = tokens.to_glush("G");
        let lexer = match build(&source) {
            Ok(lexer) => lexer,
            Err(message) => {
                assert!(message.contains("can never win"), "{message}\n{source}");
                let hidden =
                    message.strip_prefix("the token `t").and_then(|it| it[..1].parse().ok());
                for word in (0..30).map(|_| rng.word(letters, 5)) {
                    let winner = tokens.longest(&word).map(|(number, _)| number);
                    assert!(winner.is_none() || winner != hidden, "{word:?}\n{source}");
                }
                continue;
            }
        };
        built += 1;
        for _ in 0..12 {
            let input = tokens.likely_input(rng, letters);
            let (wanted, shown) = (tokens.lex(&input), String::from_utf8_lossy(&input));
            assert_eq!(lex(lexer, &input), wanted, "{shown:?}\n{source}");
            assert_eq!(lex(impatient(lexer), &input), wanted, "{shown:?}\n{source}");
        }
    }
    assert!(built > 200, "only {built} lexers were built");
}

#[test]
fn tokens_that_almost_match_take_linear_time() {
    let cases: [(&[&str], &str); 6] = [
        (&[r#"x = "x""#, r#"run = r"[xy]*!""#], "x"),
        (&[r#"run = r"[xy]*!""#], "xy"),
        (&[r#"x = "é""#, r#"run = r"(é{7})+!""#, r#"other = r"(é{3})+\?""#], "é"),
        (&[r#"x = "x""#, r#"run = r"x{70}x*!""#], "x"),
        (&[r#"one = r"[/* ]""#, r#"comment = r"/\*(?s:.)*?\*/""#], "/* "),
        (&[r#"one = r"[ab]""#, r#"a = r"a[ab]*!""#, r#"b = r"b[ab]*\?""#], "aab"),
    ];
    for (tokens, unit) in cases {
        let lexer = Counting(build(&grammar(tokens)).unwrap());
        let steps = |count| Counting::steps_of(|| drop(lex(lexer, unit.repeat(count))));
        let (short, long) = (steps(1_000), steps(4_000));
        assert!(short >= 1_000 && long <= 5 * short, "{tokens:?}: {short}, then {long}");
    }
}

#[test]
fn a_far_search_hides_no_later_token() {
    let lexer = build(&grammar(&[r#"x = "x""#, r#"even = r"(xx)+!""#])).unwrap();
    assert_eq!(lex(lexer, "x".repeat(201) + "!"), [(1, 0, 1), (2, 1, 202)]);
}

#[test]
fn the_pitfalls_give_their_tokens() {
    let mut checked = 0;
    for case in pitfalls().iter().filter(|case| case["tokens"].is_array()) {
        let variants = case["text"].as_str().unwrap().lines();
        let tokens: Vec<&str> = variants.filter_map(|line| line.trim().strip_suffix(',')).collect();
        let lexer = build(&grammar(&tokens)).unwrap();
        for row in rows(case, "tokens") {
            let input = row[0].as_str().unwrap();
            let named =
                |(terminal, start, end): Piece| [lexer.names[terminal - 1], &input[start..end]];
            let found: Vec<_> = lex(lexer, input).into_iter().map(named).collect();
            assert_eq!(serde_json::json!(found), row[1], "{}", case["id"]);
            checked += 1;
        }
    }
    assert!(checked >= 10);
}

#[test]
fn octets_are_letters_in_a_lexer_over_bytes() {
    let source = grammar(&[r#"high = r"(?-u:[\x80-\xFF])+""#, r#"a = "a""#]);
    let lexer = build(&format!("#[glush(bytes)] {source}")).unwrap();
    assert_eq!(lex(lexer, b"\xFF\xC3a??\xE2"), [(1, 0, 2), (2, 2, 3), (0, 3, 5), (1, 5, 6)]);
}

#[test]
fn a_useless_token_is_refused() {
    let cases: [(&[&str], &str); 5] = [
        (&[r#"blank = r" *""#], "the token `blank` can be empty"),
        (&[r#"none = r"[a&&b]""#], "the token `none` matches nothing"),
        (
            &[r#"name = r"\w+""#, r#"number = r"[0-9]+""#],
            "the token `number` can never win: `name` hides it",
        ),
        (
            &[r#"bit = r"[01]""#, r#"zero = "0""#, r#"one = "1""#],
            "the token `bit` can never win: `zero` and `one` hide it",
        ),
        (
            &[r#"a = r"[ab]""#, r#"lazy = r"[ab]+?""#],
            "the token `lazy` can never win: `a` hides it",
        ),
    ];
    for (tokens, message) in cases {
        assert_eq!(build(&grammar(tokens)).unwrap_err(), message);
    }
}
