//! The facts of a puzzle, together with its candidates at some point.

use super::{
    facts::{Facts, Mark},
    groups::Groups,
    pieces::Piece,
};
use crate::{Digits, support::Bits};

#[derive(Clone, Copy)]
pub(super) struct Position<'a> {
    pub facts: &'a Facts,
    pub groups: &'a Groups,
    pub pieces: &'a [Piece],
    /// A filled cell has its one digit.
    pub candidates: &'a [u32],
}

/// For each digit, some places in a group.
pub(super) type Places = [u32; Digits::MOST];

/// Why two candidates cannot both be right.
#[derive(Clone, Copy)]
pub(super) enum Exclusion {
    /// They are in one cell, or they are the same digit in cells that see each other.
    Plain,
    ByPiece(usize),
}

impl Facts {
    #[inline]
    pub(super) fn at<'a>(&'a self, candidates: &'a [u32]) -> Position<'a> {
        Position { facts: self, groups: &self.groups, pieces: &self.pieces, candidates }
    }
}

impl<'a> Position<'a> {
    pub(super) fn cells(self, group: usize) -> &'a [usize] {
        &self.groups.all[group].cells
    }

    pub(super) fn size(self, cell: usize) -> u32 {
        self.candidates[cell].count_ones()
    }

    /// The candidates of a cell, unless it has just one.
    pub(super) fn open(self, cell: usize) -> u32 {
        if self.candidates[cell].has_several() { self.candidates[cell] } else { 0 }
    }

    /// How many of a piece's cells have several candidates.
    pub(super) fn open_cells(self, piece: usize) -> usize {
        self.pieces[piece]
            .cells
            .iter()
            .filter(|&&cell| !self.candidates[cell].is_power_of_two())
            .count()
    }

    /// The digits that any of the cells has.
    pub(super) fn digits(self, cells: impl Iterator<Item = usize>) -> u32 {
        cells.fold(0, |all, cell| all | self.candidates[cell])
    }

    /// A bit for each cell of a group that has any of the digits.
    #[inline]
    pub(super) fn places(self, group: usize, digits: u32) -> u32 {
        let cells = self.cells(group).iter().rev();
        cells.fold(0, |places, &cell| places << 1 | u32::from(self.candidates[cell] & digits != 0))
    }

    /// The places of each digit that is open in a group.
    pub(super) fn places_by_digit(self, group: usize) -> Places {
        let mut places = [0; Digits::MOST];
        let settled = self
            .cells(group)
            .iter()
            .fold(0, |all, &cell| all | self.candidates[cell] ^ self.open(cell));
        for (place, &cell) in self.cells(group).iter().enumerate() {
            for digit in (self.candidates[cell] & !settled).ones() {
                places[digit] |= 1 << place;
            }
        }
        places
    }

    /// The cells of a group that have the digit.
    #[inline]
    pub(super) fn with(
        self,
        group: usize,
        digit: u32,
    ) -> impl Iterator<Item = usize> + Clone + use<'a> {
        self.groups.cells_at(group, self.places(group, digit))
    }

    /// Each candidate that some cells have of some digits.
    pub(super) fn marks(self, cells: &[usize], digits: u32) -> Vec<Mark> {
        let own = |&cell: &usize| {
            (self.candidates[cell] & digits).each_bit().map(move |digit| (cell, digit))
        };
        cells.iter().flat_map(own).collect()
    }

    /// Whether every way to fill a piece has the digit.
    pub(super) fn needs(self, piece: usize, digit: u32) -> bool {
        !self.facts.is_possible(piece, &|cell| self.candidates[cell] & !digit)
    }

    pub(super) fn exclusion(self, a: Mark, b: Mark) -> Option<Exclusion> {
        if a.0 == b.0 || a.1 == b.1 && self.groups.sees(a.0, b.0) {
            return (a != b).then_some(Exclusion::Plain);
        }
        let both = |cell| {
            [a, b].iter().find(|mark| mark.0 == cell).map_or(self.candidates[cell], |mark| mark.1)
        };
        let links_at = &self.facts.links_at;
        let has_neither = |&piece: &usize| {
            links_at[b.0].contains(&piece) && !self.facts.is_possible(piece, &both)
        };
        links_at[a.0].iter().copied().find(has_neither).map(Exclusion::ByPiece)
    }
}
