//! Which literals of a grammar close which, as far as the form of its productions tells.
//!
//! - `)`, `]`, `}` and `>` close their mirror images, anywhere in a production.
//! - The literals that end a production close the one that begins it, as in `"if" e "then" b "end"`.
//! - A keyword closes the one before a rule that may be empty, as in `"repeat" block "until" e`.
//! - In `body = "(" names ")" block "end"`, the `end` closes the keyword of `"function" name body`.

use glush_grammars::lr::table::Table;
use glush_grammars::{Production, Symbol, derivable};

use crate::language::grammar::lower::Role;

const MIRRORS: [(char, char); 4] = [('(', ')'), ('[', ']'), ('{', '}'), ('<', '>')];

#[derive(Debug)]
pub struct Closers {
    /// As the runtime's guide has it.
    pub closes: Vec<u32>,
    /// For each token, whether something closes it.
    pub openers: Vec<bool>,
}

/// What a symbol of a production closes.
#[derive(Clone, Copy, PartialEq)]
enum Closes {
    Nothing,
    Symbol(usize),
    /// Whatever the whole production does in the one that names it.
    Outer,
}

impl Closers {
    /// `literals` has the text of each token that is one.
    pub fn of(
        Table { settled, items, lr0, .. }: &Table,
        roles: &[Role],
        literals: &[Option<String>],
    ) -> Self {
        let mut openers = vec![false; literals.len()];
        if literals.is_empty() {
            return Self { closes: Vec::new(), openers };
        }
        let (cfg, nullable) = (&settled.cfg, derivable::nullable(&settled.cfg));
        let token = |symbol: &Symbol| match symbol {
            // The end of the input has a marker too, past those of the tokens.
            Symbol::Terminal(set) => set.as_marker().filter(|&it| it < literals.len()),
            Symbol::Nonterminal(_) => None,
        };
        let texts = |Production { left, right }: &Production| -> Vec<Option<&str>> {
            let mut texts: Vec<_> =
                right.iter().map(|symbol| literals[token(symbol)?].as_deref()).collect();
            let is_list = roles[settled.rules[left.index()].index()] == Role::List;
            if is_list && right.first() == Some(&Symbol::Nonterminal(*left)) {
                texts[0] = Some(EARLIER_ELEMENTS);
            }
            texts
        };
        let (mut all, mut closes_outer) = (Vec::new(), vec![false; cfg.nonterminals()]);
        for production in &cfg.productions {
            let own = within(&texts(production));
            closes_outer[production.left.index()] |= own.last() == Some(&Closes::Outer);
            all.push(own);
        }
        let mut of_item = vec![0; items.next.len()];
        for (number, (production, mut own)) in cfg.productions.iter().zip(all).enumerate() {
            let (right, texts) = (&production.right, texts(production));
            let rule_in =
                |at: usize, set: &[bool]| right[at].nonterminal().is_some_and(|it| set[it.index()]);
            if let Some(keyword) = opener(&texts).filter(|&at| is_word(texts[at])) {
                if rule_in(right.len() - 1, &closes_outer) {
                    own[right.len() - 1] = Closes::Symbol(keyword);
                } else if !own.contains(&Closes::Symbol(keyword))
                    && texts.get(keyword + 2).is_some_and(|&text| is_word(text))
                    && rule_in(keyword + 1, &nullable)
                {
                    own[keyword + 2] = Closes::Symbol(keyword);
                }
            }
            for (at, closes) in own.into_iter().enumerate() {
                of_item[items.starts[number] as usize + at + 1] = match closes {
                    Closes::Nothing => 0,
                    Closes::Outer => 2 * number as u32 + 1,
                    Closes::Symbol(opener) => {
                        token(&right[opener]).inspect(|&token| openers[token] = true);
                        2 * (at - opener) as u32
                    }
                };
            }
        }
        let states = if openers.contains(&true) { lr0.states() } else { 0 };
        let nearest = |state: usize| {
            let cells = lr0.kernels.get(state).iter().map(|&item| of_item[item as usize]);
            cells.filter(|&cell| cell != 0).min_by_key(|&cell| (cell % 2, cell)).unwrap_or(0)
        };
        Self { closes: (0..states).map(nearest).collect(), openers }
    }
}

/// What stands for the list in `L → L x`, so that `x` is seen as the alternative that it was written as.
const EARLIER_ELEMENTS: &str = "";

/// These end or part things, and close nothing.
fn is_separator(text: &str) -> bool {
    ["", ";", ",", ":", "=", "=>", "->"].contains(&text.trim())
}

fn is_word(text: Option<&str>) -> bool {
    text.is_some_and(|text| text.starts_with(char::is_alphabetic))
}

/// The literal that begins a production. Of `local function`, that is the second.
fn opener(texts: &[Option<&str>]) -> Option<usize> {
    let first = usize::from(texts.first() == Some(&Some(EARLIER_ELEMENTS)));
    texts.get(first)?.filter(|text| !is_separator(text))?;
    Some(first + texts[first..].iter().take_while(|&&text| is_word(text)).count().saturating_sub(1))
}

/// What each symbol closes, given the text of those that are literals.
fn within(texts: &[Option<&str>]) -> Vec<Closes> {
    let (mut closes, mut open) = (vec![Closes::Nothing; texts.len()], Vec::new());
    for (at, text) in texts.iter().enumerate() {
        let Some(text) = text.filter(|text| !is_separator(text)) else { continue };
        if let Some((opener, _)) = open.pop_if(|&mut (_, closer)| text.starts_with(closer)) {
            closes[at] = Closes::Symbol(opener);
        }
        open.extend(MIRRORS.iter().find(|pair| text.ends_with(pair.0)).map(|pair| (at, pair.1)));
    }
    let (Some(first), Some(inside)) = (opener(texts), texts.iter().rposition(Option::is_none))
    else {
        return closes;
    };
    let is_closed = closes.contains(&Closes::Symbol(first));
    for at in inside + 1..texts.len() {
        let is_free = closes[at] == Closes::Nothing
            && texts[at].is_some_and(|text| !is_separator(text))
            && !open.iter().any(|&(opener, _)| opener == at);
        if is_free && !is_closed {
            closes[at] = Closes::Symbol(first);
        } else if is_free && at + 1 == texts.len() {
            closes[at] = Closes::Outer;
        }
    }
    closes
}
