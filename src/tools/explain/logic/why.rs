//! The reason for a move, in a form that can be tried on any candidates. That is how a move is found, and
//! also how it is found which earlier moves it rests on.

use std::rc::Rc;

use super::facts::{Facts, Marks};
use super::groups::each;
use crate::tools::explain::technique::Technique;

/// Houses, groups and pieces are places in the lists of the [`Facts`].
#[derive(Clone, Debug)]
pub(super) enum Why {
    HiddenSingle {
        house: usize,
        digit: u32,
    },
    NakedSingle {
        cell: usize,
    },
    /// The digit is supposed, or guessed.
    Given {
        cell: usize,
        digit: u32,
    },
    /// Some cells see every place of the digit in the house.
    Locked {
        house: usize,
        digit: u32,
    },
    /// `members` has a bit for each of the group's cells that is in the subset.
    Subset {
        group: usize,
        members: u32,
        digits: u32,
        is_hidden: bool,
    },
    /// The digit of each base lies in a cover, or else in a fin if it may have any.
    Fish {
        digit: u32,
        bases: Vec<usize>,
        covers: Vec<usize>,
        is_finned: bool,
    },
    /// The first cell is the pivot. One of the three has the digit.
    Wing {
        cells: [usize; 3],
        digit: u32,
        /// Whether the pivot may have the digit too.
        is_xyz: bool,
    },
    /// The corners, in turn, cannot all be left with the pair. The first has no other digit. In each of
    /// the houses, the `confined` digit has no place but corners.
    Rectangle {
        corners: [usize; 4],
        pair: u32,
        houses: Vec<usize>,
        confined: u32,
    },
    /// One of the last two corners has a digit beside the pair. So they count as one cell, which makes a
    /// naked subset with the `members` of their house.
    RectangleSubset {
        corners: [usize; 4],
        pair: u32,
        house: usize,
        members: u32,
    },
    /// Unless the cell has the digit, the grid is a bivalue universal grave.
    Grave {
        cell: usize,
        digit: u32,
    },
    Chain(Vec<Link>),
    /// One of the candidates of a cell is right, and some others are excluded by them all.
    CellForcing {
        cell: usize,
    },
    /// One of the places of a digit is right, and some candidates are excluded by them all.
    HouseForcing {
        house: usize,
        digit: u32,
    },
    /// What a piece leaves by itself. If it `is_last`, it has just one open cell.
    Piece {
        piece: usize,
        is_last: bool,
    },
    /// What each cage leaves by itself.
    Cages,
    /// Every way to fill the piece has the digit.
    Needs {
        piece: usize,
        digit: u32,
    },
    /// The house has no place for the digit outside the piece.
    Holds {
        piece: usize,
        house: usize,
        digit: u32,
    },
    Ways(Vec<usize>),
    Supposition(Rc<Proof>),
}

/// "The digit is in one of these cells."
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Claim {
    pub(super) digit: u32,
    pub(super) cells: Vec<usize>,
}

/// Two claims, of which at least one is true.
#[derive(Clone, Debug)]
pub(super) struct Link {
    pub(super) claims: [Claim; 2],
    pub(super) basis: Basis,
}

/// What would fail if both claims of a link were false.
#[derive(Clone, Copy, Debug)]
pub(super) enum Basis {
    Cell(usize),
    House(usize),
    /// The group and the places of an almost locked set.
    Set(usize, u32),
    Piece(usize),
}

/// What a reason does. It places a digit, or removes some, or neither.
#[derive(Clone, Debug, Default)]
pub(super) struct Effect {
    pub(super) placed: Option<(usize, u32)>,
    /// Each cell is here once.
    pub(super) lost: Marks,
}

#[derive(Clone, Debug)]
pub(super) struct Move {
    pub(super) technique: Technique,
    pub(super) why: Why,
    /// Once it is made, this has all that a placed digit takes from its cell and its peers.
    pub(super) effect: Effect,
}

