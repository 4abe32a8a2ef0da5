//! The singles that a 9x9 opens with, many at a time. Most puzzles never need anything else.
//!
//! Hidden singles lead to the same place in any order, so placing them together gives the same
//! tally as taking each as a step.

use std::{
    array::from_fn,
    ops::{BitAnd, BitOr},
};

use fearless_simd::{prelude::*, u32x16};

use crate::{
    Board,
    engine::{
        grid::BoxSize,
        vector::{Vectors, vectorized},
    },
    explain::technique::{Tally, Technique},
    support::Bits,
};

/// Of one band: a lane for each digit, with a bit for each of the 27 cells.
type BandLanes<S> = u32x16<S>;

/// The tally of the singles, and the puzzle with them placed unless that fills it. The puzzle must have a
/// solution. Any but a plain 9x9 stays as it is.
pub(super) fn place_singles(puzzle: &Board) -> (Tally, Option<Board>) {
    let mut tally = Tally::default();
    let Some(values) = puzzle.plain_classic() else { return (tally, Some(puzzle.clone())) };
    let mut clues = [[0; 16]; 3];
    for cell in 0..27 {
        for band in 0..3 {
            clues[band][usize::from(values[27 * band + cell]) % 16] |= 1 << cell;
        }
    }
    let blanks = clues.each_mut().map(|band| std::mem::take(&mut band[0]));
    let (placed, naked) = vectorized!(Vectors::default(), simd => close(simd, clues));
    let filled: [u32; 3] = from_fn(|band| blanks[band] & overlap(placed[band]).0);
    let hidden = filled.map(u32::count_ones).iter().sum::<u32>() - naked;
    for (technique, steps) in [(Technique::HiddenSingle, hidden), (Technique::NakedSingle, naked)] {
        tally.add(technique, steps, steps * technique.cost());
    }
    let value = |cell: usize| {
        (1..=9).find(|&digit| placed[cell / 27][digit].has(cell % 27)).unwrap_or(0) as u8
    };
    (tally, (filled != blanks).then(|| Board::small(BoxSize::CLASSIC, from_fn(value))))
}

/// All that is placed when no single is left, and how many of them were naked.
#[inline(always)]
fn close<S: Simd>(simd: S, clues: [[u32; 16]; 3]) -> ([[u32; 16]; 3], u32) {
    let none = BandLanes::splat(simd, 0);
    let mut open = [BandLanes::simd_from(
        simd,
        from_fn(|digit| u32::from(matches!(digit, 1..=9)) * 0o777_777_777),
    ); 3];
    let mut placed = [none; 3];
    let mut new = [none; 3];
    let mut naked = 0;
    for band in 0..3 {
        new[band] = BandLanes::simd_from(simd, clues[band]);
    }
    loop {
        let seen = in_units(new, false);
        for band in 0..3 {
            placed[band] |= new[band];
            open[band] &= !(seen[band] | overlap(new[band].into()).0);
        }
        let lone = in_units(open, true);
        new = [open[0] & lone[0], open[1] & lone[1], open[2] & lone[2]];
        if (new[0] | new[1] | new[2]).simd_eq(0).all_true() {
            let naked_in = |band: usize| {
                let (once, twice) = overlap(open[band].into());
                Some((band, (once & !twice).each_bit().next()?))
            };
            let Some((band, cell)) = (0..3).find_map(naked_in) else {
                return (placed.map(Into::into), naked);
            };
            new[band] = open[band] & cell;
            naked += 1;
        }
    }
}

/// The bits that come at least once, and at least twice.
type Counted<T> = (T, T);

/// For each digit, all the cells of the units that have any of the given cells, or `just_one`.
#[inline(always)]
fn in_units<S: Simd>(mut bands: [BandLanes<S>; 3], just_one: bool) -> [BandLanes<S>; 3] {
    let none = BandLanes::splat(bands[0].simd, 0);
    let stacked = merge(merge((bands[0], none), (bands[1], none)), (bands[2], none));
    let columns = pick(stacked, 9, 0o777, just_one);
    for band in &mut bands {
        let triples = gather((*band, none), 1);
        *band = spread(
            pick(triples, 3, 0o001_001_001, just_one) | pick(triples, 9, 0o111, just_one),
            1,
        ) | columns;
    }
    bands
}

/// The three bits, `step` apart from each of the `firsts` on, wherever any of them comes, or `just_one`.
#[inline(always)]
fn pick<S: Simd>(
    bits: Counted<BandLanes<S>>,
    step: u32,
    firsts: u32,
    just_one: bool,
) -> BandLanes<S> {
    let (once, twice) = gather(bits, step);
    spread(if just_one { once & !twice } else { once } & firsts, step)
}

/// Merges each bit with the two that are `step` and twice `step` above it.
#[inline(always)]
fn gather<S: Simd>((once, twice): Counted<BandLanes<S>>, step: u32) -> Counted<BandLanes<S>> {
    let near = merge((once, twice), (once >> step, twice >> step));
    merge(near, (once >> (2 * step), twice >> (2 * step)))
}

/// Copies each bit to those two.
#[inline(always)]
fn spread<S: Simd>(bits: BandLanes<S>, step: u32) -> BandLanes<S> {
    bits | bits << step | bits << (2 * step)
}

#[inline(always)]
fn merge<T: Copy + BitOr<Output = T> + BitAnd<Output = T>>(
    a: Counted<T>,
    b: Counted<T>,
) -> Counted<T> {
    (a.0 | b.0, a.1 | b.1 | a.0 & b.0)
}

/// The cells that have at least one digit, and at least two.
#[inline(always)]
fn overlap(band: [u32; 16]) -> Counted<u32> {
    band[1..=9].iter().fold((0, 0), |all, &cells| merge(all, (cells, 0)))
}
