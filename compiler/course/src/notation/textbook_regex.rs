//! Regexes as courses write them: `(a + b)*·ab + ε`.

use glush_automata::regex::CharSet;
use glush_automata::support::{Limit, Limits};
use glush_notations::diagnostic::{Diagnostic, SourceId, Span};
use glush_notations::{Document, Reader, Term, TermKind, unicode};
use regex_syntax::hir::{Class, HirKind};

const UNIONS: &str = "+|∪";
const PRODUCTS: &str = "·⋅∙∘";
const STARS: &str = "*∗⋆";
const EPSILONS: &str = "εϵλ";
const NOTHINGS: &str = "∅";
const ALPHABETS: &str = "Σ∑";

/// Whether the character needs a backslash to be sure to stand for itself.
pub fn is_special(letter: char) -> bool {
    let signs = [UNIONS, PRODUCTS, STARS, EPSILONS, NOTHINGS, ALPHABETS, "()[\\⁺^"];
    letter.is_whitespace() || signs.iter().any(|signs| signs.contains(letter))
}

/// A document of one public item, `Pattern`. `Σ` is `alphabet`, or else the regex's own letters.
pub fn read(reader: &mut Reader, text: &str, alphabet: Option<&CharSet>) -> Document {
    reader.read_pattern(text, |source, limits| term(text, source, alphabet, limits))
}

fn term(
    text: &str,
    source: SourceId,
    alphabet: Option<&CharSet>,
    limits: &Limits,
) -> Result<Term, Diagnostic> {
    let parse = |alphabet: CharSet| {
        let letters = Vec::new();
        let mut parser = Parser { text, at: 0, source, limits, alphabet, letters, sigma: None };
        let term = parser.union(0)?;
        match parser.peek() {
            Some(_) => Err(Diagnostic::error(parser.here(), "this `)` closes nothing")),
            None => Ok((term, CharSet::from_ranges(parser.letters), parser.sigma)),
        }
    };
    match (parse(alphabet.cloned().unwrap_or_default())?, alphabet) {
        ((_, letters, Some(sigma)), None) if letters.is_empty() => {
            Err(Diagnostic::error(sigma, "nothing tells which letters `Σ` stands for")
                .help("list them, as in `--alphabet ab`"))
        }
        ((_, letters, Some(_)), None) => Ok(parse(letters)?.0),
        ((term, ..), _) => Ok(term),
    }
}

struct Parser<'a> {
    text: &'a str,
    at: usize,
    source: SourceId,
    limits: &'a Limits,
    alphabet: CharSet,
    /// The ranges of the letters that were read.
    letters: Vec<(u32, u32)>,
    /// Where the first `Σ` stands.
    sigma: Option<Span>,
}

