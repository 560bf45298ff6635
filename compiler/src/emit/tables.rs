//! The runtime's tables as constant expressions, which call the constructors of `v2`.

extern crate proc_macro;

use glush_runtime::engines::{
    Alphabet, Cells, Classes, CounterDfa, CounterSearch, Dfa, Kernel, Kernels, Lead, Lexer, Loops,
    Masks, Nfa, OnePass, Packing, PairVectors, Pairs, Piece, Prefilter, Probe, Program, SearchDfa,
    Shifts, Shuffles, Speculative, Stencil, Unit,
};
use glush_runtime::engines::{Contexts, Lists};
#[cfg(feature = "grammars")]
use glush_runtime::engines::{
    Cyk, Glr, Guide, Labels, Parts, Pda, Recovery, Simulation, Sparse, Trace,
};
use glush_runtime::engines::{Filter, Grams, Guards, Trie, Words};
use glush_runtime::engines::{Member, Nested, NestedCounter, NestedPushdown, ShiftOr};
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

/// A table or a number as a constant expression. The orphan rule asks for this wrapper.
pub struct Const<'a, T>(pub &'a T);

/// `value` as an `Option`.
pub fn optional(value: Option<impl ToTokens>) -> TokenStream {
    match value {
        Some(value) => quote!(::core::option::Option::Some(#value)),
        None => quote!(::core::option::Option::None),
    }
}

/// Implements [`ToTokens`] for each table, as a call of its constructor on these fields. A field
/// marked `optional` is an `Option`, and one marked `rows(|table| cells)` has that many cells to a line.
macro_rules! constructors {
    ($($name:ident => $constructor:ident($($field:ident $(: $mark:ident $(($row:expr))?)?),*);)*) => {$(
        impl ToTokens for Const<'_, $name<'_>> {
            fn to_tokens(&self, tokens: &mut TokenStream) {
                let table = self.0;
                let arguments = [$(constructors!(@field $name table $field $($mark $($row)?)?)),*];
                call(stringify!($constructor), &arguments, tokens);
            }
        }
    )*};
    (@field $name:ident $table:ident $field:ident) => {
        Const(&$table.$field).into_token_stream()
    };
    (@field $name:ident $table:ident $field:ident optional) => {
        optional($table.$field.as_ref().map(Const))
    };
    (@field $name:ident $table:ident $field:ident rows $row:expr) => {{
        let row: fn(&$name<'_>) -> usize = $row;
        cells_in_rows(&$table.$field, row($table))
    }};
}

constructors! {
    Alphabet => alphabet(unit, classes, single, run_starts, run_classes, blocks);
    Dfa => dfa(alphabet, next: rows(|dfa| dfa.alphabet.classes), start, first_final);
    CounterDfa => counter_dfa(dfa, counter: rows(|_| 3));
    Nfa => nfa(alphabet, words, matching, shifts, loops, links, entry_words, entry_masks, sides, guards);
    Lexer => lexer(dfa, endings, names, patience);
    NestedPushdown => nested_pushdown(control, first_push, first_pop, pushes, frames, returns);
    NestedCounter => nested_counter(alphabet, starts, edges, finals);
    Lists => lists(starts, cells);
    Contexts => contexts(count, of_state, meets);

    Kernels => kernels(
        start, first_final, states, stencil: optional, short: optional, long: optional,
        packing: optional, long_trusts_utf8, long_needs_stand_ins, loops
    );
    Loops => loops(states, sets);
    Packing => packing(classes, mixed_rows, row_classes);
    Pairs => pairs(first, second, columns);
    PairVectors => pair_vectors(classes, width, states);
    Shifts => shifts(columns);
    Shuffles => shuffles(columns);
    Speculative => speculative(column_starts, columns, restarts, by_pairs: optional);
    Stencil => stencil(sets, wanted, ends);

    Words => words(filter: optional, trie, guards: optional);
    Guards => guards(before, after, ascii_sides, classes);
    Filter => filter(stride, shortest, long, short: optional, barred: optional);
    Grams => grams(entries, mask);
    Trie => trie(cells, root);

    Classes => classes(alphabet, sides);
    CounterSearch => counter_search(next, counter: rows(|_| 3), starts, ends, is_anchored);
    SearchDfa => search_dfa(next, starts, last_idle, first_matched, first_sure);
    Program => program(steps: rows(|_| 4), start, letters, lookaheads, guards, longest);
    OnePass => one_pass(starts, moves, actions);
    Prefilter => prefilter(probe, piece, lead, is_exact);
    Piece => piece(columns);
    Lead => lead(shortest, longest: optional, bytes: optional);

    Member => member(bytes, shortest, longest: optional, is_anchored, dfa: optional, columns, program);
    ShiftOr => shift_or(masks, start, entries, members, checks);
}

#[cfg(feature = "grammars")]
constructors! {
    Recovery => recovery(items, words, lengths, hints, insertions, texts, literals);
    Trace => trace(alphabet, moves: rows(|it| it.alphabet.classes), start, links, events);
    Parts => parts(parts: rows(|_| 4), children, whole, classes, next: rows(|it| it.classes), flags);
    Simulation => simulation(alphabet, parts);
    Pda => pda(control, first_push, first_pop, pushes, exits, returns);
    Cyk => cyk(nonterminals, accepts_empty, leaf_starts, leaves, pair_starts, pairs, work, memory);
    Labels => labels(of_state, entries, names);
    Guide => guide(symbols, labels, names, corners, list_starts, lists, closes);
    Sparse => sparse(columns, starts, defaults, owners, values: rows(sparse_row), mask_of, masks);
    Glr => glr(
        actions, first_reduce, first_fork, fork_starts, forks, gotos, lefts, lengths, labels, flags,
        cyclic_rules, work, memory
    );
}

fn call(constructor: &str, arguments: &[TokenStream], tokens: &mut TokenStream) {
    let constructor = quote::format_ident!("{constructor}");
    tokens.extend(quote!(glush_rt::table::#constructor(#(#arguments),*)));
}

#[cfg(feature = "grammars")]
fn sparse_row(table: &Sparse<'_>) -> usize {
    if table.starts.is_empty() { table.columns } else { 1 }
}

impl ToTokens for Const<'_, Nested<'_>> {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        match self.0 {
            Nested::Pushdown(tables) => Const(tables).to_tokens(tokens),
            Nested::Counter(tables) => Const(tables).to_tokens(tokens),
        }
    }
}

impl ToTokens for Const<'_, Kernel<'_>> {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        match self.0 {
            Kernel::Shifts(kernel) => Const(kernel).to_tokens(tokens),
            Kernel::Shuffles(kernel) => Const(kernel).to_tokens(tokens),
            Kernel::Speculative(kernel) => Const(kernel).to_tokens(tokens),
        }
    }
}

impl ToTokens for Const<'_, Probe<'_>> {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(match self.0 {
            Probe::Byte { offset, byte } => quote!(glush_rt::table::byte_probe(#offset, #byte)),
            Probe::Pair { offsets, bytes } => {
                quote!(glush_rt::table::pair_probe([#(#offsets),*], [#(#bytes),*]))
            }
            Probe::Run { length, table } => {
                let table = Const(table);
                quote!(glush_rt::table::run_probe(#length, #table))
            }
            Probe::Characters { length, table } => {
                let table = Const(table);
                quote!(glush_rt::table::characters_probe(#length, #table))
            }
            Probe::Literal { offsets, literal } => {
                let literal = Const(literal);
                quote!(glush_rt::table::literal_probe([#(#offsets),*], #literal))
            }
            Probe::Literals { offsets, tables, literals } => {
                let (offsets, tables) = (Const(offsets), Const(tables));
                let key_length = Const(&literals.key_length);
                let (slots, records) = (Const(&literals.slots), Const(&literals.records));
                quote!(glush_rt::table::literals_probe(#offsets, #tables, #key_length, #slots, #records))
            }
            Probe::Nibbles { offsets, tables } => {
                let (offsets, tables) = (Const(offsets), Const(tables));
                quote!(glush_rt::table::nibbles_probe(#offsets, #tables))
            }
        });
    }
}

impl ToTokens for Const<'_, Cells<'_>> {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(cells_in_rows(self.0, 1));
    }
}

impl ToTokens for Const<'_, Masks<'_>> {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let bytes = byte_string(self.0.0, BYTES_A_LINE);
        tokens.extend(quote!(glush_rt::table::masks(#bytes)));
    }
}

impl ToTokens for Const<'_, Unit> {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(match self.0 {
            Unit::Char => quote!(glush_rt::Unit::Char),
            Unit::Byte => quote!(glush_rt::Unit::Byte),
        });
    }
}

impl ToTokens for Const<'_, &[u8]> {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        byte_string(self.0, 32).to_tokens(tokens);
    }
}

impl<const N: usize> ToTokens for Const<'_, &[u8; N]> {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        Const(&self.0.as_slice()).to_tokens(tokens);
    }
}

impl ToTokens for Const<'_, &[&str]> {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let names = self.0.iter();
        tokens.extend(quote!(&[#(#names),*]));
    }
}

impl ToTokens for Const<'_, usize> {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        Literal::usize_unsuffixed(*self.0).to_tokens(tokens);
    }
}

impl ToTokens for Const<'_, u64> {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        Literal::u64_unsuffixed(*self.0).to_tokens(tokens);
    }
}

impl ToTokens for Const<'_, bool> {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.0.to_tokens(tokens);
    }
}

const BYTES_A_LINE: usize = 16;

/// One byte string, `row` bytes to a line. A token for each entry would be far slower to compile.
fn byte_string(bytes: &[u8], row: usize) -> Literal {
    const HEX: &[u8; 16] = b"0123456789abcdef";
    // Nobody reads a macro's output, and rustc's own escaping is optimised.
    if proc_macro::is_available() {
        return Literal::byte_string(bytes);
    }
    let mut text = String::with_capacity(bytes.len() * 5 + 8);
    text.push_str("b\"");
    for line in bytes.chunks(row.max(1)) {
        if bytes.len() > BYTES_A_LINE {
            text.push_str("\\\n            ");
        }
        let mut escaped = b"\\x00".repeat(line.len());
        let (slots, mut at) = (escaped.as_mut_slice(), 0);
        while at < line.len() {
            slots[4 * at + 2] = HEX[(line[at] >> 4) as usize];
            slots[4 * at + 3] = HEX[(line[at] & 15) as usize];
            at += 1;
        }
        text.push_str(std::str::from_utf8(&escaped).expect("hex digits are ASCII"));
    }
    text.push('"');
    text.parse().expect("a byte string of hex escapes is a literal")
}

/// A table with `row` cells to a line, or as many whole rows as fit if they are short.
fn cells_in_rows(cells: &Cells<'_>, row: usize) -> TokenStream {
    let (read, width) = match cells {
        _ if cells.is_empty() => return quote!(glush_rt::Cells::EMPTY),
        Cells::U8(_) => (quote!(u8), 1),
        Cells::U16(_) => (quote!(u16), 2),
        Cells::U32(_) => (quote!(u32), 4),
    };
    let row = row.max(1) * width;
    let bytes = byte_string(cells.bytes(), row * (BYTES_A_LINE / row).max(1));
    quote!(glush_rt::Cells::#read(#bytes))
}
