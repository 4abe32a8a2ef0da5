//! What a person sees, through a pseudo-terminal.

use std::fs::File;
use std::io::{BufRead, BufReader, Read};

use rustix::fs::{Mode, OFlags};
use rustix::pty::{self, OpenptFlags};

use super::*;
use crate::support::*;

/// The side that stands for the person, and the side for the command.
fn terminal() -> (File, File) {
    let master = pty::openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
    pty::grantpt(&master).and_then(|()| pty::unlockpt(&master)).unwrap();
    let name = pty::ptsname(&master, Vec::new()).unwrap();
    let flags = OFlags::RDWR | OFlags::NOCTTY | OFlags::CLOEXEC;
    (master.into(), rustix::fs::open(&name, flags, Mode::empty()).unwrap().into())
}

/// All that the command shows on a terminal that has its output and its messages.
fn screen(arguments: &str, input: &str) -> String {
    let (mut master, slave) = terminal();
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
    let _ = master.read_to_end(&mut shown);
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

#[test]
fn a_short_row_is_reported_as_soon_as_it_is_typed() {
    for (rows, place) in
        [("53..7....\n6..195...\n.98....6\n", ":3:"), ("53..7...\n6..195...\n", ":1:")]
    {
        let (mut keyboard, slave) = terminal();
        let mut command = Command::new(env!("CARGO_BIN_EXE_sudoku"));
        let mut child =
            command.stdin(slave).stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
        keyboard.write_all(rows.as_bytes()).unwrap();
        let messages = BufReader::new(child.stderr.take().unwrap());
        let (sender, receiver) = std::sync::mpsc::channel();
        std::thread::spawn(move || sender.send(messages.lines().nth(1)));
        let message = receiver.recv_timeout(std::time::Duration::from_secs(30));
        child.kill().and_then(|()| child.wait()).unwrap();
        let message = message.unwrap().unwrap().unwrap();
        assert!(
            message.contains(place) && message.contains("a row of 8 cells, expected 9"),
            "{message}"
        );
    }
}
