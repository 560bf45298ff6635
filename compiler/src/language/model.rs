//! What an item means, whatever its notation.

use glush_automata::regex::{Expr, Unit};
use glush_notations::Name;
use glush_notations::options::Options;

#[cfg(feature = "grammars")]
use super::grammar::Rules;
use super::lexer::lexicon::{Lexicon, Token};
#[cfg(feature = "grammars")]
use glush_notations::Written;
#[cfg(feature = "grammars")]
use std::rc::Rc;

#[derive(Clone, Debug)]
pub struct Language {
    pub name: Name,
    pub unit: Unit,
    pub options: Options,
    pub body: Body,
    /// Whether it stands for an [`Enumeration`], as the command takes one.
    pub is_enum: bool,
    /// The patterns of a set, whose alternation is the body. Any other language has none.
    pub variants: Vec<(Name, Expr)>,
    #[cfg(feature = "grammars")]
    pub written: Option<Rc<Written>>,
}

impl Language {
    pub fn new(name: Name, unit: Unit, options: Options, body: Body) -> Self {
        Self {
            name,
            unit,
            options,
            body,
            is_enum: false,
            variants: Vec::new(),
            #[cfg(feature = "grammars")]
            written: None,
        }
    }

    pub fn is_set(&self) -> bool {
        !self.variants.is_empty()
    }

    /// The expression of a regular item.
    pub fn regular(&self) -> Option<&Expr> {
        match &self.body {
            Body::Regular(expr) => Some(expr),
            #[cfg(feature = "grammars")]
            Body::Grammar(_) => None,
        }
    }

    /// The tokens of an enum, or of a grammar that has a lexer.
    pub fn lexicon(&self) -> Option<&Lexicon> {
        match &self.body {
            #[cfg(feature = "grammars")]
            Body::Grammar(rules) => rules.lexicon.as_ref(),
            Body::Regular(_) => None,
        }
    }

    /// Whether its tokens come from the user's own lexer.
    pub fn is_extern(&self) -> bool {
        self.lexicon().is_some_and(Lexicon::is_extern)
    }

    /// Those of its lexicon. There are none if its terminals are letters.
    pub fn tokens(&self) -> &[Token] {
        self.lexicon().map_or(&[], |lexicon| &lexicon.tokens)
    }
}

#[derive(Clone, Debug)]
pub enum Body {
    Regular(Expr),
    #[cfg(feature = "grammars")]
    Grammar(Rules),
}

/// An enum, which gets a lexer and nothing else.
#[derive(Clone, Debug)]
pub struct Enumeration {
    pub name: Name,
    pub unit: Unit,
    pub options: Options,
    pub lexicon: Lexicon,
}

#[derive(Clone, Debug)]
pub enum Resolved {
    Language(Language),
    Enumeration(Enumeration),
}

glush_automata::id! {
    /// A kind of node: a variant of the enum of rules, or a group of a regex.
    NodeKind
}
