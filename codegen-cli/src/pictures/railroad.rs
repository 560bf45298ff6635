//! Grammars and regexes as railroad diagrams: a track for each rule, as it was written.

use glush_automata::regex::{CharSet, Expr, Guard, Kind, Repeat, Side};
use glush_compiler::language::{Body, Language, Origin, TokenKind};
use glush_grammars::{Cfg, Symbol};
use railroad::{self as rail, Node};

use super::svg::writable;
use super::{Letters, TooLarge};

const MOST_PARTS: usize = 20_000;
const MOST_DEPTH: usize = 100;
/// A rule that is wider goes on in a new row.
const ROW_WIDTH: i64 = 1_000;

const STYLE: &str = "
svg.railroad rect.railroad_canvas { fill: white; stroke: none; }
svg.railroad path { stroke: black; stroke-width: 1.5px; fill: none; }
svg.railroad text { font-family: monospace; font-size: 13px; text-anchor: middle; }
svg.railroad text.comment { font-size: 11.5px; font-style: italic; }
svg.railroad rect { stroke: black; stroke-width: 1.5px; fill: #fff8dc; }
svg.railroad .nonterminal rect { fill: #e6f0fa; }
svg.railroad g.labeledbox > rect { stroke: grey; stroke-width: 1px; stroke-dasharray: 4px; fill: none; }
";

type Track = Box<dyn Node>;

/// The user's own rules, then the tokens that have names or are skipped.
pub fn language(language: &Language) -> Result<String, TooLarge> {
    let tokens = language.tokens();
    let markers: Vec<_> = tokens.iter().map(|token| token.name.text.clone()).collect();
    let (mut names, mut tracks) = (Vec::new(), Vec::new());
    match &language.body {
        Body::Regular(expr) => tracks.push((language.name.text.clone(), expr.clone())),
        Body::Grammar(rules) => {
            names.extend(rules.rules.iter().map(|rule| rule.name.text.clone()));
            let all = names.iter().cloned().zip(rules.bodies()).zip(rules.listed());
            tracks.extend(all.filter_map(|(track, is_listed)| is_listed.then_some(track)));
        }
    }
    tracks.extend(tokens.iter().filter_map(|token| match token.kind {
        _ if token.origin != Origin::Matched => None,
        TokenKind::Named => Some((format!("token {}", token.name.text), token.pattern.clone())),
        TokenKind::Skipped => Some(("skip".to_owned(), token.pattern.clone())),
        TokenKind::Anonymous => None,
    }));
    draw(&tracks, &names, Letters { unit: language.unit, markers: &markers })
}

/// A plain grammar whose nonterminals have these `names`, the start first.
pub fn grammar(cfg: &Cfg, names: &[String], letters: Letters) -> Result<String, TooLarge> {
    let symbol = |symbol: &Symbol| match symbol {
        Symbol::Terminal(set) => Expr::set(set.clone()),
        Symbol::Nonterminal(rule) => Expr::rule(*rule),
    };
    let right =
        |&production: &usize| Expr::sequence(cfg.productions[production].right.iter().map(symbol));
    let (by_left, start) = (cfg.by_left(), cfg.start.index());
    let others = (0..by_left.len()).filter(|&rule| rule != start && !by_left[rule].is_empty());
    let track = |rule: usize| (names[rule].clone(), Expr::choice(by_left[rule].iter().map(right)));
    draw(&[start].into_iter().chain(others).map(track).collect::<Vec<_>>(), names, letters)
}

fn draw(rules: &[(String, Expr)], names: &[String], letters: Letters) -> Result<String, TooLarge> {
    let mut builder = Builder { names, letters, parts: 0 };
    let mut grid: Vec<Track> = Vec::new();
    for (name, body) in rules {
        let mut rows: Vec<Vec<Track>> = vec![Vec::new()];
        let mut width = 0;
        for part in builder.sequence(body, 0)? {
            let own = part.width();
            if width > 0 && width + own > ROW_WIDTH {
                rows.push(Vec::new());
                width = 0;
            }
            width += own;
            rows.last_mut().expect("there is a first row").push(part);
        }
        let track: Track = match rows.len() {
            1 => Box::new(rail::Sequence::new(rows.remove(0))),
            _ => Box::new(rail::Stack::new(rows.into_iter().map(rail::Sequence::new).collect())),
        };
        let whole: Vec<Track> = vec![Box::new(rail::SimpleStart), track, Box::new(rail::SimpleEnd)];
        grid.extend([comment(name), Box::new(rail::Sequence::new(whole))]);
    }
    let mut diagram = rail::Diagram::new(rail::VerticalGrid::new(grid));
    diagram.add_css(STYLE);
    let (width, height) = (diagram.width(), diagram.height());
    diagram.attr("width".to_owned()).or_insert(width.to_string());
    diagram.attr("height".to_owned()).or_insert(height.to_string());
    Ok(diagram.to_string().trim_end().to_owned())
}

fn comment(text: &str) -> Track {
    Box::new(rail::Comment::new(writable(text)))
}

fn quoted(text: &str) -> String {
    if text.contains('"') { format!("'{text}'") } else { format!("\"{text}\"") }
}

fn terminal(text: &str) -> Track {
    Box::new(rail::Terminal::new(writable(text)))
}

/// The letter of a set of one, or of one ASCII letter in both cases, and whether it is the latter.
fn as_letter(expr: &Expr) -> Option<(u32, bool)> {
    let Kind::Set(set) = expr.kind() else { return None };
    match *set.ranges() {
        [(first, last)] if first == last && set.as_marker().is_none() => Some((first, false)),
        [(upper @ 0x41..=0x5A, _), (lower, _)] if set.len() == 2 && lower == upper + 0x20 => {
            Some((lower, true))
        }
        _ => None,
    }
}

struct Builder<'a> {
    names: &'a [String],
    letters: Letters<'a>,
    parts: usize,
}

impl Builder<'_> {
    /// The parts of `expr` in a row. The letters of one literal share a box.
    fn sequence(&mut self, expr: &Expr, depth: usize) -> Result<Vec<Track>, TooLarge> {
        self.parts += 1;
        if self.parts > MOST_PARTS || depth > MOST_DEPTH {
            return Err(TooLarge(format!(
                "the rules are too large to draw, with over {MOST_PARTS} parts or over \
                 {MOST_DEPTH} levels; `--format text` writes any grammar form"
            )));
        }
        let parts = match expr.kind() {
            Kind::Pattern(body, _) | Kind::Group(body, _) => return self.sequence(body, depth),
            Kind::Sequence(parts) => parts,
            _ => return Ok(vec![self.part(expr, depth + 1)?]),
        };
        let mut tracks = Vec::new();
        let is_cased = |letter: u32| char::from_u32(letter).is_some_and(char::is_alphabetic);
        // Some(true) for a letter in either case, Some(false) for one in its own.
        let case = |expr: &Expr| as_letter(expr).filter(|it| is_cased(it.0)).map(|it| it.1);
        for run in parts.chunk_by(|one, next| as_letter(one).and(as_letter(next)).is_some()) {
            let has = |folded| run.iter().any(|it| case(it) == Some(folded));
            if run.len() == 1 || (has(true) && has(false)) {
                for part in run {
                    tracks.extend(self.sequence(part, depth + 1)?);
                }
                continue;
            }
            let text: String =
                run.iter().filter_map(as_letter).map(|it| self.letters.letter(it.0)).collect();
            let note = if has(true) { " (any case)" } else { "" };
            tracks.push(terminal(&(quoted(&text) + note)));
        }
        Ok(tracks)
    }

    fn track(&mut self, expr: &Expr, depth: usize) -> Result<Track, TooLarge> {
        let mut parts = self.sequence(expr, depth)?;
        Ok(match parts.len() {
            0 => Box::new(rail::Empty),
            1 => parts.remove(0),
            _ => Box::new(rail::Sequence::new(parts)),
        })
    }

    fn part(&mut self, expr: &Expr, depth: usize) -> Result<Track, TooLarge> {
        Ok(match expr.kind() {
            Kind::Set(set) => self.set(set),
            Kind::Rule(rule) => {
                Box::new(rail::NonTerminal::new(writable(&self.names[rule.index()])))
            }
            Kind::Assert(guard, _) => comment(assertion(*guard)),
            Kind::Choice(parts) if parts.is_empty() => terminal("∅ (no word)"),
            Kind::Choice(parts) => {
                let tracks = parts.iter().map(|part| self.track(part, depth));
                Box::new(rail::Choice::new(tracks.collect::<Result<_, _>>()?))
            }
            Kind::Repeat(repeat) => self.repeat(repeat, depth)?,
            Kind::And(left, right) => self.restricted(left, "and also", right, depth)?,
            Kind::Minus(left, right) => self.restricted(left, "but not", right, depth)?,
            Kind::Not(body, _) => {
                Box::new(rail::LabeledBox::new(self.track(body, depth)?, comment("any word but")))
            }
            Kind::Network(network) => {
                terminal(&format!("(automaton of {} states)", network.states))
            }
            Kind::Sequence(_) | Kind::Pattern(..) | Kind::Group(..) => self.track(expr, depth)?,
        })
    }

    fn set(&self, set: &CharSet) -> Track {
        // A plain token stands with its twin, which comes later.
        let label = self.letters.set(&set.as_marker().map_or_else(|| set.clone(), CharSet::marker));
        let is_letter = set.len() == 1 && set.as_marker().is_none() && !label.starts_with('\'');
        terminal(&if is_letter { quoted(&label) } else { label })
    }

    /// The track of `body` in a box, under the condition that it must also meet.
    fn restricted(
        &mut self,
        body: &Expr,
        how: &str,
        other: &Expr,
        depth: usize,
    ) -> Result<Track, TooLarge> {
        let condition = rail::HorizontalGrid::new(vec![comment(how), self.track(other, depth)?]);
        Ok(Box::new(rail::LabeledBox::new(self.track(body, depth)?, condition)))
    }

    fn repeat(&mut self, repeat: &Repeat, depth: usize) -> Result<Track, TooLarge> {
        let mut track = self.track(&repeat.body, depth)?;
        let way_back = match (repeat.min, repeat.max) {
            (_, Some(0)) => return Ok(Box::new(rail::Empty)),
            (_, Some(1)) => None,
            (0 | 1, None) => Some(Box::new(rail::Empty) as Track),
            (min, None) => Some(comment(&format!("{min} or more times"))),
            (min, Some(max)) if min == max => Some(comment(&format!("{min} times"))),
            (min, Some(max)) => Some(comment(&format!("{} to {max} times", min.max(1)))),
        };
        if let Some(way_back) = way_back {
            track = Box::new(rail::Repeat::new(track, way_back));
        }
        Ok(if repeat.min == 0 { Box::new(rail::Optional::new(track)) } else { track })
    }
}

/// A label for an assertion, found from its truth table.
fn assertion(guard: Guard) -> &'static str {
    use Side::{AsciiWord, Edge, LineFeed, Other};
    let passes = |before, after| guard.0 & Guard::from_fn(|b, a| (b, a) == (before, after)).0 != 0;
    let at_words = [(Other, AsciiWord), (AsciiWord, Other), (Other, Other)];
    match at_words.map(|(before, after)| passes(before, after)) {
        [true, true, _] => "word boundary",
        [true, false, false] => "start of word",
        [false, true, false] => "end of word",
        [true, false, true] => "after no word letter",
        [false, true, true] => "before no word letter",
        [false, false, true] => "no word boundary",
        _ if passes(LineFeed, Other) => "start of line",
        _ if passes(Other, LineFeed) => "end of line",
        _ if passes(Edge, Other) => "start of input",
        _ => "end of input",
    }
}
