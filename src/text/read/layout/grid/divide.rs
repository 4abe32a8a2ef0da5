//! Where one grid ends and the next begins.
//!
//! A *block* is some rows with no gap between them. A grid may be one block, or a block for each
//! band, and one block may hold many grids.

use super::piece::{Break, Piece, first_block};
use super::{bands, heading, row_labels, small, unseparated};
use crate::text::read::cells::read_flat;
use crate::text::read::cells::row::{Row, read_grid, usual_width};
use crate::text::read::options::Options;

/// The first grid of `rows`, or the title or the damaged rows that come before it.
pub(super) fn first_piece(rows: &[Row], options: &Options) -> Piece {
    let side = likely_side(rows, options);
    small_puzzles(rows, options)
        .or_else(|| row_labels::grid(rows, options))
        .or_else(|| heading::is_first(rows, side).then(|| Piece::line(None)))
        .or_else(|| unseparated::grids(rows, side, options))
        .unwrap_or_else(|| one_grid(rows, side, options))
}

/// The width of most rows, unless the caller asked for a side that they miss by only a cell.
fn likely_side(rows: &[Row], options: &Options) -> usize {
    let block = first_block(rows);
    let sample = if block.len() >= 3 { block } else { rows };
    let width = usual_width(sample.iter().take(9));
    options.side().filter(|side| side.abs_diff(width) <= 1).unwrap_or(width).max(1)
}

/// Lines that are a whole puzzle each, or a line of another width right before some.
fn small_puzzles(rows: &[Row], options: &Options) -> Option<Piece> {
    let list = small::as_puzzles(rows, options).filter(|_| !starts_with_an_overlong_row(rows));
    list.or_else(|| {
        rows.get(1).filter(|next| next.len().abs_diff(rows[0].len()) > 1)?;
        let list = small::as_puzzles(&rows[1..], options)?;
        list.records.iter().any(Result::is_ok).then(|| lone_line(&rows[0], options))
    })
}

/// Whether the first block is whole grids of rows that are too short to be puzzles.
fn starts_with_an_overlong_row(rows: &[Row]) -> bool {
    let block = first_block(rows);
    let width = usual_width(block.iter().take(9));
    block.len() >= 3 && width < 14 && block.len().is_multiple_of(width.max(1))
}

/// A line that is part of no grid: a count or a date, or else a puzzle with cells missing.
fn lone_line(line: &Row, options: &Options) -> Piece {
    let is_a_puzzle = !heading::is_number_or_date(line);
    Piece::line(is_a_puzzle.then(|| read_flat(&line.tokens, line.at, options)))
}

/// The first grid, whole or damaged, and any labels of its columns below it.
fn one_grid(rows: &[Row], side: usize, options: &Options) -> Piece {
    let block = first_block(rows);
    let is_no_row = |line: &Row| line.is_labels() || line.len().abs_diff(side) > 1;
    let has_footer = block.len() == side + 1 && is_no_row(&block[side]);
    let ends_in_its_block = has_footer || heading::follows_a_grid(rows, side);
    let grid = &rows[..if ends_in_its_block { side } else { bands::height(rows, side) }];
    if let [line] = grid {
        return lone_line(line, options);
    }
    let mut record = read_grid(grid, grid[0].at, options);
    if let Ok(reading) = &mut record {
        reading.puzzle.warnings.extend(bands::warning(grid));
    }
    let needs = if grid.len() == side { bands::sign_of_end(grid) } else { Break::End };
    Piece { rows: grid.len() + usize::from(has_footer), records: vec![record], needs }
}
