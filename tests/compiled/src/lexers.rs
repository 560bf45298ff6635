//! Lexers as code, against the longest match by definition.

use glush::__private::v1::Lexemes;
use glush::__private::v2::{self as glush_rt, Lexeme, Scanner};
use glush_test_support::Rng;

use crate::samples;

fn hold(seed: u64, scanner: impl Scanner) {
    let (tokens, letters) = samples::tokens(seed);
    let rng = &mut Rng::new(seed);
    for _ in 0..40 {
        let input = tokens.likely_input(rng, letters);
        let piece = |Lexeme { terminal, start, end }| (terminal, start, end);
        let found: Vec<_> = Lexemes::new(scanner, &input).map(piece).collect();
        assert_eq!(found, tokens.lex(&input), "{input:?}:\n{}", tokens.to_glush("G"));
        // A stream trusts that more input would not change what `scan` found.
        for cut in 0..input.len() {
            let first = scanner.scan(&input[..cut], 0, false);
            assert!(first.terminal == 0 || piece(first) == found[0], "{input:?} cut at {cut}");
        }
    }
}

#[test]
fn compiled_lexers_agree_with_the_naive_one() {
    include!(concat!(env!("OUT_DIR"), "/lexers.rs"));
}
