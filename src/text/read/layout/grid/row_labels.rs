//! A grid whose rows start, and perhaps end, with `1` to `9` or `A` to `I`.

use super::piece::{Break, Piece};
use crate::engine::grid::Shape;
use crate::text::read::cells::row::{Row, read_grid, usual_width};
use crate::text::read::cells::token::{Symbol, count_up};
use crate::text::read::options::Options;

/// The first grid, if it is such a one.
pub(super) fn grid(rows: &[Row], options: &Options) -> Option<Piece> {
    let width = usual_width(rows.iter().take(6));
    let has_column_labels =
        rows[0].is_labels() && (rows[0].len() < width || label(&rows[0]) == Symbol::Empty);
    let rows = &rows[usize::from(has_column_labels)..];
    let ends_in_its_label =
        |row: &Row| row.tokens.last().is_some_and(|last| last.symbol == label(row));
    let labels_after = usize::from(rows.get(..4)?.iter().all(ends_in_its_label));
    let side = width
        .checked_sub(1 + labels_after)
        .filter(|&side| side >= 4 && Shape::with_side(side).is_ok())?;
    let grid = rows.get(..side).filter(|grid| count_up(grid.iter().map(label)))?;

    // A 9x9 whose first column counts up is no labelled 8x8.
    let is_a_larger_grid =
        rows.len() == width && Shape::with_side(width).is_ok() && !rows[side].is_labels();
    let starts_another =
        |next: &Row| next.gap > 0 || next.is_labels() || label(next) == label(&grid[0]);
    if is_a_larger_grid || !rows.get(side).is_none_or(starts_another) {
        return None;
    }
    let unlabelled =
        |row: &Row| Row::new(row.tokens[1..(row.len() - labels_after).max(1)].to_vec(), row.at);
    let grid: Vec<_> = grid.iter().map(unlabelled).collect();
    let records = vec![read_grid(&grid, grid[0].at, options)];
    Some(Piece { rows: side + usize::from(has_column_labels), records, needs: Break::Gap })
}

fn label(row: &Row) -> Symbol {
    row.tokens.first().map_or(Symbol::Empty, |token| token.symbol)
}
