//! The candidates of a 9x9, numbered, and which exclude one another.

use std::ops::Not;

use crate::{
    explain::scale::position::{CELLS, HOUSES, House, Mark, Position, seats},
    support::Bits,
};

/// The number of a candidate. They go by cell in reading order, and then by digit.
pub(super) type Candidate = u16;

/// The statement that a candidate is true, or that it is false.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Node(u16);

impl Node {
    pub(super) fn on(candidate: Candidate) -> Self {
        Self(2 * candidate + 1)
    }

    pub(super) fn off(candidate: Candidate) -> Self {
        Self(2 * candidate)
    }

    pub(super) fn is_on(self) -> bool {
        self.0 % 2 == 1
    }

    pub(super) fn candidate(self) -> Candidate {
        self.0 / 2
    }

    pub(super) fn index(self) -> usize {
        self.0.into()
    }
}

impl Not for Node {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// A candidate's house, and its bit there.
#[derive(Clone, Copy)]
pub(super) struct Seat {
    house: u16,
    pub bit: u16,
}

impl Seat {
    pub(super) fn house(self) -> House {
        self.house.into()
    }
}

struct Rivals {
    /// In its cell, box, row and column, which is the order in which links are followed.
    seats: [Seat; 4],
    /// Where its rivals begin, where those in other cells do, and where they end.
    rivals: [u16; 3],
}

pub(super) struct Net {
    entries: Vec<Rivals>,
    members: [[Candidate; 9]; HOUSES],
    rivals: Vec<Candidate>,
}

impl Net {
    pub(super) fn new(grid: &Position) -> Self {
        let mut members = [[0; 9]; HOUSES];
        let mut entries = Vec::with_capacity(256);
        for cell in 0..CELLS {
            for digit in grid[cell].ones() {
                let seats = seats((cell, digit)).map(|(house, place)| {
                    members[house][place] = entries.len() as Candidate;
                    Seat { house: house as u16, bit: 1 << place }
                });
                entries.push(Rivals { seats, rivals: [0; 3] });
            }
        }
        let mut rivals = Vec::with_capacity(12 * entries.len());
        for Rivals { seats, rivals: bounds } in &mut entries {
            bounds[0] = rivals.len() as u16;
            for (kind, seat) in seats.iter().enumerate() {
                // A line's cells in the same box have been listed.
                let listed = if kind < 2 { seat.bit } else { 7 << (seat.bit.lowest() / 3 * 3) };
                rivals.extend(
                    (grid[seat.house()] & !listed).ones().map(|place| members[seat.house()][place]),
                );
                bounds[if kind == 0 { 1 } else { 2 }] = rivals.len() as u16;
            }
        }
        Self { entries, members, rivals }
    }

    pub(super) fn len(&self) -> usize {
        self.entries.len()
    }

    /// Those that are left in a grid.
    pub(super) fn candidates(&self, grid: &Position) -> impl Iterator<Item = Candidate> {
        (0..self.len() as Candidate).filter(|&candidate| self.is_left(grid, candidate))
    }

    #[inline]
    pub(super) fn is_left(&self, grid: &Position, candidate: Candidate) -> bool {
        let seat = self.seats(candidate)[0];
        grid[seat.house()] & seat.bit != 0
    }

    #[inline]
    pub(super) fn seats(&self, candidate: Candidate) -> &[Seat; 4] {
        &self.entries[usize::from(candidate)].seats
    }

    /// The first house that has both.
    pub(super) fn shared_house(&self, a: Candidate, b: Candidate) -> Option<House> {
        let mut seats = self.seats(a).iter().zip(self.seats(b));
        seats.find(|(a, b)| a.house == b.house).map(|(seat, _)| seat.house())
    }

    /// The candidates that it excludes: perhaps those of its cell, and then those of its digit.
    #[inline]
    pub(super) fn rivals(&self, candidate: Candidate, in_cell_too: bool) -> &[Candidate] {
        let bounds = self.entries[usize::from(candidate)].rivals;
        &self.rivals[bounds[usize::from(!in_cell_too)].into()..bounds[2].into()]
    }

    /// The candidates of a house that have these bits.
    #[inline]
    pub(super) fn members(
        &self,
        house: House,
        bits: u16,
    ) -> impl Iterator<Item = Candidate> + Clone {
        bits.ones().map(move |place| self.members[house][place])
    }

    /// The candidate that has this bit, if it is just one.
    #[inline]
    pub(super) fn only(&self, house: House, bits: u16) -> Option<Candidate> {
        (!bits.has_several() && bits != 0).then(|| self.members[house][bits.lowest()])
    }

    pub(super) fn locate(&self, candidate: Candidate) -> Mark {
        let seat = self.seats(candidate)[0];
        (seat.house(), seat.bit.lowest())
    }
}
