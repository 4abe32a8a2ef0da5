//! Singles and locked candidates in rows, columns and boxes, with a row in each vector.
//!
//! A pass works on the columns, a lane each, and on their *segments*, where they cross the boxes.
//! The grid is then transposed, so that the next pass works on the rows.

use fearless_simd::{prelude::*, u16x8, u16x16, u32x16};

use super::cells::Cells;
use crate::{Board, engine::vector::out_of_line, rule::Kind};

const LANES: usize = 16;
const HALF: usize = LANES / 2;

type RowVectors<S> = [u16x16<S>; LANES];

#[derive(Clone, Debug)]
pub(super) struct Boxes {
    side: usize,
    /// Every digit, in the lanes that have a column.
    every: [u16; LANES],
    /// As the grid stands, and transposed.
    passes: [Pass; 2],
    /// Whether it also keeps all cells side by side from being consecutive.
    pub is_non_consecutive: bool,
}

#[derive(Clone, Debug)]
struct Pass {
    /// The rows of a box.
    height: usize,
    /// Shuffles that bring each lane the other columns of its box, one after another.
    neighbours: Vec<[u8; 2 * LANES]>,
}

impl Boxes {
    /// `None` unless the grid is a square with every digit in each row. A row must also fit in a
    /// vector, and be long enough to be worth one.
    pub(super) fn for_board(board: &Board) -> Option<Self> {
        let shape = board.shape();
        let side = board.digits().len();
        let is_square = [shape.rows(), shape.columns()] == [side; 2] && shape.is_rectangle();
        if !is_square || shape.is_free() || !(6..=LANES).contains(&side) {
            return None;
        }
        let pass = |height: usize| {
            let width = side / height;
            let source = |lane: usize, turn| {
                if lane < side { lane - lane % width + (lane + turn) % width } else { lane }
            };
            let shuffle =
                |turn| std::array::from_fn(|byte| (2 * source(byte / 2, turn) + byte % 2) as u8);
            Pass { height, neighbours: (1..width).map(shuffle).collect() }
        };
        let every =
            std::array::from_fn(|lane| if lane < side { board.digits().bits() as u16 } else { 0 });
        // Without boxes, each line is a box of its own.
        let are_kept = !board.rules().iter().any(|rule| rule.kind().is_layout());
        let boxes = shape.boxes().filter(|&(tall, wide)| are_kept && tall * wide == side);
        let passes = boxes.map_or([side; 2], Into::into).map(pass);
        let is_non_consecutive = board
            .rules()
            .iter()
            .any(|rule| *rule.kind() == Kind::NON_CONSECUTIVE && rule.cells().is_empty());
        Some(Self { side, every, passes, is_non_consecutive })
    }

    /// How many units it keeps: the rows, the columns, and perhaps the boxes.
    pub(super) fn unit_count(&self) -> usize {
        self.side * if self.passes[0].height == self.side { 2 } else { 3 }
    }

    /// Strikes candidates by column and by row, for at most so many rounds. Says whether more may
    /// follow; `None` on a contradiction.
    #[inline(always)]
    pub(super) fn settle<S: Simd>(
        &self,
        simd: S,
        cells: &mut Cells,
        rounds: usize,
    ) -> Option<bool> {
        // With its sizes as constants, a usual grid stays in registers.
        match (self.side, [self.passes[0].height, self.passes[1].height]) {
            (6, [2, 3]) => {
                out_of_line!(simd, self.settle_sized::<S, 3>(simd, cells, rounds, 6, [2, 3]))
            }
            (9, [3, 3]) => {
                out_of_line!(simd, self.settle_sized::<S, 3>(simd, cells, rounds, 9, [3, 3]))
            }
            (9, [9, 9]) => {
                out_of_line!(simd, self.settle_sized::<S, 1>(simd, cells, rounds, 9, [9, 9]))
            }
            (side, heights) => {
                out_of_line!(simd, self.settle_sized::<S, HALF>(simd, cells, rounds, side, heights))
            }
        }
    }

