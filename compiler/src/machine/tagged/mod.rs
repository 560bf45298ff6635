//! Tagged automata: the trees and actions of a `dfa` or `pda` grammar, in linear time and with no parser.
//!
//! "The earlier alternative, then the longer child" is the POSIX rule for regular expressions, so a
//! subset construction that keeps its threads in order can follow it.
//!
//! | step | gives |
//! |---|---|
//! | `marked` | the rules, with marks for their nodes or for their actions |
//! | `expand`, `parts` | those as one expression. What holds no mark is one minimal DFA |
//! | `recursion` | loops for what recurses on one side, and the calls that need a frame |
//! | `subset` | a DFA, with a stack if rules nest, whose moves say where each thread came from, and what happened to it |
//! | `trace` | its tables. A run goes forward, then back along the thread that won, so it needs a heap |
//! | [`tagger`](super::tagger) | a machine of one pass, which keeps the offsets that are still in doubt in registers |
//!
//! If that DFA is too large, the runtime takes the steps of the subset construction on the input.

mod expand;
mod marked;
mod parts;
mod recursion;
mod subset;
mod trace;

use glush_automata::support::{Budget, Limit};
use glush_runtime::engines::{Operator, Simulation, Stepper, Trace};

pub use self::marked::Marked;
use self::parts::Parts;
use self::recursion::{Framing, Recursion};
use super::classifier::{Columns, classifier};
use super::compiled::Compiled;
use super::direct::Plan;
use super::size::TableBytes;
use super::small;
use super::tagger::threads::Threads;
use super::tagger::{Code, Tagger};
use crate::language::Obstacle;

/// The fraction of the `steps` limit that each construction may take, as another can stand in.
const SHARE: u64 = 2;
/// The same for one stretch, once all of them together have passed that.
const TRIAL_SHARE: u64 = 64;
/// The most ways to return from a frame that are worth rustc's time.
const MAX_RETURNS: usize = 2_000;

#[derive(Debug)]
pub struct Tagged<'c, 't> {
    compiled: &'c Compiled<'t>,
    parts: Parts,
    is_regular: bool,
    /// For each part, whether it is a call that gets a frame.
    is_framed: Vec<bool>,
    threads: Result<Threads, Obstacle>,
}

impl<'c, 't> Tagged<'c, 't> {
    /// The recognizer must be a finite or a pushdown automaton.
    pub fn require_automaton(
        Compiled { machine, reason, .. }: &Compiled<'_>,
    ) -> Result<(), Obstacle> {
        let why = if reason.is_empty() { "a parser was asked for" } else { reason };
        machine.parser().map_or(Ok(()), |_| Err(Obstacle::Shape(why.to_owned())))
    }

    /// If it `is_small`, it can only be simulated.
    pub fn of(
        compiled: &'c Compiled<'t>,
        marked: &Marked<'_>,
        is_small: bool,
    ) -> Result<Self, Obstacle> {
        Self::require_automaton(compiled)?;
        let (limits, rules) = (&compiled.language.options.limits, marked.rules);
        let share = |of_steps| Budget::share(limits, of_steps, 1);
        let mut budget = share(SHARE);
        let (mut parts, refusal) = match expand::expand(marked, &mut budget, None) {
            Err(exceeded @ Obstacle::Exceeded(_)) => (
                expand::expand(marked, &mut share(SHARE), Some(share(TRIAL_SHARE)))?,
                Some(exceeded),
            ),
            parts => (parts?, None),
        };
        let recursion = Recursion::sort(&mut parts, rules.rules.len(), rules.start.index());
        let mut is_framed = recursion.frames(&parts, Framing::Rules);
        let mut threads = match refusal {
            _ if is_small => Err(Obstacle::Shape("it is built for size".to_owned())),
            Some(refusal) => Err(refusal),
            None => subset::threads(&parts, &is_framed, rules, &mut budget),
        };
        if !is_small && matches!(threads, Err(Obstacle::Shape(_))) {
            is_framed = recursion.frames(&parts, Framing::Sites);
            threads = subset::threads(&parts, &is_framed, rules, &mut budget).or(threads);
        }
        Ok(Self { compiled, parts, is_regular: recursion.is_regular(), is_framed, threads })
    }

    /// Whether it has frames, or a node inside one of its own kind.
    pub fn has_stack(&self) -> bool {
        !self.is_regular || self.parts.has(Operator::LastNode) || self.parts.has(Operator::Wrap)
    }

    /// The entries that a walk needs on each of its stacks, if brackets nest at most `depth` deep.
    pub fn height(&self, depth: Option<usize>) -> Result<usize, &'static str> {
        if self.parts.has(Operator::LastNode) {
            return Err("a listed rule recurses on its right");
        }
        let levels = if self.is_regular { Some(0) } else { depth };
        let levels = levels.ok_or("its rules nest, and it has no `depth`")?;
        let (whole, callees) = self.heights(|it| matches!(it, Operator::Node | Operator::Group));
        Ok(1 + whole + (levels + 1) * callees)
    }

    /// That of the root, and the sum for the callees, with one more for each.
    fn heights(&self, counts: fn(Operator) -> bool) -> (usize, usize) {
        let height = |&part| self.parts.height(part, counts);
        (height(&self.parts.whole), self.parts.callees.values().map(|it| height(it) + 1).sum())
    }

    pub fn tagger(&self) -> Result<Tagger<'t>, Obstacle> {
        let Compiled { language, arena, .. } = self.compiled;
        let budget = &mut Budget::share(&language.options.limits, SHARE, 1);
        Tagger::of(self.threads.as_ref().map_err(Clone::clone)?, language.unit, budget, arena)
    }

    pub fn code(&self) -> Result<Code<'t>, Obstacle> {
        let tagger = self.tagger()?;
        let is_small = tagger.returns.iter().map(Vec::len).sum::<usize>() <= MAX_RETURNS;
        let plan = is_small.then(|| Plan::of(&tagger)).flatten();
        let too_large = || Obstacle::Shape("its tagged automaton is too large to be code".into());
        Ok(Code { plan: plan.ok_or_else(too_large)?, tagger })
    }

    pub fn trace(&self) -> Result<Trace<'t>, Obstacle> {
        let Compiled { language, arena, .. } = self.compiled;
        Ok(trace::tables(self.threads.as_ref().map_err(Clone::clone)?, language, arena)?)
    }

    /// `None` if its states could nest too deeply. Where rules nest, the subset construction must have
    /// found no fault with the frames, as far as it came.
    pub fn simulation(&self) -> Option<Simulation<'t>> {
        let Compiled { language, arena, .. } = self.compiled;
        let (whole, callees) = self.heights(|_| true);
        let is_bounded = self.is_regular || !matches!(self.threads, Err(Obstacle::Shape(_)));
        if !is_bounded || whole + callees > Stepper::MAX_DEPTH {
            return None;
        }
        let letters = &self.parts.alphabet;
        let alphabet = classifier(letters, &Columns::all(letters.classes()), language.unit, arena);
        let alphabet = small::alphabet(alphabet, &language.options);
        let simulation = Simulation { alphabet, parts: self.parts.tables(&self.is_framed, arena) };
        let fits =
            language.options.limits.allow(Limit::TableBytes, simulation.table_bytes() as u64);
        fits.is_ok().then_some(simulation)
    }
}
