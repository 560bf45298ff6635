//! The example against Python's own parser, on the standard library and on mutants of it.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::process::{Command, Stdio};
use std::thread;

use python::AnyNode;
use python::tree::{ExprKind, Stmt};

/// How many processes share a work.
const PARTS: usize = 2;

#[test]
fn the_standard_library_has_the_trees_that_ast_gives() {
    let Some(tally) = compare("library") else { return };
    assert!(tally.valid > 100, "the library is missing");
    assert_eq!(tally.missed, Vec::<String>::new());
}

#[test]
fn mutants_fare_as_they_do_with_ast() {
    let Some(tally) = compare("mutants") else { return };
    assert!(tally.valid > 100 && tally.invalid > 100);
    // `lib.rs` lists what the example lets through.
    println!("{}", tally.missed.join("\n"));
    assert!(tally.missed.len() * 500 < tally.invalid);
}

#[derive(Default)]
struct Tally {
    valid: usize,
    nodes: usize,
    invalid: usize,
    /// The invalid sources that the example takes.
    missed: Vec<String>,
    /// The valid ones that it rejects or reads otherwise.
    wrong: Vec<String>,
}

/// Panics unless every valid source has the right tree.
fn compare(work: &str) -> Option<Tally> {
    let is_311 = |program: &&str| {
        let version = Command::new(program).arg("--version").output();
        version.is_ok_and(|it| it.stdout.starts_with(b"Python 3.11."))
    };
    let Some(program) = ["python3", "python3.11"].into_iter().find(is_311) else {
        report(&format!("skipped the {work}: no Python 3.11 was found"));
        return None;
    };
    let mut all = Tally::default();
    thread::scope(|scope| {
        let parts: [_; PARTS] =
            std::array::from_fn(|part| scope.spawn(move || run(program, work, part)));
        for part in parts.map(|it| it.join().unwrap()) {
            all.valid += part.valid;
            all.nodes += part.nodes;
            all.invalid += part.invalid;
            all.missed.extend(part.missed);
            all.wrong.extend(part.wrong);
        }
    });
    assert!(all.wrong.is_empty(), "{} are wrong:\n{}", all.wrong.len(), all.wrong.join("\n"));
    let Tally { valid, nodes, invalid, .. } = all;
    let rejected = invalid - all.missed.len();
    report(&format!(
        "{work}: {valid} valid sources agree in {nodes} nodes; {rejected} of {invalid} others are rejected"
    ));
    Some(all)
}

/// Unlike `println!`, it shows when the test passes.
fn report(line: &str) {
    io::stderr().write_all(format!("{line}\n").as_bytes()).unwrap();
}

fn run(program: &str, work: &str, part: usize) -> Tally {
    let mut child = Command::new(program)
        .arg(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/suite/cpython.py"))
        .args([work, &part.to_string(), &PARTS.to_string()])
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let (mut records, mut tally) = (BufReader::new(child.stdout.take().unwrap()), Tally::default());
    while let Some([name, source, answer]) = record(&mut records) {
        let shown = if source.len() < 1000 { &source } else { &name };
        match (python::parse(&source), answer == "rejected") {
            (Ok(_), true) => tally.missed.push(shown.clone()),
            (Err(_), true) => {}
            (Err(error), false) => tally.wrong.push(format!("{shown}: {error}")),
            (Ok(block), false) => {
                let (mut ours, mut theirs) =
                    (nodes(&block), Vec::from_iter(answer.lines().map(node)));
                ours.sort_unstable();
                theirs.sort_unstable();
                tally.nodes += ours.len();
                if ours != theirs {
                    let first = ours.iter().zip(&theirs).find(|(one, other)| one != other);
                    tally.wrong.push(format!("{shown}: ours and theirs differ at {first:?}"));
                }
            }
        }
        *if answer == "rejected" { &mut tally.invalid } else { &mut tally.valid } += 1;
    }
    assert!(child.wait().unwrap().success());
    tally
}

fn record(records: &mut impl BufRead) -> Option<[String; 3]> {
    let lengths = records.lines().next()?.unwrap();
    let read = |length: &str| io::read_to_string(records.take(length.parse().unwrap())).unwrap();
    lengths.split(' ').map(read).collect::<Vec<_>>().try_into().ok()
}

/// A start, an end and a kind.
type Described<'a> = (usize, usize, &'a str);

fn node(line: &str) -> Described<'_> {
    let (kind, span) = line.split_once(' ').unwrap();
    let (start, end) = span.split_once(' ').unwrap();
    (start.parse().unwrap(), end.parse().unwrap(), kind)
}

/// `ast` has no span to compare inside an f-string, nor for each `and` of a chain.
fn nodes(block: &[Stmt<'_>]) -> Vec<Described<'static>> {
    let mut end_of_string = 0;
    let describe = |node: AnyNode<'_>| {
        let span = node.span();
        match node.as_expr().map(|it| &*it.kind) {
            _ if span.start < end_of_string => return (0, 0, node.name()),
            Some(ExprKind::Logic { .. }) => return (0, 0, node.name()),
            Some(ExprKind::String(_)) => end_of_string = span.end,
            _ => {}
        }
        (span.start, span.end, node.name())
    };
    python::walk(block).map(describe).collect()
}
