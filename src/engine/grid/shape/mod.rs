//! The form of a grid: its cells, its digits and its units.

mod box_size;
mod cells;
mod outline;

use std::{
    fmt,
    hash::{Hash, Hasher},
    ops::RangeInclusive,
    sync::{Arc, LazyLock},
};

use self::outline::{Layout, Outline, in_reading_order};
use super::{Cell, Digit, Digits};

pub(crate) use self::box_size::BoxSize;
pub(crate) use self::outline::regions;

/// Which cells a puzzle has, which digits they take, and which rows, columns and boxes hold.
///
/// A *classic* shape is a square whose boxes fix its size: boxes of 2x3 make a 6x6. Others are
/// rectangles or overlapping grids, or have other digits or extra cells. Any is cheap to clone.
///
/// ```
/// use sudoku_search::{Board, Shape, Solver};
///
/// assert_eq!(Shape::new(2, 3)?.area(), 36);
/// assert_eq!(Shape::samurai().area(), 369);
///
/// let latin_rectangle = Board::empty(Shape::rectangle(2, 3)?);
/// assert_eq!(Solver::new().count(&latin_rectangle), Ok(12));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Shape(Form);

/// Classic shapes come by the million, so they own nothing and count no references.
#[derive(Clone)]
enum Form {
    Classic(BoxSize),
    Other(Arc<Layout>),
}

/// A grid or box size that no Sudoku here can have.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ShapeError {
    /// The side is prime, or not between 4 and 25.
    #[error("a side of {0} is not supported; it must be {SIDES}")]
    Side(usize),
    /// The box is a single row or column, or has more than 25 cells.
    #[error("a box of {0}x{1} is not supported; it needs 2 rows, 2 columns and at most 25 cells")]
    Box(usize, usize),
    /// A grid that is not classic lacks what is named.
    #[error("the grid needs {0}")]
    Grid(&'static str),
}

pub(crate) const SIDES: &str = "4, 6, 8, 9, 10, 12, 14, 15, 16, 18, 20, 21, 22, 24 or 25";

impl Shape {
    /// The 9x9 grid.
    pub const CLASSIC: Self = Self(Form::Classic(BoxSize::CLASSIC));

    pub(crate) const MAX_SIDE: usize = Digits::MOST;
    pub(crate) const MOST_EXTRA_CELLS: usize = outline::MOST_EXTRA_CELLS;

    /// The classic shape whose boxes are `box_rows` tall and `box_columns` wide.
    pub fn new(box_rows: usize, box_columns: usize) -> Result<Self, ShapeError> {
        if box_rows.min(box_columns) < 2 || box_rows.saturating_mul(box_columns) > Self::MAX_SIDE {
            return Err(ShapeError::Box(box_rows, box_columns));
        }
        Ok(Self(Form::Classic(BoxSize { rows: box_rows as u8, columns: box_columns as u8 })))
    }

    /// The usual classic shape for a side: the most nearly square box, wider than tall.
    pub fn with_side(side: usize) -> Result<Self, ShapeError> {
        let boxes = (side <= Self::MAX_SIDE).then(|| Self::boxes_of((side, side), side));
        let (tall, wide) = boxes.flatten().ok_or(ShapeError::Side(side))?;
        Self::new(tall, wide)
    }

    /// Every classic shape that has this side, the flattest box first.
    pub fn all_with_side(side: usize) -> impl Iterator<Item = Self> {
        (2..=(side / 2).min(Self::MAX_SIDE))
            .filter(move |&rows| side.is_multiple_of(rows))
            .filter_map(move |rows| Self::new(rows, side / rows).ok())
    }

    /// A rectangle with as many digits, from 1, as its longer side has cells. It has the most nearly
    /// square boxes that hold each digit once, or none if no such box tiles it.
    pub fn rectangle(rows: usize, columns: usize) -> Result<Self, ShapeError> {
        let boxes = Self::boxes_of((rows, columns), rows.max(columns).min(Self::MAX_SIDE));
        Self::checked(Outline::rectangle((rows, columns), boxes))
    }

