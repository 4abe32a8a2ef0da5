//! The singles that a 9x9 opens with, many at a time. Most puzzles never need anything else.
//!
//! Hidden singles lead to the same place in any order, so placing them together gives the same
//! tally as taking each as a step.

use crate::support::Bits;
use std::array::from_fn;
use std::ops::{BitAnd, BitOr};

use fearless_simd::prelude::*;
use fearless_simd::u32x16;

use crate::engine::board::Board;
use crate::engine::grid::BoxSize;
use crate::engine::vector::{Vectors, vectorized};
use crate::tools::explain::technique::{Tally, Technique};

/// Of one band: a lane for each digit, with a bit for each of the 27 cells.
type BandLanes<S> = u32x16<S>;

/// The tally of the singles, and the puzzle with them placed unless that fills it.
/// `None` if it is no plain 9x9, or if they clash.
pub(super) fn place_singles(puzzle: &Board) -> Option<(Tally, Option<Board>)> {
    puzzle.plain_classic()?;
    let mut clues = [[0; 16]; 3];
    for cell in 0..27 {
        for (band, values) in clues.iter_mut().zip(puzzle.values().as_chunks::<27>().0) {
            band[usize::from(values[cell]) % 16] |= 1 << cell;
        }
    }
    let blanks = clues.each_mut().map(|band| std::mem::take(&mut band[0]));
    let (placed, naked) = vectorized!(Vectors::default(), simd => close(simd, clues))?;
    let filled: [u32; 3] = from_fn(|band| blanks[band] & overlap(placed[band]).0);
    let mut tally = Tally::default();
    let hidden = filled.iter().map(|cells| cells.count_ones()).sum::<u32>() - naked;
    for (technique, steps) in [(Technique::HiddenSingle, hidden), (Technique::NakedSingle, naked)] {
        tally.add(technique, steps, steps * technique.cost());
    }
    let rest = (filled != blanks).then(|| {
        let mut values = [0; 81];
        for (band, digit) in (0..3).flat_map(|band| (1..=9).map(move |digit| (band, digit))) {
            for cell in placed[band][digit].ones() {
                values[27 * band + cell] = digit as u8;
            }
        }
        Board::small(BoxSize::CLASSIC, values)
    });
    Some((tally, rest))
}

/// All that is placed when no single is left, and how many of them were naked.
#[inline(always)]
fn close<S: Simd>(simd: S, clues: [[u32; 16]; 3]) -> Option<([[u32; 16]; 3], u32)> {
    let none = BandLanes::splat(simd, 0);
    let all = BandLanes::simd_from(
        simd,
        from_fn(|digit| u32::from(matches!(digit, 1..=9)) * 0o777_777_777),
    );
    let mut open = [all; 3];
    let mut placed = [none; 3];
    let mut new = [none; 3];
    let mut naked = 0;
    for band in 0..3 {
        new[band] = BandLanes::simd_from(simd, clues[band]);
    }
    loop {
        let seen = in_units::<S, ANY>(new);
        for band in 0..3 {
            placed[band] |= new[band];
            open[band] &= !(seen[band] | overlap(new[band].into()).0);
        }
        let lone = in_units::<S, ONE>(open);
        new = [open[0] & lone[0], open[1] & lone[1], open[2] & lone[2]];
        if is_empty(new) {
            let Some((band, cell)) =
                first_naked_single([open[0].into(), open[1].into(), open[2].into()])
            else {
                break;
            };
            (new[band], naked) = (open[band] & cell, naked + 1);
        }
    }
    let bands = [placed[0].into(), placed[1].into(), placed[2].into()];
    let is_sound =
        is_empty(in_units::<S, SEVERAL>(placed)) && bands.iter().all(|&band| overlap(band).1 == 0);
    is_sound.then_some((bands, naked))
}

/// Its band, and its bit.
fn first_naked_single(open: [[u32; 16]; 3]) -> Option<(usize, u32)> {
    (0..3).find_map(|band| {
        let (once, twice) = overlap(open[band]);
        Some((band, 1 << (once & !twice).ones().next()?))
    })
}

const ANY: u8 = 0;
const ONE: u8 = 1;
const SEVERAL: u8 = 2;

/// For each digit, all the cells of the units that have `SO_MANY` of the given cells.
#[inline(always)]
fn in_units<S: Simd, const SO_MANY: u8>(mut bands: [BandLanes<S>; 3]) -> [BandLanes<S>; 3] {
    let none = BandLanes::splat(bands[0].simd, 0);
    let stacked = merge(merge((bands[0], none), (bands[1], none)), (bands[2], none));
    let columns = spread(pick::<S, SO_MANY>(gather(stacked, 9)) & 0o777, 9);
    for band in &mut bands {
        let triples = gather((*band, none), 1);
        let rows = spread(pick::<S, SO_MANY>(gather(triples, 3)) & 0o001_001_001, 3);
        let boxes = spread(pick::<S, SO_MANY>(gather(triples, 9)) & 0o111, 9);
        *band = spread(rows | boxes, 1) | columns;
    }
    bands
}

#[inline(always)]
fn pick<S: Simd, const SO_MANY: u8>((once, twice): (BandLanes<S>, BandLanes<S>)) -> BandLanes<S> {
    match SO_MANY {
        ANY => once,
        ONE => once & !twice,
        _ => twice,
    }
}

/// Merges each bit with the two that are `step` and twice `step` above it.
#[inline(always)]
fn gather<S: Simd>(
    (once, twice): (BandLanes<S>, BandLanes<S>),
    step: u32,
) -> (BandLanes<S>, BandLanes<S>) {
    let near = merge((once, twice), (once >> step, twice >> step));
    merge(near, (once >> (2 * step), twice >> (2 * step)))
}

/// Copies each bit to those two.
#[inline(always)]
fn spread<S: Simd>(bits: BandLanes<S>, step: u32) -> BandLanes<S> {
    bits | bits << step | bits << (2 * step)
}

/// The bits that come at least once, and at least twice, given that for each of two parts.
#[inline(always)]
fn merge<T: Copy + BitOr<Output = T> + BitAnd<Output = T>>(a: (T, T), b: (T, T)) -> (T, T) {
    (a.0 | b.0, a.1 | b.1 | a.0 & b.0)
}

/// The cells that have at least one digit, and at least two.
#[inline(always)]
fn overlap(band: [u32; 16]) -> (u32, u32) {
    band[1..=9].iter().fold((0, 0), |all, &cells| merge(all, (cells, 0)))
}

#[inline(always)]
fn is_empty<S: Simd>(bands: [BandLanes<S>; 3]) -> bool {
    (bands[0] | bands[1] | bands[2]).simd_eq(0).all_true()
}
