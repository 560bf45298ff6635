//! The declarations and productions of a yacc file, as they are written.

use glush_grammars::precedence::Associativity;

use super::lexer::{Token, TokenKind};
use crate::Name;
use crate::common::limits::MAX_MISTAKES;
use crate::diagnostic::{Diagnostic, Span};

#[derive(Debug, Default)]
pub(super) struct YaccFile<'t> {
    pub tokens: Vec<TokenDeclaration>,
    /// Each as an alias and the character that it stands for.
    pub character_aliases: Vec<(&'t [u8], &'t Token)>,
    /// The value of `%define lr.type`.
    pub lr_type: Option<Span>,
    /// From the loosest to the tightest.
    pub levels: Vec<(Associativity, Vec<&'t Token>)>,
    pub start: Option<Name>,
    /// Whether only `%prec` gives a production a precedence.
    pub no_default_precedence: bool,
    pub productions: Vec<YaccProduction<'t>>,
}

#[derive(Debug)]
pub(super) struct TokenDeclaration {
    pub name: Name,
    pub alias: Option<Vec<u8>>,
    /// Whether it has the number 0, which stands for the end of the input.
    pub is_end: bool,
}

#[derive(Debug)]
pub(super) struct YaccProduction<'t> {
    pub left: Name,
    /// The `:` or `|` before it.
    pub place: Span,
    /// Its symbols, and the actions that stand before a symbol or another action.
    pub right: Vec<&'t Token>,
    pub precedence: Option<&'t Token>,
    /// Its `%dprec`: of two trees, the higher wins.
    pub priority: u64,
}

pub(super) fn parse<'t>(tokens: &'t [Token], mistakes: &mut Vec<Diagnostic>) -> YaccFile<'t> {
    let mut parser = Parser { rest: tokens, file: YaccFile::default() };
    let (mut in_rules, most) = (false, mistakes.len() + MAX_MISTAKES);
    while let Some(token) = parser.rest.first().filter(|_| mistakes.len() < most) {
        let starts_rule = parser.at_rule();
        parser.rest = &parser.rest[1..];
        let read = match &token.kind {
            TokenKind::Separator => {
                in_rules = true;
                Ok(())
            }
            TokenKind::Directive(directive) => parser.declaration(directive, token.span, in_rules),
            TokenKind::Code | TokenKind::Sign(';') => Ok(()),
            TokenKind::Name(text) if starts_rule && in_rules => {
                parser.rule(&Name { text: text.clone(), span: token.span })
            }
            _ if in_rules => Err(Diagnostic::error(token.span, "expected a rule")
                .help("a rule starts with its name and a `:`")),
            _ => Err(Diagnostic::error(token.span, "expected a declaration, such as `%token`")
                .help("rules stand after `%%`")),
        };
        if let Err(mistake) = read {
            mistakes.push(mistake);
            parser.recover(in_rules);
        }
    }
    parser.file
}

struct Parser<'t> {
    rest: &'t [Token],
    file: YaccFile<'t>,
}

fn is_symbol(kind: &TokenKind) -> bool {
    matches!(kind, TokenKind::Name(_) | TokenKind::Character(_) | TokenKind::Text(_))
}

impl<'t> Parser<'t> {
    fn at_rule(&self) -> bool {
        matches!(
            self.rest,
            [Token { kind: TokenKind::Name(_), .. }, Token { kind: TokenKind::Sign(':'), .. }, ..]
        )
    }

