//! The reason for a move, in a form that can be tried on any candidates. That is how a move is found, and
//! also how it is found which earlier moves it rests on.

use std::rc::Rc;

use itertools::Itertools;

use self::{Choice::*, Why::*};
use super::{
    facts::{Facts, Mark},
    position::Position,
};
use crate::explain::Technique;

/// Some candidates, of which at least one is right. Houses, groups and pieces are places in the lists of
/// the [`Facts`].
#[derive(Clone, Copy)]
pub(super) enum Choice {
    InCell(usize),
    /// The places of a digit in a house.
    InHouse(usize, u32),
    /// The places of a digit in a piece, if every way to fill that has the digit.
    InPiece(usize, u32),
    /// An almost locked set, by its group and its places there.
    AlmostLocked(usize, u32),
}

#[derive(Clone)]
pub(super) enum Why {
    /// The choice has come down to one candidate.
    Single(Choice),
    /// Some cells see all the places of a digit.
    Locked(Choice),
    /// Some other candidates are excluded by all those of the choice.
    Forcing(Choice),
    /// The digit is supposed, or guessed.
    Given(Mark),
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
    /// The first cell is the pivot. One of the three has the digit, but the pivot only in an XYZ-wing.
    Wing {
        cells: [usize; 3],
        digit: u32,
        is_xyz: bool,
    },
    Deadly(Rectangle),
    /// Unless the cell has the digit, the grid is a bivalue universal grave.
    Grave(Mark),
    Chain(Vec<Link>),
    /// What a piece leaves by itself. If it `is_last`, it has just one open cell.
    Alone {
        piece: usize,
        is_last: bool,
    },
    /// What each cage leaves by itself.
    Cages,
    /// The house has no place for the digit outside the piece.
    Holds {
        piece: usize,
        house: usize,
        digit: u32,
    },
    /// What the ways to fill some pieces leave.
    Filled(Vec<usize>),
    Supposition(Rc<Proof>),
}

/// The corners, in turn, cannot all be left with the pair. The first has no other digit.
#[derive(Clone)]
pub(super) struct Rectangle {
    pub corners: [usize; 4],
    pub pair: u32,
    /// In each of these, the `confined` digit has no place but corners.
    pub houses: Vec<usize>,
    pub confined: u32,
    /// The last two corners may count as one cell, which makes a naked subset with these others of the house.
    pub partners: Vec<usize>,
}

/// "The digit is in one of these cells", as a mark for each.
pub(super) type Claim = Vec<Mark>;

/// Two claims, of which at least one is true.
#[derive(Clone)]
pub(super) struct Link {
    pub claims: [Claim; 2],
    /// What would be left with too little if both were false.
    pub basis: Choice,
}

/// What a reason does. It places a digit, or removes some, or neither.
#[derive(Clone, Default)]
pub(super) struct Effect {
    pub placed: Option<Mark>,
    /// Each cell is here once.
    pub lost: Vec<Mark>,
}

#[derive(Clone)]
pub(super) struct Move {
    pub technique: Technique,
    pub why: Why,
    /// Once it is made, this has all that a placed digit takes from its cell and its peers.
    pub effect: Effect,
}

/// Why a candidate is wrong. The first move places it, and the last is a contradiction.
pub(super) struct Proof {
    pub tried: Mark,
    pub moves: Vec<Move>,
}

impl Effect {
    /// The digits that it takes from a cell.
    pub(super) fn lost_in(&self, cell: usize) -> u32 {
        self.lost.iter().find(|mark| mark.0 == cell).map_or(0, |mark| mark.1)
    }

    /// Gives up the removals of all but some digits of each cell.
    pub(super) fn keep(&mut self, digits_in: impl Fn(usize) -> u32) {
        self.lost.retain_mut(|(cell, digits)| {
            *digits &= digits_in(*cell);
            *digits != 0
        });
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
        self.moves
            .iter()
            .map(|own| if let Supposition(inner) = &own.why { inner.length() } else { 1 })
            .sum()
    }
}

impl Choice {
    /// Its cells, and the digits that it is about.
    pub(super) fn range<'a>(&'a self, facts: &'a Facts) -> (&'a [usize], u32) {
        match *self {
            InCell(ref cell) => (std::slice::from_ref(cell), u32::MAX),
            InHouse(house, digit) => (&facts.groups.all[house].cells, digit),
            InPiece(piece, digit) => (&facts.pieces[piece].cells, digit),
            AlmostLocked(group, _) => (&facts.groups.all[group].cells, u32::MAX),
        }
    }
}

impl Why {
    /// The candidates of which, by this reason, at least one is right. Some reasons have none.
    pub(super) fn cases(&self, at: Position<'_>) -> Vec<Mark> {
        let in_house = |house: usize, digit| at.marks(at.cells(house), digit);
        match self {
            Single(choice) | Locked(choice) | Forcing(choice) => {
                let (cells, digits) = choice.range(at.facts);
                at.marks(cells, digits)
            }
            &Holds { house, digit, .. } => in_house(house, digit),
            Wing { cells, digit, .. } => at.marks(cells, *digit),
            &Subset { group, members, digits, .. } => {
                at.marks(&at.groups.cells_at(group, members).collect_vec(), digits)
            }
            Fish { digit, bases, .. } => {
                bases.iter().flat_map(|&base| in_house(base, *digit)).collect()
            }
            Deadly(own) => {
                [at.marks(&own.corners, !own.pair), at.marks(&own.partners, u32::MAX)].concat()
            }
            Chain(links) => [&links[0].claims[0][..], &links[links.len() - 1].claims[1]].concat(),
            _ => Vec::new(),
        }
    }

    /// The cells whose candidates it looks at; `None` if those may be any.
    pub(super) fn scope<'a>(&'a self, facts: &'a Facts) -> Option<&'a [usize]> {
        Some(match self {
            Single(choice) | Locked(choice) => choice.range(facts).0,
            Subset { group, .. } => &facts.groups.all[*group].cells,
            Given((cell, _)) => std::slice::from_ref(cell),
            Wing { cells, .. } => cells,
            Alone { piece, .. } => &facts.pieces[*piece].cells,
            _ => return None,
        })
    }
}
