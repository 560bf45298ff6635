//! Every case of `tests/cases/answers.json` on tables. `tests/compiled` runs them as generated code.

use glush_compiler::pipeline::Compiled;
use glush_course::run;
use glush_notations::options::Options;
use glush_runtime::engines::Lexemes;
use glush_test_support::Node;
use glush_test_support::answers::{self, Reading};

use crate::{harness, tree_oracle};

fn tokens(compiled: &Compiled<'static>, input: &str) -> Reading {
    let lexer = run::lexer(&compiled.language, harness::arena()).unwrap().lexer;
    let tokens = Lexemes::new(lexer, input.as_bytes()).map(|it| {
        let name = lexer.names[it.terminal.checked_sub(1)?].to_owned();
        Some(Node { name, span: it.start..it.end, depth: 0 })
    });
    tokens.collect()
}

#[test]
fn every_answer_holds() {
    let mut faults = Vec::new();
    for case in answers::cases() {
        let read = if case.is_lexer() { tokens } else { tree_oracle::nodes };
        match harness::build(Options::default(), None, |it| it.read_text(&case.file, &case.text)) {
            Ok(compiled) => faults.extend(case.faults(&|input| read(&compiled, input))),
            Err(message) => faults.push(format!("{}: {message}", case.id)),
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
