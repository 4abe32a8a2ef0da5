//! Lines of digits above a grid that are no part of it: labels, a count, a date or a caption.

use super::piece::first_block;
use crate::engine::grid::Shape;
use crate::text::read::cells::row::Row;
use crate::text::read::cells::token::Symbol;

/// Whether the first line is such a heading.
pub(super) fn is_first(rows: &[Row], side: usize) -> bool {
    match first_block(rows) {
        [first] => stands_apart(first, rows, side),
        block => is_unlike_a_row(block, side) && has_a_line_too_many(block, rows, side),
    }
}

/// Whether the first block has a whole grid, and then the heading of another.
pub(super) fn follows_a_grid(rows: &[Row], side: usize) -> bool {
    first_block(rows).len() > side + 1 && is_first(&rows[side..], side)
}

/// Whether a first row would be taken for no part of the grid, if there were one row more.
pub(super) fn may_be_one(first: &Row, others: &[Row]) -> bool {
    let may_be_a_border = first.is_all_blank() && first.tokens[0].symbol != Symbol::Char('.');
    first.is_labels() || may_be_a_border || is_caption(first, others)
}

fn is_unlike_a_row(block: &[Row], side: usize) -> bool {
    block[0].is_labels() || has_another_width(&block[0], side) || is_caption(&block[0], &block[1..])
}

/// A row may have gained or lost a cell, but then it does not look like a number.
fn has_another_width(line: &Row, side: usize) -> bool {
    line.len().abs_diff(side) > usize::from(!is_number_or_date(line))
}

/// Whether the rows would make better grids without the first line of their first block.
fn has_a_line_too_many(block: &[Row], rows: &[Row], side: usize) -> bool {
    // In a 4x4, a row that counts up is too common to take for labels on this evidence.
    if side > 4 && rows.len() == side + 1 {
        return true;
    }
    if block.len() > side {
        let is_each_grid_headed = has_another_width(&block[0], side)
            && block.get(side + 1).is_some_and(|line| has_another_width(line, side));
        return !block.len().is_multiple_of(side) || is_each_grid_headed;
    }
    let next_band = first_block(&rows[block.len()..]);
    block.len() > 2 && block.len() == next_band.len() + 1 && rows.len() > side
}

/// For a line with a gap below it. Some grids have a gap below every row.
fn stands_apart(first: &Row, rows: &[Row], side: usize) -> bool {
    let is_like_a_heading = first.is_labels() || is_number_or_date(first);
    if rows.len() == 1 {
        return is_like_a_heading;
    }
    if first.len() == side && !first.is_labels() {
        return first.len() < 8 && is_number_or_date(first) && Shape::with_side(side).is_err();
    }
    let is_further_than_the_next = rows.get(2).is_some_and(|row| row.gap < rows[1].gap);
    let is_needed_as_a_row =
        rows.len().is_multiple_of(side) && !(first.is_labels() && is_further_than_the_next);
    !is_needed_as_a_row && (rows.len() > side || is_like_a_heading)
}

/// Whether a row is spaced unlike the next, and has an `x` where those below have other blanks.
fn is_caption(first: &Row, others: &[Row]) -> bool {
    let reach = |row: &Row| row.tokens.last().map(|last| last.at.column);
    first.symbols().any(Symbol::is_x)
        && !others.iter().take(9).flat_map(Row::symbols).any(Symbol::is_x)
        && reach(first) != reach(&others[0])
}

/// Up to eight digits, `2026-03-04`, `4.3.2026` or `4.3`.
pub(super) fn is_number_or_date(row: &Row) -> bool {
    let is_digit = |symbol: Symbol| symbol.number().is_some();
    let groups = row.tokens.split(|token| !is_digit(token.symbol)).map(<[_]>::len);
    match groups.collect::<Vec<_>>()[..] {
        [digits] => digits <= 8 && (digits < 4 || row.tokens[0].symbol.number() != Some(0)),
        [4, 2, 2] | [1..=2, 1..=2, 4] | [1..=2, 1..=2] => true,
        _ => false,
    }
}
