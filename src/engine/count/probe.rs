//! One random probe of the search tree, which on average gives the number of solutions.
//!
//! A probe fills the cells box by box, and keeps only a sample of the positions at each cell. If it
//! keeps one in ten, each solution that it goes on to meet stands for ten.

use crate::{
    Board, Meter,
    search::{CellMasks, Stepper},
    support::{Bits, Rng},
};

/// The logarithm of an unbiased estimate, from samples of `width` positions. It is minus infinity
/// if no solution was met, and `None` if the budget was spent.
pub(super) fn probe(puzzle: &Board, width: usize, rng: &mut Rng, meter: &Meter<'_>) -> Option<f64> {
    let Some((mut stepper, root)) = Stepper::new(puzzle, meter) else {
        return (!meter.is_spent()).then_some(f64::NEG_INFINITY);
    };
    let mut sample = vec![root];
    let mut next = Vec::new();
    let mut digits = Vec::new();
    let mut scale = 0.0;
    for cell in puzzle.unit_table().cells_by_box() {
        if meter.is_spent() {
            return None;
        }
        let branches = |position: &CellMasks| position[cell].count_ones() as usize;
        let all: usize = sample.iter().map(branches).sum();
        if all == 0 {
            break;
        }
        let kept = width.min(all);
        scale += (all as f64 / kept as f64).ln();
        // Evenly spaced from a random start, which varies less than a toss for each branch.
        let mut owed = rng.below(all);
        for position in sample.drain(..) {
            owed += branches(&position) * kept;
            let due = owed / all;
            owed %= all;
            if branches(&position) == 1 {
                next.extend((due > 0).then_some(position));
            } else if due > 0 {
                digits.clear();
                digits.extend(position[cell].ones());
                rng.shuffle(&mut digits);
                let copies = std::iter::repeat_n(position, due).zip(&digits);
                next.extend(
                    copies.flat_map(|(copy, digit)| stepper.assuming(copy, cell, 1 << digit)),
                );
            }
        }
        std::mem::swap(&mut sample, &mut next);
    }
    Some(scale + (sample.len() as f64).ln())
}
