//! Times searches: `cargo run --release [--features hyperscan] -- [--held-out | --all] [PART OF A NAME…]`.

#[path = "../../src/harness.rs"]
#[expect(dead_code)]
mod harness;
mod patterns;
mod peers;
#[path = "../../src/random.rs"]
#[expect(dead_code)]
mod random;
mod searches;
#[expect(dead_code)]
mod set_patterns;
mod sets;
mod texts;

use std::collections::BTreeMap;
use std::hint::black_box;
use std::path::Path;

use harness::{Row, Tool};
use searches::Search;

include!(concat!(env!("OUT_DIR"), "/items.rs"));

/// Glush's work for each search.
const RUNNERS: &[fn(&str) -> usize] = include!(concat!(env!("OUT_DIR"), "/runners.rs"));

/// The same for each set.
const SET_RUNNERS: &[fn(&[&str]) -> usize] = include!(concat!(env!("OUT_DIR"), "/set_runners.rs"));

type Peer = for<'a> fn(&'a Search, &'a str, usize) -> Option<Tool<'a>>;

const PEERS: [(&str, &str, Peer); 3] = [
    ("wide", "`regex`", |search, text, _| Some(peers::regex(search, text))),
    ("words", "`aho-corasick`", |search, text, _| peers::aho_corasick(search, text)),
    ("hyperscan", "Hyperscan", peers::hyperscan),
];

fn main() {
    let Some(corpus) = std::env::var_os("GLUSH_CORPUS") else {
        return println!("skipped: the texts are in the corpus, and GLUSH_CORPUS is not set");
    };
    let corpus = Path::new(&corpus);
    let (flags, names): (Vec<_>, Vec<_>) =
        std::env::args().skip(1).partition(|it| it.starts_with("--"));
    let has = |flag: &str| flags.iter().any(|it| it == flag);
    let is_chosen = |search: &Search| {
        (has("--all") || search.is_held_out == has("--held-out"))
            && (names.is_empty() || names.iter().any(|name| search.name.contains(name)))
    };
    let (searches, mut texts) = (searches::all(corpus), BTreeMap::new());
    for (name, title, peer) in PEERS {
        println!("{name}: searches against {title}");
        let mut row = Row::default();
        for (search, run) in searches.iter().zip(RUNNERS).filter(|it| is_chosen(it.0)) {
            let text = texts.entry(search.text).or_insert_with(|| texts::of(corpus, search.text));
            let answer = run(text);
            let Some(peer) = peer(search, text, answer) else { continue };
            let own = Tool::new("glush", || run(black_box(text)));
            row.compare(search.name, text.len(), answer, vec![own, peer]);
        }
        row.finish();
    }
    sets::run(corpus, SET_RUNNERS, |set| {
        !has("--held-out") && (names.is_empty() || names.iter().any(|name| set.contains(name)))
    });
}
