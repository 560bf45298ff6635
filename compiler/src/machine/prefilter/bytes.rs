//! Sets of bytes.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ByteSet([u64; 4]);

impl ByteSet {
    pub const EMPTY: Self = Self([0; 4]);
    pub const ALL: Self = Self([u64::MAX; 4]);
    pub const CONTINUATIONS: Self = Self([0, 0, u64::MAX, 0]);

    pub fn of(byte: u8) -> Self {
        let mut set = Self::EMPTY;
        set.insert(byte, byte);
        set
    }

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

    /// A bit for each byte.
    pub fn words(self) -> [u64; 4] {
        self.0
    }

    pub fn has_ascii(self) -> bool {
        self.0[0] | self.0[1] != 0
    }

    /// Its bytes with this high half, as a bit for each low half.
    pub fn lows_of(self, high: usize) -> u16 {
        (self.0[high / 4] >> (high % 4 * 16)) as u16
    }

    /// The low halves of its bytes, and the high halves, as bits.
    pub fn nibbles(self) -> [u16; 2] {
        let (mut lows, mut highs) = (0, 0);
        for high in 0..16 {
            let row = self.lows_of(high);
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
