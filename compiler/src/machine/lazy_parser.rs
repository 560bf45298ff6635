//! The parser of an item, which is built at most once, and only if something asks for it.

use std::cell::OnceCell;
use std::rc::Rc;

use glush_automata::regex::RuleId;
use glush_notations::diagnostic::Diagnostic;

use super::arena::Arena;
use super::compiled::Compiled;
use super::glr::Parser;

type Built<'t> = Result<Rc<Parser<'t>>, Diagnostic>;

pub struct LazyParser<'c, 't> {
    build: Box<dyn Fn() -> Built<'t> + 'c>,
    built: OnceCell<Built<'t>>,
}

impl<'c, 't> LazyParser<'c, 't> {
    pub fn new(compiled: &'c Compiled<'t>) -> Self {
        let help = "or, if you need no trees, `#[glush(methods(accepts, check, stream))]`";
        let build = move || compiled.parser().map_err(|error| error.help(help));
        Self { build: Box::new(build), built: OnceCell::new() }
    }

    /// That of an entry point.
    pub fn entered(&'c self, start: RuleId, arena: &'t Arena) -> Self {
        let build = move || Ok(Rc::new(self.get()?.entered(start, arena)));
        Self { build: Box::new(build), built: OnceCell::new() }
    }

    pub fn get(&self) -> Built<'t> {
        self.built.get_or_init(&self.build).clone()
    }

    /// Whether it can be built and has no conflict, so that it takes linear time.
    pub fn never_forks(&self) -> bool {
        self.get().is_ok_and(|parser| parser.conflicts.is_empty())
    }
}
