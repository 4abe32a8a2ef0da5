//! SudokuWiki's packed strings: a header, then a number in base 36 for each cell.

use crate::engine::grid::{Digits, Shape};
use crate::engine::rule::Kind;
use crate::read::error::ErrorKind;
use crate::read::record::Record;
use crate::read::rules::draft::Draft;

/// The letter of each kind of puzzle, and the characters that it has for a cell.
const KINDS: [(&str, usize); 6] =
    [("S9B", 2), ("X9B", 2), ("W9B", 2), ("J9B", 3), ("L9B", 4), ("M9B", 5)];

fn width_of(text: &str) -> Option<usize> {
    KINDS.iter().find(|(header, _)| text.starts_with(header)).map(|&(_, width)| width)
}

pub(super) fn is_one(text: &str) -> bool {
    // A large classic puzzle may start with the same three characters.
    width_of(text).is_some()
        && text.len() > 150
        && text.len().isqrt().pow(2) != text.len()
        && text.bytes().all(|byte| byte.is_ascii_alphanumeric())
}

pub(super) fn read(text: &str) -> Record {
    let width = width_of(text).unwrap_or(2);
    let body = &text[3..];
    if body.len() != 81 * width {
        return Err(ErrorKind::Length { found: body.len().div_ceil(width), expected: 81 }.into());
    }
    let code = |cell: usize| u32::from_str_radix(&body[cell * width..][..width], 36).unwrap_or(0);
    let codes = Vec::from_iter((0..81).map(code));
    let mut reading = Draft::record(Shape::CLASSIC, |draft| {
        for (cell, code) in Shape::CLASSIC.cells().zip(&codes) {
            if let clue @ 1..=9 = code & 1023 {
                draft.allow(cell, &[clue.into()])?;
            }
        }
        match &text[..1] {
            "X" => draft.add_diagonals()?,
            "W" => draft.add(Kind::Windoku, [])?,
            "J" => draft.add_jigsaw(codes.iter().map(|code| Some(code >> 10)))?,
            "M" => draft.add_jigsaw(codes.iter().map(|code| Some(code >> 19)))?,
            _ => {}
        }
        if width >= 4 {
            let colour = |cell: usize| codes[cell] >> 16 & 7;
            let sums = Vec::from_iter(codes.iter().map(|code| code >> 10 & 63));
            draft.add_cages(&draft.areas(|a, b| colour(a) == colour(b)), &sums)?;
        }
        Ok(())
    })?;
    let mut game = reading.board.clone();
    for (index, code) in codes.iter().enumerate() {
        match code & 1023 {
            placed @ 10..=18 => game.values_mut()[index] = placed as u8 - 9,
            notes @ 19.. => game.restrict_at(index, Digits::from_bits(notes - 18)),
            _ => {}
        }
    }
    reading.keep_game(game);
    Ok(reading)
}
