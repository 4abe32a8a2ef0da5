//! A board is a grid with its digits, its pencil marks and its rules.

mod clash;
mod labels;
mod plain;
mod rearrangement;
mod variant;

use std::sync::Arc;

use self::variant::RuleSet;
use super::grid::{BoxSize, Cell, Digit, Digits, Shape};

pub use self::clash::Clash;
pub use self::rearrangement::Rearrangement;

/// A puzzle or a solution: a digit or a blank in each cell, and perhaps pencil marks and
/// [rules](crate::rule).
///
/// A board need not obey the rules: clues that clash make a puzzle with no solution.
/// Boards up to 9x9 without pencil marks or rules allocate nothing.
///
/// ```
/// use sudoku_search::{Board, Cell, Digit, Shape};
///
/// let mut board = Board::empty(Shape::new(2, 2)?);
/// board.set(Cell::new(0, 1), Digit::new(3))?;
/// assert_eq!(board.values()[..4], [0, 3, 0, 0]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
// With the values first and aligned, a board is quicker to write.
#[repr(C, align(16))]
pub struct Board {
    /// The values of a grid up to 9x9, and then zeros.
    small: [u8; 81],
    /// That of a classic shape. Any other shape is in `extra`.
    box_size: BoxSize,
    /// The compiler copies padding of its own by way of the stack, which stalls the processor.
    padding: [u8; 5],
    /// `None` if it would be empty, so that equal boards compare equal.
    extra: Option<Box<Extra>>,
}

/// What most boards lack. It is behind one pointer, as batches gain from every byte that a board saves.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
struct Extra {
    /// The values of a grid that is larger than 9x9, or is not classic.
    large: Box<[u8]>,
    /// The pencil marks of every cell, or none while no cell is restricted.
    marks: Box<[Digits]>,
    variant: Option<Arc<RuleSet>>,
    /// `None` if it is classic.
    shape: Option<Shape>,
}

