//! This strategy keeps a bit mask of candidates for each cell, at any size. The `model` turns the
//! rules into constraints, the `state` runs those until nothing more follows, and the `engine`
//! guesses and backtracks.

mod boxes;
mod cell_set;
mod cells;
mod constraint;
mod depths;
mod derived;
mod engine;
mod guesser;
mod houses;
mod model;
mod outside;
mod peers;
mod sets;
mod shortcuts;
mod skyline;
mod state;
mod stepper;
mod sum;
mod weights;

use std::collections::VecDeque;
use std::ops::ControlFlow;

use self::engine::Engine;
use self::model::{Model, Tier};
pub(crate) use self::stepper::{Position, Stepper};
use super::{Resumable, Unsupported};
use crate::engine::board::Board;
use crate::engine::budget::{End, Meter};
use crate::engine::grid::Shape;
use crate::engine::handler::AnyHandler;
use crate::engine::vector::Vectors;

/// Strikes candidates until nothing more follows, and then guesses where it has failed most.
///
/// It takes any [rules](crate::rule). It starts at once, so it is also the fastest strategy for grids
/// that are not 9x9, unless they are large and hard.
#[derive(Clone, Debug)]
pub struct Propagate {
    engine: Engine,
    /// The models of the last board, which the next is likely to share: one for each tier.
    models: [Option<Model>; 2],
    /// The tier that the engine is searching; `None` if the budget ran out before that was settled.
    tier: Option<Tier>,
    /// The solutions of the trial that have not been offered yet.
    held: VecDeque<Board>,
}

/// The guesses that take about as long as deriving sums does. Most killers need fewer.
const TRIAL: u64 = 48;

impl Propagate {
    /// The strategy. It reuses its memory from one search to the next.
    pub fn new() -> Self {
        Self::with_vectors(Vectors::default())
    }

    pub(crate) fn with_vectors(vectors: Vectors) -> Self {
        let (models, tier, held) = Default::default();
        Self { engine: Engine::new(vectors), models, tier, held }
    }

    /// Starts the engine on the tier that suits the board; `None` if the budget runs out first.
    ///
    /// A board with sums first gets a short trial without the derived sums. If that does not
    /// finish, the search returns to the root, because the derived sums lead to better first guesses.
    fn choose_tier(&mut self, board: &Board, meter: &mut Meter<'_>) -> Option<Tier> {
        let [needed, derived] = &mut self.models;
        let model = model_in(needed, board, Tier::Needed, meter)?;
        self.engine.start(model, board);
        if !model.has_sums {
            return Some(Tier::Needed);
        }
        let mut hold = |cells: &[u32]| {
            self.held.push_back(solution(board.shape(), cells));
            ControlFlow::Continue(())
        };
        let trial = meter.lend(TRIAL, |meter| self.engine.resume(model, meter, &mut hold));
        if trial.end == End::Finished || meter.is_spent() {
            return (trial.end == End::Finished).then_some(Tier::Needed);
        }
        self.held.clear();
        self.engine.start(model_in(derived, board, Tier::Derived, meter)?, board);
        Some(Tier::Derived)
    }
}

#[inline]
fn model_in<'a>(
    cache: &'a mut Option<Model>,
    board: &Board,
    tier: Tier,
    meter: &Meter<'_>,
) -> Option<&'a Model> {
    if !cache.as_ref().is_some_and(|model| model.is_for(board)) {
        *cache = Model::new(board, tier, meter);
    }
    cache.as_ref()
}

/// The board of cells that have one candidate each.
fn solution(shape: Shape, cells: &[u32]) -> Board {
    let mut solution = Board::empty(shape);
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
        self.tier = self.choose_tier(board, meter);
        Ok(())
    }

    fn resume(&mut self, handler: &mut dyn AnyHandler, meter: &mut Meter<'_>) -> ControlFlow<End> {
        while let Some(solution) = self.held.pop_front() {
            handler.take(&mut || solution.clone())?;
        }
        let Some(model) = self.tier.and_then(|tier| self.models[tier as usize].as_ref()) else {
            return ControlFlow::Break(End::Cancelled);
        };
        self.engine
            .resume(model, meter, &mut |cells| handler.take(&mut || solution(model.shape, cells)))
    }

    fn pause(&mut self) -> Option<Box<dyn Resumable>> {
        self.tier?;
        let fresh = Self::with_vectors(self.engine.vectors);
        Some(Box::new(std::mem::replace(self, fresh)))
    }
}
