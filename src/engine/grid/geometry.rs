//! Grids of any form: rectangles, overlapping grids, other digits, and cells outside the grid.

use std::hash::{Hash, Hasher};
use std::ops::RangeInclusive;
use std::sync::{Arc, OnceLock};

use super::{Cell, Digit, Digits, Shape, UnitTable};

/// Which cells a puzzle has, which digits they take, and which rows, columns and boxes hold.
///
/// A [`Shape`] is the special case of a square with boxes. A geometry is cheap to clone.
///
/// ```
/// use sudoku_search::{Board, Geometry, Solver};
///
/// let latin_rectangle = Board::with_geometry(Geometry::new(2, 3)?);
/// assert_eq!(Solver::new().count(&latin_rectangle), Ok(12));
/// assert_eq!(Geometry::samurai().cells().len(), 369);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Geometry(Arc<Parts>);

/// What a geometry is made from.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Outline {
    /// The rows and columns of one grid.
    size: (usize, usize),
    lowest: u8,
    digit_count: usize,
    boxes: Option<(usize, usize)>,
    is_free: bool,
    corners: Vec<Cell>,
    extra_cells: Vec<Cell>,
}

#[derive(Debug)]
struct Parts {
    plan: Outline,
    /// The rows and columns that all the grids span.
    extent: (usize, usize),
    cells: Vec<Cell>,
    classic: Option<Shape>,
    unit_table: OnceLock<UnitTable>,
}

