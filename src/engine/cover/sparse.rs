//! Algorithm X for a problem whose items have few options each, as in a Sudoku.
//!
//! Each item has a mask, with a bit for each of its options that can still be taken. The masks are the
//! whole state of the search, so it copies them at a guess and never has to undo anything. One
//! [`Matrix`] serves many searches, each of which starts from other options.

use std::ops::ControlFlow;

use super::OnSolution;
use crate::{
    End, Meter,
    engine::vector::{Vectors, vectorized},
    support::Bits,
};

/// The most options that an item may have. The other bits of its mask are flags.
const MOST_OPTIONS: usize = 28;
const OPTIONS: u32 = (1 << MOST_OPTIONS) - 1;
/// Each flag has two bits, so that a mask that has one never looks like a last option.
const COVERED: u32 = 0b11 << 30;
const SECONDARY: u32 = 0b11 << 28;

/// An item of an option, and the bit that the option has in its mask.
#[derive(Clone, Copy, Debug)]
struct Entry {
    item: u32,
    bit: u32,
}

/// Items and their options, without colours.
#[derive(Clone, Debug, Default)]
pub(crate) struct Matrix {
    primary: usize,
    /// The entries of every option, end to end.
    entries: Vec<Entry>,
    /// Where each option starts in `entries`, and where the last one ends.
    bounds: Vec<u32>,
    /// For each item, the option that each bit of its mask stands for.
    options: Vec<[u32; MOST_OPTIONS]>,
    sizes: Vec<u8>,
}

impl Matrix {
    /// A matrix with no options yet. The secondary items are numbered after the primary ones.
    pub(crate) fn new(primary: usize, secondary: usize) -> Self {
        Self {
            primary,
            entries: Vec::new(),
            bounds: vec![0],
            options: vec![[0; MOST_OPTIONS]; primary + secondary],
            sizes: vec![0; primary + secondary],
        }
    }

    /// Adds the next option. No item may get more than 28.
    pub(crate) fn add_option(&mut self, items: impl IntoIterator<Item = usize>) {
        for item in items {
            let place = self.sizes[item];
            self.options[item][usize::from(place)] = self.bounds.len() as u32 - 1;
            self.entries.push(Entry { item: item as u32, bit: 1 << place });
            self.sizes[item] += 1;
        }
        self.bounds.push(self.entries.len() as u32);
    }

    #[inline(always)]
    fn entries_of(&self, option: u32) -> &[Entry] {
        let option = option as usize;
        &self.entries[self.bounds[option] as usize..self.bounds[option + 1] as usize]
    }
}

/// A search of some of the options of a matrix.
#[derive(Clone, Debug, Default)]
pub(crate) struct SparseSearch {
    masks: Vec<u32>,
    /// Primary items that were down to one option or none, in the first `forced_count` places.
    forced: Vec<u32>,
    forced_count: usize,
    /// The options of the solution so far.
    taken: Vec<u32>,
    /// The masks before each guess on the way here, end to end.
    saved: Vec<u32>,
    guesses: Vec<Guess>,
    /// How often each item has been left with no option.
    failures: Vec<u32>,
    /// Whether the present masks have been followed to their end.
    is_spent: bool,
}

#[derive(Clone, Copy, Debug)]
struct Guess {
    option: u32,
    /// How many options had been taken before it.
    depth: usize,
}

impl SparseSearch {
    /// Starts a search in which the `given` options are taken, and only the `open` ones may be added.
    #[inline(always)]
    pub(crate) fn start(&mut self, matrix: &Matrix, given: &[u32], open: &[u32]) {
        self.masks.clear();
        self.masks.resize(matrix.primary, 0);
        self.masks.resize(matrix.sizes.len(), SECONDARY);
        self.failures.clear();
        self.failures.resize(matrix.primary, 0);
        // An item is listed once with its last option, and once more with none.
        self.forced.resize(2 * matrix.primary + 1, 0);
        self.taken.clear();
        self.saved.clear();
        self.guesses.clear();
        for &option in open {
            for entry in matrix.entries_of(option) {
                self.masks[entry.item as usize] |= entry.bit;
            }
        }
        self.is_spent = false;
        self.forced_count = 0;
        for &option in given {
            self.is_spent |= !self.take(matrix, option);
        }
        self.forced_count = 0;
        for (item, &mask) in self.masks[..matrix.primary].iter().enumerate() {
            if !mask.has_several() {
                self.forced[self.forced_count] = item as u32;
                self.forced_count += 1;
            }
        }
    }

