//! The ladder of our own levels, and the steps that it gives.
//!
//! Each technique finds every pattern of its kind, and a pattern that loses candidates turns into
//! an easier one. So the order of the steps never decides how far the techniques get, and that is
//! why a level does not depend on how a puzzle is turned or relabelled.

use super::path::Path;
use super::{Deduction, Finder, Position, chain, locked, opening, singles, subsets, wings};
use crate::engine::board::Board;
use crate::engine::budget::Meter;
use crate::engine::grid::Digit;
use crate::tools::explain::step::Reason;
use crate::tools::explain::{Step, Tally, Technique};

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
        let steps = Steps::toward(&rest, solution).in_full(meter)?;
        steps.for_each(|step| tally.add(step.technique, 1));
    }
    Some(tally)
}

/// The steps from a puzzle to its only solution.
///
/// Those from [`explain`](crate::explain::explain) are worked out as they are asked for, so each is
/// simply the easiest at its turn. Those from a [`Solver`](crate::Solver) were worked out within its
/// budget, and leave out the removals that no later step needs.
#[derive(Clone, Debug)]
pub struct Steps {
    source: Source,
    solution: Board,
}

#[derive(Clone, Debug)]
enum Source {
    Open(Path),
    Ready(std::vec::IntoIter<Step>),
}

impl Steps {
    pub(crate) fn toward(puzzle: &Board, solution: &Board) -> Self {
        Self { source: Source::Open(Path::from(Position::new(puzzle))), solution: solution.clone() }
    }

    /// The puzzle's solution.
    pub fn solution(&self) -> &Board {
        &self.solution
    }

    /// All that are needed, worked out now. `None` if the budget runs out.
    pub(crate) fn in_full(self, meter: &Meter<'_>) -> Option<Self> {
        let Source::Open(mut path) = self.source else { return Some(self) };
        while let Some((technique, deduction)) = next_step(&path.position, &self.solution) {
            path.take(technique, deduction);
            if meter.is_spent() {
                return None;
            }
        }
        Some(Self { source: Source::Ready(path.into_needed_steps().into_iter()), ..self })
    }

    /// The shortest way that turns up to one more digit, by techniques no harder than it must use.
    pub(crate) fn until_next_digit(self, meter: &Meter<'_>) -> Option<Self> {
        let Source::Open(start) = self.source else { return Some(self) };
        let (mut path, mut removals) = (start.clone(), Vec::new());
        while let Some((technique, deduction)) = next_step(&path.position, &self.solution) {
            if path.take(technique, deduction.clone()).placed.is_some() {
                break;
            } else if meter.is_spent() {
                return None;
            }
            removals.push((technique, deduction));
        }
        let (mut best, mut path) = (path.into_needed_steps(), start);
        let hardest = best.iter().map(|step| step.technique).max().unwrap_or(Technique::Guess);
        let length =
            |steps: &[Step]| steps.iter().map(|step| 1 + step.chain().len() / 2).sum::<usize>();
        // From each point on the way, one well-chosen removal may do for all the rest.
        for (technique, deduction) in removals.into_iter().filter(|_| hardest != Technique::Guess) {
            if meter.is_spent() {
                return None;
            }
            let short_cut = short_cut(path.clone(), hardest);
            best = short_cut.filter(|steps| length(steps) < length(&best)).unwrap_or(best);
            path.take(technique, deduction);
        }
        Some(Self { source: Source::Ready(best.into_iter()), ..self })
    }
}

/// The path with one more removal and the digit that it gives, if there is such a removal.
fn short_cut(mut path: Path, most: Technique) -> Option<Vec<Step>> {
    path.position.wants_a_single = true;
    for _ in 0..2 {
        let (technique, deduction) = easiest(&path.position, most)?;
        path.take(technique, deduction);
    }
    Some(path.into_needed_steps())
}

/// The easiest step, or else a guess. `None` if the grid is full.
fn next_step(position: &Position, solution: &Board) -> Option<(Technique, Deduction)> {
    position.blanks().next()?;
    easiest(position, Technique::Guess).or_else(|| {
        let narrowest = position.blanks().min_by_key(|&cell| position.candidates[cell].len())?;
        let digit = Digit::new(solution.values()[narrowest])?;
        Some((Technique::Guess, Deduction::placing(narrowest, digit, Reason::Guess)))
    })
}

impl Iterator for Steps {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        match &mut self.source {
            Source::Ready(steps) => steps.next(),
            Source::Open(path) => {
                let (technique, deduction) = next_step(&path.position, &self.solution)?;
                Some(path.take(technique, deduction).clone())
            }
        }
    }
}
