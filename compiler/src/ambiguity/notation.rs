//! Writing productions and trees of a lowered grammar much as the user wrote them.

use glush_automata::regex::word::{append, quote};
use glush_automata::regex::{CharSet, FIRST_MARKER, RuleId, Unit};
use glush_grammars::Symbol;

use crate::language::grammar::lower::{Lowered, Role};
use crate::language::{Language, Origin, Token};
use crate::machine::legible::letter_of;
use crate::machine::lr;

/// How many symbols, choices or ranges of a list are written out.
const MOST_SHOWN: usize = 12;
/// How many helpers deep a production is written out.
const MOST_DEPTH: usize = 3;

/// A choice that one terminal of lookahead does not decide.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Conflict {
    /// The rule of the first of `reduce`.
    pub rule: String,
    /// The terminals ahead.
    pub ahead: String,
    /// The alternatives that could end here.
    pub reduce: Vec<String>,
    /// Those that could go on, with a dot at this place.
    pub shift: Vec<String>,
}

pub struct Notation<'l> {
    lowered: &'l Lowered,
    by_left: Vec<Vec<usize>>,
    tokens: &'l [Token],
    unit: Unit,
}

fn abridged(items: impl Iterator<Item = String>, separator: &str) -> String {
    let mut items: Vec<String> = items.take(MOST_SHOWN + 1).collect();
    if let Some(last) = items.get_mut(MOST_SHOWN) {
        *last = "…".to_owned();
    }
    items.join(separator)
}

/// The one letter of a symbol that is neither a set nor a token.
fn only_letter(symbol: &Symbol) -> Option<u32> {
    let Symbol::Terminal(set) = symbol else { return None };
    set.first().filter(|&letter| set.len() == 1 && letter < FIRST_MARKER)
}

impl<'l> Notation<'l> {
    pub fn new(language: &'l Language, lowered: &'l Lowered) -> Self {
        let (by_left, tokens) = (lowered.cfg.by_left(), language.tokens());
        Self { lowered, by_left, tokens, unit: language.unit }
    }

    fn literal(&self, letters: impl IntoIterator<Item = u32>) -> String {
        let mut text = Vec::new();
        letters.into_iter().for_each(|letter| append(letter, self.unit, &mut text));
        quote(&text, self.unit)
    }

    /// The tokens or the ranges of `set`.
    fn members<'s>(&'s self, set: &'s CharSet) -> impl Iterator<Item = String> + 's {
        let letter = |letter: u32| match char::from_u32(letter) {
            Some(letter) if self.unit == Unit::Char || letter.is_ascii() => format!("{letter:?}"),
            _ => format!("b'\\x{letter:02x}'"),
        };
        set.ranges().iter().flat_map(move |&(first, last)| match first.checked_sub(FIRST_MARKER) {
            Some(token) => (self.tokens[token as usize..=(last - FIRST_MARKER) as usize].iter())
                .map(|token| token.name.text.clone())
                .collect(),
            None if first == last => vec![self.literal([first])],
            None => vec![format!("{}..={}", letter(first), letter(last))],
        })
    }

    fn plain(&self, token: usize) -> &Token {
        let Origin::Adjacent(plain) = self.tokens[token].origin else { return &self.tokens[token] };
        &self.tokens[plain]
    }

    /// The terminal of a rule as it is written: a token, with a `~` if only its twin will do.
    fn token(&self, set: &CharSet) -> String {
        let token = set.as_marker().unwrap_or_default();
        let is_twin = matches!(self.tokens[token].origin, Origin::Adjacent(_));
        format!("{}{}", if is_twin { "~ " } else { "" }, self.plain(token).name.text)
    }

