//! Yacc's precedence (Aho, Johnson and Ullman, 1975): in a shift/reduce conflict where both the
//! production and the token have a precedence, the higher wins. That can take words out of the language.

use super::automaton::Automaton;
use super::items::Items;
use super::lookahead::Lookaheads;
use super::operators::Dropped;
use crate::precedence::{Associativity, Precedence, Winner};

#[derive(Clone, Debug, Default)]
pub struct YaccPrecedence {
    pub productions: Vec<Option<Precedence>>,
    /// Token `i` is terminal `i + 1`.
    pub tokens: Vec<Option<Precedence>>,
    /// Whether, in the conflicts that are left, a shift and then the earliest production is tried first.
    pub shifts_first: bool,
}

impl YaccPrecedence {
    pub fn is_empty(&self) -> bool {
        self.productions.iter().all(Option::is_none)
    }

    /// Adds the actions that lose to `dropped`. Production `i` of `items` has the precedence of `origins[i]`.
    pub fn settle(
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
                        || own == next && own.associativity == Associativity::Undeclared
                    {
                        continue;
                    }
                    let winner = own.against(next);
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
