//! The same regions can be labelled in many ways, and a search must visit only one of those.
//!
//! Labelling them in reading order would make it start at the top left. So where nothing tells the
//! labels apart, it hands them out as it meets new regions, and a solution is relabelled afterwards.
//! A label that no cell has yet is *unused*. One of those stands for them all.

use super::cells::is_settled;
use crate::{
    Board,
    rule::{Regions, Statement, Swap},
};

/// What the weight of a label cell counts for; and of one that has only unused labels.
const LABEL: f32 = 3.0;
const FORCED: f32 = 1e6;

#[derive(Clone, Debug)]
pub(super) struct FreeLabels {
    /// The label cells, in reading order.
    cells: Vec<usize>,
    all: u32,
}

impl FreeLabels {
    /// `None` if there are no labels to hand out. Then any numbering is added to the statements.
    pub(super) fn or_numbered(statements: &mut Vec<&Statement>, may_be_free: bool) -> Option<Self> {
        let (cells, count, numbering) = statements.iter().copied().find_map(|said| match said {
            Statement::Regions(Regions { labels, size, numbering, .. }) => {
                Some((labels.clone(), labels.len() / size, numbering))
            }
            _ => None,
        })?;
        let applies_to = &|cell| cells.binary_search(&cell).is_ok();
        let are_alike = |label| {
            statements.iter().all(|said| Swap { digits: [0, label], applies_to }.keeps(said))
        };
        if may_be_free && (1..count).all(are_alike) {
            return Some(Self { cells, all: (1 << count) - 1 });
        }
        statements.splice(..0, numbering);
        None
    }

    /// The open cell with the highest weight for its number of choices, and the digits of its first
    /// choice. All the unused labels are one choice, so a cell with no others is settled first.
    #[inline(always)]
    pub(super) fn choose(&self, cells: &[u32], weights: &mut [f32]) -> (usize, u32) {
        let settled = |&cell: &usize| if is_settled(cells[cell]) { cells[cell] } else { 0 };
        let unused = self.all & !self.cells.iter().map(settled).fold(0, |all, own| all | own);
        for (weight, digits) in weights.iter_mut().zip(cells) {
            *weight = if is_settled(*digits) { 0.0 } else { *weight / digits.count_ones() as f32 };
        }
        for &cell in &self.cells {
            let used = cells[cell] & !unused;
            let new = cells[cell] & unused;
            let choices = used.count_ones() + u32::from(new != 0);
            let haste = if used == 0 { FORCED } else { LABEL };
            weights[cell] *= haste * cells[cell].count_ones() as f32 / choices as f32;
        }
        // Positive floats are in the order of their bits.
        let cell = (0..cells.len()).max_by_key(|&cell| weights[cell].to_bits()).unwrap_or(0);
        let known = cells[cell] & if self.is_label(cell) { !unused } else { !0 };
        (cell, if known == 0 { cells[cell] } else { 1 << known.trailing_zeros() })
    }

    pub(super) fn is_label(&self, cell: usize) -> bool {
        self.cells.binary_search(&cell).is_ok()
    }

    /// Labels the regions of a solution in the order of their first cells.
    pub(super) fn relabel(&self, solution: &mut Board) {
        let values = solution.values_mut();
        let mut new_labels = [0; 32];
        let mut count = 0;
        for &cell in &self.cells {
            let label = &mut new_labels[usize::from(values[cell])];
            if *label == 0 {
                count += 1;
                *label = count;
            }
            values[cell] = *label;
        }
    }
}
