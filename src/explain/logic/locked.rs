//! Locked candidates: a digit whose places in one unit all lie in a second leaves the rest of it.

use super::Position;
use crate::explain::step::Reason;
use crate::explain::{Step, Technique};

pub(super) fn pointing(position: &Position, technique: Technique) -> Option<Step> {
    let side = position.shape.side();
    (2 * side..3 * side).find_map(|square| locked_in(position, technique, square))
}

pub(super) fn claiming(position: &Position, technique: Technique) -> Option<Step> {
    (0..2 * position.shape.side()).find_map(|line| locked_in(position, technique, line))
}

fn locked_in(position: &Position, technique: Technique, unit: usize) -> Option<Step> {
    let (shape, geometry) = (position.shape, position.geometry);
    shape.digits().iter().find_map(|digit| {
        let cells = position.cells_at(unit, position.places(unit, digit));
        let holds_all =
            |other: &usize| cells.clone().all(|cell| geometry.units_of[cell].contains(other));
        let second = geometry.units_of[cells.clone().next()?]
            .into_iter()
            .find(|u| *u != unit && holds_all(u))?;
        let outside =
            geometry.units[second].iter().filter(|&&cell| !geometry.units_of[cell].contains(&unit));
        position.removing(technique, cells, outside.map(|&cell| (cell, digit.into())), || {
            Reason::Confined(digit, vec![shape.unit(unit)], vec![shape.unit(second)])
        })
    })
}
