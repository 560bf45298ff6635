//! Whatever is read gives Rust, or an error that can be drawn.

use glush_compiler::pipeline;
use glush_course::notation::textbook_regex;
use glush_notations::diagnostic::Diagnostic;
use glush_notations::{Document, DocumentKind, ItemKind, Macro, Reader};
use proc_macro2::TokenStream;
use quote::quote;

/// What `include` finds: a small file in each notation.
const INCLUDED: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/released/0.1/notations");

pub fn file(extension: &str, bytes: &[u8]) {
    if may_include_from_elsewhere(bytes) {
        return;
    }
    let folder = tempfile::tempdir().expect("there is a folder for temporary files");
    let path = folder.path().join(format!("fuzzed.{extension}"));
    std::fs::write(&path, bytes).expect("the folder can be written");
    generate(|reader| reader.read_file(&path));
}

pub fn macro_input(text: &str) {
    let Ok(tokens) = text.parse::<TokenStream>() else { return };
    if !may_include_from_elsewhere(text.as_bytes()) {
        for kind in [Macro::Grammar, Macro::Regular] {
            generate(|reader| reader.read_macro(tokens.clone(), kind));
        }
    }
}

pub fn textbook_regex(text: &str) {
    generate(|reader| textbook_regex::read(reader, text, None));
}

/// Keeps the fuzzer from other files and from devices. An escape could spell a slash, and UTF-16
/// has zeros between its letters.
fn may_include_from_elsewhere(bytes: &[u8]) -> bool {
    let text = String::from_utf8_lossy(bytes).replace('\0', "");
    text.split_once("include").is_some_and(|(_, rest)| rest.contains(['/', '\\']))
}

fn generate(read: impl FnOnce(&mut Reader) -> Document) {
    let mut reader = Reader::new(INCLUDED.into(), crate::small_limits());
    let document = read(&mut reader);
    let code = pipeline::generate(&document, &quote!(::glush), &mut reader.diagnostics);
    for message in &reader.diagnostics {
        let level = if message.is_error() { "error: " } else { "warning: " };
        assert!(message.render(&reader.sources, false).starts_with(level));
        assert!(message.for_macro(&reader.sources).2.starts_with(&message.message));
    }
    if reader.diagnostics.iter().any(Diagnostic::is_error) {
        return;
    }
    let is_broken = document.items.iter().any(|item| matches!(item.kind, ItemKind::Broken));
    assert!(!is_broken, "an item is broken, and no error says why");
    // Glush's own notation holds the user's Rust, which is for rustc to judge.
    if document.kind == DocumentKind::Rules {
        syn::parse_file(&code.to_string()).expect("the code is Rust");
    }
}
