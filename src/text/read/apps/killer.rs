//! The two ways to write a 9x9 killer on a line.

use crate::engine::grid::Shape;
use crate::engine::rule::Kind;
use crate::read::error::{ErrorKind, misplaced, unexpected};
use crate::read::record::Record;
use crate::read::rules::draft::{Draft, number};
use crate::read::text::Text;

/// Whether the text is JSudoku's: `3x3::k:`, then for each cell its cage and 256 times that cage's sum.
pub(super) fn are_numbers(text: &str) -> bool {
    text.starts_with("3x3:") && text.contains(":k:")
}

pub(super) fn read_numbers(text: &str) -> Record {
    let (flags, cells) = text["3x3:".len()..].split_once(":k:").unwrap_or_default();
    Draft::record(Shape::CLASSIC, |draft| {
        match flags {
            "" => {}
            "d" => draft.add_diagonals()?,
            _ => return Err(unexpected(flags, "'d' or nothing")),
        }
        let cells = cells.trim_end_matches(':').split(':');
        let cells: Vec<u32> = cells.map(number).collect::<Result<_, _>>()?;
        if cells.len() != 81 {
            return Err(ErrorKind::Length { found: cells.len(), expected: 81 });
        }
        let cages = draft.groups(cells.iter().map(|cell| (cell % 256, cell / 256)));
        let mut cages = cages.into_iter().filter(|&((_, sum), _)| sum > 0);
        cages.try_for_each(|((_, sum), cells)| draft.add(Kind::Cage(Some(sum)), cells))
    })
}

/// Whether the text is the forums': one cell of each cage has its sum, and the others point toward it.
pub(super) fn are_arrows(text: &str) -> bool {
    text.len().abs_diff(81) <= 2
        && text.count(|cell| matches!(cell, b'<' | b'>' | b'^' | b'`')) >= 8
        && text.contains(char::is_alphanumeric)
        && !text.contains(' ')
}

pub(super) fn read_arrows(text: &str) -> Record {
    let cells = text.as_bytes();
    if cells.len() != 81 {
        return Err(ErrorKind::Length { found: cells.len(), expected: 81 }.into());
    }
    let astray = |cell| misplaced(&text[cell..=cell], "a sum, or an arrow that leads to one");
    let heads = (0..81).map(|cell| head_of(cells, cell).ok_or_else(|| astray(cell)));
    let heads: Vec<_> = heads.collect::<Result<_, _>>()?;
    let sums = Vec::from_iter(cells.iter().map(|&cell| sum(cell).unwrap_or(0)));
    Draft::record(Shape::CLASSIC, |draft| draft.add_cages(&heads, &sums))
}

fn sum(cell: u8) -> Option<u32> {
    match cell {
        b'a'..=b'j' => Some(u32::from(cell - b'a') + 36),
        b'k'..=b'z' => None,
        _ => char::from(cell).to_digit(36),
    }
}

fn head_of(cells: &[u8], mut cell: usize) -> Option<usize> {
    const COMPASS: &[u8; 9] = b"`^'< >,v.";
    // A longer way is a loop.
    for _ in 0..81 {
        let Some(way) = COMPASS.iter().position(|&arrow| arrow == cells[cell]) else {
            return sum(cells[cell]).map(|_| cell);
        };
        let step = |place: usize, by: usize| (place + by).checked_sub(1).filter(|&next| next < 9);
        cell = 9 * step(cell / 9, way / 3)? + step(cell % 9, way % 3)?;
    }
    None
}
