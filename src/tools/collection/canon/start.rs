//! The first drafts.

use fearless_simd::{prelude::*, u8x16};

use super::{
    RowsAndColumns, TRANSPOSED,
    draft::{Columns, Draft, Key},
    keep_least,
};
use crate::support::Bits;

/// Makes the drafts, and returns how many rows they have, whose keys it has written.
#[inline(always)]
pub(super) fn first_rows<S: Simd, const TALL: usize, const WIDE: usize>(
    simd: S,
    lines: &RowsAndColumns<TALL, WIDE>,
    drafts: &mut Vec<Draft<TALL, WIDE>>,
    keys: &mut [Key],
) -> usize {
    // The best first row has the fewest clues in its emptiest stack, then in the next, and so on.
    let mut fewest = u32::MAX;
    let mut best_rows = 0_u32;
    for row in RowsAndColumns::<TALL, WIDE>::ALL.ones() {
        let clues = clues_by_stack(simd, lines, row);
        let rank = !clues.iter().map(|clues| 1 << (4 * (WIDE - clues))).sum::<u32>();
        best_rows = if rank < fewest { 0 } else { best_rows } | u32::from(rank <= fewest) << row;
        fewest = fewest.min(rank);
    }
    if TALL * WIDE == 9 && !fewest == 3 && has_valid_boxes(lines) {
        for (top, second, columns) in best_full_rows(simd, lines) {
            let mut draft = Draft::new(top, columns);
            for (key, row) in keys.iter_mut().zip([top, second]) {
                *key = draft.add(simd, row, &lines.rows[row]);
            }
            drafts.push(draft);
        }
        return 2;
    }
    for row in best_rows.ones() {
        let stacks = std::array::from_fn(|stack| stack);
        order_stacks(&clues_by_stack(simd, lines, row), stacks, 0, &mut |stacks| {
            let column =
                |at: usize| stacks.get(at / WIDE).map_or(at, |stack| stack * WIDE + at % WIDE);
            drafts.push(Draft::new(row, std::array::from_fn(|at| column(at) as u8)));
        });
    }
    0
}

/// With repeats the numbers do not decide, so they are all called 0.
#[inline(always)]
fn clues_by_stack<S: Simd, const TALL: usize, const WIDE: usize>(
    simd: S,
    lines: &RowsAndColumns<TALL, WIDE>,
    row: usize,
) -> [usize; TALL] {
    let blanks = u8x16::simd_from(simd, lines.rows[row]).simd_eq(0).to_bitmask();
    let clues = if lines.has_repeats { 0 } else { !blanks };
    std::array::from_fn(|stack| (clues >> (stack * WIDE) & ((1 << WIDE) - 1)).count_ones() as usize)
}

/// Offers each order of the stacks, from the place `done` on, in which their clues never get fewer.
fn order_stacks<const N: usize>(
    clues: &[usize; N],
    stacks: [usize; N],
    done: usize,
    offer: &mut impl FnMut([usize; N]),
) {
    let Some(fewest) = stacks[done..].iter().map(|&stack| clues[stack]).min() else {
        return offer(stacks);
    };
    for other in (done..N).filter(|&other| clues[stacks[other]] == fewest) {
        let mut stacks = stacks;
        stacks.swap(done, other);
        order_stacks(clues, stacks, done + 1, offer);
    }
}

fn has_valid_boxes<const TALL: usize, const WIDE: usize>(
    lines: &RowsAndColumns<TALL, WIDE>,
) -> bool {
    (0..9).all(|square| {
        let cells = (0..9).map(|at| lines.rows[square / 3 * 3 + at / 3][square % 3 * 3 + at % 3]);
        cells.fold(0, |digits, value| digits | 1 << (value % 16)) == 0b11_1111_1110
    })
}

/// The first two rows and the order of the columns, for each best way to begin a solved 9x9.
///
/// Any row can be `123456789`, in 1,296 ways. The next can always begin `456` or `457`, and that
/// leaves few of them.
#[inline(always)]
fn best_full_rows<S: Simd, const TALL: usize, const WIDE: usize>(
    simd: S,
    lines: &RowsAndColumns<TALL, WIDE>,
) -> Vec<(usize, usize, Columns)> {
    let mut least = u64::MAX;
    let mut best = Vec::with_capacity(16);
    for top in (0..9).chain(TRANSPOSED..TRANSPOSED + 9) {
        let mut column_of = [0; 16];
        for column in 0..9 {
            column_of[usize::from(lines.rows[top][column]) % 16] = column as u8;
        }
        for second in (RowsAndColumns::<TALL, WIDE>::band_of(top) ^ 1 << top).ones() {
            // The column in which the top row has the digit that the second has in this one.
            let above: Columns =
                u8x16::simd_from(simd, column_of).swizzle_dyn(lines.rows[second]).into();
            let above = |column: u8| above[usize::from(column) % 16];
            for first in [0, 3, 6] {
                // The key has four bits for each place, from 0.
                let needs_one = least >> 20 <= 0x3460;
                promising_orders(first, above, needs_one, |columns| {
                    let places = (0..)
                        .zip(columns)
                        .fold(0, |all: u64, (place, column)| all | place << (4 * column));
                    let key = columns
                        .iter()
                        .fold(0, |key, &column| key << 4 | places >> (4 * above(column)) & 15);
                    let padded =
                        std::array::from_fn(|at| columns.get(at).map_or(15, |&column| column));
                    keep_least(&mut least, &mut best, key, (top, second, padded));
                });
            }
        }
    }
    best
}

/// Offers the orders of the columns that begin with the stack at `first`, and make the second row
/// begin `456`, or `457`. That must go on with 1, if it `needs_one` to match the best so far.
#[inline(always)]
fn promising_orders(
    first: u8,
    above: impl Fn(u8) -> u8,
    needs_one: bool,
    mut offer: impl FnMut([u8; 9]),
) {
    /// The two other columns of each column's stack.
    const OTHERS: [[u8; 2]; 9] =
        [[1, 2], [0, 2], [0, 1], [4, 5], [3, 5], [3, 4], [7, 8], [6, 8], [6, 7]];
    /// The sum of the columns of each column's stack.
    const STACK: [u8; 16] = [3, 3, 3, 12, 12, 12, 21, 21, 21, 0, 0, 0, 0, 0, 0, 0];
    let stack = |column: u8| STACK[usize::from(column) % 16];
    let [x, y, z] = [stack(above(first)), stack(above(first + 1)), stack(above(first + 2))];
    if (x == y) & (y == z) {
        for [a, b, c] in orders(first) {
            let [d, e, f] = [above(a), above(b), above(c)];
            offer([a, b, c, d, e, f, above(d), above(e), above(f)]);
        }
        return;
    }
    let c = first + u8::from(x == z) + 2 * u8::from(x == y);
    let [a, b] = OTHERS[usize::from(c)];
    let g = above(c);
    for [a, b] in [[a, b], [b, a]] {
        let [d, e] = [above(a), above(b)];
        if !needs_one || above(d) == a {
            let h = above(if stack(above(d)) == stack(a) { e } else { d });
            offer([a, b, c, d, e, stack(d) - d - e, g, h, stack(g) - g - h]);
        }
    }
}

/// Every order of three numbers in a row.
fn orders(first: u8) -> [[u8; 3]; 6] {
    [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]]
        .map(|order| order.map(|at| first + at))
}
