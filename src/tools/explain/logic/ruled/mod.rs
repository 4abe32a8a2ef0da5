//! Solving a variant as a person does.
//!
//! The `facts` are the groups, sums and rules of a puzzle. Each move on the `sheet` has a reason,
//! which is a `why`. When no simple one is left, a digit is refuted by `suppose`. At the end, `prune`
//! leaves out the moves that no digit rests on, and `tell` puts the others into words.

mod borders;
mod facts;
mod prune;
mod sheet;
mod sum;
mod suppose;
mod tell;
mod why;

use std::rc::Rc;

use self::facts::Facts;
use self::sheet::{PencilSheet, RuledStep};
use self::suppose::Supposer;
use self::tell::Teller;
use self::why::{Effect, Why};
use super::path::Path;
use super::{Deduction, Position, steps};
use crate::engine::board::Board;
use crate::engine::budget::Meter;
use crate::engine::grid::{Cell, Digit, Digits};
use crate::tools::explain::step::Reason;
use crate::tools::explain::wording::Told;
use crate::tools::explain::{Step, Technique};

/// A variant on its way to its solution.
struct VariantSolve<'a> {
    sheet: PencilSheet,
    supposer: Supposer<'a>,
}

fn bits(solution: &Board) -> Vec<u32> {
    solution.values().iter().map(|&value| 1 << value >> 1).collect()
}

/// The steps to the solution, or for a hint to the next digit. `None` if the budget runs out.
pub(super) fn steps(
    puzzle: &Board,
    solution: &Board,
    is_hint: bool,
    meter: &Meter<'_>,
) -> Option<Vec<Step>> {
    let (facts, solution) = (&Facts::new(puzzle), &bits(solution));
    let mut solve = VariantSolve::new(facts, solution, meter);
    while let Some(last) = solve.advance(Technique::Guess) {
        let is_enough = is_hint && last.placed.is_some();
        if meter.is_spent() {
            return None;
        } else if is_enough {
            break;
        }
    }
    told(facts, &prune::needed(facts, &solve.sheet)).or_else(|| told(facts, &solve.sheet.moves))
}

/// The hardest technique on the way, or any above `most` if it needs one. `None` if the budget runs out.
pub(super) fn hardest_needed(
    puzzle: &Board,
    solution: &Board,
    most: Technique,
    meter: &Meter<'_>,
) -> Option<Option<Technique>> {
    let (facts, solution, mut hardest) = (&Facts::new(puzzle), &bits(solution), None);
    let mut solve = VariantSolve::new(facts, solution, meter);
    // Nothing that comes after a forcing chain can change the level.
    while let Some(last) = solve.advance(most) {
        hardest = hardest.max(Some(last.technique));
        if meter.is_spent() {
            return None;
        } else if hardest > Some(most.min(Technique::Supposition)) {
            break;
        }
    }
    Some(hardest)
}

/// The moves as steps. Each does all that its reason now allows. `None` if one does not hold.
fn told(facts: &Facts, moves: &[RuledStep]) -> Option<Vec<Step>> {
    let (mut sheet, mut steps) = (PencilSheet::new(facts), Vec::new());
    for own in moves {
        own.holds(facts, &sheet.candidates).then_some(())?;
        let effect = own.why.effect(facts, &sheet.candidates)?;
        if effect.placed.is_some() || !effect.lost.is_empty() {
            steps.push(Teller { facts, candidates: &sheet.candidates }.step(
                own.technique,
                &own.why,
                &effect,
            ));
            sheet.take(facts, own.technique, own.why.clone(), Some(effect));
        }
    }
    Some(steps)
}

impl<'a> VariantSolve<'a> {
    fn new(facts: &'a Facts, solution: &'a [u32], meter: &'a Meter<'a>) -> Self {
        Self { sheet: PencilSheet::new(facts), supposer: Supposer::new(facts, solution, meter) }
    }

