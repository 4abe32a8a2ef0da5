//! A skyscraper clue.

use super::cells::Cells;
use crate::engine::grid::Shape;

/// The digits greater than the least of these.
fn above(digits: u32) -> u32 {
    (digits | digits.wrapping_neg()) << 1
}

/// The digits less than the greatest of these.
fn below(digits: u32) -> u32 {
    digits.checked_ilog2().map_or(0, |top| (1 << top) - 1)
}

/// Keeps the digits with which just so many of a whole line are `seen`. False if there are none.
pub(super) fn skyline(cells: &mut Cells, line: &[u16], seen: usize) -> bool {
    if !(1..=line.len()).contains(&seen) {
        return false;
    }
    // For each cell and each number seen so far, less one, what the tallest so far can be.
    let mut room = [0; Shape::MAX_SIDE * Shape::MAX_SIDE];
    let tallest = &mut room[..line.len() * seen];
    tallest[0] = cells[line[0]];
    for (at, &cell) in line.iter().enumerate().skip(1) {
        let (before, now) = tallest[(at - 1) * seen..].split_at_mut(seen);
        for count in 0..seen {
            let as_seen = if count > 0 { cells[cell] & above(before[count - 1]) } else { 0 };
            // The digits differ, so the tallest of so many is at least their number.
            now[count] = (as_seen | before[count] & above(cells[cell])) & !0 << at;
        }
    }

    // Backwards, keeping only what leads to the right end.
    let mut useful = [0; Shape::MAX_SIDE + 1];
    useful[seen - 1] = tallest[tallest.len() - 1] & 1 << (line.len() - 1);
    for (at, &cell) in line.iter().enumerate().skip(1).rev() {
        let (digits, before, mut kept) = (cells[cell], &tallest[(at - 1) * seen..], 0);
        for count in 0..seen {
            let hiding = before[count] & useful[count] & above(digits);
            let as_seen = digits & useful[count + 1] & above(before[count]);
            kept |= digits & below(hiding) | as_seen;
            useful[count] = hiding | before[count] & below(as_seen);
        }
        cells[cell] = kept;
    }
    cells[line[0]] = useful[0];
    useful[0] != 0
}
