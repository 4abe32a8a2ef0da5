//! Which cells stand between a search and its [tails](super::tail).

use super::constraint::Constraint;
use crate::engine::board::Board;

/// What a model needs to know for its tails.
#[derive(Clone, Debug)]
pub(super) struct TailPlan {
    /// The cells that must be settled first, as they have other rules or are in no row.
    pub(super) ruled: Vec<usize>,
}

impl TailPlan {
    /// `None` unless each row has every digit. `is_paired` tells the cells that are in any pair.
    pub(super) fn new<'a>(
        board: &Board,
        area: usize,
        constraints: impl Iterator<Item = &'a Constraint>,
        is_paired: impl Fn(usize) -> bool,
    ) -> Option<Self> {
        let grid = board.shape();
        (grid.is_rectangle() && !grid.is_free() && grid.columns() == grid.digit_count())
            .then_some(())?;
        let mut is_ruled = Vec::from_iter(
            (0..area).map(|cell| cell >= grid.grid_cells().len() || is_paired(cell)),
        );
        for constraint in constraints.filter(|own| !own.is_kept_by_peers()) {
            for &cell in &constraint.cells {
                is_ruled[usize::from(cell)] = true;
            }
        }
        Some(Self { ruled: (0..area).filter(|&cell| is_ruled[cell]).collect() })
    }
}
