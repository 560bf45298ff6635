//! The state that all readers share.

use std::path::PathBuf;

use proc_macro2::Ident;
use quote::quote;

#[cfg(feature = "grammars")]
use super::file::Includes;
use crate::diagnostic::{Diagnostic, Sources, Span};
use crate::options::Options;
use crate::{Item, ItemKind, Name};

/// Which macro was called.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Macro {
    Regular,
    #[cfg(feature = "grammars")]
    Grammar,
}

/// Reads declarations. It always gives a document; the mistakes collect in `diagnostics`.
#[derive(Debug)]
pub struct Reader {
    pub sources: Sources,
    pub diagnostics: Vec<Diagnostic>,
    /// Where relative paths start.
    pub root: PathBuf,
    pub(crate) overrides: Options,
    #[cfg(feature = "grammars")]
    pub(crate) includes: Includes,
}

impl Reader {
    /// Relative paths start at `root`. What `overrides` sets holds for every item.
    pub fn new(root: PathBuf, overrides: Options) -> Self {
        Self {
            sources: Sources::default(),
            diagnostics: Vec::new(),
            root,
            overrides,
            #[cfg(feature = "grammars")]
            includes: Includes::default(),
        }
    }

    pub(crate) fn public_item(&self, name: &str, span: Span, kind: ItemKind) -> Item {
        Item {
            is_in_macro: false,
            name: Name { text: name.to_owned(), span },
            ident: Ident::new(name, proc_macro2::Span::call_site()),
            attributes: Vec::new(),
            visibility: quote!(pub),
            options: self.overrides.clone(),
            kind,
            #[cfg(feature = "grammars")]
            signature: None,
            #[cfg(feature = "grammars")]
            entries: Vec::new(),
            variants: None,
        }
    }
}
