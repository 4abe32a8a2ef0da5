//! A sum of cells, each times a coefficient.

use super::cells::Cells;
use super::peers::Peers;
use crate::board::set_bits;

#[derive(Clone, Debug)]
pub(super) struct Sum {
    groups: Vec<Group>,
    total: i32,
    side: i32,
    /// Whether every coefficient is 1 or -1.
    is_plain: bool,
}

/// Cells that differ, and have one coefficient.
#[derive(Clone, Debug)]
struct Group {
    cells: Vec<u16>,
    coefficient: i32,
}

/// The least and the greatest that something can be.
#[derive(Clone, Copy, Default)]
struct Span {
    low: i32,
    high: i32,
}

impl Span {
    #[inline(always)]
    fn add(&mut self, other: Self, coefficient: i32) {
        let (a, b) = (coefficient * other.low, coefficient * other.high);
        (self.low, self.high) = (self.low + a.min(b), self.high + a.max(b));
    }

    /// How far a digit may rise above its least, and fall below its greatest, for a sum in this span
    /// to be `total`.
    #[inline(always)]
    fn slack(self, total: i32, coefficient: i32) -> (i32, i32) {
        let (below, above) = (total - self.low, self.high - total);
        match coefficient {
            1 => (below, above),
            -1 => (above, below),
            0.. => (below / coefficient, above / coefficient),
            _ => (above / -coefficient, below / -coefficient),
        }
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
        let (mut groups, mut coefficients) = (Vec::new(), vec![0; peers.side * peers.side]);
        terms.iter().for_each(|&(cell, coefficient)| coefficients[cell] = coefficient);
        while let Some(&(first, _)) = terms.first() {
            let share = |house: &Vec<usize>| {
                house.iter().filter(|&&cell| coefficients[cell] == coefficients[first]).count()
            };
            let seed =
                houses.iter().max_by_key(|house| share(house)).map_or(&[][..], |house| house);
            let (mut cells, coefficient) = (Vec::new(), coefficients[first]);
            for cell in seed.iter().copied().chain(terms.iter().map(|term| term.0)) {
                if coefficients[cell] == coefficient
                    && cells.iter().all(|&other: &u16| peers.differ(cell, other.into()))
                {
                    cells.push(cell as u16);
                    coefficients[cell] = 0;
                }
            }
            terms.retain(|term| coefficients[term.0] != 0);
            groups.push(Group { cells, coefficient });
        }
        Self { groups, total, side: peers.side as i32, is_plain }
    }

    /// False on a contradiction.
    #[inline(always)]
    pub(super) fn propagate(&self, cells: &mut Cells) -> bool {
        // The sum if digits could repeat, and as they cannot.
        let (mut loose, mut tight) = (Span::default(), Span::default());
        let (mut open, mut open_count, mut rest) = ([(0, 0); 4], 0, self.total);
        let mut reaches = [Span::default(); 16];
        for (index, group) in self.groups.iter().enumerate() {
            let (mut each, mut apart, mut lows, mut highs) =
                (Span::default(), Span::default(), 0, 0);
            for &cell in &group.cells {
                let digits = cells[cell];
                if digits == 0 {
                    return false;
                }
                let own = span(digits);
                each.add(own, 1);
                apart.low += take_first_free(&mut lows, own.low);
                apart.high += self.side + 1 - take_first_free(&mut highs, self.side + 1 - own.high);
                open[open_count.min(3)] = (cell, index);
                open_count += usize::from(own.low < own.high);
                rest -= if own.low < own.high { 0 } else { group.coefficient * own.low };
            }
            loose.add(each, group.coefficient);
            tight.add(apart, group.coefficient);
            reaches[index % 16] =
                Span { low: self.side + 1 - highs.ilog2() as i32, high: lows.ilog2() as i32 };
        }
        if self.total < tight.low || self.total > tight.high {
            return false;
        } else if self.is_plain && open_count <= 3 {
            return self.solve(cells, &open[..open_count], rest);
        }
        for (group, reach) in self.groups.iter().zip(reaches.iter().cycle()) {
            let (rise, fall) = loose.slack(self.total, group.coefficient);
            let (rise_apart, fall_apart) = tight.slack(self.total, group.coefficient);
            if rise_apart.min(fall_apart) >= self.side {
                continue;
            }
            let (least, most) = if self.groups.len() <= 16 {
                (reach.low - fall_apart, reach.high + rise_apart)
            } else {
                (1, self.side)
            };
            for &cell in &group.cells {
                let own = span(cells[cell]);
                let (low, high) = (
                    least.max(own.high - fall).clamp(1, 31),
                    most.min(own.low + rise).clamp(0, 31),
                );
                cells[cell] &= ((1 << high) - 1) & !0 << (low - 1);
            }
        }
        true
    }

    /// Keeps just the digits with which up to three open cells, each with its group, add up to `rest`.
    #[inline(always)]
    fn solve(&self, cells: &mut Cells, open: &[(u16, usize)], mut rest: i32) -> bool {
        // Digits count from 0 here, and from the top in a cell that is subtracted.
        let turned = |digits: u32, group: usize| match self.groups[group].coefficient {
            1 => digits,
            _ => digits.reverse_bits() >> (32 - self.side),
        };
        // A missing cell is one that can only be 0, in a group of its own.
        let (mut digits, mut groups) = ([1; 3], [usize::MAX, usize::MAX - 1, usize::MAX - 2]);
        for (at, &(cell, group)) in (3 - open.len()..).zip(open) {
            (digits[at], groups[at]) = (turned(cells[cell], group), group);
            rest += if self.groups[group].coefficient == 1 { -1 } else { self.side };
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
        for (at, &(cell, group)) in (3 - open.len()..).zip(open) {
            cells[cell] = turned(kept[at], group);
        }
        kept[0] != 0
    }
}

#[inline(always)]
fn span(digits: u32) -> Span {
    Span { low: digits.trailing_zeros() as i32 + 1, high: 32 - digits.leading_zeros() as i32 }
}

/// The least number from `from` on that is not yet among the bits of `taken`, which it joins.
#[inline(always)]
fn take_first_free(taken: &mut u64, from: i32) -> i32 {
    let free = (!*taken & !0 << from).trailing_zeros();
    *taken |= 1 << free;
    free as i32
}
