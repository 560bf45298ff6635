//! `recover`: what it leaves alone, its wrong uses, and the regions that it stands for.

use glush_compiler::language::Body;
use glush_compiler::machine::recovery;
use glush_compiler::pipeline::Compiled;
use glush_course::run::Run;
use glush_runtime::engines::{Halt, PieceKind, Recover, RepairedPiece, Sink};
use glush_test_support::{Rng, corpus};

use crate::harness::{self, accepts, arena, glush};

/// A node covers the terminals `from..to`. A terminal has no production.
struct Node {
    production: Option<usize>,
    from: usize,
    to: usize,
    children: Vec<Node>,
}

#[derive(Default)]
struct Builder(Vec<Node>);

impl Sink for Builder {
    fn shift(&mut self, _: usize, _: usize, _: usize) -> Result<(), Halt> {
        let from = self.0.last().map_or(0, |it| it.to);
        self.0.push(Node { production: None, from, to: from + 1, children: Vec::new() });
        Ok(())
    }

    fn reduce(&mut self, production: usize, length: usize) -> Result<(), Halt> {
        let to = self.0.last().map_or(0, |it| it.to);
        let children = self.0.split_off(self.0.len() - length);
        let from = children.first().map_or(to, |it| it.from);
        self.0.push(Node { production: Some(production), from, to, children });
        Ok(())
    }
}

#[derive(Debug, PartialEq)]
enum Told {
    Shift(usize, usize),
    Reduce(usize, usize),
    Recover(usize),
}

struct Log<'r>(&'r [bool], Vec<Told>);

impl Sink for Log<'_> {
    fn shift(&mut self, _: usize, start: usize, end: usize) -> Result<(), Halt> {
        self.1.push(Told::Shift(start, end));
        Ok(())
    }

    fn reduce(&mut self, production: usize, length: usize) -> Result<(), Halt> {
        self.1.push(Told::Reduce(production, length));
        Ok(())
    }
}

impl Recover for Log<'_> {
    fn recovers(&self, production: usize) -> bool {
        self.0[production]
    }

    fn recover(&mut self, production: usize) -> Result<(), Halt> {
        self.1.push(Told::Recover(production));
        Ok(())
    }
}

/// The definition, on a whole tree.
struct Naive<'n> {
    root: &'n Node,
    recovers: &'n [bool],
    terminals: Vec<RepairedPiece>,
    /// Each skipped piece, after so many terminals.
    skips: Vec<(usize, RepairedPiece)>,
}

impl Naive<'_> {
    fn recovers(&self, node: &Node) -> bool {
        node.production.is_some_and(|it| self.recovers[it])
    }

    fn touches(&self, node: &Node, gap: usize) -> bool {
        self.recovers(node) && (node.from == gap || node.to == gap)
            || node.children.iter().any(|it| self.touches(it, gap))
    }

    fn is_broken(&self, node: &Node) -> bool {
        let holds = |node: &Node, gap| node.from < gap && gap < node.to;
        let is_own = |gap| holds(node, gap) && !node.children.iter().any(|it| holds(it, gap));
        node.production.is_none() && self.terminals[node.from].kind == PieceKind::Missing
            || self.skips.iter().any(|it| is_own(it.0) && !self.touches(self.root, it.0))
            || node.children.iter().any(|it| self.is_broken(it) && !self.recovers(it))
    }

    fn has_a_value(&self) -> bool {
        let is_outside = |gap| (gap == 0 || gap == self.root.to) && !self.touches(self.root, gap);
        (self.recovers(self.root) || !self.is_broken(self.root))
            && !self.skips.iter().any(|it| is_outside(it.0))
    }

    fn tell(&self, node: &Node, end: &mut usize, told: &mut Vec<Told>) {
        if let Some(production) = node.production.filter(|_| !self.is_broken(node)) {
            node.children.iter().for_each(|it| self.tell(it, end, told));
            return told.push(Told::Reduce(production, node.children.len()));
        }
        let is_replaced = self.terminals[node.from].kind == PieceKind::Missing;
        let gaps = node.from + usize::from(!is_replaced)..node.to;
        let skipped = self.skips.iter().filter(|it| gaps.contains(&it.0)).map(|it| &it.1);
        let solid =
            skipped.chain(&self.terminals[node.from..node.to]).filter(|it| it.start < it.end);
        let start = solid.clone().map(|it| it.start as usize).min().unwrap_or(*end);
        *end = solid.map(|it| it.end as usize).max().unwrap_or(*end);
        told.push(Told::Shift(start, *end));
        told.extend(node.production.map(Told::Recover));
    }
}

