//! The tables of one variant of a set.

use std::collections::{BTreeMap, BTreeSet};

use glush_automata::finite::Alphabet;
use glush_automata::regex::{CharSet, Side, Unit};
use glush_automata::support::{Budget, Exceeded};
use glush_runtime::engines::{Cells, Lead, Member, SearchDfa};

use crate::language::regex::closure::Closure;
use crate::language::regex::program::{ClassSides, Instruction, Program};
use crate::machine::arena::Arena;
use crate::machine::search::determinise::{Start, determinise};
use crate::machine::search::tables;

pub struct Builder<'b, 't> {
    /// The classes of the whole set, and their sides.
    alphabet: &'b Alphabet,
    sides: &'b ClassSides,
    unit: Unit,
    /// For each class, the bytes with which its letters may start.
    first_bytes: Vec<Vec<u8>>,
    arena: &'t Arena,
}

impl<'b, 't> Builder<'b, 't> {
    pub fn new(
        alphabet: &'b Alphabet,
        sides: &'b ClassSides,
        unit: Unit,
        arena: &'t Arena,
    ) -> Self {
        let first_byte = |letter: u32| match char::from_u32(letter) {
            Some(letter) if unit == Unit::Char => letter.encode_utf8(&mut [0; 4]).as_bytes()[0],
            _ => letter as u8,
        };
        let of_set = |set: &CharSet| {
            let mut bytes = Vec::new();
            for &(first, last) in set.ranges() {
                bytes.extend(first_byte(first)..=first_byte(last));
                bytes.dedup();
            }
            bytes
        };
        let first_bytes = alphabet.class_sets().iter().map(of_set).collect();
        Self { alphabet, sides, unit, first_bytes, arena }
    }

    /// The member with no DFA.
    pub fn member(
        &self,
        program: &Program,
        lead: Option<&Lead<'_>>,
        budget: &mut Budget,
    ) -> Result<Member<'t>, Exceeded> {
        let mut bytes = match lead.and_then(|lead| lead.bytes) {
            Some(held) => held.map(|held| if held == 0 { 0 } else { Member::LEAD }),
            None => [Member::LEAD; 256],
        };
        let (mut closure, mut labels) = (Closure::new(program), Vec::new());
        let (mut is_anchored, mut can_be_empty) = (true, false);
        for &before in &self.sides.distinct {
            for &after in &self.sides.distinct {
                closure.clear();
                let is_empty = closure.follow(program.start, (before, after), false).is_some();
                let only_edge = before == Side::Edge && self.is_edge_apart();
                is_anchored &= only_edge || !is_empty && closure.letters.is_empty();
                can_be_empty |= is_empty;
                labels.extend(closure.letters.iter().map(|letter| letter.0));
            }
        }
        budget.spend(closure.work)?;
        labels.sort_unstable();
        labels.dedup();
        for &class in labels.iter().flat_map(|&label| self.alphabet.classes_of(label)) {
            let firsts = self.first_bytes[class as usize].iter();
            firsts.for_each(|&byte| bytes[usize::from(byte)] |= Member::FIRST);
        }
        if can_be_empty {
            bytes = bytes.map(|flags| flags | Member::FIRST);
        }
        Ok(Member {
            bytes: self.arena.keep(bytes),
            shortest: lead.map_or(0, |lead| lead.shortest),
            longest: lead.and_then(|lead| lead.longest),
            is_anchored,
            dfa: None,
            columns: Cells::EMPTY,
            program: tables::program(program, self.alphabet, budget, self.arena)?,
        })
    }

    /// Whether no letter has the side of the edge.
    fn is_edge_apart(&self) -> bool {
        !self.sides.of_class[..self.alphabet.classes()].contains(&Side::Edge)
    }

    /// Gives a member its DFA, if that fits the budget.
    pub fn add_dfa(&self, member: &mut Member<'t>, program: &Program, budget: &mut Budget) {
        if let Ok(Some((dfa, columns))) = self.dfa(program, budget) {
            let mut bytes = *member.bytes;
            let singles = if self.unit == Unit::Char { 0..0x80 } else { 0..0x100 };
            for (flags, letter) in bytes.iter_mut().zip(singles) {
                let column = columns[self.alphabet.class_of(letter) as usize];
                *flags |= u8::try_from(column << Member::FLAG_BITS).unwrap_or(0);
            }
            (member.dfa, member.columns) = (Some(dfa), self.arena.pack(&columns));
            member.bytes = self.arena.keep(bytes);
        }
    }

    /// One variant tells few of the set's classes apart. So its automaton is over an alphabet of its
    /// own, whose letters are those classes. It comes with the column of each.
    fn dfa(
        &self,
        program: &Program,
        budget: &mut Budget,
    ) -> Result<Option<(SearchDfa<'t>, Vec<u32>)>, Exceeded> {
        let (sides, classes) = (program.sides(self.alphabet), 0..self.alphabet.classes() as u32);
        let set_of = |classes: &mut dyn Iterator<Item = u32>| {
            CharSet::from_ranges(classes.map(|class| (class, class)))
        };
        let mut labels = BTreeMap::new();
        for step in &program.steps {
            if let Instruction::Letter(label, _) = *step {
                let classes = &mut self.alphabet.classes_of(label).iter().copied();
                labels.entry(label).or_insert_with(|| set_of(classes));
            }
        }
        let with_side = |&side: &Side| {
            set_of(&mut classes.clone().filter(|&it| sides.of_class[it as usize] == side))
        };
        let sets: BTreeSet<CharSet> =
            labels.values().cloned().chain(sides.distinct.iter().map(with_side)).collect();
        let mut own = Alphabet::of_sets(&sets, budget)?;
        let relabel = |&step: &Instruction| match step {
            Instruction::Letter(label, next) => {
                Instruction::Letter(own.label(&labels[&label]), next)
            }
            other => other,
        };
        let program = Program { steps: program.steps.iter().map(relabel).collect(), ..*program };
        let columns: Vec<u32> =
            classes.map(|class| own.class_of(class)).chain([own.classes() as u32]).collect();
        let mut of_class = vec![Side::Edge; own.classes() + 1];
        columns
            .iter()
            .zip(&sides.of_class)
            .for_each(|(&column, &side)| of_class[column as usize] = side);
        let own_sides = ClassSides { of_class, distinct: sides.distinct };
        let dfa = determinise(&program, Start::Anchored, &own_sides, &own, budget, self.arena)?;
        Ok(dfa.map(|dfa| {
            // The set may tell more sides apart than this variant does.
            let mut starts = [0; Side::ALL.len()];
            for (&of_set, &own) in self.sides.of_class.iter().zip(&sides.of_class) {
                starts[of_set as usize] = dfa.starts.get(own as usize) as u32;
            }
            let starts = if own_sides.distinct.len() > 1 { &starts[..] } else { &starts[..1] };
            (SearchDfa { starts: self.arena.pack(starts), ..dfa }, columns)
        }))
    }
}
