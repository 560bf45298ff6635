//! The tables that search for a regular language and find its groups.
//!
//! 1. [`groups`]: the groups of all the item's regexes get one numbering.
//! 2. `program`: a Thompson NFA whose choices are in order. The Pike VM can do everything with it.
//! 3. `determinise` and `one_pass`: faster automata, each if it fits a small share of the budget. `finder`
//!    chooses among them, and takes a `strategy` where they do not serve.
//! 4. `positions`, `simulation` and `group_code`: a tagged DFA as code, in the place of `one_pass`.

pub(super) mod determinise;
pub(super) mod finder;
mod group_code;
pub mod groups;
mod one_pass;
mod positions;
mod reach;
mod simulation;
mod strategy;
pub(super) mod tables;

use glush_automata::finite::{Alphabet, Context, Dfa};
use glush_automata::regex::{CharSet, Expr};
use glush_automata::support::{Budget, Exceeded, Limit};
use glush_notations::diagnostic::Diagnostic;
use glush_notations::options::{Engine, Method, Options};
use glush_runtime::engines::{Capturer, CounterSearch, Finder, Program, Reach};

pub use self::group_code::GroupCode;
use self::groups::Group;
pub use self::positions::Decides;
pub use self::strategy::Strategy;
use super::arena::Arena;
use super::counter::{self, CountedSearch, Refusal};
use super::size::TableBytes;
use super::stack::LEAST_ROOM;
use super::words;
use crate::language::Language;
use crate::language::regex::program;

/// The shares of the `steps` and `states` limits that each optional automaton may take.
const TRIAL: (u64, u64) = (150, 10);
/// The same for the code of groups, and its largest size.
const CODE: (u64, u64) = (10, 25);
const MAX_CODE_SIZE: usize = 12_000;
/// That code costs rustc's time whether or not it is called. So unless `methods(…)` asks for groups,
/// they must have names or be this many, and the code must be smaller.
const MANY_GROUPS: usize = 5;
const MAX_UNASKED_SIZE: usize = 4_000;
/// For a grammar that did not ask to search: the share of `steps` for its program, and of the
/// allowance for a long one.
const UNASKED: (u64, u64) = (100, 4);
/// Past this many positions, a grammar's expression is not worth reading for a prefilter.
const MAX_PREFILTERED: u64 = 10_000;
/// A plain DFA is faster than one with a counter, and is tried first up to this share of `states`.
const WRITTEN_OUT: u64 = 24;
/// The stack that backtracking may take for its bits.
const BACKTRACK_BYTES: usize = 16 << 10;

/// The methods that find a match.
pub const SEARCH_METHODS: [Method; 8] = [
    Method::IsMatch,
    Method::Find,
    Method::FindIter,
    Method::FindIn,
    Method::Split,
    Method::Captures,
    Method::CapturesIter,
    Method::ReplaceAll,
];
/// Those of them that need its groups.
const GROUP_METHODS: [Method; 3] = [Method::Captures, Method::CapturesIter, Method::ReplaceAll];

/// What a searcher looks for.
#[derive(Clone, Copy, Debug)]
pub enum Source<'s> {
    Pattern(&'s Expr),
    /// The longest match of an expression, with no groups.
    Unordered(&'s Expr),
    /// The same, given its minimal automaton.
    Minimal(&'s Expr, &'s Alphabet, &'s Dfa),
}

/// What a searcher is built for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// To run as it is, so it is all tables.
    Run,
    /// The methods of an item.
    Item,
    /// Those of a grammar that can do without them, so it may take little work.
    Extra,
}

#[derive(Debug)]
pub struct Searcher<'t> {
    pub finder: &'t Finder<'t>,
    /// That of `finder`.
    pub strategy: Option<Strategy<'t>>,
    /// `None` if no method that needs groups is wanted.
    pub capturer: Option<&'t Capturer<'t>>,
    /// If it is there, it finds the groups, and `capturer` has no tables for that.
    pub group_code: Option<GroupCode<'t>>,
    /// `None` if `find_in` is not wanted.
    pub reach: Option<&'t Reach<'t>>,
    /// Whether the item has `fields`.
    pub has_fields: bool,
    /// From group 1.
    pub groups: Vec<Group>,
    /// The program, whether or not the tables above need it. With a counter, it may lack the bounds,
    /// and for a word list, the words.
    pub program: &'t Program<'t>,
    /// Why it has no counter for a large repeat.
    refusal: Option<Refusal>,
}

impl Source<'_> {
    fn program(
        self,
        context: &mut Context<'_>,
    ) -> Result<(program::Program, Vec<Group>), Exceeded> {
        Ok(match self {
            Self::Pattern(expr) => {
                let (numbered, groups) = groups::number(expr);
                (program::Program::of(&numbered, context)?, groups)
            }
            Self::Unordered(expr) => (
                program::Program { longest: true, ..program::Program::of(expr, context)? },
                Vec::new(),
            ),
            Self::Minimal(_, _, dfa) => (program::Program::of_dfa(dfa, context)?, Vec::new()),
        })
    }
}

