//! New puzzles, each with one solution, and with no clue to spare unless more are asked for,
//! or a level needs them.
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

mod cages;
mod climb;
mod dig;
mod fill;
mod filler;
mod lines;
mod marks;
mod minimize;
mod nearby;
mod order;
mod pattern;
mod regions;
mod symmetry;
mod variant;
mod walk;

use std::ops::{Range, RangeInclusive};

use self::dig::Digger;
pub use self::marks::Mark;
pub use self::minimize::{minimize, minimize_rules};
pub use self::nearby::nearby;
use self::order::Order;
pub use self::symmetry::Symmetry;
pub use self::variant::Variant;
use crate::engine::board::{Board, BoardError};
use crate::engine::budget::Budget;
use crate::engine::grid::Shape;
use crate::support::random::Rng;
use crate::tools::explain::{Level, Score, Technique};

/// What puzzles to make. It defines an endless series of them, numbered from 0.
#[derive(Clone, Debug)]
pub struct Recipe {
    shape: Shape,
    seed: u64,
    symmetry: Symmetry,
    order: Order,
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

/// Enough 9x9 attempts side by side to keep the lanes of a vector busy.
const SIDE_BY_SIDE: usize = 64;

/// Attempts that dig a large grid only as far as the level's techniques can follow.
const GUIDED_ATTEMPTS: u32 = 8;

impl Recipe {
    /// Puzzles of any level, without symmetry. The same seed gives the same series.
    pub fn new(shape: impl Into<Shape>, seed: u64) -> Self {
        Self { shape: shape.into(), seed, symmetry: Symmetry::None, order: Order::default() }
    }

    /// Makes the pattern of the clues symmetric.
    #[must_use]
    pub fn symmetry(&self, symmetry: Symmetry) -> Self {
        Self { symmetry, ..self.clone() }
    }

    /// Makes only puzzles of this level.
    #[must_use]
    pub fn level(&self, level: Level) -> Self {
        Self { order: Order { level: Some(level), ..self.order }, ..self.clone() }
    }

    /// Makes only puzzles for which this is the hardest technique needed.
    #[must_use]
    pub fn technique(&self, technique: Technique) -> Self {
        Self { order: Order { technique: Some(technique), ..self.order }, ..self.clone() }
    }

    /// Makes only 9x9 puzzles whose ER on Sudoku Explainer's scale is in this range.
    #[must_use]
    pub fn rating(&self, range: RangeInclusive<Score>) -> Self {
        Self { order: Order { rating: Some(range.into_inner()), ..self.order }, ..self.clone() }
    }

    /// Makes only puzzles with so many clues. They may have some to spare.
    #[must_use]
    pub fn clues(&self, clues: RangeInclusive<usize>) -> Self {
        Self { order: Order { clues: Some(clues.into_inner()), ..self.order }, ..self.clone() }
    }

    /// Makes the first puzzle of the series, however long that takes.
    ///
    /// ```
    /// use sudoku_search::{Shape, explain::Level, generate::Recipe};
    ///
    /// let made = Recipe::new(Shape::CLASSIC, 7).level(Level::Medium).generate_one()?;
    /// assert!(made.solution.solves(&made.puzzle));
    /// # Ok::<(), sudoku_search::generate::GenerateError>(())
    /// ```
    pub fn generate_one(&self) -> Result<Generated, GenerateError> {
        self.generate(0..1, &Budget::unlimited()).remove(0)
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
        if !self.shape.is_classic() {
            let budget = budget.clone().shared();
            let make = |number| self.generate_variant(&Variant::default(), number, &budget);
            return numbers.map(make).collect();
        }
        if let Err(refusal) = self.order.check(&self.shape, self.symmetry) {
            return numbers.map(|_| Err(refusal)).collect();
        }
        let mut digger = Digger::new(&self.shape, self.symmetry, budget.start());
        if self.order.rating.is_some_and(|(lowest, _)| lowest >= climb::LOWEST_RATING) {
            let climb_to = |number| {
                let made = climb::climb(
                    &self.order,
                    &mut digger,
                    &mut Rng::in_series(self.seed, number, 0),
                );
                if digger.meter.is_spent() {
                    Err(GenerateError::Cancelled)
                } else {
                    made.ok_or(GenerateError::TooRare)
                }
            };
            return numbers.map(climb_to).collect();
        }
        let (free, guided) = self.attempts();
        let total = free + guided;
        let mut tasks: Vec<_> =
            numbers.map(|number| Task { number, attempts_left: total, made: None }).collect();
        let mut done = 0;
        loop {
            let mut open: Vec<_> = tasks.iter_mut().filter(|task| task.is_open()).collect();
            if open.is_empty() {
                break;
            }
            let room = if self.shape == Shape::CLASSIC { SIDE_BY_SIDE / open.len() } else { 1 };
            let attempts = done..done + (room as u32).min(4 * done).max(1);
            self.attempt(
                &mut open,
                attempts.clone(),
                self.order.most().filter(|_| done >= free),
                &mut digger,
            );
            if digger.meter.is_spent() {
                // Whatever was cut short is not the puzzle of its number.
                open.into_iter().for_each(|task| task.made = Some(Err(GenerateError::Cancelled)));
            }
            done = attempts.end;
        }
        let failure = if self.order.is_special() {
            GenerateError::TooRare
        } else {
            GenerateError::Level(total)
        };
        tasks.into_iter().map(|task| task.made.unwrap_or(Err(failure))).collect()
    }

