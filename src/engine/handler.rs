//! A handler decides what becomes of the solutions that a strategy finds. Neither knows the other.

use std::ops::ControlFlow;

use super::{board::Board, budget::End, grid::BoxSize};

/// Receives the solutions of one problem, and says when it has had enough.
///
/// `T` is a [`Board`] for Sudoku and a list of options for [exact cover](crate::cover).
/// Any closure from a solution to a [`ControlFlow`] is a handler.
///
/// ```
/// use std::ops::ControlFlow;
/// use sudoku_search::{Board, Handler};
///
/// /// Keeps the solution that comes last in reading order.
/// struct Largest(Option<Board>);
///
/// impl Handler for Largest {
///     fn offer(&mut self, solution: impl FnOnce() -> Board) -> ControlFlow<()> {
///         let solution = solution();
///         if self.0.as_ref().is_none_or(|best| best.values() < solution.values()) {
///             self.0 = Some(solution);
///         }
///         ControlFlow::Continue(())
///     }
/// }
/// ```
pub trait Handler<T = Board> {
    /// Whether the order of the solutions affects what the handler keeps.
    ///
    /// If it does not, a strategy may explore several parts of one puzzle at once.
    const ORDERED: bool = true;

    /// Takes the next solution. Calling `solution` builds it, so a handler that does not look
    /// does not pay.
    ///
    /// After `Break`, the search ends as [`End::Stopped`] and offers no more.
    fn offer(&mut self, solution: impl FnOnce() -> T) -> ControlFlow<()>;

    /// Whether it never looks at a solution, and takes [many](Self::offer_many) at once.
    #[doc(hidden)]
    const ONLY_COUNTS: bool = false;

    #[doc(hidden)]
    fn offer_many(&mut self, _solutions: u64) -> ControlFlow<()> {
        unreachable!("only a handler that only counts is offered many")
    }
}

impl<T, F: FnMut(T) -> ControlFlow<()>> Handler<T> for F {
    fn offer(&mut self, solution: impl FnOnce() -> T) -> ControlFlow<()> {
        self(solution())
    }
}

/// A [`Handler`] as a trait object. Calling the closure builds the solution.
pub(crate) trait AnyHandler {
    fn is_ordered(&self) -> bool;

    /// Breaks with [`End::Stopped`] if the handler has had enough.
    fn take(&mut self, solution: &mut dyn FnMut() -> Board) -> ControlFlow<End>;

    fn only_counts(&self) -> bool;

    /// Takes any number of solutions unseen, if it [only counts](Self::only_counts).
    fn take_many(&mut self, solutions: u64) -> ControlFlow<End>;
}

impl<H: Handler> AnyHandler for H {
    fn is_ordered(&self) -> bool {
        H::ORDERED
    }

    fn take(&mut self, solution: &mut dyn FnMut() -> Board) -> ControlFlow<End> {
        self.offer(solution).map_break(|()| End::Stopped)
    }

    fn only_counts(&self) -> bool {
        H::ONLY_COUNTS
    }

    fn take_many(&mut self, solutions: u64) -> ControlFlow<End> {
        self.offer_many(solutions).map_break(|()| End::Stopped)
    }
}

/// The handlers of a batch, one for each board. They are all ordered, or none is.
pub(crate) trait AnyHandlers {
    fn get(&mut self, index: usize) -> &mut dyn AnyHandler;

    /// Offers a solution to one handler, with one indirect call in place of two.
    fn take_for(&mut self, index: usize, solution: &mut dyn FnMut() -> Board) -> ControlFlow<End> {
        self.get(index).take(solution)
    }

    /// Offers classic solutions, each to the handler at its index, and notes in `stop` which
    /// handlers have had enough. It takes one indirect call in place of three for each.
    fn take_classics(&mut self, solutions: &[(usize, &[u8; 81])], stop: &mut [bool]) {
        for (&(index, values), stop) in solutions.iter().zip(stop) {
            *stop =
                self.get(index).take(&mut || Board::small(BoxSize::CLASSIC, *values)).is_break();
        }
    }
}

impl<H: AnyHandler> AnyHandlers for &mut [H] {
    fn get(&mut self, index: usize) -> &mut dyn AnyHandler {
        &mut self[index]
    }
}

