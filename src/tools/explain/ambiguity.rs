//! This module says how the solutions of a puzzle differ, and which clues would leave just one.

use std::collections::HashSet;

use itertools::Itertools;

use super::{
    logic::Steps,
    oracle::{Oracle, copy_cells},
};
use crate::{Board, Cell, Digit, Search, Unsolved, search::Survey, support::Rng};

/// Solutions looked at in order to choose the next clues.
const SAMPLE: usize = 100;
/// Guesses spent on showing that a clue is not needed. It stays if they do not suffice.
const EFFORT: u64 = 900;
/// Guesses spent on listing the solutions of a large grid, before a survey takes over.
const LISTING_EFFORT: u64 = 5000;
/// Guesses spent on listing those near one solution, and how often in a row that may bring none.
const NEAR_EFFORT: u64 = 1000;
const NEAR_TRIES: u32 = 20;
/// In a larger grid each search is slow. So while it is loose, every so many blanks get their clues
/// at once, and none is taken back.
const LARGEST_SIDE_FOR_FEW: usize = 16;
const STRIDE: usize = 29;

/// The solutions of a puzzle that has several.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ambiguity {
    /// How many there are, up to [`Ambiguity::CAP`].
    pub count: u64,
    /// Two of them.
    pub examples: [Board; 2],
    /// The cells that are the same in every solution, counted or not; the others are blank.
    pub common: Board,
    /// A few more clues that leave only the first example.
    pub clues: Vec<(Cell, Digit)>,
    /// The steps that hold in every solution, if those of a [draft](crate::ask::Explain::draft) were asked for.
    pub steps: Option<Box<Steps>>,
}

impl Ambiguity {
    /// Where counting stops.
    pub const CAP: u64 = 1000;
}

impl<S: Search> Oracle<'_, S> {
    pub(super) fn ambiguity(&mut self, examples: [Board; 2]) -> Result<Ambiguity, Unsolved> {
        let puzzle = self.puzzle;
        let solution = &examples[0];
        let mut known = Known {
            puzzle,
            solutions: HashSet::new(),
            rng: Rng::with_seed(0),
            common: solution.clone(),
        };
        let is_huge = puzzle.digits().len() > LARGEST_SIDE_FOR_FEW;
        let count = if is_huge {
            self.survey(solution, &mut known)?
        } else {
            self.search_each_cell(solution, &mut known)?
        };
        let clues = self
            .deciding_clues(solution, is_huge)?
            .clues()
            .filter(|&(cell, _)| puzzle.get(cell).is_none())
            .collect();
        Ok(Ambiguity { count, common: known.common, examples, clues, steps: None })
    }

    /// For each cell that might be the same in all, looks for a solution where it is not. It gives the count.
    fn search_each_cell(
        &mut self,
        solution: &Board,
        known: &mut Known<'_>,
    ) -> Result<u64, Unsolved> {
        known.add_with_swaps(solution);
        for index in blanks(self.puzzle) {
            if let Some(digit) = Digit::new(known.common.values()[index]) {
                let mut otherwise = self.puzzle.clone();
                otherwise.restrict_at(index, solution.digits() - digit.into());
                for other in self.sample(&otherwise, 1, u64::MAX)?.0 {
                    known.add_with_swaps(&other);
                }
            }
        }
        self.count(self.puzzle, Ambiguity::CAP)
    }

    /// Does as much for a grid that is too large for a fresh search for each cell.
    fn survey(&mut self, solution: &Board, known: &mut Known<'_>) -> Result<u64, Unsolved> {
        for other in self.sample(self.puzzle, Ambiguity::CAP as usize, LISTING_EFFORT)?.0 {
            known.add(&other);
        }
        self.add_with_near_ones(solution.clone(), known)?;
        let mut survey = self.charged(|meter| Survey::new(known.puzzle, solution, meter))?;
        for index in blanks(self.puzzle) {
            if known.common.values()[index] > 0
                && let Some(other) = self.charged(|meter| survey.next(Some(index), meter))?
            {
                self.add_with_near_ones(other, known)?;
            }
        }
        while !known.is_enough()
            && let Some(other) = self.charged(|meter| survey.next(None, meter))?
        {
            self.add_with_near_ones(other, known)?;
        }
        Ok(known.solutions.len() as u64)
    }

    /// Adds a solution, and others that keep a third of its digits. Those are far quicker to list.
    fn add_with_near_ones(
        &mut self,
        mut last: Board,
        known: &mut Known<'_>,
    ) -> Result<(), Unsolved> {
        known.add_with_swaps(&last);
        let mut digits = last.digits().iter().map(Digit::get).collect_vec();
        let mut tries_left = NEAR_TRIES;
        while tries_left > 0 && !known.is_enough() {
            known.rng.shuffle(&mut digits);
            let kept = &digits[Survey::free_digits(digits.len())..];
            let mut rest = self.puzzle.clone();
            copy_cells(
                &last,
                &mut rest,
                last.values().iter().positions(|digit| kept.contains(digit)),
            );
            tries_left -= 1;
            for other in self.sample(&rest, SAMPLE, NEAR_EFFORT)?.0 {
                if known.add(&other) {
                    last = other;
                    tries_left = NEAR_TRIES;
                }
            }
        }
        Ok(())
    }

    /// The puzzle with clues added until only `solution` is left, each time the clue that rules out
    /// the most others. Then those that later ones made needless are taken back.
    fn deciding_clues(&mut self, solution: &Board, is_huge: bool) -> Result<Board, Unsolved> {
        let mut board = self.puzzle.clone();
        let mut added = Vec::new();
        let effort = if board.digits().len() > 9 { EFFORT } else { u64::MAX };
        let differs =
            |other: &Board, index: usize| other.values()[index] != solution.values()[index];
        loop {
            let (mut others, is_all) = self.sample(&board, SAMPLE, effort)?;
            others.retain(|other| other != solution);
            if others.is_empty() && is_all {
                break;
            } else if is_huge && !is_all {
                // A stride that shares no factor with a side spreads them over the columns.
                let spread = blanks(&board).into_iter().step_by(STRIDE);
                copy_cells(solution, &mut board, spread);
                continue;
            }
            loop {
                let ruled_out =
                    |&index: &usize| others.iter().filter(|other| differs(other, index)).count();
                let Some(best) = blanks(&board).into_iter().max_by_key(ruled_out) else {
                    return Ok(board);
                };
                copy_cells(solution, &mut board, [best]);
                added.push(best);
                others.retain(|other| !differs(other, best));
                if others.is_empty() {
                    break;
                }
            }
        }
        for index in added.into_iter().filter(|_| !is_huge) {
            board.values_mut()[index] = 0;
            if !self.sample(&board, 2, effort)?.1 {
                copy_cells(solution, &mut board, [index]);
            }
        }
        Ok(board)
    }
}

