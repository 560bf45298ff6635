//! The public API of each crate and of generated items, against `promised/`.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use glush_test_support::assert_promised;
use regex::Regex;
use syn::{Attribute, Item, ItemImpl};

use crate::modules::{Modules, Place, attributes, declared, imports, is_public};
use crate::spelling::{conditions, definition, implementation, is_hidden};
use crate::versions::{Aliases, behind_alias, is_promised_in_v2};
use crate::{files, in_repository};

/// Hidden from people, but generated code depends on them.
const HIDDEN_PROMISES: [&str; 3] = ["__private", "v1", "v2"];

fn attributes_of(item: &Item) -> Vec<Attribute> {
    attributes(&mut item.clone()).cloned().unwrap_or_default()
}

/// Each name that `module` offers, with its path and conditions.
fn exports(modules: &Modules, module: &Place) -> Vec<(String, Place, BTreeSet<String>)> {
    let mut exports = Vec::new();
    for item in &modules.0[module] {
        let names = match (item, declared(item)) {
            (Item::Use(import), _) if is_public(&import.vis) => imports(&import.tree, &[]),
            (_, Some((name, true))) => vec![(name.to_string(), vec![name.to_string()])],
            _ => continue,
        };
        let attributes = attributes_of(item);
        for (name, path) in names {
            if !is_hidden(&attributes) || HIDDEN_PROMISES.contains(&&*name) {
                assert_ne!(name, "*", "a public glob in {module:?} cannot be listed");
                exports.push((name, path, conditions(&attributes)));
            }
        }
    }
    exports
}

/// Each `impl`, with the place of its type or, if that is foreign, of its trait.
fn impls(modules: &Modules) -> Vec<(Place, &ItemImpl)> {
    let mut impls = Vec::new();
    for (module, items) in &modules.0 {
        let resolve = |path: &syn::Path| {
            let path: Place = path.segments.iter().map(|it| it.ident.to_string()).collect();
            modules.resolve(module, &path)
        };
        for item in items {
            let Item::Impl(block) = item else { continue };
            let of_type = match &*block.self_ty {
                syn::Type::Path(own) => resolve(&own.path),
                _ => None,
            };
            let place = of_type.or_else(|| resolve(&block.trait_.as_ref()?.0));
            impls.extend(place.map(|place| (behind_alias(modules, place), block)));
        }
    }
    impls
}

/// What can be reached from the crate `name`. An item is spelled out under the first of its paths,
/// and once more in each version that has it, unless it is public.
fn surface(modules: &Modules, name: &str) -> BTreeSet<String> {
    let (impls, mut lines, mut seen) = (impls(modules), BTreeSet::new(), BTreeSet::new());
    let mut pending = vec![(name.to_owned(), vec![name.to_owned()])];
    while let Some((prefix, module)) = pending.pop() {
        let version = ["v1", "v2"].into_iter().find(|it| prefix.split("::").nth(1) == Some(it));
        let aliases = version.map(|it| Aliases::of(modules, &vec![name.to_owned(), it.to_owned()]));
        // What a macro defines cannot be seen, so its call must stay as it is.
        for item in &modules.0[&module] {
            if let Item::Macro(syn::ItemMacro { ident: None, mac, .. }) = item {
                lines.insert(format!("{prefix}: a macro defines {}", mac.tokens));
            }
        }
        for (own, path, needs) in exports(modules, &module) {
            let shown = format!("{prefix}::{own}");
            let mut add = |line: String, more: BTreeSet<String>| {
                let line = aliases.as_ref().map_or(line.clone(), |it| it.rewrite(&line));
                let needs: String = needs.union(&more).flat_map(|it| [" ", it]).collect();
                lines.insert(format!("{shown}: {line}{needs}"));
            };
            let place = modules.resolve(&module, &path).map(|it| behind_alias(modules, it));
            let place = place.filter(|place| {
                !seen.contains(&(None, place.clone())) && seen.insert((version, place.clone()))
            });
            if place.is_none() || version == Some("v2") {
                add("exported".to_owned(), [].into());
            }
            let Some(place) = place else { continue };
            let is_promised = |line: &str| version != Some("v2") || is_promised_in_v2(&own, line);
            for item in modules.definitions(&place) {
                for line in definition(item).into_iter().filter(|line| is_promised(line)) {
                    add(line, conditions(&attributes_of(item)));
                }
            }
            for (_, block) in impls.iter().filter(|(of, _)| *of == place) {
                for (line, more) in
                    implementation(block).into_iter().filter(|it| is_promised(&it.0))
                {
                    add(line, &more | &conditions(&block.attrs));
                }
            }
            if modules.0.contains_key(&place) {
                pending.push((shown, place));
            }
        }
    }
    lines
}

/// `glush` is read alone, as the runtime's snapshot spells out what it re-exports.
#[test]
fn the_crates_keep_their_api() {
    for (name, folder) in
        [("glush", "."), ("glush-runtime", "runtime"), ("glush-compiler", "compiler")]
    {
        let (mut modules, in_rust) = (Modules::default(), name.replace('-', "_"));
        modules.add_crate(&in_rust, &in_repository(folder).join("src/lib.rs"));
        let (file, mut lines) = (format!("{name}.txt"), surface(&modules, &in_rust));
        // `v1` is closed: a method that a table gains is not promised through its alias.
        let old = fs::read_to_string(in_repository("tests/released/promised").join(&file)).unwrap();
        lines.retain(|line| !line.contains("::v1::") || old.lines().any(|it| it == line));
        assert_promised(&file, &lines);
    }
}

/// One item of each kind, as it is generated today. The rest differ only in their tables.
#[test]
fn generated_items_keep_their_api() {
    let kinds = [
        "Stencil",
        "Wide",
        "Name",
        "Date",
        "DateCaptures",
        "Token",
        "Nested",
        "NestedRule",
        "Balanced",
        "Calc",
        "Counted",
        "Framed",
    ];
    // These types follow the choice of engine, which may change.
    let by_engine = Regex::new(r"(-> Stream<|type Scanner =).*(> \}|; \})").unwrap();
    let mut lines = BTreeSet::new();
    for file in files(&Path::new(env!("OUT_DIR")).join("0.1")) {
        let mut modules = Modules::default();
        modules.add_crate("items", &file);
        let all = surface(&modules, "items");
        let is_kind =
            |line: &String| kinds.iter().any(|it| line.starts_with(&format!("items::{it}:")));
        let kept = all.into_iter().filter(is_kind);
        lines.extend(kept.map(|line| by_engine.replace(&line, "$1 _ $2").into_owned()));
    }
    assert_promised("generated.txt", &lines);
}
