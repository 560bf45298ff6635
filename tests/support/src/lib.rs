//! Seeded generators, and oracles that are too plain to be wrong. Nothing here uses Glush.

pub mod answers;
mod contextual;
mod evaluated;
mod grammar;
mod naive;
mod naive_tree;
mod node;
mod operators;
mod promised;
mod random;
mod tokens;

use std::path::PathBuf;

pub use contextual::Contextual;
pub use evaluated::Evaluated;
pub use grammar::{Grammar, Part};
pub use node::Node;
pub use promised::assert_promised;
pub use random::Rng;
pub use tokens::{Piece, Tokens};

/// Every word over `letters` of at most `length`, shortest first and then in order.
pub fn words(letters: &str, length: usize) -> Vec<String> {
    let mut words = vec![String::new()];
    let mut done = 0;
    for _ in 0..length {
        let shorter = std::mem::replace(&mut done, words.len())..words.len();
        for word in shorter {
            for letter in letters.chars() {
                words.push(format!("{}{letter}", words[word]));
            }
        }
    }
    words
}

/// The corpus that `GLUSH_CORPUS` names. Without it, says that `test` was skipped.
pub fn corpus(test: &str) -> Option<PathBuf> {
    let corpus = std::env::var_os("GLUSH_CORPUS").map(PathBuf::from);
    if corpus.is_none() {
        // The test harness hides `eprintln!`, but not this.
        let notice = format!("{test}: skipped, as GLUSH_CORPUS is not set\n");
        std::io::Write::write_all(&mut std::io::stderr(), notice.as_bytes())
            .expect("standard error is open");
    }
    corpus
}
