//! The filters of a set: a site for each pattern, and the rows of all sites packed into lanes.

use std::collections::BTreeMap;

use glush_automata::regex::{Expr, Unit};
use glush_runtime::engines::{self as runtime, ShiftOr};

use super::bytes::ByteSet;
use super::frequency::{Script, share};
use super::site::Site;
use super::sites::sites;
use crate::machine::arena::Arena;

const LONGEST: usize = ShiftOr::LONGEST;
/// The most patterns that share a filter. With more, its lanes would let too much text through.
const PATTERNS: usize = 160;
/// However rare its bytes, people look for a row because their texts hold it.
const LEAST_CHANCE: f32 = 2e-4;
/// A row takes a free lane only if sharing one would add so many hits a byte: the first of these
/// that leaves a lane free.
const WORTH_A_LANE: [f32; 3] = [1e-10, 2e-8, 2e-6];

/// The rows of one filter, each with its pattern. First come the usual ones. The rest are those by which
/// ASCII patterns allow other letters, by the offset of such a letter. Each such group gets one lane.
type Groups = [Vec<(usize, Row)>; 1 + LONGEST];

/// The filters for some patterns.
pub struct Filters<'t> {
    pub tables: Vec<ShiftOr<'t>>,
    /// For each pattern, what comes before its rows and their chance, if it has any.
    pub leads: Vec<Option<(runtime::Lead<'t>, f32)>>,
}

pub fn filters<'t>(patterns: &[&Expr], unit: Unit, arena: &'t Arena) -> Filters<'t> {
    let chosen = choose(patterns.iter().map(|pattern| sites(pattern, unit)).collect());
    let filters = patterns.len().div_ceil(PATTERNS);
    let mut rows: Vec<Groups> = vec![Default::default(); filters];
    for (pattern, site) in chosen.iter().enumerate() {
        let Some(Site { piece, .. }) = site else { continue };
        for row in piece.rows() {
            let rare = row.beyond_ascii().filter(|&at| at < LONGEST && !piece.is_beyond_ascii());
            let row = Row::of(&row.sets[..row.length.min(LONGEST)]);
            rows[pattern * filters / patterns.len()][rare.map_or(0, |at| 1 + at)]
                .push((pattern, row));
        }
    }
    let lanes = |[mut usual, rare @ ..]: Groups| {
        let mut lanes: Vec<Lane> = rare.iter().flat_map(|rows| pack_at(rows, 1, 0.0)).collect();
        lanes.extend(pack(&mut usual, ShiftOr::LANES - lanes.len()));
        lanes
    };
    let tables = rows.into_iter().map(lanes).filter(|lanes| !lanes.is_empty());
    let lead = |site: Site| (site.lead.table(arena), chance(&site));
    Filters {
        tables: tables.map(|lanes| table(&lanes, arena)).collect(),
        leads: chosen.into_iter().map(|site| site.map(lead)).collect(),
    }
}

fn chance(site: &Site) -> f32 {
    site.piece.rows().iter().map(|row| row.chance_of_first(LONGEST)).sum()
}

/// The cheapest site of each pattern. A piece that many patterns have, such as the date that starts
/// each line of a log, is taken to be common in their texts.
fn choose(all: Vec<Vec<Site>>) -> Vec<Option<Site>> {
    // Equal pieces have equal keys, and others seldom do.
    let key = |site: &Site| {
        let sets = site.piece.rows().iter().take(1).flat_map(|row| &row.sets[..row.length]);
        let firsts = sets.filter_map(|set| set.bytes().next());
        firsts.fold(site.piece.chance().to_bits(), |key, byte| {
            key.wrapping_mul(257) ^ u32::from(byte)
        })
    };
    let mut users: BTreeMap<u32, usize> = BTreeMap::new();
    all.iter().flatten().for_each(|site| *users.entry(key(site)).or_default() += 1);
    let cost = |site: &Site| {
        let walk = if site.lead.is_fixed() {
            0.0
        } else {
            0.5 + site.lead.usual_length().min(60.0) / 20.0
        };
        (chance(site) + LEAST_CHANCE * users[&key(site)] as f32) * (1.0 + walk)
    };
    let cheapest = |sites: Vec<Site>| {
        let costed = sites.into_iter().map(|site| (cost(&site), site));
        costed.min_by(|a, b| a.0.total_cmp(&b.0)).map(|it| it.1)
    };
    all.into_iter().map(cheapest).collect()
}

