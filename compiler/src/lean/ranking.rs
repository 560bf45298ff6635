//! The places of a map's entries in the order of their keys: a B-tree of two levels.

use std::cmp::Ordering;

const LONGEST_RUN: usize = 512;

/// No run is empty.
#[derive(Clone, Debug, Default)]
pub struct Ranking(Vec<Vec<u32>>);

/// Where a key would go.
#[derive(Clone, Copy, Debug)]
pub struct Gap {
    run: usize,
    at: usize,
}

impl Ranking {
    /// The place of the entry that `compare` finds equal to a key.
    pub fn find(&self, compare: &dyn Fn(usize) -> Ordering) -> Result<usize, Gap> {
        let runs = self.0.as_slice();
        let (mut run, mut end) = (0, runs.len());
        if end == 0 {
            return Err(Gap { run, at: 0 });
        }
        while run + 1 < end {
            let middle = (run + end) / 2;
            match compare(runs[middle][0] as usize) {
                Ordering::Greater => end = middle,
                _ => run = middle,
            }
        }
        let places = runs[run].as_slice();
        let (mut at, mut end) = (0, places.len());
        while at < end {
            let middle = (at + end) / 2;
            match compare(places[middle] as usize) {
                Ordering::Less => at = middle + 1,
                Ordering::Equal => return Ok(places[middle] as usize),
                Ordering::Greater => end = middle,
            }
        }
        Err(Gap { run, at })
    }

    pub fn insert(&mut self, Gap { run, at }: Gap, place: usize) {
        if self.0.is_empty() {
            self.0.push(Vec::new());
        }
        let places = &mut self.0[run];
        places.insert(at, place as u32);
        if places.len() > LONGEST_RUN {
            let upper = places.split_off(LONGEST_RUN / 2);
            self.0.insert(run + 1, upper);
        }
    }

    pub fn places(&self) -> Places<'_> {
        Places { rest: &[], runs: &self.0 }
    }

    /// The places after a gap.
    pub fn places_from(&self, Gap { run, at }: Gap) -> Places<'_> {
        match self.0[run..].split_first() {
            Some((first, runs)) => Places { rest: &first[at..], runs },
            None => self.places(),
        }
    }

    pub fn to_vec(&self) -> Vec<usize> {
        self.places().collect()
    }
}

#[derive(Clone, Debug)]
pub struct Places<'r> {
    rest: &'r [u32],
    runs: &'r [Vec<u32>],
}

impl Iterator for Places<'_> {
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        if self.rest.is_empty() {
            let (first, runs) = self.runs.split_first()?;
            (self.rest, self.runs) = (first, runs);
        }
        let (&place, rest) = self.rest.split_first()?;
        self.rest = rest;
        Some(place as usize)
    }
}
