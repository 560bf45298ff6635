//! What a grammar over tokens says about its texts.
//!
//! Not every sequence of tokens has a text: with nothing to skip, two numbers in a row are one number.
//! So a fact about the sequences carries over only where the tokens can be kept apart.

use glush_automata::regex::FIRST_MARKER;
use glush_automata::support::graph;
use glush_grammars::{Cfg, Symbol, derivable};
use glush_runtime::engines::Lexer;

/// Whether the language is empty and whether it is finite, where that can be established.
pub fn empty_and_finite(reduced: &Cfg, lexer: &Lexer) -> (Option<bool>, Option<bool>) {
    if reduced.productions.is_empty() {
        return (Some(true), Some(true));
    }
    // The cycles of a lexer with a counter do not tell which tokens are infinite.
    if lexer.counter().is_some() {
        return (None, None);
    }
    let tokens = spellings(reduced, lexer);
    if (1..lexer.dfa.alphabet.classes).any(|class| is_separator(class, &tokens, lexer)) {
        return (Some(false), Some(false));
    }
    let keeps_apart = keeps_apart(reduced, &tokens, lexer);
    let is_bounded = derivable::is_finite(reduced) && !tokens.iter().any(|it| it.is_infinite);
    let skips = finals(lexer).any(|state| lexer.has(state, Lexer::SKIPPED));
    let finite = match is_bounded {
        true => (!skips).then_some(true),
        false => keeps_apart.then_some(false),
    };
    (keeps_apart.then_some(false), finite)
}

/// The texts of one token that the grammar uses.
struct Spelling {
    letter: u32,
    first_classes: Vec<usize>,
    last_states: Vec<usize>,
    is_infinite: bool,
}

fn finals(lexer: &Lexer) -> std::ops::Range<usize> {
    lexer.dfa.first_final..lexer.states()
}

fn spellings(reduced: &Cfg, lexer: &Lexer) -> Vec<Spelling> {
    let (dfa, classes) = (&lexer.dfa, 0..lexer.dfa.alphabet.classes);
    let row = |state| classes.clone().map(|it| dfa.step(state, it)).filter(|&to| to != 0).collect();
    let successors: Vec<Vec<usize>> = (0..finals(lexer).end).map(row).collect();
    let (predecessors, cyclic) =
        (graph::reversed(&successors), graph::components(&successors).cyclic);
    let spelling = |token: usize| {
        let letter = FIRST_MARKER + token as u32;
        reduced.terminals().find(|set| set.contains(letter))?;
        let last_states: Vec<usize> =
            finals(lexer).filter(|&state| lexer.terminal(state) == token + 1).collect();
        let leads = graph::reachable(&predecessors, last_states.iter().copied());
        Some(Spelling {
            letter,
            first_classes: classes.clone().filter(|&it| leads[dfa.step(dfa.start, it)]).collect(),
            last_states,
            is_infinite: leads.iter().zip(&cyclic).any(|(&leads, &cyclic)| leads && cyclic),
        })
    };
    (0..lexer.names.len()).filter_map(spelling).collect()
}

/// Whether any number of letters of `class` are skipped, and can stand between any two tokens.
fn is_separator(class: usize, tokens: &[Spelling], lexer: &Lexer) -> bool {
    let dfa = &lexer.dfa;
    let inside = dfa.step(dfa.start, class);
    let parts = |token: &Spelling| {
        token.last_states.iter().any(|&last| dfa.step(last, class) == 0)
            && token.first_classes.iter().all(|&first| dfa.step(inside, first) == 0)
    };
    dfa.is_final(inside)
        && lexer.has(inside, Lexer::SKIPPED)
        && [0, inside].contains(&dfa.step(inside, class))
        && tokens.iter().all(parts)
}

/// Whether no token can run on into one that the grammar lets follow it.
fn keeps_apart(reduced: &Cfg, tokens: &[Spelling], lexer: &Lexer) -> bool {
    let nullable = derivable::nullable(reduced);
    tokens.iter().all(|token| {
        let runs_on =
            |class: &usize| token.last_states.iter().any(|&last| lexer.dfa.step(last, *class) != 0);
        let clashes = tokens.iter().filter(|next| next.first_classes.iter().any(runs_on));
        let clashes: Vec<u32> = clashes.map(|next| next.letter).collect();
        let starts = EndLetters::of(reduced, &nullable, &clashes, false);
        let ends = EndLetters::of(reduced, &nullable, std::slice::from_ref(&token.letter), true);
        reduced.productions.iter().all(|production| {
            let mut is_open = false;
            production.right.iter().all(|symbol| {
                let clashes = is_open && starts.has(symbol);
                is_open = ends.has(symbol) || is_open && symbol.is_nullable(&nullable);
                !clashes
            })
        })
    })
}

/// The symbols that can have one of some letters at their start, or at their end.
struct EndLetters<'l> {
    letters: &'l [u32],
    rules: Vec<bool>,
}

impl<'l> EndLetters<'l> {
    fn of(cfg: &Cfg, nullable: &[bool], letters: &'l [u32], is_end: bool) -> Self {
        let (mut users, mut roots) = (vec![Vec::new(); cfg.nonterminals()], Vec::new());
        let edge = Self { letters, rules: Vec::new() };
        for production in &cfg.productions {
            let right = &production.right;
            for at in 0..right.len() {
                let symbol = &right[if is_end { right.len() - 1 - at } else { at }];
                match symbol.nonterminal() {
                    Some(rule) => users[rule.index()].push(production.left.index()),
                    None => roots.extend(edge.has(symbol).then_some(production.left.index())),
                }
                if !symbol.is_nullable(nullable) {
                    break;
                }
            }
        }
        Self { rules: graph::reachable(&users, roots), ..edge }
    }

    fn has(&self, symbol: &Symbol) -> bool {
        match symbol {
            Symbol::Terminal(set) => self.letters.iter().any(|&letter| set.contains(letter)),
            Symbol::Nonterminal(rule) => self.rules[rule.index()],
        }
    }
}
