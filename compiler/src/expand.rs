//! What `regular!` and `grammar!` expand to.

use std::path::PathBuf;

use glush_notations::diagnostic::{Diagnostic, Sources};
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
}
