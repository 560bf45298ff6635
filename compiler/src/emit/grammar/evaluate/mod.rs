//! `evaluate`: a function for each action, and a sink that calls them as the parser reduces.

mod actions;
mod method;
mod recovering;
mod sink;
mod types;

pub use method::stub;
pub use sink::Writer;
pub use types::Types;
