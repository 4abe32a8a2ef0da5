//! Which cells must differ.

use super::cells::MOST_WORDS;
use crate::engine::grid::set_bits;

#[derive(Clone, Debug)]
pub(super) struct Peers {
    pub(super) digit_count: usize,
    /// The larger groups of cells that differ: first the rows, then the columns.
    pub(super) groups: Vec<Vec<usize>>,
    /// For each cell, `words` words with a bit for each other cell.
    differ: Vec<u64>,
    words: usize,
}

impl Peers {
    pub(super) fn new(area: usize, digit_count: usize) -> Self {
        let (words, groups) = (area.div_ceil(64), Vec::with_capacity(8 * digit_count));
        Self { digit_count, groups, differ: vec![0; area * words], words }
    }

    /// The number of cells.
    pub(super) fn area(&self) -> usize {
        self.differ.len() / self.words
    }

    /// A bit for each cell that differs from this one.
    pub(super) fn of(&self, cell: usize) -> &[u64] {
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
            own.iter_mut().zip(&members).for_each(|(word, members)| *word |= members);
            own[cell / 64] &= !(1 << (cell % 64));
        }
    }

    /// The cells that differ here, and not in `known`.
    pub(super) fn lists_beyond(&self, known: &Self) -> PeerLists {
        let mut lists = PeerLists { starts: vec![0], peers: Vec::new() };
        for cell in 0..self.area() {
            for (word, (now, before)) in self.of(cell).iter().zip(known.of(cell)).enumerate() {
                lists.peers.extend(set_bits(now & !before).map(|bit| (64 * word + bit) as u16));
            }
            lists.starts.push(lists.peers.len() as u32);
        }
        lists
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