    #[inline(always)]
    fn settle_sized<S: Simd, const MOST_BANDS: usize>(
        &self,
        simd: S,
        cells: &mut Cells,
        rounds: usize,
        side: usize,
        heights: [usize; 2],
    ) -> Option<bool> {
        let every = u16x16::load_array(simd, self.every);
        let mut rows = [u16x16::splat(simd, 0); LANES];
        for (index, row) in rows[..side].iter_mut().enumerate() {
            let (low, high) = u32x16::from_slice(simd, &cells.0[index * side..][..LANES]).split();
            *row = low.saturating_narrow(high) & every;
        }
        let mut passes = 0;
        let mut quiet = 0;
        let mut is_sound = true;
        while quiet < 2 && is_sound && passes / 2 < rounds {
            let has_parted = self.is_non_consecutive && part_neighbours(&mut rows, side, every);
            let (changes, faults) = self.passes[passes % 2].run::<S, MOST_BANDS>(
                &mut rows,
                side,
                if passes % 2 == 0 { heights[0] } else { heights[1] },
                every,
            );
            quiet = if has_parted || changes.simd_ne(0).any_true() { 0 } else { quiet + 1 };
            is_sound = faults.simd_eq(0).all_true();
            if passes % 2 == 1 || quiet < 2 && is_sound {
                rows = transposed(&rows, side);
            }
            passes += 1;
        }
        let after: [u32; LANES] = *cells.0[side * side..].first_chunk().expect("there is room");
        // Each row's spare lanes are overwritten by the next.
        for (index, row) in rows[..side].iter().enumerate() {
            let (low, high) = row.widen();
            low.combine(high).store_slice(&mut cells.0[index * side..][..LANES]);
        }
        cells.0[side * side..][..LANES].copy_from_slice(&after);
        is_sound.then_some(quiet < 2)
    }
}

/// The digits that some cells have, and that at least two of them have.
#[derive(Clone, Copy)]
struct Repeats<S: Simd> {
    once: u16x16<S>,
    twice: u16x16<S>,
}

impl<S: Simd> Repeats<S> {
    #[inline(always)]
    fn add(&mut self, digits: u16x16<S>) {
        self.twice |= self.once & digits;
        self.once |= digits;
    }
}

impl Pass {
    /// Returns bits for what it has struck, and bits for contradictions.
    #[inline(always)]
    fn run<S: Simd, const MOST_BANDS: usize>(
        &self,
        rows: &mut RowVectors<S>,
        side: usize,
        height: usize,
        every: u16x16<S>,
    ) -> (u16x16<S>, u16x16<S>) {
        let zero = u16x16::splat(every.token(), 0);
        let none = Repeats { once: zero, twice: zero };
        let mut segments = [(none, zero, zero); MOST_BANDS];
        let mut column = none;
        let mut claims = none;
        let mut faults = zero;
        let bands = side / height;
        let neighbours = &self.neighbours[..bands - 1];
        for (band, (segment, placed, alone_in_box)) in segments[..bands].iter_mut().enumerate() {
            let mut singles = none;
            for &cells in &rows[band * height..][..height] {
                segment.add(cells);
                singles.add((cells & (cells - 1)).simd_eq(0).select(cells, zero));
            }
            let others = beside(neighbours, segment.once);
            (*placed, *alone_in_box) = (singles.once, segment.once & !others);
            column.add(segment.once);
            claims.add(*placed | *alone_in_box);
            faults |= singles.twice | (segment.once | others) ^ every;
        }
        faults |= claims.twice | column.once ^ every;

        let mut changes = zero;
        for (band, &(segment, placed, alone_in_box)) in segments[..bands].iter().enumerate() {
            let alone_in_column = segment.once & !column.twice;
            let struck = claims.once & !(placed | alone_in_box)
                | beside(neighbours, placed | alone_in_column);
            let hidden = (alone_in_box | alone_in_column) & !segment.twice;
            for cells in &mut rows[band * height..][..height] {
                let is_single = (*cells & (*cells - 1)).simd_eq(0);
                let left = *cells & !is_single.select(struck, struck | placed);
                let left = (*cells & hidden).simd_eq(0).select(left, left & hidden);
                faults |= left.simd_eq(0).select(every, zero);
                changes |= *cells ^ left;
                *cells = left;
            }
        }
        (changes, faults)
    }
}

/// Keeps each cell from being consecutive with those above and below it. Says whether it has struck anything.
#[inline(always)]
fn part_neighbours<S: Simd>(rows: &mut RowVectors<S>, side: usize, every: u16x16<S>) -> bool {
    let zero = u16x16::splat(every.token(), 0);
    let mut from_here_down = [zero; LANES + 2];
    for row in (0..side).rev() {
        from_here_down[row] = from_here_down[row + 1] | rows[row];
    }
    let mut far_above = zero;
    let mut changes = zero;
    for row in 0..side {
        // If a column has a digit only in this cell or next to it, the cell cannot be one more or less.
        let near = every & !(far_above | from_here_down[row + 2]);
        let mut left = rows[row] & !(near << 1 | near >> 1);
        if row > 0 {
            far_above |= rows[row - 1];
            left &= far_from(rows[row - 1]);
        }
        if row + 1 < side {
            left &= far_from(rows[row + 1]);
        }
        changes |= rows[row] ^ left;
        rows[row] = left;
    }
    changes.simd_ne(0).any_true()
}

