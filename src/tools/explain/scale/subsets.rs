//! N things that have only N choices between them: cells and digits, digits and cells, or lines
//! and crossing lines.

use super::{Deduction, Position};
use crate::engine::grid::{Digit, Digits, Shape};
use crate::support::Bits;
use crate::tools::explain::sets::find_set;

pub(super) fn naked<const N: u32>(position: &Position) -> Option<Deduction> {
    position.units().find_map(|unit| {
        let choices = &position.digits_by_place(unit)[..position.shape.side()];
        find_set(choices, N, N, &mut |members, digits| {
            let digits = Digits::from_bits(digits);
            let others = position.blanks_in(unit) & !members;
            let victims = position.cells_at(unit, others).map(|cell| (cell, digits));
            position.removing(victims)
        })
    })
}

pub(super) fn hidden<const N: u32>(position: &Position) -> Option<Deduction> {
    let all = position.shape.digits();
    position.units().find_map(|unit| {
        find_set(position.places_by_digit(unit), N, N, &mut |digits, places| {
            let digits = Digits::from_bits(digits);
            let cells = position.cells_at(unit, places);
            position.removing(cells.map(|cell| (cell, all - digits)))
        })
    })
}

/// A hidden set that leaves another digit one place in its unit.
pub(super) fn direct_hidden<const N: u32>(position: &Position) -> Option<Deduction> {
    position.units().find_map(|unit| {
        let choices = position.places_by_digit(unit);
        find_set(choices, N, N, &mut |_, taken| {
            let index = choices.iter().position(|places| (places & !taken).is_power_of_two())?;
            let cell = position.cells_at(unit, choices[index] & !taken).next()?;
            Some(Deduction::placing(cell, Digit::from_index(index)))
        })
    })
}

pub(super) fn fish<const N: u32>(position: &Position) -> Option<Deduction> {
    let shape = position.shape;
    let side = position.shape.side();
    let lines = |first: usize, bits: u32| bits.ones().map(move |line| first + line);
    let mut cases = shape.digits().iter().flat_map(|digit| [(digit, 0, side), (digit, side, 0)]);
    cases.find_map(|(digit, first_base, first_cover)| {
        let mut choices = [0; Shape::MAX_SIDE];
        for (line, choice) in choices[..side].iter_mut().enumerate() {
            *choice = position.places(first_base + line, digit);
        }
        find_set(&choices[..side], N, N, &mut |base, cover| {
            let cells_of =
                |line, wanted: u32| position.cells_at(line, position.places(line, digit) & wanted);
            let victims = lines(first_cover, cover).flat_map(|line| cells_of(line, !base));
            position.removing(victims.map(|cell| (cell, digit.into())))
        })
    })
}
