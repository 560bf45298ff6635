//! Every case of `tests/cases/answers.json`, as generated code.

use glush_test_support::Node;
use glush_test_support::answers::{self, Reading};

macro_rules! tree {
    ($language:ident) => {
        |input| {
            let tree = $language.parse(input).ok();
            assert_eq!($language.accepts(input), tree.is_some(), "{input:?}");
            tree.as_ref().map(crate::nodes::of)
        }
    };
}

macro_rules! tokens {
    ($lexer:ident) => {
        |input| {
            let tokens = $lexer::lex(input).map(|it| {
                it.ok().map(|it| Node {
                    name: format!("{:?}", it.token()),
                    span: it.span(),
                    depth: 0,
                })
            });
            tokens.collect()
        }
    };
}

/// What reads the inputs of a case, or why it was refused.
type Generated = Result<fn(&str) -> Reading, &'static str>;

#[allow(dead_code, reason = "only a few methods of each item are called")]
const GENERATED: &[Generated] = &include!(concat!(env!("OUT_DIR"), "/answers.rs"));

#[test]
fn every_answer_holds_in_generated_code() {
    let (cases, mut faults) = (answers::cases(), Vec::new());
    assert_eq!(cases.len(), GENERATED.len());
    for (case, generated) in cases.iter().zip(GENERATED) {
        match generated {
            Ok(read) => faults.extend(case.faults(read)),
            Err(message) => faults.push(format!("{}: {message}", case.id)),
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
