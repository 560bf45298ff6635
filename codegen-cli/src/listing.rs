//! Matches as text: each by itself for a program, or in their lines for a person.

use std::io::{self, Write};

use glush_automata::regex::Unit;

/// What a terminal needs before and after a match.
pub type Marks = [&'static str; 2];

pub const RED: Marks = ["\x1b[1;31m", "\x1b[0m"];

/// The bytes of a line before its first match that are sure to be shown. An endless one loses its start.
const LINE_BYTES: usize = 1 << 20;

#[derive(Clone, Copy)]
pub enum Style {
    /// `line:column:text` for each match, with a line break in it written as `\n`.
    Matches,
    /// `line:text` once for each line that a match touches, with the matches between these marks.
    Lines(Marks),
}

/// Is given a text from start to end, as matches and the gaps between them.
pub struct Listing<'a> {
    name: Option<&'a str>,
    unit: Unit,
    style: Style,
    line: usize,
    column: usize,
    /// The start of the line, until it has a match.
    held: Vec<u8>,
    /// Whether the line has its heading.
    is_shown: bool,
    /// The variant of an empty match that starts the line. There is no such line if the input ends here.
    waiting: Option<Option<&'a str>>,
}

impl<'a> Listing<'a> {
    pub fn new(name: Option<&'a str>, unit: Unit, style: Style) -> Self {
        let (held, is_shown, waiting) = (Vec::new(), false, None);
        Self { name, unit, style, line: 1, column: 1, held, is_shown, waiting }
    }

    fn pass(&mut self, text: &[u8]) {
        let line_ends = text.iter().filter(|&&byte| byte == b'\n').count();
        if line_ends > 0 {
            (self.line, self.column) = (self.line + line_ends, 1);
        }
        let starts_letter = |byte: &&u8| self.unit == Unit::Byte || **byte & 0xC0 != 0x80;
        self.column += last_line(text).iter().filter(starts_letter).count();
    }

    fn heading(&self, out: &mut dyn Write) -> io::Result<()> {
        self.name.map_or(Ok(()), |name| write!(out, "{name}:"))?;
        write!(out, "{}:", self.line)
    }

    /// Starts to show the line, under the variant of its first match.
    fn show(&mut self, variant: Option<&str>, out: &mut dyn Write) -> io::Result<()> {
        let variant = self.waiting.take().unwrap_or(variant);
        if !std::mem::replace(&mut self.is_shown, true) {
            self.heading(out)?;
            variant.map_or(Ok(()), |variant| write!(out, "{variant}:"))?;
            out.write_all(&std::mem::take(&mut self.held))?;
        }
        Ok(())
    }

    /// Takes text that is in no match.
    pub fn gap(&mut self, text: &[u8], out: &mut dyn Write) -> io::Result<()> {
        if matches!(self.style, Style::Lines(_)) && !text.is_empty() {
            if self.waiting.is_some() {
                self.show(None, out)?;
            }
            let end = text.iter().position(|&byte| byte == b'\n');
            if self.is_shown {
                out.write_all(&text[..end.map_or(text.len(), |end| end + 1)])?;
            }
            if end.is_some() {
                self.is_shown = false;
                self.held.clear();
            }
            if !self.is_shown {
                self.hold(last_line(text));
            }
        }
        self.pass(text);
        Ok(())
    }

    fn hold(&mut self, text: &[u8]) {
        self.held.extend_from_slice(text);
        if self.held.len() > 2 * LINE_BYTES {
            let mut cuts = self.held.len() - LINE_BYTES - 3..self.held.len() - LINE_BYTES;
            let cut = cuts.find(|&at| self.held[at] & 0xC0 != 0x80).unwrap_or(cuts.end);
            self.held.splice(..cut, "…".bytes());
        }
    }

    /// Takes a match, and its variant if it is of a set.
    pub fn found(
        &mut self,
        text: &[u8],
        variant: Option<&'a str>,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let Style::Lines([open, close]) = self.style else {
            self.heading(out)?;
            write!(out, "{}:", self.column)?;
            variant.map_or(Ok(()), |variant| write!(out, "{variant}:"))?;
            for (index, piece) in text.split(|&byte| byte == b'\n').enumerate() {
                out.write_all(if index == 0 { b"" } else { b"\\n" })?;
                out.write_all(piece)?;
            }
            self.pass(text);
            return writeln!(out);
        };
        if text.is_empty() && self.line > 1 && self.held.is_empty() && !self.is_shown {
            self.waiting = Some(variant);
            return Ok(());
        }
        self.show(variant, out)?;
        for piece in text.split_inclusive(|&byte| byte == b'\n') {
            self.show(variant, out)?;
            let inside = piece.strip_suffix(b"\n").unwrap_or(piece);
            if !inside.is_empty() {
                out.write_all(&[open.as_bytes(), inside, close.as_bytes()].concat())?;
            }
            self.gap(&piece[inside.len()..], out)?;
        }
        Ok(())
    }

    pub fn finish(self, out: &mut dyn Write) -> io::Result<()> {
        if self.is_shown { writeln!(out) } else { Ok(()) }
    }
}

fn last_line(text: &[u8]) -> &[u8] {
    text.rsplit(|&byte| byte == b'\n').next().unwrap_or(text)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The same however the gaps are cut.
    fn lines(text: &str, spans: &[(usize, usize)]) -> String {
        let [whole, cut] = [usize::MAX, 1].map(|chunk| {
            let mut listing = Listing::new(None, Unit::Char, Style::Lines(["<", ">"]));
            let (text, mut out, mut at) = (text.as_bytes(), Vec::new(), 0);
            for span in spans.iter().map(Some).chain([None]) {
                for gap in text[at..span.map_or(text.len(), |span| span.0)].chunks(chunk) {
                    listing.gap(gap, &mut out).unwrap();
                }
                if let Some(&(start, end)) = span {
                    listing.found(&text[start..end], None, &mut out).unwrap();
                    at = end;
                }
            }
            listing.finish(&mut out).unwrap();
            String::from_utf8(out).unwrap()
        });
        assert_eq!(whole, cut);
        whole
    }

    #[test]
    fn each_line_with_a_match_is_shown_once() {
        assert_eq!(lines("a b\nc\nd a", &[(0, 1), (2, 3), (8, 9)]), "1:<a> <b>\n3:d <a>\n");
        assert_eq!(lines("ab\n\ncd\ne", &[(1, 5), (5, 7)]), "1:a<b>\n2:\n3:<c><d>\n");
        assert_eq!(lines("a\n", &[(0, 0), (1, 1), (2, 2)]), "1:a\n");
        assert_eq!(lines("a\n\nb", &[(2, 2), (3, 3)]), "2:\n3:b\n");
        assert_eq!(lines("", &[(0, 0)]), "1:\n");
    }

    #[test]
    fn a_very_long_line_loses_its_start() {
        let mut listing = Listing::new(None, Unit::Char, Style::Lines(["<", ">"]));
        let mut out = Vec::new();
        listing.gap("€".repeat(LINE_BYTES).as_bytes(), &mut out).unwrap();
        listing.found(b"x", Some("X"), &mut out).unwrap();
        let out = String::from_utf8(out).unwrap();
        assert!(out.starts_with("1:X:…€") && out.ends_with("€<x>") && out.len() < LINE_BYTES + 20);
    }
}
