//! A recipe names a series of puzzles, and has them made.

use std::ops::{Range, RangeInclusive};

use super::{
    made::{GenerateError, Generated, clue_cells, without},
    order::Order,
    setter::Setter,
    symmetry::Symmetry,
    variant::Variant,
};
use crate::{
    Board, Budget, Shape,
    explain::{Level, Score, Technique},
};

/// What puzzles to make. It defines an endless series of them, numbered from 0.
#[derive(Clone, Debug)]
pub struct Recipe {
    shape: Shape,
    order: Order,
}

impl Recipe {
    /// Puzzles of any level, without symmetry. The same seed gives the same series.
    pub fn new(shape: impl Into<Shape>, seed: u64) -> Self {
        Self { shape: shape.into(), order: Order { seed, ..Order::default() } }
    }

    fn ordering(&self, order: Order) -> Self {
        Self { shape: self.shape.clone(), order }
    }

    /// Makes the pattern of the clues symmetric.
    #[must_use]
    pub fn symmetry(&self, symmetry: Symmetry) -> Self {
        self.ordering(Order { symmetry, ..self.order })
    }

    /// Makes only puzzles of this level.
    #[must_use]
    pub fn level(&self, level: Level) -> Self {
        self.ordering(Order { level: Some(level), ..self.order })
    }

    /// Makes only puzzles for which this is the hardest technique needed.
    #[must_use]
    pub fn technique(&self, technique: Technique) -> Self {
        self.ordering(Order { technique: Some(technique), ..self.order })
    }

    /// Makes only 9x9 puzzles whose ER on Sudoku Explainer's scale is in this range.
    #[must_use]
    pub fn rating(&self, range: RangeInclusive<Score>) -> Self {
        self.ordering(Order { rating: Some(range.into_inner()), ..self.order })
    }

    /// Makes only puzzles with so many clues. They may have some to spare.
    #[must_use]
    pub fn clues(&self, clues: RangeInclusive<usize>) -> Self {
        self.ordering(Order { clues: Some(clues.into_inner()), ..self.order })
    }

    /// Makes the first puzzle of the series, however long that takes.
    ///
    /// ```
    /// use sudoku_search::{Shape, explain::Level, generate::Recipe};
    ///
    /// let made = Recipe::new(Shape::CLASSIC, 7).level(Level::Medium).generate_one()?;
    /// assert!(made.solution.solves(&made.puzzle));
    /// # Ok::<(), sudoku_search::generate::GenerateError>(())
    /// ```
    pub fn generate_one(&self) -> Result<Generated, GenerateError> {
        self.generate(0..1, &Budget::unlimited()).remove(0)
    }

    /// Makes the puzzles with these numbers, all within one budget of time.
    ///
    /// A puzzle depends on the recipe and its number alone. 9x9 puzzles are made side by side, so
    /// a few hundred at once cost several times less each than one.
    pub fn generate(
        &self,
        numbers: Range<u64>,
        budget: &Budget,
    ) -> Vec<Result<Generated, GenerateError>> {
        match Setter::new(self.order, &self.shape, &Variant::default(), budget) {
            Ok(mut setter) => setter.make(numbers),
            Err(refusal) => numbers.map(|_| Err(refusal)).collect(),
        }
    }

    /// Makes the puzzle with this number, under extra rules. It may be asked for a level or a
    /// technique, but not for a rating. The symmetry holds for its clues, cages, regions and lines.
    pub fn generate_variant(
        &self,
        variant: &Variant,
        number: u64,
        budget: &Budget,
    ) -> Result<Generated, GenerateError> {
        Setter::new(self.order, &self.shape, variant, budget)?.make([number]).remove(0)
    }

    /// Makes the puzzle with this number, with clues just where `pattern` has any, and with its grid
    /// and its rules. The clues may include some to spare.
    ///
    /// It is an error if the pattern lacks the recipe's symmetry or number of clues.
    pub fn generate_on(
        &self,
        pattern: &Board,
        number: u64,
        budget: &Budget,
    ) -> Result<Generated, GenerateError> {
        let cells = clue_cells(pattern);
        let count = cells.len();
        if !self.order.symmetry.holds_for(pattern) || !self.order.clue_range().contains(&count) {
            return Err(GenerateError::Pattern);
        }
        let draft = Some(without(pattern, &cells));
        let variant = Variant { draft, pattern: Some(cells), ..Variant::default() };
        self.symmetry(Symmetry::None)
            .clues(count..=count)
            .generate_variant(&variant, number, budget)
    }
}
