//! What follows from the rules together, and from none alone. It removes no solution, but
//! shows a contradiction sooner.

mod innies;
mod shortcuts;
pub(super) mod triangles;

use std::mem::discriminant;

use crate::{Board, Unit, rule::Terms};

/// Terms, each cell in one, and their total.
pub(super) type Equation = (Terms, i32);

/// A choice of houses is kept in the bits of a word.
const MOST_HOUSES: usize = 63;

/// `area` counts the helper cells too.
pub(super) fn sums(board: &Board, area: usize, known: Vec<Equation>) -> Vec<Equation> {
    let shape = board.shape();
    let table = board.unit_table();
    let side = shape.digit_count();
    let family = |kind: Unit| {
        // The lines of overlapping grids overlap too.
        let are_apart = shape.is_rectangle() || matches!(kind, Unit::Box(_));
        let own = table.units.iter().zip(&table.names).filter(|(cells, name)| {
            are_apart && cells.len() == side && discriminant(*name) == discriminant(&kind)
        });
        Vec::from_iter(own.map(|unit| unit.0.clone()).take(MOST_HOUSES))
    };
    let families = [Unit::Row(0), Unit::Column(0), Unit::Box(0)].map(family);
    let houses = families.concat();
    let families = families.each_ref().map(Vec::as_slice);
    let as_cage = |(terms, total): &Equation| {
        let is_plain =
            |&(cell, coefficient): &_| coefficient == 1 && cell < shape.grid_cells().len();
        terms.iter().all(is_plain).then(|| (terms.iter().map(|term| term.0).collect(), *total))
    };
    let cages: Vec<_> = known.iter().filter_map(as_cage).collect();
    let (innies, combined) =
        (innies::sums(side, &families, &cages), innies::combined(side, &families, &cages));
    [innies, combined, shortcuts::of(area, &houses, known)].concat()
}
