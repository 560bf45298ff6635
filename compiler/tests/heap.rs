//! An editor's macro server expands macros for days, so an expansion must free all that it took.
//!
//! This is a test binary of its own, as counting replaces the global allocator.

use glush_compiler::{Macro, expand};

/// Every engine, a search with groups, a rejected trial, lexers, trees, actions and assertions.
const SOURCES: [&str; 10] = [
    r#"Pair = r"(?<key>[a-c]+)=(?<value>[0-9]+)";"#,
    r#"#[glush(engine = "nfa", optimize = "size")] Tail = r"[ab]*a[ab]{3}";"#,
    r#"#[glush(states = 100, methods(accepts))] Exploding = r"[ab]*a[ab]{12}";"#,
    r#"enum Token { Let = "let", Name = r"[a-z]+", _ = " " }"#,
    r#"grammar Dyck { s = "(" s ")" s | ""; }"#,
    r#"grammar Mirror { s = "a" s "a" | "b" s "b" | ""; }"#,
    r#"#[glush(engine = "cyk")] grammar Dense { s = s s | "a"; }"#,
    r#"grammar Sum { skip " "; token n = "1"; left "+"; e -> u8 = n => { 1 } | a:e "+" b:e => { a + b }; }"#,
    r#"Short = "ab"; Long = r"(ab)*"; assert Short <= Long;"#,
    r#"Few = "ab" | "aabb"; grammar Counted { s = "a" s "b" | ""; } assert Few <= Counted;"#,
];

fn expand_all() {
    for source in SOURCES {
        let code = expand(format!("glush; {source}").parse().unwrap(), Macro::Grammar).to_string();
        assert!(
            code.contains("GLUSH_") && !code.contains("compile_error"),
            "{source} gives {code}"
        );
    }
}

#[test]
fn a_thousand_expansions_do_not_grow_the_heap() {
    expand_all();
    let heap = allocation_counter::measure(|| (0..1000 / SOURCES.len()).for_each(|_| expand_all()));
    assert!(heap.bytes_total > 0, "nothing was counted");
    assert!(heap.bytes_current <= 0, "the heap grew by {} bytes", heap.bytes_current);
}
