//! How many bytes each of the runtime's tables puts in a binary.

use glush_runtime::engines::{
    Alphabet, Cells, Classes, CounterDfa, Dfa, Kernel, Kernels, Lead, Lexer, Loops, Masks, Nfa,
    OnePass, Packing, PairVectors, Pairs, Piece, Prefilter, Probe, Program, SearchDfa, Shifts,
    Shuffles, Speculative, Stencil,
};
use glush_runtime::engines::{Contexts, Lists, StatefulLexer};
#[cfg(feature = "grammars")]
use glush_runtime::engines::{Cyk, Glr, Parts, Pda, Simulation, Sparse, Trace};
use glush_runtime::engines::{Filter, Grams, Guards, Trie, Words};
use glush_runtime::engines::{Member, Nested, NestedCounter, NestedPushdown, Patterns, ShiftOr};

pub trait TableBytes {
    fn table_bytes(&self) -> usize;
}

/// Implements [`TableBytes`] as the sum of the fields that are tables.
macro_rules! sums {
    ($($name:ident: $($field:ident)+;)*) => {$(
        impl TableBytes for $name<'_> {
            fn table_bytes(&self) -> usize {
                0 $(+ self.$field.table_bytes())+
            }
        }
    )*};
}

sums! {
    Alphabet: single run_starts run_classes blocks;
    Dfa: alphabet next;
    CounterDfa: dfa counter;
    Nfa: alphabet matching shifts loops links entry_words entry_masks sides guards;
    Lexer: dfa endings;
    NestedPushdown: control pushes returns;
    NestedCounter: alphabet starts edges finals;
    StatefulLexer: full endings matches starts contexts flags terminals commands layout;
    Lists: starts cells;
    Contexts: of_state meets;

    Kernels: stencil short long packing loops;
    Loops: states sets;
    Packing: classes mixed_rows row_classes;
    Pairs: first second columns;
    PairVectors: classes;
    Speculative: column_starts columns restarts by_pairs;
    Shifts: columns;
    Shuffles: columns;
    Stencil: sets wanted ends;

    Words: filter trie guards;
    Guards: ascii_sides classes;
    Filter: long short barred;
    Grams: entries;
    Trie: cells;

    Classes: alphabet sides;
    SearchDfa: next starts;
    Program: steps lookaheads guards;
    OnePass: starts moves actions;
    Prefilter: probe piece lead;
    Piece: columns;
    Lead: bytes;

    Member: bytes dfa columns program;
    ShiftOr: masks start entries members checks;
}

#[cfg(feature = "grammars")]
sums! {
    Trace: alphabet moves links events;
    Parts: parts children next flags;
    Simulation: alphabet parts;
    Pda: control pushes returns;
    Cyk: leaf_starts leaves pair_starts pairs;
    Glr: actions fork_starts forks gotos lefts lengths labels flags cyclic_rules;
    Sparse: starts defaults owners values mask_of masks;
}

impl TableBytes for Nested<'_> {
    fn table_bytes(&self) -> usize {
        match self {
            Self::Pushdown(tables) => tables.table_bytes(),
            Self::Counter(tables) => tables.table_bytes(),
        }
    }
}

impl TableBytes for Kernel<'_> {
    fn table_bytes(&self) -> usize {
        match self {
            Self::Shifts(kernel) => kernel.table_bytes(),
            Self::Shuffles(kernel) => kernel.table_bytes(),
            Self::Speculative(kernel) => kernel.table_bytes(),
        }
    }
}

impl TableBytes for Probe<'_> {
    fn table_bytes(&self) -> usize {
        match self {
            Self::Byte { .. } | Self::Pair { .. } => 0,
            Self::Nibbles { offsets, tables } => offsets.len() + tables.len(),
            Self::Run { table, .. } | Self::Characters { table, .. } => table.len(),
            Self::Literal { literal, .. } => literal.len(),
            Self::Literals { offsets, tables, literals } => {
                offsets.len() + tables.len() + literals.slots.len() + literals.records.len()
            }
        }
    }
}

impl TableBytes for Patterns<'_> {
    fn table_bytes(&self) -> usize {
        let members = self.members.iter().map(Member::table_bytes);
        let filters = self.filters.iter().map(ShiftOr::table_bytes);
        self.classes.table_bytes() + members.chain(filters).sum::<usize>()
    }
}

impl TableBytes for Cells<'_> {
    fn table_bytes(&self) -> usize {
        self.bytes().len()
    }
}

impl TableBytes for Masks<'_> {
    fn table_bytes(&self) -> usize {
        self.0.len()
    }
}

impl TableBytes for [u8] {
    fn table_bytes(&self) -> usize {
        self.len()
    }
}

impl<const N: usize> TableBytes for [u8; N] {
    fn table_bytes(&self) -> usize {
        N
    }
}

impl<T: TableBytes> TableBytes for &T {
    fn table_bytes(&self) -> usize {
        T::table_bytes(self)
    }
}

impl<T: TableBytes> TableBytes for Option<T> {
    fn table_bytes(&self) -> usize {
        self.as_ref().map_or(0, T::table_bytes)
    }
}
