//! The digits that each cell takes in some solution.

use super::{Unsolved, ask::Question, case::Case, count::cancelled, trial::Trial};
use crate::{Board, Digits, End};

/// The digits that each cell can take, as from [`Solver::candidates`](super::Solver::candidates).
#[derive(Clone, Copy, Debug, Default)]
pub struct Candidates;

impl Question for Candidates {
    type Answer = Board;

    /// A puzzle with fewer solutions needs no other search.
    fn trial(&self, boards: &[Board]) -> Trial {
        // Any order will do, but a classic grid is searched fastest in order.
        Trial { is_ordered: !boards.iter().any(Board::has_rules), ..Trial::keeping(32) }
    }

    /// For each cell, it looks for a solution with a digit that no solution so far has had there.
    fn conclude(&self, case: &mut Case<'_, Board>) -> Result<Board, Unsolved> {
        if case.end() == End::Cancelled {
            return Err(cancelled(0));
        }
        case.first_solution()?;
        let mut narrowed = case.board.clone();
        let mut seen = vec![Digits::NONE; case.board.values().len()];
        for solution in &case.attempt.found.solutions {
            note(&mut seen, solution);
        }
        let possible = case.board.candidates_after_clues();
        for (cell, &possible) in possible.iter().enumerate() {
            while case.end() == End::Stopped && seen[cell] != possible {
                let mut otherwise = narrowed.clone();
                otherwise.restrict_at(cell, possible - seen[cell]);
                let Some(solution) = case.any_solution(&otherwise)? else { break };
                note(&mut seen, &solution);
            }
            match seen[cell].single() {
                Some(digit) => narrowed.values_mut()[cell] = digit.get(),
                None => narrowed.restrict_at(cell, seen[cell]),
            }
        }
        Ok(narrowed)
    }
}

fn note(seen: &mut [Digits], solution: &Board) {
    for (digits, &value) in seen.iter_mut().zip(solution.values()) {
        *digits |= Digits::of_value(value);
    }
}
