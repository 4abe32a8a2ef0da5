//! Which cells must differ.

use super::cell_set::MOST_WORDS;
use super::cells::Cells;
use crate::engine::board::set_bits;

#[derive(Clone, Debug)]
pub(super) struct Peers {
    pub(super) side: usize,
    /// The larger groups of cells that differ: first the rows, then the columns.
    pub(super) groups: Vec<Vec<usize>>,
    /// For each cell, `words` words with a bit for each other cell.
    differ: Vec<u64>,
    words: usize,
}

impl Peers {
    pub(super) fn new(side: usize) -> Self {
        let words = (side * side).div_ceil(64);
        let groups = Vec::with_capacity(8 * side);
        Self { side, groups, differ: vec![0; side * side * words], words }
    }

    fn of(&self, cell: usize) -> &[u64] {
        &self.differ[cell * self.words..][..self.words]
    }

    pub(super) fn differ(&self, a: usize, b: usize) -> bool {
        self.of(a)[b / 64] >> (b % 64) & 1 == 1
    }

    /// Makes the cells differ.
    pub(super) fn join(&mut self, cells: &[usize]) {
        self.groups.extend((cells.len() > 2).then(|| cells.to_vec()));
        let mut members = [0; MOST_WORDS];
        cells.iter().for_each(|cell| members[cell / 64] |= 1 << (cell % 64));
        for &cell in cells {
            let own = &mut self.differ[cell * self.words..][..self.words];
            own.iter_mut().zip(members).for_each(|(word, members)| *word |= members);
            own[cell / 64] &= !(1 << (cell % 64));
        }
    }

    /// The cells that differ here, and not in `known`.
    pub(super) fn lists_beyond(&self, known: &Self) -> PeerLists {
        let mut lists = PeerLists { starts: vec![0], peers: Vec::new() };
        for cell in 0..self.side * self.side {
            for (word, (now, before)) in self.of(cell).iter().zip(known.of(cell)).enumerate() {
                lists.peers.extend(set_bits(now & !before).map(|bit| (64 * word + bit) as u16));
            }
            lists.starts.push(lists.peers.len() as u32);
        }
        lists
    }

    /// The other cells that see several of these, which must be at most 32.
    pub(super) fn onlookers(&self, cells: &[usize]) -> Onlookers {
        let mut found = Vec::with_capacity(4 * self.side);
        for word in 0..self.words {
            let (mut once, mut twice, mut own) = (0, 0, 0);
            for &cell in cells {
                twice |= once & self.of(cell)[word];
                once |= self.of(cell)[word];
                own |= u64::from(cell / 64 == word) << (cell % 64);
            }
            for bit in set_bits(twice & !own) {
                let is_unseen = |&cell: &usize| (!self.of(cell)[word] >> bit) as u32 & 1;
                let unseen = cells.iter().rev().fold(0, |all, cell| all << 1 | is_unseen(cell));
                found.push((unseen, (64 * word + bit) as u16));
            }
        }
        found.sort_unstable();
        let views = found.chunk_by(|a, b| a.0 == b.0).map(|same| (same[0].0, same.len()));
        let mut rests = Vec::new();
        for house in
            self.groups.iter().filter(|group| group.len() == self.side && self.side <= REST + 2)
        {
            let rest: Vec<_> = house.iter().filter(|cell| !cells.contains(cell)).collect();
            let shared = self.side - rest.len();
            if (2..cells.len()).contains(&shared) && !rest.is_empty() {
                rests.push(std::array::from_fn(|at| *rest[at % rest.len()] as u16));
            }
        }
        let (views, every) = (views.collect(), (1 << self.side) - 1);
        Onlookers { views, cells: found.iter().map(|seer| seer.1).collect(), rests, every }
    }
}

/// The peers of each cell, end to end.
#[derive(Clone, Debug)]
pub(super) struct PeerLists {
    starts: Vec<u32>,
    peers: Vec<u16>,
}

impl PeerLists {
    #[inline(always)]
    pub(super) fn of(&self, cell: usize) -> &[u16] {
        &self.peers[self.starts[cell] as usize..self.starts[cell + 1] as usize]
    }
}

/// Cells outside a group, gathered by the places in it that they do not see.
#[derive(Clone, Debug, Default)]
pub(super) struct Onlookers {
    /// A bit for each such place, and how many of `cells` have that view.
    views: Vec<(u32, usize)>,
    cells: Vec<u16>,
    /// Of each house that has several of the group's cells, but not all: its other cells, repeated
    /// to a fixed length.
    rests: Vec<[u16; REST]>,
    /// The digits of the grid.
    every: u32,
}

/// Enough up to 9x9. In a larger grid a digit is too seldom confined to be worth the search.
const REST: usize = 7;

impl Onlookers {
    /// The digits that the group must have, as some house has no other place for them.
    #[inline(always)]
    pub(super) fn confined(&self, cells: &Cells) -> u32 {
        let elsewhere =
            |rest: &[u16; REST]| rest.iter().fold(0, |digits, &cell| digits | cells[cell]);
        self.rests.iter().fold(0, |confined, rest| confined | !elsewhere(rest)) & self.every
    }

    /// A digit that the group must have leaves each cell that sees all its places there.
    #[inline(always)]
    pub(super) fn strike(&self, cells: &mut Cells, group: &[u16], required: u32) {
        let mut start = 0;
        for &(unseen, count) in self.views.iter().filter(|_| required != 0) {
            let mut struck = required;
            for at in set_bits(unseen.into()) {
                struck &= !cells[group[at]];
            }
            if struck != 0 {
                self.cells[start..][..count].iter().for_each(|&cell| cells[cell] &= !struck);
            }
            start += count;
        }
    }
}
