//! Unique rectangles and loops.
//!
//! If a loop of cells, two in each unit that it touches, held only two digits, those could swap.
//! So in a puzzle with one solution some cell of it has another digit. A cell of the loop that has
//! such *extra* candidates is a *roof*.

use super::{Deduction, Graded, Position};
use crate::engine::grid::Digits;
use crate::tools::explain::sets::find_set;

/// The step with the lowest rating, and of those the lowest type.
pub(super) fn easiest(position: &Position) -> Option<Graded> {
    let mut search = LoopSearch { position, pair: Digits::NONE, cells: Vec::new(), best: None };
    for start in position.blanks().filter(|&cell| position.candidates[cell].len() == 2) {
        search.pair = position.candidates[start];
        search.visit(start, None, [0; 2], Roofs::default());
    }
    search.best.map(|((extra, _), deduction)| (extra, deduction))
}

#[derive(Clone, Copy, Default)]
struct Roofs {
    count: usize,
    extras: Digits,
}

struct LoopSearch<'a> {
    position: &'a Position,
    pair: Digits,
    cells: Vec<usize>,
    /// With the tenths that it adds, and its type.
    best: Option<((u8, u8), Deduction)>,
}

impl LoopSearch<'_> {
    /// `touched` has a bit for each unit with a cell at an even place of the loop, and at an odd one.
    fn visit(&mut self, cell: usize, came_by: Option<usize>, mut touched: [u32; 2], roofs: Roofs) {
        let Self { position, pair, .. } = *self;
        let units = position.unit_table.units_of[cell];
        let extras = position.candidates[cell] - pair;
        let roofs = Roofs {
            count: roofs.count + usize::from(!extras.is_empty()),
            extras: roofs.extras | extras,
        };
        let own = units.iter().map(|unit| 1 << unit).sum::<u32>();
        let colour = self.cells.len() % 2;
        if touched[colour] & own != 0 || roofs.count > 2 && roofs.extras.len() > 1 {
            return;
        }
        touched[colour] |= own;
        self.cells.push(cell);
        if touched[0] == touched[1] {
            self.conclude(roofs, came_by);
        }
        for kind in [2, 0, 1]
            .into_iter()
            .filter(|&kind| Some(kind) != came_by && touched[1 - colour] >> units[kind] & 1 == 0)
        {
            let places = pair
                .iter()
                .fold(u32::MAX, |both, digit| both & position.places(units[kind], digit));
            for next in position.cells_at(units[kind], places) {
                if !self.cells.contains(&next) {
                    self.visit(next, Some(kind), touched, roofs);
                }
            }
        }
        self.cells.pop();
    }

    fn conclude(&mut self, Roofs { extras, .. }: Roofs, came_by: Option<usize>) {
        let Self { position, pair, .. } = *self;
        let [first, last] =
            [0, self.cells.len() - 1].map(|at| position.unit_table.units_of[self.cells[at]]);
        if !(0..3).any(|kind| Some(kind) != came_by && first[kind] == last[kind]) {
            return;
        }
        let length = [0, 0, 0, 1, 2].get(self.cells.len() / 2).copied().unwrap_or(5);
        let roofs: Vec<_> =
            self.cells.iter().copied().filter(|&cell| position.candidates[cell] != pair).collect();
        match roofs[..] {
            [] => {}
            [roof] => _ = self.offer((length, 1), [(roof, pair)]),
            _ if extras.len() == 1 => {
                _ = self.offer((length, 2), position.seeing(&roofs).map(|cell| (cell, extras)))
            }
            _ => self.sets(length, &roofs, extras),
        }
        // Two roofs that must have one digit of the pair between them cannot have the other.
        if roofs.len() == 2 {
            let is_confined = |digit| {
                position
                    .shared_units(&roofs)
                    .any(|unit| position.places(unit, digit).count_ones() == 2)
            };
            if let Some(digit) = pair.iter().find(|&digit| is_confined(digit)) {
                self.offer((length, 4), roofs.iter().map(|&roof| (roof, pair - digit.into())));
            }
        }
    }

    /// Two roofs of one unit count as one cell in a naked set, or one place in a hidden set.
    fn sets(&mut self, length: u8, roofs: &[usize], extras: Digits) {
        let Self { position, pair, .. } = *self;
        let common = position.candidates[roofs[0]] & position.candidates[roofs[1]] & extras;
        for size in extras.len() as u32..=4 {
            for unit in position.shared_units(roofs) {
                let blanks = position.blanks_in(unit);
                let [first, second] = [0, 1].map(|at| position.place_of(roofs[at], unit));
                let rest = blanks & !(first | second);
                let mut choices = position.digits_by_place(unit);
                for place in &[first, second] {
                    choices[place.ilog2() as usize] = 0;
                }
                let union = |members| {
                    position
                        .cells_at(unit, members)
                        .fold(common, |all, cell| all | position.candidates[cell])
                };
                let widened =
                    choices.map(|digits| if digits == 0 { 0 } else { digits | extras.bits() });
                if blanks.count_ones() >= 2 * size {
                    find_set(&widened[..9], size - 1, size, &mut |members, digits| {
                        let victims = position
                            .cells_at(unit, rest & !members)
                            .map(|cell| (cell, union(members)));
                        (union(members).bits() == digits)
                            .then(|| self.offer((length + size as u8 - 1, 3), victims))?
                    });
                }
                let held =
                    pair.iter().fold(0, |places, digit| places | position.places(unit, digit))
                        & !second;
                let mut choices = [0; 9];
                for digit in (position.shape.digits() - pair - extras).iter() {
                    let places = position.places(unit, digit);
                    choices[digit.index()] = if places == 0 { 0 } else { places | held };
                }
                if blanks.count_ones() > 2 * size {
                    let mut hidden = |digits, places| {
                        let others = position.shape.digits() - pair - Digits::from_bits(digits);
                        self.offer(
                            (length + size as u8 - 2, 3),
                            position.cells_at(unit, places & rest).map(|cell| (cell, others)),
                        )
                    };
                    match size {
                        2 if held.count_ones() == 2 => hidden(0, held),
                        _ => find_set(&choices, size - 2, size, &mut hidden),
                    };
                }
            }
        }
    }

    /// `None` if it removes nothing.
    fn offer(
        &mut self,
        rank: (u8, u8),
        victims: impl IntoIterator<Item = (usize, Digits)>,
    ) -> Option<()> {
        let deduction = self.position.removing(victims)?;
        if self.best.as_ref().is_none_or(|best| rank < best.0) {
            self.best = Some((rank, deduction));
        }
        Some(())
    }
}