    /// The next token, if it is `wanted` and starts no rule.
    fn take(&mut self, wanted: impl Fn(&TokenKind) -> bool) -> Option<&'t Token> {
        let token = self.rest.first().filter(|token| wanted(&token.kind) && !self.at_rule())?;
        self.rest = &self.rest[1..];
        Some(token)
    }

    fn recover(&mut self, in_rules: bool) {
        while let [token, rest @ ..] = self.rest {
            let starts_declaration =
                matches!(token.kind, TokenKind::Directive(_) | TokenKind::Separator);
            if if in_rules { self.at_rule() } else { starts_declaration } {
                return;
            }
            self.rest = rest;
        }
    }

    fn declaration(
        &mut self,
        directive: &str,
        span: Span,
        in_rules: bool,
    ) -> Result<(), Diagnostic> {
        let ends = |kind: &TokenKind| {
            matches!(kind, TokenKind::Directive(_) | TokenKind::Separator | TokenKind::Sign(';'))
        };
        let arguments: Vec<_> = std::iter::from_fn(|| self.take(|kind| !ends(kind))).collect();
        let associativity = match directive {
            "left" => Associativity::Left,
            "right" => Associativity::Right,
            "nonassoc" | "binary" => Associativity::Nonassoc,
            "precedence" => Associativity::Undeclared,
            "token" | "term" => {
                self.declare(&arguments, true);
                return Ok(());
            }
            "start" => {
                let Some(Token { kind: TokenKind::Name(text), span }) = arguments.first() else {
                    return Err(Diagnostic::error(span, "`%start` needs the name of a rule"));
                };
                self.file.start.get_or_insert(Name { text: text.clone(), span: *span });
                return Ok(());
            }
            "define" if !in_rules => {
                if let [Token { kind: TokenKind::Name(name), .. }, value, ..] = arguments[..]
                    && name == "lr.type"
                {
                    self.file.lr_type = Some(value.span);
                }
                return Ok(());
            }
            "default-prec" | "no-default-prec" => {
                self.file.no_default_precedence = directive != "default-prec";
                return Ok(());
            }
            "type" | "nterm" | "code" | "union" | "destructor" | "printer" => return Ok(()),
            _ if in_rules => {
                let message = format!("`%{directive}` cannot stand among the rules");
                return Err(Diagnostic::error(span, message));
            }
            _ => return Ok(()),
        };
        self.declare(&arguments, false);
        let operators = arguments.into_iter().filter(|token| is_symbol(&token.kind));
        self.file.levels.push((associativity, operators.collect()));
        Ok(())
    }

    /// Each name or character may have a number and then an alias.
    fn declare(&mut self, arguments: &[&'t Token], has_aliases: bool) {
        let (mut is_open, mut character) = (false, None);
        for &token in arguments {
            match (&token.kind, character) {
                (TokenKind::Character(_), _) if has_aliases => character = Some(token),
                (TokenKind::Text(alias), Some(aliased)) => {
                    self.file.character_aliases.push((alias, aliased));
                    character = None;
                }
                (TokenKind::Number(_) | TokenKind::Sign(_), _) => {}
                _ => character = None,
            }
            match (&token.kind, self.file.tokens.last_mut().filter(|_| is_open)) {
                (TokenKind::Name(text), _) => {
                    let name = Name { text: text.clone(), span: token.span };
                    self.file.tokens.push(TokenDeclaration { name, alias: None, is_end: false });
                    is_open = true;
                }
                (TokenKind::Number(number), Some(last)) => last.is_end = *number == 0,
                (TokenKind::Text(alias), Some(last)) if has_aliases => {
                    last.alias = Some(alias.clone());
                    is_open = false;
                }
                (TokenKind::Sign(_), _) => {}
                _ => is_open = false,
            }
        }
    }

    fn rule(&mut self, left: &Name) -> Result<(), Diagnostic> {
        let mut opener = self.take(|kind| *kind == TokenKind::Sign(':'));
        while let Some(Token { span, .. }) = opener {
            let production = self.production(left.clone(), *span)?;
            self.file.productions.push(production);
            while self.take(|kind| *kind == TokenKind::Sign(';')).is_some() {}
            opener = self.take(|kind| *kind == TokenKind::Sign('|'));
        }
        Ok(())
    }

    fn production(&mut self, left: Name, place: Span) -> Result<YaccProduction<'t>, Diagnostic> {
        let mut production =
            YaccProduction { left, place, right: Vec::new(), precedence: None, priority: 0 };
        let (mut empty, mut action) = (None, None);
        let goes_on = |kind: &TokenKind| match kind {
            TokenKind::Directive(it) => {
                ["prec", "empty", "dprec", "merge", "expect", "expect-rr"].contains(&it.as_str())
            }
            _ => !matches!(kind, TokenKind::Sign('|' | ';')),
        };
        while let Some(token) = self.take(goes_on) {
            let lacks =
                |what: &str| Diagnostic::error(token.span, format!("expected {what} after this"));
            match &token.kind {
                kind if is_symbol(kind) => {
                    production.right.extend(action.take().into_iter().chain([token]))
                }
                TokenKind::Code => production.right.extend(action.replace(token)),
                // Early versions of yacc wrote `={ … }`.
                TokenKind::Sign('=') => {}
                TokenKind::Directive(directive) => match directive.as_str() {
                    "prec" => {
                        production.precedence =
                            Some(self.take(is_symbol).ok_or_else(|| lacks("a token"))?);
                    }
                    "empty" => empty = Some(token.span),
                    "merge" => {}
                    _ => {
                        let number = self.take(|kind| matches!(kind, TokenKind::Number(_)));
                        let Some(Token { kind: TokenKind::Number(value), .. }) = number else {
                            return Err(lacks("a number"));
                        };
                        if directive == "dprec" {
                            production.priority = *value;
                        }
                    }
                },
                TokenKind::Sign('*' | '+' | '?' | '(' | ')') => {
                    return Err(Diagnostic::error(token.span, "yacc has no groups or repeats")
                        .help("write a rule for it, or put the sign in quotes if it is a token"));
                }
                _ => {
                    return Err(Diagnostic::error(
                        token.span,
                        "expected a symbol, an action, `|` or `;`",
                    )
                    .help("a sign or a digit is a token only in quotes"));
                }
            }
        }
        match empty.filter(|_| production.right.iter().any(|it| is_symbol(&it.kind))) {
            Some(span) => {
                Err(Diagnostic::error(span, "`%empty` in an alternative that has symbols"))
            }
            None => Ok(production),
        }
    }
}
