//! This module says how the solutions of a puzzle differ, and which clues would leave just one.

use std::collections::HashSet;

use super::logic::Steps;
use super::oracle::Oracle;
use crate::engine::board::Board;
use crate::engine::grid::{Cell, Digit, Digits};
use crate::engine::search::{Search, Survey};
use crate::engine::unsolved::Unsolved;
use crate::support::Rng;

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

    pub(super) fn find(
        puzzle: &Board,
        examples: [Board; 2],
        oracle: &mut Oracle<'_, impl Search>,
    ) -> Result<Self, Unsolved> {
        let (count, common) = match puzzle.digits().len() > LARGEST_SIDE_FOR_FEW {
            true => surveyed(puzzle, &examples[0], oracle)?,
            false => {
                (oracle.count(puzzle, Self::CAP)?, common_cells(puzzle, &examples[0], oracle)?)
            }
        };
        let deciding = deciding_clues(puzzle, &examples[0], oracle)?;
        let clues = deciding.clues().filter(|&(cell, _)| puzzle.get(cell).is_none()).collect();
        Ok(Self { count, examples, common, clues, steps: None })
    }
}

/// For each cell that might be the same in all, looks for a solution where it is not.
fn common_cells(
    puzzle: &Board,
    solution: &Board,
    oracle: &mut Oracle<'_, impl Search>,
) -> Result<Board, Unsolved> {
    let mut common = solution.clone();
    blank_differences(puzzle, solution, &mut common);
    for index in (0..puzzle.values().len()).filter(|&index| puzzle.values()[index] == 0) {
        let Some(digit) = Digit::new(common.values()[index]) else { continue };
        let mut otherwise = puzzle.clone();
        otherwise.restrict_at(index, puzzle.digits() - Digits::from(digit));
        for other in oracle.solutions(&otherwise, 1)? {
            blank_differences(puzzle, &other, &mut common);
        }
    }
    Ok(common)
}

/// The count and the common cells of a grid that is too large for a fresh search for each cell.
fn surveyed(
    puzzle: &Board,
    solution: &Board,
    oracle: &mut Oracle<'_, impl Search>,
) -> Result<(u64, Board), Unsolved> {
    let (listed, _) = oracle.sample(puzzle, Ambiguity::CAP as usize, LISTING_EFFORT)?;
    let mut known = Known {
        puzzle,
        solutions: HashSet::new(),
        rng: Rng::with_seed(0),
        common: solution.clone(),
    };
    for other in &listed {
        _ = known.add(other);
    }
    known.add_with_near_ones(solution.clone(), oracle)?;
    let mut survey = oracle.charged(|meter| Survey::new(puzzle, solution, meter))?;
    for index in 0..puzzle.values().len() {
        if known.common.values()[index] > 0
            && let Some(other) = oracle.charged(|meter| survey.next(Some(index), meter))?
        {
            known.add_with_near_ones(other, oracle)?;
        }
    }
    while !known.is_enough()
        && let Some(other) = oracle.charged(|meter| survey.next(None, meter))?
    {
        known.add_with_near_ones(other, oracle)?;
    }
    Ok((known.solutions.len() as u64, known.common))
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
        keep_agreement(&mut self.common, solution);
        !self.is_enough() && self.solutions.insert(solution.values().into())
    }

    /// Adds a solution, and others that keep a third of its digits. Those are far quicker to list.
    fn add_with_near_ones(
        &mut self,
        mut last: Board,
        oracle: &mut Oracle<'_, impl Search>,
    ) -> Result<(), Unsolved> {
        blank_differences(self.puzzle, &last, &mut self.common);
        self.add(&last);
        let mut digits = Vec::from_iter(last.digits().iter().map(Digit::get));
        let mut tries_left = NEAR_TRIES;
        while tries_left > 0 && !self.is_enough() {
            self.rng.shuffle(&mut digits);
            let mut rest = self.puzzle.clone();
            let kept = &digits[Survey::free_digits(digits.len())..];
            let cells = rest.values_mut().iter_mut().zip(last.values());
            for (cell, &digit) in cells.filter(|(_, digit)| kept.contains(digit)) {
                *cell = digit;
            }
            tries_left -= 1;
            for other in oracle.sample(&rest, SAMPLE, NEAR_EFFORT)?.0 {
                if self.add(&other) {
                    (last, tries_left) = (other, NEAR_TRIES);
                }
            }
        }
        Ok(())
    }
}

