//! The one way from a document to Rust, behind the macros, build scripts and the command.
//!
//! 1. [`syntax`](crate::syntax) has read a [`Document`].
//! 2. [`resolve`] gives each item a [`Language`]: regexes are parsed, and names mean something.
//! 3. [`compile`] gives a language a [`Machine`], which can be run as it is.
//! 4. [`generate`] does both for every item, and writes each as Rust.

use std::rc::Rc;

use proc_macro2::TokenStream;

use crate::ambiguity;
use crate::diagnostic::Diagnostic;
use crate::emit;
use crate::language::Language;
pub use crate::language::resolve;
use crate::machine::Machine;
use crate::machine::choose::{Choice, choose};
use crate::machine::glr::Parser;
use crate::syntax::Document;

/// A language and the machine that recognizes it.
#[derive(Debug)]
pub struct Compiled {
    pub language: Language,
    pub machine: Machine,
    /// Why the machine is of its kind, as a clause.
    pub reason: String,
}

impl Compiled {
    /// The parser, which is built now unless the recognizer runs on it.
    pub fn parser(&self) -> Result<Rc<Parser>, Diagnostic> {
        match self.machine.parser() {
            Some(parser) => Ok(parser.clone()),
            None => Parser::of(&self.language).map(Rc::new),
        }
    }
}

pub fn compile(language: Language) -> Result<Compiled, Diagnostic> {
    let Choice { machine, reason } = choose(&language)?;
    let compiled = Compiled { language, machine, reason };
    if compiled.language.options.deny_ambiguity {
        ambiguity::deny(&compiled.language, &*compiled.parser()?)?;
    }
    Ok(compiled)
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
        let emitted = language.and_then(|language| {
            let emitted = compile(language).and_then(|it| emit::item::item(item, &it, glush));
            emitted.map_err(|error| diagnostics.push(error)).ok()
        });
        code.extend(emitted.unwrap_or_else(|| emit::item::stub(item, glush)));
    }
    code
}
