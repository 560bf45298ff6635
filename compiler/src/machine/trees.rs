//! What `parse`, `visit` and `fields` run on.

use glush_notations::options::Method;
use glush_runtime::engines::{Shape, Trace};

use super::compiled::Compiled;
use super::direct::Plan;
use super::tagged::Tagged;
use super::tagged::tagger::{ActionId, Tagger};
use crate::language::grammar::nodes::{Field, Nodes};
use crate::language::{Language, Obstacle};

#[derive(Debug)]
pub struct Trees<'t> {
    /// The variants of the enum of rules.
    pub names: &'t [&'t str],
    pub builder: Builder<'t>,
    /// For an item that lists its nodes: the code of `visit`, or why that must build a tree.
    pub visitor: Option<Result<Visitor<'t>, String>>,
    pub fields: Vec<Field>,
}

#[derive(Debug)]
pub enum Builder<'t> {
    Tagged(Trace<'t>),
    /// With why there is no tagged automaton, as a clause.
    Parser(Shape<'t, &'t str>, String),
}

#[derive(Debug)]
pub struct Visitor<'t> {
    pub tagger: Tagger<'t>,
    pub plan: Plan<ActionId>,
}

/// Whether `language` has `visit` and `fields`, or one of them.
pub fn is_visited(language: &Language) -> bool {
    let options = &language.options;
    options.nodes.is_some() && (options.wants(Method::Visit) || options.wants(Method::Fields))
}

/// The tagged automaton of `language`, or why it has none.
pub fn tagged<'t>(compiled: &Compiled<'t>, nodes: &Nodes) -> Result<Tagged<'t>, String> {
    Tagged::of(&compiled.language, nodes, compiled.arena).map_err(reason)
}

impl<'t> Visitor<'t> {
    pub fn of(tagged: &Tagged<'t>, compiled: &Compiled<'t>) -> Result<Self, String> {
        let tagger = tagged.tagger(&compiled.language, compiled.arena).map_err(reason)?;
        let plan = Plan::of(&tagger).ok_or("its tagged automaton is too large to be code")?;
        Ok(Self { tagger, plan })
    }
}

fn reason(obstacle: Obstacle) -> String {
    match obstacle {
        Obstacle::Shape(why) => why,
        Obstacle::Exceeded(exceeded) => {
            let limit = exceeded.limit.name();
            format!("a tagged automaton would pass its share of the `{limit}` limit")
        }
    }
}
