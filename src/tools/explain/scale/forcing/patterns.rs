//! The simple patterns that a chain may use under its assumption.
//!
//! They are the same as on the ladder, but all are wanted at once, thousands of times a step, with
//! the struck candidates that each rests on. So they work on the bits of a [`Places`].

use super::net::{Candidate, House, Net, Places, house_of};
use super::trace::Trace;
use crate::engine::grid::Shape;
use crate::support::Bits;

const ROWS: usize = 0;
const COLUMNS: usize = 9;
const BOXES: usize = 18;

pub(super) struct Patterns<'a> {
    pub(super) net: &'a Net,
    /// Before the assumption, and now.
    pub(super) before: &'a Places,
    pub(super) grid: &'a Places,
    pub(super) trace: &'a mut Trace,
}

/// Some candidates of one house.
type HouseCandidates = (House, u16);

impl Patterns<'_> {
    /// Queues all the removals of the first technique that has any.
    pub(super) fn apply(&mut self) {
        for technique in [Self::locked, Self::hidden_pairs, Self::naked_pairs, Self::x_wings] {
            if !self.trace.has_news() {
                technique(self);
            }
        }
    }

    fn locked(&mut self) {
        let across = |third: usize| 0o7 << (3 * third);
        let down = |third: usize| 0o111 << third;
        for square in 0..9 {
            self.lock(BOXES + square, down, |third| {
                (COLUMNS + square % 3 * 3 + third, across(square / 3))
            });
        }
        for square in 0..9 {
            self.lock(BOXES + square, across, |third| {
                (ROWS + square / 3 * 3 + third, across(square % 3))
            });
        }
        for column in 0..9 {
            self.lock(COLUMNS + column, across, |third| {
                (BOXES + 3 * third + column / 3, down(column % 3))
            });
        }
        for row in 0..9 {
            self.lock(ROWS + row, across, |third| (BOXES + row / 3 * 3 + third, across(row % 3)));
        }
    }

    /// For each third of a unit: its places, and the unit that crosses there with its places in that.
    #[inline(always)]
    fn lock(
        &mut self,
        unit: usize,
        places: impl Fn(usize) -> u16,
        crossing: impl Fn(usize) -> (usize, u16),
    ) {
        for third in 0..3 {
            let (other, shared) = crossing(third);
            let inside = places(third);
            let own = &self.grid[house_of(unit, 0)..][..9];
            let others = &self.grid[house_of(other, 0)..][..9];
            let is_locked = |digit: usize| {
                (own[digit] & !inside == 0) & (own[digit] != 0) & (others[digit] & !shared != 0)
            };
            if (0..9).fold(false, |any, digit| any | is_locked(digit)) {
                for digit in (0..9).filter(|&digit| is_locked(digit)) {
                    self.queue(
                        &[(house_of(other, digit), !shared)],
                        &[(house_of(unit, digit), !inside)],
                    );
                }
            }
        }
    }

    fn hidden_pairs(&mut self) {
        for unit in units() {
            let cells = &Shape::CLASSIC.unit_table().units[unit];
            for ([a, b], places) in
                twins(std::array::from_fn(|digit| self.grid[house_of(unit, digit)]))
            {
                if self.blanks(cells) > 4 {
                    let others = !(1 << a | 1 << b);
                    let victims = [places.trailing_zeros(), places.ilog2()]
                        .map(|place| (cells[place as usize], others));
                    self.queue(&victims, &[a, b].map(|digit| (house_of(unit, digit), !places)));
                }
            }
        }
    }

    fn naked_pairs(&mut self) {
        for unit in units() {
            let cells = &Shape::CLASSIC.unit_table().units[unit];
            for ([a, b], digits) in twins(std::array::from_fn(|place| self.grid[cells[place]])) {
                if self.blanks(cells) >= 4 {
                    let victims: [HouseCandidates; 9] = std::array::from_fn(|place| {
                        (cells[place], if place == a || place == b { 0 } else { digits })
                    });
                    self.queue(&victims, &[a, b].map(|place| (cells[place], !digits)));
                }
            }
        }
    }

    fn x_wings(&mut self) {
        for (base, cover) in [(COLUMNS, ROWS), (ROWS, COLUMNS)] {
            for digit in 0..9 {
                for ([a, b], places) in
                    twins(std::array::from_fn(|line| self.grid[house_of(base + line, digit)]))
                {
                    let covers = [places.trailing_zeros(), places.ilog2()]
                        .map(|line| house_of(cover + line as usize, digit));
                    let victims = covers.map(|house| (house, !(1 << a | 1 << b)));
                    self.queue(
                        &victims,
                        &[a, b].map(|line| (house_of(base + line, digit), !places)),
                    );
                }
            }
        }
    }

    /// A cell that is only assumed to be filled counts.
    fn blanks(&self, cells: &[usize]) -> usize {
        cells.iter().filter(|&&cell| self.grid[cell] != 0).count()
    }

    /// Removes what is left of `victims`, because `struck` are gone.
    fn queue(&mut self, victims: &[HouseCandidates], struck: &[HouseCandidates]) {
        let Self { net, before, grid, .. } = *self;
        let mut sorted = [0 as Candidate; 18];
        let mut count = 0;
        for &(house, bits) in victims {
            for victim in net.members(house, grid[house] & bits) {
                (sorted[count], count) = (victim, count + 1);
            }
        }
        if count > 0 {
            sorted[..count].sort_unstable();
            let reasons =
                struck.iter().flat_map(|&(house, bits)| net.members(house, before[house] & bits));
            self.trace.add_nested(sorted[..count].iter().copied(), reasons, (0, 0));
        }
    }
}

fn units() -> impl Iterator<Item = usize> {
    (BOXES..BOXES + 9).chain(COLUMNS..COLUMNS + 9).chain(ROWS..ROWS + 9)
}

/// Every two members that have the same two choices.
#[inline(always)]
fn twins(choices: [u16; 9]) -> impl Iterator<Item = ([usize; 2], u16)> {
    let has_two = |bits: u16| (bits & bits.wrapping_sub(1)).is_power_of_two();
    let pairs =
        (0..9).fold(0, |pairs, member| pairs | u64::from(has_two(choices[member])) << member);
    let earlier = move |b: usize| (pairs & ((1 << b) - 1)).ones().map(move |a| [a, b]);
    let all = (pairs & pairs.wrapping_sub(1)).ones().flat_map(earlier);
    all.filter(move |&[a, b]| choices[a] == choices[b]).map(move |pair| (pair, choices[pair[0]]))
}
