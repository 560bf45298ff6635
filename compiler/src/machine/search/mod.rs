//! The tables that search for a regular language and find its groups.
//!
//! 1. [`groups`]: the groups of all the item's regexes get one numbering.
//! 2. `program`: a Thompson NFA whose choices are in order. The Pike VM can do everything with it.
//! 3. `determinise` and `one_pass`: faster automata, each if it fits a small share of the budget.

mod determinise;
pub mod groups;
mod one_pass;
mod tables;

use glush_automata::finite::Context;
use glush_automata::regex::{CharSet, Expr};
use glush_automata::support::{Budget, Exceeded, Limit};
use glush_notations::diagnostic::Diagnostic;
use glush_notations::options::{Engine, Method};
use glush_runtime::engines::{Capturer, Cells, Classes, Finder, Program};

use self::determinise::Start;
use self::groups::Group;
use super::arena::Arena;
use super::classifier::{Columns, classifier};
use super::size::TableBytes;
use super::{prefilter, small};
use crate::language::Language;
use crate::language::regex::program;

/// The shares of the `steps` and `states` limits that each optional automaton may take.
const TRIAL: (u64, u64) = (150, 10);
/// The stack that backtracking may take for its bits.
const BACKTRACK_BYTES: usize = 16 << 10;

#[derive(Debug)]
pub struct Searcher<'t> {
    pub finder: &'t Finder<'t>,
    /// `None` if no method that needs groups is wanted.
    pub capturer: Option<&'t Capturer<'t>>,
    /// From group 1.
    pub groups: Vec<Group>,
    /// The program, whether or not the tables above need it.
    pub program: &'t Program<'t>,
}

impl<'t> Searcher<'t> {
    /// The searcher for `expr`, with the name, unit and options of `language`.
    pub fn of(language: &Language, expr: &Expr, arena: &'t Arena) -> Result<Self, Diagnostic> {
        Self::build(language, expr, arena).map_err(|exceeded| {
            let what = format!("the search for `{}`", language.name.text);
            Diagnostic::exceeded(exceeded, language.name.span, &what)
        })
    }

    fn build(language: &Language, expr: &Expr, arena: &'t Arena) -> Result<Self, Exceeded> {
        let Language { unit, options, .. } = language;
        let is_small = options.is_for_size();
        let is_program_only = is_small || options.engine == Some(Engine::Nfa);
        let mut budget = Budget::new(&options.limits);
        let trial = || Budget::share(&options.limits, TRIAL.0, TRIAL.1).plus_positions(expr.size());
        // With every letter in some set, class 0 is only invalid UTF-8.
        let mut context = Context::new([expr, &Expr::set(CharSet::any(*unit))], &mut budget)?;
        let (numbered, groups) = groups::number(expr);
        let steps = program::Program::of(&numbered, &mut context)?;
        let alphabet = &context.alphabet;
        let sides = steps.sides(alphabet);
        let automaton = |steps: &program::Program, start: Start| {
            let build =
                || determinise::determinise(steps, start, &sides, alphabet, &mut trial(), arena);
            (!is_program_only).then(build)?.ok().flatten().map(|table| arena.keep(table))
        };
        let forward = automaton(&steps, Start::Anywhere);
        let anchored = forward.is_none().then(|| automaton(&steps, Start::Anchored)).flatten();
        let knows_starts = forward.is_some_and(|dfa| dfa.first_matched == dfa.first_sure);
        let backward = forward
            .filter(|_| !knows_starts)
            .and_then(|_| automaton(&steps.reversed(), Start::Anchored));
        let program = arena.keep(tables::program(&steps, alphabet, context.budget, arena)?);
        let side_numbers: Vec<u32> = sides.of_class.iter().map(|&side| side as u32).collect();
        let letters = classifier(alphabet, &Columns::all(alphabet.classes()), *unit, arena);
        let classes = Classes {
            alphabet: small::alphabet(letters, options),
            sides: if sides.distinct.len() > 1 { arena.pack(&side_numbers) } else { Cells::EMPTY },
        };
        // A search that can match only at the start must not look at the rest.
        let is_anchored = forward.is_some_and(|dfa| {
            (1..dfa.starts.len()).all(|side| dfa.starts.get(side) == 0) && dfa.starts.len() > 1
        });
        let finder = arena.keep(Finder {
            classes: arena.keep(classes),
            prefilter: (!is_anchored && !is_small)
                .then(|| prefilter::choose(expr, *unit, arena))
                .flatten()
                .map(|table| arena.keep(table)),
            forward,
            backward,
            anchored,
            program: (!knows_starts && backward.is_none()).then_some(program),
        });
        let needs_groups = [Method::Captures, Method::CapturesIter, Method::ReplaceAll];
        let capturer = needs_groups.iter().any(|&method| options.wants(method)).then(|| {
            let build = || one_pass::one_pass(&steps, &sides, alphabet, &mut trial(), arena).ok();
            let table = (!groups.is_empty() && !is_program_only).then(build).flatten().flatten();
            let may_give_up = table.as_ref().is_none_or(|table| table.has_choices);
            let names = groups.iter().map(|group| group.name.as_deref().unwrap_or_default());
            arena.keep(Capturer {
                finder,
                names: arena.keep_names(&[""].into_iter().chain(names).collect::<Vec<_>>()),
                program: (!groups.is_empty() && may_give_up).then_some(program),
                one_pass: table.map(|table| arena.keep(table.one_pass)),
                backtrack_bytes: if is_small { 0 } else { BACKTRACK_BYTES },
            })
        });
        let searcher = Self { finder, capturer, groups, program };
        context.budget.allow(Limit::TableBytes, searcher.table_bytes() as u64)?;
        Ok(searcher)
    }

    fn table_bytes(&self) -> usize {
        let Finder { classes, prefilter, forward, backward, anchored, program } = self.finder;
        let automata = forward.table_bytes() + backward.table_bytes() + anchored.table_bytes();
        let program = program.or(self.capturer.and_then(|it| it.program)).table_bytes();
        let one_pass = self.capturer.and_then(|it| it.one_pass).table_bytes();
        classes.table_bytes() + prefilter.table_bytes() + automata + program + one_pass
    }

    /// How it finds matches, and how their groups if it has any.
    pub fn form(&self) -> String {
        let finder = match self.finder {
            Finder { anchored: Some(_), .. } => "a DFA from each start, then the Pike VM",
            Finder { forward: None, .. } => "Pike VM",
            Finder { backward: Some(_), .. } => "forward and backward DFA",
            Finder { program: Some(_), .. } => "forward DFA, then the Pike VM",
            _ => "forward DFA",
        };
        let prefilter = if self.finder.prefilter.is_some() { "prefilter, " } else { "" };
        let groups = match self.capturer {
            Some(Capturer { one_pass: Some(_), program: None, .. }) => "; groups in one pass",
            Some(Capturer { one_pass: Some(_), .. }) => "; groups by a table with choices",
            Some(Capturer { program: Some(_), backtrack_bytes: 0, .. }) => {
                "; groups by the Pike VM"
            }
            Some(Capturer { program: Some(_), .. }) => {
                "; groups by bounded backtracking or the Pike VM"
            }
            _ => "",
        };
        format!("{prefilter}{finder}{groups}")
    }
}
