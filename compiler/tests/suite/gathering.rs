//! A name that is bound several times, against the letters of the input.

use std::ops::Range;

use glush_compiler::language::grammar::lower::Lowered;
use glush_compiler::language::grammar::value::{Piece, Value};
use glush_runtime::engines::{Halt, Sink};
use glush_test_support::{Grammar, Part, Rng};

use crate::harness;

/// Each symbol's span, and the starts of the texts in its one value.
struct Stack<'l>(&'l Lowered, Vec<(Range<usize>, Vec<usize>)>);

fn starts(value: &Value, right: &[(Range<usize>, Vec<usize>)]) -> Vec<usize> {
    match value {
        Value::Part { symbol, index: 0 } => right[*symbol].1.clone(),
        Value::Text(symbols) => vec![right[symbols.start].0.start],
        Value::EmptyList => Vec::new(),
        Value::Reversed(list) => starts(list, right).into_iter().rev().collect(),
        Value::Gathered(pieces) => {
            let each = |(Piece::Element(it) | Piece::List(it)): &Piece| starts(it, right);
            pieces.iter().flat_map(each).collect()
        }
        other => panic!("{other:?} is no flat list"),
    }
}

impl Sink for Stack<'_> {
    fn shift(&mut self, _: usize, start: usize, end: usize) -> Result<(), Halt> {
        self.1.push((start..end, Vec::new()));
        Ok(())
    }

    fn reduce(&mut self, production: usize, length: usize) -> Result<(), Halt> {
        let right = self.1.split_off(self.1.len() - length);
        let value = self.0.values[production].first().map(|it| starts(it, &right));
        self.1.push((right.first().map_or(0..0, |it| it.0.clone()), value.unwrap_or_default()));
        Ok(())
    }
}

/// Whether it has a part that never occurs, which can have no binding.
fn has_never(part: &Part) -> bool {
    match part {
        Part::Sequence(parts) | Part::Choice(parts) => parts.iter().any(has_never),
        Part::Repeat(body, _, max) => *max == Some(0) || has_never(body),
        _ => false,
    }
}

#[test]
fn a_gathered_name_has_each_of_its_values_in_order() {
    let mut gathered = 0;
    for seed in 0..300 {
        let rng = &mut Rng::new(seed);
        let mut parts = [(); 2].map(|()| rng.regex("ab").rules[0][0].clone()).to_vec();
        parts.extend([Part::Letters(vec!['a']), Part::Letters(vec!['a'])]);
        let whole = Part::Sequence(parts);
        if has_never(&whole) {
            continue;
        }
        let term = whole.to_glush().replace("'a'", "x:'a'").replace("r\"[ab]\"", "x:r\"[ab]\"");
        let term = if seed % 2 == 0 { term.replace("(x:'a'){", "x:'a'{") } else { term };
        let term =
            term.replace("x:r\"[ab]\"", "(x:'a' | 'b')").replace("r\"[ba]\"", "('b' | x:'a')");
        let term = term.replace("r\"[aa]\"", "x:('a' | 'a')");
        let compiled = harness::glush(&format!("grammar G {{ s = {term} => {{ }}; }}"));
        let (parser, grammar) = (compiled.parser().unwrap(), Grammar { rules: vec![vec![whole]] });
        for word in (0..6).map(|_| rng.likely_word(&grammar, "ab", 16)) {
            let mut stack = Stack(&parser.lowered, Vec::new());
            if parser.parse(word.as_bytes(), &mut stack).is_ok() {
                let expected: Vec<usize> = word.match_indices('a').map(|it| it.0).collect();
                assert_eq!(stack.1[0].1, expected, "{word:?} in {term}");
                gathered += expected.len();
            }
        }
    }
    assert!(gathered > 1_500, "{gathered}");
}
