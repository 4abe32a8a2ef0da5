//! The examples in the README and the manual are real. Those in Rust run as doc tests.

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
    assert!(found.len() > 5);
    found
}

#[test]
fn every_layout_shown_holds_the_same_puzzle() {
    for block in blocks("sudoku\n") {
        for record in Reader::new(block.as_bytes()) {
            assert_eq!(record.expect(&block).board, board("1.3./.4.2/.14./4.2."), "{block}");
        }
    }
}

/// Through a shell, as the examples have pipes.
#[test]
#[cfg(all(unix, feature = "cli"))]
fn every_command_shown_prints_what_is_shown() {
    let folder = std::path::Path::new(env!("CARGO_BIN_EXE_sudoku")).parent().unwrap();
    let path = format!("{}:{}", folder.display(), std::env::var("PATH").unwrap());
    for block in blocks("console\n") {
        let mut transcript = String::new();
        for command in block.lines().filter_map(|line| line.strip_prefix("$ ")) {
            let output =
                std::process::Command::new("sh").args(["-c", command]).env("PATH", &path).output();
            transcript +=
                &format!("$ {command}\n{}", String::from_utf8(output.unwrap().stdout).unwrap());
        }
        assert_eq!(transcript, block);
    }
}
