//! This stage makes a board from the cells of one puzzle, as they were written. It settles the size
//! first, then the alphabet, and then the value of each cell.

mod marks;
pub(super) mod other_grid;
pub(super) mod row;
mod spelling;
pub(super) mod text;
pub(super) mod token;

use self::marks::{is_candidate_grid, read_candidate_grid, read_pencil_marks};
use self::spelling::CellSpelling;
use self::token::Token;
use super::error::{ErrorKind, Position};
use super::options::Options;
use super::record::{Reading, Record};
use crate::engine::board::Board;
use crate::engine::grid::Shape;

/// Nine characters for each cell of a 9x9.
const PENCIL_MARKS: usize = 729;

/// Reads all the cells of a puzzle whose size only their number tells.
pub(in crate::text::read) fn read_flat(
    tokens: &[Token],
    at: Position,
    options: &Options,
) -> Record {
    let (found, root) = (tokens.len(), tokens.len().isqrt());
    if found == PENCIL_MARKS && options.side().is_none_or(|side| side == 9) {
        return read_pencil_marks(tokens, at);
    } else if let Some(record) = other_grid::read_by_length(tokens, at, options) {
        return record;
    }
    let expected = options.side().map_or_else(|| nearest_length(found), |side| side * side);
    if found == expected {
        return read_square(
            tokens,
            options.shape_for(root, None).map_err(|e| e.at(at))?,
            at,
            options,
        );
    }
    if root * root == found && root > 4 && options.side().is_none() {
        return Err(ErrorKind::Side(root).at(at));
    }
    Err(ErrorKind::Length { found, expected }.at(where_length_differs(tokens, expected, at)))
}

/// The number of cells that a line of this length most likely should have.
pub(in crate::text::read) fn nearest_length(found: usize) -> usize {
    if found == Shape::CLASSIC.area() {
        return found;
    }
    let areas = (4..=Shape::MAX_SIDE).filter_map(|side| Some(Shape::with_side(side).ok()?.area()));
    let nearest = areas.chain([PENCIL_MARKS]).min_by_key(|area| area.abs_diff(found));
    nearest.filter(|area| area.abs_diff(found) <= 2 + area / 64).unwrap_or(Shape::CLASSIC.area())
}

/// The first cell too many, or the place after the last.
pub(in crate::text::read) fn where_length_differs(
    tokens: &[Token],
    expected: usize,
    start: Position,
) -> Position {
    let after_last = || tokens.last().map_or(start, |last| last.at.right(1));
    tokens.get(expected).map_or_else(after_last, |extra| extra.at)
}

/// Reads a token for each cell of `shape`.
pub(in crate::text::read) fn read_square(
    tokens: &[Token],
    shape: Shape,
    at: Position,
    options: &Options,
) -> Record {
    debug_assert_eq!(tokens.len(), shape.area());
    if shape == Shape::CLASSIC && is_candidate_grid(tokens) {
        return read_candidate_grid(tokens, at);
    } else if let Some(samurai) = other_grid::read_by_length(tokens, at, options) {
        return samurai;
    }
    read_spelled(tokens, &CellSpelling::of(tokens, shape.side()), shape, at, options)
}

/// Reads a square of cells if it is a wordoku. A key that lists its letters may come before it.
pub(in crate::text::read) fn read_wordoku(
    tokens: &[Token],
    key: Option<&[Token]>,
    options: &Options,
) -> Option<Record> {
    let (side, at) = (tokens.len().isqrt(), tokens.first()?.at);
    let spelling = CellSpelling::of_wordoku(&[tokens, key.unwrap_or_default()].concat(), side)?;
    let shape = options.shape_for(side, None).ok().filter(|shape| shape.side() == side)?;
    Some(read_spelled(tokens, &spelling, shape, at, options))
}

fn read_spelled(
    tokens: &[Token],
    spelling: &CellSpelling,
    shape: Shape,
    at: Position,
    options: &Options,
) -> Record {
    if spelling.may_count_from_zero(tokens) {
        let both = "found both zeros and other blanks, so the values may count from 0 or from 1; \
                    write them from 1, with one kind of blank";
        return Err(ErrorKind::Ambiguous(both).at(at));
    }
    let mut board = Board::empty(shape);
    for (value, token) in board.values_mut().iter_mut().zip(tokens) {
        *value = spelling.value(token.symbol).ok_or_else(|| spelling.refuse(token))?;
    }
    let places = tokens.iter().filter(|_| options.is_tracing).map(|token| token.at).collect();
    Ok(Reading { places, ..Reading::new(board, spelling.symbols, at) })
}
