//! Rules with parameters become plain rules: an instance for each list of arguments.
//!
//! `s = list<"a"> list<s>; list<x> = x ("," x)*;` gets two rules in the place of `list`. An argument
//! is put in as a whole, as if it had brackets round it. The method, and the test that it ends, are
//! those of Menhir's parameterized nonterminals.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fmt::Write;

use glush_automata::regex::RuleId;
use glush_automata::support::{Limit, Limits, graph};
use glush_notations::diagnostic::{Diagnostic, Span};
use glush_notations::{Completeness, Grammar, Parameter, Rule, Term, TermKind, Valuation};

use super::instance::Instance;
use super::label::label;
use crate::language::items::{self, Items, Lookup};

/// The most characters of its arguments that the name of an instance shows.
const MAX_SHOWN: usize = 60;

/// The grammar with plain rules only, and which of those are instances.
pub fn instantiate<'g>(
    grammar: &'g Grammar,
    items: &Items<'_>,
    limits: &Limits,
) -> Result<(Cow<'g, Grammar>, Vec<Instance>), Vec<Diagnostic>> {
    let tokens = grammar.tokens.iter().map(|token| &token.term);
    let terms = || grammar.rules.iter().flat_map(Rule::terms).chain(tokens.clone());
    if grammar.rules.iter().all(|rule| rule.parameters.is_empty())
        && terms().all(|term| calls(term).is_empty())
    {
        return Ok((Cow::Borrowed(grammar), Vec::new()));
    }
    let mut places = BTreeMap::new();
    places.extend(grammar.rule_names().map(|name| grammar.key(name)).zip(0..));
    let mut expander = Expander {
        grammar,
        limits,
        places,
        plain: grammar.clone(),
        instances: Vec::new(),
        templates: Vec::new(),
        known: BTreeMap::new(),
        size: 0,
    };
    let mut mistakes = Vec::from_iter(expander.check_start().err());
    terms().for_each(|term| expander.check_uses(term, items, &mut mistakes));
    if !mistakes.is_empty() || grammar.completeness == Completeness::Partial {
        return Err(mistakes);
    }
    expander.check_end().and_then(|()| expander.expand()).map_err(|mistake| vec![mistake])?;
    Ok((Cow::Owned(expander.plain), expander.instances))
}

/// Each `rule<a, b>` in `term`, as the name and the arguments.
fn calls(term: &Term) -> Vec<&[Term]> {
    let calls = term.walk(|_| true).into_iter().filter_map(|term| match &term.kind {
        TermKind::Call(parts) => Some(&parts[..]),
        _ => None,
    });
    calls.collect()
}

/// `list<x, y>`.
fn heading(rule: &Rule) -> String {
    let names: Vec<&str> = rule.parameters.iter().map(|it| it.name.text.as_str()).collect();
    format!("{}<{}>", rule.name.text, names.join(", "))
}

struct Expander<'g, 'l> {
    grammar: &'g Grammar,
    limits: &'l Limits,
    /// The place of each rule, by its key. Instances are added, so that their names stay apart.
    places: BTreeMap<String, usize>,
    plain: Grammar,
    instances: Vec<Instance>,
    /// For each of those, the rule that it is made from.
    templates: Vec<&'g Rule>,
    /// The instance for each [`identity`](Self::identity).
    known: BTreeMap<String, RuleId>,
    /// The terms that the instances have so far.
    size: u64,
}

