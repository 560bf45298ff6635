//! [`Reader`] and its entry points: macro input, files, and the command's arguments.

#[cfg(feature = "command")]
mod command;
mod file;
mod macro_input;
mod reader;

pub use reader::{Macro, Reader};
