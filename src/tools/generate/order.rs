//! An order is what is asked of new puzzles.

use std::{cmp::Ordering, ops::RangeInclusive};

use super::{made::GenerateError, symmetry::Symmetry};
use crate::{
    Board, Meter, Shape,
    explain::{Hardness, Level, Score, Technique},
    support::Rng,
};

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Order {
    pub seed: u64,
    pub symmetry: Symmetry,
    /// The fewest and the most.
    pub clues: Option<(usize, usize)>,
    pub level: Option<Level>,
    pub technique: Option<Technique>,
    /// The lowest and the highest ER.
    pub rating: Option<(Score, Score)>,
}

impl Order {
    /// Refuses what is known not to exist. More is known of a puzzle that `is_classic`.
    pub(super) fn check(&self, shape: &Shape, is_classic: bool) -> Result<(), GenerateError> {
        // These have been proved by exhaustive searches. Any puzzle needs all digits but one.
        let needed = match shape.digit_count() {
            4 => 4,
            6 => 8,
            9 => 17,
            side => side - 1,
        };
        let is_never_needed = |hardest: Technique| {
            hardest.is_for_variants() || hardest == Technique::Guess && shape.digit_count() <= 9
        };
        Err(if is_classic && *self.clue_range().end() < needed {
            GenerateError::TooFewClues(needed)
        } else if !self.symmetry.fits(shape) {
            GenerateError::AsymmetricGrid
        } else if !self.symmetry.allows(self.clue_range(), shape) {
            GenerateError::Pattern
        } else if self
            .level
            .zip(self.technique)
            .is_some_and(|(level, hardest)| hardest.level() != level)
        {
            GenerateError::OtherLevel
        } else if is_classic && self.technique.is_some_and(is_never_needed) {
            GenerateError::NoSuchTechnique
        } else if self.rating.is_some() && (!is_classic || shape != Shape::CLASSIC) {
            GenerateError::NotNineByNine
        } else if self.rating.is_some_and(|(lowest, highest)| !has_step_rated(lowest..=highest)) {
            GenerateError::NoSuchRating
        } else {
            return Ok(());
        })
    }

    pub(super) fn clue_range(&self) -> RangeInclusive<usize> {
        self.clues.map_or(0..=usize::MAX, |(fewest, most)| fewest..=most)
    }

    /// Whether the puzzle has no more clues than are allowed.
    pub(super) fn has_room_for(&self, puzzle: &Board) -> bool {
        puzzle.clue_count() <= *self.clue_range().end()
    }

    pub(super) fn implied_level(&self) -> Option<Level> {
        self.level.or(self.technique.map(Technique::level))
    }

    /// The hardest technique that it allows, unless it allows forcing chains.
    pub(super) fn most(&self) -> Option<Technique> {
        self.technique
            .or(self.level.map(Level::hardest))
            .filter(|most| most.level() < Level::Extreme)
    }

    /// Whether it asks for more than a level.
    pub(super) fn is_special(&self) -> bool {
        self.clues.is_some() || self.technique.is_some() || self.rating.is_some()
    }

    /// How many clues to aim for. A range that is open at either end has no middle.
    pub(super) fn target(&self, area: usize, rng: &mut Rng) -> usize {
        match self.clue_range().into_inner() {
            (fewest @ 1.., most) if most < area => fewest + rng.below(most + 1 - fewest),
            (fewest, _) => fewest,
        }
    }

    /// `Less` if the puzzle is too easy, and `Greater` if too hard. `None` if the budget runs out.
    pub(super) fn judge(&self, puzzle: &Board, meter: &Meter<'_>) -> Option<Ordering> {
        let own = self.technique.map(Hardness::Technique).or(self.level.map(Hardness::Level));
        let rating = self.rating.map(|(lowest, highest)| Hardness::Rating(lowest, highest));
        let mut orders =
            own.into_iter().chain(rating).map(|hardness| hardness.judge(puzzle, meter));
        orders.find(|&order| order != Some(Ordering::Equal)).unwrap_or(Some(Ordering::Equal))
    }
}

/// The scale has gaps, and the hardest known puzzles have 11.9.
fn has_step_rated(range: RangeInclusive<Score>) -> bool {
    let low = [10, 12, 15, 17, 19, 20, 23, 25, 26, 28, 30, 32, 34, 36, 38, 40, 42];
    let all = low.into_iter().chain(44..=54).chain(56..=62).chain(65..=119);
    all.map(Score::from_tenths).any(|score| range.contains(&score))
}