    /// Makes these attempts at each task, and keeps the first that succeeds.
    fn attempt(
        &self,
        tasks: &mut [&mut Task],
        attempts: Range<u32>,
        guide: Option<Technique>,
        digger: &mut Digger<'_>,
    ) {
        let series = |number| {
            attempts.clone().map(move |attempt| Rng::in_series(self.seed, number, attempt))
        };
        let mut rngs: Vec<_> = tasks.iter().flat_map(|task| series(task.number)).collect();
        let grids =
            fill::random_solutions(&self.shape, &mut rngs, &mut digger.search, &digger.meter);
        let mut dug: Vec<_> = grids.into_iter().map(Generated::full).collect();
        // A hard puzzle is rare among those with spare clues, so it is dug in full and then padded.
        let floor = |rng| {
            if self.order.hardnesses().count() > 0 {
                self.order.easy_clues(self.shape.area()).unwrap_or(0)
            } else {
                self.order.target(self.shape.area(), rng)
            }
        };
        let floors: Vec<_> = rngs.iter_mut().map(floor).collect();
        match guide {
            None => digger.dig(&mut dug, &floors, &mut rngs),
            Some(most) => {
                for ((made, &floor), rng) in dug.iter_mut().zip(&floors).zip(&mut rngs) {
                    digger.dig_by_logic(made, floor, most, rng);
                }
            }
        }
        for (index, (start, rng)) in dug.into_iter().zip(&mut rngs).enumerate() {
            let task = &mut tasks[index / attempts.len()];
            if task.is_open() {
                task.attempts_left -= 1;
                let attempt = attempts.start + (index % attempts.len()) as u32;
                task.made =
                    self.order.fulfil(start, attempt, &mut task.attempts_left, digger, rng).map(Ok);
            }
        }
    }

    /// How many minimal puzzles to try, and then how many guided ones.
    /// The larger the grid, the dearer a minimal puzzle and the likelier that it is extreme.
    fn attempts(&self) -> (u32, u32) {
        let (free, guided) = match (self.order.implied_level(), self.shape.side()) {
            // Rating the chains of a puzzle takes thirty times as long as making it.
            (_, 9) if self.order.rating.is_some_and(|(_, highest)| highest.tenths() >= 65) => {
                return (100_000, 0);
            }
            (_, 9) if self.order.is_special() => return (1_000_000, 0),
            (None, _) if !self.order.is_special() => (1, 0),
            (_, ..=9) => (20_000, 0),
            (None | Some(Level::Extreme), ..=12) => (500, 0),
            (None | Some(Level::Extreme), _) => (GUIDED_ATTEMPTS, 0),
            (Some(Level::Easy), ..=12) => (0, 4 * GUIDED_ATTEMPTS),
            (_, ..=12) => (100, 4 * GUIDED_ATTEMPTS),
            _ => (0, GUIDED_ATTEMPTS),
        };
        if self.order.is_special() { (4 * free, 4 * guided) } else { (free, guided) }
    }
}

impl Generated {
    /// A puzzle with no blank yet.
    fn full(grid: Board) -> Self {
        Self { solution: grid.without_marks(), puzzle: grid, is_minimal: false }
    }
}

/// The making of one puzzle.
struct Task {
    number: u64,
    attempts_left: u32,
    made: Option<Result<Generated, GenerateError>>,
}

impl Task {
    fn is_open(&self) -> bool {
        self.made.is_none() && self.attempts_left > 0
    }
}
