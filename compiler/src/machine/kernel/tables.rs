//! Laying a machine over bytes out as the tables of each kernel.

use std::cmp::Reverse;

use glush_runtime::engines::{
    Dfa, Kernel, Loops, Packing, PairVectors, Pairs, Shifts, Shuffles, Speculative, Stencil,
};

use super::bytes::ByteMachine;
use crate::machine::arena::Arena;

/// The runtime searches the looping states one by one, so there are few.
const MOST_LOOPS: usize = 8;

/// The fastest kernel for long inputs that the machine fits, and how bytes are packed for it.
/// `paired` is the machine that has a table of pairs.
pub fn long<'t>(
    machine: &ByteMachine,
    paired: Option<&ByteMachine>,
    arena: &'t Arena,
) -> (Kernel<'t>, Option<Packing<'t>>) {
    if machine.states() > Shuffles::STATES {
        return (Kernel::Speculative(speculative(machine, paired, arena)), None);
    }
    let packed = (machine.columns.len() <= Packing::NO_BYTE.into()).then(|| over_packed(machine));
    let stepped = packed.as_ref().unwrap_or(machine);
    let kernel = match machine.states() {
        ..=Shifts::STATES => Kernel::Shifts(shifts(stepped, arena)),
        _ => Kernel::Shuffles(shuffles(stepped, arena)),
    };
    (kernel, packed.map(|_| packing(machine, arena)))
}

/// The machine that reads two classes from each byte. A class that does not exist does nothing.
fn over_packed(machine: &ByteMachine) -> ByteMachine {
    let no_byte: Vec<u16> = (0..machine.states() as u16).collect();
    let halves: Vec<&Vec<u16>> = machine.columns.iter().chain([&no_byte]).collect();
    let mut columns = Vec::new();
    for first in &halves {
        for second in &halves {
            columns.push(first.iter().map(|&between| second[usize::from(between)]).collect());
        }
    }
    let half = |class: usize| class.min(halves.len() - 1);
    let class_of =
        std::array::from_fn(|byte| (half(byte / 16) * halves.len() + half(byte % 16)) as u8);
    ByteMachine { class_of, columns, ascii_only: machine.ascii_only }
}

fn packing<'t>(machine: &ByteMachine, arena: &'t Arena) -> Packing<'t> {
    let (mut mixed_rows, mut row_classes) = (Vec::new(), [0; 16]);
    for (index, row) in machine.class_of.chunks(16).enumerate() {
        if row == [row[0]; 16] {
            row_classes[index] = row[0];
        } else {
            mixed_rows.push(16 * index as u8);
        }
    }
    Packing {
        classes: arena.keep(machine.class_of),
        mixed_rows: arena.keep_slice(&mixed_rows),
        row_classes: arena.keep(row_classes),
    }
}

/// The stencil, if every ASCII byte that a state takes leads to the same next one.
pub fn stencil<'t>(machine: &ByteMachine, dfa: &Dfa, arena: &'t Arena) -> Option<Stencil<'t>> {
    let (mut wanted, mut ends) = ([0; Stencil::LONGEST], [0; Stencil::LONGEST]);
    let (mut state, mut known) = (dfa.start, Vec::new());
    for offset in 0..Stencil::LONGEST {
        let (mut classes, mut target) = (0_u128, 0);
        for class in 0..machine.ascii_classes() {
            let next = usize::from(machine.columns[class][state]);
            if next != 0 {
                if target != 0 && target != next {
                    return None;
                }
                (classes, target) = (classes | 1 << class, next);
            }
        }
        if target == 0 {
            break;
        }
        let set = known.iter().position(|&set| set == classes).unwrap_or(known.len());
        if set == known.len() {
            known.push(classes);
        }
        wanted[offset] = 1_u8.checked_shl(set as u32)?;
        (ends[offset], state) = (dfa.is_final(target).into(), target);
    }
    let mut sets = [0; 128];
    for (bit, classes) in known.into_iter().enumerate() {
        for (byte, holding) in sets.iter_mut().enumerate() {
            *holding |= (((classes >> machine.class_of[byte]) & 1) as u8) << bit;
        }
    }
    Some(Stencil { sets: arena.keep(sets), wanted: arena.keep(wanted), ends: arena.keep(ends) })
}

/// The bytes in the table of pairs, if the machine can have one.
pub fn pair_bytes(machine: &ByteMachine) -> usize {
    let (states, width) = (machine.states(), machine.columns.len() + 1);
    if states > 256 || width > 127 { usize::MAX } else { (width * width - 1) * states + 256 }
}

/// The table of pairs. Its class 0 is no byte, so the machine's are one higher.
pub fn pairs<'t>(machine: &ByteMachine, arena: &'t Arena) -> Pairs<'t> {
    let (states, width) = (machine.states(), machine.columns.len() + 1);
    let mut columns = vec![0; pair_bytes(machine)];
    let no_byte: Vec<u16> = (0..states as u16).collect();
    let column = |class: usize| if class == 0 { &no_byte[..] } else { &machine.columns[class - 1] };
    for (pair, cells) in columns.chunks_mut(states).take(width * width).enumerate() {
        let (first, second) = (column(pair / width), column(pair % width));
        for (cell, &between) in cells.iter_mut().zip(first) {
            *cell = second[between as usize] as u8;
        }
    }
    Pairs {
        first: by_byte(machine, |class| ((class + 1) * width * states) as u16, arena),
        second: by_byte(machine, |class| ((class + 1) * states) as u16, arena),
        columns: arena.keep_slice(&columns),
    }
}

