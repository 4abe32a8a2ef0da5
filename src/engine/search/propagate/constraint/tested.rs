//! A rule of which nothing is known but its plain test, and perhaps a user's way to narrow it.

use super::{Cells, is_settled};
use crate::{
    Board, Digits, Shape,
    rule::{Kind, PartialGrid, Rule},
    support::Bits,
};

/// A rule of more cells is not worth testing while several are open.
const FEW_CELLS: usize = 25;

#[derive(Clone, Debug)]
pub(super) struct Tested {
    rule: Rule,
    shape: Shape,
    regions: Vec<u8>,
}

impl Tested {
    pub(super) fn new(rule: Rule, board: &Board) -> Self {
        Self { rule, shape: board.shape().clone(), regions: board.regions() }
    }

    /// Tests the settled cells, and each digit of the last open one. False on a contradiction.
    pub(super) fn propagate(&self, cells: &mut Cells, own: &[u16]) -> bool {
        if let Kind::Custom(custom) = self.rule.kind() {
            let mut candidates =
                Vec::from_iter(own.iter().map(|&cell| Digits::from_bits(cells[cell])));
            custom.rule.narrow(&mut candidates);
            for (&cell, digits) in own.iter().zip(candidates) {
                cells[cell] &= digits.bits();
            }
        }
        let mut open = own.iter().copied().filter(|&cell| !is_settled(cells[cell]));
        let first = open.next();
        let are_several = open.any(|cell| Some(cell) != first);
        if own.iter().any(|&cell| cells[cell] == 0) {
            return false;
        } else if are_several && own.len() > FEW_CELLS {
            return true;
        }
        let mut values = vec![0; self.regions.len()];
        for &cell in own.iter().filter(|&&cell| is_settled(cells[cell])) {
            values[usize::from(cell)] = cells[cell].trailing_zeros() as u8 + 1;
        }
        let holds = |values: &[u8]| {
            self.rule.is_kept_by(PartialGrid { shape: &self.shape, values, regions: &self.regions })
        };
        let Some(last) = first.filter(|_| !are_several) else { return holds(&values) };
        for digit in cells[last].ones() {
            values[usize::from(last)] = digit as u8 + 1;
            cells[last] ^= u32::from(!holds(&values)) << digit;
        }
        cells[last] != 0
    }
}
