//! These are the formats of puzzles with extra rules. Each is a file that turns text into a board.

pub(super) mod cages;
mod draft;
pub(super) mod fpuzzles;
pub(super) mod grid;
pub(super) mod iss;
mod json;
mod killer;
pub(super) mod labels;
mod link;
mod packed;
pub(super) mod sheet;
mod solo;
pub(super) mod typed;

use super::error::Position;
use super::record::Record;

/// The puzzle on a line; `None` if the line is in none of these formats.
pub(super) fn read_line(line: &str, at: Position) -> Option<Record> {
    let text = line.trim_start();
    let at = at.right(line[..line.len() - text.len()].chars().count());
    let formats = [link::read, killer::numbers, killer::arrows, packed::read, solo::read];
    let text = Some(text.trim_end()).filter(|text| text.len() >= 5 && text.is_ascii())?;
    formats.iter().find_map(|read| read(text, at))
}
