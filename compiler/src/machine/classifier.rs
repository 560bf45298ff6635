//! The runtime's table from letters to classes.

use glush_automata::finite::Alphabet;
use glush_automata::regex::{FIRST_MARKER, Unit};
use glush_automata::support::Interner;
use glush_runtime::engines as runtime;

use super::arena::Arena;

/// With fewer runs than this a search is quick enough with no index.
const RUNS_WORTH_AN_INDEX: usize = 16;

/// The classes that a finished table still tells apart.
#[derive(Debug)]
pub struct Columns {
    /// For each class of the alphabet, its new number.
    pub number: Vec<u32>,
    /// For each new class, one of the old ones.
    pub kept: Vec<usize>,
}

impl Columns {
    /// Merges the classes whose columns in `table` are equal. Class 0 stays 0.
    pub fn merged(table: &[u32], classes: usize) -> Self {
        let mut columns = Interner::default();
        let mut merged = Self { number: Vec::new(), kept: Vec::new() };
        for class in 0..classes {
            let column: Vec<u32> = table.chunks(classes).map(|row| row[class]).collect();
            merged.number.push(columns.intern(&column));
            if columns.len() > merged.kept.len() {
                merged.kept.push(class);
            }
        }
        merged
    }

    /// Every class as it is.
    pub fn all(classes: usize) -> Self {
        Self { number: (0..classes as u32).collect(), kept: (0..classes).collect() }
    }

    /// The kept columns of `table`.
    pub fn select(&self, table: &[u32]) -> Vec<u32> {
        let rows = table.chunks(self.number.len());
        rows.flat_map(|row| self.kept.iter().map(|&class| row[class])).collect()
    }
}

/// The classifier that gives each letter of `alphabet` its number in `columns`.
pub fn classifier<'t>(
    alphabet: &Alphabet,
    columns: &Columns,
    unit: Unit,
    arena: &'t Arena,
) -> runtime::Alphabet<'t> {
    let single_letters: u32 = if unit == Unit::Char { 0x80 } else { 0x100 };
    let mut single = Vec::new();
    let mut runs: Vec<(u32, u32)> = Vec::new();
    let ends = alphabet.runs().iter().skip(1).map(|run| run.0).chain([FIRST_MARKER]);
    for (&(first, class), end) in
        alphabet.runs().iter().zip(ends).filter(|(run, _)| run.0 < FIRST_MARKER)
    {
        let class = columns.number[class as usize];
        single.resize(end.min(single_letters) as usize, class);
        let only_surrogates = first >= 0xD800 && end <= 0xE000;
        let is_long = unit == Unit::Char && end > single_letters && !only_surrogates;
        if is_long && runs.last().is_none_or(|last| last.1 != class) {
            runs.push((first.max(single_letters), class));
        }
    }
    if let [(_, 0)] = runs[..] {
        runs.clear();
    }
    let (starts, classes): (Vec<u32>, Vec<u32>) = runs.into_iter().unzip();
    let has_blocks = starts.len() >= RUNS_WORTH_AN_INDEX && columns.kept.len() <= 256;
    runtime::Alphabet {
        unit,
        classes: columns.kept.len(),
        single: arena.pack(&single),
        run_starts: arena.pack(&starts),
        run_classes: arena.pack(&classes),
        blocks: if has_blocks { blocks(&starts, &classes, arena) } else { &[] },
    }
}

/// `letters` with the short cut past its runs even if they are few, for a loop that takes no branch.
pub fn indexed<'t>(letters: runtime::Alphabet<'t>, arena: &'t Arena) -> runtime::Alphabet<'t> {
    let runs = 0..letters.run_starts.len();
    if !letters.blocks.is_empty() || runs.len() < 3 || letters.classes > 256 {
        return letters;
    }
    let [starts, classes] = [letters.run_starts, letters.run_classes]
        .map(|cells| runs.clone().map(|run| cells.get(run) as u32).collect::<Vec<_>>());
    runtime::Alphabet { blocks: blocks(&starts, &classes, arena), ..letters }
}

/// The runtime's short cut past these runs, or nothing if it would have too many leaves.
pub(super) fn blocks<'t>(starts: &[u32], classes: &[u32], arena: &'t Arena) -> &'t [u8] {
    const BLOCKS: usize = runtime::Alphabet::BLOCKS;
    let (mut table, mut run) = (vec![0; BLOCKS], 0);
    // The blocks of one class share a leaf.
    let mut shared = [None; 256];
    for block in 0x80 / 64..BLOCKS {
        let (first, end) = (64 * block as u32, 64 * block as u32 + 64);
        while run + 1 < starts.len() && starts[run + 1] <= first {
            run += 1;
        }
        let (class, mut own) = (classes[run] as u8, None);
        let is_mixed = run + 1 < starts.len() && starts[run + 1] < end;
        let leaf = if is_mixed { &mut own } else { &mut shared[usize::from(class)] };
        if leaf.is_none() {
            let at = table.len();
            *leaf = u8::try_from((at - BLOCKS) / 64).ok();
            table.resize(at + 64, class);
            while run + 1 < starts.len() && starts[run + 1] < end {
                run += 1;
                table[at + (starts[run] - first) as usize..].fill(classes[run] as u8);
            }
        }
        let Some(leaf) = *leaf else { return &[] };
        table[block] = leaf;
    }
    arena.keep_slice(&table)
}
