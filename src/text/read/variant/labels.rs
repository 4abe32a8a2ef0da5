//! A label for each cell: the regions of a jigsaw, or the cages of a killer.

use super::draft::{Draft, Fallible};
use crate::text::read::error::{ErrorKind, quote};

/// How many pairs of cells with a side in common have the same label.
pub(in crate::text::read) fn alike_neighbours<L: PartialEq>(
    labels: &[L],
    side: usize,
    counts: impl Fn(&L) -> bool,
) -> usize {
    let is_alike =
        |cell: usize, other: usize| labels[cell] == labels[other] && counts(&labels[cell]);
    let across = (1..labels.len()).filter(|&cell| cell % side > 0 && is_alike(cell, cell - 1));
    across.count() + (side..labels.len()).filter(|&cell| is_alike(cell, cell - side)).count()
}

/// Whether these are meant for the regions of a jigsaw, if perhaps with a slip. A solution has no
/// alike neighbours and a wrong one has few, and a puzzle has more blanks than a region has cells.
pub(in crate::text::read) fn are_regions<L: PartialEq + Copy>(labels: &[L]) -> bool {
    let side = labels.len().isqrt();
    let size = |label: &L| labels.iter().filter(|&other| other == label).count();
    side >= 4
        && side * side == labels.len()
        && size(&labels[0]) <= 2 * side
        && alike_neighbours(labels, side, |_| true) >= (3 * labels.len() / 8).max(9)
&& labels.iter().all(|label| size(label) <= side + side / 3)
// A killer's cages are mostly small.
&& labels.iter().filter(|label| 2 * size(label) <= side).count() < side
}

/// Adds the jigsaw of labels that no `jigsaw` came before. Its regions must be whole.
pub(super) fn add_regions(labels: &[char], draft: &mut Draft) -> Fallible {
    let (side, area) = (draft.side(), draft.cells().len());
    if labels.len() != area {
        return Err(ErrorKind::unexpected(
            format!("regions of {} cells", labels.len()),
            area.to_string(),
        ));
    }
    if let Some((&label, cells)) = draft.groups(labels).iter().find(|group| group.1.len() != side) {
        let found = format!("{} cells in the region {}", cells.len(), quote([*label]));
        return Err(ErrorKind::unexpected(found, side.to_string()));
    }
    let are_the_boxes = draft.groups(labels.iter().zip(draft.board.regions())).len() == side;
    if are_the_boxes { Ok(()) } else { draft.add_jigsaw(labels.iter().map(Some)) }
}
