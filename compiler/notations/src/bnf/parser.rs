//! Reads each definition by recursive descent.
//!
//! From tightest: repeats, `-`, sequence, `|`. The W3C's specifications and ISO 14977 agree on that.

use glush_automata::regex::CharSet;
use glush_automata::support::Limits;

use super::style::Dialect;
use super::token::{Token, TokenKind, split};
use crate::common::limits::{MAX_MISTAKES, check_nesting, check_repeat};
use crate::diagnostic::{Diagnostic, Span};
use crate::{Name, Rule, Term, TermKind};

#[allow(clippy::large_enum_variant, reason = "nearly all are rules")]
pub(super) enum Statement {
    Rule(Rule),
    /// The rules after it describe tokens.
    Terminals,
    /// What is skipped between tokens.
    Pass(Term),
}

/// The definitions that have no mistake. The others add to `found`.
pub(super) fn definitions(
    tokens: &[Token],
    text: &str,
    dialect: Dialect,
    limits: &Limits,
    found: &mut Vec<Diagnostic>,
) -> Vec<Statement> {
    let mut definitions = Vec::new();
    for tokens in split(tokens) {
        let mut parser = Parser { text, dialect, limits, tokens, next: 0 };
        found.extend(parser.definition(&mut definitions).err());
        if found.len() > MAX_MISTAKES {
            break;
        }
    }
    definitions
}

/// Reads the tokens of one definition, of which there is at least one.
struct Parser<'a> {
    text: &'a str,
    dialect: Dialect,
    limits: &'a Limits,
    tokens: &'a [Token],
    next: usize,
}

type Parsed<T> = Result<T, Diagnostic>;

impl<'a> Parser<'a> {
    fn definition(&mut self, definitions: &mut Vec<Statement>) -> Parsed<()> {
        let span = self.tokens[0].span;
        match (&self.tokens[0].kind, self.tokens.get(1).map(|it| &it.kind)) {
            (TokenKind::Terminals, _) => {
                self.next = 1;
                definitions.push(Statement::Terminals);
            }
            (TokenKind::Pass, second) => {
                self.next = 1 + usize::from(second == Some(&TokenKind::Defines));
                definitions.push(Statement::Pass(Term::choice(self.alternatives(0)?, span)));
            }
            (TokenKind::Name(name), Some(TokenKind::Defines)) => {
                self.next = 2;
                let terms = match self.comment_alone() {
                    Some(prose) => vec![prose],
                    None => self.alternatives(0)?,
                };
                definitions
                    .push(Statement::Rule(Rule::new(Name { text: name.clone(), span }, terms)));
                if self.eat(&TokenKind::IsSkipped) {
                    definitions
                        .push(Statement::Pass(Term { kind: TermKind::Name(name.clone()), span }));
                }
                if self.sign(";.").is_some() && self.peek().is_some() {
                    return Err(self.expected_rule());
                }
            }
            _ => return Err(self.expected_rule()),
        }
        match self.peek() {
            Some(_) => Err(self.expected("a symbol, `|` or the end of the rule")),
            None => Ok(()),
        }
    }

    /// A right side that is only a comment describes the rule in words, unless it says "empty".
    fn comment_alone(&self) -> Option<Term> {
        self.tokens[2..].iter().all(|it| it.is(";.")).then_some(())?;
        let span = self.tokens[1].span;
        let after = self.text[span.end as usize..].trim_start_matches([' ', '\t']);
        let inner = |open, close| Some(after.strip_prefix(open)?.split_once(close)?.0.trim());
        let words = inner("/*", "*/").or_else(|| inner("(*", "*)"))?;
        let means_empty =
            ["", "empty", "nothing", "epsilon", "ε"].contains(&&*words.to_lowercase());
        (!means_empty).then(|| Term { kind: TermKind::Prose(words.to_owned()), span })
    }

    fn alternatives(&mut self, depth: u32) -> Parsed<Vec<Term>> {
        let mut alternatives = vec![self.sequence(depth)?];
        while self.sign("|").is_some() {
            // `"a" | … | "z"`
            if self.eat(&TokenKind::Ellipsis) {
                self.sign("|");
                let first = alternatives.swap_remove(alternatives.len() - 1);
                alternatives.push(self.range(&first, depth)?);
            } else {
                alternatives.push(self.sequence(depth)?);
            }
        }
        Ok(alternatives)
    }

