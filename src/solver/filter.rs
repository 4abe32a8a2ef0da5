//! A filter tries its criteria in order, and does only the work that those up to the first failure
//! need.

use std::ops::{BitOr, RangeInclusive};

use super::{
    Unsolved, ask::Question, case::Case, count::TRIAL_GUESSES, rate::refuse_all_but_classic,
    trial::Trial,
};
use crate::{
    Board, Digits, End,
    explain::{Hardness, Level, Score, Technique},
};

/// Enough boards to fill the lanes of a vector.
const SIDE_BY_SIDE: usize = 32;

/// Something to ask of a puzzle. All but the first are met only by one with exactly one solution.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Criterion {
    /// It has so many clues.
    Clues(RangeInclusive<usize>),
    /// It has exactly one solution.
    Unique,
    /// It would have several without any one of its clues.
    Minimal,
    /// It has this level.
    Level(Level),
    /// This is the hardest technique that it needs.
    Technique(Technique),
    /// Its ER on Sudoku Explainer's scale is in this range. Only a 9x9 has one.
    Rating(RangeInclusive<Score>),
}

/// The index of the first of some criteria that a puzzle fails; `None` if it meets them all.
///
/// ```
/// use sudoku_search::Solver;
/// use sudoku_search::ask::{Criterion, Filter};
///
/// let filter = Filter::new([Criterion::Clues(4..=6), Criterion::Unique]);
/// assert_eq!(Solver::new().answer(&filter, &"..2./...1/.1../4...".parse()?), Ok(Some(1)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Filter(Vec<Criterion>);

impl Filter {
    /// They are tried in this order, so put the cheap ones first.
    pub fn new(criteria: impl IntoIterator<Item = Criterion>) -> Self {
        Self(criteria.into_iter().collect())
    }
}

impl Question for Filter {
    type Answer = Option<usize>;

    /// The trial is short, as a puzzle may be dropped for its clues before the rest is needed.
    fn trial(&self, _: &[Board]) -> Trial {
        let needs_none = self.0.iter().all(|criterion| matches!(criterion, Criterion::Clues(_)));
        Trial::counting(2).at_most(if needs_none { 0 } else { TRIAL_GUESSES })
    }

    fn ready<'a>(&self, &count: &'a u128, _: Option<&Board>, end: End) -> Option<&'a Self::Answer> {
        (count == 1 && end == End::Finished && self.0 == [Criterion::Unique]).then_some(&None)
    }

    fn conclude(&self, case: &mut Case<'_, Self::Answer>) -> Result<Self::Answer, Unsolved> {
        for (index, criterion) in self.0.iter().enumerate() {
            match criterion.is_met(case) {
                Ok(true) => {}
                Ok(false) | Err(Unsolved::NoSolution | Unsolved::Multiple) => {
                    return Ok(Some(index));
                }
                Err(unsolved) => return Err(unsolved),
            }
        }
        Ok(None)
    }
}

impl Criterion {
    /// It is an error if the criterion needs exactly one solution, and the puzzle has not.
    fn is_met(&self, case: &mut Case<'_, Option<usize>>) -> Result<bool, Unsolved> {
        let board = case.board;
        let hardness = match self {
            Self::Clues(range) => return Ok(range.contains(&board.clue_count())),
            Self::Unique => return case.prove_unique().map(|()| true),
            Self::Minimal => return case.prove_unique().and_then(|()| needs_every_clue(case)),
            &Self::Level(level) => Hardness::Level(level),
            &Self::Technique(hardest) => Hardness::Technique(hardest),
            Self::Rating(range) => {
                refuse_all_but_classic(board)?;
                Hardness::Rating(*range.start(), *range.end())
            }
        };
        case.prove_unique()?;
        let budget = case.budget();
        Ok(hardness.judge(board, &budget.start()).ok_or(case.cancelled())?.is_eq())
    }
}

fn needs_every_clue(case: &mut Case<'_, Option<usize>>) -> Result<bool, Unsolved> {
    let board = case.board;
    if has_a_naked_single_for_a_clue(board) {
        return Ok(false);
    }
    let clues: Vec<_> =
        (0..board.values().len()).filter(|&cell| board.values()[cell] != 0).collect();
    for cells in clues.chunks(SIDE_BY_SIDE) {
        let mut poorer = vec![board.clone(); cells.len()];
        for (board, &cell) in poorer.iter_mut().zip(cells) {
            board.values_mut()[cell] = 0;
        }
        if case.is_any_unique(&poorer)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Whether some clue sees every other digit. Nearly every puzzle with many clues to spare has one.
fn has_a_naked_single_for_a_clue(board: &Board) -> bool {
    let table = board.unit_table();
    let values = board.values();
    let digit_in = |&cell: &usize| Digits::of_value(values[cell]).bits();
    let digits_in = |cells: &Vec<usize>| cells.iter().map(digit_in).fold(0, BitOr::bitor);
    let in_units = Vec::from_iter(table.units.iter().map(digits_in));
    let seen_by = |cell| table.units_at(cell).iter().fold(0, |seen, &unit| seen | in_units[unit]);
    let every_digit = board.digits().bits();
    (0..values.len()).any(|cell| (seen_by(cell) == every_digit) & (values[cell] != 0))
}
