//! The rules of a grammar written out as one expression, down to the stretches that hold no node.

use std::collections::BTreeMap;

use glush_automata::finite::{Alphabet, Context, Dfa};
use glush_automata::id;
use glush_automata::regex::{Expr, Kind, Repeat};
use glush_automata::support::graph::Components;
use glush_automata::support::{Budget, Exceeded, graph};

use crate::language::grammar::lower::Listing;
use crate::language::grammar::nodes::{NodeKind, Nodes};
use crate::language::{Obstacle, Rules};

/// The subset construction recurses on the parts.
const MAX_DEPTH: usize = 200;
/// What a part costs, in steps.
const PART_STEPS: usize = 64;

id! {
    /// One place of an expression. A rule that is named twice is written out twice.
    PartId
}

#[derive(Debug)]
pub enum Part {
    /// Only where it ends counts, so it is the automaton with this index.
    Stretch(usize),
    Sequence(Vec<PartId>),
    Choice(Vec<PartId>),
    Repeat {
        body: PartId,
        may_be_empty: bool,
    },
    Node(NodeKind, PartId),
    /// A node that is the last thing in one of its own rule, and so closes with that.
    LastNode(PartId),
    /// The inside of the recursive rule with this index.
    Call(usize),
}

/// A recursive rule, which is written out only once.
#[derive(Clone, Copy, Debug)]
pub struct Callee {
    pub body: PartId,
    /// Whether it always ends in text of its own, like a closing bracket. Only such a rule gets a
    /// frame on the stack, so that no letter ends two.
    pub is_framed: bool,
}

#[derive(Debug)]
pub struct Parts {
    pub alphabet: Alphabet,
    pub parts: Vec<Part>,
    pub stretches: Vec<Dfa>,
    pub callees: BTreeMap<usize, Callee>,
    /// The inside of the root.
    pub whole: PartId,
}

impl Parts {
    pub fn of(rules: &Rules, nodes: &Nodes, budget: &mut Budget) -> Result<Self, Obstacle> {
        let components = graph::components(&rules.references());
        let (bodies, order) = (rules.bodies(), order(rules, &components)?);
        let mut context = Context::new(order.iter().map(|&rule| &bodies[rule]), budget)?;
        context.rules = vec![None; bodies.len()];
        let mut writer = Writer {
            has_node: components.cyclic.clone(),
            is_recursive: &components.cyclic,
            bodies: &bodies,
            nodes,
            context,
            parts: Vec::new(),
            stretches: Vec::new(),
            known: BTreeMap::new(),
        };
        for &rule in &order {
            let is_inside = writer.holds_a_node(&bodies[rule]);
            writer.has_node[rule] = is_inside || nodes.of_rules[rule].is_some();
            if !is_inside {
                let stretch = writer.stretch(&bodies[rule])?;
                let nfa = writer.stretches[stretch].to_nfa(&mut writer.context.alphabet);
                writer.context.rules[rule] = Some(nfa);
            }
        }
        let whole = writer.write(&bodies[rules.start.index()], 0)?;
        let mut callees = BTreeMap::new();
        for rule in order.into_iter().filter(|&rule| components.cyclic[rule]) {
            let body = writer.write(&bodies[rule], 0)?;
            writer.mark_last_nodes(body, rule);
            callees.insert(rule, Callee { body, is_framed: !writer.can_end_in_a_call(body) });
        }
        let Writer { context, parts, stretches, .. } = writer;
        Ok(Self { alphabet: context.alphabet, parts, stretches, callees, whole })
    }
}

/// The rules that are needed, each after those that it names but for recursion.
fn order(rules: &Rules, components: &Components) -> Result<Vec<usize>, Obstacle> {
    if rules.lexicon.is_some() {
        return Err(Obstacle::Shape("it has a lexer".to_owned()));
    }
    let needed = rules.needed();
    let check = |&index: &usize| {
        let rule = &rules.rules[index];
        let mut precedences = rule.yacc_precedence.iter().chain(&rule.precedences);
        let why = if rule.shifts_first {
            "has yacc's trees"
        } else if precedences.any(Option::is_some) || rule.listings.iter().any(Listing::has_any) {
            "has precedence"
        } else if rule.alternatives.iter().any(Expr::has_assertions) {
            "has an assertion"
        } else {
            return Ok(index);
        };
        Err(Obstacle::Shape(format!("`{}` {why}", rule.name.text)))
    };
    components.members.iter().flatten().filter(|&&rule| needed[rule]).map(check).collect()
}

struct Writer<'w, 'b> {
    bodies: &'w [Expr],
    nodes: &'w Nodes,
    context: Context<'b>,
    /// For each rule, whether it is or holds a node or a recursion, and so is no stretch.
    has_node: Vec<bool>,
    is_recursive: &'w [bool],
    parts: Vec<Part>,
    stretches: Vec<Dfa>,
    /// The stretch of each expression, by its address.
    known: BTreeMap<*const Kind, usize>,
}

