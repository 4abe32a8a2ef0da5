//! Locked candidates for any group of cells that differ, such as a cage.
//!
//! If the group must hold a digit, then a cell outside it that sees all of that digit's places in
//! the group cannot hold it. Outside cells that see the same part of the group are tested together.

use fearless_simd::{prelude::*, u32x8};

use super::{Cells, Peers};
use crate::{search::propagate::cells::MOST_WORDS, support::Bits};

/// Enough up to 9x9. In a larger grid a digit is too seldom confined to be worth the search.
const REST: usize = 7;

#[derive(Clone, Debug, Default)]
pub(super) struct OutsidePeers {
    /// The other cells that see several of the group's, sorted by which ones they see.
    cells: Vec<u16>,
    views: Vec<Views>,
    /// Of each house that has several of the group's cells, but not all: its other cells, repeated
    /// to a fixed length.
    rests: Vec<[u16; REST]>,
    /// The digits of the grid.
    every: u32,
}

/// A lane for each way of seeing the group.
#[derive(Clone, Debug, Default)]
struct Views {
    /// A bit for each place in the group that is not seen.
    unseen: [u32; 8],
    /// Where the cells with each view begin, and where the last end. Spare lanes have none.
    starts: [u16; 9],
}

impl OutsidePeers {
    /// Of at most 32 cells.
    pub(super) fn of(group: &[usize], peers: &Peers) -> Self {
        let words = peers.of(0).len();
        // The outside cells that see several of the group's, and are in no view yet.
        let mut seers = [0_u64; MOST_WORDS];
        for (word, seers) in seers[..words].iter_mut().enumerate() {
            let mut once = 0;
            for &cell in group {
                *seers |= once & peers.of(cell)[word];
                once |= peers.of(cell)[word];
            }
        }
        for cell in group {
            seers[cell / 64] &= !(1 << (cell % 64));
        }
        let count = seers[..words].iter().map(|word| word.count_ones() as usize).sum();
        let mut outside = Self {
            cells: Vec::with_capacity(count),
            views: Vec::new(),
            rests: rests(group, peers),
            every: (1 << peers.digit_count) - 1,
        };
        let mut lanes = 0;

        while let Some(word) = seers[..words].iter().position(|&word| word != 0) {
            let first = 64 * word + seers[word].lowest();
            let is_unseen = |cell: &usize| u32::from(!peers.differ(first, *cell));
            let unseen = group.iter().rev().fold(0, |all, cell| all << 1 | is_unseen(cell));
            let start = outside.cells.len() as u16;
            for (word, seers) in seers[..words].iter_mut().enumerate().skip(word) {
                let mut alike = *seers;
                for (place, &cell) in group.iter().enumerate() {
                    alike &= peers.of(cell)[word] ^ u64::from(unseen >> place & 1).wrapping_neg();
                }
                *seers ^= alike;
                outside.cells.extend(alike.ones().map(|bit| (64 * word + bit) as u16));
            }
            if lanes % 8 == 0 {
                outside.views.push(Views { unseen: [u32::MAX; 8], starts: [start; 9] });
            }
            outside.views[lanes / 8].unseen[lanes % 8] = unseen;
            outside.views[lanes / 8].starts[lanes % 8 + 1..].fill(outside.cells.len() as u16);
            lanes += 1;
        }
        outside
    }

    /// The digits that the group must have, as some house has no other place for them.
    #[inline(always)]
    pub(super) fn confined(&self, cells: &Cells) -> u32 {
        let elsewhere =
            |rest: &[u16; REST]| rest.iter().fold(0, |digits, &cell| digits | cells[cell]);
        self.rests.iter().fold(0, |confined, rest| confined | !elsewhere(rest)) & self.every
    }

    /// A digit that the group must have leaves each cell that sees all its places there.
    #[inline(always)]
    pub(super) fn strike<S: Simd>(&self, simd: S, cells: &mut Cells, group: &[u16], required: u32) {
        for Views { unseen, starts } in self.views.iter().filter(|_| required != 0) {
            let mut unseen = u32x8::load_array(simd, *unseen);
            let mut struck = u32x8::splat(simd, required);
            for &cell in group {
                struck = (unseen & 1).simd_eq(0).select(struck, struck & !cells[cell]);
                unseen >>= 1;
            }
            for lane in struck.simd_ne(0).to_bitmask().ones() {
                let seers = &self.cells[starts[lane].into()..starts[lane + 1].into()];
                for &cell in seers {
                    cells[cell] &= !struck[lane];
                }
            }
        }
    }
}

fn rests(group: &[usize], peers: &Peers) -> Vec<[u16; REST]> {
    // A whole house has every digit anyway.
    if peers.digit_count > REST + 2 || !(3..peers.digit_count).contains(&group.len()) {
        return Vec::new();
    }
    // The houses that have one of the group's cells, several of them, and all of them.
    let [mut one, mut several, mut all] = [0, 0, u128::MAX];
    for houses in group.iter().map(|&cell| peers.houses_at[cell]) {
        several |= one & houses;
        one |= houses;
        all &= houses;
    }
    let rest = |house: usize| {
        let mut others = peers.groups[house].iter().filter(|cell| !group.contains(cell)).cycle();
        [0; REST].map(|_| others.next().map_or(0, |&cell| cell as u16))
    };
    (several & !all).ones().map(rest).collect()
}
