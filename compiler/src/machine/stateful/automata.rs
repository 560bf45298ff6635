//! The two automata of a stateful lexer. Each mode's is copied for each context, without the tokens
//! that are left out, and minimisation then shares what the copies have in common.

use glush_automata::finite::nfa::Tag;
use glush_automata::finite::{Dfa, StateId, hopcroft};
use glush_automata::support::{Budget, Exceeded, Interner};
use glush_runtime::engines::StatefulLexer;

use super::analysis::Analysis;
use super::contexts::Contexts;
use crate::language::{Lexicon, Rival, Rivals};

/// The tag of a state of the quick automaton that names no winner. Token `i` has `i + 2`.
pub const UNSURE: Tag = 1;

/// A minimal automaton, with its start for each mode and context.
#[derive(Debug)]
pub struct Started {
    pub dfa: Dfa,
    pub starts: Vec<StateId>,
}

#[derive(Debug)]
pub struct Automata {
    pub quick: Started,
    /// Its tags are numbers in `matches`.
    pub full: Started,
    pub matches: Interner,
    /// For each token, the flags that say when the quick automaton is not to be believed.
    pub doubts: Vec<usize>,
}

impl Automata {
    pub fn of(
        lexicon: &Lexicon,
        rivals: &Rivals,
        analysis: &Analysis,
        contexts: &Contexts,
        budget: &mut Budget,
    ) -> Result<Self, Exceeded> {
        let classes = rivals.alphabet.classes();
        let mut full = Dfa { classes, next: vec![0; classes], tags: vec![0], start: Dfa::DEAD };
        let (mut quick, mut starts, mut matches) = (full.clone(), Vec::new(), Interner::default());
        let mut doubts = vec![0; lexicon.tokens.len()];
        matches.intern(&[]);
        for (mode, automaton) in rivals.modes.iter().enumerate() {
            let (dfa, ahead) = (&automaton.dfa, &analysis.modes[mode].ahead);
            let fallbacks =
                lexicon.is_contextual.then(|| analysis.fallbacks(lexicon, mode, automaton));
            let mut copies: Vec<(Vec<usize>, StateId)> = Vec::new();
            for excluded in &contexts.excluded {
                let mut excluded = excluded.clone();
                excluded.retain(|&token| ahead.contains(dfa.start.index(), token));
                if let Some(copy) = copies.iter().find(|copy| copy.0 == excluded) {
                    starts.push(copy.1);
                    continue;
                }
                budget.spend(4 * dfa.next.len())?;
                let offset = full.states() as u32 - 1;
                let moved = |to: u32| if to == 0 { 0 } else { to + offset };
                for state in 1..dfa.states() {
                    let mut kept = automaton.rivals[state].clone();
                    kept.retain(|rival| !excluded.contains(&rival.token));
                    let row: Vec<u32> =
                        dfa.row(StateId::new(state)).iter().map(|&it| moved(it)).collect();
                    full.tags.push(matches.intern(&kept.iter().map(cell).collect::<Vec<_>>()));
                    full.next.extend(&row);
                    // Whatever follows, the quick automaton could not tell if a function's token is longer.
                    let may_grow = kept.iter().any(|it| lexicon.tokens[it.token].is_extended());
                    quick.next.extend(if may_grow { vec![0; classes] } else { row });
                    let winner = kept.iter().find(|it| !it.is_reserved).map(|it| it.token);
                    let winner =
                        winner.filter(|_| !may_grow && kept.iter().all(|it| !it.is_at_end));
                    let unsure = if kept.is_empty() { 0 } else { UNSURE };
                    quick.tags.push(winner.map_or(unsure, |token| token as Tag + 2));
                    let (Some(token), Some(fallbacks)) = (winner, &fallbacks) else { continue };
                    if fallbacks
                        .members(state)
                        .iter()
                        .any(|it| *it != token && !excluded.contains(it))
                    {
                        doubts[token] |= StatefulLexer::CONTESTED;
                    }
                    if analysis.is_word[token]
                        && excluded.iter().any(|&it| ahead.contains(state, it))
                    {
                        doubts[token] |= StatefulLexer::WORD_IN_DOUBT;
                    }
                }
                starts.push(StateId(moved(dfa.start.0)));
                copies.push((excluded, StateId(moved(dfa.start.0))));
            }
        }
        let (quick, full) = (minimal(quick, &starts, budget)?, minimal(full, &starts, budget)?);
        Ok(Self { quick, full, matches, doubts })
    }
}

fn cell(rival: &Rival) -> u32 {
    let marks = usize::from(rival.is_reserved) * StatefulLexer::RESERVED
        + usize::from(rival.is_at_end) * StatefulLexer::AT_END;
    ((rival.token + 1) * StatefulLexer::PATTERN + marks) as u32
}

fn minimal(dfa: Dfa, starts: &[StateId], budget: &mut Budget) -> Result<Started, Exceeded> {
    let (dfa, numbers) = hopcroft::minimise_from(&dfa, starts, budget)?;
    Ok(Started {
        dfa,
        starts: starts.iter().map(|start| StateId(numbers[start.index()])).collect(),
    })
}