    fn sequence(&mut self, depth: u32) -> Parsed<Term> {
        let mut parts = Vec::new();
        loop {
            // In ISO 14977 any part may be empty.
            while self.dialect == Dialect::Iso && self.sign(",").is_some() {}
            if !self.at_term() {
                return Ok(Term::sequence(parts, self.last_span()));
            }
            parts.push(self.difference(depth)?);
            if self.dialect != Dialect::Iso && self.sign(",").is_some() && !self.at_term() {
                return Err(self.expected("a symbol"));
            }
        }
    }

    fn difference(&mut self, mut depth: u32) -> Parsed<Term> {
        let mut term = self.repetition(depth)?;
        while self.sign("-").is_some() {
            depth += 1;
            check_nesting(depth, self.last_span(), self.limits)?;
            let taken = self.repetition(depth)?;
            let span = term.span.to(self.last_span());
            term = Term { kind: TermKind::Minus(Box::new(term), Box::new(taken)), span };
        }
        Ok(term)
    }

    fn repetition(&mut self, mut depth: u32) -> Parsed<Term> {
        if let Some(&Token { kind: TokenKind::Times(count), span, .. }) = self.peek() {
            self.next += 1;
            let (min, max) = check_repeat(count, Some(count), span, self.limits)?;
            return Ok(self.primary(depth)?.repeat(min, max, span.to(self.last_span())));
        }
        let mut term = self.primary(depth)?;
        let is_group = self.tokens[self.next - 1].is(")]}");
        if self.eat(&TokenKind::Ellipsis) {
            // SQL's `<a>...` is one or more.
            let is_open = self.tokens[self.next - 1].written(self.text) == "..."
                && !self
                    .peek()
                    .is_some_and(|it| matches!(it.kind, TokenKind::Text(_) | TokenKind::Set(_)));
            let span = term.span.to(self.last_span());
            term = if letter(&term).is_some() && !is_group && !is_open {
                self.range(&term, depth)?
            } else {
                term.repeat(1, None, span)
            };
        }
        while let Some((min, max)) = self.suffix()? {
            depth += 1;
            check_nesting(depth, self.last_span(), self.limits)?;
            let span = term.span.to(self.last_span());
            term = term.repeat(min, max, span);
        }
        Ok(term)
    }

    /// Takes a `?`, `*`, `+` or count, and gives its bounds.
    fn suffix(&mut self) -> Parsed<Option<(u32, Option<u32>)>> {
        if let Some(&Token { kind: TokenKind::Count(min, max), span, .. }) = self.peek() {
            self.next += 1;
            return check_repeat(min, max, span, self.limits).map(Some);
        }
        Ok(self.sign("?*+").map(|sign| (u32::from(sign == '+'), (sign == '?').then_some(1))))
    }

    /// The letters from `first` to the next term, after an ellipsis.
    fn range(&mut self, first: &Term, depth: u32) -> Parsed<Term> {
        let last = self.primary(depth)?;
        let span = first.span.to(last.span);
        let ends = letter(first).zip(letter(&last)).filter(|(first, last)| first <= last);
        let message = "an ellipsis must stand between two single characters, the lower first";
        let (first, last) = ends.ok_or_else(|| Diagnostic::error(span, message))?;
        Ok(Term { kind: TermKind::Set(CharSet::range(first, last)), span })
    }

