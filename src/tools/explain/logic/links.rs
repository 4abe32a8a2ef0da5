//! The claims that a chain can be made of, and the strong links between them.

use std::collections::HashMap;

use super::Position;
use super::subsets::find_set;
use crate::engine::grid::{Digit, Digits};

/// "The digit is in one of these cells", which share a unit.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct ChainNode {
    pub(super) digit: Digit,
    pub(super) cells: Vec<usize>,
}

/// If the node that has this link is false, node `to` is true.
#[derive(Clone, Copy, Debug)]
pub(super) struct StrongLink {
    pub(super) to: usize,
    pub(super) basis: Basis,
}

/// What makes a link strong.
#[derive(Clone, Copy, Debug)]
pub(super) enum Basis {
    Cell,
    Unit(usize),
    /// The unit and the places of an almost locked set.
    Set(usize, u32),
}

#[derive(Debug, Default)]
pub(super) struct Links {
    pub(super) nodes: Vec<ChainNode>,
    pub(super) strong: Vec<Vec<StrongLink>>,
    numbers: HashMap<ChainNode, usize>,
}

impl Links {
    /// Cells with two candidates, and digits with two places in a unit.
    pub(super) fn add_pairs(&mut self, position: &Position) {
        for cell in position.blanks().filter(|&cell| position.candidates[cell].len() == 2) {
            let nodes = position.candidates[cell]
                .iter()
                .map(|digit| ChainNode { digit, cells: vec![cell] });
            self.join_all(nodes, Basis::Cell);
        }
        for (unit, digit, places) in
            placings(position).filter(|placing| placing.2.count_ones() == 2)
        {
            self.join_all(
                position.cells_at(unit, places).map(|cell| ChainNode { digit, cells: vec![cell] }),
                Basis::Unit(unit),
            );
        }
    }

    /// Digits whose places in a unit lie in two of the units that cross it.
    pub(super) fn add_groups(&mut self, position: &Position) {
        let units_of = &position.unit_table.units_of;
        for (unit, digit, places) in placings(position).filter(|placing| placing.2.count_ones() > 2)
        {
            let cells = position.cells_at(unit, places);
            let mut crossing: Vec<_> = cells.clone().flat_map(|cell| units_of[cell]).collect();
            crossing.sort_unstable();
            crossing.dedup();
            let within =
                |other: usize| cells.clone().filter(move |&cell| units_of[cell].contains(&other));
            crossing.retain(|&other| within(other).count() < cells.clone().count());
            for (index, &a) in crossing.iter().enumerate() {
                for &b in &crossing[..index] {
                    if cells
                        .clone()
                        .all(|cell| units_of[cell].contains(&a) || units_of[cell].contains(&b))
                    {
                        self.join_all(
                            [a, b].map(|other| ChainNode { digit, cells: within(other).collect() }),
                            Basis::Unit(unit),
                        );
                    }
                }
            }
        }
    }

    /// N cells of a unit with N + 1 candidates: if one digit is not among them, all others are.
    pub(super) fn add_almost_locked_sets(&mut self, position: &Position) {
        for unit in position.units() {
            let choices = &position.digits_by_place(unit)[..position.shape.side()];
            let blanks = choices.iter().filter(|&&digits| digits != 0).count() as u32;
            for size in 2..blanks {
                find_set::<()>(choices, size, size + 1, &mut |members, digits| {
                    let node = |digit| {
                        let places = members & position.places(unit, digit);
                        ChainNode { digit, cells: position.cells_at(unit, places).collect() }
                    };
                    self.join_all(
                        Digits::from_bits(digits).iter().map(node),
                        Basis::Set(unit, members),
                    );
                    None
                });
            }
        }
    }

    /// Records that at most one of `nodes` is false.
    fn join_all(&mut self, nodes: impl IntoIterator<Item = ChainNode>, basis: Basis) {
        let numbers: Vec<_> = nodes.into_iter().map(|node| self.number(node)).collect();
        for &from in &numbers {
            for &to in numbers.iter().filter(|&&to| to != from) {
                if self.strong[from].iter().all(|link| link.to != to) {
                    self.strong[from].push(StrongLink { to, basis });
                }
            }
        }
    }

    fn number(&mut self, node: ChainNode) -> usize {
        *self.numbers.entry(node).or_insert_with_key(|node| {
            self.nodes.push(node.clone());
            self.strong.push(Vec::new());
            self.nodes.len() - 1
        })
    }
}

/// Each unit and digit, with the places of the digit there.
fn placings(position: &Position) -> impl Iterator<Item = (usize, Digit, u32)> {
    let digits = position.shape.digits().iter();
    position
        .units()
        .flat_map(move |unit| digits.clone().map(move |d| (unit, d, position.places(unit, d))))
}