    /// Symbols in a row, with letters joined into literals.
    fn sequence(&self, symbols: &[Symbol], depth: usize) -> String {
        let parts = symbols.chunk_by(|one, next| only_letter(one).and(only_letter(next)).is_some());
        let part = |part: &[Symbol]| match &part[0] {
            first if only_letter(first).is_some() => {
                self.literal(part.iter().filter_map(only_letter))
            }
            Symbol::Terminal(set) if set.as_marker().is_some() => self.token(set),
            Symbol::Terminal(set) => match abridged(self.members(set), " | ") {
                one if self.members(set).nth(1).is_none() => one,
                many => format!("({many})"),
            },
            Symbol::Nonterminal(rule) => self.nonterminal(*rule, depth),
        };
        if symbols.is_empty() { "\"\"".to_owned() } else { abridged(parts.map(part), " ") }
    }

    /// A rule by its name, and a helper as the group or repeat that it was made for.
    fn nonterminal(&self, rule: RuleId, depth: usize) -> String {
        let rights = self.by_left[rule.index()].iter().map(|&it| self.right(it));
        let itself = [Symbol::Nonterminal(rule)];
        let has_empty = rights.clone().any(<[Symbol]>::is_empty);
        let (choices, suffix): (Vec<&[Symbol]>, _) = match self.lowered.roles[rule.index()] {
            Role::Rule => return self.lowered.cfg.names[rule.index()].clone(),
            _ if self.lowered.end.is_some_and(|end| self.by_left[rule.index()] == [end]) => {
                return "r\"$\"".to_owned();
            }
            Role::Text => return "r\"…\"".to_owned(),
            _ if depth == MOST_DEPTH => return "(…)".to_owned(),
            Role::List => {
                let elements = rights.filter_map(|right| right.strip_prefix(&itself));
                (elements.collect(), if has_empty { "*" } else { "+" })
            }
            Role::Optional | Role::Counted if has_empty => {
                (rights.filter(|right| !right.is_empty()).collect(), "?")
            }
            Role::Optional | Role::Counted | Role::Group => (rights.collect(), ""),
        };
        let text = abridged(choices.iter().map(|it| self.sequence(it, depth + 1)), " | ");
        match choices[..] {
            [] => format!("\"\"{suffix}"),
            [[_]] if !text.ends_with(['*', '+', '?']) => format!("{text}{suffix}"),
            _ => format!("({text}){suffix}"),
        }
    }

