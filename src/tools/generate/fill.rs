//! A random full grid is made by filling the diagonal boxes at random, solving the rest and
//! shuffling.

use crate::engine::board::{Board, Rearrangement};
use crate::engine::budget::Meter;
use crate::engine::grid::Shape;
use crate::engine::handler::First;
use crate::engine::search::{Auto, Search};
use crate::support::random::Rng;

/// A full grid for each generator; none at all if the budget runs out.
pub(super) fn random_solutions(
    shape: &Shape,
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
        // This hides the search's liking for small digits and early cells.
        Rearrangement::upright(shape, rng).apply(first.solution()?)
    };
    firsts.into_iter().zip(rngs).map(complete).collect::<Option<_>>().unwrap_or_default()
}

/// The boxes along the diagonal share no unit, so each can be filled at random.
fn diagonal_boxes(shape: &Shape, rng: &mut Rng) -> Board {
    let (mut board, side) = (Board::empty(shape), shape.side());
    let mut digits: Vec<_> = (1..=side as u8).collect();
    for step in 0..shape.box_rows().min(shape.box_columns()) {
        rng.shuffle(&mut digits);
        let cells = &shape.unit_table().units[2 * side + step * (shape.box_rows() + 1)];
        cells.iter().zip(&digits).for_each(|(&cell, &digit)| board.values_mut()[cell] = digit);
    }
    board
}
