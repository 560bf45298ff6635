//! The part of `glush info` that is about conflicts and ambiguity.

use glush_compiler::ambiguity;
use glush_compiler::language::Body;
use glush_compiler::pipeline::Compiled;
use serde::Serialize;

/// How many conflicts the text and the JSON spell out.
const SHOWN_IN_TEXT: usize = 10;
const SHOWN_IN_JSON: usize = 1000;
/// How many rules, or alternatives of one conflict, the text names.
const SHOWN_NAMES: usize = 6;

/// Null is what does not apply or was not established.
#[derive(Default, Serialize)]
pub struct Conflicts {
    conflict_count: Option<usize>,
    conflicts: Option<Vec<Conflict>>,
    /// False only if there is no conflict, which proves it.
    ambiguous: Option<bool>,
    ambiguity: Option<Ambiguity>,
    /// What the text says first.
    #[serde(skip)]
    summary: Option<String>,
}

#[derive(Serialize)]
struct Conflict {
    rule: String,
    ahead: String,
    reduce: Vec<String>,
    shift: Vec<String>,
}

#[derive(Serialize)]
struct Ambiguity {
    input: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    input_bytes: Option<Vec<u8>>,
    shortest: bool,
    rule: String,
    trees: [String; 2],
    precedence: Option<String>,
    #[serde(skip)]
    quoted: String,
}

impl Conflicts {
    pub fn new(compiled: &Compiled, json: bool) -> Self {
        let language = &compiled.language;
        // The rules of an automaton are not the user's.
        if !matches!(language.body, Body::Grammar(_)) || language.written.is_some() {
            return Self::default();
        }
        let parser = match compiled.parser() {
            Ok(parser) => parser,
            Err(error) => {
                let summary = Some(format!("not known, as {}", error.message));
                return Self { summary, ..Self::default() };
            }
        };
        let count = parser.conflicts.len();
        let mut summary = if count == 0 { "none".to_owned() } else { count.to_string() };
        if count > SHOWN_IN_TEXT {
            let counts = ambiguity::conflicts_by_rule(&parser);
            let most =
                counts.iter().take(SHOWN_NAMES).map(|(rule, count)| format!("{count} in {rule}"));
            let more = if counts.len() > SHOWN_NAMES { ", …" } else { "" };
            summary += &format!(" ({}{more})", most.collect::<Vec<_>>().join(", "));
        }
        if count > 0 {
            summary += &match compiled.machine.parser() {
                Some(_) => "; the parser forks there, and tries every way".to_owned(),
                None => format!(
                    "; they matter only to `parse` and `evaluate`, as the {} does the recognizing",
                    compiled.machine.engine().name()
                ),
            };
        }
        let shown = ambiguity::conflicts(
            language,
            &parser,
            if json { SHOWN_IN_JSON } else { SHOWN_IN_TEXT },
        );
        let conflicts =
            shown.into_iter().map(|ambiguity::Conflict { rule, ahead, reduce, shift }| Conflict {
                rule,
                ahead,
                reduce,
                shift,
            });
        let ambiguity = ambiguity::find(language, &parser).map(|found| Ambiguity {
            input: String::from_utf8_lossy(&found.input).into_owned(),
            input_bytes: crate::inputs::unless_utf8(&found.input).map(<[u8]>::to_vec),
            shortest: found.is_shortest,
            rule: found.rule,
            trees: found.trees,
            precedence: found.precedence,
            quoted: found.quoted,
        });
        Self {
            conflict_count: Some(count),
            conflicts: Some(conflicts.collect()),
            ambiguous: if count == 0 { Some(false) } else { ambiguity.as_ref().map(|_| true) },
            ambiguity,
            summary: Some(summary),
        }
    }

    /// Labels and values. A row with no label goes on from the one before.
    pub fn rows(&self) -> Vec<(&'static str, String)> {
        let mut rows: Vec<_> = self.summary.iter().map(|it| ("conflicts", it.clone())).collect();
        let (Some(count), Some(conflicts)) = (self.conflict_count, &self.conflicts) else {
            return rows;
        };
        for Conflict { ahead, reduce, shift, .. } in conflicts {
            rows.push(("", format!("before {ahead}:")));
            for (action, items) in [("reduce", reduce), ("shift", shift)] {
                let shown = items.iter().take(SHOWN_NAMES);
                rows.extend(shown.map(|item| ("", format!("  {action:<8}{item}"))));
                if items.len() > SHOWN_NAMES {
                    rows.push(("", format!("  {action:<8}… {} more", items.len() - SHOWN_NAMES)));
                }
            }
        }
        if count > conflicts.len() {
            rows.push(("", format!("and {} more; see `--json`", count - conflicts.len())));
        }
        let Some(found) = &self.ambiguity else {
            let answer = match count {
                0 => "no, as there is no conflict",
                _ => "not known: a bounded search found no input with two trees",
            };
            rows.push(("ambiguous", answer.to_owned()));
            return rows;
        };
        let which = if found.shortest { "a shortest input" } else { "the shortest input found" };
        let Ambiguity { rule, quoted, .. } = found;
        rows.push(("ambiguous", format!("yes, in {rule}: {which} with two trees is {quoted}")));
        rows.extend(found.trees.iter().map(|tree| ("", format!("  {tree}"))));
        rows.extend(found.precedence.iter().map(|lines| ("settled by", lines.clone())));
        rows
    }
}
