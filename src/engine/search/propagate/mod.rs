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
mod labels;
mod memory;
mod model;
mod narrower;
mod opener;
mod pairs;
mod peers;
mod place_set;
mod state;
mod stepper;
mod tail;
mod weights;

use std::{collections::VecDeque, ops::ControlFlow, sync::Arc};

use self::{
    engine::Engine,
    model::{Extent, Model},
};
use super::{Resumable, Unsupported};
use crate::{
    Board, End, Meter,
    engine::{handler::AnyHandler, vector::Vectors},
};

pub(crate) use self::narrower::Narrower;
pub(super) use self::opener::Opener;
pub(crate) use self::stepper::{CellMasks, Stepper};

/// Strikes candidates until nothing more follows, and then guesses where it has failed most.
///
/// It takes any [rules](crate::rule). It starts at once, so it is also the fastest strategy for grids
/// that are not 9x9, unless they are large and hard.
#[derive(Clone, Debug)]
pub struct Propagate {
    engine: Engine,
    /// The models of the last board, which the next is likely to share: one for each extent.
    models: [Option<Arc<Model>>; 2],
    /// The extent that the engine is searching; `None` if the budget ran out before that was settled.
    extent: Option<Extent>,
    /// The solutions of the trial that have not been offered yet.
    held: VecDeque<Board>,
}

/// The guesses that take about as long as finding the implied sums does. Most killers need fewer.
const TRIAL: u64 = 64;

impl Propagate {
    /// The strategy. It reuses its memory from one search to the next.
    pub fn new() -> Self {
        Self::with_vectors(Vectors::default())
    }

    pub(crate) fn with_vectors(vectors: Vectors) -> Self {
        let (models, extent, held) = Default::default();
        Self { engine: Engine::new(vectors), models, extent, held }
    }

    /// False if the budget ran out before the search could start.
    pub(super) fn has_started(&self) -> bool {
        self.extent.is_some()
    }

    /// Takes out a search that has started, and leaves the strategy free for another.
    pub(super) fn take(&mut self) -> Option<Self> {
        let fresh = self.has_started().then(|| Self::with_vectors(self.engine.vectors))?;
        Some(std::mem::replace(self, fresh))
    }

    /// What the search has cost so far, in about nanoseconds.
    pub(crate) fn work(&self) -> u64 {
        self.engine.state.work
    }

    /// Gives away a part of the search that it has not begun, if one is likely to be worth it.
    pub(crate) fn divide(&mut self) -> Option<Self> {
        let engine = self.engine.divide()?;
        Some(Self {
            engine,
            models: self.models.clone(),
            extent: self.extent,
            held: VecDeque::new(),
        })
    }

    /// Starts the engine on the extent that suits the board; `None` if the budget runs out first.
    ///
    /// A board with sums first gets a short trial without the implied sums. If that does not
    /// finish, the search returns to the root, because the implied sums lead to better first guesses.
    /// A board with unknown regions gets the same trial, and then has its candidates probed.
    fn choose_extent(&mut self, board: &Board, meter: &mut Meter<'_>) -> Option<Extent> {
        let [stated, with_implied] = &mut self.models;
        if !stated.as_ref().is_some_and(|model| model.is_for(board)) {
            *stated = Model::new(board, true, meter).map(Arc::new);
        }
        let model = stated.as_deref()?;
        self.engine.start(model, board);
        if !model.has_sums && model.free_labels.is_none() {
            return Some(Extent::Stated);
        }
        let mut hold = |solution| {
            self.held.push_back(solution);
            ControlFlow::Continue(())
        };
        let guesses = if model.free_labels.is_some() { 3 * TRIAL } else { TRIAL };
        let trial = meter.lend(guesses, |meter| self.engine.resume(model, meter, &mut hold));
        if trial.end == End::Finished || meter.is_spent() {
            return (trial.end == End::Finished).then_some(Extent::Stated);
        }
        self.held.clear();
        let Some(labels) = &model.free_labels else {
            if !with_implied.as_ref().is_some_and(|model| model.is_for(board)) {
                let model = Arc::unwrap_or_clone(stated.take()?);
                *with_implied = Some(Arc::new(model.with_implied_sums()));
            }
            self.engine.start(with_implied.as_deref()?, board);
            return Some(Extent::WithImplied);
        };
        self.engine.start(model, board);
        self.engine.probe(model, labels, meter);
        (!meter.is_spent()).then_some(Extent::Stated)
    }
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
        self.engine.resume(model, meter, handler)
    }

    fn pause(&mut self) -> Option<Box<dyn Resumable>> {
        self.take().map(|search| Box::new(search) as _)
    }
}