/// The handler of a batch of one.
impl AnyHandlers for &mut (dyn AnyHandler + '_) {
    fn get(&mut self, _: usize) -> &mut dyn AnyHandler {
        *self
    }
}

/// Keeps the first solution and stops.
#[derive(Clone, Debug)]
pub struct First<T = Board>(Option<T>);

impl<T> First<T> {
    /// A handler that has seen nothing.
    pub fn new() -> Self {
        Self(None)
    }

    /// The solution, if one was found.
    pub fn solution(&self) -> Option<&T> {
        self.0.as_ref()
    }

    /// Gives up the solution, if one was found.
    pub fn into_solution(self) -> Option<T> {
        self.0
    }
}

impl<T> Default for First<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> Handler<T> for First<T> {
    fn offer(&mut self, solution: impl FnOnce() -> T) -> ControlFlow<()> {
        self.0 = Some(solution());
        ControlFlow::Break(())
    }
}

/// Counts solutions without building them.
#[derive(Clone, Debug)]
pub struct Count {
    count: u64,
    limit: u64,
}

impl Count {
    /// Counts every solution.
    pub fn new() -> Self {
        Self::up_to(u64::MAX)
    }

    /// Stops the search at `limit` solutions.
    pub fn up_to(limit: u64) -> Self {
        Self { count: 0, limit }
    }

    /// The solutions seen, at most the limit.
    pub fn get(&self) -> u64 {
        self.count
    }
}

impl Default for Count {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> Handler<T> for Count {
    const ORDERED: bool = false;
    const ONLY_COUNTS: bool = true;

    fn offer(&mut self, _: impl FnOnce() -> T) -> ControlFlow<()> {
        Handler::<T>::offer_many(self, 1)
    }

    fn offer_many(&mut self, solutions: u64) -> ControlFlow<()> {
        self.count += solutions.min(self.limit - self.count);
        continue_if(self.count < self.limit)
    }
}

/// Keeps solutions in the order found.
#[derive(Clone, Debug)]
pub struct Collect<T = Board> {
    solutions: Vec<T>,
    limit: usize,
}

impl<T> Collect<T> {
    /// Keeps every solution. Sparse puzzles have more than memory holds.
    pub fn new() -> Self {
        Self::up_to(usize::MAX)
    }

    /// Stops the search at `limit` solutions.
    pub fn up_to(limit: usize) -> Self {
        Self { solutions: Vec::new(), limit }
    }

    /// Keeps every solution, and has room for so many from the start.
    pub(crate) fn with_room(solutions: usize) -> Self {
        Self { solutions: Vec::with_capacity(solutions), limit: usize::MAX }
    }

    /// The solutions so far.
    pub fn solutions(&self) -> &[T] {
        &self.solutions
    }

    /// Gives up the solutions.
    pub fn into_solutions(self) -> Vec<T> {
        self.solutions
    }
}

impl<T> Default for Collect<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> Handler<T> for Collect<T> {
    fn offer(&mut self, solution: impl FnOnce() -> T) -> ControlFlow<()> {
        if self.solutions.len() < self.limit {
            self.solutions.push(solution());
        }
        continue_if(self.solutions.len() < self.limit)
    }
}

/// Keeps the first solution, and stops at a second.
///
/// A solution is proved unique only by a search that [finished](crate::End::Finished).
#[derive(Clone, Debug)]
pub struct Unique<T = Board> {
    first: Option<T>,
    multiple: bool,
}

impl<T> Unique<T> {
    /// A handler that has seen nothing.
    pub fn new() -> Self {
        Self { first: None, multiple: false }
    }

    /// The solution, if exactly one was seen.
    pub fn solution(&self) -> Option<&T> {
        self.first().filter(|_| !self.multiple)
    }

    /// The first solution, whether or not there was another.
    pub fn first(&self) -> Option<&T> {
        self.first.as_ref()
    }

    /// Whether a second solution was seen.
    pub fn is_multiple(&self) -> bool {
        self.multiple
    }
}

impl<T> Default for Unique<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> Handler<T> for Unique<T> {
    fn offer(&mut self, solution: impl FnOnce() -> T) -> ControlFlow<()> {
        match self.first {
            None => self.first = Some(solution()),
            Some(_) => self.multiple = true,
        }
        continue_if(!self.multiple)
    }
}

#[inline]
pub(crate) fn continue_if(more: bool) -> ControlFlow<()> {
    if more { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
}
