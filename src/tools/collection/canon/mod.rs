//! The least of a puzzle's equivalents, found a row at a time.
//!
//! A *draft* is a way to begin: some rows, an order of the columns and labels for the digits so far.
//! Only the drafts that give the least beginning are kept, and each is tried with every row that may
//! come next. Columns that have been alike so far are not yet put in order, so there are few drafts.

mod draft;
mod start;

use fearless_simd::Simd;

use self::draft::{Draft, Key, LABEL, RowValues, every_order};
use crate::{
    Board,
    engine::vector::{Vectors, vectorized},
    support::Bits,
};

/// Why a board has no canonical form.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CanonError {
    /// Its side is over 9.
    #[error("found a {0}x{0} grid, but only those up to 9x9 have a canonical form")]
    TooLarge(usize),
    /// It has pencil marks.
    #[error("found pencil marks, but only plain clues have a canonical form")]
    Marks,
    /// It has extra rules.
    #[error("found a puzzle with extra rules, but only classic ones have a canonical form")]
    Rules,
}

/// The least of the board's equivalents in reading order, with blanks lowest.
///
/// Boards are equivalent if a [`Rearrangement`](super::Rearrangement) turns one into the other.
///
/// ```
/// let puzzle = "..2./...1/.1../4...".parse()?;
/// let least = sudoku_search::collection::canonical(&puzzle)?;
/// assert_eq!(least.to_string(), "...1..2..1..3...");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn canonical(board: &Board) -> Result<Board, CanonError> {
    let shape = board.shape();
    let least = match (shape.box_rows(), shape.box_columns()) {
        _ if board.has_rules() => return Err(CanonError::Rules),
        _ if board.has_marks() => return Err(CanonError::Marks),
        (3, 3) => least::<3, 3>,
        (2, 2) => least::<2, 2>,
        (2, 3) => least::<2, 3>,
        (3, 2) => least::<3, 2>,
        (2, 4) => least::<2, 4>,
        (4, 2) => least::<4, 2>,
        _ => return Err(CanonError::TooLarge(shape.side())),
    };
    Ok(Board::small(board.box_size(), least(board.values())))
}

/// A board with boxes of `TALL` rows and `WIDE` columns. Its rows are numbered from 0, and from
/// `TRANSPOSED` come its columns.
struct RowsAndColumns<const TALL: usize, const WIDE: usize> {
    rows: [RowValues; 2 * TRANSPOSED],
    /// Whether any line has a digit twice, which spoils every short cut.
    has_repeats: bool,
}

const TRANSPOSED: usize = 16;

impl<const TALL: usize, const WIDE: usize> RowsAndColumns<TALL, WIDE> {
    const SIDE: usize = TALL * WIDE;
    /// A bit for each row, and for each column if transposing keeps the shape.
    const ALL: u32 = ((1 << Self::SIDE) - 1) * if TALL == WIDE { 1 | 1 << TRANSPOSED } else { 1 };

    fn new(values: &[u8]) -> Self {
        let mut rows = [RowValues::default(); 2 * TRANSPOSED];
        let mut in_columns = [0; 9];
        let mut repeats = 0;
        for row in 0..Self::SIDE {
            let mut in_row = 0_u16;
            for (column, &value) in values[row * Self::SIDE..][..Self::SIDE].iter().enumerate() {
                (rows[row][column], rows[TRANSPOSED + column][row]) = (value, value);
                let digit = 1 << (value % 16);
                repeats |= (in_row | in_columns[column]) & digit;
                (in_row, in_columns[column]) = (in_row | digit, in_columns[column] | digit);
            }
        }
        Self { rows, has_repeats: repeats > 1 }
    }

    /// A bit for each row in the same band as this one.
    #[inline(always)]
    fn band_of(row: usize) -> u32 {
        ((1 << TALL) - 1) << (row - row % TRANSPOSED % TALL)
    }

    /// For each row, a bit for the earlier ones of its band that are just like it. It need not be
    /// tried while any of those is left.
    #[inline(always)]
    fn twins(&self) -> [u32; 2 * TRANSPOSED] {
        let mut twins = [0; 2 * TRANSPOSED];
        for first in [0, TRANSPOSED] {
            for row in 0..Self::SIDE {
                for earlier in first + row - row % TALL..first + row {
                    twins[first + row] |=
                        u32::from(self.rows[earlier] == self.rows[first + row]) << earlier;
                }
            }
        }
        twins
    }
}

fn least<const TALL: usize, const WIDE: usize>(values: &[u8]) -> [u8; 81] {
    let lines = RowsAndColumns::<TALL, WIDE>::new(values);
    let keys = vectorized!(Vectors::default(), simd => least_rows(simd, &lines));
    let mut least = [0; 81];
    for (row, key) in least.chunks_exact_mut(TALL * WIDE).zip(keys) {
        for (value, label) in row.iter_mut().zip(key.to_be_bytes()) {
            *value = label / LABEL;
        }
    }
    least
}

#[inline(always)]
fn least_rows<S: Simd, const TALL: usize, const WIDE: usize>(
    simd: S,
    lines: &RowsAndColumns<TALL, WIDE>,
) -> [Key; 9] {
    let mut drafts = Vec::with_capacity(16);
    let mut next = Vec::with_capacity(16);
    let mut best = Vec::with_capacity(16);
    let mut orders = Vec::with_capacity(16);
    let mut keys = [0; 9];
    let twins = lines.twins();
    let done = start::first_rows(simd, lines, &mut drafts, &mut keys);
    for key in &mut keys[done..TALL * WIDE] {
        let mut least_sketch = Key::MAX;
        for (index, draft) in drafts.iter().enumerate() {
            for row in draft.next_rows.ones() {
                if twins[row] & draft.rows_left == 0 {
                    let (sketch, columns) = draft.sketch(simd, &lines.rows[row]);
                    let sketch = if lines.has_repeats { 0 } else { sketch };
                    keep_least(&mut least_sketch, &mut best, sketch, (index, row, columns));
                }
            }
        }
        *key = Key::MAX;
        for (index, row, columns) in best.drain(..) {
            let mut draft: Draft<TALL, WIDE> = drafts[index];
            draft.columns = columns;
            let swaps = draft.swaps(simd, &lines.rows[row]);
            if swaps == 0 {
                keep_least(key, &mut next, draft.add(simd, row, &lines.rows[row]), draft);
                continue;
            }
            every_order(columns, &lines.rows[row], swaps, &mut orders);
            for columns in orders.drain(..) {
                let mut draft = draft;
                draft.columns = columns;
                keep_least(key, &mut next, draft.add(simd, row, &lines.rows[row]), draft);
            }
        }
        std::mem::swap(&mut drafts, &mut next);
    }
    keys
}

/// Keeps in `kept` the items that have the `least` key so far.
#[inline(always)]
fn keep_least<K: Ord, T>(least: &mut K, kept: &mut Vec<T>, key: K, item: T) {
    if key <= *least {
        kept.truncate(if key < *least { 0 } else { kept.len() });
        kept.push(item);
        *least = key;
    }
}
