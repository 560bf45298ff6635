//! Diagnostics as text for a terminal, in the manner of rustc.

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use super::excerpt::Excerpt;
use super::{Diagnostic, Severity, Sources};

impl Diagnostic {
    /// The message with the lines that it points to. It does not end in a line break.
    pub fn render(&self, sources: &Sources, colour: bool) -> String {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
        };
        let mut group = Group::with_title(level.primary_title(&self.message));
        let related = self.related.iter().map(|(span, label)| (*span, Some(label.as_str())));
        // The renderer counts columns within the clipped excerpt, so each `:line:column` that it
        // prints is replaced by the true one.
        let mut places = Vec::new();
        for (span, label) in [(self.span, None)].into_iter().chain(related) {
            let Some(file) = sources.find(span.source) else { continue };
            // An empty span at the very start stands for the whole file.
            if span.end == 0 {
                group = group.element(Origin::path(&file.name));
                continue;
            }
            let excerpt = Excerpt::new(&file.text, span.start as usize..span.end as usize);
            let said = 1 + excerpt.text[..excerpt.marked.start].chars().count();
            let place = |column: usize| format!(":{}:{column}\n", excerpt.line);
            places.push((place(said), place(excerpt.column)));
            let kind = label.map_or(AnnotationKind::Primary, |_| AnnotationKind::Context);
            let snippet = Snippet::source(excerpt.text).path(&file.name).line_start(excerpt.line);
            group = group.element(snippet.annotation(kind.span(excerpt.marked).label(label)));
        }
        group = group.elements(self.help.iter().map(|help| Level::HELP.message(help)));
        let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
        // Excerpts are clipped already.
        let text = renderer.term_width(1_000).render(&[group]);
        let text = places.iter().fold(text, |text, (said, place)| text.replacen(said, place, 1));
        self.further.iter().fold(text, |text, next| text + "\n\n" + &next.render(sources, colour))
    }
}
