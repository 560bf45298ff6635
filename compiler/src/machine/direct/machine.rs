//! What a machine must tell of itself to be written as code.

use glush_runtime::engines::Alphabet;

use glush_automata::id;

id! {
    /// A state, numbered as in the machine's table.
    StateId
}

/// What a state does on a letter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Move<E> {
    /// What happens besides the change of state.
    pub effect: Option<E>,
    /// The next state, or `None` if the effect chooses it at run time.
    pub to: Option<StateId>,
}

/// A deterministic machine that can be written as code.
pub trait Machine {
    type Effect: Copy + Eq;
    /// Whether its effects note the offset of their letter, which then cannot end a literal. Such a
    /// machine takes fields, whose loops are long enough to be worth a table.
    const IS_TAGGED: bool = false;

    fn alphabet(&self) -> &Alphabet<'_>;
    fn states(&self) -> usize;
    /// The start state, then every state that an effect may choose.
    fn entries(&self) -> Vec<StateId>;
    /// Whether the input may end in `state`.
    fn is_final(&self, state: StateId) -> bool;
    /// The move on a letter of `class`, if there is one.
    fn on(&self, state: StateId, class: usize) -> Option<Move<Self::Effect>>;
}
