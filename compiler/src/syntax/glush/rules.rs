//! What stands between a grammar's braces: rules, tokens, precedence lines, `error` and `context`.

use std::collections::HashMap;

use super::Parsed;
use super::actions::{value_type, variable};
use super::attributes::attributes;
use super::cursor::Cursor;
use super::terms::Terms;
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::precedence::Associativity;
use crate::syntax::limits::MAX_MISTAKES;
use crate::syntax::{Context, Grammar, Level, Name, Rule, TokenDefinition};

/// The declarations, which are incomplete if they add to `mistakes`.
pub(super) fn rules(mut cursor: Cursor, terms: Terms, mistakes: &mut Vec<Diagnostic>) -> Grammar {
    let reported = mistakes.len();
    let mut body = Body { grammar: Grammar::default(), defined: HashMap::new(), terms };
    while !cursor.at_end() && mistakes.len() < reported + MAX_MISTAKES {
        let start = cursor;
        match body.declaration(&mut cursor) {
            Ok(repeated) => mistakes.extend(repeated),
            Err(mistake) => {
                mistakes.push(mistake);
                cursor.recover(start);
            }
        }
    }
    body.grammar
}

struct Body<'a> {
    grammar: Grammar,
    defined: HashMap<String, Span>,
    terms: Terms<'a>,
}

/// The error for a declaration that was read to its end, but is the second of its name.
type Repeated = Option<Diagnostic>;

impl Body<'_> {
    fn declaration(&mut self, cursor: &mut Cursor) -> Parsed<Repeated> {
        let start = *cursor;
        let attributes = attributes(cursor);
        if attributes.options != Default::default() || !attributes.mistakes.is_empty() {
            return Err(Diagnostic::error(cursor.since(start), "a rule takes no options")
                .help("put them before `grammar`"));
        }
        let word = cursor.name("the name of a rule")?;
        match word.text.as_str() {
            _ if cursor.at_right_side() => self.rule(word, cursor),
            "token" => {
                let name = cursor.name("the name of a token")?;
                cursor.expect("=")?;
                self.token(Some(name), cursor)
            }
            "skip" => self.token(None, cursor),
            "left" => self.level(Associativity::Left, cursor),
            "right" => self.level(Associativity::Right, cursor),
            "nonassoc" => self.level(Associativity::Nonassoc, cursor),
            "error" => {
                let error = value_type(cursor)?;
                cursor.end_definition()?;
                Ok(self.grammar.error.replace(error).map(|first| defined_twice(&word, first.span)))
            }
            "context" => {
                let context =
                    Context { ident: variable(cursor)?.1, value_type: value_type(cursor)? };
                cursor.end_definition()?;
                let first = self.grammar.context.replace(context);
                Ok(first.map(|first| defined_twice(&word, first.value_type.span)))
            }
            _ => self.rule(word, cursor),
        }
    }

    fn define(&mut self, name: &Name) -> Repeated {
        let first = *self.defined.entry(name.text.clone()).or_insert(name.span);
        (first != name.span)
            .then(|| defined_twice(name, first).help("join the alternatives with `|`"))
    }

    fn rule(&mut self, name: Name, cursor: &mut Cursor) -> Parsed<Repeated> {
        let value_type = cursor.eat_arrow("-").then(|| value_type(cursor)).transpose()?;
        cursor.expect("=")?;
        let alternatives = Terms { in_rule: true, ..self.terms }.definition(cursor);
        let repeated = self.define(&name);
        // Even after a mistake, the rule's type serves the item's stub.
        let rule = self.grammar.rules.len();
        self.grammar.rules.push(Rule { value_type, ..Rule::new(name, Vec::new()) });
        self.grammar.rules[rule].alternatives = alternatives?;
        Ok(repeated)
    }

    fn token(&mut self, name: Option<Name>, cursor: &mut Cursor) -> Parsed<Repeated> {
        let term = self.terms.pattern(cursor, cursor.span())?;
        let repeated = name.as_ref().and_then(|name| self.define(name));
        self.grammar.tokens.push(TokenDefinition { name, term, on_demand: false, implied: false });
        Ok(repeated)
    }

    fn level(&mut self, associativity: Associativity, cursor: &mut Cursor) -> Parsed<Repeated> {
        let mut operators = vec![self.terms.operator(cursor)?];
        while !(cursor.at_end() || cursor.at(";") || cursor.at_definition()) {
            operators.push(self.terms.operator(cursor)?);
        }
        cursor.end_definition()?;
        self.grammar.levels.push(Level { associativity, operators, origin: 0 });
        Ok(None)
    }
}

pub(super) fn defined_twice(name: &Name, first: Span) -> Diagnostic {
    Diagnostic::error(name.span, format!("`{}` is defined twice", name.text))
        .related(first, "the first definition")
}
