//! The scalar work between sweeps: loading puzzles, guessing, backtracking and reporting.
//!
//! Lanes never affect one another's search, so the order of a puzzle's solutions depends on
//! neither its neighbours nor the width of the vector.

use std::time::Instant;

use fearless_simd::prelude::*;

use super::guess::{self, Guess};
use super::layout::{FIELD, Grid, WORDS};
use super::sweep::{Verdict, sweep};
use super::tail;
use crate::board::{Board, Shape, set_bits};
use crate::budget::{Budget, End, Report};
use crate::handler::Handler;
use crate::search::Unsupported;

const MAX_LANES: usize = 16;
/// About 25 µs: reading the clock this seldom costs nothing.
const SWEEPS_PER_CHECK: u32 = 256;

/// What a lane knows besides its grid.
#[derive(Clone, Debug, Default)]
struct Lane {
    /// The puzzle's position in the batch.
    puzzle: usize,
    /// The other side of each guess on the way here.
    untried: Vec<Grid>,
    /// Guesses since the last solution.
    fruitless: u32,
    /// Set by the first check of the budget after the puzzle was loaded.
    deadline: Option<Instant>,
}

/// Memory that one batch leaves to the next.
#[derive(Clone, Debug, Default)]
pub(super) struct Scratch([Lane; MAX_LANES]);

/// Boards, each with its handler and a place for its report.
pub(super) struct Batch<'a, H> {
    pub(super) boards: &'a [Board],
    pub(super) handlers: &'a mut [H],
    pub(super) reports: &'a mut [Result<Report, Unsupported>],
    pub(super) budget: &'a Budget,
}

/// Searches every board whose report is `Ok`, and completes that report.
#[inline(always)]
pub(super) fn run<S: Simd, H: Handler>(simd: S, scratch: &mut Scratch, batch: Batch<'_, H>) {
    let zero = S::u32s::splat(simd, 0);
    let mut lanes = Lanes {
        simd,
        words: [zero; WORDS],
        lanes: &mut scratch.0,
        busy: 0,
        fresh: 0,
        shared: false,
        waiting: 0,
        batch,
    };
    let mut progress = zero;
    let mut sweeps = 0u32;
    loop {
        lanes.fill();
        if lanes.busy == 0 {
            return;
        }
        let verdict = shared_sweep(simd, &mut lanes.words);
        // A sweep that settles no cell may still strike candidates, but waiting for it to run
        // dry saves fewer guesses than it costs sweeps.
        let stalled = verdict.progress.simd_eq(progress).to_bitmask() & !lanes.fresh;
        progress = verdict.progress;
        lanes.fresh = 0;
        lanes.serve(verdict.dead, verdict.full, stalled);
        sweeps = sweeps.wrapping_add(1);
        if sweeps.is_multiple_of(SWEEPS_PER_CHECK) {
            lanes.check_budget();
        }
    }
}

/// One copy of the sweep serves every kind of handler, which halves the time to compile.
#[inline(never)]
fn shared_sweep<S: Simd>(simd: S, words: &mut [S::u32s; WORDS]) -> Verdict<S> {
    simd.vectorize(
        #[inline(always)]
        || sweep(simd, words),
    )
}

/// Sets of lanes are bit masks.
struct Lanes<'a, S: Simd, H> {
    simd: S,
    words: [S::u32s; WORDS],
    lanes: &'a mut [Lane; MAX_LANES],
    /// The lanes that have a puzzle.
    busy: u64,
    /// The lanes whose grid has not been swept since it was replaced or guessed in.
    fresh: u64,
    /// Whether several lanes may be on the same puzzle.
    shared: bool,
    /// The first board that has not been loaded.
    waiting: usize,
    batch: Batch<'a, H>,
}

