//! Saturation and what rests on it, against the naive recognizer: products, witnesses, assertions.

use glush_automata::finite::{Automaton, StateId, Transition};
use glush_automata::regex::{CharSet, RuleId};
use glush_automata::support::{Budget, Limit, Limits};
use glush_compiler::compare::{Answer, Question, Side};
use glush_compiler::language::Language;
use glush_compiler::language::grammar::nodes::Nodes;
use glush_compiler::machine::shape;
use glush_compiler::pipeline;
use glush_course::run;
use glush_grammars::saturation::saturate;
use glush_grammars::shortlex::Shortlex;
use glush_grammars::{Cfg, Symbol, derivable, reduce};
use glush_notations::Reader;
use glush_notations::options::Options;
use glush_test_support::{Grammar, Rng, Tokens, words};

use crate::harness::{self, arena};

fn budget() -> Budget {
    Budget::new(&Limits::default())
}

fn language(source: &str) -> Language {
    let mut options = Options::default();
    options.limits.set(Limit::Steps, 300_000);
    let mut reader = Reader::new(".".into(), options);
    let document = reader.read_text("test.glush", source);
    pipeline::resolve(&document, &mut reader.diagnostics).remove(0).expect(source)
}

fn plain(grammar: &Grammar) -> Cfg {
    language(&grammar.to_glush("G")).plain_grammar(&mut budget()).unwrap()
}

fn messages(source: &str) -> Vec<String> {
    let mut reader = Reader::new(".".into(), Options::default());
    let document = reader.read_text("test.glush", source);
    pipeline::generate(&document, &quote::quote!(::glush), &mut reader.diagnostics);
    reader.diagnostics.into_iter().map(|diagnostic| diagnostic.message).collect()
}

/// The automaton from state 0 to its last state.
fn automaton(states: usize, edges: impl IntoIterator<Item = (usize, CharSet, usize)>) -> Automaton {
    let transitions = edges.into_iter().map(|(from, on, to)| Transition {
        from: StateId::new(from),
        on: Some(on),
        to: StateId::new(to),
    });
    Automaton {
        names: vec![String::new(); states],
        starts: vec![StateId(0)],
        finals: vec![StateId::new(states - 1)],
        transitions: transitions.collect(),
    }
}

/// Whether each nonterminal is in pre* of the automaton's language.
fn in_pre_star(cfg: &Cfg, automaton: &Automaton) -> Vec<bool> {
    let asked = RuleId::all(cfg.nonterminals()).map(|rule| (StateId(0), rule));
    let mut members = vec![false; cfg.nonterminals()];
    for triple in saturate(cfg, automaton, asked, &mut budget()).unwrap().triples {
        members[triple.rule.index()] |= triple.from.0 == 0 && triple.to == automaton.finals[0];
    }
    members
}

#[test]
fn saturation_answers_as_the_direct_algorithms_do() {
    let any = || CharSet::range(97, 98);
    for seed in 0..150 {
        let grammar = Rng::new(seed).grammar("ab", 2);
        let (cfg, shown) = (plain(&grammar), grammar.to_glush("G"));
        let productive = derivable::productive(&cfg);
        assert_eq!(in_pre_star(&cfg, &automaton(1, [(0, any(), 0)])), productive, "{shown}");
        assert_eq!(in_pre_star(&cfg, &automaton(1, [])), derivable::nullable(&cfg), "{shown}");
        for word in words("ab", 4) {
            let edges = word.chars().enumerate().map(|(at, it)| (at, CharSet::single(it), at + 1));
            let members = in_pre_star(&cfg, &automaton(word.len() + 1, edges));
            assert_eq!(members[0], grammar.accepts(&word), "{word:?}\n{shown}");
        }
        // A productive A is useful if the start is in pre* of Σ* A Σ*.
        let around = automaton(2, [(0, any(), 0), (0, CharSet::single('A'), 1), (1, any(), 1)]);
        let useful = reduce::useful(&reduce::reduce(&cfg));
        for rule in 0..grammar.rules.len() {
            let mut spelled = cfg.clone();
            spelled.add(RuleId::new(rule), vec![Symbol::Terminal(CharSet::single('A'))]);
            let found = productive[rule] && in_pre_star(&spelled, &around)[0];
            assert_eq!(found, useful[rule], "r{rule}\n{shown}");
        }
    }
}

