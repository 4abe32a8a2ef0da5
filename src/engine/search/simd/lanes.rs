//! The scalar work between sweeps: loading puzzles, guessing, backtracking and reporting.
//!
//! Lanes never affect one another's search, so the order of a puzzle's solutions depends on
//! neither its neighbours nor the width of the vector.
//!
//! Only the lanes that are dead, solved or stalled are served. A lane has stalled once a sweep settles
//! no new cell.

use std::time::Instant;

use fearless_simd::prelude::*;

use super::{
    guess::{self, LaneGuess},
    houses::{self, House},
    layout::{FIELD, Packed, WORDS},
    stack::Stack,
    sweep::{SweepResult, sweep},
    tail,
};
use crate::{
    Board, Budget, End, Report,
    engine::{
        grid::BoxSize,
        handler::AnyHandlers,
        vector::{Vectors, vectorized},
    },
    search::Unsupported,
    support::Bits,
};

/// The vectors that are swept in turn and served together. Most of the time of serving goes in
/// loops whose ends cannot be foreseen, so it pays to have fewer and longer ones.
const GROUPS: usize = 4;
const MAX_LANES: usize = 16 * GROUPS;
/// About 50 µs: reading the clock this seldom costs nothing.
const SWEEPS_PER_CHECK: u32 = 128;

/// What a lane knows besides its grid.
#[derive(Clone, Debug, Default)]
struct Lane {
    /// The puzzle's position in the batch.
    puzzle: usize,
    /// The other side of each guess on the way here.
    untried: Stack,
    /// The guesses that it may make, without a solution, before it is tested for thrashing.
    patience: u32,
    /// Set by the first check of the budget after the puzzle was loaded.
    deadline: Option<Instant>,
    /// Whether its time is up. It goes on to its next guess, as only a search that stops there
    /// keeps its order when it resumes.
    is_late: bool,
}

/// The lanes, whose memory one batch leaves to the next.
#[derive(Clone, Debug)]
pub(super) struct Kernel {
    pub vectors: Vectors,
    lanes: [Lane; MAX_LANES],
}

/// Where the search of a lane starts.
pub(super) enum Start<'a> {
    Board(&'a Board),
    Branch(&'a Packed),
}

/// Puzzles to search, each with its handler and a place for its report.
pub(super) struct Work<'a> {
    /// Each comes with the index of its handler and its report.
    pub puzzles: &'a mut dyn Iterator<Item = (usize, Start<'a>)>,
    pub handlers: &'a mut dyn AnyHandlers,
    pub reports: &'a mut [Result<Report, Unsupported>],
    pub budget: &'a Budget,
    /// For each search that runs out of budget, this gets its untried branches, the next one last.
    pub untried: Option<&'a mut Vec<Vec<Packed>>>,
    /// Whether it also gets those of a search that its handler stops.
    pub may_stop_and_resume: bool,
    /// Whether the branches come from a search that has long found nothing.
    pub is_thrashing: bool,
    /// The houses that every puzzle has besides its rows, columns and boxes.
    pub houses: &'a [House],
}

impl<'a> Work<'a> {
    pub(super) fn new(
        puzzles: &'a mut dyn Iterator<Item = (usize, Start<'a>)>,
        handlers: &'a mut dyn AnyHandlers,
        reports: &'a mut [Result<Report, Unsupported>],
        budget: &'a Budget,
    ) -> Self {
        Self {
            puzzles,
            handlers,
            reports,
            budget,
            untried: None,
            may_stop_and_resume: false,
            is_thrashing: false,
            houses: &[],
        }
    }

    /// Keeps the untried branches of a lane that stops, if they are wanted.
    #[cold]
    fn keep_untried(&mut self, lane: &Lane) {
        if let Some(untried) = &mut self.untried {
            untried.resize_with(untried.len().max(lane.puzzle + 1), Vec::new);
            untried[lane.puzzle].extend_from_slice(lane.untried.grids());
        }
    }
}

impl Kernel {
    pub(super) fn new(vectors: Vectors) -> Self {
        Self { vectors, lanes: std::array::from_fn(|_| Lane::default()) }
    }

    pub(super) fn grid_of(&self, board: &Board) -> Packed {
        vectorized!(self.vectors, simd => Packed::from_board(simd, board))
    }

    /// Searches every puzzle, and completes its report.
    pub(super) fn run(&mut self, work: Work<'_>) {
        if !work.reports.is_empty() {
            vectorized!(self.vectors, simd => run(simd, &mut self.lanes, work));
        }
    }
}

