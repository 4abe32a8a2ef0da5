//! A jigsaw on a line: 81 cells, then a label for each.

use super::draft::Draft;
use crate::engine::board::Shape;
use crate::text::read::error::{ErrorKind, Position};
use crate::text::read::record::Record;

/// Nine regions have at least 72 such pairs. A solution has none, and a wrong one has few.
const ALIKE_NEIGHBOURS: usize = 30;

pub(super) fn read(text: &str, at: Position) -> Option<Record> {
    let (cells, after) = text.split_at_checked(81)?;
    let labels = after.trim_start().as_bytes();
    let is_cell = |cell: u8| cell.is_ascii_digit() || cell == b'.';
    if labels.len() != 81
        || !cells.bytes().all(is_cell)
        || !labels.iter().all(u8::is_ascii_alphanumeric)
    {
        return None;
    }
    let alike =
        |step| (step..81).filter(|&cell: &usize| labels[cell] == labels[cell - step]).count();
    let size = |label: &u8| labels.iter().filter(|&other| other == label).count();
    // Two puzzles side by side have many more blanks than a region has cells.
    if alike(1) + alike(9) < ALIKE_NEIGHBOURS || labels.iter().any(|label| size(label) > 12) {
        return None;
    }
    Some(Draft::record(Shape::CLASSIC, at, |draft| {
        if let Some(label) = labels.iter().find(|label| size(label) != 9) {
            let found = format!("{} cells in the region '{}'", size(label), char::from(*label));
            return Err(ErrorKind::unexpected(found, "9"));
        }
        let mut clues = Shape::CLASSIC.cells().zip(cells.bytes()).filter(|&(_, clue)| clue > b'0');
        clues.try_for_each(|(cell, clue)| draft.allow(cell, &[(clue - b'0').into()]))?;
        draft.add_jigsaw(labels.iter().map(Some))
    }))
}
