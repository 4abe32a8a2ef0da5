//! The candidates of 256 puzzles, with one bit for each puzzle, and the sweep that narrows them.
//!
//! The rules are those of the lanes' [sweep](super::super::sweep): singles within a box, and the
//! band and stack rules between boxes. Here every operation is a plain `AND` or `OR` of two planes.

use fearless_simd::prelude::*;

use super::transpose::{Plane, ValuePlanes};

/// Each box comes soon after the others of its band and stack have had their turns.
const BOX_ORDER: [usize; 9] = [0, 4, 8, 1, 5, 6, 2, 3, 7];

/// A plane answers one question, such as "can r1c2 be 7?", for all the puzzles at once.
///
/// ```text
///                          puzzle 255 ...  2  1  0
///   box 0  digit 1  cells[0]     [  1 ...  0  1  1 ]   can r1c1 be 1?
///                   cells[1]     [  0 ...  1  1  0 ]   can r1c2 be 1?
///                   ...
///                   rows[0]      [  1 ...  1  1  1 ]   can any of r1c1 to r1c3 be 1?
///                   ...
///                   columns[2]   [  0 ...  1  0  1 ]   can any of r1c3 to r3c3 be 1?
///          digit 2  ...
///   box 1  ...
/// ```
pub(super) struct Planes<S: Simd> {
    boxes: [[BoxPlanes<S>; 9]; 9],
    /// For each box and cell, the puzzles in which it is known to have at most one candidate.
    settled: [[Plane<S>; 9]; 9],
    /// For each digit of the box being visited, the puzzles in which it has at most one place.
    lone: [Plane<S>; 9],
}

/// Where one digit can go in one box.
#[derive(Clone, Copy)]
struct BoxPlanes<S: Simd> {
    cells: [Plane<S>; 9],
    rows: [Plane<S>; 3],
    columns: [Plane<S>; 3],
}

/// What has become of each puzzle. It is in neither set if it merely has open cells.
pub(super) struct Verdicts<S: Simd> {
    pub solved: Plane<S>,
    /// Some cell has no candidate left.
    pub dead: Plane<S>,
}

impl<S: Simd> BoxPlanes<S> {
    #[inline(always)]
    fn new(cells: [Plane<S>; 9]) -> Self {
        let [a, b, c, d, e, f, g, h, i] = cells;
        Self {
            cells,
            rows: [a | b | c, d | e | f, g | h | i],
            columns: [a | d | g, b | e | h, c | f | i],
        }
    }
}

impl<S: Simd> Planes<S> {
    #[inline(always)]
    pub(super) fn new(simd: S) -> Self {
        let none = [Plane::splat(simd, 0); 9];
        Self { boxes: [[BoxPlanes::new(none); 9]; 9], settled: [none; 9], lone: none }
    }

    /// Starts on new puzzles. A clue is struck from its box here, and from its lines by a sweep.
    #[inline(always)]
    pub(super) fn load(&mut self, clues: &ValuePlanes<S>) {
        for (index, (digits, filled)) in self.boxes.iter_mut().zip(&mut self.settled).enumerate() {
            for (place, is_filled) in filled.iter_mut().enumerate() {
                let cell = cell_of(index, place);
                let ones = clues.get(cell, 0);
                let twos = clues.get(cell, 1);
                let fours = clues.get(cell, 2);
                let eights = clues.get(cell, 3);
                let low = [!(ones | twos), ones & !twos, twos & !ones, ones & twos];
                let high = [!(fours | eights), fours, eights];
                *is_filled = ones | twos | fours | eights;
                for (value, places) in (1..).zip(&mut *digits) {
                    places.cells[place] = low[value % 4] & high[value / 4];
                }
            }
            for places in digits {
                let mut cells = places.cells;
                let given = any(places.cells);
                for (cell, &is_filled) in cells.iter_mut().zip(&*filled) {
                    *cell |= !(is_filled | given);
                }
                *places = BoxPlanes::new(cells);
            }
        }
    }

    /// Visits every box, and returns the puzzles that have settled a cell and are not yet full.
    #[inline(always)]
    pub(super) fn sweep(&mut self, simd: S) -> Plane<S> {
        let mut changed = Plane::splat(simd, 0);
        let mut full = Plane::splat(simd, !0);
        for index in BOX_ORDER {
            self.narrow_by_other_boxes(index);
            for place in 0..9 {
                let now = self.settle(index, place);
                let before = std::mem::replace(&mut self.settled[index][place], now);
                (changed, full) = (changed | before ^ now, full & now);
            }
            self.strike_settled_digits(index);
        }
        changed & !full
    }

