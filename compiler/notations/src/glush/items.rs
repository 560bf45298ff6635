//! Items: `Name = …;`, `enum Name { … }`, `grammar Name { … }` and `grammar Name = include(…)`.

use std::collections::BTreeMap;

use proc_macro2::Delimiter;

use super::Parsed;
use super::assertions::{assertion, is_assertion};
use super::attributes::{Attributes, attributes, misfit, visibility};
use super::cursor::Cursor;
use super::errors::{defined_twice, suggest_keyword};
use super::terms::TermParser;
use super::variants::EnumBody;
use super::word_lists;
use crate::common::limits::MAX_MISTAKES;
use crate::diagnostic::Diagnostic;
use crate::glush::token::{TokenKind, Tokens};
use crate::options::Options;
use crate::{Document, DocumentKind, Item, ItemKind, Macro, Name, Reader, Variant, is_conditional};

pub(crate) fn read(mut tokens: Tokens, kind: Macro, reader: &mut Reader) -> Document {
    tokens.word_lists = word_lists::read(&tokens, reader);
    let tokens = &tokens;
    let reported = reader.diagnostics.len();
    #[cfg(feature = "grammars")]
    let included = reader.includes.asserting.len();
    let mut parser =
        ItemParser { cursor: Cursor { tokens, index: 0 }, kind, reader, remains: None };
    if kind == Macro::Regular && is_expression(parser.cursor) {
        return Document {
            items: vec![parser.expression()],
            kind: DocumentKind::Expression,
            ..Document::default()
        };
    }
    let mut document = Document::default();
    let mut declared = BTreeMap::new();
    while !parser.cursor.at_end() && parser.reader.diagnostics.len() < reported + MAX_MISTAKES {
        let start = parser.cursor;
        if is_assertion(start) {
            match assertion(&mut parser.cursor, parser.reader) {
                Ok(assertion) => document.assertions.push(assertion),
                Err(mistake) => parser.recover(mistake, start),
            }
            continue;
        }
        let item = parser.item();
        if let (Ok(item), Some(kind)) = (&item, parser.remains.take()) {
            document.remains.push(Item { kind, ..item.clone() });
        }
        match item {
            Ok(item) => {
                let first = *declared.entry(item.name.text.clone()).or_insert(document.items.len());
                match document.items.get(first).and_then(|first| clash(first, &item)) {
                    Some(mistake) => parser.reader.diagnostics.push(mistake),
                    None => document.items.push(item),
                }
            }
            Err(mistake) => parser.recover(mistake, start),
        }
    }
    #[cfg(feature = "grammars")]
    document.asserting_files.extend(parser.reader.includes.asserting.drain(included..));
    document
}

/// The error for two items of one name, unless rustc is to choose between them by their `cfg`s.
fn clash(first: &Item, second: &Item) -> Option<Diagnostic> {
    let error = defined_twice(&second.name, first.name.span);
    match (is_conditional(&first.attributes), is_conditional(&second.attributes)) {
        (true, true) if second.is_in_macro => None,
        (true, true) => Some(error.help(
            "Glush cannot evaluate `#[cfg]`, and finds the items of a file by name: give them two names",
        )),
        (false, false) => Some(error),
        _ => Some(error.help("only one of the two has a `#[cfg]`")),
    }
}

/// Whether all from here is one term. An item, even a mistaken one, has a `;` or starts with a word.
fn is_expression(mut cursor: Cursor) -> bool {
    attributes(&mut cursor);
    let starts_item = cursor.at_name() && !cursor.next().at_end() && !cursor.next().at("!");
    let rest = std::iter::successors(Some(cursor), |at| Some(at.next()));
    !(cursor.at_end() || starts_item || rest.take_while(|at| !at.at_end()).any(|at| at.at(";")))
}

struct ItemParser<'a> {
    cursor: Cursor<'a>,
    kind: Macro,
    reader: &'a mut Reader,
    /// What could be read of the last item, if it is broken.
    remains: Option<ItemKind>,
}

