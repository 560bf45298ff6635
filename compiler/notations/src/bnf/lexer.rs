//! Splits a text into tokens, as the [`Style`] of its file says.

use std::ops::Range;

use glush_automata::regex::{CharSet, Unit};

use super::extensions;
use super::literals::{self, CURLY_QUOTES, closers, until};
use super::style::{Dialect, Style};
use super::token::{Token, TokenKind};
use crate::common::boundary::floor_boundary;
use crate::common::comments;
use crate::common::rule_heads::{DEFINING_SIGNS, rule_number};
use crate::diagnostic::{SourceId, Span};

/// A token, or none for what is skipped, and its length.
type Scanned = (Option<TokenKind>, usize);

pub(super) fn scan(text: &str, source: SourceId, style: Style) -> Vec<Token> {
    scan_part(text, 0..text.len(), source, style)
}

pub(super) fn scan_part(
    text: &str,
    part: Range<usize>,
    source: SourceId,
    style: Style,
) -> Vec<Token> {
    let (text, at) = (&text[..part.end], part.start);
    let mut lexer = Lexer {
        style,
        tokens: Vec::new(),
        at,
        starts_line: at == 0,
        is_numbered: false,
        open_quote: 0,
    };
    while let Some(first) = text[lexer.at..].chars().next() {
        let (start, rest) = (lexer.at, &text[lexer.at..]);
        let (kind, length) = lexer.trivia(rest, first).unwrap_or_else(|| {
            let (kind, length) = lexer.token(rest, first);
            (Some(kind), length)
        });
        lexer.at += length;
        let Some(kind) = kind else {
            lexer.starts_line |= rest[..length].contains('\n');
            continue;
        };
        let starts_line = std::mem::take(&mut lexer.starts_line);
        let span = Span::new(source, start, lexer.at);
        lexer.tokens.push(Token { kind, span, starts_line });
    }
    lexer.tokens
}

struct Lexer {
    style: Style,
    tokens: Vec<Token>,
    at: usize,
    starts_line: bool,
    /// Whether some rule so far had a number.
    is_numbered: bool,
    /// Up to here the quotes in comments do not pair up, so they make no strings.
    open_quote: usize,
}

impl Lexer {
    /// Trivia (white space, comments, rule numbers and constraints), and directives.
    fn trivia(&mut self, rest: &str, first: char) -> Option<Scanned> {
        if first.is_whitespace() || matches!(first, '\u{200B}' | '\u{FEFF}') {
            return Some((None, first.len_utf8()));
        }
        if let Some(signs) = self.signs_alone(rest) {
            return Some((Some(TokenKind::Text(signs.to_owned())), signs.len()));
        }
        // Published SQL grammars put paragraphs of prose between `--p` and `--/p`.
        if self.starts_line && rest.starts_with("--p\n") {
            let mut ends = rest.match_indices("\n--").map(|it| it.0);
            let is_mark =
                |&end: &usize| ["p\n", "/p"].iter().any(|it| rest[end + 3..].starts_with(it));
            let end = ends.find(is_mark).filter(|&end| rest[end + 3..].starts_with('/'));
            return Some((None, end.unwrap_or(3)));
        }
        if self.is_doubled_comment(rest) {
            return Some((None, rest.find('\n').unwrap_or(rest.len())));
        }
        if let Some(note) = self.sql_note(rest) {
            return Some(note);
        }
        if self.style.bare && !self.starts_line && !rest.starts_with("/* ") {
            return None;
        }
        if rest.starts_with("(*") && self.at >= self.open_quote {
            match comments::with_strings(rest) {
                Ok(length) if rest[..length].contains(['"', '\'']) => return Some((None, length)),
                Ok(_) => {}
                Err(sought) => self.open_quote = self.at + sought,
            }
        }
        if first == '[' {
            return Some((None, constraint(rest).or_else(|| self.rule_number(rest))?));
        }
        let is_bnf = self.style.dialect == Dialect::Bnf;
        let line = || rest.split('\n').next().unwrap_or(rest);
        let is_comment = || {
            let line = || nearby(rest).split('\n').next().unwrap_or(rest);
            (self.starts_line && line().trim() != ";")
                || (!self.style.bare
                    && line().contains(char::is_alphabetic)
                    && !line().contains('<'))
        };
        let block = |open: &str, close: &str, nests: bool| match comments::between(
            rest, open, close, nests,
        ) {
            Some(length) if rest[2..length - 2].replace(' ', "") == "ws:definition" => {
                (Some(TokenKind::IsSkipped), length)
            }
            Some(length) => (None, length),
            None => (Some(TokenKind::Error("this comment is never closed")), rest.len()),
        };
        let directives = [
            ("@terminals", TokenKind::Terminals),
            ("<?TOKENS?>", TokenKind::Terminals),
            ("@pass", TokenKind::Pass),
        ];
        Some(match first {
            '/' if rest.starts_with("/*") => block("/*", "*/", false),
            '(' if rest.starts_with("(*") => block("(*", "*)", true),
            '/' if rest.starts_with("//") => (None, line().len()),
            '#' if !self.starts_line && extensions::quoted_regex(rest).is_some() => return None,
            '#' if literals::code_point(rest).is_none() && (!is_bnf || is_comment()) => {
                (None, line().len())
            }
            ';' if is_bnf && is_comment() => (None, line().len()),
            '<' if rest.starts_with("<?ENCORE?>") => (None, rest.len()),
            '@' | '<' => match directives.into_iter().find(|it| rest.starts_with(it.0)) {
                Some((word, kind)) => (Some(kind), word.len()),
                None if rest.starts_with("<?") && !is_bnf => (None, nearby(rest).find("?>")? + 2),
                None => return None,
            },
            _ => return None,
        })
    }

