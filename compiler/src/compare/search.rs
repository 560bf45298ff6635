//! Looking for a witness where nothing can be proved: the left language's words are tried on the
//! right one's machine. A finite language may run out, and that is a proof.

use std::collections::BTreeSet;

use glush_automata::finite::Alphabet;
use glush_automata::regex::{CharSet, Expr, Kind};
use glush_automata::support::{Budget, Exceeded};
use glush_grammars::shortest::Shortest;
use glush_grammars::shortlex::Shortlex;
use glush_grammars::{Cfg, Symbol, reduce};

use super::{Answer, Question, Witness};
use crate::language::{Body, Language, Lexicon, Obstacle};
use crate::machine::Arena;
use crate::machine::choose::choose;

/// The bound, unless the `steps` limit comes first.
const MOST_WORDS: usize = 10_000;
const BATCHES: [usize; 5] = [40, 160, 640, 2_500, MOST_WORDS];

/// The steps that a word may cost the machine, which is cubic if the grammar is ambiguous.
fn cost(word: &[u32]) -> usize {
    word.len().saturating_mul(50 + word.len().saturating_pow(2) / 4)
}

pub fn search(left: &Language, question: Question, right: &Language) -> Answer {
    try_words(left, question, right).unwrap_or_else(|obstacle| {
        Answer::Undecided(match obstacle {
            Obstacle::Shape(why) => why,
            Obstacle::Exceeded(exceeded) => format!("the search for a witness {exceeded}"),
        })
    })
}

fn try_words(left: &Language, question: Question, right: &Language) -> Result<Answer, Obstacle> {
    let budget = &mut Budget::new(&left.options.limits);
    let cfg = reduce::reduce(&left.plain_grammar(budget)?);
    if let Some(what) = right.lexicon().and_then(Lexicon::needs_rust) {
        let name = &right.name.text;
        return Err(Obstacle::Shape(format!(
            "`{name}` has {what}, which only generated code can run"
        )));
    }
    // A stateful lexer tells more letters apart than its patterns do.
    let cfg = match right.lexicon().is_none_or(Lexicon::is_plain) {
        true => one_letter_a_class(cfg, right, budget)?,
        false => cfg,
    };
    let arena = Arena::default();
    let machine = choose(right, &arena).map_err(|error| Obstacle::Shape(error.message))?.machine;
    let test = |letters: &[u32], is_least: bool| {
        let word = Witness::new(letters, left.unit, is_least);
        let accepted = machine.verdict(&word.bytes).map_err(|_| {
            Obstacle::Shape(format!("`{}` meets a limit on {word}", right.name.text))
        })?;
        Ok::<_, Obstacle>((accepted == (question == Question::Shared)).then_some(word))
    };
    let shortlex = Shortlex::new(&cfg, budget)?;
    let (mut tried, mut length) = (0, 0);
    'search: for count in BATCHES {
        let mut words = Vec::new();
        let is_whole = shortlex.first(count, &mut words, budget).is_ok();
        for word in words.iter().skip(tried) {
            if let Some(witness) = test(word, true)? {
                return Ok(Answer::Witness(witness));
            }
            length = word.len();
            if budget.spend(cost(word)).is_err() {
                break 'search;
            }
        }
        match (is_whole, words.len() < count) {
            (false, _) => break,
            (true, true) => return Ok(Answer::None),
            (true, false) => tried = count,
        }
    }
    // Real grammars have too many short words to get far, and mostly differ in one production.
    *budget = Budget::new(&left.options.limits);
    for word in covering_words(&cfg).into_iter().take_while(|it| budget.spend(cost(it)).is_ok()) {
        if let Some(witness) = test(&word, word.len() < length)? {
            return Ok(Answer::Witness(witness));
        }
    }
    Ok(Answer::Undecided(format!("no witness is shorter than {length} letters")))
}

/// Letters that neither language tells apart are alike as witnesses, so the least stands for all.
fn one_letter_a_class(
    mut cfg: Cfg,
    right: &Language,
    budget: &mut Budget,
) -> Result<Cfg, Exceeded> {
    let mut exprs = match &right.body {
        Body::Regular(expr) => vec![expr.clone()],
        Body::Grammar(rules) => match &rules.lexicon {
            Some(lexicon) => lexicon.tokens.iter().map(|token| token.pattern.clone()).collect(),
            None => rules.bodies(),
        },
    };
    let own: BTreeSet<&CharSet> = cfg.terminals().collect();
    exprs.extend(own.into_iter().map(|set| Expr::new(Kind::Set(set.clone()))));
    let classes = Alphabet::of(&exprs, budget)?.class_sets();
    let least = CharSet::from_ranges(classes.iter().filter_map(CharSet::first).map(|it| (it, it)));
    for symbol in cfg.productions.iter_mut().flat_map(|production| &mut production.right) {
        if let Symbol::Terminal(set) = symbol {
            *set = set.intersection(&least);
        }
    }
    Ok(cfg)
}

/// A shortest word through each production and each of its letters, the shortest first.
fn covering_words(cfg: &Cfg) -> Vec<Vec<u32>> {
    const LONGEST: u32 = 200;
    let shortest = Shortest::new(cfg, &cfg.by_left());
    let spell = |symbols: &[Symbol], word: &mut Vec<u32>| {
        let mut pending: Vec<&Symbol> = symbols.iter().rev().collect();
        while let Some(symbol) = pending.pop() {
            match symbol {
                Symbol::Terminal(set) => word.extend(set.first()),
                Symbol::Nonterminal(rule) => match shortest.words[rule.index()] {
                    (0, _) => {}
                    (_, production) => {
                        pending.extend(cfg.productions[production].right.iter().rev())
                    }
                },
            }
        }
    };
    let mut words = BTreeSet::new();
    for production in &cfg.productions {
        let (around, mut place) = shortest.contexts[production.left.index()];
        if around.saturating_add(shortest.length(&production.right)) > LONGEST {
            continue;
        }
        let mut form = production.right.clone();
        while let Some(at) = place {
            let outer = &cfg.productions[at.production];
            form = [&outer.right[..at.position], &form, &outer.right[at.position + 1..]].concat();
            place = shortest.contexts[outer.left.index()].1;
        }
        let mut word = Vec::new();
        spell(&form, &mut word);
        let mut offset = 0;
        for symbol in &form {
            if let Symbol::Terminal(set) = symbol {
                for letter in set.ranges().iter().flat_map(|&(first, last)| first..=last) {
                    let mut varied = word.clone();
                    varied[offset] = letter;
                    words.insert((word.len(), varied));
                }
            }
            offset += shortest.length(std::slice::from_ref(symbol)) as usize;
        }
        words.insert((word.len(), word));
        if words.len() > MOST_WORDS {
            break;
        }
    }
    words.into_iter().map(|(_, word)| word).collect()
}
