//! The names that Interactive Sudoku Solver has for our rules.

use crate::{
    Cell, Shape,
    rule::{Kind, Relation},
};

pub(in crate::text) const WHITE: Relation = Relation::Difference(1);
pub(in crate::text) const BLACK: Relation = Relation::Ratio(2);
pub(in crate::text) const X: Relation = Relation::Sum(10);
pub(in crate::text) const V: Relation = Relation::Sum(5);

/// The items that have nothing but cells, if even those.
pub(in crate::text) const PLAIN: &[(&str, Kind)] = &[
    ("AntiConsecutive", Kind::NON_CONSECUTIVE),
    ("AntiKing", Kind::AntiKing),
    ("AntiKnight", Kind::AntiKnight),
    ("AntiTaxicab", Kind::AntiTaxicab),
    ("Arrow", Kind::Arrow(1)),
    ("Between", Kind::Between),
    ("CountDistinct", Kind::CountDistinct),
    ("CountingCircles", Kind::CountingCircles),
    ("DoubleArrow", Kind::DoubleArrow),
    ("DutchFlatmates", Kind::DutchFlatMates),
    ("Entropic", Kind::Entropic),
    ("EqualityCage", Kind::EqualityCage),
    ("GlobalEntropy", Kind::GlobalEntropy),
    ("GlobalMod", Kind::GlobalModulo),
    ("Palindrome", Kind::Palindrome),
    ("RegionSumLine", Kind::RegionSum),
    ("Renban", Kind::Renban),
    ("Thermo", Kind::Thermo),
    ("ValueIndexing", Kind::ValueIndex),
    ("Zipper", Kind::Zipper),
];

/// The items that bind each two of their cells that have a side in common.
pub(in crate::text) const BORDERS: &[(&str, Kind)] = &[
    ("WhiteDot", Kind::Dot(WHITE)),
    ("BlackDot", Kind::Dot(BLACK)),
    ("X", Kind::Dot(X)),
    ("V", Kind::Dot(V)),
    ("GreaterThan", Kind::Greater),
];

/// Each says that its two relations hold only where there is a dot of either.
pub(in crate::text) const STRICT: [(&str, [Relation; 2]); 2] =
    [("StrictKropki", [WHITE, BLACK]), ("StrictXV", [X, V])];

/// The cells of a little killer that starts at a cell. ISS reads each diagonal from just one of its ends.
pub(in crate::text) fn diagonal(shape: &Shape, first: Cell) -> Option<Vec<Cell>> {
    let (rows, columns) = shape.grid_size();
    let step = match (first.row() + 1, first.column() + 1) {
        (row, 1) if row < rows => (1, 1),
        (1, _) => (1, -1),
        (row, column) if column == columns && row <= rows => (-1, -1),
        (row, _) if row == rows => (-1, 1),
        _ => return None,
    };
    Some(shape.ray(first, step))
}
