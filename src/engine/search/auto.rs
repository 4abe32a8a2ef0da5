//! The choice of a strategy, so that nobody else needs to make it.
//!
//! A large classic grid may be easy for propagation, or so hard that only SAT will finish, and
//! nothing tells which in advance. So propagation gets a trial of some guesses. If that finds
//! plenty of solutions, it simply goes on. If not, SAT takes over, and is told the solutions so far.

use std::mem;
use std::ops::ControlFlow;

use super::resume::SearchBatch;
use super::turns::Turns;
use super::{ExactCover, Propagate, Resumable, Rival, Sat, Simd, Unsupported, simd};
use crate::engine::board::Board;
use crate::engine::budget::{End, Meter};
use crate::engine::handler::{AnyHandler, continue_if};

/// The guesses of a trial, which take about as long as SAT takes to state its clauses.
const TRIAL: u64 = 1000;
/// The same where a row fits in a vector.
const VECTOR_TRIAL: u64 = 10_000;
/// The fastest strategy for each puzzle. It supports every shape.
///
/// A 9x9 goes to [`Simd`]. Any other size goes to [`Propagate`], which starts fast and lists
/// solutions fast, and is handed on to [`Sat`] if that thrashes. A board with rules goes to
/// `Propagate`, which takes turns with `Sat` if the search lasts.
#[derive(Clone, Debug, Default)]
pub struct Auto {
    simd: Simd,
    /// This is made for the first board that needs it.
    propagate: Option<Propagate>,
    /// If this is set, it has the trial in place of `propagate`.
    cover: Option<ExactCover>,
    sat: Sat,
    current: CurrentStrategy,
    trial: Option<Box<FirstTry>>,
    turns: Option<Box<Turns>>,
}

/// The strategy that has the search now.
#[derive(Clone, Copy, Debug, Default)]
enum CurrentStrategy {
    #[default]
    Simd,
    Propagate,
    Cover,
    Sat,
}

#[derive(Clone, Debug)]
struct FirstTry {
    board: Board,
    solutions: Vec<Board>,
    guesses: u64,
    most_guesses: u64,
}

impl Auto {
    /// The strategy, at the processor's fastest vector level, unless the program has
    /// [chosen another](super::SimdLevel::make_default).
    pub fn new() -> Self {
        Self::default()
    }

    /// A seed is a promise of certain puzzles, and those depend on the order of solutions and on
    /// the guesses that a proof takes. This strategy will never change either.
    pub(crate) fn for_seeds() -> Self {
        Self { cover: Some(ExactCover::new()), ..Self::new() }
    }

    fn current(&mut self) -> &mut dyn Resumable {
        let vectors = self.simd.vectors();
        match self.current {
            CurrentStrategy::Simd => &mut self.simd,
            CurrentStrategy::Propagate => {
                self.propagate.get_or_insert_with(|| Propagate::with_vectors(vectors))
            }
            CurrentStrategy::Cover => self.cover.get_or_insert_default(),
            CurrentStrategy::Sat => &mut self.sat,
        }
    }

    /// Goes on with a trial. It continues once it is decided which strategy has the rest.
    fn resume_trial(
        &mut self,
        trial: &mut FirstTry,
        handler: &mut dyn AnyHandler,
        meter: &mut Meter<'_>,
    ) -> ControlFlow<End> {
        if trial.guesses <= trial.most_guesses && trial.solutions.len() < Rival::PLENTY {
            let mut answer = ControlFlow::Continue(());
            let mut record = |solution: Board| {
                answer = handler.take(&mut || solution.clone());
                trial.solutions.push(solution);
                continue_if(answer.is_continue() && trial.solutions.len() < Rival::PLENTY)
            };
            let report = meter.lend(trial.most_guesses - trial.guesses, |meter| {
                self.current().resume(&mut record, meter)
            });
            trial.guesses += report.guesses;
            answer?;
            if report.end == End::Finished || report.end == End::Cancelled && meter.is_spent() {
                return ControlFlow::Break(report.end);
            }
        }
        if trial.solutions.len() == Rival::PLENTY {
            // The puzzles of a seed depend on these guesses being counted twice.
            meter.add_guesses(if self.cover.is_some() { trial.guesses } else { 0 });
            return ControlFlow::Continue(());
        }
        self.current = CurrentStrategy::Sat;
        self.sat.start_without(&trial.board, &trial.solutions, meter);
        ControlFlow::Continue(())
    }
}

/// Uses the given kernel for 9x9.
impl From<Simd> for Auto {
    fn from(simd: Simd) -> Self {
        let (propagate, cover, sat, current, trial, turns) = Default::default();
        Self { simd, propagate, cover, sat, current, trial, turns }
    }
}

impl Resumable for Auto {
    fn start(&mut self, board: &Board, meter: &mut Meter<'_>) -> Result<(), Unsupported> {
        let (current, trial) = match board.shape().side() {
            _ if simd::takes(board) => (CurrentStrategy::Simd, None),
            _ if board.has_rules() => (CurrentStrategy::Propagate, None),
            _ if self.cover.is_some() => (CurrentStrategy::Cover, Some(TRIAL)),
            // These are too small to thrash for long.
            ..9 => (CurrentStrategy::Propagate, None),
            9..=16 => (CurrentStrategy::Propagate, Some(VECTOR_TRIAL)),
            _ => (CurrentStrategy::Propagate, Some(TRIAL)),
        };
        self.current = current;
        let takes_turns = board.has_rules() && self.cover.is_none();
        if takes_turns || self.turns.is_some() {
            self.turns = takes_turns.then(|| Turns::new(Rival::new(board.clone())).into());
        }
        self.trial = trial.map(|most_guesses| {
            FirstTry { board: board.clone(), solutions: Vec::new(), guesses: 0, most_guesses }
                .into()
        });
        self.current().start(board, meter)
    }

    fn resume(&mut self, handler: &mut dyn AnyHandler, meter: &mut Meter<'_>) -> ControlFlow<End> {
        if let Some(mut trial) = self.trial.take()
            && let ControlFlow::Break(end) = self.resume_trial(&mut trial, handler, meter)
        {
            self.trial = Some(trial);
            return ControlFlow::Break(end);
        }
        if let (Some(turns), Some(propagate)) = (&mut self.turns, &mut self.propagate) {
            match turns.resume(propagate, handler, meter) {
                ControlFlow::Continue(()) => self.turns = None,
                ControlFlow::Break(End::Finished) => return ControlFlow::Continue(()),
                ended => return ended,
            }
        }
        self.current().resume(handler, meter)
    }

    fn take_divisible(&mut self) -> Option<(Propagate, Option<Rival>)> {
        let rival = match &self.turns {
            Some(turns) => Some(turns.fresh_rival()?),
            None => None,
        };
        let (search, _) = self.current().take_divisible()?;
        self.turns = None;
        Some((search, rival))
    }

    fn pause(&mut self) -> Option<Box<dyn Resumable>> {
        match (&self.trial, &self.turns, &self.propagate) {
            (None, None, _) => return self.current().pause(),
            (_, Some(turns), Some(search)) if turns.was_interrupted() || !search.has_started() => {
                return None;
            }
            _ => {}
        }
        let cover = self.cover.as_ref().map(|_| ExactCover::new());
        let fresh = Self { cover, ..Simd::with_vectors(self.simd.vectors()).into() };
        Some(Box::new(mem::replace(self, fresh)))
    }

    fn run_batch(&mut self, batch: &mut SearchBatch<'_>) {
        self.simd.run_batch(batch);
        if batch.reports.iter().any(Result::is_err) {
            batch.run_each(self, |board| !simd::takes(board));
        }
    }
}