/// Why a cell cannot have a digit. The first move places it, and the last is a contradiction.
#[derive(Debug)]
pub(super) struct Proof {
    pub(super) cell: usize,
    pub(super) digit: u32,
    pub(super) moves: Vec<Move>,
}

impl Claim {
    pub(super) fn marks(&self) -> impl Iterator<Item = (usize, u32)> + Clone {
        self.cells.iter().map(|&cell| (cell, self.digit))
    }
}

impl Effect {
    /// The digits that it takes from a cell.
    pub(super) fn lost_in(&self, cell: usize) -> u32 {
        self.lost.iter().find(|mark| mark.0 == cell).map_or(0, |mark| mark.1)
    }

    /// Changes the candidates. What a placed digit strikes is added to what is lost.
    pub(super) fn apply(&mut self, facts: &Facts, candidates: &mut [u32]) {
        for &(cell, digits) in &self.lost {
            candidates[cell] &= !digits;
        }
        let Some((cell, digit)) = self.placed else { return };
        let mut strike = |cell: usize, digits: u32| {
            if candidates[cell] & digits != 0 {
                self.lost.push((cell, candidates[cell] & digits));
                candidates[cell] &= !digits;
            }
        };
        strike(cell, !digit);
        facts.groups.visit_seers([cell], |peer| strike(peer, digit));
    }
}

impl Proof {
    /// Its moves, with those of any proofs inside it.
    pub(super) fn length(&self) -> usize {
        let length =
            |own: &Move| if let Why::Supposition(inner) = &own.why { inner.length() } else { 1 };
        self.moves.iter().map(length).sum()
    }
}

impl Why {
    /// The candidates of which, by this reason, at least one is right. Some reasons have none.
    pub(super) fn cases(&self, facts: &Facts, candidates: &[u32]) -> Marks {
        let with = |cells: &[usize], digits: u32| -> Marks {
            let own =
                |&cell: &usize| each(candidates[cell] & digits).map(move |digit| (cell, digit));
            cells.iter().flat_map(own).collect()
        };
        match *self {
            Self::CellForcing { cell } => with(&[cell], u32::MAX),
            Self::HiddenSingle { house, digit }
            | Self::Locked { house, digit }
            | Self::HouseForcing { house, digit }
            | Self::Holds { house, digit, .. } => with(&facts.groups.all[house].cells, digit),
            Self::Needs { piece, digit } => with(&facts.pieces[piece].cells, digit),
            Self::Wing { ref cells, digit, .. } => with(cells, digit),
            Self::Subset { group, members, digits, .. } => {
                with(&Vec::from_iter(facts.groups.cells_at(group, members)), digits)
            }
            Self::Fish { digit, ref bases, .. } => {
                bases.iter().flat_map(|&base| with(&facts.groups.all[base].cells, digit)).collect()
            }
            Self::Rectangle { ref corners, pair, .. } => with(corners, !pair),
            Self::RectangleSubset { ref corners, pair, house, members } => {
                let partners = Vec::from_iter(facts.groups.cells_at(house, members));
                [with(corners, !pair), with(&partners, u32::MAX)].concat()
            }
            Self::Chain(ref links) => {
                links[0].claims[0].marks().chain(links[links.len() - 1].claims[1].marks()).collect()
            }
            _ => Vec::new(),
        }
    }

    /// The cells whose candidates it looks at; `None` if those may be any.
    pub(super) fn scope<'a>(&'a self, facts: &'a Facts) -> Option<&'a [usize]> {
        match self {
            Self::HiddenSingle { house: group, .. }
            | Self::Locked { house: group, .. }
            | Self::Subset { group, .. } => Some(&facts.groups.all[*group].cells),
            Self::NakedSingle { cell } | Self::Given { cell, .. } => {
                Some(std::slice::from_ref(cell))
            }
            Self::Wing { cells, .. } => Some(cells),
            Self::Piece { piece, .. } | Self::Needs { piece, .. } => {
                Some(&facts.pieces[*piece].cells)
            }
            _ => None,
        }
    }
}
