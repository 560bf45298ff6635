//! Choosing a prefilter: a quick test that skips the text in which no match can start.
//!
//! This is literal extraction, with sets of bytes in place of bytes. In `[a-z]+(ing|ed)`:
//!
//! | word | means | here |
//! |---|---|---|
//! | row | a set of bytes for each of up to sixteen offsets | `ing` |
//! | piece | some rows, one of which every match holds | `ing` or `ed` |
//! | lead | the bytes and the lengths of what a match has before its piece | one or more of `a-z` |
//! | site | a piece with its lead | the two above |
//! | run | several letters of one set in a row, which a site may also have | none |
//! | probe | the few bytes of a piece that vector code tests first | their nibbles, as in Teddy |
//! | share | the estimated frequency of a set of bytes in ordinary text | |
//!
//! `sites` finds the sites, `probes` the ways to look for each, and `cost` judges them by
//! `frequency`. A pattern that is just a few `literals` is matched by its prefilter alone.

mod bytes;
mod cost;
mod frequency;
mod lead;
mod letter;
mod literals;
mod piece;
mod probes;
pub(super) mod shift_or;
mod site;
mod sites;

use crate::machine::arena::Arena;
use glush_automata::regex::{Expr, Unit};
use glush_runtime::engines::{self as runtime, Prefilter};

use literals::Literal;
use probes::Probe;
use site::Site;

/// The number of sites whose probes are worked out before one is chosen.
const SHORTLIST: usize = 3;

/// A prefilter of each kind for each piece of `expr`, whether or not it would pay.
pub fn candidates<'t>(expr: &Expr, unit: Unit, arena: &'t Arena) -> Vec<Prefilter<'t>> {
    let (length, sites) = (sites::exact_length(expr, unit), sites::sites(expr, unit));
    let literals = literals::literals(expr, unit);
    let exact = literals.and_then(|literals| for_literals(&literals, &sites, arena));
    plans(sites).map(|(site, probe, _)| build(&site, probe, length, arena)).chain(exact).collect()
}

/// The one of the [`candidates`] that should be fastest, if it should beat having none.
pub fn choose<'t>(expr: &Expr, unit: Unit, arena: &'t Arena) -> Option<Prefilter<'t>> {
    let literals = literals::literals(expr, unit);
    if let Some(literals @ [_]) = literals.as_deref() {
        return for_literals(literals, &[], arena);
    }
    let (length, mut sites) = (sites::exact_length(expr, unit), sites::sites(expr, unit));
    let has_exact = sites.iter().any(|site| is_exact(site, length));
    if has_exact {
        sites.retain(|site| is_exact(site, length));
    } else if let Some(exact) = literals.and_then(|all| for_literals(&all, &sites, arena)) {
        return Some(exact);
    }
    let (site, probe, cost) = cheapest(plans(cost::most_promising(sites, SHORTLIST)))?;
    // What is common in its own script is rare in any other, and a search can stand it down.
    let pays = has_exact || cost < cost::AUTOMATON || site.piece.is_beyond_ascii();
    pays.then(|| build(&site, probe, length, arena))
}

/// A site, a way to look for it, and the cost.
type Plan = (Site, Probe, f32);

/// Each site with each of its probes.
fn plans(sites: Vec<Site>) -> impl Iterator<Item = Plan> {
    sites.into_iter().flat_map(|site| {
        let site = Site { piece: site.piece.in_buckets(), ..site };
        probes::probes(&site).into_iter().map(move |(probe, chance)| {
            let cost = cost::of_search(&site, &probe, chance);
            (site.clone(), probe, cost)
        })
    })
}

fn cheapest(plans: impl Iterator<Item = Plan>) -> Option<Plan> {
    plans.min_by(|a, b| a.2.total_cmp(&b.2))
}

/// Whether the piece is the whole of an expression with this [`sites::exact_length`].
fn is_exact(site: &Site, length: Option<usize>) -> bool {
    site.lead.longest == Some(0) && Some(site.piece.length()) == length
}

fn build<'t>(site: &Site, probe: Probe, length: Option<usize>, arena: &'t Arena) -> Prefilter<'t> {
    let is_exact = is_exact(site, length);
    let piece = site.piece.trimmed(if is_exact { piece::LONGEST } else { probe.reach() });
    Prefilter::new(probe.table(&piece, arena), piece.table(arena), site.lead.table(arena), is_exact)
}

/// The exact prefilter of an expression with these literals and these sites.
fn for_literals<'t>(
    literals: &[Literal],
    sites: &[Site],
    arena: &'t Arena,
) -> Option<Prefilter<'t>> {
    let (probe, piece) = if let [literal] = literals {
        (probes::of_literal(literal, arena), runtime::Piece { columns: &[] })
    } else {
        let start = sites.iter().find(|site| site.lead.longest == Some(0))?;
        let plans = plans(vec![start.clone()]).filter(|it| matches!(it.1, Probe::Nibbles { .. }));
        let (site, probe, _) = cheapest(plans)?;
        let Prefilter { probe, piece, .. } = build(&site, probe, None, arena);
        let runtime::Probe::Nibbles { offsets, tables } = probe else { return None };
        let literals = literals::table(literals, arena);
        (runtime::Probe::Literals { offsets, tables, literals }, piece)
    };
    Some(Prefilter::new(probe, piece, lead::Lead::EMPTY.table(arena), true))
}
