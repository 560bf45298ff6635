//! JSON, recognized from the unedited ABNF of RFC 8259, against `serde_json` skipping the value.
//!
//! Glush does a little more: it also checks that strings are UTF-8.

use crate::harness::Row;

#[cfg(corpus)]
include!(concat!(env!("OUT_DIR"), "/json.rs"));

#[cfg(corpus)]
pub fn measure(row: &mut Row) {
    use std::hint::black_box;

    use serde::de::IgnoredAny;

    use crate::harness::{Tool, corpus_file};

    for name in ["canada.json", "citm_catalog.json", "twitter.json"] {
        let Some(text) = corpus_file(&format!("inputs/bench/{name}")) else { continue };
        let text = text.as_slice();
        let skip = || serde_json::from_slice::<IgnoredAny>(black_box(text));
        let tools = vec![
            Tool::new("glush", || Json.accepts(black_box(text)).into()),
            Tool::new("serde_json", || skip().is_ok().into()),
        ];
        row.compare(name, text.len(), 1, tools);
    }
}

#[cfg(corpus)]
pub fn measure_streams(row: &mut Row) {
    use std::hint::black_box;

    use crate::harness::{Tool, corpus_file};

    for name in ["canada.json", "citm_catalog.json", "twitter.json"] {
        let Some(text) = corpus_file(&format!("inputs/bench/{name}")) else { continue };
        let in_chunks = || {
            let mut stream = Json.stream();
            black_box(&text).chunks(4096).try_for_each(|chunk| stream.feed(chunk))?;
            stream.finish()
        };
        let tools = vec![
            Tool::new("stream", || in_chunks().is_ok().into()),
            Tool::new("accepts", || Json.accepts(black_box(&text)).into()),
        ];
        row.compare(name, text.len(), 1, tools);
    }
}

#[cfg(not(corpus))]
pub use measure as measure_streams;

#[cfg(not(corpus))]
pub fn measure(_: &mut Row) {
    println!("  skipped: the grammar is in the corpus, and GLUSH_CORPUS is not set");
}
