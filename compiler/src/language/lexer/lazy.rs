//! Where a token with a lazy repeat ends: each choice of its top-level `|` where the `regex` crate's
//! match would, and the token at the furthest of those.
//!
//! A state of a choice's automaton is a list of threads in order of preference, and a match drops those
//! after it. So the last match that it passes is the preferred one, and the longest match finds it.

use glush_automata::finite::nfa::{FINAL, Tag};
use glush_automata::finite::subset::Moves;
use glush_automata::finite::{Context, Dfa, StateId, hopcroft};
use glush_automata::regex::{Expr, Kind, Repeat, Side};
use glush_automata::support::{Exceeded, Interner};

use crate::language::regex::closure::Closure;
use crate::language::regex::program::{InstructionId, Program, is_lazy};

/// The tag of a text that is a token only at the end of the input.
pub const AT_END: Tag = 2;

/// The choices of the top-level `|`, seen through groups and names.
pub fn choices(pattern: &Expr) -> Vec<Expr> {
    let each = |kept: &Expr, join: &dyn Fn(Expr) -> Kind| {
        // With `(?:)??` after it, a choice that has no lazy repeat still gives the operator its order.
        let lazy = Repeat { body: Expr::epsilon(), min: 0, max: Some(1), greedy: false };
        let ordered = |choice| Expr::sequence([choice, Expr::new(Kind::Repeat(lazy.clone()))]);
        choices(kept).into_iter().map(|choice| Expr::new(join(ordered(choice)))).collect()
    };
    match pattern.unfactored().kind() {
        Kind::Choice(parts) => parts.iter().flat_map(choices).collect(),
        Kind::Sequence(parts) if parts.len() == 1 => choices(&parts[0]),
        Kind::Pattern(body, _) | Kind::Group(body, _) => choices(body),
        Kind::Minus(kept, other) if is_lazy(kept) => {
            each(kept, &|it| Kind::Minus(it, other.clone()))
        }
        Kind::And(kept, other) | Kind::And(other, kept) if is_lazy(kept) => {
            each(kept, &|it| Kind::And(it, other.clone()))
        }
        _ => vec![pattern.unfactored().clone()],
    }
}

/// The minimal automaton of the texts that `choice` would match whole, were they all of the input.
pub fn preferred_matches(choice: &Expr, context: &mut Context<'_>) -> Result<Dfa, Exceeded> {
    let program = Program::ordered(choice, context)?;
    let (mut closure, mut moves) = (Closure::new(&program), Moves::new(&context.alphabet));
    let mut lists = Interner::default();
    lists.intern(&[]);
    let start = StateId(lists.intern(&[program.start.0]));
    let classes = context.alphabet.classes();
    let mut dfa = Dfa { classes, next: Vec::new(), tags: Vec::new(), start };
    while dfa.states() < lists.len() {
        context.budget.allow_states(lists.len() - 1)?;
        let mut matches = |after: Side| {
            closure.clear();
            let mut threads = lists.get(dfa.states()).iter();
            threads
                .any(|&it| closure.follow(InstructionId(it), (Side::Edge, after), true).is_some())
        };
        let at_end = choice.has_assertions() && matches(Side::Edge);
        let tag = if matches(Side::Other) { FINAL } else { AT_END * Tag::from(at_end) };
        dfa.tags.push(tag);
        (0..).zip(&closure.letters).for_each(|(index, letter)| moves.add(letter.0, index));
        let row = dfa.next.len();
        dfa.next.resize(row + classes, 0);
        let steps = moves.finish(&mut dfa.next[row..], |taken| {
            taken.sort_unstable();
            taken.iter_mut().for_each(|index| *index = closure.letters[*index as usize].1.0);
            taken.dedup();
            lists.intern(taken)
        });
        context.budget.spend(steps + classes + 2 * std::mem::take(&mut closure.work))?;
    }
    hopcroft::minimise(&dfa, context.budget)
}
