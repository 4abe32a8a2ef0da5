//! Sets of puzzles, in which equivalents are one.

use std::collections::HashSet;

use super::{CanonError, canonical};
use crate::engine::board::Board;

/// A table needs half as much again while it grows, so there are many small ones.
const TABLES: usize = 64;

/// A whole canonical form in 36 bytes. Equivalent puzzles have the same one, and no others do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Form([u32; 9]);

impl Form {
    /// That of a puzzle.
    pub fn of(puzzle: &Board) -> Result<Self, CanonError> {
        // Each row is a decimal number. A grid under 9x9 has a spare one, for its shape.
        let (least, mut rows) =
            (canonical(puzzle)?, [u32::MAX - puzzle.shape().box_rows() as u32; 9]);
        for (number, row) in rows.iter_mut().zip(least.values().chunks(puzzle.shape().side())) {
            *number = row.iter().fold(0, |number, &value| 10 * number + u32::from(value));
        }
        Ok(Self(rows))
    }

    fn table(&self) -> usize {
        let mixed =
            self.0.iter().fold(0, |mixed: u32, &row| (mixed ^ row).wrapping_mul(0x9e37_79b1));
        (mixed >> (u32::BITS - TABLES.ilog2())) as usize
    }
}

/// A set of [`Form`]s, at 42 to 85 bytes each.
#[derive(Clone, Debug)]
pub struct Forms(Vec<HashSet<Form>>);

impl Forms {
    /// An empty set.
    pub fn new() -> Self {
        Self(vec![HashSet::new(); TABLES])
    }

    /// Adds a form, and says whether it was new.
    pub fn insert(&mut self, form: Form) -> bool {
        self.0[form.table()].insert(form)
    }

    /// Whether it has the form.
    pub fn contains(&self, form: &Form) -> bool {
        self.0[form.table()].contains(form)
    }
}

impl Default for Forms {
    fn default() -> Self {
        Self::new()
    }
}
