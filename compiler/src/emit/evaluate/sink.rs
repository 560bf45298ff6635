//! The stacks of values, and what each production does to them.

use std::collections::BTreeMap;

use glush_automata::regex::Unit;
use glush_grammars::{Cfg, Production};
use glush_notations::Signature;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::plan::{Plan, variable};
use super::{result_type, spell_type, text_type};

/// The sink, and `fn glush_evaluate`. `effects` has the action of each production that has one but no value.
pub fn sink(
    cfg: &Cfg,
    plan: &Plan<'_>,
    effects: &[Option<TokenStream>],
    signature: &Signature,
    unit: Unit,
) -> TokenStream {
    let (mut names, mut types) = (Vec::new(), Vec::new());
    let mut by_type = BTreeMap::new();
    let mut stack_of = |value_type: TokenStream| -> Ident {
        // Text shares its stack with the user's `&'input str`, so that passing it on takes no code.
        let spelling = value_type.to_string().replace(' ', "").replace("::core::primitive::", "");
        let known = by_type.entry(spelling).or_insert_with(|| {
            names.push(format_ident!("stack_{}", types.len()));
            types.push(value_type);
            types.len() - 1
        });
        names[*known].clone()
    };
    let stacks =
        plan.yields.iter().map(|all| all.iter().map(|it| stack_of(spell_type(it, unit))).collect());
    let stacks: Vec<Vec<Ident>> = stacks.collect();

    let mut arms: Vec<(Vec<Literal>, TokenStream)> = Vec::new();
    let mut by_code = BTreeMap::new();
    for (number, production) in cfg.productions.iter().enumerate() {
        let Some(code) =
            reduction(production, &stacks, &plan.results[number], effects[number].as_ref())
        else {
            continue;
        };
        let arm = *by_code.entry(code.to_string()).or_insert_with(|| {
            arms.push((Vec::new(), code));
            arms.len() - 1
        });
        arms[arm].0.push(Literal::usize_unsuffixed(number));
    }
    let arms = arms.iter().map(|(numbers, code)| quote!(#(#numbers)|* => { #code }));

    let (text, result) = (text_type(unit), result_type(signature));
    let (error, narrow) = match &signature.error {
        Some(error) => (error.to_token_stream(), None),
        None => {
            (quote!(::core::convert::Infallible), Some(quote!(.map_err(glush_rt::syntax_error))))
        }
    };
    let (context_type, parameter, context) = match &signature.context {
        Some(context) => {
            let value_type = &context.value_type;
            (
                value_type.to_token_stream(),
                Some(quote!(, context: &mut #value_type)),
                quote!(context),
            )
        }
        None => (quote!(()), None, quote!(context: &mut ())),
    };
    let value = match stacks[cfg.start.index()].first() {
        Some(stack) => quote!(values.#stack.pop()),
        None => quote!(()),
    };
    let seen = plan.seen();
    let is_seen = |&number: &usize| seen[cfg.productions[number].left.index()];
    let seen: Vec<_> =
        (0..cfg.productions.len()).filter(is_seen).map(Literal::usize_unsuffixed).collect();
    let reduce = match seen.len() {
        // The error of an action has the span of its rule.
        count if count == cfg.productions.len() || signature.error.is_some() => {
            quote!(self.symbols.reduce(length))
        }
        0 => quote!(self.symbols.reduce_unseen(length)),
        _ => quote! {
            match production {
                #(#seen)|* => self.symbols.reduce(length),
                _ => self.symbols.reduce_unseen(length),
            }
        },
    };
    let halt = quote!(::core::result::Result<(), glush_rt::Halt>);
    quote! {
        struct GlushValues<'input, 'context> {
            symbols: glush_rt::Symbols<'input, #text, #error>,
            context: &'context mut #context_type,
            #(#names: glush_rt::ValueStack<#types>,)*
        }

        impl<'input> glush_rt::Sink for GlushValues<'input, '_> {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn shift(&mut self, _: usize, start: usize, end: usize) -> #halt {
                self.symbols.shift(start, end)
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            #[allow(unused_variables, unreachable_code)]
            fn reduce(&mut self, production: usize, length: usize) -> #halt {
                match production {
                    #(#arms)*
                    _ => {}
                }
                #reduce
            }
        }

        fn glush_evaluate<'input>(text: &'input #text #parameter) -> #result {
            let mut values = GlushValues {
                symbols: glush_rt::Symbols::new(text),
                #context,
                #(#names: ::core::default::Default::default(),)*
            };
            let outcome = GLUSH_PARSER.parse(glush_rt::byte_text(text), &mut values);
            values.symbols.finish(GLUSH_PARSER, outcome) #narrow?;
            ::core::result::Result::Ok(#value)
        }
    }
}

/// Takes the values of the right side and leaves those of the left. There is no code if they are the same.
fn reduction(
    production: &Production,
    stacks: &[Vec<Ident>],
    results: &[TokenStream],
    effect: Option<&TokenStream>,
) -> Option<TokenStream> {
    let (mut variables, mut sources) = (Vec::new(), Vec::new());
    for (symbol, rule) in production.right.iter().enumerate() {
        let own = rule.nonterminal().map_or(&[][..], |rule| &stacks[rule.index()]);
        variables.extend((0..own.len()).map(|value| variable(symbol, value)));
        sources.extend(own);
    }
    let targets = &stacks[production.left.index()];
    let stay =
        results.iter().map(ToString::to_string).eq(variables.iter().map(ToString::to_string));
    if stay && effect.is_none() && sources.iter().copied().eq(targets) {
        return None;
    }
    let pops = variables.iter().zip(sources).rev();
    let pops = pops.map(|(variable, stack)| quote!(let #variable = self.#stack.pop();));
    let effect = effect.map(|call| quote!(#call;));
    Some(quote! {
        #(#pops)*
        #effect
        #(let value = #results; self.#targets.push(value);)*
    })
}
