//! Finds the moves that a goal rests on.
//!
//! It goes back through the moves. For one that is needed, it gives back each candidate that an
//! earlier move struck. If the move then fails, it needs that earlier one.

use super::{
    facts::{Mark, each_of},
    position::Position,
    ways::Ways,
    why::{Effect, Move, Why},
};
use crate::support::Bits;

/// Trying a longer proof again for each candidate would take too long, so it keeps them all.
const LONGEST_TRIED: usize = 60;

impl Why {
    /// Whether it still has all of an effect in this position.
    pub(super) fn has(&self, Effect { placed, lost }: &Effect, at: Position<'_>) -> bool {
        if let Self::Filled(pieces) = self {
            let mut ways = Ways::new(at, pieces);
            return !each_of(lost).any(|mark| ways.may_have(mark, &mut []));
        }
        self.effect(at).is_none_or(|effect| match placed {
            Some(_) => effect.placed == *placed,
            None => {
                !lost.is_empty()
                    && lost.iter().all(|&(cell, digits)| {
                        at.candidates[cell] & digits & !effect.lost_in(cell) == 0
                    })
            }
        })
    }
}

/// The moves that the goal needs, each with only the removals that it needs, and then the goal.
/// The position is that after the moves.
pub(super) fn needed(at: Position<'_>, moves: &[Move], goal: Move) -> Vec<Move> {
    let mut candidates = at.candidates.to_vec();
    let mut wanted = vec![0; candidates.len()];
    add_premises(at, &goal, moves, &mut wanted);
    let mut kept = vec![goal];
    for (number, own) in moves.iter().enumerate().rev() {
        let mut lost = Vec::new();
        for &(cell, digits) in &own.effect.lost {
            candidates[cell] |= digits;
            lost.extend((digits & wanted[cell] != 0).then_some((cell, digits & wanted[cell])));
        }
        if !lost.is_empty() {
            let own = Move { why: own.why.clone(), effect: Effect { lost, ..own.effect }, ..*own };
            add_premises(at.facts.at(&candidates), &own, &moves[..number], &mut wanted);
            kept.push(own);
        }
    }
    kept.reverse();
    kept
}

/// Adds to `wanted` those candidates that the earlier moves struck and that a move needs gone.
fn add_premises(at: Position<'_>, own: &Move, earlier: &[Move], wanted: &mut [u32]) {
    let scope = own.why.scope(at.facts);
    let is_long = matches!(&own.why, Why::Supposition(proof) if proof.length() > LONGEST_TRIED);
    let mut struck = Vec::new();
    // The latest are given back first, as they may rest on the most others.
    for &(cell, digits) in earlier.iter().rev().flat_map(|earlier| &earlier.effect.lost) {
        if scope.is_none_or(|cells| cells.contains(&cell)) {
            struck.extend((digits & !wanted[cell]).each_bit().map(|digit| (cell, digit)));
        }
    }
    give_back(
        &mut at.candidates.to_vec(),
        &struck,
        &|loose| !is_long && own.why.has(&own.effect, at.facts.at(loose)),
        wanted,
    );
}

/// Gives back as many of the candidates as still pass the test, and adds the others to `refused`.
fn give_back(
    candidates: &mut [u32],
    struck: &[Mark],
    test: &dyn Fn(&[u32]) -> bool,
    refused: &mut [u32],
) {
    let flip =
        |candidates: &mut [u32]| struck.iter().for_each(|&(cell, digit)| candidates[cell] ^= digit);
    flip(candidates);
    if struck.is_empty() || test(candidates) {
        return;
    }
    flip(candidates);
    if let &[(cell, digit)] = struck {
        refused[cell] |= digit;
        return;
    }
    let (later, earlier) = struck.split_at(struck.len() / 2);
    give_back(candidates, later, test, refused);
    give_back(candidates, earlier, test, refused);
}
