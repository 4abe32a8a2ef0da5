//! The strings of Interactive Sudoku Solver: items after dots, with their arguments after tildes.

mod cells;
mod grid;
mod items;
mod puzzle;
mod regions;
mod rules;

use crate::read::error::ErrorKind;
use crate::read::limits;
use crate::read::record::Record;
use crate::read::spot::Spot;

/// Whether a line starts with an item, and not with the blank of a classic puzzle.
pub(crate) fn starts(line: &str) -> bool {
    let Some(item) = line.trim().strip_prefix('.') else { return false };
    let after = item.trim_start_matches(|c: char| c.is_ascii_alphabetic());
    let name = &item[..item.len() - after.len()];
    let is_name = matches!(name.as_bytes(), [b'A'..=b'Z', b'a'..=b'z', _, _, ..])
        || ["Or", "And", "End"].contains(&name);
    let has_arguments = after
        .strip_prefix('~')
        .is_some_and(|rest| is_name || rest.starts_with(|c: char| c.is_alphanumeric() || c == '-'));
    has_arguments && (!name.is_empty() || after.contains('_'))
        || is_name && (after.is_empty() || after.trim_start().starts_with('.'))
}

/// Whether a line has more items of the text before it. A string may be wrapped anywhere.
pub(crate) fn goes_on(before: &str, line: &str) -> bool {
    starts(line) || line.contains('~') && !line.contains('/') || before.ends_with(['~', '_'])
}

/// Reads the items of one puzzle, which may be on many lines.
pub(crate) fn read(text: &str) -> Record {
    if text.len() > limits::RULES {
        return Err(ErrorKind::unexpected("over 512 KiB of rules", "fewer").into());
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
