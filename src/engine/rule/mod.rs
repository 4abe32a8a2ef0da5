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

mod alike;
mod automaton;
mod compiler;
mod custom;
mod description;
mod diagram;
mod filling;
mod kind;
mod kinds;
mod look;
mod spelling;
mod statement;

use std::{
    hash::{Hash, Hasher},
    sync::Arc,
};

use self::description::{Fit, Scope, Site, require};
use super::grid::{Cell, Shape};

pub(crate) use self::alike::Swap;
pub use self::automaton::{Automaton, Pattern, PatternError};
pub(crate) use self::compiler::{compile, near};
pub use self::custom::{Custom, CustomRule};
pub(crate) use self::description::Spelling;
pub(crate) use self::diagram::{Diagram, Edge, Machine};
pub(crate) use self::filling::PartialGrid;
pub use self::kind::{Kind, Relation};
pub(crate) use self::kinds::{entropy_class, related, sandwiched, windows};
#[doc(hidden)]
pub use self::look::{Frame, Look};
pub(crate) use self::spelling::spell_all;
pub(crate) use self::statement::{
    CountRange, RegionLink, Regions, Statement, Statements, Terms, merged,
};

/// One rule: what it says, and of which cells.
///
/// It is displayed as a line of the text form: `cage 10 r1c1 r1c2`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Rule {
    kind: Kind,
    cells: Vec<Cell>,
    title: Title,
}

/// What a setter calls a rule. It has no bearing on the meaning, so all titles are equal.
#[derive(Clone, Debug, Default, Eq)]
struct Title(Option<Arc<str>>);

impl PartialEq for Title {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Hash for Title {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

impl Rule {
    /// How deep any-of and all-of may nest.
    pub(crate) const MOST_DEPTH: usize = 32;

    /// A rule of these cells, in the order that its kind gives a meaning to.
    pub fn new(kind: Kind, cells: impl IntoIterator<Item = Cell>) -> Self {
        Self { kind, cells: cells.into_iter().collect(), title: Title::default() }
    }

    /// A rule of your own.
    pub fn custom<R: CustomRule>(rule: R) -> Self {
        let cells = rule.cells();
        Self::new(
            Kind::Custom(Custom { rule: Arc::new(rule), name: std::any::type_name::<R>() }),
            cells,
        )
    }

    /// The rule, with the name that its source gives it.
    pub(crate) fn titled(self, title: Option<Arc<str>>) -> Self {
        Self { title: Title(title), ..self }
    }

    pub(crate) fn title(&self) -> Option<&str> {
        self.title.0.as_deref()
    }

    /// What it says.
    pub fn kind(&self) -> &Kind {
        &self.kind
    }

    /// The cells that it names. A rule of the whole grid names none.
    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }

    /// What a rule of its kind means, for a legend: "Thermometer: the digits rise from the bulb".
    /// A title comes first, and a whole clause follows the colon.
    pub fn sentence(&self) -> String {
        self.kind.described(|kind| kind.sentence())
    }

    /// How the command's pictures draw it. This is no part of the stable interface.
    #[doc(hidden)]
    pub fn look(&self) -> Look {
        self.kind.described(|kind| kind.look())
    }

    /// Whether the digits so far keep the rule. No search relies on anything but this to be right:
    /// the propagators are tested against it.
    pub(crate) fn is_kept_by(&self, grid: PartialGrid<'_>) -> bool {
        self.kind.described(|kind| kind.test(&grid.at_cells(&self.cells)))
    }

    /// The positions of the cells that its plain test may look at, with those that it names first.
    pub(crate) fn looks_at(&self, shape: &Shape) -> Vec<usize> {
        let around = match self.kind.described(|kind| kind.scope()) {
            Scope::Cells | Scope::Nested => 0,
            _ if shape.has_label_cells() => shape.area(),
            _ => shape.grid_cells().len(),
        };
        let named = self.cells.iter().filter_map(|&cell| shape.index(cell));
        let nested = self.kind.nested().iter().flat_map(|rule| rule.looks_at(shape));
        named.chain(0..around).chain(nested).collect()
    }

    /// Whether the test holds of it, or of any rule that is nested in it.
    pub(crate) fn any(&self, test: &dyn Fn(&Self) -> bool) -> bool {
        test(self) || self.kind.nested().iter().any(|rule| rule.any(test))
    }

    /// Its size, if it means anything on this grid. `depth` counts the rules that it is nested in.
    pub(crate) fn fit(&self, shape: &Shape, depth: usize) -> Fit {
        let cells = &self.cells[..];
        require(depth <= Self::MOST_DEPTH, "to be nested at most 32 deep")?;
        require(cells.len() <= 2500, "at most 2,500 cells")?;
        require(cells.iter().all(|&cell| shape.index(cell).is_some()), "cells of the grid")?;
        require(depth == 0 || !self.kind.is_layout(), "to stand outside any-of and all-of")?;
        self.kind.described(|kind| {
            require(kind.has_small_numbers(), "numbers of at most a million")?;
            let names_cells = matches!(kind.scope(), Scope::Cells | Scope::Around);
            require(!names_cells || !cells.is_empty(), "some cells")?;
            kind.fits(&Site { shape, cells, depth })
        })
    }
}

impl Kind {
    /// Whether it is a rule of the whole grid.
    pub(crate) fn is_global(&self) -> bool {
        self.described(|kind| kind.scope() == Scope::Grid)
    }

    /// Whether it changes the units of the grid, and so is taken for granted as they are.
    pub(crate) fn is_layout(&self) -> bool {
        matches!(self, Self::Jigsaw(_) | Self::Latin | Self::ChaosConstruction(_))
    }

    /// Whether it gives the grid its regions, or speaks of regions that are known.
    pub(crate) fn is_about_regions(&self) -> bool {
        use Kind::*;
        matches!(
            self,
            Jigsaw(_)
                | ChaosConstruction(_)
                | Disjoint
                | RegionSum
                | BoxIndex
                | SameDigits
                | Doppelganger
        )
    }

    /// The rules that it is made of.
    pub(crate) fn nested(&self) -> &[Rule] {
        match self {
            Self::AnyOf(rules) | Self::AllOf(rules) => rules,
            _ => &[],
        }
    }
}
