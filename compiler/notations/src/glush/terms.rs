//! The right side of a definition. From tightest: repeats, `!`, sequence, `&` and `-`, `|`.

use glush_automata::regex::CharSet;
use glush_automata::support::Limits;
use proc_macro2::Delimiter;
use syn::Lit;

use super::Parsed;
use super::bindings::binding;
use super::cursor::Cursor;
use super::regex_like::is_plainly_a_regex;
use crate::common::limits::{check_nesting, check_repeat};
use crate::diagnostic::{Diagnostic, Span};
use crate::glush::token::TokenKind;
use crate::options::Options;
use crate::{Term, TermKind, Valuation};

/// What the terms of one item may be.
#[derive(Clone, Copy)]
pub(super) struct TermParser<'a> {
    pub limits: &'a Limits,
    /// Whether octets past ASCII have a meaning.
    pub octets: bool,
    /// Whether a name may have arguments.
    pub in_grammar: bool,
    /// Whether it is an argument, which a `>` ends.
    pub in_argument: bool,
    /// Whether there may be bindings.
    pub in_rule: bool,
    /// Whether a comma ends the term.
    pub in_list: bool,
    /// Whether a comparison ends the term.
    pub in_assertion: bool,
    /// The index at which the pattern of a token ends.
    pub end: usize,
}

/// How many groups and stacked repeats there are around a term, and at most within it.
#[derive(Default)]
struct Nesting {
    around: u32,
    within: u32,
}

impl<'a> TermParser<'a> {
    /// The terms of an item with these options, outside rules and lists.
    pub fn new(options: &'a Options) -> Self {
        let (limits, octets) = (&options.limits, options.bytes);
        Self {
            limits,
            octets,
            in_grammar: false,
            in_argument: false,
            in_rule: false,
            in_list: false,
            in_assertion: false,
            end: usize::MAX,
        }
    }

    /// Reads `alternatives` as one term, up to a `,` or the end.
    pub fn until_comma(self, cursor: &mut Cursor) -> Parsed<Term> {
        let place = cursor.span();
        Ok(Term::choice(Self { in_list: true, ..self }.right_side(cursor, &mut no_ending)?, place))
    }

    /// Reads `alternatives` as one term, no further than the index `end`.
    pub fn until(self, end: usize, cursor: &mut Cursor) -> Parsed<Term> {
        let place = cursor.span();
        Ok(Term::choice(Self { end, ..self }.right_side(cursor, &mut no_ending)?, place))
    }

    /// Reads `alternatives ;` as one term.
    pub fn pattern(self, cursor: &mut Cursor, place: Span) -> Parsed<Term> {
        let alternatives = self.right_side(cursor, &mut no_ending)?;
        cursor.end_definition()?;
        Ok(Term::choice(alternatives, place))
    }

    /// Reads the outermost alternatives. `ending` reads what may follow each.
    pub fn right_side(
        self,
        cursor: &mut Cursor,
        ending: &mut dyn FnMut(&mut Cursor) -> Parsed<()>,
    ) -> Parsed<Vec<Term>> {
        let first = *cursor;
        let mut alternatives = Vec::new();
        while alternatives.is_empty() || cursor.eat("|") {
            alternatives.push(self.combination(cursor, &mut Nesting::default())?);
            ending(cursor)?;
        }
        if cursor.index == first.index + 1
            && let TermKind::Literal { text, .. } = &alternatives[0].kind
            && is_plainly_a_regex(text)
        {
            let hashes = if text.contains('"') { "#" } else { "" };
            let message = "this string is matched letter for letter, but it looks like a regex";
            return Err(Diagnostic::error(first.span(), message)
                .help(format!("for a regex, write `r{hashes}\"{text}\"{hashes}`"))
                .help(format!("for this very text, write `({})`", first.text())));
        }
        Ok(alternatives)
    }

    fn alternatives(self, cursor: &mut Cursor, nesting: &mut Nesting) -> Parsed<Vec<Term>> {
        let mut alternatives = vec![self.combination(cursor, nesting)?];
        while cursor.eat("|") {
            alternatives.push(self.combination(cursor, nesting)?);
        }
        if self.in_rule && cursor.at_alternative_name() {
            let message = "only a whole alternative of a rule can have a name";
            return Err(Diagnostic::error(cursor.span(), message).help("make the group a rule"));
        }
        if cursor.at("%") || cursor.at_arrow("=") {
            let message = "an action or `%prec` cannot stand inside a group";
            return Err(Diagnostic::error(cursor.span(), message).help("make the group a rule"));
        }
        Ok(alternatives)
    }

