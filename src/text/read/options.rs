//! What a caller can tell the reader.

use std::sync::Arc;

use super::error::Fallible;
use crate::{
    Budget, Shape,
    rule::{Kind, Rule},
};

/// What the text itself may leave open.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(super) side: Option<usize>,
    /// The grid of every puzzle, if the caller has named one.
    pub(super) shape: Option<Shape>,
    pub(super) solutions: bool,
    pub(super) as_stated: bool,
    pub(super) budget: Budget,
    pub(super) titles: bool,
    pub(super) games: bool,
    pub(super) verbatim: bool,
    pub(super) is_typed: bool,
    pub(super) field: Option<Arc<str>>,
    /// The rules that are [added](super::Reader::adding) to every puzzle.
    pub(super) rules: Vec<Rule>,
    /// The grids that bare lines of cells are [expected](super::Reader::expect_grids) to be on.
    pub(super) expected: Vec<Shape>,
}

impl Options {
    /// Takes everything from the text.
    pub fn new() -> Self {
        Self::default()
    }

    /// Every grid has this side; any other is an error.
    #[must_use]
    pub fn with_side(self, side: usize) -> Self {
        Self { side: Some(side.min(u16::MAX.into())), shape: None, ..self }
    }

    /// Every grid has this shape, whatever boxes are drawn in it. A puzzle that states another is
    /// an error.
    #[must_use]
    pub fn with_shape(self, shape: impl Into<Shape>) -> Self {
        let shape = shape.into();
        Self { side: shape.is_classic().then(|| shape.side()), shape: Some(shape), ..self }
    }

    /// Where a record holds a puzzle and its solution, reads the solution.
    #[must_use]
    pub fn prefer_solutions(self) -> Self {
        Self { solutions: true, ..self }
    }

    /// Gives each puzzle with the rules that were read, even if text beside them may hold more.
    ///
    /// Without this, such a puzzle is an error unless those rules leave it exactly one solution.
    #[must_use]
    pub fn as_stated(self) -> Self {
        Self { as_stated: true, ..self }
    }

    /// For text that a person is typing. A row with a cell too few or too many ends its grid at once.
    #[doc(hidden)]
    #[must_use]
    pub fn typed(self, is_typed: bool) -> Self {
        Self { is_typed, ..self }
    }

    /// Limits the search that finds out whether text beside a puzzle can change its answer.
    #[must_use]
    pub fn with_budget(self, budget: Budget) -> Self {
        Self { budget, ..self }
    }

    /// Also reads each puzzle's [title](super::Details::title) and author. A large file then takes
    /// longer to read.
    #[must_use]
    pub fn with_titles(self) -> Self {
        Self { titles: true, ..self }
    }

    /// Also reads titles, and [a player's own grid](super::Details::players_grid) where a format tells
    /// its digits from the clues. The board is then only the puzzle as it was printed.
    #[must_use]
    pub fn with_games(self) -> Self {
        Self { games: true, ..self.with_titles() }
    }

    /// Also keeps [the text of each record](super::Batch::verbatim), and the header above it.
    #[must_use]
    #[doc(hidden)]
    pub fn with_verbatim(self) -> Self {
        Self { verbatim: true, ..self }
    }

    /// Reads the column or member of this name. A record that has none is an error.
    #[must_use]
    pub fn with_field(self, name: &str) -> Self {
        Self { field: Some(name.into()), ..self }
    }

    /// The grid of every puzzle, if one has been named that is not classic.
    pub(super) fn other_grid(&self) -> Option<&Shape> {
        self.shape.as_ref().filter(|shape| !shape.is_classic())
    }

    /// Whether a grid may have a prime side, as it will have no boxes.
    pub(super) fn is_latin(&self) -> bool {
        self.rules.iter().any(|rule| *rule.kind() == Kind::Latin)
    }

    /// Whether a puzzle may be on this grid, which its own text has stated.
    pub(super) fn allow(&self, stated: &Shape) -> bool {
        let has_the_shape = self.shape.as_ref().is_none_or(|asked| match asked.is_classic() {
            true => asked.boxes() == stated.boxes(),
            false => asked == stated,
        });
        has_the_shape && self.side.is_none_or(|side| stated.grid_size() == (side, side))
    }

    pub(super) fn is_samurai(&self) -> bool {
        self.shape.as_ref().is_some_and(|shape| *shape == Shape::samurai())
    }

    /// The shape of a grid of this side, whose boxes may be drawn `box_width` wide.
    pub(super) fn shape_for(&self, side: usize, box_width: Option<usize>) -> Fallible<Shape> {
        let drawn = box_width.and_then(|width| Shape::new(side / width, width).ok());
        match self.shape.clone().filter(Shape::is_classic).or(drawn) {
            Some(shape) => Ok(shape),
            None if self.is_latin() && side <= Shape::MAX_SIDE => Ok(Shape::rectangle(side, side)?),
            None => Ok(Shape::with_side(side)?),
        }
    }
}
