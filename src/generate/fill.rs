//! Random full grids.

use crate::board::{Board, Shape};
use crate::budget::Meter;
use crate::handler::First;
use crate::random::Rng;
use crate::search::{Auto, Search};

/// A full grid for each generator; none at all if the budget runs out.
pub(super) fn random_solutions(
    shape: Shape,
    rngs: &mut [Rng],
    search: &mut Auto,
    meter: &Meter<'_>,
) -> Vec<Board> {
    let starts: Vec<_> = rngs.iter_mut().map(|rng| diagonal_boxes(shape, rng)).collect();
    let mut firsts = vec![First::new(); starts.len()];
    search.search_batch(&starts, &mut firsts, &meter.remaining());
    let complete = |(mut first, rng): (First, &mut Rng)| {
        // In a small grid, two random boxes can already conflict.
        while first.solution().is_none() && !meter.is_spent() {
            search
                .search_within(&diagonal_boxes(shape, rng), &mut first, &meter.remaining())
                .ok()?;
        }
        Some(shuffled(first.solution()?, rng))
    };
    firsts.into_iter().zip(rngs).map(complete).collect::<Option<_>>().unwrap_or_default()
}

/// The boxes along the diagonal share no unit, so each can be filled at random.
fn diagonal_boxes(shape: Shape, rng: &mut Rng) -> Board {
    let (mut board, side) = (Board::empty(shape), shape.side());
    let mut digits: Vec<_> = (1..=side as u8).collect();
    for step in 0..shape.box_rows().min(shape.box_columns()) {
        rng.shuffle(&mut digits);
        let cells = &shape.geometry().units[2 * side + step * (shape.box_rows() + 1)];
        cells.iter().zip(&digits).for_each(|(&cell, &digit)| board.values_mut()[cell] = digit);
    }
    board
}

/// Hides the search's liking for small digits and early cells.
fn shuffled(grid: &Board, rng: &mut Rng) -> Board {
    let (shape, side) = (grid.shape(), grid.shape().side());
    let mut lines = |group: usize| {
        let mut lines: Vec<_> = (0..side).collect();
        let mut groups: Vec<_> = lines.chunks_mut(group).collect();
        rng.shuffle(&mut groups);
        groups.iter_mut().for_each(|group| rng.shuffle(group));
        groups.iter().flat_map(|group| group.iter().copied()).collect::<Vec<_>>()
    };
    let (rows, columns, digits) =
        (lines(shape.box_rows()), lines(shape.box_columns()), lines(side));
    let sources = rows.iter().flat_map(|row| columns.iter().map(move |column| row * side + column));
    let mut result = Board::empty(shape);
    for (value, source) in result.values_mut().iter_mut().zip(sources) {
        *value = digits[usize::from(grid.values()[source]) - 1] as u8 + 1;
    }
    result
}
