//! Draws the output of the benchmark, from standard input, as an SVG chart of its ratios.

use std::io::{self, BufRead};

const WIDTH: f64 = 780.0;
const LINE: f64 = 18.0;
/// Where a ratio of 1 is, and how far a doubling goes.
const AXIS: f64 = 290.0;
const DOUBLING: f64 = 62.0;
const TICKS: [f64; 8] = [0.5, 1.0, 2.0, 4.0, 8.0, 16.0, 32.0, 64.0];

fn place(ratio: f64) -> f64 {
    AXIS + DOUBLING * ratio.log2().clamp(-1.2, 6.5)
}

fn text(x: f64, y: f64, style: &str, words: &str) -> String {
    let words = words.replace('&', "&amp;").replace('<', "&lt;");
    format!("<text x='{x:.0}' y='{y:.0}' {style}>{words}</text>\n")
}

/// The name and the ratio in a line such as `  UUID    2.50 x   glush …`.
fn work(line: &str) -> Option<(&str, f64)> {
    let ends = line.match_indices(" x").map(|(at, _)| line[..at].rsplit_once(' '));
    ends.flatten().find_map(|(name, ratio)| Some((name.trim(), ratio.parse().ok()?)))
}

fn main() -> io::Result<()> {
    let (mut body, mut y) = (String::new(), LINE);
    for line in io::stdin().lock().lines() {
        let line = line?;
        if !line.starts_with(' ') {
            y += 1.6 * LINE;
            let title = line.split_once(": ").map_or(line.as_str(), |it| it.1);
            body += &text(10.0, y, "font-weight='bold'", title);
        } else if let Some((name, ratio)) = work(&line).filter(|it| it.0 != "geometric mean") {
            y += LINE;
            let (left, right) = (place(ratio).min(AXIS), place(ratio).max(AXIS));
            let (width, fill) = (right - left, if ratio < 1.0 { "#c8553d" } else { "#2a7f9e" });
            body += &text(24.0, y, "", name);
            let top = y - 11.0;
            body += &format!(
                "<rect x='{left:.0}' y='{top:.0}' width='{width:.0}' height='13' fill='{fill}'/>\n"
            );
            body += &text(right + 5.0, y, "", &format!("{ratio:.2} ×"));
        }
    }
    let height = y + LINE;
    println!("<svg xmlns='http://www.w3.org/2000/svg' width='{WIDTH}' height='{height:.0}'");
    println!("     font-family='sans-serif' font-size='12'>");
    println!("<rect width='100%' height='100%' fill='white'/>");
    for ratio in TICKS {
        let (x, stroke) = (place(ratio), if ratio == 1.0 { "#999" } else { "#e8e8e8" });
        println!("<path d='M{x:.0} 24V{height:.0}' stroke='{stroke}'/>");
        print!("{}", text(x, LINE, "text-anchor='middle'", &format!("{ratio} ×")));
    }
    println!("{body}</svg>");
    Ok(())
}
