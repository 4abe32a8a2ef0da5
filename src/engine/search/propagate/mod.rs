//! Constraint propagation over a bit mask for each cell, at any size.

mod blame;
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
mod onlookers;
mod peers;
mod sets;
mod shortcuts;
mod skyline;
mod state;
mod stepper;
mod sum;

use std::ops::ControlFlow;

use self::engine::Engine;
use self::model::{Model, Tier};
pub(crate) use self::stepper::{Position, Stepper};
use super::{Search, Unsupported};
use crate::engine::board::Board;
use crate::engine::budget::{Budget, End, Meter, Report};
use crate::engine::handler::Handler;
use crate::engine::vector::{Vectors, vectorized};

/// Strikes candidates until nothing more follows, and then guesses where it has failed most.
///
/// It takes any [rules](crate::rule). It starts at once, so it is also the fastest strategy for grids
/// that are not 9x9, unless they are large and hard.
#[derive(Clone, Debug)]
pub struct Propagate {
    vectors: Vectors,
    engine: Engine,
    /// Those of the last board, which the next is likely to share: one for each tier.
    models: [Option<Model>; 2],
}

/// The guesses that take about as long as deriving sums does. Most killers need fewer.
const TRIAL: u64 = 48;

impl Propagate {
    /// The strategy. It reuses its memory from one search to the next.
    pub fn new() -> Self {
        Self::with_vectors(Vectors::fastest())
    }

    pub(crate) fn with_vectors(vectors: Vectors) -> Self {
        Self { vectors, engine: Engine::default(), models: [None, None] }
    }

    /// One copy of the search serves every kind of handler.
    fn explore(
        &mut self,
        board: &Board,
        budget: &Budget,
        found: &mut dyn FnMut(&[u32]) -> ControlFlow<()>,
    ) -> Report {
        let mut meter = budget.start();
        let has_sums = board.has_rules()
            && model_in(&mut self.models[0], board, Tier::Needed, &meter)
                .is_some_and(|model| model.has_sums);
        if !has_sums {
            let flow = self.run(Tier::Needed, board, &mut meter, found);
            return meter.report(flow);
        }
        let (short, mut solutions) =
            (meter.remaining().guesses(TRIAL.min(budget.max_guesses())), Vec::new());
        let mut trial = short.start();
        let flow = self.run(Tier::Needed, board, &mut trial, &mut |cells| {
            solutions.extend_from_slice(cells);
            ControlFlow::Continue(())
        });
        meter.add_guesses(trial.report(flow).guesses);
        let flow = if flow.is_continue() || meter.is_spent() {
            match solutions.chunks(board.shape().area()).try_for_each(found) {
                ControlFlow::Continue(()) => flow,
                ControlFlow::Break(()) => ControlFlow::Break(End::Stopped),
            }
        } else {
            self.run(Tier::Derived, board, &mut meter, found)
        };
        meter.report(flow)
    }

    fn run(
        &mut self,
        tier: Tier,
        board: &Board,
        meter: &mut Meter<'_>,
        found: &mut dyn FnMut(&[u32]) -> ControlFlow<()>,
    ) -> ControlFlow<End> {
        let Some(model) = model_in(&mut self.models[tier as usize], board, tier, meter) else {
            return ControlFlow::Break(End::Cancelled);
        };
        vectorized!(self.vectors, simd => self.engine.explore(simd, model, board, meter, found))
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

impl Default for Propagate {
    fn default() -> Self {
        Self::new()
    }
}

impl Search for Propagate {
    fn search_within<H: Handler>(
        &mut self,
        board: &Board,
        handler: &mut H,
        budget: &Budget,
    ) -> Result<Report, Unsupported> {
        Ok(self.explore(board, budget, &mut |cells| {
            handler.offer(|| {
                let mut solution = Board::empty(board.shape());
                for (value, cell) in solution.values_mut().iter_mut().zip(cells) {
                    *value = cell.trailing_zeros() as u8 + 1;
                }
                solution
            })
        }))
    }
}
