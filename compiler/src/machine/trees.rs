//! What `parse`, `visit` and `fields` run on.

use glush_notations::diagnostic::Diagnostic;
use glush_notations::options::Method;
use glush_runtime::engines::Shape;

use super::compiled::Compiled;
use super::lazy_parser::LazyParser;
use super::recognizer::Machine;
use super::shape;
use super::stretches::TreeTables;
use super::tagged::{Marked, Tagged};
use super::walker::{Walker, reason};
use crate::language::grammar::nodes::{Field, Nodes};
use crate::language::{Body, NodeKind, Obstacle};

#[derive(Debug)]
pub struct Trees<'t> {
    /// The variants of the enum of rules.
    pub names: &'t [&'t str],
    pub builder: Builder<'t>,
    /// For an item that lists its nodes, what `visit` runs on.
    pub visitor: Option<Visitor>,
    pub fields: Vec<Field>,
    pub recovering: Option<Recovering<'t>>,
    /// Under `lossless`, the kind of letters, or of skipped text with no name.
    pub filler: Option<NodeKind>,
    /// What `nodes(…)` lists.
    pub listed: Vec<NodeKind>,
}

/// What `parse_recovering` needs for a wrong input.
#[derive(Debug)]
pub struct Recovering<'t> {
    /// That of the whole parser, unless the [`Builder`] has it.
    pub shape: Option<Shape<'t, &'t str>>,
    pub root: NodeKind,
}

#[derive(Debug)]
pub enum Builder<'t> {
    /// With the root of its trees.
    Tagged(Walker<'t>, NodeKind),
    Parser(TreeTables<'t>),
}

/// How `visit` uses the [`Builder`]. A string says why it needs a heap, as a clause.
#[derive(Debug)]
pub enum Visitor {
    /// Its code, with a register for the start of each kind of node.
    Registers,
    /// Its code, with stacks of this many entries.
    FixedStacks(usize),
    /// Its walker, with stacks that can grow.
    Stacks(String),
    /// A walk over its tree.
    Tree(String),
}

impl<'t> Trees<'t> {
    /// `None` if no method needs them.
    pub fn of(
        compiled: &Compiled<'t>,
        parser: &LazyParser<'_, 't>,
        recovers: bool,
    ) -> Result<Option<Self>, Diagnostic> {
        let Compiled { language, arena, .. } = compiled;
        let options = &language.options;
        let is_visited = options.nodes.is_some()
            && (options.wants(Method::Visit) || options.wants(Method::Fields));
        let Body::Grammar(rules) = &language.body else { return Ok(None) };
        let recovers = recovers && options.wants(Method::ParseRecovering);
        if !is_visited && !recovers && !options.wants(Method::Parse) {
            return Ok(None);
        }
        let nodes = Nodes::of(language)?;
        let (builder, visitor) = match walker(compiled, &nodes, parser) {
            Ok((walker, root, visitor)) => (Builder::Tagged(walker, root), visitor),
            Err(why) => {
                let tables = TreeTables::of(language, &*parser.get()?, &nodes, arena);
                (Builder::Parser(tables), Visitor::Tree(reason(&why)))
            }
        };
        let recovering = match (&builder, nodes.root.filter(|_| recovers)) {
            (_, None) => None,
            (Builder::Parser(TreeTables { sparse: None, .. }), Some(root)) => {
                Some(Recovering { shape: None, root })
            }
            (_, Some(root)) => {
                Some(Recovering { shape: Some(shape::shape(&nodes, &*parser.get()?, arena)), root })
            }
        };
        Ok(Some(Self {
            recovering,
            filler: nodes.filler,
            listed: nodes.listed.iter().map(|it| it.1).collect(),
            names: shape::names(&nodes, arena),
            builder,
            visitor: is_visited.then_some(visitor),
            fields: if options.wants(Method::Fields) { nodes.fields(rules) } else { Vec::new() },
        }))
    }

    /// Whether both come from the whole parser, with the same table of nodes. For trees of one grammar.
    pub fn has_shape_of(&self, other: &Self) -> bool {
        // Only the first cell can differ: the root, where its rule is not listed.
        let added_root = |trees: &Self| match &trees.builder {
            Builder::Parser(TreeTables { shape, sparse: None, .. }) => {
                Some(if shape.terminals.is_empty() { 0 } else { shape.terminals.get(0) })
            }
            _ => None,
        };
        added_root(self).is_some() && added_root(self) == added_root(other)
    }
}

impl Visitor {
    pub fn why_a_heap(&self) -> Option<&str> {
        match self {
            Self::Registers | Self::FixedStacks(_) => None,
            Self::Stacks(why) | Self::Tree(why) => Some(why),
        }
    }
}

/// What trees and fields would run on, as `glush info` says it.
pub fn form(compiled: &Compiled<'_>) -> Option<String> {
    let nodes = Nodes::of(&compiled.language).ok()?;
    Some(match walker(compiled, &nodes, &LazyParser::new(compiled)) {
        Err(why) => format!("by the parser, as {}", reason(&why)),
        Ok((walker, ..)) if compiled.language.options.nodes.is_none() => walker.form(),
        Ok((walker, _, visitor)) => match visitor.why_a_heap() {
            Some(why) => format!("{}; fields can need a heap, as {why}", walker.form()),
            None => format!("{}; fields need no heap", walker.form()),
        },
    })
}

/// The tagged automaton of `nodes`, and their root.
pub fn tagged<'c, 't>(
    compiled: &'c Compiled<'t>,
    nodes: &Nodes,
) -> Result<(Tagged<'c, 't>, NodeKind), Obstacle> {
    let options = &compiled.language.options;
    let (Body::Grammar(rules), Some(root)) = (&compiled.language.body, nodes.root) else {
        return Err(Obstacle::Shape("it has no rules".to_owned()));
    };
    let is_small = options.is_for_size() && options.nodes.is_none();
    Ok((Tagged::of(compiled, &Marked::of_nodes(rules, nodes), is_small)?, root))
}

fn walker<'t>(
    compiled: &Compiled<'t>,
    nodes: &Nodes,
    parser: &LazyParser<'_, 't>,
) -> Result<(Walker<'t>, NodeKind, Visitor), Obstacle> {
    if compiled.language.options.views {
        return Err(Obstacle::Shape("it has views".to_owned()));
    }
    let (tagged, root) = tagged(compiled, nodes)?;
    let depth = match compiled.machine {
        Machine::Pda { depth, .. } => depth.map(|depth| depth as usize),
        _ => None,
    };
    // Few who validate with a finite automaton want its whole tree, and code costs rustc more than tables.
    let code = match compiled.language.options.nodes.is_some() || tagged.has_stack() {
        true => tagged.code(),
        false => Err(Obstacle::Shape("it lists no nodes".to_owned())),
    };
    let (walker, visitor) = match (code, tagged.height(depth)) {
        (Ok(code), _) if !tagged.has_stack() => (Walker::Code(code.into()), Visitor::Registers),
        (Ok(code), Ok(height)) => (Walker::Code(code.into()), Visitor::FixedStacks(height)),
        (Ok(code), Err(why)) => (Walker::Code(code.into()), Visitor::Stacks(why.to_owned())),
        (Err(why), _) => {
            (Walker::on_tables(&tagged, || parser.never_forks())?, Visitor::Stacks(reason(&why)))
        }
    };
    Ok((walker, root, visitor))
}