impl<'g> Expander<'g, '_> {
    fn place(&self, name: &Term) -> Option<usize> {
        let TermKind::Name(name) = &name.kind else { return None };
        self.places.get(&self.grammar.key(name)).copied()
    }

    fn check_start(&self) -> Result<(), Diagnostic> {
        let Grammar { start, rules, .. } = self.grammar;
        let rule = start.as_ref().map_or(rules.first(), |start| self.grammar.rule(&start.text));
        let Some(rule) = rule.filter(|rule| !rule.parameters.is_empty()) else { return Ok(()) };
        let message = format!("the start rule `{}` cannot have parameters", rule.name.text);
        Err(Diagnostic::error(start.as_ref().unwrap_or(&rule.name).span, message).help(format!(
            "start with a rule that gives it arguments: `start = {}<…>;`",
            rule.name.text
        )))
    }

    /// Each name in `term` must have as many arguments as it has parameters.
    fn check_uses(&self, term: &Term, items: &Items<'_>, mistakes: &mut Vec<Diagnostic>) {
        let (name, arguments) = match &term.kind {
            TermKind::Call(parts) => (&parts[0], parts[1..].iter().collect()),
            _ => (term, term.parts()),
        };
        if let TermKind::Name(text) = &name.kind {
            let rule = self.place(name).map(|place| &self.grammar.rules[place]);
            let is_other = || {
                self.grammar
                    .token_names()
                    .any(|it| self.grammar.key(&it.text) == self.grammar.key(text))
                    || !matches!(items.get(text), Lookup::Unknown)
            };
            mistakes.extend(match (rule.map_or(0, |it| it.parameters.len()), arguments.len()) {
                (wanted, given) if wanted == given => None,
                // A rule that was lost to a syntax error.
                _ if rule.is_some_and(|rule| rule.alternatives.is_empty())
                    && self.grammar.completeness == Completeness::Partial =>
                {
                    None
                }
                _ if rule.is_none() && !is_other() => {
                    Some(items::undefined(text, name.span, self.grammar.rule_names()))
                }
                (wanted, given) => Some(miscounted(text, term.span, rule, wanted, given)),
            });
        }
        arguments.into_iter().for_each(|part| self.check_uses(part, items, mistakes));
    }

    /// Instances never end if a parameter comes back to itself inside a larger argument.
    fn check_end(&self) -> Result<(), Diagnostic> {
        let rules = &self.grammar.rules;
        // The parameters of all rules are numbered in a row.
        let mut firsts = vec![0];
        rules.iter().for_each(|rule| firsts.push(firsts[firsts.len() - 1] + rule.parameters.len()));
        let (mut passed_to, mut growing) = (vec![Vec::new(); firsts[rules.len()]], Vec::new());
        for (rule, first) in rules.iter().zip(&firsts) {
            for call in rule.terms().flat_map(calls) {
                let Some(callee) = self.place(&call[0]) else { continue };
                for (argument, to) in call[1..].iter().zip(firsts[callee]..) {
                    for part in argument.walk(|_| true) {
                        let TermKind::Parameter(place) = part.kind else { continue };
                        passed_to[first + place].push(to);
                        if !std::ptr::eq(part, argument) {
                            growing.push((first + place, to, rule, place, argument.span));
                        }
                    }
                }
            }
        }
        let component = graph::components(&passed_to).of;
        let cyclic = growing.into_iter().find(|it| component[it.0] == component[it.1]);
        let Some((.., rule, place, span)) = cyclic else { return Ok(()) };
        let (name, parameter) = (&rule.name.text, &rule.parameters[place].name.text);
        Err(Diagnostic::error(span, format!("the instances of `{name}` never end"))
            .help(format!("this argument is larger than `{parameter}`, and comes back as `{parameter}` of another instance"))
            .help("where a rule recurs, pass a parameter on as it is"))
    }

    fn expand(&mut self) -> Result<(), Diagnostic> {
        let grammar = self.grammar;
        for (place, rule) in grammar.rules.iter().enumerate() {
            if rule.parameters.is_empty() {
                self.fill(place, rule, &[])?;
            }
        }
        for (place, token) in grammar.tokens.iter().enumerate() {
            self.plain.tokens[place].term = self.substitute(&token.term, &[], false)?;
        }
        let mut done = 0;
        while let Some(Instance { rule, arguments, .. }) = self.instances.get(done) {
            let (place, arguments) = (rule.index(), arguments.clone());
            self.fill(place, self.templates[done], &arguments)?;
            done += 1;
        }
        // One with no instance is like any unused rule: its names must be defined, and it has its tokens.
        for rule in self.plain.rules.iter_mut().filter(|rule| !rule.parameters.is_empty()) {
            (rule.parameters, rule.value_type, rule.recover) = (Vec::new(), None, None);
            for alternative in &mut rule.alternatives {
                let is_leaf = |it: &&Term| {
                    it.parts().is_empty() && !matches!(it.kind, TermKind::Parameter(_))
                };
                let leaves =
                    alternative.term.walk(|it| !it.is_boolean()).into_iter().filter(is_leaf);
                let is_rule = |it: &Term| matches!(&it.kind, TermKind::Name(name) if self.places.contains_key(&grammar.key(name)));
                let leaves = leaves.filter(|it| !is_rule(it)).cloned().collect();
                alternative.term = Term::sequence(leaves, alternative.term.span);
                (alternative.precedence, alternative.action) = (None, None);
            }
        }
        Ok(())
    }

    /// Gives the rule at `place` the alternatives of `rule`.
    fn fill(
        &mut self,
        place: usize,
        rule: &Rule,
        arguments: &[(Parameter, Term)],
    ) -> Result<(), Diagnostic> {
        let made = self.instances.len();
        for (index, written) in rule.alternatives.iter().enumerate() {
            let term = self.substitute(&written.term, arguments, false)?;
            let alternative = &mut self.plain.rules[place].alternatives[index];
            alternative.term = term;
            if let Some(Term { kind: TermKind::Parameter(at), .. }) = written.precedence {
                alternative.precedence = Some(arguments[at].1.clone());
            }
        }
        // A rule from a file with no precedence lines goes by those of the rule that names it.
        let origin = self.plain.rules[place].origin;
        for instance in &self.instances[made..] {
            let rule = &mut self.plain.rules[instance.rule.index()];
            if self.grammar.levels.iter().all(|level| level.origin != rule.origin) {
                rule.origin = origin;
            }
        }
        Ok(())
    }

    /// `term` with its parameters replaced, and the name of an instance for each call. `is_bound`
    /// says whether it is what a binding names, or an element of that.
    fn substitute(
        &mut self,
        term: &Term,
        arguments: &[(Parameter, Term)],
        is_bound: bool,
    ) -> Result<Term, Diagnostic> {
        if !arguments.is_empty() {
            self.grow(1, term.span)?;
        }
        let mut inner = |part: &Term, is_bound| self.substitute(part, arguments, is_bound);
        let mut all = |parts: &[Term]| -> Result<Vec<Term>, Diagnostic> {
            parts.iter().map(|part| inner(part, false)).collect()
        };
        let kind = match &term.kind {
            &TermKind::Parameter(place) => {
                let (parameter, argument) = &arguments[place];
                self.grow(argument.walk(|_| true).len(), term.span)?;
                if parameter.type_name.is_none() && !is_bound {
                    return Ok(argument.clone());
                }
                TermKind::Valued { value: Valuation::Argument, body: argument.clone().into() }
            }
            TermKind::Call(parts) => {
                let mut given = Vec::new();
                for part in &parts[1..] {
                    given.push(match part.kind {
                        TermKind::Parameter(place) => arguments[place].1.clone(),
                        _ => inner(part, false)?,
                    });
                }
                let rule = self.instance(&parts[0], given)?;
                TermKind::Name(self.plain.rules[rule.index()].name.text.clone())
            }
            TermKind::Sequence(parts) => TermKind::Sequence(all(parts)?),
            TermKind::Choice(parts) => TermKind::Choice(all(parts)?),
            &TermKind::Repeat { ref body, min, max } => {
                TermKind::Repeat { body: inner(body, is_bound)?.into(), min, max }
            }
            TermKind::And(left, right) => {
                TermKind::And(inner(left, false)?.into(), inner(right, false)?.into())
            }
            TermKind::Minus(left, right) => {
                TermKind::Minus(inner(left, false)?.into(), inner(right, false)?.into())
            }
            TermKind::Adjacent(body) => TermKind::Adjacent(inner(body, is_bound)?.into()),
            TermKind::Not(body) => TermKind::Not(inner(body, false)?.into()),
            TermKind::Bound { binding, body } => {
                TermKind::Bound { binding: binding.clone(), body: inner(body, true)?.into() }
            }
            &TermKind::Valued { value, ref body } => {
                TermKind::Valued { value, body: inner(body, false)?.into() }
            }
            leaf => leaf.clone(),
        };
        Ok(Term { kind, span: term.span })
    }

    fn grow(&mut self, terms: usize, span: Span) -> Result<(), Diagnostic> {
        self.size += terms as u64;
        let allowed = self.limits.allow(Limit::Size, self.size);
        allowed.map_err(|it| Diagnostic::exceeded(it, span, "this rule with all its instances"))
    }

    /// The rule for `name<arguments>`. A new one is left to be filled.
    fn instance(&mut self, name: &Term, arguments: Vec<Term>) -> Result<RuleId, Diagnostic> {
        let place = self.place(name).expect("the uses are checked");
        let (template, mut identity) = (&self.grammar.rules[place], place.to_string());
        for argument in &arguments {
            let depth = self.identity(argument, &mut identity);
            let allowed = self.limits.allow(Limit::Nesting, depth);
            allowed.map_err(|it| Diagnostic::exceeded(it, argument.span, "this argument"))?;
            self.grow(argument.walk(|_| true).len(), argument.span)?;
        }
        if let Some(&known) = self.known.get(&identity) {
            return Ok(known);
        }
        let mut shown = arguments.iter().map(label).collect::<Vec<_>>().join(", ");
        if let Some((end, _)) = shown.char_indices().nth(MAX_SHOWN) {
            shown.replace_range(end.., "…");
        }
        let mut rule = Rule::clone(template);
        rule.name.text = format!("{}<{shown}>", template.name.text);
        if self.places.contains_key(&self.grammar.key(&rule.name.text)) {
            rule.name.text = format!("{}{}", rule.name.text, self.instances.len());
        }
        let arguments = std::mem::take(&mut rule.parameters).into_iter().zip(arguments).collect();
        // The first takes the place of the rule, so that kinds of nodes stay in the order of the rules.
        let rules = &mut self.plain.rules;
        let own = if rules[place].parameters.is_empty() { rules.len() } else { place };
        self.places.insert(self.grammar.key(&rule.name.text), own);
        match rules.get_mut(own) {
            Some(first) => *first = rule,
            None => rules.push(rule),
        }
        let (rule, name) = (RuleId::new(own), template.name.text.clone());
        self.instances.push(Instance { rule, name, arguments });
        self.templates.push(template);
        self.known.insert(identity, rule);
        Ok(rule)
    }

    /// Adds to `text` what tells `term` from any other, wherever it was written. Gives its depth.
    fn identity(&self, term: &Term, text: &mut String) -> u64 {
        let parts = term.parts();
        _ = match &term.kind {
            TermKind::Name(name) => write!(text, "(name {:?}", self.grammar.key(name)),
            TermKind::Regex { pattern, .. } => write!(text, "(regex {pattern:?}"),
            TermKind::Repeat { min, max, .. } => write!(text, "({min} {max:?}"),
            TermKind::Valued { value, .. } => write!(text, "({value:?}"),
            leaf if parts.is_empty() => write!(text, "({leaf:?}"),
            kind => write!(text, "({:?}", std::mem::discriminant(kind)),
        };
        let depth = parts.into_iter().map(|part| self.identity(part, text)).max();
        text.push(')');
        depth.map_or(0, |depth| depth + 1)
    }
}

fn miscounted(
    name: &str,
    span: Span,
    rule: Option<&Rule>,
    wanted: usize,
    given: usize,
) -> Diagnostic {
    let message = match (wanted, given) {
        (0, _) => format!("`{name}` takes no arguments"),
        (1, 0) => format!("`{name}` needs an argument"),
        (_, 0) => format!("`{name}` needs {wanted} arguments"),
        (1, _) => format!("`{name}` takes 1 argument, but is given {given}"),
        _ => format!("`{name}` takes {wanted} arguments, but is given {given}"),
    };
    let error = Diagnostic::error(span, message);
    match rule.filter(|_| wanted != 0) {
        Some(rule) => error.help(format!("it is declared as `{}`", heading(rule))),
        None => error.help("only a rule that is declared as `name<x> = …;` does"),
    }
}
