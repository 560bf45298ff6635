//! The part of a line that a message shows.

use std::ops::Range;

use crate::common::boundary::{ceil_boundary, floor_boundary};

/// How many bytes of a long line are kept before, within and after the marked part.
const CONTEXT: usize = 48;
const LONGEST_WHOLE_LINE: usize = 130;

pub(super) struct Excerpt {
    pub line: usize,
    pub column: usize,
    /// The line, with `...` where it was clipped.
    pub text: String,
    /// The bytes of `text` to mark.
    pub marked: Range<usize>,
}

impl Excerpt {
    /// The first line of `range`, which need not lie within `text` or between its characters.
    pub fn new(text: &str, range: Range<usize>) -> Self {
        let start = floor_boundary(text, range.start);
        let line_start = text[..start].rfind('\n').map_or(0, |at| at + 1);
        let line_end = text[start..].find('\n').map_or(text.len(), |at| start + at);
        let mut end = ceil_boundary(text, range.end.clamp(start, line_end));
        let (mut from, mut to) = (line_start, line_end);
        if to - from > LONGEST_WHOLE_LINE {
            end = end.min(floor_boundary(text, start + CONTEXT));
            from = from.max(floor_boundary(text, start.saturating_sub(CONTEXT)));
            to = to.min(floor_boundary(text, end + CONTEXT / 2));
        }
        let before = if from > line_start { "..." } else { "" };
        let after = if to < line_end { "..." } else { "" };
        Self {
            line: 1 + text[..line_start].matches('\n').count(),
            column: 1 + text[line_start..start].chars().count(),
            text: format!("{before}{}{after}", &text[from..to]),
            marked: before.len() + start - from..before.len() + end - from,
        }
    }

    /// The line, and a line of carets below it.
    pub fn with_carets(&self) -> String {
        let width = |text: &str| text.chars().count();
        let indent = " ".repeat(width(&self.text[..self.marked.start]));
        let carets = "^".repeat(width(&self.text[self.marked.clone()]).max(1));
        format!("  {}\n  {indent}{carets}", self.text.replace(char::is_control, " "))
    }
}
