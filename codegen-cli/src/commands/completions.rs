//! `glush completions`: a script for a shell, from the definition of the arguments.

use clap_complete::Shell;

use crate::failure::{Failure, Status};
use crate::output::Output;

#[derive(clap::Args)]
pub struct Arguments {
    /// The shell that will read the script
    shell: Shell,
}

pub fn run(arguments: &Arguments, mut glush: clap::Command) -> Result<Status, Failure> {
    // The generator panics if a write fails, so it gets a buffer.
    let (name, mut script) = (glush.get_name().to_owned(), Vec::new());
    clap_complete::generate(arguments.shell, &mut glush, name, &mut script);
    let mut output = Output::new();
    output.with(|out| out.write_all(&script))?;
    output.flush()?;
    Ok(Status::Yes)
}
