//! A grid whose bands have gaps between them, as a drawn one has.

use super::piece::Break;
use crate::text::read::cells::row::Row;
use crate::text::read::record::Warning;

/// How many of the rows belong to the first grid.
pub(super) fn height(rows: &[Row], side: usize) -> usize {
    let count = rows_in_whole_blocks(rows, side);
    let Some(border) = widest_gap(&rows[..count]) else { return count };
    // A grid that is cut short would reach its height with the first rows of the next.
    let is_short_of_a_few =
        2 * border > side && count < rows.len() && !rows.len().is_multiple_of(side);
    if is_short_of_a_few || starts_with_a_whole_grid(&rows[border..], side) {
        border
    } else {
        count
    }
}

/// The rows of as many blocks as fit in one grid.
fn rows_in_whole_blocks(rows: &[Row], side: usize) -> usize {
    let mut count = 0;
    for block in rows.chunk_by(|_, next| next.gap == 0) {
        let is_other_grid = block.len() > 1 && block.iter().all(|row| row.len().abs_diff(side) > 1);
        // A last band with a row too many still belongs to its grid.
        let may_be_the_last_band = count + 2 <= side && block.len() < side;
        let overruns = count + block.len() > side + usize::from(may_be_the_last_band);
        if count > 0 && (count >= side || overruns || is_other_grid) {
            break;
        }
        count += block.len();
    }
    count
}

fn starts_with_a_whole_grid(rows: &[Row], side: usize) -> bool {
    let is_as_far =
        |next: &Row| next.gap > rows[1..side].iter().map(|row| row.gap).max().unwrap_or(0);
    rows.get(..side).is_some_and(has_even_gaps)
        && is_as_far(&rows[0])
        && rows.get(side).is_none_or(is_as_far)
}

/// The gaps inside a grid read the same from the top and from the bottom.
fn has_even_gaps(grid: &[Row]) -> bool {
    let gaps = grid.iter().skip(1).map(|row| row.gap);
    gaps.clone().eq(gaps.rev())
}

/// The row below a gap that is wider than every other, and is not in the middle.
fn widest_gap(grid: &[Row]) -> Option<usize> {
    let widest = (1..grid.len()).max_by_key(|&index| grid[index].gap)?;
    let as_wide = grid[1..].iter().filter(|row| row.gap == grid[widest].gap).count();
    (as_wide == 1 && !has_even_gaps(grid)).then_some(widest)
}

/// The row below a gap that is more than a stray line wider than those between the other bands.
fn suspect_row(grid: &[Row]) -> Option<&Row> {
    let row = &grid[widest_gap(grid)?];
    let others = grid[1..].iter().map(|other| other.gap).filter(|&gap| gap < row.gap).max()?;
    (row.gap >= others + 2).then_some(row)
}

/// What it takes to be sure that a grid of the right height has ended.
pub(super) fn sign_of_end(grid: &[Row]) -> Break {
    match has_even_gaps(grid) {
        true => Break::Gap,
        false if widest_gap(grid).is_some() => Break::Silence,
        false => Break::Pause,
    }
}

/// Two grids that are both cut short can add up to one.
pub(super) fn warning(grid: &[Row]) -> Option<Warning> {
    let reason =
        "the rows from here on stand apart from those above, and are read as the same grid";
    suspect_row(grid).map(|row| Warning::new(reason, row.at))
}

#[cfg(test)]
mod tests {
    use crate::text::read::tester::*;

    /// The first so many rows of a drawn grid.
    fn drawn(height: usize) -> String {
        let border = "+-------+-------+-------+\n";
        let row = |row: &str| {
            format!("| {} |", [0, 3, 6].map(|at| joined(&row[at..at + 3], " ")).join(" | "))
        };
        let text = rows(LARGE, row);
        let lines: Vec<_> = text.split_inclusive('\n').take(height).collect();
        lines.chunks(3).fold(border.to_owned(), |text, band| text + &band.concat() + border)
    }

    #[test]
    fn a_grid_that_is_cut_short_takes_no_rows_of_the_next() {
        for (height, between) in
            (2..9).flat_map(|height| ["", "\n", "Next\n"].map(|text| (height, text)))
        {
            let text = [drawn(9), drawn(height), drawn(9), drawn(9)].join(between);
            reads(&text, &[LARGE, &format!("found {height} rows"), LARGE, LARGE]);
        }
    }
}
