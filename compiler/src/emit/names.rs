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
    #[cfg(feature = "grammars")]
    pub token_enum: Ident,
    /// The module of its views.
    #[cfg(feature = "grammars")]
    pub views: Ident,
    /// The primitive types that its blocks import, so that nothing outside can hide them.
    pub primitives: Vec<Ident>,
    /// Those of each entry point.
    #[cfg(feature = "grammars")]
    pub entries: Vec<Names>,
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
        #[cfg(feature = "grammars")]
        token_enum: free(format_ident!("{}Token", ident)),
        #[cfg(feature = "grammars")]
        views: free(module(&name.text)),
        primitives: primitives.iter().map(|name| format_ident!("{name}")).collect(),
        #[cfg(feature = "grammars")]
        entries: Vec::new(),
    };
    let all = items.iter().map(names).collect();
    #[cfg(feature = "grammars")]
    let all = with_entries(items, all);
    all
}

/// Entry points choose last, so a new `pub` renames nothing.
#[cfg(feature = "grammars")]
fn with_entries(items: &[Item], mut all: Vec<Names>) -> Vec<Names> {
    // Each name, and the item that has it. Two items under different `cfg`s can be of one name.
    let mut owners = std::collections::BTreeMap::new();
    for (item, Names { rule_enum, captures, fields, .. }) in items.iter().zip(&all) {
        owners.insert(item.name.text.clone(), None);
        owners.extend([rule_enum, captures, fields].map(|name| (name.to_string(), None)));
    }
    for (item, names) in items.iter().zip(&mut all) {
        for (rule, _) in &item.entries {
            let owner = Some((&item.name.text, &rule.text));
            let mut free = |mut name: Ident| {
                while *owners.entry(name.to_string()).or_insert(owner) != owner {
                    name = format_ident!("{name}_");
                }
                name
            };
            let own = free(format_ident!("{}{}", item.ident, camel_case(&rule.text)));
            names.entries.push(Names {
                rule_enum: names.rule_enum.clone(),
                token_enum: names.token_enum.clone(),
                views: names.views.clone(),
                captures: free(format_ident!("{own}Captures")),
                fields: free(format_ident!("{own}Fields")),
                item: own,
                primitives: names.primitives.clone(),
                entries: Vec::new(),
            });
        }
    }
    all
}

/// The words of `name` in upper camel case. A word in capitals counts as one in small letters.
#[cfg(feature = "grammars")]
pub fn camel_case(name: &str) -> String {
    let fits = |letter: char| letter != '_' && unicode_ident::is_xid_continue(letter);
    let mut camel = String::new();
    for word in name.split(|letter| !fits(letter)) {
        let is_mixed = word.chars().any(char::is_lowercase);
        let word = if is_mixed { word.to_owned() } else { word.to_lowercase() };
        let mut letters = word.chars();
        camel.extend(letters.next().into_iter().flat_map(char::to_uppercase).chain(letters));
    }
    match camel.chars().next() {
        None => "Rule".to_owned(),
        Some(first) if !unicode_ident::is_xid_start(first) => format!("Rule{camel}"),
        Some(_) if camel == "Self" => "Self_".to_owned(),
        Some(_) => camel,
    }
}

/// The words of `name` in snake case.
#[cfg(feature = "grammars")]
pub fn snake_case(name: &str) -> String {
    let (letters, mut snake) = (Vec::from_iter(name.chars()), String::new());
    let is_small = |at: usize| letters.get(at).is_some_and(|letter| letter.is_lowercase());
    for (at, &letter) in letters.iter().enumerate() {
        let fits = letter != '_' && unicode_ident::is_xid_continue(letter);
        // `HTTPServer` is two words, and `IPv4` is one.
        let starts_word = letter.is_uppercase()
            && at > 0
            && (is_small(at - 1) || is_small(at + 1) && is_small(at + 2));
        if (starts_word || !fits) && !snake.is_empty() && !snake.ends_with('_') {
            snake.push('_');
        }
        snake.extend(letter.to_lowercase().filter(|_| fits));
    }
    if snake.is_empty() { "rule" } else { snake.trim_end_matches('_') }.to_owned()
}

/// The module of the item `name`. It hides no crate that paths start with.
#[cfg(feature = "grammars")]
fn module(name: &str) -> Ident {
    let mut name = snake_case(name);
    if ["std", "core", "alloc", "glush", "str"].contains(&&*name) || PRIMITIVES.contains(&&*name) {
        name.push('_');
    }
    field_idents(&[&name]).remove(0)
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
