//! The tables of an enum with the option `set`.
//!
//! Each variant gets a program and an anchored DFA of its own, so the work is the sum of theirs and
//! never the product. Matches are found by the ordinary searcher of the alternation.

mod member;

use glush_automata::finite::Context;
use glush_automata::regex::{CharSet, Expr};
use glush_automata::support::{Budget, Exceeded, Limit};
use glush_notations::diagnostic::Diagnostic;
use glush_notations::options::{Engine, Method};
use glush_runtime::engines::{Member, Patterns};

use super::arena::Arena;
use super::prefilter::shift_or::{Filters, filters};
use super::search::{Purpose, Searcher, Source, finder, wants_any};
use super::size::TableBytes;
use crate::language::Language;
use crate::language::regex::program::{Instruction, Program};

/// The share of the `steps` limit that the DFAs of all variants may take.
const ALL_DFAS: u64 = 10;
/// The least and the greatest share for one of them.
const ONE_DFA: (u64, u64) = (400, 150);

/// The methods of a set that need the searcher of the alternation.
const FINDING: [Method; 3] = [Method::Find, Method::FindIter, Method::FindIn];

#[derive(Debug)]
pub struct SetMachine<'t> {
    pub patterns: &'t Patterns<'t>,
    /// `None` if no method that gives a match is wanted.
    pub searcher: Option<Searcher<'t>>,
}

impl<'t> SetMachine<'t> {
    pub fn of(language: &Language, arena: &'t Arena) -> Result<Self, Diagnostic> {
        let alternation = language.regular().expect("a set is regular");
        let patterns = patterns(language, alternation, arena).map_err(|exceeded| {
            let what = format!("the set `{}`", language.name.text);
            Diagnostic::exceeded(exceeded, language.name.span, &what)
        })?;
        let searcher = wants_any(&language.options, &FINDING).then(|| {
            let mut language = language.clone();
            let wanted = FINDING.into_iter().filter(|&method| language.options.wants(method));
            language.options.methods = Some(wanted.collect());
            Searcher::for_purpose(Purpose::Item, &language, Source::Pattern(alternation), arena)
        });
        Ok(Self { patterns: arena.keep(patterns), searcher: searcher.transpose()? })
    }

    pub fn table_bytes(&self) -> usize {
        self.patterns.table_bytes() + self.searcher.as_ref().map_or(0, Searcher::table_bytes)
    }

    /// The room on the stack that it works in.
    pub fn room(&self) -> usize {
        let members = self.patterns.members.iter().map(|it| it.program.stack_bytes_to_find());
        members.chain(self.searcher.as_ref().map(Searcher::room)).max().unwrap_or(0)
    }

    /// How `matches` runs. It names the variants that are left to slow ways.
    pub fn form(&self, language: &Language) -> String {
        let Patterns { members, filters, unfiltered, .. } = self.patterns;
        let mut form = match filters.len() {
            0 => "no filter".to_owned(),
            1 => "a Shift-Or filter".to_owned(),
            count => format!("{count} Shift-Or filters"),
        };
        let names = |has: &dyn Fn(usize) -> bool| {
            let names = (0..members.len()).filter(|&it| has(it));
            names.map(|it| language.variants[it].0.text.as_str()).collect::<Vec<_>>().join(", ")
        };
        if members.iter().all(|member| member.dfa.is_none()) {
            return form + ", then the Pike VM for each variant";
        }
        form += ", then a DFA for each variant";
        if members.iter().any(|member| member.dfa.is_none()) {
            let large = names(&|it| members[it].dfa.is_none());
            form += &format!("; the Pike VM where that is too large: {large}");
        }
        if !unfiltered.is_empty() {
            let loose = names(&|it| (0..unfiltered.len()).any(|at| unfiltered.get(at) == it));
            form += &format!("; tried everywhere, as no text is required: {loose}");
        }
        form
    }
}

fn patterns<'t>(
    language: &Language,
    alternation: &Expr,
    arena: &'t Arena,
) -> Result<Patterns<'t>, Exceeded> {
    let Language { unit, options, variants, .. } = language;
    let budget = &mut Budget::new(&options.limits);
    let mut context = Context::new([alternation, &Expr::set(CharSet::any(*unit))], budget)?;
    let exprs: Vec<&Expr> = variants.iter().map(|variant| &variant.1).collect();
    let programs = exprs.iter().map(|expr| Program::of(expr, &mut context));
    let mut programs: Vec<Program> = programs.collect::<Result<_, _>>()?;
    // Each must end its match where the alternation does.
    let longest = programs.iter().any(|program| program.longest);
    programs.iter_mut().for_each(|program| program.longest = longest);
    let guards = programs.iter().flat_map(Program::guards);
    let steps = guards.map(|guard| Instruction::Check(guard, programs[0].start)).collect();
    let guards = Program { steps, ..programs[0] };
    let sides = guards.sides(&context.alphabet);

    let is_filtered =
        !options.is_for_size() && wants_any(options, &[Method::Matches, Method::IsMatch]);
    let Filters { tables, mut leads } =
        filters(if is_filtered { &exprs } else { &[] }, *unit, arena);
    leads.resize_with(exprs.len(), || None);
    let builder = member::Builder::new(&context.alphabet, &sides, *unit, arena);
    let mut members: Vec<Member<'t>> = Vec::new();
    for (program, lead) in programs.iter().zip(&leads) {
        members.push(builder.member(program, lead.as_ref().map(|it| &it.0), context.budget)?);
    }

    if !options.is_for_size() && options.engine != Some(Engine::Nfa) {
        // Those that will be tried most often come first, in case the steps run out.
        let chance = |index: usize| leads[index].as_ref().map_or(1.0, |it| it.1);
        let mut order: Vec<usize> = (0..members.len()).collect();
        order.sort_by(|&a, &b| chance(b).total_cmp(&chance(a)));
        let share = (ALL_DFAS * members.len() as u64).clamp(ONE_DFA.1, ONE_DFA.0);
        let mut pool = Budget::share(&options.limits, ALL_DFAS, 1);
        for index in order {
            let mut budget = Budget::share(&options.limits, share, 10);
            let granted = budget.steps_left();
            builder.add_dfa(&mut members[index], &programs[index], &mut budget);
            if pool.spend((granted - budget.steps_left()) as usize).is_err() {
                break;
            }
        }
    }

    let unfiltered: Vec<u32> =
        (0..).zip(&leads).filter(|it| it.1.is_none()).map(|it| it.0).collect();
    let (alphabet, trial) = (&context.alphabet, &*context.budget);
    let finder =
        finder::Builder { language, steps: &guards, sides: &sides, alphabet, trial, arena };
    let patterns = Patterns {
        classes: finder.empty().classes,
        members: arena.keep_all(members),
        filters: arena.keep_all(tables),
        unfiltered: arena.pack(&unfiltered),
    };
    context.budget.allow(Limit::TableBytes, patterns.table_bytes() as u64)?;
    Ok(patterns)
}
