//! Pipes, disks and signals.

use std::io::{BufRead, BufReader, Read};
#[cfg(unix)]
use std::os::unix::process::ExitStatusExt;

use super::*;
use crate::support::*;

#[test]
fn a_writer_that_waits_gets_each_answer() {
    let grid =
        PUZZLE.as_bytes().chunks(9).map(String::from_utf8_lossy).collect::<Vec<_>>().join("\n");
    let json = format!("{{\"puzzle\": \"{PUZZLE}\"}}");
    for threads in ["-j 1", "-j 3"] {
        let mut child = start(&format!("-c {threads}"));
        let mut stdin = child.stdin.take().unwrap();
        let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
        let exchanges = [
            (PUZZLE, "1"),
            (&grid, "1"),
            ("..2....1.1..4...", "2"),
            (&json, "1"),
            (&PUZZLE[1..], "invalid"),
        ];
        for (puzzle, count) in exchanges {
            stdin.write_all(format!("{puzzle}\n").as_bytes()).unwrap();
            assert_eq!(answers.next().unwrap().unwrap(), count);
        }
        drop(stdin);
        assert_eq!(child.wait().unwrap().code(), Some(2));
    }
}

#[test]
fn a_closed_pipe_ends_an_endless_list_in_silence() {
    let mut child = start(&format!("--all {}", ".".repeat(81)));
    child.stdout.take().unwrap().read_exact(&mut [0; 100_000]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    for arguments in [&[PUZZLE][..], &["--help"], &["count", "-h"], &["--version"]] {
        let full = std::fs::File::create("/dev/full").unwrap();
        let output = Command::new(env!("CARGO_BIN_EXE_sudoku"))
            .args(arguments)
            .stdout(full)
            .output()
            .unwrap();
        assert_eq!(output.status.code(), Some(2));
        assert!(output.stderr.starts_with(b"sudoku: cannot write the output"));
    }
}

#[test]
fn a_message_has_nothing_that_a_terminal_would_obey() {
    for start in ["file", "--format=", "--no-such-option"] {
        let (_, message, status) = run(&format!("{start}\u{202e}\u{9b}"), "");
        assert!(status == 2 && message.contains("\\u{202e}\\u{9b}"), "{message}");
        assert!(!message.contains(['\u{202e}', '\u{9b}']), "{message}");
    }
}

#[cfg(unix)]
const SIGINT: i32 = 2;

#[cfg(unix)]
fn press_ctrl_c(child: &Child) {
    Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
}

/// Sends Ctrl-C once the first line has come, with standard input still open.
#[cfg(unix)]
fn interrupted(arguments: &str, input: &str) -> (String, String) {
    let mut child = start(arguments);
    let mut stdin = child.stdin.take().unwrap();
    stdin.write_all(input.as_bytes()).unwrap();
    let mut stdout = BufReader::new(child.stdout.take().unwrap());
    let mut text = String::new();
    stdout.read_line(&mut text).unwrap();
    press_ctrl_c(&child);
    stdout.read_to_string(&mut text).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.signal(), Some(SIGINT));
    (text, String::from_utf8(output.stderr).unwrap())
}

#[test]
#[cfg(unix)]
fn ctrl_c_leaves_whole_lines_and_reports_a_count() {
    let empty = ".".repeat(81);
    let (listed, message) = interrupted("--all", &format!("{empty}\n"));
    assert!(listed.split_inclusive('\n').all(|line| line.len() == 82));

    // A list that has begun is sure to have a count in progress.
    assert!(message.starts_with("sudoku: <stdin>:1: interrupted with at least "), "{message}");

    assert_eq!(interrupted("--count", &format!("{TWO}\n")), ("2\n".into(), String::new()));
}

#[test]
#[cfg(unix)]
fn ctrl_c_again_ends_a_run_whose_output_is_blocked() {
    // The explanations are far longer than a pipe holds, and only their first byte is read.
    let mut child = start("explain -j 1");
    let mut rng = fastrand::Rng::with_seed(10);
    let puzzles = format!("{}\n", solvable(&sudoku_search::Shape::CLASSIC, 100, &mut rng));
    child.stdin.take().unwrap().write_all(puzzles.repeat(700).as_bytes()).unwrap();
    child.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    let pause = || std::thread::sleep(std::time::Duration::from_millis(100));
    while child.try_wait().unwrap().is_none() {
        pause();
        press_ctrl_c(&child);
    }
    assert_eq!(child.wait().unwrap().signal(), Some(SIGINT));
}

#[test]
#[cfg(unix)]
fn ctrl_c_stays_ignored_if_it_was() {
    let mut shell = Command::new("sh");
    shell.args(["-c", "trap '' INT; exec \"$0\" --count", env!("CARGO_BIN_EXE_sudoku")]);
    let mut child = shell.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for _ in 0..2 {
        writeln!(child.stdin.as_mut().unwrap(), "{TWO}").unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), "2");
        press_ctrl_c(&child);
    }
    assert_eq!(child.wait().unwrap().code(), Some(0));
}

#[test]
#[cfg(target_os = "linux")]
fn a_matrix_of_short_rows_takes_little_memory() {
    // A sixteenth of the limit on text, in a quarter of a gigabyte.
    let script = "ulimit -v 250000; yes 1 | head -n 2097152 | \"$0\" cover";
    let output = Command::new("sh").args(["-c", script, env!("CARGO_BIN_EXE_sudoku")]).output();
    assert_eq!(output.unwrap().stdout, b"1\n");
}

#[test]
fn a_count_that_adds_its_guesses_in_bulk_obeys_the_timeout() {
    for threads in [1, 2] {
        let arguments = format!("count --timeout 0.2 --threads {threads}");
        assert_eq!(answer(&arguments, "size 1x25\nbox none\n"), lines(&["timeout"], 3));
    }
}

/// The most memory that a run has had by the time that it writes its first byte, in megabytes.
#[cfg(target_os = "linux")]
fn megabytes_at_first_byte(arguments: &str, input: &str) -> u64 {
    let mut child = start(arguments);
    child.stdin.as_mut().unwrap().write_all(input.as_bytes()).unwrap();
    // An open input or a long output keeps it alive until it has been measured.
    if arguments.contains("--format") {
        child.stdin = None;
    }
    child.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
    child.kill().and_then(|()| child.wait()).unwrap();
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap();
    peak.trim_end_matches("kB").trim().parse::<u64>().unwrap() / 1000
}

#[test]
#[cfg(target_os = "linux")]
fn threads_share_what_the_rules_compile_to() {
    let mut puzzle = ".".repeat(625);
    for (row, first) in (1..=25).flat_map(|row| [1, 7, 13, 19].map(|first| (row, first))) {
        puzzle += &format!(" & lunchbox 40 r{row}c{first}-r{row}c{}", first + 5);
    }
    let peak = megabytes_at_first_byte("count --estimate --timeout 1.5 -j 32", &(puzzle + "\n"));
    assert!(peak < 300, "{peak} MB");
}

#[test]
#[cfg(target_os = "linux")]
fn pictures_are_written_as_they_are_drawn() {
    let grid = solvable(&shape(5, 5), 100, &mut fastrand::Rng::with_seed(1));
    // Their pictures take over 60 MB.
    let input = format!("{grid}\n").repeat(1500);
    for format in ["svg", "html"] {
        let peak = megabytes_at_first_byte(&format!("-j 1 --format {format}"), &input);
        assert!(peak < 40, "{format}: {peak} MB");
    }
}
