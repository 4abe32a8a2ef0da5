//! Cells that differ and have one of a few sets of digits: a cage or a renban. Each set is tried in a
//! lane of a vector.

use fearless_simd::{prelude::*, u32x8};

use super::{Cells, outside::OutsidePeers};

/// With more sets than this, a cage is quicker as a sum.
const MOST_SETS: usize = 64;

#[derive(Clone, Debug)]
pub(super) struct Sets {
    /// Padded with empty ones.
    sets: Vec<[u32; 8]>,
    outside: OutsidePeers,
}

impl Sets {
    pub(super) fn new(sets: &[u32], outside: OutsidePeers) -> Self {
        let sets =
            sets.chunks(8).map(|some| std::array::from_fn(|at| some.get(at).copied().unwrap_or(0)));
        Self { sets: sets.collect(), outside }
    }

    /// False on a contradiction.
    #[inline(always)]
    pub(super) fn propagate<S: Simd>(&self, simd: S, cells: &mut Cells, group: &[u16]) -> bool {
        // With the length as a constant, a short cage stays in registers.
        match group.len() {
            2 => self.propagate_sized::<S, 2>(simd, cells, &group[..2]),
            3 => self.propagate_sized::<S, 3>(simd, cells, &group[..3]),
            4 => self.propagate_sized::<S, 4>(simd, cells, &group[..4]),
            5 => self.propagate_sized::<S, 5>(simd, cells, &group[..5]),
            ..=9 => self.propagate_sized::<S, 9>(simd, cells, group),
            _ => self.propagate_sized::<S, 32>(simd, cells, group),
        }
    }

    #[inline(always)]
    fn propagate_sized<S: Simd, const ROOM: usize>(
        &self,
        simd: S,
        cells: &mut Cells,
        group: &[u16],
    ) -> bool {
        let zero = u32x8::splat(simd, 0);
        let mut kept = [zero; ROOM];
        let mut optional = zero;
        let required = self.outside.confined(cells);
        for &sets in &self.sets {
            let sets = u32x8::load_array(simd, sets);
            let [mut once, mut twice, mut placed] = [zero; 3];
            let mut faults = !sets & required;
            for &cell in group {
                let own = sets & cells[cell];
                let single = (own & (own - 1)).simd_eq(0).select(own, zero);
                faults |= placed & single | own.simd_eq(0).select(!zero, zero);
                placed |= single;
                twice |= once & own;
                once |= own;
            }
            let is_possible = (faults | once ^ sets).simd_eq(0);
            let sets = is_possible.select(sets, zero);
            optional |= is_possible.select(!sets, zero);
            for (&cell, kept) in group.iter().zip(&mut kept) {
                let own = sets & cells[cell];
                let free = (own & (own - 1)).simd_eq(0).select(own, own & !placed);
                let hidden = free & !twice;
                *kept |= hidden.simd_eq(0).select(free, hidden);
            }
        }
        let mut open = 0;
        let mut is_sound = true;
        for (&cell, &kept) in group.iter().zip(&kept) {
            let kept = any(kept);
            cells[cell] = kept;
            is_sound &= kept != 0;
            open |= if kept & kept.wrapping_sub(1) == 0 { 0 } else { kept };
        }
        self.outside.strike(simd, cells, group, open & !any(optional));
        is_sound
    }
}

/// The bits that any lane has.
#[inline(always)]
pub(super) fn any<S: Simd>(lanes: u32x8<S>) -> u32 {
    let (low, high) = lanes.split();
    let four = low | high;
    let two = four | four.rotate_elements_left::<2>();
    (two | two.rotate_elements_left::<1>())[0]
}

/// The sets of so many digits up to `side` that have this sum; `None` if there are many.
pub(super) fn with_sum(count: usize, total: i32, side: usize) -> Option<Vec<u32>> {
    fn extend(set: u32, count: i32, total: i32, greatest: i32, sets: &mut Vec<u32>) {
        let is_in_reach =
            (count * (count + 1) / 2..=count * (2 * greatest - count + 1) / 2).contains(&total);
        if !is_in_reach || count > greatest || sets.len() > MOST_SETS {
            return;
        } else if count == 1 {
            return sets.push(set | 1 << (total - 1));
        }
        for digit in (count..=greatest.min(total)).rev().take_while(|digit| digit * count > total) {
            extend(set | 1 << (digit - 1), count - 1, total - digit, digit - 1, sets);
        }
    }
    let mut sets = Vec::with_capacity(12);
    extend(0, count as i32, total, side as i32, &mut sets);
    (sets.len() <= MOST_SETS).then_some(sets)
}
