//! What only grammars have: the engines with a stack, trees, fields and `evaluate`.

mod complete;
pub mod engines;
pub mod entries;
mod evaluate;
mod fields;
mod outside;
mod parser;
mod parser_code;
mod pda_code;
mod recover;
mod tree;
mod views;
mod visit;
mod walker;

use glush_automata::support::Limit;
use glush_notations::Item;
use glush_notations::options::Method;
use glush_runtime::engines::Marks;
use proc_macro2::TokenStream;
use quote::quote;

use super::scope::Scope;
use super::stateful;
use super::tables::Const;
use crate::language::{Body, Language};
use crate::machine::Machine;
use crate::machine::item::{Entry, ItemMachine};
use crate::machine::trees::{Builder, Trees};
use crate::machine::walker::Walker;

/// Says why, before rustc lists each name that a runtime with no heap lacks.
pub fn heap_check(item: &Item, machine: &Machine<'_>) -> TokenStream {
    let other_way = match machine {
        Machine::Dfa(_)
        | Machine::Counter(_)
        | Machine::Nfa(_)
        | Machine::Pda { depth: Some(_), .. } => return quote!(),
        Machine::Pda { .. } => ", or a fixed stack such as `#[glush(depth = 64)]`",
        Machine::Glr(_) | Machine::Cyk(..) => "",
    };
    let message = format!("`{}` needs the feature `alloc` of `glush`{other_way}", item.name.text);
    quote!(glush_rt::needs_alloc!(#message);)
}

/// Adds the parser and its methods to the `contents` of the item's block, and what users can name to
/// its `declarations`. `check` is the body of that method. An `entry` point leaves out what it shares.
pub fn methods(
    scope: Scope<'_>,
    machine @ ItemMachine { compiled, grammar, .. }: &ItemMachine<'_>,
    entry: Option<&Entry<'_>>,
    check: &TokenStream,
    declarations: &mut TokenStream,
    contents: &mut TokenStream,
) {
    let (language, mut with_heap) = (&compiled.language, TokenStream::new());
    if grammar.trees.iter().any(|it| matches!(it.builder, Builder::Tagged(..)))
        || grammar.evaluation.iter().any(|it| it.walker.is_ok())
    {
        contents.extend(quote! {
            #[cold]
            fn glush_check(input: &[u8]) -> ::core::result::Result<(), glush_rt::Error> {
                #check
            }
        });
    }
    if let Some(own) = &grammar.trees {
        declarations.extend(entry.is_none().then(|| match &grammar.views {
            Some(tables) => views::module(scope, &tables.views, own.names),
            None => tree::rule_enum(scope, &scope.item.visibility, own.names),
        }));
        let marks = grammar.views.as_ref().map(|it| &it.marks);
        let shares_shape = entry.is_some_and(|it| it.shares_shape);
        trees(scope, own, shares_shape, marks, language, declarations, contents);
    }
    let writer = match (&grammar.evaluation, &language.body) {
        (Some(_), Body::Grammar(rules)) => Some(evaluate::Writer {
            name: &scope.names.item,
            actions: &rules.actions,
            types: evaluate::Types::of(&rules.actions, language.unit),
            unit: language.unit,
            token_enum: language.is_extern().then_some(&scope.names.token_enum),
            memory: language.options.limits.get(Limit::Memory),
        }),
        _ => None,
    };
    match entry {
        Some(Entry { parser, .. }) => {
            let is_run = grammar.runs_parser || grammar.recovers;
            with_heap.extend(parser.as_deref().filter(|_| is_run).map(entries::parser));
        }
        None => shared(scope, machine, writer.as_ref(), declarations, contents, &mut with_heap),
    }
    let completes = grammar.recovers && language.options.wants(Method::Complete);
    with_heap.extend(completes.then(|| complete::method(&scope.names.item)));
    with_heap.extend(language.is_extern().then(|| outside::check(scope.names, language.unit)));
    if let Some((writer, evaluation)) = writer.zip(grammar.evaluation.as_ref()) {
        with_heap.extend(writer.evaluate(evaluation, language.options.wants(Method::Evaluate)));
        if grammar.recovers && language.options.wants(Method::EvaluateRecovering) {
            with_heap.extend(writer.evaluate_recovering(&evaluation.evaluator, check));
        }
    }
    contents.extend((!with_heap.is_empty()).then(|| quote!(glush_rt::if_alloc! { #with_heap })));
}

/// The lexer, the parser and the actions, which a grammar shares with its entry points.
fn shared(
    scope: Scope<'_>,
    ItemMachine { compiled, grammar, entries, .. }: &ItemMachine<'_>,
    writer: Option<&evaluate::Writer<'_>>,
    declarations: &mut TokenStream,
    contents: &mut TokenStream,
    with_heap: &mut TokenStream,
) {
    let (language, item) = (&compiled.language, &scope.names.item);
    declarations
        .extend(language.lexicon().and_then(|it| stateful::functions(scope, it, language.unit)));
    if let Some(lexicon) = language.lexicon().filter(|it| it.is_extern()) {
        let (declaration, implementation) = outside::token_enum(scope, lexicon);
        declarations.extend(declaration);
        with_heap.extend(implementation);
    }
    with_heap.extend(
        grammar
            .recovery
            .map(Const)
            .map(|it| quote!(static GLUSH_RECOVERY: glush_rt::Recovery = #it;)),
    );
    // Their names cost time to write, so they are left out where no code would use them.
    let coded = grammar.parser.iter().filter(|it| it.code.is_some()).map(|it| &it.tables.lowered);
    let named = coded.chain(grammar.evaluation.iter().map(|it| &it.lowered)).next();
    let productions = named.map(|lowered| parser::productions(language, lowered));
    let tables = grammar.parser.as_ref();
    let tables =
        tables.map(|it| parser::tables(item, it, productions.as_ref(), !entries.is_empty()));
    if compiled.machine.parser().is_some() { contents } else { &mut *with_heap }
        .extend(quote!(#productions #tables));
    if let (Some(evaluation), Some(productions), Some(writer)) =
        (&grammar.evaluation, &productions, writer)
    {
        // Actions must see the user's names, so they stand outside the block that hides some.
        declarations.extend(writer.functions().map(|functions| scope.block(functions)));
        with_heap.extend(writer.sink(&evaluation.evaluator, productions));
        if grammar.recovers && language.options.wants(Method::EvaluateRecovering) {
            with_heap.extend(writer.recover(&evaluation.evaluator, productions));
        }
        let others = entries.iter().flat_map(|it| &it.machine.grammar.evaluation);
        let walked = [evaluation].into_iter().chain(others).find(|it| it.walker.is_ok());
        with_heap.extend(walked.map(evaluate::Writer::lengths));
    }
}

/// `parse`, `visit` and `fields`.
fn trees(
    scope: Scope<'_>,
    trees: &Trees<'_>,
    shares_shape: bool,
    marks: Option<&Marks<'_>>,
    language: &Language,
    declarations: &mut TokenStream,
    contents: &mut TokenStream,
) {
    let (names, variants) = (scope.names, tree::variants(trees.names));
    let (rule, options) = (&names.rule_enum, &language.options);
    let mut with_heap = tree::function(trees, shares_shape, marks, language, rule, &variants);
    if let Builder::Tagged(own, _) = &trees.builder {
        if matches!(own, Walker::Code(_)) { &mut *contents } else { &mut with_heap }
            .extend(walker::function(own));
    }
    with_heap.extend(options.wants(Method::Parse).then(|| match language.is_extern() {
        true => outside::parse(names, language.unit, trees.filler),
        false => tree::parse(names),
    }));
    with_heap.extend(
        trees
            .recovering
            .as_ref()
            .map(|it| recover::parse_recovering(names, it, trees.filler, &variants)),
    );
    if let Some(visitor) = trees.visitor.as_ref().filter(|_| !language.is_extern()) {
        let mut methods = TokenStream::new();
        methods.extend(options.wants(Method::Visit).then(|| fields::visit(names)));
        if !trees.fields.is_empty() {
            declarations.extend(fields::declaration(scope, &trees.fields));
            methods.extend([fields::copy(names), fields::fields(names, &trees.fields, &variants)]);
        }
        let function = visit::function(visitor, trees, language, rule, &variants);
        let why = visitor.why_a_heap();
        if let Some(why) = why {
            let name = &scope.item.name.text;
            let message = format!(
                "`visit` and `fields` of `{name}` need the feature `alloc` of `glush`, as {why}"
            );
            contents.extend(quote!(glush_rt::needs_alloc!(#message);));
        }
        if why.is_some() { &mut with_heap } else { &mut *contents }.extend([function, methods]);
    }
    contents.extend(quote!(glush_rt::if_alloc! { #with_heap }));
}

/// The same for an item with a mistake.
pub fn stubs(
    scope: Scope<'_>,
    is_entry: bool,
    declarations: &mut TokenStream,
    contents: &mut TokenStream,
) {
    contents.extend(evaluate::stub(scope.item, &scope.names.item));
    if let Some(rules) = tree::declared_names(scope.item) {
        contents.extend(complete::stub(&scope.names.item));
        declarations
            .extend((!is_entry).then(|| tree::rule_enum(scope, &scope.item.visibility, &rules)));
        contents.extend([tree::stub(scope.names), recover::stub(scope.names)]);
    }
}
