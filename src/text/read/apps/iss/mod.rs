//! The strings of Interactive Sudoku Solver: items after dots, with their arguments after tildes.

mod cells;
mod grid;
mod items;
mod puzzle;
mod regions;
mod rules;

use crate::read::{error::wrong, limits, record::Record, spot::Spot, text::regex};

/// Whether a line starts with an item, and not with the blank of a classic puzzle.
pub(crate) fn starts(line: &str) -> bool {
    let item = || {
        regex!(
            r"^\.(([A-Z][a-z][A-Za-z]{2,}|Or|And|End)(~|$|\s*\.)|[A-Za-z]+~[[:alnum:]-]|~[[:alnum:]-](?s:.*)_)"
        )
    };
    matches!(line.trim().as_bytes(), [b'.', b'A'..=b'~', ..]) && item().is_match(line.trim())
}

/// Whether a line has more items of the text before it. A string may be wrapped anywhere.
pub(crate) fn goes_on(before: &str, line: &str) -> bool {
    starts(line) || line.contains('~') && !line.contains('/') || before.ends_with(['~', '_'])
}

/// Reads the items of one puzzle, which may be on many lines.
pub(crate) fn read(text: &str) -> Record {
    if text.len() > limits::RULES {
        return Err(wrong("over 512 KiB of rules", "fewer"));
    }
    let mut items: Vec<(String, Spot)> = Vec::new();
    for line in text.lines().filter(|line| !line.trim_start().starts_with('#')) {
        for (offset, c) in line.char_indices().filter(|(_, c)| !c.is_whitespace()) {
            match items.last_mut() {
                Some((item, _)) if c != '.' => item.push(c),
                _ if c == '.' => items.push((String::new(), line[offset..].into())),
                _ => {}
            }
        }
    }
    puzzle::read(&items::nested(&items)?)
}
