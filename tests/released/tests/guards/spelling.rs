//! An item as lines, such that an addition is a new line and a break changes an old one.
//!
//! So the variants of an exhaustive enum share a line, as do the fields of a struct that users can
//! build, and the members that a trait requires.

use std::collections::BTreeSet;

use quote::{ToTokens, quote};
use syn::punctuated::Punctuated;
use syn::visit_mut::{self, VisitMut};
use syn::{Attribute, ImplItem, Item, ItemImpl, Token, TraitItem};

use crate::modules::{has, is_public};

/// Takes out what a caller cannot depend on.
struct Outside;

impl VisitMut for Outside {
    fn visit_attributes_mut(&mut self, attributes: &mut Vec<Attribute>) {
        attributes.retain(|attribute| attribute.path().is_ident("non_exhaustive"));
    }

    fn visit_block_mut(&mut self, block: &mut syn::Block) {
        block.stmts.clear();
    }

    fn visit_pat_type_mut(&mut self, parameter: &mut syn::PatType) {
        *parameter.pat = syn::parse_quote!(_);
        visit_mut::visit_pat_type_mut(self, parameter);
    }

    fn visit_path_mut(&mut self, path: &mut syn::Path) {
        // Moving an import changes a path but not its meaning. `Self::Item` keeps both parts.
        let is_module =
            |it: &syn::PathSegment| it.ident.to_string().starts_with(char::is_lowercase);
        let modules = path.segments.iter().rev().skip(1).filter(|it| is_module(it)).count();
        path.segments = std::mem::take(&mut path.segments).into_iter().skip(modules).collect();
        path.leading_colon = None;
        visit_mut::visit_path_mut(self, path);
    }
}

fn line(item: impl ToTokens) -> String {
    let mut file: syn::File = syn::parse_quote!(#item);
    Outside.visit_file_mut(&mut file);
    let text = prettyplease::unparse(&file).split_whitespace().collect::<Vec<_>>().join(" ");
    let tidy = [("( ", "("), (", )", ")"), ("< ", "<"), (", >", ">"), (", }", " }"), (" {}", "")];
    tidy.iter().fold(text.replace("pub ", "").replace("(mut self", "(self"), |text, (old, new)| {
        text.replace(old, new)
    })
}

/// The `cfg` conditions, each in brackets.
pub fn conditions(attributes: &[Attribute]) -> BTreeSet<String> {
    let conditions = attributes.iter().filter(|attribute| attribute.path().is_ident("cfg"));
    conditions.map(|it| format!("[{}]", it.meta.require_list().unwrap().tokens)).collect()
}

pub fn is_hidden(attributes: &[Attribute]) -> bool {
    attributes.iter().any(|it| it.meta.to_token_stream().to_string() == "doc (hidden)")
}

fn derives(attributes: &[Attribute]) -> Vec<String> {
    let lists = attributes.iter().filter(|attribute| attribute.path().is_ident("derive"));
    let parser = Punctuated::<syn::Path, Token![,]>::parse_terminated;
    let paths = lists.flat_map(|list| list.parse_args_with(parser).unwrap());
    paths.map(|path| format!("derives {}", path.segments.last().unwrap().ident)).collect()
}

pub fn definition(item: &Item) -> Vec<String> {
    match item.clone() {
        Item::Struct(mut item) => {
            let mut lines = derives(&item.attrs);
            let is_open = |field: &syn::Field| is_public(&field.vis) && !is_hidden(&field.attrs);
            if has(&item.attrs, "non_exhaustive") || !item.fields.iter().all(is_open) {
                let open = item.fields.iter().filter(|field| is_open(field));
                lines.extend(open.map(|syn::Field { ident, ty, .. }| {
                    let ident = ident.clone().unwrap_or_else(|| syn::parse_quote!(unnamed));
                    line(quote!(type #ident = #ty;)).replacen("type", "field", 1)
                }));
                item.fields = syn::Fields::Named(syn::parse_quote!({}));
                item.attrs = vec![syn::parse_quote!(#[non_exhaustive])];
            }
            lines.push(line(item));
            lines
        }
        Item::Enum(mut item) => {
            let mut lines = derives(&item.attrs);
            if has(&item.attrs, "non_exhaustive") {
                let (variants, name) = (std::mem::take(&mut item.variants), &item.ident);
                lines.extend(variants.iter().map(|it| line(quote!(enum #name { #it }))));
            }
            lines.push(line(item));
            lines
        }
        Item::Trait(mut item) => {
            let is_provided = |member: &TraitItem| match member {
                TraitItem::Fn(member) => member.default.is_some(),
                TraitItem::Const(member) => member.default.is_some(),
                _ => false,
            };
            let provided: Vec<_> = item.items.extract_if(.., |it| is_provided(it)).collect();
            let provided = provided.iter().map(|it| line(quote!(trait provides { #it })));
            provided.chain([line(&item)]).collect()
        }
        Item::Macro(_) => vec!["macro".to_owned()],
        Item::Mod(_) => vec!["mod".to_owned()],
        item => vec![line(item)],
    }
}

/// The lines of an `impl`, each with the conditions on its member.
pub fn implementation(block: &ItemImpl) -> Vec<(String, BTreeSet<String>)> {
    let with = |items: Vec<ImplItem>| line(ItemImpl { items, ..block.clone() });
    if block.trait_.is_some() {
        let is_shown = |it: &&ImplItem| matches!(it, ImplItem::Type(it) if it.ident != "Session");
        return vec![(with(block.items.iter().filter(is_shown).cloned().collect()), [].into())];
    }
    let members = block.items.iter().filter_map(|member| {
        let (attributes, visibility) = match member {
            ImplItem::Fn(member) => (&member.attrs, &member.vis),
            ImplItem::Const(member) => (&member.attrs, &member.vis),
            _ => return None,
        };
        let is_shown = is_public(visibility) && !is_hidden(attributes);
        is_shown.then(|| (with(vec![member.clone()]), conditions(attributes)))
    });
    members.collect()
}
