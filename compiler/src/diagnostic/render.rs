//! Diagnostics as text for a terminal, in the manner of rustc.

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use super::excerpt::Excerpt;
use super::{Diagnostic, Severity, Sources, Span};

impl Diagnostic {
    /// The message with the lines that it points to. It does not end in a line break.
    pub fn render(&self, sources: &Sources, colour: bool) -> String {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
        };
        let mut group = Group::with_title(level.primary_title(&self.message));
        group = with_place(group, sources, self.span, None);
        for (span, label) in &self.related {
            group = with_place(group, sources, *span, Some(label));
        }
        group = group.elements(self.help.iter().map(|help| Level::HELP.message(help)));
        let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
        // Excerpts are clipped already.
        renderer.term_width(1_000).render(&[group])
    }
}

fn with_place<'a>(
    group: Group<'a>,
    sources: &'a Sources,
    span: Span,
    label: Option<&'a str>,
) -> Group<'a> {
    let Some(file) = sources.find(span.source) else { return group };
    let origin = Origin::path(&file.name);
    // An empty span at the very start stands for the whole file.
    if span.end == 0 {
        return group.element(origin);
    }
    let excerpt = Excerpt::new(&file.text, span.start as usize..span.end as usize);
    let kind = if label.is_some() { AnnotationKind::Context } else { AnnotationKind::Primary };
    let snippet = Snippet::source(excerpt.text)
        .line_start(excerpt.line)
        .annotation(kind.span(excerpt.marked).label(label));
    if excerpt.clipped {
        // The renderer would count the column from where the excerpt starts.
        group.element(origin.line(excerpt.line).char_column(excerpt.column)).element(snippet)
    } else {
        group.element(snippet.path(&file.name))
    }
}
