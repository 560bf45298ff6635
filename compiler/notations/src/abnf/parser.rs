//! Splits ABNF's tokens into definitions, and reads each by recursive descent.
//!
//! A definition starts at a line that begins `name =`, however far it is indented: RFCs indent
//! their grammars, and not always evenly.

use glush_automata::support::Limits;

use super::lexer::{Token, TokenKind, lex};
use super::typography::plain;
use super::{lists, pages};
use crate::common::limits::{MAX_MISTAKES, check_nesting, check_repeat};
use crate::diagnostic::{Diagnostic, SourceId, Span};
use crate::model::MergeRole;
use crate::{Name, Rule, Term, TermKind};

/// A rule for each `=` and `=/` that has no mistake. The others add to `mistakes`, and if there
/// are none, any warnings do.
pub(super) fn definitions(
    text: &str,
    source: SourceId,
    limits: &Limits,
    mistakes: &mut Vec<Diagnostic>,
) -> Vec<Rule> {
    let reported = mistakes.len();
    let text = &pages::blank_out(text);
    let tokens = lex(text, source);
    let mut rest = tokens.as_slice();
    let mut rules = Vec::new();
    while !rest.is_empty() && mistakes.len() < reported + MAX_MISTAKES {
        let (tokens, after) = rest.split_at(definition_length(rest));
        rest = after;
        match (Parser { text, limits, tokens, next: 0, lists: 0 }).definition() {
            Ok(rule) => rules.push(rule),
            Err(mistake) => mistakes.push(mistake),
        }
    }
    if mistakes.len() == reported {
        mistakes.extend(warnings(text, &tokens));
    }
    rules
}

/// A warning for the first use of each non-standard form that could change the language.
fn warnings(text: &str, tokens: &[Token]) -> impl Iterator<Item = Diagnostic> {
    let bar = tokens.iter().find(|token| matches!(token.kind, TokenKind::Punct('|'))).map(|bar| {
        Diagnostic::warning(bar.span, "`|` is read as ABNF's `/`").help(
            "strings match in either case, and no white space is implied between elements, as it is in RFC 2616",
        )
    });
    let strings =
        tokens.iter().filter(|it| matches!(it.kind, TokenKind::Terminal(TermKind::Literal { .. })));
    let typographic = strings.map(|string| string.span).find_map(|span| {
        let sign =
            text[span.start as usize..span.end as usize].chars().find(|&it| plain(it) != it)?;
        let (value, typed) = (u32::from(sign), plain(sign));
        let message = format!(
            "U+{value:04X} in this string is read as `{typed}`, as ABNF's strings are ASCII"
        );
        Some(Diagnostic::warning(span, message).help(format!("write `%x{value:X}` to match it")))
    });
    bar.into_iter().chain(typographic)
}