    /// Five 9x9 grids, of which the middle one shares a corner box with each of the others.
    pub fn samurai() -> Self {
        static SAMURAI: LazyLock<Shape> = LazyLock::new(|| {
            let corners = [(0, 0), (0, 12), (6, 6), (12, 0), (12, 12)];
            let corners = corners.map(|(row, column)| Cell::new(row, column));
            Shape::CLASSIC.overlapping(corners).expect("its boxes line up")
        });
        SAMURAI.clone()
    }

    /// This shape with other digits, which start from 0 or 1. The boxes stay as they are.
    pub fn with_digits(&self, digits: RangeInclusive<u8>) -> Result<Self, ShapeError> {
        let lowest = *digits.start();
        Self::checked(Outline { lowest, digit_count: digits.count(), ..self.outline().clone() })
    }

    /// This shape with boxes of so many rows and columns, or with none.
    pub fn with_boxes(&self, boxes: Option<(usize, usize)>) -> Result<Self, ShapeError> {
        let is_free = self.is_free() && boxes.is_none();
        Self::checked(Outline { boxes, is_free, ..self.outline().clone() })
    }

    /// These cells with no rule for rows, columns or boxes.
    pub fn free(&self) -> Self {
        Self::of(Outline { boxes: None, is_free: true, ..self.outline().clone() }.layout())
    }

    /// A copy of the grid with its top left at each of `corners`. Copies share the cells where they
    /// overlap.
    pub fn overlapping(&self, corners: impl IntoIterator<Item = Cell>) -> Result<Self, ShapeError> {
        Self::checked(Outline { corners: in_reading_order(corners), ..self.outline().clone() })
    }

    /// This shape with more cells, which lie below the grid. They take digits, but are in no unit.
    pub fn with_extra_cells(
        &self,
        cells: impl IntoIterator<Item = Cell>,
    ) -> Result<Self, ShapeError> {
        let extra_cells = in_reading_order(self.extra_cells().iter().copied().chain(cells));
        Self::checked(Outline { extra_cells, ..self.outline().clone() })
    }

    fn checked(outline: Outline) -> Result<Self, ShapeError> {
        outline.checked_layout().map(Self::of).map_err(ShapeError::Grid)
    }

    /// A classic shape has only one form, however it was made.
    fn of(layout: Layout) -> Self {
        let boxes = layout.outline.boxes.filter(|_| layout.outline.is_classic());
        let classic = boxes.and_then(|(tall, wide)| Self::new(tall, wide).ok());
        classic.unwrap_or_else(|| Self(Form::Other(layout.into())))
    }

    /// The most nearly square box of `area` cells that tiles a grid, wider than tall if it can be.
    pub(crate) fn boxes_of((rows, columns): (usize, usize), area: usize) -> Option<(usize, usize)> {
        let shorter_sides = (2..=area.isqrt()).rev().filter(|&side| area.is_multiple_of(side));
        shorter_sides
            .flat_map(|side| [(side, area / side), (area / side, side)])
            .find(|&(tall, wide)| rows.is_multiple_of(tall) && columns.is_multiple_of(wide))
    }
}

/// What a shape is like.
impl Shape {
    /// Whether it is one square, in which each row, column and box has every digit from 1.
    #[inline]
    pub fn is_classic(&self) -> bool {
        self.classic_box().is_some()
    }

    /// Whether it is the classic shape that a grid of its side has unless another is stated.
    #[inline]
    pub(crate) fn is_usual(&self) -> bool {
        self.classic_box().is_some_and(BoxSize::is_usual)
    }

    #[inline]
    pub(crate) fn classic_box(&self) -> Option<BoxSize> {
        match self.0 {
            Form::Classic(size) => Some(size),
            Form::Other(_) => None,
        }
    }

    /// The cells along the longer side of one grid: 9 for a Samurai. A classic shape has so many
    /// rows, columns, boxes and digits.
    #[inline]
    pub fn side(&self) -> usize {
        let (rows, columns) = self.grid_size();
        rows.max(columns)
    }

    /// The number of cells, with any extra ones.
    #[inline]
    pub fn area(&self) -> usize {
        self.classic_box().map_or_else(|| self.layout().cells.len(), BoxSize::area)
    }

    /// The number of rows that the grid spans: 21 for a Samurai.
    #[inline]
    pub fn rows(&self) -> usize {
        self.classic_box().map_or_else(|| self.layout().extent.0, BoxSize::side)
    }

