//! What the first bytes of some texts look like. Every operation may only let more texts in.

use glush_runtime::engines as runtime;

use super::bytes::ByteSet;
use super::frequency::{Script, share};
use crate::machine::arena::Arena;

/// Enough for a word of eight Cyrillic letters or five ideographs.
pub const LONGEST: usize = 16;
/// The first offsets, at which most probes of several rows are.
const FRONT: usize = 6;

/// The texts whose first bytes are in these sets, one by one.
#[derive(Clone, Copy, Debug)]
pub struct Row {
    pub length: usize,
    /// Past `length`, all bytes.
    pub sets: [ByteSet; LONGEST],
    pub scripts: [Script; LONGEST],
    /// The share of each set.
    pub shares: [f32; LONGEST],
}

impl Row {
    pub const ANY: Self = Self {
        length: 0,
        sets: [ByteSet::ALL; _],
        scripts: [Script::Foreign; _],
        shares: [1.0; _],
    };

    pub fn of(sets: &[ByteSet], script_at: impl Fn(usize) -> Script) -> Self {
        let mut row = Self { length: sets.len(), ..Self::ANY };
        for (offset, &set) in sets.iter().enumerate() {
            row.put(offset, set, script_at(offset));
        }
        row
    }

    fn put(&mut self, offset: usize, set: ByteSet, script: Script) {
        (self.sets[offset], self.scripts[offset]) = (set, script);
        self.shares[offset] = share(set, script);
    }

    /// This row and then as much of `next` as fits.
    pub fn then(&self, next: &Self) -> Self {
        let mut row = Self { length: LONGEST.min(self.length + next.length), ..*self };
        let added = row.length - self.length;
        row.sets[self.length..row.length].copy_from_slice(&next.sets[..added]);
        row.scripts[self.length..row.length].copy_from_slice(&next.scripts[..added]);
        row.shares[self.length..row.length].copy_from_slice(&next.shares[..added]);
        row
    }

    /// One row for the texts of both.
    pub fn merged(&self, other: &Self) -> Self {
        let mut row = Self { length: self.length.min(other.length), ..Self::ANY };
        for offset in 0..row.length {
            let set = self.sets[offset].union(other.sets[offset]);
            row.put(offset, set, self.scripts[offset].max(other.scripts[offset]));
        }
        row
    }

    /// The chance that it is at a place of a text.
    pub fn chance(&self) -> f32 {
        self.chance_of_first(LONGEST)
    }

    /// The first offset that allows no ASCII.
    pub fn beyond_ascii(&self) -> Option<usize> {
        self.sets[..self.length].iter().position(|set| !set.has_ascii())
    }

    /// The chance that its first `count` sets are.
    pub fn chance_of_first(&self, count: usize) -> f32 {
        let (mut chance, mut offset) = (1.0, 0);
        while offset < count && offset < self.length {
            chance *= self.shares[offset];
            offset += 1;
        }
        chance
    }

    /// How much work it makes for a probe of several rows, and then for the automaton.
    fn weight(&self) -> f32 {
        self.chance_of_first(FRONT) + 2.0 * self.chance()
    }

    /// The chance that its three rarest sets are.
    pub fn chance_of_rarest(&self) -> f32 {
        let mut rarest = [1.0; 3];
        for &share in &self.shares[..self.length] {
            let [a, b, c] = rarest;
            rarest = match share {
                _ if share < a => [share, a, b],
                _ if share < b => [a, share, b],
                _ if share < c => [a, b, share],
                _ => rarest,
            };
        }
        rarest[0] * rarest[1] * rarest[2]
    }
}

/// The texts of any of some rows.
#[derive(Clone, Debug)]
pub struct Piece(Vec<Row>);

impl Piece {
    /// As many alternatives as the runtime has bits for.
    pub const BUCKETS: usize = 8;
    /// More rows than this are merged at once.
    const MOST_ROWS: usize = 40;

    pub fn any() -> Self {
        Self(vec![Row::ANY])
    }

