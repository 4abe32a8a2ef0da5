//! Solving at compile time.

/// Solves a 4x4 (`N` = 16) or a 9x9 (`N` = 81) in a `const`, and returns the first solution.
///
/// The cells are digits, with `.`, `0` or `_` for a blank. White space and `/` are skipped.
///
/// ```
/// const SOLUTION: [u8; 16] = sudoku_search::solve_const("1.3./.4.2/.14./4.2.");
/// assert_eq!(SOLUTION, [1, 2, 3, 4, 3, 4, 1, 2, 2, 1, 4, 3, 4, 3, 2, 1]);
/// ```
///
/// The compiler refuses a constant that takes long to work out. It puts up with newspaper puzzles
/// (30 of 30 random minimal ones compiled), but not with many that have 17 clues (5 of 15 did) or
/// that are made to be hard. For those, add `#[allow(long_running_const_eval)]` and be patient.
///
/// # Panics
///
/// If the puzzle is malformed or has no solution, which in a `const` fails the build. At run time,
/// use [`Search`](crate::Search) instead.
///
/// ```compile_fail,E0080
/// const UNSOLVABLE: [u8; 16] = sudoku_search::solve_const("123./...4/..../....");
/// ```
///
/// ```compile_fail,E0080
/// const MALFORMED: [u8; 16] = sudoku_search::solve_const("1.3./.4.2/.14./4.2");
/// ```
pub const fn solve_const<const N: usize>(puzzle: &str) -> [u8; N] {
    assert!(N == 16 || N == 81, "only a 4x4 or a 9x9 can be solved at compile time");
    let mut grid = ConstGrid { values: [0; N], used: [0; 27] };
    let mut text = puzzle.as_bytes();
    let mut cell = 0;
    while let [symbol, rest @ ..] = text {
        text = rest;
        let digit = match *symbol {
            b'/' | b' ' | b'\t' | b'\r' | b'\n' => continue,
            b'.' | b'_' => 0,
            other => other.wrapping_sub(b'0'),
        };
        assert!(digit as usize <= ConstGrid::<N>::SIDE, "a cell is neither a digit nor a blank");
        assert!(cell < N, "the puzzle has too many cells");
        if digit > 0 {
            assert!(grid.candidates(cell) & 1 << digit != 0, "the clues clash");
            grid.toggle(cell, digit);
        }
        cell += 1;
    }
    assert!(cell == N, "the puzzle has too few cells");
    assert!(grid.fill(), "the puzzle has no solution");
    grid.values
}

struct ConstGrid<const N: usize> {
    values: [u8; N],
    /// Bit `d` is set if the digit `d` is in the unit: nine rows, nine columns, nine boxes.
    used: [u16; 27],
}

impl<const N: usize> ConstGrid<N> {
    const SIDE: usize = N.isqrt();
    const BOX: usize = Self::SIDE.isqrt();

    const fn units(cell: usize) -> [usize; 3] {
        let row = cell / Self::SIDE;
        let column = cell % Self::SIDE;
        [row, 9 + column, 18 + row / Self::BOX * 3 + column / Self::BOX]
    }

    const fn candidates(&self, cell: usize) -> u16 {
        let [row, column, square] = Self::units(cell);
        ((2 << Self::SIDE) - 2) & !(self.used[row] | self.used[column] | self.used[square])
    }

    /// Places the digit, or takes it back.
    const fn toggle(&mut self, cell: usize, digit: u8) {
        let [row, column, square] = Self::units(cell);
        self.values[cell] ^= digit;
        self.used[row] ^= 1 << digit;
        self.used[column] ^= 1 << digit;
        self.used[square] ^= 1 << digit;
    }

    /// Backtracks, always on the cell with the fewest candidates.
    const fn fill(&mut self) -> bool {
        let mut best = N;
        let mut fewest = u32::MAX;
        let mut cell = 0;
        while cell < N && fewest > 1 {
            if self.values[cell] == 0 {
                let count = self.candidates(cell).count_ones();
                if count < fewest {
                    (best, fewest) = (cell, count);
                }
            }
            cell += 1;
        }
        if best == N {
            return true;
        }
        let mut untried = self.candidates(best);
        while untried != 0 {
            let digit = untried.trailing_zeros() as u8;
            untried &= untried - 1;
            self.toggle(best, digit);
            if self.fill() {
                return true;
            }
            self.toggle(best, digit);
        }
        false
    }
}
