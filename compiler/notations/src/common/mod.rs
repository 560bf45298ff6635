//! What several readers share.

#[cfg(feature = "grammars")]
pub(crate) mod comments;
pub(crate) mod limits;
#[cfg(feature = "grammars")]
pub(crate) mod rule_heads;
