//! The names that generated code adds to the user's module. All are chosen before any code is written.

use std::collections::BTreeSet;

use glush_notations::Item;
use proc_macro2::Ident;
use quote::format_ident;

/// The types that generated code spells by their bare names.
const PRIMITIVES: [&str; 6] = ["bool", "u8", "u16", "u32", "u64", "usize"];

#[derive(Debug)]
pub struct Names {
    /// The item's type inside its blocks: its own name, or an alias if a primitive type hides that.
    pub item: Ident,
    pub rule_enum: Ident,
    pub captures: Ident,
    /// The primitive types that its blocks import, so that nothing outside can hide them.
    pub primitives: Vec<Ident>,
}

/// The names for each of the items of one document.
pub fn choose(items: &[Item]) -> Vec<Names> {
    let taken: BTreeSet<&str> = items.iter().map(|item| item.name.text.as_str()).collect();
    let free = |mut name: Ident| {
        while taken.contains(name.to_string().as_str()) {
            name = format_ident!("{name}_");
        }
        name
    };
    // Users import the module `str` for their own types, so it is hidden only where an item hides it too.
    let primitives: Vec<&str> = PRIMITIVES.into_iter().chain(taken.get("str").copied()).collect();
    let names = |Item { ident, name, .. }: &Item| Names {
        item: match primitives.contains(&name.text.as_str()) {
            true => format_ident!("GlushItem"),
            false => ident.clone(),
        },
        rule_enum: free(format_ident!("{}Rule", ident)),
        captures: free(format_ident!("{}Captures", ident)),
        primitives: primitives.iter().map(|name| format_ident!("{name}")).collect(),
    };
    items.iter().map(names).collect()
}
