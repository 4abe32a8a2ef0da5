//! The `sudoku` command. Arguments name a subcommand, which yields outcomes, which a format renders.

mod commands;
mod criteria;
mod dispatch;
mod input;
mod interrupt;
mod options;
mod outcome;
mod output;
mod picture;
mod render;
mod report;
mod rules;
mod session;
mod stream;
mod words;
mod worksheet;

use crate::output::Exit;

fn main() {
    let exit = dispatch::run(std::env::args_os().collect()).unwrap_or_else(|error| {
        output::say(format_args!("{error:#}"));
        Exit::Error
    });
    exit.now()
}
