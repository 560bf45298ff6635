//! What to write in place of a look-around or a back-reference, made from the user's own pattern.

use std::ops::Range;

use regex_syntax::ast::parse::Parser;
use regex_syntax::ast::{self, Ast};

const ANY_TEXT: &str = "(?s:.*)";
/// Each look-around costs a parse of the whole pattern.
const MAX_LOOK_AROUNDS: usize = 16;

struct LookAround<'p> {
    /// Where it stood in the pattern, once all look-arounds are taken out.
    at: usize,
    is_ahead: bool,
    is_positive: bool,
    body: &'p str,
}

/// Advice that does what the look-arounds of `pattern` do, if they stand at its ends.
pub fn look_around(pattern: &str) -> Option<String> {
    let (rest, looks) = take_out_look_arounds(pattern)?;
    let ast = Parser::new().parse(&rest).ok()?;
    // Flags would not reach the pieces, and an alternative would lose its own condition.
    let sets_flags =
        matches!(&ast, Ast::Concat(all) if all.asts.iter().any(|it| matches!(it, Ast::Flags(_))));
    if sets_flags || matches!(ast, Ast::Alternation(_)) {
        return None;
    }
    let is_first = |look: &LookAround| matches!(&rest[..look.at], "" | "^");
    let is_last = |look: &LookAround| matches!(&rest[look.at..], "" | "$");
    let looks_inward =
        |look: &LookAround| if look.is_ahead { is_first(look) } else { is_last(look) };
    if looks.iter().all(looks_inward) && !rest.contains("(?<") && !rest.contains("(?P<") {
        let conditions = looks.iter().map(|look| {
            let (operator, body) = (if look.is_positive { '&' } else { '-' }, grouped(look.body));
            let (before, after) = if look.is_ahead { ("", ANY_TEXT) } else { (ANY_TEXT, "") };
            format!(" {operator} {}", literal(&format!("{before}{body}{after}")))
        });
        let term = literal(&rest) + &conditions.collect::<String>();
        return Some(format!("to test the matched text itself, write `{term}`"));
    }
    let (mut before, mut after) = (String::new(), String::new());
    for look in &looks {
        let (side, end) = if look.is_ahead { (&mut after, rest.len()) } else { (&mut before, 0) };
        if !look.is_positive || look.at != end || !side.is_empty() {
            return None;
        }
        *side = grouped(look.body);
    }
    let term = literal(&format!("{before}(?<found>{rest}){after}"));
    Some(format!("match the text beside it too, and take the group `found`: `{term}`"))
}

fn take_out_look_arounds(pattern: &str) -> Option<(String, Vec<LookAround<'_>>)> {
    let (mut rest, mut looks) = (pattern.to_owned(), Vec::new());
    while let Err(error) = Parser::new().parse(&rest) {
        if *error.kind() != ast::ErrorKind::UnsupportedLookAround || looks.len() == MAX_LOOK_AROUNDS
        {
            return None;
        }
        let opener = range(error.span());
        let inside = &pattern[opener.end + pattern.len() - rest.len()..];
        // The first bracket that closes nothing ends it.
        let unopened = Parser::new().parse(inside).err()?;
        let body = &inside[..unopened.span().start.offset];
        if *unopened.kind() != ast::ErrorKind::GroupUnopened
            || rest[opener.end + body.len() + 1..].starts_with(['*', '+', '?', '{'])
        {
            return None;
        }
        let (is_ahead, is_positive) =
            (!rest[opener.clone()].contains('<'), rest[opener.clone()].ends_with('='));
        looks.push(LookAround { at: opener.start, is_ahead, is_positive, body });
        rest.replace_range(opener.start..=opener.end + body.len(), "");
    }
    Some((rest, looks))
}

/// Advice for the back-reference at `span`: a second group like the first.
pub fn back_reference(pattern: &str, span: &ast::Span) -> Option<String> {
    let Range { start, end } = range(span);
    let number: u32 = pattern[start + 1..end].parse().ok()?;
    let (before, after) = (&pattern[..start], &pattern[end..]);
    let marked = Parser::new().parse(&format!("{before}(){after}")).ok()?;
    let groups = ast::visit(&marked, Groups(Vec::new())).ok()?;
    let body = groups.get(number.checked_sub(1)? as usize).filter(|body| body.end < start)?;
    let copy = 1 + groups.iter().position(|body| body.start == start + 1)?;
    let doubled = format!("{before}({}){after}", &pattern[body.clone()]);
    Parser::new().parse(&doubled).ok()?;
    Some(format!("write `{}`, and compare groups {number} and {copy} in Rust", literal(&doubled)))
}

/// Lists where the body of each capturing group stands.
struct Groups(Vec<Range<usize>>);

impl ast::Visitor for Groups {
    type Output = Vec<Range<usize>>;
    type Err = std::convert::Infallible;

    fn finish(self) -> Result<Self::Output, Self::Err> {
        Ok(self.0)
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Self::Err> {
        if let Ast::Group(group) = ast
            && group.is_capturing()
        {
            self.0.push(range(group.ast.span()));
        }
        Ok(())
    }
}

fn range(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

/// `pattern`, made safe to stand beside another.
fn grouped(pattern: &str) -> String {
    let is_open = pattern.contains('|') || pattern.contains("(?");
    if is_open { format!("(?:{pattern})") } else { pattern.to_owned() }
}

/// `pattern` as a raw string.
pub fn literal(pattern: &str) -> String {
    let mut hashes = String::new();
    while pattern.contains(&format!("\"{hashes}")) {
        hashes.push('#');
    }
    format!("r{hashes}\"{pattern}\"{hashes}")
}