impl<'w> Writer<'w, '_> {
    fn holds_a_node(&self, expr: &Expr) -> bool {
        expr.has_rules() && expr.rules().iter().any(|&rule| self.has_node[rule])
    }

    fn stretch(&mut self, expr: &'w Expr) -> Result<usize, Exceeded> {
        let address = std::ptr::from_ref(expr.kind());
        if let Some(&stretch) = self.known.get(&address) {
            return Ok(stretch);
        }
        self.stretches.push(self.context.dfa(expr)?);
        self.known.insert(address, self.stretches.len() - 1);
        Ok(self.stretches.len() - 1)
    }

    fn add(&mut self, part: Part) -> Result<PartId, Obstacle> {
        self.context.budget.spend(PART_STEPS)?;
        self.parts.push(part);
        Ok(PartId::new(self.parts.len() - 1))
    }

    fn write(&mut self, expr: &'w Expr, depth: usize) -> Result<PartId, Obstacle> {
        if depth > MAX_DEPTH {
            return Err(Obstacle::Shape("its nodes nest too deeply".to_owned()));
        }
        let part = match expr.kind() {
            Kind::Rule(rule) => {
                let body = match self.is_recursive[rule.index()] {
                    true => self.add(Part::Call(rule.index()))?,
                    false => self.write(&self.bodies[rule.index()], depth + 1)?,
                };
                let Some(kind) = self.nodes.of_rules[rule.index()] else { return Ok(body) };
                Part::Node(kind, body)
            }
            _ if !self.holds_a_node(expr) => Part::Stretch(self.stretch(expr)?),
            Kind::Sequence(_) => {
                let mut children = Vec::new();
                self.write_children(expr, depth + 1, &mut children)?;
                Part::Sequence(children)
            }
            Kind::Choice(choices) => {
                let choices = choices.iter().map(|choice| self.write(choice, depth + 1));
                Part::Choice(choices.collect::<Result<_, _>>()?)
            }
            Kind::Repeat(repeat) => self.repeat(repeat, depth + 1)?,
            _ => return Err(Obstacle::Shape("an operator hides a node".to_owned())),
        };
        self.add(part)
    }

    /// A list that recurses on its right then needs no state for each of its open nodes.
    fn mark_last_nodes(&mut self, body: PartId, rule: usize) {
        let mut pending = vec![body];
        while let Some(part) = pending.pop() {
            match self.parts[part.index()] {
                Part::Sequence(ref children) => pending.extend(children.last()),
                Part::Choice(ref choices) => pending.extend(choices),
                Part::Node(_, call) if matches!(self.parts[call.index()], Part::Call(it) if it == rule) =>
                {
                    self.parts[part.index()] = Part::LastNode(call);
                }
                _ => {}
            }
        }
    }

    fn can_end_in_a_call(&self, part: PartId) -> bool {
        match self.parts[part.index()] {
            Part::Call(_) | Part::LastNode(_) => true,
            Part::Stretch(_) => false,
            Part::Repeat { body, .. } | Part::Node(_, body) => self.can_end_in_a_call(body),
            Part::Choice(ref choices) => choices.iter().any(|&it| self.can_end_in_a_call(it)),
            Part::Sequence(ref children) => {
                let last = children.iter().rposition(|&it| !self.may_be_empty(it)).unwrap_or(0);
                children[last..].iter().any(|&it| self.can_end_in_a_call(it))
            }
        }
    }

    fn may_be_empty(&self, part: PartId) -> bool {
        match self.parts[part.index()] {
            Part::Call(_) | Part::LastNode(_) | Part::Repeat { may_be_empty: true, .. } => true,
            Part::Stretch(index) => self.stretches[index].is_final(self.stretches[index].start),
            Part::Repeat { body, .. } | Part::Node(_, body) => self.may_be_empty(body),
            Part::Choice(ref choices) => choices.iter().any(|&it| self.may_be_empty(it)),
            Part::Sequence(ref children) => children.iter().all(|&it| self.may_be_empty(it)),
        }
    }

    /// A sequence inside a sequence is no child of its own.
    fn write_children(
        &mut self,
        expr: &'w Expr,
        depth: usize,
        children: &mut Vec<PartId>,
    ) -> Result<(), Obstacle> {
        match expr.kind() {
            Kind::Sequence(parts) => {
                parts.iter().try_for_each(|part| self.write_children(part, depth, children))
            }
            _ => self.write(expr, depth).map(|child| children.push(child)),
        }
    }

    /// `x{2,4}` is `x x (x (x)?)?`, and `x{3,}` is `x x x+`, as for the parser.
    fn repeat(&mut self, repeat: &'w Repeat, depth: usize) -> Result<Part, Obstacle> {
        let &Repeat { ref body, min, max, .. } = repeat;
        let mut tail = match max {
            None => {
                let body = self.write(body, depth + 1)?;
                Some(self.add(Part::Repeat { body, may_be_empty: min == 0 })?)
            }
            Some(_) => None,
        };
        for level in (0..max.map_or(0, |max| max - min) as usize).rev() {
            let more = [self.write(body, depth + 2 * level + 2)?].into_iter().chain(tail).collect();
            let choices = vec![self.add(Part::Sequence(more))?, self.add(Part::Sequence(vec![]))?];
            tail = Some(self.add(Part::Choice(choices))?);
        }
        let required =
            (0..min.saturating_sub(max.is_none().into())).map(|_| self.write(body, depth));
        Ok(Part::Sequence(required.chain(tail.map(Ok)).collect::<Result<_, _>>()?))
    }
}
