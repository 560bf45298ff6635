//! Random grammars with actions, whose value spells out the tree: over letters, over tokens, or of operators.

use crate::grammar::{Grammar, Part, counts};
use crate::node::{Node, braced};
use crate::operators::Operators;
use crate::random::Rng;
use crate::tokens::Tokens;

/// In rules over tokens, these stand for the first token, the second and so on.
const TERMINALS: &str = "abcde";
const LETTERS: &str = "abé";

#[derive(Clone, Debug)]
pub enum Evaluated {
    Letters(Grammar),
    Tokens(Grammar, Tokens),
    Operators { operators: Operators, has_lexer: bool },
}

impl Evaluated {
    pub fn over_letters(rng: &mut Rng) -> Self {
        Self::Letters(rules(rng, LETTERS))
    }

    /// One of its tokens may hide another, so that it is refused.
    pub fn over_tokens(rng: &mut Rng) -> Self {
        let tokens = Tokens::random(rng, LETTERS);
        Self::Tokens(rules(rng, &TERMINALS[..tokens.named()]), tokens)
    }

    pub fn of_operators(rng: &mut Rng) -> Self {
        Self::Operators { operators: Operators::random(rng), has_lexer: rng.below(2) == 0 }
    }

    /// `pub grammar NAME { … }`. Its actions call `spell` on the values that they bind.
    pub fn to_glush(&self, name: &str) -> String {
        let lines = match self {
            Self::Letters(grammar) => with_actions(grammar, Part::to_glush),
            Self::Tokens(grammar, tokens) => tokens.lines() + &with_actions(grammar, over_tokens),
            Self::Operators { operators, has_lexer } => {
                format!("{}{}", if *has_lexer { "skip ' ';\n" } else { "" }, operators.lines())
            }
        };
        format!("pub grammar {name} {{\n{lines}}}\n")
    }

    /// An input that is often in the language, or nearly.
    pub fn likely_input(&self, rng: &mut Rng) -> String {
        match self {
            Self::Letters(grammar) => rng.likely_word(grammar, LETTERS, 8),
            Self::Tokens(grammar, tokens) => {
                let word = rng.likely_word(grammar, &TERMINALS[..tokens.named()], 6);
                let numbers = word.chars().filter_map(|letter| TERMINALS.find(letter));
                numbers.map(|number| tokens.likely_text(number, rng, LETTERS)).collect()
            }
            Self::Operators { operators, has_lexer } => {
                let word = operators.likely_word(rng);
                let gap = |rng: &mut Rng| (*has_lexer && rng.below(3) == 0).then_some(' ');
                word.chars().flat_map(|sign| gap(rng).into_iter().chain([sign])).collect()
            }
        }
    }

    /// What `evaluate` must give, or `None` if it must fail.
    pub fn value(&self, input: &str) -> Option<String> {
        match self {
            Self::Letters(grammar) => grammar.tree(input),
            Self::Tokens(grammar, tokens) => {
                let pieces = tokens.lex(input.as_bytes()).into_iter();
                let word = pieces.map(|piece| TERMINALS.chars().nth(piece.0.checked_sub(1)?));
                grammar.tree(&word.collect::<Option<String>>()?)
            }
            Self::Operators { operators, .. } => operators.value(&input.replace(' ', "")),
        }
    }

    /// Asserts that `nodes` are the tree of `input`, and that there is none just if it is rejected.
    pub fn assert_tree(&self, input: &str, nodes: Option<Vec<Node>>) {
        let value = self.value(input);
        let context = format!("{input:?}:\n{}", self.to_glush("G"));
        if let Self::Operators { .. } = self {
            let found = nodes.map(|it| braced(input, &it, |text| text.len() > 1).replace(' ', ""));
            return assert_eq!(found, value, "{context}");
        }
        let rules = nodes.map(|nodes| {
            let rule = |node: &Node| Some((node.name.strip_prefix('r')?.to_owned(), node.depth));
            nodes.iter().filter_map(rule).collect::<Vec<_>>()
        });
        assert_eq!(rules, value.as_deref().map(rules_in), "{context}");
    }
}

/// The number and the depth of each rule in a naive tree.
fn rules_in(tree: &str) -> Vec<(String, usize)> {
    let rule = |(at, _): (usize, &str)| {
        let depth = tree[..at].matches('(').count() - tree[..at].matches(')').count();
        (tree[at + 1..at + 2].to_owned(), depth)
    };
    tree.match_indices('(').map(rule).collect()
}

/// Rules whose parts are terminals, rules and repeats of those, so that each leaf has a value.
fn rules(rng: &mut Rng, terminals: &str) -> Grammar {
    let count = 1 + rng.below(3);
    let part = |rng: &mut Rng| {
        let part = match rng.below(5) {
            0 | 1 => Part::Rule(rng.below(count)),
            kind => Part::Letters((0..kind / 2).map(|_| rng.letter(terminals)).collect()),
        };
        match [(0, None), (1, None), (0, Some(1)), (1, Some(3))].get(rng.below(12)) {
            Some(&(min, max)) => Part::Repeat(Box::new(part), min, max),
            None => part,
        }
    };
    let alternative =
        |rng: &mut Rng| Part::Sequence((0..rng.below(4)).map(|_| part(rng)).collect());
    let rule = |_| (0..2 + rng.below(2)).map(|_| alternative(rng)).collect();
    Grammar { rules: (0..count).map(rule).collect() }
}

fn over_tokens(part: &Part) -> String {
    let Part::Letters(set) = part else { return part.to_glush() };
    let tokens = set.iter().filter_map(|&letter| Some(format!("t{}", TERMINALS.find(letter)? + 1)));
    format!("({})", tokens.collect::<Vec<_>>().join(" | "))
}

/// Each action writes its node as [`Grammar::tree`] does.
fn with_actions(grammar: &Grammar, symbol: fn(&Part) -> String) -> String {
    let mut lines = String::new();
    for (rule, alternatives) in grammar.rules.iter().enumerate() {
        for (number, alternative) in alternatives.iter().enumerate() {
            let Part::Sequence(parts) = alternative else { panic!("it is a sequence") };
            lines += &if number == 0 { format!("r{rule} -> String =") } else { "    |".to_owned() };
            let mut values = String::new();
            for (at, part) in parts.iter().enumerate() {
                let written = match part {
                    Part::Repeat(body, min, max) => symbol(body) + &counts(*min, *max),
                    _ => symbol(part),
                };
                lines += &format!(" x{at}:{written}");
                values += &format!(" + &x{at}.spell()");
            }
            lines += if parts.is_empty() { " \"\"" } else { "" };
            lines += &format!(" => {{ \"({rule}.{number} \".to_owned(){values} + \")\" }}\n");
        }
        lines += ";\n";
    }
    lines
}
