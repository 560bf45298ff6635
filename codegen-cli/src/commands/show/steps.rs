//! The working that `--steps` shows, and the remarks that are always shown.

use std::fmt::Display;

/// Lines that go before the result, as comments.
pub struct Steps {
    wanted: bool,
    lines: Vec<String>,
}

impl Steps {
    pub fn new(wanted: bool) -> Self {
        Self { wanted, lines: Vec::new() }
    }

    /// Whether `--steps` was given. Without it, working need not be computed.
    pub fn wanted(&self) -> bool {
        self.wanted
    }

    /// A line that is shown even without `--steps`.
    pub fn remark(&mut self, line: impl Display) {
        self.lines.extend(line.to_string().lines().map(str::to_owned));
    }

    pub fn line(&mut self, line: impl Display) {
        if self.wanted {
            self.remark(line);
        }
    }

    /// Starts a stage of the working.
    pub fn heading(&mut self, title: impl Display) {
        if self.wanted && !self.lines.is_empty() {
            self.lines.push(String::new());
        }
        self.line(title);
    }

    /// Rows in aligned columns. A very long cell sticks out, and does not widen its column.
    pub fn table(&mut self, rows: &[Vec<String>]) {
        const WIDEST: usize = 48;
        let mut widths = vec![0; rows.iter().map(Vec::len).max().unwrap_or(0)];
        for (column, cell) in rows.iter().flat_map(|row| row.iter().enumerate()) {
            let width = cell.chars().count();
            if width <= WIDEST {
                widths[column] = widths[column].max(width);
            }
        }
        for row in rows {
            let cells = row.iter().zip(&widths).map(|(cell, &width)| format!("  {cell:width$}"));
            self.line(cells.collect::<String>().trim_end());
        }
    }

    /// Each line behind `//`, so that the text still reads back in.
    pub fn comments(&self) -> impl Iterator<Item = String> {
        self.lines
            .iter()
            .map(|line| if line.is_empty() { "//".to_owned() } else { format!("// {line}") })
    }
}

/// `{a, b}`, or `∅`.
pub fn braces(members: impl IntoIterator<Item = impl Display>) -> String {
    let members: Vec<String> = members.into_iter().map(|member| member.to_string()).collect();
    if members.is_empty() { "∅".to_owned() } else { format!("{{{}}}", members.join(", ")) }
}

/// The start of a long text.
pub fn abridged(mut text: String) -> String {
    const LONGEST: usize = 120;
    if let Some((end, _)) = text.char_indices().nth(LONGEST) {
        text.replace_range(end.., "…");
    }
    text
}