    /// Leaves the search with no more solutions.
    pub(crate) fn stop(&mut self) {
        self.guesses.clear();
        self.is_spent = true;
    }

    /// Calls `found` with the options of each solution. If it breaks off, the next call goes on from there.
    pub(crate) fn resume(
        &mut self,
        matrix: &Matrix,
        meter: &mut Meter<'_>,
        found: OnSolution<'_>,
    ) -> ControlFlow<End> {
        vectorized!(Vectors::default(), _simd => loop {
            if self.is_spent && !self.backtrack(matrix) {
                return ControlFlow::Continue(());
            }
            self.is_spent = true;
            if !self.take_forced(matrix) {
                continue;
            }
            let Some(item) = self.rarest_item() else {
                found(&self.taken)?;
                continue;
            };
            let option = matrix.options[item][self.masks[item].lowest()];
            self.guesses.push(Guess { option, depth: self.taken.len() });
            self.saved.extend_from_slice(&self.masks);
            self.is_spent = !self.take(matrix, option);
            meter.guess()?;
        })
    }

    /// Goes back to the latest guess, and rules out its option. False if there is none.
    #[inline(always)]
    fn backtrack(&mut self, matrix: &Matrix) -> bool {
        let Some(Guess { option, depth }) = self.guesses.pop() else { return false };
        let start = self.saved.len() - self.masks.len();
        self.masks.copy_from_slice(&self.saved[start..]);
        self.saved.truncate(start);
        self.taken.truncate(depth);
        self.forced_count = 0;
        self.hide(matrix, option);
        true
    }

    /// Takes the last option of each item that has just one. False if an item has none.
    #[inline(always)]
    fn take_forced(&mut self, matrix: &Matrix) -> bool {
        let mut next = 0;
        while next < self.forced_count {
            let item = self.forced[next] as usize;
            let mask = self.masks[item];
            next += 1;
            if mask == 0 {
                self.failures[item] += 1;
                return false;
            } else if mask & COVERED == 0 {
                self.take(matrix, matrix.options[item][mask.lowest()]);
            }
        }
        self.forced_count = 0;
        true
    }

    /// Covers the items of an option, and hides its rivals. False if one was covered already.
    #[inline(always)]
    fn take(&mut self, matrix: &Matrix, option: u32) -> bool {
        self.taken.push(option);
        let entries = matrix.entries_of(option);
        let mut flags = 0;
        for entry in entries {
            let mask = &mut self.masks[entry.item as usize];
            flags |= *mask;
            *mask = *mask & !entry.bit | COVERED;
        }
        for entry in entries {
            let item = entry.item as usize;
            for place in (self.masks[item] & OPTIONS).ones() {
                self.hide(matrix, matrix.options[item][place]);
            }
        }
        flags & COVERED == 0
    }

    #[inline(always)]
    fn hide(&mut self, matrix: &Matrix, option: u32) {
        let masks = &mut self.masks[..];
        let forced = &mut self.forced[..];
        let mut count = self.forced_count;
        for entry in matrix.entries_of(option) {
            let mask = &mut masks[entry.item as usize];
            *mask &= !entry.bit;
            // The item is always written, and only counted if it is forced, which saves a branch.
            forced[count] = entry.item;
            count += usize::from(!mask.has_several());
        }
        self.forced_count = count;
    }

    /// An uncovered item with the fewest options, and of those the one that has failed most, which leads
    /// the search to a contradiction instead of around it.
    #[inline(always)]
    fn rarest_item(&self) -> Option<usize> {
        const FAILURES: u32 = 0x3ff;
        let mut least = u32::MAX;
        for (item, (&mask, &failures)) in self.masks.iter().zip(&self.failures).enumerate() {
            let rank =
                mask.count_ones() << 27 | (FAILURES - failures.min(FAILURES)) << 17 | item as u32;
            least = least.min(if mask & COVERED == 0 { rank } else { u32::MAX });
        }
        (least < u32::MAX).then_some(least as usize % (1 << 17))
    }
}
