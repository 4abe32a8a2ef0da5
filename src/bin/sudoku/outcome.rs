//! What a subcommand found out about a record. Subcommands make outcomes, and formats render them.

use std::fmt;

use sudoku_search::{
    Board, Estimate, Rating, Solver, Symbols, Unsolved,
    explain::{Explanation, Level, Mistake, SeRating, Tally},
    read::{Batch, CoverProblem},
};

use crate::output::Status;

/// The kind of outcomes that a run will have, which a format needs to know before the first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Answers {
    Solutions,
    Counts,
    Estimates,
    Lists,
    Verdicts,
    Ratings,
    SeRatings,
    Efforts,
    Explanations,
    /// Puzzles from the input, unsolved.
    Puzzles,
    /// Some of those, and no word of the others.
    Selection,
    /// Puzzles made of those in the input, which may have their solutions beside them.
    Equivalents,
    /// Any number of those for each, and no word of a puzzle that has none.
    Neighbours,
    NewPuzzles,
    Covers,
    CoverCounts,
}

impl Answers {
    pub(crate) fn are_puzzles(self) -> bool {
        use Answers::*;
        matches!(self, Puzzles | Selection | Equivalents | Neighbours | NewPuzzles)
    }

    /// Whether each is a puzzle or a solution.
    pub(crate) fn show_grids(self) -> bool {
        use Answers::*;
        matches!(
            self,
            Solutions | Lists | Puzzles | Selection | Equivalents | Neighbours | NewPuzzles
        )
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Outcome<'a> {
    pub subject: &'a Subject<'a>,
    pub finding: Finding<'a>,
}

/// What an outcome is about.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Subject<'a> {
    /// The input's name; `None` for a puzzle that we made.
    pub source: Option<&'a str>,
    /// Where the record starts; `None` if the whole input is one problem.
    pub line: Option<u64>,
    pub puzzle: Option<&'a Board>,
    /// The batch that it was read in, and its index there.
    pub record: Option<(&'a Batch, usize)>,
    pub symbols: Symbols,
    /// That of a puzzle that we made.
    pub seed: Option<u64>,
    /// That of a puzzle that we made, if the format shows it.
    pub level: Option<Level>,
    /// Whether the outcome before this one was about something else.
    pub follows_another: bool,
    /// That of a grid that was checked against a puzzle with one solution.
    pub score: Option<CellsRight>,
    pub title: Option<&'a str>,
    pub author: Option<&'a str>,
    /// The puzzle as it was printed, where `puzzle` also has a player's digits.
    pub printed: Option<&'a Board>,
    /// Those of a player's grid, if its puzzle is known.
    pub mistakes: Option<&'a [Mistake]>,
}

/// How much of a puzzle's solution a grid has.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CellsRight {
    /// The cells that have no clue.
    pub cells_open: u16,
    /// Those of them in which the grid has the solution's digit.
    pub cells_right: u16,
}

