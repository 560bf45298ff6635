//! A position in the token list, with the primitives of the recursive-descent parser.

use proc_macro2::Delimiter;

use super::Parsed;
use crate::Name;
use crate::diagnostic::{Diagnostic, Span};
use crate::glush::token::{TokenKind, Tokens};

/// Never moves past the end of its group. A copy serves to look ahead.
#[derive(Clone, Copy)]
pub(crate) struct Cursor<'a> {
    pub tokens: &'a Tokens,
    pub index: usize,
}

impl<'a> Cursor<'a> {
    pub fn kind(self) -> TokenKind {
        self.tokens.list[self.index].kind
    }

    pub fn span(self) -> Span {
        self.tokens.list[self.index].span
    }

    pub fn text(self) -> &'a str {
        self.tokens.text(self.index)
    }

    /// From the start of `start` to the last token that was passed.
    pub fn since(self, start: Self) -> Span {
        start.span().to(self.previous_span())
    }

    fn previous_span(self) -> Span {
        self.tokens.list[self.index.saturating_sub(1)].span
    }

    pub fn at_end(self) -> bool {
        matches!(self.kind(), TokenKind::Close | TokenKind::End)
    }

    /// The place after this token or group.
    pub fn next(self) -> Self {
        if self.at_end() { self } else { Self { index: self.tokens.after(self.index), ..self } }
    }

    pub fn bump(&mut self) {
        *self = self.next();
    }

    /// Whether the next token is this word or punctuation mark.
    pub fn at(self, text: &str) -> bool {
        self.text() == text
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let found = self.at(text);
        if found {
            self.bump();
        }
        found
    }

    pub fn expect(&mut self, text: &str) -> Parsed<()> {
        if self.eat(text) { Ok(()) } else { Err(self.expected(&format!("`{text}`"))) }
    }

    /// Passes a group with these brackets, and gives the place of its first token.
    pub fn group(&mut self, delimiter: Delimiter) -> Option<Self> {
        let inside = Self { index: self.index + 1, ..*self };
        matches!(self.kind(), TokenKind::Open(found, _) if found == delimiter).then(|| {
            self.bump();
            inside
        })
    }

    /// Reads the rest of a group as a list with commas.
    pub fn list(mut self, mut element: impl FnMut(&mut Self) -> Parsed<()>) -> Parsed<()> {
        while !self.at_end() {
            element(&mut self)?;
            if !self.at_end() {
                self.expect(",")?;
            }
        }
        Ok(())
    }

    /// Whether a word is here that is not a call of `include_words`.
    pub fn at_name(self) -> bool {
        self.kind() == TokenKind::Ident && !self.tokens.word_lists.contains_key(&self.index)
    }

    pub fn name(&mut self, what: &str) -> Parsed<Name> {
        if self.kind() != TokenKind::Ident {
            return Err(self.expected(what));
        }
        let text = self.text().strip_prefix("r#").unwrap_or(self.text()).to_owned();
        let name = Name { text, span: self.span() };
        self.bump();
        Ok(name)
    }

    pub fn string(&mut self, what: &str) -> Parsed<Name> {
        let Some(syn::Lit::Str(literal)) = self.tokens.literal(self.index) else {
            return Err(self.expected(what));
        };
        let string = Name { text: literal.value(), span: self.span() };
        self.bump();
        Ok(string)
    }

    /// A number that is too large to hold comes out as the largest, which is past every limit.
    pub fn number(&mut self) -> Parsed<u64> {
        match self.tokens.literal(self.index) {
            Some(syn::Lit::Int(number)) if !self.text().starts_with('-') => {
                self.bump();
                Ok(number.base10_digits().parse().unwrap_or(u64::MAX))
            }
            _ => Err(self.expected("a number")),
        }
    }

    pub fn expected(self, what: &str) -> Diagnostic {
        let found = match self.kind() {
            TokenKind::End => "the end".to_owned(),
            TokenKind::Doc => "a doc comment".to_owned(),
            _ if self.text().len() > 40 => "a long token".to_owned(),
            _ => format!("`{}`", self.text()),
        };
        let error = Diagnostic::error(self.span(), format!("expected {what}, found {found}"));
        let typed = match self.text() {
            "“" | "”" | "„" => "\"",
            "‘" | "’" => "'",
            "–" | "—" | "−" => "-",
            "→" => "->",
            "⇒" => "=>",
            _ => return error,
        };
        error
            .help(format!("this is a typographic sign, as a word processor writes: type `{typed}`"))
    }

    /// Whether `->` or `=>` starts here. `shaft` is its first character.
    pub fn at_arrow(self, shaft: &str) -> bool {
        self.at(shaft) && self.next().at(">")
    }

    /// Whether what follows the name of a definition starts here.
    pub fn at_right_side(self) -> bool {
        (self.at("=") && !self.at_arrow("=") && !self.next().at("=")) || self.at_arrow("-")
    }

    /// The place after the `<x, y: T>` that starts here, or else this one.
    fn after_parameters(self) -> Self {
        let mut ahead = self;
        if !ahead.eat("<") {
            return self;
        }
        while ahead.kind() == TokenKind::Ident || ahead.at(",") || ahead.at(":") {
            ahead.bump();
        }
        if ahead.eat(">") { ahead } else { self }
    }

    /// Whether an item or a rule starts here.
    pub fn at_definition(self) -> bool {
        let next = self.next();
        match self.kind() {
            TokenKind::Doc => true,
            TokenKind::Punct('#') => next.at("["),
            TokenKind::Ident => {
                self.at("pub") || next.after_parameters().at_right_side() || self.at_keyword()
            }
            _ => false,
        }
    }

    /// Whether `#Name` is here.
    pub fn at_alternative_name(self) -> bool {
        self.at("#") && self.next().kind() == TokenKind::Ident
    }

    /// Whether `grammar` or `enum` is the keyword here, and not the name of a rule.
    pub fn at_keyword(self) -> bool {
        let mut body = self.next().next();
        (self.at("grammar") || self.at("enum"))
            && self.next().kind() == TokenKind::Ident
            && ((body.at("=") && !body.at_arrow("="))
                || body
                    .group(Delimiter::Brace)
                    .is_some_and(|first| first.kind() != TokenKind::Literal && !first.at(",")))
    }

    /// Passes the `;` that ends a definition.
    pub fn end_definition(&mut self) -> Parsed<()> {
        if self.eat(";") {
            Ok(())
        } else if self.at_end() || self.at_definition() {
            Err(Diagnostic::error(self.previous_span(), "expected `;` after this"))
        } else {
            Err(self.expected("`;`"))
        }
    }

    /// Panic-mode recovery: skips to the next definition after an error in the one at `start`.
    pub fn recover(&mut self, start: Cursor) {
        if self.index == start.index && self.eat(";") {
            return;
        }
        while !self.at_end() && (self.index == start.index || !self.at_definition()) {
            if self.eat(";") {
                return;
            }
            self.bump();
        }
    }
}
