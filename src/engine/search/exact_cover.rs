//! Sudoku as an exact-cover problem.

use std::ops::ControlFlow;

use super::{Resumable, Unsupported, propagate::Opener};
use crate::{
    Board, End, Meter,
    cover::{Matrix, SparseSearch},
    engine::handler::AnyHandler,
    rule::Statement,
};

/// Knuth's Algorithm X, which knows only of items and of the options that cover them.
///
/// A 9x9 has 324 items (each cell, and each digit in each unit) and 729 options (a digit in a
/// cell). Puzzles with the same grid and rules share those, and differ only in the options that their
/// clues take. What plainly follows from the clues is struck before the search starts.
///
/// Of the [rules](crate::rule), it takes those that only keep digits from repeating.
#[derive(Clone, Debug, Default)]
pub struct ExactCover {
    /// The last board, which the matrix is for.
    board: Option<Board>,
    matrix: Matrix,
    search: SparseSearch,
    opener: Opener,
    /// The options of the cells that have one candidate, and those of the other cells.
    given: Vec<u32>,
    open: Vec<u32>,
    /// A solution that took no search, and has not been offered yet.
    filled: Option<Board>,
}

impl ExactCover {
    /// The strategy. It reuses its memory from one search to the next.
    pub fn new() -> Self {
        Self::default()
    }
}

/// The option of a digit in a cell has the number `cell * digit_count + digit`, where digits count from 0.
fn matrix_of(board: &Board) -> Result<Matrix, Unsupported> {
    let said = Unsupported::unless_it_takes(board, |said| matches!(said, Statement::Distinct(_)))?;
    let area = board.values().len();
    let digit_count = board.digits().len();
    let mut groups = board.unit_table().units.clone();
    groups.extend(said.iter().map(Statement::cells));
    // A house must have each digit, so its items are primary. Those of a smaller group are secondary.
    groups.sort_unstable();
    groups.sort_by_cached_key(|group| usize::MAX - group.len());
    groups.dedup();
    let houses = groups.partition_point(|cells| cells.len() >= digit_count);
    let mut groups_at = vec![Vec::new(); area];
    for (group, cells) in groups.iter().enumerate() {
        // A unit with too many cells leaves them no candidates, so its options do not matter.
        for &cell in cells.iter().take(digit_count) {
            groups_at[cell].push(group);
        }
    }
    let mut matrix =
        Matrix::new(area + houses * digit_count, (groups.len() - houses) * digit_count);
    for (cell, groups) in groups_at.iter().enumerate() {
        for digit in 0..digit_count {
            let in_groups = groups.iter().map(|group| area + group * digit_count + digit);
            matrix.add_option([cell].into_iter().chain(in_groups));
        }
    }
    Ok(matrix)
}

impl Resumable for ExactCover {
    fn start(&mut self, board: &Board, _: &mut Meter<'_>) -> Result<(), Unsupported> {
        if !self.board.as_ref().is_some_and(|last| last.has_rules_of(board)) {
            self.matrix = matrix_of(board)?;
            self.opener = Opener::for_board(board);
            self.board = Some(board.clone());
        }
        self.search.stop();
        self.filled = None;
        let Some(candidates) = self.opener.candidates(board) else { return Ok(()) };
        let is_full = candidates.iter().fold(true, |is_full, digits| is_full & digits.is_single());
        if is_full && !board.has_rules() {
            let filled = self.filled.insert(board.blank());
            for (value, digits) in filled.values_mut().iter_mut().zip(candidates) {
                *value = digits.bits().trailing_zeros() as u8 + 1;
            }
            return Ok(());
        }
        let digit_count = board.digits().len();
        self.given.clear();
        self.open.clear();
        for (cell, digits) in candidates.into_iter().enumerate() {
            let options = if digits.is_single() { &mut self.given } else { &mut self.open };
            for digit in digits {
                options.push((cell * digit_count + digit.index()) as u32);
            }
        }
        self.search.start(&self.matrix, &self.given, &self.open);
        Ok(())
    }

    fn resume(&mut self, handler: &mut dyn AnyHandler, meter: &mut Meter<'_>) -> ControlFlow<End> {
        if let Some(solution) = self.filled.take() {
            return handler.take(&mut || solution.clone());
        }
        let Some(board) = &self.board else { return ControlFlow::Continue(()) };
        let digit_count = board.digits().len() as u32;
        self.search.resume(&self.matrix, meter, &mut |options| {
            handler.take(&mut || {
                let mut solution = board.blank();
                let values = solution.values_mut();
                for option in options {
                    values[(option / digit_count) as usize] = (option % digit_count) as u8 + 1;
                }
                solution
            })
        })
    }

    fn pause(&mut self) -> Option<Box<dyn Resumable>> {
        Some(Box::new(std::mem::take(self)))
    }
}
