//! The table by which a parser records the cases and the labelled parts of its nodes.

use glush_automata::support::{Budget, Exceeded};
use glush_notations::diagnostic::Diagnostic;
use glush_notations::options::Method;
use glush_runtime::engines::Marks;

use super::compiled::Compiled;
use crate::language::Body;
use crate::language::grammar::lower::Mark;
use crate::language::grammar::nodes::{NodeKind, Nodes};
use crate::language::grammar::views::{Failure, Views};

#[derive(Debug)]
pub struct ViewTables<'t> {
    pub views: Views,
    pub marks: Marks<'t>,
}

impl<'t> ViewTables<'t> {
    /// `None` unless the item asks for views. Its entry points share them.
    pub fn of(Compiled { language, arena, .. }: &Compiled<'t>) -> Result<Option<Self>, Diagnostic> {
        let (name, options) = (&language.name, &language.options);
        if !options.views {
            return Ok(None);
        }
        let error = |why: &str| {
            Diagnostic::error(name.span, format!("`{}` {why}, so it has no `views`", name.text))
        };
        let Body::Grammar(rules) = &language.body else {
            return Err(error("is no grammar").help("declare it as `grammar Name { … }`"));
        };
        let recovers = options.wants(Method::ParseRecovering) && !language.is_extern();
        if !options.wants(Method::Parse) && !recovers {
            return Err(error("gives no trees").help("add `parse` to its `methods(…)`"));
        }
        let too_large = |exceeded: Exceeded| {
            Diagnostic::exceeded(exceeded, name.span, &format!("the views of `{}`", name.text))
        };
        let (nodes, budget) = (Nodes::of(language)?, &mut Budget::new(&options.limits));
        let (views, marked) =
            Views::of(rules, &nodes, budget).map_err(|failure| match failure {
                Failure::Mistake(mistake) => mistake,
                Failure::Exceeded(exceeded) => too_large(exceeded),
            })?;
        // Marks change no production, so these are the parser's.
        let lowered =
            rules.lower_marked(&rules.needed_by_any(), &marked, budget).map_err(too_large)?;
        let cell = |kind: Option<NodeKind>| kind.map_or(0, |kind| kind.0 + 1);
        let (mut starts, mut rows, mut marks) = (vec![0], Vec::new(), &lowered.marks[..]);
        for (number, production) in lowered.cfg.productions.iter().enumerate() {
            let rule = production.left.index();
            let case = lowered.alternatives[number].and_then(|it| views.cases[rule].get(it));
            let kind = nodes.of_rules.get(rule).copied().flatten();
            rows.extend([cell(kind), case.copied().unwrap_or(0)]);
            while let [(owner, Mark { label, symbols }), rest @ ..] = marks
                && *owner == number
            {
                rows.extend([*label, symbols.start as u32, symbols.end as u32]);
                marks = rest;
            }
            starts.push(rows.len() as u32);
        }
        let mut leaves = vec![0];
        leaves.extend(nodes.of_tokens.iter().copied().map(cell));
        let (starts, rows, leaves) = (arena.pack(&starts), arena.pack(&rows), arena.pack(&leaves));
        Ok(Some(Self { views, marks: Marks { starts, rows, leaves } }))
    }
}
