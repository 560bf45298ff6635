//! Input that only the `glush` command gives, so that macros do not build it.

mod regex;
mod supplied;
