//! A grammar over tokens as a scannerless one, over letters, with exactly the texts that its lexer and parser accept.
//!
//! Write a marker after the text of each token. The marked texts that the longest match gives are a
//! regular language, so the product with it is a grammar, from which the markers are then erased.

use std::collections::BTreeMap;

use glush_automata::finite::{Automaton, Dfa, StateId, Transition, hopcroft};
use glush_automata::regex::{CharSet, RuleId, Unit};
use glush_automata::support::{Budget, Exceeded, Interner};
use glush_grammars::{Cfg, Symbol, bar_hillel};

use super::rules::Rules;
use crate::language::lexer::automaton::TokenAutomaton;
use crate::language::{Lexicon, Obstacle, TokenKind};

impl Rules {
    /// The same texts and nodes, but for those of tokens, with no lexer and no actions.
    pub(super) fn scannerless(
        &self,
        lexicon: &Lexicon,
        unit: Unit,
        budget: &mut Budget,
    ) -> Result<Self, Obstacle> {
        if let Some(what) = lexicon.beyond_longest_match() {
            let why = format!("its lexer has {what}, and only a plain one can be written as rules");
            return Err(Obstacle::Shape(why));
        }
        let lexer = TokenAutomaton::of(lexicon, budget)?
            .map_err(|mistake| Obstacle::Shape(mistake.message))?;
        let mut settled = self.settled(self.start, budget)?;
        settled.cfg = marked_grammar(&settled.cfg, lexicon, unit);
        let mut product =
            bar_hillel::intersect(&settled.cfg, &marked_texts(&lexer, budget)?, budget)?;
        for production in &mut product.cfg.productions {
            let is_marker =
                |it: &Symbol| matches!(it, Symbol::Terminal(set) if set.as_marker().is_some());
            production.right.retain(|symbol| !is_marker(symbol));
        }
        let rules = self.copies(&settled, &product, 0, budget)?;
        Ok(Self {
            rules,
            start: RuleId(0),
            entries: Vec::new(),
            lexicon: None,
            actions: Box::default(),
        })
    }
}

/// `cfg` with each token as any letters and its marker, and with skipped tokens around them all.
fn marked_grammar(cfg: &Cfg, lexicon: &Lexicon, unit: Unit) -> Cfg {
    use Symbol::{Nonterminal, Terminal};
    let mut marked = cfg.with_productions(Vec::new());
    let [start, letters, gap] = [(); 3].map(|()| marked.add_nonterminal(cfg.start));
    marked.start = start;
    marked.add(start, vec![Nonterminal(cfg.start), Nonterminal(gap)]);
    marked.add(letters, vec![Nonterminal(letters), Terminal(CharSet::any(unit))]);
    marked.add(letters, Vec::new());
    marked.add(gap, Vec::new());
    let mut of_token = Vec::new();
    for (number, token) in lexicon.tokens.iter().enumerate() {
        let left = match token.kind {
            TokenKind::Skipped => gap,
            _ => marked.add_nonterminal(cfg.start),
        };
        let marker = Terminal(CharSet::marker(number));
        marked.add(left, vec![Nonterminal(gap), Nonterminal(letters), marker]);
        of_token.push(left);
    }
    for production in &cfg.productions {
        let right = production.right.iter().map(|symbol| match symbol {
            Terminal(set) => set.as_marker().map_or(symbol.clone(), |it| Nonterminal(of_token[it])),
            Nonterminal(_) => symbol.clone(),
        });
        marked.add(production.left, right.collect());
    }
    marked
}

/// The automaton of the marked texts. Its state is the lexer's, and then those in which earlier tokens
/// would be had they gone on: if one of them accepts, that token was not the longest.
fn marked_texts(lexer: &TokenAutomaton, budget: &mut Budget) -> Result<Automaton, Exceeded> {
    let TokenAutomaton { alphabet, dfa, by_priority, .. } = lexer;
    let classes = dfa.classes + by_priority.len();
    let mut states = Interner::default();
    states.intern(&[]);
    // The second number says whether the token has a letter yet.
    let start = StateId(states.intern(&[dfa.start.0, 0]));
    let mut marked = Dfa { classes, next: vec![0; classes], tags: vec![0], start };
    while marked.states() < states.len() {
        let state = states.get(marked.states()).to_vec();
        let (current, earlier) = (StateId(state[0]), &state[2..]);
        budget.allow_states(states.len())?;
        budget.spend(8 * classes * state.len())?;
        marked.tags.push(u32::from(state[1] == 0));
        let mut number = |current: StateId, is_inside: bool, mut earlier: Vec<u32>| {
            earlier.retain(|&state| dfa.row(StateId(state)).iter().any(|&to| to != 0));
            earlier.sort_unstable();
            earlier.dedup();
            states.intern(&[&[current.0, u32::from(is_inside)], &earlier[..]].concat())
        };
        for class in 0..dfa.classes as u32 {
            let next = dfa.step(current, class);
            let earlier: Vec<u32> =
                earlier.iter().map(|&it| dfa.step(StateId(it), class).0).collect();
            let fails = next == Dfa::DEAD || earlier.iter().any(|&it| dfa.is_final(StateId(it)));
            marked.next.push(if fails { 0 } else { number(next, true, earlier) });
        }
        for tag in 1..=by_priority.len() as u32 {
            let ends = dfa.tags[current.index()] == tag;
            let earlier = || [earlier, &[current.0]].concat();
            marked.next.push(if ends { number(dfa.start, false, earlier()) } else { 0 });
        }
    }
    let minimal = hopcroft::minimise(&marked, budget)?;
    let mut sets = alphabet.class_sets();
    sets.extend(by_priority.iter().map(|&token| CharSet::marker(token)));
    let mut automaton = Automaton { starts: vec![minimal.start], ..Automaton::default() };
    for _ in 0..minimal.states() {
        let from = automaton.add_state();
        automaton.finals.extend(minimal.is_final(from).then_some(from));
        let mut ranges: BTreeMap<u32, Vec<(u32, u32)>> = BTreeMap::new();
        for (&to, set) in minimal.row(from).iter().zip(&sets).filter(|(to, _)| **to != 0) {
            ranges.entry(to).or_default().extend(set.ranges());
        }
        automaton.transitions.extend(ranges.into_iter().map(|(to, ranges)| Transition {
            from,
            on: Some(CharSet::from_ranges(ranges)),
            to: StateId(to),
        }));
    }
    Ok(automaton)
}
