//! Plain backtracking over bit masks: the strategy to read first.
//!
//! The search keeps a stack of positions. It takes the top one and fills in its singles. If cells are
//! still open, it picks one, and stacks two positions: one where that cell has lost a digit, and on top
//! one where it has only that digit.

use std::ops::ControlFlow;

use super::{Resumable, Unsupported};
use crate::{
    Board, Digits, End, Meter, Shape,
    engine::{grid::UnitTable, handler::AnyHandler},
};

/// Depth-first search that fills in naked and hidden singles, and guesses in a cell with few candidates.
///
/// It takes any [rules](crate::rule), and only ever tests them. That is slow, but it shares nothing
/// with the other strategies, and so can check them.
#[derive(Clone, Debug)]
pub struct Backtrack {
    /// The puzzle, on which the digits of a position are written to be tested or offered.
    grid: Board,
    /// The digit that each cell was last filled with.
    values: Vec<u8>,
    /// The candidates of each cell, which are none once it is filled, and then the digits that each unit lacks.
    position: Vec<Digits>,
    /// The positions that are yet to be tried, end to end. The next one is last.
    stack: Vec<Digits>,
    /// The open cells that are down to one candidate, or none.
    singles: Vec<usize>,
    /// The dead ends met in each cell. Guessing where there were many faces a contradiction, instead of
    /// meeting it again under every unrelated guess.
    failures: Vec<u32>,
}

/// The cell in which a contradiction showed.
struct DeadEnd(usize);

/// A position while its singles are filled in.
struct Filler<'a> {
    table: &'a UnitTable,
    values: &'a mut [u8],
    candidates: &'a mut [Digits],
    lacking: &'a mut [Digits],
    singles: &'a mut Vec<usize>,
}

impl Filler<'_> {
    fn fill_in_singles(&mut self, digit_count: usize) -> Result<(), DeadEnd> {
        self.singles.clear();
        self.singles
            .extend((0..self.values.len()).filter(|&cell| self.candidates[cell].is_single()));
        self.fill_in_naked_singles()?;
        let mut has_filled = true;
        while std::mem::take(&mut has_filled) {
            for (unit, cells) in self.table.units.iter().enumerate() {
                if cells.len() == digit_count && !self.lacking[unit].is_empty() {
                    has_filled |= self.fill_in_hidden_single(unit, cells)?;
                }
            }
        }
        Ok(())
    }

    fn fill_in_naked_singles(&mut self) -> Result<(), DeadEnd> {
        while let Some(cell) = self.singles.pop() {
            let digit = self.candidates[cell].single().ok_or(DeadEnd(cell))?;
            self.values[cell] = digit.get();
            self.candidates[cell] = Digits::NONE;
            for &unit in self.table.units_at(cell) {
                self.lacking[unit] -= digit.into();
            }
            for &peer in self.table.peers(cell) {
                let before = self.candidates[peer];
                let left = before - digit.into();
                self.candidates[peer] = left;
                // One branch that is seldom taken is quicker than two that cannot be foreseen.
                if (left.beyond_lowest() | (Digits::from(digit) - before)).is_empty() {
                    self.singles.push(peer);
                }
            }
        }
        Ok(())
    }

    /// Fills in a digit that has just one place in a house, if there is such a digit.
    fn fill_in_hidden_single(&mut self, house: usize, cells: &[usize]) -> Result<bool, DeadEnd> {
        let mut once = Digits::NONE;
        let mut twice = Digits::NONE;
        for &cell in cells {
            twice |= once & self.candidates[cell];
            once |= self.candidates[cell];
        }
        let Some(digit) = (self.lacking[house] - twice).iter().next() else { return Ok(false) };
        let Some(&cell) = cells.iter().find(|&&cell| self.candidates[cell].contains(digit)) else {
            let open = cells.iter().find(|&&cell| !self.candidates[cell].is_empty());
            return Err(DeadEnd(*open.unwrap_or(&cells[0])));
        };
        self.candidates[cell] = digit.into();
        self.singles.push(cell);
        self.fill_in_naked_singles().map(|()| true)
    }
}

