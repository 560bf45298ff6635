//! Resolving the items of one document, each after those that it names.

use std::collections::BTreeMap;

use glush_automata::regex::{Expr, Unit};
use glush_automata::support::{Limit, Limits, graph};
use glush_notations::diagnostic::{Diagnostic, Span, did_you_mean};
use glush_notations::{Assertion, Document, Grammar, Item, ItemKind, Rule, Term, TermKind};

use super::term::Scope;
use super::{Body, Language, enums, grammar, octets, term};

/// The language of each item, or `None` where a mistake was reported.
pub fn resolve(document: &Document, diagnostics: &mut Vec<Diagnostic>) -> Vec<Option<Language>> {
    resolve_items(document, diagnostics).languages
}

/// The same, and the two languages of each assertion that has no mistake.
pub fn resolve_assertions<'d>(
    document: &'d Document,
    diagnostics: &mut Vec<Diagnostic>,
) -> (Vec<Option<Language>>, Vec<Claim<'d>>) {
    let items = resolve_items(document, diagnostics);
    let claims = document.assertions.iter().filter_map(|assertion| {
        let [left, right] = assertion.sides.each_ref().map(|side| items.side(side, diagnostics));
        Some((assertion, [left?, right?]))
    });
    let claims = claims.collect();
    (items.languages, claims)
}

type Claim<'d> = (&'d Assertion, [Language; 2]);

fn resolve_items<'d>(document: &'d Document, diagnostics: &mut Vec<Diagnostic>) -> Items<'d> {
    let mut items = Items { by_name: BTreeMap::new(), languages: vec![None; document.items.len()] };
    for (index, item) in document.items.iter().enumerate() {
        items.by_name.entry(item.name.text.as_str()).or_insert(index);
    }
    let uses: Vec<Vec<usize>> = document.items.iter().map(|item| items.used_by(item)).collect();
    let components = graph::components(&uses);
    let reported = diagnostics.len();
    for members in &components.members {
        let item = &document.items[members[0]];
        if components.cyclic[members[0]] {
            let error = Diagnostic::error(
                item.name.span,
                format!("`{}` is defined in terms of itself", item.name.text),
            );
            diagnostics.push(
                error.help("only rules may recur: put them together in one `grammar Name { … }`"),
            );
        } else {
            items.languages[members[0]] = items.resolve(item, diagnostics);
        }
    }
    for item in &document.remains {
        items.resolve(item, diagnostics);
    }
    diagnostics[reported..].sort_by_key(|diagnostic| diagnostic.span);
    items
}

/// The items of a document, as far as they are resolved.
pub struct Items<'d> {
    by_name: BTreeMap<&'d str, usize>,
    languages: Vec<Option<Language>>,
}

/// What a name means among the items.
pub enum Lookup<'i> {
    Found(&'i Language),
    Enum,
    /// An item whose own mistake was reported.
    Broken,
    Unknown,
}

