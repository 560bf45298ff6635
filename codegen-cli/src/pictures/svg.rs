//! Writing SVG: lines, shapes and text in black on white.

use std::fmt::{self, Display};

/// The height of a line of text.
pub const LINE: f64 = 17.0;
const MARGIN: f64 = 14.0;
/// The width of a character in the monospaced font.
const ADVANCE: f64 = 8.5;

#[derive(Clone, Copy)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

impl Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.1},{:.1}", self.x, self.y)
    }
}

/// `text` with an escape for each character that cannot stand in a picture.
pub fn writable(text: &str) -> String {
    let letter = |letter: char| match super::is_unwritable(letter) {
        true => letter.escape_unicode().to_string(),
        false => letter.to_string(),
    };
    text.chars().map(letter).collect()
}

/// The width of the longest line. East Asian scripts and emoji take two cells.
pub fn text_width(text: &str) -> f64 {
    let cells = |line| writable(line).chars().map(|it| 1 + usize::from(it >= '\u{2E80}')).sum();
    text.lines().map(cells).max().unwrap_or(0usize) as f64 * ADVANCE
}

pub fn text_height(text: &str) -> f64 {
    text.lines().count() as f64 * LINE
}

#[derive(Default)]
pub struct Canvas(String);

impl Canvas {
    pub fn path(&mut self, data: impl Display) {
        self.0 += &format!("<path d=\"{data}\"/>\n");
    }

    /// A path that ends in an arrowhead, whose tip lies [`HEAD`](Self::HEAD) further on.
    pub fn arrow(&mut self, data: impl Display) {
        self.0 += &format!("<path d=\"{data}\" marker-end=\"url(#head)\"/>\n");
    }

    pub const HEAD: f64 = 9.0;

    pub fn circle(&mut self, Point { x, y }: Point, radius: f64) {
        self.0 += &format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius:.1}\"/>\n");
    }

    pub fn rectangle(&mut self, centre: Point, width: f64, height: f64, rounding: f64) {
        let (x, y) = (centre.x - width / 2.0, centre.y - height / 2.0);
        self.0 += &format!(
            "<rect x=\"{x:.1}\" y=\"{y:.1}\" width=\"{width:.1}\" height=\"{height:.1}\" rx=\"{rounding}\"/>\n"
        );
    }

    pub fn text(&mut self, centre: Point, text: &str) {
        let first_baseline = centre.y - text_height(text) / 2.0 + 13.0;
        for (index, line) in text.lines().enumerate() {
            let (x, y) = (centre.x, first_baseline + index as f64 * LINE);
            let line =
                writable(line).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
            self.0 += &format!(
                "<text x=\"{x:.1}\" y=\"{y:.1}\" fill=\"black\" stroke=\"none\">{line}</text>\n"
            );
        }
    }

    /// The document, for a drawing that lies between the origin and `corner`.
    pub fn finish(self, corner: Point) -> String {
        let (width, height) = ((corner.x + 2.0 * MARGIN).ceil(), (corner.y + 2.0 * MARGIN).ceil());
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" xml:space="preserve">
<marker id="head" markerUnits="userSpaceOnUse" markerWidth="{head}" markerHeight="8" refY="4" orient="auto"><path d="M0,0 L{head},4 L0,8 z"/></marker>
<rect width="100%" height="100%" fill="white"/>
<g transform="translate({MARGIN} {MARGIN})" fill="none" stroke="black" stroke-width="1.2" font-family="monospace" font-size="14" text-anchor="middle">
{body}</g>
</svg>"#,
            head = Self::HEAD,
            body = self.0,
        )
    }
}
