//! Locked candidates for any group of cells that differ, such as a cage.
//!
//! If the group must hold a digit, then a cell outside it that sees all of that digit's places in
//! the group cannot hold it. Outside cells that see the same part of the group are tested together.

use fearless_simd::{prelude::*, u32x8};

use super::super::cells::MOST_WORDS;
use super::Cells;
use super::Peers;
use crate::engine::grid::set_bits;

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
        let mut own = [0_u64; MOST_WORDS];
        group.iter().for_each(|cell| own[cell / 64] |= 1 << (cell % 64));
        // The view is in the top half, so that sorting brings like ones together.
        let mut found = Vec::with_capacity(8 * peers.digit_count);
        for (word, own) in own.iter().enumerate().take(peers.of(0).len()) {
            let (mut once, mut twice, mut seers) = (0, 0, [0; 32]);
            for (seers, &cell) in seers.iter_mut().zip(group) {
                *seers = peers.of(cell)[word];
                twice |= once & *seers;
                once |= *seers;
            }
            for bit in set_bits(twice & !own) {
                let unseen = seers[..group.len()]
                    .iter()
                    .rev()
                    .fold(0, |all, seers| all << 1 | !seers >> bit & 1);
                found.push(unseen << 32 | (64 * word + bit) as u64);
            }
        }
        found.sort_unstable();
        let (mut views, mut end) = (Vec::<Views>::new(), 0);
        for (index, same) in found.chunk_by(|a, b| a >> 32 == b >> 32).enumerate() {
            if index % 8 == 0 {
                views.push(Views { unseen: [u32::MAX; 8], starts: [end; 9] });
            }
            end += same.len() as u16;
            views[index / 8].unseen[index % 8] = (same[0] >> 32) as u32;
            views[index / 8].starts[index % 8 + 1..].fill(end);
        }
        let cells = found.iter().map(|&seer| seer as u16).collect();
        Self { cells, views, rests: rests(group, &own, peers), every: (1 << peers.digit_count) - 1 }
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
            let (mut unseen, mut struck) =
                (u32x8::load_array(simd, *unseen), u32x8::splat(simd, required));
            for &cell in group {
                struck = (unseen & 1).simd_eq(0).select(struck, struck & !cells[cell]);
                unseen >>= 1;
            }
            for lane in set_bits(struck.simd_ne(0).to_bitmask()) {
                let seers = &self.cells[starts[lane].into()..starts[lane + 1].into()];
                seers.iter().for_each(|&cell| cells[cell] &= !struck[lane]);
            }
        }
    }
}

fn rests(group: &[usize], own: &[u64], peers: &Peers) -> Vec<[u16; REST]> {
    let is_outside = |cell: &&usize| own[*cell / 64] >> (*cell % 64) & 1 == 0;
    let rest = |house: &Vec<usize>| {
        let shared = house.len() - house.iter().filter(is_outside).count();
        let mut others = house.iter().filter(is_outside).cycle();
        (2..group.len())
            .contains(&shared)
            .then(|| [0; REST].map(|_| others.next().map_or(0, |&cell| cell as u16)))
    };
    // A whole house has every digit anyway.
    let is_worthwhile =
        peers.digit_count <= REST + 2 && (3..peers.digit_count).contains(&group.len());
    peers
        .groups
        .iter()
        .filter(|house| is_worthwhile && house.len() == peers.digit_count)
        .filter_map(rest)
        .collect()
}
