//! Yacc's precedence (Aho, Johnson and Ullman, 1975): in a shift/reduce conflict where both the
//! production and the token have a precedence, the higher wins. That can take words out of the language.

use glush_automata::support::{Budget, Exceeded};

use super::automaton::Automaton;
use super::items::Items;
use super::lookahead::{Lookaheads, lalr};
use super::operators::Dropped;
use super::split::split;
use crate::precedence::{Associativity, Precedence, Winner};

#[derive(Clone, Debug, Default)]
pub struct YaccPrecedence {
    pub productions: Vec<Option<Precedence>>,
    /// Token `i` is terminal `i + 1`.
    pub tokens: Vec<Option<Precedence>>,
    /// Whether, in the conflicts that are left, a shift and then the earliest production is tried first.
    pub shifts_first: bool,
    /// Where each production stands in its file. Of two reductions, the earlier comes first.
    pub positions: Vec<usize>,
    /// Whether conflicts are those of the canonical LR(1) tables, and not of the LALR(1) tables.
    pub is_canonical: bool,
}

impl YaccPrecedence {
    pub fn is_empty(&self) -> bool {
        self.productions.iter().all(Option::is_none)
    }

    /// The states and lookaheads that yacc would have. The actions that lose are added to `dropped`.
    /// Production `i` of `items` has the precedence and position of `origins[i]`.
    pub fn resolve(
        &self,
        origins: &[usize],
        items: &Items,
        mut automaton: Automaton,
        dropped: &mut Dropped,
        budget: &mut Budget,
    ) -> Result<(Automaton, Lookaheads), Exceeded> {
        if self.is_canonical {
            let beats_shift = |production: u32, terminal: usize| {
                let own = origins.get(production as usize).and_then(|&it| self.productions[it]);
                let next = terminal.checked_sub(1).and_then(|token| *self.tokens.get(token)?);
                own.zip(next).and_then(winner).is_some_and(|winner| winner != Winner::Later)
            };
            let cores;
            (automaton, cores) = split(items, &automaton, &beats_shift, budget)?;
            *dropped = in_copies(dropped, &cores);
        }
        let mut lookaheads = lalr(items, &automaton, budget)?;
        if !self.positions.is_empty() {
            for reductions in &mut lookaheads.reductions {
                reductions
                    .sort_by_key(|it| origins.get(it.0 as usize).map(|&at| self.positions[at]));
            }
        }
        self.settle(origins, (items, &automaton, &lookaheads), dropped);
        Ok((automaton, lookaheads))
    }

    fn settle(
        &self,
        origins: &[usize],
        (items, lr0, lookaheads): (&Items, &Automaton, &Lookaheads),
        dropped: &mut Dropped,
    ) {
        if self.is_empty() {
            return;
        }
        let declared = (1..items.terminals).zip(&self.tokens);
        let declared: Vec<_> = declared
            .filter_map(|(terminal, precedence)| Some((terminal, (*precedence)?)))
            .collect();
        for (state, reductions) in lookaheads.reductions.iter().enumerate() {
            let shifts = lr0.shifts_of(state);
            for &(production, set) in reductions {
                let origin = origins.get(production as usize);
                let Some(own) = origin.and_then(|&it| self.productions[it]) else { continue };
                for &(terminal, next) in &declared {
                    if shifts[terminal] == 0
                        || !lookaheads.sets.contains(set, terminal)
                        || dropped.shifts.contains(&(state, terminal))
                    {
                        continue;
                    }
                    let Some(winner) = winner((own, next)) else { continue };
                    if winner != Winner::Later {
                        dropped.shifts.insert((state, terminal));
                    }
                    // `%nonassoc` makes the token an error, whatever else could end here.
                    let losers = reductions.iter().filter(|other| match winner {
                        Winner::Earlier => false,
                        Winner::Later => other.0 == production,
                        Winner::Neither => true,
                    });
                    dropped.reductions.extend(losers.map(|loser| (state, loser.0, terminal)));
                }
            }
        }
    }
}

/// Of a production and the token after it. Within a level of `%precedence` the conflict is left.
fn winner((own, next): (Precedence, Precedence)) -> Option<Winner> {
    (own != next || own.associativity != Associativity::Undeclared).then(|| own.against(next))
}

/// What was dropped in each state, for every copy of that state.
fn in_copies(dropped: &Dropped, cores: &[usize]) -> Dropped {
    let mut copied = Dropped::default();
    for (state, &core) in cores.iter().enumerate() {
        for &(_, terminal) in dropped.shifts.range((core, 0)..(core + 1, 0)) {
            copied.shifts.insert((state, terminal));
        }
        for &(_, production, terminal) in dropped.reductions.range((core, 0, 0)..(core + 1, 0, 0)) {
            copied.reductions.insert((state, production, terminal));
        }
    }
    copied
}
