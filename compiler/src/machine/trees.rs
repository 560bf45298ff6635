//! What `parse`, `visit` and `fields` run on.

use std::rc::Rc;

use glush_notations::diagnostic::Diagnostic;
use glush_notations::options::Method;
use glush_runtime::engines::Trace;

use super::compiled::Compiled;
use super::direct::Plan;
use super::glr::Parser;
use super::stretches::TreeTables;
use super::tagged::Tagged;
use super::tagger::Code;
use super::tree;
use crate::language::grammar::nodes::{Field, NodeKind, Nodes};
use crate::language::{Body, Obstacle};

/// The most ways to return from a frame that are worth rustc's time.
const MAX_RETURNS: usize = 2_000;

#[derive(Debug)]
pub struct Trees<'t> {
    /// The variants of the enum of rules.
    pub names: &'t [&'t str],
    pub builder: Builder<'t>,
    /// For an item that lists its nodes, what `visit` runs on.
    pub visitor: Option<Visitor<'t>>,
    pub fields: Vec<Field>,
}

#[derive(Debug)]
pub enum Builder<'t> {
    Trace(Trace<'t>),
    /// A tagger with a stack, the root of its trees, and the `memory` limit.
    Pushdown(Code<'t>, NodeKind, u64),
    Parser(TreeTables<'t>),
}

#[derive(Debug)]
pub enum Visitor<'t> {
    Registers(Box<Code<'t>>),
    /// The code of [`Builder::Pushdown`].
    Pushdown,
    /// A walk over the tree, and why, as a clause.
    Tree(String),
}

impl<'t> Trees<'t> {
    /// `None` if no method needs them. `parser` is called only if no tagged automaton serves.
    pub fn of(
        compiled: &Compiled<'t>,
        parser: impl FnOnce() -> Result<Rc<Parser<'t>>, Diagnostic>,
    ) -> Result<Option<Self>, Diagnostic> {
        let Compiled { language, arena, .. } = compiled;
        let options = &language.options;
        let is_visited = options.nodes.is_some()
            && (options.wants(Method::Visit) || options.wants(Method::Fields));
        let Body::Grammar(rules) = &language.body else { return Ok(None) };
        if !is_visited && !options.wants(Method::Parse) {
            return Ok(None);
        }
        let nodes = Nodes::of(language)?;
        let (builder, visitor) = match tagged(compiled, &nodes, is_visited) {
            Ok(machines) => machines,
            Err(why) => {
                let tables = TreeTables::of(language, &*parser()?, &nodes, arena);
                (Builder::Parser(tables), Visitor::Tree(why))
            }
        };
        Ok(Some(Self {
            names: tree::names(&nodes, arena),
            builder,
            visitor: is_visited.then_some(visitor),
            fields: if options.wants(Method::Fields) { nodes.fields(rules) } else { Vec::new() },
        }))
    }
}

/// What trees and fields would run on, as `glush info` says it.
pub fn form(compiled: &Compiled<'_>) -> Option<String> {
    let is_visited = compiled.language.options.nodes.is_some();
    Some(match tagged(compiled, &Nodes::of(&compiled.language).ok()?, is_visited) {
        Err(why) => format!("by the parser, as {why}"),
        Ok((_, Visitor::Pushdown)) => "by a tagged automaton with a stack, as code".to_owned(),
        Ok(_) if !is_visited => "by a tagged automaton".to_owned(),
        Ok((_, Visitor::Registers(_))) => "by a tagged automaton; fields with no heap".to_owned(),
        Ok((_, Visitor::Tree(why))) => {
            format!("by a tagged automaton; fields need a heap, as {why}")
        }
    })
}

fn tagged<'t>(
    compiled: &Compiled<'t>,
    nodes: &Nodes,
    is_visited: bool,
) -> Result<(Builder<'t>, Visitor<'t>), String> {
    let tagged = Tagged::of(compiled, nodes).map_err(reason)?;
    let is_wanted = is_visited || tagged.has_stack();
    let code = if is_wanted { Code::of(&tagged, compiled) } else { Err(String::new()) };
    Ok(match code {
        Ok(code) if tagged.has_stack() => {
            let (root, memory) = (NodeKind::new(tagged.trace.root), tagged.trace.memory);
            (Builder::Pushdown(code, root, memory), Visitor::Pushdown)
        }
        code => (
            Builder::Trace(tagged.trace),
            code.map_or_else(Visitor::Tree, |code| Visitor::Registers(code.into())),
        ),
    })
}

impl<'t> Code<'t> {
    fn of(tagged: &Tagged<'t>, compiled: &Compiled<'t>) -> Result<Self, String> {
        let tagger = tagged.tagger(&compiled.language, compiled.arena).map_err(reason)?;
        let is_small = tagger.returns.iter().map(Vec::len).sum::<usize>() <= MAX_RETURNS;
        let plan = is_small.then(|| Plan::of(&tagger)).flatten();
        Ok(Self { plan: plan.ok_or("its tagged automaton is too large to be code")?, tagger })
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