impl Items<'_> {
    pub fn get(&self, name: &str) -> Lookup<'_> {
        match self.by_name.get(name) {
            Some(&index) => match &self.languages[index] {
                Some(language) if language.is_enum => Lookup::Enum,
                language => language.as_ref().map_or(Lookup::Broken, Lookup::Found),
            },
            None => Lookup::Unknown,
        }
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.by_name.keys().copied()
    }

    /// The expression of the item `name`, or the mistake unless it was reported. `if_grammar` says what
    /// is wrong with naming a grammar here, and `others` are names that may have been meant.
    pub fn regular_item(
        &self,
        name: &str,
        span: Span,
        unit: Unit,
        if_grammar: &str,
        others: &[&str],
    ) -> Result<Expr, Option<Diagnostic>> {
        Err(Some(match self.get(name) {
            Lookup::Found(language @ Language { body: Body::Regular(expr), .. }) => {
                return in_unit(expr, language, unit, span).map_err(Some);
            }
            Lookup::Found(_) => Diagnostic::error(span, format!("`{name}` {if_grammar}")),
            Lookup::Enum => enums::named(name, span),
            Lookup::Broken => return Err(None),
            Lookup::Unknown => undefined(name, span, others.iter().copied().chain(self.names())),
        }))
    }

    fn used_by(&self, item: &Item) -> Vec<usize> {
        let names = match &item.kind {
            ItemKind::Regular(term) => term::names(term).into_iter().map(|name| name.0).collect(),
            ItemKind::Grammar(grammar) => grammar::free_names(grammar),
            ItemKind::Enum(tokens) => {
                tokens.iter().flat_map(|token| term::names(&token.term)).map(|it| it.0).collect()
            }
            ItemKind::Broken => Vec::new(),
        };
        // A published grammar that leaves a rule undefined does not mean itself by it.
        let is_own =
            |name: &&str| matches!(item.kind, ItemKind::Grammar(_)) && *name == item.name.text;
        names
            .into_iter()
            .filter(|name| !is_own(name))
            .filter_map(|name| self.by_name.get(name).copied())
            .collect()
    }

    fn resolve(&self, item: &Item, diagnostics: &mut Vec<Diagnostic>) -> Option<Language> {
        let unit =
            |octets: bool| if octets || item.options.bytes { Unit::Byte } else { Unit::Char };
        let (unit, body) = match &item.kind {
            ItemKind::Broken => return None,
            ItemKind::Enum(tokens) => {
                let unit = unit(false);
                (unit, Body::Grammar(enums::resolve(item, tokens, unit, self, diagnostics)?))
            }
            ItemKind::Grammar(grammar) => {
                let unit = unit(grammar.unit == Unit::Byte);
                (unit, Body::Grammar(grammar::resolve(item, grammar, unit, self, diagnostics)?))
            }
            ItemKind::Regular(term) => match self.grammars_in(term)[..] {
                [] => (
                    unit(false),
                    Body::Regular(self.regular(item, term, unit(false), diagnostics)?),
                ),
                ref grammars => {
                    let unit = unit(grammars.iter().all(|grammar| grammar.unit == Unit::Byte));
                    (
                        unit,
                        Body::Grammar(grammar::resolve(
                            item,
                            &one_rule(item, term),
                            unit,
                            self,
                            diagnostics,
                        )?),
                    )
                }
            },
        };
        let (name, options) = (item.name.clone(), item.options.clone());
        let written = item.grammar().and_then(|grammar| grammar.written_in(&item.options));
        Some(Language { name, unit, options, body, is_enum: item.variants.is_some(), written })
    }

    /// A side that only names an item is that item, whatever its terminals.
    fn side(&self, side: &Item, diagnostics: &mut Vec<Diagnostic>) -> Option<Language> {
        if let ItemKind::Regular(Term { kind: TermKind::Name(name), .. }) = &side.kind
            && let Lookup::Found(language) = self.get(name)
        {
            return Some(language.clone());
        }
        self.resolve(side, diagnostics)
    }

    fn grammars_in(&self, term: &Term) -> Vec<&Language> {
        let found = term::names(term).into_iter().filter_map(|(name, _)| match self.get(name) {
            Lookup::Found(language @ Language { body: Body::Grammar(_), .. }) => Some(language),
            _ => None,
        });
        found.collect()
    }

    /// Resolves a term that may name only regular items.
    pub fn regular(
        &self,
        item: &Item,
        term: &Term,
        unit: Unit,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Expr> {
        self.regular_with(item, term, unit, &|_| None, diagnostics)
    }

    /// The same, where the names that `own` knows hide those of items.
    pub fn regular_with(
        &self,
        item: &Item,
        term: &Term,
        unit: Unit,
        own: &dyn Fn(&str) -> Option<Expr>,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Expr> {
        let limits = &item.options.limits;
        let mut scope = RegularScope {
            as_written: item.options.as_written,
            items: self,
            own,
            unit,
            limits,
            diagnostics,
            failed: false,
        };
        let expr = term::convert(term, &mut scope);
        if let Err(error) =
            check_bounds(&expr, limits, item.name.span, &format!("`{}`", item.name.text))
        {
            scope.report(error);
        }
        (!scope.failed).then_some(expr)
    }
}

/// `Both = A | B`, where `A` is a grammar, is a grammar of one rule.
fn one_rule(item: &Item, term: &Term) -> Grammar {
    Grammar::new(vec![Rule::new(item.name.clone(), vec![term.clone()])])
}

/// Items share their parts, so a few short lines can stand for an expression too large to walk.
pub fn check_bounds(
    expr: &Expr,
    limits: &Limits,
    span: Span,
    what: &str,
) -> Result<(), Diagnostic> {
    limits
        .allow(Limit::Size, expr.size())
        .map_err(|exceeded| Diagnostic::exceeded(exceeded, span, what))?;
    if expr.depth() > Expr::MAX_DEPTH {
        let message = format!(
            "{what} nests more than {} deep, with the items that it names written out",
            Expr::MAX_DEPTH
        );
        return Err(Diagnostic::error(span, message)
            .help("make them rules of one `grammar`, which may chain to any length"));
    }
    Ok(())
}

/// `expr`, from the item `from`, in the letters of the item that names it.
pub fn in_unit(expr: &Expr, from: &Language, unit: Unit, span: Span) -> Result<Expr, Diagnostic> {
    octets::convert(expr, from.unit, unit).ok_or_else(|| {
        Diagnostic::error(
            span,
            format!(
                "`{}` matches octets beyond ASCII, and this item is over characters",
                from.name.text
            ),
        )
        .help("give this item `#[glush(bytes)]` too")
    })
}

/// The error for a name that means nothing.
pub fn undefined<'n>(
    name: &str,
    span: Span,
    known: impl IntoIterator<Item = &'n str>,
) -> Diagnostic {
    let error = Diagnostic::error(span, format!("`{name}` is undefined"));
    match did_you_mean(name, known) {
        None if name == "include" => {
            error.help("a file is included as a whole item: `grammar Name = include(\"path\");`")
        }
        Some(close) => error.help(format!("did you mean `{close}`?")),
        None => error,
    }
}

struct RegularScope<'s, 'd> {
    items: &'s Items<'d>,
    own: &'s dyn Fn(&str) -> Option<Expr>,
    unit: Unit,
    limits: &'s Limits,
    as_written: bool,
    diagnostics: &'s mut Vec<Diagnostic>,
    failed: bool,
}

impl Scope for RegularScope<'_, '_> {
    fn unit(&self) -> Unit {
        self.unit
    }

    fn limits(&self) -> &Limits {
        self.limits
    }

    fn as_written(&self) -> bool {
        self.as_written
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        self.failed = true;
        self.diagnostics.push(diagnostic);
    }

    fn name(&mut self, name: &str, span: Span) -> Expr {
        if let Some(expr) = (self.own)(name) {
            return expr;
        }
        let found = self.items.regular_item(name, span, self.unit, "is not a regular item", &[]);
        found.unwrap_or_else(|mistake| {
            self.failed = true;
            self.diagnostics.extend(mistake);
            Expr::nothing()
        })
    }
}
