//! This constraint is a sum of cells, each times a coefficient. It strikes the digits that would
//! make the total too high or too low, and solves the last three open cells exactly.

use fearless_simd::{i32x8, prelude::*};

use super::{
    Cells, Group, Peers,
    depths::{Term, TermLanes},
};
use crate::support::Bits;

#[derive(Clone, Debug)]
pub(super) struct Sum {
    /// Those of a group are together.
    terms: Vec<Term>,
    lanes: Vec<TermLanes>,
    /// What the weighted depths add up to.
    totals: [i32; 2],
    side: i32,
    /// Whether every weight is 1.
    is_plain: bool,
}

impl Sum {
    /// Each cell is in one term, whose coefficient is not 0. The cells are put in groups that
    /// differ, the largest first, starting from those that they have in common with any of `houses`.
    pub(super) fn new(
        mut terms: Vec<(usize, i32)>,
        total: i32,
        peers: &Peers,
        houses: &[Group<'_>],
    ) -> Self {
        let is_plain = terms.iter().all(|term| term.1.abs() == 1);
        let mut grouped = Vec::<Term>::with_capacity(terms.len());
        let mut coefficients = vec![0; peers.area()];
        for &(cell, coefficient) in &terms {
            coefficients[cell] = coefficient;
        }
        let side = peers.digit_count as i32;
        let weight_of = |sign: i32| terms.iter().map(|term| (sign * term.1).max(0)).sum::<i32>();
        let totals = [(side + 1) * weight_of(-1) + total, (side + 1) * weight_of(1) - total];
        while let Some(&(first, _)) = terms.first() {
            let share = |house: &[usize]| {
                house.iter().filter(|&&cell| coefficients[cell] == coefficients[first]).count()
            };
            let seed = houses
                .iter()
                .filter(|_| terms.len() > 2)
                .max_by_key(|house| share(house))
                .map_or(&[][..], |house| house);
            let start = grouped.len();
            let coefficient = coefficients[first];
            let group = grouped.last().map_or(0, |term| term.group + 1);
            for cell in seed.iter().copied().chain(terms.iter().map(|term| term.0)) {
                if coefficients[cell] == coefficient
                    && grouped[start..].iter().all(|other| peers.differ(cell, other.cell.into()))
                {
                    grouped.push(Term {
                        cell: cell as u16,
                        group,
                        is_subtracted: coefficient < 0,
                        weight: coefficient.abs(),
                    });
                    coefficients[cell] = 0;
                }
            }
            terms.retain(|term| coefficients[term.0] != 0);
        }
        Self { lanes: TermLanes::of(&grouped), terms: grouped, totals, side, is_plain }
    }

    /// False on a contradiction.
    #[inline(always)]
    pub(super) fn propagate<S: Simd>(&self, simd: S, cells: &mut Cells) -> bool {
        if self.is_plain {
            self.bound::<S, true>(simd, cells)
        } else {
            self.bound::<S, false>(simd, cells)
        }
    }

    #[inline(always)]
    fn bound<S: Simd, const IS_PLAIN: bool>(&self, simd: S, cells: &mut Cells) -> bool {
        let zero = i32x8::splat(simd, 0);
        let mut least = [zero; 2];
        let mut apart = [zero; 2];
        let mut widest = zero;
        let mut open = 0;
        for lanes in &self.lanes {
            let Some(depths) = lanes.depths(simd, cells, self.side) else { return false };
            let weights = lanes.weights(simd);
            for end in 0..2 {
                least[end] += weights * depths.least[end];
                apart[end] += weights * depths.apart[end];
            }
            // From a cell's least digit to its greatest.
            let width = -depths.least[0] - depths.least[1] + (self.side + 1);
            widest = widest.max(width);
            open += (width.simd_gt(0) & weights.simd_gt(0)).to_bitmask().count_ones();
        }
        let tight = self.left_after(apart);
        let slack = tight[0].min(tight[1]);
        if slack < 0 {
            return false;
        } else if IS_PLAIN && open <= 3 {
            return self.solve(cells);
        } else if IS_PLAIN && widest.simd_le(slack).all_true() {
            return true;
        }
        let left = [self.left_after(least), tight];
        for lanes in &self.lanes {
            // No cell is in two of them, so these are as they were.
            let Some(depths) = lanes.depths(simd, cells, self.side) else { return false };
            lanes.strike::<S, IS_PLAIN>(cells, &depths, left, self.side);
        }
        true
    }

    #[inline(always)]
    fn left_after<S: Simd>(&self, depths: [i32x8<S>; 2]) -> [i32; 2] {
        [self.totals[0] - depths[0].reduce_sum(), self.totals[1] - depths[1].reduce_sum()]
    }

    /// Keeps just the digits with which up to three open terms make up the total.
    #[inline(always)]
    fn solve(&self, cells: &mut Cells) -> bool {
        let mut open = [0; 4];
        let mut count = 0;
        let mut rest = self.totals[0];
        for (index, term) in self.terms.iter().enumerate() {
            let digits = cells[term.cell];
            let is_open = digits & (digits - 1) != 0;
            let rank = digits.trailing_zeros() as i32;
            let depth = if term.is_subtracted { self.side - rank } else { rank + 1 };
            open[count % 4] = index;
            count += usize::from(is_open);
            rest -= if is_open { 1 } else { depth };
        }
        let open = &open[..count];
        // Digits count from 0 here, and from the top in a cell that is subtracted.
        let turned = |digits: u32, term: Term| match term.is_subtracted {
            false => digits,
            true => digits.reverse_bits() >> (32 - self.side),
        };
        // A missing cell is one that can only be 0, in a group of its own.
        let mut digits = [1; 3];
        let mut groups = [u16::MAX, u16::MAX - 1, u16::MAX - 2];
        for (at, term) in (3 - open.len()..).zip(open.iter().map(|&index| self.terms[index])) {
            (digits[at], groups[at]) = (turned(cells[term.cell], term), term.group);
        }
        let mut kept = [0; 3];
        let mirrored = [digits[1].reverse_bits(), digits[2].reverse_bits()];
        for first in digits[0].ones() {
            let Ok(left @ ..56) = u32::try_from(rest - first as i32) else { continue };
            let taken = |at: usize| u32::from(groups[at] == groups[0]) << first;
            let partners = |at: usize| {
                ((u128::from(mirrored[at - 1] & !taken(at).reverse_bits()) << left) >> 31) as u32
            };
            let half = u32::from(groups[1] == groups[2] && left % 2 == 0) << (left / 2);
            let second = digits[1] & !taken(1) & !half & partners(2);
            kept[0] |= u32::from(second != 0) << first;
            kept[1] |= second;
            kept[2] |= digits[2] & !taken(2) & !half & partners(1);
        }
        for (at, term) in (3 - open.len()..).zip(open.iter().map(|&index| self.terms[index])) {
            cells[term.cell] = turned(kept[at], term);
        }
        kept[0] != 0
    }
}