#[test]
fn words_come_in_order_and_run_out_only_in_a_finite_language() {
    for seed in 0..200 {
        let grammar = Rng::new(seed).grammar("ab", 2);
        let (cfg, budget) = (plain(&grammar), &mut budget());
        let mut found = Vec::new();
        Shortlex::new(&cfg, budget).unwrap().first(12, &mut found, budget).unwrap();
        let spell = |word: Vec<u32>| word.into_iter().filter_map(char::from_u32).collect();
        let found: Vec<String> = found.into_iter().map(spell).collect();
        let naive: Vec<_> =
            words("ab", 6).into_iter().filter(|it| grammar.accepts(it)).take(12).collect();
        let short: Vec<_> = found.iter().filter(|word| word.len() <= 6).cloned().collect();
        assert_eq!(short, naive, "{}", grammar.to_glush("G"));
        assert!(found.len() == 12 || derivable::is_finite(&reduce::reduce(&cfg)));
    }
}

#[test]
fn witnesses_are_the_least_words_and_proofs_have_none() {
    let mut counts = [0; 3];
    for seed in 0..240 {
        let rng = &mut Rng::new(seed);
        let grammars = [seed % 2, seed / 2 % 2]
            .map(|kind| if kind == 0 { rng.regex("ab") } else { rng.grammar("ab", 2) });
        let sources = grammars.each_ref().map(|grammar| grammar.to_glush("G"));
        let [left, right] = Side::pair(&sources.each_ref().map(|it| language(it))).unwrap();
        for question in [Question::OnlyLeft, Question::Shared] {
            let is_witness = |word: &str| {
                grammars[0].accepts(word)
                    && grammars[1].accepts(word) == (question == Question::Shared)
            };
            let naive = words("ab", 5).into_iter().find(|word| is_witness(word));
            let (kind, found) = match left.ask(question, &right) {
                Answer::None => (0, None),
                Answer::Witness(word) => (1, Some(String::from_utf8(word.bytes).unwrap())),
                Answer::Undecided(_) => (2, None),
            };
            counts[kind] += 1;
            assert!(kind != 2 || seed / 2 % 2 == 1, "a regular language decides: {sources:#?}");
            assert!(found.as_deref().is_none_or(is_witness), "{found:?} {sources:#?}");
            assert_eq!(found.filter(|word| word.len() <= 5), naive, "{question:?} {sources:#?}");
        }
    }
    assert!(counts[0] > 50 && counts[1] > 50 && counts[2] > 0, "{counts:?}");
}

#[test]
fn closures_of_grammars_have_the_right_words() {
    for seed in 0..60 {
        let rng = &mut Rng::new(seed);
        let (a, b, r) = (rng.grammar("ab", 2), rng.grammar("ab", 1), rng.regex("ab"));
        let items = format!("{}{}R = r\"{}\";", a.to_glush("A"), b.to_glush("B"), r.to_regex());
        let joins = |word: &str, first: &dyn Fn(&str) -> bool| {
            (0..=word.len()).any(|cut| first(&word[..cut]) && b.accepts(&word[cut..]))
        };
        fn repeats(grammar: &Grammar, word: &str) -> bool {
            let fits = |cut| grammar.accepts(&word[..cut]) && repeats(grammar, &word[cut..]);
            word.is_empty() || (1..=word.len()).any(fits)
        }
        type Case<'c> = (&'c str, &'c dyn Fn(&str) -> bool);
        let cases: [Case; 5] = [
            ("A & R", &|word| a.accepts(word) && r.accepts(word)),
            ("(A | B) - R", &|word| (a.accepts(word) || b.accepts(word)) && !r.accepts(word)),
            ("(R & A) B", &|word| joins(word, &|it| a.accepts(it) && r.accepts(it))),
            ("A B - R - \"ab\"", &|word| {
                joins(word, &|it| a.accepts(it)) && !r.accepts(word) && word != "ab"
            }),
            ("A* & !R", &|word| repeats(&a, word) && !r.accepts(word)),
        ];
        let (term, is_member) = cases[seed as usize % 5];
        let compiled = harness::glush(&format!("pub C = {term};\n{items}"));
        for word in words("ab", 5) {
            assert_eq!(
                harness::accepts(&compiled, &word),
                is_member(&word),
                "{word:?} {term}\n{items}"
            );
        }
    }
}

