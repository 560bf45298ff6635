//! Where the code of an item stands: the attributes that all of it needs, and the blocks that hide it.

use glush_notations::{Item, Meta};
use proc_macro2::TokenStream;
use quote::quote;

use super::names::Names;

#[derive(Clone, Copy, Debug)]
pub struct Scope<'a> {
    pub item: &'a Item,
    pub names: &'a Names,
    /// The path of that crate.
    pub glush: &'a TokenStream,
}

impl Scope<'_> {
    /// The `cfg` attributes of the item, which all that is generated for it needs too.
    pub fn conditions(&self) -> TokenStream {
        let mut attributes = TokenStream::new();
        for Meta { conditions, rest, .. } in Meta::named("cfg", &self.item.attributes) {
            let mut meta = quote!(cfg #(#rest)*);
            for condition in conditions.iter().rev() {
                meta = quote!(cfg_attr(#condition, #meta));
            }
            attributes.extend(quote!(#[#meta]));
        }
        attributes
    }

    /// The lints that do not apply to the code of the item. Each is named only where it can arise, as
    /// `allow` is an error in a crate that forbids it.
    pub fn allowed(&self) -> TokenStream {
        let item = self.item;
        let mut variants = item.variants.iter().flatten();
        let is_deprecated = has_deprecation(&item.attributes)
            || variants.any(|variant| has_deprecation(&variant.attributes));
        let deprecated = is_deprecated.then(|| quote!(, deprecated));
        // rustc itself spares a macro's output these.
        let in_file = (!item.is_in_macro).then(
            || quote!(, unreachable_pub, unnameable_types, single_use_lifetimes, unused_lifetimes),
        );
        quote!(dead_code, clippy::all, clippy::pedantic, clippy::nursery #deprecated #in_file)
    }

    /// A block that adds no name to the user's module.
    pub fn block(&self, contents: TokenStream) -> TokenStream {
        let (conditions, allowed, glush) = (self.conditions(), self.allowed(), self.glush);
        let (Names { item: alias, primitives, .. }, own) = (self.names, &self.item.ident);
        let mut contents = quote! {
            use #glush::__private::v2 as glush_rt;
            use ::core::primitive::{#(#primitives),*};
            #contents
        };
        if alias != own {
            contents = quote!(type #alias = #own; const _: () = { #contents };);
        }
        quote! {
            #conditions
            #[allow(unused_imports, #allowed)]
            const _: () = { #contents };
        }
    }

    /// A block for tables and methods, whose variables no name of the user's can disturb.
    pub fn hygienic_block(&self, contents: TokenStream) -> TokenStream {
        self.block(quote!(use glush_rt::variables::*; #contents))
    }
}

/// Whether the attributes deprecate something, or allow the use of what is deprecated.
fn has_deprecation(attributes: &[TokenStream]) -> bool {
    let allows = |level: &str| {
        let lists = Meta::named(level, attributes);
        lists.iter().any(|list| list.listed().iter().any(|lint| lint == "deprecated"))
    };
    !Meta::named("deprecated", attributes).is_empty() || allows("allow") || allows("expect")
}
