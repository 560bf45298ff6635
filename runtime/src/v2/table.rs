//! A constructor for each table. The arguments are documented as the fields that they fill.
#![expect(clippy::too_many_arguments, reason = "only generated code calls these")]

use crate::engines::{
    Alphabet, Capturer, Cells, Classes, CounterDfa, CounterSearch, Dfa, Finder, Kernel, Kernels,
    LazyDfa, Lead, Lexer, Literals, Loops, Masks, Nfa, OnePass, Packing, PairVectors, Pairs, Pda,
    Piece, Prefilter, Probe, Program, SearchDfa, Shifts, Shuffles, Speculative, Stencil, Unit,
};
#[cfg(feature = "alloc")]
use crate::engines::{Contexts, Lists, Recovery, Stateful, StatefulLexer};
#[cfg(feature = "alloc")]
use crate::engines::{Cyk, Glr, Guide, Parser, Parts, Shape, Simulation, Sparse, Trace};
use crate::engines::{Filter, Grams, Guards, Labels, Trie, Words};
use crate::engines::{Member, Nested, NestedCounter, NestedPushdown, Patterns, Reach, ShiftOr};

pub const fn alphabet(
    unit: Unit,
    classes: usize,
    single: Cells<'static>,
    run_starts: Cells<'static>,
    run_classes: Cells<'static>,
    blocks: &'static [u8],
) -> Alphabet<'static> {
    Alphabet { unit, classes, single, run_starts, run_classes, blocks }
}

pub const fn dfa(
    alphabet: Alphabet<'static>,
    next: Cells<'static>,
    start: usize,
    first_final: usize,
) -> Dfa<'static> {
    Dfa { alphabet, next, start, first_final }
}

pub const fn counter_dfa(dfa: Dfa<'static>, counter: Cells<'static>) -> CounterDfa<'static> {
    CounterDfa { dfa, counter }
}

pub const fn counter_search(
    next: Cells<'static>,
    counter: Cells<'static>,
    starts: Cells<'static>,
    ends: Cells<'static>,
    is_anchored: bool,
) -> CounterSearch<'static> {
    CounterSearch { next, counter, starts, ends, is_anchored }
}

pub const fn kernels(
    start: usize,
    first_final: usize,
    states: usize,
    stencil: Option<Stencil<'static>>,
    short: Option<Pairs<'static>>,
    long: Option<Kernel<'static>>,
    packing: Option<Packing<'static>>,
    long_trusts_utf8: bool,
    long_needs_remap: bool,
    loops: Loops<'static>,
) -> Kernels<'static> {
    Kernels {
        start,
        first_final,
        states,
        stencil,
        short,
        long,
        packing,
        long_trusts_utf8,
        long_needs_stand_ins: long_needs_remap,
        loops,
    }
}

pub const fn stencil(
    sets: &'static [u8; 128],
    wanted: &'static [u8; 64],
    ends: &'static [u8; 64],
) -> Stencil<'static> {
    Stencil { sets, wanted, ends }
}

pub const fn pairs(
    first: &'static [u8; 512],
    second: &'static [u8; 512],
    columns: &'static [u8],
) -> Pairs<'static> {
    Pairs { first, second, columns }
}

pub const fn shifts(columns: &'static [u8; 2048]) -> Kernel<'static> {
    Kernel::Shifts(Shifts { columns })
}

pub const fn shuffles(columns: &'static [u8; 4096]) -> Kernel<'static> {
    Kernel::Shuffles(Shuffles { columns })
}

pub const fn speculative(
    column_starts: &'static [u8; 512],
    columns: &'static [u8],
    restarts: &'static [u8; 512],
    by_pairs: Option<PairVectors<'static>>,
) -> Kernel<'static> {
    Kernel::Speculative(Speculative { column_starts, columns, restarts, by_pairs })
}

pub const fn pair_vectors(
    classes: &'static [u8; 256],
    width: usize,
    states: usize,
) -> PairVectors<'static> {
    PairVectors { classes, width, states }
}

pub const fn packing(
    classes: &'static [u8; 256],
    mixed_rows: &'static [u8],
    row_classes: &'static [u8; 16],
) -> Packing<'static> {
    Packing { classes, mixed_rows, row_classes }
}

pub const fn loops(states: &'static [u8], sets: &'static [u8]) -> Loops<'static> {
    Loops { states, sets }
}

