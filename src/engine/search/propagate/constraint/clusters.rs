//! What is known of unknown regions, whatever their labels are.
//!
//! A *cluster* is some cells that are surely in one region. Each cell starts as a cluster of its own.
//! Each cluster also has the cells that may yet be in its region. A cluster goes by its *head*,
//! which is one of its cells.

use std::array;

use super::{Memory, PlaceSet, area::Area};

/// A set of places that is kept in the memory.
#[derive(Clone, Copy, Debug)]
pub(super) struct Kept<const WORDS: usize>(usize);

impl<const WORDS: usize> Kept<WORDS> {
    /// Reserves one for each of these sets, and returns the first.
    pub(super) fn reserve(
        memory: &mut Memory,
        sets: impl IntoIterator<Item = PlaceSet<WORDS>>,
    ) -> Self {
        let words = sets.into_iter().flat_map(|places| places.0);
        Self(memory.reserve(words.flat_map(|word| [word as u32, (word >> 32) as u32])))
    }

    /// The one that is so many after this.
    #[inline(always)]
    pub(super) fn nth(self, nth: usize) -> Self {
        Self(self.0 + 2 * WORDS * nth)
    }

    #[inline(always)]
    pub(super) fn get(self, memory: &Memory) -> PlaceSet<WORDS> {
        let halves = memory.slice(self.0, 2 * WORDS);
        PlaceSet(array::from_fn(|at| {
            u64::from(halves[2 * at]) | u64::from(halves[2 * at + 1]) << 32
        }))
    }

    #[inline(always)]
    pub(super) fn set(self, memory: &mut Memory, places: PlaceSet<WORDS>) {
        for (at, word) in places.0.into_iter().enumerate() {
            memory.set(self.0 + 2 * at, word as u32);
            memory.set(self.0 + 2 * at + 1, (word >> 32) as u32);
        }
    }
}

/// Where the clusters are in the memory.
#[derive(Clone, Copy, Debug)]
pub(super) struct Offsets<const WORDS: usize> {
    /// A word for each cell, with its head.
    head_of: usize,
    /// For each head.
    sure: Kept<WORDS>,
    possible: Kept<WORDS>,
    /// All the heads, and then those of more than one cell, and then those that are due.
    heads: Kept<WORDS>,
}

impl<const WORDS: usize> Offsets<WORDS> {
    pub(super) fn new(area: usize, memory: &mut Memory) -> Self {
        let all: PlaceSet<WORDS> = (0..area).collect();
        Self {
            head_of: memory.reserve(0..area as u32),
            sure: Kept::reserve(memory, (0..area).map(PlaceSet::one)),
            possible: Kept::reserve(memory, (0..area).map(|_| all)),
            heads: Kept::reserve(memory, [all, PlaceSet::NONE, all]),
        }
    }
}

/// The clusters, during one run. A method that returns `None` has found a contradiction.
pub(super) struct Clusters<'a, const WORDS: usize> {
    layout: Offsets<WORDS>,
    /// For each cell, those whose leaving it is worth a new look while it is alone.
    nearby: &'a [PlaceSet<WORDS>],
    pub memory: &'a mut Memory,
    pub heads: PlaceSet<WORDS>,
    /// The heads of the clusters of more than one cell.
    pub large: PlaceSet<WORDS>,
    /// The heads of the clusters that have changed, and must be looked at again.
    pub due: PlaceSet<WORDS>,
}

impl<'a, const WORDS: usize> Clusters<'a, WORDS> {
    #[inline(always)]
    pub(super) fn open(
        layout: Offsets<WORDS>,
        nearby: &'a [PlaceSet<WORDS>],
        memory: &'a mut Memory,
    ) -> Self {
        let [heads, large, due] = array::from_fn(|at| layout.heads.nth(at).get(memory));
        Self { layout, nearby, memory, heads, large, due }
    }

    #[inline(always)]
    pub(super) fn close(self) {
        for (at, places) in [self.heads, self.large, self.due].into_iter().enumerate() {
            self.layout.heads.nth(at).set(self.memory, places);
        }
    }

    /// The next cluster to look at, of these and those that are due. The large ones tell most.
    #[inline(always)]
    pub(super) fn next_of(&self, others: PlaceSet<WORDS>) -> Option<usize> {
        let waiting = (others | self.due) & self.heads;
        (waiting & self.large).lowest().or(waiting.lowest())
    }

    #[inline(always)]
    pub(super) fn head_of(&self, cell: usize) -> usize {
        self.memory.get(self.layout.head_of + cell) as usize
    }

    #[inline(always)]
    pub(super) fn area(&self, head: usize) -> Area<WORDS> {
        let Offsets { sure, possible, .. } = self.layout;
        Area {
            sure: sure.nth(head).get(self.memory),
            possible: possible.nth(head).get(self.memory),
        }
    }

    /// Keeps some cells, and the rest of their clusters, out of the region of a cluster.
    pub(super) fn part(&mut self, head: usize, cells: PlaceSet<WORDS>) -> Option<()> {
        let Area { sure, mut possible } = self.area(head);
        (cells & sure).is_empty().then_some(())?;
        if (cells & possible).is_empty() {
            return Some(());
        }
        let mut others = PlaceSet::one(head);
        let mut nearby = self.large;
        sure.for_each(|cell| nearby = nearby | self.nearby[cell]);
        let before = possible;
        while let Some(cell) = (cells & possible).lowest() {
            let other = self.head_of(cell);
            let area = self.area(other);
            self.layout.possible.nth(other).set(self.memory, area.possible - sure);
            (possible, others) = (possible - area.sure, others | PlaceSet::one(other));
        }
        let is_near = !((before - possible) & self.nearby[head]).is_empty();
        nearby = (nearby - PlaceSet::one(head))
            | self.large
            | if is_near { PlaceSet::one(head) } else { PlaceSet::NONE };
        self.due = self.due | others & nearby;
        self.layout.possible.nth(head).set(self.memory, possible);
        Some(())
    }

    /// Adds some cells, and the rest of their clusters, to a cluster.
    pub(super) fn join(&mut self, head: usize, cells: PlaceSet<WORDS>) -> Option<()> {
        while let Some(cell) = (cells - self.area(head).sure).lowest() {
            let other = self.head_of(cell);
            let own = self.area(head);
            let theirs = self.area(other);
            for (head, kept) in [(head, theirs.possible), (other, own.possible)] {
                self.part(head, (own.possible | theirs.possible) - kept)?;
            }
            theirs.sure.for_each(|cell| self.memory.set(self.layout.head_of + cell, head as u32));
            self.layout.sure.nth(head).set(self.memory, own.sure | theirs.sure);
            self.heads = self.heads - PlaceSet::one(other);
            self.large = (self.large | PlaceSet::one(head)) & self.heads;
            self.due = (self.due | PlaceSet::one(head)) & self.heads;
        }
        Some(())
    }
}
