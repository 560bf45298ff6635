//! The shape of the code. What it accepts is tested by compiling it, in `tests/compiled`.

use glush_runtime::engines::{Alphabet, Cells, Dfa, Pda, Unit};
use proc_macro2::{Delimiter, TokenStream, TokenTree};

use crate::machine::arena::Arena;
use crate::machine::direct::{fits, pushdown};

/// A machine over `a`, `b` and `c` that never pushes. It starts in 1, and its last state is final.
fn machine<'t>(states: u32, row: impl Fn(u32) -> [u32; 3], arena: &'t Arena) -> &'t Pda<'t> {
    let cell = |next: u32| if next < states { next } else { 0 };
    let rows = (1..states).map(row).flat_map(|[a, b, c]| [0, a, b, c]).map(cell);
    let next: Vec<u32> = [0; 4].into_iter().chain(rows).collect();
    let single: Vec<u32> =
        (0..256).map(|byte| if (97..=99).contains(&byte) { byte - 96 } else { 0 }).collect();
    let (none, states) = (Cells::EMPTY, states as usize);
    let alphabet = Alphabet {
        unit: Unit::Byte,
        classes: 4,
        single: arena.pack(&single),
        run_starts: none,
        run_classes: none,
        blocks: &[],
    };
    let control = Dfa { alphabet, next: arena.pack(&next), start: 1, first_final: states - 1 };
    arena.keep(Pda {
        control,
        first_push: states,
        first_pop: states,
        pushes: none,
        exits: 0,
        returns: none,
    })
}

fn code(pda: &Pda<'_>) -> Option<TokenStream> {
    Some(super::code(pda, &pushdown::plan(pda)?))
}

fn nesting(code: TokenStream) -> usize {
    let inside = |tree| match tree {
        TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => {
            1 + nesting(group.stream())
        }
        _ => 0,
    };
    code.into_iter().map(inside).max().unwrap_or(0)
}

#[test]
fn no_shape_of_machine_nests_deeply() {
    let shapes: [fn(u32) -> [u32; 3]; 6] = [
        |state| [state + 1, state + 2, state + 3],
        |state| [state + 1, state - 1, 0],
        |state| [state + 1, 800 - state, 0],
        |state| [2 * state, 2 * state + 1, state / 2],
        |state| [state + 1, state + 400, 1],
        |state| [state + 1, state * 37 % 800, state * state % 800],
    ];
    for (index, shape) in shapes.into_iter().enumerate() {
        let depth = nesting(code(machine(800, shape, &Arena::default())).unwrap());
        assert!(depth <= 50, "shape {index} nests {depth} deep");
    }
}

#[test]
fn a_chain_is_one_literal_and_a_self_loop_is_skipped() {
    let rows = [[2, 0, 0], [0, 3, 0], [0, 0, 4], [4, 4, 0]];
    let code = code(machine(5, |state| rows[state as usize - 1], &Arena::default())).unwrap();
    let code = code.to_string().replace(' ', "");
    assert!(code.contains(r#"cursor.literal(b"abc")"#), "{code}");
    assert!(code.contains("cursor.skip_few([(b'a',b'b')])"), "{code}");
}

#[test]
fn a_large_machine_stays_a_table() {
    let arena = Arena::default();
    let large = machine(5_000, |state| [state + 1, state + 2, 1], &arena);
    assert!(!fits(large));
    assert!(code(large).is_none());
}
