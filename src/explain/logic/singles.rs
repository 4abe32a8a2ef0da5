//! The two ways of placing a digit.

use super::Position;
use crate::board::Digits;
use crate::explain::step::Reason;
use crate::explain::{Step, Technique};

pub(super) fn hidden(position: &Position, technique: Technique) -> Option<Step> {
    position.units().find_map(|unit| {
        let (mut once, mut twice) = (Digits::NONE, Digits::NONE);
        for &cell in &position.geometry.units[unit] {
            twice |= once & position.candidates[cell];
            once |= position.candidates[cell];
        }
        let digit = (once - twice).iter().next()?;
        let cell = position.cells_at(unit, position.places(unit, digit)).next()?;
        let reason = Reason::OnlyPlaces(digit.into(), position.shape.unit(unit));
        Some(position.placing(technique, cell, digit, reason))
    })
}

pub(super) fn naked(position: &Position, technique: Technique) -> Option<Step> {
    position.blanks().find_map(|cell| {
        let digit = position.candidates[cell].single()?;
        Some(position.placing(technique, cell, digit, Reason::OnlyDigits(digit.into(), None)))
    })
}
