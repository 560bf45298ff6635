//! The attributes that silence warnings.

use glush_notations::Item;

/// The lints that a user would allow to be rid of these warnings.
const LINTS: [&str; 4] = ["unused", "dead_code", "deprecated", "warnings"];

/// Whether the item has an attribute such as `#[allow(unused)]`.
pub fn are_allowed(item: &Item) -> bool {
    item.attributes.iter().any(|attribute| {
        let text = attribute.to_string().replace(char::is_whitespace, "");
        let lints = text.strip_prefix("#[allow(").unwrap_or_default();
        lints.split([',', ')']).any(|lint| LINTS.contains(&lint))
    })
}
