//! A place in a pattern at which a prefilter can look.

use super::lead::Lead;
use super::piece::Piece;

/// Every match is a text of `lead`, and then a text that starts with `piece`.
#[derive(Clone, Debug)]
pub struct Site {
    pub lead: Lead,
    pub piece: Piece,
}