    /// The number of columns that the grid spans.
    #[inline]
    pub fn columns(&self) -> usize {
        self.classic_box().map_or_else(|| self.layout().extent.1, BoxSize::side)
    }

    /// The rows and columns of each one of the overlapping grids, or of the only one.
    #[inline]
    pub fn grid_size(&self) -> (usize, usize) {
        self.classic_box().map_or_else(|| self.outline().size, |size| (size.side(), size.side()))
    }

    /// The top left cell of each grid.
    pub fn corners(&self) -> &[Cell] {
        &self.outline().corners
    }

    /// Whether it is one grid, and not several that overlap.
    pub(crate) fn is_rectangle(&self) -> bool {
        self.corners().len() == 1
    }

    /// The rows and columns of a box, if there are boxes.
    #[inline]
    pub fn boxes(&self) -> Option<(usize, usize)> {
        match &self.0 {
            Form::Classic(size) => Some((size.rows.into(), size.columns.into())),
            Form::Other(layout) => layout.outline.boxes,
        }
    }

    /// The height of a box; 0 if there are no boxes.
    #[inline]
    pub fn box_rows(&self) -> usize {
        self.boxes().map_or(0, |(tall, _)| tall)
    }

    /// The width of a box; 0 if there are no boxes.
    #[inline]
    pub fn box_columns(&self) -> usize {
        self.boxes().map_or(0, |(_, wide)| wide)
    }

    /// Whether digits may repeat in rows and columns.
    pub fn is_free(&self) -> bool {
        self.outline().is_free
    }

    /// Every digit. A [`Digit`] always counts from 1; see [`number`](Self::number).
    #[inline]
    pub fn digits(&self) -> Digits {
        Digits::from_bits((1 << self.digit_count()) - 1)
    }

    #[inline]
    pub(crate) fn digit_count(&self) -> usize {
        self.classic_box().map_or_else(|| self.outline().digit_count, BoxSize::side)
    }

    /// The numbers that the digits stand for.
    pub fn numbers(&self) -> RangeInclusive<u8> {
        self.lowest()..=self.lowest() + (self.digit_count() - 1) as u8
    }

    /// The number that a digit stands for, in rules and in text. That is one less than the digit
    /// where the numbers start from 0.
    #[inline]
    pub fn number(&self, digit: Digit) -> u8 {
        digit.get() - 1 + self.lowest()
    }

    /// The digit that stands for a number, if there is one.
    pub fn digit(&self, number: u32) -> Option<Digit> {
        let index = number.checked_sub(self.lowest().into())? as usize;
        (index < self.digit_count()).then(|| Digit::from_index(index))
    }

    #[inline]
    fn lowest(&self) -> u8 {
        if self.is_classic() { 1 } else { self.outline().lowest }
    }

    /// What sets it apart from a classic grid, for messages.
    pub(crate) fn name(&self) -> &'static str {
        match () {
            () if *self == Self::samurai() => "samurai",
            () if !self.is_rectangle() => "overlapping grids",
            () if !self.extra_cells().is_empty() => "extra cells",
            () if self.is_free() => "free grid",
            () if self.rows() != self.columns() => "rectangular grid",
            () if self.numbers() != (1..=self.rows() as u8) => "other digits",
            () if self.boxes().is_none() => "grid without boxes",
            () => "other boxes",
        }
    }

    #[inline]
    fn outline(&self) -> &Outline {
        &self.layout().outline
    }

    #[inline]
    fn layout(&self) -> &Layout {
        match &self.0 {
            Form::Classic(size) => size.layout(),
            Form::Other(layout) => layout,
        }
    }
}

impl PartialEq for Shape {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Form::Other(a), Form::Other(b)) => Arc::ptr_eq(a, b) || a.outline == b.outline,
            _ => self.classic_box() == other.classic_box(),
        }
    }
}

impl Eq for Shape {}

/// A board lends its shape, and this lets that be compared with [`Shape::CLASSIC`].
impl PartialEq<Shape> for &Shape {
    #[inline]
    fn eq(&self, other: &Shape) -> bool {
        **self == *other
    }
}

