//! The branches that a lane has yet to try.

use super::layout::Grid;

/// It keeps the grids that it has popped, as clearing a new one for each guess costs 3% of a search.
#[derive(Clone, Debug, Default)]
pub(super) struct Stack {
    grids: Vec<Grid>,
    depth: usize,
}

impl Stack {
    /// The oldest first.
    #[inline(always)]
    pub(super) fn grids(&self) -> &[Grid] {
        &self.grids[..self.depth]
    }

    /// A new top, whose words are for the caller to write.
    #[inline(always)]
    pub(super) fn push(&mut self) -> &mut Grid {
        if self.depth == self.grids.len() {
            self.grids.push(Grid::ZERO);
        }
        self.depth += 1;
        &mut self.grids[self.depth - 1]
    }

    #[inline(always)]
    pub(super) fn top(&mut self) -> Option<&mut Grid> {
        self.grids.get_mut(self.depth.wrapping_sub(1))
    }

    #[inline(always)]
    pub(super) fn pop(&mut self) -> Option<&Grid> {
        self.depth = self.depth.checked_sub(1)?;
        self.grids.get(self.depth)
    }

    #[inline(always)]
    pub(super) fn take_oldest(&mut self) -> Option<Grid> {
        let oldest = *self.grids().first()?;
        self.grids.copy_within(1..self.depth, 0);
        self.depth -= 1;
        Some(oldest)
    }

    #[inline(always)]
    pub(super) fn clear(&mut self) {
        self.depth = 0;
    }
}