#[test]
fn the_regions_are_those_of_the_definition() {
    let (mut recovered, mut passed_over, mut lost) = (0, 0, 0);
    for seed in 0..160 {
        let rng = &mut Rng::new(seed);
        let grammar = match seed % 4 {
            3 => rng.bracket_grammar(),
            depth => rng.grammar("abc", depth as usize),
        };
        let source = grammar.to_glush("G");
        let compiled = glush(&source);
        let parser = compiled.parser().unwrap();
        let tables = recovery::build(&compiled.language, &parser, arena());
        for _ in 0..8 {
            let cfg = &parser.lowered.cfg;
            let rules: Vec<bool> = (0..cfg.nonterminals()).map(|_| rng.below(2) == 0).collect();
            let recovers: Vec<bool> =
                cfg.productions.iter().map(|it| rules[it.left.index()]).collect();
            let mut input = rng.likely_word(&grammar, "abc", 16).into_bytes();
            for _ in 0..1 + rng.below(2) {
                let at = rng.below(input.len() + 1);
                input.splice(at..input.len().min(at + rng.below(2)), rng.word("ab?", 2).bytes());
            }
            let Err(first) = compiled.machine.check(&input) else { continue };
            let Some(pieces) = parser.repair(tables, &input, first).pieces else { continue };
            let (mut tree, mut log) = (Builder::default(), Log(&recovers, Vec::new()));
            parser.glr.replay(&pieces, &mut tree).unwrap();
            let (mut terminals, mut skips) = (Vec::new(), Vec::new());
            for &piece in &pieces {
                match piece.kind {
                    PieceKind::Skipped => skips.push((terminals.len(), piece)),
                    _ => terminals.push(piece),
                }
            }
            let naive = Naive { root: &tree.0[0], recovers: &recovers, terminals, skips };
            let mut wanted = Vec::new();
            if naive.has_a_value() {
                naive.tell(naive.root, &mut 0, &mut wanted);
            }
            assert_eq!(parser.glr.salvage(&pieces, &mut log), Ok(naive.has_a_value()));
            assert_eq!(log.1, wanted, "{pieces:?} {rules:?}\n{source}");
            *match wanted.iter().any(|it| matches!(it, Told::Recover(_))) {
                true => &mut recovered,
                false if wanted.is_empty() => &mut lost,
                false => &mut passed_over,
            } += 1;
        }
    }
    assert!(recovered.min(passed_over).min(lost) > 40, "{recovered}, {passed_over}, {lost}");
}

/// The rules that are hints, each with whether `recover` stands for it.
fn hints<'c>(compiled: &'c Compiled<'static>) -> Vec<(&'c str, bool)> {
    let Body::Grammar(rules) = &compiled.language.body else { panic!("it is a grammar") };
    rules.rules.iter().filter(|it| it.is_hint).map(|it| (&*it.name.text, it.recovers)).collect()
}

#[test]
fn it_leaves_the_tables_alone() {
    let source = r#"pub grammar G { skip " "; left "+"; s = list<e> @; list<x> = x* @; unused<x> -> u8 = x => { 1 } @ => { 0 };
        e -> u8 = a:e "+" e => { a } @ | "1" => { 1 } | e e => { 2 }; }"#;
    let without = glush(&source.replace("@ => { 0 }", "").replace('@', ""));
    let with = glush(&source.replace('@', "| recover"));
    assert_eq!(hints(&with), [("s", true), ("list", true), ("e", false)]);
    let [with, without] = [&with, &without].map(|it| format!("{:?}", it.parser().unwrap().glr));
    assert_eq!(with, without);
}

