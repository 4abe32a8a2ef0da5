//! XY- and XYZ-wings: a pivot and two pincers, of which one must hold a certain digit.

use super::{Deduction, Position};

/// A wing whose pivot has `N` candidates: 2 for XY, 3 for XYZ.
pub(super) fn with_pivot_of<const N: usize>(position: &Position) -> Option<Deduction> {
    let candidates = &position.candidates;
    let unit_table = position.unit_table;
    position.blanks().filter(|&pivot| candidates[pivot].len() == N).find_map(|pivot| {
        let is_pincer = |&cell: &usize| {
            candidates[cell].len() == 2 && (candidates[cell] & candidates[pivot]).len() == N - 1
        };
        let pincers = || unit_table.peers(pivot).iter().copied().filter(is_pincer);
        let mut pairs =
            pincers().flat_map(|a| pincers().filter(move |&b| a < b).map(move |b| (a, b)));
        pairs.find_map(|(a, b)| {
            let shared = (candidates[a] & candidates[b]).single()?;
            if candidates[a] | candidates[b] != candidates[pivot] | shared.into() {
                return None;
            }
            let sees_all = |&&cell: &&usize| {
                unit_table.sees(cell, b)
                    && (!candidates[pivot].contains(shared) || unit_table.sees(cell, pivot))
            };
            let victims =
                unit_table.peers(a).iter().filter(sees_all).map(|&cell| (cell, shared.into()));
            position.removing(victims)
        })
    })
}
