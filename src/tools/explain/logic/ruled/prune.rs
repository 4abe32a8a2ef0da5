//! Finds the moves that the last one, or each placed digit, rests on.
//!
//! It goes back through the moves. For one that is needed, it gives back each candidate that an
//! earlier move struck from its cells. If the move then fails, it needs that earlier one.

use super::facts::Facts;
use super::sheet::{PencilSheet, RuledStep};
use super::why::{Effect, Why};
use crate::engine::grid::set_bits;

impl RuledStep {
    /// Whether its reason still does all that the move does, on these candidates.
    pub(super) fn holds(&self, facts: &Facts, candidates: &[u32]) -> bool {
        let does_it = |effect: Effect| match self.placed {
            Some(_) => effect.placed == self.placed,
            None => {
                let is_gone = |&(cell, digits): &(usize, u32)| {
                    let now =
                        effect.lost.iter().filter(|it| it.0 == cell).fold(0, |all, it| all | it.1);
                    candidates[cell] & digits & !now == 0
                };
                !self.lost.is_empty() && self.lost.iter().all(is_gone)
            }
        };
        self.why.effect(facts, candidates).is_none_or(does_it)
    }
}

/// The moves that are needed, each with only the removals that are. In a sheet that is not broken,
/// every digit that is placed is needed.
pub(super) fn needed(facts: &Facts, sheet: &PencilSheet) -> Vec<RuledStep> {
    let (mut candidates, moves) = (sheet.candidates.clone(), &sheet.moves);
    let is_free = |own: &RuledStep| own.placed.is_some() && !sheet.is_broken;
    // For each cell, the moves that struck from it, with the digits; and the digits that must go.
    let mut struck = vec![Vec::new(); candidates.len()];
    for (at, own) in moves.iter().enumerate().filter(|it| !is_free(it.1)) {
        own.lost.iter().for_each(|&(cell, digits)| struck[cell].push((at, digits)));
    }
    let (mut wanted, mut kept) = (vec![0; candidates.len()], Vec::new());
    for (at, own) in moves.iter().enumerate().rev() {
        own.lost.iter().for_each(|&(cell, digits)| candidates[cell] |= digits);
        let lost = own.lost.iter().map(|&(cell, digits)| (cell, digits & wanted[cell]));
        let own = RuledStep { lost: lost.filter(|it| it.1 != 0).collect(), ..own.clone() };
        if own.lost.is_empty() && !is_free(&own) && at + 1 < moves.len() {
            continue;
        }
        let mut cells = own.why.cells(facts);
        cells.sort_unstable();
        cells.dedup();
        let earlier = |&cell: &usize| {
            struck[cell].iter().filter(|it| it.0 < at).map(move |it| (it.0, cell, it.1))
        };
        let mut earlier = Vec::from_iter(cells.iter().flat_map(earlier));
        // The latest are given back first, as they may rest on the most others.
        earlier.sort_unstable_by_key(|it| std::cmp::Reverse(it.0));
        let mut loose = candidates.clone();
        // Trying a long proof again for each candidate would take too long, so it keeps them all.
        let is_long = matches!(&own.why, Why::Supposition(proof) if proof.is_nested());
        for (_, cell, digits) in earlier {
            wanted[cell] |= give_back(&mut loose, cell, digits & !wanted[cell], &|it| {
                !is_long && own.holds(facts, it)
            });
        }
        kept.push(own);
    }
    kept.reverse();
    kept
}

/// Gives a cell as many of the digits as still pass the test, and returns the others.
pub(super) fn give_back(
    candidates: &mut [u32],
    cell: usize,
    digits: u32,
    test: &dyn Fn(&[u32]) -> bool,
) -> u32 {
    let mut refused = digits;
    let singly = set_bits(digits.into()).map(|at| 1 << at).filter(|_| !digits.is_power_of_two());
    for some in [digits].into_iter().chain(singly) {
        if refused & some != 0 {
            candidates[cell] |= some;
            if test(candidates) { refused &= !some } else { candidates[cell] &= !some }
        }
    }
    refused
}
