//! Regexes as courses write them, and writing any form as text that reads back.

pub mod regex_writer;
pub mod textbook_regex;
pub mod write;