fn definition_length(tokens: &[Token]) -> usize {
    let mut depth = 0_isize;
    for at in 1..tokens.len() {
        let (before, token) = (&tokens[at - 1].kind, &tokens[at]);
        match before {
            TokenKind::Punct('(' | '[') => depth += 1,
            TokenKind::Punct(')' | ']') => depth -= 1,
            _ => {}
        }
        if token.indent.is_none() || !matches!(token.kind, TokenKind::Name) {
            continue;
        }
        let defines = match tokens.get(at + 1) {
            // A leading `=/` continues the rule, unless it follows a name at the margin.
            Some(Token { kind: TokenKind::Defines { extends: true }, indent: Some(_), .. }) => {
                token.indent <= tokens[0].indent
            }
            next => matches!(next, Some(Token { kind: TokenKind::Defines { .. }, .. })),
        };
        // A name at the margin after a complete rule is a rule that lacks its `=`.
        if defines || (before.ends_element() && depth == 0 && token.indent <= tokens[0].indent) {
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
    /// How many `#` lists are open.
    lists: u32,
}

impl<'a> Parser<'a> {
    fn definition(&mut self) -> Result<Rule, Diagnostic> {
        let Some(TokenKind::Name) = self.peek() else {
            return Err(self.expected("the name of a rule"));
        };
        let span = self.bump();
        let name = Name { text: self.name_at(span), span };
        let Some(&TokenKind::Defines { extends }) = self.peek() else {
            let help = match self.peek() {
                Some(TokenKind::Punct(':')) => "ABNF defines a rule with `=` alone",
                _ => "a line that continues a rule is indented further than the rule's name",
            };
            return Err(self.expected("`=` or `=/`").help(help));
        };
        self.bump();
        let alternatives = match self.comment_alone() {
            Some(prose) => vec![prose],
            None => self.alternatives(0)?,
        };
        if self.peek().is_some() {
            return Err(self.expected("an element, `/` or the end of the rule"));
        }
        let role = if extends { MergeRole::Extension } else { MergeRole::Definition };
        Ok(Rule { role, ..Rule::new(name, alternatives) })
    }

    /// `name = ; defined elsewhere` says in a comment what others say in prose.
    fn comment_alone(&self) -> Option<Term> {
        let span = self.last_span();
        let rest = self.peek().is_none().then(|| &self.text[span.end as usize..])?;
        let words = rest.trim_start().strip_prefix(';')?.lines().next()?.trim();
        (!words.is_empty()).then(|| Term { kind: TermKind::Prose(words.to_owned()), span })
    }

    fn alternatives(&mut self, depth: u32) -> Result<Vec<Term>, Diagnostic> {
        let mut alternatives = Vec::new();
        loop {
            let mut parts = vec![self.repetition(depth)?];
            while let Some(
                TokenKind::Name
                | TokenKind::Repeat { .. }
                | TokenKind::Terminal(_)
                | TokenKind::Punct('(' | '['),
            ) = self.peek()
            {
                parts.push(self.repetition(depth)?);
            }
            alternatives.push(Term::sequence(parts, self.last_span()));
            match self.tokens.get(self.next) {
                Some(Token { kind: TokenKind::Punct('/' | '|'), .. }) => {}
                Some(Token {
                    kind: TokenKind::Defines { extends: true }, indent: Some(_), ..
                }) if depth == 0 => {}
                _ => return Ok(alternatives),
            }
            self.bump();
        }
    }

    fn repetition(&mut self, depth: u32) -> Result<Term, Diagnostic> {
        let Some(&TokenKind::Repeat { min, max, is_list }) = self.peek() else {
            return self.element(depth);
        };
        let before = self.last_span();
        let span = self.bump();
        if self.is_postfix(before, span) {
            let error = Diagnostic::error(span, "this `*` stands after its element");
            return Err(
                error.help("ABNF puts a repeat first: `*x` for any number, `1*x` for one or more")
            );
        }
        let (min, max) = check_repeat(min, max, span, self.limits)?;
        if !is_list {
            return Ok(self.element(depth)?.repeat(min, max, span.to(self.last_span())));
        }
        self.lists += 1;
        lists::check_nesting(self.lists, span)?;
        let element = self.element(depth)?;
        self.lists -= 1;
        Ok(lists::list(element, min, max, span.to(self.last_span())))
    }

    /// Whether the repeat is the `*` of `a* b`, which would otherwise repeat `b`.
    fn is_postfix(&self, before: Span, repeat: Span) -> bool {
        let is_apart = self.tokens.get(self.next).is_none_or(|next| next.span.start > repeat.end);
        self.tokens[self.next - 2].kind.ends_element()
            && before.end == repeat.start
            && self.text_of(repeat) == "*"
            && is_apart
    }

    fn element(&mut self, depth: u32) -> Result<Term, Diagnostic> {
        match self.peek() {
            Some(TokenKind::Name) => {
                let span = self.bump();
                Ok(Term { kind: TermKind::Name(self.name_at(span)), span })
            }
            Some(TokenKind::Terminal(kind)) => Ok(Term { kind: kind.clone(), span: self.bump() }),
            Some(TokenKind::Punct('(')) => self.group(')', depth + 1),
            Some(TokenKind::Punct('[')) => {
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
            Some(&TokenKind::Punct(found)) if found == closer => {
                Ok(Term::choice(alternatives, open.to(self.bump())))
            }
            Some(_) => Err(self.expected(&format!("`{closer}`"))),
            None => Err(Diagnostic::error(open, "this bracket is never closed")),
        }
    }

    fn peek(&self) -> Option<&'a TokenKind> {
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

    fn name_at(&self, span: Span) -> String {
        self.text_of(span).chars().map(plain).collect()
    }

    fn expected(&self, what: &str) -> Diagnostic {
        let Some(token) = self.tokens.get(self.next) else {
            return Diagnostic::error(self.last_span(), format!("expected {what} after this"));
        };
        let found: String = self.text_of(token.span).chars().take(40).collect();
        let error = Diagnostic::error(token.span, format!("expected {what}, found `{found}`"));
        match token.kind {
            TokenKind::Error(message) => Diagnostic::error(token.span, message),
            TokenKind::Punct('+') => error.help("ABNF writes one or more as `1*x`"),
            TokenKind::Punct('?') => error.help("ABNF writes an optional part as `[x]`"),
            TokenKind::Punct('{') => {
                error.help("ABNF writes a repeat as `*x`, or with counts as `2*5x`")
            }
            TokenKind::Punct('.') => error.help("ABNF writes a range as `%x61-7A`"),
            TokenKind::Punct('\'') => error.help("ABNF puts strings in double quotes"),
            TokenKind::Defines { .. } => error.help("each rule starts on a line of its own"),
            _ => error,
        }
    }
}
