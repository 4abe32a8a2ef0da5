//! The two ways to write a 9x9 killer on a line.

use super::draft::{Draft, number, unexpected};
use crate::engine::grid::Shape;
use crate::engine::rule::Kind;
use crate::text::read::error::{ErrorKind, Position};
use crate::text::read::record::Record;

/// JSudoku's: `3x3::k:`, then for each cell its cage and 256 times that cage's sum.
pub(super) fn numbers(text: &str, at: Position) -> Option<Record> {
    let (flags, cells) = text.strip_prefix("3x3:")?.split_once(":k:")?;
    Some(Draft::record(Shape::CLASSIC, at, |draft| {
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
    }))
}

/// The forums': one cell of each cage has its sum, and the others point toward that one.
pub(super) fn arrows(text: &str, at: Position) -> Option<Record> {
    let cells = text.as_bytes();
    let is_one = cells.len().abs_diff(81) <= 2
        && cells.iter().filter(|cell| b"<>^`".contains(cell)).count() >= 8
        && cells.iter().any(u8::is_ascii_alphanumeric)
        && !cells.contains(&b' ');
    is_one.then(|| {
        if cells.len() != 81 {
            return Err(ErrorKind::Length { found: cells.len(), expected: 81 }.at(at));
        }
        let head = |cell| {
            let expected = "a sum, or an arrow that leads to one";
            head_of(cells, cell)
                .ok_or_else(|| unexpected(&text[cell..=cell], expected).at(at.right(cell)))
        };
        let heads: Vec<_> = (0..81).map(head).collect::<Result<_, _>>()?;
        let sums: Vec<_> = cells.iter().map(|&cell| sum(cell).unwrap_or(0)).collect();
        Draft::record(Shape::CLASSIC, at, |draft| draft.add_cages(&heads, &sums))
    })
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
