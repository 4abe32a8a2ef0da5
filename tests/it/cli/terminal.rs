//! What a person sees, through a pseudo-terminal.

use std::fs::File;
use std::io::Read;

use rustix::fs::{Mode, OFlags};
use rustix::pty::{self, OpenptFlags};

use super::*;
use crate::support::*;

/// All that the command shows on a terminal that has its output and its messages.
fn screen(arguments: &str, input: &str) -> String {
    let master = pty::openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
    pty::grantpt(&master).and_then(|()| pty::unlockpt(&master)).unwrap();
    let (name, flags) = (pty::ptsname(&master, Vec::new()).unwrap(), OFlags::RDWR | OFlags::NOCTTY);
    let slave =
        File::from(rustix::fs::open(&name, flags | OFlags::CLOEXEC, Mode::empty()).unwrap());
    let mut command = Command::new(env!("CARGO_BIN_EXE_sudoku"));
    // A dumb terminal gets no colour, and no progress line on a slow machine.
    command.args(arguments.split_whitespace()).env("TERM", "dumb").env_remove("CLICOLOR_FORCE");
    command.stdin(Stdio::piped()).stdout(slave.try_clone().unwrap()).stderr(slave);
    let mut child = command.spawn().unwrap();
    drop(command);
    // The command may rightly end without reading.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    let mut shown = Vec::new();
    // On Linux the end of a terminal is an error.
    let _ = File::from(master).read_to_end(&mut shown);
    child.wait().unwrap();
    String::from_utf8(shown).unwrap().replace("\r\n", "\n")
}

#[test]
fn counts_say_which_puzzle_they_are_for_and_a_bad_record_is_reported_once() {
    let shown = [
        "<stdin>:1: 2 solutions",
        "sudoku: <stdin>:2:1: found 'oops', expected a puzzle",
        "<stdin>:3: no solution",
        "",
        "# 3 puzzles: 1 solved, 1 no solution, 1 invalid",
    ];
    assert_eq!(screen("count", &format!("{TWO}\noops\n{NONE}\n")), lines(&shown, 0).0);
}

#[test]
fn a_typed_puzzle_is_its_own_label_and_needs_no_summary() {
    assert_eq!(
        screen("rate 1.3./.4.2/.14./4.2.", ""),
        "1.3..4.2.14.4.2.: easy (hardest technique: hidden single)\n"
    );
    assert!(screen(PUZZLE, "").starts_with('┌'));
}

#[test]
fn drawings_have_their_place_and_read_back() {
    let shown = screen("puzzles/batch.txt", "");
    assert_eq!(shown.matches("# puzzles/batch.txt:").count(), 5, "{shown}");
    assert!(shown.ends_with("\n# 5 puzzles: 5 solved\n"), "{shown}");
    assert_eq!(answer("", &shown), answer("puzzles/batch.txt", ""));
}

#[test]
fn a_format_for_programs_is_the_same_there() {
    for format in ["line", "json", "csv"] {
        let arguments = format!("count -f {format} puzzles/batch.txt");
        assert_eq!(screen(&arguments, ""), answer(&arguments, "").0);
    }
}