/// The digits that are at least two from some of these.
#[inline(always)]
fn far_from<S: Simd>(digits: u16x16<S>) -> u16x16<S> {
    let mut lower = digits >> 2;
    for shift in [1, 2, 4, 8] {
        lower |= lower >> shift;
    }
    lower | (digits | !(digits - 1)) << 2
}

/// For each segment, the digits of the others in its box.
#[inline(always)]
fn beside<S: Simd>(neighbours: &[[u8; 2 * LANES]], digits: u16x16<S>) -> u16x16<S> {
    let mut others = u16x16::splat(digits.token(), 0);
    for &shuffle in neighbours {
        others |= digits.swizzle_dyn(shuffle);
    }
    others
}

/// By quarters, as a shuffle within half a vector is the cheaper kind.
#[inline(always)]
fn transposed<S: Simd>(rows: &RowVectors<S>, side: usize) -> RowVectors<S> {
    let zero = u16x16::splat(rows[0].token(), 0);
    // Saying that the spare rows are empty lets the compiler leave them out.
    let mut quarters = [[zero.split().0; HALF]; 4];
    for index in 0..LANES {
        let (left, right) = if index < side { rows[index] } else { zero }.split();
        quarters[index / HALF][index % HALF] = left;
        quarters[index / HALF + 2][index % HALF] = right;
    }
    let [a, b, c, d] = quarters;
    let [a, b, c, d] = [flipped(a), flipped(b), flipped(c), flipped(d)];
    let mut columns = [zero; LANES];
    for index in 0..HALF {
        columns[index] = a[index].combine(b[index]);
        columns[index + HALF] = if index + HALF < side { c[index].combine(d[index]) } else { zero };
    }
    columns
}

#[inline(always)]
fn flipped<S: Simd>(rows: [u16x8<S>; HALF]) -> [u16x8<S>; HALF] {
    riffled(riffled(riffled(rows)))
}

#[inline(always)]
fn riffled<S: Simd>([a, b, c, d, e, f, g, h]: [u16x8<S>; HALF]) -> [u16x8<S>; HALF] {
    let (a, e) = a.interleave(e);
    let (b, f) = b.interleave(f);
    let (c, g) = c.interleave(g);
    let (d, h) = d.interleave(h);
    [a, e, b, f, c, g, d, h]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::grid::Shape;
    use crate::engine::vector::{Vectors, vectorized};

    /// The cells of a 9x9 once it has settled, if some of them have only the given digits.
    fn settled(given: impl Iterator<Item = (usize, u32)>) -> Option<Cells> {
        let boxes = Boxes::for_board(&Board::empty(Shape::CLASSIC))?;
        let mut cells = Cells::default();
        cells.0[..81].fill(0x1ff);
        for (cell, digits) in given {
            cells.0[cell] = digits;
        }
        vectorized!(Vectors::default(), simd => boxes.settle(simd, &mut cells, usize::MAX))?;
        Some(cells)
    }

    #[test]
    fn a_digit_that_a_box_keeps_to_one_row_leaves_the_rest_of_that_row() {
        let cells = settled([9, 10, 11, 18, 19, 20].into_iter().map(|cell| (cell, 0x1fe))).unwrap();
        assert_eq!(cells.0[..9], [0x1ff, 0x1ff, 0x1ff, 0x1fe, 0x1fe, 0x1fe, 0x1fe, 0x1fe, 0x1fe]);
    }

    #[test]
    fn a_cell_beside_every_place_of_a_digit_is_not_consecutive_with_it() {
        let mut board = Board::empty(Shape::CLASSIC);
        board.add_rule(crate::engine::rule::Rule::new(Kind::NON_CONSECUTIVE, [])).unwrap();
        let boxes = Boxes::for_board(&board).unwrap();
        let mut cells = Cells::default();
        cells.0[..81].fill(0x1ff);
        // The first row has its 1 in the third cell or the fifth.
        for cell in [0, 1, 3, 5, 6, 7, 8] {
            cells.0[cell] = 0x1fe;
        }
        vectorized!(Vectors::default(), simd => boxes.settle(simd, &mut cells, usize::MAX))
            .unwrap();
        assert_eq!(cells.0[2..5], [0x1ff, 0x1fc, 0x1ff]);
    }

    #[test]
    fn a_digit_twice_in_a_column_is_a_contradiction() {
        assert!(settled([(4, 1), (76, 1)].into_iter()).is_none());
    }
}