#[test]
fn a_grammar_with_a_lexer_has_the_same_texts_over_letters() {
    let mut compared = 0;
    for seed in 0..80 {
        let source = Tokens::random(&mut Rng::new(seed), "ab").to_glush("G");
        let source = source.replace(")*;\n}", "){0,2} | t1 s t1;\n}");
        let Ok(tokens) = harness::text("glush", &source, None) else { continue };
        let letters = harness::glush(&format!("pub L = G & r\".*\";\n{source}"));
        for word in words("ab", 6) {
            let accepted = harness::accepts(&tokens, &word);
            assert_eq!(harness::accepts(&letters, &word), accepted, "{word:?}\n{source}");
        }
        compared += 1;
    }
    assert!(compared > 20, "{compared}");
}

#[test]
fn a_restricted_grammar_keeps_its_nodes_and_its_precedence() {
    let compiled = harness::glush(
        r#"pub Short = Sum & r".{0,5}";
        grammar Sum { left "+"; left "*"; e = e "+" e | e "*" e | n; n = r"[0-9]"; }"#,
    );
    let parser = compiled.parser().unwrap();
    let shape = shape::shape(&Nodes::of(&compiled.language).unwrap(), &parser, arena());
    assert_eq!(shape.rules, ["Short", "e", "n"]);
    let tree = run::parse(&parser, &shape, b"1+2*3").unwrap();
    let sum = tree.root().children().next().unwrap();
    let parts: Vec<_> = sum.children().map(|node| (node.rule(), node.span())).collect();
    assert_eq!(parts, [("e", 0..1), ("e", 2..5)]);
    assert!(!harness::accepts(&compiled, "1+2*3+4"));
}

#[test]
fn assertions_hold_or_give_their_witness() {
    let items = r#"grammar D { s = "(" s ")" s | ""; } grammar E { s = s "(" s ")" | ""; }
        grammar Cmp { skip " "; token n = r"[0-9]+"; nonassoc "<"; e = e "<" e | n | "(" e ")"; }
        #[glush(bytes)] High = r"\xFF"; A = r"a+"; assert = "x";"#;
    let cases = [
        (
            r#"assert A == "a" "a"*; assert D <= r"[()]*"; assert disjoint(A, D); assert assert <= "x";"#,
            "",
        ),
        (
            r#"assert "()" | "(())" <= D; assert disjoint(Cmp, r"[0-9]<[0-9]<[0-9]|.*[0-9] [0-9].*");"#,
            "",
        ),
        (
            r#"assert D & r"\(*\)*" <= r"\(*\)*"; assert r"\bé\b" <= High | "é";"#,
            "octets beyond ASCII",
        ),
        (r#"assert disjoint(r"\bé\b", High);"#, ""),
        (r#"assert A == r"a*";"#, r#"false: "" is in `r"a*"` but not in `A`"#),
        (r#"assert D <= r"(\(\))*";"#, r#"false: "(())" is in `D` but"#),
        (r#"assert Cmp <= r"[^ ]*";"#, r#"false: " 0" is in `Cmp`"#),
        (r#"assert r"(\(\))*\)" <= D;"#, r#"false: ")" is in"#),
        ("assert High <= A;", r#"false: b"\xff" is in `High`"#),
        ("assert disjoint(D, E);", r#"false: "" is in `D` and in `E`"#),
        ("#[glush(steps = 200000)] assert D <= E;", "undecided: `E` is a grammar"),
        ("assert A >= A;", "expected `<=` or `==`"),
        ("assert A <= ;", "expected a literal"),
        ("assert B <= A;", "`B` is undefined"),
        (r#"grammar G { s = "a" (s & r"a*") "b" | ""; }"#, "cannot recur through"),
    ];
    for (assertion, expected) in cases {
        let found = messages(&format!("{items}\n{assertion}"));
        assert_eq!(found.len(), usize::from(!expected.is_empty()), "{assertion}: {found:?}");
        assert!(found.concat().contains(expected), "{assertion}: {found:?}");
    }
}
