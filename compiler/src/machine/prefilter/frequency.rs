//! How often a text holds a byte of some set.
//!
//! ASCII has the frequencies of English and of code. Beyond it, they depend on the script of the
//! text, which is guessed from the pattern: whoever looks for `я` has Russian text, where nearly
//! every other byte is `D0` or `D1`. But `(?i)k` says nothing for texts with the Kelvin sign.

use super::bytes::ByteSet;

/// What a pattern says about the bytes beyond ASCII at some offset, from rarest to commonest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Script {
    /// They only come along with a class or with case folding.
    Foreign,
    /// They are of the script of the text.
    Native,
    /// They are also shared by a whole alphabet, as the second byte of a Thai letter is.
    Shared,
}

impl Script {
    /// That of a set of which nothing else is known.
    pub fn of(set: ByteSet) -> Self {
        if set.has_ascii() { Self::Foreign } else { Self::Native }
    }
}

/// Groups of bytes that are about equally common, with the rough share of a text that each byte takes.
type Frequencies = &'static [(&'static [u8], f32)];

const ENGLISH: Frequencies = &[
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
    (b"\xC3\xCE\xD0\xD1\xD7\xD8\xD9\xE0\xE2\xE3\xE4\xE5\xE6\xE7\xE8\xE9\0", 0.002),
];

const NATIVE: Frequencies = &[
    // An alphabet has one or two first bytes, and ideographs and Hangul have several.
    (b"\xCE\xCF\xD0\xD1\xD5\xD6\xD7\xD8\xD9\xDA\xDB\xE0\xE1\xE3", 0.5),
    (b"\xC3\xC4\xC5\xE2\xE4\xE5\xE6\xE7\xE8\xE9\xEA\xEB\xEC\xED\xEF", 0.08),
    // Small letters in Cyrillic and Greek, which also end much punctuation.
    (b"\x80\x82\xB0\xB5\xB8\xBD\xBE", 0.04),
    (b"\x81\x83\x84\x8C\x8F\xB1\xB2\xB4\xB9\xBA\xBB\xBC\xBF", 0.02),
];

const SHARED: f32 = 0.5;

static ENGLISH_SHARES: Shares = Shares::new(ENGLISH, 0.0003).summing_to_one();
static NATIVE_SHARES: Shares = Shares::new(NATIVE, 0.008);

/// For each run of four bytes, the share of each of its subsets.
struct Shares([[f32; 16]; 64]);

impl Shares {
    const fn new(groups: Frequencies, others: f32) -> Self {
        let (mut of_byte, mut group) = ([others; 256], 0);
        while group < groups.len() {
            let ((bytes, share), mut at) = (groups[group], 0);
            while at < bytes.len() {
                of_byte[bytes[at] as usize] = share;
                at += 1;
            }
            group += 1;
        }
        let (mut shares, mut entry) = ([[0.0; 16]; 64], 0usize);
        while entry < 64 * 16 {
            let (run, subset) = (entry / 16, entry % 16);
            if subset != 0 {
                let lowest = of_byte[4 * run + subset.trailing_zeros() as usize];
                shares[run][subset] = shares[run][subset & (subset - 1)] + lowest;
            }
            entry += 1;
        }
        Self(shares)
    }

    const fn summing_to_one(mut self) -> Self {
        let (mut total, mut run, mut entry) = (0.0, 0, 0);
        while run < 64 {
            total += self.0[run][15];
            run += 1;
        }
        while entry < 64 * 16 {
            self.0[entry / 16][entry % 16] /= total;
            entry += 1;
        }
        self
    }

    /// The share of the bytes that `word` holds of the 64 from `64 * index` on.
    fn of(&self, index: usize, mut word: u64) -> f32 {
        let mut share = 0.0;
        while word != 0 {
            let run = word.trailing_zeros() as usize / 4;
            share += self.0[16 * index + run][(word >> (4 * run)) as usize & 15];
            word &= !(15 << (4 * run));
        }
        share
    }
}

/// The chance that a byte of a text is in `set`.
pub fn share(set: ByteSet, script: Script) -> f32 {
    let [low, high, continuations, firsts] = set.words();
    let beyond = match script {
        Script::Foreign => ENGLISH_SHARES.of(2, continuations) + ENGLISH_SHARES.of(3, firsts),
        Script::Native => NATIVE_SHARES.of(2, continuations) + NATIVE_SHARES.of(3, firsts),
        Script::Shared => SHARED * continuations.count_ones() as f32 + NATIVE_SHARES.of(3, firsts),
    };
    (ENGLISH_SHARES.of(0, low) + ENGLISH_SHARES.of(1, high) + beyond).min(1.0)
}

/// The script of the byte at `offset` in a native character that starts with `first`.
pub fn script_at(offset: usize, first: u8) -> Script {
    match (first, offset) {
        (0xE0..=0xE3, 1) | (0xF0.., 1 | 2) => Script::Shared,
        _ => Script::Native,
    }
}
