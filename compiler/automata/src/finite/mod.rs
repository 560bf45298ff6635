//! Regular languages. The passes, and what holds after each:
//!
//! 1. [`alphabet`]: the letters fall into classes that no set of the expression splits.
//! 2. [`glushkov`]: a state for each position, with assertions as guards on the edges.
//! 3. [`assertions`]: an [`Nfa`] with no guards, whose states remember the kind of the last letter.
//! 4. [`subset`]: a [`Dfa`].
//! 5. [`hopcroft`]: the minimal one, in which every state but the dead one can reach a final state.

pub mod alphabet;
pub mod assertions;
pub mod automaton;
mod boolean;
pub mod compressed;
mod context;
pub mod dfa;
pub mod epsilon;
pub mod glushkov;
pub mod hopcroft;
pub mod nfa;
pub mod positions;
pub mod product;
pub mod subset;

pub use alphabet::Alphabet;
pub use automaton::{Automaton, Transition};
pub use context::Context;
pub use dfa::Dfa;
pub use nfa::{Nfa, StateId};

use crate::regex::{Expr, Side, Sides};
use crate::support::Exceeded;

impl Context<'_> {
    /// The position automaton of the whole inputs that `expr` matches.
    pub fn nfa(&mut self, expr: &Expr) -> Result<Nfa, Exceeded> {
        let positions = glushkov::positions(expr, self)?;
        assertions::resolve(&positions, Side::Edge, Sides::only(Side::Edge), self)
    }

    /// The minimal automaton of the whole inputs that `expr` matches.
    pub fn dfa(&mut self, expr: &Expr) -> Result<Dfa, Exceeded> {
        let nfa = self.nfa(expr)?;
        self.minimal(&nfa)
    }
}
