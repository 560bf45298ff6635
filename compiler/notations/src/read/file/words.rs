//! Reads a file that has a literal on each line.

use glush_automata::support::Limits;

use super::encoding::guessed;
use crate::diagnostic::Diagnostic;
use crate::{Name, Reader};

impl Reader {
    /// The lines that are not blank, without the white space round them. There is at least one.
    pub(crate) fn read_words(
        &mut self,
        path: &Name,
        limits: &Limits,
    ) -> Result<Vec<String>, Diagnostic> {
        let found = self.locate(path);
        let (source, legacy_lines) = self.load(&path.text, &found, Some(path.span), limits)?;
        let text = &self.sources.get(source).text;
        if let Some(line) = legacy_lines.0.first()
            && let Some((at, letter)) =
                text[line.clone()].char_indices().find(|it| !it.1.is_ascii())
        {
            self.diagnostics.push(guessed(source, line.start + at, letter));
        }
        let words: Vec<String> = text
            .lines()
            .map(str::trim)
            .filter(|line| !line.is_empty())
            .map(str::to_owned)
            .collect();
        if words.is_empty() {
            let error = Diagnostic::error(path.span, format!("`{}` has no words", path.text));
            return Err(error.help("write one on each line"));
        }
        Ok(words)
    }
}
