//! The module of a grammar's views.

use std::collections::BTreeSet;

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::tree;
use crate::emit::names::{camel_case, field_idents, snake_case};
use crate::emit::scope::Scope;
use crate::emit::text::code_span;
use crate::language::grammar::views::{Form, Label, Methods, Target, Variant, View, Views};

/// The methods that every view has.
const OWN_METHODS: [&str; 7] = ["cast", "node", "span", "text", "is_missing", "clone", "glush_of"];

/// The module, and the enum of rules, whose variants are `names`.
///
/// A module cannot name what a function round it declares. So both stand in one more module, and
/// are imported from there.
pub fn module(scope: Scope<'_>, views: &Views, names: &[&str]) -> TokenStream {
    let (rule, name, glush) = (&scope.names.rule_enum, &scope.names.views, scope.glush);
    let (conditions, allowed) = (scope.conditions(), scope.allowed());
    let (outer, visibility) = (format_ident!("glush_views_{}", name), &scope.item.visibility);
    let rule_enum = tree::rule_enum(scope, &quote!(pub), names);
    let spelled = views.views.iter().map(|view| match &view.variant {
        Some(variant) => format!("{} {}", view.name, camel_case(variant)),
        None => view.name.clone(),
    });
    let writer = Writer {
        views,
        names,
        rule,
        types: type_names(spelled.collect()),
        node: quote!(glush_rt::Node<'tree, 'input, super::#rule, T>),
        fragment: quote!(glush_rt::Fragment<'tree, 'input, super::#rule, T>),
    };
    let items = (0..views.views.len()).map(|view| writer.view(view));
    let summary = format!(" Typed views of the nodes of `{}`.", scope.item.name.text);
    // A view can have the name of anything in the prelude, so all else goes by its path.
    let paths = (!scope.item.is_in_macro).then(|| quote!(unused_qualifications,));
    quote! {
        #conditions
        #[allow(non_camel_case_types, non_snake_case, #paths #allowed)]
        mod #outer {
            #rule_enum
            #[doc = #summary]
            pub mod #name {
                use #glush::__private::v2 as glush_rt;
                glush_rt::if_alloc! { #(#items)* }
            }
        }
        #conditions
        #[allow(unused_imports, #allowed)]
        #visibility use #outer::{#rule, #name};
    }
}

fn type_names(names: Vec<String>) -> Vec<Ident> {
    tree::variants(&names.iter().map(String::as_str).collect::<Vec<_>>())
}

struct Writer<'w> {
    views: &'w Views,
    /// Of the kinds of nodes.
    names: &'w [&'w str],
    /// For each view.
    types: Vec<Ident>,
    rule: &'w Ident,
    node: TokenStream,
    fragment: TokenStream,
}

