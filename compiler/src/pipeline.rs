//! The one way from a document to Rust, behind the macros, build scripts and the command.
//!
//! 1. [`syntax`](crate::syntax) has read a [`Document`].
//! 2. [`resolve`] gives each item a [`Language`]: regexes are parsed, and names mean something.
//! 3. [`compile`] gives a language a [`Machine`], which can be run as it is.
//! 4. [`generate`] does both for every item, and writes each as Rust.

use proc_macro2::TokenStream;

use crate::diagnostic::Diagnostic;
use crate::emit;
use crate::language::Language;
pub use crate::language::resolve;
use crate::machine::Machine;
use crate::machine::choose::{Choice, choose};
use crate::syntax::Document;

/// A language and the machine that recognizes it.
#[derive(Debug)]
pub struct Compiled {
    pub language: Language,
    pub machine: Machine,
    /// Why the machine is of its kind, as a clause.
    pub reason: String,
}

pub fn compile(language: Language) -> Result<Compiled, Diagnostic> {
    let Choice { machine, reason } = choose(&language)?;
    Ok(Compiled { language, machine, reason })
}

/// Rust for every item. One with a mistake adds to `diagnostics` and gets a stub. `glush` is the
/// path by which the code reaches that crate.
pub fn generate(
    document: &Document,
    glush: &TokenStream,
    diagnostics: &mut Vec<Diagnostic>,
) -> TokenStream {
    let mut code = TokenStream::new();
    for (item, language) in document.items.iter().zip(resolve(document, diagnostics)) {
        let compiled = language
            .and_then(|language| compile(language).map_err(|error| diagnostics.push(error)).ok());
        code.extend(match compiled {
            Some(compiled) => emit::item::item(item, &compiled, glush),
            None => emit::item::stub(item, glush),
        });
    }
    code
}
