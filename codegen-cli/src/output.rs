//! Standard output and standard error, without the panics of `println!`.

use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, StdoutLock, Write};
use std::sync::atomic::{AtomicBool, Ordering};

use glush_notations::diagnostic::{Diagnostic, Sources};
use serde::Serialize;

use crate::failure::{Failure, Status};
use crate::progress;

/// Buffered standard output.
pub struct Output(BufWriter<Standard>);

struct Standard(StdoutLock<'static>);

impl Write for Standard {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        progress::aside(false, || self.0.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        progress::aside(false, || self.0.flush())
    }
}

impl Output {
    pub fn new() -> Self {
        Self(BufWriter::new(Standard(io::stdout().lock())))
    }

    pub fn line(&mut self, line: impl Display) -> Result<(), Failure> {
        writeln!(self.0, "{line}").map_err(Failure::Output)
    }

    /// Lets `write` write any number of pieces.
    pub fn with(
        &mut self,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Failure> {
        write(&mut self.0).map_err(Failure::Output)
    }

    pub fn json(&mut self, object: &impl Serialize) -> Result<(), Failure> {
        serde_json::to_writer(&mut self.0, object)
            .map_err(|error| Failure::Output(error.into()))?;
        self.line("")
    }

    pub fn flush(&mut self) -> Result<(), Failure> {
        self.0.flush().map_err(Failure::Output)
    }

    /// Ends the work on one of several inputs, adds its `outcome` to `status`, and says whether to go
    /// on. An input that cannot be read does not keep the others from theirs.
    pub fn end_input(&mut self, outcome: Result<Status, Failure>, status: &mut Status) -> bool {
        let outcome = self.flush().and(outcome);
        let can_go_on = !matches!(outcome, Err(Failure::Output(_)));
        *status = outcome.unwrap_or_else(report).max(*status);
        can_go_on
    }
}

/// Says what happened. A reader that has seen enough, as `head` does, needs no message, but the
/// run is unfinished and so no yes.
pub fn report(failure: Failure) -> Status {
    match failure {
        Failure::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => {}
        Failure::Output(error) => note(format!("error: cannot write the output: {error}")),
        Failure::Message(message) => note(format!("error: {message}")),
        Failure::Reported => {}
    }
    Status::Error
}

/// Writes a line to standard error.
pub fn note(line: impl Display) {
    // If that fails there is nowhere left to say so.
    let _ = progress::aside(true, || writeln!(io::stderr(), "{line}"));
}

/// Whether a terminal may get colour.
pub fn allows_colour() -> bool {
    std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}

/// Diagnostics are printed in several batches, and a blank line must part those too.
static ANY_WAS_PRINTED: AtomicBool = AtomicBool::new(false);

pub fn diagnostics<'a>(diagnostics: impl IntoIterator<Item = &'a Diagnostic>, sources: &Sources) {
    let colour = io::stderr().is_terminal() && allows_colour();
    for diagnostic in diagnostics {
        let gap = if ANY_WAS_PRINTED.swap(true, Ordering::Relaxed) { "\n" } else { "" };
        note(format_args!("{gap}{}", diagnostic.render(sources, colour)));
    }
}
