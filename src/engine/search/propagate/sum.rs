//! A sum of cells, each times a coefficient.
//!
//! A digit has two *depths*: its rank from the bottom, and from the top. The total bounds the sum of
//! each in the same way, and a cell that is subtracted merely has the two exchanged.

use super::cells::Cells;
use super::peers::Peers;
use crate::engine::board::set_bits;

/// Later groups are not bounded as a whole.
const BOUNDED_GROUPS: usize = 15;

#[derive(Clone, Debug)]
pub(super) struct Sum {
    /// Those of a group are together.
    terms: Vec<Term>,
    /// What the weighted depths add up to.
    totals: [i32; 2],
    side: i32,
    /// Whether every weight is 1.
    is_plain: bool,
}

#[derive(Clone, Copy, Debug)]
struct Term {
    cell: u16,
    /// The cells of a group differ, and have one coefficient.
    group: u16,
    starts_group: bool,
    is_subtracted: bool,
    weight: i32,
}

impl Term {
    #[inline(always)]
    fn turned(self, [a, b]: [i32; 2]) -> [i32; 2] {
        if self.is_subtracted { [b, a] } else { [a, b] }
    }

    /// The least depths that any of these digits have.
    #[inline(always)]
    fn depths(self, digits: u32, side: i32) -> [i32; 2] {
        self.turned([digits.trailing_zeros() as i32 + 1, digits.leading_zeros() as i32 + side - 31])
    }
}

impl Sum {
    /// Each cell is in one term, whose coefficient is not 0. The cells are put in groups that
    /// differ, the largest first, starting from those that they have in common with any of `houses`.
    pub(super) fn new(
        mut terms: Vec<(usize, i32)>,
        total: i32,
        peers: &Peers,
        houses: &[Vec<usize>],
    ) -> Self {
        let is_plain = terms.iter().all(|term| term.1.abs() == 1);
        let (mut grouped, mut coefficients) =
            (Vec::<Term>::with_capacity(terms.len()), vec![0; peers.side * peers.side]);
        terms.iter().for_each(|&(cell, coefficient)| coefficients[cell] = coefficient);
        let side = peers.side as i32;
        let weight_of = |sign: i32| terms.iter().map(|term| (sign * term.1).max(0)).sum::<i32>();
        let totals = [(side + 1) * weight_of(-1) + total, (side + 1) * weight_of(1) - total];
        while let Some(&(first, _)) = terms.first() {
            let share = |house: &Vec<usize>| {
                house.iter().filter(|&&cell| coefficients[cell] == coefficients[first]).count()
            };
            let seed =
                houses.iter().max_by_key(|house| share(house)).map_or(&[][..], |house| house);
            let (start, coefficient) = (grouped.len(), coefficients[first]);
            let group = grouped.last().map_or(0, |term| term.group + 1);
            for cell in seed.iter().copied().chain(terms.iter().map(|term| term.0)) {
                if coefficients[cell] == coefficient
                    && grouped[start..].iter().all(|other| peers.differ(cell, other.cell.into()))
                {
                    grouped.push(Term {
                        cell: cell as u16,
                        group,
                        starts_group: grouped.len() == start,
                        is_subtracted: coefficient < 0,
                        weight: coefficient.abs(),
                    });
                    coefficients[cell] = 0;
                }
            }
            terms.retain(|term| coefficients[term.0] != 0);
        }
        Self { terms: grouped, totals, side, is_plain }
    }

    /// False on a contradiction.
    #[inline(always)]
    pub(super) fn propagate(&self, cells: &mut Cells) -> bool {
        if self.is_plain { self.bound::<true>(cells) } else { self.bound::<false>(cells) }
    }

    #[inline(always)]
    fn bound<const IS_PLAIN: bool>(&self, cells: &mut Cells) -> bool {
        // What is left of the totals if digits could repeat, and as they cannot.
        let (mut loose, mut tight, mut taken) = (self.totals, self.totals, [0; 2]);
        let (mut open, mut open_count, mut rest) = ([0; 4], 0, self.totals[0]);
        let (mut deepest, mut shallowest) = ([[0; 2]; BOUNDED_GROUPS + 1], i32::MAX);
        for (index, term) in self.terms.iter().enumerate() {
            let depths = term.depths(cells[term.cell], self.side);
            for end in 0..2 {
                taken[end] = if term.starts_group { 0 } else { taken[end] };
                loose[end] -= (if IS_PLAIN { 1 } else { term.weight }) * depths[end];
                tight[end] -= (if IS_PLAIN { 1 } else { term.weight })
                    * take_first_free(&mut taken[end], depths[end]);
            }
            deepest[usize::from(term.group).min(BOUNDED_GROUPS)] =
                taken.map(|bits| (bits | 1).ilog2() as u8);
            shallowest = shallowest.min(depths[0] + depths[1]);
            let is_open = depths[0] + depths[1] <= self.side;
            open[open_count.min(3)] = index;
            open_count += usize::from(is_open);
            rest -= if is_open { 1 } else { depths[0] };
        }
        if tight[0].min(tight[1]) < 0 {
            return false;
        } else if IS_PLAIN && open_count <= 3 {
            return self.solve(cells, &open[..open_count], rest);
        } else if IS_PLAIN && tight[0].min(tight[1]) + shallowest > self.side {
            // There is room for any one cell to go from its least digit to its greatest.
            return true;
        }
        deepest[BOUNDED_GROUPS] = [self.side as u8; 2];
        for term in &self.terms {
            let depths = term.depths(cells[term.cell], self.side);
            let group = deepest[usize::from(term.group).min(BOUNDED_GROUPS)];
            let share = |left: i32| if IS_PLAIN { left } else { left / term.weight };
            let most = |end: usize| {
                (depths[end] + share(loose[end]))
                    .min(i32::from(group[end]) + share(tight[end]))
                    .min(self.side)
            };
            let [from_bottom, from_top] = term.turned([most(0), most(1)]);
            cells[term.cell] &= ((1 << from_bottom) - 1) & !0 << (self.side - from_top);
        }
        true
    }

    /// Keeps just the digits with which up to three open terms add up to `rest`.
    #[inline(always)]
    fn solve(&self, cells: &mut Cells, open: &[usize], rest: i32) -> bool {
        // Digits count from 0 here, and from the top in a cell that is subtracted.
        let turned = |digits: u32, term: Term| match term.is_subtracted {
            false => digits,
            true => digits.reverse_bits() >> (32 - self.side),
        };
        // A missing cell is one that can only be 0, in a group of its own.
        let (mut digits, mut groups) = ([1; 3], [u16::MAX, u16::MAX - 1, u16::MAX - 2]);
        for (at, term) in (3 - open.len()..).zip(open.iter().map(|&index| self.terms[index])) {
            (digits[at], groups[at]) = (turned(cells[term.cell], term), term.group);
        }
        let mut kept = [0; 3];
        let mirrored = [digits[1].reverse_bits(), digits[2].reverse_bits()];
        for first in set_bits(digits[0].into()) {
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

/// The least number from `from` on that is not yet among the bits of `taken`, which it joins.
#[inline(always)]
fn take_first_free(taken: &mut u64, from: i32) -> i32 {
    let free = (*taken + (1 << from)) & !*taken;
    *taken |= free;
    free.trailing_zeros() as i32
}
