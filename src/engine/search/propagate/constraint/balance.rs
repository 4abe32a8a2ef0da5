//! Two lists of cells that have the same digits, each as often.
//!
//! For each digit, a cell of one list that takes it adds to a surplus, and one of the other list
//! takes from it. A word has a bit for each surplus that the cells so far can make.

use fearless_simd::{prelude::*, u32x8};

use super::{Cells, Group, Peers};
use crate::{
    rule::{Statement, Terms},
    support::Bits,
};

#[derive(Clone, Debug)]
pub(super) struct Balance {
    /// Cells with their weights, the added ones first. Those of a group differ, so at most one of
    /// them has any digit.
    groups: Vec<Vec<(u16, i32)>>,
    digit_count: usize,
}

impl Balance {
    /// Each cell is in one term.
    pub(super) fn new(mut terms: Terms, peers: &Peers) -> Self {
        let mut groups = Vec::new();
        terms.sort_by_cached_key(|term| usize::from(term.1 < 0));
        while let Some(&(_, sign)) = terms.first() {
            let is_in =
                |house: &[usize], term: &(usize, i32)| house.contains(&term.0) && term.1 * sign > 0;
            let share = |house: &&Group<'_>| terms.iter().filter(|term| is_in(house, term)).count();
            let house = peers.groups.iter().max_by_key(share).filter(|house| share(house) > 0);
            let house = house.map_or(vec![terms[0].0], |house| house.to_vec());
            let group = terms.extract_if(.., |term| is_in(&house, term));
            groups.push(group.map(|(cell, weight)| (cell as u16, weight)).collect());
        }
        Self { groups, digit_count: peers.digit_count }
    }

    /// False on a contradiction.
    #[inline(always)]
    pub(super) fn propagate<S: Simd>(&self, simd: S, cells: &mut Cells) -> bool {
        let zero = u32x8::splat(simd, 0);
        // Each lane is for a digit.
        for first in (0..self.digit_count).step_by(8) {
            let digits = u32x8::from_fn(simd, |lane| 1 << (first + lane));
            let mut made = [zero + 1; 2 * Statement::LONGEST_BALANCE + 1];
            for (at, group) in self.groups.iter().enumerate() {
                let mut may_skip = !zero;
                made[at + 1] = zero;
                for &(cell, weight) in group {
                    made[at + 1] |=
                        (digits & cells[cell]).simd_eq(0).select(zero, shifted(made[at], weight));
                    may_skip = digits.simd_eq(cells[cell]).select(zero, may_skip);
                }
                made[at + 1] |= made[at] & may_skip;
            }
            if (made[self.groups.len()] & 1).simd_eq(0).any_true() {
                return false;
            }
            let mut wanted = zero + 1;
            for (group, &made) in self.groups.iter().zip(&made).rev() {
                let mut before = zero;
                let mut may_skip = !zero;
                let mut once = 0;
                let mut twice = 0;
                for &(cell, weight) in group {
                    let needed =
                        (digits & cells[cell]).simd_eq(0).select(zero, shifted(wanted, -weight));
                    let possible = ((needed & made).simd_ne(0).to_bitmask() as u32) << first;
                    may_skip = digits.simd_eq(cells[cell]).select(zero, may_skip);
                    cells[cell] &= possible | !(0xff << first);
                    (before, twice, once) =
                        (before | needed, twice | once & possible, once | possible);
                }
                let skipped = wanted & may_skip;
                let required = ((skipped & made).simd_eq(0).to_bitmask() as u32) << first;
                for digit in (required & once & !twice).each_bit() {
                    for &(cell, _) in group {
                        cells[cell] &= if cells[cell] & digit != 0 { digit } else { !0 }
                    }
                }
                wanted = before | skipped;
            }
        }
        true
    }
}

#[inline(always)]
fn shifted<S: Simd>(surpluses: u32x8<S>, by: i32) -> u32x8<S> {
    if by > 0 { surpluses << by as u32 } else { surpluses >> by.unsigned_abs() }
}
