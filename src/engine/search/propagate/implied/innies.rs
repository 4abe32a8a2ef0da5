//! The sums that players call innies and outies. Some houses have a known total, and so have the
//! cages that nearly fill them, so the cells in which the two differ have one as well.

use itertools::Itertools;

use super::Equation;
use crate::{
    engine::vector::{Vectors, vectorized},
    search::propagate::place_set::PlaceSet,
    support::{BitSet, Bits},
};

/// A longer sum says too little to be worth its time, and so do more of them.
const LONGEST: usize = 8;
const MOST_SUMS: usize = 20;
/// Twice the distance of a combined sum from the most or the least that it could be.
const MOST_PLAY: i32 = 30;

/// The words that the cells of the largest grid take.
const GRID_WORDS: usize = 10;

/// `families` are sets of houses that do not overlap: the rows, the columns and the regions.
pub(super) fn sums(
    side: usize,
    families: &[&[Vec<usize>]],
    cages: &[(Vec<usize>, i32)],
) -> Vec<Equation> {
    let cells = cages.iter().map(|cage| &cage.0).chain(families.iter().copied().flatten());
    match cells.flatten().max() {
        _ if cages.is_empty() => Vec::new(),
        // The vectors are asked for only for their instruction that counts bits.
        Some(..128) => vectorized!(Vectors::default(), _simd => derive::<2>(side, families, cages)),
        _ => derive::<GRID_WORDS>(side, families, cages),
    }
}

/// Sums that do not overlap, and are all high or all low, added up where that leaves little slack.
pub(super) fn combined(
    side: usize,
    families: &[&[Vec<usize>]],
    cages: &[(Vec<usize>, i32)],
) -> Vec<Equation> {
    let mut equations = Vec::new();
    for sign in [1, -1] {
        // Twice the distance from the average.
        let skew = |(cells, total): &&(Vec<usize>, i32)| {
            sign * (2 * total - (cells.len() * (side + 1)) as i32)
        };
        let mut left: Vec<_> = cages.iter().filter(|cage| skew(cage) > 0).collect();
        for _ in 0..left.len().min(4) {
            let mut is_in = [false; 64 * GRID_WORDS];
            let mut union = (Vec::new(), 0);
            let known = left.len();
            left.retain(|(cells, total)| {
                let overlaps = cells.iter().any(|&cell| is_in[cell]);
                if !overlaps {
                    for &cell in cells {
                        is_in[cell] = true;
                    }
                    union.0.extend(cells);
                    union.1 += total;
                }
                overlaps
            });
            let most = |house: &Vec<usize>| {
                let count = house.iter().filter(|&&cell| is_in[cell]).count();
                (count * (side - count)) as i32
            };
            let families = families.iter().filter(|family| !family.is_empty());
            let reach = families.map(|family| family.iter().map(most).sum::<i32>()).min();
            if known - left.len() > 1
                && reach.is_some_and(|reach| reach - skew(&&union) <= MOST_PLAY)
            {
                equations.push((union.0.into_iter().map(|cell| (cell, 1)).collect(), union.1));
            }
        }
    }
    equations
}

#[inline(always)]
fn derive<const WORDS: usize>(
    side: usize,
    families: &[&[Vec<usize>]],
    cages: &[(Vec<usize>, i32)],
) -> Vec<Equation> {
    let set_of = |cells: &Vec<usize>| PlaceSet::<WORDS>::from_iter(cells.iter().copied());
    let mut cages: Vec<_> =
        cages.iter().map(|(cells, total)| (set_of(cells), cells.len(), *total)).collect();
    let mut caged = PlaceSet::NONE;
    cages.retain(|&(cells, ..)| {
        let is_apart = (caged & cells).is_empty();
        caged = if is_apart { caged | cells } else { caged };
        is_apart
    });
    // Takes away each cage that has at least this share of its cells in the area.
    let left_over = |area: PlaceSet<WORDS>, houses: usize, share: (usize, usize)| {
        let mut left = area;
        let mut total = (houses * side * (side + 1) / 2) as i32;
        for &(cells, count, own) in &cages {
            if (area & cells).len() * share.1 >= count * share.0 {
                (left, total) = (left ^ cells, total - own);
            }
        }
        (left != area && !left.is_empty()).then_some((left, left & area, total))
    };

    let sizes: Vec<_> = cages.iter().map(|cage| cage.1 as u8).collect();
    let mut in_houses = Vec::new();
    let mut others = Vec::new();
    for (kind, family) in families.iter().enumerate() {
        let houses: Vec<_> = family.iter().map(set_of).collect();
        in_houses.extend(houses.iter().filter_map(|&house| left_over(house, 1, (1, 1))));
        let runs = (0..houses.len()).flat_map(|start| {
            (1..=houses.len() - start).map(move |count| ((1 << count) - 1) << start)
        });
        let choices: Vec<u64> = if kind == 2 && houses.len() <= 9 {
            (1..1 << houses.len()).collect()
        } else {
            runs.collect()
        };
        // How many cells each house has of each cage.
        let shares = |&house: &PlaceSet<WORDS>| {
            let areas = cages.iter().map(|cage| cage.0);
            areas.map(|cells| (house & cells).len() as u8).collect::<Vec<_>>()
        };
        let shares: Vec<_> = houses.iter().map(shares).collect();
        let mut inside = vec![0_u8; cages.len()];
        let mut last = 0;
        for choice in choices {
            for house in (choice ^ last).ones() {
                let sign = if choice >> house & 1 == 1 { 1 } else { u8::MAX };
                for (inside, share) in inside.iter_mut().zip(&shares[house]) {
                    *inside = inside.wrapping_add(share.wrapping_mul(sign));
                }
            }
            last = choice;
            // Most choices cut too many cages, and this is a quick way to tell.
            let cut = inside
                .iter()
                .zip(&sizes)
                .map(|(&inside, size)| inside.min(size.wrapping_sub(inside)));
            if cut.map(u32::from).sum::<u32>() <= LONGEST as u32 {
                let area = choice.ones().fold(PlaceSet::NONE, |area, house| area | houses[house]);
                others.extend(
                    left_over(area, choice.count_ones() as usize, (51, 100))
                        .filter(|sum| sum.0.len() <= LONGEST),
                );
            }
        }
    }
    others.sort_by_cached_key(|sum| sum.0.len());
    let most = in_houses.len() + MOST_SUMS;
    let kept = in_houses.into_iter().chain(others).unique_by(|sum| sum.0.0).take(most);
    let equation = |(cells, added, total): (PlaceSet<WORDS>, PlaceSet<WORDS>, i32)| {
        let taken = cells - added;
        let terms =
            added.0.ones().map(|cell| (cell, 1)).chain(taken.0.ones().map(|cell| (cell, -1)));
        (terms.collect(), total)
    };
    kept.map(equation).collect()
}
