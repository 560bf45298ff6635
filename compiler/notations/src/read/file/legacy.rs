//! Finding the terminals of a grammar that depend on the code page of its file.

use std::ops::Range;

use super::encoding::{LegacyLines, guessed};
use crate::diagnostic::{Diagnostic, SourceId};
use crate::{Document, Grammar, ItemKind, Term, TermKind};

impl LegacyLines {
    /// A warning at the first terminal that another code page would change.
    pub fn warning(&self, document: &Document, source: SourceId, text: &str) -> Option<Diagnostic> {
        if self.0.is_empty() {
            return None;
        }
        let has_no_terms = |grammar: &Grammar| grammar.written.is_some();
        let (at, letter) = if document.items.iter().filter_map(|it| it.grammar()).any(has_no_terms)
        {
            // Automata keep no spans for their labels, so everything outside comments counts.
            self.0.iter().find_map(|line| {
                let length = text[line.clone()].find("//").unwrap_or(line.len());
                first_letter(text, line.start..line.start + length)
            })?
        } else {
            let terminals = terms(document).flat_map(|term| term.walk(|_| true));
            (terminals.filter(|term| term.span.source == source && is_beyond_ascii(term)))
                .filter_map(|term| {
                    let place = term.span.start as usize..term.span.end as usize;
                    let next = self.0.partition_point(|line| line.end <= place.start);
                    let line = self.0.get(next).filter(|line| line.start < place.end)?;
                    let place = place.start.max(line.start)..place.end.min(line.end);
                    let any = || text[place.clone()].char_indices().find(|it| !it.1.is_ascii());
                    first_letter(text, place.clone())
                        .or_else(|| any().map(|(at, letter)| (place.start + at, letter)))
                })
                .min()?
        };
        Some(guessed(source, at, letter))
    }
}

/// The first character past ASCII that is not a word processor's space, quote or dash.
fn first_letter(text: &str, place: Range<usize>) -> Option<(usize, char)> {
    let mut letters = text[place.clone()].char_indices().map(|it| (place.start + it.0, it.1));
    letters.find(|&(_, letter)| !letter.is_ascii() && !"\u{a0}‘’“”–".contains(letter))
}

fn terms(document: &Document) -> impl Iterator<Item = &Term> {
    document.items.iter().flat_map(|item| match &item.kind {
        ItemKind::Regular(term) => vec![term],
        ItemKind::Enum(tokens, _) => tokens.iter().map(|token| &token.term).collect(),
        ItemKind::Grammar(Grammar { rules, tokens, .. }) => {
            let alternatives = rules.iter().flat_map(|rule| &rule.alternatives);
            alternatives.map(|it| &it.term).chain(tokens.iter().map(|it| &it.term)).collect()
        }
        ItemKind::Broken => Vec::new(),
    })
}

fn is_beyond_ascii(term: &Term) -> bool {
    match &term.kind {
        TermKind::Literal { text, .. } | TermKind::Regex { pattern: text, .. } => !text.is_ascii(),
        TermKind::Values(values) => values.iter().any(|&value| value > 0x7F),
        TermKind::Set(set) => set.last() > Some(0x7F),
        _ => false,
    }
}
