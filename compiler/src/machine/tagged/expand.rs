//! Writing marked rules out as [`Parts`], down to the stretches that hold no mark.

use std::collections::BTreeMap;

use glush_automata::finite::{Context, Dfa};
use glush_automata::regex::{Expr, Kind, Repeat};
use glush_automata::support::{Budget, Exceeded, graph};
use glush_runtime::engines::Operator;

use super::marked::{Mark, Marked};
use super::parts::{Part, PartId, Parts};
use crate::language::grammar::lower::Listing;
use crate::language::grammar::rules::needs;
use crate::language::{Obstacle, Rules};

/// Passes recurse on the parts.
const MAX_DEPTH: usize = 200;
/// What a part costs, in steps.
const PART_STEPS: usize = 64;

/// With a `trial`, a stretch whose automaton would pass that is written out too.
pub fn expand(
    marked: &Marked<'_>,
    budget: &mut Budget,
    trial: Option<Budget>,
) -> Result<Parts, Obstacle> {
    let Marked { rules, bodies, marks } = marked;
    require_posix(rules)?;
    let references: Vec<_> = bodies.iter().map(needs).collect();
    let components = graph::components(&references);
    let needed = graph::reachable(&references, [rules.start.index()]);
    let order: Vec<usize> =
        components.members.iter().flatten().copied().filter(|&rule| needed[rule]).collect();
    let mut context = Context::new(order.iter().map(|&rule| &bodies[rule]), budget)?;
    context.rules = vec![None; bodies.len()];
    let mut writer = Writer {
        marked,
        is_open: components.cyclic.clone(),
        is_recursive: &components.cyclic[..rules.rules.len()],
        context,
        trial,
        parts: Vec::new(),
        stretches: Vec::new(),
        known: BTreeMap::new(),
    };
    for &rule in &order {
        let stretch = writer.stretch(&bodies[rule])?.filter(|_| marks[rule].is_none());
        writer.is_open[rule] = stretch.is_none();
        writer.context.rules[rule] =
            stretch.map(|it| writer.stretches[it].to_nfa(&mut writer.context.alphabet));
    }
    let whole = writer.write(&bodies[rules.start.index()], 0)?;
    let mut callees = BTreeMap::new();
    for rule in order {
        if writer.is_called(rule) {
            callees.insert(rule, writer.write(&bodies[rule], 0)?);
        }
    }
    let Writer { context, parts, stretches, .. } = writer;
    Ok(Parts { alphabet: context.alphabet, parts, stretches, callees, whole })
}

/// Whether nothing but the POSIX rule chooses the trees.
fn require_posix(rules: &Rules) -> Result<(), Obstacle> {
    if rules.lexicon.is_some() {
        return Err(Obstacle::Shape("it has a lexer".to_owned()));
    }
    for (rule, _) in rules.rules.iter().zip(rules.needed()).filter(|it| it.1) {
        let mut precedences = rule.yacc_precedence.iter().chain(&rule.precedences);
        let why = if rule.shifts_first {
            "has yacc's trees"
        } else if precedences.any(Option::is_some) || rule.listings.iter().any(Listing::has_any) {
            "has precedence"
        } else if rule.alternatives.iter().any(Expr::has_assertions) {
            "has an assertion"
        } else {
            continue;
        };
        return Err(Obstacle::Shape(format!("`{}` {why}", rule.name.text)));
    }
    Ok(())
}

struct Writer<'w, 'b> {
    marked: &'w Marked<'w>,
    context: Context<'b>,
    trial: Option<Budget>,
    /// For each rule, whether it is written out, and so is part of no stretch.
    is_open: Vec<bool>,
    is_recursive: &'w [bool],
    parts: Vec<Part>,
    stretches: Vec<Dfa>,
    /// The stretch of each expression, by its address.
    known: BTreeMap<*const Kind, Option<usize>>,
}

