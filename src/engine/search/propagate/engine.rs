//! The search: it propagates, guesses a digit, and takes the guess back if it fails.
//!
//! A guess divides the search in two. First the cell has the digit, and then it has any other.

use std::ops::ControlFlow;

use fearless_simd::prelude::*;

use super::{
    cells::are_settled, guesser::Guesser, labels::FreeLabels, model::Model, state::State,
    tail::Tails,
};
use crate::{
    Board, Budget, Count, End, Meter,
    engine::{
        handler::AnyHandler,
        vector::{Vectors, vectorized},
    },
    support::Bits,
};

/// The other half of a guess is likely to be worth a thread's waking if the first took so many more.
const WORTH_DIVIDING: u64 = 256;

#[derive(Clone, Debug)]
pub(super) struct Engine {
    pub vectors: Vectors,
    pub state: State,
    /// The cells before each guess on the way here, end to end.
    saved: Vec<u32>,
    guesses: Vec<Guess>,
    /// The guesses so far.
    count: u64,
    guesser: Guesser,
    tails: Tails,
    next: NextMove,
}

#[derive(Clone, Copy, Debug)]
struct Guess {
    cell: usize,
    /// The digit that is tried, and any others that it stands for.
    digits: u32,
    /// The moment before it, for the memory of the constraints.
    mark: usize,
    /// The guesses before it.
    number: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum NextMove {
    Propagate,
    Guess,
    Backtrack,
}

impl Engine {
    pub(super) fn new(vectors: Vectors) -> Self {
        let (state, saved, guesses, guesser, tails) = Default::default();
        Self { vectors, state, saved, guesses, count: 0, guesser, tails, next: NextMove::Backtrack }
    }

    pub(super) fn start(&mut self, model: &Model, board: &Board) {
        vectorized!(self.vectors, _simd => self.state.load(model, board));
        self.restart();
    }

    /// Makes the present state the root of a new search.
    #[inline]
    pub(super) fn restart(&mut self) {
        self.saved.clear();
        self.guesses.clear();
        self.count = 0;
        self.guesser.forget();
        self.tails.forget();
        self.next = NextMove::Propagate;
    }

    /// Strikes what follows from the present state, without a guess. False on a contradiction.
    pub(super) fn settle(&mut self, model: &Model) -> bool {
        self.restart();
        // A search that may not guess stops at a solution or at its first guess, if it gets so far.
        let budget = Budget::unlimited().guesses(0);
        self.resume(model, &mut budget.start(), &mut Count::up_to(1)).is_break()
    }

    /// Tries each candidate at the root once, and strikes those that fail at once. Under unknown
    /// regions many do, and a search would find that out again in every branch.
    pub(super) fn probe(&mut self, model: &Model, labels: &FreeLabels, meter: &Meter<'_>) {
        let area = model.area();
        let mut is_sound = self.settle(model);
        for cell in (0..area).filter(|&cell| !labels.is_label(cell) && !meter.is_spent()) {
            for digit in self.state.cells.0[cell].each_bit() {
                let before = self.state.cells.0[..area].to_vec();
                let mark = self.state.workspace.memory.mark();
                if is_sound && before[cell] & digit != 0 && before[cell] != digit {
                    self.state.cells.0[cell] = digit;
                    let fails = !self.settle(model);
                    self.state.restore(&before, mark);
                    self.state.cells.0[cell] ^= if fails { digit } else { 0 };
                    is_sound = !fails || self.settle(model);
                }
            }
        }
        self.restart();
        self.next = if is_sound { NextMove::Propagate } else { NextMove::Backtrack };
    }

    /// Gives away the other half of the latest guess whose first half has taken a while.
    ///
    /// The earliest guess would give a larger part. But that part would make its own first guesses
    /// before the conflict weights had learnt much, and so take up to twice as many in all.
    pub(super) fn divide(&mut self) -> Option<Self> {
        let at =
            self.guesses.iter().rposition(|guess| self.count - guess.number >= WORTH_DIVIDING)?;
        let area = self.saved.len() / self.guesses.len();
        let saved = self.saved.drain(at * area..(at + 1) * area).collect();
        let guesses = vec![self.guesses.remove(at)];
        Some(Self { saved, guesses, next: NextMove::Backtrack, ..self.clone() })
    }

    /// Goes on with the search. If the meter runs out, the state is the one before the next guess.
    pub(super) fn resume(
        &mut self,
        model: &Model,
        meter: &mut Meter<'_>,
        handler: &mut dyn AnyHandler,
    ) -> ControlFlow<End> {
        vectorized!(self.vectors, simd => self.resume_with(simd, model, meter, handler))
    }

    #[inline(always)]
    fn resume_with<S: Simd>(
        &mut self,
        simd: S,
        model: &Model,
        meter: &mut Meter<'_>,
        handler: &mut dyn AnyHandler,
    ) -> ControlFlow<End> {
        let area = model.area();
        let only_counts = !model.is_classic && handler.only_counts();
        loop {
            if self.next == NextMove::Guess {
                let cells = &self.state.cells.0[..area];
                let (cell, digits) =
                    self.guesser.choose(model, cells, only_counts && self.tails.are_worth_it());
                if digits != cells[cell] {
                    let mark = self.state.workspace.memory.mark();
                    let number = self.count;
                    self.guesses.push(Guess { cell, digits, mark, number });
                    self.count += 1;
                    self.saved.extend_from_slice(cells);
                }
                self.state.cells.0[cell] = digits & digits.wrapping_neg();
            } else if self.next == NextMove::Backtrack {
                let Some(Guess { cell, digits, mark, .. }) = self.guesses.pop() else {
                    return ControlFlow::Continue(());
                };
                self.state.restore(&self.saved[self.guesses.len() * area..], mark);
                self.saved.truncate(self.guesses.len() * area);
                self.state.cells.0[cell] ^= digits;
            }
            let outcome = self.state.propagate(simd, model);
            let cells = &self.state.cells.0[..area];
            self.next = NextMove::Backtrack;
            if let Err(conflict) = outcome {
                if let Some(&Guess { cell, .. }) = self.guesses.last() {
                    let before = &self.saved[self.saved.len() - area..];
                    self.guesser.record_conflict(conflict, cell, before, &self.state.cells);
                }
            } else if are_settled(cells) {
                self.tails.note_solution();
                handler.take(&mut || model.solution(cells))?;
            } else if let Some(solutions) =
                only_counts.then(|| self.tails.count(model, cells, meter)).flatten()
            {
                handler.take_many(solutions)?;
                meter.guess()?;
            } else {
                self.next = NextMove::Guess;
                meter.guess()?;
            }
        }
    }
}