impl<S: Simd, H: Handler> Lanes<'_, S, H> {
    const EVERY: u64 = (1 << S::u32s::LEN) - 1;

    /// Finds work for the idle lanes.
    #[inline(always)]
    fn fill(&mut self) {
        for lane in set_bits(Self::EVERY & !self.busy) {
            if !self.load_next_puzzle(lane) && (H::ORDERED || !self.share_work(lane)) {
                return;
            }
        }
    }

    #[inline(always)]
    fn load_next_puzzle(&mut self, lane: usize) -> bool {
        while let Some(board) = self.batch.boards.get(self.waiting) {
            self.waiting += 1;
            if board.shape() == Shape::CLASSIC {
                self.start(lane, self.waiting - 1, None, &Grid::from_board(self.simd, board));
                return true;
            }
        }
        false
    }

    /// Gives `lane` the oldest, and so largest, untried branch of the lane that has the most.
    #[inline(always)]
    fn share_work(&mut self, lane: usize) -> bool {
        let donor = set_bits(self.busy).max_by_key(|&lane| self.lanes[lane].untried.len());
        let Some(donor) = donor.map(|donor| &mut self.lanes[donor]) else { return false };
        if donor.untried.is_empty() {
            return false;
        }
        let (puzzle, deadline, grid) = (donor.puzzle, donor.deadline, donor.untried.remove(0));
        let fruitless = donor.fruitless;
        self.start(lane, puzzle, deadline, &grid);
        self.lanes[lane].fruitless = fruitless;
        self.shared = true;
        true
    }

    #[inline(always)]
    fn start(&mut self, lane: usize, puzzle: usize, deadline: Option<Instant>, grid: &Grid) {
        let state = &mut self.lanes[lane];
        (state.puzzle, state.deadline, state.fruitless) = (puzzle, deadline, 0);
        state.untried.clear();
        write_lane::<S>(&mut self.words, lane, grid);
        self.busy |= 1 << lane;
        self.fresh |= 1 << lane;
    }

    #[inline(always)]
    fn serve(&mut self, dead: u64, full: u64, stalled: u64) {
        let stalled = stalled & !dead & !full & self.busy;
        // All the copies come first, so that their stores have landed when `guess` reads them.
        for lane in set_bits(stalled) {
            let untried = &mut self.lanes[lane].untried;
            untried.push(Grid::ZERO);
            let top = untried.len() - 1;
            read_lane::<S>(&self.words, lane, &mut untried[top]);
        }
        for lane in set_bits(full & !dead & self.busy) {
            // An earlier lane may have ended this one's puzzle.
            if self.busy >> lane & 1 == 1 {
                self.offer(lane);
            }
        }
        for lane in set_bits((dead | full) & self.busy) {
            self.backtrack(lane);
        }
        for lane in set_bits(stalled & self.busy) {
            self.guess(lane);
        }
    }

    #[inline(always)]
    fn offer(&mut self, lane: usize) {
        let (simd, words) = (self.simd, &self.words);
        let puzzle = self.lanes[lane].puzzle;
        self.lanes[lane].fruitless = 0;
        let flow = self.batch.handlers[puzzle].offer(
            #[inline(always)]
            || {
                let mut grid = Grid::ZERO;
                read_lane::<S>(words, lane, &mut grid);
                let solution = grid.to_solution(simd);
                debug_assert!(solution.solves(&self.batch.boards[puzzle]));
                solution
            },
        );
        if flow.is_break() {
            self.end_puzzle(lane, End::Stopped);
        }
    }

    #[inline(always)]
    fn backtrack(&mut self, lane: usize) {
        let untried = &mut self.lanes[lane].untried;
        match untried.last() {
            Some(grid) => {
                write_lane::<S>(&mut self.words, lane, grid);
                untried.pop();
                self.fresh |= 1 << lane;
            }
            None => self.busy &= !(1 << lane),
        }
    }

    /// Splits the lane's grid, a copy of which is on top of its stack: the lane keeps one digit
    /// in a cell, and the copy loses it.
    #[inline(always)]
    fn guess(&mut self, lane: usize) {
        let state = &mut self.lanes[lane];
        let Some(copy) = state.untried.last_mut() else { return };
        state.fruitless = state.fruitless.saturating_add(1);
        if state.fruitless > tail::PATIENCE && tail::is_hopeless(copy) {
            state.untried.pop();
            return self.backtrack(lane);
        }
        let Some(Guess { word, shift, bit }) = guess::choose(self.simd, copy) else {
            // The last cells were settled too late in the sweep for it to judge the grid.
            state.untried.pop();
            return;
        };
        self.words[word][lane] = copy.0[word] & !(FIELD << shift) | bit;
        copy.0[word] ^= bit;
        self.fresh |= 1 << lane;
        if let Ok(report) = &mut self.batch.reports[state.puzzle] {
            report.guesses += 1;
            if report.guesses > self.batch.budget.max_guesses() {
                self.end_puzzle(lane, End::Cancelled);
            }
        }
    }

    #[inline(always)]
    fn check_budget(&mut self) {
        let budget = self.batch.budget;
        for lane in set_bits(self.busy) {
            let deadline = &mut self.lanes[lane].deadline;
            *deadline = deadline.or_else(|| budget.deadline());
            if budget.is_over(*deadline) {
                self.end_puzzle(lane, End::Cancelled);
            }
        }
    }

    /// Frees every lane that is on the same puzzle as `lane`.
    #[inline(always)]
    fn end_puzzle(&mut self, lane: usize, end: End) {
        let puzzle = self.lanes[lane].puzzle;
        if let Ok(report) = &mut self.batch.reports[puzzle] {
            report.end = end;
        }
        self.busy &= !(1 << lane);
        if self.shared {
            for other in set_bits(self.busy).filter(|&other| self.lanes[other].puzzle == puzzle) {
                self.busy &= !(1 << other);
            }
        }
    }
}

#[inline(always)]
fn read_lane<S: Simd>(words: &[S::u32s; WORDS], lane: usize, grid: &mut Grid) {
    for (word, vector) in grid.0.iter_mut().zip(words) {
        *word = vector[lane];
    }
}

#[inline(always)]
fn write_lane<S: Simd>(words: &mut [S::u32s; WORDS], lane: usize, grid: &Grid) {
    for (vector, &word) in words.iter_mut().zip(&grid.0) {
        vector[lane] = word;
    }
}