#[test]
fn the_word_stays_free() {
    for source in [
        r#"pub grammar G { s = "a" | recover; recover = "r"; }"#,
        r#"pub grammar G { s = "a" | recover; token recover = "r"; }"#,
        r#"pub grammar G { s = "a" | recover; } recover = "r";"#,
        r#"pub grammar G { s = or<"r">; or<recover> = "a" | recover; }"#,
    ] {
        let compiled = glush(source);
        assert!(accepts(&compiled, "r") && hints(&compiled).is_empty(), "{source}");
    }
    let error = harness::text("abnf", "s = \"a\" / recover\r\n", None).unwrap_err();
    assert!(error.contains("`recover` is undefined"), "{error}");
}

#[test]
fn wrong_uses_are_explained() {
    for (rules, message) in [
        (r#"s = "a" | recover ";";"#, "make it a whole alternative"),
        (r#"s = "a" ("b" | recover);"#, "make it a whole alternative"),
        (r#"s = "a" | it:recover => { };"#, "make it a whole alternative"),
        (r#"s = t; token t = "a" | recover;"#, "make it a whole alternative"),
        (r#"s = recover | "a" | recover;"#, "`s` has `recover` twice"),
        (r#"s = recover;"#, "`s` has no alternative but `recover`"),
        (r#"left "+"; s = s "+" s | "a" | recover %prec "+";"#, "cannot have a precedence"),
    ] {
        let error =
            harness::text("glush", &format!("pub grammar G {{ {rules} }}"), None).unwrap_err();
        assert!(error.contains(message), "{rules}\n{error}");
    }
}

#[test]
fn the_braces_of_an_include_add_it_or_replace_it() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("g.glush");
    let file = r#"pub grammar G { s = t*; t -> u8 = "a" => { 1 } | recover; }"#;
    std::fs::write(&path, file).unwrap();
    for (overrides, wanted) in [
        ("", &[("t", false)][..]),
        ("s = super | recover;", &[("s", true), ("t", false)]),
        ("t -> u8 = super | recover => { 0 };", &[("t", true)]),
        ("t -> u8 = recover => { 0 } | super;", &[("t", true)]),
    ] {
        let compiled = glush(&format!("pub grammar G = include({path:?}) {{ {overrides} }}"));
        assert_eq!(hints(&compiled), wanted, "{overrides}");
    }
}

#[test]
fn the_error_of_yacc_is_a_hint() {
    let compiled =
        harness::text("y", "%%\nall: | all line; line: 'a' ';' | error ';';", None).unwrap();
    assert_eq!(hints(&compiled), [("line", false)]);
    assert!(accepts(&compiled, "a;") && !accepts(&compiled, ";") && !accepts(&compiled, "error;"));
}

/// The published grammar leaves recovery to its users, so it gets the rule that they usually add.
#[test]
fn c11_with_an_error_rule() {
    let Some(corpus) = corpus("c11_with_an_error_rule") else { return };
    let text = std::fs::read_to_string(corpus.join("grammars/yacc/c11.y")).unwrap();
    let text = text.replacen("\nstatement", "\nstatement: error ';';\nstatement", 1);
    let compiled = harness::text("y", &text, None).unwrap();
    assert_eq!(hints(&compiled), [("statement", false)]);
    let parser = compiled.parser().unwrap();
    let tables = recovery::build(&compiled.language, &parser, arena());
    assert!(!tables.hints.is_empty());
    let input = b"INT IDENTIFIER ( ) { RETURN ( [ ( . . . . . . ; BREAK ; CONTINUE ; BREAK ; }";
    let repaired = parser.repair(tables, input, compiled.machine.check(input).unwrap_err());
    assert!(repaired.pieces.is_some() && repaired.errors.len() == 1, "{:?}", repaired.errors);
}
