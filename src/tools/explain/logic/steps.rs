//! The ladder of our own levels, and the steps that it gives.
//!
//! Each technique finds every pattern of its kind, and a pattern that loses candidates turns into
//! an easier one. So the order of the steps never decides how far the techniques get, and that is
//! why a level does not depend on how a puzzle is turned or relabelled.

use super::path::Path;
use super::{
    Deduction, Finder, Position, chain, locked, opening, ruled, singles, subsets, uniqueness, wings,
};
use crate::engine::board::Board;
use crate::engine::budget::Meter;
use crate::engine::grid::Digit;
use crate::tools::explain::step::Reason;
use crate::tools::explain::{Level, Step, Tally, Technique};

/// In a larger classic grid, forcing chains are too many and too long to be of help.
const LARGEST_SIDE_FOR_FORCING: usize = 9;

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

/// Whether a classic puzzle's rating tries this technique.
pub(crate) fn is_on_the_ladder(technique: Technique) -> bool {
    FINDERS.iter().any(|&(rung, _)| rung == technique)
}

pub(super) fn easiest(position: &Position, most: Technique) -> Option<(Technique, Deduction)> {
    let mut allowed = FINDERS.iter().take_while(|&&(technique, _)| technique <= most);
    allowed.find_map(|&(technique, find)| Some((technique, find(position)?)))
}

/// The hardest technique on the way, or any above `most` if it needs one. `None` if the budget
/// runs out. A variant needs its `solution`.
pub(crate) fn hardest_needed(
    puzzle: &Board,
    solution: Option<&Board>,
    most: Technique,
    meter: &Meter<'_>,
) -> Option<Option<Technique>> {
    if let Some(solution) = solution.filter(|_| puzzle.has_rules()) {
        return ruled::hardest_needed(puzzle, solution, most, meter);
    }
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
    let opening = if puzzle.has_rules() { None } else { opening::place_singles(puzzle) };
    let (mut tally, rest) = opening.unwrap_or_else(|| (Tally::default(), Some(puzzle.clone())));
    if let Some(rest) = rest {
        let steps = match rest.has_rules() {
            true => ruled::steps(&rest, solution, false, meter)?,
            false => Ladder { solution, meter, is_for_rating: true }.in_full(&rest)?,
        };
        steps.iter().for_each(|step| tally.add(step.technique, 1));
    }
    Some(tally)
}

/// The steps from a puzzle to its only solution, without the removals that no later step needs.
#[derive(Clone, Debug)]
pub struct Steps {
    steps: std::vec::IntoIter<Step>,
    solution: Board,
    /// The level of the puzzle, where its steps may be easier.
    level: Option<Level>,
}

impl Steps {
    /// All that are needed, or for a hint those to the next digit. `None` if the budget runs out.
    pub(crate) fn worked_out(
        puzzle: &Board,
        solution: &Board,
        is_hint: bool,
        meter: &Meter<'_>,
    ) -> Option<Self> {
        let ladder = Ladder { solution, meter, is_for_rating: false };
        let steps = match puzzle.has_rules() {
            true => ruled::steps(puzzle, solution, is_hint, meter)?,
            false if is_hint => ladder.until_next_digit(puzzle)?,
            false => ladder.in_full(puzzle)?,
        };
        let assumes_one =
            |step: &Step| matches!(step.technique, Technique::UniqueRectangle | Technique::Bug);
        let level = match !is_hint && (puzzle.has_rules() || steps.iter().any(assumes_one)) {
            true => hardest_needed(puzzle, Some(solution), Technique::Guess, meter)?
                .map(Technique::level),
            false => None,
        };
        Some(Self { steps: steps.into_iter(), solution: solution.clone(), level })
    }

    /// The puzzle's solution.
    pub fn solution(&self) -> &Board {
        &self.solution
    }

    /// The level that the puzzle is rated, if these are all its steps.
    pub fn level(&self) -> Level {
        let hardest = || self.steps.as_slice().iter().map(|step| step.technique.level()).max();
        self.level.or_else(hardest).unwrap_or(Level::Easy)
    }
}

/// The techniques for a classic puzzle.
struct Ladder<'a> {
    solution: &'a Board,
    meter: &'a Meter<'a>,
    /// A rating assumes nothing, and calls all that is harder than a chain a guess.
    is_for_rating: bool,
}

