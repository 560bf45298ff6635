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
    #[cfg(feature = "grammars")]
    pub fields: Ident,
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
        #[cfg(feature = "grammars")]
        fields: free(format_ident!("{}Fields", ident)),
        primitives: primitives.iter().map(|name| format_ident!("{name}")).collect(),
    };
    items.iter().map(names).collect()
}

/// A field for each name. One that Rust allows stays as it is. In any other, `_` takes the place of
/// each letter that it does not allow, and is added until the name is free.
pub fn field_idents(names: &[&str]) -> Vec<Ident> {
    let ident = |name: &str| {
        syn::parse_str::<Ident>(name).or_else(|_| syn::parse_str(&format!("r#{name}"))).ok()
    };
    let mut taken: BTreeSet<String> =
        names.iter().copied().chain(["__groups"]).map(str::to_owned).collect();
    let field = |&name: &&str| {
        let is_raw = name == "gen";
        let own = if is_raw { ident("r#gen") } else { ident(name).filter(|_| name != "__groups") };
        own.unwrap_or_else(|| {
            let mut name = name.replace(|letter: char| !letter.is_ascii_alphanumeric(), "_");
            if name.starts_with(|letter: char| letter.is_ascii_digit()) {
                name.insert(0, '_');
            }
            while ident(&name).is_none() || !taken.insert(name.clone()) {
                name.push('_');
            }
            ident(&name).expect("the loop has checked it")
        })
    };
    names.iter().map(field).collect()
}
