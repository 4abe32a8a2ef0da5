//! All that a player knows of a puzzle before looking at its clues.

use std::cell::{Cell, RefCell};

use super::borders;
use super::groups::Groups;
use super::pieces::{self, Piece};
use crate::engine::board::Board;
use crate::engine::search::Narrower;

/// Cells, each with some digits.
pub(super) type Marks = Vec<(usize, u32)>;

/// A larger piece is too much to hold in mind as one link of a chain.
const LARGEST_LINK: usize = 10;

pub(super) struct Facts {
    /// A board with the grid and the rules. Its clues mean nothing.
    pub(super) board: Board,
    pub(super) every_digit: u32,
    /// The cells before this one are for a player to fill. The others only label unknown regions.
    pub(super) first_label: usize,
    pub(super) groups: Groups,
    pub(super) pieces: Vec<Piece>,
    /// For each cell, its pieces that may make a candidate exclude another.
    pub(super) links_at: Vec<Vec<usize>>,
    narrower: RefCell<Narrower>,
    /// What all the looks so far have cost, in about tenths of a microsecond.
    pub(super) work: Cell<u64>,
}

/// Why two candidates cannot both be right.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Exclusion {
    /// They are in one cell, or they are the same digit in cells that see each other.
    Plain,
    Piece(usize),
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
        let lists = Vec::from_iter(groups.all.iter().map(|group| &group.cells[..]));
        let parts = pieces.iter_mut().map(|piece| std::mem::take(&mut piece.statements)).collect();
        Self {
            board: board.clone(),
            every_digit: board.digits().bits(),
            first_label: groups.at.len() - board.label_cells().len(),
            narrower: Narrower::new(board, said.helpers, &lists, parts).into(),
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
        lost: &mut Marks,
    ) -> Option<()> {
        self.add_work(3 + self.pieces[piece].cells.len().pow(2) / 8);
        self.narrower.borrow_mut().narrow(piece, candidates, lost)
    }

    pub(super) fn is_possible(&self, piece: usize, candidates: &dyn Fn(usize) -> u32) -> bool {
        self.narrow(piece, candidates, &mut Vec::new()).is_some()
    }

    /// What a piece takes from its other cells, if one of them has a digit.
    pub(super) fn lost_after(
        &self,
        piece: usize,
        (cell, digit): (usize, u32),
        candidates: &[u32],
    ) -> Marks {
        let mut lost = Vec::new();
        self.narrow(
            piece,
            &|other| if other == cell { digit } else { candidates[other] },
            &mut lost,
        );
        lost
    }

    pub(super) fn exclusion(
        &self,
        a: (usize, u32),
        b: (usize, u32),
        candidates: &[u32],
    ) -> Option<Exclusion> {
        if a.0 == b.0 {
            return (a.1 != b.1).then_some(Exclusion::Plain);
        } else if a.1 == b.1 && self.groups.sees(a.0, b.0) {
            return Some(Exclusion::Plain);
        }
        let has_neither = |&piece: &usize| {
            let both = |cell| {
                [a, b].iter().find(|mark| mark.0 == cell).map_or(candidates[cell], |mark| mark.1)
            };
            self.links_at[b.0].contains(&piece) && !self.is_possible(piece, &both)
        };
        self.links_at[a.0].iter().copied().find(has_neither).map(Exclusion::Piece)
    }
}