impl Ladder<'_> {
    /// `None` if the grid is full.
    fn next_step(&self, position: &Position) -> Option<(Technique, Deduction)> {
        position.blanks().next()?;
        if self.is_for_rating {
            return next_step(position, self.solution);
        }
        let forcing_chain = || {
            let is_small = position.shape.side() <= LARGEST_SIDE_FOR_FORCING;
            let chain =
                is_small.then(|| ruled::forcing_chain(position, self.solution, self.meter))?;
            Some((Technique::ForcingChain, chain?))
        };
        easiest(position, Technique::Jellyfish)
            .or_else(|| uniqueness::find(position))
            .or_else(|| Some((Technique::Chain, chain::shortest(position)?)))
            .or_else(forcing_chain)
            .or_else(|| guess(position, self.solution))
    }

    /// `None` if the budget runs out.
    fn in_full(&self, puzzle: &Board) -> Option<Vec<Step>> {
        let mut path = Path::from(Position::new(puzzle));
        while let Some((technique, deduction)) = self.next_step(&path.position) {
            path.take(technique, deduction);
            if self.meter.is_spent() {
                return None;
            }
        }
        Some(path.into_needed_steps())
    }

    /// The shortest way that turns up to one more digit, by techniques no harder than it must use.
    fn until_next_digit(&self, puzzle: &Board) -> Option<Vec<Step>> {
        let start = Path::from(Position::new(puzzle));
        let (mut path, mut removals) = (start.clone(), Vec::new());
        while let Some((technique, deduction)) = self.next_step(&path.position) {
            let has_placed = path.take(technique, deduction.clone()).placed.is_some();
            if self.meter.is_spent() && technique > Technique::NakedSingle {
                return None;
            } else if has_placed {
                break;
            }
            removals.push((technique, deduction));
        }
        let (mut best, mut path) = (path.into_needed_steps(), start);
        let hardest = best.iter().map(|step| step.technique).max().unwrap_or(Technique::Guess);
        let length =
            |steps: &[Step]| steps.iter().map(|step| 1 + step.chain().len() / 2).sum::<usize>();
        // From each point on the way, one well-chosen removal may do for all the rest.
        for (technique, deduction) in removals.into_iter().filter(|_| hardest <= Technique::Chain) {
            if self.meter.is_spent() {
                return None;
            }
            let short_cut = short_cut(path.clone(), hardest);
            best = short_cut.filter(|steps| length(steps) < length(&best)).unwrap_or(best);
            path.take(technique, deduction);
        }
        Some(best)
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
    easiest(position, Technique::Guess).or_else(|| guess(position, solution))
}

fn guess(position: &Position, solution: &Board) -> Option<(Technique, Deduction)> {
    let narrowest = position.blanks().min_by_key(|&cell| position.candidates[cell].len())?;
    let digit = Digit::new(solution.values()[narrowest])?;
    Some((Technique::Guess, Deduction::placing(narrowest, digit, Reason::Guess)))
}

impl Iterator for Steps {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        self.steps.next()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::budget::Budget;
    use crate::engine::grid::Shape;
    use crate::tools::generate::{Generated, Recipe};

    /// The steps to the next digit, if each is simply the easiest at its turn.
    fn plain_length(puzzle: &Board, solution: &Board) -> usize {
        let mut position = Position::new(puzzle);
        let mut length = 0;
        while let Some((_, deduction)) = next_step(&position, solution) {
            length += 1;
            if deduction.placed.is_some() {
                break;
            }
            position.apply(&deduction);
        }
        length
    }

    #[test]
    fn a_hint_is_often_shorter_than_the_easiest_steps_and_never_longer() {
        let budget = Budget::unlimited();
        let mut shortened = 0;
        for made in Recipe::new(Shape::CLASSIC, 17).generate(0..120, &budget) {
            let Generated { puzzle, solution, .. } = made.unwrap();
            let Some((_, Some(stuck))) = opening::place_singles(&puzzle) else { continue };
            let ladder =
                Ladder { solution: &solution, meter: &budget.start(), is_for_rating: true };
            let hint = ladder.until_next_digit(&stuck).unwrap();
            let plain = plain_length(&stuck, &solution);
            assert!(hint.len() <= plain, "{stuck}");
            shortened += usize::from(hint.len() < plain);
        }
        assert!(shortened > 20, "{shortened}");
    }
}
