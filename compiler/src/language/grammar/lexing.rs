//! What `then`, modes and layout mean for which declarations are tokens, and which are one token.

use glush_automata::regex::{Expr, Kind};
use glush_notations::diagnostic::Diagnostic;
use glush_notations::{Grammar, Item, TokenDefinition, TokenSource};

use crate::language::lexer::automaton::shown;
use crate::language::lexer::lexicon::{Command, ModeId, Origin};
use crate::language::{Lexicon, Token, TokenKind};

/// Whether it does something of its own, so that it is a token even if only tokens name it.
pub fn stands_alone(token: &TokenDefinition) -> bool {
    let lexing = &token.lexing;
    lexing.source != TokenSource::Pattern || lexing.then.is_some() || !lexing.commands.is_empty()
}

/// The error for making `token` a part of another, if its pattern is not all that it matches.
/// It `differs` if another mode gives its name another pattern.
pub fn as_part(token: &TokenDefinition, differs: bool) -> Option<Diagnostic> {
    let name = token.name.as_ref()?;
    let (fault, help) = match token.lexing.source {
        _ if token.lexing.then.is_some() => {
            ("has a `then`", "give the other a `then` of its own, as in `skip \"--[\" then f;`")
        }
        _ if differs => ("has several patterns", "give the part a name of its own"),
        TokenSource::Pattern | TokenSource::Newline => return None,
        _ => ("has no pattern", "name it only in rules, and not under `&`, `-` or `!`"),
    };
    let message = format!("`{}` {fault}, so it cannot be a part of another token", name.text);
    Some(Diagnostic::error(name.span, message).help(help))
}

/// The error for a grammar with no lexer that says something of one.
pub fn without_lexer(item: &Item, grammar: &Grammar) -> Option<Diagnostic> {
    let lexer = &grammar.lexer;
    let (span, what) = match (lexer.reserved.first(), lexer.modes.first()) {
        _ if item.options.contextual => (item.name.span, "`contextual`"),
        (Some(term), _) => (term.span, "`reserved`"),
        (_, Some(mode)) => (mode.name.span, "a mode"),
        _ => return None,
    };
    let message = format!("{what} needs a lexer, and `{}` has none", item.name.text);
    Some(Diagnostic::error(span, message).help("a `token` or `skip` line gives a grammar one"))
}

impl Token {
    /// Whether the lexer does nothing but match it in the default mode, as with a literal in a rule.
    fn is_bare(&self) -> bool {
        self.origin == Origin::Matched
            && self.modes == [ModeId(0)]
            && self.commands.is_empty()
            && self.then.is_none()
            && self.alias.is_none()
    }

    /// Whether the parser is given it for just the texts of its pattern.
    fn is_its_pattern(&self) -> bool {
        self.origin == Origin::Matched
            && self.kind != TokenKind::Skipped
            && self.then.is_none()
            && self.nested.is_none()
            && !self.commands.contains(&Command::More)
    }

    /// Whether it can also stand for `other`, which has the same pattern.
    pub(super) fn covers(&self, other: &Self) -> bool {
        if other.kind == TokenKind::Anonymous && other.is_bare() {
            return self.is_its_pattern() && self.modes.contains(&ModeId(0));
        }
        let then = |token: &Self| token.then.as_ref().map(ToString::to_string);
        (self.origin, &self.modes, &self.commands, self.alias, then(self))
            == (other.origin, &other.modes, &other.commands, other.alias, then(other))
            && (self.origin != Origin::Extern || self.name.text == other.name.text)
    }
}

impl Lexicon {
    /// What keeps it from being [plain](Self::is_plain), for a message.
    pub fn beyond_longest_match(&self) -> Option<&'static str> {
        let has = |holds: fn(&Token) -> bool| self.tokens.iter().any(holds);
        Some(match self.needs_rust() {
            _ if self.is_plain() => return None,
            Some(what) => what,
            _ if self.is_contextual => "contexts",
            _ if !self.modes.is_empty() => "modes",
            _ if self.layout.is_some() => "a `layout`",
            _ if has(|it| matches!(it.origin, Origin::Adjacent(_))) => "a `~`",
            _ if has(|it| it.pattern.has_assertions()) => "a `$` in a token",
            _ => "a token that recurs",
        })
    }

    /// What only generated code can run, for a message.
    pub fn needs_rust(&self) -> Option<&'static str> {
        self.tokens.iter().find_map(|token| match token.origin {
            Origin::Extern => Some("an `extern token`"),
            _ => token.then.as_ref().map(|_| "a `then`"),
        })
    }

    /// The token, in any mode, that is written like `token`, which a rule spells out.
    pub(super) fn written_like(&self, token: &Token) -> Result<Option<usize>, Diagnostic> {
        let (tokens, mut found) = (&self.tokens, None);
        if self.modes.len() <= 1 {
            return Ok(None);
        }
        for (at, known) in tokens.iter().enumerate() {
            if !(known.is_its_pattern() && known.pattern.same_as(&token.pattern)) {
                continue;
            }
            let at = known.alias.unwrap_or(at);
            let first = &tokens[*found.get_or_insert(at)];
            if found != Some(at) {
                let (text, one, other) = (shown(token), shown(first), shown(known));
                let message = format!("{text} is written like both {one} and {other}");
                return Err(Diagnostic::error(token.name.span, message).help(
                    "name the one that you mean, or give both one name, which makes them one token",
                ));
            }
        }
        Ok(found)
    }
}

/// The token that is all of `expr`.
pub fn token_of(expr: &Expr) -> Option<usize> {
    if let Kind::Set(set) = expr.kind() { set.as_marker() } else { None }
}