#[inline(always)]
fn run<S: Simd>(simd: S, lanes: &mut [Lane; MAX_LANES], work: Work<'_>) {
    let zero = S::u32s::splat(simd, 0);
    let mut lanes = Lanes {
        simd,
        words: [[zero; WORDS]; GROUPS],
        copies: [Packed::ZERO; 8],
        lanes,
        busy: 0,
        fresh: 0,
        shared: false,
        has_more: true,
        is_ordered: work.handlers.get(0).is_ordered(),
        work,
    };
    let mut progress = [zero; GROUPS];
    let mut sweeps = 0u32;
    loop {
        lanes.fill();
        if lanes.busy == 0 {
            return;
        }
        let mut dead = 0;
        let mut full = 0;
        let mut stalled = 0;
        for (group, (words, progress)) in lanes.words.iter_mut().zip(&mut progress).enumerate() {
            let first = group * S::u32s::LEN;
            if lanes.busy >> first & ((1 << S::u32s::LEN) - 1) != 0 {
                let verdict = shared_sweep(simd, words);
                // A sweep that settles no cell may still strike candidates, but waiting for it to
                // run dry saves fewer guesses than it costs sweeps.
                stalled |= verdict.progress.simd_eq(*progress).to_bitmask() << first;
                *progress = verdict.progress;
                dead |= verdict.dead << first;
                full |= verdict.full << first;
                if !lanes.work.houses.is_empty() {
                    let verdict = houses::sweep(simd, words, lanes.work.houses);
                    dead |= verdict.dead << first;
                    stalled &= !(verdict.changed << first);
                }
            }
        }
        let fresh = std::mem::take(&mut lanes.fresh);
        lanes.serve(dead, full, stalled & !fresh);
        sweeps = sweeps.wrapping_add(1);
        if sweeps.is_multiple_of(SWEEPS_PER_CHECK) {
            lanes.check_budget();
        }
    }
}

/// In a function of its own, the sweep has all the registers to itself.
#[inline(never)]
fn shared_sweep<S: Simd>(simd: S, words: &mut [S::u32s; WORDS]) -> SweepResult<S> {
    simd.vectorize(
        #[inline(always)]
        || sweep(simd, words),
    )
}

type Words<S> = [[<S as Simd>::u32s; WORDS]; GROUPS];

/// Sets of lanes are bit masks.
struct Lanes<'a, 'work, S: Simd> {
    simd: S,
    words: Words<S>,
    /// The grids of the first few lanes that the last sweep solved.
    copies: [Packed; 8],
    lanes: &'a mut [Lane; MAX_LANES],
    /// The lanes that have a puzzle.
    busy: u64,
    /// The lanes whose grid has not been swept since it was replaced or guessed in.
    fresh: u64,
    /// Whether several lanes may be on the same puzzle.
    shared: bool,
    /// Whether there may be puzzles that have not been loaded.
    has_more: bool,
    is_ordered: bool,
    work: Work<'work>,
}

impl<S: Simd> Lanes<'_, '_, S> {
    const EVERY: u64 = u64::MAX >> (64 - GROUPS * S::u32s::LEN);

    /// Finds work for the idle lanes.
    #[inline(always)]
    fn fill(&mut self) {
        for lane in (Self::EVERY & !self.busy).ones() {
            if !self.load_next_puzzle(lane) && (self.is_ordered || !self.share_work(lane)) {
                return;
            }
        }
    }

    #[inline(always)]
    fn load_next_puzzle(&mut self, lane: usize) -> bool {
        let Some((puzzle, start)) = self.has_more.then(|| self.work.puzzles.next()).flatten()
        else {
            self.has_more = false;
            return false;
        };
        let grid = match start {
            Start::Board(board) => Packed::from_board(self.simd, board),
            Start::Branch(grid) => *grid,
        };
        self.start(lane, puzzle, None, &grid);
        self.lanes[lane].patience = if self.work.is_thrashing { 0 } else { tail::PATIENCE };
        true
    }

    /// Gives `lane` the oldest, and so largest, untried branch of the lane that has the most.
    #[inline(always)]
    fn share_work(&mut self, lane: usize) -> bool {
        let donor = self.busy.ones().max_by_key(|&lane| self.lanes[lane].untried.grids().len());
        let Some(donor) = donor.map(|donor| &mut self.lanes[donor]) else { return false };
        let Some(grid) = donor.untried.take_oldest() else { return false };
        let Lane { puzzle, deadline, patience, is_late, .. } = *donor;
        self.start(lane, puzzle, deadline, &grid);
        self.lanes[lane].patience = patience;
        self.lanes[lane].is_late = is_late;
        self.shared = true;
        true
    }

    #[inline(always)]
    fn start(&mut self, lane: usize, puzzle: usize, deadline: Option<Instant>, grid: &Packed) {
        let state = &mut self.lanes[lane];
        (state.puzzle, state.deadline) = (puzzle, deadline);
        state.is_late = false;
        state.untried.clear();
        write_lane::<S>(&mut self.words, lane, grid);
        self.busy |= 1 << lane;
        self.fresh |= 1 << lane;
    }

