//! One regex, as Glush and each peer compile it to judge whole inputs.

use std::hint::black_box;

use glush::Recognizer;
use regex::bytes::Regex;
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::{Anchored, Input};

use crate::harness::{Row, Tool};

/// The [`Pattern`] for a regex, which is written once so that all tools get the same.
macro_rules! pattern {
    ($regex:literal) => {
        $crate::regular::Pattern::new(glush::regular!($regex), $regex)
    };
}
pub(crate) use pattern;

pub struct Pattern<R> {
    pub glush: R,
    pub regex: Regex,
    dense: dense::DFA<Vec<u32>>,
}

impl<R: Recognizer> Pattern<R> {
    pub fn new(glush: R, regex: &str) -> Self {
        let whole = format!("^(?:{regex})$");
        let anchored = dense::Config::new().start_kind(StartKind::Anchored);
        Self {
            glush,
            regex: Regex::new(&whole).expect("the pattern is a regex"),
            dense: dense::Builder::new().configure(anchored).build(&whole).expect("it has a DFA"),
        }
    }

    /// Times counting the `valid` ones among `inputs`.
    pub fn compare(&self, row: &mut Row, work: &str, inputs: &[&[u8]], valid: usize) {
        let by_dense = |input: &[u8]| {
            let input = Input::new(input).anchored(Anchored::Yes).earliest(true);
            self.dense.try_search_fwd(&input).expect("the DFA never gives up").is_some()
        };
        for &input in inputs {
            let verdict = self.regex.is_match(input);
            assert_eq!([self.glush.accepts(input), by_dense(input)], [verdict; 2], "{work}");
        }
        let tools = vec![
            Tool::new("glush", || count(inputs, |input| self.glush.accepts(input))),
            Tool::new("regex", || count(inputs, |input| self.regex.is_match(input))),
            Tool::new("regex-automata", || count(inputs, by_dense)),
        ];
        row.compare(work, inputs.iter().map(|input| input.len()).sum(), valid, tools);
    }
}

fn count(inputs: &[&[u8]], accepts: impl Fn(&[u8]) -> bool) -> usize {
    inputs.iter().filter(|&&input| accepts(black_box(input))).count()
}
