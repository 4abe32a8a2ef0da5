//! Unique rectangles and loops.
//!
//! If a loop of cells, two in each unit that it touches, held only two digits, those could swap.
//! So in a puzzle with one solution some cell of it has another digit. A cell of the loop that has
//! such *extra* candidates is a *roof*.

use itertools::Itertools;

use super::position::{Deduction, Graded, Position, shared_units, table};
use crate::{explain::sets::visit_sets, support::Bits};

/// The step with the lowest rating, and of those the lowest type.
pub(super) fn easiest(position: &Position) -> Option<Graded> {
    let mut search = LoopSearch { position, pair: 0, cells: Vec::new(), found: Vec::new() };
    for start in position.cells_with(2..=2).ones() {
        search.pair = position[start];
        search.visit(start, None, [0; 2], 0, 0);
    }
    search.found.into_iter().min_by_key(|&(kind, (tenths, _))| (tenths, kind)).map(|(_, step)| step)
}

struct LoopSearch<'a> {
    position: &'a Position,
    pair: u16,
    cells: Vec<usize>,
    /// Each step with its type.
    found: Vec<(u8, Graded)>,
}

impl LoopSearch<'_> {
    /// `touched` has a bit for each unit with a cell at an even place of the loop, and at an odd one.
    fn visit(
        &mut self,
        cell: usize,
        came_by: Option<usize>,
        mut touched: [u32; 2],
        mut roofs: usize,
        mut extras: u16,
    ) {
        let Self { position, pair, .. } = *self;
        let units = table().units_of[cell];
        let own: u32 = units.iter().map(|unit| 1 << unit).sum();
        let colour = self.cells.len() % 2;
        roofs += usize::from(position[cell] != pair);
        extras |= position[cell] & !pair;
        if touched[colour] & own != 0 || roofs > 2 && extras.has_several() {
            return;
        }
        touched[colour] |= own;
        self.cells.push(cell);
        for kind in [2, 0, 1].into_iter().filter(|&kind| Some(kind) != came_by) {
            if touched[0] == touched[1] && units[kind] == table().units_of[self.cells[0]][kind] {
                self.conclude(extras);
            } else if !touched[1 - colour].has(units[kind]) {
                let places =
                    pair.ones().fold(!0, |both, digit| both & position.places(units[kind])[digit]);
                for next in places.ones().map(|place| table().units[units[kind]][place]) {
                    // A loop has been met from its first cell that is no roof.
                    if !self.cells.contains(&next)
                        && (next > self.cells[0] || position[next] != pair)
                    {
                        self.visit(next, Some(kind), touched, roofs, extras);
                    }
                }
            }
        }
        self.cells.pop();
    }

    fn conclude(&mut self, extras: u16) {
        let Self { position, pair, .. } = *self;
        let roofs = self.cells.iter().copied().filter(|&cell| position[cell] != pair).collect_vec();
        match roofs[..] {
            [] => {}
            [roof] => self.offer(1, 0, position.removing([(roof, pair)])),
            _ if !extras.has_several() => self.offer(2, 0, position.one_has(extras, &roofs)),
            _ => self.sets(&roofs, extras),
        }
        // Two roofs that must have one digit of the pair between them cannot have the other.
        let is_confined = |&digit: &u16| {
            shared_units(&roofs).any(|unit| position.places_of(unit, digit).count_ones() == 2)
        };
        if roofs.len() == 2
            && let Some(digit) = pair.each_bit().find(is_confined)
        {
            self.offer(4, 0, position.removing(roofs.iter().map(|&roof| (roof, pair ^ digit))));
        }
    }

    /// Two roofs of one unit count as one cell in a naked set, or one place in a hidden set.
    fn sets(&mut self, roofs: &[usize], extras: u16) {
        let Self { position, pair, .. } = *self;
        let common = position[roofs[0]] & position[roofs[1]] & extras;
        for size in extras.count_ones()..=4 {
            for unit in shared_units(roofs).filter(|&unit| position.blanks_in(unit) >= 2 * size) {
                self.offer(3, size - 1, position.naked_set(unit, roofs, extras, common, size));
                let cells = &table().units[unit];
                let held =
                    position.places_of(unit, pair) & !(1 << table().places_of[roofs[1]][unit / 9]);
                let choice = |digit: u16| {
                    Some(position.places_of(unit, digit & !pair & !extras))
                        .filter(|&places| places != 0)
                };
                let choices = 0o777_u16
                    .each_bit()
                    .map(|digit| choice(digit).map_or(0, |places| u32::from(places | held)))
                    .collect_vec();
                let mut hidden = |digits: u32, places: u32| {
                    let members = places
                        .ones()
                        .map(|place| cells[place])
                        .filter(|cell| !roofs.contains(cell));
                    let step =
                        position.removing(members.map(|cell| (cell, !pair & !digits as u16)));
                    self.offer(3, size - 2, step.filter(|_| position.blanks_in(unit) > 2 * size));
                };
                match size {
                    2 if held.count_ones() == 2 => hidden(0, held.into()),
                    _ => visit_sets(&choices, size - 2, size, &mut hidden),
                }
            }
        }
    }

    /// Keeps a step of a type, which adds some tenths to those of the loop's length.
    fn offer(&mut self, kind: u8, tenths: u32, step: Option<Deduction>) {
        let length = [0, 0, 0, 1, 2].get(self.cells.len() / 2).unwrap_or(&5);
        self.found.extend(step.map(|step| (kind, (length + tenths as u8, step))));
    }
}
