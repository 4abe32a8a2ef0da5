//! The front door of the library. A [`Solver`] holds a strategy, threads and a budget, and has one
//! call for each question.
//!
//! Each kind of question is a type in [`ask`]. The module `job` answers many puzzles at once, and is
//! the place to start reading.

mod answer;
pub mod ask;
mod candidates;
mod case;
mod count;
mod cover;
mod estimate;
mod filter;
mod job;
mod list;
mod listing;
mod progress;
mod rate;
mod solutions;
mod strategy;
pub mod stream;
mod trial;

use std::{num::NonZeroUsize, sync::LazyLock};

use self::{ask::Question, strategy::Choice};
use crate::{
    Board, Budget, Estimate, Search, Unsolved,
    engine::vector::{SimdLevel, Vectors},
    explain::{Explanation, SeRating},
    search::Resumable,
};

pub use self::answer::{Checked, Listed, Rating};
pub use self::progress::Progress;
pub use self::solutions::Solutions;
pub use self::strategy::Strategy;

/// Answers questions about puzzles, one at a time or by the million.
///
/// It keeps nothing from one call to the next, and threads may share it.
///
/// ```
/// use std::time::Duration;
/// use sudoku_search::{Budget, Solver, Unsolved};
///
/// let second = Budget::unlimited().timeout(Duration::from_secs(1));
/// let solver = Solver::new().strategy("exact-cover".parse()?).budget(second);
///
/// let puzzle = "..2./...1/.1../4...".parse()?;
/// assert!(solver.solve(&puzzle)?.solves(&puzzle));
/// assert_eq!(solver.unique(&puzzle), Err(Unsolved::Multiple));
/// assert_eq!(solver.count(&puzzle), Ok(2));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Solver {
    strategy: Choice,
    vectors: Vectors,
    threads: NonZeroUsize,
    budget: Budget,
    progress: Progress,
}

impl Default for Solver {
    fn default() -> Self {
        Self::new()
    }
}

impl Solver {
    /// The fastest strategy, on every core, for as long as it takes.
    pub fn new() -> Self {
        // Asking the system takes longer than solving a puzzle.
        static CORES: LazyLock<NonZeroUsize> =
            LazyLock::new(|| std::thread::available_parallelism().unwrap_or(NonZeroUsize::MIN));
        Self::with_threads(*CORES)
    }

    /// The fastest strategy, on at most so many threads. They serve many puzzles, and long counts.
    pub fn with_threads(threads: NonZeroUsize) -> Self {
        let strategy = Choice::Named(Strategy::Auto);
        let (budget, progress) = Default::default();
        Self { strategy, vectors: Vectors::default(), threads, budget, progress }
    }

    /// Uses at most so many threads.
    #[must_use]
    pub fn threads(self, threads: NonZeroUsize) -> Self {
        Self { threads, ..self }
    }

    /// Searches with this strategy.
    #[must_use]
    pub fn strategy(self, strategy: Strategy) -> Self {
        Self { strategy: Choice::Named(strategy), ..self }
    }

    /// Searches with a strategy of your own. Each job gets a clone of it.
    ///
    /// A puzzle that proves slow leaves its batch, and its search is then started again.
    #[must_use]
    pub fn custom_strategy(self, search: impl Search + Clone + Send + 'static) -> Self {
        Self { strategy: Choice::custom(search), ..self }
    }

    /// Gives each puzzle this budget.
    #[must_use]
    pub fn budget(self, budget: Budget) -> Self {
        Self { budget, ..self }
    }

    /// Searches with these vector instructions; `None` if the processor lacks them. To choose them
    /// for all else too, see [`SimdLevel::make_default`].
    pub fn simd_level(self, level: SimdLevel) -> Option<Self> {
        Some(Self { vectors: Vectors::at(level)?, ..self })
    }

    /// How far the work has got. A clone of it can be watched from another thread.
    pub fn progress(&self) -> &Progress {
        &self.progress
    }

