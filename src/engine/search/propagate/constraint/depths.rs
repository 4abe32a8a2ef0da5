//! The terms of a sum, a lane each.
//!
//! A digit has two *depths*: its rank from the bottom, and from the top. The total bounds the sum of
//! each in the same way, and a cell that is subtracted merely has the two exchanged.

use fearless_simd::{f32x8, i32x8, prelude::*, u32x8};

use super::Cells;

pub(super) const LANES: usize = 8;

#[derive(Clone, Copy, Debug)]
pub(super) struct Term {
    pub cell: u16,
    /// The cells of a group differ, and have one coefficient.
    pub group: u16,
    pub is_subtracted: bool,
    pub weight: i32,
}

/// Some whole groups of terms. A spare lane has no weight.
#[derive(Clone, Debug, Default)]
pub(super) struct TermLanes {
    cells: [u16; LANES],
    weights: [i32; LANES],
    /// All ones where the term is subtracted, and where it is in the group of the lane before.
    is_subtracted: [i32; LANES],
    goes_on: [i32; LANES],
    /// The last lane of each lane's group.
    lasts: [u8; LANES],
    longest_group: usize,
}

/// For both ends.
pub(super) struct Depths<S: Simd> {
    /// The least that each cell has.
    pub least: [i32x8<S>; 2],
    /// The least depth of each cell, moved on past those that the cells before it in its group have taken.
    pub apart: [i32x8<S>; 2],
    /// A bit for each depth that its group has taken so far.
    taken: [i32x8<S>; 2],
}

impl TermLanes {
    pub(super) fn of(terms: &[Term]) -> Vec<Self> {
        let mut all = Vec::<Self>::new();
        let mut used = LANES;
        for group in terms.chunk_by(|a, b| a.group == b.group).flat_map(|group| group.chunks(LANES))
        {
            if used + group.len() > LANES {
                all.push(Self { cells: [group[0].cell; LANES], ..Self::default() });
                used = 0;
            }
            let lanes = all.last_mut().expect("one was added");
            for (lane, term) in (used..).zip(group) {
                lanes.cells[lane] = term.cell;
                lanes.weights[lane] = term.weight;
                lanes.is_subtracted[lane] = -i32::from(term.is_subtracted);
                lanes.goes_on[lane] = -i32::from(lane > used);
                lanes.lasts[lane] = (used + group.len() - 1) as u8;
            }
            lanes.longest_group = lanes.longest_group.max(group.len());
            used += group.len();
        }
        all
    }

    #[inline(always)]
    pub(super) fn weights<S: Simd>(&self, simd: S) -> i32x8<S> {
        i32x8::load_array(simd, self.weights)
    }

    /// `None` if a cell has no digit left.
    #[inline(always)]
    pub(super) fn depths<S: Simd>(&self, simd: S, cells: &Cells, side: i32) -> Option<Depths<S>> {
        let digits = i32x8::from_fn(simd, |lane| cells[self.cells[lane]] as i32);
        if digits.simd_eq(0).any_true() {
            return None;
        }
        // Without the bit below its highest, a number cannot be rounded up to the next power.
        let [low, high] = [bit_length(digits & -digits), bit_length(digits & !(digits >> 1))];
        let least = self.turned([low, -high + (side + 1)]);
        let goes_on = i32x8::load_array(simd, self.goes_on);
        let wanted = [bit(least[0] - 1), bit(least[1] - 1)];
        let mut free = wanted;
        let mut taken = wanted;
        for _ in 1..self.longest_group {
            for end in 0..2 {
                let before = taken[end].shift_elements_right::<1>(0) & goes_on;
                free[end] = (before + wanted[end]) & !before;
                taken[end] = before | free[end];
            }
        }
        Some(Depths { least, apart: [bit_length(free[0]), bit_length(free[1])], taken })
    }

    /// Strikes the digits that are too deep, given what is left of the totals if digits could
    /// repeat (`loose`) and as they cannot (`tight`).
    #[inline(always)]
    pub(super) fn strike<S: Simd, const IS_PLAIN: bool>(
        &self,
        cells: &mut Cells,
        depths: &Depths<S>,
        [loose, tight]: [[i32; 2]; 2],
        side: i32,
    ) {
        let simd = depths.least[0].token();
        let mut most = depths.least;
        for end in 0..2 {
            let last = bit_length(depths.taken[end]);
            let deepest = i32x8::from_fn(simd, |lane| last[usize::from(self.lasts[lane]) % LANES]);
            most[end] = (most[end] + self.shares::<S, IS_PLAIN>(simd, loose[end]))
                .min(deepest + self.shares::<S, IS_PLAIN>(simd, tight[end]))
                .min(side);
        }
        let [from_bottom, from_top] = self.turned(most);
        let kept = (bit(from_bottom) - 1) & -bit(-from_top + side);
        let kept = self.weights(simd).simd_eq(0).select(i32x8::splat(simd, !0), kept);
        for lane in 0..LANES {
            cells[self.cells[lane]] &= kept[lane] as u32;
        }
    }

    /// How much deeper each cell can go, with so much to spend.
    #[inline(always)]
    fn shares<S: Simd, const IS_PLAIN: bool>(&self, simd: S, left: i32) -> i32x8<S> {
        if IS_PLAIN {
            return i32x8::splat(simd, left);
        }
        // Only floats divide in vectors. They must err upwards, which merely strikes less.
        let weights = self.weights(simd).max(1).to_float::<f32x8<S>>();
        (f32x8::splat(simd, left as f32 * 1.000_001) / weights).to_int()
    }

    #[inline(always)]
    fn turned<S: Simd>(&self, [a, b]: [i32x8<S>; 2]) -> [i32x8<S>; 2] {
        let change = (a ^ b) & i32x8::load_array(a.token(), self.is_subtracted);
        [a ^ change, b ^ change]
    }
}

#[inline(always)]
fn bit<S: Simd>(place: i32x8<S>) -> i32x8<S> {
    (u32x8::splat(place.token(), 1) << place.bitcast::<u32x8<S>>()).bitcast()
}

/// Read from the exponent of a float.
#[inline(always)]
fn bit_length<S: Simd>(bits: i32x8<S>) -> i32x8<S> {
    (bits.to_float::<f32x8<S>>().bitcast::<i32x8<S>>() >> 23 & 0xff) - 126
}
