//! The finders of subsets, fish, wings and deadly patterns.

use itertools::Itertools;

use super::{
    finder::Finder,
    groups::Group,
    position::Position,
    why::{Rectangle, Why::*},
};
use crate::{Unit, explain::sets::visit_sets, rule::near, support::Bits};

/// The most digits of the subset that the corners of a rectangle are part of.
const LARGEST_SUBSET: u32 = 5;

/// Whether a fish has fins, and whether it would be no fish without them.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Fins {
    Finless,
    Finned,
    Sashimi,
}

impl Finder<'_> {
    pub(super) fn subsets(&mut self, group: usize, size: u32, is_hidden: bool) {
        let Group { cells, is_house, .. } = &self.at.groups.all[group];
        let open = cells.iter().filter(|&&cell| self.at.open(cell) != 0).count() as u32;
        // In a house, the other open cells are a subset of the other kind, so the smaller one will do.
        if !is_house || 2 * size <= open {
            let own = || {
                std::array::from_fn(|place| cells.get(place).map_or(0, |&cell| self.at.open(cell)))
            };
            let choices = if is_hidden { self.at.places_by_digit(group) } else { own() };
            visit_sets(&choices[..cells.len()], size, size, &mut |chosen, theirs| {
                let (members, digits) = if is_hidden { (theirs, chosen) } else { (chosen, theirs) };
                self.found.push(Subset { group, members, digits, is_hidden });
            });
        }
    }

    pub(super) fn fish(&mut self, size: u32, fins: Fins) {
        let Position { facts, groups, .. } = self.at;
        let rows = groups.family(Unit::Row);
        let columns = groups.family(Unit::Column);
        if facts.board.shape().is_rectangle() && rows.len() == columns.len() {
            for digit in facts.every_digit.each_bit() {
                self.fish_in(digit, &rows, &columns, size, fins);
                self.fish_in(digit, &columns, &rows, size, fins);
            }
        }
    }

    fn fish_in(&mut self, digit: u32, bases: &[usize], covers: &[usize], size: u32, fins: Fins) {
        let at = self.at;
        let is_finned = fins != Fins::Finless;
        let places = bases
            .iter()
            .map(|&line| at.places(line, digit))
            .map(|places| if places.has_several() { places } else { 0 })
            .collect_vec();
        let some = |lines: &[usize], bits: u32| bits.ones().map(|line| lines[line]).collect();
        let mut offer = |chosen: u32, crossing: u32| {
            let is_sashimi = chosen.ones().any(|line| !(places[line] & crossing).has_several());
            if !is_finned || is_sashimi == (fins == Fins::Sashimi) {
                self.found.push(Fish {
                    digit,
                    bases: some(bases, chosen),
                    covers: some(covers, crossing),
                    is_finned,
                });
            }
        };
        // In fewer lines, there is a smaller fish the other way round.
        if (places.iter().filter(|&&places| places != 0).count() as u32)
            < 2 * size - u32::from(is_finned)
        {
            return;
        } else if !is_finned {
            return visit_sets(&places, size, size, &mut offer);
        }
        // If a victim had the digit, the bases would be left with one cover too few.
        let mut unseen = places.clone();
        for (&base, &own) in bases.iter().zip(&places) {
            for place in own.ones() {
                let around = &at.groups.at[at.cells(base)[place]];
                for (line, unseen) in unseen.iter_mut().enumerate() {
                    *unseen = around.iter().fold(places[line], |left, &group| {
                        left & !at.groups.crossings[bases[line]][group]
                    });
                }
                visit_sets(&unseen, size, size - 1, &mut |chosen, crossing| {
                    offer(chosen, crossing | 1 << place)
                });
            }
        }
    }

    /// A pivot with two candidates makes an XY-wing, and one with three an XYZ-wing.
    pub(super) fn wings(&mut self, size: u32) {
        let at @ Position { candidates, .. } = self.at;
        let mut pincers = Vec::new();
        for pivot in (0..candidates.len()).filter(|&pivot| at.size(pivot) == size) {
            pincers.clear();
            at.groups.visit_seers([pivot], |peer| {
                if at.size(peer) == 2
                    && (candidates[peer] & candidates[pivot]).count_ones() == size - 1
                {
                    pincers.push(peer);
                }
            });
            for [first, second] in near(&pincers, pincers.len()) {
                let digit = candidates[first] & candidates[second];
                if digit.is_power_of_two()
                    && candidates[first] | candidates[second] == candidates[pivot] | digit
                {
                    self.found.push(Wing {
                        cells: [pivot, first, second],
                        digit,
                        is_xyz: size == 3,
                    });
                }
            }
        }
    }

    pub(super) fn rectangles(&mut self, is_hidden: bool) {
        let Self { at: at @ Position { groups, candidates, .. }, swappable, .. } = *self;
        for first in (0..swappable.len()).filter(|&cell| at.size(cell) == 2) {
            let [row, column] = [0, 1].map(|kind| &groups.all[groups.at[first][kind]].cells);
            let pair = candidates[first];
            let may_swap = |cell: usize| {
                (pair & !swappable[cell] == 0) & (pair & candidates[cell] != 0) & (cell != first)
            };
            let is_in_its_box = |cell: usize| groups.at[cell][2] == groups.at[first][2];
            for (along, across) in [(row, column), (column, row)] {
                for &second in along
                    .iter()
                    .filter(|&&cell| may_swap(cell) && (is_hidden || candidates[cell] & !pair == 0))
                {
                    for &fourth in across.iter().filter(|&&cell| may_swap(cell)) {
                        let third = second + fourth - first;
                        if may_swap(third) && is_in_its_box(second) != is_in_its_box(fourth) {
                            self.rectangle([first, second, third, fourth], pair, is_hidden);
                        }
                    }
                }
            }
        }
    }

    fn rectangle(&mut self, corners @ [.., third, fourth]: [usize; 4], pair: u32, is_hidden: bool) {
        let at @ Position { groups, candidates, .. } = self.at;
        let mut offer = |houses: &[usize], confined, members| {
            let partners =
                houses.iter().flat_map(|&house| groups.cells_at(house, members)).collect();
            self.found.push(Deadly(Rectangle {
                corners,
                pair,
                houses: houses.into(),
                confined,
                partners,
            }));
        };
        if is_hidden {
            return pair.each_bit().for_each(|confined| offer(&groups.at[third][..2], confined, 0));
        }
        offer(&[], 0, 0);
        let shared = groups.shared_by(&[third, fourth]).collect_vec();
        for (&house, confined) in shared.iter().cartesian_product(pair.each_bit()) {
            offer(&[house], confined, 0);
        }
        let extras = (candidates[third] | candidates[fourth]) & !pair;
        for house in shared {
            let with_extras = |&cell: &usize| {
                if at.open(cell) == 0 || corners.contains(&cell) {
                    0
                } else {
                    candidates[cell] | extras
                }
            };
            let choices = groups.all[house].cells.iter().map(with_extras).collect_vec();
            for size in extras.count_ones().max(2)..=LARGEST_SUBSET {
                visit_sets(&choices, size - 1, size, &mut |members, _| offer(&[house], 0, members));
            }
        }
    }

    pub(super) fn grave(&mut self) {
        if let Ok(cell) =
            (0..self.swappable.len()).filter(|&cell| self.at.size(cell) > 2).exactly_one()
        {
            self.found.extend(self.at.marks(&[cell], u32::MAX).into_iter().map(Grave));
        }
    }
}
