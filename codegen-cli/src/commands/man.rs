//! `glush man`: one manual page for all commands, from the definition of the arguments.

use std::io::{self, Write};

use clap_mangen::Man;

use crate::failure::{Failure, Status};
use crate::output::Output;

pub fn run(glush: clap::Command) -> Result<Status, Failure> {
    let mut text = Vec::new();
    page(glush, &mut text).map_err(Failure::Output)?;
    let mut output = Output::new();
    // Unless it is told otherwise, roff reads Latin-1.
    output.with(|out| {
        String::from_utf8_lossy(&text).chars().try_for_each(|letter| match letter.is_ascii() {
            true => write!(out, "{letter}"),
            false => write!(out, "\\[u{:04X}]", u32::from(letter)),
        })
    })?;
    output.flush()?;
    Ok(Status::Yes)
}

fn page(glush: clap::Command, out: &mut dyn Write) -> io::Result<()> {
    let mut glush = glush.disable_help_subcommand(true);
    glush.build();
    let top = Man::new(glush.clone());
    top.render_title(out)?;
    top.render_name_section(out)?;
    top.render_synopsis_section(out)?;
    writeln!(out, ".SH DESCRIPTION\n.nf")?;
    body(out, |out| top.render_extra_section(out))?;
    writeln!(out, ".fi")?;
    top.render_options_section(out)?;
    // The list that `Man` makes would refer to a page for each command, which nobody has installed.
    writeln!(out, ".SH COMMANDS")?;
    for command in glush.get_subcommands() {
        let own = Man::new(command.clone());
        writeln!(out, ".SS {}", command.get_name())?;
        body(out, |out| own.render_description_section(out))?;
        writeln!(out, ".PP")?;
        body(out, |out| own.render_synopsis_section(out))?;
        body(out, |out| own.render_options_section(out))?;
    }
    Ok(())
}

/// Writes a section without its heading.
fn body(
    out: &mut dyn Write,
    render: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut section = Vec::new();
    render(&mut section)?;
    let mut lines = section.split_inclusive(|&byte| byte == b'\n');
    lines.try_for_each(|line| if line.starts_with(b".SH") { Ok(()) } else { out.write_all(line) })
}
