//! Writing graphs in Graphviz's DOT language.

use std::io::{self, Write};

/// A directed graph on its way out. Nodes are known by number.
pub struct Graph<'w>(&'w mut dyn Write);

impl<'w> Graph<'w> {
    /// `settings` are statements about the whole graph.
    pub fn start(out: &'w mut dyn Write, name: &str, settings: &str) -> io::Result<Self> {
        writeln!(out, "digraph {} {{\n  {settings}", quoted(name))?;
        Ok(Self(out))
    }

    pub fn node(&mut self, number: usize, label: &str, shape: &str) -> io::Result<()> {
        writeln!(self.0, "  n{number} [label={}, shape={shape}];", quoted(label))
    }

    pub fn edge(&mut self, from: usize, to: usize) -> io::Result<()> {
        writeln!(self.0, "  n{from} -> n{to};")
    }

    pub fn labelled_edge(&mut self, from: usize, to: usize, label: &str) -> io::Result<()> {
        writeln!(self.0, "  n{from} -> n{to} [label={}];", quoted(label))
    }

    pub fn caption(&mut self, text: &str) -> io::Result<()> {
        writeln!(self.0, "  label={};", quoted(text))
    }

    /// An arrow from nowhere.
    pub fn entry(&mut self, to: usize) -> io::Result<()> {
        writeln!(self.0, "  start{to} [label=\"\", shape=none, width=0, height=0];")?;
        writeln!(self.0, "  start{to} -> n{to};")
    }

    pub fn finish(self) -> io::Result<()> {
        writeln!(self.0, "}}")
    }
}

/// A string that Graphviz shows as it is. It would read backslashes and HTML entities.
fn quoted(text: &str) -> String {
    let mut quoted = String::from('"');
    for letter in text.chars() {
        match letter {
            '"' | '\\' => quoted.extend(['\\', letter]),
            '&' => quoted.push_str("&amp;"),
            '\n' => quoted.push_str("\\n"),
            _ if super::is_unwritable(letter) => {
                quoted.extend(['\\'].into_iter().chain(letter.escape_unicode()))
            }
            _ => quoted.push(letter),
        }
    }
    quoted + "\""
}
