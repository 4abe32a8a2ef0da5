//! One round of propagation over every lane, without a branch.
//!
//! A sweep visits the three stacks (columns of boxes) in turn. A stack is nine words, so its
//! three boxes are worked on at once, in registers, and the next stack sees the result.
//! A *triad* is the three cells that a box shares with a row or with a column.
//!
//! These four rules together find all singles and all locked candidates:
//!
//! 1. *The band rule.* A digit takes one triad in each row and box of a band. It stays in a triad only
//!    if the two other boxes can give it the two other rows.
//! 2. *Naked singles.* A cell's last candidate leaves the rest of its box.
//! 3. *The stack rule*, which is the band rule for columns.
//! 4. *Hidden singles.* A digit's last place in a box loses its other candidates.

use fearless_simd::prelude::*;

use super::layout::{ALL, GUARDS, ONES, STRIDE, WORDS, fill_nonempty};

/// A word of every lane's grid.
type LaneWord<S> = <S as Simd>::u32s;
/// The cells of three boxes, by row and column.
type StackWords<S> = [[LaneWord<S>; 3]; 3];
/// The digits that each of three parallel triads can hold.
type TriadWords<S> = [LaneWord<S>; 3];

/// What a sweep learnt of each lane.
pub(super) struct SweepResult<S: Simd> {
    /// A bit for each lane that has no solution.
    pub dead: u64,
    /// A bit for each lane that is a solution, unless it is dead.
    pub full: u64,
    /// Grows whenever a lane settles another cell.
    pub progress: LaneWord<S>,
}

#[inline(always)]
pub(super) fn sweep<S: Simd>(simd: S, words: &mut [LaneWord<S>; WORDS]) -> SweepResult<S> {
    let zero = LaneWord::<S>::splat(simd, 0);
    let mut evidence = Evidence::<S> { faults: zero, placed_everywhere: !zero, progress: zero };
    let middle = row_triads::<S>(&load::<S>(words, 1));
    let right = row_triads::<S>(&load::<S>(words, 2));
    let left = visit::<S>(words, 0, [middle, right], &mut evidence);
    let middle = visit::<S>(words, 1, [left, right], &mut evidence);
    let right = visit::<S>(words, 2, [left, middle], &mut evidence);
    for row in 0..3 {
        evidence.faults |= (left[row] | middle[row] | right[row]) ^ ALL;
    }
    SweepResult {
        dead: evidence.faults.simd_ne(0).to_bitmask(),
        full: evidence.placed_everywhere.simd_eq(ALL).to_bitmask(),
        progress: evidence.progress,
    }
}

struct Evidence<S: Simd> {
    /// Any bit here is a contradiction.
    faults: LaneWord<S>,
    placed_everywhere: LaneWord<S>,
    progress: LaneWord<S>,
}

/// Applies every rule to one stack, and returns its row triads.
///
/// The order makes a full lane a solution: `naked_singles` finds all nine digits in each box,
/// then the stack rule empties any cell that repeats in a column, and `sweep` checks the rows.
#[inline(always)]
fn visit<S: Simd>(
    words: &mut [LaneWord<S>; WORDS],
    index: usize,
    others: [TriadWords<S>; 2],
    evidence: &mut Evidence<S>,
) -> TriadWords<S> {
    let mut stack = load::<S>(words, index);
    band_rule::<S>(&mut stack, others);
    let placed = naked_singles::<S>(&mut stack, &mut evidence.faults);
    stack_rule::<S>(&mut stack);
    let settled = hidden_singles::<S>(&mut stack, &mut evidence.faults);
    // A placed digit has left the rest of its box, unless it was placed there twice.
    evidence.faults |= placed & !settled;
    evidence.placed_everywhere &= placed;
    evidence.progress += settled;
    for row in 0..3 {
        for column in 0..3 {
            words[9 * row + 3 * index + column] = stack[row][column];
        }
    }
    row_triads::<S>(&stack)
}

#[inline(always)]
fn load<S: Simd>(words: &[LaneWord<S>; WORDS], index: usize) -> StackWords<S> {
    let at = 3 * index;
    [
        [words[at], words[at + 1], words[at + 2]],
        [words[at + 9], words[at + 10], words[at + 11]],
        [words[at + 18], words[at + 19], words[at + 20]],
    ]
}

#[inline(always)]
fn any<S: Simd>([a, b, c]: [LaneWord<S>; 3]) -> LaneWord<S> {
    a | b | c
}

#[inline(always)]
fn at_least_two<S: Simd>([a, b, c]: [LaneWord<S>; 3]) -> LaneWord<S> {
    (a & b) | (c & (a | b))
}

#[inline(always)]
fn row_triads<S: Simd>(stack: &StackWords<S>) -> TriadWords<S> {
    [any::<S>(stack[0]), any::<S>(stack[1]), any::<S>(stack[2])]
}

/// In a band, a digit takes one triad in each row and each box. So it stays in a row of this box
/// only if the two other boxes can give it the two other rows, one way round or the other.
#[inline(always)]
fn band_rule<S: Simd>(stack: &mut StackWords<S>, [a, b]: [TriadWords<S>; 2]) {
    for (row, cells) in stack.iter_mut().enumerate() {
        let next = (row + 1) % 3;
        let last = (row + 2) % 3;
        let possible = (a[next] & b[last]) | (a[last] & b[next]);
        for cell in cells {
            *cell &= possible;
        }
    }
}