/// A grid that no puzzle here can have.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the grid needs {0}")]
pub struct GeometryError(&'static str);

impl Geometry {
    /// The most cells that the grids of a puzzle have together.
    pub(crate) const MOST_GRID_CELLS: usize = 625;
    pub(crate) const MOST_EXTRA_CELLS: usize = 1000;

    /// A rectangle with as many digits, from 1, as its longer side has cells. It has the most nearly
    /// square boxes that hold each digit once, or none if no such box tiles it.
    pub fn new(rows: usize, columns: usize) -> Result<Self, GeometryError> {
        let (size, digit_count) = ((rows, columns), rows.max(columns));
        let boxes = Self::boxes_of(size, digit_count.min(Shape::MAX_SIDE));
        let (corners, extra_cells) = (vec![Cell::new(0, 0)], Vec::new());
        Outline { size, lowest: 1, digit_count, boxes, is_free: false, corners, extra_cells }
            .build()
    }

    /// Five 9x9 grids, of which the middle one shares a corner box with each of the others.
    pub fn samurai() -> Self {
        static SAMURAI: OnceLock<Geometry> = OnceLock::new();
        let corners = [(0, 0), (0, 12), (6, 6), (12, 0), (12, 12)];
        let corners = corners.map(|(row, column)| Cell::new(row, column));
        let build = || Self::from(Shape::CLASSIC).overlapping(corners).expect("its boxes line up");
        SAMURAI.get_or_init(build).clone()
    }

    /// The same with these digits, which start from 0 or 1. The boxes stay as they are.
    pub fn with_digits(&self, digits: RangeInclusive<u8>) -> Result<Self, GeometryError> {
        Outline { lowest: *digits.start(), digit_count: digits.count(), ..self.plan() }.build()
    }

    /// The same with boxes of so many rows and columns, or with none.
    pub fn with_boxes(&self, boxes: Option<(usize, usize)>) -> Result<Self, GeometryError> {
        Outline { boxes, is_free: self.is_free() && boxes.is_none(), ..self.plan() }.build()
    }

    /// The same cells with no rule for rows, columns or boxes.
    pub fn free(&self) -> Self {
        Outline { boxes: None, is_free: true, ..self.plan() }.assemble()
    }

    /// A copy of the grid with its top left at each of `corners`. Copies share the cells where they
    /// overlap.
    pub fn overlapping(
        &self,
        corners: impl IntoIterator<Item = Cell>,
    ) -> Result<Self, GeometryError> {
        Outline { corners: in_reading_order(corners), ..self.plan() }.build()
    }

    /// The same with more cells, which lie below the grid. They take digits, but are in no unit.
    pub fn with_extra_cells(
        &self,
        cells: impl IntoIterator<Item = Cell>,
    ) -> Result<Self, GeometryError> {
        let extra_cells = in_reading_order(self.extra_cells().iter().copied().chain(cells));
        Outline { extra_cells, ..self.plan() }.build()
    }

    /// The number of rows that the grid spans: 21 for a Samurai.
    pub fn rows(&self) -> usize {
        self.0.extent.0
    }

    /// The number of columns that the grid spans.
    pub fn columns(&self) -> usize {
        self.0.extent.1
    }

    /// The rows and columns of each one of the overlapping grids, or of the only one.
    pub fn grid_size(&self) -> (usize, usize) {
        self.0.plan.size
    }

    /// The top left cell of each grid.
    pub fn corners(&self) -> &[Cell] {
        &self.0.plan.corners
    }

    /// The rows and columns of a box, if there are boxes.
    pub fn boxes(&self) -> Option<(usize, usize)> {
        self.0.plan.boxes
    }

    /// Whether digits may repeat in rows and columns.
    pub fn is_free(&self) -> bool {
        self.0.plan.is_free
    }

    /// Every digit. A [`Digit`] always counts from 1; see [`number`](Self::number).
    #[inline]
    pub fn digits(&self) -> Digits {
        Digits::from_bits((1 << self.digit_count()) - 1)
    }

    /// The numbers that the digits stand for.
    pub fn numbers(&self) -> RangeInclusive<u8> {
        self.0.plan.lowest..=self.0.plan.lowest + (self.digit_count() - 1) as u8
    }

    /// The number that a digit stands for, in rules and in text. That is one less than the digit
    /// where the numbers start from 0.
    pub fn number(&self, digit: Digit) -> u8 {
        digit.get() - 1 + self.0.plan.lowest
    }

    /// The digit that stands for a number, if there is one.
    pub fn digit(&self, number: u32) -> Option<Digit> {
        let index = number.checked_sub(self.0.plan.lowest.into())? as usize;
        (index < self.digit_count()).then(|| Digit::from_index(index))
    }

    /// Every cell in reading order, which is the order of [`Board::values`](crate::Board::values).
    /// The extra cells come last.
    pub fn cells(&self) -> &[Cell] {
        &self.0.cells
    }

    /// The cells of the grid itself.
    pub fn grid_cells(&self) -> &[Cell] {
        &self.0.cells[..self.0.cells.len() - self.extra_cells().len()]
    }

    /// The cells outside the grid.
    pub fn extra_cells(&self) -> &[Cell] {
        &self.0.plan.extra_cells
    }

    /// The extra cell that says which region a cell of the grid is in, under [chaos
    /// construction](crate::rule::Kind::ChaosConstruction). The label cells are a copy of the grid,
    /// one row below it.
    pub fn label_cell(&self, cell: Cell) -> Option<Cell> {
        let label = (cell.row() < self.rows()).then(|| self.below(cell))?;
        self.index(label).map(|_| label)
    }

    fn below(&self, cell: Cell) -> Cell {
        Cell::at(cell.row() + self.rows() + 1, cell.column())
    }

    pub(crate) fn has_label_cells(&self) -> bool {
        self.grid_cells().iter().all(|&cell| self.label_cell(cell).is_some())
    }

    pub(crate) fn with_label_cells(&self) -> Result<Self, GeometryError> {
        self.with_extra_cells(self.grid_cells().iter().map(|&cell| self.below(cell)))
    }

    pub(crate) fn without_label_cells(&self) -> Self {
        let labels = Vec::from_iter(self.grid_cells().iter().map(|&cell| self.below(cell)));
        let mut plan = self.plan();
        plan.extra_cells.retain(|cell| labels.binary_search(cell).is_err());
        plan.assemble()
    }

    /// The position of `cell` in [`cells`](Self::cells), if it is there.
    pub fn index(&self, cell: Cell) -> Option<usize> {
        let guess = cell.row() * self.columns() + cell.column();
        match self.0.cells.get(guess) == Some(&cell) {
            true => Some(guess),
            false => self.0.cells.binary_search(&cell).ok(),
        }
    }

    /// The shape that this is the same as, if any.
    pub fn classic(&self) -> Option<Shape> {
        self.0.classic
    }

    #[inline]
    pub(crate) fn digit_count(&self) -> usize {
        self.0.plan.digit_count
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

    /// Whether it is one grid, and not several that overlap.
    pub(crate) fn is_rectangle(&self) -> bool {
        self.corners().len() == 1
    }

    /// The cell so far down and across, if both are cells of the grid itself.
    pub(crate) fn step(&self, cell: Cell, (down, across): (isize, isize)) -> Option<Cell> {
        let row = cell.row().checked_add_signed(down)?.try_into().ok()?;
        let other = Cell::new(row, cell.column().checked_add_signed(across)?.try_into().ok()?);
        (cell.row().max(other.row()) < self.rows() && self.index(other).is_some()).then_some(other)
    }

    /// The cells of the grid that have a side in common with `cell`.
    pub(crate) fn neighbours(&self, cell: Cell) -> impl Iterator<Item = Cell> {
        [(-1, 0), (0, -1), (0, 1), (1, 0)].into_iter().filter_map(move |by| self.step(cell, by))
    }

    /// The same, by their positions in [`cells`](Self::cells).
    pub(crate) fn beside(&self, index: usize) -> impl Iterator<Item = usize> {
        self.neighbours(self.cells()[index]).filter_map(|cell| self.index(cell))
    }

    /// The box of each cell, from 1; 0 if it is in none.
    pub(crate) fn box_labels(&self) -> Vec<u8> {
        let mut labels = vec![0; self.cells().len()];
        if let Some((tall, wide)) = self.boxes() {
            let box_of = |cell: &Cell| (cell.row() / tall, cell.column() / wide);
            let boxes = in_reading_order(self.grid_cells().iter().map(box_of));
            for (label, cell) in labels.iter_mut().zip(self.grid_cells()) {
                *label = boxes.partition_point(|&other| other <= box_of(cell)) as u8;
            }
        }
        labels
    }

    pub(crate) fn unit_table(&self) -> &UnitTable {
        self.0.unit_table.get_or_init(|| UnitTable::new(self, &self.box_labels()))
    }

    /// The most nearly square box of `area` cells that tiles a grid, wider than tall if it can be.
    pub(crate) fn boxes_of((rows, columns): (usize, usize), area: usize) -> Option<(usize, usize)> {
        let shorter_sides = (2..=area.isqrt()).rev().filter(|&side| area.is_multiple_of(side));
        shorter_sides
            .flat_map(|side| [(side, area / side), (area / side, side)])
            .find(|&(tall, wide)| rows.is_multiple_of(tall) && columns.is_multiple_of(wide))
    }

    /// The geometry of a shape, which is worked out only once.
    pub(crate) fn of(shape: Shape) -> &'static Self {
        const EDGES: usize = Shape::MAX_SIDE / 2 + 1;
        static CACHE: [[OnceLock<Geometry>; EDGES]; EDGES] =
            [const { [const { OnceLock::new() }; EDGES] }; EDGES];
        let (side, boxes) = (shape.side(), (shape.box_rows(), shape.box_columns()));
        CACHE[boxes.0][boxes.1].get_or_init(|| {
            let square = Self::new(side, side).and_then(|square| square.with_boxes(Some(boxes)));
            square.expect("the boxes of a shape tile it")
        })
    }

    fn plan(&self) -> Outline {
        self.0.plan.clone()
    }
}

impl Outline {
    fn build(self) -> Result<Geometry, GeometryError> {
        let require = |holds: bool, need| if holds { Ok(()) } else { Err(GeometryError(need)) };
        let (rows, columns) = self.size;
        let is_in_range = |count: usize| (1..=Shape::MAX_SIDE).contains(&count);
        require(is_in_range(rows) && is_in_range(columns), "1 to 25 rows, and 1 to 25 columns")?;
        let has_digits = self.lowest <= 1 && is_in_range(self.digit_count);
        require(has_digits, "1 to 25 digits, which start from 0 or 1")?;
        let touches = |edge: fn(Cell) -> usize| self.corners.iter().any(|&cell| edge(cell) == 0);
        let is_near = |corner: &Cell| corner.row().max(corner.column()) < 50;
        require(
            touches(Cell::row) && touches(Cell::column),
            "one of its grids in row 1, and one in column 1",
        )?;
        require(
            self.corners.len() <= 25 && self.corners.iter().all(is_near),
            "at most 25 grids, which start within 50 rows and columns",
        )?;
        if let Some((tall, wide)) = self.boxes {
            let lines_up = |row: usize, column: usize| row % tall + column % wide == 0;
            require(
                tall.min(wide) >= 2
                    && lines_up(rows, columns)
                    && self.corners.iter().all(|corner| lines_up(corner.row(), corner.column())),
                "boxes of at least 2x2 that tile it",
            )?;
        }
        require(self.extra_cells.len() <= Geometry::MOST_EXTRA_CELLS, "at most 1,000 extra cells")?;
        let geometry = self.assemble();
        require(geometry.grid_cells().len() <= Geometry::MOST_GRID_CELLS, "at most 625 cells")?;
        let is_below = |cell: &Cell| cell.row() >= geometry.rows();
        require(geometry.extra_cells().iter().all(is_below), "its extra cells below its last row")?;
        Ok(geometry)
    }

    fn assemble(self) -> Geometry {
        let (rows, columns) = self.size;
        let grid = |corner: &Cell| {
            let (top, left) = (corner.row(), corner.column());
            (0..rows * columns).map(move |at| Cell::at(top + at / columns, left + at % columns))
        };
        let mut cells = in_reading_order(self.corners.iter().flat_map(grid));
        let span = |line: fn(Cell) -> usize| cells.iter().map(|&cell| line(cell) + 1).max();
        let extent = (span(Cell::row).unwrap_or(0), span(Cell::column).unwrap_or(0));
        cells.extend(&self.extra_cells);
        let is_classic = |shape: &Shape| {
            [rows, columns, self.digit_count] == [shape.side(); 3]
                && (self.lowest, cells.len()) == (1, shape.area())
        };
        let shape = self.boxes.and_then(|(tall, wide)| Shape::new(tall, wide).ok());
        let classic = shape.filter(is_classic);
        Geometry(Parts { plan: self, extent, cells, classic, unit_table: OnceLock::new() }.into())
    }
}

fn in_reading_order<T: Ord>(places: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut places = Vec::from_iter(places);
    places.sort_unstable();
    places.dedup();
    places
}

impl From<Shape> for Geometry {
    fn from(shape: Shape) -> Self {
        Self::of(shape).clone()
    }
}

impl PartialEq for Geometry {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0.plan == other.0.plan
    }
}

