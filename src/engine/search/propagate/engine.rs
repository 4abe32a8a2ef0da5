//! The search: it propagates, guesses a digit, and takes the guess back if it fails.
//!
//! A guess divides the search in two. First the cell has the digit, and then it has any other.

use std::ops::ControlFlow;

use fearless_simd::prelude::*;

use super::cells::are_settled;
use super::guesser::Guesser;
use super::model::Model;
use super::state::State;
use crate::engine::board::Board;
use crate::engine::budget::{End, Meter};
use crate::engine::vector::{Vectors, vectorized};

/// Takes the cells of a solution, and breaks to stop the search.
type Found<'a> = &'a mut dyn FnMut(&[u32]) -> ControlFlow<End>;

#[derive(Clone, Debug)]
pub(super) struct Engine {
    pub(super) vectors: Vectors,
    pub(super) state: State,
    /// The cells before each guess on the way here, end to end.
    saved: Vec<u32>,
    guesses: Vec<Guess>,
    guesser: Guesser,
    next: Step,
}

#[derive(Clone, Copy, Debug)]
struct Guess {
    cell: usize,
    digit: u32,
    /// The moment before it, for the memory of the constraints.
    mark: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Step {
    Propagate,
    Guess,
    Backtrack,
}

impl Engine {
    pub(super) fn new(vectors: Vectors) -> Self {
        let (state, saved, guesses, guesser) = Default::default();
        Self { vectors, state, saved, guesses, guesser, next: Step::Backtrack }
    }

    pub(super) fn start(&mut self, model: &Model, board: &Board) {
        vectorized!(self.vectors, _simd => self.state.load(model, board));
        self.restart();
    }

    /// Makes the present state the root of a new search.
    pub(super) fn restart(&mut self) {
        self.saved.clear();
        self.guesses.clear();
        self.guesser.forget();
        self.next = Step::Propagate;
    }

    /// Goes on with the search. If the meter runs out, the state is the one before the next guess.
    pub(super) fn resume(
        &mut self,
        model: &Model,
        meter: &mut Meter<'_>,
        found: Found<'_>,
    ) -> ControlFlow<End> {
        vectorized!(self.vectors, simd => self.resume_with(simd, model, meter, found))
    }

    #[inline(always)]
    fn resume_with<S: Simd>(
        &mut self,
        simd: S,
        model: &Model,
        meter: &mut Meter<'_>,
        found: Found<'_>,
    ) -> ControlFlow<End> {
        let area = model.area();
        loop {
            if self.next == Step::Guess {
                let cells = &self.state.cells.0[..area];
                let (cell, digit) = self.guesser.choose(model, cells);
                self.guesses.push(Guess { cell, digit, mark: self.state.workspace.memory.mark() });
                self.saved.extend_from_slice(cells);
                self.state.cells.0[cell] = digit;
            } else if self.next == Step::Backtrack {
                let Some(Guess { cell, digit, mark }) = self.guesses.pop() else {
                    return ControlFlow::Continue(());
                };
                self.state.restore(&self.saved[self.guesses.len() * area..], mark);
                self.saved.truncate(self.guesses.len() * area);
                self.state.cells.0[cell] ^= digit;
            }
            let outcome = self.state.propagate(simd, model);
            let cells = &self.state.cells.0[..area];
            self.next = Step::Backtrack;
            if let Err(conflict) = outcome {
                if let Some(&Guess { cell, .. }) = self.guesses.last() {
                    let before = &self.saved[self.saved.len() - area..];
                    self.guesser.record_conflict(conflict, cell, before, &self.state.cells);
                }
            } else if are_settled(cells) {
                found(cells)?;
            } else {
                self.next = Step::Guess;
                meter.guess()?;
            }
        }
    }
}
