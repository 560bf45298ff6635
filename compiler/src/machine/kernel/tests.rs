//! Every kernel against the plain table, on seeded random machines.

use std::collections::BTreeSet;

use glush_runtime::engines::{Alphabet, LetterSession, Run, Unit, check, stream};

use super::*;
use crate::machine::arena::Arena;
use crate::machine::classifier::blocks;

/// LetterSession at the edges of UTF-8's lengths. Each starts a run of the alphabet.
const LONG: [char; 9] =
    ['\u{80}', 'é', '\u{7FF}', '\u{801}', '€', '\u{D7FF}', '\u{E000}', '\u{10001}', '\u{10FFFF}'];
const CLASSES: usize = 5;

struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.0 >> 33) as usize % bound
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Letter {
    Ascii,
    Char,
    /// Characters, of which all beyond ASCII have one class.
    AlikeChar,
    Octet,
}

#[derive(Clone, Copy, PartialEq)]
enum Shape {
    /// Random edges, so the machine soon forgets where it was.
    Tangle,
    /// Never forgets, so guesses fail.
    Counter,
    /// No cycle.
    Chain,
}

fn machine<'t>(
    random: &mut Random,
    states: usize,
    letter: Letter,
    shape: Shape,
    arena: &'t Arena,
) -> &'t Dfa<'t> {
    let mut classes = |count: usize| -> Vec<u32> {
        (0..count).map(|at| if at < CLASSES { at } else { random.below(CLASSES) } as u32).collect()
    };
    let (unit, single) =
        if letter == Letter::Octet { (Unit::Byte, 256) } else { (Unit::Char, 128) };
    let runs = if matches!(letter, Letter::Char | Letter::AlikeChar) { LONG.len() } else { 0 };
    let mut run_classes = classes(runs);
    run_classes.reverse();
    if letter == Letter::AlikeChar {
        run_classes.fill(2);
    }
    let alphabet = Alphabet {
        unit,
        classes: CLASSES,
        single: arena.pack(&classes(single)),
        run_starts: arena.pack(&LONG.map(u32::from)[..runs]),
        run_classes: arena.pack(&run_classes),
        blocks: if runs == 0 { &[] } else { blocks(&LONG.map(u32::from), &run_classes, arena) },
    };
    let mut next = vec![0; states * CLASSES];
    for state in 1..states {
        for class in 1..CLASSES {
            next[state * CLASSES + class] = match shape {
                Shape::Chain => (state + 1) % states,
                Shape::Counter => 1 + (state + class - 2) % (states - 1),
                Shape::Tangle if class == 1 => state,
                Shape::Tangle if class == 2 => 1 + state % (states - 1),
                Shape::Tangle => random.below(states),
            } as u32;
        }
    }
    arena.keep(Dfa { alphabet, next: arena.pack(&next), start: 1, first_final: states.div_ceil(2) })
}

/// About `length` bytes on which `dfa` stays alive, with some long runs of one letter.
fn live_text(random: &mut Random, dfa: &Dfa, length: usize) -> Vec<u8> {
    let (mut text, mut state) = (Vec::new(), dfa.start);
    let long_letters_in_1000 = [0, 2, 300][random.below(3)];
    for _ in 0..4 * length {
        let letter = match random.below(1000) < long_letters_in_1000 {
            true => LONG[random.below(LONG.len())].to_string().into_bytes(),
            false => vec![random.below(dfa.alphabet.single.len()) as u8],
        };
        let (class, width) = dfa.alphabet.classify(&letter, 0);
        for _ in 0..if random.below(200) == 0 { 300 } else { 1 } {
            if dfa.step(state, class) != 0 && text.len() < length {
                state = dfa.step(state, class);
                text.extend(&letter[..width]);
            }
        }
        if text.len() >= length {
            break;
        }
    }
    text
}

/// Errors and streams need tables that are never freed.
fn lasting_arena() -> &'static Arena {
    Box::leak(Box::default())
}

