//! New puzzles, each with one solution and no clue to spare.
//!
//! ```
//! use sudoku_search::generate::{Recipe, Symmetry};
//! use sudoku_search::{Budget, Shape};
//!
//! let recipe = Recipe::new(Shape::CLASSIC, 7).symmetry(Symmetry::Rotate180);
//! for made in recipe.generate(0..3, &Budget::unlimited()) {
//!     let made = made?;
//!     assert!(made.solution.solves(&made.puzzle));
//! }
//! # Ok::<(), sudoku_search::generate::GenerateError>(())
//! ```

mod dig;
mod fill;
mod layout;
mod symmetry;
mod variant;

use std::ops::Range;

pub use self::symmetry::Symmetry;
pub use self::variant::Variant;
use crate::board::{Board, Shape};
use crate::budget::Budget;
use crate::explain::{Level, level_up_to};
use crate::random::Rng;
use crate::search::Auto;

/// What puzzles to make. It defines an endless series of them, numbered from 0.
#[derive(Clone, Copy, Debug)]
pub struct Recipe {
    shape: Shape,
    seed: u64,
    symmetry: Symmetry,
    level: Option<Level>,
}

/// A new puzzle.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Generated {
    /// The clues.
    pub puzzle: Board,
    /// Its only solution.
    pub solution: Board,
    /// Whether every clue, or symmetric group of clues, was shown to be needed.
    /// Up to 9x9 it always is.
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
}

/// Attempts that dig a large grid only as far as the level's techniques can follow.
const GUIDED_ATTEMPTS: u32 = 8;

impl Recipe {
    /// Puzzles of any level, without symmetry. The same seed gives the same series.
    pub fn new(shape: Shape, seed: u64) -> Self {
        Self { shape, seed, symmetry: Symmetry::None, level: None }
    }

    /// Makes the pattern of the clues symmetric.
    #[must_use]
    pub fn symmetry(self, symmetry: Symmetry) -> Self {
        Self { symmetry, ..self }
    }

    /// Makes only puzzles of this level.
    #[must_use]
    pub fn level(self, level: Level) -> Self {
        Self { level: Some(level), ..self }
    }

    /// Makes the puzzles with these numbers, all within one budget of time.
    ///
    /// A puzzle depends on the recipe and its number alone. 9x9 puzzles are made side by side, so
    /// a few hundred at once cost several times less each than one.
    pub fn generate(
        &self,
        numbers: Range<u64>,
        budget: &Budget,
    ) -> Vec<Result<Generated, GenerateError>> {
        let (mut search, meter) = (Auto::for_seeds(), budget.start());
        let (free, guided) = self.attempts();
        let mut results: Vec<_> =
            numbers.clone().map(|_| Err(GenerateError::Level(free + guided))).collect();
        for attempt in 0..free + guided {
            let mut open: Vec<_> =
                numbers.clone().zip(&mut results).filter(|(_, r)| r.is_err()).collect();
            if open.is_empty() {
                break;
            }
            let mut rngs: Vec<_> = open
                .iter()
                .map(|&(number, _)| Rng::in_series(self.seed, number, attempt))
                .collect();
            let solutions = fill::random_solutions(self.shape, &mut rngs, &mut search, &meter);
            let guide = self.level.filter(|_| attempt >= free);
            let dug = dig::dig(solutions, self.symmetry, guide, &mut rngs, &mut search, &meter);
            for ((_, result), made) in open.iter_mut().zip(dug) {
                let has_level =
                    |level| level_up_to(&made.puzzle, level, &meter.remaining()) == Some(level);
                if self.level.is_none_or(has_level) {
                    **result = Ok(made);
                }
            }
            if meter.is_spent() {
                // Whatever was cut short is not the puzzle of its number.
                open.into_iter().for_each(|(_, result)| *result = Err(GenerateError::Cancelled));
                break;
            }
        }
        results
    }

    /// How many minimal puzzles to try for the level, and then how many guided ones.
    /// The larger the grid, the dearer a minimal puzzle and the likelier that it is extreme.
    fn attempts(&self) -> (u32, u32) {
        match (self.level, self.shape.side()) {
            (None, _) => (1, 0),
            (_, ..=9) => (20_000, 0),
            (Some(Level::Extreme), ..=12) => (500, 0),
            (Some(Level::Extreme), _) => (GUIDED_ATTEMPTS, 0),
            (_, ..=12) => (100, 4 * GUIDED_ATTEMPTS),
            _ => (0, GUIDED_ATTEMPTS),
        }
    }
}
