//! Questions about two languages: is a word in one and not the other, or in both?
//!
//! With a regular language on the right, a product decides that. Otherwise it is undecidable
//! (Bar-Hillel, Perles and Shamir, 1961), and `search` looks for a witness to a bound.

pub mod assertion;
mod question;
#[cfg(feature = "grammars")]
mod search;
mod side;

pub use question::{Answer, Question, Witness};
pub use side::Side;
