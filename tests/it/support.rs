//! Puzzles made by construction, and a rule check that shares no code with the library.

use fastrand::Rng;
use sudoku_search::search::Backtrack;
use sudoku_search::{Board, Cell, Count, Digit, Search, Shape};

pub(crate) const PUZZLE: &str =
    "8..7..1..2...9..4..9.2..8.7..4..7.....2...9.....3..5..5.6..3.9..7..6...8..1..9..2";
pub(crate) const SOLUTION: &str =
    "845736129267891345193245867654917283732658914918324576526483791379162458481579632";

pub(crate) fn board(text: &str) -> Board {
    text.parse().unwrap_or_else(|error| panic!("{error} in {text}"))
}

pub(crate) fn shape(rows: usize, columns: usize) -> Shape {
    Shape::new(rows, columns).unwrap()
}

pub(crate) fn all_shapes() -> impl Iterator<Item = Shape> {
    (4..=25).filter_map(|side| Shape::with_side(side).ok())
}

/// Whether `grid` is full, has no digit twice in a unit, and keeps to `puzzle`.
pub(crate) fn is_solution(grid: &Board, puzzle: &Board) -> bool {
    let shape = puzzle.shape();
    let values = grid.values();
    let side = shape.side();
    let tall = shape.box_rows();
    let wide = shape.box_columns();
    let sees = |a: usize, b: usize| {
        let (r, c) = (a / side, a % side);
        let (s, d) = (b / side, b % side);
        r == s || c == d || (r / tall, c / wide) == (s / tall, d / wide)
    };
    let keeps = |cell| grid.get(cell).is_some_and(|digit| puzzle.candidates(cell).contains(digit));
    shape.cells().all(keeps)
        && (0..values.len()).all(|a| (0..a).all(|b| values[a] != values[b] || !sees(a, b)))
}

/// The same puzzle with its digits, rows, columns, bands and stacks shuffled.
pub(crate) fn scrambled(board: &Board, rng: &mut Rng) -> Board {
    let shape = board.shape();
    let side = board.shape().side();
    let mut order = |group: usize| {
        let (outer, inner): (Vec<_>, Vec<_>) =
            (0..side).map(|_| (rng.u32(..), rng.u32(..))).unzip();
        let mut lines: Vec<_> = (0..side).collect();
        lines.sort_by_key(|&line| (outer[line / group], line / group, inner[line]));
        lines
    };
    let rows = order(shape.box_rows());
    let columns = order(shape.box_columns());
    let digits = order(side);
    let is_transposed = shape.box_rows() == shape.box_columns() && rng.bool();
    let (down, across) = if is_transposed { (1, side) } else { (side, 1) };
    let value = |cell: Cell| match board.values()
        [rows[cell.row()] * down + columns[cell.column()] * across]
    {
        0 => 0,
        digit => digits[usize::from(digit) - 1] as u8 + 1,
    };
    Board::from_values(shape, &shape.cells().map(value).collect::<Vec<_>>()).unwrap()
}

/// A full grid with about `percent` of its cells left as clues.
pub(crate) fn solvable(shape: &Shape, percent: u32, rng: &mut Rng) -> Board {
    let shifted = |cell: Cell| {
        let shift = cell.row() * shape.box_columns() + cell.row() / shape.box_rows();
        ((shift + cell.column()) % shape.side()) as u8 + 1
    };
    let pattern =
        Board::from_values(shape, &shape.cells().map(shifted).collect::<Vec<_>>()).unwrap();
    let mut puzzle =
        scrambled(&if shape == Shape::CLASSIC { board(SOLUTION) } else { pattern }, rng);
    for cell in shape.cells().filter(|_| rng.u32(..100) >= percent) {
        puzzle.set(cell, None).unwrap();
    }
    puzzle
}

pub(crate) fn random_cell(shape: &Shape, rng: &mut Rng) -> (Cell, Digit) {
    let side = shape.side() as u8;
    (Cell::new(rng.u8(..side), rng.u8(..side)), Digit::new(rng.u8(1..=side)).unwrap())
}

pub(crate) fn without(board: &Board, cells: impl IntoIterator<Item = Cell>) -> Board {
    let mut rest = board.clone();
    for cell in cells {
        rest.set(cell, None).unwrap();
    }
    rest
}

/// The solutions up to `limit`, by the reference strategy.
pub(crate) fn count(board: &Board, limit: u64) -> u64 {
    let mut count = Count::up_to(limit);
    Backtrack::new().search(board, &mut count).unwrap();
    count.get()
}