pub const fn masks(words: &'static [u8]) -> Masks<'static> {
    Masks(words)
}

pub const fn nfa(
    alphabet: Alphabet<'static>,
    words: usize,
    matching: Masks<'static>,
    shifts: Masks<'static>,
    loops: Masks<'static>,
    links: Cells<'static>,
    entry_words: Cells<'static>,
    entry_masks: Masks<'static>,
    sides: Cells<'static>,
    guards: Masks<'static>,
) -> Nfa<'static> {
    Nfa { alphabet, words, matching, shifts, loops, links, entry_words, entry_masks, sides, guards }
}

pub const fn pda(
    control: Dfa<'static>,
    first_push: usize,
    first_pop: usize,
    pushes: Cells<'static>,
    exits: usize,
    returns: Cells<'static>,
) -> Pda<'static> {
    Pda { control, first_push, first_pop, pushes, exits, returns }
}

pub const fn labels(
    of_state: Cells<'static>,
    entries: Cells<'static>,
    names: &'static [&'static str],
) -> Labels<'static> {
    Labels { of_state, entries, names }
}

#[cfg(feature = "alloc")]
pub const fn guide(
    symbols: Cells<'static>,
    labels: Cells<'static>,
    names: &'static [&'static str],
    corners: Cells<'static>,
    list_starts: Cells<'static>,
    lists: Cells<'static>,
    closes: Cells<'static>,
) -> Guide<'static> {
    Guide { symbols, labels, names, corners, list_starts, lists, closes }
}

#[cfg(feature = "alloc")]
pub const fn cyk(
    nonterminals: usize,
    accepts_empty: bool,
    leaf_starts: Cells<'static>,
    leaves: Cells<'static>,
    pair_starts: Cells<'static>,
    pairs: Cells<'static>,
    work: u64,
    memory: u64,
) -> Cyk<'static> {
    Cyk { nonterminals, accepts_empty, leaf_starts, leaves, pair_starts, pairs, work, memory }
}

#[cfg(feature = "alloc")]
pub const fn sparse(
    columns: usize,
    starts: Cells<'static>,
    defaults: Cells<'static>,
    owners: Cells<'static>,
    values: Cells<'static>,
    mask_of: Cells<'static>,
    masks: Cells<'static>,
) -> Sparse<'static> {
    Sparse { columns, starts, defaults, owners, values, mask_of, masks }
}

#[cfg(feature = "alloc")]
pub const fn glr(
    actions: Sparse<'static>,
    first_reduce: usize,
    first_fork: usize,
    fork_starts: Cells<'static>,
    forks: Cells<'static>,
    gotos: Sparse<'static>,
    lefts: Cells<'static>,
    lengths: Cells<'static>,
    labels: Cells<'static>,
    flags: Cells<'static>,
    cyclic_rules: Cells<'static>,
    work: u64,
    memory: u64,
) -> Glr<'static> {
    Glr {
        actions,
        first_reduce,
        first_fork,
        fork_starts,
        forks,
        gotos,
        lefts,
        lengths,
        labels,
        flags,
        cyclic_rules,
        work,
        memory,
    }
}

#[cfg(feature = "alloc")]
pub const fn entry_point(glr: &Glr<'static>, start: Cells<'static>) -> Glr<'static> {
    glr.starting_in(start)
}

#[cfg(feature = "alloc")]
pub const fn parser<T, C>(glr: &'static Glr<'static>, terminals: T, code: C) -> Parser<T, C> {
    Parser { glr, terminals, code }
}

#[cfg(feature = "alloc")]
pub const fn shape<R>(
    rules: &'static [R],
    productions: Cells<'static>,
    terminals: Cells<'static>,
) -> Shape<'static, R> {
    Shape { rules, productions, terminals }
}

#[cfg(feature = "alloc")]
pub const fn viewed<R>(
    shape: Shape<'static, R>,
    starts: Cells<'static>,
    rows: Cells<'static>,
    leaves: Cells<'static>,
) -> crate::tree::Viewed<R> {
    crate::tree::Viewed { shape, marks: crate::tree::Marks { starts, rows, leaves } }
}

#[cfg(feature = "alloc")]
pub const fn trace(
    alphabet: Alphabet<'static>,
    moves: Cells<'static>,
    start: usize,
    links: Cells<'static>,
    events: Cells<'static>,
) -> Trace<'static> {
    Trace { alphabet, moves, start, links, events }
}

