//! A position is a 9x9 part-way through, as a person has it on paper. Techniques read it, and
//! return a deduction that changes it.

use std::{
    ops::{Index, Range, RangeInclusive},
    sync::LazyLock,
};

use itertools::Itertools;

use crate::{Board, Shape, engine::grid::UnitTable, explain::sets::visit_sets, support::Bits};

/// A group of candidates of which exactly one is true: those of a cell, or those of one digit in a
/// unit. The 81 cells come first, and then the nine digits of each unit.
pub(super) type House = usize;

pub(super) const CELLS: usize = 81;
pub(super) const HOUSES: usize = 4 * CELLS;

/// The first unit of each kind.
pub(super) const ROWS: usize = 0;
pub(super) const COLUMNS: usize = 9;
pub(super) const BOXES: usize = 18;

/// Some candidates of one house, a bit each.
pub(super) type Candidates = (House, u16);

/// A cell and a digit, both from 0.
pub(super) type Mark = (usize, usize);

/// Some cells, a bit each.
pub(super) type CellBits = u128;

pub(super) static PEERS: LazyLock<[CellBits; CELLS]> = LazyLock::new(|| {
    std::array::from_fn(|cell| table().peers(cell).iter().map(|peer| 1 << peer).sum())
});

#[inline(always)]
pub(super) fn table() -> &'static UnitTable {
    Shape::CLASSIC.unit_table()
}

pub(super) const fn house_of(unit: usize, digit: usize) -> House {
    CELLS + 9 * unit + digit
}

pub(super) const fn unit_of(house: House) -> usize {
    (house - CELLS) / 9
}

/// The houses of all the digits in some units.
pub(super) fn houses_in(units: Range<usize>) -> Range<House> {
    house_of(units.start, 0)..house_of(units.end, 0)
}

/// The houses of a candidate, each with its place there: its cell, its box, its row and its column.
#[inline(always)]
pub(super) fn seats((cell, digit): Mark) -> [(House, usize); 4] {
    let [row, column] = [cell / 9, cell % 9];
    [
        (cell, digit),
        (house_of(BOXES + row / 3 * 3 + column / 3, digit), row % 3 * 3 + column % 3),
        (house_of(ROWS + row, digit), column),
        (house_of(COLUMNS + column, digit), row),
    ]
}

/// The candidate at a place of a house.
pub(super) fn mark_at(house: House, place: usize) -> Mark {
    if house < CELLS { (house, place) } else { (table().units[unit_of(house)][place], house % 9) }
}

/// The units that hold all of these cells, in the order box, row and column.
pub(super) fn shared_units(cells: &[usize]) -> impl Iterator<Item = usize> {
    let shared =
        |kind: usize| cells.iter().map(|&cell| table().units_of[cell][kind]).all_equal_value().ok();
    [2, 0, 1].into_iter().filter_map(shared)
}

/// What a technique finds.
#[derive(Debug)]
pub(super) enum Deduction {
    Place(Mark),
    Remove(Vec<Mark>),
}

/// A deduction, and the tenths that it adds to its technique's rating.
pub(super) type Graded = (u8, Deduction);

/// For each house, a bit for each candidate that is left. A filled cell has none.
#[derive(Clone, Copy)]
pub(super) struct Position(pub [u16; HOUSES]);

impl Index<House> for Position {
    type Output = u16;

    #[inline(always)]
    fn index(&self, house: House) -> &u16 {
        &self.0[house]
    }
}

impl Position {
    pub(super) fn new(puzzle: &Board) -> Self {
        let mut position = Self([0; HOUSES]);
        for (cell, digits) in puzzle.candidates_after_clues().into_iter().enumerate() {
            for digit in digits.bits().ones().filter(|_| puzzle.values()[cell] == 0) {
                for (house, place) in seats((cell, digit)) {
                    position.0[house] |= 1 << place;
                }
            }
        }
        position
    }

    /// The places of each digit in a unit.
    #[inline(always)]
    pub(super) fn places(&self, unit: usize) -> &[u16] {
        &self.0[house_of(unit, 0)..][..9]
    }

    /// The places in a unit of any of these digits.
    pub(super) fn places_of(&self, unit: usize, digits: u16) -> u16 {
        digits.ones().fold(0, |all, digit| all | self.places(unit)[digit])
    }

    pub(super) fn blanks_in(&self, unit: usize) -> u32 {
        self.places(unit).iter().filter(|&&places| places != 0).count() as u32
    }

    /// The cells that have so many candidates.
    pub(super) fn cells_with(&self, counts: RangeInclusive<u32>) -> CellBits {
        self.0[..CELLS].iter().rev().fold(0, |cells, digits| {
            cells << 1 | CellBits::from(counts.contains(&digits.count_ones()))
        })
    }

    /// The first of these houses that has just one candidate.
    pub(super) fn single(&self, mut houses: Range<House>) -> Option<Deduction> {
        let house = houses.find(|&house| self[house].is_power_of_two())?;
        Some(Deduction::Place(mark_at(house, self[house].lowest())))
    }

    /// The deduction that removes the victims, unless none of them is left.
    pub(super) fn removing(
        &self,
        victims: impl IntoIterator<Item = Candidates>,
    ) -> Option<Deduction> {
        let mut removed = Vec::new();
        for (house, bits) in victims {
            removed.extend((self[house] & bits).ones().map(|place| mark_at(house, place)));
        }
        (!removed.is_empty()).then_some(Deduction::Remove(removed))
    }

    /// One of the cells has the digit, if that is just one. So the cells that see them all lose it.
    pub(super) fn one_has(&self, digit: u16, cells: &[usize]) -> Option<Deduction> {
        let seers = cells.iter().fold(CellBits::MAX, |all, &cell| all & PEERS[cell]);
        self.removing(seers.ones().map(|cell| (cell, digit)).filter(|_| digit.is_power_of_two()))
    }

    /// Some cells of a unit have one of their `extras`, and so count as one cell in a naked set of
    /// this size. The other cells of the set must show all its digits but those that are `known`.
    pub(super) fn naked_set(
        &self,
        unit: usize,
        own: &[usize],
        extras: u16,
        known: u16,
        size: u32,
    ) -> Option<Deduction> {
        let others = table().units[unit]
            .iter()
            .copied()
            .filter(|cell| self[*cell] != 0 && !own.contains(cell))
            .collect_vec();
        let choices = others.iter().map(|&cell| u32::from(self[cell] | extras)).collect_vec();
        let mut found = None;
        visit_sets(&choices, size - 1, size, &mut |members, digits| {
            let shown = members.ones().fold(known, |all, member| all | self[others[member]]);
            if found.is_none() && digits == u32::from(shown) {
                found = self.removing(
                    (!members).ones().filter_map(|other| Some((*others.get(other)?, shown))),
                );
            }
        });
        found
    }

    pub(super) fn apply(&mut self, deduction: &Deduction) {
        match deduction {
            Deduction::Remove(marks) => {
                for &mark in marks {
                    self.strike(mark);
                }
            }
            Deduction::Place(mark) => {
                for (house, _) in seats(*mark) {
                    for place in self[house].ones() {
                        self.strike(mark_at(house, place));
                    }
                }
            }
        }
    }

    fn strike(&mut self, mark: Mark) {
        for (house, place) in seats(mark) {
            self.0[house] &= !(1 << place);
        }
    }
}
