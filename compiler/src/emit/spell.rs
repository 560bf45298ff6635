//! Spelling the runtime's tables as Rust expressions.

extern crate proc_macro;

use glush_runtime::v1::{Alphabet, Cells, Cyk, Dfa, Masks, Nfa, Pda, Unit};
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

/// A value that can be written as a constant expression.
pub trait Spell {
    fn spell(&self) -> TokenStream;
}

/// Implements [`Spell`] for a struct of the runtime, field by field. A table marked
/// `rows(|this| cells)` is written that many cells to a line.
macro_rules! spell_struct {
    ($name:ident { $($field:ident $(rows($row:expr))?),* $(,)? }) => {
        impl $crate::emit::spell::Spell for $name {
            fn spell(&self) -> proc_macro2::TokenStream {
                $(let $field = $crate::emit::spell::spell_struct!(@field self, $name, $field $(, $row)?);)*
                quote::quote!(glush_rt::$name { $($field: #$field),* })
            }
        }
    };
    (@field $this:ident, $name:ident, $field:ident) => {
        $crate::emit::spell::Spell::spell(&$this.$field)
    };
    (@field $this:ident, $name:ident, $field:ident, $row:expr) => {{
        let row: fn(&$name) -> usize = $row;
        $crate::emit::spell::cells_in_rows(&$this.$field, row($this))
    }};
}
pub(crate) use spell_struct;

spell_struct!(Alphabet { unit, classes, single, run_starts, run_classes, blocks });
spell_struct!(Dfa { alphabet, next rows(|dfa| dfa.alphabet.classes), start, first_final });
spell_struct!(Nfa {
    alphabet,
    words,
    matching,
    shifts,
    loops,
    links,
    entry_words,
    entry_masks,
    sides,
    guards
});
spell_struct!(Pda { control, first_push, first_pop, pushes, exits, returns });
spell_struct!(Cyk {
    nonterminals,
    accepts_empty,
    leaf_starts,
    leaves,
    pair_starts,
    pairs,
    work,
    memory
});

const BYTES_A_LINE: usize = 16;

/// One byte string, `row` bytes to a line. A token for each entry would be far slower to compile.
pub fn byte_string(bytes: &[u8], row: usize) -> Literal {
    const HEX: &[u8; 16] = b"0123456789abcdef";
    // Nobody reads a macro's output, and rustc's own escaping is optimised.
    if proc_macro::is_available() {
        return Literal::byte_string(bytes);
    }
    let mut text = String::with_capacity(bytes.len() * 5 + 8);
    text.push_str("b\"");
    for line in bytes.chunks(row.max(1)) {
        if bytes.len() > BYTES_A_LINE {
            text.push_str("\\\n            ");
        }
        let mut escaped = b"\\x00".repeat(line.len());
        let (slots, mut at) = (escaped.as_mut_slice(), 0);
        while at < line.len() {
            slots[4 * at + 2] = HEX[(line[at] >> 4) as usize];
            slots[4 * at + 3] = HEX[(line[at] & 15) as usize];
            at += 1;
        }
        text.push_str(std::str::from_utf8(&escaped).expect("hex digits are ASCII"));
    }
    text.push('"');
    text.parse().expect("a byte string of hex escapes is a literal")
}

/// A table with `row` cells to a line, or as many whole rows as fit if they are short.
pub fn cells_in_rows(cells: &Cells, row: usize) -> TokenStream {
    let (read, width) = match cells {
        _ if cells.is_empty() => return quote!(glush_rt::Cells::EMPTY),
        Cells::U8(_) => (quote!(u8), 1),
        Cells::U16(_) => (quote!(u16), 2),
        Cells::U32(_) => (quote!(u32), 4),
    };
    let row = row.max(1) * width;
    let bytes = byte_string(cells.bytes(), row * (BYTES_A_LINE / row).max(1));
    quote!(glush_rt::Cells::#read(#bytes))
}

impl Spell for Cells {
    fn spell(&self) -> TokenStream {
        cells_in_rows(self, 1)
    }
}

impl Spell for Masks {
    fn spell(&self) -> TokenStream {
        let bytes = byte_string(self.0, BYTES_A_LINE);
        quote!(glush_rt::Masks(#bytes))
    }
}

impl Spell for Unit {
    fn spell(&self) -> TokenStream {
        match self {
            Self::Char => quote!(glush_rt::Unit::Char),
            Self::Byte => quote!(glush_rt::Unit::Byte),
        }
    }
}

impl Spell for usize {
    fn spell(&self) -> TokenStream {
        Literal::usize_unsuffixed(*self).into_token_stream()
    }
}

impl Spell for u64 {
    fn spell(&self) -> TokenStream {
        Literal::u64_unsuffixed(*self).into_token_stream()
    }
}

impl Spell for bool {
    fn spell(&self) -> TokenStream {
        self.to_token_stream()
    }
}
