//! One random probe of the search tree, which on average gives the number of solutions.
//!
//! A probe fills the cells box by box, and keeps only a sample of the positions at each cell. If it
//! keeps one in ten, each solution that it goes on to meet stands for ten.

use crate::budget::Meter;
use crate::random::Rng;
use crate::search::Settled;

/// The logarithm of an unbiased estimate, from samples of `width` positions. It is minus infinity
/// if no solution was met, and `None` if the budget was spent.
pub(super) fn probe(root: &Settled, width: usize, rng: &mut Rng, meter: &Meter<'_>) -> Option<f64> {
    let shape = root.board.shape();
    let (mut sample, mut next, mut digits) = (vec![root.clone()], Vec::new(), Vec::new());
    let mut scale = 0.0;
    for &cell in shape.geometry().units[2 * shape.side()..].iter().flatten() {
        if meter.is_spent() {
            return None;
        }
        let branches = |position: &Settled| position.candidates[cell].len().max(1);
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
            if position.candidates[cell].is_empty() {
                next.extend((due > 0).then_some(position));
            } else if due > 0 {
                digits.clear();
                digits.extend(position.candidates[cell]);
                rng.shuffle(&mut digits);
                let copies = std::iter::repeat_n(position, due);
                next.extend(
                    copies.zip(&digits).flat_map(|(copy, &digit)| copy.assuming(cell, digit)),
                );
            }
        }
        std::mem::swap(&mut sample, &mut next);
    }
    Some(scale + (sample.len() as f64).ln())
}
