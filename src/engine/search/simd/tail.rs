//! The cure for a lane that thrashes.
//!
//! Sweeps see singles and locked candidates. They miss a unit in which some digits have fewer
//! cells than they need between them, and a search can guess for seconds elsewhere before it
//! comes to that unit. The test for it is too slow for every guess, so it starts only once a
//! lane has run out of patience, and is then made now and again. It only prunes, so when it is made
//! has no bearing on the order of the solutions.

use super::layout::Packed;
use crate::{Shape, support::Bits};

/// Guesses without a solution after which a lane is taken to be thrashing.
pub(super) const PATIENCE: u32 = 400;

/// Guesses between two tests. After a test that succeeds, the next guess is tested too.
pub(super) const INTERVAL: u32 = 128;

/// Whether some unit cannot give each of its cells a digit of its own.
#[cold]
pub(super) fn is_hopeless(grid: &Packed) -> bool {
    Shape::CLASSIC.unit_table().units.iter().any(|unit| {
        let cells: [u32; 9] = std::array::from_fn(|i| grid.candidates(unit[i]));
        let mut matching = Matching { cells, owner: [0; 9], taken: 0, visited: 0 };
        !(0..9).all(|cell| {
            matching.visited = 0;
            matching.assign(cell)
        })
    })
}

/// Digits matched to the cells of a unit, by augmenting paths.
struct Matching {
    cells: [u32; 9],
    /// The cell that holds each taken digit.
    owner: [usize; 9],
    taken: u32,
    visited: u32,
}

impl Matching {
    /// Finds `cell` a digit, moving other cells to other digits if need be.
    fn assign(&mut self, cell: usize) -> bool {
        let untried = self.cells[cell] & !self.visited;
        self.visited |= untried;
        let digit = (untried & !self.taken)
            .ones()
            .next()
            .or_else(|| untried.ones().find(|&digit| self.assign(self.owner[digit])));
        let Some(digit) = digit else { return false };
        self.owner[digit] = cell;
        self.taken |= 1 << digit;
        true
    }
}