impl ItemParser<'_> {
    /// The item that a bare term declares.
    fn expression(&mut self) -> Item {
        let Attributes { carried, mut options, mut mistakes } = attributes(&mut self.cursor);
        options.override_with(&self.reader.overrides);
        let start = self.cursor;
        let term = if start.at_name() {
            Err(start.expected("a literal or a regex").help(
                "the pattern is compiled before Rust knows any name or expands any macro in it",
            ))
        } else {
            TermParser::new(&options).until_comma(&mut self.cursor)
        };
        let span = if term.is_ok() { self.cursor.since(start) } else { start.span() };
        self.cursor.eat(",");
        let kind = match term {
            Ok(term) if self.cursor.at_end() => Ok(ItemKind::Regular(term)),
            Ok(_) => Err(self.cursor.expected("the end of the pattern")),
            Err(mistake) => Err(mistake),
        };
        let kind = kind.map_err(|mistake| mistakes.push(mistake)).unwrap_or(ItemKind::Broken);
        self.reader.diagnostics.append(&mut mistakes);
        Item { attributes: carried, options, ..self.reader.public_item("Pattern", span, kind) }
    }

    /// Fails only if the item has no usable name. After any other mistake it is a broken item.
    fn item(&mut self) -> Parsed<Item> {
        let start = self.cursor;
        let reported = self.reader.diagnostics.len();
        let mut attributes = attributes(&mut self.cursor);
        let has_its_options = attributes.mistakes.is_empty();
        self.reader.diagnostics.append(&mut attributes.mistakes);
        let mut options = attributes.options;
        options.override_with(&self.reader.overrides);
        let visibility = visibility(&mut self.cursor)?;

        let keyword = self.cursor;
        let is_grammar = keyword.next().kind() == TokenKind::Ident && self.cursor.eat("grammar");
        let is_enum =
            !is_grammar && keyword.next().kind() == TokenKind::Ident && self.cursor.eat("enum");
        let ident = self.cursor.tokens.ident(self.cursor.index);
        let name = self.cursor.name("the name of an item")?;
        let ident = ident.ok_or_else(|| {
            Diagnostic::error(name.span, format!("`{}` cannot name a Rust item", name.text))
        })?;

        self.reader.diagnostics.extend(misfit(&name, is_enum, &options));
        let mut variants = None;
        let kind = match (is_grammar, self.kind) {
            (false, _) if is_enum => self.enumeration(&name, &options, variants.insert(Vec::new())),
            (false, _) => self.regular(&name, &options),
            #[cfg(feature = "grammars")]
            (true, Macro::Grammar) => {
                super::grammar::grammar(&mut self.cursor, self.reader, &name, &options)
            }
            (true, Macro::Regular) => {
                Err(Diagnostic::error(keyword.span(), "`regular!` takes only regular items")
                    .help("declare a grammar in `grammar!`, which takes regular items too"))
            }
        };
        #[cfg(feature = "grammars")]
        let (signature, entries) = match &kind {
            Ok(ItemKind::Grammar(grammar)) => (grammar.signature(), grammar.entry_heads()),
            _ => (None, Vec::new()),
        };
        let kind = match kind {
            Ok(kind) if self.reader.diagnostics[reported..].iter().any(Diagnostic::is_error) => {
                self.remains = Some(kind).filter(|kind| match kind {
                    #[cfg(feature = "grammars")]
                    ItemKind::Grammar(it) => {
                        has_its_options
                            && it.completeness == crate::Completeness::Partial
                            && !it.rules.is_empty()
                    }
                    _ => has_its_options,
                });
                ItemKind::Broken
            }
            Ok(kind) => kind,
            Err(mistake) => {
                self.recover(mistake, start);
                ItemKind::Broken
            }
        };
        Ok(Item {
            is_in_macro: start.tokens.list[start.index].tree.is_some(),
            name,
            ident,
            attributes: attributes.carried,
            visibility,
            options,
            kind,
            #[cfg(feature = "grammars")]
            signature,
            #[cfg(feature = "grammars")]
            entries,
            variants,
        })
    }

    fn recover(&mut self, mistake: Diagnostic, start: Cursor) {
        let mistake = suggest_keyword(mistake, start, &["grammar", "enum", "assert", "pub"]);
        self.reader.diagnostics.push(mistake);
        self.cursor.recover(start);
    }

    fn regular(&mut self, name: &Name, options: &Options) -> Parsed<ItemKind> {
        if self.cursor.at("{") {
            let help = format!("rules belong in a grammar: `grammar {} {{ … }}`", name.text);
            return Err(self.cursor.expected("`=`").help(help));
        }
        let terms = TermParser::new(options);
        self.cursor.expect("=")?;
        Ok(ItemKind::Regular(terms.pattern(&mut self.cursor, name.span)?))
    }

    fn enumeration(
        &mut self,
        name: &Name,
        options: &Options,
        variants: &mut Vec<Variant>,
    ) -> Parsed<ItemKind> {
        let body =
            self.cursor.group(Delimiter::Brace).ok_or_else(|| self.cursor.expected("`{`"))?;
        self.cursor.eat(";");
        let reported = self.reader.diagnostics.len();
        let body = EnumBody::read(body, TermParser::new(options), &mut self.reader.diagnostics);
        if body.variants.is_empty() && self.reader.diagnostics.len() == reported {
            let message = format!("the enum `{}` has no variants", name.text);
            self.reader.diagnostics.push(Diagnostic::error(name.span, message));
        }
        *variants = body.variants;
        Ok(ItemKind::Enum(body.tokens, body.modes))
    }
}
