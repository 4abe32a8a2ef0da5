//! The first drafts.

use super::draft::{Columns, Draft, Key};
use super::{Lines, TRANSPOSED, keep_least};
use crate::board::set_bits;

/// Makes the drafts, and returns how many rows they have, whose keys it has written.
pub(super) fn first_rows<const TALL: usize, const WIDE: usize>(
    lines: &Lines<TALL, WIDE>,
    drafts: &mut Vec<Draft<TALL, WIDE>>,
    keys: &mut [Key],
) -> usize {
    // The best first row has the fewest clues in its emptiest stack, then in the next, and so on.
    let (mut fewest, mut best_rows) = (u32::MAX, 0_u32);
    for row in set_bits(Lines::<TALL, WIDE>::ALL.into()) {
        let clues = clues_by_stack(lines, row);
        let rank = !clues.iter().map(|clues| 1 << (4 * (WIDE - clues))).sum::<u32>();
        best_rows = if rank < fewest { 0 } else { best_rows } | u32::from(rank <= fewest) << row;
        fewest = fewest.min(rank);
    }
    if TALL * WIDE == 9 && !fewest == 3 && has_valid_boxes(lines) {
        return two_full_rows(lines, drafts, keys);
    }
    for row in set_bits(best_rows.into()) {
        let stacks = std::array::from_fn(|stack| stack);
        order_stacks(&clues_by_stack(lines, row), stacks, 0, &mut |stacks| {
            let column = |at: usize| (stacks[at / WIDE % TALL] * WIDE + at % WIDE) as u8;
            drafts.push(Draft::new(row, std::array::from_fn(column)));
        });
    }
    0
}

/// With repeats the numbers do not decide, so they are all called 0.
#[inline(always)]
fn clues_by_stack<const TALL: usize, const WIDE: usize>(
    lines: &Lines<TALL, WIDE>,
    row: usize,
) -> [usize; TALL] {
    std::array::from_fn(|stack| {
        let cells = &lines.rows[row][stack * WIDE..][..WIDE];
        cells.iter().filter(|&&value| (value != 0) & !lines.has_repeats).count()
    })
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

fn has_valid_boxes<const TALL: usize, const WIDE: usize>(lines: &Lines<TALL, WIDE>) -> bool {
    (0..9).all(|square| {
        let cells = (0..9).map(|at| lines.rows[square / 3 * 3 + at / 3][square % 3 * 3 + at % 3]);
        cells.fold(0, |digits, value| digits | 1 << (value % 16)) == 0b11_1111_1110
    })
}

/// Any row of a solved 9x9 can be `123456789`, in 1,296 ways. The next can always begin `456` or
/// `457`, and that leaves few of them.
fn two_full_rows<const TALL: usize, const WIDE: usize>(
    lines: &Lines<TALL, WIDE>,
    drafts: &mut Vec<Draft<TALL, WIDE>>,
    keys: &mut [Key],
) -> usize {
    /// The two other columns of each column's stack.
    const OTHERS: [[u8; 2]; 9] =
        [[1, 2], [0, 2], [0, 1], [4, 5], [3, 5], [3, 4], [7, 8], [6, 8], [6, 7]];
    /// The sum of the columns of each column's stack.
    const STACK: [u8; 16] = [3, 3, 3, 12, 12, 12, 21, 21, 21, 0, 0, 0, 0, 0, 0, 0];
    let stack = |column: u8| STACK[usize::from(column) % 16];
    let (mut least, mut best) = (Key::MAX, Vec::<(usize, usize, Columns)>::with_capacity(16));
    for top in (0..9).chain(TRANSPOSED..TRANSPOSED + 9) {
        let mut column_of = [0; 16];
        (0..9)
            .for_each(|column| column_of[usize::from(lines.rows[top][column]) % 16] = column as u8);
        for second in set_bits((Lines::<TALL, WIDE>::band_of(top) ^ 1 << top).into()) {
            // The column in which the top row has the digit that the second has in this one.
            let above = |column: u8| {
                column_of[usize::from(lines.rows[second][usize::from(column) % 16]) % 16]
            };
            let mut offer = |columns: Columns| {
                let mut labels = [0; 16];
                (1..)
                    .zip(columns)
                    .for_each(|(label, column)| labels[usize::from(column) % 16] = label);
                let key = columns
                    .iter()
                    .fold(0, |key, &column| key << 4 | labels[usize::from(above(column)) % 16]);
                keep_least(&mut least, &mut best, key, (top, second, columns));
            };
            for first in [0, 3, 6] {
                let [x, y, z] = [0, 1, 2].map(|at| stack(above(first + at)));
                if x == y && y == z {
                    let last = (36 - x - stack(first)) / 3 - 1;
                    for ([a, b, c], [g, h, i]) in orders(first)
                        .into_iter()
                        .flat_map(|left| orders(last).map(|right| (left, right)))
                    {
                        offer([a, b, c, above(a), above(b), above(c), g, h, i]);
                    }
                    continue;
                }
                let c = first + u8::from(x == z) + 2 * u8::from(x == y);
                let ([a, b], g) = (OTHERS[usize::from(c)], above(c));
                let ([h, i], f) = (OTHERS[usize::from(g)], stack(above(a)) - above(a) - above(b));
                for [a, b] in [[a, b], [b, a]] {
                    offer([a, b, c, above(a), above(b), f, g, h, i]);
                    offer([a, b, c, above(a), above(b), f, g, i, h]);
                }
            }
        }
    }
    for (top, second, columns) in best {
        let mut draft = Draft::new(top, columns);
        draft.loose = [0; 4];
        for (key, row) in keys.iter_mut().zip([top, second]) {
            *key = draft.label(&lines.rows[row]);
            draft.use_up(row);
        }
        drafts.push(draft);
    }
    2
}

/// Every order of three numbers in a row.
fn orders(first: u8) -> [[u8; 3]; 6] {
    [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]]
        .map(|order| order.map(|at| first + at))
}
