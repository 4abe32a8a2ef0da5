//! Where a player's grid has gone wrong.

use crate::{Board, Cell, Digit};

/// A cell that can no longer get its digit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mistake {
    /// The cell.
    pub cell: Cell,
    /// The wrong digit that it has; `None` if it is blank, and its pencil marks lack the right one.
    pub entry: Option<Digit>,
}

/// Every mistake in a player's grid, in reading order.
///
/// ```
/// use sudoku_search::{Board, Cell, Solver, explain};
///
/// let solution = Solver::new().unique(&"1.3./.4.2/.14./4.2.".parse()?)?;
/// let grid: Board = "1.3./.4.2/.14./4.23".parse()?;
/// assert_eq!(explain::mistakes(&grid, &solution)[0].cell, Cell::new(3, 3));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn mistakes(grid: &Board, solution: &Board) -> Vec<Mistake> {
    let mistake = |(cell, right): (Cell, Digit)| {
        let entry = grid.get(cell);
        let is_right = entry.map_or(grid.candidates(cell).contains(right), |own| own == right);
        (!is_right && grid.index(cell).is_some()).then_some(Mistake { cell, entry })
    };
    solution.clues().filter_map(mistake).collect()
}
