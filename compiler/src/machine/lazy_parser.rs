//! The parser of an item, which is built at most once, and only if something asks for it.

use std::cell::OnceCell;
use std::rc::Rc;

use glush_notations::diagnostic::Diagnostic;

use super::compiled::Compiled;
use super::glr::Parser;

#[derive(Debug)]
pub struct LazyParser<'c, 't> {
    compiled: &'c Compiled<'t>,
    built: OnceCell<Result<Rc<Parser<'t>>, Diagnostic>>,
}

impl<'c, 't> LazyParser<'c, 't> {
    pub fn new(compiled: &'c Compiled<'t>) -> Self {
        Self { compiled, built: OnceCell::new() }
    }

    pub fn get(&self) -> Result<Rc<Parser<'t>>, Diagnostic> {
        let help = "or, if you need no trees, `#[glush(methods(accepts, check, stream))]`";
        self.built.get_or_init(|| self.compiled.parser().map_err(|error| error.help(help))).clone()
    }

    /// Whether it can be built and has no conflict, so that it takes linear time.
    pub fn never_forks(&self) -> bool {
        self.get().is_ok_and(|parser| parser.conflicts.is_empty())
    }
}
