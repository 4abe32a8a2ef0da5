//! What the rest of the crate asks of the logic: the steps of a puzzle, their tally, or only the hardest.

use super::ladder::Ladder;
use super::opening;
use super::sheet::Sheet;
use super::solve::Solve;
use super::suppose::{Supposer, may_suppose};
use super::tell::Teller;
use super::why::Move;
use crate::engine::board::Board;
use crate::engine::budget::Meter;
use crate::tools::explain::step::Step;
use crate::tools::explain::technique::{Level, Tally, Technique};

/// How much of a solve is told.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Extent {
    /// Whether it ends at the first digit.
    pub(crate) is_hint: bool,
    /// Whether a long step is told with all its consequences.
    pub(crate) has_long_proofs: bool,
    /// Whether a puzzle with several solutions gets the steps that hold in all of them.
    pub(crate) is_draft: bool,
}

/// The steps from a puzzle towards a solution. Each leads to the next digit.
#[derive(Clone, Debug)]
pub struct Steps {
    steps: std::vec::IntoIter<Step>,
    solution: Board,
    tally: Tally,
}

impl Steps {
    /// `extent.is_draft` must say whether there are other solutions. `None` if the budget runs out.
    pub(crate) fn worked_out(
        puzzle: &Board,
        solution: &Board,
        extent: Extent,
        meter: &Meter<'_>,
    ) -> Option<Self> {
        let mut steps = Vec::new();
        let mut tell = |sheet: &Sheet<'_>, own: &Move| {
            let teller = Teller { facts: &sheet.ladder.facts, candidates: &sheet.candidates };
            steps.push(teller.step(own, extent.has_long_proofs));
        };
        let tally = walk(puzzle, puzzle, solution, extent, meter, &mut tell)?;
        Some(Self { steps: steps.into_iter(), solution: solution.clone(), tally })
    }

    /// The puzzle's solution, or one of those of a draft.
    pub fn solution(&self) -> &Board {
        &self.solution
    }

    /// The level of the hardest step.
    pub fn level(&self) -> Level {
        self.tally.hardest().map_or(Level::Easy, Technique::level)
    }

    /// How many of the steps use each technique, and their effort.
    pub fn tally(&self) -> &Tally {
        &self.tally
    }
}

impl Iterator for Steps {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        self.steps.next()
    }
}

impl PartialEq for Steps {
    fn eq(&self, other: &Self) -> bool {
        self.steps.as_slice() == other.steps.as_slice() && self.solution == other.solution
    }
}

impl Eq for Steps {}

/// The digits that each cell of a classic puzzle could take without a change to its clues or pencil marks.
fn swappable(puzzle: &Board) -> Vec<u32> {
    let cells = (0..puzzle.values().len()).filter(|_| !puzzle.has_rules());
    cells
        .map(|cell| if puzzle.values()[cell] == 0 { puzzle.candidates_at(cell).bits() } else { 0 })
        .collect()
}

/// Makes the moves from `start`, which is the puzzle with perhaps some singles, and shows each to `note` first.
pub(super) fn walk(
    puzzle: &Board,
    start: &Board,
    solution: &Board,
    extent: Extent,
    meter: &Meter<'_>,
    note: &mut dyn FnMut(&Sheet<'_>, &Move),
) -> Option<Tally> {
    let ladder = Ladder::of(puzzle);
    let swappable = if extent.is_draft { Vec::new() } else { swappable(puzzle) };
    let sheet = Sheet::new(&ladder, start, &swappable);
    let supposer = Supposer::new(&sheet, solution.values(), meter);
    let mut solve = Solve::new(sheet, supposer, extent.is_draft);
    let mut way = Vec::new();
    if !extent.is_hint {
        // A technique that the puzzle needs anyway may be used from the start.
        solve.routine = hardest_from(solve.sheet.afresh(), Technique::HiddenPair, meter)?
            .unwrap_or(Technique::HiddenSingle)
            .min(Technique::HiddenPair);
        way.extend(solve.opening());
    }
    let mut tally = Tally::default();
    let mut is_over = false;
    loop {
        for own in way {
            note(&solve.sheet, &own);
            tally.add(own.technique, 1, own.cost());
            solve.sheet.make(own);
        }
        solve.sheet.moves.clear();
        if is_over || solve.sheet.blanks().next().is_none() {
            return Some(tally);
        }
        way = solve.way_to_a_digit()?;
        let has_a_digit = way.last().is_some_and(|last| last.effect.placed.is_some());
        is_over = extent.is_hint || !has_a_digit;
        if extent.is_hint && !has_a_digit {
            way.truncate(1);
        }
    }
}

/// The singles that a plain 9x9 opens with, and the puzzle after them unless they fill it.
fn opened(puzzle: &Board) -> (Tally, Option<Board>) {
    opening::place_singles(puzzle).unwrap_or_else(|| (Tally::default(), Some(puzzle.clone())))
}

/// The hardest technique that a puzzle with one solution needs, or any above `most` if it needs one.
/// `None` if the budget runs out.
pub(crate) fn hardest_needed(
    puzzle: &Board,
    most: Technique,
    meter: &Meter<'_>,
) -> Option<Option<Technique>> {
    let (tally, rest) = opened(puzzle);
    let Some(rest) = rest else { return Some(tally.hardest()) };
    let ladder = Ladder::of(puzzle);
    let swappable = swappable(puzzle);
    Some(hardest_from(Sheet::new(&ladder, &rest, &swappable), most, meter)?.max(tally.hardest()))
}

/// It makes every move that it finds, as no choice among them changes how far the techniques get.
fn hardest_from(
    mut sheet: Sheet<'_>,
    most: Technique,
    meter: &Meter<'_>,
) -> Option<Option<Technique>> {
    let mut hardest = None;
    while sheet.blanks().next().is_some() {
        // Once a kind of chain is needed, it is tried before the patterns that it mostly covers.
        let known = hardest.filter(|&technique| technique >= Technique::XChain);
        let used = sheet
            .sweep(Technique::HiddenSingle..=most.min(Technique::HiddenPair), false)
            .or_else(|| known.and_then(|chain| sheet.sweep(chain..=chain, false)))
            .or_else(|| sheet.sweep(Technique::HiddenSingle..=most, false));
        if used.is_none() {
            let is_forced = may_suppose(&sheet.ladder.facts.board);
            return Some(Some(if is_forced { Technique::ForcingChain } else { Technique::Guess }));
        } else if used > Some(Technique::NakedSingle) && meter.is_spent() {
            return None;
        }
        sheet.moves.clear();
        hardest = hardest.max(used);
    }
    Some(hardest)
}

/// The techniques of the steps to the solution. `None` if the budget runs out.
pub(crate) fn tally(puzzle: &Board, solution: &Board, meter: &Meter<'_>) -> Option<Tally> {
    let (mut tally, rest) = opened(puzzle);
    if let Some(rest) = rest {
        tally.add_all(&walk(puzzle, &rest, solution, Extent::default(), meter, &mut |_, _| {})?);
    }
    Some(tally)
}
