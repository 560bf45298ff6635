//! Resolving the `token` and `skip` lines of a grammar, and adding the tokens that its rules spell out.

use std::collections::{BTreeMap, BTreeSet};

use glush_automata::regex::{CharSet, Expr, Kind, RuleId, Unit};
use glush_automata::support::{Limits, graph};
use glush_notations::diagnostic::{Diagnostic, Span};
use glush_notations::{Grammar, Item, LexerSource, Name, Term, TermKind, TokenSource};

use super::boolean::{self, Definitions};
use super::label::label;
use super::rules::Rules;
use super::{ends, lexing};
use crate::language::items::Items;
use crate::language::lexer::lexicon::{is_literal, is_one_text, without_assertions};
use crate::language::lexer::nested::{self, Recursion};
use crate::language::term::Scope;
use crate::language::{Lexicon, Token, TokenKind, items, term};

/// A lexicon in the making.
#[derive(Default)]
pub struct Tokens {
    pub lexicon: Lexicon,
    /// The token for each key of a declared name, and for each spelling that a rule has used.
    by_name: BTreeMap<String, usize>,
    /// The keys and spellings that can also be the end of the input.
    or_end: BTreeSet<String>,
    /// For each rule, whether it is at most a part of tokens, so that its literals are none.
    fragments: Vec<bool>,
    /// The tokens for the end of a line, an indent and a dedent.
    pub(super) layout: [Option<usize>; 3],
    pub(super) brackets: Vec<(usize, usize)>,
}

impl Tokens {
    /// The declared tokens, and whether they are free of mistakes.
    pub fn declared(
        item: &Item,
        grammar: &Grammar,
        start: RuleId,
        unit: Unit,
        items: &Items<'_>,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> (Self, bool) {
        // Definitions are numbered with the rules first, and then the tokens.
        let rules = grammar.rules.len();
        let all = Definitions::new(grammar);
        let (whole, mut uses) = (all.uses(term::names), all.uses(boolean::plain_names));
        // A Boolean term in a rule is a token, so what it names is a part of one.
        let mut parts = all.uses(boolean::operand_names).concat();
        for (at, named) in whole.iter().enumerate().skip(rules) {
            parts.extend(named.iter().filter(|&&other| other != at));
        }
        let Definitions { list: definitions, by_key, .. } = all;
        let is_part = graph::reachable(&whole, parts);
        let components = graph::components(&whole);
        uses[rules..].fill(Vec::new());
        let is_needed = graph::reachable(&uses, grammar.entries().chain([start.index()]));
        let is_supplied = grammar.lexer_source == LexerSource::Supplied;
        let is_spare = |at: usize| is_supplied || is_part[at] || grammar.rules[at].implied;
        let fragments: Vec<bool> = (0..rules).map(|at| is_spare(at) && !is_needed[at]).collect();
        let is_named = graph::reachable(&uses, (0..rules).filter(|&at| !fragments[at]));

        let patterns = vec![Expr::nothing(); definitions.len()];
        let mut scope = TokenScope {
            grammar,
            items,
            unit,
            limits: &item.options.limits,
            by_key,
            patterns,
            recurs: components.cyclic,
            diagnostics,
            failed: false,
        };
        for at in components.members.concat().into_iter().filter(|&at| at >= rules || is_part[at]) {
            scope.define(at, &definitions[at].1);
        }

        let mut tokens = Self { fragments, ..Self::default() };
        tokens.lexicon.is_unordered =
            grammar.is_library() && grammar.tokens.iter().any(|it| it.on_demand && !it.implied);
        tokens.lexicon.is_contextual = item.options.contextual || grammar.lexer.is_contextual;
        if let Err(error) = tokens.lexicon.declare_modes(&grammar.lexer.modes, item.name.span) {
            scope.report(error);
        }
        for (token, at) in grammar.tokens.iter().zip(rules..) {
            // Of the declarations of one name, this is the one that the name means in a term.
            let named = token.name.as_ref().map_or(at, |it| scope.by_key[&grammar.key(&it.text)]);
            if is_part[named] || scope.recurs[named] {
                let differs = !scope.patterns[at].same_as(&scope.patterns[named]) && at != named;
                lexing::as_part(token, differs).into_iter().for_each(|error| scope.report(error));
            }
            let is_spare = (token.on_demand || is_part[named]) && !lexing::stands_alone(token);
            if is_spare && !is_named[named] {
                continue;
            }
            let (pattern, is_literal) = (scope.patterns[at].clone(), is_literal(&token.term));
            let skip = Name { text: Token::SKIP.to_owned(), span: token.term.span };
            let mut made = Token::new(skip, TokenKind::Skipped, pattern, is_literal);
            made.label.clone_from(&token.label);
            if let Err(error) = tokens.lexicon.apply(&token.lexing, &mut made)
                && !scope.failed
            {
                scope.report(error);
            }
            let Some(name) = token.name.clone() else {
                if item.options.lossless && !scope.failed {
                    tokens.name_skip(&mut made, &token.term, &mut scope);
                }
                tokens.declare(made, Self::add, &mut scope);
                continue;
            };
            let key = grammar.key(&name.text);
            if !tokens.take_end(&key, &mut made) {
                continue;
            }
            // Merged files often declare the same token, and then all but one have a longer name.
            // An implied spelling may well be that of another token too.
            let is_merged = name.text.contains("::") || token.implied;
            let kind = if token.is_hidden { TokenKind::Anonymous } else { TokenKind::Named };
            // Errors call the original of a replaced token by the name that its file gave it.
            let text = name.text.trim_start_matches("super::").to_owned();
            let alias = tokens.by_name.get(&key).copied();
            let made = Token { name: Name { text, ..name }, kind, is_spare, alias, ..made };
            let index = match token.lexing.source {
                TokenSource::Pattern | TokenSource::Extern => {
                    tokens.declare(made, if is_merged { Self::add } else { Self::push }, &mut scope)
                }
                source => tokens.of_layout(source, made),
            };
            tokens.by_name.entry(key).or_insert(index);
        }
        (tokens, !scope.failed)
    }

