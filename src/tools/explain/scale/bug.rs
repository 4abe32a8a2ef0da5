//! The BUG, or bivalue universal grave.
//!
//! If every blank had two candidates, and every digit two places in a unit, there would be no
//! solution or several. So in a grid that is like that but for some *extra* candidates, one of
//! those is true.

use itertools::Itertools;

use super::position::{CELLS, Deduction, Graded, HOUSES, Position, mark_at, shared_units};
use crate::support::Bits;

pub(super) fn find(position: &Position) -> Option<Graded> {
    let grave = grave(position)?;
    let cells = (0..CELLS).filter(|&cell| position[cell] != grave[cell]).collect_vec();
    let extras = cells.iter().fold(0, |all, &cell| all | position[cell] & !grave[cell]);
    // Two cells of a unit must have a certain digit between them, and an extra too.
    let two_cells = || {
        let [first, second] = cells[..] else { return None };
        shared_units(&cells).next()?;
        let kept = Some(position[first] & position[second] & !extras)
            .filter(|kept| kept.is_power_of_two())?;
        position.removing([first, second].map(|cell| (cell, grave[cell] & !kept)))
    };
    let naked_set = || {
        let mut cases =
            shared_units(&cells).filter(|_| extras.has_several()).cartesian_product(2..=6);
        cases.find_map(|(unit, size)| {
            Some((size as u8, position.naked_set(unit, &cells, extras, 0, size)?))
        })
    };
    match cells[..] {
        [] => None,
        [cell] => Some((0, position.removing([(cell, grave[cell])])?)),
        _ => position
            .one_has(extras, &cells)
            .or_else(two_cells)
            .map(|step| (1, step))
            .or_else(naked_set),
    }
}

/// The position without its extra candidates, if that is a grave.
fn grave(position: &Position) -> Option<Position> {
    let is_paired = |bits: u16| matches!(bits.count_ones(), 0 | 2);
    let mut extras = Vec::new();
    for house in (CELLS..HOUSES).filter(|&house| !is_paired(position[house])) {
        let marks = position[house].ones().map(|place| mark_at(house, place));
        if let Ok(rich) = marks.filter(|mark| position[mark.0].count_ones() > 2).at_most_one() {
            extras.push(rich?);
        }
    }
    let mut grave = *position;
    grave.apply(&Deduction::Remove(extras));
    let has_its_blanks = grave.cells_with(2..=2) == position.cells_with(1..=9);
    (has_its_blanks && (CELLS..HOUSES).all(|house| is_paired(grave[house]))).then_some(grave)
}