    /// On a line of its own, `[12]` is a class unless the file numbers its rules.
    fn rule_number(&mut self, rest: &str) -> Option<usize> {
        let length = rule_number(rest).filter(|_| self.starts_line)?;
        let is_apart = rest[length..].trim_start_matches([' ', '\t']).starts_with('\n');
        self.is_numbered |= !is_apart || self.tokens.is_empty();
        self.is_numbered.then_some(length)
    }

    /// Whether `--` or `;;` starts a comment. In BNF they may be terminals, so words must follow.
    fn is_doubled_comment(&self, rest: &str) -> bool {
        if !(rest.starts_with("--") || rest.starts_with(";;")) || rest.starts_with("-->") {
            return false;
        }
        if self.style.dialect != Dialect::Bnf || (self.starts_line && !self.lacks_term()) {
            return true;
        }
        let line = nearby(rest)[2..].lines().next().unwrap_or_default();
        let mut words = line.split_whitespace().map(|it| it.starts_with(char::is_alphabetic));
        let starts_with_word = line.starts_with(' ') && words.next() == Some(true);
        let is_sentence = words.next() == Some(true);
        starts_with_word
            && !self.touches_term()
            && match self.style.bare {
                true => is_sentence && !line.contains(['<', '|']),
                false => is_sentence || !line.contains(['<', '|', '"', '\'']),
            }
    }

    /// SQL's `!! See the Syntax Rules.` is prose, or after a term a comment.
    fn sql_note(&self, rest: &str) -> Option<Scanned> {
        let after = rest.strip_prefix("!! ").filter(|_| self.style.sql)?;
        let words = after.lines().next().filter(|it| it.starts_with(char::is_alphabetic))?;
        Some((self.lacks_term().then(|| TokenKind::Prose(spaced(words))), 3 + words.len()))
    }

