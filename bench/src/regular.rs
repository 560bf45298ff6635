//! One regex, as Glush and each peer compile it to judge whole inputs.

use std::ffi::{CStr, CString};
use std::hint::black_box;

use glush::Recognizer;
use regex::bytes::Regex;
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::{Anchored, Input};

use crate::harness::{Row, Tool};

#[cfg(re2c)]
#[allow(unused, clippy::all)]
pub mod by_re2c {
    include!(concat!(env!("OUT_DIR"), "/regular_peer.rs"));
}

/// The [`Pattern`] for a regex, which is written once so that all tools get the same. Only re2c has
/// a syntax of its own, so it is a peer only if its pattern is named from `regular_peer.re`.
macro_rules! pattern {
    ($regex:literal) => {
        $crate::regular::Pattern::new(
            glush::regular!($regex),
            $regex,
            None::<fn(&std::ffi::CStr) -> bool>,
        )
    };
    ($name:ident, $regex:literal) => {{
        #[cfg(re2c)]
        let re2c = Some($crate::regular::by_re2c::$name);
        #[cfg(not(re2c))]
        let re2c = None::<fn(&std::ffi::CStr) -> bool>;
        $crate::regular::Pattern::new(glush::regular!($regex), $regex, re2c)
    }};
}
pub(crate) use pattern;

/// A function that re2c wrote.
pub trait Scanner: Fn(&CStr) -> bool {}

impl<F: Fn(&CStr) -> bool> Scanner for F {}

pub struct Pattern<R, S> {
    pub glush: R,
    pub regex: Regex,
    dense: dense::DFA<Vec<u32>>,
    re2c: Option<S>,
}

impl<R: Recognizer, S: Scanner> Pattern<R, S> {
    pub fn new(glush: R, regex: &str, re2c: Option<S>) -> Self {
        let whole = format!("^(?:{regex})$");
        let anchored = dense::Config::new().start_kind(StartKind::Anchored);
        Self {
            glush,
            regex: Regex::new(&whole).expect("the pattern is a regex"),
            dense: dense::Builder::new().configure(anchored).build(&whole).expect("it has a DFA"),
            re2c,
        }
    }

    /// Times counting the `valid` ones among `inputs`.
    pub fn compare(&self, row: &mut Row, work: &str, inputs: &[&[u8]], valid: usize) {
        let by_dense = |input: &[u8]| {
            let input = Input::new(input).anchored(Anchored::Yes).earliest(true);
            self.dense.try_search_fwd(&input).expect("the DFA never gives up").is_some()
        };
        let ended: Vec<CString> =
            inputs.iter().map(|&input| CString::new(input).expect("no input holds NUL")).collect();
        let ended: Vec<&CStr> = ended.iter().map(CString::as_c_str).collect();
        for (&input, ended) in inputs.iter().zip(&ended) {
            let verdict = self.regex.is_match(input);
            assert!(self.re2c.as_ref().is_none_or(|re2c| re2c(ended) == verdict), "{work}");
            assert_eq!([self.glush.accepts(input), by_dense(input)], [verdict; 2], "{work}");
        }
        let mut tools = vec![
            Tool::new("glush", || count(inputs, |input| self.glush.accepts(input))),
            Tool::new("regex", || count(inputs, |input| self.regex.is_match(input))),
            Tool::new("regex-automata", || count(inputs, by_dense)),
        ];
        match &self.re2c {
            Some(re2c) => {
                let ended = &ended;
                tools.push(Tool::new("re2c", move || count(ended, re2c)));
            }
            None if cfg!(re2c) => {}
            None => println!("  skipped: the peer re2c, as `re2rust` was not on PATH at the build"),
        }
        row.compare(work, inputs.iter().map(|input| input.len()).sum(), valid, tools);
    }
}

pub fn count<T: ?Sized>(inputs: &[&T], accepts: impl Fn(&T) -> bool) -> usize {
    inputs.iter().filter(|&&input| accepts(black_box(input))).count()
}
