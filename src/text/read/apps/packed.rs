//! SudokuWiki's packed strings: a header, then a number in base 36 for each cell.

use itertools::Itertools;

use crate::{
    Digits, Shape,
    read::{
        error::ErrorKind,
        record::Record,
        rules::draft::{Draft, named},
    },
    rule::Kind,
};

/// The letter of each kind of puzzle, and the characters that it has for a cell.
const KINDS: [(&str, usize); 6] =
    [("S9B", 2), ("X9B", 2), ("W9B", 2), ("J9B", 3), ("L9B", 4), ("M9B", 5)];

fn width_of(text: &str) -> Option<usize> {
    named(text.get(..3)?, &KINDS)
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
    let codes = (0..81).map(code).collect_vec();
    let mut draft = Draft::new(Shape::CLASSIC);
    let field = |lowest: u32, mask: u32| codes.iter().map(move |code| code >> lowest & mask);
    draft.add_clues(field(0, 1023).map(|value| if value <= 9 { value } else { 0 }))?;
    match &text[..1] {
        "X" => draft.add_diagonals()?,
        "W" => draft.add(Kind::Windoku, [])?,
        "J" => draft.add_jigsaw(field(10, !0).map(Some))?,
        "M" => draft.add_jigsaw(field(19, !0).map(Some))?,
        _ => {}
    }
    if width >= 4 {
        // Neighbouring cages differ in their colours.
        let cages = draft.areas(|a, b| (codes[a] ^ codes[b]) >> 16 & 7 == 0);
        draft.add_cages(&cages, &field(10, 63).collect_vec())?;
    }
    let mut reading = draft.finish();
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
