//! Random cages that a full grid keeps.

use crate::engine::board::Board;
use crate::engine::grid::Digit;
use crate::engine::rule::{Kind, Rule};
use crate::support::random::Rng;

/// Cages of two to `largest` cells over the whole grid, and of one where a cell can join none. They
/// have the symmetry that has these `images`.
pub(super) fn cages(
    grid: &Board,
    images: &[Vec<usize>],
    largest: usize,
    rng: &mut Rng,
) -> Vec<Rule> {
    let (shape, values) = (grid.shape(), grid.values());
    // Each cell has the first cell of its cage.
    let mut firsts = Vec::from_iter(0..shape.grid_cells().len());
    let mut order = firsts.clone();
    rng.shuffle(&mut order);
    for cell in order {
        if cage_of(&firsts, cell).count() == 1 {
            let mut choices = Vec::from_iter(
                shape
                    .beside(cell)
                    .filter_map(|other| joined(&firsts, [cell, other], images, values, largest)),
            );
            if !choices.is_empty() {
                firsts = choices.swap_remove(rng.below(choices.len()));
            }
        }
    }
    let rule = |first: usize| {
        let digits = cage_of(&firsts, first).filter_map(|cell| Digit::new(values[cell]));
        let sum = digits.map(|digit| u32::from(shape.number(digit))).sum();
        Rule::new(Kind::Cage(Some(sum)), cage_of(&firsts, first).map(|cell| grid.cell(cell)))
    };
    (0..firsts.len()).filter(|&cell| firsts[cell] == cell).map(rule).collect()
}

fn cage_of(firsts: &[usize], cell: usize) -> impl Iterator<Item = usize> {
    (firsts[cell]..firsts.len()).filter(move |&other| firsts[other] == firsts[cell])
}

/// The cages with those of two cells joined, and of their images. `None` if one is then unsound.
fn joined(
    firsts: &[usize],
    pair: [usize; 2],
    images: &[Vec<usize>],
    values: &[u8],
    largest: usize,
) -> Option<Vec<usize>> {
    let mut firsts = firsts.to_vec();
    for image in images {
        let [a, b] = pair.map(|cell| firsts[image[cell]]);
        firsts.iter_mut().filter(|first| **first == a.max(b)).for_each(|first| *first = a.min(b));
        let (count, used) = cage_of(&firsts, a)
            .fold((0, 0_u32), |(count, used), cell| (count + 1, used | 1 << values[cell]));
        (count <= largest && used.count_ones() as usize == count).then_some(())?;
    }
    Some(firsts)
}
