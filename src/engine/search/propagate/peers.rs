//! Which cells must differ.

use crate::support::{BitSet, Bits};

/// For each cell, a bit for each other cell that differs from it.
#[derive(Clone, Debug)]
pub(super) struct PeerSets {
    bits: Vec<u64>,
    /// The words that each cell has.
    words: usize,
}

/// Some cells that differ.
pub(super) type Group<'a> = std::borrow::Cow<'a, [usize]>;

/// The groups of cells that differ, and the peers that they make.
#[derive(Clone, Debug)]
pub(super) struct Peers<'a> {
    pub digit_count: usize,
    /// The larger groups of cells that differ: first the rows, then the columns.
    pub groups: Vec<Group<'a>>,
    /// For each cell, a bit for each of the first 128 groups that is a house and has it.
    pub houses_at: Vec<u128>,
    pub sets: PeerSets,
}

impl<'a> Peers<'a> {
    pub(super) fn new(area: usize, digit_count: usize) -> Self {
        let words = area.div_ceil(64);
        Self {
            digit_count,
            groups: Vec::with_capacity(6 * digit_count),
            houses_at: vec![0; area],
            sets: PeerSets { bits: vec![0; area * words], words },
        }
    }

    /// The number of cells.
    pub(super) fn area(&self) -> usize {
        self.houses_at.len()
    }

    /// A bit for each cell that differs from this one.
    pub(super) fn of(&self, cell: usize) -> &[u64] {
        self.sets.of(cell)
    }

    pub(super) fn differ(&self, a: usize, b: usize) -> bool {
        self.sets.differ(a, b)
    }

    /// Makes the cells differ.
    pub(super) fn join(&mut self, cells: impl Into<Group<'a>>) {
        let cells = cells.into();
        let PeerSets { bits, words } = &mut self.sets;
        for word in 0..*words {
            let bit = |cell: usize| u64::from(cell / 64 == word) << (cell % 64);
            let members = cells.iter().fold(0, |members, &cell| members | bit(cell));
            for &cell in cells.iter().filter(|_| members != 0) {
                bits[cell * *words + word] |= members & !bit(cell);
            }
        }
        if cells.len() > 2 {
            let is_listed = cells.len() == self.digit_count && self.groups.len() < 128;
            for &cell in cells.iter().filter(|_| is_listed) {
                self.houses_at[cell] |= 1 << self.groups.len();
            }
            self.groups.push(cells);
        }
    }
}

impl PeerSets {
    fn of(&self, cell: usize) -> &[u64] {
        &self.bits[cell * self.words..][..self.words]
    }

    pub(super) fn differ(&self, a: usize, b: usize) -> bool {
        self.of(a).has(b)
    }

    /// The cells that differ here, and not in `known`.
    pub(super) fn lists_beyond(&self, known: &Self) -> PeerLists {
        let area = self.bits.len() / self.words;
        let mut lists =
            PeerLists { starts: Vec::with_capacity(area + 1), peers: Vec::with_capacity(8 * area) };
        lists.starts.push(0);
        for cell in 0..area {
            for (word, (now, before)) in self.of(cell).iter().zip(known.of(cell)).enumerate() {
                lists.peers.extend((now & !before).ones().map(|bit| (64 * word + bit) as u16));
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
