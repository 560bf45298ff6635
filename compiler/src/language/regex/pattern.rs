//! Regexes in the `regex` crate's syntax, as expressions.

use glush_automata::regex::{CharSet, Expr, Kind, Repeat, Unit, word};
use glush_automata::support::{Exceeded, Limit, Limits};
use glush_notations::diagnostic::{Diagnostic, Span};
use glush_notations::unicode;
use regex_syntax::ast::Ast;
use regex_syntax::hir::{Class, Hir, HirKind};
use regex_syntax::{ast, hir};

use super::program::is_lazy;
use super::{advice, octets};

const LOOK_INSIDE: &str =
    r#"for `(?=A)B`, write `r"B" & r"A(?s:.*)"`; for `(?!A)B`, write `r"B" - r"A(?s:.*)"`"#;
const LOOK_BESIDE: &str =
    r"for text beside a match, use `\b`, `^` or `$`, or match it too and capture the part you want";

/// The index of a group that the user did not write.
const FENCE: u32 = u32::MAX;
/// The index of another, which matches nothing.
const BLANK: u32 = FENCE - 1;

/// Where a pattern stands.
#[derive(Clone, Copy)]
pub struct Place {
    /// The whole literal.
    pub span: Span,
    /// The offset of the pattern's first byte.
    pub offset: u32,
}

impl Place {
    fn of(self, part: &ast::Span) -> Span {
        let (start, end) =
            (self.offset + part.start.offset as u32, self.offset + part.end.offset as u32);
        Span { start: start.min(self.span.end), end: end.min(self.span.end), ..self.span }
    }
}

/// Parses `pattern`. Over octets, Unicode is off unless the pattern turns it on.
pub fn parse(
    pattern: &str,
    place: Place,
    unit: Unit,
    as_written: bool,
    limits: &Limits,
) -> Result<Expr, Diagnostic> {
    let nesting = limits.get(Limit::Nesting);
    let ast = ast::parse::ParserBuilder::new().nest_limit(nesting as u32).build().parse(pattern);
    let mut ast = ast.map_err(|error| syntax_error(&error, place, nesting))?;
    let groups =
        ast::visit(&ast, Survey { groups: Vec::new(), place, repeat: limits.get(Limit::Repeat) })?;
    if as_written {
        fence_alternatives(&mut ast);
    }
    let over_chars = unit == Unit::Char;
    let translator =
        || hir::translate::TranslatorBuilder::new().unicode(over_chars).utf8(over_chars).build();
    let hir =
        translator().translate(pattern, &ast).map_err(|error| meaning_error(&error, place))?;
    if unit == Unit::Byte && hir.properties().look_set().contains_word_unicode() {
        let error = Diagnostic::error(
            place.span,
            "a Unicode word boundary cannot be decided octet by octet",
        );
        return Err(
            error.help("write `(?-u:\\b)` for the ASCII one, or leave out the `bytes` option")
        );
    }
    let expr = Expr::new(Kind::Pattern(convert(&hir, unit), groups.into()));
    if !is_lazy(&expr) || !keep_choices_apart(&mut ast) {
        return Ok(expr);
    }
    let apart =
        translator().translate(pattern, &ast).map_err(|error| meaning_error(&error, place))?;
    Ok(expr.with_unfactored(Some(Expr::pattern(convert(&apart, unit)))))
}

/// Gives the top-level `|`, if there is one, a choice that is like no other. The translator factors
/// only what all choices share.
fn keep_choices_apart(ast: &mut Ast) -> bool {
    match ast {
        Ast::Group(group) => keep_choices_apart(&mut group.ast),
        Ast::Concat(concat) => {
            let mut parts = concat.asts.iter_mut().filter(|part| !matches!(part, Ast::Flags(_)));
            match (parts.next(), parts.next()) {
                (Some(only), None) => keep_choices_apart(only),
                _ => false,
            }
        }
        Ast::Alternation(alternation) => {
            alternation.asts.iter_mut().for_each(|part| _ = keep_choices_apart(part));
            let (span, kind) = (alternation.span, ast::GroupKind::CaptureIndex(BLANK));
            alternation.asts.push(Ast::group(ast::Group {
                span,
                kind,
                ast: Box::new(Ast::empty(span)),
            }));
            true
        }
        _ => false,
    }
}

/// Puts each alternative in a group, as the translator merges `a|b` into `[ab]` but leaves groups alone.
fn fence_alternatives(ast: &mut Ast) {
    let sets_flags = |ast: &Ast| match ast {
        Ast::Concat(concat) => concat.asts.iter().any(|part| matches!(part, Ast::Flags(_))),
        other => matches!(other, Ast::Flags(_)),
    };
    match ast {
        Ast::Repetition(repetition) => fence_alternatives(&mut repetition.ast),
        Ast::Group(group) => fence_alternatives(&mut group.ast),
        Ast::Concat(concat) => concat.asts.iter_mut().for_each(fence_alternatives),
        Ast::Alternation(alternation) => {
            alternation.asts.iter_mut().for_each(fence_alternatives);
            // Flags hold on into later alternatives, and a group would end them.
            for part in alternation.asts.iter_mut().filter(|part| !sets_flags(part)) {
                let (span, kind) = (*part.span(), ast::GroupKind::CaptureIndex(FENCE));
                let ast = Box::new(std::mem::replace(part, Ast::empty(span)));
                *part = Ast::group(ast::Group { span, kind, ast });
            }
        }
        _ => {}
    }
}

