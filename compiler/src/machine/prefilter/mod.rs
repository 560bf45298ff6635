//! Choosing a prefilter: a quick test that skips the text in which no match can start.
//!
//! This is literal extraction, with sets of bytes in place of bytes. In `[a-z]+(ing|ed)`:
//!
//! | word | means | here |
//! |---|---|---|
//! | row | a set of bytes for each of up to eight offsets | `ing` |
//! | piece | some rows, one of which every match holds | `ing` or `ed` |
//! | lead | the bytes and the lengths of what a match has before its piece | one or more of `a-z` |
//! | site | a piece with its lead | the two above |
//! | probe | the few bytes of a piece that vector code tests first | their nibbles, as in Teddy |
//! | share | the estimated frequency of a set of bytes in ordinary text | |
//!
//! `sites` finds the sites, `probes` the ways to look for each, and `cost` judges them.

mod bytes;
mod cost;
mod lead;
mod letter;
mod piece;
mod probes;
pub(super) mod shift_or;
mod site;
mod sites;

use crate::machine::arena::Arena;
use glush_automata::regex::{Expr, Unit};
use glush_runtime::engines::{self as runtime, Prefilter};

use probes::Probe;
use site::Site;

/// The number of sites whose probes are worked out before one is chosen.
const SHORTLIST: usize = 3;

/// A prefilter of each kind for each piece of `expr`, whether or not it would pay.
pub fn candidates<'t>(expr: &Expr, unit: Unit, arena: &'t Arena) -> Vec<Prefilter<'t>> {
    let length = sites::exact_length(expr, unit);
    plans(sites::sites(expr, unit))
        .map(|(site, probe, _)| build(expr, &site, probe, length, arena))
        .collect()
}

/// The one of the [`candidates`] that should be fastest, if it should beat having none.
pub fn choose<'t>(expr: &Expr, unit: Unit, arena: &'t Arena) -> Option<Prefilter<'t>> {
    let (length, mut sites) = (sites::exact_length(expr, unit), sites::sites(expr, unit));
    let exact = sites.iter().position(|site| is_exact(site, length));
    let shortlist = match exact {
        Some(exact) => vec![sites.swap_remove(exact)],
        None => cost::most_promising(sites, SHORTLIST),
    };
    let (site, probe, cost) = plans(shortlist).min_by(|a, b| a.2.total_cmp(&b.2))?;
    (exact.is_some() || cost < cost::AUTOMATON).then(|| build(expr, &site, probe, length, arena))
}

/// Each site with each of its probes, and the cost.
fn plans(sites: Vec<Site>) -> impl Iterator<Item = (Site, Probe, f32)> {
    sites.into_iter().flat_map(|Site { lead, piece }| {
        let site = Site { lead, piece: piece.in_buckets() };
        probes::probes(&site.piece).into_iter().map(move |(probe, chance)| {
            let cost = cost::of_search(&site, &probe, chance);
            (site.clone(), probe, cost)
        })
    })
}

/// Whether the piece is the whole of an expression with this [`sites::exact_length`].
fn is_exact(site: &Site, length: Option<usize>) -> bool {
    site.lead.longest == Some(0) && Some(site.piece.length()) == length
}

fn build<'t>(
    expr: &Expr,
    site: &Site,
    mut probe: Probe,
    length: Option<usize>,
    arena: &'t Arena,
) -> Prefilter<'t> {
    if let (Probe::Run { length }, Some(0)) = (&mut probe, site.lead.longest) {
        *length =
            sites::leading_run(expr).clamp((*length).into(), runtime::Probe::LONGEST_RUN) as u8;
    }
    Prefilter {
        probe: probe.table(&site.piece, arena),
        piece: site.piece.table(arena),
        lead: site.lead.table(arena),
        is_exact: is_exact(site, length),
        scan: Prefilter::find_piece,
    }
}
