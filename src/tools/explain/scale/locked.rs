//! Locked candidates: a digit whose places in one unit all lie in a second leaves the rest of it.

use std::ops::Range;

use super::{Deduction, Position};
use crate::engine::grid::Digit;

pub(super) fn pointing(position: &Position) -> Option<Deduction> {
    find(position, position.boxes(), removal)
}

pub(super) fn claiming(position: &Position) -> Option<Deduction> {
    find(position, position.lines(), removal)
}

pub(super) fn direct_pointing(position: &Position) -> Option<Deduction> {
    find(position, position.boxes(), placement)
}

pub(super) fn direct_claiming(position: &Position) -> Option<Deduction> {
    find(position, position.lines(), placement)
}

struct Lock {
    digit: Digit,
    unit: usize,
    second: usize,
    /// The places that the digit loses in the second unit.
    lost: u32,
}

fn find(
    position: &Position,
    mut units: Range<usize>,
    conclude: fn(&Position, Lock) -> Option<Deduction>,
) -> Option<Deduction> {
    let Position { unit_table, .. } = position;
    units.find_map(|unit| {
        let mut open =
            position.places_by_digit(unit).iter().enumerate().filter(|(_, places)| **places != 0);
        open.find_map(|(index, &places)| {
            let cells = position.cells_at(unit, places);
            let digit = Digit::from_index(index);
            let [first, last] = [places.trailing_zeros(), places.ilog2()]
                .map(|place| unit_table.units_of[unit_table.units[unit][place as usize]]);
            let holds_all = |&kind: &usize| {
                first[kind] == last[kind]
                    && first[kind] != unit
                    && cells.clone().all(|cell| unit_table.units_of[cell][kind] == first[kind])
            };
            let second = first[(0..3).find(holds_all)?];
            let lost = cells.fold(position.places(second, digit), |lost, cell| {
                lost & !position.place_of(cell, second)
            });
            if lost == 0 { None } else { conclude(position, Lock { digit, unit, second, lost }) }
        })
    })
}

fn removal(position: &Position, Lock { digit, second, lost, .. }: Lock) -> Option<Deduction> {
    position.removing(position.cells_at(second, lost).map(|cell| (cell, digit.into())))
}

/// The one place that is left for the digit in another unit of the same kind as the first.
fn placement(position: &Position, Lock { digit, unit, second, lost }: Lock) -> Option<Deduction> {
    let units_of = &position.unit_table.units_of;
    position.cells_at(second, lost).find_map(|cell| {
        let third = units_of[cell][unit / position.shape.side()];
        let places = position.cells_at(third, position.places(third, digit));
        let mut left = places.filter(|&other| !units_of[other].contains(&second));
        let only = left.next().filter(|_| left.next().is_none())?;
        Some(Deduction::placing(only, digit))
    })
}