#[cfg(feature = "alloc")]
pub const fn parts(
    parts: Cells<'static>,
    children: Cells<'static>,
    whole: usize,
    classes: usize,
    next: Cells<'static>,
    flags: Cells<'static>,
) -> Parts<'static> {
    Parts { parts, children, whole, classes, next, flags }
}

#[cfg(feature = "alloc")]
pub const fn simulation(alphabet: Alphabet<'static>, parts: Parts<'static>) -> Simulation<'static> {
    Simulation { alphabet, parts }
}

pub const fn lexer(
    dfa: Dfa<'static>,
    endings: Cells<'static>,
    names: &'static [&'static str],
    patience: usize,
) -> Lexer<'static> {
    Lexer { dfa, endings, names, patience }
}

pub const fn nested_pushdown(
    control: Dfa<'static>,
    first_push: usize,
    first_pop: usize,
    pushes: Cells<'static>,
    frames: usize,
    returns: Cells<'static>,
) -> Nested<'static> {
    Nested::Pushdown(NestedPushdown { control, first_push, first_pop, pushes, frames, returns })
}

pub const fn nested_counter(
    alphabet: Alphabet<'static>,
    starts: Cells<'static>,
    edges: Cells<'static>,
    finals: Cells<'static>,
) -> Nested<'static> {
    Nested::Counter(NestedCounter { alphabet, starts, edges, finals })
}

#[cfg(feature = "alloc")]
pub const fn stateful_lexer(
    quick: &'static Lexer<'static>,
    full: Dfa<'static>,
    endings: Cells<'static>,
    matches: Lists<'static>,
    starts: Cells<'static>,
    contexts: Contexts<'static>,
    flags: Cells<'static>,
    terminals: Cells<'static>,
    commands: Lists<'static>,
    nested: &'static [(usize, &'static Nested<'static>)],
    layout: Cells<'static>,
    memory: u64,
) -> StatefulLexer<'static> {
    StatefulLexer {
        quick,
        full,
        endings,
        matches,
        starts,
        contexts,
        flags,
        terminals,
        commands,
        nested,
        layout,
        memory,
    }
}

#[cfg(feature = "alloc")]
pub const fn recovery(
    items: Lists<'static>,
    words: Lists<'static>,
    lengths: Cells<'static>,
    hints: Cells<'static>,
    insertions: Cells<'static>,
    texts: Lists<'static>,
    literals: &'static [&'static str],
) -> Recovery<'static> {
    Recovery { items, words, lengths, hints, insertions, texts, literals }
}

#[cfg(feature = "alloc")]
pub const fn lists(starts: Cells<'static>, cells: Cells<'static>) -> Lists<'static> {
    Lists { starts, cells }
}

#[cfg(feature = "alloc")]
pub const fn contexts(
    count: usize,
    of_state: Cells<'static>,
    meets: Cells<'static>,
) -> Contexts<'static> {
    Contexts { count, of_state, meets }
}

#[cfg(feature = "alloc")]
pub const fn stateful<S>(scanner: S) -> Stateful<'static, S> {
    Stateful::new(scanner)
}

pub const fn classes(alphabet: Alphabet<'static>, sides: Cells<'static>) -> Classes<'static> {
    Classes { alphabet, sides }
}

pub const fn search_dfa(
    next: &'static [u8],
    starts: Cells<'static>,
    last_idle: usize,
    first_matched: usize,
    first_sure: usize,
) -> SearchDfa<'static> {
    SearchDfa { next, starts, last_idle, first_matched, first_sure }
}

pub const fn program(
    steps: Cells<'static>,
    start: usize,
    letters: usize,
    lookaheads: Cells<'static>,
    guards: Cells<'static>,
    longest: bool,
) -> Program<'static> {
    Program { steps, start, letters, lookaheads, guards, longest }
}

pub const fn reach(
    bytes: &'static [u8; 256],
    most: usize,
    program: Option<&'static Program<'static>>,
    memory: u64,
) -> Reach<'static> {
    Reach { bytes, most, program, memory }
}

pub const fn patterns(
    classes: &'static Classes<'static>,
    members: &'static [Member<'static>],
    filters: &'static [ShiftOr<'static>],
    unfiltered: Cells<'static>,
) -> Patterns<'static> {
    Patterns { classes, members, filters, unfiltered }
}

