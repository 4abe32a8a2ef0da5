//! Where there may be a subset, a fish, a wing or a deadly pattern. Each finder offers reasons, which
//! are then tried. So it must miss none, but may offer some that remove nothing.

use super::facts::Facts;
use super::groups::each;
use super::why::Why;
use crate::engine::grid::{Shape, Unit};
use crate::support::Bits;
use crate::tools::explain::sets::find_set;

/// The most digits of the subset that the corners of a rectangle are part of.
const LARGEST_SUBSET: u32 = 5;

pub(super) struct Finder<'a> {
    pub(super) facts: &'a Facts,
    pub(super) candidates: &'a [u32],
    pub(super) found: &'a mut Vec<Why>,
}

/// Whether a fish has fins, and whether it would be no fish without them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fins {
    None,
    Finned,
    Sashimi,
}

impl Finder<'_> {
    fn size(&self, cell: usize) -> u32 {
        self.candidates[cell].count_ones()
    }

    pub(super) fn subsets(&mut self, group: usize, size: u32, is_hidden: bool) {
        let cells = &self.facts.groups.all[group].cells;
        let mut choices = [0; Shape::MAX_SIDE];
        let mut open = 0;
        for (place, &cell) in cells.iter().enumerate() {
            let digits = self.candidates[cell];
            if digits.is_power_of_two() {
                continue;
            }
            open += 1;
            match is_hidden {
                true => digits.ones().for_each(|digit| choices[digit] |= 1 << place),
                false => choices[place] = digits,
            }
        }
        // In a house, the other open cells are a subset of the other kind, so the smaller one will do.
        if !self.facts.groups.all[group].is_house || 2 * size <= open {
            find_set::<()>(
                &choices[..cells.len().max(self.facts.board.shape().digit_count())],
                size,
                size,
                &mut |chosen, theirs| {
                    let (members, digits) =
                        if is_hidden { (theirs, chosen) } else { (chosen, theirs) };
                    self.found.push(Why::Subset { group, members, digits, is_hidden });
                    None
                },
            );
        }
    }

    pub(super) fn fish(&mut self, size: u32, fins: Fins) {
        let groups = &self.facts.groups;
        let rows = groups.family(Unit::Row);
        let columns = groups.family(Unit::Column);
        if !self.facts.board.shape().is_rectangle() || rows.len() != columns.len() {
            return;
        }
        for digit in each(self.facts.every_digit) {
            self.fish_in(digit, &rows, &columns, size, fins);
            self.fish_in(digit, &columns, &rows, size, fins);
        }
    }

    fn fish_in(&mut self, digit: u32, bases: &[usize], covers: &[usize], size: u32, fins: Fins) {
        let groups = &self.facts.groups;
        let of_line = |&line: &usize| {
            Some(groups.places(line, digit, self.candidates))
                .filter(|places| !places.is_power_of_two())
        };
        let places = Vec::from_iter(bases.iter().map(|line| of_line(line).unwrap_or(0)));
        let some = |lines: &[usize], bits: u32| bits.ones().map(|line| lines[line]).collect();
        let mut offer = |chosen: u32, crossing: u32| {
            let is_sashimi = chosen.ones().any(|line| (places[line] & crossing).count_ones() < 2);
            if fins == Fins::None || is_sashimi == (fins == Fins::Sashimi) {
                let is_finned = fins != Fins::None;
                self.found.push(Why::Fish {
                    digit,
                    bases: some(bases, chosen),
                    covers: some(covers, crossing),
                    is_finned,
                });
            }
            None::<()>
        };
        // In fewer lines, there is a smaller fish the other way round.
        if (places.iter().filter(|&&places| places != 0).count() as u32)
            < 2 * size - u32::from(fins != Fins::None)
        {
            return;
        } else if fins == Fins::None {
            find_set(&places, size, size, &mut offer);
            return;
        }
        // If a victim had the digit, the bases would be left with one cover too few.
        let mut unseen = places.clone();
        let cells = self.facts.board.shape().every_cell();
        for (line, &base) in bases.iter().enumerate() {
            for place in places[line].ones() {
                let victim = groups.all[base].cells[place];
                for (unseen, places) in unseen.iter_mut().zip(&places) {
                    *unseen = places & !(1 << place);
                }
                for &group in groups.at[victim]
                    .iter()
                    .filter(|&&group| group != base && group != covers[place])
                {
                    for cell in groups.all[group].cells.iter().map(|&cell| cells[cell]) {
                        let [line, place] = if bases[0] < covers[0] {
                            [cell.row(), cell.column()]
                        } else {
                            [cell.column(), cell.row()]
                        };
                        if let Some(unseen) = unseen.get_mut(line) {
                            *unseen &= !(1 << place);
                        }
                    }
                }
                unseen[line] = 0;
                find_set(&unseen, size, size - 1, &mut |chosen, crossing| {
                    offer(chosen, crossing | 1 << place)
                });
            }
        }
    }

    /// A pivot with two candidates makes an XY-wing, and one with three an XYZ-wing.
    pub(super) fn wings(&mut self, size: u32) {
        let candidates = self.candidates;
        let mut pincers = Vec::new();
        for pivot in 0..candidates.len() {
            if self.size(pivot) != size {
                continue;
            }
            pincers.clear();
            self.facts.groups.visit_seers([pivot], |peer| {
                if self.size(peer) == 2
                    && (candidates[peer] & candidates[pivot]).count_ones() == size - 1
                {
                    pincers.push(peer);
                }
            });
            for [first, second] in crate::engine::rule::near(&pincers, pincers.len()) {
                let digit = candidates[first] & candidates[second];
                if digit.is_power_of_two()
                    && candidates[first] | candidates[second] == candidates[pivot] | digit
                {
                    let cells = [pivot, first, second];
                    self.found.push(Why::Wing { cells, digit, is_xyz: size == 3 });
                }
            }
        }
    }

    /// `swappable` has the digits that each cell could take without a change to the puzzle.
    pub(super) fn rectangles(&mut self, swappable: &[u32], is_hidden: bool) {
        let Self { facts: Facts { groups, .. }, candidates, .. } = *self;
        let may_swap = |cell: usize, pair: u32| {
            (pair & !swappable[cell] == 0) & (pair & candidates[cell] != 0)
        };
        let is_a_start =
            |&cell: &usize| candidates[cell].count_ones() == 2 && may_swap(cell, candidates[cell]);
        for first in (0..swappable.len()).filter(is_a_start) {
            let [row, column] = [0, 1].map(|kind| &groups.all[groups.at[first][kind]].cells);
            let pair = candidates[first];
            let is_in_its_box = |cell: usize| groups.at[cell][2] == groups.at[first][2];
            for (along, across) in [(row, column), (column, row)] {
                for &second in along.iter().filter(|&&second| second != first) {
                    let is_a_floor = candidates[second] & !pair == 0;
                    if !may_swap(second, pair) || !is_a_floor && !is_hidden {
                        continue;
                    }
                    let fits = |&fourth: &usize| {
                        may_swap(fourth, pair)
                            & may_swap(second + fourth - first, pair)
                            & (fourth != first)
                    };
                    for fourth in across.iter().copied().filter(fits) {
                        let third = second + fourth - first;
                        if is_in_its_box(second) != is_in_its_box(fourth) {
                            self.rectangle([first, second, third, fourth], pair, is_hidden);
                        }
                    }
                }
            }
        }
    }

    fn rectangle(
        &mut self,
        corners @ [_, _, third, fourth]: [usize; 4],
        pair: u32,
        is_hidden: bool,
    ) {
        let groups = &self.facts.groups;
        let mut offer = |houses: &[usize], confined| {
            self.found.push(Why::Rectangle { corners, pair, houses: houses.to_vec(), confined })
        };
        if is_hidden {
            return each(pair).for_each(|confined| offer(&groups.at[third][..2], confined));
        }
        offer(&[], 0);
        for house in groups.shared_by(&[third, fourth]) {
            for confined in each(pair) {
                offer(&[house], confined);
            }
        }
        let extras = (self.candidates[third] | self.candidates[fourth]) & !pair;
        for house in groups.shared_by(&[third, fourth]) {
            let with_extras = |&cell: &usize| match self.size(cell) < 2 || corners.contains(&cell) {
                true => 0,
                false => self.candidates[cell] | extras,
            };
            let choices = Vec::from_iter(groups.all[house].cells.iter().map(with_extras));
            for size in extras.count_ones().max(2)..=LARGEST_SUBSET {
                find_set::<()>(&choices, size - 1, size, &mut |members, _| {
                    self.found.push(Why::RectangleSubset { corners, pair, house, members });
                    None
                });
            }
        }
    }

    pub(super) fn grave(&mut self) {
        let mut rich = (0..self.candidates.len()).filter(|&cell| self.size(cell) > 2);
        if let (Some(cell), None) = (rich.next(), rich.next()) {
            self.found.extend(each(self.candidates[cell]).map(|digit| Why::Grave { cell, digit }));
        }
    }
}
