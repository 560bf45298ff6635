//! Sets of bytes, and how often ordinary text and code hold one of them.

/// Groups of bytes that are about equally common, with the rough share of a text that each byte takes.
const FREQUENCIES: &[(&[u8], f32)] = &[
    (b" ", 0.15),
    (b"e", 0.08),
    (b"t", 0.06),
    (b"aoin", 0.048),
    (b"sr", 0.042),
    (b"hld", 0.028),
    (b"cu\n", 0.02),
    (b"mfp", 0.015),
    (b"gwyb.,", 0.011),
    (b"v_\"()-/01\r\t", 0.005),
    (b"k=:;'2TISAE", 0.003),
    (b"x3456789CRNOMPDLH{}<>*", 0.0016),
    (b"jqzBFWGUY[]#&!?+", 0.0008),
    // Whoever looks for a letter of a script has text in it, where these lead most characters.
    (b"\xC3\xCE\xD0\xD1\xD7\xD8\xD9\xE0\xE2\xE3\xE4\xE5\xE6\xE7\xE8\xE9\0", 0.002),
];

/// The share of any byte that [`FREQUENCIES`] leaves out.
const RARE: f32 = 0.0003;

/// For each run of four bytes, the share of each of its subsets. All bytes together have 1.
static SHARES: [[f32; 16]; 64] = {
    let (mut of_byte, mut total) = ([RARE; 256], 256.0 * RARE);
    let mut group = 0;
    while group < FREQUENCIES.len() {
        let ((bytes, share), mut at) = (FREQUENCIES[group], 0);
        while at < bytes.len() {
            of_byte[bytes[at] as usize] = share;
            total += share - RARE;
            at += 1;
        }
        group += 1;
    }
    let (mut shares, mut entry) = ([[0.0; 16]; 64], 0usize);
    while entry < 64 * 16 {
        let (run, subset) = (entry / 16, entry % 16);
        if subset != 0 {
            let lowest = of_byte[4 * run + subset.trailing_zeros() as usize];
            shares[run][subset] = shares[run][subset & (subset - 1)] + lowest / total;
        }
        entry += 1;
    }
    shares
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ByteSet([u64; 4]);

impl ByteSet {
    pub const EMPTY: Self = Self([0; 4]);
    pub const ALL: Self = Self([u64::MAX; 4]);
    pub const CONTINUATIONS: Self = Self([0, 0, u64::MAX, 0]);

    pub fn insert(&mut self, first: u8, last: u8) {
        for byte in usize::from(first)..=usize::from(last) {
            self.0[byte / 64] |= 1 << (byte % 64);
        }
    }

    pub fn union(self, other: Self) -> Self {
        let (a, b) = (self.0, other.0);
        Self([a[0] | b[0], a[1] | b[1], a[2] | b[2], a[3] | b[3]])
    }

    /// Its byte, if it has just one.
    pub fn only(self) -> Option<u8> {
        let [a, b, c, d] = self.0;
        if a.count_ones() + b.count_ones() + c.count_ones() + d.count_ones() != 1 {
            return None;
        }
        let word = self.0.iter().position(|&word| word != 0)?;
        Some(64 * word as u8 + self.0[word].trailing_zeros() as u8)
    }

    /// Its bytes, in order.
    pub fn bytes(self) -> impl Iterator<Item = u8> {
        let mut words = self.0;
        std::iter::from_fn(move || {
            let index = words.iter().position(|&word| word != 0)?;
            let bit = words[index].trailing_zeros();
            words[index] ^= 1 << bit;
            Some(64 * index as u8 + bit as u8)
        })
    }

    /// Sets `bits` in the entry of each of its bytes.
    pub fn mark(self, table: &mut [u8], bits: u8) {
        for (index, mut word) in self.0.into_iter().enumerate() {
            while word != 0 {
                table[64 * index + word.trailing_zeros() as usize] |= bits;
                word &= word - 1;
            }
        }
    }

    /// The chance that a byte of a text is in it.
    pub fn share(self) -> f32 {
        let mut share = 0.0;
        for (index, mut word) in self.0.into_iter().enumerate() {
            while word != 0 {
                let run = word.trailing_zeros() as usize / 4;
                share += SHARES[16 * index + run][(word >> (4 * run)) as usize & 15];
                word &= !(15 << (4 * run));
            }
        }
        share
    }

    /// The low halves of its bytes, and the high halves, as bits.
    pub fn nibbles(self) -> [u16; 2] {
        let (mut lows, mut highs) = (0, 0);
        for high in 0..16 {
            let row = (self.0[high / 4] >> (high % 4 * 16)) as u16;
            lows |= row;
            highs |= ((row != 0) as u16) << high;
        }
        [lows, highs]
    }

    /// The bytes that cannot be told from its own by looking at each half alone.
    pub fn blurred(self) -> Self {
        let ([lows, mut highs], mut words) = (self.nibbles(), [0; 4]);
        while highs != 0 {
            let high = highs.trailing_zeros() as usize;
            words[high / 4] |= (lows as u64) << (high % 4 * 16);
            highs &= highs - 1;
        }
        Self(words)
    }
}