    /// Makes the easiest move, or a guess if that is harder than `most`. `None` if the grid is full.
    fn advance(&mut self, most: Technique) -> Option<&RuledStep> {
        let (facts, solution, sheet) =
            (self.supposer.facts, self.supposer.solution, &mut self.sheet);
        let blanks = (0..solution.len()).filter(|&cell| !sheet.is_placed[cell]);
        let cell = blanks.min_by_key(|&cell| sheet.candidates[cell].count_ones())?;
        if sheet.advance(facts, most) || take_classic(facts, sheet, most) {
            if sheet.moves.last()?.placed.is_some() {
                self.supposer.start_afresh();
            }
        } else if let Some(proof) =
            (most >= Technique::Supposition).then(|| self.supposer.shortest(sheet)).flatten()
        {
            proof.apply(facts, sheet);
        } else {
            let why = Why::Given { cell, digit: solution[cell] };
            sheet.take(facts, Technique::Guess, why.clone(), why.effect(facts, &sheet.candidates));
        }
        sheet.moves.last()
    }
}

/// Takes a fish or a wing, if the grid has the classic units. False if there is none.
fn take_classic(facts: &Facts, sheet: &mut PencilSheet, most: Technique) -> bool {
    let has_boxes = !facts.board.rules().iter().any(|rule| rule.kind().is_layout());
    let shape = facts.board.shape();
    if !shape.is_classic() || !has_boxes {
        return false;
    }
    let mut board = Board::empty(shape);
    for (cell, &digits) in sheet.candidates.iter().enumerate() {
        board.restrict_at(cell, Digits::from_bits(digits));
        board.values_mut()[cell] = if sheet.is_placed[cell] { digits.ilog2() as u8 + 1 } else { 0 };
    }
    let mut path = Path::from(Position::new(&board));
    let Some((technique, found)) = steps::easiest(&path.position, most.min(Technique::Jellyfish))
    else {
        return false;
    };
    let (before, step) = (path.clone(), path.take(technique, found).clone());
    let mark = |(cell, digits): (Cell, Digits)| Some((shape.index(cell)?, digits.bits()));
    let is_open = |it: &(usize, u32)| !sheet.is_placed[it.0];
    let premises = before.premises(&step).into_iter().filter_map(mark).filter(is_open).collect();
    let lost =
        step.removed.iter().filter_map(|&(cell, digit)| mark((cell, digit.into()))).collect();
    let why = Why::Classic(Rc::new((step, premises, lost)));
    sheet.take(facts, technique, why.clone(), why.effect(facts, &sheet.candidates));
    true
}

/// The shortest forcing chain that turns up in a classic puzzle.
pub(super) fn forcing_chain(
    position: &Position,
    solution: &Board,
    meter: &Meter<'_>,
) -> Option<Deduction> {
    let (facts, solution) = (&Facts::new(&Board::empty(position.shape)), &bits(solution));
    let is_placed = Vec::from_iter(position.candidates.iter().map(|it| it.is_empty()));
    let with_digits = |blank: &dyn Fn(usize) -> u32| {
        let digits =
            (0..solution.len()).map(|it| if is_placed[it] { solution[it] } else { blank(it) });
        PencilSheet::of(facts, digits.collect(), is_placed.clone())
    };
    let mut sheet = with_digits(&|cell| position.candidates[cell].bits());
    // This finds nothing, but spares each supposition from looking everywhere.
    sheet.advance(facts, Technique::HiddenPair);
    let proof = Rc::new(Supposer::new(facts, solution, meter).shortest(&sheet)?);
    let (why, mut premises) = (Why::Supposition(proof.clone()), Vec::new());
    let (unmarked, mut loose) = (with_digits(&|_| facts.every()).candidates, sheet.candidates);
    for cell in why.cells(facts) {
        let gone = unmarked[cell] & !loose[cell];
        let needed = prune::give_back(&mut loose, cell, gone, &|it| proof.holds(facts, it));
        premises.push((facts.cell(cell), Digits::from_bits(needed)));
    }
    let teller = Teller { facts, candidates: &loose };
    let told = Told { premises, ..teller.told(&why, &Effect::default()) };
    let removed = vec![(proof.cell, Digit::from_index(proof.digit.ilog2() as usize))];
    Some(Deduction {
        cells: teller.pattern(&why),
        placed: None,
        removed,
        reason: Reason::Told(told.into()),
    })
}
