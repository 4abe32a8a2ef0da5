//! Finds the moves that a goal rests on.
//!
//! It goes back through the moves. For one that is needed, it gives back each candidate that an
//! earlier move struck. If the move then fails, it needs that earlier one.

use super::facts::Facts;
use super::groups::each;
use super::why::{Effect, Move, Why};

/// Trying a longer proof again for each candidate would take too long, so it keeps them all.
const LONGEST_TRIED: usize = 60;

impl Move {
    /// Whether its reason still does all that the move does, on these candidates.
    pub(super) fn holds(&self, facts: &Facts, candidates: &[u32]) -> bool {
        let Effect { placed, lost } = &self.effect;
        if let Why::Ways(pieces) = &self.why {
            let mut ways = super::ways::Ways::new(facts, pieces);
            let mut marks = lost
                .iter()
                .flat_map(|&(cell, digits)| each(digits).map(move |digit| (cell, digit)));
            return !marks.any(|mark| ways.may_have(mark, candidates, &mut []));
        }
        self.why.effect(facts, candidates).is_none_or(|effect| match placed {
            Some(_) => effect.placed == *placed,
            None => {
                !lost.is_empty()
                    && lost.iter().all(|&(cell, digits)| {
                        candidates[cell] & digits & !effect.lost_in(cell) == 0
                    })
            }
        })
    }
}

/// The moves that the goal needs, each with only the removals that it needs, and then the goal.
/// `candidates` are those after the moves.
pub(super) fn needed(facts: &Facts, candidates: &[u32], moves: &[Move], goal: Move) -> Vec<Move> {
    let mut candidates = candidates.to_vec();
    let mut wanted = vec![0; candidates.len()];
    add_premises(facts, &goal, &candidates, moves, &mut wanted);
    let mut kept = vec![goal];
    for (number, own) in moves.iter().enumerate().rev() {
        let mut lost = Vec::new();
        for &(cell, digits) in &own.effect.lost {
            candidates[cell] |= digits;
            lost.extend((digits & wanted[cell] != 0).then_some((cell, digits & wanted[cell])));
        }
        if !lost.is_empty() {
            let own = Move {
                technique: own.technique,
                why: own.why.clone(),
                effect: Effect { lost, ..own.effect },
            };
            add_premises(facts, &own, &candidates, &moves[..number], &mut wanted);
            kept.push(own);
        }
    }
    kept.reverse();
    kept
}

/// Adds to `wanted` those candidates that the earlier moves struck and that a move needs gone.
fn add_premises(
    facts: &Facts,
    own: &Move,
    candidates: &[u32],
    earlier: &[Move],
    wanted: &mut [u32],
) {
    let scope = own.why.scope(facts);
    let is_long = matches!(&own.why, Why::Supposition(proof) if proof.length() > LONGEST_TRIED);
    let mut struck = Vec::new();
    // The latest are given back first, as they may rest on the most others.
    for &(cell, digits) in earlier.iter().rev().flat_map(|earlier| &earlier.effect.lost) {
        if scope.is_none_or(|cells| cells.contains(&cell)) {
            struck.extend(each(digits & !wanted[cell]).map(|digit| (cell, digit)));
        }
    }
    give_back(
        &mut candidates.to_vec(),
        &struck,
        &|loose| !is_long && own.holds(facts, loose),
        wanted,
    );
}

/// Gives back as many of the candidates as still pass the test, and adds the others to `refused`.
fn give_back(
    candidates: &mut [u32],
    struck: &[(usize, u32)],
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
