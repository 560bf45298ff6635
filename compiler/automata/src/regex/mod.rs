//! Regular expressions over sets of letters.

mod charset;
mod expr;
mod guard;
pub mod word;

pub use charset::{CharSet, FIRST_MARKER, Unit};
pub use expr::{Expr, Kind, Network, Repeat, RuleId};
pub use guard::{Guard, Side, Sides};