fn keep_agreement(common: &mut Board, other: &Board) {
    let pairs = common.values_mut().iter_mut().zip(other.values());
    for (ours, _) in pairs.filter(|(ours, theirs)| **ours != **theirs) {
        *ours = 0;
    }
}

/// Blanks the cells in which another solution differs, or any that it gives by a swap.
fn blank_differences(puzzle: &Board, other: &Board, common: &mut Board) {
    keep_agreement(common, other);
    for cell in swaps(puzzle, other).into_iter().flatten() {
        common.values_mut()[cell] = 0;
    }
}

/// Each set of cells in which two digits of a solution can be swapped, to give another. Those are
/// found without a search, but only where the rules are the classic ones.
fn swaps(puzzle: &Board, solution: &Board) -> Vec<Vec<usize>> {
    let values = solution.values();
    let table = puzzle.unit_table();
    let mut swaps = Vec::new();
    let digits = if puzzle.has_rules() { Digits::NONE } else { puzzle.digits() };
    for (a, b) in digits.iter().flat_map(|a| digits.iter().take(a.index()).map(move |b| (a, b))) {
        let mut left = Vec::from_iter(
            (0..values.len()).filter(|&cell| [a.get(), b.get()].contains(&values[cell])),
        );
        while let Some(first) = left.pop() {
            let mut cells = vec![first];
            let mut next = 0;
            while let Some(&cell) = cells.get(next) {
                cells.extend(left.extract_if(.., |other| table.sees(cell, *other)));
                next += 1;
            }
            let is_free = |&cell: &usize| {
                [a, b].iter().all(|&digit| puzzle.candidates_at(cell).contains(digit))
            };
            swaps.extend(cells.iter().all(is_free).then_some(cells));
        }
    }
    swaps
}

/// The puzzle with clues added until only `solution` is left, each time the clue that rules out
/// the most others. Then those that later ones made needless are taken back.
fn deciding_clues(
    puzzle: &Board,
    solution: &Board,
    oracle: &mut Oracle<'_, impl Search>,
) -> Result<Board, Unsolved> {
    let mut board = puzzle.clone();
    let mut added = Vec::new();
    let effort = if puzzle.digits().len() > 9 { EFFORT } else { u64::MAX };
    let is_huge = puzzle.digits().len() > LARGEST_SIDE_FOR_FEW;
    loop {
        let (mut others, is_all) = oracle.sample(&board, SAMPLE, effort)?;
        others.retain(|other| other != solution);
        if others.is_empty() && is_all {
            break;
        }
        if is_huge && !is_all {
            let blanks = Vec::from_iter(
                (0..puzzle.values().len()).filter(|&cell| board.values()[cell] == 0),
            );
            // A stride that shares no factor with a side spreads them over the columns.
            for &cell in blanks.iter().step_by(STRIDE) {
                board.values_mut()[cell] = solution.values()[cell];
            }
            continue;
        }
        loop {
            let differs =
                |other: &Board, index: usize| other.values()[index] != solution.values()[index];
            let blanks = (0..puzzle.values().len()).filter(|&index| board.values()[index] == 0);
            let ruled_out =
                |&index: &usize| others.iter().filter(|other| differs(other, index)).count();
            let Some(best) = blanks.max_by_key(ruled_out) else { return Ok(board) };
            board.values_mut()[best] = solution.values()[best];
            added.push(best);
            others.retain(|other| !differs(other, best));
            if others.is_empty() {
                break;
            }
        }
    }
    for index in added.into_iter().filter(|_| !is_huge) {
        board.values_mut()[index] = 0;
        if !oracle.sample(&board, 2, effort)?.1 {
            board.values_mut()[index] = solution.values()[index];
        }
    }
    Ok(board)
}