impl<'w> Writer<'w, '_> {
    fn is_called(&self, rule: usize) -> bool {
        self.is_recursive.get(rule) == Some(&true)
    }

    fn stretch(&mut self, expr: &'w Expr) -> Result<Option<usize>, Exceeded> {
        let address = std::ptr::from_ref(expr.kind());
        if let Some(&stretch) = self.known.get(&address) {
            return Ok(stretch);
        }
        let dfa = match self.trial.clone() {
            _ if needs(expr).iter().any(|&rule| self.is_open[rule]) => None,
            None => Some(self.context.dfa(expr)?),
            Some(trial) => {
                let given = trial.steps_left();
                let own = std::mem::replace(self.context.budget, trial);
                let dfa = self.context.dfa(expr).ok();
                let left = std::mem::replace(self.context.budget, own).steps_left();
                self.context.budget.spend((given - left) as usize)?;
                dfa
            }
        };
        let stretch = dfa.is_some().then_some(self.stretches.len());
        self.stretches.extend(dfa);
        self.known.insert(address, stretch);
        Ok(stretch)
    }

    fn add(
        &mut self,
        operator: Operator,
        argument: usize,
        children: Vec<PartId>,
    ) -> Result<PartId, Obstacle> {
        self.context.budget.spend(PART_STEPS)?;
        self.parts.push(Part { operator, argument, children });
        Ok(PartId::new(self.parts.len() - 1))
    }

    fn write(&mut self, expr: &'w Expr, depth: usize) -> Result<PartId, Obstacle> {
        if depth > MAX_DEPTH {
            return Err(Obstacle::Shape("its nodes nest too deeply".to_owned()));
        }
        if let Kind::Rule(rule) = expr.kind() {
            let body = match self.is_called(rule.index()) {
                true => self.add(Operator::Call, rule.index(), Vec::new())?,
                false => self.write(&self.marked.bodies[rule.index()], depth + 1)?,
            };
            return match self.marked.marks[rule.index()] {
                Some(Mark::Node(kind)) => self.add(Operator::Node, kind.index(), vec![body]),
                Some(Mark::End(kind)) => self.add(Operator::Wrap, kind.index(), vec![body]),
                None => Ok(body),
            };
        }
        if !expr.is_epsilon()
            && let Some(stretch) = self.stretch(expr)?
        {
            return self.add(Operator::Stretch, stretch, Vec::new());
        }
        match expr.kind() {
            Kind::Sequence(_) => {
                let mut children = Vec::new();
                self.write_children(expr, depth + 1, &mut children)?;
                self.add(Operator::Sequence, 0, children)
            }
            Kind::Choice(choices) => {
                let choices = choices.iter().map(|choice| self.write(choice, depth + 1));
                let choices = choices.collect::<Result<_, _>>()?;
                self.add(Operator::Choice, 0, choices)
            }
            Kind::Repeat(repeat) => self.repeat(repeat, depth + 1),
            Kind::Pattern(body, _) | Kind::Group(body, _) => self.write(body, depth + 1),
            _ => Err(Obstacle::Shape("an operator cannot be written out".to_owned())),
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
    fn repeat(&mut self, repeat: &'w Repeat, depth: usize) -> Result<PartId, Obstacle> {
        let &Repeat { ref body, min, max, .. } = repeat;
        let mut tail = match max {
            None => {
                let body = self.write(body, depth + 1)?;
                Some(self.add(Operator::Repeat, (min != 0).into(), vec![body])?)
            }
            Some(_) => None,
        };
        for level in (0..max.map_or(0, |max| max - min) as usize).rev() {
            let more = [self.write(body, depth + 2 * level + 2)?].into_iter().chain(tail).collect();
            let more = self.add(Operator::Sequence, 0, more)?;
            let none = self.add(Operator::Sequence, 0, Vec::new())?;
            tail = Some(self.add(Operator::Choice, 0, vec![more, none])?);
        }
        let required =
            (0..min.saturating_sub(max.is_none().into())).map(|_| self.write(body, depth));
        let children = required.chain(tail.map(Ok)).collect::<Result<_, _>>()?;
        self.add(Operator::Sequence, 0, children)
    }
}
