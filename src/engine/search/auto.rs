//! The choice of a strategy, so that nobody else needs to make it.
//!
//! A variant or a large grid may be easy for propagation, or so hard that only SAT will finish, and
//! nothing tells which in advance. So the two take turns.

use std::{any::Any, mem, ops::ControlFlow};

use super::{
    Propagate, Resumable, Rival, Simd, Unsupported, resume::SearchBatch, simd, turns::Turns,
};
use crate::{Board, End, Meter, engine::handler::AnyHandler};

/// The fastest strategy for each puzzle. It supports every shape.
///
/// A classic 9x9 goes to [`Simd`], and so does one whose rules only restrict cells. Any other board goes to [`Propagate`], which starts fast and
/// lists solutions fast, and takes turns with [`Sat`](super::Sat) if the search lasts.
#[derive(Clone, Debug, Default)]
pub struct Auto {
    simd: Simd,
    /// This is made for the first board that needs it.
    propagate: Option<Propagate>,
    /// Whether `propagate` has the present search.
    is_propagating: bool,
    turns: Option<Box<Turns>>,
}

impl Auto {
    /// The strategy, at the processor's fastest vector level, unless the program has
    /// [chosen another](super::SimdLevel::make_default).
    pub fn new() -> Self {
        Self::default()
    }

    fn current(&mut self) -> &mut dyn Resumable {
        if !self.is_propagating {
            return &mut self.simd;
        }
        self.propagate.get_or_insert_with(|| Propagate::with_vectors(self.simd.vectors()))
    }
}

/// Takes out a search that has stopped early, if threads can share it. It may come with a rival.
pub(crate) fn take_divisible(search: &mut dyn Resumable) -> Option<(Propagate, Option<Rival>)> {
    let search: &mut dyn Any = search;
    if let Some(propagate) = search.downcast_mut::<Propagate>() {
        return Some((propagate.take()?, None));
    }
    let auto = search.downcast_mut::<Auto>().filter(|auto| auto.is_propagating)?;
    let rival = match &auto.turns {
        Some(turns) => Some(turns.fresh_rival()?),
        None => None,
    };
    let propagate = auto.propagate.as_mut()?.take()?;
    auto.turns = None;
    Some((propagate, rival))
}

/// Uses the given kernel for 9x9.
impl From<Simd> for Auto {
    fn from(simd: Simd) -> Self {
        Self { simd, propagate: None, is_propagating: false, turns: None }
    }
}

impl Resumable for Auto {
    fn start(&mut self, board: &Board, meter: &mut Meter<'_>) -> Result<(), Unsupported> {
        let marked = board.with_rules_as_marks();
        let board = marked.as_ref().unwrap_or(board);
        self.is_propagating = !simd::takes(board);
        self.current().start(board, meter)?;
        self.turns = Rival::of(board).map(|rival| Turns::new(rival).into());
        Ok(())
    }

    fn resume(&mut self, handler: &mut dyn AnyHandler, meter: &mut Meter<'_>) -> ControlFlow<End> {
        if let (Some(turns), Some(propagate)) = (&mut self.turns, &mut self.propagate) {
            match turns.resume(propagate, handler, meter) {
                ControlFlow::Continue(()) => self.turns = None,
                ControlFlow::Break(End::Finished) => return ControlFlow::Continue(()),
                ended => return ended,
            }
        }
        self.current().resume(handler, meter)
    }

    fn pause(&mut self) -> Option<Box<dyn Resumable>> {
        let (Some(turns), Some(propagate)) = (&self.turns, &self.propagate) else {
            return self.current().pause();
        };
        if turns.was_interrupted() || !propagate.has_started() {
            return None;
        }
        let fresh = Simd::with_vectors(self.simd.vectors()).into();
        Some(Box::new(mem::replace(self, fresh)))
    }

    fn run_batch(&mut self, batch: &mut SearchBatch<'_>) {
        self.simd.run_batch(batch);
        if batch.reports.iter().any(Result::is_err) {
            self.simd.try_variants(batch);
            batch.run_each(self, Result::is_err);
        }
    }
}
