//! The input of `generate --pattern`: puzzles, or drawings in which any mark stands for a clue.

use std::{ffi::OsStr, io::Read};

use anyhow::{Context, anyhow, ensure};
use sudoku_search::{
    Board,
    read::{self, Reader},
};

use crate::{
    input::{self, TYPED, display_name},
    output::{self, located},
    rules,
    session::Session,
    stream::Stream,
};

/// The input is read twice, so it is kept in memory.
const MOST_BYTES: u64 = 16 << 20;
const BLANKS: &str = ".0_·□";
/// These stand between the cells.
const SEPARATORS: &str = "|+-=,;:/[]()\"'";

/// The patterns of one input, each with the name and the line that it has there.
pub(super) fn read(session: &Session<'_>, name: &OsStr) -> anyhow::Result<Vec<(String, Board)>> {
    let mut bytes = Vec::new();
    let mut source = display_name(name);
    let opened =
        Stream::open(name).and_then(|stream| stream.take(MOST_BYTES + 1).read_to_end(&mut bytes));
    let is_typed = |text: &&str| input::is_a_puzzle(text) || input::is_a_puzzle(&with_digits(text));
    match name.to_str().filter(|_| opened.is_err()).filter(is_typed) {
        Some(text) => (bytes, source) = (text.into(), TYPED.into()),
        None => _ = opened.with_context(|| source.clone())?,
    }
    ensure!(
        bytes.len() as u64 <= MOST_BYTES,
        "{source}: found over 16 MB, expected a few patterns"
    );
    let read = |bytes: &[u8]| -> Result<Vec<_>, read::Error> {
        let reader = Reader::with_options(bytes, session.reading_aside());
        reader.adding(rules::global(session.rules())).collect()
    };
    // In a puzzle, x and * are blanks. Only different digits show that it is one.
    let is_a_puzzle = |puzzle: &read::Puzzle| {
        let mut digits = puzzle.board.clues().map(|(_, digit)| digit);
        digits.next().is_some_and(|first| digits.any(|digit| digit != first))
    };
    let patterns = match read(&bytes) {
        Ok(puzzles) if puzzles.iter().all(is_a_puzzle) => puzzles,
        _ => read(with_digits(&String::from_utf8_lossy(&bytes)).as_bytes())
            .map_err(|error| anyhow!(located(&source, &error)))?,
    };
    for warning in patterns.iter().flat_map(|pattern| &pattern.warnings) {
        output::say(format_args!("{source}:{}: warning: {warning}", warning.line()));
    }
    let named = |puzzle: read::Puzzle| (format!("{source}:{}", puzzle.origin.line), puzzle.board);
    Ok(patterns.into_iter().map(named).collect())
}

/// Puts a digit for each mark, in the lines that have only one kind of mark.
fn with_digits(text: &str) -> String {
    let is_drawn =
        |c: char| c.is_whitespace() || SEPARATORS.contains(c) || ('─'..='╿').contains(&c);
    let is_mark = |&c: &char| !is_drawn(c) && !BLANKS.contains(c);
    let line_with_digits = |line: &str| {
        let mut marks = line.chars().filter(is_mark).map(|c| c.to_ascii_lowercase());
        let is_uniform = marks.next().is_none_or(|first| marks.all(|mark| mark == first));
        let is_a_row = line.chars().filter(|&c| !is_drawn(c)).count() >= 4;
        // A grid of ones would be taken for a mask, and refused.
        let cell = |c: char| match c {
            _ if !is_uniform || !is_a_row || is_drawn(c) => c,
            _ if is_mark(&c) => '2',
            '0' => c,
            _ => '.',
        };
        String::from_iter(line.chars().map(cell))
    };
    text.split_inclusive(['\n', '\r']).map(line_with_digits).collect()
}
