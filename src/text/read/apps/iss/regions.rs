//! The items about connected cells and unknown regions.

use itertools::Itertools;

use super::{
    grid::{IssGrid, LABELS},
    rules::numbers,
};
use crate::{
    Cell,
    read::{
        error::{Fallible, number, unexpected},
        rules::draft::{Draft, Numbered},
    },
    rule::Kind,
};

impl IssGrid<'_> {
    /// Ours takes the place of the boxes. In ISS they stay, unless `NoBoxes` says otherwise.
    pub(super) fn add_chaos(&self, draft: &mut Draft) -> Fallible {
        if !self.has_chaos {
            return Ok(());
        }
        let boxes = if self.has_boxes { draft.board.boxes() } else { Vec::new() };
        draft.add(Kind::ChaosConstruction(self.region_size.map(|size| size as u32)), [])?;
        draft.add_each(Kind::Region, boxes)
    }

    /// After the first cell there may be an offset, and then label cells. A `-` parts two arms.
    pub(super) fn add_chaos_clue(
        &self,
        kind: Numbered,
        first: &str,
        rest: &[&str],
        draft: &mut Draft,
    ) -> Fallible {
        let labels = self
            .cells
            .group(LABELS)
            .ok_or_else(|| unexpected(first, "ChaosConstruction for its clue"))?;
        let (offset, names) = rest.split_first().unwrap_or((&"", &[]));
        let kind = kind(if offset.is_empty() { 0 } else { number(offset)? });
        let labelled = |name: &&str| {
            let at = labels.binary_search(&self.cells.one(name)?);
            at.map(|at| self.shape.cell(at))
                .map_err(|_| unexpected(name, "a region cell such as CC1"))
        };
        let arms = names.split(|&name| name == "-").map(|arm| arm.iter().map(labelled).collect());
        let arms: Vec<Vec<Cell>> = arms.try_collect()?;
        let starts_alone = |arm: &Vec<Cell>| {
            arm.first() == arms[0].first() && !arm.iter().skip(1).any(|cell| *cell == arm[0])
        };
        match kind {
            Kind::ChaosArrow(_) if !arms.iter().all(starts_alone) => {
                Err(unexpected(first, "arms that have one start, and do not return to it"))
            }
            Kind::ChaosCount(_) if arms.len() > 1 => {
                Err(unexpected("-", "a region cell such as CC1"))
            }
            _ => draft.add(kind, [self.cells.all(&[first])?, arms.concat()].concat()),
        }
    }

    pub(super) fn add_connected(
        &self,
        group: &str,
        values: &str,
        size: Option<&str>,
        draft: &mut Draft,
    ) -> Fallible {
        let is_usable =
            self.cells.shifts.is_empty() && (group.is_empty() || self.cells.are_in_shape);
        let cells = self.cells.group(group).filter(|_| is_usable);
        let cells =
            cells.ok_or_else(|| unexpected(group, "a group of cells that keeps its shape"))?;
        let size = size.filter(|size| !size.is_empty()).map(number).transpose()?;
        let kind = Kind::Connected { numbers: numbers(values.split('_'))?, size };
        draft.add(kind, cells.iter().copied().filter(|_| !group.is_empty()))
    }
}
