//! A constraint waits until one of its cells has changed, and then strikes what it can.
//!
//! It need not strike all that could be struck. It must only be right about cells that are all
//! settled, since the search takes those for a solution if no constraint objects.

mod any_of;
mod area;
mod balance;
mod builder;
mod clusters;
mod connected;
mod counts;
mod depths;
mod distinct;
mod narrow_path;
mod outside;
mod regions;
mod sets;
mod spread;
mod sum;
mod tested;
#[cfg(test)]
mod tests;
mod wide_path;

use std::sync::Arc;

use fearless_simd::prelude::*;

use self::{
    any_of::AnyOf,
    balance::Balance,
    connected::Connected,
    counts::Counts,
    narrow_path::NarrowPath,
    outside::OutsidePeers,
    regions::RegionFinder,
    sets::Sets,
    sum::Sum,
    tested::Tested,
    wide_path::{NodeMarks, WidePath},
};
use super::{
    agenda::Tier,
    cells::{Cells, is_settled},
    memory::Memory,
    peers::{Group, Peers},
    place_set::PlaceSet,
};
use crate::{engine::vector::out_of_line, support::Bits};

pub(super) use self::builder::Builder;

#[derive(Clone, Debug)]
pub(super) struct Constraint {
    pub cells: Vec<u16>,
    form: ConstraintKind,
}

#[derive(Clone, Debug)]
enum ConstraintKind {
    /// The cells have every digit once.
    House(OutsidePeers),
    Distinct,
    /// For each digit of the first cell, those of the second. Only a branch of an any-of has these.
    Pair(Arc<[u32]>),
    Sets(Sets),
    Sum(Sum),
    Counts(Counts),
    Balance(Balance),
    NarrowPath(NarrowPath),
    WidePath(WidePath),
    Connected(Box<Connected>),
    Regions(Box<RegionFinder>),
    AnyOf(AnyOf),
    Tested(Box<Tested>),
}

/// What constraints work with, besides the cells.
#[derive(Clone, Debug, Default)]
pub(super) struct Workspace {
    pub memory: Memory,
    /// Each any-of that is running has the top of this.
    stack: Vec<any_of::CellFate>,
    node_marks: NodeMarks,
    /// The layers of a narrow path before which a node has gone.
    dead_ends: Vec<usize>,
}

impl Constraint {
    pub(super) fn with_tier(self) -> (Self, Tier) {
        let is_costly = matches!(
            self.form,
            ConstraintKind::NarrowPath(_)
                | ConstraintKind::WidePath(_)
                | ConstraintKind::Connected(_)
                | ConstraintKind::Regions(_)
                | ConstraintKind::AnyOf(_)
                | ConstraintKind::Tested(_)
        );
        (self, if is_costly { Tier::Costly } else { Tier::Cheap })
    }

    /// Whether it says only that some cells differ.
    pub(super) fn is_kept_by_peers(&self) -> bool {
        matches!(self.form, ConstraintKind::House(_) | ConstraintKind::Distinct)
    }

    /// About the nanoseconds that a run takes.
    pub(super) fn work(&self) -> u32 {
        let per_cell = match &self.form {
            ConstraintKind::WidePath(_) | ConstraintKind::Tested(_) => 200,
            ConstraintKind::AnyOf(any_of) => 10 + any_of.branches.len(),
            ConstraintKind::Counts(_)
            | ConstraintKind::NarrowPath(_)
            | ConstraintKind::Regions(_) => 12,
            _ => 4,
        };
        (30 + per_cell * self.cells.len()) as u32
    }

    /// Strikes what it can. False on a contradiction.
    #[inline(always)]
    pub(super) fn propagate<S: Simd>(
        &self,
        simd: S,
        cells: &mut Cells,
        workspace: &mut Workspace,
    ) -> bool {
        let own = &self.cells[..];
        match &self.form {
            ConstraintKind::House(outside) => {
                let Some(unsettled) = distinct::hidden_singles(cells, own) else { return false };
                outside.strike(simd, cells, own, unsettled);
                true
            }
            ConstraintKind::Distinct => distinct::propagate(cells, own),
            ConstraintKind::Pair(relation) => propagate_pair(cells, [own[0], own[1]], relation),
            ConstraintKind::Sets(sets) => out_of_line!(simd, sets.propagate(simd, cells, own)),
            ConstraintKind::Sum(sum) => out_of_line!(simd, sum.propagate(simd, cells)),
            ConstraintKind::Counts(counts) => {
                out_of_line!(simd, counts.propagate(simd, cells, own))
            }
            ConstraintKind::Balance(balance) => out_of_line!(simd, balance.propagate(simd, cells)),
            ConstraintKind::NarrowPath(path) => {
                out_of_line!(simd, path.propagate(simd, cells, own, workspace))
            }
            ConstraintKind::WidePath(path) => path.propagate(cells, own, workspace),
            ConstraintKind::Connected(connected) => connected.propagate(cells),
            ConstraintKind::Regions(regions) => {
                out_of_line!(simd, regions.propagate(simd, cells, &mut workspace.memory))
            }
            ConstraintKind::AnyOf(any_of) => any_of.propagate_apart(simd, cells, own, workspace),
            ConstraintKind::Tested(tested) => tested.propagate(cells, own),
        }
    }
}

#[inline]
fn propagate_pair(cells: &mut Cells, [a, b]: [u16; 2], relation: &[u32]) -> bool {
    let mut firsts = 0;
    let mut seconds = 0;
    for digit in cells[a].ones() {
        let partners = relation[digit] & cells[b];
        firsts |= u32::from(partners != 0) << digit;
        seconds |= partners;
    }
    (cells[a], cells[b]) = (firsts, seconds);
    firsts != 0
}