    /// Applies the band rule and the stack rule to one box.
    #[inline(always)]
    fn narrow_by_other_boxes(&mut self, index: usize) {
        let band = index - index % 3;
        let beside = [band + (index + 1) % 3, band + (index + 2) % 3];
        let above = [(index + 3) % 9, (index + 6) % 9];
        for (digit, lone) in self.lone.iter_mut().enumerate() {
            let of = |index: usize| &self.boxes[index][digit];
            let rows = lines_left(of(beside[0]).rows, of(beside[1]).rows);
            let columns = lines_left(of(above[0]).columns, of(above[1]).columns);
            let cells = &mut self.boxes[index][digit].cells;
            for (place, cell) in cells.iter_mut().enumerate() {
                *cell &= rows[place / 3] & columns[place % 3];
            }
            *lone = !several(*cells);
        }
    }

    /// A digit's last place in a box loses its other candidates. It returns the puzzles in which
    /// that has settled the cell, or in which it is a naked single.
    #[inline(always)]
    fn settle(&mut self, index: usize, place: usize) -> Plane<S> {
        let mut candidates = self.lone;
        let mut hidden = self.lone;
        for (digit, places) in self.boxes[index].iter().enumerate() {
            candidates[digit] = places.cells[place];
            hidden[digit] &= candidates[digit];
        }
        let is_hidden_single = any(hidden);
        for (digit, places) in self.boxes[index].iter_mut().enumerate() {
            places.cells[place] &= self.lone[digit] | !is_hidden_single;
        }
        is_hidden_single | !several(candidates)
    }

    /// The digit of a settled cell leaves the rest of its box.
    #[inline(always)]
    fn strike_settled_digits(&mut self, index: usize) {
        let settled = &self.settled[index];
        for places in &mut self.boxes[index] {
            let mut cells = places.cells;
            let mut placed = *settled;
            for place in 0..9 {
                placed[place] &= cells[place];
            }
            let is_placed = any(placed);
            for place in 0..9 {
                cells[place] &= settled[place] | !is_placed;
            }
            *places = BoxPlanes::new(cells);
        }
    }

    /// Writes the digit of each settled cell, and 0 for the others.
    #[inline(always)]
    pub(super) fn unload(&self, simd: S, values: &mut ValuePlanes<S>) -> Verdicts<S> {
        let mut solved = Plane::splat(simd, !0);
        let mut dead = Plane::splat(simd, 0);
        for (index, digits) in self.boxes.iter().enumerate() {
            for place in 0..9 {
                let mut candidates = [dead; 9];
                for digit in 0..9 {
                    candidates[digit] = digits[digit].cells[place];
                }
                let [a, b, c, d, e, f, g, h, i] = candidates;
                let settled = !several(candidates);
                let bits = [a | c | e | g | i, b | c | f | g, d | e | f | g, h | i];
                (solved, dead) =
                    (solved & settled, dead | !(bits[0] | bits[1] | bits[2] | bits[3]));
                for (bit, plane) in bits.into_iter().enumerate() {
                    values.set(cell_of(index, place), bit, plane & settled);
                }
            }
        }
        // If no cell has two digits, and every unit has every digit, the grid is a solution.
        for digit in 0..9 {
            let of = |index: usize| &self.boxes[index][digit];
            for unit in 0..9 {
                let chute = unit / 3;
                let line = unit % 3;
                let [mut row, mut column, mut square] = [Plane::splat(simd, 0); 3];
                for third in 0..3 {
                    row |= of(3 * chute + third).rows[line];
                    column |= of(chute + 3 * third).columns[line];
                    square |= of(unit).rows[third];
                }
                solved &= row & column & square;
            }
        }
        Verdicts { solved, dead }
    }
}

/// The place in reading order of a cell of a box.
#[inline(always)]
fn cell_of(index: usize, place: usize) -> usize {
    27 * (index / 3) + 3 * (index % 3) + 9 * (place / 3) + place % 3
}

/// A digit stays in a line of a box only if the two other boxes can give it the two other lines.
#[inline(always)]
fn lines_left<S: Simd>(a: [Plane<S>; 3], b: [Plane<S>; 3]) -> [Plane<S>; 3] {
    [a[1] & b[2] | a[2] & b[1], a[2] & b[0] | a[0] & b[2], a[0] & b[1] | a[1] & b[0]]
}

#[inline(always)]
fn any<S: Simd>([a, b, c, d, e, f, g, h, i]: [Plane<S>; 9]) -> Plane<S> {
    a | b | c | d | e | f | g | h | i
}

/// The puzzles that are in at least two of the planes.
#[inline(always)]
fn several<S: Simd>(planes: [Plane<S>; 9]) -> Plane<S> {
    let mut once = planes[0] | planes[1];
    let mut twice = planes[0] & planes[1];
    for &plane in &planes[2..] {
        (once, twice) = (once | plane, twice | once & plane);
    }
    twice
}
