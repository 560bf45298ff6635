//! The attributes that silence warnings.

use glush_notations::{Item, Meta};

/// The lints that a user would allow to be rid of these warnings.
const LINTS: [&str; 4] = ["unused", "dead_code", "deprecated", "warnings"];

/// Whether the item has an attribute such as `#[allow(unused)]`.
pub fn are_allowed(item: &Item) -> bool {
    let mut lints = Meta::named("allow", &item.attributes).into_iter().flat_map(|it| it.listed());
    lints.any(|lint| LINTS.contains(&lint.as_str()))
}
