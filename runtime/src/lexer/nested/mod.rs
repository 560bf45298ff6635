//! The longest match of a token that recurs.

#[cfg(feature = "alloc")]
mod bounds;
#[cfg(feature = "alloc")]
mod counter;
#[cfg(feature = "alloc")]
mod fates;
#[cfg(feature = "alloc")]
mod pushdown;
#[cfg(feature = "alloc")]
mod search;
mod tables;
#[cfg(feature = "alloc")]
mod window;

#[cfg(feature = "alloc")]
pub use search::NestedMemo;
pub use tables::{Nested, NestedCounter, NestedPushdown};
#[cfg(feature = "alloc")]
pub use window::Reach;
