//! One way to begin an equivalent.

use super::{Lines, TRANSPOSED};

/// The values of a row, and then zeros.
pub(super) type Row = [u8; 16];
/// A row's labels, four bits each, with the first at the top.
pub(super) type Key = u64;
/// For each place, the column of the board that stands there.
pub(super) type Columns = [u8; 9];

/// The label of a digit that has not come up yet, which will be above all that have.
const NEW: u8 = 15;

#[derive(Clone, Copy)]
pub(super) struct Draft<const TALL: usize, const WIDE: usize> {
    pub(super) columns: Columns,
    /// For each stack, how many of its first columns have been blank so far. They may still swap.
    pub(super) loose: [u8; 4],
    labels: [u8; 16],
    labelled: u8,
    /// A bit for each row that has not been used, and for each that may come next.
    pub(super) rows_left: u32,
    pub(super) next_rows: u32,
}

impl<const TALL: usize, const WIDE: usize> Draft<TALL, WIDE> {
    /// It has no row yet, and is to start with this one.
    pub(super) fn new(first_row: usize, columns: Columns) -> Self {
        let mut labels = [NEW; 16];
        labels[0] = 0;
        let rows_left = ((1 << (TALL * WIDE)) - 1) << (first_row & TRANSPOSED);
        Self {
            columns,
            loose: [WIDE as u8; 4],
            labels,
            labelled: 0,
            rows_left,
            next_rows: 1 << first_row,
        }
    }

    #[inline(always)]
    fn label_at(&self, row: &Row, column: u8) -> u8 {
        self.labels[usize::from(row[usize::from(column) % 16]) % 16]
    }

    /// The best order of the columns for this row, and its key with [`NEW`] for each new digit.
    #[inline(always)]
    pub(super) fn sketch(&self, row: &Row) -> (Key, Columns) {
        let (mut key, mut columns) = (0, self.columns);
        for (stack, loose) in columns.as_chunks_mut::<WIDE>().0[..TALL].iter_mut().zip(self.loose) {
            let mut cells = stack.map(|column| self.label_at(row, column) << 4 | column);
            for sorted in 1..WIDE {
                for at in 1..=WIDE - sorted {
                    let (a, b) = (cells[at - 1], cells[at]);
                    // Flipping bits keeps this free of branches, which could not be predicted.
                    let swap = (a ^ b) * u8::from((a > b) & (at < loose.into()));
                    (cells[at - 1], cells[at]) = (a ^ swap, b ^ swap);
                }
            }
            key = cells.iter().fold(key, |key, cell| key << 4 | Key::from(cell >> 4));
            *stack = cells.map(|cell| cell % 16);
        }
        (key, columns)
    }

    /// Offers each way to add a row that the columns have been sorted for: new digits in loose
    /// columns may come in any order.
    #[inline(always)]
    pub(super) fn continue_with(
        mut self,
        number: usize,
        row: &Row,
        offer: &mut impl FnMut(Key, Self),
    ) {
        let mut unordered = 0;
        for stack in 0..TALL {
            let (mut blanks, mut new) = (0, 0);
            for at in 0..WIDE {
                let (label, is_loose) = (
                    self.label_at(row, self.columns[stack * WIDE + at]),
                    at < self.loose[stack].into(),
                );
                blanks += u8::from(is_loose & (label == 0));
                new |= u16::from(is_loose & (label == NEW)) << (stack * WIDE + at);
            }
            self.loose[stack] = blanks;
            unordered |= new & new >> 1;
        }
        self.use_up(number);
        match unordered {
            0 => offer(self.label(row), self),
            _ => self.in_every_order(unordered, row, offer),
        }
    }

    /// `unordered` has a bit for each place that may swap with the next.
    fn in_every_order(mut self, unordered: u16, row: &Row, offer: &mut impl FnMut(Key, Self)) {
        if unordered == 0 {
            return offer(self.label(row), self);
        }
        let first = unordered.trailing_zeros() as usize;
        for other in first..=first + (unordered >> first).trailing_ones() as usize {
            let mut draft = self;
            draft.columns.swap(first, other);
            draft.in_every_order(unordered & (unordered - 1), row, offer);
        }
    }

    #[inline(always)]
    pub(super) fn use_up(&mut self, row: usize) {
        self.rows_left &= !(1 << row);
        let in_band = self.rows_left & Lines::<TALL, WIDE>::band_of(row);
        self.next_rows = if in_band == 0 { self.rows_left } else { in_band };
    }

    /// Labels the row's new digits, and returns its key.
    #[inline(always)]
    pub(super) fn label(&mut self, row: &Row) -> Key {
        self.columns[..TALL * WIDE].iter().fold(0, |key, &column| {
            let label = &mut self.labels[usize::from(row[usize::from(column) % 16]) % 16];
            self.labelled += u8::from(*label == NEW);
            *label = (*label).min(self.labelled);
            key << 4 | Key::from(*label)
        })
    }
}
