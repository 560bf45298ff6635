//! What `regular!` and `grammar!` expand to.

use std::path::PathBuf;

use glush_notations::diagnostic::{Diagnostic, Missed, Sources};
use glush_notations::options::Options;
use glush_notations::{DocumentKind, Item, Macro, Reader};
use proc_macro2::{TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use crate::pipeline;

/// Expands `input`: the path of the `glush` crate, a `;`, and what the user wrote.
pub fn expand(input: TokenStream, kind: Macro) -> TokenStream {
    let mut tokens = input.into_iter();
    let is_end =
        |token: &TokenTree| matches!(token, TokenTree::Punct(punct) if punct.as_char() == ';');
    let glush: TokenStream = tokens.by_ref().take_while(|token| !is_end(token)).collect();
    let root = std::env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from).unwrap_or_default();
    let mut reader = Reader::new(root, Options::default());
    let document = reader.read_macro(tokens.collect(), kind);
    let items = pipeline::generate(&document, &glush, &mut reader.diagnostics);
    reader.diagnostics.extend(reader.sources.missed.iter().map(unwatched));
    let diagnostics = reader.diagnostics.iter().flat_map(|it| [it].into_iter().chain(&it.further));
    let messages = diagnostics.map(|diagnostic| message(diagnostic, &reader.sources));
    // Including a file is the one stable way to have rustc, and so Cargo, watch it.
    let watched = reader
        .sources
        .paths()
        .filter_map(|path| std::path::absolute(path).ok()?.into_os_string().into_string().ok());
    let declarations = quote! {
        #(#messages)*
        #(const _: &[::core::primitive::u8] = ::core::include_bytes!(#watched);)*
        #items
    };
    match &document.items[..] {
        [Item { ident, .. }] if document.kind == DocumentKind::Expression => {
            quote!({ #declarations #ident })
        }
        _ => declarations,
    }
}

/// rustc watches only files that it can read, so a macro cannot ask to run again when one appears.
fn unwatched(missed: &Missed) -> Diagnostic {
    let message = "this file was found from the crate's root, and Cargo would not notice a new one \
                   beside the including file, which would take its place";
    Diagnostic::warning(missed.included_at, message)
        .help("write the path from the folder of the including file, with `../` if need be")
}

/// rustc spans an error from the first token of `compile_error!` to its last. A stable macro cannot
/// warn, so a warning is the use of something deprecated.
fn message(diagnostic: &Diagnostic, sources: &Sources) -> TokenStream {
    let (first, last, text) = diagnostic.for_macro(sources);
    if diagnostic.is_error() {
        let (name, arguments) =
            (quote_spanned!(first=> ::core::compile_error!), quote_spanned!(last=> { #text }));
        return quote!(#name #arguments);
    }
    quote_spanned! {first=>
        const _: () = {
            #[deprecated(note = #text)]
            struct GlushWarning;
            let _ = GlushWarning;
        };
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn doc_comments_carry_over_unchanged() {
        let docs = quote!(#[doc = " ```"] #[doc = " assert!(true); // [a]"] #[doc = " ```"]);
        let code = expand(quote!(glush; #docs enum Sign { #docs Plus = "+" }), Macro::Regular);
        let code = code.to_string();
        assert_eq!(code.matches(&docs.to_string()).count(), 2);
        assert!(!code.contains("rustdoc"));
    }

    #[test]
    #[cfg(feature = "grammars")]
    fn an_include_that_a_new_file_could_shadow_is_warned_of() {
        let folder = tempfile::tempdir().unwrap();
        let outer = folder.path().join("outer.glush");
        let from_root = "../codegen-cli/tests/grammars/mirror.cfg";
        std::fs::write(folder.path().join("beside.cfg"), "S -> a").unwrap();
        for (inner, is_warned) in [(from_root, true), ("beside.cfg", false)] {
            std::fs::write(&outer, format!("grammar Inner = include({inner:?});")).unwrap();
            let path = outer.to_str().unwrap();
            let code =
                expand(quote!(glush; grammar A = include(#path);), Macro::Grammar).to_string();
            assert!(!code.contains("compile_error"), "{code}");
            assert_eq!(code.contains("would take its place"), is_warned);
        }
    }
}
