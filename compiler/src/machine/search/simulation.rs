//! Simulation (Milner, 1971): which positions can take whatever another one can.
//!
//! A thread behind one that simulates it can never win. In `(.*?) (.*?)x`, the second `.` simulates
//! the first, so the first group is settled at the first space, and nothing stays in doubt.

use glush_automata::support::{Budget, Exceeded};

use super::positions::{Position, PositionId};

/// With more positions than this, each is taken to simulate only itself.
const MAX_POSITIONS: usize = 200;

pub struct Simulation {
    /// The positions that were compared: all or none.
    count: usize,
    /// A row for each position, which says of each other one if it simulates that.
    holds: Vec<bool>,
}

impl Simulation {
    /// The greatest one: all pairs that look right by their own letter, less those that a later one refutes.
    pub fn of(positions: &[Position], budget: &mut Budget) -> Result<Self, Exceeded> {
        let count = if positions.len() <= MAX_POSITIONS { positions.len() } else { 0 };
        let (mut own, mut pairs) = (Self { count, holds: Vec::new() }, Vec::new());
        let exits = |position: &Position| position.follow.exit.map_or(0, |exit| exit.1.0);
        for (row, strong) in positions[..count].iter().enumerate() {
            budget.spend(4 * count)?;
            for (column, weak) in positions.iter().enumerate() {
                let may_hold = exits(weak) & !exits(strong) == 0
                    && weak.classes.len() <= strong.classes.len()
                    && weak.classes.iter().all(|it| strong.classes.binary_search(it).is_ok());
                own.holds.push(may_hold);
                pairs.extend((may_hold && row != column).then_some((row, column)));
            }
        }
        // A pair rests on later ones, so those go first.
        pairs.reverse();
        loop {
            let (before, mut work) = (pairs.len(), 0);
            pairs.retain(|&(row, column)| {
                let [strong, weak] = [row, column].map(|it| &positions[it].follow.letters);
                work += 4 + strong.len() * weak.len();
                let holds = weak.iter().all(|weak| strong.iter().any(|it| own.holds(it.0, weak.0)));
                own.holds[row * count + column] = holds;
                holds
            });
            budget.spend(work)?;
            if pairs.len() == before {
                return Ok(own);
            }
        }
    }

    pub fn holds(&self, strong: PositionId, weak: PositionId) -> bool {
        strong == weak || self.count != 0 && self.holds[strong.index() * self.count + weak.index()]
    }
}
