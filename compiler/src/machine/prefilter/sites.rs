//! Finding the pieces that every match of an expression holds.
//!
//! The walk goes from right to left, and carries how the rest of the match starts. Assertions
//! count as empty, and whatever is too deep, too large or not understood counts as any text.

use std::rc::Rc;

use glush_automata::regex::{CharSet, Expr, Kind, Repeat, Unit};

use super::cost;
use super::lead::Lead;
use super::letter::Letter;
use super::piece::{LONGEST, Piece, Row};
use super::site::{Run, Site};

/// The rows and nodes that one walk may handle.
const WORK: usize = 4_000;
const DEEPEST: usize = 32;
/// The parts of a sequence that are searched for pieces.
const MOST_PARTS: usize = 64;
/// The most branches of a choice that each get a piece of their own.
const MOST_BRANCHES: usize = 256;
/// The work that is added for each of them, if the choice is the whole expression.
const WORK_OF_BRANCH: usize = 400;
/// Fewer letters in a row are found as well by a piece.
const SHORTEST_RUN: u32 = 4;
/// The optional rounds of a repeat that are written out.
const ROUNDS: u32 = 2;

/// The sites of `expr` that have something to look for.
pub fn sites(expr: &Expr, unit: Unit) -> Vec<Site> {
    let work = WORK + WORK_OF_BRANCH * branches(expr);
    let mut walk =
        Extractor { unit, letters: Vec::new(), work, depth: 0, rare: None, with_rare: true };
    let piece = walk.start(expr, &Piece::any());
    let is_crowded = piece.rows().len() >= Piece::BUCKETS;
    let mut sites = vec![Site { lead: Lead::EMPTY, piece, run: None }];
    walk.work = work;
    sites.extend(is_crowded.then(|| walk.with_rare_forms_apart(expr)).flatten());
    walk.work = work;
    walk.collect(expr, Lead::EMPTY, &Piece::any(), &mut sites);
    // The second walk meets the start again, unless its work runs out.
    let mut at_start = 0;
    sites.retain(|site| {
        let is_start =
            site.lead.longest == Some(0) && site.piece.is_telling() && site.run.is_none();
        at_start += usize::from(is_start);
        site.piece.is_telling() && (!is_start || at_start == 1)
    });
    sites
}

/// The number of branches that get a piece of their own, if `expr` is a choice.
fn branches(mut expr: &Expr) -> usize {
    while let Kind::Pattern(body, _) | Kind::Group(body, _) = expr.kind() {
        expr = body;
    }
    match expr.kind() {
        Kind::Choice(parts) if parts.len() <= MOST_BRANCHES => parts.len(),
        _ => 0,
    }
}

/// The length of the words of `expr`, if a single row of a piece can hold just those words.
pub fn exact_length(expr: &Expr, unit: Unit) -> Option<usize> {
    if expr.size() > LONGEST as u64 || expr.depth() as usize > DEEPEST {
        return None;
    }
    match expr.kind() {
        Kind::Set(set) if unit == Unit::Byte => (set.last()? <= 0xFF).then_some(1),
        Kind::Set(set) => {
            let last = char::from_u32(set.last()?)?;
            (last.is_ascii() || set.len() == 1).then_some(last.len_utf8())
        }
        Kind::Sequence(parts) => parts.iter().map(|part| exact_length(part, unit)).sum(),
        Kind::Repeat(Repeat { body, min, max, .. }) if Some(*min) == *max => {
            Some(exact_length(body, unit)? * *min as usize)
        }
        Kind::Pattern(body, _) | Kind::Group(body, _) => exact_length(body, unit),
        _ => None,
    }
}

/// The walk over an expression.
struct Extractor {
    unit: Unit,
    /// The sets of many ranges that were met, as they are slow to encode.
    letters: Vec<(CharSet, Rc<Letter>)>,
    work: usize,
    depth: usize,
    /// One row for the rare forms of the letters that were met.
    rare: Option<Row>,
    /// Whether pieces hold those forms.
    with_rare: bool,
}

impl Extractor {
    /// Runs `step` one level down for the price of `work`, if both are within bounds.
    fn descend<T>(&mut self, work: usize, step: impl FnOnce(&mut Self) -> T) -> Option<T> {
        self.work = self.work.saturating_sub(work.max(1));
        if self.work == 0 || self.depth == DEEPEST {
            return None;
        }
        self.depth += 1;
        let result = step(self);
        self.depth -= 1;
        Some(result)
    }

