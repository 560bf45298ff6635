//! Which item and start rule `PATH:NAME` means.

use glush_automata::support::Exceeded;

use crate::diagnostic::{Diagnostic, did_you_mean};
use crate::{Document, DocumentKind, Grammar, Item, ItemKind};

impl Document {
    /// The index of the item called `name`, or of the first that has a rule of that name, which
    /// becomes its start rule. With no name: the first public item, or else the first.
    pub fn select(&mut self, name: Option<&str>) -> Result<usize, String> {
        let (mut public_first, private): (Vec<usize>, Vec<usize>) =
            (0..self.items.len()).partition(|&index| !self.items[index].visibility.is_empty());
        public_first.extend(private);
        let Some(name) = name else {
            return public_first.first().copied().ok_or_else(|| "nothing is declared".to_owned());
        };

        let item = self.items.iter().position(|item| item.name.text == name);
        // A name that was made from the file's name must not hide one of its rules.
        if let Some(index) = item.filter(|_| self.kind != DocumentKind::Rules) {
            return Ok(index);
        }
        for index in public_first {
            let Item { kind, options, name: own, .. } = &mut self.items[index];
            let too_large =
                |it: Exceeded| Diagnostic::exceeded(it, own.span, "the grammar from there").message;
            if let ItemKind::Grammar(grammar) = kind
                && grammar.start_at(name, &options.limits).map_err(too_large)?
            {
                return Ok(index);
            }
        }
        item.ok_or_else(|| {
            let mut written =
                self.items.iter().filter_map(|item| item.grammar()?.written.as_deref());
            if self.kind == DocumentKind::Rules && written.any(|it| it.obstacle().is_none()) {
                let states =
                    self.items.iter().filter_map(Item::grammar).flat_map(Grammar::rule_names);
                return with_suggestion(format!("there is no state `{name}`"), name, states);
            }
            let rules = self.items.iter().filter_map(Item::grammar).flat_map(Grammar::rule_names);
            let items = self.items.iter().map(|item| item.name.text.as_str());
            let missing = format!("there is no item or rule `{name}`");
            with_suggestion(missing, name, rules.chain(items))
        })
    }
}

fn with_suggestion<'n>(
    missing: String,
    name: &str,
    known: impl Iterator<Item = &'n str>,
) -> String {
    match did_you_mean(name, known) {
        Some(close) => format!("{missing}; did you mean `{close}`?"),
        None => missing,
    }
}
