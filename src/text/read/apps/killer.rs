//! The two ways to write a 9x9 killer on a line.

use itertools::Itertools;

use crate::{
    Shape,
    read::{
        error::{check_length, number, unexpected},
        record::Record,
        rules::draft::Draft,
        text::Text,
    },
    rule::Kind,
};

/// Whether the text is JSudoku's: `3x3::k:`, then for each cell its cage and 256 times that cage's sum.
pub(super) fn are_numbers(text: &str) -> bool {
    text.starts_with("3x3:") && text.contains(":k:")
}

pub(super) fn read_numbers(text: &str) -> Record {
    let (flags, cells) = text["3x3:".len()..].split_once(":k:").unwrap_or_default();
    let mut draft = Draft::new(Shape::CLASSIC);
    match flags {
        "" => {}
        "d" => draft.add_diagonals()?,
        _ => return Err(unexpected(flags, "'d' or nothing")),
    }
    let cells: Vec<u32> = cells.trim_end_matches(':').split(':').map(number).try_collect()?;
    check_length(cells.len(), 81)?;
    // The cages keep the order of their numbers.
    for (cage, cells) in draft.groups(cells.iter().map(|cell| cell.rotate_right(8))) {
        if let sum @ 1.. = cage.rotate_left(8) / 256 {
            draft.add(Kind::Cage(Some(sum)), cells)?;
        }
    }
    Ok(draft.finish())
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
    check_length(cells.len(), 81)?;
    let astray = |cell| unexpected(&text[cell..=cell], "a sum, or an arrow that leads to one");
    let heads: Vec<_> =
        (0..81).map(|cell| head_of(cells, cell).ok_or_else(|| astray(cell))).try_collect()?;
    let mut draft = Draft::new(Shape::CLASSIC);
    draft.add_cages(&heads, &cells.iter().map(|&cell| sum(cell).unwrap_or(0)).collect_vec())?;
    Ok(draft.finish())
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
