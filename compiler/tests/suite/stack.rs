//! Items run within the stack that is reported for them, and one built for size needs no more.

use glush_compiler::machine::{item, stack};
use glush_compiler::pipeline::Compiled;

use crate::harness;
use crate::search_oracle::{self, found};

const ADDRESS: &str = r"(?<u>[\w.+-]{1,64})@(?<d>(?:[\w-]{1,63}\.){1,8}\w{2,63})";

/// What the thread itself takes, and the larger frames of a debug build.
const SLACK: usize = 24 << 10;

fn fast_and_small(pattern: &str) -> [Compiled<'static>; 2] {
    let source = format!("X = r\"{pattern}\";");
    [harness::glush(&source), harness::small(&source, None).unwrap()]
}

#[test]
fn building_for_size_never_takes_more_stack() {
    for pattern in
        [ADDRESS, "a+", "[a-z]{1,250}:[0-9]{1,250}", "([ab]*)a([ab]{200})", "a(.{5000})b"]
    {
        let [fast, small] = fast_and_small(pattern).map(|compiled| {
            let searcher = item::searcher(&compiled).unwrap().unwrap();
            stack::bytes(searcher.room().max(compiled.machine.room()))
        });
        assert!(small <= fast && fast <= 96 << 10, "{pattern}: {small} and {fast}");
    }
}

#[test]
fn a_search_runs_on_a_thread_with_the_stack_that_it_reports() {
    let address = format!("{}@{}org", "u".repeat(64), ("d".repeat(63) + ".").repeat(8));
    let gap = "a".repeat(6000) + "b";
    for (pattern, haystack, start) in [(ADDRESS, address, 0), ("a(.{5000})b", gap, 999)] {
        for compiled in fast_and_small(pattern) {
            let searcher = search_oracle::searcher(&compiled);
            let (capturer, haystack) = (searcher.capturer.unwrap(), haystack.clone());
            let thread =
                std::thread::Builder::new().stack_size(stack::bytes(searcher.room()) + SLACK);
            let search = move || {
                assert_eq!(
                    found(capturer, haystack.as_bytes())[0][0],
                    Some([start, haystack.len()])
                );
            };
            thread.spawn(search).unwrap().join().unwrap();
        }
    }
}
