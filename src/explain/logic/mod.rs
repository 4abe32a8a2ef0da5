//! Solving as a person does: at each turn, the easiest technique that gets anywhere.
//!
//! Each technique finds every pattern of its kind, and a pattern that loses candidates turns into
//! an easier one. So the order of the steps never decides how far the techniques get, and that is
//! why a rating does not depend on how a puzzle is turned or relabelled.

mod chain;
mod links;
mod locked;
mod position;
mod singles;
mod subsets;
mod wings;

use self::position::Position;
use super::step::Reason;
use super::{Level, Step, Technique};
use crate::board::{Board, Digit};
use crate::budget::Meter;

type Finder = fn(&Position, Technique) -> Option<Step>;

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

fn easiest_step(position: &Position, most: Level) -> Option<Step> {
    let mut allowed = FINDERS.iter().take_while(|(technique, _)| technique.level() <= most);
    allowed.find_map(|&(technique, find)| find(position, technique))
}

/// The hardest technique on the way, which is a guess if those up to `most` run out.
/// `None` if the budget does.
pub(super) fn hardest_needed(
    puzzle: &Board,
    most: Level,
    meter: &Meter<'_>,
) -> Option<Option<Technique>> {
    let (mut position, mut hardest) = (Position::new(puzzle), None);
    while position.blanks().next().is_some() {
        let Some(step) = easiest_step(&position, most) else { return Some(Some(Technique::Guess)) };
        if step.placed.is_none() && meter.is_spent() {
            return None;
        }
        position.apply(&step);
        hardest = hardest.max(Some(step.technique));
    }
    Some(hardest)
}

/// The steps from a puzzle to its only solution, each worked out when it is asked for.
#[derive(Clone, Debug)]
pub struct Steps {
    position: Position,
    solution: Board,
}

impl Steps {
    pub(super) fn toward(puzzle: &Board, solution: &Board) -> Self {
        Self { position: Position::new(puzzle), solution: solution.clone() }
    }

    /// Where the steps lead.
    pub fn solution(&self) -> &Board {
        &self.solution
    }
}

impl Iterator for Steps {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        let position = &self.position;
        let narrowest = position.blanks().min_by_key(|&cell| position.candidates[cell].len())?;
        let step = easiest_step(position, Level::Extreme).or_else(|| {
            let digit = Digit::new(self.solution.values()[narrowest])?;
            Some(position.placing(Technique::Guess, narrowest, digit, Reason::Guess))
        })?;
        self.position.apply(&step);
        Some(step)
    }
}

#[cfg(test)]
mod tests;