    /// The first solution.
    pub fn solve(&self, puzzle: &Board) -> Result<Board, Unsolved> {
        self.answer(&ask::Solve, puzzle)
    }

    /// The solution, if there is exactly one.
    pub fn unique(&self, puzzle: &Board) -> Result<Board, Unsolved> {
        self.answer(&ask::Unique, puzzle)
    }

    /// The number of solutions, which may be 0.
    ///
    /// Under [`Strategy::Auto`], a 9x9 with many solutions is counted without visiting them.
    pub fn count(&self, puzzle: &Board) -> Result<u128, Unsolved> {
        self.answer(&ask::Count::new(), puzzle)
    }

    /// The number of solutions, or `limit` if there are that many or more.
    pub fn count_up_to(&self, puzzle: &Board, limit: u128) -> Result<u128, Unsolved> {
        self.answer(&ask::Count::up_to(limit), puzzle)
    }

    /// About how many solutions there are, for a grid of any size; exactly, if that is quick.
    /// A puzzle always gets the same answer, though it comes from random probes.
    ///
    /// ```
    /// use sudoku_search::{Board, Estimate, Shape, Solver};
    ///
    /// match Solver::new().estimate(&Board::empty(Shape::with_side(8)?))? {
    ///     Estimate::Exact(count) => println!("{count}"),
    ///     Estimate::About { low, high, .. } => println!("from {low} to {high}"),
    /// }
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn estimate(&self, puzzle: &Board) -> Result<Estimate, Unsolved> {
        self.answer(&ask::Estimate, puzzle)
    }

    /// The solutions, which are searched for as they are taken.
    ///
    /// An error is the last item, and means that the list is not whole. A timeout runs from this
    /// call, however slowly the solutions are taken.
    ///
    /// ```
    /// use sudoku_search::{Board, Shape, Solver};
    ///
    /// for grid in Solver::new().solutions(&Board::empty(Shape::CLASSIC)).take(3) {
    ///     println!("{}", grid?);
    /// }
    /// # Ok::<(), sudoku_search::Unsolved>(())
    /// ```
    pub fn solutions(&self, puzzle: &Board) -> Solutions {
        Solutions::new(self, puzzle)
    }

    /// The puzzle with, as its pencil marks, just the digits that each cell takes in some solution.
    /// A cell that has only one is filled.
    pub fn candidates(&self, puzzle: &Board) -> Result<Board, Unsolved> {
        self.answer(&ask::Candidates, puzzle)
    }

    /// How hard the puzzle is for a person, if it has exactly one solution.
    pub fn rate(&self, puzzle: &Board) -> Result<Rating, Unsolved> {
        self.answer(&ask::Rate, puzzle)
    }

    /// The ratings that Sudoku Explainer 1.2.1 gives a classic 9x9 with exactly one solution.
    /// The hardest puzzles take seconds.
    pub fn rate_se(&self, puzzle: &Board) -> Result<SeRating, Unsolved> {
        self.answer(&ask::RateSe, puzzle)
    }

    /// The steps to the solution, or why there is not just one.
    pub fn explain(&self, puzzle: &Board) -> Result<Explanation, Unsolved> {
        self.answer(&ask::Explain::IN_FULL, puzzle)
    }

    /// The shortest way to the next digit, or why there is not just one solution.
    pub fn hint(&self, puzzle: &Board) -> Result<Explanation, Unsolved> {
        self.answer(&ask::Explain::HINT, puzzle)
    }

    /// The answer to any of the questions in [`ask`].
    pub fn answer<Q: Question>(&self, question: &Q, puzzle: &Board) -> Result<Q::Answer, Unsolved> {
        let mut answer = Err(Unsolved::Cancelled { at_least: 0 });
        self.run_together(question, std::slice::from_ref(puzzle), &mut answer);
        answer
    }

    fn new_search(&self) -> Box<dyn Resumable> {
        self.strategy.new_search(self.vectors)
    }
}