#[derive(Clone, Copy)]
struct Row {
    sets: [ByteSet; LONGEST],
    length: usize,
    chance: f32,
}

impl Row {
    fn of(sets: &[ByteSet]) -> Self {
        let mut row = Self { sets: [ByteSet::ALL; _], length: sets.len(), chance: 1.0 };
        row.sets[..sets.len()].copy_from_slice(sets);
        sets.iter().for_each(|&set| row.chance *= share(set, Script::of(set)));
        row
    }

    /// One row for the texts of both.
    fn merged(&self, other: &Self) -> Self {
        let (mut sets, length) = (self.sets, self.length.min(other.length));
        (0..length).for_each(|at| sets[at] = sets[at].union(other.sets[at]));
        Self::of(&sets[..length])
    }

    /// The bits on which all bytes of each set agree, and then their values.
    fn check(&self) -> [u8; 2 * LONGEST] {
        let mut check = [0; _];
        for (at, set) in self.sets[..self.length].iter().enumerate() {
            let (all, any) = set.bytes().fold((0xFF, 0), |(all, any), it| (all & it, any | it));
            (check[at], check[LONGEST + at]) = (all | !any, all);
        }
        check
    }
}

struct Lane {
    row: Row,
    /// Each pattern that has rows here, with one row for those.
    entries: Vec<(usize, Row)>,
}

fn pack(rows: &mut [(usize, Row)], most: usize) -> Vec<Lane> {
    rows.sort_by(|a, b| b.1.chance.total_cmp(&a.1.chance));
    let mut lanes = Vec::new();
    // With many rows, the lower prices would only fill the lanes.
    for &worth in &WORTH_A_LANE[(rows.len() / (3 * most)).min(2)..] {
        lanes = pack_at(rows, most, worth);
        if lanes.len() < most {
            break;
        }
    }
    lanes
}

/// The commonest rows get lanes first. Each other joins the lane to which it adds the least work.
fn pack_at(rows: &[(usize, Row)], most: usize, worth: f32) -> Vec<Lane> {
    // A hit costs about as much as checking eight entries.
    let work = |row: &Row, entries: usize| row.chance * (1.0 + entries as f32 / 8.0);
    let mut lanes: Vec<Lane> = Vec::new();
    for &(pattern, row) in rows {
        let mut best = (f32::INFINITY, 0, row);
        for (index, Lane { row: own, entries }) in lanes.iter().enumerate() {
            let merged = own.merged(&row);
            // A short lane would waste most of a long row, which texts may well hold the start of.
            let lost = (row.length - merged.length) as f32 * worth;
            let growth = work(&merged, entries.len() + 1) - work(own, entries.len()) + lost;
            if growth < best.0 {
                best = (growth, index, merged);
            }
        }
        if lanes.len() < most && best.0 > work(&row, 1) / 2.0 + worth {
            lanes.push(Lane { row, entries: vec![(pattern, row)] });
            continue;
        }
        let lane = &mut lanes[best.1];
        lane.row = best.2;
        match lane.entries.iter_mut().find(|entry| entry.0 == pattern) {
            Some(entry) => entry.1 = entry.1.merged(&row),
            None => lane.entries.push((pattern, row)),
        }
    }
    lanes
}

fn table<'t>(lanes: &[Lane], arena: &'t Arena) -> ShiftOr<'t> {
    let (mut start, mut members, mut checks) = ([0xFF; ShiftOr::LANES], Vec::new(), Vec::new());
    for (start, lane) in start.iter_mut().zip(lanes) {
        *start <<= LONGEST - lane.row.length;
    }
    let mut masks = [start; 256];
    for (index, Lane { row, entries }) in lanes.iter().enumerate() {
        for (bit, set) in (LONGEST - row.length..LONGEST).zip(row.sets) {
            set.bytes().for_each(|byte| masks[usize::from(byte)][index] &= !(1 << bit));
        }
        members.push(entries.iter().map(|entry| entry.0 as u32).collect());
        checks.extend(entries.iter().flat_map(|entry| entry.1.check()));
    }
    members.resize(ShiftOr::LANES, Vec::new());
    let (entries, members) = arena.pack_lists(&members, 1);
    ShiftOr {
        masks: arena.keep(masks).as_flattened().try_into().expect("it has a row for each byte"),
        start: arena.keep(start),
        entries,
        members,
        checks: arena.keep_slice(&checks),
    }
}
