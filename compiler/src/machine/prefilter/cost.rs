//! Rough costs of searching, in cycles for each byte of ordinary text.

use super::piece::Row;
use super::probes::Probe;
use super::site::{Run, Site};

/// An automaton that reads every byte.
pub const AUTOMATON: f32 = 5.0;
/// Leaving the probe's loop to test the whole piece.
const HIT: f32 = 35.0;
/// Starting and stopping the automaton.
const CANDIDATE: f32 = 40.0;
/// The end of a walk back, which cannot be foreseen.
const WALK: f32 = 20.0;
/// However rare its bytes, people look for a piece because their texts hold it.
const LEAST_CHANCE: f32 = 2e-4;

/// A search for `site` with a probe that hits at a place with this `chance`.
pub fn of_search(site: &Site, probe: &Probe, chance: f32) -> f32 {
    let scan = match probe {
        Probe::Byte { .. } => 0.03 + 10.0 * chance,
        Probe::Pair { .. } => 0.04,
        Probe::Run(run) => 0.25 + if run.is_wide { 0.1 } else { 0.0 },
        Probe::Nibbles { offsets } => 0.02 + 0.02 * offsets.len() as f32,
    };
    scan + HIT * chance + of_candidates(site)
}

fn of_candidates(site: &Site) -> f32 {
    let chance = site.chance() + LEAST_CHANCE;
    if site.lead.is_fixed() {
        // Of equal pieces the earliest is best, as the automaton stops soonest at a false one.
        return chance * (CANDIDATE + f32::from(site.lead.shortest.min(8)));
    }
    // Even a walk over all the text leaves the gain on texts that do not hold the piece.
    let walked = (chance * site.lead.usual_length()).min(0.7);
    chance * (CANDIDATE + WALK) + walked * (AUTOMATON + 1.0)
}

/// The cost of a site, before its probes are worked out.
fn guess(site: &Site) -> f32 {
    let hits: f32 = site.piece.rows().iter().map(Row::chance_of_rarest).sum();
    HIT * site.run.map_or(1.0, Run::chance).min(hits) + of_candidates(site)
}

/// The `count` sites that look cheapest.
pub fn most_promising(sites: Vec<Site>, count: usize) -> Vec<Site> {
    let mut guessed: Vec<(f32, Site)> = sites.into_iter().map(|it| (guess(&it), it)).collect();
    guessed.sort_by(|a, b| a.0.total_cmp(&b.0));
    guessed.into_iter().take(count).map(|(_, site)| site).collect()
}
