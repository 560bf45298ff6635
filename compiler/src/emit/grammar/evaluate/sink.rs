//! The stacks of values, and what each production does to them.

use std::collections::BTreeMap;

use glush_automata::regex::Unit;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::method::{method, on_tokens};
use super::types::Types;
use super::{actions, types};
use crate::emit::constants::Constants;
use crate::emit::grammar::{outside, walker};
use crate::emit::tables::Const;
use crate::language::grammar::actions::Actions;
use crate::language::grammar::value::{Piece, Value};
use crate::machine::evaluation::Evaluation;
use crate::machine::evaluator::{Evaluator, Pop, Reduction, StackId};

pub struct Writer<'a> {
    /// The item.
    pub name: &'a Ident,
    pub actions: &'a Actions,
    pub types: Types<'a>,
    pub unit: Unit,
    /// The enum of tokens, if they come from the user's own lexer.
    pub token_enum: Option<&'a Ident>,
    /// The `memory` limit.
    pub memory: u64,
}

impl Writer<'_> {
    /// The user's blocks as private functions of the item, if it has any.
    pub fn functions(&self) -> Option<TokenStream> {
        let (name, mut functions) = (self.name, TokenStream::new());
        let mut aliases = self.types.aliases();
        for (&rule, meanings) in &self.actions.rules {
            for index in 0..meanings.alternatives.len() {
                functions.extend(actions::function(rule, meanings, index, &self.types));
            }
            if meanings.alternatives.iter().any(|it| it.action.is_some()) {
                aliases.extend(actions::argument_aliases(rule, meanings, &self.types));
            }
        }
        (!functions.is_empty())
            .then(|| quote!(glush_rt::if_alloc! { #aliases impl #name { #functions } }))
    }

    /// `evaluate`, for a scope that has the [`sink`](Self::sink), and `GLUSH_PARSER` or `glush_check`.
    /// Unless it `is_wanted`, there is only the function behind it.
    pub fn evaluate(&self, evaluation: &Evaluation<'_>, is_wanted: bool) -> TokenStream {
        let Evaluation { evaluator: evaluator @ Evaluator { signature, .. }, walker, .. } =
            evaluation;
        let text = match self.unit {
            Unit::Char if walker.is_ok() => quote!(glush_rt::utf8_or(glush_check, input)?),
            Unit::Char => quote!(glush_rt::utf8_text(GLUSH_PARSER, input)?),
            Unit::Byte => quote!(glush_rt::byte_text(input)),
        };
        let passed = signature.context.as_ref().map(|_| quote!(, context));
        let method = match self.token_enum {
            Some(tokens) => on_tokens(
                signature,
                outside::parameters(tokens, self.unit),
                outside::with_parser(&quote!(glush_evaluate(text #passed, glr))),
            ),
            None => method(signature, quote!(glush_evaluate(#text #passed))),
        };
        let parser = quote!(, glr: glush_rt::Parser<impl glush_rt::Terminals, impl glush_rt::Code>);
        let (name, parser) = (self.name, self.token_enum.map(|_| parser));
        let context = signature.context.as_ref().map(|it| &it.value_type);
        let parameter = context.map(|value_type| quote!(, context: &mut #value_type));
        let (values, value) = Self::values_and_result(evaluator);
        let narrow = signature.error.is_none().then(|| quote!(.map_err(glush_rt::syntax_error)));
        let (text, result) = (types::text_type(self.unit), types::result_type(signature));
        let (method, run) =
            (is_wanted.then(|| quote!(impl #name { #method })), self.run(evaluation));
        quote! {
            fn glush_evaluate<'input>(text: &'input #text #parameter #parser) -> #result {
                let mut values = #values;
                #run #narrow?;
                ::core::result::Result::Ok(#value)
            }
            #method
        }
    }

    /// A new sink for `text`, and the value that the start rule leaves in `values`.
    pub(super) fn values_and_result(evaluator: &Evaluator) -> (TokenStream, TokenStream) {
        let Evaluator { signature, stacks, result, .. } = evaluator;
        let context = signature.context.is_none().then(|| quote!(: &mut ()));
        let names = StackId::all(stacks.len()).map(stack);
        let values = quote! {
            GlushValues {
                symbols: glush_rt::Symbols::new(text),
                context #context,
                #(#names: ::core::default::Default::default(),)*
            }
        };
        (values, result.map(stack).map_or_else(|| quote!(()), |it| quote!(values.#it.pop())))
    }

    /// What the sink needs if a tagged automaton tells it of the reductions.
    pub fn lengths(
        evaluation @ Evaluation { lowered, evaluator, .. }: &Evaluation<'_>,
    ) -> TokenStream {
        let is_inlined = evaluation.is_inlined();
        let lengths = evaluator.lengths(lowered).into_iter().map(Literal::usize_unsuffixed);
        quote! {
            impl glush_rt::Productions for GlushValues<'_, '_> {
                const LENGTHS: &'static [u32] = &[#(#lengths),*];
                const IS_INLINED: bool = #is_inlined;
            }
        }
    }

    /// Statements that give `values` the reductions of `text`, and then its result.
    fn run(&self, Evaluation { walker, .. }: &Evaluation<'_>) -> TokenStream {
        let Ok(walker) = walker else {
            let parser = if self.token_enum.is_some() { quote!(glr) } else { quote!(GLUSH_PARSER) };
            return quote! {
                let outcome = #parser.parse(glush_rt::byte_text(text), &mut values);
                values.symbols.finish(#parser, outcome)
            };
        };
        let (walk, unit, memory) = (walker::function(walker), Const(&self.unit), self.memory);
        quote! {
            #walk
            let input = glush_rt::byte_text(text);
            let mut stack = glush_rt::Replay::frames(&mut values, #memory);
            let outcome = glush_walk(input, &mut stack);
            let outcome = stack.verdict(outcome, input, #unit, glush_check);
            values.symbols.conclude(#unit, outcome)
        }
    }

    /// The arms of a `match` on the production. Those with the same code share one.
    fn arms(&self, evaluator: &Evaluator, productions: &Constants) -> TokenStream {
        let mut arms: Vec<(Vec<TokenStream>, TokenStream)> = Vec::new();
        let mut by_code: BTreeMap<String, usize> = BTreeMap::new();
        for (number, reduction) in evaluator.reductions.iter().enumerate() {
            let Some(reduction) = reduction else { continue };
            let code = self.reduction(reduction);
            let arm = *by_code.entry(code.to_string()).or_insert(arms.len());
            if arm == arms.len() {
                arms.push((Vec::new(), code));
            }
            arms[arm].0.push(productions.path(number));
        }
        arms.iter().map(|(patterns, code)| quote!(#(#patterns)|* => { #code })).collect()
    }

    fn reduction(&self, reduction: &Reduction) -> TokenStream {
        let mut code = TokenStream::new();
        for &Pop { symbol, index, stack: from } in reduction.pops.iter().rev() {
            let (variable, stack) = (variable(symbol, index), stack(from));
            code.extend(quote!(let #variable = self.#stack.pop();));
        }
        let mut values = expressions(&reduction.values, reduction.length);
        if let Some((rule, index)) = reduction.meaning {
            let (meanings, name) = (&self.actions.rules[&rule], self.name);
            let (meaning, function) =
                (&meanings.alternatives[index], actions::function_name(rule, index));
            let call = || actions::call(&quote!(#name::#function), meanings, &values);
            match (&meanings.value_type, &meaning.action) {
                (Some(_), Some(_)) => values = vec![call()],
                (Some(_), None) => {
                    values = vec![actions::passed(meanings, index, values, &self.types)]
                }
                (None, Some(_)) => code.extend([call(), quote!(;)]),
                (None, None) => {}
            }
        }
        for (value, stack) in values.iter().zip(reduction.pushes.iter().copied().map(stack)) {
            code.extend(quote!(let value = #value; self.#stack.push(value);));
        }
        code
    }

    /// The sink, which calls the [`functions`](Self::functions). All entry points share it.
    pub fn sink(&self, evaluator: &Evaluator, productions: &Constants) -> TokenStream {
        let Evaluator { signature, stacks, keeps_span, .. } = evaluator;
        let names: Vec<Ident> = StackId::all(stacks.len()).map(stack).collect();
        let (types, aliases) = (stacks.iter().map(|it| self.types.spell(it)), self.types.aliases());
        let text = types::text_type(self.unit);
        let error = signature.error.as_ref().map(ToTokens::to_token_stream);
        let error = error.unwrap_or_else(|| quote!(::core::convert::Infallible));
        let context_type = types::or_unit(signature.context.as_ref().map(|it| &it.value_type));
        let spanned =
            (0..keeps_span.len()).filter(|&it| keeps_span[it]).map(|it| productions.path(it));
        let reduce = match (keeps_span.contains(&true), keeps_span.contains(&false)) {
            (_, false) => quote!(self.symbols.reduce(length)),
            (false, _) => quote!(self.symbols.reduce_unseen(length)),
            _ => quote! {
                match production {
                    #(#spanned)|* => self.symbols.reduce(length),
                    _ => self.symbols.reduce_unseen(length),
                }
            },
        };
        let arms = self.arms(evaluator, productions);
        let halt = quote!(::core::result::Result<(), glush_rt::Halt>);
        quote! {
            #aliases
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
                        #arms
                        _ => {}
                    }
                    #reduce
                }
            }
        }
    }
}

pub(super) fn stack(stack: StackId) -> Ident {
    format_ident!("stack_{}", stack.index())
}

fn variable(symbol: usize, index: usize) -> Ident {
    format_ident!("part_{symbol}_{index}")
}

fn expressions(values: &[Value], length: usize) -> Vec<TokenStream> {
    values.iter().map(|value| expression(value, length)).collect()
}

/// A value of a production that has `length` symbols.
fn expression(value: &Value, length: usize) -> TokenStream {
    match value {
        &Value::Part { symbol, index } => variable(symbol, index).into_token_stream(),
        Value::Text(symbols) | Value::Span(symbols) => {
            let [count, after] =
                [symbols.len(), length - symbols.end].map(Literal::usize_unsuffixed);
            let method = if matches!(value, Value::Text(_)) { quote!(text) } else { quote!(span) };
            quote!(self.symbols.#method(#count, #after))
        }
        Value::Tuple(parts) => {
            let parts = expressions(parts, length);
            quote!((#(#parts),*))
        }
        Value::Some(inner) => {
            let inner = expression(inner, length);
            quote!(::core::option::Option::Some(#inner))
        }
        Value::None => quote!(::core::option::Option::None),
        Value::EmptyList => quote!(glush_rt::Vec::new()),
        Value::Pushed { list, element } => {
            let (list, element) = (expression(list, length), expression(element, length));
            quote!(glush_rt::pushed(#list, #element))
        }
        Value::Reversed(list) => {
            let list = expression(list, length);
            quote!(glush_rt::reversed(#list))
        }
        Value::Joined { first, rest } => {
            let (first, rest) = (expressions(first, length), expression(rest, length));
            quote!(glush_rt::joined([#(#first),*], #rest))
        }
        Value::Gathered(pieces) => gathered(pieces, length),
    }
}

/// The first list among the pieces takes in the others, so a repeat never copies what it has so far.
fn gathered(pieces: &[Piece], length: usize) -> TokenStream {
    let (mut first, mut list, mut rest) = (Vec::new(), None, TokenStream::new());
    for piece in pieces {
        let (Piece::Element(value) | Piece::List(value)) = piece;
        let value = expression(value, length);
        match (piece, &list) {
            (Piece::Element(_), None) => first.push(value),
            (Piece::List(_), None) => list = Some(value),
            (Piece::Element(_), Some(_)) => rest.extend(quote!(values.push(#value);)),
            (Piece::List(_), Some(_)) => rest.extend(quote!(values.append(&mut { #value });)),
        }
    }
    let mut list = list.unwrap_or_else(|| quote!(glush_rt::Vec::new()));
    if !first.is_empty() {
        list = quote!(glush_rt::joined([#(#first),*], #list));
    }
    if rest.is_empty() { list } else { quote!({ let mut values = #list; #rest values }) }
}
