//! What a generator asks of the logic: whether a player could do without some clues, and where one
//! would get stuck.

use super::{ladder::Ladder, sheet::Sheet, steps::walk};
use crate::{
    Board, Meter,
    explain::{Extent, Technique},
};

/// Whether the techniques up to `most` fill these cells. None of them assumes that there is one solution,
/// so a puzzle that had one with clues in those cells is proved to have one without them.
pub(crate) fn fills(puzzle: &Board, cells: &[usize], most: Technique, meter: &Meter<'_>) -> bool {
    let mut sheet = Sheet::new(puzzle, puzzle, false);
    let is_known = |sheet: &Sheet, cell: usize| {
        let is_a_label = cell >= sheet.ladder.facts.first_label;
        sheet.is_placed[cell] || is_a_label && sheet.candidates[cell].is_power_of_two()
    };
    while !cells.iter().all(|&cell| is_known(&sheet, cell)) {
        let used = sheet.sweep(Technique::HiddenSingle..=most, false);
        if used.is_none() || used > Some(Technique::NakedSingle) && meter.is_spent() {
            return false;
        }
        sheet.moves.clear();
    }
    true
}

/// The first cell of an easy puzzle whose digit takes more than so many steps after the digit before it.
pub(crate) fn first_long_wait(
    puzzle: &Board,
    solution: &Board,
    most_steps: usize,
    meter: &Meter<'_>,
) -> Option<usize> {
    // Without cages or marks, each step of an easy puzzle is a single.
    Ladder::of(puzzle).facts.pieces.first()?;
    let mut steps = 0;
    let mut awaited = None;
    walk(puzzle, puzzle, solution, Extent::default(), meter, &mut |_, own| {
        steps += 1;
        if let Some((cell, _)) = own.effect.placed {
            awaited = awaited.or((steps > most_steps).then_some(cell));
            steps = 0;
        }
    });
    awaited
}