fn assert_agrees(tuned: &Tuned<'static>, input: &[u8], chunk: usize) {
    let name = tuned.name();
    let (mut plain, mut fast) = (DfaRun::new(tuned.dfa), tuned.run());
    let outcome = plain.advance(input);
    assert_eq!(fast.advance(input), outcome, "{name}");
    assert_eq!(tuned.accepts(input), outcome.is_ok() && plain.is_complete(), "{name}");
    let mut pieces = stream(LetterSession::new(tuned.run()));
    let fed = input.chunks(chunk).try_for_each(|piece| pieces.feed(piece));
    let words = |result: Result<(), glush_runtime::Error>| result.map_err(|it| it.to_string());
    let whole = check(DfaRun::new(tuned.dfa), input);
    assert_eq!(words(fed.and_then(|()| pieces.finish())), words(whole), "{name}");
}

#[test]
fn chosen_kernels_agree_with_the_plain_table() {
    let arena = lasting_arena();
    let mut random = Random(1);
    let mut names = BTreeSet::new();
    for states in [2, 3, 9, 10, 11, 16, 17, 60, 256, 257, 14_000] {
        for letter in [Letter::Ascii, Letter::Char, Letter::AlikeChar, Letter::Octet] {
            for shape in [Shape::Tangle, Shape::Counter, Shape::Chain] {
                let tuned =
                    Tuned::choose(machine(&mut random, states, letter, shape, arena), arena);
                names.extend(tuned.name().split(", ").map(str::to_owned));
                for length in [0, 1, 2, 7, 8, 15, 30, 95, 96, 97, 161, 300, 2200, 4500] {
                    let mut text = live_text(&mut random, tuned.dfa, length);
                    assert_agrees(&tuned, &text, 1 + random.below(length + 1));
                    let at = random.below(text.len() + 1);
                    text.insert(at, [0, 0x80, 0xC3, 0xED, 0xF4, 0xFF][random.below(6)]);
                    assert_agrees(&tuned, &text, 1 + random.below(length + 1));
                }
            }
        }
    }
    assert_eq!(names.len(), 12, "some form was never chosen: {names:?}");
}

#[test]
fn each_kernel_reaches_the_plain_state_at_every_length_round_its_blocks() {
    let arena = &Arena::default();
    let mut random = Random(2);
    for shape in [Shape::Tangle, Shape::Counter] {
        let dfa = machine(&mut random, 10, Letter::Octet, shape, arena);
        let bytes = ByteMachine::of_single_bytes(dfa).unwrap();
        let pairs = tables::pairs(&bytes, arena);
        let kernels = [
            Kernel::Shifts(tables::shifts(&bytes, arena)),
            Kernel::Shuffles(tables::shuffles(&bytes, arena)),
            Kernel::Speculative(tables::speculative(&bytes, None, arena)),
            Kernel::Speculative(tables::speculative(&bytes, Some(&bytes), arena)),
        ];
        let text = live_text(&mut random, dfa, 80_000);
        let mut states = vec![dfa.start];
        for (at, &byte) in text.iter().enumerate() {
            states.push(dfa.step(states[at], dfa.alphabet.class_of(byte.into())));
        }
        for length in (0..300)
            .chain(1030..1160)
            .chain(1020..1030)
            .chain(1975..1995)
            .chain(4090..4100)
            .chain(36_860..36_868)
            .chain([79_000])
        {
            let start = random.below(64);
            let (input, end) = (&text[start..start + length], states[start + length]);
            assert_eq!(pairs.run(states[start], input), end);
            kernels
                .iter()
                .for_each(|kernel| assert_eq!(kernel.run(Some(&pairs), states[start], input), end));
        }
    }
}

#[test]
fn a_stencil_judges_as_the_plain_table_at_every_length_and_place() {
    let arena = &Arena::default();
    let mut random = Random(5);
    for states in [2, 9, 40, 65, 66, 70] {
        let dfa = machine(&mut random, states, Letter::Char, Shape::Chain, arena);
        let tuned = Tuned::choose(dfa, arena);
        let kernels = tuned.kernels.unwrap();
        assert!(kernels.stencil.is_some());
        let is_live = |&byte: &u8| dfa.alphabet.class_of(byte.into()) != 0;
        let live: Vec<u8> = (0..128).filter(is_live).collect();
        for length in 0..70 {
            for wrong in 0..=length {
                let start = random.below(64);
                let mut text: Vec<u8> = (0..140).map(|_| live[random.below(live.len())]).collect();
                text[start + wrong] = [0, 0x81][random.below(2)];
                let input = &text[start..start + length];
                assert_eq!(kernels.accepts(input, Some(dfa)), dfa.accepts(input));
            }
        }
    }
}

