//! The tables of the `cyk` engine.

use glush_automata::regex::RuleId;
use glush_automata::support::{Budget, Exceeded, Limit};
use glush_grammars::{Cfg, Symbol, chomsky};
use glush_runtime::engines::{self as runtime, TableScanner};

use super::arena::Arena;
use super::classifier::{Columns, classifier};
use super::glr;
use crate::language::Language;

#[derive(Debug)]
pub struct CykMachine<'t> {
    /// Not used where a lexer gives the terminals.
    pub alphabet: &'t runtime::Alphabet<'t>,
    pub cyk: &'t runtime::Cyk<'t>,
    /// The grammar in normal form.
    pub grammar: Cfg,
    /// The nonterminal of that grammar for each of the tables'.
    pub nonterminals: Vec<RuleId>,
}

impl CykMachine<'_> {
    /// Whether the whole input is in the language. An error is a limit.
    pub fn decide(&self, parser: &glr::Parser<'_>, input: &[u8]) -> Result<bool, runtime::Error> {
        match parser.terminals {
            glr::Terminals::Letters(_) => self.cyk.decide(self.alphabet, input),
            glr::Terminals::Tokens(tokens) => {
                self.cyk.decide_tokens(TableScanner(tokens.lexer), input)
            }
        }
    }
}

pub fn build<'t>(
    cfg: &Cfg,
    language: &Language,
    budget: &mut Budget,
    arena: &'t Arena,
) -> Result<CykMachine<'t>, Exceeded> {
    let grammar = chomsky::normal_form(cfg, budget)?;
    let mut alphabet = glr::alphabet(language, &grammar, budget)?;
    let mut nonterminals = vec![grammar.start];
    let mut number = vec![None; grammar.nonterminals()];
    number[grammar.start.index()] = Some(0);
    for production in &grammar.productions {
        number[production.left.index()].get_or_insert_with(|| {
            nonterminals.push(production.left);
            nonterminals.len() as u32 - 1
        });
    }
    let number =
        |rule: RuleId| number[rule.index()].expect("a reduced grammar defines all that it names");
    let mut leaves = vec![Vec::new(); alphabet.classes()];
    let mut pairs = vec![Vec::new(); nonterminals.len()];
    let mut accepts_empty = false;
    for production in &grammar.productions {
        match &production.right[..] {
            [Symbol::Terminal(set)] => {
                let label = alphabet.label(set);
                alphabet
                    .classes_of(label)
                    .iter()
                    .for_each(|&class| leaves[class as usize].push(number(production.left)));
            }
            &[Symbol::Nonterminal(left), Symbol::Nonterminal(right)] => {
                pairs[number(left) as usize].extend([number(production.left), number(right)]);
            }
            _ => accepts_empty = true,
        }
    }
    let ((leaf_starts, leaves), (pair_starts, pairs)) =
        (arena.pack_lists(&leaves, 1), arena.pack_lists(&pairs, 2));
    let (work, memory) = (budget.limits().get(Limit::Work), budget.limits().get(Limit::Memory));
    let cyk = runtime::Cyk {
        nonterminals: nonterminals.len(),
        accepts_empty,
        leaf_starts,
        leaves,
        pair_starts,
        pairs,
        work,
        memory,
    };
    let letters = classifier(&alphabet, &Columns::all(alphabet.classes()), language.unit, arena);
    let alphabet = arena.keep(super::small::alphabet(letters, &language.options));
    Ok(CykMachine { alphabet, cyk: arena.keep(cyk), grammar, nonterminals })
}
