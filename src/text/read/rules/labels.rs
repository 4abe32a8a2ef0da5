//! A label for each cell: the regions of a jigsaw, or the cages of a killer.

use rustc_hash::FxHashMap;

use super::draft::Draft;
use crate::read::error::{Fallible, quote, wrong};

/// How many pairs of cells with a side in common have the same label, other than the `blank`.
fn alike_neighbours<L: PartialEq>(labels: &[L], blank: Option<&L>) -> usize {
    let side = labels.len().isqrt();
    let across = labels.chunks(side).flat_map(|row| row.iter().zip(&row[1..]));
    let pairs = across.chain(labels.iter().zip(&labels[side..]));
    pairs.filter(|&(label, other)| label == other && Some(label) != blank).count()
}

/// The most cells that have one label, with some slips. A puzzle has more blanks than that.
pub(crate) fn largest_area(side: usize) -> usize {
    side + side / 3
}

/// Whether these are meant for the regions of a jigsaw, if perhaps with a slip. A solution has no
/// alike neighbours, and a wrong one has few.
pub(crate) fn are_regions(labels: &[u8]) -> bool {
    let side = labels.len().isqrt();
    let size = |label: u8| memchr::memchr_iter(label, labels).count();
    side >= 4
        && side * side == labels.len()
        && [0, b'.', b'0'].map(size).iter().all(|&blanks| blanks <= largest_area(side))
        && alike_neighbours(labels, None) >= (3 * labels.len() / 8).max(9)
        && labels.iter().all(|&label| size(label) <= largest_area(side))
        // A killer's cages are mostly small.
        && labels.iter().filter(|&&label| 2 * size(label) <= side).count() < side
}

/// Whether regions are just the rows or the columns. Such a grid is more likely a test of a solver.
pub(crate) fn are_lines(labels: &[u8]) -> bool {
    let side = labels.len().isqrt();
    labels[side..] == labels[..labels.len() - side]
        || labels.chunks(side).all(|row| row.iter().all(|&label| label == row[0]))
}

/// Whether a square of labels shows areas, such as cages or regions. A `.` is in none.
pub(crate) fn are_a_map(labels: &[&str]) -> bool {
    let is_small = |&label: &&str| {
        let size = labels.iter().filter(|&&other| other == label).count();
        label == "." || size <= largest_area(labels.len().isqrt())
    };
    alike_neighbours(labels, Some(&".")) >= labels.len() / 4 + 2 && labels.iter().all(is_small)
}

/// A character for each label, so that labels of several characters can be [regions](are_regions).
pub(crate) fn shortened(labels: &[&str]) -> Vec<u8> {
    if labels.iter().all(|label| label.len() == 1) {
        return labels.concat().into_bytes();
    }
    let mut codes = FxHashMap::default();
    let code = |label| {
        let next = b'A' + codes.len().min(60) as u8;
        *codes.entry(label).or_insert(next)
    };
    labels.iter().map(code).collect()
}

/// Adds the jigsaw of labels that no `jigsaw` came before. Its regions must be whole.
pub(crate) fn add_regions(labels: &[u8], draft: &mut Draft) -> Fallible {
    let side = draft.side();
    let area = draft.cells().len();
    if labels.len() != area {
        return Err(wrong(format!("regions of {} cells", labels.len()), area.to_string()));
    }
    let labels = labels.iter().map(|&label| u32::from(label));
    let regions = draft.groups(labels.clone());
    if let Some((&label, cells)) = regions.iter().find(|(_, cells)| cells.len() != side) {
        let name = if label < 32 { label.to_string() } else { char::from(label as u8).into() };
        let found = format!("{} cells in the region {}", cells.len(), quote(&name));
        return Err(wrong(found, side.to_string()));
    }
    draft.add_regions(labels.map(Some))
}

/// The side of a square that has so many cells, if one has.
pub(crate) fn square_side(cells: usize) -> Option<usize> {
    Some(cells.isqrt()).filter(|side| side * side == cells)
}