    /// Reads sequences with `&` and `-` between them, which group to the left.
    fn combination(self, cursor: &mut Cursor, outer: &mut Nesting) -> Parsed<Term> {
        let start = *cursor;
        let mut nesting = Nesting { around: outer.around, within: 0 };
        let mut term = self.sequence(cursor, &mut nesting)?;
        while (cursor.at("&") || cursor.at("-")) && cursor.index != self.end {
            let join = if cursor.at("&") { TermKind::And } else { TermKind::Minus };
            if cursor.index == start.index {
                return Err(not_a_term(start));
            }
            cursor.bump();
            let first = *cursor;
            let right = self.sequence(cursor, &mut nesting)?;
            if cursor.index == first.index {
                return Err(not_a_term(first));
            }
            nesting.within += 1;
            check_nesting(nesting.around + nesting.within, start.span(), self.limits)?;
            term = Term { kind: join(Box::new(term), Box::new(right)), span: cursor.since(start) };
        }
        outer.within = outer.within.max(nesting.within);
        Ok(term)
    }

    fn sequence(self, cursor: &mut Cursor, nesting: &mut Nesting) -> Parsed<Term> {
        let mut parts = Vec::new();
        while !(cursor.at_end()
            || matches!(cursor.text(), "|" | "&" | "-" | ";" | "%")
            || (self.in_argument && cursor.at(">"))
            || (self.in_list && cursor.at(","))
            || (self.in_assertion && matches!(cursor.text(), "<" | "=" | ">"))
            || cursor.at_arrow("=")
            || (self.in_rule && cursor.at_alternative_name())
            || cursor.index == self.end
            || (cursor.at_definition() && cursor.next().index != self.end))
        {
            parts.push(self.adjacent(cursor, nesting)?);
        }
        Ok(Term::sequence(parts, cursor.span()))
    }

    fn adjacent(self, cursor: &mut Cursor, outer: &mut Nesting) -> Parsed<Term> {
        let start = *cursor;
        if !cursor.eat("~") {
            return self.bound(cursor, outer);
        }
        let mut nesting = Nesting { around: outer.around + 1, within: 0 };
        let body = self.bound(cursor, &mut nesting)?;
        outer.within = outer.within.max(nesting.within + 1);
        Ok(Term { kind: TermKind::Adjacent(Box::new(body)), span: cursor.since(start) })
    }

    fn bound(self, cursor: &mut Cursor, nesting: &mut Nesting) -> Parsed<Term> {
        let start = *cursor;
        let Some(binding) = binding(cursor)? else { return self.negated(cursor, nesting) };
        if !self.in_rule {
            return Err(outside_a_rule(start));
        }
        if self.in_argument {
            return Err(Diagnostic::error(start.span(), "an argument cannot hold a binding").help(
                "bind the whole, as in `x:list<a>`, or give the argument a rule of its own",
            ));
        }
        let first = *cursor;
        let body = keep_brackets(self.negated(cursor, nesting)?, first, *cursor);
        let kind = TermKind::Bound { binding: Box::new(binding), body: Box::new(body) };
        Ok(Term { kind, span: cursor.since(start) })
    }

    fn negated(self, cursor: &mut Cursor, outer: &mut Nesting) -> Parsed<Term> {
        let start = *cursor;
        if !(cursor.eat("!") || cursor.eat("@")) {
            return self.repeated(cursor, outer);
        }
        if start.at("@") && !self.in_rule {
            return Err(Diagnostic::error(start.span(), "only a rule can take a span with `@`")
                .help("a token or a regular item is just its text"));
        }
        let mut nesting = Nesting { around: outer.around + 1, within: 0 };
        check_nesting(nesting.around, start.span(), self.limits)?;
        let body = Box::new(self.negated(cursor, &mut nesting)?);
        outer.within = outer.within.max(nesting.within + 1);
        let kind = match start.at("@") {
            true => TermKind::Valued { value: Valuation::Span, body },
            false => TermKind::Not(body),
        };
        Ok(Term { kind, span: cursor.since(start) })
    }

