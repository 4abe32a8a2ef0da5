//! The command, end to end.

mod browser;
mod check;
mod coach;
mod collections;
mod pictures;
mod record;
mod round_trip;
mod rules;
mod sight;
mod solve;
mod streams;
mod subcommands;
#[cfg(unix)]
mod terminal;
mod usage;

use std::io::Write;
use std::process::{Child, Command, Stdio};

/// Two solutions.
const TWO: &str = "..2./...1/.1../4...";
/// None, though no clues clash.
const NONE: &str = "123./...4/..../....";

fn start(arguments: &str) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_sudoku"));
    command.args(arguments.split_whitespace()).env_remove("NO_COLOR");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

/// Standard output, standard error and the exit status.
fn run(arguments: &str, input: &str) -> (String, String, i32) {
    let mut child = start(arguments);
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // The command may rightly end without reading.
        scope.spawn(move || stdin.write_all(input.as_bytes()));
        child.wait_with_output().unwrap()
    });
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (text(output.stdout), text(output.stderr), output.status.code().unwrap())
}

/// Standard output and the exit status.
fn answer(arguments: &str, input: &str) -> (String, i32) {
    let (stdout, _, status) = run(arguments, input);
    (stdout, status)
}

fn lines(lines: &[&str], status: i32) -> (String, i32) {
    (lines.iter().flat_map(|line| [line, "\n"]).collect(), status)
}
