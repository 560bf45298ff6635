//! A DFA over classes of bytes, from which every kernel is laid out.

use glush_runtime::engines::{Dfa, Kernels};

use crate::machine::dfa::state_count;

/// The most cells in a machine, so that a `u16` can say where a column starts.
const MOST_CELLS: usize = 1 << 16;

/// The states of the DFA keep their numbers, and any others come after them.
pub struct ByteMachine {
    pub class_of: [u8; 256],
    /// For each class, the next state for each state.
    pub columns: Vec<Vec<u16>>,
    /// Whether a byte beyond ASCII can lead to a last state that is never left and says nothing.
    pub ascii_only: bool,
}

impl ByteMachine {
    /// The machine for the letters that are one byte long, unless it is too large.
    pub fn of_single_bytes(dfa: &Dfa) -> Option<Self> {
        let (alphabet, states) = (&dfa.alphabet, state_count(dfa));
        let mut class_of = [0; 256];
        let mut classes: Vec<usize> = Vec::new();
        let mut renumbered = vec![None; alphabet.classes];
        for (byte, slot) in class_of.iter_mut().enumerate().take(alphabet.single.len()) {
            let class = alphabet.single.get(byte);
            *slot = *renumbered[class].get_or_insert_with(|| {
                classes.push(class);
                (classes.len() - 1) as u8
            });
        }
        if (classes.len() + 1) * (states + 1) > MOST_CELLS {
            return None;
        }
        let column = |class| (0..states).map(|state| dfa.step(state, class) as u16).collect();
        let columns = classes.into_iter().map(column).collect();
        let mut machine = Self { class_of, columns, ascii_only: false };
        if alphabet.single.len() < 256 {
            machine.give_up_beyond_ascii(dfa);
        }
        Some(machine)
    }

    /// Leads the bytes beyond ASCII to a new state from wherever the DFA may take a long character.
    fn give_up_beyond_ascii(&mut self, dfa: &Dfa) {
        let (unknown, runs) = (self.states(), &dfa.alphabet.run_classes);
        let mut is_long = vec![false; dfa.alphabet.classes];
        for run in 0..runs.len() {
            is_long[runs.get(run)] = true;
        }
        let mut column = vec![0; unknown];
        for class in (1..is_long.len()).filter(|&class| is_long[class]) {
            for state in (1..unknown).filter(|&state| dfa.step(state, class) != 0) {
                column[state] = unknown as u16;
                self.ascii_only = true;
            }
        }
        let class = self.class_with(column);
        self.class_of[128..].fill(class);
        if self.ascii_only {
            self.columns.iter_mut().for_each(|column| column.push(unknown as u16));
        }
    }

    /// This machine of ASCII, taking a character's first byte for the whole and ignoring the rest.
    /// That is right for valid UTF-8 if all characters beyond ASCII have one class, and otherwise
    /// once that byte is the stand-in for its class.
    pub fn trusting_utf8(&self, dfa: &Dfa, has_stand_ins: bool) -> Option<Self> {
        let states = state_count(dfa);
        let long_classes = if has_stand_ins { dfa.alphabet.classes } else { 1 };
        let ascii_classes = self.ascii_classes();
        if long_classes > 64 || (ascii_classes + 1 + long_classes) * states > MOST_CELLS {
            return None;
        }
        let columns =
            self.columns[..ascii_classes].iter().map(|it| it[..states].to_vec()).collect();
        let mut machine = Self { class_of: self.class_of, columns, ascii_only: false };
        let stay = machine.class_with((0..states).map(|state| state as u16).collect());
        machine.class_of[0x80..0xC0].fill(stay);
        for index in 0..long_classes {
            let class = if has_stand_ins { index } else { dfa.alphabet.class_of(0x80) };
            let step =
                machine.class_with((0..states).map(|at| dfa.step(at, class) as u16).collect());
            machine.class_of[usize::from(Kernels::FIRST_REMAPPED) + index..].fill(step);
        }
        Some(machine)
    }

    /// The class that has this column, which is added if there is none.
    pub fn class_with(&mut self, column: Vec<u16>) -> u8 {
        let known = self.columns.iter().position(|known| *known == column);
        known.unwrap_or_else(|| {
            self.columns.push(column);
            self.columns.len() - 1
        }) as u8
    }

    /// The number of classes that hold an ASCII byte. They are numbered first.
    pub fn ascii_classes(&self) -> usize {
        1 + usize::from(self.class_of[..128].iter().fold(0, |most, &class| class.max(most)))
    }

    pub fn states(&self) -> usize {
        self.columns[0].len()
    }

    /// The number of states without the one in which it has given up.
    pub fn known_states(&self) -> usize {
        self.states() - usize::from(self.ascii_only)
    }

    /// The next state for each state, after `byte`.
    pub fn column(&self, byte: u8) -> &[u16] {
        &self.columns[usize::from(self.class_of[usize::from(byte)])]
    }
}

/// Whether all characters beyond ASCII have one class.
pub fn long_characters_are_alike(dfa: &Dfa) -> bool {
    let (starts, classes) = (&dfa.alphabet.run_starts, &dfa.alphabet.run_classes);
    let is_surrogates = |run: usize| {
        starts.get(run) >= 0xD800 && run + 1 < starts.len() && starts.get(run + 1) <= 0xE000
    };
    (0..starts.len()).all(|run| classes.get(run) == classes.get(0) || is_surrogates(run))
}
