//! The `sudoku` command: arguments, the terminal and the exit status around `sudoku_search`.

mod args;
mod commands;
mod input;
mod interrupt;
mod output;
mod session;
mod strategy;
mod stream;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::CommandFactory;

use crate::args::{Args, Command};
use crate::output::Exit;
use crate::session::Session;

fn main() -> ExitCode {
    let exit = run(Args::from_command_line()).unwrap_or_else(|error| {
        output::say(format_args!("{error:#}"));
        Exit::Error
    });
    ExitCode::from(exit as u8)
}

fn run(args: Args) -> anyhow::Result<Exit> {
    let session = || Session::start(&args.common);
    Ok(match &args.command {
        None => commands::solve(&args.question, &args.inputs, session()?),
        Some(Command::Check(check)) => commands::check(check, session()?)?,
        Some(Command::Cover(cover)) => commands::cover(cover, session()?),
        Some(Command::Explain(explain)) => commands::explain(explain, session()?)?,
        Some(Command::Rate(inputs)) => commands::rate(inputs, session()?),
        Some(Command::Generate(generate)) => commands::generate(generate, session()?),
        Some(Command::Completions { shell }) => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Args::command(), "sudoku", &mut script);
            output::write_or_exit(&script);
            Exit::Success
        }
        Some(Command::Man) => {
            output::write_or_exit(&manual()?);
            Exit::Success
        }
    })
}

/// One page, with a section for each subcommand in place of a page of its own.
fn manual() -> io::Result<Vec<u8>> {
    let command = Args::command().mut_args(|option| option.hide_short_help(false));
    let mut page = Vec::new();
    let man = clap_mangen::Man::new(command.clone());
    man.render_title(&mut page)?;
    man.render_name_section(&mut page)?;
    man.render_synopsis_section(&mut page)?;
    man.render_description_section(&mut page)?;
    man.render_options_section(&mut page)?;
    for subcommand in command.get_subcommands() {
        let (man, mut section) = (clap_mangen::Man::new(subcommand.clone()), Vec::new());
        man.render_description_section(&mut section)?;
        man.render_options_section(&mut section)?;
        writeln!(page, ".SH \"SUDOKU {}\"", subcommand.get_name().to_uppercase())?;
        for line in
            String::from_utf8_lossy(&section).lines().filter(|line| !line.starts_with(".SH"))
        {
            writeln!(page, "{line}")?;
        }
    }
    man.render_extra_section(&mut page)?;
    Ok(page)
}
