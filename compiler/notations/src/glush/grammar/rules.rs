//! What stands between a grammar's braces: rules, tokens, precedence lines, `error` and `context`.

use std::collections::BTreeMap;

use glush_grammars::precedence::Associativity;

use super::actions::{alternatives, eat_arrow, operator, value_type};
use super::label;
use super::lexer::{externs, layout, reserved};
use super::parameters::{bind_parameters, parameters};
use crate::common::limits::MAX_MISTAKES;
use crate::diagnostic::{Diagnostic, Span};
use crate::glush::Parsed;
use crate::glush::attributes::attributes;
use crate::glush::bindings::{variable, variable_name};
use crate::glush::cursor::Cursor;
use crate::glush::errors::{defined_twice, suggest_keyword};
use crate::glush::lexing::ModeBlock;
use crate::glush::terms::TermParser;
use crate::{Completeness, ContextParameter, Grammar, Level, Name, Rule, TokenDefinition};

/// The declarations, which are incomplete if they add to `mistakes`.
pub(super) fn rules(
    mut cursor: Cursor,
    terms: TermParser,
    mistakes: &mut Vec<Diagnostic>,
) -> Grammar {
    let (reported, terms) = (mistakes.len(), TermParser { in_grammar: true, ..terms });
    let mut body = GrammarParser {
        grammar: Grammar::default(),
        defined: BTreeMap::new(),
        block: ModeBlock::default(),
        terms,
    };
    let (mut lost, mut warnings) = (Vec::new(), Vec::new());
    while body.block.has_more(&mut cursor, ";") && mistakes.len() < reported + MAX_MISTAKES {
        let start = cursor;
        let before = (body.grammar.rules.len(), body.grammar.tokens.len());
        let declared = body.declaration(&mut cursor);
        if declared.is_ok() {
            mistakes.extend(label::attach(start, before, &mut body.grammar).err());
        }
        match declared {
            Ok(Some(repeated)) if condition(start).is_some() => {
                mistakes.push(repeated.help(CONDITIONS));
            }
            Ok(None) => warnings.extend(condition(start).map(|span| {
                Diagnostic::warning(span, "`#[cfg]` has no effect inside a grammar")
                    .help(CONDITIONS)
            })),
            Ok(repeated) => mistakes.extend(repeated),
            Err(mistake) => {
                mistakes.push(suggest_keyword(mistake, start, &KEYWORDS));
                cursor.recover(start);
                lost.extend(leading_names(start, cursor));
            }
        }
    }
    if mistakes.len() > reported && cursor.at_end() {
        body.keep_remains(lost);
    }
    mistakes.append(&mut warnings);
    body.grammar.share_span_variable(None);
    body.grammar
}

const CONDITIONS: &str = "all the rules make one parser before Rust evaluates any `#[cfg]`, so put it \
                          before `grammar` and declare the grammar once for each case";

/// The attributes of the declaration at `start`, if a `cfg` is among them.
fn condition(start: Cursor) -> Option<Span> {
    let mut cursor = start;
    crate::is_conditional(&attributes(&mut cursor).carried).then(|| cursor.since(start))
}

const KEYWORDS: [&str; 12] = [
    "span", "mode", "layout", "reserved", "extern", "token", "skip", "left", "right", "nonassoc",
    "error", "context",
];

/// The names before the `=` of a declaration, one of which it may have been meant to define.
fn leading_names(mut cursor: Cursor, end: Cursor) -> Vec<Name> {
    let mut names = Vec::new();
    while cursor.index < end.index && !cursor.at("=") {
        match cursor.name("a name") {
            Ok(name) => names.push(name),
            Err(_) => cursor.bump(),
        }
    }
    names
}

struct GrammarParser<'a> {
    grammar: Grammar,
    defined: BTreeMap<String, Span>,
    block: ModeBlock,
    terms: TermParser<'a>,
}

/// The error for a declaration that was read to its end, but is the second of its name.
type Duplicate = Option<Diagnostic>;

