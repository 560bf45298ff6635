//! From a path to a document, or to a list of `words`.
//!
//! `source` gets the bytes from `disk` and the text from `encoding`. For `load`, `dispatch` picks a
//! `notation`, with the help of `sniffing`, and calls its reader. An `include` in the text starts this again.

mod disk;
mod encoding;
mod source;
mod words;

#[cfg(feature = "grammars")]
mod dispatch;
#[cfg(feature = "grammars")]
mod include;
#[cfg(feature = "grammars")]
mod legacy;
#[cfg(feature = "grammars")]
mod load;
#[cfg(feature = "grammars")]
mod notation;
#[cfg(feature = "grammars")]
mod open_files;
#[cfg(feature = "grammars")]
mod sniffing;

#[cfg(feature = "grammars")]
pub(super) use open_files::Includes;
