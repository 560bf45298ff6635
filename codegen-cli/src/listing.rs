//! Matches as text: each by itself for a program, or in their lines for a person.

use std::io::{self, Write};
use std::ops::Range;

use glush_automata::regex::Unit;

/// What a terminal needs before and after a match.
pub type Marks = [&'static str; 2];

pub const RED: Marks = ["\x1b[1;31m", "\x1b[0m"];

/// Goes through a text once, however many matches one line has.
pub struct Listing<'a> {
    name: Option<&'a str>,
    text: &'a [u8],
    unit: Unit,
    /// The offset that has this `line` and `column`.
    at: usize,
    line: usize,
    column: usize,
    line_start: usize,
}

impl<'a> Listing<'a> {
    pub fn new(name: Option<&'a str>, text: &'a [u8], unit: Unit) -> Self {
        Self { name, text, unit, at: 0, line: 1, column: 1, line_start: 0 }
    }

    fn go_to(&mut self, offset: usize) {
        for &byte in &self.text[self.at..offset] {
            self.at += 1;
            if byte == b'\n' {
                (self.line, self.column, self.line_start) = (self.line + 1, 1, self.at);
            } else if self.unit == Unit::Byte || byte & 0xC0 != 0x80 {
                self.column += 1;
            }
        }
    }

    fn heading(&self, out: &mut dyn Write) -> io::Result<()> {
        self.name.map_or(Ok(()), |name| write!(out, "{name}:"))?;
        write!(out, "{}:", self.line)
    }

    /// `line:column:text` for each match, with a line break in it written as `\n`.
    pub fn matches(
        mut self,
        found: impl Iterator<Item = Range<usize>>,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        for span in found {
            self.go_to(span.start);
            self.heading(out)?;
            write!(out, "{}:", self.column)?;
            for (index, piece) in self.text[span].split(|&byte| byte == b'\n').enumerate() {
                out.write_all(if index == 0 { b"" } else { b"\\n" })?;
                out.write_all(piece)?;
            }
            writeln!(out)?;
        }
        Ok(())
    }

    /// `line:text` once for each line that a match touches, with the matches between `marks`.
    pub fn lines(
        mut self,
        found: impl Iterator<Item = Range<usize>>,
        marks: Option<Marks>,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let (text, [open, close]) = (self.text, marks.unwrap_or_default());
        let mut found = found.peekable();
        while let Some(first) = found.peek() {
            self.go_to(first.start);
            if self.line_start == text.len() && !text.is_empty() {
                // An empty match after the last line break is on no line.
                break;
            }
            let length = text[self.at..].iter().position(|&byte| byte == b'\n');
            let (mut shown, end) = (self.line_start, length.map_or(text.len(), |it| self.at + it));
            self.heading(out)?;
            while let Some(span) = found.peek_mut().filter(|span| span.start <= end) {
                let within = span.start..span.end.min(end);
                if !within.is_empty() {
                    let (before, inside) = (&text[shown..within.start], &text[within.clone()]);
                    out.write_all(&[before, open.as_bytes(), inside, close.as_bytes()].concat())?;
                    shown = within.end;
                }
                if span.end > end + 1 {
                    span.start = end + 1;
                } else {
                    found.next();
                }
            }
            out.write_all(&text[shown..end])?;
            writeln!(out)?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn lines(text: &str, spans: &[(usize, usize)]) -> String {
        let (mut out, found) = (Vec::new(), spans.iter().map(|&(start, end)| start..end));
        let listing = Listing::new(None, text.as_bytes(), Unit::Char);
        listing.lines(found, Some(["<", ">"]), &mut out).unwrap();
        String::from_utf8(out).unwrap()
    }

    #[test]
    fn each_line_with_a_match_is_shown_once() {
        assert_eq!(lines("a b\nc\nd a", &[(0, 1), (2, 3), (8, 9)]), "1:<a> <b>\n3:d <a>\n");
        assert_eq!(lines("ab\n\ncd\ne", &[(1, 5), (5, 7)]), "1:a<b>\n2:\n3:<c><d>\n");
        assert_eq!(lines("a\n", &[(0, 0), (1, 1), (2, 2)]), "1:a\n");
        assert_eq!(lines("", &[(0, 0)]), "1:\n");
    }
}