/// The band rule for columns. Here the other boxes are the other fields of the same words.
#[inline(always)]
fn stack_rule<S: Simd>(stack: &mut StackWords<S>) {
    let mut above = stack[0];
    let mut below = stack[0];
    for column in 0..3 {
        let triad = any::<S>([stack[0][column], stack[1][column], stack[2][column]]);
        // The rotations leave stray bits above the top field, where no cell has any to keep.
        above[column] = triad << STRIDE | triad >> (2 * STRIDE);
        below[column] = triad >> STRIDE | triad << (2 * STRIDE);
    }
    for column in 0..3 {
        let next = (column + 1) % 3;
        let last = (column + 2) % 3;
        let possible = (above[next] & below[last]) | (above[last] & below[next]);
        for row in stack.iter_mut() {
            row[column] &= possible;
        }
    }
}

/// A cell's last candidate leaves the rest of the box. Returns the digits so placed.
/// A cell with no candidate is a fault.
#[inline(always)]
fn naked_singles<S: Simd>(stack: &mut StackWords<S>, faults: &mut LaneWord<S>) -> LaneWord<S> {
    let mut open = *stack;
    let mut placed = LaneWord::<S>::splat(faults.token(), 0);
    let mut borrows = placed;
    for (&cell, open) in stack.as_flattened().iter().zip(open.as_flattened_mut()) {
        let lowered = cell - ONES;
        borrows |= lowered;
        *open = fill_nonempty::<S>(cell & lowered);
        placed |= cell & !*open;
    }
    for (cell, &open) in stack.as_flattened_mut().iter_mut().zip(open.as_flattened()) {
        *cell &= !(placed & open);
    }
    *faults |= borrows & GUARDS;
    placed
}

/// A digit's last place in a box loses its other candidates. Returns the digits that have at
/// most one place. A digit with none is a fault.
#[inline(always)]
fn hidden_singles<S: Simd>(stack: &mut StackWords<S>, faults: &mut LaneWord<S>) -> LaneWord<S> {
    let rows = row_triads::<S>(stack);
    let within_a_row =
        at_least_two::<S>(stack[0]) | at_least_two::<S>(stack[1]) | at_least_two::<S>(stack[2]);
    let repeated = within_a_row | at_least_two::<S>(rows);
    for cell in stack.as_flattened_mut() {
        *cell &= !(repeated & fill_nonempty::<S>(*cell & !repeated));
    }
    *faults |= any::<S>(rows) ^ ALL;
    repeated ^ ALL
}

#[cfg(test)]
mod tests {
    use fearless_simd::{Level, dispatch};

    use super::super::layout::FIELD;
    use super::*;

    /// The words of one lane of a stack.
    type Cells = [[u32; 3]; 3];

    /// Every candidate but `digits` of band 0.
    const fn without(digits: u32) -> u32 {
        ALL & !digits
    }

    /// Only `digits` in band 0, and every candidate in the others.
    const fn only(digits: u32) -> u32 {
        ALL & !FIELD | digits
    }

    /// The cells after a rule, and whether it found a fault.
    macro_rules! apply {
        ($cells:expr, |$simd:ident, $stack:ident, $faults:ident| $rule:expr) => {{
            fn run<S: Simd>($simd: S, cells: Cells) -> (Cells, bool) {
                let $stack = &mut cells.map(|row| row.map(|cell| LaneWord::<S>::splat($simd, cell)));
                let $faults = &mut LaneWord::<S>::splat($simd, 0);
                $rule;
                ($stack.map(|row| row.map(|cell| cell[0])), $faults[0] != 0)
            }
            dispatch!(Level::new(), simd => run(simd, $cells))
        }};
    }

    #[test]
    fn the_band_rule_gives_a_digit_the_row_that_the_other_boxes_cannot() {
        let (after, _) = apply!([[ALL; 3]; 3], |simd, stack, faults| {
            let other = [without(1), ALL, ALL].map(|triad| LaneWord::<S>::splat(simd, triad));
            band_rule::<S>(stack, [other, other]);
        });
        assert_eq!(after, [[ALL; 3], [without(1); 3], [without(1); 3]]);
    }

    #[test]
    fn the_stack_rule_takes_a_pointing_digit_from_the_other_boxes() {
        let (after, _) =
            apply!([[ALL, without(1), without(1)]; 3], |simd, stack, faults| stack_rule::<S>(
                stack
            ));
        assert_eq!(after, [[ALL & !(ONES - 1), without(1), without(1)]; 3]);
    }

    #[test]
    fn a_naked_single_leaves_its_box_and_an_empty_cell_is_a_fault() {
        let rule = |cells| apply!(cells, |simd, stack, faults| naked_singles::<S>(stack, faults));
        let mut before = [[ALL; 3]; 3];
        let mut after = [[without(4); 3]; 3];
        (before[1][2], after[1][2]) = (only(4), only(4));
        assert_eq!(rule(before), (after, false));
        before[0][0] = only(0);
        assert!(rule(before).1);
    }

    #[test]
    fn a_hidden_single_takes_its_cell_and_a_digit_without_a_place_is_a_fault() {
        let rule = |cells| apply!(cells, |simd, stack, faults| hidden_singles::<S>(stack, faults));
        let mut before = [[without(4); 3]; 3];
        let mut after = [[without(4); 3]; 3];
        assert!(rule(before).1);
        (before[2][0], after[2][0]) = (ALL, only(4));
        assert_eq!(rule(before), (after, false));
    }
}
