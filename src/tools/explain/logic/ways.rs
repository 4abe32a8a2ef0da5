//! The ways to fill a few pieces together, with an eye on the cells and the houses around them.

use std::ops::ControlFlow;

use itertools::Itertools;

use super::{
    facts::{Facts, Mark},
    position::Position,
};
use crate::{engine::handler::continue_if, rule::near, support::Bits};

/// A candidate stays if ruling it out takes more tries than a person would make.
const MOST_TRIES: u32 = 40;

/// What a way to fill the pieces would leave with nothing.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Blocker {
    Cell(usize),
    /// A house, and the digit that would have no place in it.
    House(usize, u32),
}

pub(super) struct Ways<'a> {
    at: Position<'a>,
    pieces: &'a [usize],
    pub cells: Vec<usize>,
    /// Those that have two or more of the cells.
    houses: Vec<usize>,
    tries_left: u32,
    /// What has stood in the way so far.
    pub blockers: Vec<Blocker>,
}

impl<'a> Ways<'a> {
    pub(super) fn new(at: Position<'a>, pieces: &'a [usize]) -> Self {
        let cells = cells_in(at.facts, pieces);
        Self {
            at,
            pieces,
            houses: at.groups.houses_with_several_of(&cells),
            cells,
            tries_left: 0,
            blockers: Vec::new(),
        }
    }

    /// The candidates that no way leaves, in the pieces or in the cells that see them.
    pub(super) fn lost(&mut self) -> Vec<Mark> {
        let candidates = self.at.candidates;
        let mut kept = vec![0; candidates.len()];
        let mut lost = Vec::new();
        // The pieces' own cells come first, as their ways speak for most of the others.
        for cell in self.cells.clone().into_iter().chain(0..candidates.len()) {
            for digit in (candidates[cell] & !kept[cell]).each_bit() {
                if kept[cell] & digit == 0 && !self.may_have((cell, digit), &mut kept) {
                    lost.push((cell, digit));
                }
                kept[cell] |= digit;
            }
        }
        lost
    }

    /// Whether some way leaves a candidate. All else that this way leaves is added to `kept`.
    pub(super) fn may_have(&mut self, (cell, digit): Mark, kept: &mut [u32]) -> bool {
        let mut supposed = self.at.candidates.to_vec();
        for &own in &self.cells {
            if own == cell {
                supposed[own] = digit;
            } else if self.at.groups.sees(own, cell) {
                supposed[own] &= !digit;
            }
        }
        self.tries_left = MOST_TRIES;
        let mut keep = |left: &[u32]| {
            for (kept, left) in kept.iter_mut().zip(left) {
                *kept |= left;
            }
            ControlFlow::Break(())
        };
        self.search(supposed, 0, &mut keep).is_break()
    }

    /// The digits of the cells in each way, unless there are more than so many.
    pub(super) fn list(&mut self, most: usize) -> Option<Vec<Vec<u32>>> {
        let cells = self.cells.clone();
        let mut ways = Vec::new();
        self.tries_left = 10 * MOST_TRIES;
        let mut add = |left: &[u32]| {
            ways.push(cells.iter().map(|&cell| left[cell]).collect());
            continue_if(ways.len() <= most)
        };
        self.search(self.at.candidates.to_vec(), 0, &mut add).is_continue().then_some(ways)
    }

    /// Calls `found` with what each way leaves of the grid. It also breaks when it runs out of tries.
    /// `filled` has a bit for each of the cells whose digit has left its peers.
    fn search(
        &mut self,
        mut candidates: Vec<u32>,
        mut filled: u32,
        found: &mut dyn FnMut(&[u32]) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        if self.tries_left == 0 {
            return ControlFlow::Break(());
        }
        self.tries_left -= 1;
        if self.settle(&mut candidates, &mut filled).is_none() {
            return ControlFlow::Continue(());
        }
        let open = self.cells.iter().copied().filter(|&cell| !candidates[cell].is_power_of_two());
        let Some(cell) = open.min_by_key(|&cell| candidates[cell].count_ones()) else {
            return found(&candidates);
        };
        for digit in candidates[cell].each_bit() {
            let mut tried = candidates.clone();
            tried[cell] = digit;
            self.search(tried, filled, found)?;
        }
        ControlFlow::Continue(())
    }

    /// `None` on a contradiction.
    fn settle(&mut self, candidates: &mut [u32], filled: &mut u32) -> Option<()> {
        let facts @ Facts { groups, every_digit, .. } = self.at.facts;
        let mut emptied = None;
        let mut lost = Vec::new();
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for &piece in self.pieces {
                facts.narrow(piece, &|cell| candidates[cell], &mut lost)?;
                for (cell, digits) in lost.drain(..) {
                    candidates[cell] &= !digits;
                    has_changed = self.pieces.len() > 1;
                }
            }
            for (place, &cell) in self.cells.iter().enumerate() {
                let digit = candidates[cell];
                if digit.is_power_of_two() && !filled.has(place) {
                    *filled |= 1 << place;
                    has_changed = true;
                    groups.visit_seers([cell], |peer| {
                        candidates[peer] &= !digit;
                        if candidates[peer] == 0 {
                            emptied = Some(peer);
                        }
                    });
                }
            }
        }
        let lacking = |&house: &usize| {
            let digits = facts.at(candidates).digits(groups.all[house].cells.iter().copied());
            Some(Blocker::House(house, (every_digit & !digits).each_bit().next()?))
        };
        let Some(blocker) =
            emptied.map(Blocker::Cell).or_else(|| self.houses.iter().find_map(lacking))
        else {
            return Some(());
        };
        self.blockers.push(blocker);
        None
    }
}

/// The most cells that are taken together.
const MOST_CELLS: usize = 14;
/// With more pieces in a house, they come from a rule of the whole grid, and are only taken all together.
const MOST_PAIRED: usize = 6;

/// The pieces that are worth taking together: two that share a cell or a house, all those of a house, and
/// one with all that share a cell with it.
pub(super) fn joins(facts: &Facts) -> Vec<Vec<usize>> {
    let is_stated = |piece: &usize| facts.pieces[*piece].is_stated();
    let mut in_house = vec![Vec::new(); facts.groups.all.len()];
    let mut joins = Vec::new();
    for (number, piece) in facts.pieces.iter().enumerate().filter(|(number, _)| is_stated(number)) {
        let touching = piece.cells.iter().flat_map(|&cell| &facts.links_at[cell]).copied();
        joins.extend(touching.clone().map(|other| vec![number, other]));
        joins.push(touching.filter(is_stated).chain([number]).collect());
        for &house in &piece.houses {
            in_house[house].push(number);
        }
    }
    for pieces in in_house {
        if pieces.len() <= MOST_PAIRED {
            joins.extend(near(&pieces, MOST_PAIRED).map(Vec::from));
        }
        joins.push(pieces);
    }
    let size = |join: &Vec<usize>| cells_in(facts, join).len();
    let joins = joins
        .into_iter()
        .map(|join| join.into_iter().sorted_unstable().dedup().collect_vec())
        .sorted_unstable()
        .dedup();
    joins
        .filter(|join| join.len() > 1 && size(join) <= MOST_CELLS)
        .sorted_by_cached_key(size)
        .collect()
}

/// The cells of some pieces, in reading order.
pub(super) fn cells_in(facts: &Facts, pieces: &[usize]) -> Vec<usize> {
    pieces
        .iter()
        .flat_map(|&piece| &facts.pieces[piece].cells)
        .copied()
        .sorted_unstable()
        .dedup()
        .collect()
}
