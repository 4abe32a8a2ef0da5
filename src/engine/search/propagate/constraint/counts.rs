//! How many cells have each of some classes of digits.

use fearless_simd::prelude::*;
use itertools::Itertools;

use super::{Cells, Group, OutsidePeers, Peers};
use crate::{Shape, rule::CountRange};

/// A class for each digit at most, so many with the one for all the rest.
const MOST_CLASSES: usize = Shape::MAX_SIDE + 1;

#[derive(Clone, Debug)]
pub(super) struct Counts {
    /// Every digit is in just one.
    tallies: Vec<CountRange>,
    /// The cells, parted by row, by column and by box.
    partitions: Vec<Vec<DistinctCells>>,
    outside: OutsidePeers,
}

/// Some of the cells, in which a digit comes at most once.
#[derive(Clone, Debug)]
struct DistinctCells {
    cells: Vec<u16>,
    /// The other cells of their house, if they have one. A digit that none of those has is here.
    rest: Option<Vec<u16>>,
}

/// The counts that a class can still have.
#[derive(Clone, Copy, Default)]
struct Range {
    /// The cells that must be of the class, and those that can be.
    sure: usize,
    possible: usize,
    least: usize,
    most: usize,
    may_be_none: bool,
}

impl Range {
    #[inline(always)]
    fn counts(self) -> impl DoubleEndedIterator<Item = usize> + Clone {
        self.may_be_none.then_some(0).into_iter().chain(self.least..self.most + 1)
    }
}

impl Counts {
    /// It strikes digits outside its cells only if it `always_holds`.
    pub(super) fn new(
        cells: &[usize],
        mut tallies: Vec<CountRange>,
        peers: &Peers,
        always_holds: bool,
    ) -> Self {
        let needs = |count| always_holds && tallies.iter().any(|tally| tally.least >= count);
        let families = peers.groups.chunks(peers.digit_count).take(if needs(2) { 3 } else { 0 });
        let mut partitions =
            families.map(|family| partition(cells, family, peers.digit_count)).collect_vec();
        partitions
            .retain(|parts| parts.iter().any(|part| part.rest.is_some() || part.cells.len() > 1));
        let outside = if needs(1) && cells.len() <= 9 {
            OutsidePeers::of(cells, peers)
        } else {
            OutsidePeers::default()
        };
        let rest =
            tallies.iter().fold((1 << peers.digit_count) - 1, |rest, tally| rest & !tally.digits);
        tallies.extend((rest != 0).then_some(CountRange {
            digits: rest,
            least: 0,
            most: cells.len(),
            or_none: false,
        }));
        Self { tallies, partitions, outside }
    }

    /// False on a contradiction.
    #[inline(always)]
    pub(super) fn propagate<S: Simd>(&self, simd: S, cells: &mut Cells, own: &[u16]) -> bool {
        let mut ranges = [Range::default(); MOST_CLASSES];
        let ranges = &mut ranges[..self.tallies.len()];
        for (range, tally) in ranges.iter_mut().zip(&self.tallies) {
            let sure = own.iter().filter(|&&cell| cells[cell] & !tally.digits == 0).count();
            let possible = own.iter().filter(|&&cell| cells[cell] & tally.digits != 0).count();
            let least = tally.least.max(sure);
            let most = tally.most.min(possible);
            *range = Range { sure, possible, least, most, may_be_none: tally.or_none && sure == 0 };
        }
        let is_met = |(range, tally): (&Range, &CountRange)| {
            tally.least <= range.sure && range.possible <= tally.most
        };
        if ranges.iter().zip(&self.tallies).all(is_met) {
            return true;
        }
        let mut by_parts = [[[0; 2]; MOST_CLASSES]; 3];
        for (parts, bounds) in self.partitions.iter().zip(&mut by_parts) {
            self.bound_by(parts, cells, bounds);
            for (range, &[least, most]) in ranges.iter_mut().zip(&*bounds) {
                (range.least, range.most) =
                    (range.least.max(least.into()), range.most.min(most.into()));
                range.may_be_none &= least == 0;
            }
        }
        if !agree(ranges, own.len()) {
            return false;
        }
        let mut required = 0;
        for (range, tally) in ranges.iter().zip(&self.tallies) {
            if range.sure < range.possible
                && (range.most == range.sure || range.least == range.possible)
            {
                let kept = if range.most == range.sure { !tally.digits } else { tally.digits };
                let is_open =
                    |digits: u32| digits & tally.digits != 0 && digits & !tally.digits != 0;
                for &cell in own {
                    cells[cell] &= if is_open(cells[cell]) { kept } else { !0 };
                }
            }
            required |= if range.least > range.sure && tally.digits.is_power_of_two() {
                tally.digits
            } else {
                0
            };
        }
        self.outside.strike(simd, cells, own, required);
        for (parts, bounds) in self.partitions.iter().zip(&by_parts) {
            self.strike_by(parts, cells, bounds, ranges);
        }
        true
    }

