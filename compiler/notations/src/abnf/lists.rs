//! HTTP's `n#m element`, as a sender must write it (RFC 9110, section 5.6.1.1).

use glush_automata::regex::CharSet;

use crate::diagnostic::{Diagnostic, Span};
use crate::{Term, TermKind};

/// A list holds its element twice, so lists within lists double in size with each level.
const MAX_NESTING: u32 = 4;

pub(super) fn check_nesting(depth: u32, span: Span) -> Result<(), Diagnostic> {
    if depth <= MAX_NESTING {
        return Ok(());
    }
    let error = Diagnostic::error(span, format!("`#` lists nest more than {MAX_NESTING} deep"));
    Err(error.help("give the inner list a rule of its own"))
}

/// From `min` to `max` elements, with commas between them that spaces and tabs may surround.
pub(super) fn list(element: Term, min: u32, max: Option<u32>, span: Span) -> Term {
    if max == Some(0) {
        return element.repeat(0, max, span);
    }
    let term = |kind| Term { kind, span };
    let blank = CharSet::single(' ').union(&CharSet::single('\t'));
    let space = term(TermKind::Set(blank)).repeat(0, None, span);
    let comma = term(TermKind::Literal { text: ",".to_owned(), ignore_case: false });
    let further = term(TermKind::Sequence(vec![space.clone(), comma, space, element.clone()]));
    let further = further.repeat(min.saturating_sub(1), max.map(|max| max - 1), span);
    let list = term(TermKind::Sequence(vec![element, further]));
    if min == 0 { list.repeat(0, Some(1), span) } else { list }
}
