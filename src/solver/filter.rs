//! Whether a puzzle is of the kind that is wanted.

use std::borrow::Cow;
use std::ops::RangeInclusive;

use super::Unsolved;
use super::ask::Question;
use super::count::{TRIAL_GUESSES, cancelled};
use super::job::{Case, Conclusion, Method, Recipient};
use super::rate::{refuse_all_but_classic, refuse_rules};
use crate::engine::board::Board;
use crate::engine::handler::Count;
use crate::tools::explain::{Hardness, Level, Score, Technique};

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
}

impl Method for Filter {
    type Reply = Option<usize>;
    type Found = Count;

    fn handler(&self) -> Count {
        Count::up_to(2)
    }

    fn trial_guesses(&self, _: &[Board]) -> u64 {
        let needs_none = self.0.iter().all(|criterion| matches!(criterion, Criterion::Clues(_)));
        if needs_none { 0 } else { TRIAL_GUESSES }
    }

    fn conclude<'a>(
        &self,
        found: &'a Count,
        case: &mut Case<'_, impl Recipient<Self::Reply>>,
    ) -> Conclusion<'a, Self::Reply> {
        let board = case.board;
        let mut known = None;
        let is_as_hard = |hardness: Hardness, case: &mut Case<'_, _>| {
            let order = hardness.judge(board, &case.budget().start());
            order.map(|order| order.is_eq()).ok_or(cancelled(1))
        };
        for (index, criterion) in self.0.iter().enumerate() {
            match criterion {
                Criterion::Clues(range) if range.contains(&board.clue_count()) => continue,
                Criterion::Clues(_) => return Ok(Cow::Owned(Some(index))),
                Criterion::Level(_) | Criterion::Technique(_) => refuse_rules(board)?,
                Criterion::Rating(_) => refuse_all_but_classic(board)?,
                Criterion::Unique | Criterion::Minimal => {}
            }
            let solutions =
                *known.insert(known.map_or_else(|| case.solutions_up_to_two(found), Ok)?);
            let is_met = match criterion {
                _ if solutions != 1 => false,
                Criterion::Clues(_) | Criterion::Unique => true,
                Criterion::Rating(range) => {
                    is_as_hard(Hardness::Rating(*range.start(), *range.end()), case)?
                }
                Criterion::Minimal => needs_every_clue(case)?,
                &Criterion::Level(level) => is_as_hard(Hardness::Level(level), case)?,
                &Criterion::Technique(hardest) => is_as_hard(Hardness::Technique(hardest), case)?,
            };
            if !is_met {
                return Ok(Cow::Owned(Some(index)));
            }
        }
        Ok(Cow::Owned(None))
    }
}

fn needs_every_clue<R>(case: &mut Case<'_, R>) -> Result<bool, Unsolved> {
    let board = case.board;
    let clues: Vec<_> =
        (0..board.shape().area()).filter(|&cell| board.values()[cell] != 0).collect();
    for cells in clues.chunks(SIDE_BY_SIDE) {
        let mut poorer = vec![board.clone(); cells.len()];
        poorer.iter_mut().zip(cells).for_each(|(board, &cell)| board.values_mut()[cell] = 0);
        if case.count_each_up_to_two(&poorer)?.contains(&1) {
            return Ok(false);
        }
    }
    Ok(true)
}