    pub fn of(rows: Vec<Row>) -> Self {
        if rows.iter().any(|row| row.length == 0) {
            return Self::any();
        }
        if rows.len() <= Self::MOST_ROWS {
            return Self(rows);
        }
        if rows.iter().all(|row| row.beyond_ascii().is_some()) {
            return Self(rows).in_buckets();
        }
        // The short rows of a Unicode class's other letters must not blur those of its ASCII ones.
        // They stay rare if only those that leave ASCII at one offset are merged.
        let (mut ascii, mut others) = (Vec::new(), [None::<Row>; LONGEST]);
        for row in rows {
            match row.beyond_ascii() {
                Some(at) => others[at] = Some(others[at].map_or(row, |other| other.merged(&row))),
                None => ascii.push(row),
            }
        }
        let mut piece = Self(ascii).in_buckets();
        piece.0.extend(others.into_iter().flatten());
        piece
    }

    pub fn rows(&self) -> &[Row] {
        &self.0
    }

    pub fn union(self, other: &Self) -> Self {
        Self::union_of([&self, other])
    }

    pub fn union_of<'p>(pieces: impl IntoIterator<Item = &'p Self>) -> Self {
        Self::of(pieces.into_iter().map(Self::rows).collect::<Vec<_>>().concat())
    }

    pub fn is_any(&self) -> bool {
        self.0.first().is_some_and(|row| row.length == 0)
    }

    /// Whether there is something to look for.
    pub fn is_telling(&self) -> bool {
        self.0.first().is_some_and(|row| row.length > 0)
    }

    pub fn length(&self) -> usize {
        self.0.iter().map(|row| row.length).max().unwrap_or(0)
    }

    pub fn chance(&self) -> f32 {
        self.0.iter().map(Row::chance).sum()
    }

    /// Whether no ASCII text holds it.
    pub fn is_beyond_ascii(&self) -> bool {
        self.0.iter().all(|row| row.beyond_ascii().is_some())
    }

    /// Its first offsets: at least `least`, and as many more as tell anything.
    pub fn trimmed(&self, least: usize) -> Self {
        const NEGLIGIBLE: f32 = 1e-9;
        let chance = |length| self.0.iter().map(|row| row.chance_of_first(length)).sum::<f32>();
        let enough = 1.1 * self.chance() + NEGLIGIBLE;
        let length = (least..LONGEST).find(|&length| chance(length) <= enough).unwrap_or(LONGEST);
        let cut = |row: &Row| Row::of(&row.sets[..length.min(row.length)], |at| row.scripts[at]);
        Self(self.0.iter().map(cut).collect())
    }

    /// With no more rows than the runtime takes. The commonest rows stay apart, and each other
    /// joins the one that it makes least more common.
    pub fn in_buckets(&self) -> Self {
        let mut rows: Vec<(f32, &Row)> = self.0.iter().map(|row| (row.weight(), row)).collect();
        rows.sort_by(|a, b| b.0.total_cmp(&a.0));
        let mut buckets: Vec<Row> = Vec::new();
        for (chance, row) in rows {
            let mut best = (f32::INFINITY, 0, *row);
            for (index, bucket) in buckets.iter().enumerate() {
                let merged = bucket.merged(row);
                let growth = merged.weight() - bucket.weight();
                if growth < best.0 {
                    best = (growth, index, merged);
                }
            }
            // A row that is nearly one of the others leaves a free bucket to those that are not.
            if buckets.len() < Self::BUCKETS && best.0 > chance / 4.0 {
                buckets.push(*row);
            } else {
                buckets[best.1] = best.2;
            }
        }
        Self(buckets)
    }

    /// The table of a piece that is [`in_buckets`](Self::in_buckets).
    pub fn table<'t>(&self, arena: &'t Arena) -> runtime::Piece<'t> {
        let mut columns = Vec::new();
        for offset in 0..self.length() {
            let rows = || self.0.iter().zip((0..u8::BITS).map(|bucket| 1u8 << bucket));
            let ended = rows().filter(|(row, _)| row.length <= offset).map(|(_, bit)| bit).sum();
            let mut column = [ended; 256];
            for (row, bit) in rows().filter(|(row, _)| row.length > offset) {
                row.sets[offset].mark(&mut column, bit);
            }
            columns.extend_from_slice(&column);
        }
        runtime::Piece { columns: arena.keep_slice(&columns) }
    }
}
