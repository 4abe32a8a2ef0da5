//! The ladder of our own levels, and the steps that it gives.
//!
//! Each technique finds every pattern of its kind, and a pattern that loses candidates turns into
//! an easier one. So the order of the steps never decides how far the techniques get, and that is
//! why a level does not depend on how a puzzle is turned or relabelled.

use std::collections::VecDeque;

use super::{Deduction, Finder, Position, chain, locked, opening, singles, subsets, wings};
use crate::board::{Board, Digit};
use crate::budget::Meter;
use crate::explain::step::Reason;
use crate::explain::{Step, Tally, Technique};

/// The easiest first.
const FINDERS: [(Technique, Finder); 16] = [
    (Technique::HiddenSingle, singles::hidden),
    (Technique::NakedSingle, singles::naked),
    (Technique::Pointing, locked::pointing),
    (Technique::Claiming, locked::claiming),
    (Technique::NakedPair, subsets::naked::<2>),
    (Technique::HiddenPair, subsets::hidden::<2>),
    (Technique::NakedTriple, subsets::naked::<3>),
    (Technique::HiddenTriple, subsets::hidden::<3>),
    (Technique::XWing, subsets::fish::<2>),
    (Technique::XyWing, wings::with_pivot_of::<2>),
    (Technique::Swordfish, subsets::fish::<3>),
    (Technique::XyzWing, wings::with_pivot_of::<3>),
    (Technique::NakedQuad, subsets::naked::<4>),
    (Technique::HiddenQuad, subsets::hidden::<4>),
    (Technique::Jellyfish, subsets::fish::<4>),
    (Technique::Chain, chain::shortest),
];

pub(super) fn easiest(position: &Position, most: Technique) -> Option<(Technique, Deduction)> {
    let mut allowed = FINDERS.iter().take_while(|&&(technique, _)| technique <= most);
    allowed.find_map(|&(technique, find)| Some((technique, find(position)?)))
}

pub(super) fn step(position: &Position, technique: Technique, deduction: Deduction) -> Step {
    let locate = |(cell, digit)| (position.shape.cell(cell), digit);
    Step {
        technique,
        cells: deduction.cells.into_iter().map(|cell| position.shape.cell(cell)).collect(),
        placed: deduction.placed.map(locate),
        removed: deduction.removed.into_iter().map(locate).collect(),
        reason: deduction.reason,
    }
}

/// The hardest technique on the way, or any above `most` if it needs one. `None` if the budget
/// runs out.
pub(crate) fn hardest_needed(
    puzzle: &Board,
    most: Technique,
    meter: &Meter<'_>,
) -> Option<Option<Technique>> {
    let (mut position, mut hardest) = match opening::place_singles(puzzle) {
        Some((tally, None)) => return Some(tally.hardest()),
        Some((tally, Some(rest))) => (Position::new(&rest), tally.hardest()),
        None => (Position::new(puzzle), None),
    };
    while position.blanks().next().is_some() {
        let Some((technique, step)) = easiest(&position, most) else {
            return Some(Some(Technique::Guess));
        };
        if step.placed.is_none() && meter.is_spent() {
            return None;
        }
        position.apply(&step);
        hardest = hardest.max(Some(technique));
    }
    Some(hardest)
}

/// The techniques of the steps to the solution. `None` if the budget runs out.
pub(crate) fn tally(puzzle: &Board, solution: &Board, meter: &Meter<'_>) -> Option<Tally> {
    let (mut tally, rest) =
        opening::place_singles(puzzle).unwrap_or_else(|| (Tally::default(), Some(puzzle.clone())));
    if let Some(rest) = rest {
        let steps = Steps::toward(&rest, solution).worked_out(|_| false, meter)?;
        steps.for_each(|step| tally.add(step.technique, 1));
    }
    Some(tally)
}

/// The steps from a puzzle to its only solution.
///
/// Those from [`explain`](super::explain) are worked out as they are asked for. Those from a
/// [`Solver`](crate::Solver) were worked out within its budget, and cost no more.
#[derive(Clone, Debug)]
pub struct Steps {
    ready: VecDeque<Step>,
    /// Where the ready steps lead; `None` if no more are to follow them.
    position: Option<Position>,
    solution: Board,
}

impl Steps {
    pub(crate) fn toward(puzzle: &Board, solution: &Board) -> Self {
        let position = Some(Position::new(puzzle));
        Self { ready: VecDeque::new(), position, solution: solution.clone() }
    }

    /// The puzzle's solution.
    pub fn solution(&self) -> &Board {
        &self.solution
    }

    /// The steps up to one that `is_last`, worked out now. `None` if the budget runs out.
    pub(crate) fn worked_out(
        mut self,
        is_last: fn(&Step) -> bool,
        meter: &Meter<'_>,
    ) -> Option<Self> {
        while !self.ready.back().is_some_and(is_last)
            && let Some(step) = self.work_out_next()
        {
            if meter.is_spent() {
                return None;
            }
            self.ready.push_back(step);
        }
        Some(Self { position: None, ..self })
    }

    fn work_out_next(&mut self) -> Option<Step> {
        let position = self.position.as_mut()?;
        let narrowest = position.blanks().min_by_key(|&cell| position.candidates[cell].len())?;
        let (technique, deduction) = easiest(position, Technique::Guess).or_else(|| {
            let digit = Digit::new(self.solution.values()[narrowest])?;
            Some((Technique::Guess, Deduction::placing(narrowest, digit, Reason::Guess)))
        })?;
        position.apply(&deduction);
        Some(step(position, technique, deduction))
    }
}

impl Iterator for Steps {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        self.ready.pop_front().or_else(|| self.work_out_next())
    }
}
