//! The readers' tests compare a document, written out in one line, with what was meant.

mod abnf;
mod bnf;
mod encoding;
mod glush;
mod include;
mod mangled;
mod yacc;

use std::path::PathBuf;

use crate::options::Options;
use crate::{Document, ItemKind, Reader, Term, TermKind};

fn reader() -> Reader {
    Reader::new(PathBuf::new(), Options::default())
}

/// The document of a text that has no mistake.
#[track_caller]
fn read(name: &str, text: &str) -> Document {
    let mut reader = reader();
    let document = reader.read_text(name, text);
    assert_eq!(mistakes_of(&reader), [""; 0]);
    document
}

fn mistakes(name: &str, text: &str) -> Vec<String> {
    let mut reader = reader();
    reader.read_text(name, text);
    mistakes_of(&reader)
}

/// Each mistake as `text at fault: message`.
fn mistakes_of(reader: &Reader) -> Vec<String> {
    let described = reader.diagnostics.iter().map(|mistake| {
        let text = &reader.sources.get(mistake.span.source).text;
        let at_fault = &text[mistake.span.start as usize..mistake.span.end as usize];
        format!("{at_fault}: {}", mistake.message)
    });
    described.collect()
}

/// Every definition but the implied ones.
fn outline(document: &Document) -> String {
    let items = document.items.iter().map(|item| match &item.kind {
        ItemKind::Regular(term) => format!("{} = {}", item.name.text, show(term)),
        ItemKind::Grammar(grammar) => {
            let rules = grammar.rules.iter().filter(|rule| !rule.implied).map(|rule| {
                let terms = rule.alternatives.iter().map(|alternative| show(&alternative.term));
                format!("{} = {}", rule.name.text, joined(terms, " | "))
            });
            format!("{} {{ {} }}", item.name.text, joined(rules, "; "))
        }
        ItemKind::Enum(tokens, _) => {
            let tokens = tokens.iter().map(|token| {
                let name = token.name.as_ref().map_or("_", |name| &name.text);
                format!("{name} = {}", show(&token.term))
            });
            format!("enum {} {{ {} }}", item.name.text, joined(tokens, ", "))
        }
        ItemKind::Broken => format!("{} broken", item.name.text),
    });
    joined(items, "; ")
}

fn show(term: &Term) -> String {
    match &term.kind {
        TermKind::Literal { text, ignore_case: true } => format!("i{text:?}"),
        TermKind::Literal { text, .. } => format!("{text:?}"),
        TermKind::Values(values) => format!("{values:?}"),
        TermKind::Set(set) => joined(set.ranges().iter().map(|(a, b)| format!("{a}-{b}")), ","),
        TermKind::Regex { pattern, offset } => format!("/{pattern}/{}", offset - term.span.start),
        TermKind::Name(name) => name.clone(),
        TermKind::Adjacent(body) => format!("~{}", show(body)),
        TermKind::Bound { binding, body } => format!("{}:{}", binding.name.text, show(body)),
        TermKind::Valued { body, .. } => format!("@({})", show(body)),
        TermKind::Call(parts) => format!("<{}>", joined(parts.iter().map(show), ", ")),
        TermKind::Parameter(place) => format!("#{place}"),
        TermKind::And(left, right) => format!("({} & {})", show(left), show(right)),
        TermKind::Minus(left, right) => format!("({} - {})", show(left), show(right)),
        TermKind::Not(body) => format!("!({})", show(body)),
        TermKind::Prose(words) => format!("<{words}>"),
        TermKind::Sequence(parts) => format!("({})", joined(parts.iter().map(show), " ")),
        TermKind::Choice(parts) => format!("({})", joined(parts.iter().map(show), " | ")),
        TermKind::Repeat { body, min, max } => {
            let max = max.map(|max| max.to_string()).unwrap_or_default();
            format!("{}{{{min},{max}}}", show(body))
        }
    }
}

fn joined(parts: impl Iterator<Item = String>, separator: &str) -> String {
    parts.collect::<Vec<_>>().join(separator)
}