    /// Reads the `<a, b>` after the name of a `rule`.
    fn call(self, rule: Term, cursor: &mut Cursor, nesting: &mut Nesting) -> Parsed<TermKind> {
        if !self.in_grammar {
            return Err(Diagnostic::error(
                cursor.span(),
                "only a rule of a grammar takes arguments",
            )
            .help("it can be given them in its own `grammar Name { … }`"));
        }
        // The brackets and the argument in them are a level each.
        nesting.around += 1;
        check_nesting(nesting.around, rule.span, self.limits)?;
        let (inside, mut parts) = (Self { in_argument: true, in_list: true, ..self }, vec![rule]);
        cursor.bump();
        while parts.len() == 1 || !cursor.eat(">") {
            let first = *cursor;
            let argument = Term::choice(inside.alternatives(cursor, nesting)?, first.span());
            if cursor.index == first.index {
                return Err(cursor.expected("an argument"));
            }
            parts.push(keep_brackets(argument, first, *cursor));
            if !(cursor.eat(",") || cursor.at(">")) {
                return Err(cursor.expected("`,` or `>`"));
            }
        }
        nesting.within += 2;
        Ok(TermKind::Call(parts))
    }

    fn repeated(self, cursor: &mut Cursor, outer: &mut Nesting) -> Parsed<Term> {
        let start = *cursor;
        let mut nesting = Nesting { around: outer.around + 1, within: 0 };
        let mut term = match cursor.group(Delimiter::Parenthesis) {
            Some(mut inside) => {
                check_nesting(nesting.around, start.span(), self.limits)?;
                let alternatives =
                    Self { in_list: false, ..self }.alternatives(&mut inside, &mut nesting)?;
                if !inside.at_end() {
                    return Err(inside.expected("`)`"));
                }
                nesting.within += 1;
                Term::choice(alternatives, cursor.since(start))
            }
            None => Term { kind: self.atom(cursor)?, span: cursor.since(start) },
        };
        if start.at_name() && cursor.at("<") && !self.in_assertion {
            term = Term { kind: self.call(term, cursor, &mut nesting)?, span: cursor.since(start) };
        }
        let mut stacked = false;
        while let Some((min, max)) = self.repeat(cursor)? {
            nesting.within += u32::from(std::mem::replace(&mut stacked, true));
            check_nesting(outer.around + nesting.within, start.span(), self.limits)?;
            term = term.repeat(min, max, cursor.since(start));
        }
        outer.within = outer.within.max(nesting.within);
        Ok(term)
    }

    /// The bounds of the postfix operator here, if there is one.
    fn repeat(self, cursor: &mut Cursor) -> Parsed<Option<(u32, Option<u32>)>> {
        for (operator, min, max) in [("*", 0, None), ("+", 1, None), ("?", 0, Some(1))] {
            if cursor.eat(operator) {
                return Ok(Some((min, max)));
            }
        }
        let start = *cursor;
        let Some(mut inside) = cursor.group(Delimiter::Brace) else { return Ok(None) };
        let open_below = inside.at(",");
        let min = if open_below { 0 } else { inside.number()? };
        let max = match inside.eat(",") {
            false => Some(min),
            true if inside.at_end() && !open_below => None,
            true => Some(inside.number()?),
        };
        if !inside.at_end() {
            return Err(inside.expected("`}`"));
        }
        check_repeat(min, max, cursor.since(start), self.limits).map(Some)
    }

