//! The tables of error recovery: how to finish each state's rules, and what to insert first.

use glush_automata::regex::CharSet;
use glush_automata::support::Interner;
use glush_grammars::lr::table::Table;
use glush_grammars::shortest::Shortest;
use glush_grammars::{Cfg, Symbol, end_of_input};
use glush_runtime::engines::{Lists, Recovery};

use super::arena::Arena;
use super::glr::{Parser, Terminals};
use super::legible::{legible, letter_of};
use super::{guide, texts};
use crate::language::grammar::lower::Role;
use crate::language::{Body, Language, Origin, TokenKind};

/// What `$` counts as, so that a word is chosen without it if there is one: nothing can follow it.
const LENGTH_OF_THE_END: usize = 64;

const PLAIN_MARKS: &[u8] = b",;)]}";

pub fn build<'t>(language: &Language, parser: &Parser<'_>, arena: &'t Arena) -> &'t Recovery<'t> {
    let Table { settled, items, lr0, .. } = &*parser.table;
    let mut cfg = settled.cfg.clone();
    for &end in &items.ends {
        cfg.productions[end as usize].right =
            vec![Symbol::Terminal(end_of_input::terminal()); LENGTH_OF_THE_END];
    }
    let mut words = Words::new(&cfg, parser.terminals);
    // Many states share an item, and macros run unoptimised.
    let mut rests: Vec<Option<u32>> = vec![None; items.next.len()];
    let mut of_states = Vec::new();
    for state in 0..lr0.states() {
        let mut finishes: Vec<[u32; Recovery::ITEM]> = Vec::new();
        for &item in lr0.kernels.get(state) {
            let (number, dot) = (items.production_of[item as usize] as usize, items.dot(item));
            let word =
                *rests[item as usize].get_or_insert_with(|| match cfg.productions.get(number) {
                    Some(production) => words.number(&production.right[dot as usize..]),
                    None => {
                        let entry = items.roots().iter().position(|&it| it as usize == number);
                        let start =
                            entry.and_then(|at| parser.ranked.entries.get(at.checked_sub(1)?));
                        let whole = [Symbol::Nonterminal(start.copied().unwrap_or(cfg.start))];
                        words.number(&whole[(dot as usize).min(1)..])
                    }
                });
            let left = cfg.productions.get(number).map_or(0, |production| production.left.0 + 1);
            match finishes.iter_mut().find(|it| it[..2] == [left, dot]) {
                Some(known) if words.length(word) < words.length(known[2]) => known[2] = word,
                Some(_) => {}
                None => finishes.push([left, dot, word]),
            }
        }
        of_states.push(finishes.concat());
    }
    let is_hint = |&nonterminal: &u32| match &language.body {
        Body::Grammar(rules) => rules
            .rules
            .get(settled.rules[nonterminal as usize].index())
            .is_some_and(|it| it.is_hint),
        Body::Regular(_) => false,
    };
    let hints: Vec<u32> = (0..cfg.nonterminals() as u32).filter(is_hint).collect();
    let lists = |lists: &[Vec<u32>]| {
        let (starts, cells) = arena.pack_lists(lists, 1);
        Lists { starts, cells }
    };
    let texts = texts(language, parser);
    let cells = |text: &Vec<u8>| text.iter().map(|&byte| byte.into()).collect();
    let literal = |token| guide::literal(&language.tokens()[language.lexicon()?.plain(token)]);
    let literals: Vec<_> = (0..language.tokens().len()).map(literal).collect();
    let literals: Vec<&str> = literals.iter().map(|it| it.as_deref().unwrap_or("")).collect();
    arena.keep(Recovery {
        items: lists(&of_states),
        words: lists(&words.lists),
        lengths: arena.pack(&words.lengths),
        hints: arena.pack(&hints),
        insertions: arena.pack(&insertions(language, parser, &texts)),
        texts: lists(&texts.iter().map(cells).collect::<Vec<_>>()),
        literals: arena.keep_names(&literals),
    })
}

/// Shortest words, as the runtime has them.
struct Words<'p> {
    shortest: Shortest,
    terminals: Terminals<'p>,
    lists: Vec<Vec<u32>>,
    lengths: Vec<u32>,
    /// Those after the nonterminals' own.
    others: Interner,
}

impl<'p> Words<'p> {
    fn new(cfg: &Cfg, terminals: Terminals<'p>) -> Self {
        let shortest = Shortest::new(cfg, &cfg.by_left());
        let lengths = shortest.words.iter().map(|word| word.0).collect();
        let mut words =
            Self { shortest, terminals, lists: Vec::new(), lengths, others: Interner::default() };
        for (left, &(_, production)) in words.shortest.words.iter().enumerate() {
            // One that has no word names none, and no state holds it.
            let own = cfg.productions.get(production).filter(|it| it.left.index() == left);
            words.lists.push(own.map_or(Vec::new(), |it| words.cells(&it.right)));
        }
        words
    }

