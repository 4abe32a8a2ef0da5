//! Turns the cells of 256 puzzles into planes with one bit for each puzzle, and back.
//!
//! A cell's value has four bits. First the bits of eight puzzles are exchanged until each byte has
//! one bit of each puzzle. Then 16x16 squares of those bytes are transposed, a square in each half
//! of a vector, so that a half holds one bit of one cell for 128 puzzles.

use fearless_simd::{prelude::*, u8x16, u8x32, u32x8};

/// The puzzles that are worked on at once.
pub(super) const BLOCK: usize = 256;

/// A bit for each puzzle of a block.
pub(super) type Plane<S> = u32x8<S>;

/// The cells of a puzzle in reading order, with 0 for a blank.
pub(super) type Values = [u8; 81];

/// Values that vectors can be stored in quickly.
#[derive(Clone, Copy)]
#[repr(align(32))]
pub(super) struct VectorAligned(pub(super) Values);

/// Where each run of 32 cells starts. The last overlaps the one before.
const STARTS: [usize; 3] = [0, 32, 81 - 32];

/// Two squares of bytes, side by side.
type Squares<S> = [[u8x16<S>; 2]; 16];

/// The values of a block: by run of cells, then by bit, then by half of the block.
#[repr(align(32))]
pub(super) struct ValuePlanes<S: Simd>([[[Squares<S>; 2]; 4]; 3]);

impl<S: Simd> ValuePlanes<S> {
    #[inline(always)]
    pub(super) fn new(simd: S) -> Self {
        Self([[[[[u8x16::splat(simd, 0); 2]; 16]; 2]; 4]; 3])
    }

    /// The plane of one bit of a cell's value.
    #[inline(always)]
    pub(super) fn get(&self, cell: usize, bit: usize) -> Plane<S> {
        let [low, high] = &self.0[cell / 32][bit];
        let at = cell - STARTS[cell / 32];
        joined([low[at % 16][at / 16 % 2], high[at % 16][at / 16 % 2]])
    }

    #[inline(always)]
    pub(super) fn set(&mut self, cell: usize, bit: usize, plane: Plane<S>) {
        let [low, high] = &mut self.0[cell / 32][bit];
        let at = cell - STARTS[cell / 32];
        [low[at % 16][at / 16 % 2], high[at % 16][at / 16 % 2]] = halves(plane);
    }

    #[inline(always)]
    pub(super) fn read(&mut self, simd: S, puzzles: &[&Values; BLOCK]) {
        for (group, puzzles) in puzzles.as_chunks::<8>().0.iter().enumerate() {
            for (bits, start) in self.0.iter_mut().zip(STARTS) {
                let mut pairs = [Plane::splat(simd, 0); 4];
                for (index, puzzle) in puzzles.iter().enumerate() {
                    let cells: Plane<S> = u8x32::from_slice(simd, &puzzle[start..][..32]).bitcast();
                    pairs[index % 4] |= cells << (4 * (index as u32 / 4));
                }
                for (squares, bytes) in bits.iter_mut().zip(exchange_bits(pairs)) {
                    squares.as_flattened_mut()[group] = halves(bytes);
                }
            }
        }
        self.transpose();
    }

    /// This undoes [`read`](Self::read), and leaves the planes in disorder.
    #[inline(always)]
    pub(super) fn write(&mut self, puzzles: &mut [VectorAligned; BLOCK]) {
        self.transpose();
        for (group, puzzles) in puzzles.as_chunks_mut::<8>().0.iter_mut().enumerate() {
            // The last run goes first, as the cells that it shares were not set in it.
            for run in [2, 1, 0] {
                let [a, b, c, d] = self.0[run].each_ref().map(|bit| bit.as_flattened()[group]);
                let pairs = exchange_bits([joined(a), joined(b), joined(c), joined(d)]);
                for (index, puzzle) in puzzles.iter_mut().enumerate() {
                    let cells = pairs[index % 4] >> (4 * (index as u32 / 4)) & 0x0f0f_0f0f;
                    cells.bitcast::<u8x32<S>>().store_slice(&mut puzzle.0[STARTS[run]..][..32]);
                }
            }
        }
    }

    /// Four perfect shuffles of a square of bytes exchange its rows and its columns.
    #[inline(always)]
    fn transpose(&mut self) {
        for squares in self.0.as_flattened_mut().as_flattened_mut() {
            *squares = shuffled(shuffled(shuffled(shuffled(*squares))));
        }
    }
}

#[inline(always)]
fn halves<S: Simd>(vector: Plane<S>) -> [u8x16<S>; 2] {
    vector.bitcast::<u8x32<S>>().split().into()
}

#[inline(always)]
fn joined<S: Simd>([low, high]: [u8x16<S>; 2]) -> Plane<S> {
    low.combine(high).bitcast()
}

/// Within each half of a byte, bit `j` of vector `i` changes places with bit `i` of vector `j`.
#[inline(always)]
fn exchange_bits<S: Simd>(mut vectors: [Plane<S>; 4]) -> [Plane<S>; 4] {
    for (low, high) in [(0, 1), (2, 3), (0, 2), (1, 3)] {
        let (shift, mask) = if high - low == 1 { (1, 0x5555_5555) } else { (2, 0x3333_3333) };
        let difference = (vectors[low] >> shift ^ vectors[high]) & mask;
        vectors[high] ^= difference;
        vectors[low] ^= difference << shift;
    }
    vectors
}

/// Interleaves the first eight rows of each square with its last eight.
#[inline(always)]
fn shuffled<S: Simd>(rows: Squares<S>) -> Squares<S> {
    let mut result = rows;
    for (index, pair) in result.as_chunks_mut().0.iter_mut().enumerate() {
        let [a, b] = rows[index];
        let [c, d] = rows[index + 8];
        let (left, right) = a.combine(b).interleave(c.combine(d));
        let left = left.split();
        let right = right.split();
        *pair = [[left.0, right.0], [left.1, right.1]];
    }
    result
}
