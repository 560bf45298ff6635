//! The tables of the `glr` engine.

use crate::cells::Cells;

/// A table in which most cells of a row are equal. The others lie in one array, where the rows
/// fill each other's gaps (Tarjan and Yao, 1979).
#[derive(Debug)]
pub struct Sparse<'t> {
    /// The number of columns.
    pub columns: usize,
    /// Where each row starts in `values`. Empty if the table is small, and stored whole.
    pub starts: Cells<'t>,
    /// The usual cell of each row.
    pub defaults: Cells<'t>,
    /// For each value, its column plus one. Rows that differ never start at the same place.
    pub owners: Cells<'t>,
    /// The cells.
    pub values: Cells<'t>,
    /// The mask of each row. Empty if every cell that is not in `values` is the usual one.
    pub mask_of: Cells<'t>,
    /// Masks, eight columns a cell: whether the usual cell stands there, and not 0.
    pub masks: Cells<'t>,
}

impl Sparse<'_> {
    /// The cell at `row` and `column`.
    #[inline(always)]
    pub const fn get(&self, row: usize, column: usize) -> usize {
        if self.starts.is_empty() {
            return self.values.get(row * self.columns + column);
        }
        let at = self.starts.get(row) + column;
        if self.owners.get(at) == column + 1 {
            return self.values.get(at);
        }
        if self.masks.is_empty() {
            return self.defaults.get(row);
        }
        let mask = self.masks.get(self.mask_of.get(row) * self.columns.div_ceil(8) + column / 8);
        self.defaults.get(row) * (mask >> (column % 8) & 1)
    }
}

/// An LR automaton whose conflicts are kept. It begins in its [`start`](Self::start), and accepts by shifting the end
/// of the input, which is its last terminal. Terminal 0 is what nothing matches.
#[derive(Debug)]
pub struct Glr<'t> {
    /// By state and terminal: 0 rejects, and a cell below `first_reduce` shifts to that state.
    pub actions: Sparse<'t>,
    /// A cell of `first_reduce + i` reduces by production `i`.
    pub first_reduce: usize,
    /// A cell of `first_fork + i` does all the actions of fork `i`.
    pub first_fork: usize,
    /// Where the actions of each fork start in `forks`, and where the last ends.
    pub fork_starts: Cells<'t>,
    /// The actions of the forks, none of which is a fork.
    pub forks: Cells<'t>,
    /// By nonterminal and state: the next state. It has no masks, so `mask_of` is free to hold the
    /// start state. That has no field of its own because checked-in code spells out this struct.
    pub gotos: Sparse<'t>,
    /// The nonterminal on the left of each production. Of two with the same, the earlier wins.
    pub lefts: Cells<'t>,
    /// The number of symbols on the right of each production.
    pub lengths: Cells<'t>,
    /// The number by which a sink knows each production. Empty if that is its own.
    pub labels: Cells<'t>,
    /// For each production: [`Glr::APPENDS`] and the other flags.
    pub flags: Cells<'t>,
    /// For each nonterminal that can derive itself, the rule that it stands for plus one, or 0 for
    /// a helper. Empty if none can.
    pub cyclic_rules: Cells<'t>,
    /// The most steps that one input may take, beyond a fixed number for each terminal.
    pub work: u64,
    /// The most bytes that the stack, the forest or the tree of one input may take.
    pub memory: u64,
}

impl<'t> Glr<'t> {
    /// The production is `L → L x`, of a repeat.
    pub const APPENDS: usize = 1;
    /// Its left side is a repeat.
    pub const LIST: usize = 2;
    /// Its left side can derive itself.
    pub const CYCLIC: usize = 4;
    /// On all productions or none: if the first action of every fork leads to a tree, as it does in
    /// yacc, that tree wins.
    pub const SHIFTS_FIRST: usize = 8;
    /// Its left side is a repeat whose every element starts with a terminal.
    pub const LED_BY_TERMINALS: usize = 16;
    /// It is `Q → P x`, an edge of a DFA: `P` is not empty, and no sink looks inside `Q`.
    pub const EDGE: usize = 32;
    /// It is such an edge from `Q` to `Q` on a terminal.
    pub const LOOPS: usize = 64;
    /// On all productions or none: some of them are such loops.
    pub const HAS_LOOPS: usize = 128;

    /// The state in which it starts.
    #[inline(always)]
    pub const fn start(&self) -> usize {
        if self.gotos.mask_of.is_empty() { 0 } else { self.gotos.mask_of.get(0) }
    }

    /// The same tables for another entry point, whose start state is the one cell of `start`.
    #[must_use]
    pub const fn starting_in(&self, start: Cells<'t>) -> Self {
        let gotos = Sparse { mask_of: start, ..self.gotos };
        Self { actions: Sparse { ..self.actions }, gotos, ..*self }
    }

    /// The terminal for the end of the input.
    #[inline(always)]
    pub const fn end(&self) -> usize {
        self.actions.columns - 1
    }

    #[inline(always)]
    pub(super) const fn has(&self, production: usize, flag: usize) -> bool {
        self.flags.get(production) & flag != 0
    }

    /// The action in `state` on `terminal`, or the first of them at a fork.
    #[inline]
    pub const fn first_action(&self, state: usize, terminal: usize) -> usize {
        let action = self.actions.get(state, terminal);
        match action.checked_sub(self.first_fork) {
            Some(fork) => self.forks.get(self.fork_starts.get(fork)),
            None => action,
        }
    }

    /// Whether an input is first run on a plain stack that takes the first action of every fork.
    #[inline(always)]
    pub const fn has_a_plain_run(&self) -> bool {
        self.shifts_first() || self.forks.is_empty() && !self.is_cyclic()
    }

    /// The number by which a sink knows `production`.
    #[inline(always)]
    pub const fn label(&self, production: usize) -> usize {
        if self.labels.is_empty() { production } else { self.labels.get(production) }
    }

    /// Whether there are forks whose first actions are to be tried alone. In a cycle they might never end.
    #[inline(always)]
    pub(super) const fn shifts_first(&self) -> bool {
        !self.forks.is_empty() && self.has(0, Self::SHIFTS_FIRST) && !self.is_cyclic()
    }

    /// The most bytes of a graph. Ids have 32 bits, and nothing that they count is below 8 bytes.
    #[inline]
    pub(super) fn graph_memory(&self) -> usize {
        usize::try_from(self.memory.min(8 << 30)).unwrap_or(usize::MAX)
    }

    #[inline(always)]
    pub(super) const fn is_cyclic(&self) -> bool {
        !self.cyclic_rules.is_empty()
    }
}