    fn primary(&mut self, depth: u32) -> Parsed<Term> {
        let kind = match self.peek().map(|token| &token.kind) {
            Some(TokenKind::Name(name)) => TermKind::Name(name.clone()),
            Some(TokenKind::Text(text)) => {
                TermKind::Literal { text: text.clone(), ignore_case: false }
            }
            Some(TokenKind::Set(set)) => TermKind::Set(set.clone()),
            Some(TokenKind::Prose(words)) => TermKind::Prose(words.clone()),
            Some(TokenKind::Regex { pattern, offset }) => {
                let offset =
                    self.tokens[self.next].span.start.saturating_add_signed((*offset).into());
                TermKind::Regex { pattern: pattern.clone(), offset }
            }
            Some(TokenKind::Empty) => TermKind::Sequence(Vec::new()),
            Some(TokenKind::Sign('(')) => return self.group(")", depth + 1),
            Some(TokenKind::Sign(open @ ('[' | '{'))) => {
                let start = self.tokens[self.next].span;
                let body = self.group(if *open == '[' { "]" } else { "}" }, depth + 1)?;
                // In `{a}+` the braces only group.
                let repeats = |next: &Token| {
                    next.is("?*+")
                        || matches!(next.kind, TokenKind::Ellipsis | TokenKind::Count(..))
                };
                if *open == '{' && self.peek().is_some_and(repeats) {
                    return Ok(body);
                }
                return Ok(body.repeat(0, (*open == '[').then_some(1), start.to(self.last_span())));
            }
            // ISO's empty sequence, as in `{a}-`, which takes away the empty word.
            _ if self.dialect == Dialect::Iso && self.peek().is_none_or(|it| it.is(",|;.)]}")) => {
                return Ok(Term::sequence(Vec::new(), self.last_span()));
            }
            _ => return Err(self.expected("a symbol")),
        };
        self.next += 1;
        Ok(Term { kind, span: self.last_span() })
    }

    fn group(&mut self, closer: &str, depth: u32) -> Parsed<Term> {
        self.next += 1;
        let open = self.last_span();
        check_nesting(depth, open, self.limits)?;
        let alternatives = self.alternatives(depth)?;
        if self.sign(closer).is_some() {
            return Ok(Term::choice(alternatives, open.to(self.last_span())));
        }
        Err(match self.peek() {
            Some(token) if !token.is(";.") => self.expected(&format!("`{closer}`")),
            _ => Diagnostic::error(open, "this bracket is never closed"),
        })
    }

    fn peek(&self) -> Option<&'a Token> {
        self.tokens.get(self.next)
    }

    fn at_term(&self) -> bool {
        self.peek().is_some_and(Token::starts_term)
    }

    fn eat(&mut self, kind: &TokenKind) -> bool {
        let is_next = self.peek().is_some_and(|token| token.kind == *kind);
        self.next += usize::from(is_next);
        is_next
    }

    /// Takes the next token if it is one of `signs`.
    fn sign(&mut self, signs: &str) -> Option<char> {
        signs.chars().find(|&sign| self.eat(&TokenKind::Sign(sign)))
    }

    fn last_span(&self) -> Span {
        self.tokens[self.next - 1].span
    }

    fn expected_rule(&self) -> Diagnostic {
        self.expected("a rule").help(match self.dialect {
            Dialect::Bnf => "a rule of BNF is `<a> ::= \"x\" <b>`",
            Dialect::W3c => "a rule of W3C EBNF is `a ::= \"x\" b*`",
            Dialect::Iso => "a rule of ISO EBNF is `a = \"x\", {b};`",
        })
    }

    fn expected(&self, what: &str) -> Diagnostic {
        let Some(token) = self.peek() else {
            return Diagnostic::error(self.last_span(), format!("expected {what} after this"));
        };
        let found: String = token.written(self.text).chars().take(40).collect();
        let error = Diagnostic::error(token.span, format!("expected {what}, found `{found}`"));
        match token.kind {
            TokenKind::Error(message) => Diagnostic::error(token.span, message),
            TokenKind::Sign('/' | '&' | '!') => error
                .help("ordered choice and lookahead belong to PEG; alternatives are joined by `|`"),
            TokenKind::Sign(_) if self.next > 0 => error.help("as a terminal it goes in quotes"),
            _ => error,
        }
    }
}

/// The character that `term` is, if it is just one.
fn letter(term: &Term) -> Option<u32> {
    match &term.kind {
        TermKind::Literal { text, .. } => text.parse::<char>().ok().map(u32::from),
        TermKind::Set(set) if set.len() == 1 => set.first(),
        _ => None,
    }
}
