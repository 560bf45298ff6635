//! Searching an input that comes in chunks.
//!
//! The ordinary finder runs on a [`Window`] of the input. A place is *settled* if no later text can
//! change whether a match starts there, or where that ends; otherwise it is *open*. The first open
//! place is the *horizon*. Matches before it are final, and the text before it can go.

#[cfg(feature = "std")]
mod matches;
#[cfg(feature = "alloc")]
pub(super) mod open;
mod reach;
#[cfg(feature = "alloc")]
mod window;

#[cfg(feature = "std")]
pub use matches::{ReadMatch, ReadMatches};
pub use reach::Reach;
#[cfg(feature = "alloc")]
pub use window::Window;
