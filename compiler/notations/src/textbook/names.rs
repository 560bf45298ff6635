//! Numbers the names of a file in the order of their first use.

use std::collections::BTreeMap;

use super::spelling::distinct;
use crate::Name;
use crate::diagnostic::Span;

#[derive(Default)]
pub(super) struct NameTable {
    /// Each with the span of its first use.
    pub list: Vec<Name>,
    numbers: BTreeMap<String, usize>,
}

impl NameTable {
    pub fn find(&self, name: &str) -> Option<usize> {
        self.numbers.get(name).copied()
    }

    pub fn number(&mut self, name: &str, span: Span) -> usize {
        self.find(name).unwrap_or_else(|| {
            self.numbers.insert(name.to_owned(), self.list.len());
            self.add_unnamed(name, span)
        })
    }

    /// A fresh number that the file cannot refer to. Its name will start with `stem`.
    pub fn add_unnamed(&mut self, stem: &str, span: Span) -> usize {
        self.list.push(Name { text: stem.to_owned(), span });
        self.list.len() - 1
    }

    /// The same, with the name of `origin` as the stem.
    pub fn unnamed(&mut self, origin: usize, span: Span) -> usize {
        self.add_unnamed(&self.list[origin].text.clone(), span)
    }

    /// A distinct name for each number. Those that the file wrote stay as they are.
    pub fn texts(&self) -> Vec<String> {
        let wanted: Vec<String> = self.list.iter().map(|name| name.text.clone()).collect();
        distinct(&wanted, |number| self.find(&wanted[number]) == Some(number))
    }

    pub fn finish(self) -> Vec<Name> {
        let texts = self.texts().into_iter();
        texts.zip(self.list).map(|(text, name)| Name { text, ..name }).collect()
    }
}
