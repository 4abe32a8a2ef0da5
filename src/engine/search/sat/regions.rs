//! The clauses for connected cells and unknown regions. That an area is all one piece is left to
//! [`lazy`](super::lazy) tests.

use std::iter::once;

use batsat::Lit;
use itertools::Itertools;

use super::{encoder::Encoder, lazy::ConnectedCells};
use crate::rule::{CountRange, RegionLink, Regions};

impl Encoder<'_> {
    pub(super) fn connected(
        &mut self,
        guard: Lit,
        cells: &[usize],
        digits: u32,
        size: Option<usize>,
    ) {
        let members = cells.iter().map(|&cell| self.has_any(cell, digits)).collect_vec();
        let places = cells.iter().map(|&cell| self.shape.cell(cell)).collect_vec();
        let area = ConnectedCells::new(guard, &places, members);
        self.clause(once(!guard).chain(area.members.iter().copied()));
        if let Some(size) = size {
            self.count(
                guard,
                cells,
                CountRange { digits, least: size, most: size, or_none: false },
            );
        }
        for (at, &member) in area.members.iter().enumerate().filter(|_| size > Some(1)) {
            let beside = area.beside[at].iter().map(|&other| area.members[other]);
            self.clause([!guard, !member].into_iter().chain(beside));
        }
        self.areas.push(area);
    }

    /// A literal that holds just if the cell has one of these digits.
    fn has_any(&mut self, cell: usize, digits: u32) -> Lit {
        let own = self.any(cell, digits);
        if let [only] = own[..] {
            return only;
        }
        let any = self.variable();
        for &has in &own {
            self.clause([!has, any]);
        }
        self.clause(once(!any).chain(own));
        any
    }

    pub(super) fn regions(&mut self, Regions { labels, size, links, .. }: &Regions) {
        let count = labels.len() / size;
        let cells = self.shape.grid_cells();
        for label in 0..count {
            self.connected(self.always, labels, 1 << label, Some(*size));
        }
        let together = |link: &RegionLink| {
            (link.ends, self.has(link.helper, RegionLink::TOGETHER.ilog2() as usize))
        };
        let mut pairs = links.iter().map(together).collect_vec();
        for [a, b] in (0..labels.len()).array_combinations() {
            let steps = cells[a].row().abs_diff(cells[b].row())
                + cells[a].column().abs_diff(cells[b].column());
            if links.iter().all(|link| link.ends != [a, b]) {
                pairs.push(([a, b], if steps < *size { self.variable() } else { !self.always }));
            }
        }
        for ([a, b], together) in pairs {
            for label in 0..count {
                let [first, second] = [a, b].map(|cell| self.has(labels[cell], label));
                self.clause([!first, !second, together]);
                self.clause([!first, second, !together]);
                self.clause([first, !second, !together]);
            }
            for digit in (0..self.shape.digit_count()).filter(|_| a != b) {
                self.clause([!together, !self.has(a, digit), !self.has(b, digit)]);
            }
        }
    }
}