    /// Lets a lossless tree tell the tokens that `skip` names from each other, and from the rest of it.
    /// Each becomes a skip of its own just before the whole, which changes no other tie.
    fn name_skip(&mut self, skip: &mut Token, term: &Term, scope: &mut TokenScope<'_, '_>) {
        let is_choice = |term: &Term| matches!(term.kind, TermKind::Choice(_));
        for part in term.walk(is_choice) {
            let TermKind::Name(text) = &part.kind else { continue };
            let name =
                Name { text: text.trim_start_matches("super::").to_owned(), span: part.span };
            if !is_choice(term) {
                skip.name = name;
            } else if skip.then.is_none() {
                // Not with a function, which is asked only of the longest match.
                skip.is_spare = true;
                let pattern = term::convert(part, scope);
                let own = Token { name, pattern, is_alternative: true, ..skip.clone() };
                self.declare(own, Self::add, scope);
            }
        }
    }

    /// Adds `token` with `add`, in parts if it recurs, and gives its number.
    fn declare(
        &mut self,
        token: Token,
        add: fn(&mut Self, Token) -> usize,
        scope: &mut TokenScope<'_, '_>,
    ) -> usize {
        let next = self.lexicon.tokens.len();
        match nested::split(token.clone(), next, &scope.patterns, scope.limits) {
            Ok((first, others)) => {
                let index = add(self, first);
                for other in others {
                    let alias = other.alias.map(|it| if it == next { index } else { it });
                    add(self, Token { alias, ..other });
                }
                index
            }
            Err(error) => {
                // A part that was wrong stands as the empty language, which may be the cause.
                if !scope.failed {
                    scope.report(error);
                }
                self.push(token)
            }
        }
    }

    pub fn is_fragment(&self, rule: RuleId) -> bool {
        self.fragments.get(rule.index()) == Some(&true)
    }

    /// The terminal of a declared token.
    pub fn get(&self, key: &str) -> Option<Expr> {
        let token = self.by_name.get(key).copied().map(terminal);
        match self.or_end.contains(key) {
            true => Some(Expr::choice(token.into_iter().chain([ends::end()]))),
            false => token,
        }
    }

    /// Notes whether `token` can be empty at the end, and says if anything is left for the lexer.
    fn take_end(&mut self, key: &str, token: &mut Token) -> bool {
        let Some(rest) = ends::of_token(&token.pattern) else { return true };
        self.or_end.insert(key.to_owned());
        (token.is_literal, token.pattern) = (is_one_text(&rest), rest);
        !token.pattern.is_nothing()
    }

    /// The terminal of a literal, range or regex in a rule.
    pub fn of_leaf(&mut self, pattern: Expr, term: &Term) -> Result<Expr, Diagnostic> {
        if matches!(pattern.kind(), Kind::Pattern(body, _) if body.is_epsilon()) {
            return Ok(pattern);
        }
        let spelling = label(term);
        if let Some(known) = self.get(&spelling) {
            return Ok(known);
        }
        let name = Name { text: spelling.clone(), span: term.span };
        self.spelled(spelling, Token::new(name, TokenKind::Anonymous, pattern, is_literal(term)))
    }

    /// The terminal of a regular item that a rule names.
    pub fn of_item(&mut self, pattern: Expr, name: &Name) -> Result<Expr, Diagnostic> {
        let is_literal = is_one_text(&pattern);
        // No token has a space in its key.
        let key = format!("item {}", name.text);
        self.spelled(key, Token::new(name.clone(), TokenKind::Named, pattern, is_literal))
    }