impl Parser<'_> {
    /// The next character that is no white space.
    fn peek(&mut self) -> Option<char> {
        self.at = self.text.len() - self.text[self.at..].trim_start().len();
        self.text[self.at..].chars().next()
    }

    fn next(&mut self) -> Option<char> {
        self.text[self.at..].chars().next().inspect(|letter| self.at += letter.len_utf8())
    }

    fn take(&mut self, signs: &str) -> bool {
        self.peek().is_some_and(|sign| signs.contains(sign)) && self.next().is_some()
    }

    fn here(&mut self) -> Span {
        let width = self.peek().map_or(0, char::len_utf8);
        Span::new(self.source, self.at, self.at + width)
    }

    fn since(&self, start: usize) -> Span {
        Span::new(self.source, start, self.at)
    }

    fn union(&mut self, depth: u64) -> Result<Term, Diagnostic> {
        let mut parts = vec![self.product(depth)?];
        while self.take(UNIONS) {
            parts.push(self.product(depth)?);
        }
        Ok(Term::choice(parts, self.here()))
    }

    fn product(&mut self, depth: u64) -> Result<Term, Diagnostic> {
        let mut parts = vec![self.repeat(depth)?];
        while self.peek().is_some_and(|next| next != ')' && !UNIONS.contains(next)) {
            self.take(PRODUCTS);
            parts.push(self.repeat(depth)?);
        }
        Ok(Term::sequence(parts, self.here()))
    }

    fn repeat(&mut self, depth: u64) -> Result<Term, Diagnostic> {
        let body = self.atom(depth)?;
        let mut least: Option<u32> = None;
        while let Some(min) = self.repeat_sign() {
            least = Some(least.unwrap_or(1).min(min));
        }
        let Some(min) = least else { return Ok(body) };
        let span = self.since(body.span.start as usize);
        Ok(Term { kind: TermKind::Repeat { body: Box::new(body), min, max: None }, span })
    }

    /// Takes a star or a raised plus, also as TeX writes them, and gives its least count.
    fn repeat_sign(&mut self) -> Option<u32> {
        self.peek();
        let raised = [("⁺", 1), ("^+", 1), ("^{+}", 1), ("^*", 0), ("^{*}", 0)];
        match raised.into_iter().find(|(sign, _)| self.text[self.at..].starts_with(sign)) {
            Some((sign, least)) => {
                self.at += sign.len();
                Some(least)
            }
            None => self.take(STARS).then_some(0),
        }
    }

    fn atom(&mut self, depth: u64) -> Result<Term, Diagnostic> {
        let span = self.here();
        let start = self.at;
        let kind = match self.next() {
            Some('(') if depth >= self.limits.get(Limit::Nesting) => {
                return Err(Diagnostic::exceeded(
                    self.limits.exceeded(Limit::Nesting),
                    span,
                    "this regex",
                ));
            }
            Some('(') => {
                let inside = self.union(depth + 1)?;
                if !self.take(")") {
                    return Err(Diagnostic::error(span, "this `(` is never closed"));
                }
                inside.kind
            }
            Some('[') => self.class(start)?,
            Some('\\') => self.escape(start)?,
            Some(sign) if EPSILONS.contains(sign) => TermKind::Sequence(Vec::new()),
            Some(sign) if NOTHINGS.contains(sign) => TermKind::Choice(Vec::new()),
            Some(sign) if ALPHABETS.contains(sign) => {
                self.sigma.get_or_insert(span);
                TermKind::Set(self.alphabet.clone())
            }
            Some(letter) if letter == '^' || !is_special(letter) => self.letter(letter),
            found => {
                let found = found.map_or("the end".to_owned(), |sign| format!("`{sign}`"));
                let message = format!("expected a letter, `ε`, `∅`, `Σ` or `(`, found {found}");
                return Err(Diagnostic::error(span, message)
                    .help("with `--textbook`, `+` is union and the empty word is `ε`")
                    .help("a sign stands for itself behind a backslash, as in `\\+`"));
            }
        };
        Ok(Term { kind, span: self.since(start) })
    }

    fn letter(&mut self, letter: char) -> TermKind {
        self.letters.push((letter.into(), letter.into()));
        TermKind::Literal { text: letter.into(), ignore_case: false }
    }

    fn escape(&mut self, start: usize) -> Result<TermKind, Diagnostic> {
        let rest = &self.text[self.at..];
        match self.next() {
            Some(sign) if !sign.is_ascii_alphanumeric() => return Ok(self.letter(sign)),
            Some('x' | 'u' | 'p' | 'P') if rest[1..].starts_with('{') => {
                while self.next().is_some_and(|next| next != '}') {}
            }
            Some('x') => drop((self.next(), self.next())),
            _ => {}
        }
        self.set(start)
    }

    fn class(&mut self, start: usize) -> Result<TermKind, Diagnostic> {
        loop {
            match self.next() {
                Some(']') | None => return self.set(start),
                Some('\\') => drop(self.next()),
                Some(_) => {}
            }
        }
    }

    /// The letters of the class or escape since `start`, which is in the `regex` crate's syntax.
    fn set(&mut self, start: usize) -> Result<TermKind, Diagnostic> {
        let hir = regex_syntax::parse(&self.text[start..self.at]);
        let ranges: Vec<(u32, u32)> = match hir.as_ref().map(|hir| hir.kind()) {
            Ok(HirKind::Class(class @ Class::Unicode(_))) => {
                unicode::class_set(class).ranges().to_vec()
            }
            Ok(HirKind::Literal(literal)) => String::from_utf8_lossy(&literal.0)
                .chars()
                .map(|letter| (letter.into(), letter.into()))
                .collect(),
            _ => {
                let error = Diagnostic::error(self.since(start), "this is no letter or class");
                return Err(error.help("write `\\n`, `\\x7F` or `[a-z]`, or else `\\[` or `\\\\`"));
            }
        };
        self.letters.extend(&ranges);
        Ok(TermKind::Set(CharSet::from_ranges(ranges)))
    }
}