/// `FILE:LINE`, or as much of that as there is.
impl fmt::Display for Subject<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.source.unwrap_or_default())?;
        self.line.map_or(Ok(()), |line| write!(f, ":{line}"))
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Finding<'a> {
    Solution {
        solution: Solution<'a>,
        /// `None` if no second solution was sought, or there was no time to.
        is_unique: Option<bool>,
    },
    /// One of a list, which is numbered from 1.
    Listed {
        number: u128,
        solution: Solution<'a>,
    },
    /// A list of at least one solution has ended.
    EndOfList(Total),
    Count(Total),
    Estimate(&'a Estimate),
    NoSolution,
    /// Several solutions, where one was required.
    Multiple,
    /// Time ran out or Ctrl-C came; with the solutions so far, if they were being counted.
    Cancelled {
        at_least: Option<u128>,
    },
    /// The record cannot be answered, for this reason.
    Invalid(&'a str),
    /// A grid has no readable puzzle to be checked against.
    Unpaired,
    /// A full grid that breaks no rule.
    Right,
    /// A grid that breaks a rule, for this reason.
    Wrong(&'a str),
    /// A grid that is right so far, and what it lacks.
    Incomplete(&'a str),
    /// With the tally, if the format shows it.
    Rating(Rating, Option<&'a Tally>),
    SeRating(SeRating),
    Effort(u32),
    Explanation {
        explanation: &'a Explanation,
        is_hint: bool,
    },
    /// Where to look for the next step.
    Nudge(&'a str),
    /// The subject's puzzle is itself the answer.
    Puzzle {
        solution: Option<&'a Board>,
        is_minimal: Option<bool>,
    },
}

#[derive(Clone, Copy)]
pub(crate) enum Solution<'a> {
    Grid(&'a Board),
    /// Some of the options of a problem.
    Cover(&'a [usize], &'a CoverProblem),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Total {
    pub solutions: u128,
    pub limit_reached: bool,
}

impl<'a> Finding<'a> {
    #[inline]
    pub(crate) fn solution(solution: &'a Board) -> Self {
        Self::Solution { solution: Solution::Grid(solution), is_unique: None }
    }

    /// A count that was to stop at `limit`.
    #[inline]
    pub(crate) fn count(
        count: Result<u128, Unsolved>,
        limit: Option<u128>,
    ) -> Result<Self, Unsolved> {
        match count {
            Ok(solutions) => {
                Ok(Self::Count(Total { solutions, limit_reached: limit == Some(solutions) }))
            }
            Err(Unsolved::Cancelled { at_least }) => {
                Ok(Self::Cancelled { at_least: Some(at_least) })
            }
            Err(unsolved) => Err(unsolved),
        }
    }

    /// The end of a list that was to stop at `limit`.
    pub(crate) fn end_of_list(
        length: Result<u128, Unsolved>,
        limit: Option<u128>,
    ) -> Result<Self, Unsolved> {
        Self::count(length, limit).map(|finding| match finding {
            Self::Count(Total { solutions: 0, .. }) => Self::NoSolution,
            Self::Count(total) => Self::EndOfList(total),
            cancelled => cancelled,
        })
    }

    #[inline(always)]
    pub(crate) fn status(&self) -> Status {
        match self {
            Self::NoSolution
            | Self::Count(Total { solutions: 0, .. })
            | Self::Estimate(Estimate::Exact(0))
            | Self::Explanation { explanation: Explanation::Conflict(_), .. } => Status::NoSolution,
            Self::Explanation { explanation: Explanation::Ambiguity(_), .. } => Status::Ambiguous,
            Self::Multiple => Status::Multiple,
            Self::Cancelled { .. } => Status::Timeout,
            Self::Invalid(_) | Self::Unpaired => Status::Invalid,
            Self::Right | Self::Puzzle { solution: None, .. } => Status::Ok,
            Self::Wrong(_) => Status::Wrong,
            Self::Incomplete(_) => Status::Incomplete,
            Self::Solution { .. }
            | Self::Listed { .. }
            | Self::EndOfList(_)
            | Self::Count(_)
            | Self::Estimate(_)
            | Self::Rating(..)
            | Self::SeRating(_)
            | Self::Effort(_)
            | Self::Explanation { .. }
            | Self::Nudge(_)
            | Self::Puzzle { .. } => Status::Solved,
        }
    }

    /// Of a finding in a list: whether solutions of the same puzzle came before it.
    pub(crate) fn goes_on_with_a_list(&self) -> bool {
        matches!(
            self,
            Self::Listed { number: 2.., .. }
                | Self::EndOfList(_)
                | Self::Cancelled { at_least: Some(1..) }
        )
    }

    /// The one solution of the puzzle that it is about. The solver finds out what it does not tell.
    pub(crate) fn only_solution(&self, puzzle: &Board, solver: &Solver) -> Result<Board, Unsolved> {
        match *self {
            Self::Solution { solution: Solution::Grid(grid), is_unique: Some(true) }
            | Self::Puzzle { solution: Some(grid), is_minimal: Some(_) } => Ok(grid.clone()),
            Self::Solution { is_unique: Some(false), .. } | Self::Multiple => {
                Err(Unsolved::Multiple)
            }
            Self::NoSolution => Err(Unsolved::NoSolution),
            Self::Cancelled { .. } => Err(Unsolved::Cancelled { at_least: 0 }),
            _ => solver.unique(puzzle),
        }
    }

    /// The solution that it shows, if any.
    pub(crate) fn shown_solution(&self) -> Option<Solution<'a>> {
        match *self {
            Self::Solution { solution, .. } | Self::Listed { solution, .. } => Some(solution),
            Self::Puzzle { solution, .. } => solution.map(Solution::Grid),
            _ => None,
        }
    }
}
