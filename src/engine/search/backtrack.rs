//! Plain backtracking over bit masks: the reference strategy.

use std::ops::ControlFlow;

use super::{Search, Unsupported};
use crate::engine::board::rule::{Grid, Rule};
use crate::engine::board::{Board, Digit, Digits, Geometry};
use crate::engine::budget::{Budget, End, Meter, Report};
use crate::engine::handler::Handler;

/// Depth-first search that branches where the choice is smallest: on the digits of a cell, or on
/// the places of a digit in a unit.
///
/// It takes any [rules](crate::rule), and only ever tests them. That is slow, but it shares nothing
/// with the other strategies, and so can check them.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Backtrack;

impl Backtrack {
    /// The strategy. It keeps nothing between searches.
    pub fn new() -> Self {
        Self
    }
}

impl Search for Backtrack {
    fn search_within<H: Handler>(
        &mut self,
        board: &Board,
        handler: &mut H,
        budget: &Budget,
    ) -> Result<Report, Unsupported> {
        let geometry = board.geometry();
        let mut walk = Walk {
            geometry,
            rules: board.rules(),
            regions: if board.has_rules() { board.regions() } else { Vec::new() },
            grid: board.without_marks(),
            failures: vec![0; geometry.units.len()],
            handler,
            meter: budget.start(),
        };
        let candidates = board.candidates_after_clues();
        let flow = match candidates.contains(&Digits::NONE) {
            true => ControlFlow::Continue(()),
            false => walk.explore(&candidates),
        };
        Ok(walk.meter.report(flow))
    }
}

/// A digit to try in a cell.
type Move = (usize, Digit);

struct Walk<'a, H> {
    geometry: &'a Geometry,
    rules: &'a [Rule],
    regions: Vec<u8>,
    grid: Board,
    /// Dead ends met in each unit. Ties go to the worst, so that the search faces a
    /// contradiction instead of meeting it again under every unrelated choice.
    failures: Vec<u64>,
    handler: &'a mut H,
    meter: Meter<'a>,
}

impl<H: Handler> Walk<'_, H> {
    fn explore(&mut self, candidates: &[Digits]) -> ControlFlow<End> {
        let grid =
            Grid { shape: self.grid.shape(), values: self.grid.values(), regions: &self.regions };
        if !self.rules.iter().all(|rule| rule.is_kept_by(grid)) {
            return ControlFlow::Continue(());
        }
        let Some((unit, moves)) = self.smallest_choice(candidates) else {
            return self.handler.offer(|| self.grid.clone()).map_break(|()| End::Stopped);
        };
        match moves.len() {
            0 => self.failures[unit] += 1,
            1 => {}
            _ => self.meter.guess()?,
        }
        for (cell, digit) in moves {
            let mut next = candidates.to_vec();
            next[cell] = digit.into();
            self.geometry.peers(cell).iter().for_each(|&peer| next[peer] -= digit.into());
            self.grid.values_mut()[cell] = digit.get();
            self.explore(&next)?;
            self.grid.values_mut()[cell] = 0;
        }
        ControlFlow::Continue(())
    }

    /// The fewest moves of which exactly one must be right, and a unit that they lie in.
    /// `None` if the grid is full.
    fn smallest_choice(&self, candidates: &[Digits]) -> Option<(usize, Vec<Move>)> {
        let mut best: Option<(usize, Vec<Move>)> = None;
        for (unit, cells) in self.geometry.units.iter().enumerate() {
            let blanks = cells.iter().copied().filter(|&cell| self.grid.values()[cell] == 0);
            let mut consider = |moves: &mut dyn Iterator<Item = Move>, size: usize| {
                let rank = |unit: usize, size| (size, std::cmp::Reverse(self.failures[unit]));
                if best.as_ref().is_none_or(|(at, old)| rank(unit, size) < rank(*at, old.len())) {
                    best = Some((unit, moves.collect()));
                }
            };
            for cell in blanks.clone() {
                let digits = candidates[cell];
                consider(&mut digits.iter().map(|digit| (cell, digit)), digits.len());
            }
            let placed = cells.iter().filter_map(|&cell| Digit::new(self.grid.values()[cell]));
            for digit in (self.grid.shape().digits() - placed.collect()).iter() {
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
