//! What stands between an enum's braces: `Name = …,` for a token, and `_ = …,` for what is skipped.

use std::collections::BTreeMap;

use super::Parsed;
use super::attributes::attributes;
use super::cursor::Cursor;
use super::errors::defined_twice;
use super::terms::TermParser;
use crate::common::limits::MAX_MISTAKES;
use crate::diagnostic::{Diagnostic, Span};
use crate::{Name, TokenDefinition, Variant};

/// The body of an enum. A variant whose pattern has a mistake has no token.
#[derive(Default)]
pub(super) struct EnumBody {
    pub variants: Vec<Variant>,
    pub tokens: Vec<TokenDefinition>,
    defined: BTreeMap<String, Span>,
}

impl EnumBody {
    pub fn read(mut cursor: Cursor, terms: TermParser, mistakes: &mut Vec<Diagnostic>) -> Self {
        let reported = mistakes.len();
        let mut body = Self::default();
        while !cursor.at_end() && mistakes.len() < reported + MAX_MISTAKES {
            let start = cursor.index;
            if let Err(mistake) = body.entry(&mut cursor, terms) {
                mistakes.push(mistake);
                while !(cursor.at_end()
                    || (cursor.index > start && cursor.at_definition())
                    || cursor.eat(",")
                    || cursor.eat(";"))
                {
                    cursor.bump();
                }
            }
        }
        body
    }

    fn entry(&mut self, cursor: &mut Cursor, terms: TermParser) -> Parsed<()> {
        let name = self.head(cursor)?;
        if !cursor.eat("=") {
            let help = "a variant holds no data, and has a pattern: `Name = r\"[a-z]+\"`";
            return Err(cursor.expected("`=`").help(help));
        }
        let term = terms.until_comma(cursor)?;
        if !cursor.at_end() {
            cursor.expect(",")?;
        }
        self.tokens.push(TokenDefinition {
            name,
            term,
            on_demand: false,
            implied: false,
            is_hidden: false,
            label: None,
        });
        Ok(())
    }

    /// Reads up to the `=`, and declares the variant unless it is `_`.
    fn head(&mut self, cursor: &mut Cursor) -> Parsed<Option<Name>> {
        let start = *cursor;
        let attributes = attributes(cursor);
        let before = cursor.since(start);
        let ident = cursor.tokens.ident(cursor.index);
        let name = cursor.name("the name of a variant, or `_`")?;
        let is_conditional = crate::is_conditional(&attributes.carried);
        let conditional = || {
            Diagnostic::error(before, "a variant cannot have `#[cfg]`")
                .help("all the tokens make one automaton, so put it before `enum`")
        };
        let name = Some(name).filter(|name| name.text != "_");
        if let Some(name) = &name {
            let ident = ident.ok_or_else(|| {
                Diagnostic::error(name.span, format!("`{}` cannot name a variant", name.text))
            })?;
            let first = *self.defined.entry(name.text.clone()).or_insert(name.span);
            if first != name.span && is_conditional {
                return Err(conditional());
            } else if first != name.span {
                return Err(defined_twice(name, first).help("join the patterns with `|`"));
            }
            self.variants.push(Variant { ident, attributes: attributes.carried });
        }
        if attributes.options != Default::default() || !attributes.mistakes.is_empty() {
            let error = Diagnostic::error(before, "a variant takes no options");
            return Err(error.help("put them before `enum`"));
        }
        if is_conditional {
            return Err(conditional());
        }
        Ok(name)
    }
}
