//! The runtime's tables for [`Threads`].

use glush_automata::support::{Exceeded, Limit};
use glush_runtime::engines::Trace;

use super::threads::Threads;
use crate::language::Language;
use crate::language::grammar::nodes::NodeKind;
use crate::machine::arena::Arena;
use crate::machine::classifier::{Columns, classifier};
use crate::machine::size::TableBytes;
use crate::machine::small;

pub fn tables<'t>(
    threads: &Threads,
    root: NodeKind,
    language: &Language,
    arena: &'t Arena,
) -> Result<Trace<'t>, Exceeded> {
    let (mut events, mut event_starts) = (Vec::new(), Vec::new());
    for list in 0..threads.events.len() {
        event_starts.push(events.len() as u32);
        events.extend(threads.events.get(list).iter().map(|event| event + 1).chain([0]));
    }
    let columns = Columns::merged(&threads.moves, threads.alphabet.classes());
    let (mut links, mut link_starts) = (Vec::new(), Vec::new());
    for link in (0..threads.links() as u32).map(|link| threads.link(link)) {
        link_starts.push(links.len() as u32);
        links.extend([link.to as u32, link.is_final.into()]);
        let pairs = link.threads.iter().map(|&[from, list]| [from, event_starts[list as usize]]);
        links.extend(pairs.flatten());
    }
    let moves = columns.select(&threads.moves).into_iter().map(|link| link_starts[link as usize]);
    let alphabet = classifier(&threads.alphabet, &columns, language.unit, arena);
    let limits = &language.options.limits;
    let trace = Trace {
        alphabet: small::alphabet(alphabet, &language.options),
        moves: arena.pack(&moves.collect::<Vec<_>>()),
        start: link_starts[threads.start as usize] as usize,
        links: arena.pack(&links),
        events: arena.pack(&events),
        root: root.index(),
        memory: limits.get(Limit::Memory),
    };
    limits.allow(Limit::TableBytes, trace.table_bytes() as u64).map(|()| trace)
}
