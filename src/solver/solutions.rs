//! The solutions of a puzzle as an iterator.
//!
//! Strategies push solutions and an iterator pulls them, so the search has a thread of its own.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, Receiver};
use std::thread;

use super::{Solver, Unsolved};
use crate::engine::board::Board;
use crate::engine::budget::End;
use crate::engine::handler::continue_if;
use crate::engine::search::Search;

/// How many solutions the search may find before they are asked for.
const AHEAD: usize = 256;

/// The iterator of [`Solver::solutions`]. Dropping it ends the search.
#[derive(Debug)]
pub struct Solutions {
    found: Receiver<Result<Board, Unsolved>>,
    is_dropped: Arc<AtomicBool>,
}

impl Solutions {
    pub(super) fn start(solver: &Solver, puzzle: &Board) -> Self {
        let ((sender, found), is_dropped) =
            (mpsc::sync_channel(AHEAD), Arc::<AtomicBool>::default());
        let (mut engine, puzzle) = (solver.engine(), puzzle.clone());
        let budget = solver.budget.clone().abandon_on(is_dropped.clone());
        let spare_sender = sender.clone();
        let search = move || {
            let mut at_least = 0;
            let mut send = |solution| {
                at_least += 1;
                continue_if(sender.send(Ok(solution)).is_ok())
            };
            let last = match engine.search_within(&puzzle, &mut send, &budget) {
                Ok(report) if report.end == End::Cancelled => Unsolved::Cancelled { at_least },
                Ok(_) => return,
                Err(refusal) => refusal.into(),
            };
            // If this fails, nobody is listening any more.
            _ = sender.send(Err(last));
        };
        if thread::Builder::new().spawn(search).is_err() {
            _ = spare_sender.send(Err(Unsolved::Cancelled { at_least: 0 }));
        }
        Self { found, is_dropped }
    }
}

impl Iterator for Solutions {
    type Item = Result<Board, Unsolved>;

    fn next(&mut self) -> Option<Self::Item> {
        self.found.recv().ok()
    }
}

impl Drop for Solutions {
    fn drop(&mut self) {
        self.is_dropped.store(true, Relaxed);
    }
}