fn syntax_error(error: &ast::Error, place: Place, nesting: u64) -> Diagnostic {
    let span = place.of(error.span());
    match error.kind() {
        ast::ErrorKind::NestLimitExceeded(_) => Diagnostic::exceeded(
            Exceeded { limit: Limit::Nesting, value: nesting },
            span,
            "this regex",
        ),
        ast::ErrorKind::UnsupportedBackreference => {
            let advice = advice::back_reference(error.pattern(), error.span());
            Diagnostic::error(span, "no automaton can match a back-reference")
                .help("it would have to remember text of any length, and its memory is fixed")
                .help(advice.unwrap_or("capture both parts, and compare them in Rust".to_owned()))
                .help("if the group can be only a few texts, write each case out, with `|`")
        }
        ast::ErrorKind::UnsupportedLookAround => {
            let diagnostic = Diagnostic::error(span, "no automaton here can look ahead or behind")
                .help("an automaton reads each letter once, and look-around reads some twice");
            match advice::look_around(error.pattern()) {
                Some(advice) => diagnostic.help(advice),
                None => diagnostic.help(LOOK_INSIDE).help(LOOK_BESIDE),
            }
        }
        kind => {
            let diagnostic = Diagnostic::error(span, format!("invalid regex: {kind}"));
            match error.auxiliary_span() {
                Some(first) => diagnostic.related(place.of(first), "first here"),
                None => diagnostic,
            }
        }
    }
}

fn meaning_error(error: &hir::Error, place: Place) -> Diagnostic {
    let diagnostic =
        Diagnostic::error(place.of(error.span()), format!("invalid regex: {}", error.kind()));
    match error.kind() {
        hir::ErrorKind::InvalidUtf8 => {
            diagnostic.help("to match octets, give the item `#[glush(bytes)]`")
        }
        hir::ErrorKind::UnicodeNotAllowed => {
            diagnostic.help("wrap it in `(?u:…)` to match the UTF-8 of characters")
        }
        _ => diagnostic,
    }
}

/// Lists the groups, which simplifying may drop, and checks the counts.
struct Survey {
    groups: Vec<Option<String>>,
    place: Place,
    repeat: u64,
}

impl ast::Visitor for Survey {
    type Output = Vec<Option<String>>;
    type Err = Diagnostic;

    fn finish(self) -> Result<Self::Output, Diagnostic> {
        Ok(self.groups)
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Diagnostic> {
        use ast::RepetitionRange::{AtLeast, Bounded, Exactly};
        match ast {
            Ast::Group(group) => match &group.kind {
                ast::GroupKind::CaptureIndex(_) => self.groups.push(None),
                ast::GroupKind::CaptureName { name, .. } => {
                    self.groups.push(Some(name.name.clone()))
                }
                ast::GroupKind::NonCapturing(_) => {}
            },
            Ast::Repetition(repetition) => {
                if let ast::RepetitionKind::Range(
                    Exactly(count) | AtLeast(count) | Bounded(_, count),
                ) = repetition.op.kind
                    && u64::from(count) > self.repeat
                {
                    let exceeded = Exceeded { limit: Limit::Repeat, value: self.repeat };
                    return Err(Diagnostic::exceeded(
                        exceeded,
                        self.place.of(&repetition.op.span),
                        "this count",
                    ));
                }
            }
            _ => {}
        }
        Ok(())
    }
}

fn convert(hir: &Hir, unit: Unit) -> Expr {
    let letter = |letter: u32| Expr::set(CharSet::single(letter));
    let all = |parts: &[Hir]| parts.iter().map(|part| convert(part, unit)).collect();
    match hir.kind() {
        HirKind::Empty => Expr::epsilon(),
        HirKind::Literal(hir::Literal(bytes)) => {
            Expr::sequence(word::letters(bytes, unit).into_iter().map(letter))
        }
        HirKind::Class(class @ Class::Unicode(_)) if unit == Unit::Byte => {
            octets::encode_set(&unicode::class_set(class))
        }
        HirKind::Class(class) => Expr::set(unicode::class_set(class)),
        HirKind::Look(look) => unicode::assertion(*look),
        &HirKind::Repetition(hir::Repetition { min, max, greedy, ref sub }) => {
            Expr::new(Kind::Repeat(Repeat { body: convert(sub, unit), min, max, greedy }))
        }
        HirKind::Capture(capture) if capture.index == FENCE => convert(&capture.sub, unit),
        HirKind::Capture(capture) if capture.index == BLANK => Expr::nothing(),
        HirKind::Capture(capture) => {
            Expr::new(Kind::Group(convert(&capture.sub, unit), capture.index - 1))
        }
        HirKind::Concat(parts) => Expr::new(Kind::Sequence(all(parts))),
        HirKind::Alternation(parts) => Expr::new(Kind::Choice(all(parts))),
    }
}
