//! The BUG, or bivalue universal grave.
//!
//! If every blank had two candidates, and every digit two places in a unit, there would be no
//! solution or several. So in a grid that is like that but for some *extra* candidates, one of
//! those is true.

use super::{Deduction, Graded, Position};
use crate::engine::grid::Digits;
use crate::tools::explain::sets::find_set;

pub(super) fn find(position: &Position) -> Option<Graded> {
    let (cells, extras) = extra_candidates(position)?;
    let all = cells.iter().fold(Digits::NONE, |all, &cell| all | extras[cell]);
    let bug = Bug { position, cells: &cells, extras: &extras, all };
    match cells[..] {
        [] => None,
        [cell] => Some((0, bug.removing([(cell, position.candidates[cell] - all)])?)),
        _ => bug
            .one_digit()
            .or_else(|| bug.two_cells())
            .map(|step| (1, step))
            .or_else(|| bug.naked_set()),
    }
}

/// The cells that have any, and those of every cell; `None` if the rest is no BUG.
fn extra_candidates(position: &Position) -> Option<(Vec<usize>, [Digits; 81])> {
    let Position { candidates, shape, .. } = position;
    let mut cells = Vec::new();
    let mut extras = [Digits::NONE; 81];
    let placings =
        || position.units().flat_map(|unit| shape.digits().iter().map(move |digit| (unit, digit)));
    let is_paired = |count| matches!(count, 0 | 2);
    for (unit, digit) in
        placings().filter(|&(unit, digit)| !is_paired(position.places(unit, digit).count_ones()))
    {
        let mut rich = position
            .cells_at(unit, position.places(unit, digit))
            .filter(|&cell| candidates[cell].len() > 2);
        if let (cell, None) = (rich.next()?, rich.next()) {
            cells.extend(extras[cell].is_empty().then_some(cell));
            extras[cell] |= digit.into();
        }
    }
    let is_left_with_two = |(unit, digit)| {
        let places = position.cells_at(unit, position.places(unit, digit));
        is_paired(places.filter(|&cell| !extras[cell].contains(digit)).count() as u32)
    };
    let is_whole = position.blanks().all(|cell| (candidates[cell] - extras[cell]).len() == 2)
        && placings().all(is_left_with_two);
    is_whole.then_some((cells, extras))
}

struct Bug<'a> {
    position: &'a Position,
    cells: &'a [usize],
    extras: &'a [Digits; 81],
    /// The digits of all the extras.
    all: Digits,
}

impl Bug<'_> {
    /// The extras are all one digit, which a cell that sees them all cannot be.
    fn one_digit(&self) -> Option<Deduction> {
        self.all.single()?;
        self.removing(self.position.seeing(self.cells).map(|cell| (cell, self.all)))
    }

    /// Two cells of a unit must have a certain digit between them, and an extra too.
    fn two_cells(&self) -> Option<Deduction> {
        let (&[first, second], candidates) = (self.cells, &self.position.candidates) else {
            return None;
        };
        self.position.shared_units(self.cells).next()?;
        let kept = ((candidates[first] & candidates[second]) - self.all).single()?;
        self.removing(
            [first, second].map(|cell| (cell, candidates[cell] - self.extras[cell] - kept.into())),
        )
    }

    /// The extras of one unit count as one cell in a naked set.
    fn naked_set(&self) -> Option<Graded> {
        let position = self.position;
        position.shared_units(self.cells).filter(|_| self.all.len() > 1).find_map(|unit| {
            let own: u32 = self.cells.iter().map(|&cell| position.place_of(cell, unit)).sum();
            let mut choices = position.digits_by_place(unit);
            for place in (0..9).filter(|place| own >> place & 1 == 1) {
                choices[place] = 0;
            }
            (2..=6).find_map(|size| {
                find_set(&choices[..9], size - 1, size, &mut |members, digits| {
                    let digits = Some(Digits::from_bits(digits))
                        .filter(|&digits| (self.all - digits).is_empty())?;
                    let victims =
                        position.cells_at(unit, position.blanks_in(unit) & !(own | members));
                    Some((size as u8, self.removing(victims.map(|cell| (cell, digits)))?))
                })
            })
        })
    }

    fn removing(&self, victims: impl IntoIterator<Item = (usize, Digits)>) -> Option<Deduction> {
        self.position.removing(victims)
    }
}
