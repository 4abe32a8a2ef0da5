//! What the rest of the crate asks of the logic: the steps of a puzzle, their tally, or only the hardest.

use std::collections::VecDeque;

use super::{
    opening, position::Position, sheet::Sheet, solve::Solve, suppose::may_suppose, why::Move,
};
use crate::{
    Board, Meter,
    explain::{
        Level, Step, Tally,
        Technique::{self, *},
    },
};

/// How much of a solve is told.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Extent {
    /// Whether it ends at the first digit.
    pub is_hint: bool,
    /// Whether a long step is told with all its consequences.
    pub has_long_proofs: bool,
    /// Whether a puzzle with several solutions gets the steps that hold in all of them.
    pub is_draft: bool,
}

/// The steps from a puzzle towards a solution. Each leads to the next digit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Steps {
    steps: VecDeque<Step>,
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
        let mut steps = VecDeque::new();
        let mut tally = Tally::default();
        let mut tell = |at: Position<'_>, own: &Move| {
            steps.push_back(at.step(own, extent.has_long_proofs));
            tally.add(own.technique, 1, own.cost());
        };
        walk(puzzle, puzzle, solution, extent, meter, &mut tell)?;
        Some(Self { steps, solution: solution.clone(), tally })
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
        self.steps.pop_front()
    }
}

/// Makes the moves from `start`, which is the puzzle with perhaps some singles, and shows each to `note` first.
pub(super) fn walk(
    puzzle: &Board,
    start: &Board,
    solution: &Board,
    extent: Extent,
    meter: &Meter<'_>,
    note: &mut dyn FnMut(Position<'_>, &Move),
) -> Option<()> {
    let sheet = Sheet::new(puzzle, start, !extent.is_draft);
    let mut solve = Solve::new(sheet, solution.values(), meter, extent.is_draft);
    let mut way = Vec::new();
    if !extent.is_hint {
        // A technique that the puzzle needs anyway may be used from the start.
        solve.routine = hardest_from(solve.sheet.afresh(), HiddenPair, meter)?
            .unwrap_or(HiddenSingle)
            .min(HiddenPair);
        way.extend(solve.opening());
    }
    let mut is_over = false;
    loop {
        for own in way {
            note(solve.sheet.at(), &own);
            solve.sheet.make(own);
        }
        solve.sheet.moves.clear();
        if is_over || solve.sheet.blanks().next().is_none() {
            return Some(());
        }
        way = solve.way_to_a_digit()?;
        let has_a_digit = way.last().is_some_and(|last| last.effect.placed.is_some());
        is_over = extent.is_hint || !has_a_digit;
        if extent.is_hint && !has_a_digit {
            way.truncate(1);
        }
    }
}

/// The hardest technique that a puzzle with one solution needs, or any above `most` if it needs one.
/// `None` if the budget runs out.
pub(crate) fn hardest_needed(
    puzzle: &Board,
    most: Technique,
    meter: &Meter<'_>,
) -> Option<Option<Technique>> {
    let (tally, rest) = opening::place_singles(puzzle);
    let Some(rest) = rest else { return Some(tally.hardest()) };

    Some(hardest_from(Sheet::new(puzzle, &rest, true), most, meter)?.max(tally.hardest()))
}

/// It makes every move that it finds, as no choice among them changes how far the techniques get.
fn hardest_from(mut sheet: Sheet, most: Technique, meter: &Meter<'_>) -> Option<Option<Technique>> {
    let mut hardest = None;
    while sheet.blanks().next().is_some() {
        // Once a kind of chain is needed, it is tried before the patterns that it mostly covers.
        let known = hardest.filter(|&technique| technique >= XChain);
        let used = sheet
            .sweep(HiddenSingle..=most.min(HiddenPair), false)
            .or_else(|| known.and_then(|chain| sheet.sweep(chain..=chain, false)))
            .or_else(|| sheet.sweep(HiddenSingle..=most, false));
        if used.is_none() {
            let is_forced = may_suppose(&sheet.ladder.facts.board);
            return Some(Some(if is_forced { ForcingChain } else { Guess }));
        } else if used > Some(NakedSingle) && meter.is_spent() {
            return None;
        }
        sheet.moves.clear();
        hardest = hardest.max(used);
    }
    Some(hardest)
}

/// The techniques of the steps to the solution. `None` if the budget runs out.
pub(crate) fn tally(puzzle: &Board, solution: &Board, meter: &Meter<'_>) -> Option<Tally> {
    let (mut tally, rest) = opening::place_singles(puzzle);
    if let Some(rest) = rest {
        let mut count = |_: Position<'_>, own: &Move| tally.add(own.technique, 1, own.cost());
        walk(puzzle, &rest, solution, Extent::default(), meter, &mut count)?;
    }
    Some(tally)
}