    fn spelled(&mut self, key: String, mut token: Token) -> Result<Expr, Diagnostic> {
        if self.take_end(&key, &mut token) {
            let known = self.lexicon.written_like(&token)?;
            let index = known.unwrap_or_else(|| self.add_for_rule(token));
            self.by_name.insert(key.clone(), index);
        }
        Ok(self.get(&key).expect("it is a token or the end"))
    }

    /// The number of the layout's token for `source`, which is `token` unless it has one.
    pub(super) fn of_layout(&mut self, source: TokenSource, token: Token) -> usize {
        let role = source as usize - TokenSource::Newline as usize;
        *self.layout[role].get_or_insert_with(|| {
            self.lexicon.tokens.push(token);
            self.lexicon.tokens.len() - 1
        })
    }

    /// Adds a token that a rule brings along. It is spare until [`keep_needed`] finds the rule needed.
    pub fn add_for_rule(&mut self, token: Token) -> usize {
        self.add(Token { is_spare: token.kind != TokenKind::Skipped, ..token })
    }

    /// Adds `token`, unless one with its pattern is there, and gives its number.
    fn add(&mut self, token: Token) -> usize {
        let is_skipped = |token: &Token| token.kind == TokenKind::Skipped;
        let is_same = |known: &Token| {
            is_skipped(known) == is_skipped(&token)
                && known.pattern.same_as(&token.pattern)
                && Recursion::are_same(known.nested.as_deref(), token.nested.as_deref())
                && (known.covers(&token) || token.covers(known))
        };
        let Some(index) = self.lexicon.tokens.iter().position(is_same) else {
            return self.push(token);
        };
        let known = &mut self.lexicon.tokens[index];
        if !known.covers(&token) {
            (known.modes, known.commands, known.alias) = (token.modes, token.commands, token.alias);
        }
        known.is_reserved |= token.is_reserved;
        known.is_literal |= token.is_literal;
        known.label = known.label.take().or(token.label);
        known.is_spare &= token.is_spare;
        known.precedence = known.precedence.or(token.precedence);
        if (known.kind, token.kind) == (TokenKind::Anonymous, TokenKind::Named) {
            (known.kind, known.name) = (token.kind, token.name);
        }
        known.alias.unwrap_or(index)
    }

    fn push(&mut self, token: Token) -> usize {
        self.lexicon.tokens.push(token);
        self.lexicon.tokens.len() - 1
    }
}

/// No token of a `needed` rule is spare.
pub fn keep_needed(rules: &mut Rules, needed: &[bool]) {
    let Some(lexicon) = &mut rules.lexicon else { return };
    let rules = rules.rules.iter().zip(needed).filter(|it| *it.1);
    for alternative in rules.flat_map(|it| &it.0.alternatives) {
        alternative.walk(&mut |part| {
            if let Kind::Set(set) = part.kind()
                && let Some(token) = set.as_marker()
            {
                let token = lexicon.plain(token);
                lexicon.tokens[token].is_spare = false;
            }
            true
        });
    }
}

pub fn terminal(token: usize) -> Expr {
    Expr::set(CharSet::marker(token))
}

struct TokenScope<'s, 'd> {
    grammar: &'s Grammar,
    items: &'s Items<'d>,
    unit: Unit,
    limits: &'s Limits,
    by_key: BTreeMap<String, usize>,
    patterns: Vec<Expr>,
    /// Whether each definition lies on a cycle, so that a pattern names it as a rule.
    recurs: Vec<bool>,
    diagnostics: &'s mut Vec<Diagnostic>,
    failed: bool,
}

impl TokenScope<'_, '_> {
    fn define(&mut self, at: usize, terms: &[&Term]) {
        let pattern = Expr::choice(terms.iter().map(|term| term::convert(term, self)));
        let Some(&&Term { span, .. }) = terms.first() else { return };
        let bounded = items::check_bounds(&pattern, self.limits, span, "this token");
        match bounded.and_then(|()| without_assertions(pattern, span)) {
            Ok(pattern) => self.patterns[at] = pattern,
            Err(error) => self.report(error),
        }
    }
}

impl Scope for TokenScope<'_, '_> {
    fn unit(&self) -> Unit {
        self.unit
    }

    fn limits(&self) -> &Limits {
        self.limits
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        self.failed = true;
        self.diagnostics.push(diagnostic);
    }

    fn name(&mut self, name: &str, span: Span) -> Expr {
        if let Some(&at) = self.by_key.get(&self.grammar.key(name)) {
            let rule = Expr::rule(RuleId::new(at));
            return if self.recurs[at] { rule } else { self.patterns[at].clone() };
        }
        let tokens: Vec<&str> = self.grammar.token_names().map(|name| name.text.as_str()).collect();
        let if_grammar = "is a grammar, and a token must be regular";
        self.items.regular_item(name, span, self.unit, if_grammar, &tokens).unwrap_or_else(
            |mistake| {
                self.failed = true;
                self.diagnostics.extend(mistake);
                Expr::nothing()
            },
        )
    }
}
