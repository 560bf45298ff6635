//! A grammar's lexer as a whole: its layout, its reserved words, and what other grammars bring.

use glush_notations::diagnostic::{Diagnostic, Span};
use glush_notations::{Grammar, Term, TokenSource};

use super::lexing::token_of;
use super::resolve::RuleScope;
use super::tokens::Tokens;
use crate::language::lexer::lexicon::{Command, Layout, Mode, ModeId, Origin};
use crate::language::lexer::modes::two_parents;
use crate::language::term::Scope;
use crate::language::{Lexicon, term};

impl Tokens {
    /// Adds the modes and tokens of another grammar, and gives the number that each token has here.
    /// Modes of one name are one mode.
    pub(super) fn import(&mut self, other: Lexicon) -> Result<Vec<usize>, Diagnostic> {
        self.lexicon.is_contextual |= other.is_contextual;
        let mut modes = vec![ModeId(0)];
        for Mode { name, parent } in other.modes.into_iter().skip(1) {
            let parent = parent.map(|parent| modes[parent.index()]);
            let mode = self.lexicon.mode(&name).unwrap_or(ModeId::new(self.lexicon.modes.len()));
            match self.lexicon.modes.get(mode.index()) {
                Some(known) if known.parent != parent => return Err(two_parents(&name)),
                Some(_) => {}
                None => self.lexicon.modes.push(Mode { name, parent }),
            }
            modes.push(mode);
        }
        let mut moved: Vec<usize> = Vec::new();
        for (at, mut token) in other.tokens.into_iter().enumerate() {
            token.modes.iter_mut().for_each(|mode| *mode = modes[mode.index()]);
            for command in &mut token.commands {
                if let Command::Push(mode) | Command::Switch(mode) = command {
                    *mode = modes[mode.index()];
                }
            }
            token.alias = token.alias.map(|first| moved[first]);
            if let Origin::Adjacent(plain) = token.origin {
                moved.push(self.lexicon.twin(moved[plain]));
                continue;
            }
            moved.push(match &other.layout {
                Some(it) if it.newline == at => self.of_layout(TokenSource::Newline, token),
                Some(it) if it.indent == at => self.of_layout(TokenSource::Indent, token),
                Some(it) if it.dedent == at => self.of_layout(TokenSource::Dedent, token),
                _ => self.add_for_rule(token),
            });
        }
        for &(open, close) in other.layout.iter().flat_map(|layout| &layout.brackets) {
            self.add_brackets(moved[open], moved[close]);
        }
        Ok(moved)
    }

    fn add_brackets(&mut self, open: usize, close: usize) {
        if !self.brackets.contains(&(open, close)) {
            self.brackets.push((open, close));
        }
    }

    /// The lexicon, once the rules have added their tokens.
    pub(super) fn finish(self, item: Span) -> Result<Lexicon, Diagnostic> {
        let Self { mut lexicon, layout, brackets, .. } = self;
        lexicon.layout = match layout {
            [Some(newline), Some(indent), Some(dedent)] => {
                Some(Layout { newline, indent, dedent, brackets })
            }
            [None, None, None] => None,
            _ => {
                return Err(Diagnostic::error(item, "a token of the `layout` has been replaced")
                    .help("replace all three, or none"));
            }
        };
        for at in 0..lexicon.tokens.len() {
            let first = lexicon.tokens[at].alias.unwrap_or(at);
            lexicon.tokens[at].is_reserved |= lexicon.tokens[first].is_reserved;
        }
        lexicon.finish_modes()?;
        let Some(outside) = lexicon.tokens.iter().find(|it| it.origin == Origin::Extern) else {
            return Ok(lexicon);
        };
        let other = match lexicon.tokens.iter().any(|token| token.then.is_some()) {
            true => "`then`",
            false if lexicon.is_contextual => "`contextual`",
            false if lexicon.layout.is_some() => "`layout`",
            false if !lexicon.modes.is_empty() => "modes",
            false => return Ok(lexicon),
        };
        let message = format!("`extern token` cannot be mixed with {other}");
        Err(Diagnostic::error(outside.name.span, message)
            .help("the tokens come from your own lexer, so Glush's has no say in them"))
    }
}

impl RuleScope<'_, '_> {
    /// Resolves the `reserved` lines and the brackets of the `layout`.
    pub(super) fn lexer_lines(&mut self, grammar: &Grammar) {
        for term in &grammar.lexer.reserved {
            if let (Some(token), Some(tokens)) = (self.one_token(term), &mut self.tokens) {
                tokens.lexicon.tokens[token].is_reserved = true;
            }
        }
        for pair in grammar.lexer.brackets.chunks_exact(2) {
            match (self.one_token(&pair[0]), self.one_token(&pair[1]), &mut self.tokens) {
                (Some(open), Some(close), Some(tokens)) if open != close => {
                    tokens.add_brackets(open, close);
                }
                (Some(_), Some(_), _) => self.report(
                    Diagnostic::error(pair[1].span, "a bracket cannot be its own closer")
                        .help("`except` takes pairs: `except \"(\" \")\" \"[\" \"]\"`"),
                ),
                _ => {}
            }
        }
    }

    fn one_token(&mut self, term: &Term) -> Option<usize> {
        let expr = term::convert(term, self);
        let token = token_of(&expr);
        if token.is_none() && !expr.is_nothing() {
            self.report(Diagnostic::error(term.span, "expected a token here"));
        }
        token
    }
}
