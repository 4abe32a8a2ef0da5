//! Sudoku as an exact-cover problem.

use std::ops::ControlFlow;

use super::settled::Settled;
use super::{Resumable, Unsupported};
use crate::engine::board::Board;
use crate::engine::budget::{End, Meter};
use crate::engine::cover::{Problem, Solver};
use crate::engine::grid::Digit;
use crate::engine::handler::AnyHandler;
use crate::engine::rule::{Statement, near};

/// Knuth's Algorithm X, by way of the general engine in [`cover`](crate::cover).
///
/// A 9x9 has 324 items (each cell, and each digit in each unit) and 729 options (a digit in a
/// cell). Those that the clues settle, directly or by singles, are left out.
///
/// Of the [rules](crate::rule), it takes those that only keep digits from repeating.
#[derive(Clone, Debug, Default)]
pub struct ExactCover {
    solver: Solver,
    /// This is `None` if the singles have already shown that there is no solution.
    reduced: Option<Reduced>,
}

/// A puzzle as an exact-cover problem.
#[derive(Clone, Debug)]
struct Reduced {
    /// The clues, and the singles that follow from them.
    base: Board,
    problem: Problem,
    /// The cell and the digit of each option.
    moves: Vec<(usize, Digit)>,
}

impl ExactCover {
    /// The strategy. It reuses its memory from one search to the next.
    pub fn new() -> Self {
        Self::default()
    }
}

impl Resumable for ExactCover {
    fn start(&mut self, board: &Board, _: &mut Meter<'_>) -> Result<(), Unsupported> {
        let said =
            Unsupported::unless_it_takes(board, |said| matches!(said, Statement::Distinct(_)))?;
        let groups: Vec<_> = said.iter().map(Statement::cells).collect();
        let repeats = |settled: &Settled<'_>| {
            let values = settled.board.values();
            groups
                .iter()
                .flat_map(|cells| near(cells, cells.len()))
                .any(|[a, b]| values[a] > 0 && values[a] == values[b])
        };
        let settled = Settled::new(board).filter(|settled| !repeats(settled));
        self.reduced = settled.map(|settled| reduce(settled, &groups));
        self.reduced.iter().for_each(|reduced| self.solver.start(&reduced.problem));
        Ok(())
    }

    fn resume(&mut self, handler: &mut dyn AnyHandler, meter: &mut Meter<'_>) -> ControlFlow<End> {
        let Some(Reduced { base, problem, moves }) = &self.reduced else {
            return ControlFlow::Continue(());
        };
        self.solver.resume(problem, meter, &mut |options| {
            handler.take(&mut || {
                let mut solution = base.clone();
                for (cell, digit) in options.iter().map(|&option| moves[option as usize]) {
                    solution.values_mut()[cell] = digit.get();
                }
                solution
            })
        })
    }

    fn pause(&mut self) -> Option<Box<dyn Resumable>> {
        Some(Box::new(std::mem::take(self)))
    }
}

/// States what is left of a puzzle. Each of the `groups` is some cells in which no digit repeats.
fn reduce(settled: Settled<'_>, groups: &[Vec<usize>]) -> Reduced {
    let Settled { board, candidates, missing, unit_table } = settled;
    let (values, side) = (board.values(), board.digits().len());

    // The blank cells are the first items; the digits that each house lacks follow. Those of a
    // smaller unit come last, as secondary items.
    let (mut item_of, mut next) = (vec![0; unit_table.units.len() * side], board.blanks());
    let [items, unit_items] = [true, false].map(|are_houses| {
        let units = item_of.chunks_mut(side).zip(&missing).zip(&unit_table.units);
        for ((unit_items, digits), _) in units.filter(|unit| (unit.1.len() == side) == are_houses) {
            for (digit, item) in unit_items.iter_mut().enumerate() {
                *item = next;
                next += (digits.bits() >> digit & 1) as usize;
            }
        }
        next
    });

    let options = candidates.iter().map(|digits| digits.len()).sum();
    let mut problem = Problem::with_secondary(items, unit_items - items + groups.len() * side);
    problem.reserve(options, 4 * options);
    let mut moves = Vec::with_capacity(options);
    for (item, cell) in (0..values.len()).filter(|&cell| values[cell] == 0).enumerate() {
        // Each digit in each other group is a secondary item.
        let own = || groups.iter().enumerate().filter(|group| group.1.contains(&cell));
        let taken = own().flat_map(|group| group.1).filter_map(|&other| Digit::new(values[other]));
        for digit in candidates[cell] - taken.collect() {
            let in_units =
                unit_table.units_at(cell).iter().map(|unit| item_of[unit * side + digit.index()]);
            let in_groups = own().map(|(group, _)| unit_items + group * side + digit.index());
            problem.push_coloured(
                [item].into_iter().chain(in_units).chain(in_groups).map(|item| (item, None)),
            );
            moves.push((cell, digit));
        }
    }
    Reduced { base: board, problem, moves }
}