impl GrammarParser<'_> {
    /// Gives each `lost` name an empty rule and drops precedence, so that no error cascades.
    fn keep_remains(&mut self, lost: Vec<Name>) {
        let Self { grammar, defined, .. } = self;
        for name in lost {
            if defined.insert(name.text.clone(), name.span).is_none() {
                grammar.rules.push(Rule::new(name, Vec::new()));
            }
        }
        grammar.levels.clear();
        let alternatives = grammar.rules.iter_mut().flat_map(|rule| &mut rule.alternatives);
        alternatives.for_each(|alternative| alternative.precedence = None);
        grammar.completeness = Completeness::Partial;
    }

    fn declaration(&mut self, cursor: &mut Cursor) -> Parsed<Duplicate> {
        let start = *cursor;
        let attributes = attributes(cursor);
        if attributes.options != Default::default() || !attributes.mistakes.is_empty() {
            return Err(Diagnostic::error(cursor.since(start), "a rule takes no options")
                .help("put them before `grammar`"));
        }
        let word = cursor.name("the name of a rule")?;
        match word.text.as_str() {
            text if !self.block.0.is_empty()
                && (cursor.at_right_side()
                    || cursor.at("<")
                    || !matches!(text, "token" | "skip" | "mode")) =>
            {
                Err(Diagnostic::error(word.span, "a mode holds only `token` and `skip` lines"))
            }
            _ if cursor.at_right_side() || cursor.at("<") => self.rule(word, cursor),
            "pub" => self.entry(&word, cursor),
            "token" => {
                let name = cursor.name("the name of a token")?;
                cursor.expect("=")?;
                self.token(Some(name), cursor)
            }
            "skip" => self.token(None, cursor),
            "mode" => self.block.enter(cursor, &mut self.grammar.lexer.modes).map(|()| None),
            "reserved" => reserved(cursor, &mut self.grammar).map(|()| None),
            "extern" => Ok(self.add_tokens(externs(cursor)?)),
            "layout" => {
                let tokens = layout(cursor, self.terms, &mut self.grammar)?;
                // No rule can have this name.
                let first = *self.defined.entry("layout;".into()).or_insert(word.span);
                let repeated = self.add_tokens(tokens);
                Ok((first != word.span).then(|| defined_twice(&word, first)).or(repeated))
            }
            "left" => self.level(Associativity::Left, cursor),
            "right" => self.level(Associativity::Right, cursor),
            "nonassoc" => self.level(Associativity::Nonassoc, cursor),
            "error" => {
                let error = value_type(cursor)?;
                cursor.end_definition()?;
                Ok(self.grammar.error.replace(error).map(|first| defined_twice(&word, first.span)))
            }
            "span" => {
                let variable = variable_name(cursor)?.1;
                cursor.end_definition()?;
                let first = self.grammar.span_variable.replace(variable);
                Ok(first.map(|_| Diagnostic::error(word.span, "`span` is declared twice")))
            }
            "context" => {
                let context = ContextParameter {
                    ident: variable(cursor)?.1,
                    value_type: value_type(cursor)?,
                };
                cursor.end_definition()?;
                let first = self.grammar.context.replace(context);
                Ok(first.map(|first| defined_twice(&word, first.value_type.span)))
            }
            _ => self.rule(word, cursor),
        }
    }

    fn define(&mut self, name: &Name) -> Duplicate {
        let first = *self.defined.entry(name.text.clone()).or_insert(name.span);
        (first != name.span)
            .then(|| defined_twice(name, first).help("join the alternatives with `|`"))
    }

    /// Reads the rule after a `pub`.
    fn entry(&mut self, word: &Name, cursor: &mut Cursor) -> Parsed<Duplicate> {
        if cursor.at("(") {
            return Err(Diagnostic::error(cursor.span(), "a rule is just `pub`")
                .help("its item has the visibility of the grammar"));
        }
        let name = cursor.name("the name of a rule")?;
        if cursor.at("<") {
            let message = format!("the entry point `{}` cannot have parameters", name.text);
            return Err(Diagnostic::error(name.span, message).help(format!(
                "put `pub` before a rule that gives it arguments: `pub all = {}<…>;`",
                name.text
            )));
        } else if !cursor.at_right_side() && KEYWORDS.contains(&name.text.as_str()) {
            // The rest of the line is read, so that it adds no errors.
            *cursor = Cursor { index: cursor.index - 1, ..*cursor };
            self.declaration(cursor)?;
            return Ok(Some(Diagnostic::error(word.span, "only a rule can be `pub`")));
        }
        let (place, read) = (self.grammar.rules.len(), self.rule(name, cursor));
        self.grammar.rules[place..].iter_mut().for_each(|rule| rule.is_entry = true);
        read
    }

    fn rule(&mut self, name: Name, cursor: &mut Cursor) -> Parsed<Duplicate> {
        let parameters = parameters(cursor)?;
        let value_type = eat_arrow(cursor, "-").then(|| value_type(cursor)).transpose()?;
        cursor.expect("=")?;
        let alternatives = alternatives(cursor, self.terms);
        let repeated = self.define(&name);
        // Even after a mistake, the rule's type serves the item's stub.
        let rule = self.grammar.rules.len();
        self.grammar.rules.push(Rule { value_type, parameters, ..Rule::new(name, Vec::new()) });
        self.grammar.rules[rule].alternatives = alternatives?;
        Ok(repeated.or(bind_parameters(&mut self.grammar.rules[rule]).err()))
    }

    fn token(&mut self, name: Option<Name>, cursor: &mut Cursor) -> Parsed<Duplicate> {
        let token = self.block.token(name, cursor, self.terms)?;
        cursor.end_definition()?;
        Ok(self.add_tokens(vec![token]))
    }

    fn add_tokens(&mut self, tokens: Vec<TokenDefinition>) -> Duplicate {
        let mut repeated = None;
        for token in tokens {
            if let Some(name) = &token.name {
                let again = self.define(name);
                repeated = repeated
                    .or(again.filter(|_| !self.block.may_repeat(name, &self.grammar.tokens)));
            }
            self.grammar.tokens.push(token);
        }
        repeated
    }

    fn level(&mut self, associativity: Associativity, cursor: &mut Cursor) -> Parsed<Duplicate> {
        let mut operators = vec![operator(cursor, self.terms)?];
        while !(cursor.at_end() || cursor.at(";") || cursor.at_definition()) {
            operators.push(operator(cursor, self.terms)?);
        }
        cursor.end_definition()?;
        self.grammar.levels.push(Level { associativity, operators, origin: 0 });
        Ok(None)
    }
}
