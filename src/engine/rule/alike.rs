//! Digits that no statement tells apart.
//!
//! If swapping two digits turns each statement into itself, it turns each solution into another.
//! A search then needs to try only one of the two.

use rustc_hash::FxHashMap;

use super::{Diagram, Statement};

/// A swap of two digits, in some of the cells.
pub(crate) struct Swap<'a> {
    /// The two, each counted from 0.
    pub digits: [usize; 2],
    pub applies_to: &'a dyn Fn(usize) -> bool,
}

impl Swap<'_> {
    /// Whether the statement says the same after the swap. It may be false where that is hard to see.
    pub(crate) fn keeps(&self, statement: &Statement) -> bool {
        let cells = statement.cells();
        let swapped = cells.iter().filter(|&&cell| (self.applies_to)(cell)).count();
        let keeps_set = |digits: u32| self.of(digits) == digits;
        match statement {
            _ if swapped == 0 => true,
            Statement::Pair([a, b], rows) => (0..rows.len()).all(|digit| {
                rows[self.at(*a, 1 << digit).ilog2() as usize] == self.at(*b, rows[digit])
            }),
            Statement::Path(cells, diagram) => self.keeps_paths(cells, diagram),
            Statement::AnyOf(branches) => branches.iter().flatten().all(|said| self.keeps(said)),
            // Only its numbering tells labels apart.
            Statement::Regions(regions) => {
                swapped == regions.labels.len()
                    && regions.labels.iter().all(|&label| (self.applies_to)(label))
            }
            _ if swapped < cells.len() => false,
            Statement::Distinct(_) | Statement::Balance(_) => true,
            Statement::Only(_, digits) | Statement::Connected { digits, .. } => keeps_set(*digits),
            Statement::Sets(_, sets) => sets.iter().all(|&set| sets.contains(&self.of(set))),
            Statement::Counts(_, tallies) => tallies.iter().all(|&tally| {
                tallies.contains(&super::CountRange { digits: self.of(tally.digits), ..tally })
            }),
            Statement::Sum(..) | Statement::Tested(..) => false,
        }
    }

    fn of(&self, digits: u32) -> u32 {
        let [a, b] = self.digits;
        digits ^ (((digits >> a ^ digits >> b) & 1) * (1 << a | 1 << b))
    }

    fn at(&self, cell: usize, digits: u32) -> u32 {
        if (self.applies_to)(cell) { self.of(digits) } else { digits }
    }

    /// From the last layer back, this finds the node that each node turns into.
    fn keeps_paths(&self, cells: &[usize], diagram: &Diagram) -> bool {
        let mut images = vec![0];
        for (edges, &cell) in diagram.layers.iter().zip(cells).rev() {
            let nodes = || edges.chunk_by(|a, b| a.from == b.from);
            let known: FxHashMap<Vec<_>, _> = nodes()
                .map(|own| (own.iter().map(|edge| (edge.to, edge.digits)).collect(), own[0].from))
                .collect();
            let found = nodes().map(|own| {
                let mut exits = Vec::from_iter(
                    own.iter()
                        .map(|edge| (images[usize::from(edge.to)], self.at(cell, edge.digits))),
                );
                exits.sort_unstable();
                known.get(&exits).copied()
            });
            let Some(found) = found.collect() else { return false };
            images = found;
        }
        true
    }
}
