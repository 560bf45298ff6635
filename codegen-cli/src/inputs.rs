//! The files and words that a command works on, read in chunks.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, BufRead, BufReader, IsTerminal, Read};
use std::path::{Path, PathBuf};

use clap::ArgMatches;
use glush_automata::support::{Exceeded, Limit};

use crate::failure::Failure;
use crate::progress::{Followed, Task};

const CHUNK_BYTES: usize = 64 << 10;

#[derive(clap::Args)]
pub struct InputArguments {
    /// Files to read; `-` is standard input, as is no FILE and no --word
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Take this text as an input
    #[arg(long = "word", short, value_name = "W", allow_hyphen_values = true)]
    words: Vec<OsString>,
}

#[derive(Clone, Copy)]
pub enum Input<'a> {
    File(&'a Path),
    Word(&'a [u8]),
    Standard,
}

impl InputArguments {
    /// The inputs as they stand on the command line. After `-e`, what was parsed as the SOURCE is
    /// the `first_file`.
    pub fn in_order<'a>(
        &'a self,
        first_file: Option<&'a Path>,
        matches: &ArgMatches,
    ) -> Vec<Input<'a>> {
        let places = |id: &str| matches.indices_of(id).into_iter().flatten();
        let file = |path: &'a Path| {
            if path == Path::new("-") { Input::Standard } else { Input::File(path) }
        };
        let words = self.words.iter().map(|word| Input::Word(word.as_encoded_bytes()));
        let mut inputs: Vec<_> = (places("source").zip(first_file.map(file)))
            .chain(places("files").zip(self.files.iter().map(|path| file(path))))
            .chain(places("words").zip(words))
            .collect();
        if inputs.is_empty() {
            return vec![Input::Standard];
        }
        inputs.sort_by_key(|&(place, _)| place);
        inputs.into_iter().map(|(_, input)| input).collect()
    }
}

/// Text that a JSON string cannot hold as it is.
pub fn unless_utf8(text: &[u8]) -> Option<&[u8]> {
    str::from_utf8(text).is_err().then_some(text)
}

impl<'a> Input<'a> {
    /// The path, the word itself, or `-`.
    pub fn name(self) -> String {
        match self {
            Self::File(path) => path.to_string_lossy().into_owned(),
            Self::Word(word) => String::from_utf8_lossy(word).into_owned(),
            Self::Standard => "-".to_owned(),
        }
    }

    /// The bytes of the name, where `name` has to replace some.
    pub fn name_bytes(self) -> Option<&'a [u8]> {
        match self {
            Self::File(path) => unless_utf8(path.as_os_str().as_encoded_bytes()),
            Self::Word(word) => unless_utf8(word),
            Self::Standard => None,
        }
    }

    /// The whole input. It counts as memory, so that an endless one ends at that limit.
    pub fn whole(self, most: u64) -> Result<Vec<u8>, Failure> {
        let mut text = Vec::new();
        let take = |chunk: &[u8]| {
            text.extend_from_slice(chunk);
            text.len() as u64 <= most
        };
        (self.open().and_then(|mut chunks| chunks.rest(take)))
            .map_err(|error| Failure::cannot("read", self.name(), &error))?;
        if text.len() as u64 > most {
            return Err(Failure::limit(
                "the input",
                Exceeded { limit: Limit::Memory, value: most },
            ));
        }
        Ok(text)
    }

    pub fn open(self) -> io::Result<Chunks<'a>> {
        let reader: Box<dyn Read> = match self {
            Self::File(path) => {
                let file = File::open(path)?;
                let length = file.metadata().ok().filter(|it| it.is_file()).map(|it| it.len());
                let task = if file.is_terminal() { Task::Listening } else { Task::Reading(length) };
                Box::new(Followed::new(file, task))
            }
            Self::Word(word) => Box::new(word),
            Self::Standard => {
                let is_typed = io::stdin().is_terminal();
                let task = if is_typed { Task::Listening } else { Task::Reading(None) };
                Box::new(Followed::new(io::stdin().lock(), task))
            }
        };
        Ok(Chunks(BufReader::with_capacity(CHUNK_BYTES, reader)))
    }
}

/// An open input. However long it or its lines are, only one chunk is in memory.
pub struct Chunks<'a>(BufReader<Box<dyn Read + 'a>>);

impl Chunks<'_> {
    /// Whether the next line can be had with no wait.
    pub fn holds_a_line(&self) -> bool {
        self.0.buffer().contains(&b'\n')
    }

    pub fn at_end(&mut self) -> io::Result<bool> {
        Ok(self.0.fill_buf()?.is_empty())
    }

    /// Hands what has been read to `take`, which says how much of it it took.
    pub fn offer(&mut self, take: impl FnOnce(&[u8]) -> usize) -> usize {
        let taken = take(self.0.buffer());
        self.0.consume(taken);
        taken
    }

    /// Hands the rest to `take`, for as long as it asks for more.
    pub fn rest(&mut self, mut take: impl FnMut(&[u8]) -> bool) -> io::Result<()> {
        while !self.at_end()? && take(self.0.buffer()) {
            self.0.consume(self.0.buffer().len());
        }
        Ok(())
    }

    /// Hands the next line to `take`, without its LF or CRLF.
    pub fn line(&mut self, mut take: impl FnMut(&[u8])) -> io::Result<()> {
        // A CR at the end of a chunk waits until it is known whether an LF follows.
        let mut held: &[u8] = b"";
        while !self.at_end()? {
            let chunk = self.0.buffer();
            let line_end = chunk.iter().position(|&byte| byte == b'\n');
            let piece = &chunk[..line_end.unwrap_or(chunk.len())];
            if !piece.is_empty() && !held.is_empty() {
                take(held);
            }
            let trimmed = piece.strip_suffix(b"\r");
            take(trimmed.unwrap_or(piece));
            held = if trimmed.is_some() { b"\r" } else { b"" };
            self.0.consume(piece.len() + usize::from(line_end.is_some()));
            if line_end.is_some() {
                return Ok(());
            }
        }
        take(held);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_do_not_depend_on_where_chunks_end() {
        let text: &[u8] = b"a\r\n\r\nb\rc\r\r\n\nd\r";
        for capacity in 1..=text.len() {
            let mut chunks = Chunks(BufReader::with_capacity(capacity, Box::new(text)));
            let mut lines = Vec::new();
            while !chunks.at_end().unwrap() {
                let mut line = Vec::new();
                chunks.line(|piece| line.extend_from_slice(piece)).unwrap();
                lines.push(String::from_utf8(line).unwrap());
            }
            assert_eq!(lines, ["a", "", "b\rc\r", "", "d\r"], "chunks of {capacity}");
        }
    }
}
