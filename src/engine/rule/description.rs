//! All that is known of a kind of rule stands in one [`Description`].

use super::{Kind, Look, Relation, Rule, compiler::Compiler, filling::Filling};
pub(super) use crate::support::require;
use crate::{Cell, Digit, Digits, Shape};

/// A kind of rule. `P` is what the kind holds, such as the sum of a cage.
pub(super) struct Description<P: ?Sized> {
    /// How it is typed. It is written in the first way that reads back as the same rule.
    pub spellings: &'static [Spelling],
    pub scope: Scope,
    /// Whether it means anything on a grid.
    pub fits: fn(&P, &Site<'_>) -> Fit,
    /// What it means, as plainly as that can be said. It may be true of a grid with blanks that
    /// cannot be finished, but is never false of one that can.
    pub test: fn(&P, &Filling<'_>) -> bool,
    /// Says the same in the general forms that strategies know, of the cells at these positions.
    pub compile: fn(&P, &mut Compiler<'_>, &[usize]),
    /// A title, a colon and a clause. Stored links have it as their prose, and are known by its words.
    pub sentence: fn(&P) -> String,
    pub look: fn(&P) -> Look,
}

/// One way to type a rule. Its cells come last.
pub(crate) enum Spelling {
    /// A name alone.
    Plain(&'static str, Kind),
    /// A name and a number.
    Numbered(&'static str, fn(u32) -> Kind),
    /// A name and any numbers, which it may refuse.
    Numbers(&'static str, fn(&[i32]) -> Option<Kind>),
    /// A name, a word and any numbers. An error says what the rule needs.
    Worded(&'static str, fn(&str, &[i32]) -> Result<Kind, &'static str>),
    /// A name, other rules, and then `end`.
    Nesting(&'static str, fn(Vec<Rule>) -> Kind),
    /// A name for several rules of the whole grid.
    Several(&'static str, &'static [Kind]),
    /// Another name that setters use, without its spaces and hyphens, and then ours.
    Alias(&'static str, &'static str),
}

/// Which cells a rule looks at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Scope {
    /// Only those that it names.
    Cells,
    /// Those that it names, and others of the grid.
    Around,
    /// Any of the grid. It need not name any.
    Grid,
    /// Those of the rules that are nested in it.
    Nested,
}

/// The size of a rule, or what it needs and lacks. The size is the number of cells that it binds;
/// or of pairs of cells, where there are many more of those.
pub(super) type Fit = Result<usize, &'static str>;

/// Where a rule is to stand.
pub(super) struct Site<'a> {
    pub shape: &'a Shape,
    pub cells: &'a [Cell],
    pub depth: usize,
}

impl Site<'_> {
    /// The fit of a rule that takes any cells.
    pub(super) fn any_cells(&self) -> Fit {
        require(self.cells.len() <= self.shape.area(), "no more cells than the grid has")?;
        Ok(self.cells.len())
    }

    /// The fit of a rule that binds each of its cells to each other.
    pub(super) fn all_pairs(&self) -> Fit {
        self.any_cells().map(|count| count * count.div_ceil(2))
    }

    /// The fit of a rule that names no cells.
    pub(super) fn whole_grid(&self) -> Fit {
        require(self.cells.is_empty(), "no cells")?;
        Ok(2 * self.shape.grid_cells().len())
    }

    /// The fit of a rule with ends.
    pub(super) fn two_ends(&self) -> Fit {
        require(self.cells.len() >= 2, "two ends").and(Ok(self.cells.len()))
    }

    /// The fit of a clue that stands outside a row or a column.
    pub(super) fn whole_line(&self) -> Fit {
        self.with_lines()?;
        let is_run = |line: fn(Cell) -> usize, along: fn(Cell) -> usize, length: usize| {
            let places = self.cells.iter().map(|&cell| along(cell));
            self.cells.iter().all(|&cell| line(cell) == line(self.cells[0]))
                && (places.clone().eq(0..length) || places.rev().eq(0..length))
        };
        let is_line = is_run(Cell::row, Cell::column, self.shape.columns())
            || is_run(Cell::column, Cell::row, self.shape.rows());
        require(is_line, "a whole row or column, from either end").and(Ok(self.cells.len()))
    }

    /// Requires one grid, whose rows and columns have no digit twice, and no extra cell.
    pub(super) fn with_lines(&self) -> Result<(), &'static str> {
        let has_lines = self.shape.is_rectangle() && !self.shape.is_free();
        require(has_lines, "a single grid with rules for its rows and columns")?;
        let is_inside = |cell: &Cell| cell.row() < self.shape.rows();
        require(self.cells.iter().all(is_inside), "cells of the grid itself")
    }

    pub(super) fn with_numbers(
        &self,
        mut numbers: impl Iterator<Item = u32>,
    ) -> Result<(), &'static str> {
        require(numbers.all(|number| self.shape.digit(number).is_some()), "digits of the grid")
    }

    pub(super) fn is_square(&self) -> bool {
        self.shape.is_rectangle() && self.shape.rows() == self.shape.columns()
    }
}

/// What a kind holds, as it is typed after the name.
pub(super) trait Parameter {
    /// Whether its numbers are sets of digits, a bit for each.
    const HAS_MASKS: bool = false;

    fn word(&self) -> Option<String> {
        None
    }

    fn numbers(&self) -> Vec<i64> {
        Vec::new()
    }
}

impl Parameter for () {}

impl Parameter for u32 {
    fn numbers(&self) -> Vec<i64> {
        vec![(*self).into()]
    }
}

impl Parameter for [u32] {
    fn numbers(&self) -> Vec<i64> {
        self.iter().map(|&number| number.into()).collect()
    }
}

impl Parameter for Option<u32> {
    fn numbers(&self) -> Vec<i64> {
        self.as_slice().numbers()
    }
}

impl Parameter for Relation {
    fn numbers(&self) -> Vec<i64> {
        let (Self::Difference(number) | Self::Ratio(number) | Self::Sum(number)) = self;
        number.numbers()
    }
}

impl Parameter for [Digit] {
    fn numbers(&self) -> Vec<i64> {
        self.iter().map(|digit| digit.get().into()).collect()
    }
}

impl Parameter for [Digits] {
    const HAS_MASKS: bool = true;

    fn numbers(&self) -> Vec<i64> {
        self.iter().map(|digits| digits.bits().into()).collect()
    }
}

/// A description together with what one kind holds, so that callers need not know its type.
pub(super) trait Described {
    fn spellings(&self) -> &'static [Spelling];
    fn scope(&self) -> Scope;
    fn word(&self) -> Option<String>;
    fn numbers(&self) -> Vec<i64>;
    fn has_small_numbers(&self) -> bool;
    fn fits(&self, site: &Site<'_>) -> Fit;
    fn test(&self, filling: &Filling<'_>) -> bool;
    fn compile(&self, compiler: &mut Compiler<'_>, cells: &[usize]);
    fn sentence(&self) -> String;
    fn look(&self) -> Look;
}

impl<P: Parameter + ?Sized> Described for (&Description<P>, &P) {
    fn spellings(&self) -> &'static [Spelling] {
        self.0.spellings
    }

    fn scope(&self) -> Scope {
        self.0.scope
    }

    fn word(&self) -> Option<String> {
        self.1.word()
    }

    fn numbers(&self) -> Vec<i64> {
        self.1.numbers()
    }

    fn has_small_numbers(&self) -> bool {
        P::HAS_MASKS || self.numbers().iter().all(|number| number.abs() <= 1_000_000)
    }

    fn fits(&self, site: &Site<'_>) -> Fit {
        (self.0.fits)(self.1, site)
    }

    fn test(&self, filling: &Filling<'_>) -> bool {
        (self.0.test)(self.1, filling)
    }

    fn compile(&self, compiler: &mut Compiler<'_>, cells: &[usize]) {
        (self.0.compile)(self.1, compiler, cells);
    }

    fn sentence(&self) -> String {
        (self.0.sentence)(self.1)
    }

    fn look(&self) -> Look {
        (self.0.look)(self.1)
    }
}
