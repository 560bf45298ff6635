//! What a file without a lexer leaves to its reader: white space, and which rules are tokens.

use crate::model::MergeRole;
use crate::{Grammar, Rule, Spacing, Term, TermKind};

/// Notes both, in case the grammar is given a `skip`.
pub(super) fn note(grammar: &mut Grammar) {
    let is_space = |term: &Term| match &term.kind {
        TermKind::Literal { text, .. } => {
            !text.is_empty() && text.trim_matches([' ', '\t']).is_empty()
        }
        TermKind::Set(set) => set.contains(0x20) && set.len() < 32,
        _ => false,
    };
    if !grammar.rules.iter().flat_map(Rule::terms).flat_map(|it| it.walk(|_| true)).any(is_space) {
        grammar.spacing = Spacing::Implicit;
    }
    // Tokens are in capitals, as in SPARQL, or else in small letters, as in Go.
    let conventions: [fn(&str) -> bool; 2] = [
        |name| name.len() > 1 && !name.contains(char::is_lowercase),
        |name| name.starts_with(char::is_lowercase),
    ];
    let holds = |is_lexical: &fn(&str) -> bool| {
        let lexical = || grammar.rules.iter().filter(|rule| is_lexical(&rule.name.text));
        let mut terms = lexical().flat_map(Rule::terms).flat_map(|it| it.walk(|_| true));
        (1..grammar.rules.len()).contains(&lexical().count())
            && !terms.any(|term| matches!(&term.kind, TermKind::Name(name) if !is_lexical(name)))
    };
    if let Some(is_lexical) = conventions.into_iter().find(holds) {
        let lexical = grammar.rules.iter_mut().filter(|rule| is_lexical(&rule.name.text));
        lexical.for_each(|rule| rule.role = MergeRole::Lexical);
    }
}