    /// Counts, for each class, its digits that the parts must have, and those that they can.
    #[inline(always)]
    fn bound_by(&self, parts: &[DistinctCells], cells: &Cells, bounds: &mut [[u16; 2]]) {
        for part in parts {
            let (inside, outside) = part.digits(cells);
            for ([least, most], tally) in bounds.iter_mut().zip(&self.tallies) {
                *least += (!outside & tally.digits).count_ones() as u16;
                *most += (inside & tally.digits).count_ones() as u16;
            }
        }
    }

    /// A class may need every part that can have it, or allow none but those that must.
    #[inline(always)]
    fn strike_by(
        &self,
        parts: &[DistinctCells],
        cells: &mut Cells,
        bounds: &[[u16; 2]],
        ranges: &[Range],
    ) {
        let mut in_all = 0;
        let mut in_no_more = 0;
        for ((&[least, most], range), tally) in bounds.iter().zip(ranges).zip(&self.tallies) {
            in_all |=
                if least < most && range.least == usize::from(most) { tally.digits } else { 0 };
            in_no_more |=
                if least < most && range.most == usize::from(least) { tally.digits } else { 0 };
        }
        for part in parts.iter().filter(|_| in_all | in_no_more != 0) {
            let (inside, outside) = part.digits(cells);
            for &cell in part.rest.iter().flatten() {
                cells[cell] &= !(in_all & inside);
            }
            for &cell in &part.cells {
                cells[cell] &= !(in_no_more & outside);
            }
        }
    }
}

impl DistinctCells {
    /// The digits that it can have, and those that it can do without.
    #[inline(always)]
    fn digits(&self, cells: &Cells) -> (u32, u32) {
        let all = |some: &[u16]| some.iter().fold(0, |all, &cell| all | cells[cell]);
        (all(&self.cells), self.rest.as_deref().map_or(!0, all))
    }
}

/// Narrows each range to the counts with which all can add up to `total`. False if there are none.
#[inline(always)]
fn agree(ranges: &mut [Range], total: usize) -> bool {
    // These sets have a bit for each sum that the classes before one can make, and for each that
    // those from it on can complete. With too many cells for that, each class is on its own.
    let is_joint = total < 64;
    let shifts = |range: &Range| range.counts().filter(|_| is_joint);
    let mut made = [1_u64; MOST_CLASSES];
    for at in 1..ranges.len() {
        made[at] = shifts(&ranges[at - 1]).fold(0, |all, count| all | made[at - 1] << count);
    }
    let mut wanted = 1_u64 << (total % 64);
    for (range, made) in ranges.iter_mut().zip(made).rev() {
        let mut counts = range.counts().filter(|&count| !is_joint || made << count & wanted != 0);
        let Some(least) = counts.next() else { return false };
        let most = counts.next_back().unwrap_or(least);
        wanted = shifts(range).fold(0, |all, count| all | wanted >> count);
        (range.least, range.most) = (least, most);
    }
    true
}

/// What the cells have in common with each group of a family, and then each other cell alone.
fn partition(cells: &[usize], family: &[Group<'_>], digit_count: usize) -> Vec<DistinctCells> {
    let mut parts = Vec::new();
    let mut left = cells.to_vec();
    for group in family {
        let take = |cell: &&usize| {
            left.iter().position(|own| own == *cell).map(|at| left.swap_remove(at)).is_some()
        };
        let (inside, rest): (Vec<&usize>, Vec<_>) = group.iter().partition(take);
        let narrow = |cells: Vec<&usize>| cells.into_iter().map(|&cell| cell as u16).collect_vec();
        if !inside.is_empty() {
            parts.push(DistinctCells {
                cells: narrow(inside),
                rest: (group.len() == digit_count).then(|| narrow(rest)),
            });
        }
    }
    parts.extend(
        left.into_iter().map(|cell| DistinctCells { cells: vec![cell as u16], rest: None }),
    );
    parts
}
