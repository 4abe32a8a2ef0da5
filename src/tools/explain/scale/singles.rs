//! The ways of placing a digit at sight.

use super::{Deduction, Position};
use crate::engine::grid::Digit;

/// The only blank of a unit.
pub(super) fn last_cell(position: &Position) -> Option<Deduction> {
    hidden_in(position, position.units().filter(|&unit| position.blanks_in(unit).is_power_of_two()))
}

pub(super) fn hidden_in_box(position: &Position) -> Option<Deduction> {
    hidden_in(position, position.boxes())
}

pub(super) fn hidden_in_line(position: &Position) -> Option<Deduction> {
    hidden_in(position, position.lines())
}

fn hidden_in(position: &Position, mut units: impl Iterator<Item = usize>) -> Option<Deduction> {
    units.find_map(|unit| {
        let places = position.places_by_digit(unit);
        let index = places.iter().position(|places| places.is_power_of_two())?;
        let cell = position.cells_at(unit, places[index]).next()?;
        let digit = Digit::from_index(index);
        Some(Deduction::placing(cell, digit))
    })
}

pub(super) fn naked(position: &Position) -> Option<Deduction> {
    position.candidates.iter().enumerate().find_map(|(cell, digits)| {
        let digit = digits.single()?;
        Some(Deduction::placing(cell, digit))
    })
}
