//! Numbering the names of a file as they come.

use std::collections::BTreeMap;

use super::spelling::distinct;
use crate::Name;
use crate::diagnostic::Span;

#[derive(Default)]
pub(super) struct Names {
    /// Each with the place where it first stands.
    pub list: Vec<Name>,
    numbers: BTreeMap<String, usize>,
}

impl Names {
    pub fn find(&self, name: &str) -> Option<usize> {
        self.numbers.get(name).copied()
    }

    pub fn number(&mut self, name: &str, span: Span) -> usize {
        self.find(name).unwrap_or_else(|| {
            self.numbers.insert(name.to_owned(), self.list.len());
            self.add_unnamed(name, span)
        })
    }

    /// A number that the file cannot refer to, to be named after `stem`.
    pub fn add_unnamed(&mut self, stem: &str, span: Span) -> usize {
        self.list.push(Name { text: stem.to_owned(), span });
        self.list.len() - 1
    }

    /// The same, to be named after the number `origin`.
    pub fn unnamed(&mut self, origin: usize, span: Span) -> usize {
        self.add_unnamed(&self.list[origin].text.clone(), span)
    }

    /// No two are alike, and the file's own are as it has them.
    pub fn texts(&self) -> Vec<String> {
        let wanted: Vec<String> = self.list.iter().map(|name| name.text.clone()).collect();
        distinct(&wanted, |number| self.find(&wanted[number]) == Some(number))
    }

    pub fn finish(self) -> Vec<Name> {
        let texts = self.texts().into_iter();
        texts.zip(self.list).map(|(text, name)| Name { text, ..name }).collect()
    }
}
