//! An open file. Glush counts in bytes, and the protocol in lines and UTF-16 code units.

use lsp_types::{Position, Range, TextDocumentContentChangeEvent};
use lua::tree::Span;

pub struct Document {
    pub text: String,
    /// Where each line starts. One ends at `\n`, `\r\n` or `\r`.
    lines: Vec<usize>,
    /// For each character past ASCII, where it ends in bytes and in code units.
    wide: Vec<(usize, usize)>,
}

impl Document {
    pub fn new(text: String) -> Self {
        let (mut lines, mut wide, mut units) = (vec![0], Vec::new(), 0);
        for (start, letter) in text.char_indices() {
            let end = start + letter.len_utf8();
            units += letter.len_utf16();
            if letter == '\n' || letter == '\r' && !text[end..].starts_with('\n') {
                lines.push(end);
            } else if !letter.is_ascii() {
                wide.push((end, units));
            }
        }
        Self { text, lines, wide }
    }

    pub fn edit(&mut self, change: TextDocumentContentChangeEvent) {
        let span = change.range.map_or(0..self.text.len(), |range| {
            let start = self.offset(range.start);
            start..self.offset(range.end).max(start)
        });
        self.text.replace_range(span, &change.text);
        *self = Self::new(std::mem::take(&mut self.text));
    }

    /// A position past the end of its line is that end.
    pub fn offset(&self, Position { line, character }: Position) -> usize {
        let Some(&start) = self.lines.get(line as usize) else { return self.text.len() };
        let mut units = 0;
        let length = self.text[start..].find(|letter: char| {
            units += letter.len_utf16();
            units > character as usize || matches!(letter, '\n' | '\r')
        });
        length.map_or(self.text.len(), |length| start + length)
    }

    /// The grammar is over bytes, so a span may have to grow to whole characters.
    pub fn range(&self, span: Span) -> Range {
        let is_between = |at: &usize| self.text.is_char_boundary(*at);
        let start = (0..=span.start).rfind(is_between).unwrap_or(0);
        let end = (span.end..self.text.len()).find(is_between).unwrap_or(self.text.len());
        Range::new(self.position(start), self.position(end))
    }

    fn position(&self, offset: usize) -> Position {
        let line = self.lines.partition_point(|&start| start <= offset) - 1;
        Position::new(line as u32, (self.units(offset) - self.units(self.lines[line])) as u32)
    }

    /// The code units before `offset`.
    fn units(&self, offset: usize) -> usize {
        let before = &self.wide[..self.wide.partition_point(|wide| wide.0 <= offset)];
        before.last().map_or(offset, |&(end, units)| units + offset - end)
    }
}
