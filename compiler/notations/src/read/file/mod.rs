//! From a path to a document.
//!
//! `load` gets the bytes from `disk` and the text from `encoding`. `dispatch` picks a `notation`,
//! with the help of `sniffing`, and calls its reader. An `include` in the text starts this again.

mod disk;
mod dispatch;
mod encoding;
mod include;
mod load;
mod notation;
mod open_files;
mod sniffing;

pub(super) use open_files::Includes;
