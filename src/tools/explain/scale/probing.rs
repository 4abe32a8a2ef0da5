//! A quick guess at how hard a 9x9 is, where it is harder than any pattern.
//!
//! Each candidate is supposed true, and the singles that follow are placed. In the hardest puzzles
//! hardly any supposition leads far, and none to a contradiction.

use super::{
    forcing::{self, Chains},
    ladder,
    position::{Deduction, Position},
};
use crate::{Board, Meter, explain::Score};

/// How many times the false candidates are struck out, and the rest tried again.
const ROUNDS: u32 = 8;

/// That of an XYZ-wing.
const HARDEST_PATTERN: Score = Score::from_tenths(44);

/// The share of the candidates that a supposition leaves, in thousandths and on average over all the
/// rounds. A contradiction leaves none. From an ER of about 9.5 it is over 850.
///
/// Once it is clear that the result is under `floor`, any such number may be returned.
pub(crate) fn resistance(puzzle: &Board, floor: u32, meter: &Meter<'_>) -> u32 {
    let mut chains = Chains::new(meter);
    let mut position = Position::new(puzzle);
    let mut total = 0;
    for rounds_left in (1..=ROUNDS).rev() {
        // Otherwise a puzzle that one pair unlocks would pass for one of the hardest.
        while let Some((_, step)) = ladder::next_step(&position, HARDEST_PATTERN, &mut chains) {
            position.apply(&step);
        }
        let (share, false_ones) = forcing::probe(&position);
        if total + share * rounds_left < floor * ROUNDS {
            return (total + share) / ROUNDS;
        } else if false_ones.is_empty() {
            return (total + share * rounds_left) / ROUNDS;
        }
        total += share;
        position.apply(&Deduction::Remove(false_ones));
    }
    total / ROUNDS
}
