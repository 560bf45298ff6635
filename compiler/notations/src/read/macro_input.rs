//! Reads the input of `regular!` and `grammar!`.

use proc_macro2::TokenStream;

use crate::glush::flatten::flatten;
use crate::{Document, Macro, Reader, glush};

impl Reader {
    pub fn read_macro(&mut self, tokens: TokenStream, kind: Macro) -> Document {
        let tokens = flatten(tokens, &mut self.sources);
        glush::read(tokens, kind, self)
    }
}