    fn cells(&self, symbols: &[Symbol]) -> Vec<u32> {
        let cell = |symbol: &Symbol| match symbol {
            Symbol::Nonterminal(rule) => (self.length(rule.0) > 0).then_some(2 * rule.0 + 1),
            Symbol::Terminal(set) if *set == end_of_input::terminal() => None,
            Symbol::Terminal(set) => Some(2 * terminal_of(set, self.terminals)),
        };
        symbols.iter().filter_map(cell).collect()
    }

    fn number(&mut self, symbols: &[Symbol]) -> u32 {
        let cells = self.cells(symbols);
        let number = self.shortest.words.len() as u32 + self.others.intern(&cells);
        if number as usize == self.lists.len() {
            self.lists.push(cells);
            self.lengths.push(self.shortest.length(symbols));
        }
        number
    }

    fn length(&self, word: u32) -> u32 {
        self.lengths[word as usize]
    }
}

/// The terminal that stands for a set of them.
fn terminal_of(set: &CharSet, terminals: Terminals<'_>) -> u32 {
    (match terminals {
        Terminals::Letters(alphabet) => alphabet.class_of(letter_of(set)),
        Terminals::Tokens(_) => {
            set.first().and_then(|it| CharSet::single(it).as_marker()).map_or(0, |it| it + 1)
        }
    }) as u32
}

/// With a lexer: a blank that it skips, and then a text for each token.
fn texts(language: &Language, parser: &Parser<'_>) -> Vec<Vec<u8>> {
    let (Terminals::Tokens(lexer), Some(lexicon)) = (parser.terminals, language.lexicon()) else {
        return Vec::new();
    };
    let (mut own, is_skip) =
        (texts::shortest(&lexer), |token: usize| lexicon.tokens[token].kind == TokenKind::Skipped);
    let blank =
        b" \t\n".iter().find(|&&blank| texts::token_of(&lexer, &[blank]).is_some_and(is_skip));
    for token in 0..own.len() {
        own[token] = own[lexicon.plain(token)].clone();
    }
    own.insert(0, Vec::from_iter(blank.copied()));
    own
}

/// What is most often left out comes first: a terminal that ends a rule or parts a list, then a name or
/// a value, and last a keyword or an operator.
fn insertions(language: &Language, parser: &Parser<'_>, texts: &[Vec<u8>]) -> Vec<u32> {
    let (lowered, count) = (&parser.lowered, parser.glr.end());
    let mut is_punctuation = vec![false; count];
    for production in &lowered.cfg.productions {
        let is_list = lowered.roles[production.left.index()] == Role::List
            || production.right.first() == Some(&Symbol::Nonterminal(production.left));
        let separator = production.right.get(1).filter(|_| is_list && production.right.len() > 2);
        let separator = separator.filter(|_| production.right.last() != production.right.first());
        let closer = production.right.last().filter(|_| production.right.len() > 1);
        for symbol in separator.into_iter().chain(closer) {
            if let Symbol::Terminal(set) = symbol {
                is_punctuation[terminal_of(set, parser.terminals) as usize] |= set.len() <= 2;
            }
        }
    }
    let order: Vec<usize> = match parser.terminals {
        Terminals::Letters(alphabet) => {
            legible().map(|it| alphabet.class_of(it)).chain(1..count).collect()
        }
        Terminals::Tokens(_) => (1..count).collect(),
    };
    // Of punctuation, these are an operator the least often.
    let is_plain = |terminal: usize| match parser.terminals {
        Terminals::Letters(alphabet) => {
            PLAIN_MARKS.iter().any(|&it| alphabet.class_of(it.into()) == terminal)
        }
        Terminals::Tokens(_) => {
            matches!(texts[terminal][..], [mark] if PLAIN_MARKS.contains(&mark))
        }
    };
    let rank = |terminal: usize| -> Option<usize> {
        match language.tokens().get(terminal - 1) {
            _ if is_punctuation[terminal] && is_plain(terminal) => Some(0),
            None => Some(if is_punctuation[terminal] { 1 } else { 2 }),
            Some(token) if token.kind == TokenKind::Skipped || token.alias.is_some() => None,
            // No text says what these are, so they come last.
            Some(token)
                if token.is_extended()
                    || token.origin != Origin::Matched
                    || texts[terminal].is_empty() =>
            {
                Some(4)
            }
            Some(token) if token.is_literal => Some(if is_punctuation[terminal] { 1 } else { 3 }),
            Some(_) => Some(2),
        }
    };
    let (mut ranked, mut is_known): ([Vec<u32>; 5], _) = (Default::default(), vec![false; count]);
    for terminal in
        order.into_iter().filter(|&it| it != 0 && !std::mem::replace(&mut is_known[it], true))
    {
        rank(terminal).into_iter().for_each(|rank| ranked[rank].push(terminal as u32));
    }
    ranked.concat()
}
