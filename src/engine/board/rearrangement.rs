//! The changes that leave a puzzle essentially the same.

use super::Board;
use crate::{Digit, Shape, engine::grid::BoxSize, support::Rng};

type Permutation = [u8; Shape::MAX_SIDE];

/// A relabelling of the digits and a reordering of the rows and columns that keeps every box whole,
/// perhaps with a transposition.
///
/// ```
/// use sudoku_search::collection::Rearrangement;
/// use sudoku_search::{Board, Solver};
///
/// let puzzle: Board = "1.3./.4.2/.14./4.2.".parse()?;
/// let solution = Solver::new().solve(&puzzle)?;
/// let change = Rearrangement::random(puzzle.shape(), 7, 0);
/// let [puzzle, solution] = [&puzzle, &solution].map(|board| change.apply(board).unwrap());
/// assert!(solution.solves(&puzzle));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rearrangement {
    /// `None` if it was made for a shape that is not classic.
    box_size: Option<BoxSize>,
    /// Where each row and each column comes from, and what each digit becomes; all from 0.
    rows: Permutation,
    columns: Permutation,
    digits: Permutation,
    is_transposed: bool,
}

impl Rearrangement {
    /// The one with this number in the endless series of a seed. Each is as likely as any other.
    /// It transposes only if the boxes are square.
    pub fn random(shape: impl Into<Shape>, seed: u64, number: u64) -> Self {
        let shape = shape.into();
        let mut rng = Rng::in_series(seed, number, 0);
        let upright = Self::upright(&shape, &mut rng);
        let is_transposed = shape.box_rows() == shape.box_columns() && rng.below(2) == 1;
        Self { is_transposed, ..upright }
    }

    /// A random one that does not transpose.
    pub(crate) fn upright(shape: &Shape, rng: &mut Rng) -> Self {
        let box_size = shape.classic_box();
        let (tall, wide) = box_size.and(shape.boxes()).unwrap_or((1, 1));
        Self {
            box_size,
            rows: shuffled_lines(wide, tall, rng),
            columns: shuffled_lines(tall, wide, rng),
            digits: shuffled(tall * wide, rng),
            is_transposed: false,
        }
    }

    /// The board rearranged, with its pencil marks. `None` if it has another shape, or has rules,
    /// which most rearrangements would break.
    pub fn apply(&self, board: &Board) -> Option<Board> {
        let shape = board.shape();
        if shape.classic_box() != self.box_size || board.has_rules() {
            return None;
        }
        let side = shape.side();
        let values = board.values();
        let mut result = Board::empty(shape);
        let (down, across) = if self.is_transposed { (1, side) } else { (side, 1) };
        let source = |row: u8, column: u8| usize::from(row) * down + usize::from(column) * across;
        let mut labels = [0; 32];
        for (label, digit) in labels[1..].iter_mut().zip(self.digits) {
            *label = digit + 1;
        }
        for (line, &row) in result.values_mut().chunks_exact_mut(side).zip(&self.rows) {
            for (value, &column) in line.iter_mut().zip(&self.columns) {
                *value = labels[usize::from(values[source(row, column)]) % 32];
            }
        }
        if let marks @ [_, ..] = board.marks() {
            let relabel = |digit: Digit| Digit::from_index(self.digits[digit.index()].into());
            for cell in 0..shape.area() {
                let digits = marks[source(self.rows[cell / side], self.columns[cell % side])];
                result.restrict_at(cell, digits.iter().map(relabel).collect());
            }
        }
        Some(result)
    }
}

/// The numbers under `count` in a random order, and then the rest.
fn shuffled(count: usize, rng: &mut Rng) -> Permutation {
    let mut order = std::array::from_fn(|number| number as u8);
    rng.shuffle(&mut order[..count]);
    order
}

/// So many groups of lines in a random order, and the lines of each in one too.
fn shuffled_lines(groups: usize, size: usize, rng: &mut Rng) -> Permutation {
    let order = shuffled(groups, rng);
    let mut lines = Permutation::default();
    for (group, &source) in lines.chunks_exact_mut(size).zip(&order[..groups]) {
        for (line, place) in (source * size as u8..).zip(&mut *group) {
            *place = line;
        }
        rng.shuffle(group);
    }
    lines
}