impl<'t> Searcher<'t> {
    /// The searcher for `expr`, with the name, unit and options of `language`.
    pub fn of(language: &Language, expr: &Expr, arena: &'t Arena) -> Result<Self, Diagnostic> {
        Self::for_purpose(Purpose::Run, language, Source::Pattern(expr), arena)
    }

    pub fn for_purpose(
        purpose: Purpose,
        language: &Language,
        source: Source<'_>,
        arena: &'t Arena,
    ) -> Result<Self, Diagnostic> {
        let build = |is_small| Self::counting(purpose, language, source, is_small, arena);
        let is_small = language.options.is_for_size();
        // A small device has little stack too.
        let built = build(is_small).map(|own| match is_small && own.room() > LEAST_ROOM {
            true => build(false).ok().filter(|fast| fast.room() < own.room()).unwrap_or(own),
            false => own,
        });
        built.map_err(|exceeded| {
            let what = format!("the search for `{}`", language.name.text);
            Diagnostic::exceeded(exceeded, language.name.span, &what)
        })
    }

    /// With a counter if the pattern has a large repeat, unless a plain DFA serves.
    fn counting(
        purpose: Purpose,
        language: &Language,
        source: Source<'_>,
        is_small: bool,
        arena: &'t Arena,
    ) -> Result<Self, Exceeded> {
        let Language { unit, options, .. } = language;
        let build = |counted: Option<&CountedSearch<'t>>| {
            Self::build(purpose, language, source, counted, is_small, arena)
        };
        let expr = match source {
            Source::Pattern(expr) if options.engine != Some(Engine::Nfa) => expr,
            _ => return build(None),
        };
        match counter::search(expr, *unit, &options.limits, arena) {
            Some(Ok(counted)) => {
                let is_short = expr.size() <= options.limits.get(Limit::States) / WRITTEN_OUT;
                let plain = (is_short && !is_small).then(|| build(None).ok()).flatten();
                plain.filter(|it| it.strategy.is_none()).map_or_else(|| build(Some(&counted)), Ok)
            }
            other => Ok(Self { refusal: other.and_then(Result::err), ..build(None)? }),
        }
    }

    fn build(
        purpose: Purpose,
        language: &Language,
        source: Source<'_>,
        counted: Option<&CountedSearch<'t>>,
        is_small: bool,
        arena: &'t Arena,
    ) -> Result<Self, Exceeded> {
        let Language { unit, options, .. } = language;
        let is_program_only = is_small || options.engine == Some(Engine::Nfa);
        let searches = purpose == Purpose::Run || wants_any(options, &SEARCH_METHODS);
        let (share, discount) = if purpose == Purpose::Extra { UNASKED } else { (1, 1) };
        let mut budget = Budget::share(&options.limits, share, 1);
        let (Source::Pattern(expr) | Source::Unordered(expr) | Source::Minimal(expr, ..)) = source;
        let (words, outline) = match (source, counted) {
            (Source::Pattern(expr), None) => words::search(expr, language, &budget, arena).unzip(),
            _ => (None, None),
        };
        let outline = outline.flatten();
        let relaxed = counted.and_then(|counted| counted.relaxed.as_ref()).or(outline.as_ref());
        let source = relaxed.map_or(source, Source::Pattern);
        let written = relaxed.unwrap_or(expr);
        let (mut context, size) = match source {
            Source::Minimal(_, alphabet, dfa) => {
                let (alphabet, rules) = (alphabet.clone(), Vec::new());
                (Context { alphabet, budget: &mut budget, rules }, dfa.states() as u64)
            }
            // With every letter in some set, class 0 is only invalid UTF-8.
            _ => (
                Context::new([written, &Expr::set(CharSet::any(*unit))], &mut budget)?,
                written.size(),
            ),
        };
        let trial =
            || Budget::share(&options.limits, TRIAL.0, TRIAL.1).plus_positions(size / discount);
        let (steps, groups) = source.program(&mut context)?;
        let alphabet = &context.alphabet;
        let sides = steps.sides(alphabet);
        let program = arena.keep(tables::program(&steps, alphabet, context.budget, arena)?);
        let is_short = matches!(source, Source::Pattern(_)) || expr.size() <= MAX_PREFILTERED;
        let builder = finder::Builder {
            language,
            steps: &steps,
            sides: &sides,
            alphabet,
            trial: &trial(),
            arena,
        };
        let (finder, strategy) = match (counted, words) {
            _ if !searches => (builder.empty(), None),
            (Some(counted), _) => builder.counting(expr, counted.search),
            (_, Some(words)) => (builder.empty().with(words), Some(Strategy::Words(words))),
            _ => builder.finder(is_short.then_some(expr), program, is_program_only),
        };
        let finder = arena.keep(finder);
        let has_fields = purpose != Purpose::Run && has_fields(options, &groups);
        let needs_groups = has_fields || wants_any(options, &GROUP_METHODS);
        let is_tuned = needs_groups && !groups.is_empty() && !is_program_only;
        let code = |most: usize| {
            let budget = &mut Budget::share(&options.limits, CODE.0, CODE.1);
            let code = GroupCode::of(&steps, &sides, alphabet, *unit, budget, arena).ok();
            let code = code.filter(|it| it.code.size() <= most)?;
            Some(if relaxed.is_some() {
                GroupCode { decides: Decides::Nothing, ..code }
            } else {
                code
            })
        };
        let group_code = match options.methods {
            _ if !is_tuned || purpose == Purpose::Run || outline.is_some() => None,
            Some(_) => code(MAX_CODE_SIZE),
            None if has_fields || groups.len() >= MANY_GROUPS => code(MAX_UNASKED_SIZE),
            None => None,
        };
        let capturer = needs_groups.then(|| {
            let needs_tables = !groups.is_empty() && group_code.is_none();
            let build = || one_pass::one_pass(&steps, &sides, alphabet, &mut trial(), arena).ok();
            let table = (needs_tables && is_tuned).then(build).flatten().flatten();
            let may_give_up = table.as_ref().is_none_or(|table| table.has_choices);
            let names = groups.iter().map(|group| group.name.as_deref().unwrap_or_default());
            arena.keep(Capturer {
                finder: *finder,
                names: arena.keep_names(&[""].into_iter().chain(names).collect::<Vec<_>>()),
                program: (needs_tables && may_give_up).then_some(program),
                one_pass: table.map(|table| arena.keep(table.one_pass)),
                backtrack_bytes: if is_small { 0 } else { BACKTRACK_BYTES },
            })
        });
        let reach = (purpose == Purpose::Run || options.wants(Method::FindIn)).then(|| {
            arena.keep(reach::reach(
                expr,
                *unit,
                relaxed.is_none().then_some(program),
                &options.limits,
                arena,
            ))
        });
        let searcher = Self {
            finder,
            strategy,
            capturer,
            group_code,
            reach,
            has_fields,
            groups,
            program,
            refusal: None,
        };
        context.budget.allow(Limit::TableBytes, searcher.table_bytes() as u64)?;
        Ok(searcher)
    }

    pub(super) fn table_bytes(&self) -> usize {
        let Finder { classes, prefilter, forward, backward, anchored, program, .. } = self.finder;
        let automata = forward.table_bytes() + backward.table_bytes() + anchored.table_bytes();
        let program = program.or(self.capturer.and_then(|it| it.program)).table_bytes();
        let one_pass = self.capturer.and_then(|it| it.one_pass).table_bytes();
        let words =
            if let Some(Strategy::Words(it)) = self.strategy { it.table_bytes() } else { 0 };
        classes.table_bytes() + prefilter.table_bytes() + automata + program + one_pass + words
    }

    /// The room on the stack that it works in.
    pub fn room(&self) -> usize {
        let to_find = match self.strategy {
            Some(Strategy::Counter(_)) => CounterSearch::STACK_BYTES,
            _ => self.finder.program.map_or(0, Program::stack_bytes_to_find),
        };
        let to_read = self.reach.and_then(|it| it.program).map_or(0, Program::stack_bytes_to_find);
        let to_capture = self.capturer.and_then(|it| {
            Some(it.program?.stack_bytes_to_capture(self.groups.len()).max(it.backtrack_bytes))
        });
        to_find.max(to_read).max(to_capture.unwrap_or(0))
    }

    /// How it finds matches, and how their groups if it has any.
    pub fn form(&self) -> String {
        let finder = match self.finder {
            Finder { forward: None, .. } => "the Pike VM, which is slow, as its options ask",
            Finder { backward: Some(_), .. } => "forward and backward DFA",
            _ => "forward DFA",
        };
        let finder = self.strategy.map_or(finder, |strategy| strategy.form());
        let prefilter = if self.finder.prefilter.is_some() { "prefilter, " } else { "" };
        let refusal = self.refusal.map(|why| format!("; {why}")).unwrap_or_default();
        let groups = match self.capturer {
            _ if self.group_code.is_some() => "; groups by a tagged automaton, as code",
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
        format!("{prefilter}{finder}{groups}{refusal}")
    }
}

pub fn wants_any(options: &Options, methods: &[Method]) -> bool {
    methods.iter().any(|&method| options.wants(method))
}

pub fn has_fields(options: &Options, groups: &[Group]) -> bool {
    options.wants(Method::Fields) && groups.iter().any(|group| group.name.is_some())
}