    #[inline(always)]
    fn serve(&mut self, dead: u64, full: u64, stalled: u64) {
        let stalled = stalled & !dead & !full & self.busy;
        let solved = full & !dead & self.busy;
        // The copies come first, so that their stores have landed by the time that they are read.
        for lane in stalled.ones() {
            read_lane::<S>(&self.words, lane, self.lanes[lane].untried.push());
        }
        // A handler that cares for the order will look at every solution.
        for (lane, copy) in (if self.is_ordered { solved } else { 0 }).ones().zip(&mut self.copies)
        {
            read_lane::<S>(&self.words, lane, copy);
        }
        for lane in (dead & self.busy).ones() {
            self.backtrack(lane);
        }
        for lane in stalled.ones() {
            self.guess(lane);
        }
        for (place, lane) in solved.ones().enumerate() {
            // An earlier lane may have ended this one's puzzle.
            if self.busy >> lane & 1 == 1 {
                self.offer(lane, place);
            }
        }
    }

    /// Offers the solution of the lane that has this place among the solved ones.
    #[inline(always)]
    fn offer(&mut self, lane: usize, place: usize) {
        let simd = self.simd;
        let words = &self.words;
        let state = &mut self.lanes[lane];
        state.patience = tail::PATIENCE;
        let mut stop = [false];
        if let Some(copy) = self.copies.get(place).filter(|_| self.is_ordered) {
            self.work.handlers.take_classics(&[(state.puzzle, &copy.solution(simd))], &mut stop);
        } else {
            let solution = &mut || solution_in(simd, words, lane);
            stop[0] = self.work.handlers.take_for(state.puzzle, solution).is_break();
        }
        if stop[0] { self.stop_puzzle(lane) } else { self.backtrack(lane) }
    }

    #[inline(always)]
    fn backtrack(&mut self, lane: usize) {
        match self.lanes[lane].untried.pop() {
            Some(grid) => {
                write_lane::<S>(&mut self.words, lane, grid);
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
        let Some(copy) = state.untried.top() else { return };
        if state.patience == 0 {
            if tail::is_hopeless(copy) {
                state.untried.pop();
                return self.backtrack(lane);
            }
            state.patience = tail::INTERVAL;
        }
        state.patience -= 1;
        let Some(LaneGuess { word, shift, bit }) = guess::choose(self.simd, copy) else {
            // The last cells were settled too late in the sweep for it to judge the grid.
            state.untried.pop();
            return;
        };
        self.words[lane / S::u32s::LEN % GROUPS][word][lane % S::u32s::LEN] =
            copy.0[word] & !(FIELD << shift) | bit;
        copy.0[word] ^= bit;
        self.fresh |= 1 << lane;
        if let Ok(report) = &mut self.work.reports[state.puzzle] {
            report.guesses += 1;
            if report.guesses > self.work.budget.max_guesses() || state.is_late {
                report.end = End::Cancelled;
                read_lane::<S>(&self.words, lane, state.untried.push());
                self.work.keep_untried(state);
                self.busy &= !(1 << lane);
            }
        }
    }

    #[inline(always)]
    fn check_budget(&mut self) {
        let budget = self.work.budget;
        for lane in self.busy.ones() {
            let lane = &mut self.lanes[lane];
            lane.deadline = lane.deadline.or_else(|| budget.deadline());
            lane.is_late = budget.is_over(lane.deadline);
        }
    }

    /// Frees every lane that is on the same puzzle as `lane`, because the handler has had enough.
    #[inline(always)]
    fn stop_puzzle(&mut self, lane: usize) {
        let puzzle = self.lanes[lane].puzzle;
        if let Ok(report) = &mut self.work.reports[puzzle] {
            report.end = End::Stopped;
        }
        if self.work.may_stop_and_resume {
            self.work.keep_untried(&self.lanes[lane]);
        }
        self.busy &= !(1 << lane);
        if self.shared {
            for other in self.busy.ones().filter(|&other| self.lanes[other].puzzle == puzzle) {
                self.busy &= !(1 << other);
            }
        }
    }
}

#[inline(always)]
fn solution_in<S: Simd>(simd: S, words: &Words<S>, lane: usize) -> Board {
    simd.vectorize(
        #[inline(always)]
        || {
            let mut grid = Packed::ZERO;
            read_lane::<S>(words, lane, &mut grid);
            Board::small(BoxSize::CLASSIC, grid.solution(simd))
        },
    )
}

#[inline(always)]
fn read_lane<S: Simd>(words: &Words<S>, lane: usize, grid: &mut Packed) {
    for (word, vector) in grid.0.iter_mut().zip(&words[lane / S::u32s::LEN % GROUPS]) {
        *word = vector[lane % S::u32s::LEN];
    }
}

#[inline(always)]
fn write_lane<S: Simd>(words: &mut Words<S>, lane: usize, grid: &Packed) {
    for (vector, &word) in words[lane / S::u32s::LEN % GROUPS].iter_mut().zip(&grid.0) {
        vector[lane % S::u32s::LEN] = word;
    }
}