impl Eq for Geometry {}

impl Hash for Geometry {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.plan.hash(state);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_rectangle_gets_the_boxes_that_tile_it() {
        let boxes = |rows, columns| Geometry::new(rows, columns).unwrap().boxes();
        assert_eq!(
            [boxes(6, 8), boxes(6, 4), boxes(7, 7), boxes(5, 9)],
            [Some((2, 4)), Some((3, 2)), None, None]
        );
        assert_eq!(Geometry::new(6, 6).unwrap().classic(), Shape::new(2, 3).ok());
    }

    #[test]
    fn the_grids_of_a_samurai_share_their_corner_boxes() {
        let samurai = Geometry::samurai();
        let table = samurai.unit_table();
        assert_eq!((samurai.rows(), table.units.len()), (21, 5 * 18 + 41));
        assert_eq!(table.units_at(samurai.index(Cell::new(6, 6)).unwrap()).len(), 5);
        assert_eq!(samurai.index(Cell::new(0, 9)), None);
    }

    #[test]
    fn what_cannot_be_is_an_error() {
        let grid = Geometry::from(Shape::CLASSIC);
        assert!(Geometry::new(0, 3).is_err() && Geometry::new(usize::MAX, 3).is_err());
        assert!(grid.with_digits(2..=10).is_err() && grid.with_digits(0..=25).is_err());
        assert!(grid.with_boxes(Some((2, 3))).is_err() && grid.with_boxes(Some((0, 0))).is_err());
        assert!(grid.overlapping([]).is_err());
        assert!(grid.overlapping([Cell::new(0, 0), Cell::new(4, 4)]).is_err());
        assert!(grid.with_extra_cells([Cell::new(0, 9)]).is_err());
    }
}