/// A cell or a value that does not fit the board.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BoardError {
    /// There are more or fewer values than cells.
    #[error("found {found} values, expected {expected}")]
    Length {
        /// The number of values given.
        found: usize,
        /// The number of cells.
        expected: usize,
    },
    /// The value is larger than the side.
    #[error("{0} is too large for this grid")]
    Value(u8),
    /// The cell is outside the grid.
    #[error("{0} is outside the grid")]
    Cell(Cell),
    /// The rule makes no sense without what is named.
    #[error("the rule needs {0}")]
    Rule(&'static str),
    /// The rule of this name speaks of boxes, and the grid has none where it stands.
    #[error("'{0}' needs boxes or the regions of a jigsaw, and this grid has none there")]
    NoBoxes(&'static str),
}

impl Board {
    /// A board with every cell blank.
    ///
    /// Unless the shape is [classic](Shape::is_classic), the board [has rules](Self::has_rules), and
    /// so is refused by whatever knows only classic puzzles.
    #[inline]
    pub fn empty(shape: impl Into<Shape>) -> Self {
        let shape = shape.into();
        match shape.classic_box() {
            Some(box_size) if box_size.area() <= 81 => Self::small(box_size, [0; 81]),
            _ => Self::large(shape),
        }
    }

    fn large(shape: Shape) -> Self {
        let box_size = shape.classic_box().unwrap_or_default();
        let large = vec![0; shape.area()].into();
        let shape = (!shape.is_classic()).then_some(shape);
        let extra = Some(Box::new(Extra { large, shape, ..Extra::default() }));
        Self { box_size, small: [0; 81], padding: [0; 5], extra }
    }

    /// A board from its values in reading order, with 0 for a blank.
    pub fn from_values(shape: impl Into<Shape>, values: &[u8]) -> Result<Self, BoardError> {
        let mut board = Self::empty(shape);
        let area = board.shape().area();
        let digit_count = board.shape().digit_count();
        if values.len() != area {
            return Err(BoardError::Length { found: values.len(), expected: area });
        }
        if let Some(&value) = values.iter().find(|&&value| usize::from(value) > digit_count) {
            return Err(BoardError::Value(value));
        }
        board.values_mut().copy_from_slice(values);
        Ok(board)
    }

    /// A classic board of up to 9x9 from values that are known to fit it, and then zeros.
    #[inline]
    pub(crate) fn small(box_size: BoxSize, values: [u8; 81]) -> Self {
        debug_assert!(values.iter().all(|&value| usize::from(value) <= box_size.side()));
        Self { box_size, small: values, padding: [0; 5], extra: None }
    }

    /// A classic 9x9 with these pencil marks. A cell that has only one gets it as a clue.
    pub(crate) fn with_candidates(mut marks: [Digits; 81]) -> Self {
        let all = Shape::CLASSIC.digits();
        let mut board = Self::empty(Shape::CLASSIC);
        for (value, marks) in board.small.iter_mut().zip(&mut marks) {
            let clue = marks.single();
            *value = clue.map_or(0, Digit::get);
            *marks = if clue.is_some() { all } else { *marks };
        }
        if marks != [all; 81] {
            board.extra = Some(Box::new(Extra { marks: marks.into(), ..Extra::default() }));
        }
        board
    }

    /// The cells, the digits and the units of the grid.
    #[inline]
    pub fn shape(&self) -> &Shape {
        self.unusual_shape().unwrap_or(self.box_size.shape())
    }

    /// The size of its boxes, which means something only if the shape is classic.
    #[inline]
    pub(crate) fn box_size(&self) -> BoxSize {
        self.box_size
    }

    /// The shape, if it is not classic.
    #[inline]
    pub(crate) fn unusual_shape(&self) -> Option<&Shape> {
        self.extra.as_ref()?.shape.as_ref()
    }

    /// Whether the shape is [`Shape::CLASSIC`]. This is quick enough to ask of every board of a batch.
    #[inline]
    pub(crate) fn is_nine_by_nine(&self) -> bool {
        self.box_size == BoxSize::CLASSIC
    }

    #[inline]
    pub(crate) fn has_grid_of(&self, other: &Self) -> bool {
        self.box_size == other.box_size && self.unusual_shape() == other.unusual_shape()
    }

    /// Every digit that the grid has.
    #[inline]
    pub(crate) fn digits(&self) -> Digits {
        self.shape().digits()
    }

    /// The position of `cell` in [`values`](Self::values).
    #[inline]
    pub(crate) fn index(&self, cell: Cell) -> Option<usize> {
        self.shape().index(cell)
    }

    /// The cell at a position in [`values`](Self::values).
    #[inline]
    pub(crate) fn cell(&self, index: usize) -> Cell {
        self.shape().cell(index)
    }

    /// The values in reading order, with 0 for a blank.
    #[inline]
    pub fn values(&self) -> &[u8] {
        match &self.extra {
            Some(extra) if !extra.large.is_empty() => &extra.large,
            _ => &self.small[..self.box_size.area()],
        }
    }

    /// The values, and then zeros, of a grid up to 9x9 that has neither pencil marks nor rules.
    #[inline]
    pub(crate) fn plain_small(&self) -> Option<&[u8; 81]> {
        self.extra.is_none().then_some(&self.small)
    }

    /// The values, if it is a 9x9 with no marks or rules.
    #[inline]
    pub(crate) fn plain_classic(&self) -> Option<&[u8; 81]> {
        self.plain_small().filter(|_| self.is_nine_by_nine())
    }

    #[inline]
    pub(crate) fn values_mut(&mut self) -> &mut [u8] {
        match &mut self.extra {
            Some(extra) if !extra.large.is_empty() => &mut extra.large,
            _ => &mut self.small[..self.box_size.area()],
        }
    }

    /// The digit in `cell`; `None` if it is blank or outside the grid.
    pub fn get(&self, cell: Cell) -> Option<Digit> {
        Digit::new(self.values()[self.index(cell)?])
    }

    /// Writes a digit in `cell`, or blanks it. Its pencil marks stay.
    pub fn set(&mut self, cell: Cell, digit: Option<Digit>) -> Result<(), BoardError> {
        let index = self.index(cell).ok_or(BoardError::Cell(cell))?;
        let value = digit.map_or(0, Digit::get);
        if digit.is_some_and(|digit| !self.digits().contains(digit)) {
            return Err(BoardError::Value(value));
        }
        self.values_mut()[index] = value;
        Ok(())
    }

    /// What the cell's own digit and pencil marks allow; other cells play no part.
    /// A cell outside the grid allows nothing.
    pub fn candidates(&self, cell: Cell) -> Digits {
        self.index(cell).map_or(Digits::NONE, |index| self.candidates_at(index))
    }

    #[inline]
    pub(crate) fn candidates_at(&self, index: usize) -> Digits {
        let own = Digit::new(self.values()[index]).map_or(self.digits(), Digits::from);
        self.marks().get(index).map_or(own, |&marks| own & marks)
    }

    /// The [candidates](Self::candidates) of every cell.
    pub(crate) fn own_candidates(&self) -> Vec<Digits> {
        let all = self.digits();
        let of_value = |&value: &u8| if value == 0 { all } else { Digits::of_value(value) };
        let mut candidates = Vec::from_iter(self.values().iter().map(of_value));
        for (digits, &marks) in candidates.iter_mut().zip(self.marks()) {
            *digits &= marks;
        }
        candidates
    }

    /// Narrows the pencil marks of `cell`: a solution must have one of `allowed` there.
    pub fn restrict(&mut self, cell: Cell, allowed: Digits) -> Result<(), BoardError> {
        let index = self.index(cell).ok_or(BoardError::Cell(cell))?;
        self.restrict_at(index, allowed);
        Ok(())
    }

    pub(crate) fn restrict_at(&mut self, index: usize, allowed: Digits) {
        let all = self.digits();
        let area = self.values().len();
        if allowed & all != all {
            let marks = &mut self.extra.get_or_insert_default().marks;
            if marks.is_empty() {
                *marks = vec![all; area].into();
            }
            marks[index] &= allowed;
        }
    }

    /// Whether any cell has been [restricted](Self::restrict).
    #[inline]
    pub fn has_marks(&self) -> bool {
        !self.marks().is_empty()
    }

    #[inline]
    fn marks(&self) -> &[Digits] {
        self.extra.as_ref().map_or(&[], |extra| &extra.marks)
    }

    /// The filled cells and their digits, in reading order.
    pub fn clues(&self) -> impl Iterator<Item = (Cell, Digit)> {
        let cells = self.shape().every_cell().iter().zip(self.values());
        cells.filter_map(|(&cell, &value)| Some((cell, Digit::new(value)?)))
    }

    /// The number of filled cells.
    pub fn clue_count(&self) -> usize {
        self.values().len() - self.blanks()
    }

    /// The number of blank cells.
    pub fn blanks(&self) -> usize {
        self.values().iter().filter(|&&value| value == 0).count()
    }

    /// The same grid with nothing on it.
    #[inline]
    pub(crate) fn blank(&self) -> Self {
        Self::empty(self.shape())
    }

    /// A classic board without rules, with other boxes of the same number of cells.
    pub(crate) fn with_boxes(&self, box_size: BoxSize) -> Self {
        debug_assert!(box_size.side() == self.box_size.side());
        Self { box_size, ..self.clone() }
    }

    /// The same pencil marks and rules, with the digits of another board on its grid.
    pub(crate) fn filled_from(&self, other: &Self) -> Self {
        let mut board = self.clone();
        board.values_mut().copy_from_slice(other.values());
        board
    }

    /// The same digits without pencil marks or rules: where a strategy starts to write a solution.
    #[doc(hidden)]
    pub fn without_marks(&self) -> Self {
        let mut bare = self.blank();
        bare.values_mut().copy_from_slice(self.values());
        bare
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_does_not_fit_is_an_error() {
        let shape = &Shape::new(2, 2).unwrap();
        let inside = Cell::new(3, 3);
        let outside = Cell::new(0, 4);
        let mut board = Board::empty(shape);
        assert_eq!(board.set(inside, Digit::new(5)), Err(BoardError::Value(5)));
        assert_eq!(board.set(outside, None), Err(BoardError::Cell(outside)));
        assert_eq!(board.restrict(outside, Digits::NONE), Err(BoardError::Cell(outside)));
        assert_eq!(Board::from_values(shape, &[5; 16]), Err(BoardError::Value(5)));
        assert!(Board::from_values(shape, &[0; 15]).is_err());
        assert_eq!(board, Board::empty(shape));
    }

    #[test]
    fn a_clue_outside_its_pencil_marks_leaves_no_candidate() {
        let cell = Cell::new(0, 0);
        let mut board = Board::empty(Shape::CLASSIC);
        board.restrict(cell, Digits::from_bits(0b110)).unwrap();
        assert_eq!(board.candidates(cell).len(), 2);
        board.set(cell, Digit::new(1)).unwrap();
        assert_eq!(board.candidates(cell), Digits::NONE);
    }
}
