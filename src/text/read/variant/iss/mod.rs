//! The strings of Interactive Sudoku Solver: items after dots, with their arguments after tildes.

mod cells;
mod grid;
mod items;
mod puzzle;
mod regions;
mod rules;

use crate::text::read::error::{ErrorKind, Position};
use crate::text::read::limits;
use crate::text::read::record::Record;

/// Whether a line starts with an item, and not with the blank of a classic puzzle.
pub(in crate::text::read) fn starts(line: &str) -> bool {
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

/// The items of one puzzle, which may be on many lines.
#[derive(Default)]
pub(in crate::text::read) struct Text {
    items: Vec<(String, Position)>,
    bytes: usize,
}

impl Text {
    pub(in crate::text::read) fn push(&mut self, line: &str, at: Position) {
        self.bytes += line.len();
        for (offset, c) in line.chars().enumerate().take_while(|_| self.bytes <= limits::RULES) {
            match (c, self.items.last_mut()) {
                ('.', _) => self.items.push((String::new(), at.right(offset))),
                (c, Some((item, _))) if !c.is_whitespace() => item.push(c),
                _ => {}
            }
        }
    }

    /// Whether the line has more of its items. A string may be wrapped anywhere.
    pub(in crate::text::read) fn goes_on_in(&self, line: &str) -> bool {
        let is_cut = self.items.last().is_some_and(|(item, _)| item.ends_with(['~', '_']));
        starts(line) || line.contains('~') && !line.contains('/') || is_cut
    }

    pub(in crate::text::read) fn read(&self, at: Position) -> Record {
        if self.bytes > limits::RULES {
            return Err(ErrorKind::unexpected("over 512 KiB of rules", "fewer").at(at));
        }
        puzzle::read(&items::nested(&self.items)?, at)
    }
}
