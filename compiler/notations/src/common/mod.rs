//! What several readers share.

pub(crate) mod boundary;
#[cfg(feature = "grammars")]
pub(crate) mod comments;
pub(crate) mod limits;
#[cfg(feature = "grammars")]
pub(crate) mod rule_heads;