    /// SQL gives each sign a rule, in which it means itself: `<vertical bar> ::= |`.
    fn signs_alone<'t>(&self, rest: &'t str) -> Option<&'t str> {
        self.tokens.last().filter(|last| self.style.sql && last.kind == TokenKind::Defines)?;
        let mut lines = nearby(rest).lines();
        let signs = lines.next()?.trim_end();
        let goes_on = |line: &str| {
            line.starts_with([' ', '\t']) && !line.trim().is_empty() && !line.contains("::=")
        };
        let is_string = signs.len() > 1 && signs.starts_with(['"', '\'']);
        let is_alone = !is_string && !lines.next().is_some_and(goes_on);
        (is_alone && signs.bytes().all(|it| it.is_ascii_punctuation())).then_some(signs)
    }

    /// Whether an alternative starts here.
    fn lacks_term(&self) -> bool {
        self.tokens.last().is_some_and(|last| last.kind == TokenKind::Defines || last.is("|"))
    }

    fn follows_term(&self) -> bool {
        self.tokens.last().is_some_and(Token::ends_term)
    }

    /// A slash also parts the alternatives of ISO 14977, and in BNF it may be a terminal.
    fn regex(&self, rest: &str) -> Option<(TokenKind, usize)> {
        let (regex, length) = extensions::slashed_regex(rest).filter(|_| !self.touches_term())?;
        let is_certain = match self.style.dialect {
            Dialect::W3c => true,
            Dialect::Iso => !self.follows_term() && !rest[1..].starts_with(['"', '\'']),
            Dialect::Bnf => false,
        };
        (is_certain || extensions::is_plainly_regex(&rest[..length])).then_some((regex, length))
    }

    /// In BNF `{0}` may also repeat the terminal `0`, or be three terminals.
    fn can_count(&self) -> bool {
        match self.style.dialect {
            Dialect::Bnf if self.style.bare => {
                let is_name = |last: &Token| matches!(last.kind, TokenKind::Name(_));
                self.touches_term() && self.tokens.last().is_some_and(is_name)
            }
            Dialect::Bnf => self.touches_term(),
            _ => self.follows_term(),
        }
    }

    /// ISO's special sequence, `? words ?`. Other dialects have it where `?` can be no option.
    fn prose(&self, after: &str) -> Option<(TokenKind, usize)> {
        let words = match self.style.dialect {
            Dialect::Iso if self.touches_term() => return None,
            Dialect::Iso => after.split_once('?')?.0,
            _ if self.follows_term() => return None,
            Dialect::W3c => until(after, "?", false)?.0,
            Dialect::Bnf => Some(until(after, "?", false)?.0)
                .filter(|it| it.contains(char::is_alphabetic) && !it.contains(['<', '|']))?,
        };
        Some((TokenKind::Prose(spaced(words)), words.len() + 2))
    }

    fn token(&self, rest: &str, first: char) -> (TokenKind, usize) {
        let Style { dialect, bare, .. } = self.style;
        let sign = DEFINING_SIGNS.iter().find(|sign| rest.starts_with(**sign));
        if let Some(sign) = sign.filter(|sign| self.can_define(sign)) {
            return (TokenKind::Defines, sign.len());
        }
        if let Some((value, length)) = literals::code_point(rest) {
            return (
                value.map_or_else(TokenKind::Error, |it| TokenKind::Set(CharSet::single(it))),
                length,
            );
        }
        let after = &rest[first.len_utf8()..];
        let scanned = match first {
            '<' => bracketed_name(after),
            '[' if !bare => self.class(after),
            '?' => self.prose(after),
            '{' if self.can_count() => extensions::count(rest),
            '#' if !bare => extensions::quoted_regex(rest),
            '/' if !after.starts_with(')') => self.regex(rest),
            '.' if after.starts_with("..") => Some((TokenKind::Ellipsis, 3)),
            '.' if after.starts_with('.') && !bare => Some((TokenKind::Ellipsis, 2)),
            '…' => Some((TokenKind::Ellipsis, first.len_utf8())),
            '$' if dialect == Dialect::W3c => Some((TokenKind::Empty, 1)),
            '(' | '/' | ':' if dialect == Dialect::Iso => {
                let pairs = [("(/", '['), ("/)", ']'), ("(:", '{'), (":)", '}')];
                pairs.iter().find(|it| rest.starts_with(it.0)).map(|it| (TokenKind::Sign(it.1), 2))
            }
            _ if in_word(first) => Some(self.word(rest)),
            _ if !closers(first).is_empty() => self.string(first, after),
            _ => None,
        };
        let sign = match first {
            '–' | '−' => '-',
            '∣' | '¦' => '|',
            '/' | '!' if dialect == Dialect::Iso => '|',
            _ => first,
        };
        scanned.unwrap_or((TokenKind::Sign(sign), first.len_utf8()))
    }

    /// In BNF `=` and `->` may be terminals, so they define only after a line's first name.
    fn can_define(&self, sign: &str) -> bool {
        let after_head =
            || self.tokens.last().is_some_and(|it| it.starts_line && it.name().is_some());
        match self.style.dialect {
            Dialect::Bnf => sign == "::=" || (sign == self.style.defines && after_head()),
            _ => sign != ":" || self.style.defines == ":",
        }
    }

    fn touches_term(&self) -> bool {
        self.tokens.last().is_some_and(|last| {
            last.span.end as usize == self.at
                && (last.is(")]}") || last.starts_term() && !last.is("([{"))
        })
    }

    fn word(&self, rest: &str) -> (TokenKind, usize) {
        let Style { dialect, bare, .. } = self.style;
        let joins = |at: usize, letter: char| {
            let is_joint = letter == '-' || (letter == '.' && dialect == Dialect::W3c);
            is_joint && !bare && rest[at + 1..].starts_with(in_word)
        };
        let mut letters = rest.char_indices();
        let end = letters.find(|&(at, letter)| !in_word(letter) && !joins(at, letter));
        let word = &rest[..end.map_or(rest.len(), |it| it.0)];
        let kind = match word {
            "ε" | "ϵ" | "λ" => TokenKind::Empty,
            _ if dialect == Dialect::Bnf => TokenKind::Word(word.to_owned()),
            _ => TokenKind::Name(word.to_owned()),
        };
        (kind, word.len())
    }

    fn string(&self, open: char, after: &str) -> Option<(TokenKind, usize)> {
        let escapes = self.style.escapes && open != '`';
        // Wirth's `""""`, and the `"""` and `'''` of many others, are one quote.
        let more = after.chars().take(4).take_while(|&it| it == open).count();
        if matches!(more, 2 | 3) && open.is_ascii() {
            return Some((TokenKind::Text(open.into()), 1 + more));
        }
        let Some((inner, length)) = until(after, closers(open), escapes) else {
            let mistake = TokenKind::Error("this string is never closed");
            return (self.style.dialect != Dialect::Bnf || !self.style.bare)
                .then_some((mistake, open.len_utf8()));
        };
        let kind = match !open.is_ascii() && inner.contains(CURLY_QUOTES) {
            true => TokenKind::Error(
                "the typographic quote in this string may stand for a straight one: retype the string with straight quotes round it",
            ),
            false => {
                literals::string(inner, escapes).map_or_else(TokenKind::Error, TokenKind::Text)
            }
        };
        Some((kind, open.len_utf8() + length))
    }

    fn class(&self, after: &str) -> Option<(TokenKind, usize)> {
        let Style { options, escapes, .. } = self.style;
        let Some((inner, length)) =
            until(if options { nearby(after) } else { after }, "]", escapes)
        else {
            // This bracket makes the file one with options, so it will be scanned again.
            return (!options)
                .then(|| (TokenKind::Sign('['), 1 + after.find('\n').unwrap_or(after.len())));
        };
        if options && !literals::is_plainly_class(inner) {
            return None;
        }
        let set = literals::class(inner, escapes);
        Some((set.map_or_else(TokenKind::Error, TokenKind::Set), 1 + length))
    }
}

