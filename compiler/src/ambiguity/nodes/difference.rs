//! Two trees with different nodes, in the user's terms.

use glush_automata::regex::CharSet;
use glush_automata::regex::word::quote;
use glush_notations::Name;
use glush_notations::diagnostic::Diagnostic;

use super::chart::Event;
use crate::ambiguity::spelling::Spelling;
use crate::language::grammar::nodes::Nodes;
use crate::language::{Language, NodeKind};

/// An input with two trees, of which one has more nodes of a listed rule.
#[derive(Clone, Debug)]
pub struct Difference {
    pub input: Vec<u8>,
    /// The input in quotes.
    pub quoted: String,
    /// Whether every input of fewer terminals was ruled out.
    pub is_shortest: bool,
    /// The listed rules whose nodes differ in number.
    pub rules: Vec<String>,
    /// Each as `root("text" node("text"))`.
    pub trees: [String; 2],
}

impl Difference {
    pub(super) fn warning(&self, item: &Name) -> Diagnostic {
        let Self { quoted, trees: [one, other], .. } = self;
        let mut rules: Vec<_> = self.rules.iter().map(|rule| format!("`{rule}`")).collect();
        let last = rules.pop().unwrap_or_default();
        let rules =
            if rules.is_empty() { last } else { format!("{} and {last}", rules.join(", ")) };
        let message = format!(
            "`{}` is ambiguous: the input {quoted} has two trees, which differ in their {rules} nodes",
            item.text
        );
        Diagnostic::warning(item.span, message)
            .help(format!("one is {one}"))
            .help(format!("the other is {other}"))
            .help("narrow the rule that matches too much: `rule = super - …;` does so for an included one")
            .help("or `#[allow(warnings)]` on the item lets the earlier alternative win, then the longer child")
    }
}

pub struct Writer<'w> {
    pub language: &'w Language,
    pub nodes: &'w Nodes,
    /// The node that each nonterminal makes.
    pub kinds: &'w [Option<NodeKind>],
    pub spelling: &'w Spelling<'w>,
    pub word: &'w [CharSet],
}

impl Writer<'_> {
    /// `None` if no input has these terminals.
    pub fn difference(&self, trees: &[Vec<Event>; 2], is_shortest: bool) -> Option<Difference> {
        let count = |tree: &[Event], kind: NodeKind| {
            let is_one =
                |it: &&Event| matches!(it, Event::Open(it) if self.kinds[it.index()] == Some(kind));
            tree.iter().filter(is_one).count()
        };
        let listed = self.nodes.listed.iter().map(|entry| entry.1);
        let differing = listed.filter(|&kind| count(&trees[0], kind) != count(&trees[1], kind));
        let input = self.spelling.text(self.word)?;
        Some(Difference {
            quoted: quote(&input, self.language.unit),
            input,
            is_shortest,
            rules: differing.map(|kind| self.nodes.names[kind.index()].clone()).collect(),
            trees: [self.outline(&trees[0]), self.outline(&trees[1])],
        })
    }

    fn outline(&self, tree: &[Event]) -> String {
        let (mut text, mut written, mut read) = (String::new(), 0, 0);
        // Writes the terminals up to `end`, and then opens a node or closes one.
        let mut bracket = |end: usize, opened: Option<NodeKind>| {
            let terminals = &self.word[std::mem::replace(&mut written, end)..end];
            let input = self.spelling.part(terminals).filter(|it| !it.is_empty());
            let name = opened.map(|kind| format!("{}(", self.nodes.names[kind.index()]));
            for piece in input.map(|it| quote(&it, self.language.unit)).into_iter().chain(name) {
                text += if text.is_empty() || text.ends_with('(') { "" } else { " " };
                text += &piece;
            }
            text += if opened.is_none() { ")" } else { "" };
        };
        bracket(0, self.nodes.root);
        for &event in &tree[1..tree.len() - 1] {
            match event {
                Event::Open(rule) | Event::Close(rule) if self.kinds[rule.index()].is_none() => {}
                Event::Open(rule) => bracket(read, self.kinds[rule.index()]),
                Event::Close(_) => bracket(read, None),
                Event::Terminal => {
                    if let Some(kind) =
                        self.word[read].as_marker().and_then(|it| self.nodes.of_tokens[it])
                    {
                        bracket(read, Some(kind));
                        bracket(read + 1, None);
                    }
                    read += 1;
                }
            }
        }
        bracket(read, None);
        text
    }
}