    fn letter(&mut self, set: &CharSet) -> Rc<Letter> {
        if set.ranges().len() <= 4 {
            return Rc::new(Letter::new(set, self.unit));
        }
        let same = |known: &CharSet| std::ptr::eq(known.ranges(), set.ranges()) || known == set;
        if let Some((_, letter)) = self.letters.iter().find(|(known, _)| same(known)) {
            return Rc::clone(letter);
        }
        self.work = self.work.saturating_sub(self.letters.len());
        let letter = Rc::new(Letter::new(set, self.unit));
        self.letters.push((set.clone(), Rc::clone(&letter)));
        letter
    }

    /// How a word of `expr` and then `next` starts.
    fn start(&mut self, expr: &Expr, next: &Piece) -> Piece {
        let piece = self.descend(next.rows().len(), |walk| match expr.kind() {
            Kind::Set(set) => {
                let letter = walk.letter(set);
                if !letter.rare.is_empty() {
                    let rows = letter.rare.iter().copied().chain(walk.rare);
                    walk.rare = rows.reduce(|a, b| a.merged(&b));
                }
                letter.then(next, walk.with_rare)
            }
            Kind::Assert(..) => next.clone(),
            Kind::Sequence(parts) => {
                let (parts, next) = first_parts(parts, LONGEST + 2, next);
                parts.iter().enumerate().rev().fold(next, |next, (index, part)| {
                    // The earlier parts matter more, so a later one may not use up the work.
                    let spared = if index == 0 { 0 } else { walk.work / 4 };
                    walk.work -= spared;
                    let piece = walk.start(part, &next);
                    walk.work += spared;
                    piece
                })
            }
            Kind::Choice(parts) => {
                let mut pieces = Vec::new();
                for part in parts {
                    pieces.push(walk.start(part, next));
                    if pieces[pieces.len() - 1].is_any() {
                        return Piece::any();
                    }
                }
                Piece::union_of(&pieces)
            }
            Kind::Repeat(Repeat { body, min, max, .. }) => {
                let next = walk.start_of_optional(body, max.map(|max| max - min), next);
                walk.start_of_copies(body, *min, next)
            }
            Kind::And(body, _)
            | Kind::Minus(body, _)
            | Kind::Pattern(body, _)
            | Kind::Group(body, _) => walk.start(body, next),
            Kind::Not(..) | Kind::Rule(_) | Kind::Network(_) => Piece::any(),
        });
        piece.unwrap_or_else(Piece::any)
    }

    /// A rare form shifts the bytes after it, which blurs a bucket that many words share. But a match
    /// either starts with a row that has no such form, or has one within the length of a row.
    fn with_rare_forms_apart(&mut self, expr: &Expr) -> Option<Site> {
        self.rare.take()?;
        self.with_rare = false;
        let usual = self.start(expr, &Piece::any());
        self.with_rare = true;
        let piece = usual.union(&Piece::of(vec![self.rare?]));
        Some(Site { lead: Lead { longest: Some(LONGEST as u16), ..Lead::ANY }, piece, run: None })
    }

    /// How up to `most` words of `body` and then `next` start.
    fn start_of_optional(&mut self, body: &Expr, most: Option<u32>, next: &Piece) -> Piece {
        let (rounds, last) = match most {
            _ if next.length() == 0 => return next.clone(),
            Some(most @ ..=ROUNDS) => (most, next.clone()),
            _ => (ROUNDS, Piece::any()),
        };
        (0..rounds).fold(last, |rest, _| self.start(body, &rest).union(next))
    }

    /// How `count` words of `body` and then `next` start.
    fn start_of_copies(&mut self, body: &Expr, count: u32, next: Piece) -> Piece {
        let written = count.min(LONGEST as u32);
        let last = if written == count { next } else { Piece::any() };
        (0..written).fold(last, |rest, _| self.start(body, &rest))
    }

    /// The words of `expr`, as a lead.
    fn lead(&mut self, expr: &Expr) -> Lead {
        let lead = self.descend(1, |walk| match expr.kind() {
            Kind::Set(set) => walk.letter(set).lead,
            Kind::Assert(..) => Lead::EMPTY,
            Kind::Sequence(parts) => {
                parts.iter().map(|part| walk.lead(part)).fold(Lead::EMPTY, Lead::then)
            }
            Kind::Choice(parts) => {
                parts.iter().map(|part| walk.lead(part)).reduce(Lead::or).unwrap_or(Lead::EMPTY)
            }
            Kind::Repeat(repeat) => walk.lead(&repeat.body).repeated(repeat.min, repeat.max),
            Kind::And(body, _)
            | Kind::Minus(body, _)
            | Kind::Pattern(body, _)
            | Kind::Group(body, _) => walk.lead(body),
            Kind::Not(..) | Kind::Rule(_) | Kind::Network(_) => Lead::ANY,
        });
        lead.unwrap_or(Lead::ANY)
    }

