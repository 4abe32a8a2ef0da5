//! There are many kinds of rule, but a strategy should not have to know them all. Each rule is
//! compiled to a few general forms, such as sums and groups of cells that differ.

use std::sync::Arc;

use super::{Diagram, Rule};

/// Cells with their coefficients.
pub(crate) type Terms = Vec<(usize, i32)>;

/// All that the rules of a board say.
#[derive(Clone, Debug, Default)]
pub(crate) struct Statements {
    pub all: Vec<Statement>,
    /// How many *helper cells* follow the board's own. They are no part of a solution, and each
    /// solution leaves them just one way to be filled, so they never change a count.
    pub helpers: usize,
    /// Where those of each rule end. Any that follow are about unknown regions.
    pub ends: Vec<usize>,
}

/// Cells are positions in reading order. Digits count from 1 whatever numbers they stand for, and
/// a set of digits has bit 0 for the first.
#[derive(Clone, Debug)]
pub(crate) enum Statement {
    /// The cell has one of these digits.
    Only(usize, u32),
    /// No digit twice. No cell is listed twice, and there are enough digits.
    Distinct(Vec<usize>),
    /// For each digit of the first cell, the digits that the second may have.
    Pair([usize; 2], Arc<[u32]>),
    /// The terms add up to the total. There are some, and no two have the same cell.
    Sum(Terms, i32),
    /// Distinct cells have one of these sets of digits.
    Sets(Vec<usize>, Vec<u32>),
    /// How often the cells have each class of digits. No digit is in two classes.
    Counts(Vec<usize>, Vec<CountRange>),
    /// Two lists of cells have the same digits, each as often.
    Balance([Vec<usize>; 2]),
    /// The digits of the cells spell a path through the diagram.
    Path(Vec<usize>, Arc<Diagram>),
    /// Of these cells, in reading order, those that have one of the digits are joined by their
    /// sides. There are `size` of them, or else at least one.
    Connected { cells: Vec<usize>, digits: u32, size: Option<usize> },
    /// The grid is divided into regions.
    Regions(Regions),
    /// All the statements of at least one branch hold.
    AnyOf(Vec<Vec<Statement>>),
    /// The plain test of a rule holds. It looks at no cells but these.
    Tested(Vec<usize>, Rule),
}

/// The cells of the grid that have the same label differ, and are joined by their sides.
#[derive(Clone, Debug)]
pub(crate) struct Regions {
    /// The label cell of each cell of the grid.
    pub labels: Vec<usize>,
    /// The cells of each region.
    pub size: usize,
    /// There is one for every two cells with a side in common, and there may be more.
    pub links: Vec<RegionLink>,
    /// These pick one of the ways to label the same regions.
    pub numbering: Vec<Statement>,
}

/// A helper cell that says whether two cells of the grid are in one region.
#[derive(Clone, Copy, Debug)]
pub(crate) struct RegionLink {
    pub ends: [usize; 2],
    pub helper: usize,
}

impl RegionLink {
    /// The two digits of its helper.
    pub(crate) const APART: u32 = 0b01;
    pub(crate) const TOGETHER: u32 = 0b10;
}

/// How many cells may have one of some digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct CountRange {
    pub digits: u32,
    pub least: usize,
    pub most: usize,
    /// Whether there may also be none at all.
    pub or_none: bool,
}

impl Statement {
    /// What no grid can satisfy.
    pub(crate) const NEVER: Self = Self::Only(0, 0);

    /// The most cells of either list of a [`Balance`](Self::Balance).
    pub(crate) const LONGEST_BALANCE: usize = 31;

    /// Whether it says no more than a unit or pencil marks can.
    pub(crate) fn is_a_group_or_marks(&self) -> bool {
        matches!(self, Self::Distinct(_) | Self::Only(..))
    }

    /// Its cells, some of them perhaps more than once.
    pub(crate) fn cells(&self) -> Vec<usize> {
        match self {
            Self::Only(cell, _) => vec![*cell],
            Self::Pair(cells, _) => cells.to_vec(),
            Self::Sum(terms, _) => terms.iter().map(|term| term.0).collect(),
            Self::Balance(sides) => sides.concat(),
            Self::AnyOf(branches) => branches.iter().flatten().flat_map(Self::cells).collect(),
            Self::Regions(Regions { labels, links, .. }) => {
                let helpers = links.iter().map(|link| link.helper);
                (0..labels.len()).chain(labels.clone()).chain(helpers).collect()
            }
            Self::Distinct(cells)
            | Self::Connected { cells, .. }
            | Self::Sets(cells, _)
            | Self::Counts(cells, _)
            | Self::Path(cells, _)
            | Self::Tested(cells, _) => cells.clone(),
        }
    }
}

/// The same terms, with each cell in one. A line that crosses itself has a cell twice.
pub(crate) fn merged(mut terms: Terms) -> Terms {
    terms.sort_unstable();
    terms.dedup_by(|later, first| {
        first.1 += if later.0 == first.0 { later.1 } else { 0 };
        later.0 == first.0
    });
    terms.retain(|term| term.1 != 0);
    terms
}
