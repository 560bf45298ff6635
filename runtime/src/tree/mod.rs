//! Parse trees in one flat arena.
