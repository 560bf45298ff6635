//! Cuts ABNF's tokens into definitions, and reads each by recursive descent.
//!
//! A definition starts at a line that begins `name =`, however far it is indented: RFCs indent
//! their grammars, and not always evenly.

use super::lexer::{Kind, Token, lex};
use crate::diagnostic::{Diagnostic, SourceId, Span};
use crate::options::Limits;
use crate::syntax::limits::{MAX_MISTAKES, check_nesting, check_repeat};
use crate::syntax::{Name, Rule, Term, TermKind};

/// A rule for each `=` and `=/` that has no mistake. The others add to `mistakes`.
pub(super) fn definitions(
    text: &str,
    source: SourceId,
    limits: &Limits,
    mistakes: &mut Vec<Diagnostic>,
) -> Vec<Rule> {
    let reported = mistakes.len();
    let tokens = lex(text, source);
    let mut rest = tokens.as_slice();
    let mut rules = Vec::new();
    while !rest.is_empty() && mistakes.len() < reported + MAX_MISTAKES {
        let (tokens, after) = rest.split_at(definition_length(rest));
        rest = after;
        match (Parser { text, limits, tokens, next: 0 }).definition() {
            Ok(rule) => rules.push(rule),
            Err(mistake) => mistakes.push(mistake),
        }
    }
    rules
}

fn definition_length(tokens: &[Token]) -> usize {
    let mut depth = 0_isize;
    for at in 1..tokens.len() {
        let (before, token) = (&tokens[at - 1].kind, &tokens[at]);
        match before {
            Kind::Punct('(' | '[') => depth += 1,
            Kind::Punct(')' | ']') => depth -= 1,
            _ => {}
        }
        if token.indent.is_none() || !matches!(token.kind, Kind::Name) {
            continue;
        }
        let defines = matches!(tokens.get(at + 1), Some(Token { kind: Kind::Defines { .. }, .. }));
        // A name at the margin after a complete rule is a rule that lacks its `=`.
        let complete = matches!(before, Kind::Name | Kind::Terminal(_) | Kind::Punct(')' | ']'));
        if defines || (complete && depth == 0 && token.indent <= tokens[0].indent) {
            return at;
        }
    }
    tokens.len()
}

/// Reads the tokens of one definition, of which there is at least one.
struct Parser<'a> {
    text: &'a str,
    limits: &'a Limits,
    tokens: &'a [Token],
    next: usize,
}

impl<'a> Parser<'a> {
    fn definition(&mut self) -> Result<Rule, Diagnostic> {
        let Some(Kind::Name) = self.peek() else { return Err(self.expected("the name of a rule")) };
        let span = self.bump();
        let name = Name { text: self.text_of(span).to_owned(), span };
        let Some(&Kind::Defines { extends }) = self.peek() else {
            let help = "a line that continues a rule is indented further than the rule's name";
            return Err(self.expected("`=` or `=/`").help(help));
        };
        self.bump();
        let alternatives = self.alternatives(0)?;
        if self.peek().is_some() {
            return Err(self.expected("an element, `/` or the end of the rule"));
        }
        Ok(Rule { extends, ..Rule::new(name, alternatives) })
    }

    fn alternatives(&mut self, depth: u32) -> Result<Vec<Term>, Diagnostic> {
        let mut alternatives = Vec::new();
        loop {
            let mut parts = vec![self.repetition(depth)?];
            while let Some(
                Kind::Name | Kind::Repeat { .. } | Kind::Terminal(_) | Kind::Punct('(' | '['),
            ) = self.peek()
            {
                parts.push(self.repetition(depth)?);
            }
            alternatives.push(Term::sequence(parts, self.last_span()));
            let Some(Kind::Punct('/')) = self.peek() else { return Ok(alternatives) };
            self.bump();
        }
    }

    fn repetition(&mut self, depth: u32) -> Result<Term, Diagnostic> {
        let Some(&Kind::Repeat { min, max }) = self.peek() else { return self.element(depth) };
        let span = self.bump();
        let (min, max) = check_repeat(min, max, span, self.limits)?;
        Ok(self.element(depth)?.repeat(min, max, span.to(self.last_span())))
    }

    fn element(&mut self, depth: u32) -> Result<Term, Diagnostic> {
        match self.peek() {
            Some(Kind::Name) => {
                let span = self.bump();
                Ok(Term { kind: TermKind::Name(self.text_of(span).to_owned()), span })
            }
            Some(Kind::Terminal(kind)) => Ok(Term { kind: kind.clone(), span: self.bump() }),
            Some(Kind::Punct('(')) => self.group(')', depth + 1),
            Some(Kind::Punct('[')) => {
                let open = self.tokens[self.next].span;
                Ok(self.group(']', depth + 1)?.repeat(0, Some(1), open.to(self.last_span())))
            }
            _ => Err(self.expected("a name, a string, a value, `(` or `[`")),
        }
    }

    fn group(&mut self, closer: char, depth: u32) -> Result<Term, Diagnostic> {
        let open = self.bump();
        check_nesting(depth, open, self.limits)?;
        let alternatives = self.alternatives(depth)?;
        match self.peek() {
            Some(&Kind::Punct(found)) if found == closer => {
                Ok(Term::choice(alternatives, open.to(self.bump())))
            }
            Some(_) => Err(self.expected(&format!("`{closer}`"))),
            None => Err(Diagnostic::error(open, "this bracket is never closed")),
        }
    }

    fn peek(&self) -> Option<&'a Kind> {
        self.tokens.get(self.next).map(|token| &token.kind)
    }

    fn bump(&mut self) -> Span {
        self.next += 1;
        self.last_span()
    }

    fn last_span(&self) -> Span {
        self.tokens[self.next - 1].span
    }

    fn text_of(&self, span: Span) -> &'a str {
        &self.text[span.start as usize..span.end as usize]
    }

    fn expected(&self, what: &str) -> Diagnostic {
        let Some(token) = self.tokens.get(self.next) else {
            return Diagnostic::error(self.last_span(), format!("expected {what} after this"));
        };
        let found: String = self.text_of(token.span).chars().take(40).collect();
        let error = Diagnostic::error(token.span, format!("expected {what}, found `{found}`"));
        match token.kind {
            Kind::Mistake(message) => Diagnostic::error(token.span, message),
            Kind::Punct('|') => error.help("ABNF separates alternatives with `/`"),
            Kind::Punct('\'') => error.help("ABNF puts strings in double quotes"),
            Kind::Defines { .. } => error.help("each rule starts on a line of its own"),
            _ => error,
        }
    }
}
