//! The names of the parts of a grid.

use std::fmt;

/// A place on the grid. It counts from 0, and is displayed from 1: `r1c1` is the top left.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cell {
    row: u8,
    column: u8,
}

impl Cell {
    /// Whether the cells all differ, and are joined by their sides into one piece.
    #[doc(hidden)]
    pub fn are_joined(cells: &[Self]) -> bool {
        let mut reached = Vec::from_iter(cells.first().copied());
        for place in 0..cells.len() {
            let Some(cell) = reached.get(place) else { return false };
            for other in cell.beside() {
                reached
                    .extend((cells.contains(&other) && !reached.contains(&other)).then_some(other));
            }
        }
        true
    }

    /// The first row and the number of rows that some cells span, and the same for the columns.
    pub(crate) fn bounds(cells: impl Iterator<Item = Self> + Clone) -> [(usize, usize); 2] {
        [Self::row, Self::column].map(|line| {
            let lines = cells.clone().map(line);
            lines
                .clone()
                .min()
                .zip(lines.max())
                .map_or((0, 0), |(first, last)| (first, last + 1 - first))
        })
    }

    /// The places that have a side in common with it, in any grid.
    pub(crate) fn beside(self) -> impl Iterator<Item = Self> {
        [(-1, 0), (0, -1), (0, 1), (1, 0)].into_iter().filter_map(move |(down, across)| {
            Some(Self::new(
                self.row.checked_add_signed(down)?,
                self.column.checked_add_signed(across)?,
            ))
        })
    }

    /// Whether the cells have a side or a corner in common.
    pub(crate) fn touches(self, other: Self) -> bool {
        self.row().abs_diff(other.row()).max(self.column().abs_diff(other.column())) == 1
    }

    /// Whether they are four cells around one corner.
    pub(crate) fn are_a_square(cells: &[Self]) -> bool {
        cells.len() == 4 && (0..4).all(|at| cells[..at].iter().all(|cell| cell.touches(cells[at])))
    }

    /// The cell in this row and column, both from 0.
    pub const fn new(row: u8, column: u8) -> Self {
        Self { row, column }
    }

    /// The cell at a row and a column that are known to be under 256.
    pub(crate) fn at(row: usize, column: usize) -> Self {
        Self::new(row as u8, column as u8)
    }

    /// The row, from 0.
    pub fn row(self) -> usize {
        self.row.into()
    }

    /// The column, from 0.
    pub fn column(self) -> usize {
        self.column.into()
    }
}

impl Cell {
    /// Writes its name. A collection of killers has millions, so this spares the formatting of numbers.
    pub(crate) fn spell(self, out: &mut impl fmt::Write) -> fmt::Result {
        for (letter, index) in [('r', self.row()), ('c', self.column())] {
            out.write_char(letter)?;
            match char::from_digit(index as u32 + 1, 10) {
                Some(digit) => out.write_char(digit)?,
                None => write!(out, "{}", index + 1)?,
            }
        }
        Ok(())
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.spell(f)
    }
}

/// Cells that must hold every digit once. Units count from 0, and are displayed from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Unit {
    /// A row, from the top.
    Row(u8),
    /// A column, from the left.
    Column(u8),
    /// A box, in reading order.
    Box(u8),
}

impl fmt::Display for Unit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (kind, number) = match *self {
            Self::Row(number) => ("row", number),
            Self::Column(number) => ("column", number),
            Self::Box(number) => ("box", number),
        };
        write!(f, "{kind} {}", usize::from(number) + 1)
    }
}