impl From<&Shape> for Shape {
    #[inline]
    fn from(shape: &Shape) -> Self {
        shape.clone()
    }
}

impl Hash for Shape {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.outline().hash(state);
    }
}

impl fmt::Debug for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.outline().fmt(f)
    }
}

/// Writes the box of a classic shape, rows first: `2x3`. Of any other it writes what sets it apart.
impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Form::Classic(BoxSize { rows, columns }) => write!(f, "{rows}x{columns}"),
            Form::Other(_) => f.write_str(self.name()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::grid::Unit;

    #[test]
    fn the_default_box_is_nearly_square_and_wider_than_tall() {
        let boxes: Vec<_> =
            (0..40).filter_map(|side| Some(Shape::with_side(side).ok()?.to_string())).collect();
        assert_eq!(boxes.join(" "), "2x2 2x3 2x4 3x3 2x5 3x4 2x7 3x5 4x4 3x6 4x5 3x7 2x11 4x6 5x5");
    }

    #[test]
    fn the_usual_shapes_are_those_of_the_sides() {
        for shape in (4..=25).flat_map(Shape::all_with_side) {
            assert_eq!(shape.is_usual(), Shape::with_side(shape.side()).as_ref() == Ok(&shape));
        }
    }

    #[test]
    fn peers_are_the_other_cells_of_a_cells_units() {
        let shape = Shape::new(2, 3).unwrap();
        let cell = Cell::new(3, 4);
        assert!(shape.units_of(cell).eq([Unit::Row(3), Unit::Column(4), Unit::Box(3)]));
        let shares = |&other: &Cell| {
            let mut cells = shape.units_of(cell).flat_map(|unit| shape.cells_of(unit));
            other != cell && cells.any(|member| member == other)
        };
        let mut peers: Vec<_> = shape.peers(cell).collect();
        peers.sort_unstable();
        assert_eq!(peers, shape.cells().filter(shares).collect::<Vec<_>>());
        assert_eq!((peers.len(), shape.units().count()), (12, 18));
        assert_eq!(shape.cells_of(Unit::Row(6)).chain(shape.peers(Cell::new(6, 0))).count(), 0);
    }

    #[test]
    fn impossible_sizes_are_errors() {
        assert_eq!(Shape::new(1, 9), Err(ShapeError::Box(1, 9)));
        assert!(Shape::new(usize::MAX, 2).is_err());
        assert!(Shape::with_side(usize::MAX).is_err());
    }

    #[test]
    fn a_rectangle_gets_the_boxes_that_tile_it() {
        let boxes = |rows, columns| Shape::rectangle(rows, columns).unwrap().boxes();
        assert_eq!(
            [boxes(6, 8), boxes(6, 4), boxes(7, 7), boxes(5, 9)],
            [Some((2, 4)), Some((3, 2)), None, None]
        );
        assert_eq!(Shape::rectangle(6, 6), Shape::new(2, 3));
    }

    #[test]
    fn the_grids_of_a_samurai_share_their_corner_boxes() {
        let samurai = Shape::samurai();
        assert_eq!((samurai.rows(), samurai.side(), samurai.area()), (21, 9, 369));
        assert_eq!(samurai.units().count(), 5 * 18 + 41);
        assert_eq!(samurai.units_of(Cell::new(6, 6)).count(), 5);
        assert_eq!(samurai.peers(Cell::new(6, 6)).count(), 8 + 4 * 6);
        assert_eq!(samurai.index(Cell::new(0, 9)), None);
    }

    #[test]
    fn what_cannot_be_is_an_error() {
        let grid = Shape::CLASSIC;
        assert!(Shape::rectangle(0, 3).is_err() && Shape::rectangle(usize::MAX, 3).is_err());
        assert!(grid.with_digits(2..=10).is_err() && grid.with_digits(0..=25).is_err());
        assert!(grid.with_boxes(Some((2, 3))).is_err() && grid.with_boxes(Some((0, 0))).is_err());
        assert!(grid.overlapping([]).is_err());
        assert!(grid.overlapping([Cell::new(0, 0), Cell::new(4, 4)]).is_err());
        assert!(grid.with_extra_cells([Cell::new(0, 9)]).is_err());
    }
}