/// The classes with which the pairs of `paired` run `machine`, if they have all its columns.
fn pair_vectors<'t>(
    machine: &ByteMachine,
    paired: &ByteMachine,
    arena: &'t Arena,
) -> Option<PairVectors<'t>> {
    let mut classes = Vec::new();
    for column in &machine.columns {
        let stays = (0..column.len()).all(|state| usize::from(column[state]) == state);
        let same = paired.columns.iter().position(|other| other.starts_with(column));
        classes.push(if stays && column.len() <= paired.states() { 0 } else { same? as u8 + 1 });
    }
    Some(PairVectors {
        classes: spread(machine, |class| [classes[class]], arena),
        width: paired.columns.len() + 1,
        states: paired.states(),
    })
}

pub fn shifts<'t>(machine: &ByteMachine, arena: &'t Arena) -> Shifts<'t> {
    let columns = spread(
        machine,
        |class| {
            let fields =
                machine.columns[class].iter().map(|&next| u64::from(next) * Shifts::BITS as u64);
            fields.rev().fold(0, |column, field| column << Shifts::BITS | field).to_le_bytes()
        },
        arena,
    );
    Shifts { columns }
}

pub fn shuffles<'t>(machine: &ByteMachine, arena: &'t Arena) -> Shuffles<'t> {
    let columns = spread(
        machine,
        |class| -> [u8; Shuffles::STATES] {
            std::array::from_fn(|state| {
                machine.columns[class].get(state).map_or(0, |&next| next as u8)
            })
        },
        arena,
    );
    Shuffles { columns }
}

pub fn speculative<'t>(
    machine: &ByteMachine,
    paired: Option<&ByteMachine>,
    arena: &'t Arena,
) -> Speculative<'t> {
    let mut columns = Vec::with_capacity(2 * machine.columns.len() * machine.states());
    for column in &machine.columns {
        for next in column {
            columns.extend_from_slice(&next.to_le_bytes());
        }
    }
    Speculative {
        column_starts: by_byte(machine, |class| (class * machine.states()) as u16, arena),
        columns: arena.keep_slice(&columns),
        restarts: by_byte(machine, |class| likeliest_target(machine, class), arena),
        by_pairs: paired.and_then(|paired| pair_vectors(machine, paired, arena)),
    }
}

/// A guess at the state after a byte of `class`: the one that most states lead to. A long input
/// spends its time in loops, so a self-loop counts for more.
fn likeliest_target(machine: &ByteMachine, class: usize) -> u16 {
    let mut votes = vec![0; machine.states()];
    let mut best = 0;
    for (state, &next) in machine.columns[class][..machine.known_states()].iter().enumerate() {
        let next = usize::from(next);
        if next != 0 {
            votes[next] += if next == state { 4 } else { 1 };
            best = if votes[next] > votes[best] { next } else { best };
        }
    }
    best as u16
}

/// The states that stay as they are on the most bytes.
pub fn loops<'t>(machine: &ByteMachine, arena: &'t Arena) -> Loops<'t> {
    let mut class_sizes = vec![0_usize; machine.columns.len()];
    machine.class_of.iter().for_each(|&class| class_sizes[usize::from(class)] += 1);
    let mut widths = vec![0; machine.known_states()];
    for (column, size) in machine.columns.iter().zip(class_sizes) {
        for state in (1..widths.len()).filter(|&state| usize::from(column[state]) == state) {
            widths[state] += size;
        }
    }
    let mut looping: Vec<usize> = (0..widths.len()).filter(|&state| widths[state] > 0).collect();
    looping.sort_by_key(|&state| Reverse(widths[state]));
    let (mut states, mut sets) = (Vec::new(), Vec::new());
    for state in looping.into_iter().take(MOST_LOOPS) {
        let mut set = [0; 32];
        for byte in (0..=255).filter(|&byte| usize::from(machine.column(byte)[state]) == state) {
            let (entry, bit) = Loops::place(byte);
            set[entry] |= bit;
        }
        states.extend((state as u16).to_le_bytes());
        sets.extend(set);
    }
    Loops { states: arena.keep_slice(&states), sets: arena.keep_slice(&sets) }
}

/// A `u16` for each byte, from one for each class.
fn by_byte<'t>(
    machine: &ByteMachine,
    of_class: impl Fn(usize) -> u16,
    arena: &'t Arena,
) -> &'t [u8; 512] {
    spread(machine, |class| of_class(class).to_le_bytes(), arena)
}

/// An entry for each byte, from one for each class.
fn spread<'t, const ENTRY: usize, const TABLE: usize>(
    machine: &ByteMachine,
    of_class: impl Fn(usize) -> [u8; ENTRY],
    arena: &'t Arena,
) -> &'t [u8; TABLE] {
    const { assert!(TABLE == 256 * ENTRY) };
    let entries: Vec<[u8; ENTRY]> = (0..machine.columns.len()).map(of_class).collect();
    let mut table = [0; TABLE];
    for (entry, &class) in table.as_chunks_mut().0.iter_mut().zip(&machine.class_of) {
        *entry = entries[usize::from(class)];
    }
    arena.keep(table)
}
