//! A DFA and its forms as Rust.

use glush_runtime::v1::{
    Form, Forms, Loops, Packing, PairVectors, Pairs, Parts, Shifts, Shuffles, Stencil,
};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::emit::spell::{Spell, byte_string, spell_struct};
use crate::machine::form::{Lengths, Tuned};

/// The pieces of an item that runs on the `dfa` engine.
pub struct TunedCode {
    /// Items named `GLUSH_*`, with `static GLUSH_DFA: glush_rt::Dfa` among them.
    pub tables: TokenStream,
    /// A `bool` expression over `input: &[u8]`.
    pub accepts: TokenStream,
    /// An expression of type `glush_rt::DfaRun`.
    pub run: TokenStream,
}

pub fn tuned(tuned: &Tuned) -> TunedCode {
    let dfa = tuned.dfa.spell();
    let dfa = quote!(static GLUSH_DFA: glush_rt::Dfa = #dfa;);
    let length_check = length_check(tuned.lengths);
    let Some(forms) = tuned.forms.map(Spell::spell) else {
        return TunedCode {
            tables: dfa,
            accepts: quote!(#length_check GLUSH_DFA.accepts(input)),
            run: quote!(glush_rt::DfaRun::new(&GLUSH_DFA)),
        };
    };
    // Where `accepts` does not name the plain table, the linker can drop it.
    let plain = tuned.ascii_only.then(|| quote!(&GLUSH_DFA));
    let plain = option(plain);
    TunedCode {
        tables: quote!(#dfa static GLUSH_FORMS: glush_rt::Forms = #forms;),
        accepts: quote!(#length_check GLUSH_FORMS.accepts(input, #plain)),
        run: quote!(glush_rt::DfaRun::tuned(&GLUSH_DFA, &GLUSH_FORMS)),
    }
}

/// A test and its `&&`. Once the optimiser knows the length, it unrolls the loop that follows.
fn length_check(lengths: Lengths) -> Option<TokenStream> {
    let (shortest, longest) = (lengths.shortest, lengths.longest?);
    let (low, high) = (Literal::usize_unsuffixed(shortest), Literal::usize_unsuffixed(longest));
    Some(match longest {
        0 => quote!(input.is_empty() &&),
        _ if shortest == longest => quote!(input.len() == #high &&),
        _ => quote!((#low..=#high).contains(&input.len()) &&),
    })
}

fn option(value: Option<TokenStream>) -> TokenStream {
    match value {
        Some(value) => quote!(::core::option::Option::Some(#value)),
        None => quote!(::core::option::Option::None),
    }
}

spell_struct!(Forms {
    start,
    first_final,
    states,
    stencil,
    short,
    long,
    packing,
    long_trusts_utf8,
    long_needs_stand_ins,
    loops
});
spell_struct!(Loops { states, sets });
spell_struct!(Packing { classes, mixed_rows, row_classes });
spell_struct!(Pairs { first, second, columns });
spell_struct!(PairVectors { classes, width, states });
spell_struct!(Parts { column_starts, columns, restarts, by_pairs });
spell_struct!(Shifts { columns });
spell_struct!(Shuffles { columns });
spell_struct!(Stencil { sets, wanted, ends });

impl Spell for Form {
    fn spell(&self) -> TokenStream {
        let (variant, tables) = match self {
            Self::Shifts(form) => (quote!(Shifts), form.spell()),
            Self::Shuffles(form) => (quote!(Shuffles), form.spell()),
            Self::Parts(form) => (quote!(Parts), form.spell()),
        };
        quote!(glush_rt::Form::#variant(#tables))
    }
}

impl<T: Spell> Spell for Option<T> {
    fn spell(&self) -> TokenStream {
        option(self.as_ref().map(T::spell))
    }
}

impl Spell for &[u8] {
    fn spell(&self) -> TokenStream {
        let bytes = byte_string(self, 32);
        quote!(#bytes)
    }
}

impl<const N: usize> Spell for &[u8; N] {
    fn spell(&self) -> TokenStream {
        self.as_slice().spell()
    }
}
