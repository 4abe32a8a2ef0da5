//! Plain backtracking over bit masks: the reference strategy.
//!
//! It keeps a stack of positions. It takes the top one, and puts in its place a position for each
//! move of the smallest choice there. A position that breaks a rule is dropped.

use std::cmp::Reverse;
use std::ops::ControlFlow;

use super::{Resumable, Unsupported};
use crate::engine::board::Board;
use crate::engine::budget::{End, Meter};
use crate::engine::grid::{Digit, Digits};
use crate::engine::handler::AnyHandler;
use crate::engine::rule::PartialGrid;

/// Depth-first search that branches where the choice is smallest: on the digits of a cell, or on
/// the places of a digit in a unit.
///
/// It takes any [rules](crate::rule), and only ever tests them. That is slow, but it shares nothing
/// with the other strategies, and so can check them.
#[derive(Clone, Debug, Default)]
pub struct Backtrack {
    /// The next one is last.
    untried: Vec<TriedGrid>,
    regions: Vec<u8>,
    /// The cells that are in no unit. They are looked at as one more.
    loose_cells: Vec<usize>,
    /// The dead ends met in each unit. Ties go to the unit with most, so that the search faces a
    /// contradiction instead of meeting it again under every unrelated choice.
    failures: Vec<u64>,
}

/// The puzzle with some more digits, and the candidates that those leave.
#[derive(Clone, Debug)]
struct TriedGrid {
    board: Board,
    candidates: Vec<Digits>,
}

/// A digit to try in a cell.
type Try = (usize, Digit);

impl Backtrack {
    /// The strategy.
    pub fn new() -> Self {
        Self::default()
    }

    /// The fewest moves of which exactly one must be right, and a unit that they lie in.
    /// `None` if the grid is full.
    fn smallest_choice(&self, position: &TriedGrid) -> Option<(usize, Vec<Try>)> {
        let TriedGrid { board, candidates } = position;
        let mut best: Option<(usize, Vec<Try>)> = None;
        for (unit, cells) in board.unit_table().units.iter().chain([&self.loose_cells]).enumerate()
        {
            let blanks = cells.iter().copied().filter(|&cell| board.values()[cell] == 0);
            let mut consider = |moves: &mut dyn Iterator<Item = Try>, size: usize| {
                let rank = |unit: usize, size| (size, Reverse(self.failures[unit]));
                if best.as_ref().is_none_or(|(at, old)| rank(unit, size) < rank(*at, old.len())) {
                    best = Some((unit, moves.collect()));
                }
            };
            for cell in blanks.clone() {
                let digits = candidates[cell];
                consider(&mut digits.iter().map(|digit| (cell, digit)), digits.len());
            }
            let placed = cells.iter().filter_map(|&cell| Digit::new(board.values()[cell]));
            let is_house = cells.len() == board.digits().len() && *cells != self.loose_cells;
            for digit in (board.digits() - placed.collect()).iter().filter(|_| is_house) {
                let places = blanks.clone().filter(|&cell| candidates[cell].contains(digit));
                consider(&mut places.clone().map(|cell| (cell, digit)), places.count());
            }
            if best.as_ref().is_some_and(|(_, moves)| moves.len() <= 1) {
                break;
            }
        }
        best
    }
}

impl TriedGrid {
    fn after(mut self, (cell, digit): Try) -> Self {
        self.board.values_mut()[cell] = digit.get();
        self.candidates[cell] = digit.into();
        for &peer in self.board.unit_table().peers(cell) {
            self.candidates[peer] -= digit.into();
        }
        self
    }
}

impl Resumable for Backtrack {
    fn start(&mut self, board: &Board, _: &mut Meter<'_>) -> Result<(), Unsupported> {
        let root = TriedGrid { board: board.clone(), candidates: board.candidates_after_clues() };
        self.untried = Vec::from_iter((!root.candidates.contains(&Digits::NONE)).then_some(root));
        self.regions = if board.has_rules() { board.regions() } else { Vec::new() };
        let (table, cells) = (board.unit_table(), 0..board.values().len());
        self.loose_cells = cells.filter(|&cell| table.units_at(cell).is_empty()).collect();
        self.failures = vec![0; table.units.len() + 1];
        Ok(())
    }

    fn resume(&mut self, handler: &mut dyn AnyHandler, meter: &mut Meter<'_>) -> ControlFlow<End> {
        while let Some(position) = self.untried.pop() {
            let board = &position.board;
            let grid = PartialGrid {
                shape: board.shape(),
                values: board.values(),
                regions: &self.regions,
            };
            if !board.rules().iter().all(|rule| rule.is_kept_by(grid)) {
                continue;
            }
            let Some((unit, moves)) = self.smallest_choice(&position) else {
                handler.take(&mut || board.without_marks())?;
                continue;
            };
            let copies = std::iter::repeat_n(position, moves.len());
            self.untried.extend(copies.zip(moves.iter().rev()).map(|(copy, &it)| copy.after(it)));
            match moves.len() {
                0 => self.failures[unit] += 1,
                1 => {}
                _ => meter.guess()?,
            }
        }
        ControlFlow::Continue(())
    }

    fn pause(&mut self) -> Option<Box<dyn Resumable>> {
        Some(Box::new(std::mem::take(self)))
    }
}
