//! A prefilter as Rust.

use glush_runtime::v1::{Lead, Piece, Prefilter, Probe};
use proc_macro2::TokenStream;
use quote::quote;

use super::spell::{Spell, spell_struct};

spell_struct!(Prefilter { probe, piece, lead, is_exact, scan });
spell_struct!(Piece { columns });
spell_struct!(Lead { shortest, longest, bytes });

impl Spell for fn(&Prefilter, &[u8]) -> Option<usize> {
    fn spell(&self) -> TokenStream {
        quote!(glush_rt::Prefilter::find_piece)
    }
}

impl Spell for Probe {
    fn spell(&self) -> TokenStream {
        match self {
            Self::Byte { offset, byte } => {
                quote!(glush_rt::Probe::Byte { offset: #offset, byte: #byte })
            }
            Self::Pair { offsets, bytes } => {
                quote!(glush_rt::Probe::Pair { offsets: [#(#offsets),*], bytes: [#(#bytes),*] })
            }
            Self::Run { length, table } => {
                let table = table.spell();
                quote!(glush_rt::Probe::Run { length: #length, table: #table })
            }
            Self::Nibbles { offsets, tables } => {
                let (offsets, tables) = (offsets.spell(), tables.spell());
                quote!(glush_rt::Probe::Nibbles { offsets: #offsets, tables: #tables })
            }
        }
    }
}
