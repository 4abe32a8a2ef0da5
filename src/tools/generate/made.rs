//! What comes of an order: a puzzle, or the reason why there is none.

use crate::{Board, BoardError};

/// A new puzzle.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Generated {
    /// The clues.
    pub puzzle: Board,
    /// Its only solution.
    pub solution: Board,
    /// Whether every clue, or symmetric group of clues, was shown to be needed.
    /// Up to 9x9 it always is, unless a number of clues, an easy level or a variant's level was asked for.
    pub is_minimal: bool,
}

/// Why a puzzle was not made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GenerateError {
    /// None of so many attempts had the level asked for.
    #[error("no puzzle of that level turned up in {0} attempts")]
    Level(u32),
    /// The budget ran out.
    #[error("the budget ran out")]
    Cancelled,
    /// No grid was found that keeps all the rules.
    #[error("no grid turned up that keeps all the rules")]
    Rules,
    /// A long search found no puzzle with all that was asked for.
    #[error("no such puzzle turned up in a long search")]
    TooRare,
    /// Every puzzle of the size has at least this many clues.
    #[error("a puzzle of that size needs at least {0} clues")]
    TooFewClues(usize),
    /// The size and the symmetry allow no such number of clues.
    #[error("no pattern of that size and symmetry has that number of clues")]
    Pattern,
    /// The outline of the grid lacks the symmetry, as an oblong lacks a quarter turn.
    #[error("the grid itself does not have that symmetry")]
    AsymmetricGrid,
    /// The technique belongs to another level than the one asked for.
    #[error("that technique belongs to another level")]
    OtherLevel,
    /// A rating was asked of another size, or of a variant.
    #[error("only a classic 9x9 has a rating on that scale")]
    NotNineByNine,
    /// The range of ratings lies in a gap of the scale, or beyond its ends.
    #[error("no puzzle has that rating")]
    NoSuchRating,
    /// The technique is one for variants, or a guess on a grid that never needs one.
    #[error("no classic puzzle is rated by that technique")]
    NoSuchTechnique,
    /// The other rules left no irregular regions that could be filled.
    #[error("no irregular regions turned up that the other rules leave a way to fill")]
    Regions,
    /// Regions grow out of the boxes, or else the rows, and those lack the symmetry.
    #[error("regions grow out of the boxes or the rows, which lack that symmetry at this size")]
    AsymmetricRegions,
    /// The grid cannot have such marks, as a Samurai cannot have sandwich sums.
    #[error("those rules do not fit its grid")]
    Unfit,
    /// One of the rules makes no sense on the grid.
    #[error(transparent)]
    Rule(BoardError),
    /// A pattern has no clue in two rows of one band, or in two columns of one stack.
    #[error("two lines of one band or stack have no clue, so they could always change places")]
    EmptyLines,
}

impl Generated {
    /// A puzzle with no blank yet.
    pub(super) fn full(grid: Board) -> Self {
        Self { solution: grid.without_marks(), puzzle: grid, is_minimal: false }
    }
}

/// The puzzle with these cells blank.
#[inline]
pub(super) fn without<'a>(puzzle: &Board, cells: impl IntoIterator<Item = &'a usize>) -> Board {
    let mut rest = puzzle.clone();
    for &cell in cells {
        rest.values_mut()[cell] = 0;
    }
    rest
}

/// The puzzle with these cells filled from a solution.
pub(super) fn with(puzzle: &Board, cells: &[usize], solution: &Board) -> Board {
    let mut fuller = puzzle.clone();
    for &cell in cells {
        fuller.values_mut()[cell] = solution.values()[cell];
    }
    fuller
}

/// The cells that have a clue.
pub(super) fn clue_cells(puzzle: &Board) -> Vec<usize> {
    (0..puzzle.values().len()).filter(|&cell| puzzle.values()[cell] != 0).collect()
}
