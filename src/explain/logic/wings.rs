//! XY- and XYZ-wings: a pivot and two pincers, of which one must hold a certain digit.

use super::Position;
use crate::explain::step::Reason;
use crate::explain::{Step, Technique};

/// A wing whose pivot has `N` candidates: 2 for XY, 3 for XYZ.
pub(super) fn with_pivot_of<const N: usize>(
    position: &Position,
    technique: Technique,
) -> Option<Step> {
    let (candidates, geometry) = (&position.candidates, position.geometry);
    position.blanks().filter(|&pivot| candidates[pivot].len() == N).find_map(|pivot| {
        let pincers =
            || geometry.peers(pivot).iter().copied().filter(|&cell| candidates[cell].len() == 2);
        let mut pairs =
            pincers().flat_map(|a| pincers().filter(move |&b| a < b).map(move |b| (a, b)));
        pairs.find_map(|(a, b)| {
            let shared = (candidates[a] & candidates[b]).single()?;
            if candidates[a] | candidates[b] != candidates[pivot] | shared.into() {
                return None;
            }
            let sees_all = |&&cell: &&usize| {
                geometry.sees(cell, b)
                    && (!candidates[pivot].contains(shared) || geometry.sees(cell, pivot))
            };
            let victims =
                geometry.peers(a).iter().filter(sees_all).map(|&cell| (cell, shared.into()));
            position.removing(technique, [pivot, a, b], victims, || {
                Reason::Wing(candidates[pivot], shared)
            })
        })
    })
}
