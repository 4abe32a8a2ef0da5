//! Random full grids.

use super::workshop::{SMALL_EFFORT, Workshop};
use crate::{Board, Digit, Digits, First, Shape, engine::board::Rearrangement, support::Rng};

impl Workshop<'_> {
    /// A full classic grid for each generator, or `None` if the budget runs out. It has random boxes along
    /// its diagonal, and is then solved and shuffled.
    pub(super) fn classic_grids(&mut self, shape: &Shape, rngs: &mut [Rng]) -> Option<Vec<Board>> {
        let starts = Vec::from_iter(rngs.iter_mut().map(|rng| diagonal_boxes(shape, rng)));
        let mut grids = Vec::new();
        for ((first, _), rng) in self.search(&starts, First::new(), u64::MAX).zip(rngs) {
            let mut grid = first.into_solution();
            // In a small grid, two random boxes can already conflict.
            while grid.is_none() && !self.meter.is_spent() {
                grid = self.solve(&diagonal_boxes(shape, rng), u64::MAX);
            }
            // This hides the search's liking for small digits and early cells.
            grids.push(Rearrangement::upright(shape, rng).apply(&grid?)?);
        }
        Some(grids)
    }

    /// A random solution of the frame, which carries its rules. `known` is one solution.
    ///
    /// Random digits are added while a solution remains, and fewer at once after each failure. Many failures
    /// show that few solutions are left, so that the search has no room for its liking for small digits.
    pub(super) fn ruled_grid(&mut self, frame: &Board, mut known: Board, rng: &mut Rng) -> Board {
        let side = frame.digits().len();
        let mut start = frame.clone();
        let mut stride = side;
        let mut failures = 0;
        // A draft may have so few solutions that most digits lead to none, or to the known one.
        let mut patience = 8 * side;
        while failures < patience
            && start.clue_count() < frame.clue_count() + 2 * side
            && start.blanks() > 0
        {
            let mut trial = start.clone();
            let is_placed = (0..stride).all(|_| add_random_digit(&mut trial, rng).is_some());
            if let Some(solution) = is_placed.then(|| self.solve(&trial, SMALL_EFFORT)).flatten() {
                patience = if solution == known { patience } else { side };
                start = trial;
                known = solution;
            } else {
                stride = (stride - 1).max(1);
                failures += 1;
            }
        }
        frame.filled_from(&known)
    }
}

/// Fills a blank cell with a digit that none of its peers has. `None` if the cell has no such digit.
fn add_random_digit(board: &mut Board, rng: &mut Rng) -> Option<()> {
    let values = board.values();
    let mut blanks = (0..values.len()).filter(|&cell| values[cell] == 0);
    let cell = blanks.nth(rng.below(board.blanks().max(1)))?;
    let seen: Digits = board
        .unit_table()
        .peers(cell)
        .iter()
        .filter_map(|&peer| Digit::new(values[peer]))
        .collect();
    let left = board.candidates_at(cell) - seen;
    board.values_mut()[cell] = left.iter().nth(rng.below(left.len().max(1)))?.get();
    Some(())
}

/// The boxes along the diagonal share no unit, so each can be filled at random.
fn diagonal_boxes(shape: &Shape, rng: &mut Rng) -> Board {
    let mut board = Board::empty(shape);
    let side = shape.side();
    let mut digits: Vec<_> = (1..=side as u8).collect();
    for step in 0..shape.box_rows().min(shape.box_columns()) {
        rng.shuffle(&mut digits);
        let cells = &shape.unit_table().units[2 * side + step * (shape.box_rows() + 1)];
        for (&cell, &digit) in cells.iter().zip(&digits) {
            board.values_mut()[cell] = digit;
        }
    }
    board
}
