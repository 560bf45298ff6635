//! What stands between an enum's braces: `Name = …,` for a token, and `_ = …,` for what is skipped.

use std::collections::BTreeMap;

use super::Parsed;
use super::attributes::attributes;
use super::cursor::Cursor;
use super::errors::defined_twice;
use super::lexing::ModeBlock;
use super::terms::TermParser;
use crate::common::limits::MAX_MISTAKES;
use crate::diagnostic::{Diagnostic, Span};
use crate::{ModeDeclaration, Name, TokenDefinition, Variant};

/// The body of an enum. A variant whose pattern has a mistake has no token.
#[derive(Default)]
pub(super) struct EnumBody {
    pub variants: Vec<Variant>,
    pub tokens: Vec<TokenDefinition>,
    pub modes: Vec<ModeDeclaration>,
    block: ModeBlock,
    defined: BTreeMap<String, Span>,
}

impl EnumBody {
    pub fn read(mut cursor: Cursor, terms: TermParser, mistakes: &mut Vec<Diagnostic>) -> Self {
        let reported = mistakes.len();
        let mut body = Self::default();
        while body.block.has_more(&mut cursor, ",") && mistakes.len() < reported + MAX_MISTAKES {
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
        let mut word = *cursor;
        attributes(&mut word);
        if word.eat("mode") && word.at_name() {
            *cursor = word;
            return self.block.enter(cursor, &mut self.modes);
        }
        let name = self.head(cursor)?;
        if !cursor.eat("=") {
            let help = "a variant holds no data, and has a pattern: `Name = r\"[a-z]+\"`";
            return Err(cursor.expected("`=`").help(help));
        }
        let token = self.block.token(name, cursor, TermParser { in_list: true, ..terms })?;
        if !cursor.at_end() {
            cursor.expect(",")?;
        }
        self.tokens.push(token);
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
            } else if first == name.span {
                self.variants.push(Variant { ident, attributes: attributes.carried });
            } else if !self.block.may_repeat(name, &self.tokens) {
                return Err(defined_twice(name, first).help("join the patterns with `|`"));
            } else if let Some(variant) = self.variants.iter_mut().find(|it| it.ident == ident) {
                variant.attributes.extend(attributes.carried);
            }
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