    pub fn atom(self, cursor: &mut Cursor) -> Parsed<TermKind> {
        let start = *cursor;
        if let Some(regex) = cursor.tokens.word_lists.get(&cursor.index) {
            *cursor = cursor.next().next();
            return Ok(TermKind::Regex { pattern: regex.clone()?, offset: start.span().start });
        }
        if cursor.kind() == TokenKind::Ident {
            return Ok(TermKind::Name(cursor.name("a name")?.text));
        }
        let Some(literal) = cursor.tokens.literal(cursor.index) else {
            return Err(not_a_term(start));
        };
        cursor.bump();
        if cursor.at(".") {
            return self.range(start, cursor);
        }
        let text = |text: String| TermKind::Literal { text, ignore_case: false };
        let octets = match literal {
            Lit::Str(string) if start.text().starts_with('r') => {
                let opener = start.text().find('"').map_or(0, |quote| quote as u32 + 1);
                let offset = start.span().start + opener;
                return Ok(TermKind::Regex { pattern: string.value(), offset });
            }
            Lit::Str(string) => return Ok(text(string.value())),
            Lit::Char(character) => return Ok(text(character.value().into())),
            Lit::ByteStr(_) if start.text().starts_with("br") => {
                return Err(Diagnostic::error(
                    start.span(),
                    "`br\"…\"` is no part of the notation",
                )
                .help("write octets as `b\"…\"`, and a regex as `r\"…\"`"));
            }
            Lit::ByteStr(string) => string.value(),
            Lit::Byte(byte) => vec![byte.value()],
            _ => return Err(not_a_term(start)),
        };
        self.check_octets(&octets, start)?;
        Ok(TermKind::Values(octets.into_iter().map(u32::from).collect()))
    }

    /// Reads the `..= last` of a range.
    fn range(self, first: Cursor, cursor: &mut Cursor) -> Parsed<TermKind> {
        if !(cursor.eat(".") && cursor.eat(".") && cursor.eat("=")) {
            let message = "a range includes its end, and is written `'a'..='z'`";
            return Err(Diagnostic::error(cursor.since(first), message));
        }
        let last = *cursor;
        if last.kind() == TokenKind::Literal {
            cursor.bump();
        }
        let error = |message: &str| Diagnostic::error(cursor.since(first), message);
        let (low, high) = match [first, last].map(|end| end.tokens.literal(end.index)) {
            [Some(Lit::Char(low)), Some(Lit::Char(high))] => {
                (u32::from(low.value()), u32::from(high.value()))
            }
            [Some(Lit::Byte(low)), Some(Lit::Byte(high))] => {
                self.check_octets(&[high.value()], last)?;
                (u32::from(low.value()), u32::from(high.value()))
            }
            _ => {
                return Err(error("a range runs between two characters or two octets")
                    .help("write `'a'..='z'` or `b'a'..=b'z'`"));
            }
        };
        if low > high {
            return Err(error("this range is empty").help("write the smaller end first"));
        }
        Ok(TermKind::Set(CharSet::range(low, high)))
    }

    fn check_octets(self, octets: &[u8], literal: Cursor) -> Parsed<()> {
        if self.octets || octets.is_ascii() {
            return Ok(());
        }
        Err(Diagnostic::error(literal.span(), "an octet past ASCII is not a character")
            .help("put `#[glush(bytes)]` before the item to make its terminals octets"))
    }
}

/// The `term` between two places, as a value: `(a+)` is the text of a group, where `a+` is a list.
fn keep_brackets(term: Term, start: Cursor, end: Cursor) -> Term {
    if start.next().index == end.index && matches!(term.kind, TermKind::Repeat { .. }) {
        return Term { span: term.span, kind: TermKind::Sequence(vec![term]) };
    }
    term
}

/// Refuses the `%prec` or action that could end the alternative of a rule.
fn no_ending(cursor: &mut Cursor) -> Parsed<()> {
    if cursor.at("%") || cursor.at_arrow("=") { Err(outside_a_rule(*cursor)) } else { Ok(()) }
}

fn outside_a_rule(cursor: Cursor) -> Diagnostic {
    Diagnostic::error(cursor.span(), "only a rule can have bindings, actions or `%prec`")
        .help("a token or a regular item is just its text")
}

fn not_a_term(cursor: Cursor) -> Diagnostic {
    if cursor.kind() == TokenKind::Literal {
        let malformed = || Diagnostic::error(cursor.span(), "Rust does not allow this literal");
        if cursor.text().starts_with('"') {
            return malformed().help("write a backslash as `\\\\`, or a regex as `r\"…\"`");
        } else if cursor.text().starts_with('\'') {
            return malformed().help("single quotes hold one character; write text as `\"…\"`");
        }
    }
    let error = cursor.expected("a literal, a regex, a name or `(`");
    match cursor.text() {
        "[" => error.help("write a class as a regex, `r\"[a-z]\"`, and an optional part as `(…)?`"),
        "/" => error.help("separate alternatives with `|`"),
        "," => error.help("write the parts of a sequence side by side"),
        _ => error,
    }
}