    /// Adds the sites in `expr`, which stands between `lead` and `next`. Returns what
    /// [`start`](Self::start) does.
    fn collect(&mut self, expr: &Expr, lead: Lead, next: &Piece, sites: &mut Vec<Site>) -> Piece {
        let piece = self.descend(1, |walk| match expr.kind() {
            Kind::Assert(..) => next.clone(),
            Kind::Sequence(parts) => {
                let (parts, next) = first_parts(parts, MOST_PARTS, next);
                let mut leads = vec![lead];
                for part in &parts[..parts.len().saturating_sub(1)] {
                    leads.push(leads[leads.len() - 1].then(walk.lead(part)));
                }
                let placed = parts.iter().zip(leads).rev();
                placed.fold(next, |next, (part, lead)| walk.collect(part, lead, &next, sites))
            }
            Kind::And(left, right) => {
                walk.collect(right, lead, next, sites);
                walk.collect(left, lead, next, sites)
            }
            Kind::Minus(body, _) | Kind::Pattern(body, _) | Kind::Group(body, _) => {
                walk.collect(body, lead, next, sites)
            }
            kind => {
                let piece = walk.start(expr, next);
                sites.push(Site { lead, piece: piece.clone(), run: walk.run(kind) });
                match kind {
                    Kind::Choice(parts) => sites.extend(walk.in_each_branch(parts, lead, next)),
                    Kind::Repeat(repeat) if repeat.min > 0 => {
                        walk.in_last_round(repeat, lead, next, sites);
                    }
                    _ => {}
                }
                piece
            }
        });
        piece.unwrap_or_else(Piece::any)
    }

    fn run(&mut self, kind: &Kind) -> Option<Run> {
        let Kind::Repeat(Repeat { body, min: min @ SHORTEST_RUN.., .. }) = kind else {
            return None;
        };
        let Kind::Set(set) = body.kind() else { return None };
        Some(self.letter(set).run(*min))
    }

    fn in_last_round(&mut self, repeat: &Repeat, lead: Lead, next: &Piece, sites: &mut Vec<Site>) {
        let earlier =
            self.lead(&repeat.body).repeated(repeat.min - 1, repeat.max.map(|max| max - 1));
        self.collect(&repeat.body, lead.then(earlier), next, sites);
    }

    /// Sites made of one from each branch, where some branch has a loose start. As the loosest lead
    /// is that of all, one takes the best of each and another the best with a short lead.
    fn in_each_branch(&mut self, branches: &[Expr], lead: Lead, next: &Piece) -> Vec<Site> {
        let is_word = |branch: &Expr| {
            branch.kind().parts().iter().all(|part| matches!(part.kind(), Kind::Set(_)))
        };
        if branches.len() > MOST_BRANCHES || branches.iter().all(is_word) {
            return Vec::new();
        }
        let (mut best, mut near) = (Vec::new(), Vec::new());
        for (index, branch) in branches.iter().enumerate() {
            // No branch may use up the work of the others.
            let spared = self.work - self.work / (branches.len() - index).div_ceil(4);
            let mut sites = Vec::new();
            self.work -= spared;
            self.collect(branch, lead, next, &mut sites);
            self.work += spared;
            sites.iter_mut().for_each(|site| site.run = None);
            let sites = cost::most_promising(sites, usize::MAX);
            let Some(first) = sites.first() else { return Vec::new() };
            best.push(first.clone());
            near.push(sites.iter().find(|it| it.lead.is_short()).unwrap_or(first).clone());
        }
        let union = |sites: &[Site]| {
            let lead = sites.iter().map(|site| site.lead).reduce(Lead::or)?;
            Some(Site { lead, piece: Piece::union_of(sites.iter().map(|it| &it.piece)), run: None })
        };
        let are_same = best.iter().all(|site| site.lead.is_short());
        union(&best).into_iter().chain((!are_same).then(|| union(&near)).flatten()).collect()
    }
}

/// Up to `most` of the parts, and what follows those.
fn first_parts<'a>(parts: &'a [Expr], most: usize, next: &Piece) -> (&'a [Expr], Piece) {
    if parts.len() <= most { (parts, next.clone()) } else { (&parts[..most], Piece::any()) }
}
