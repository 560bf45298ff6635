//! Bounds on the length of a language's words, which refuse many inputs unread.

use glush_runtime::engines::Dfa;

use crate::machine::dfa::state_count;

/// A DFA with more cells than this is not searched for bounds.
const MOST_CELLS: usize = 1 << 16;

/// No word has fewer bytes than `shortest` or more than `longest`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lengths {
    pub shortest: usize,
    pub longest: Option<usize>,
}

impl Lengths {
    const ANY: Self = Self { shortest: 0, longest: None };

    /// Shortest and longest paths, in Kahn's topological order. A machine with a cycle gets no
    /// bounds: a lower one alone would save less than its branch costs.
    pub fn of(dfa: &Dfa) -> Self {
        if dfa.next.len() > MOST_CELLS {
            return Self::ANY;
        }
        let (states, widths) = (state_count(dfa), widths(dfa));
        let mut waiting = vec![0_usize; states];
        for cell in 0..dfa.next.len() {
            waiting[dfa.next.get(cell)] += 1;
        }
        let mut ready: Vec<usize> = (1..states).filter(|&state| waiting[state] == 0).collect();
        let (mut shortest, mut longest) = (vec![usize::MAX; states], vec![0; states]);
        shortest[dfa.start] = 0;
        let mut done = 1;
        while let Some(state) = ready.pop() {
            done += 1;
            for (class, &width) in widths.iter().enumerate() {
                let next = dfa.step(state, class);
                if next != 0 {
                    shortest[next] = shortest[next].min(shortest[state].saturating_add(1));
                    longest[next] = longest[next].max(longest[state] + width);
                    waiting[next] -= 1;
                    if waiting[next] == 0 {
                        ready.push(next);
                    }
                }
            }
        }
        if done < states {
            return Self::ANY;
        }
        let finals = dfa.first_final.min(states)..states;
        Self {
            shortest: shortest[finals.clone()].iter().copied().min().unwrap_or(0),
            longest: longest[finals].iter().copied().max(),
        }
    }

    pub fn admit(self, length: usize) -> bool {
        self.shortest <= length && self.longest.is_none_or(|longest| length <= longest)
    }
}

/// The most bytes in a letter of each class.
fn widths(dfa: &Dfa) -> Vec<usize> {
    let (starts, classes) = (&dfa.alphabet.run_starts, &dfa.alphabet.run_classes);
    let mut widths = vec![1; dfa.alphabet.classes];
    for run in 0..starts.len() {
        let end = if run + 1 < starts.len() { starts.get(run + 1) } else { usize::MAX };
        widths[classes.get(run)] = 2 + usize::from(end > 0x800) + usize::from(end > 0x1_0000);
    }
    widths
}
