//! All that a player knows of a puzzle before looking at its clues.

use std::cell::{Cell, RefCell};

use super::{
    borders,
    groups::Groups,
    pieces::{self, Piece},
};
use crate::{Board, search::Narrower, support::Bits};

/// A cell with one digit, or with some.
pub(super) type Mark = (usize, u32);

/// A larger piece is too much to hold in mind as one link of a chain.
const LARGEST_LINK: usize = 10;

pub(super) struct Facts {
    /// A board with the grid and the rules. Its clues mean nothing.
    pub board: Board,
    pub every_digit: u32,
    /// The cells before this one are for a player to fill. The others only label unknown regions.
    pub first_label: usize,
    pub groups: Groups,
    pub pieces: Vec<Piece>,
    /// For each cell, its pieces that may make a candidate exclude another.
    pub links_at: Vec<Vec<usize>>,
    narrower: RefCell<Narrower>,
    /// What all the looks so far have cost, in about tenths of a microsecond.
    pub work: Cell<u64>,
}

impl Facts {
    pub(super) fn new(board: &Board) -> Self {
        let said = board.statements();
        let groups = Groups::of(board, &said);
        let mut pieces = pieces::stated(board, &said, &groups);
        let implied = borders::sums(board, &groups, &pieces)
            .into_iter()
            .chain(borders::leftovers(board, &groups));
        pieces.extend(implied.map(|source| Piece::new(source, Vec::new(), board, &groups)));
        let mut links_at = vec![Vec::new(); groups.at.len()];
        for (number, piece) in pieces.iter().enumerate() {
            let largest = if piece.is_stated() { LARGEST_LINK } else { 4 };
            for &cell in piece.cells.iter().filter(|_| piece.cells.len() <= largest) {
                links_at[cell].push(number);
            }
        }
        let lists = groups.all.iter().map(|group| group.cells.clone()).collect();
        let parts = pieces.iter_mut().map(|piece| std::mem::take(&mut piece.statements)).collect();
        Self {
            board: board.clone(),
            every_digit: board.digits().bits(),
            first_label: groups.at.len() - board.label_cells().len(),
            narrower: Narrower::new(board, said.helpers, lists, parts).into(),
            groups,
            pieces,
            links_at,
            work: Cell::new(0),
        }
    }

    pub(super) fn add_work(&self, work: usize) {
        self.work.set(self.work.get() + work as u64);
    }

    /// Adds each cell of a piece with the digits that it loses. `None` if the piece cannot be filled.
    pub(super) fn narrow(
        &self,
        piece: usize,
        candidates: &dyn Fn(usize) -> u32,
        lost: &mut Vec<Mark>,
    ) -> Option<()> {
        self.add_work(3 + self.pieces[piece].cells.len().pow(2) / 8);
        self.narrower.borrow_mut().narrow(piece, candidates, lost)
    }

    pub(super) fn is_possible(&self, piece: usize, candidates: &dyn Fn(usize) -> u32) -> bool {
        self.narrow(piece, candidates, &mut Vec::new()).is_some()
    }

    /// The number that the digit at a place of a set stands for.
    pub(super) fn number(&self, place: usize) -> i32 {
        place as i32 + i32::from(*self.board.shape().numbers().start())
    }
}

/// Each candidate of some marks.
pub(super) fn each_of(marks: &[Mark]) -> impl Iterator<Item = Mark> + Clone {
    marks.iter().flat_map(|&(cell, digits)| digits.each_bit().map(move |digit| (cell, digit)))
}

/// All the digits of some marks.
pub(super) fn digits_of(marks: &[Mark]) -> u32 {
    marks.iter().fold(0, |all, mark| all | mark.1)
}

/// The cell of each mark.
pub(super) fn cells_of(marks: &[Mark]) -> impl Iterator<Item = usize> + Clone {
    marks.iter().map(|mark| mark.0)
}
