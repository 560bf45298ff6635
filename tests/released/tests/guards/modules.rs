//! The modules of some crates, read from their source, and what a name means in each.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use syn::{Attribute, Ident, Item, UseTree, Visibility};

/// The path of a module or an item, from the name of its crate.
pub type Place = Vec<String>;

/// Each item carries the `cfg` attributes of the modules round it.
#[derive(Default)]
pub struct Modules(pub BTreeMap<Place, Vec<Item>>);

impl Modules {
    pub fn add_crate(&mut self, name: &str, root: &Path) {
        self.add(vec![name.to_owned()], root.parent().unwrap(), read(root), &[]);
    }

    fn add(&mut self, place: Place, folder: &Path, items: Vec<Item>, conditions: &[Attribute]) {
        let mut items: Vec<_> = items.into_iter().flat_map(unwrapped).collect();
        for item in &mut items {
            if let Some(attributes) = attributes(item) {
                attributes.extend_from_slice(conditions);
            }
            let Item::Mod(module) = item else { continue };
            let name = module.ident.to_string();
            let candidates = [folder.join(format!("{name}.rs")), folder.join(&name).join("mod.rs")];
            let inner = match module.content.take() {
                Some((_, inner)) => inner,
                None => read(candidates.iter().find(|file| file.exists()).expect(&name)),
            };
            let moved = module.attrs.iter().any(|attribute| attribute.path().is_ident("path"));
            if !moved {
                let own = module.attrs.iter().filter(|attribute| attribute.path().is_ident("cfg"));
                let own: Vec<_> = own.cloned().collect();
                self.add(joined(&place, &name), &folder.join(&name), inner, &own);
            }
        }
        self.0.entry(place).or_default().extend(items);
    }

    /// Where the item that `path` names in `module` is defined, if it is in these crates.
    pub fn resolve(&self, module: &[String], path: &[String]) -> Option<Place> {
        let (first, rest) = path.split_first()?;
        let start = match first.as_str() {
            "crate" => module[..1].to_vec(),
            "self" => module.to_vec(),
            "super" => return self.resolve(&module[..module.len() - 1], rest),
            _ if self.0.contains_key(&path[..1]) => vec![first.clone()],
            _ => self.member(module, first)?,
        };
        rest.iter().try_fold(start, |place, name| self.member(&place, name))
    }

    fn member(&self, module: &[String], name: &str) -> Option<Place> {
        let place = joined(module, name);
        if !self.definitions(&place).is_empty() {
            return Some(place);
        }
        let mut imports = self.0.get(module)?.iter().flat_map(|item| match item {
            Item::Use(import) => imports(&import.tree, &[]),
            _ => Vec::new(),
        });
        self.resolve(module, &imports.find(|(own, path)| own == name && path[0] != name)?.1)
    }

    /// The items at `place`: several if they differ by `cfg`.
    pub fn definitions(&self, place: &[String]) -> Vec<&Item> {
        let (name, module) = place.split_last().unwrap();
        let items = self.0.get(module).into_iter().flatten();
        items.filter(|item| declared(item).is_some_and(|(ident, _)| ident == name)).collect()
    }
}

fn read(file: &Path) -> Vec<Item> {
    syn::parse_file(&fs::read_to_string(file).unwrap()).unwrap().items
}

/// Generated code keeps its methods in `const _` blocks, and in `if_alloc!`.
fn unwrapped(item: Item) -> Vec<Item> {
    let needs_alloc = |call: &syn::Macro| {
        let file: syn::File = call.parse_body().unwrap();
        let mut items: Vec<_> = file.items.into_iter().flat_map(unwrapped).collect();
        for attributes in items.iter_mut().filter_map(attributes) {
            attributes.push(syn::parse_quote!(#[cfg(feature = "alloc")]));
        }
        items
    };
    let is_wrapper = |call: &syn::Macro| call.path.segments.last().unwrap().ident == "if_alloc";
    match item {
        Item::Macro(item) if is_wrapper(&item.mac) => needs_alloc(&item.mac),
        Item::Const(item) if item.ident == "_" => {
            let syn::Expr::Block(block) = *item.expr else { return Vec::new() };
            let inner = block.block.stmts.into_iter().flat_map(|statement| match statement {
                syn::Stmt::Item(item) => unwrapped(item),
                syn::Stmt::Macro(item) if is_wrapper(&item.mac) => needs_alloc(&item.mac),
                _ => Vec::new(),
            });
            inner.filter(|item| matches!(item, Item::Impl(_))).collect()
        }
        item => vec![item],
    }
}

pub fn joined(place: &[String], name: &str) -> Place {
    [place, &[name.to_owned()]].concat()
}

/// Each name that a `use` brings in, with its path.
pub fn imports(tree: &UseTree, before: &[String]) -> Vec<(String, Place)> {
    let path = |ident: &Ident| joined(before, &ident.to_string());
    match tree {
        UseTree::Path(tree) => imports(&tree.tree, &path(&tree.ident)),
        UseTree::Name(tree) => vec![(tree.ident.to_string(), path(&tree.ident))],
        UseTree::Rename(tree) => vec![(tree.rename.to_string(), path(&tree.ident))],
        UseTree::Glob(_) => vec![("*".to_owned(), joined(before, "*"))],
        UseTree::Group(group) => group.items.iter().flat_map(|it| imports(it, before)).collect(),
    }
}

/// The name that an item defines, and whether it is public.
pub fn declared(item: &Item) -> Option<(&Ident, bool)> {
    let (ident, visibility) = match item {
        Item::Const(item) => (&item.ident, &item.vis),
        Item::Enum(item) => (&item.ident, &item.vis),
        Item::Fn(item) => (&item.sig.ident, &item.vis),
        Item::Mod(item) => (&item.ident, &item.vis),
        Item::Static(item) => (&item.ident, &item.vis),
        Item::Struct(item) => (&item.ident, &item.vis),
        Item::Trait(item) => (&item.ident, &item.vis),
        Item::Type(item) => (&item.ident, &item.vis),
        Item::Macro(item) => return Some((item.ident.as_ref()?, has(&item.attrs, "macro_export"))),
        _ => return None,
    };
    Some((ident, is_public(visibility)))
}

pub fn is_public(visibility: &Visibility) -> bool {
    matches!(visibility, Visibility::Public(_))
}

pub fn has(attributes: &[Attribute], name: &str) -> bool {
    attributes.iter().any(|attribute| attribute.path().is_ident(name))
}

pub fn attributes(item: &mut Item) -> Option<&mut Vec<Attribute>> {
    Some(match item {
        Item::Const(item) => &mut item.attrs,
        Item::Enum(item) => &mut item.attrs,
        Item::Fn(item) => &mut item.attrs,
        Item::Impl(item) => &mut item.attrs,
        Item::Macro(item) => &mut item.attrs,
        Item::Mod(item) => &mut item.attrs,
        Item::Static(item) => &mut item.attrs,
        Item::Struct(item) => &mut item.attrs,
        Item::Trait(item) => &mut item.attrs,
        Item::Type(item) => &mut item.attrs,
        Item::Use(item) => &mut item.attrs,
        _ => return None,
    })
}