pub const fn member(
    bytes: &'static [u8; 256],
    shortest: usize,
    longest: Option<usize>,
    is_anchored: bool,
    dfa: Option<SearchDfa<'static>>,
    columns: Cells<'static>,
    program: Program<'static>,
) -> Member<'static> {
    Member { bytes, shortest, longest, is_anchored, dfa, columns, program }
}

pub const fn shift_or(
    masks: &'static [u8; 8192],
    start: &'static [u8; 32],
    entries: Cells<'static>,
    members: Cells<'static>,
    checks: &'static [u8],
) -> ShiftOr<'static> {
    ShiftOr { masks, start, entries, members, checks }
}

pub const fn one_pass(
    starts: Cells<'static>,
    moves: &'static [u8],
    actions: Cells<'static>,
) -> OnePass<'static> {
    OnePass { starts, moves, actions }
}

pub const fn finder(
    classes: &'static Classes<'static>,
    prefilter: Option<&'static Prefilter<'static>>,
    forward: Option<&'static SearchDfa<'static>>,
    backward: Option<&'static SearchDfa<'static>>,
    anchored: Option<&'static SearchDfa<'static>>,
    program: Option<&'static Program<'static>>,
) -> Finder<'static> {
    Finder { classes, prefilter, forward, backward, anchored, program, strategy: None }
}

pub const fn lazy_dfa(mirror: Option<&'static Program<'static>>) -> LazyDfa<'static> {
    LazyDfa::new(mirror)
}

pub const fn words(
    filter: Option<Filter<'static>>,
    trie: Trie<'static>,
    guards: Option<Guards<'static>>,
) -> Words<'static> {
    Words { filter, trie, guards }
}

pub const fn guards(
    before: u64,
    after: u64,
    ascii_sides: &'static [u8; 128],
    classes: Classes<'static>,
) -> Guards<'static> {
    Guards { before, after, ascii_sides, classes }
}

pub const fn filter(
    stride: usize,
    shortest: usize,
    long: Grams<'static>,
    short: Option<Grams<'static>>,
    barred: Option<&'static [u8; 256]>,
) -> Filter<'static> {
    Filter { stride, shortest, long, short, barred }
}

pub const fn grams(entries: &'static [u8], mask: u64) -> Grams<'static> {
    Grams { entries, mask }
}

pub const fn trie(cells: &'static [u8], root: usize) -> Trie<'static> {
    Trie { cells, root }
}

pub const fn capturer(
    finder: &'static Finder<'static>,
    names: &'static [&'static str],
    one_pass: Option<&'static OnePass<'static>>,
    program: Option<&'static Program<'static>>,
    backtrack_bytes: usize,
) -> Capturer<'static> {
    Capturer { finder: *finder, names, one_pass, program, backtrack_bytes }
}

#[inline]
pub const fn prefilter(
    probe: Probe<'static>,
    piece: Piece<'static>,
    lead: Lead<'static>,
    is_exact: bool,
) -> Prefilter<'static> {
    Prefilter::new(probe, piece, lead, is_exact)
}

pub const fn piece(columns: &'static [u8]) -> Piece<'static> {
    Piece { columns }
}

pub const fn lead(
    shortest: usize,
    longest: Option<usize>,
    bytes: Option<&'static [u8; 256]>,
) -> Lead<'static> {
    Lead { shortest, longest, bytes }
}

pub const fn byte_probe(offset: u8, byte: u8) -> Probe<'static> {
    Probe::Byte { offset, byte }
}

pub const fn pair_probe(offsets: [u8; 2], bytes: [u8; 2]) -> Probe<'static> {
    Probe::Pair { offsets, bytes }
}

pub const fn nibbles_probe(offsets: &'static [u8], tables: &'static [u8]) -> Probe<'static> {
    Probe::Nibbles { offsets, tables }
}

pub const fn run_probe(length: u8, table: &'static [u8]) -> Probe<'static> {
    Probe::Run { length, table }
}

pub const fn characters_probe(length: u8, table: &'static [u8]) -> Probe<'static> {
    Probe::Characters { length, table }
}

pub const fn literal_probe(offsets: [u8; 3], literal: &'static [u8]) -> Probe<'static> {
    Probe::Literal { offsets, literal }
}

pub const fn literals_probe(
    offsets: &'static [u8],
    tables: &'static [u8],
    key_length: usize,
    slots: &'static [u8],
    records: &'static [u8],
) -> Probe<'static> {
    Probe::Literals { offsets, tables, literals: Literals { key_length, slots, records } }
}
