//! Which cells must differ.

use super::cells::Cells;
use crate::board::set_bits;

pub(super) struct Peers {
    pub(super) side: usize,
    /// The larger groups of cells that differ: first the rows, then the columns.
    pub(super) groups: Vec<Vec<usize>>,
    /// For each two cells.
    differ: Vec<bool>,
}

impl Peers {
    pub(super) fn new(side: usize) -> Self {
        Self { side, groups: Vec::new(), differ: vec![false; side.pow(4)] }
    }

    pub(super) fn differ(&self, a: usize, b: usize) -> bool {
        self.differ[a * self.side * self.side + b]
    }

    /// Makes the cells differ, and calls `new` for each two that did not yet, both ways round.
    pub(super) fn join(&mut self, cells: &[usize], mut new: impl FnMut(usize, usize)) {
        let area = self.side * self.side;
        self.groups.extend((cells.len() > 2).then(|| cells.to_vec()));
        for &a in cells {
            for &b in cells {
                if a != b && !std::mem::replace(&mut self.differ[a * area + b], true) {
                    new(a, b);
                }
            }
        }
    }

    /// The other cells that see several of these, which must be at most 32.
    pub(super) fn onlookers(&self, cells: &[usize]) -> Onlookers {
        let area = self.side * self.side;
        let mut views = vec![0_u32; area];
        for (at, &cell) in cells.iter().enumerate() {
            let sees = &self.differ[cell * area..][..area];
            views.iter_mut().zip(sees).for_each(|(view, &sees)| *view |= u32::from(sees) << at);
        }
        cells.iter().for_each(|&cell| views[cell] = 0);
        let mut groups: Vec<(u32, Vec<u16>)> = Vec::new();
        for (cell, &view) in views.iter().enumerate().filter(|(_, view)| view.count_ones() > 1) {
            let unseen = !view & ((1 << cells.len()) - 1);
            match groups.iter_mut().find(|group| group.0 == unseen) {
                Some(group) => group.1.push(cell as u16),
                None => groups.push((unseen, vec![cell as u16])),
            }
        }
        Onlookers(groups)
    }
}

/// Cells outside a group, gathered by the places in it that they do not see.
#[derive(Clone, Debug, Default)]
pub(super) struct Onlookers(Vec<(u32, Vec<u16>)>);

impl Onlookers {
    /// A digit that the group must have leaves each cell that sees all its places there.
    #[inline(always)]
    pub(super) fn strike(&self, cells: &mut Cells, group: &[u16], required: u32) {
        for (unseen, onlookers) in self.0.iter().filter(|_| required != 0) {
            let mut struck = required;
            for at in set_bits((*unseen).into()) {
                struck &= !cells[group[at]];
            }
            if struck != 0 {
                onlookers.iter().for_each(|&cell| cells[cell] &= !struck);
            }
        }
    }
}