#[test]
fn the_utf8_remap_agrees_with_the_plain_table_round_the_end_of_a_batch() {
    let arena = lasting_arena();
    let mut random = Random(6);
    for shape in [Shape::Tangle, Shape::Counter] {
        let tuned = Tuned::choose(machine(&mut random, 60, Letter::Char, shape, arena), arena);
        assert!(tuned.kernels.unwrap().long_needs_stand_ins);
        // The blocks before the first that is as long as a batch hold about 4,090 bytes.
        for length in (60..200).step_by(3).chain(8170..8200) {
            assert_agrees(&tuned, &live_text(&mut random, tuned.dfa, length), 4096);
        }
    }
}

#[test]
fn an_expanded_machine_takes_exactly_the_characters_of_its_dfa() {
    let arena = &Arena::default();
    let dfa = machine(&mut Random(3), 4, Letter::Char, Shape::Counter, arena);
    let bytes = expand::to_utf8(dfa, &ByteMachine::of_single_bytes(dfa).unwrap()).unwrap();
    let edges = [0x7F, 0x80, 0x81, 0x82, 0x8F, 0x90, 0x9F, 0xA0, 0xA9, 0xAC, 0xBE, 0xBF, 0xC0];
    for lead in 0x80..=0xFF {
        for rest in 0..13 * 13 * 13 {
            let text = [lead, edges[rest % 13], edges[rest / 13 % 13], edges[rest / 169]];
            let (mut state, mut at) = (dfa.start, 0);
            while at == 0 || state >= 4 {
                state = usize::from(bytes.column(text[at])[state]);
                at += 1;
            }
            assert_eq!(state, dfa.step(dfa.start, dfa.alphabet.classify(&text, 0).0), "{text:x?}");
        }
    }
}

#[test]
fn only_a_machine_with_no_cycle_has_bounded_lengths() {
    let arena = &Arena::default();
    let lengths = |letter, shape| Lengths::of(machine(&mut Random(4), 10, letter, shape, arena));
    assert_eq!(lengths(Letter::Ascii, Shape::Chain), Lengths { shortest: 4, longest: Some(8) });
    assert_eq!(lengths(Letter::Ascii, Shape::Counter).longest, None);
}

#[test]
fn short_inputs_beyond_ascii_are_judged_as_by_the_plain_table() {
    let arena = &Arena::default();
    let mut random = Random(7);
    let edges = [0x41, 0x7F, 0x80, 0x81, 0x9F, 0xA0, 0xA9, 0xAC, 0xBF, 0xC0, 0xC3];
    for states in [4, 300] {
        let dfa = machine(&mut random, states, Letter::Char, Shape::Counter, arena);
        let kernels = Tuned::choose(dfa, arena).kernels.unwrap();
        assert!(!dfa.alphabet.blocks.is_empty());
        for lead in 0x80..=0xFF {
            for _ in 0..300 {
                let mut text = vec![lead];
                text.extend((0..random.below(6)).map(|_| edges[random.below(edges.len())]));
                assert_eq!(kernels.accepts(&text, Some(dfa)), dfa.accepts(&text), "{text:x?}");
            }
        }
    }
}

#[test]
fn pairs_with_some_blocks_added_are_right_or_give_up() {
    let arena = &Arena::default();
    let mut random = Random(8);
    let edges =
        [0x41, 0x7F, 0x80, 0xA8, 0xA9, 0xBF, 0xC0, 0xC2, 0xC3, 0xC3, 0xD0, 0xDF, 0xE2, 0xFF];
    for shape in [Shape::Tangle, Shape::Counter, Shape::Chain] {
        let dfa = machine(&mut random, 6, Letter::Char, shape, arena);
        let ascii = ByteMachine::of_single_bytes(dfa).unwrap();
        let pairs = tables::pairs(&expand::to_simple_blocks(dfa, &ascii).unwrap(), arena);
        for word in ["é", "Àéж", "жŁ"] {
            assert!(pairs.run(dfa.start, word.as_bytes()) < 6, "{word}");
        }
        for _ in 0..20_000 {
            let text: Vec<u8> = (0..random.below(6)).map(|_| edges[random.below(14)]).collect();
            let state = pairs.run(dfa.start, &text);
            assert!(state >= 6 || dfa.is_final(state) == dfa.accepts(&text), "{text:x?}");
        }
    }
}