impl Writer<'_> {
    /// By its path, as a parameter hides the view of a rule `t`.
    fn type_of(&self, view: usize) -> TokenStream {
        let name = &self.types[view];
        quote!(self::#name<'tree, 'input, T>)
    }

    fn view(&self, view: usize) -> TokenStream {
        let View { name, variant, form } = &self.views.views[view];
        let (ident, own, Self { rule, node, fragment, .. }) =
            (&self.types[view], self.type_of(view), self);
        let summary = match variant {
            Some(variant) => format!(" The alternative `{variant}` of {}.", code_span(name)),
            None => format!(" A node of the rule {}.", code_span(name)),
        };
        let (keyword, body, casts, back, methods) = match form {
            Form::Struct { case, methods } => {
                let case = Literal::u32_unsuffixed(*case);
                let cast = quote!(#case => ::core::option::Option::Some(Self { node }),);
                (
                    quote!(struct),
                    quote!(node: #node),
                    cast,
                    quote!(self.node),
                    self.methods(methods),
                )
            }
            Form::Enum(variants) => {
                let [body, casts, backs] = self.variants(variants);
                (quote!(enum), body, casts, quote!(match self { #backs }), quote!())
            }
        };
        quote! {
            #[doc = #summary]
            pub #keyword #ident<'tree, 'input, T: ?::core::marker::Sized = ::core::primitive::str> {
                #body
            }
            impl<'tree, 'input, T: glush_rt::Text + ?::core::marker::Sized> #own {
                /// The view of a node, or of the root of a tree, if that is one of these.
                pub fn cast(node: impl ::core::convert::Into<#node>) -> ::core::option::Option<Self> {
                    let node = node.into();
                    match glush_rt::case_of(node) {
                        #casts
                        _ => ::core::option::Option::None,
                    }
                }
                fn glush_of(part: #fragment) -> Self {
                    glush_rt::required(Self::cast(glush_rt::node_of(part)))
                }
                /// The node that it is a view of.
                #[must_use]
                pub fn node(self) -> #node {
                    #back
                }
                /// The span of its node.
                #[must_use]
                pub fn span(self) -> ::core::ops::Range<::core::primitive::usize> {
                    self.node().span()
                }
                /// The text of its node.
                #[must_use]
                pub fn text(self) -> &'input T {
                    self.node().text()
                }
                /// Whether a repair supplied all of it.
                #[must_use]
                pub fn is_missing(self) -> ::core::primitive::bool {
                    self.node().is_missing()
                }
                #methods
            }
            glush_rt::view_traits!(#ident, #rule);
        }
    }

    /// The variants, and the arms that make them and that give their nodes.
    fn variants(&self, variants: &[Variant]) -> [TokenStream; 3] {
        let name = |variant: &Variant| {
            let View { name, variant, .. } = &self.views.views[variant.view];
            variant.as_ref().unwrap_or(name).clone()
        };
        let mut parts = [quote!(), quote!(), quote!()];
        for (variant, ident) in variants.iter().zip(type_names(variants.iter().map(name).collect()))
        {
            let (doc, held) =
                (format!(" {}", code_span(&name(variant))), &self.types[variant.view]);
            let (case, own) = (Literal::u32_unsuffixed(variant.case), self.type_of(variant.view));
            let (cast, back) = match variant.child {
                Some(label) => (
                    quote!(glush_rt::labelled(node, #label).next().map(self::#held::glush_of)),
                    quote!(glush_rt::required(view.node().parent())),
                ),
                None => (quote!(self::#held::cast(node)), quote!(view.node())),
            };
            parts[0].extend(quote!(#[doc = #doc] #ident(#own),));
            parts[1].extend(quote!(#case => #cast.map(Self::#ident),));
            parts[2].extend(quote!(Self::#ident(view) => #back,));
        }
        parts
    }

    fn methods(&self, methods: &Methods) -> TokenStream {
        // Bindings choose their names first.
        let mut labels: Vec<_> =
            methods.keys().map(|&it| (&self.views.labels[it as usize], it)).collect();
        labels.sort();
        let mut taken: BTreeSet<String> = OWN_METHODS.map(str::to_owned).into();
        let mut code = TokenStream::new();
        for (meaning, label) in labels {
            let unbound = |name| (snake_case(name), format!(" Its unbound {}.", code_span(name)));
            let (mut name, doc) = match meaning {
                Label::Binding(name) => (name.clone(), format!(" What `{name}` binds.")),
                Label::Rule(view) => unbound(&self.views.views[*view].name),
                Label::Token(kind) => unbound(self.names[kind.index()]),
            };
            let ident = loop {
                let ident = field_idents(&[&name]).remove(0);
                name = ident.to_string().replace("r#", "");
                if taken.insert(name.clone()) {
                    break ident;
                }
                name.push('_');
            };
            let method = methods[&label];
            let (item, map) = match method.target {
                Target::View(view) => {
                    let held = &self.types[view];
                    (self.type_of(view), quote!(.map(self::#held::glush_of)))
                }
                Target::Node => (self.node.clone(), quote!(.map(glush_rt::node_of))),
                Target::Fragment => (self.fragment.clone(), quote!()),
            };
            let all = quote!(glush_rt::labelled(self.node, #label) #map);
            let (result, body) = match (method.is_repeated, method.is_sure) {
                (true, _) => {
                    let traits = quote! {
                        ::core::iter::DoubleEndedIterator<Item = #item>
                            + ::core::iter::ExactSizeIterator
                            + ::core::clone::Clone
                    };
                    (quote!(impl #traits + use<'tree, 'input, T>), all)
                }
                (_, true) => (item, quote!(glush_rt::required(#all.next()))),
                _ => (quote!(::core::option::Option<#item>), quote!(#all.next())),
            };
            code.extend(quote!(#[doc = #doc] pub fn #ident(self) -> #result { #body }));
        }
        code
    }
}
