//! Formatting generated Rust.
//!
//! `prettyplease` does not know that `if_alloc! { … }` holds items, so it is shown a module instead.

use proc_macro2::TokenStream;

const MODULE: &str = "mod __glush_if_alloc {";
const MACRO: &str = "glush_rt::if_alloc! {";

pub fn rust(code: TokenStream) -> syn::Result<String> {
    let mut file: syn::File = syn::parse2(code)?;
    for item in &mut file.items {
        in_modules(item)?;
        // What is private to an item stands in `const _: () = { … };`.
        let syn::Item::Const(scope) = item else { continue };
        let syn::Expr::Block(scope) = &mut *scope.expr else { continue };
        scope.block.stmts.iter_mut().try_for_each(as_module)?;
    }
    let items: Vec<String> = file.items.into_iter().map(item).collect();
    Ok(items.join("\n"))
}

/// `cargo fmt` would lay the item out in its own way, and `gen --check` then find it stale. The
/// attribute is on each item, as `include!` takes none for a whole file.
fn item(item: syn::Item) -> String {
    let mut file: syn::File = syn::parse_str("").expect("a file may be empty");
    file.items.push(item);
    format!("#[rustfmt::skip]\n{}", prettyplease::unparse(&file).replace(MODULE, MACRO))
}

fn as_module(statement: &mut syn::Stmt) -> syn::Result<()> {
    let (syn::Stmt::Macro(syn::StmtMacro { mac, .. })
    | syn::Stmt::Item(syn::Item::Macro(syn::ItemMacro { mac, .. }))
    | syn::Stmt::Expr(syn::Expr::Macro(syn::ExprMacro { mac, .. }), _)) = statement
    else {
        return Ok(());
    };
    if is_if_alloc(mac) {
        *statement = syn::Stmt::Item(module(mac)?);
    }
    Ok(())
}

/// The same for views, which stand in modules.
fn in_modules(item: &mut syn::Item) -> syn::Result<()> {
    match item {
        syn::Item::Mod(syn::ItemMod { content: Some((_, items)), .. }) => {
            items.iter_mut().try_for_each(in_modules)?;
        }
        syn::Item::Macro(call) if is_if_alloc(&call.mac) => *item = module(&call.mac)?,
        _ => {}
    }
    Ok(())
}

fn is_if_alloc(mac: &syn::Macro) -> bool {
    mac.path.segments.last().is_some_and(|name| name.ident == "if_alloc")
}

fn module(mac: &syn::Macro) -> syn::Result<syn::Item> {
    let mut module: syn::ItemMod = syn::parse_str(&format!("{MODULE}}}"))?;
    let items = syn::parse2::<syn::File>(mac.tokens.clone())?.items;
    module.content = Some((syn::token::Brace::default(), items));
    Ok(syn::Item::Mod(module))
}
