//! Rules about two cells. Whenever one of them changes, a table says what that leaves the other.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::cells::{Cells, MOST_WORDS};
use crate::support::BitSet;

/// The digits of a cell that are looked up at once.
const CHUNK: usize = 9;

#[derive(Clone, Debug)]
pub(super) struct Pairs {
    /// For each cell, the other cell of each of its pairs, and where the table for that begins.
    partners: Vec<Vec<(u16, u32)>>,
    /// A bit for each cell that is in any pair.
    pub paired: [u64; MOST_WORDS],
    /// Each table has an entry for every set of digits in each chunk.
    tables: Vec<u32>,
    /// Where the tables for both directions begin, by a relation and whether its cells differ.
    known: FxHashMap<(Arc<[u32]>, bool), [u32; 2]>,
}

impl Pairs {
    pub(super) fn new(area: usize) -> Self {
        let (tables, known) = Default::default();
        Self { partners: vec![Vec::new(); area], paired: [0; MOST_WORDS], tables, known }
    }

    /// `relation` has, for each digit of `a`, the digits that `b` may have.
    pub(super) fn add(&mut self, [a, b]: [usize; 2], relation: Arc<[u32]>, must_differ: bool) {
        let tables = *self.known.entry((relation, must_differ)).or_insert_with_key(|(rows, _)| {
            let row =
                |(digit, partners): (u32, &u32)| partners & !(u32::from(must_differ) << digit);
            let forward: Vec<_> = (0..).zip(&rows[..]).map(row).collect();
            let backward = turned(&forward);
            [&forward, &backward].map(|rows| add_table(&mut self.tables, rows))
        });
        for (from, to, table) in [(a, b, tables[0]), (b, a, tables[1])] {
            self.partners[from].push((to as u16, table));
            self.paired.include(from);
        }
    }

    /// The number of pairs that a cell is in.
    pub(super) fn count_at(&self, cell: usize) -> usize {
        self.partners[cell].len()
    }

    /// Strikes from the partners of a cell what its digits do not allow, and returns all of that.
    #[inline(always)]
    pub(super) fn strike_from(&self, cell: usize, cells: &mut Cells) -> u32 {
        let digits = cells[cell as u16];
        let mut struck = 0;
        for &(other, table) in &self.partners[cell] {
            let mut allowed = 0;
            let mut rest = digits;
            let mut start = table as usize;
            while rest != 0 {
                allowed |= self.tables[start + rest as usize % (1 << CHUNK)];
                (rest, start) = (rest >> CHUNK, start + (1 << CHUNK));
            }
            struck |= cells.keep(other, allowed);
        }
        struck
    }
}

/// The same relation, from the second cell to the first.
pub(super) fn turned(rows: &[u32]) -> Vec<u32> {
    let column = |own| (0..).zip(rows).map(|(digit, row)| (row >> own & 1) << digit).sum();
    (0..rows.len()).map(column).collect()
}

/// From the partners of each digit, adds those of each set of digits. Says where they begin.
fn add_table(tables: &mut Vec<u32>, rows: &[u32]) -> u32 {
    let start = tables.len();
    for chunk in rows.chunks(CHUNK) {
        let first = tables.len();
        tables.push(0);
        for &partners in chunk {
            let known = tables.len();
            tables.extend_from_within(first..);
            for entry in &mut tables[known..] {
                *entry |= partners;
            }
        }
    }
    start as u32
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pair_strikes_in_both_directions() {
        // The second cell is not less than the first, among 12 digits, and they differ.
        let mut pairs = Pairs::new(2);
        let mut cells = Cells::default();
        pairs.add([0, 1], (0..12).map(|digit| 0xfff & !0 << digit).collect(), true);
        cells.0[..2].copy_from_slice(&[0b1110_0000_0000, 0b0111_1111_1111]);
        pairs.strike_from(0, &mut cells);
        pairs.strike_from(1, &mut cells);
        assert_eq!(cells.0[..2], [0b0010_0000_0000, 0b0100_0000_0000]);
    }
}
