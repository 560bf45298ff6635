//! A place in a pattern at which a prefilter can look.

use super::bytes::ByteSet;
use super::lead::Lead;
use super::piece::Piece;

/// Every match is a text of `lead`, and then a text that starts with `piece`, and with `run`.
#[derive(Clone, Debug)]
pub struct Site {
    pub lead: Lead,
    pub piece: Piece,
    pub run: Option<Run>,
}

/// Some letters of one set in a row.
#[derive(Clone, Copy, Debug)]
pub struct Run {
    /// The first bytes of the letters.
    pub firsts: ByteSet,
    /// Their share of the letters of a text.
    pub share: f32,
    /// Whether any letter has more bytes.
    pub is_wide: bool,
    pub length: u8,
}

impl Run {
    /// The chance that one starts at a place and not at the one before. A longer run is one
    /// candidate, however many of its places would do.
    pub fn chance(self) -> f32 {
        self.share.powi(self.length.into()) * (1.0 - self.share).max(0.1)
    }
}

impl Site {
    /// The chance that a place is a candidate.
    pub fn chance(&self) -> f32 {
        self.run.map_or(1.0, Run::chance).min(self.piece.chance())
    }
}