impl Backtrack {
    /// The strategy. It reuses its memory from one search to the next.
    pub fn new() -> Self {
        Self {
            grid: Board::empty(Shape::CLASSIC),
            values: Vec::new(),
            position: Vec::new(),
            stack: Vec::new(),
            singles: Vec::new(),
            failures: Vec::new(),
        }
    }

    fn fill_in_singles(&mut self) -> Result<(), DeadEnd> {
        let (candidates, lacking) = self.position.split_at_mut(self.values.len());
        let table = self.grid.unit_table();
        Filler { table, values: &mut self.values, candidates, lacking, singles: &mut self.singles }
            .fill_in_singles(self.grid.shape().digit_count())
    }

    /// The puzzle with the digits of the position.
    fn grid(&mut self) -> &Board {
        let cells = self.values.iter().zip(&self.position);
        for (value, (&last, candidates)) in self.grid.values_mut().iter_mut().zip(cells) {
            *value = if candidates.is_empty() { last } else { 0 };
        }
        &self.grid
    }

    /// The open cell with the fewest candidates for its failures. `None` if the grid is full.
    fn cell_to_guess(&self) -> Option<usize> {
        let score = |cell: &usize| {
            let weight = 1024 * (u64::from(self.failures[*cell]) + 4);
            weight / self.position[*cell].len().pow(2) as u64
        };
        let open = (0..self.values.len()).filter(|&cell| !self.position[cell].is_empty());
        open.rev().max_by_key(score)
    }

    fn guess(&mut self, cell: usize) {
        let digits = self.position[cell];
        for half in [digits.beyond_lowest(), digits - digits.beyond_lowest()] {
            self.position[cell] = half;
            self.stack.extend_from_slice(&self.position);
        }
    }
}

impl Default for Backtrack {
    fn default() -> Self {
        Self::new()
    }
}

impl Resumable for Backtrack {
    fn start(&mut self, board: &Board, _: &mut Meter<'_>) -> Result<(), Unsupported> {
        self.grid = board.clone();
        self.values = board.values().to_vec();
        self.failures = vec![0; self.values.len()];
        self.position = board.candidates_after_clues();
        let is_sound = !self.position.contains(&Digits::NONE);
        for (candidates, &clue) in self.position.iter_mut().zip(&self.values) {
            *candidates -= Digits::of_value(clue);
        }
        let without_clue = |digits, &cell: &usize| digits - Digits::of_value(self.values[cell]);
        let lacking = |cells: &Vec<usize>| cells.iter().fold(board.digits(), without_clue);
        self.position.extend(board.unit_table().units.iter().map(lacking));
        self.stack.clear();
        if is_sound {
            self.stack.extend_from_slice(&self.position);
        }
        Ok(())
    }

    fn resume(&mut self, handler: &mut dyn AnyHandler, meter: &mut Meter<'_>) -> ControlFlow<End> {
        while !self.stack.is_empty() {
            let top = self.stack.len() - self.position.len();
            self.position.copy_from_slice(&self.stack[top..]);
            self.stack.truncate(top);
            if let Err(DeadEnd(cell)) = self.fill_in_singles() {
                self.failures[cell] = self.failures[cell].saturating_add(1);
            } else if self.grid.has_rules() && self.grid().broken_rule().is_some() {
                continue;
            } else if let Some(cell) = self.cell_to_guess() {
                self.guess(cell);
                meter.guess()?;
            } else {
                handler.take(&mut || self.grid().without_marks())?;
            }
        }
        ControlFlow::Continue(())
    }

    fn pause(&mut self) -> Option<Box<dyn Resumable>> {
        Some(Box::new(std::mem::take(self)))
    }
}
