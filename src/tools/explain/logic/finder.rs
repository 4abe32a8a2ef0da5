//! Where there may be a single, a lock, or a move of some pieces. Each finder offers reasons, which are
//! then tried. So it must miss none, but may offer some that remove nothing.

use super::{
    pieces::{Piece, Source},
    position::Position,
    why::{
        Choice::*,
        Why::{self, *},
    },
};
use crate::support::Bits;

/// The most cells of a piece whose ways are worth going through.
const MOST_FOR_WAYS: usize = 12;

pub(super) struct Finder<'a> {
    pub at: Position<'a>,
    pub is_placed: &'a [bool],
    /// The digits that each cell could take without a change to the puzzle. This is empty if no technique
    /// may count on there being one solution.
    pub swappable: &'a [u32],
    pub found: &'a mut Vec<Why>,
}

impl Finder<'_> {
    /// The digits that some cells have placed, and those that are in at least one and two of the others.
    fn tally(&self, cells: &[usize]) -> [u32; 3] {
        cells.iter().fold([0; 3], |[placed, once, twice], &cell| {
            let open = if self.is_placed[cell] { 0 } else { self.at.candidates[cell] };
            [placed | (self.at.candidates[cell] ^ open), once | open, twice | once & open]
        })
    }

    pub(super) fn naked_single(&mut self, cell: usize) {
        if !self.is_placed[cell] && self.at.open(cell) == 0 {
            self.found.push(Single(InCell(cell)));
        }
    }

    pub(super) fn hidden_singles(&mut self, house: usize) {
        let [placed, _, twice] = self.tally(self.at.cells(house));
        for digit in (self.at.facts.every_digit & !placed & !twice).each_bit() {
            self.found.push(Single(InHouse(house, digit)));
        }
    }

    pub(super) fn locks(&mut self, house: usize) {
        for digit in self.tally(self.at.cells(house))[2].each_bit() {
            self.found.push(Locked(InHouse(house, digit)));
        }
    }

    /// Innies and outies with many open cells wait until their total is near the least or the most that they
    /// can make. Before that, they hardly ever rule out a digit.
    pub(super) fn piece(&mut self, piece: usize) {
        let Position { facts, candidates, .. } = self.at;
        if let Piece { source: Source::Border { sum, .. }, is_like_a_cage: false, .. } =
            &facts.pieces[piece]
        {
            let mut least = 0;
            let mut most = 0;
            for &(cell, sign) in &sum.terms {
                let digits = candidates[cell].max(1);
                let [low, high] = [digits.lowest(), digits.ilog2() as usize]
                    .map(|place| sign * facts.number(place));
                least += low.min(high);
                most += low.max(high);
            }
            let open = self.at.open_cells(piece) as i32;
            if open > 3
                && (sum.total - least).min(most - sum.total)
                    >= facts.every_digit.ilog2() as i32 + (7 - open).min(2)
            {
                return;
            }
        }
        self.found.push(Alone { piece, is_last: false });
    }

    pub(super) fn overlaps(&mut self, piece: usize) {
        let Piece { cells, houses, .. } = &self.at.pieces[piece];
        let [placed, open, _] = self.tally(cells);
        self.found.extend((open & !placed).each_bit().map(|digit| Locked(InPiece(piece, digit))));
        for &house in houses.iter().filter(|_| open != 0) {
            let outside = self.at.groups.all[house]
                .cells
                .iter()
                .copied()
                .filter(|cell| !cells.contains(cell));
            for digit in (open & !placed & !self.at.digits(outside)).each_bit() {
                self.found.push(Holds { piece, house, digit });
            }
        }
    }

    pub(super) fn ways(&mut self) {
        for (number, piece) in self.at.pieces.iter().enumerate() {
            if piece.cells.len() <= if piece.is_stated() { MOST_FOR_WAYS } else { 5 }
                && self.at.open_cells(number) > 1
            {
                self.found.push(Filled(vec![number]));
            }
        }
    }

    pub(super) fn joins(&mut self, joins: &[Vec<usize>]) {
        for join in joins {
            if join.iter().filter(|&&piece| self.at.open_cells(piece) > 0).count() > 1 {
                self.found.push(Filled(join.clone()));
            }
        }
    }
}
