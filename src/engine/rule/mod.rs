//! The extra rules of variant Sudoku. `docs/variants.md` has a table of them.
//!
//! ```
//! use sudoku_search::rule::{Kind, Rule};
//! use sudoku_search::{Board, Cell, Shape, Solver};
//!
//! let mut puzzle = Board::empty(Shape::with_side(4)?);
//! puzzle.add_rule(Rule::new(Kind::Thermo, (0..4).map(|column| Cell::new(0, column))))?;
//! puzzle.add_rule(Rule::new(Kind::Cage(Some(5)), [Cell::new(1, 0), Cell::new(2, 0)]))?;
//! assert_eq!(Solver::new().count(&puzzle), Ok(3));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod kind;
mod meaning;
mod spelling;

pub use self::kind::{Kind, Relation};
pub(crate) use self::meaning::{PartialGrid, entropy_class};
use crate::engine::grid::{Cell, Shape};

/// One rule: what it says, and of which cells.
///
/// It is displayed as a line of the text form: `cage 10 r1c1 r1c2`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Rule {
    kind: Kind,
    cells: Vec<Cell>,
}

impl Rule {
    const MOST_CELLS: usize = 2500;
    /// With this, no sum overflows.
    const LARGEST_COEFFICIENT: u32 = 10_000;

    /// A rule of these cells, in the order that its kind gives a meaning to.
    pub fn new(kind: Kind, cells: impl IntoIterator<Item = Cell>) -> Self {
        Self { kind, cells: cells.into_iter().collect() }
    }

    /// What it says.
    pub fn kind(&self) -> &Kind {
        &self.kind
    }

    /// The cells that it names. A rule of the whole grid names none.
    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }

    /// The cells that it binds; or the pairs of cells, where there are many more of those.
    pub(crate) fn size(&self, shape: Shape) -> usize {
        let (count, side) = (self.cells.len(), shape.side());
        match self.kind {
            Kind::Nabner | Kind::AllPairs(_) | Kind::Sandwich(_) => count * count.div_ceil(2),
            Kind::RowIndex | Kind::ColumnIndex | Kind::BoxIndex => count * side,
            Kind::Modular(modulus) => count * side.min(modulus as usize),
            ref kind if kind.is_global() => 2 * shape.area() + count,
            _ => count,
        }
    }

    /// What it lacks in order to mean anything on a grid of this shape.
    pub(crate) fn lacks(&self, shape: Shape) -> Option<&'static str> {
        let (count, side) = (self.cells.len(), shape.side());
        let unless = |is_sound: bool, need| (!is_sound).then_some(need);
        match &self.kind {
            _ if count > Self::MOST_CELLS => Some("at most 2,500 cells"),
            _ if !matches!(self.kind, Kind::Jigsaw(_) | Kind::Pairs(_) | Kind::AllPairs(_))
                && self.kind.numbers().iter().any(|number| number.unsigned_abs() > 1_000_000) =>
            {
                Some("numbers of at most a million")
            }
            Kind::Jigsaw(labels) => unless(
                labels.len() == shape.area()
                    && labels.iter().all(|&label| label <= 35)
                    && count == 0,
                "a label for each cell, and at most 35 regions",
            ),
            Kind::Never(_) => unless(count.is_multiple_of(2), "its exceptions in pairs"),
            kind if kind.is_global() => unless(count == 0, "no cells"),
            _ if count == 0 => Some("some cells"),
            Kind::Sum { coefficients, .. } => unless(
                [0, count].contains(&coefficients.len())
                    && coefficients.iter().all(|k| k.unsigned_abs() <= Self::LARGEST_COEFFICIENT),
                "a coefficient of at most 10,000 for each cell, or for none",
            ),
            &Kind::Arrow(bulb) => unless(
                (1..=4).contains(&bulb) && count > bulb.into(),
                "a bulb of 1 to 4 cells, and a shaft",
            ),
            Kind::Clone => unless(count.is_multiple_of(2), "two halves of the same length"),
            Kind::Between | Kind::Lockout(_) | Kind::DoubleArrow => unless(count >= 2, "two ends"),
            Kind::Sandwich(_) | Kind::XSum(_) | Kind::Skyscraper(_) => {
                let is_run = |line: fn(Cell) -> usize, along: fn(Cell) -> usize| {
                    let places = self.cells.iter().map(|&cell| along(cell));
                    self.cells.iter().all(|&cell| line(cell) == line(self.cells[0]))
                        && (places.clone().eq(0..side) || places.rev().eq(0..side))
                };
                unless(
                    is_run(Cell::row, Cell::column) || is_run(Cell::column, Cell::row),
                    "a whole row or column, from either end",
                )
            }
            Kind::Quadruple(digits) => unless(
                digits.len() <= count
                    && digits.iter().all(|digit| usize::from(digit.get()) <= side),
                "digits of the grid, and a cell for each",
            ),
            Kind::Pairs(table) | Kind::AllPairs(table) => unless(
                table.len() == side && count <= shape.area(),
                "a set of partners for each digit",
            ),
            &Kind::Modular(modulus) => {
                unless((1..=side as u32).contains(&modulus), "a modulus from 1 to the side")
            }
            _ => unless(count <= shape.area(), "no more cells than the grid has"),
        }
    }
}