fn blanks(board: &Board) -> Vec<usize> {
    board.values().iter().positions(|&value| value == 0).collect()
}

/// Some solutions of a puzzle, up to [`Ambiguity::CAP`], and the cells that all so far agree in.
struct Known<'a> {
    puzzle: &'a Board,
    solutions: HashSet<Box<[u8]>>,
    rng: Rng,
    common: Board,
}

impl Known<'_> {
    fn is_enough(&self) -> bool {
        self.solutions.len() as u64 == Ambiguity::CAP
    }

    /// Says whether it is new, while more are wanted.
    fn add(&mut self, solution: &Board) -> bool {
        for (common, own) in self.common.values_mut().iter_mut().zip(solution.values()) {
            *common = if common == own { *own } else { 0 };
        }
        !self.is_enough() && self.solutions.insert(solution.values().into())
    }

    /// Also blanks each set of cells in which two digits of the solution can be swapped, to give another.
    /// Those are found without a search, but only where the rules are the classic ones.
    fn add_with_swaps(&mut self, solution: &Board) {
        self.add(solution);
        let puzzle = self.puzzle;
        for pair in puzzle.digits().iter().filter(|_| !puzzle.has_rules()).array_combinations::<2>()
        {
            let mut left = solution
                .values()
                .iter()
                .positions(|value| pair.map(Digit::get).contains(value))
                .collect_vec();
            while let Some(first) = left.pop() {
                let mut cells = vec![first];
                let mut next = 0;
                while let Some(&cell) = cells.get(next) {
                    cells.extend(
                        left.extract_if(.., |other| puzzle.unit_table().sees(cell, *other)),
                    );
                    next += 1;
                }
                if cells
                    .iter()
                    .cartesian_product(pair)
                    .all(|(&cell, digit)| puzzle.candidates_at(cell).contains(digit))
                {
                    for cell in cells {
                        self.common.values_mut()[cell] = 0;
                    }
                }
            }
        }
    }
}
