//! The front solves easy puzzles 256 at a time, before they reach the lanes.
//!
//! It keeps one bit for each puzzle, so no puzzle is ever handled on its own between loading and
//! unloading. It cannot guess. A puzzle that it fills has therefore exactly one solution, and any
//! other goes on to the lanes.
//!
//! For a count or a proof, those take along the digits that the front has placed. A search whose order
//! matters starts again from its clues, because its first solution depends on where the lanes start.

mod planes;
mod transpose;

use std::cell::Cell;

use fearless_simd::prelude::*;

use self::{
    planes::{Planes, Verdicts},
    transpose::{BLOCK, Plane, ValuePlanes, Values, VectorAligned},
};
use crate::{
    Board, End, Report,
    engine::{
        grid::BoxSize,
        vector::{Vectors, vectorized},
    },
    search::SearchBatch,
    support::Bits,
};

/// A block costs the same however few puzzles it has, so the lanes are quicker for fewer than this.
const FEWEST_PUZZLES: usize = 160;
/// Another sweep is not worth its time unless it may finish more puzzles than this.
const FEWEST_ADVANCING: u32 = 28;
/// After a block of which under two fifths were finished, so many go straight to the lanes.
const BLOCKS_SKIPPED: usize = 31;
/// The lanes may guess where the front does not. Under a budget of so few guesses, that could make
/// an answer depend on the other puzzles of its batch.
const FEWEST_GUESSES: u64 = 100;

thread_local! {
    /// This outlasts a strategy, as each job of a long input has a new one. No answer depends on it.
    static BLOCKS_TO_SKIP: Cell<usize> = const { Cell::new(0) };
}

/// The puzzles that are left for the lanes, by their index in the batch.
#[derive(Default)]
pub(super) struct Unfinished {
    pub untouched: Vec<usize>,
    /// These have the digits that the front has placed.
    pub narrowed: Vec<(usize, Board)>,
}

/// Finishes what it can of a batch, and reports on those puzzles.
pub(super) fn run(vectors: Vectors, batch: &mut SearchBatch<'_>) -> Unfinished {
    let mut left = Unfinished::default();
    let count = batch.boards.len();
    let has_guesses = batch.budget.max_guesses() >= FEWEST_GUESSES;
    let mut next = 0;
    while next < count {
        let block = next..count.min(next + BLOCK);
        if block.len() >= FEWEST_PUZZLES && has_guesses {
            match BLOCKS_TO_SKIP.get() {
                0 => {
                    next = vectorized!(vectors, simd => run_while_it_pays(simd, batch, next, &mut left));
                    continue;
                }
                blocks => BLOCKS_TO_SKIP.set(blocks - 1),
            }
        }
        next = block.end;
        left.untouched.extend(block);
    }
    left
}

/// Takes blocks from the board at `next` on, and returns the first board that it did not take.
#[inline(always)]
fn run_while_it_pays<S: Simd>(
    simd: S,
    batch: &mut SearchBatch<'_>,
    mut next: usize,
    left: &mut Unfinished,
) -> usize {
    let bits = &mut ValuePlanes::new(simd);
    let planes = &mut Planes::new(simd);
    let filled = &mut [VectorAligned(BLANK); BLOCK];
    let is_ordered = batch.handlers.get(0).is_ordered();
    for block in batch.boards[next..].chunks(BLOCK).filter(|block| block.len() >= FEWEST_PUZZLES) {
        let mut clues = [&BLANK; BLOCK];
        for (clues, board) in clues.iter_mut().zip(block) {
            *clues = board.plain_classic().unwrap_or(&BLANK);
        }
        bits.read(simd, &clues);
        planes.load(bits);
        while count(planes.sweep(simd)) > FEWEST_ADVANCING {}
        let Verdicts { solved, dead } = planes.unload(simd, bits);
        bits.write(filled);

        let mut solutions = [(0, &BLANK); BLOCK];
        let mut stop = [false; BLOCK];
        let mut finished = 0;
        for (word, filled) in filled.as_chunks::<32>().0.iter().enumerate() {
            for bit in solved[word].ones() {
                solutions[finished % BLOCK] = (next + 32 * word + bit, &filled[bit % 32].0);
                finished += 1;
            }
        }
        let solutions = &solutions[..finished];
        batch.handlers.take_classics(solutions, &mut stop);
        for (&(index, _), stop) in solutions.iter().zip(stop) {
            let end = if stop { End::Stopped } else { End::Finished };
            batch.reports[index] = Ok(Report { end, guesses: 0 });
        }
        for place in places(!solved).take_while(|&place| place < block.len()) {
            // The order of solutions depends on where the lanes start, and a dead grid may have
            // lost a clue.
            if is_ordered || has(dead, place) || block[place].plain_classic().is_none() {
                left.untouched.push(next + place);
            } else {
                left.narrowed.push((next + place, Board::small(BoxSize::CLASSIC, filled[place].0)));
            }
        }
        next += block.len();
        if 5 * solutions.len() < 2 * block.len() {
            BLOCKS_TO_SKIP.set(BLOCKS_SKIPPED);
            break;
        }
    }
    next
}

/// This fills a short block, and stands in for any board but a plain 9x9. Nothing follows from it.
static BLANK: Values = [0; 81];

#[inline(always)]
fn has<S: Simd>(plane: Plane<S>, place: usize) -> bool {
    plane[place / 32 % 8] >> (place % 32) & 1 == 1
}

/// The puzzles that have their bit in a plane.
#[inline(always)]
fn places<S: Simd>(plane: Plane<S>) -> impl Iterator<Item = usize> {
    let words: [u32; 8] = plane.into();
    (0..8).flat_map(move |word| words[word].ones().map(move |bit| 32 * word + bit))
}

#[inline(always)]
fn count<S: Simd>(plane: Plane<S>) -> u32 {
    plane.count_ones().reduce_sum()
}
