//! Finite and pushdown automata as circles and labelled arrows.

use std::collections::BTreeMap;
use std::io::{self, Write};

use glush_automata::finite::{Automaton, StateId};
use glush_automata::regex::CharSet;
use glush_grammars::npda::{Acceptance, Npda};

use super::Letters;
use super::dot::Graph;

pub struct StateDiagram {
    pub(super) states: Vec<State>,
    /// One arrow for each pair of states. Its label may have several lines.
    pub(super) arrows: BTreeMap<(usize, usize), String>,
    pub(super) caption: Option<String>,
}

pub(super) struct State {
    pub name: String,
    pub is_start: bool,
    pub is_final: bool,
}

/// What the parallel moves read.
#[derive(Default)]
struct Reads {
    epsilon: bool,
    ranges: Vec<(u32, u32)>,
}

impl Reads {
    fn add(&mut self, on: Option<&CharSet>) {
        match on {
            Some(set) => self.ranges.extend(set.ranges()),
            None => self.epsilon = true,
        }
    }

    fn labels(self, letters: Letters) -> impl Iterator<Item = String> {
        let set =
            (!self.ranges.is_empty()).then(|| letters.set(&CharSet::from_ranges(self.ranges)));
        self.epsilon.then(|| "ε".to_owned()).into_iter().chain(set)
    }
}

impl StateDiagram {
    fn new(names: &[String], starts: &[StateId], finals: &[StateId]) -> Self {
        let state = |name: &String| State { name: name.clone(), is_start: false, is_final: false };
        let mut states: Vec<State> = names.iter().map(state).collect();
        starts.iter().for_each(|start| states[start.index()].is_start = true);
        finals.iter().for_each(|last| states[last.index()].is_final = true);
        Self { states, arrows: BTreeMap::new(), caption: None }
    }

    fn add_line(&mut self, from: StateId, to: StateId, line: &str) {
        let label = self.arrows.entry((from.index(), to.index())).or_default();
        *label += if label.is_empty() { "" } else { "\n" };
        *label += line;
    }

    pub fn finite(automaton: &Automaton, letters: Letters) -> Self {
        let mut diagram = Self::new(&automaton.names, &automaton.starts, &automaton.finals);
        let mut parallel: BTreeMap<_, Reads> = BTreeMap::new();
        for edge in &automaton.transitions {
            parallel.entry((edge.from, edge.to)).or_default().add(edge.on.as_ref());
        }
        for ((from, to), reads) in parallel {
            reads.labels(letters).for_each(|label| diagram.add_line(from, to, &label));
        }
        diagram
    }

    /// A move reads `a, Z / A Z`: the letter, the symbol popped, and those pushed with the top first.
    pub fn pushdown(npda: &Npda, letters: Letters) -> Self {
        let (finals, how) = match &npda.acceptance {
            Acceptance::FinalState(finals) => (&finals[..], "final state"),
            Acceptance::EmptyStack => (&[][..], "empty stack"),
        };
        let mut diagram = Self::new(&npda.states, &[npda.start], finals);
        let bottom = &npda.stack_symbols[npda.bottom.index()];
        diagram.caption = Some(format!("the stack starts as {bottom}; accepts by {how}"));
        let mut parallel: BTreeMap<_, Reads> = BTreeMap::new();
        for it in &npda.moves {
            parallel.entry((it.from, it.to, it.pop, &it.push)).or_default().add(it.on.as_ref());
        }
        for ((from, to, pop, push), reads) in parallel {
            let push: Vec<&str> = push.iter().map(|it| &*npda.stack_symbols[it.index()]).collect();
            let push = if push.is_empty() { "ε".to_owned() } else { push.join(" ") };
            let pop = &npda.stack_symbols[pop.index()];
            for label in reads.labels(letters) {
                let label = match label.contains(", ") {
                    true => format!("[{label}]"),
                    false => label,
                };
                diagram.add_line(from, to, &format!("{label}, {pop} / {push}"));
            }
        }
        diagram
    }

    pub fn dot(&self) -> String {
        let mut text = Vec::new();
        self.write_dot(&mut text).expect("a vector takes any bytes");
        String::from_utf8(text).expect("only text was written")
    }

    fn write_dot(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut graph = Graph::start(out, "automaton", "rankdir=LR;")?;
        self.caption.as_ref().map_or(Ok(()), |caption| graph.caption(caption))?;
        for (number, state) in self.states.iter().enumerate() {
            graph.node(
                number,
                &state.name,
                if state.is_final { "doublecircle" } else { "circle" },
            )?;
            if state.is_start {
                graph.entry(number)?;
            }
        }
        for (&(from, to), label) in &self.arrows {
            graph.labelled_edge(from, to, label)?;
        }
        graph.finish()
    }
}
