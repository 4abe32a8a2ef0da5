//! The examples in the README and the manual are real. The one in Rust runs as a doc test.

use std::fs;

use sudoku_search::read::Reader;

use crate::support::board;

/// The text of every fenced block of one kind.
fn blocks(kind: &str) -> Vec<String> {
    let pages =
        fs::read_dir("docs").unwrap().map(|page| page.unwrap().path()).chain(["README.md".into()]);
    let text: String = pages.map(|page| fs::read_to_string(page).unwrap()).collect();
    let fenced = text.split("```").skip(1).step_by(2);
    let found: Vec<_> =
        fenced.filter_map(|block| block.strip_prefix(kind)).map(String::from).collect();
    assert!(!found.is_empty());
    found
}

/// The examples in the table of layouts.
fn examples_of_layouts() -> Vec<String> {
    let page = fs::read_to_string("docs/formats.md").unwrap();
    let (_, table) = page.split_once("| layout | example |\n|---|---|\n").unwrap();
    let example = |row: &str| {
        let (_, example) = row.strip_suffix("` |").unwrap().rsplit_once("| `").unwrap();
        example.replace("`<br>`", "\n")
    };
    let found = Vec::from_iter(table.lines().take_while(|row| !row.is_empty()).map(example));
    assert!(found.len() > 10);
    found
}

#[test]
fn every_layout_shown_holds_the_same_puzzle() {
    for text in [blocks("sudoku\n"), examples_of_layouts()].concat() {
        let records = Reader::new(text.as_bytes()).map(|record| record.expect(&text).board);
        assert_eq!(Vec::from_iter(records), [board("1.3./.4.2/.14./4.2.")], "{text}");
    }
}

/// Runs a script that can find the command.
#[cfg(all(unix, feature = "cli"))]
fn run(interpreter: &str, script: &str) -> std::process::Output {
    let folder = std::path::Path::new(env!("CARGO_BIN_EXE_sudoku")).parent().unwrap();
    let path = format!("{}:{}", folder.display(), std::env::var("PATH").unwrap());
    std::process::Command::new(interpreter).args(["-c", script]).env("PATH", path).output().unwrap()
}

#[test]
#[ignore = "needs Python"]
#[cfg(all(unix, feature = "cli"))]
fn the_python_that_is_shown_runs() {
    for block in blocks("python\n") {
        let output = run("python3", &block);
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    }
}

/// Through a shell, as the examples have pipes.
#[test]
#[cfg(all(unix, feature = "cli"))]
fn every_command_shown_prints_what_is_shown() {
    for block in blocks("console\n") {
        let mut transcript = String::new();
        for command in block.lines().filter_map(|line| line.strip_prefix("$ ")) {
            let output = run("sh", command);
            let shown = String::from_utf8(output.stdout).unwrap();
            assert_eq!(String::from_utf8_lossy(&output.stderr), "", "{command}");
            assert_eq!(output.status.code(), Some(status_for(&shown)), "{command}");
            transcript += &format!("$ {command}\n{shown}");
        }
        assert_eq!(transcript, block);
    }
}

/// The exit status that the manual promises for such output.
#[cfg(all(unix, feature = "cli"))]
fn status_for(output: &str) -> i32 {
    let output = output.to_lowercase();
    let has = |words: &[&str]| words.iter().any(|word| output.contains(word));
    if has(&["invalid"]) { 2 } else { has(&["no solution", "multiple", "wrong"]).into() }
}
