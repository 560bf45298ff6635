//! Diagnostics as a macro can give them.
//!
//! A macro can only blame whole tokens of its own input. A place inside a literal or in an included
//! file is therefore drawn in the message.

use super::excerpt::Excerpt;
use super::{Diagnostic, Sources, Span};

impl Diagnostic {
    /// The first and last token to blame, and the message.
    pub fn for_macro(&self, sources: &Sources) -> (proc_macro2::Span, proc_macro2::Span, String) {
        let mut lines = vec![self.message.clone()];
        lines.extend(drawing(sources, self.span));
        for (span, label) in &self.related {
            // Another place among the macro's own tokens cannot be pointed at.
            lines.extend(drawing(sources, *span).map(|place| format!("note: {label}\n{place}")));
        }
        lines.extend(self.help.iter().map(|help| format!("help: {help}")));
        let call = proc_macro2::Span::call_site();
        let (first, last) = blamed_tokens(sources, self.span).unwrap_or((call, call));
        (first, last, lines.join("\n"))
    }
}

fn blamed_tokens(
    sources: &Sources,
    mut span: Span,
) -> Option<(proc_macro2::Span, proc_macro2::Span)> {
    let mut file = sources.find(span.source)?;
    while file.tokens.is_empty() {
        span = file.included_at?;
        file = sources.find(span.source)?;
    }
    let last_byte = span.end.saturating_sub(1).max(span.start);
    let [first, last] = [span.start, last_byte].map(|at| file.tokens[token_at(&file.tokens, at)].1);
    Some((first, last))
}

/// The place as text, unless blaming tokens shows it already.
fn drawing(sources: &Sources, span: Span) -> Option<String> {
    let file = sources.find(span.source)?;
    let (start, end) = (span.start as usize, span.end as usize);
    if file.tokens.is_empty() {
        if end == 0 {
            return Some(format!("in {}", file.name));
        }
        let excerpt = Excerpt::new(&file.text, start..end);
        let (line, column) = (excerpt.line, excerpt.column);
        return Some(format!("at {}:{line}:{column}\n{}", file.name, excerpt.with_carets()));
    }
    let index = token_at(&file.tokens, span.start);
    let from = file.tokens[index].0 as usize;
    let to = file.tokens.get(index + 1).map_or(file.text.len(), |next| next.0 as usize);
    let token = file.text[from..to].trim_end();
    (start > from)
        .then(|| Excerpt::new(token, start - from..end.saturating_sub(from)).with_carets())
}

fn token_at(tokens: &[(u32, proc_macro2::Span)], offset: u32) -> usize {
    tokens.partition_point(|token| token.0 <= offset).saturating_sub(1)
}