pub(super) fn any_character() -> TokenKind {
    TokenKind::Set(CharSet::any(Unit::Char))
}

/// The lookahead that a heuristic may use. It is bounded so that lexing takes linear time.
fn nearby(rest: &str) -> &str {
    &rest[..floor_boundary(rest, 200)]
}

fn in_word(letter: char) -> bool {
    letter == '_' || letter.is_alphanumeric()
}

fn spaced(words: &str) -> String {
    words.split_whitespace().collect::<Vec<_>>().join(" ")
}

fn bracketed_name(after: &str) -> Option<(TokenKind, usize)> {
    let end = after.find(['>', '<', '|', '\n']).filter(|&end| after[end..].starts_with('>'))?;
    let name = spaced(&after[..end]);
    name.starts_with(in_word).then_some((TokenKind::Name(name), end + 2))
}

/// The length of a `[ wfc: … ]` or `[ vc: … ]`.
fn constraint(rest: &str) -> Option<usize> {
    let inner = rest[1..].trim_start();
    let starts = |tag: &str| inner.get(..tag.len()).is_some_and(|it| it.eq_ignore_ascii_case(tag));
    ["wfc:", "vc:", "nsc:"]
        .into_iter()
        .any(starts)
        .then(|| nearby(rest).find(']').map(|end| end + 1))?
}
