//! The symbol table: what each name and string stands for, and the text of each token.

use std::collections::{BTreeMap, BTreeSet};

use glush_automata::regex::CharSet;

use super::lexer::{self, Generator, Token, TokenKind};
use super::parser::{TokenDeclaration, YaccFile};
use crate::diagnostic::{Diagnostic, Span};
use crate::{Name, Term, TermKind, TokenDefinition};

/// The tokens that only error recovery makes, so that no input has them.
const RECOVERY: [&str; 3] = ["error", "YYerror", "YYUNDEF"];

pub(super) struct SymbolTable<'t> {
    generator: Generator,
    rules: BTreeSet<String>,
    tokens: Vec<TokenDeclaration>,
    by_name: BTreeMap<String, usize>,
    by_alias: BTreeMap<Vec<u8>, usize>,
    /// The character that each of these aliases stands for.
    characters: BTreeMap<&'t [u8], &'t Token>,
}

impl<'t> SymbolTable<'t> {
    pub fn new(file: &YaccFile<'t>, generator: Generator, mistakes: &mut Vec<Diagnostic>) -> Self {
        let (rules, tokens, by_name, by_alias, characters) = Default::default();
        let mut symbols = Self { generator, rules, tokens, by_name, by_alias, characters };
        symbols.characters.extend(file.character_aliases.iter().copied());
        for TokenDeclaration { name, alias, is_end } in &file.tokens {
            let index = symbols.declare(&name.text, name.span);
            symbols.tokens[index].is_end |= is_end;
            if let Some(alias) = alias.as_ref().filter(|alias| !alias.is_empty()) {
                symbols.by_alias.entry(alias.clone()).or_insert(index);
                symbols.tokens[index].alias.get_or_insert_with(|| alias.clone());
            }
        }
        for Name { text, span } in file.productions.iter().map(|production| &production.left) {
            if symbols.rules.insert(text.clone())
                && let Some(&token) = symbols.by_name.get(text)
            {
                let error =
                    Diagnostic::error(*span, format!("`{text}` is a token, and has a rule"));
                mistakes.push(error.related(symbols.tokens[token].name.span, "declared here"));
            }
        }
        symbols
    }

    fn declare(&mut self, name: &str, span: Span) -> usize {
        *self.by_name.entry(name.to_owned()).or_insert_with(|| {
            let name = Name { text: name.to_owned(), span };
            self.tokens.push(TokenDeclaration { name, alias: None, is_end: false });
            self.tokens.len() - 1
        })
    }

    /// The character that `token` is an alias of, or else `token`.
    fn unaliased<'a>(&self, token: &'a Token) -> &'a TokenKind
    where
        't: 'a,
    {
        match &token.kind {
            TokenKind::Text(alias) => &self.characters.get(&alias[..]).unwrap_or(&token).kind,
            kind => kind,
        }
    }

    pub fn is_end(&self, token: &Token) -> bool {
        let is_numbered = |index: Option<&usize>| index.is_some_and(|&it| self.tokens[it].is_end);
        match self.unaliased(token) {
            TokenKind::Name(name) if self.rules.contains(name) => false,
            TokenKind::Name(name) => {
                let is_jisons = name == "EOF" && self.generator == Generator::Jison;
                is_jisons || name == "YYEOF" || is_numbered(self.by_name.get(name))
            }
            TokenKind::Text(alias) => is_numbered(self.by_alias.get(alias)),
            kind => matches!(kind, TokenKind::Character(text) if text == b"\0"),
        }
    }

    /// Whether it is the token that marks where recovery goes on.
    pub fn is_error(&self, token: &Token) -> bool {
        matches!(&token.kind, TokenKind::Name(name)
            if matches!(name.as_str(), "error" | "YYerror") && !self.rules.contains(name))
    }

    pub fn term(&mut self, token: &Token) -> Term {
        let kind = match self.unaliased(token) {
            TokenKind::Name(name) if self.rules.contains(name) => TermKind::Name(name.clone()),
            TokenKind::Name(name) if RECOVERY.contains(&name.as_str()) => {
                TermKind::Choice(Vec::new())
            }
            TokenKind::Name(name) => {
                if self.generator == Generator::Jison || self.is_end(token) {
                    self.declare(name, token.span);
                }
                TermKind::Name(name.clone())
            }
            TokenKind::Text(alias) if self.by_alias.contains_key(alias) => {
                TermKind::Name(self.tokens[self.by_alias[alias]].name.text.clone())
            }
            TokenKind::Text(text) | TokenKind::Character(text) => match str::from_utf8(text) {
                Ok(name) if self.is_quoted_name(name) => {
                    self.declare(name, token.span);
                    TermKind::Name(name.to_owned())
                }
                _ => literal(text),
            },
            _ => unreachable!("the parser takes only symbols"),
        };
        Term { kind, span: token.span }
    }

    /// Grmtools and Jison put the names of tokens in quotes, and a plain file of theirs shows it
    /// only by its capitals.
    fn is_quoted_name(&self, text: &str) -> bool {
        let is_capitals = text.len() > 1 && !text.contains(char::is_lowercase);
        text.starts_with(char::is_alphabetic)
            && lexer::name(text) == text.len()
            && !self.rules.contains(text)
            && self.by_name.get(text).is_none_or(|&token| self.tokens[token].alias.is_none())
            && (self.generator != Generator::Bison || is_capitals)
    }

    /// A default lexer, as a yacc file has none: each token matches its alias or its name. White
    /// space is skipped one character at a time, so that a token such as `'\n'` wins against it.
    pub fn definitions(self, top: Span) -> Vec<TokenDefinition> {
        let implied = |name, term, on_demand| TokenDefinition {
            on_demand,
            implied: true,
            ..TokenDefinition::new(name, term)
        };
        let named = self.tokens.into_iter().map(|TokenDeclaration { name, alias, .. }| {
            let term = Term {
                kind: literal(alias.as_deref().unwrap_or(name.text.as_bytes())),
                span: name.span,
            };
            implied(Some(name), term, true)
        });
        let space = TermKind::Set(CharSet::from_ranges([(0x09, 0x0D), (0x20, 0x20)]));
        named.chain([implied(None, Term { kind: space, span: top }, false)]).collect()
    }
}

fn literal(text: &[u8]) -> TermKind {
    match str::from_utf8(text) {
        Ok(text) => TermKind::Literal { text: text.to_owned(), ignore_case: false },
        Err(_) => TermKind::Values(text.iter().map(|&octet| octet.into()).collect()),
    }
}