    fn right(&self, production: usize) -> &'l [Symbol] {
        &self.lowered.cfg.productions[production].right
    }

    /// A production of a rule, or of a group or repeat inside one.
    pub fn production(&self, production: usize) -> String {
        self.with_body(production, &self.sequence(self.right(production), 0))
    }

    fn with_body(&self, production: usize, body: &str) -> String {
        let left = self.lowered.cfg.productions[production].left;
        let name = &self.lowered.cfg.names[left.index()];
        match self.lowered.roles[left.index()] {
            Role::Rule => format!("{name} = {body}"),
            _ => format!("in {name}, {} = {body}", self.nonterminal(left, 0)),
        }
    }

    /// A production with a dot after `dot` symbols.
    fn item(&self, production: usize, dot: usize) -> String {
        let (before, after) = self.right(production).split_at(dot);
        let side = |side: &[Symbol]| (!side.is_empty()).then(|| self.sequence(side, 0));
        let parts = [side(before), Some("•".to_owned()), side(after)];
        self.with_body(production, &parts.into_iter().flatten().collect::<Vec<_>>().join(" "))
    }

    pub fn conflict(&self, conflict: &lr::Conflict) -> Conflict {
        let end = conflict.at_end.then(|| "end of input".to_owned());
        let first = self.lowered.cfg.productions[conflict.reductions[0]].left;
        let reduce = conflict.reductions.iter().map(|&it| self.item(it, self.right(it).len()));
        let mut shifts = conflict.shifts.clone();
        shifts.sort();
        shifts.dedup();
        Conflict {
            rule: self.lowered.cfg.names[first.index()].clone(),
            ahead: abridged(end.into_iter().chain(self.members(&conflict.terminals)), ", "),
            reduce: reduce.collect(),
            shift: shifts.iter().map(|&(production, dot)| self.item(production, dot)).collect(),
        }
    }

    /// What a precedence line lists for the operator at the start of `symbols`, if it can name it.
    pub fn operators(&self, symbols: &[Symbol], own: RuleId) -> Option<Vec<String>> {
        match symbols.first()? {
            first if only_letter(first).is_some() => {
                Some(vec![self.literal(symbols.iter().map_while(only_letter))])
            }
            Symbol::Terminal(set) => {
                set.as_marker().map(|_| vec![self.token(set).trim_start_matches("~ ").to_owned()])
            }
            Symbol::Nonterminal(rule) if *rule == own => None,
            Symbol::Nonterminal(rule) => match self.lowered.roles[rule.index()] {
                Role::Rule => Some(vec![self.lowered.cfg.names[rule.index()].clone()]),
                Role::Group => {
                    let each = self.by_left[rule.index()].iter();
                    let each = each.map(|&it| self.operators(self.right(it), own));
                    Some(each.collect::<Option<Vec<_>>>()?.concat())
                }
                _ => None,
            },
        }
    }

    /// Two trees, given as productions in preorder. If their rules alone do not tell them apart,
    /// groups and repeats get square brackets, and then alternatives get their numbers.
    pub fn trees(&self, trees: &[Vec<usize>; 2], word: &[CharSet]) -> [String; 2] {
        let write = |detail| trees.each_ref().map(|tree| self.tree(tree, word, detail));
        let mut plainer = [Detail::Rules, Detail::Helpers].into_iter().map(write);
        plainer.find(|[one, other]| one != other).unwrap_or_else(|| write(Detail::Alternatives))
    }

    fn tree(&self, tree: &[usize], word: &[CharSet], detail: Detail) -> String {
        let (mut productions, mut word) = (tree.iter(), word.iter());
        let root = [Symbol::Nonterminal(self.lowered.cfg.start)];
        let mut open = vec![(root.iter(), "")];
        let (mut text, mut letters) = (String::new(), Vec::new());
        // Letters wait for the next other piece, so that those in a row make one literal.
        let mut write = |piece: &str, letters: &mut Vec<u32>| {
            let literal = (!letters.is_empty()).then(|| self.literal(letters.drain(..)));
            for piece in literal.as_deref().into_iter().chain([piece]) {
                if !(text.is_empty() || text.ends_with(['(', '[']) || matches!(piece, ")" | "]")) {
                    text.push(' ');
                }
                text.push_str(piece);
            }
        };
        while let Some((symbols, closer)) = open.last_mut() {
            match symbols.next() {
                None => {
                    if !closer.is_empty() {
                        write(closer, &mut letters);
                    }
                    open.pop();
                }
                Some(Symbol::Terminal(_)) => {
                    let set = word.next().expect("the word is that of the tree");
                    match set.as_marker() {
                        Some(token) => write(&self.plain(token).name.text, &mut letters),
                        None => letters.push(letter_of(set)),
                    }
                }
                Some(Symbol::Nonterminal(rule)) => {
                    let production = *productions.next().expect("the tree is whole");
                    let siblings = &self.by_left[rule.index()];
                    let number = match detail == Detail::Alternatives && siblings.len() > 1 {
                        true => format!("#{}", siblings.partition_point(|&it| it <= production)),
                        false => String::new(),
                    };
                    let name = &self.lowered.cfg.names[rule.index()];
                    let (opener, closer) = match self.lowered.roles[rule.index()] {
                        Role::Rule => (format!("{name}{number}("), ")"),
                        _ if detail == Detail::Rules => (String::new(), ""),
                        Role::Text if detail == Detail::Helpers => (String::new(), ""),
                        _ => (format!("{number}["), "]"),
                    };
                    if !opener.is_empty() {
                        write(&opener, &mut letters);
                    }
                    open.push((self.right(production).iter(), closer));
                }
            }
        }
        text
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Detail {
    Rules,
    Helpers,
    Alternatives,
}
