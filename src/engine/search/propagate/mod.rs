//! This strategy keeps a bit mask of candidates for each cell, at any size. The `model` turns the
//! rules into constraints, the `state` runs those until nothing more follows, and the `engine`
//! guesses and backtracks. `docs/engine.md` is a tour of it.

mod agenda;
mod boxes;
mod cells;
mod constraint;
mod engine;
mod guesser;
mod implied;
mod memory;
mod model;
mod pairs;
mod peers;
mod state;
mod stepper;
mod weights;

use std::collections::VecDeque;
use std::ops::ControlFlow;

use self::engine::Engine;
use self::model::{Extent, Model};
pub(crate) use self::stepper::{Position, Stepper};
use super::{Resumable, Unsupported};
use crate::engine::board::Board;
use crate::engine::budget::{End, Meter};
use crate::engine::handler::AnyHandler;
use crate::engine::vector::Vectors;

/// Strikes candidates until nothing more follows, and then guesses where it has failed most.
///
/// It takes any [rules](crate::rule). It starts at once, so it is also the fastest strategy for grids
/// that are not 9x9, unless they are large and hard.
#[derive(Clone, Debug)]
pub struct Propagate {
    engine: Engine,
    /// The models of the last board, which the next is likely to share: one for each extent.
    models: [Option<Model>; 2],
    /// The extent that the engine is searching; `None` if the budget ran out before that was settled.
    extent: Option<Extent>,
    /// The solutions of the trial that have not been offered yet.
    held: VecDeque<Board>,
}

/// The guesses that take about as long as finding the implied sums does. Most killers need fewer.
const TRIAL: u64 = 48;

impl Propagate {
    /// The strategy. It reuses its memory from one search to the next.
    pub fn new() -> Self {
        Self::with_vectors(Vectors::default())
    }

    pub(crate) fn with_vectors(vectors: Vectors) -> Self {
        let (models, extent, held) = Default::default();
        Self { engine: Engine::new(vectors), models, extent, held }
    }

    /// Starts the engine on the extent that suits the board; `None` if the budget runs out first.
    ///
    /// A board with sums first gets a short trial without the implied sums. If that does not
    /// finish, the search returns to the root, because the implied sums lead to better first guesses.
    fn choose_extent(&mut self, board: &Board, meter: &mut Meter<'_>) -> Option<Extent> {
        let [stated, with_implied] = &mut self.models;
        let model = model_in(stated, board, Extent::Stated, meter)?;
        self.engine.start(model, board);
        if !model.has_sums {
            return Some(Extent::Stated);
        }
        let mut hold = |cells: &[u32]| {
            self.held.push_back(solution(board, cells));
            ControlFlow::Continue(())
        };
        let trial = meter.lend(TRIAL, |meter| self.engine.resume(model, meter, &mut hold));
        if trial.end == End::Finished || meter.is_spent() {
            return (trial.end == End::Finished).then_some(Extent::Stated);
        }
        self.held.clear();
        self.engine.start(model_in(with_implied, board, Extent::WithImplied, meter)?, board);
        Some(Extent::WithImplied)
    }
}

#[inline]
fn model_in<'a>(
    cache: &'a mut Option<Model>,
    board: &Board,
    extent: Extent,
    meter: &Meter<'_>,
) -> Option<&'a Model> {
    if !cache.as_ref().is_some_and(|model| model.is_for(board)) {
        *cache = Model::new(board, extent, meter);
    }
    cache.as_ref()
}

/// The board of cells that have one candidate each.
fn solution(puzzle: &Board, cells: &[u32]) -> Board {
    let mut solution = puzzle.blank();
    for (value, cell) in solution.values_mut().iter_mut().zip(cells) {
        // Unlike a count of zeros, the exponent of a float is found in vectors on any processor.
        *value = ((*cell as i32 as f32).to_bits() >> 23).wrapping_sub(126) as u8;
    }
    solution
}

impl Default for Propagate {
    fn default() -> Self {
        Self::new()
    }
}

impl Resumable for Propagate {
    fn start(&mut self, board: &Board, meter: &mut Meter<'_>) -> Result<(), Unsupported> {
        self.held.clear();
        self.extent = self.choose_extent(board, meter);
        Ok(())
    }

    fn resume(&mut self, handler: &mut dyn AnyHandler, meter: &mut Meter<'_>) -> ControlFlow<End> {
        while let Some(solution) = self.held.pop_front() {
            handler.take(&mut || solution.clone())?;
        }
        let Some(model) = self.extent.and_then(|extent| self.models[extent as usize].as_ref())
        else {
            return ControlFlow::Break(End::Cancelled);
        };
        self.engine
            .resume(model, meter, &mut |cells| handler.take(&mut || solution(&model.board, cells)))
    }

    fn pause(&mut self) -> Option<Box<dyn Resumable>> {
        self.extent?;
        let fresh = Self::with_vectors(self.engine.vectors);
        Some(Box::new(std::mem::replace(self, fresh)))
    }
}
