//! Times Glush against its peers: `cargo run --release --manifest-path bench/Cargo.toml [-- ROW…]`.
//!
//! Each row is a module. A ratio above 1 means that Glush is faster than the fastest peer.

mod ambiguous;
mod arithmetic;
mod awkward;
mod captures;
mod evaluate;
mod fields;
mod formats;
mod harness;
mod json;
mod keywords;
mod long;
mod random;
mod regular;
mod search;
mod short;
mod tokens;
mod tree;

use std::process::ExitCode;

use harness::Row;

/// A row's name on the command line, its title, and what measures it.
type Entry = (&'static str, &'static str, fn(&mut Row));

const ROWS: &[Entry] = &[
    ("short", "whole short strings, one in four invalid", short::measure),
    ("long", "a whole input of a megabyte", long::measure),
    ("stream", "the same in chunks of 4 KB, against the whole", long::measure_streams),
    ("awkward", "whole inputs that no tuned form suits", awkward::measure),
    ("nfa", "a whole input of 64 KB, where a DFA would be too large", long::measure_nfa),
    ("tokens", "JSON cut into tokens", tokens::measure),
    ("keywords", "a programming language cut into tokens", keywords::measure),
    ("search", "matches counted in a novel", search::measure),
    ("patterns", "the same for patterns of other shapes", search::measure_others),
    ("captures", "groups taken from short strings, and from a text", captures::measure),
    ("json", "JSON recognized from the ABNF of RFC 8259", json::measure),
    ("json-stream", "the same in chunks of 4 KB, against the whole", json::measure_streams),
    ("formats", "URIs and TOML from their ABNF; the peers also build a value", formats::measure),
    ("fields", "fields of URIs and of request heads, from their ABNF", fields::measure),
    ("nodes", "JSON and TOML to trees of chosen nodes, from their ABNF", fields::measure_nodes),
    ("whole", "the same to trees with a node for every rule", fields::measure_whole),
    ("evaluate", "JSON and arithmetic to a typed value, with actions", evaluate::measure),
    ("tree", "JSON parsed to a tree", tree::measure),
    ("ambiguous", "an ambiguous sum to a tree", ambiguous::measure),
    ("cyk", "`cyk` against `glr` on a densely ambiguous grammar", ambiguous::measure_engines),
];

fn main() -> ExitCode {
    let chosen: Vec<String> = std::env::args().skip(1).collect();
    let names: Vec<&str> = ROWS.iter().map(|&(name, ..)| name).collect();
    if let Some(unknown) = chosen.iter().find(|name| !names.contains(&name.as_str())) {
        eprintln!("there is no row `{unknown}`; the rows are {}", names.join(", "));
        return ExitCode::from(2);
    }
    for &(name, title, measure) in ROWS {
        if chosen.is_empty() || chosen.iter().any(|it| it == name) {
            println!("{name}: {title}");
            let mut row = Row::default();
            measure(&mut row);
            row.finish();
        }
    }
    ExitCode::SUCCESS
}
