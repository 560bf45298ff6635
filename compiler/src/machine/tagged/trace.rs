//! The runtime's tables for [`Threads`].

use glush_automata::support::{Exceeded, Limit};
use glush_runtime::engines::{Event, Trace};

use crate::language::Language;
use crate::machine::arena::Arena;
use crate::machine::classifier::{Columns, classifier};
use crate::machine::size::TableBytes;
use crate::machine::small;
use crate::machine::tagger::threads::Threads;

pub fn tables<'t>(
    threads: &Threads,
    language: &Language,
    arena: &'t Arena,
) -> Result<Trace<'t>, Exceeded> {
    let (mut events, mut event_starts) = (Vec::new(), Vec::new());
    for list in 0..threads.events.len() {
        event_starts.push(events.len() as u32);
        let list = threads.events.get(list);
        let is_node = |&&cell: &&u32| {
            matches!(Event::of_cell(cell), Event::OpenLast(_) | Event::Close(_) | Event::Wrap(_))
        };
        events.push(list.iter().filter(is_node).count() as u32);
        let opens = |&cell: &u32| matches!(Event::of_cell(cell), Event::Open(_));
        for run in list.chunk_by(|a, b| opens(a) && opens(b)) {
            events.push(if opens(&run[0]) {
                Event::Open(run.len() as u32 - 1).cell()
            } else {
                run[0]
            });
        }
        events.push(0);
    }
    let columns = Columns::merged(&threads.moves, threads.alphabet.classes());
    let (mut links, mut link_starts) = (Vec::new(), Vec::new());
    let mut exits = Vec::new();
    for number in 0..threads.links() as u32 {
        link_starts.push(links.len() as u32);
        if let Some(exit) = threads.exit(number) {
            let returns = &threads.returns[exit];
            exits.push((links.len() + 1, returns));
            links.resize(links.len() + returns.last().map_or(1, |way| way.0 as usize + 2), 0);
            continue;
        }
        let link = threads.link(number);
        let (symbol, width) = match link.push {
            Some((symbol, holes)) => (symbol + 1, (link.threads.len() - 1) / holes),
            None => (0, link.popped),
        };
        links.extend([link.to as u32, link.is_final.into(), symbol, width as u32]);
        let pairs = link.threads.iter().map(|&[from, list]| [from, event_starts[list as usize]]);
        links.extend(pairs.flatten());
    }
    for (first, returns) in exits {
        for &(symbol, link) in returns {
            links[first + symbol as usize] = link_starts[link as usize];
        }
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
    };
    limits.allow(Limit::TableBytes, trace.table_bytes() as u64).map(|()| trace)
}
