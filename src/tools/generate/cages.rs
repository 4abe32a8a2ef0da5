//! Random cages that a full grid keeps.

use super::lines::number;
use crate::{
    Board, Digits,
    rule::{Kind, Rule},
    support::Rng,
};

/// Tries at cages that tell another solution from the grid.
const REDRAWS: usize = 20;

/// Cages of two to `largest` cells over the whole grid, and of one where a cell can join none. They
/// have the symmetry that has these `images`.
#[derive(Clone)]
pub(super) struct Cages<'a> {
    grid: &'a Board,
    images: &'a [Vec<usize>],
    largest: usize,
    /// For each cell, the first cell of its cage.
    firsts: Vec<usize>,
    /// For the first cell of each cage, the digits of the cage.
    digits: Vec<Digits>,
}

impl<'a> Cages<'a> {
    pub(super) fn new(
        grid: &'a Board,
        images: &'a [Vec<usize>],
        largest: usize,
        rng: &mut Rng,
    ) -> Self {
        let cells = Vec::from_iter(0..grid.shape().grid_cells().len());
        let mut cages =
            Self { grid, images, largest, firsts: cells.clone(), digits: grid.own_candidates() };
        cages.redraw(cells, rng);
        cages
    }

    pub(super) fn rules(&self) -> Vec<Rule> {
        let rule = |first: usize| {
            let sum = self.cells_of(first).map(|cell| number(self.grid, cell)).sum();
            Rule::new(Kind::Cage(Some(sum)), self.cells_of(first).map(|cell| self.grid.cell(cell)))
        };
        (0..self.firsts.len()).filter(|&cell| self.firsts[cell] == cell).map(rule).collect()
    }

    /// Redraws cages where another solution differs from the grid, until one of them has another sum there.
    pub(super) fn rule_out(&mut self, other: &Board, rng: &mut Rng) {
        let excess =
            |cell: usize| i32::from(other.values()[cell]) - i32::from(self.grid.values()[cell]);
        let differing = Vec::from_iter((0..self.firsts.len()).filter(|&cell| excess(cell) != 0));
        for _ in 0..REDRAWS {
            if differing.iter().all(|&cell| self.cells_of(cell).map(excess).sum::<i32>() == 0)
                && !differing.is_empty()
            {
                let cell = differing[rng.below(differing.len())];
                self.redraw(
                    self.images.iter().flat_map(|image| self.cells_of(image[cell])).collect(),
                    rng,
                );
            } else {
                return;
            }
        }
    }

    fn cells_of(&self, cell: usize) -> impl Iterator<Item = usize> {
        let first = self.firsts[cell];
        let cells = (first..self.firsts.len()).filter(move |&other| self.firsts[other] == first);
        cells.take(self.digits[first].len())
    }

    /// Takes these cells out of their cages, and lets each join one beside it.
    fn redraw(&mut self, mut cells: Vec<usize>, rng: &mut Rng) {
        for &cell in &cells {
            self.firsts[cell] = cell;
            self.digits[cell] = self.grid.candidates_at(cell);
        }
        rng.shuffle(&mut cells);
        for cell in cells {
            if self.digits[self.firsts[cell]].len() == 1 {
                let mut others = Vec::from_iter(self.grid.shape().beside(cell));
                rng.shuffle(&mut others);
                if let Some(joined) = others.iter().find_map(|&other| self.joined([cell, other])) {
                    *self = joined;
                }
            }
        }
    }

    /// The cages with those of two cells joined, and of their images. `None` if one is then too large, or
    /// has a digit twice.
    fn joined(&self, pair: [usize; 2]) -> Option<Self> {
        let mut next = self.clone();
        for image in self.images {
            let mut firsts = pair.map(|cell| next.firsts[image[cell]]);
            firsts.sort_unstable();
            let [kept, gone] = firsts;
            let both = next.digits[kept] | next.digits[gone];
            if both.len() > self.largest
                || kept != gone && !(next.digits[kept] & next.digits[gone]).is_empty()
            {
                return None;
            }
            next.digits[kept] = both;
            for first in &mut next.firsts {
                *first = if *first == gone { kept } else { *first };
            }
        }
        Some(next)
    }
}
