//! SudokuWiki's packed strings: a header, then a number in base 36 for each cell.

use super::draft::{Draft, unexpected};
use crate::engine::grid::Shape;
use crate::engine::rule::Kind;
use crate::text::read::error::{ErrorKind, Position};
use crate::text::read::record::Record;

pub(super) fn read(text: &str, at: Position) -> Option<Record> {
    let (kind, body) = (text.as_bytes()[0], text[1..].strip_prefix("9B")?);
    let width = match kind {
        b'S' | b'X' | b'W' => 2,
        b'J' => 3,
        b'L' => 4,
        b'M' => 5,
        _ => return None,
    };
    // A large classic puzzle may start with the same three characters.
    let is_one = body.len() >= 150 && body.bytes().all(|byte| byte.is_ascii_alphanumeric());
    let is_square = text.len().isqrt().pow(2) == text.len();
    (is_one && !is_square).then(|| {
        Draft::record(Shape::CLASSIC, at, |draft| {
            if body.len() != 81 * width {
                return Err(ErrorKind::Length { found: body.len().div_ceil(width), expected: 81 });
            }
            let code = |cell: usize| {
                let code = &body[cell * width..][..width];
                u32::from_str_radix(code, 36).map_err(|_| unexpected(code, "a cell"))
            };
            let codes: Vec<_> = (0..81).map(code).collect::<Result<_, _>>()?;
            for (cell, code) in Shape::CLASSIC.cells().zip(&codes) {
                // Larger values are a player's digits and notes.
                if let clue @ 1..=9 = code & 1023 {
                    draft.allow(cell, &[clue.into()])?;
                }
            }
            match kind {
                b'X' => draft.add_diagonals()?,
                b'W' => draft.add(Kind::Windoku, [])?,
                b'J' => draft.add_jigsaw(codes.iter().map(|code| Some(code >> 10)))?,
                b'M' => draft.add_jigsaw(codes.iter().map(|code| Some(code >> 19)))?,
                _ => {}
            }
            if width >= 4 {
                let colour = |cell: usize| codes[cell] >> 16 & 7;
                let sums: Vec<_> = codes.iter().map(|code| code >> 10 & 63).collect();
                draft.add_cages(&draft.areas(|a, b| colour(a) == colour(b)), &sums)?;
            }
            Ok(())
        })
    })
}
