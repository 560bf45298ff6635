//! Equivalence classes of letters: the coarsest partition in which every set of an expression is a
//! union of classes. Automata move on classes, so `\w` costs one column and not 140,000.

use std::collections::{BTreeMap, BTreeSet};

use crate::id;
use crate::regex::{CharSet, Expr, Kind, Side};
use crate::support::{Budget, Exceeded, Interner, Limit};

id! {
    /// A sorted list of classes, as an edge carries.
    LabelId
}

/// Classes are numbered by their least letter, after class 0: the letters of no set, on which
/// nothing moves.
#[derive(Clone, Debug)]
pub struct Alphabet {
    /// Intervals of letters with one class, as (first letter, class). Together they cover all letters.
    runs: Vec<(u32, u32)>,
    classes: usize,
    labels: Interner,
    label_of_set: BTreeMap<CharSet, LabelId>,
    /// The word characters beyond ASCII, if there are assertions.
    unicode_word: CharSet,
}

impl Alphabet {
    /// The alphabet for all the sets and assertions of `exprs`.
    pub fn of<'e>(
        exprs: impl IntoIterator<Item = &'e Expr>,
        budget: &mut Budget,
    ) -> Result<Self, Exceeded> {
        Self::of_list(exprs.into_iter().collect(), budget)
    }

    fn of_list(exprs: Vec<&Expr>, budget: &mut Budget) -> Result<Self, Exceeded> {
        let (mut sets, mut unicode_word) = (BTreeSet::new(), CharSet::default());
        for expr in exprs {
            budget.allow(Limit::Size, expr.size())?;
            let mut visited = 0;
            expr.walk(&mut |part| {
                match part.kind() {
                    Kind::Set(set) | Kind::Not(_, set) => drop(sets.insert(set.clone())),
                    Kind::Assert(guard, word) => {
                        sets.extend(guard.sets(word));
                        unicode_word = word.clone();
                    }
                    _ => {}
                }
                visited += 1;
                true
            });
            budget.spend(visited * 8)?;
        }
        Ok(Self { unicode_word, ..Self::of_sets(&sets, budget)? })
    }

    /// Partition refinement: cuts the letters into intervals at the ends of all ranges, then lets each
    /// set split the classes that it overlaps.
    pub fn of_sets(sets: &BTreeSet<CharSet>, budget: &mut Budget) -> Result<Self, Exceeded> {
        let mut cuts = vec![0];
        for &(first, last) in sets.iter().flat_map(CharSet::ranges) {
            cuts.extend([first, last + 1]);
        }
        cuts.sort_unstable();
        cuts.dedup();
        let mut class_of_piece = vec![0; cuts.len()];
        // For each class: the last set that split it, and the class of the part inside that set.
        let mut split = vec![(usize::MAX, 0)];
        for (number, set) in sets.iter().enumerate() {
            for &(first, last) in set.ranges() {
                let pieces = cuts.partition_point(|&cut| cut < first)
                    ..cuts.partition_point(|&cut| cut <= last);
                budget.spend(pieces.len())?;
                for class in &mut class_of_piece[pieces] {
                    if split[*class].0 != number {
                        split[*class] = (number, split.len());
                        split.push((usize::MAX, 0));
                    }
                    *class = split[*class].1;
                }
            }
        }
        let mut renumbered = vec![0; split.len()];
        let mut classes = 1;
        let mut runs = Vec::with_capacity(cuts.len());
        for (&first, &class) in cuts.iter().zip(&class_of_piece) {
            if class != 0 && renumbered[class] == 0 {
                renumbered[class] = classes;
                classes += 1;
            }
            runs.push((first, renumbered[class]));
        }
        Ok(Self {
            runs,
            classes: classes as usize,
            labels: Interner::default(),
            label_of_set: BTreeMap::new(),
            unicode_word: CharSet::default(),
        })
    }

    /// The number of classes, class 0 included.
    pub fn classes(&self) -> usize {
        self.classes
    }

    pub fn runs(&self) -> &[(u32, u32)] {
        &self.runs
    }

    pub fn class_of(&self, letter: u32) -> u32 {
        self.runs[self.runs.partition_point(|run| run.0 <= letter) - 1].1
    }

    /// The letters of each class. Class 0 is given none.
    pub fn class_sets(&self) -> Vec<CharSet> {
        let mut ranges = vec![Vec::new(); self.classes];
        for pair in self.runs.windows(2).filter(|pair| pair[0].1 != 0) {
            ranges[pair[0].1 as usize].push((pair[0].0, pair[1].0 - 1));
        }
        ranges.into_iter().map(CharSet::from_ranges).collect()
    }

    /// What kind of neighbour each class is, as far as the assertions of this alphabet can tell.
    pub fn class_sides(&self) -> Vec<Side> {
        let mut sides = vec![Side::Invalid; self.classes];
        for &(first, class) in self.runs.iter().rev().filter(|run| run.1 != 0) {
            sides[class as usize] = Side::of(first, &self.unicode_word);
        }
        sides
    }

    /// The label of a set that is a union of classes.
    pub fn label(&mut self, set: &CharSet) -> LabelId {
        if let Some(&label) = self.label_of_set.get(set) {
            return label;
        }
        let mut classes = Vec::new();
        for &(first, last) in set.ranges() {
            let runs = &self.runs[self.runs.partition_point(|run| run.0 < first)..];
            classes.extend(runs.iter().take_while(|run| run.0 <= last).map(|run| run.1));
        }
        classes.sort_unstable();
        classes.dedup();
        let label = self.label_of_classes(&classes);
        self.label_of_set.insert(set.clone(), label);
        label
    }

    pub fn label_of_classes(&mut self, sorted: &[u32]) -> LabelId {
        LabelId(self.labels.intern(sorted))
    }

    pub fn labels(&self) -> usize {
        self.labels.len()
    }

    pub fn classes_of(&self, label: LabelId) -> &[u32] {
        self.labels.get(label.index())
    }

    /// The letters of a label, given [`class_sets`](Self::class_sets).
    pub fn set_of(&self, label: LabelId, class_sets: &[CharSet]) -> CharSet {
        let sets = self.classes_of(label).iter().map(|&class| class_sets[class as usize].ranges());
        CharSet::from_ranges(sets.flatten().copied())
    }
}
