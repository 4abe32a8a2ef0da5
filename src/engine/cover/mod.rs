//! Knuth's Algorithm X, for any exact-cover problem. It knows nothing of Sudoku.
//!
//! A problem has *items*, and *options* that each cover some of them. A solution is a set of
//! options that covers every primary item exactly once and every secondary item at most once.
//! Several options may share a secondary item if they all give it the same *colour*.
//!
//! ```
//! use sudoku_search::cover::{Problem, Solver};
//! use sudoku_search::{Budget, Collect};
//!
//! let mut problem = Problem::new(3, 0)?;
//! for option in [&[0, 1][..], &[1, 2], &[2]] {
//!     problem.add_option(option)?;
//! }
//! let mut all = Collect::new();
//! Solver::new().search(&problem, &mut all, &Budget::unlimited());
//! assert_eq!(all.solutions(), [[0, 2]]);
//! # Ok::<(), sudoku_search::cover::ProblemError>(())
//! ```

mod bits;
mod cells;
mod part;
mod solver;
mod sparse;

use std::{
    num::NonZeroU32,
    ops::{ControlFlow, Range},
};

use itertools::Itertools;

use super::budget::End;

pub(crate) use part::Part;
pub use solver::Solver;
pub(crate) use sparse::{Matrix, SparseSearch};

/// Takes the options of a solution, and breaks to stop the search.
type OnSolution<'a> = &'a mut dyn FnMut(&[u32]) -> ControlFlow<End>;

/// Items and the options that cover them. Both are numbered from 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    primary: usize,
    items: usize,
    /// The items of every option, end to end. A position in here is a *node*.
    nodes: Vec<u32>,
    /// Where each option starts in `nodes`, and where the last one ends.
    bounds: Vec<u32>,
    /// That of each node, as far as the last that has one.
    colours: Vec<Option<NonZeroU32>>,
}

/// An option or a problem that cannot be stated.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ProblemError {
    /// The option names an item that the problem does not have.
    #[error("there is no item {0}")]
    UnknownItem(usize),
    /// The option names an item twice.
    #[error("item {0} is in the option twice")]
    RepeatedItem(usize),
    /// The option gives a colour to a primary item.
    #[error("item {0} is primary, and can have no colour")]
    ColouredPrimary(usize),
    /// There are more than 2²⁶ items or options, or the options name more than that in all.
    #[error("the problem has more than {} items, options or entries", Problem::MAX_SIZE)]
    TooLarge,
}

impl Problem {
    const MAX_SIZE: usize = 1 << 26;

    /// A problem with no options yet. The secondary items are numbered after the primary ones.
    pub fn new(primary: usize, secondary: usize) -> Result<Self, ProblemError> {
        match primary.saturating_add(secondary) {
            items @ ..=Self::MAX_SIZE => Ok(Self { items, ..Self::with_primary(primary) }),
            _ => Err(ProblemError::TooLarge),
        }
    }

    pub(crate) fn with_primary(primary: usize) -> Self {
        Self { primary, items: primary, nodes: Vec::new(), bounds: vec![0], colours: Vec::new() }
    }

    /// Adds an option and returns its number.
    ///
    /// An option without a primary item is never needed, and appears in no solution.
    pub fn add_option(&mut self, items: &[usize]) -> Result<usize, ProblemError> {
        self.check(items)?;
        self.push_option(items);
        Ok(self.option_count() - 1)
    }

    /// Adds an option that gives some of its secondary items a colour, and returns its number.
    pub fn add_coloured_option(
        &mut self,
        entries: &[(usize, Option<NonZeroU32>)],
    ) -> Result<usize, ProblemError> {
        self.check(&entries.iter().map(|&(item, _)| item).collect::<Vec<_>>())?;
        if let Some(&(item, _)) =
            entries.iter().find(|(item, colour)| *item < self.primary && colour.is_some())
        {
            return Err(ProblemError::ColouredPrimary(item));
        }
        self.push_coloured(entries.iter().copied());
        Ok(self.option_count() - 1)
    }

    fn check(&self, items: &[usize]) -> Result<(), ProblemError> {
        if let Some(&item) = items.iter().find(|&&item| item >= self.items) {
            return Err(ProblemError::UnknownItem(item));
        }
        if let Some((item, _)) =
            items.iter().copied().sorted_unstable().tuple_windows().find(|(a, b)| a == b)
        {
            return Err(ProblemError::RepeatedItem(item));
        }
        if (self.nodes.len() + items.len()).max(self.bounds.len()) > Self::MAX_SIZE {
            return Err(ProblemError::TooLarge);
        }
        Ok(())
    }

    /// Adds an option that is known to be valid.
    #[inline]
    pub(crate) fn push_option(&mut self, items: &[usize]) {
        self.nodes.extend(items.iter().map(|&item| item as u32));
        self.bounds.push(self.nodes.len() as u32);
    }

    /// Adds an option that may have colours.
    pub(crate) fn push_coloured(
        &mut self,
        entries: impl Iterator<Item = (usize, Option<NonZeroU32>)>,
    ) {
        for (item, colour) in entries {
            if colour.is_some() {
                self.colours.resize(self.nodes.len(), None);
                self.colours.push(colour);
            }
            self.nodes.push(item as u32);
        }
        self.bounds.push(self.nodes.len() as u32);
    }

    #[inline]
    fn colour(&self, node: usize) -> Option<NonZeroU32> {
        *self.colours.get(node)?
    }

    /// Gives back the room that growing left over.
    pub(crate) fn shrink_to_fit(&mut self) {
        self.bounds.shrink_to_fit();
        self.nodes.shrink_to_fit();
        self.colours.shrink_to_fit();
    }

    #[inline]
    fn nodes_of(&self, option: u32) -> Range<usize> {
        self.bounds[option as usize] as usize..self.bounds[option as usize + 1] as usize
    }

    /// How many items all the options name between them.
    pub(crate) fn entry_count(&self) -> usize {
        self.nodes.len()
    }

    fn option_count(&self) -> usize {
        self.bounds.len() - 1
    }

    pub(crate) fn item_count(&self) -> usize {
        self.items
    }

    pub(crate) fn entries_of(
        &self,
        option: usize,
    ) -> Option<impl Iterator<Item = (usize, Option<NonZeroU32>)>> {
        let nodes = (option < self.option_count()).then(|| self.nodes_of(option as u32))?;
        Some(nodes.map(|node| (self.nodes[node] as usize, self.colour(node))))
    }
}
