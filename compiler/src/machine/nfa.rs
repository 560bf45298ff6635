//! The tables of the `nfa` engine, which grow with the expression and not with its follow sets.

use glush_automata::finite::Context;
use glush_automata::finite::compressed::{CompressedNfa, Link, NodeKind};
use glush_automata::regex::{Expr, Guard, Side, Unit};
use glush_automata::support::{BitRows, Budget, Exceeded, Limit};
use glush_runtime::engines as runtime;

use super::arena::Arena;
use super::classifier::{Columns, classifier};

pub fn build<'t>(
    expr: &Expr,
    unit: Unit,
    budget: &mut Budget,
    arena: &'t Arena,
) -> Result<&'t runtime::Nfa<'t>, Exceeded> {
    let mut context = Context::new([expr], budget)?;
    let compressed = CompressedNfa::of(expr, &mut context)?;
    let Context { alphabet, budget, .. } = context;
    let (classes, words) = (alphabet.classes(), compressed.nodes.len().div_ceil(64));
    budget.allow(Limit::TableBytes, 8 * classes as u64 * words as u64)?;

    let sides = alphabet.class_sides();
    let live = compressed.live(&alphabet, budget)?;
    let mut matching = BitRows::new(classes, 64 * words);
    for (position, node) in compressed.nodes.iter().enumerate() {
        let NodeKind::Letter(label) = *node else { continue };
        budget.spend(alphabet.classes_of(label).len())?;
        for &class in alphabet.classes_of(label) {
            if live[position].after(sides[class as usize]).0 != 0 {
                matching.insert(class as usize, position);
            }
        }
    }

    let mut edges = Edges::new(&compressed.nodes, words);
    compressed.links.iter().for_each(|link| edges.add(link));
    let (sides, guards): (Vec<u32>, _) = match expr.has_assertions() {
        true => (sides.iter().map(|&side: &Side| side as u32).collect(), edges.guards),
        false => Default::default(),
    };
    Ok(arena.keep(runtime::Nfa {
        alphabet: classifier(&alphabet, &Columns::all(classes), unit, arena),
        words,
        matching: masks((0..classes).flat_map(|class| matching.row(class)), arena),
        shifts: masks(&edges.shifts, arena),
        loops: masks(&edges.loops, arena),
        links: arena.pack(&edges.links),
        entry_words: arena.pack(&edges.entry_words),
        entry_masks: masks(&edges.entry_masks, arena),
        sides: arena.pack(&sides),
        guards: masks(&guards, arena),
    }))
}

fn masks<'t, 'w>(words: impl IntoIterator<Item = &'w u64>, arena: &'t Arena) -> runtime::Masks<'t> {
    let mut bytes = Vec::new();
    words.into_iter().for_each(|word| bytes.extend_from_slice(&word.to_le_bytes()));
    runtime::Masks(arena.keep_slice(&bytes))
}

/// The fields of [`runtime::Nfa`] that say what follows what.
#[derive(Default)]
struct Edges<'n> {
    nodes: &'n [NodeKind],
    shifts: Vec<u64>,
    loops: Vec<u64>,
    links: Vec<u32>,
    entry_words: Vec<u32>,
    entry_masks: Vec<u64>,
    guards: Vec<u64>,
}

impl<'n> Edges<'n> {
    fn new(nodes: &'n [NodeKind], words: usize) -> Self {
        Self { nodes, shifts: vec![0; words], loops: vec![0; words], ..Self::default() }
    }

    fn add(&mut self, link: &Link) {
        let (mut sources, mut targets) = (link.sources.clone(), link.targets.clone());
        if link.guard == Guard::ALWAYS {
            if let [source] = sources[..] {
                targets.retain(|&target| !self.add_short(source, target));
            } else if let [target] = targets[..] {
                sources.retain(|&source| !self.add_short(source, target));
            }
        }
        if sources.is_empty() || targets.is_empty() {
            return;
        }
        let (nodes, bits) = (self.nodes, 64 * self.shifts.len());
        self.add_entries(sources.into_iter().map(|source| match nodes[source] {
            NodeKind::Junction => bits + source,
            _ => source,
        }));
        self.add_entries(targets.into_iter().map(|target| match nodes[target] {
            NodeKind::End => bits - 1,
            _ => target,
        }));
        self.guards.push(link.guard.0);
    }

    /// Adds the edge as a shift or a loop, if it is one.
    fn add_short(&mut self, source: usize, target: usize) -> bool {
        let masks = match (self.nodes[source], self.nodes[target]) {
            (NodeKind::Junction, _) | (_, NodeKind::Junction | NodeKind::End) => return false,
            _ if target == source + 1 => &mut self.shifts,
            _ if target == source => &mut self.loops,
            _ => return false,
        };
        masks[target / 64] |= 1 << (target % 64);
        true
    }

    fn add_entries(&mut self, bits: impl Iterator<Item = usize>) {
        let mut last_word = None;
        for bit in bits {
            if last_word.replace(bit / 64) != Some(bit / 64) {
                self.entry_words.push((bit / 64) as u32);
                self.entry_masks.push(0);
            }
            self.entry_masks[self.entry_words.len() - 1] |= 1 << (bit % 64);
        }
        self.links.push(self.entry_words.len() as u32);
    }
}
