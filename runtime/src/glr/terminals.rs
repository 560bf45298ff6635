//! Where the terminals of a parser come from.

use super::driver::Driver;
use super::guide::Guide;
use super::sink::{Halt, Sink};
use super::tables::Glr;
use crate::alphabet::{Alphabet, Unit};
use crate::error::Error;
use crate::lexer::{Lexer, TokenSource};

/// What terminals are, for a message.
#[derive(Clone, Copy, Debug)]
pub enum Vocabulary {
    Letters(&'static Alphabet<'static>),
    Tokens(&'static Lexer<'static>),
}

/// What cuts an input into terminals: letter by letter, or with a lexer.
pub trait Terminals: Copy {
    /// The state of a stream.
    type Session;

    /// What is remembered from one terminal to the next.
    type Tokenizer: TokenSource;

    /// What its terminals are.
    fn vocabulary(self) -> Vocabulary;

    /// What a letter is.
    #[inline]
    fn unit(self) -> Unit {
        match self.vocabulary() {
            Vocabulary::Letters(alphabet) => alphabet.unit,
            Vocabulary::Tokens(lexer) => lexer.alphabet().unit,
        }
    }

    /// A tokenizer at the start of its input.
    fn tokenizer(self) -> Self::Tokenizer;

    /// Gives `driver`, a run of `glr`, every terminal of `input`, but not its end. An error has the offset of the
    /// terminal that was not taken.
    fn drive(
        self,
        glr: &Glr<'_>,
        input: &[u8],
        driver: &mut Driver<'_>,
        sink: &mut impl Sink,
    ) -> Result<(), (Halt, usize)>;

    /// Checks a whole input.
    fn check(
        self,
        glr: &'static Glr<'static>,
        guide: Option<&'static Guide<'static>>,
        input: &[u8],
    ) -> Result<(), Error>;

    /// A session at the start of its input.
    fn session(
        self,
        glr: &'static Glr<'static>,
        guide: Option<&'static Guide<'static>>,
    ) -> Self::Session;
}
