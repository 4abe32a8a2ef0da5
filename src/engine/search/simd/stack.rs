//! The branches that a lane has yet to try.

use super::layout::Packed;

/// It keeps the grids that it has popped, as clearing a new one for each guess costs 3% of a search.
#[derive(Clone, Debug, Default)]
pub(super) struct Stack {
    grids: Vec<Packed>,
    depth: usize,
}

impl Stack {
    /// The oldest first.
    #[inline(always)]
    pub(super) fn grids(&self) -> &[Packed] {
        &self.grids[..self.depth]
    }

    /// A new top, whose words are for the caller to write.
    #[inline(always)]
    pub(super) fn push(&mut self) -> &mut Packed {
        if self.depth == self.grids.len() {
            self.grids.push(Packed::ZERO);
        }
        self.depth += 1;
        &mut self.grids[self.depth - 1]
    }

    #[inline(always)]
    pub(super) fn top(&mut self) -> Option<&mut Packed> {
        self.grids.get_mut(self.depth.wrapping_sub(1))
    }

    #[inline(always)]
    pub(super) fn pop(&mut self) -> Option<&Packed> {
        self.depth = self.depth.checked_sub(1)?;
        self.grids.get(self.depth)
    }

    #[inline(always)]
    pub(super) fn take_oldest(&mut self) -> Option<Packed> {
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
