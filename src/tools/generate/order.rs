//! An order is what is asked of new puzzles. A minimal puzzle is made to meet it by adding clues,
//! or by walking to a neighbour that has fewer.

use std::cmp::Ordering;
use std::ops::RangeInclusive;

use super::dig::{Digger, with};
use super::walk::Walk;
use super::{GenerateError, Generated, Symmetry};
use crate::engine::board::Board;
use crate::engine::budget::Meter;
use crate::engine::grid::Shape;
use crate::support::random::Rng;
use crate::tools::explain::{Hardness, Level, Score, Technique};

/// Attempts that are made before any walk, as the clues that are wanted may not be rare.
const PLAIN_ATTEMPTS: u32 = 32;
/// A step of a walk takes about as long as this many attempts.
const ATTEMPTS_PER_STEP: u32 = 25;
/// A walk is given up after this many steps, which also bounds its memory.
const LONGEST_WALK: u32 = 4000;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Order {
    /// The fewest and the most.
    pub(super) clues: Option<(usize, usize)>,
    pub(super) level: Option<Level>,
    pub(super) technique: Option<Technique>,
    /// The lowest and the highest ER.
    pub(super) rating: Option<(Score, Score)>,
}

impl Order {
    /// Refuses what is known not to exist.
    pub(super) fn check(&self, shape: &Shape, symmetry: Symmetry) -> Result<(), GenerateError> {
        let (fewest, most) = self.clue_range(shape.area());
        // These have been proved by exhaustive searches. Any puzzle needs all digits but one.
        let needed = match shape.side() {
            4 => 4,
            6 => 8,
            9 => 17,
            side => side - 1,
        };
        if most < needed {
            Err(GenerateError::TooFewClues(needed))
        } else if !symmetry.allows((fewest, most), shape) {
            Err(GenerateError::Pattern)
        } else if self.has_two_levels() {
            Err(GenerateError::OtherLevel)
        } else if self.technique.is_some_and(|hardest| {
            hardest.is_for_variants() || hardest == Technique::Guess && shape.side() <= 9
        }) {
            Err(GenerateError::NoSuchTechnique)
        } else if self.rating.is_some() && shape != Shape::CLASSIC {
            Err(GenerateError::NotNineByNine)
        } else if self.rating.is_some_and(|(lowest, highest)| !has_step_rated(lowest..=highest)) {
            Err(GenerateError::NoSuchRating)
        } else {
            Ok(())
        }
    }

    /// Whether its technique belongs to another level than its own.
    pub(super) fn has_two_levels(&self) -> bool {
        self.level.zip(self.technique).is_some_and(|(level, hardest)| hardest.level() != level)
    }

    pub(super) fn clue_range(&self, area: usize) -> (usize, usize) {
        self.clues.map_or((0, area), |(fewest, most)| (fewest, most.min(area)))
    }

    /// Whether the puzzle has no more clues than are allowed.
    pub(super) fn has_room_for(&self, puzzle: &Board) -> bool {
        puzzle.clue_count() <= self.clue_range(puzzle.values().len()).1
    }

    pub(super) fn hardnesses(&self) -> impl Iterator<Item = Hardness> {
        let own = self.technique.map(Hardness::Technique).or(self.level.map(Hardness::Level));
        own.into_iter()
            .chain(self.rating.map(|(lowest, highest)| Hardness::Rating(lowest, highest)))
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

    /// How many clues an easy puzzle without cages or marks keeps, unless a number is asked for. With fewer, a player has to
    /// hunt for each single. For a 9x9 it is 32, as in a newspaper.
    pub(super) fn easy_clues(&self, area: usize) -> Option<usize> {
        (self.level == Some(Level::Easy) && !self.is_special()).then_some(area * 2 / 5)
    }

    /// Whether it asks for more than a level.
    pub(super) fn is_special(&self) -> bool {
        self.clues.is_some() || self.technique.is_some() || self.rating.is_some()
    }

    /// How many clues to aim for. A range that is open at either end has no middle.
    pub(super) fn target(&self, area: usize, rng: &mut Rng) -> usize {
        match self.clue_range(area) {
            (fewest @ 1.., most) if most < area => fewest + rng.below(most + 1 - fewest),
            (fewest, _) => fewest,
        }
    }

    /// A puzzle as ordered, made of this one or of one nearby. A walk is paid for from `attempts_left`.
    pub(super) fn fulfil(
        &self,
        start: Generated,
        attempt: u32,
        attempts_left: &mut u32,
        digger: &mut Digger<'_>,
        rng: &mut Rng,
    ) -> Option<Generated> {
        if self.has_room_for(&start.puzzle) {
            return self.pad(start, digger, rng);
        } else if attempt < PLAIN_ATTEMPTS {
            return None;
        }
        let mut walk = Walk::from(start);
        for _ in 0..LONGEST_WALK {
            *attempts_left = attempts_left.checked_sub(ATTEMPTS_PER_STEP)?;
            let mut found =
                walk.step(digger, rng).filter(|_| !digger.meter.is_spent())?.into_iter();
            if let Some(made) = found.find_map(|made| self.pad(made, digger, rng)) {
                return Some(made);
            }
        }
        None
    }

    /// Adds clues to a puzzle that has too few, but none that makes it too easy.
    pub(super) fn pad(
        &self,
        mut made: Generated,
        digger: &Digger<'_>,
        rng: &mut Rng,
    ) -> Option<Generated> {
        let (shape, meter) = (made.puzzle.shape(), &digger.meter);
        let fewest = self.clue_range(shape.area()).0;
        if !self.has_room_for(&made.puzzle) {
            return None;
        }
        let mut hardness = self.judge(&made.puzzle, meter).filter(|order| order.is_ge())?;
        if made.puzzle.clue_count() < fewest {
            let target = self.target(shape.area(), rng);
            let mut blank: Vec<_> =
                digger.orbits.iter().filter(|cells| made.puzzle.values()[cells[0]] == 0).collect();
            rng.shuffle(&mut blank);
            // The small ones come last, to make up an odd number.
            blank.sort_by_key(|cells| std::cmp::Reverse(cells.len()));
            for cells in blank {
                let fuller = with(&made.puzzle, cells, &made.solution);
                if fuller.clue_count() <= target
                    && let Some(order) = self.judge(&fuller, meter).filter(|order| order.is_ge())
                {
                    (made.puzzle, made.is_minimal, hardness) = (fuller, false, order);
                }
            }
        }
        (hardness.is_eq() && made.puzzle.clue_count() >= fewest).then_some(made)
    }

    /// Whether it is as hard as ordered.
    pub(super) fn is_met_by(&self, puzzle: &Board, meter: &Meter<'_>) -> bool {
        self.judge(puzzle, meter) == Some(Ordering::Equal)
    }

    /// `Less` if it is too easy, and `Greater` if too hard.
    fn judge(&self, puzzle: &Board, meter: &Meter<'_>) -> Option<Ordering> {
        let mut orders = self.hardnesses().map(|hardness| hardness.judge(puzzle, meter));
        orders.find(|&order| order != Some(Ordering::Equal)).unwrap_or(Some(Ordering::Equal))
    }
}

/// The scale has gaps, and the hardest known puzzles have 11.9.
fn has_step_rated(range: RangeInclusive<Score>) -> bool {
    let low = [10, 12, 15, 17, 19, 20, 23, 25, 26, 28, 30, 32, 34, 36, 38, 40, 42];
    let all = low.into_iter().chain(44..=54).chain(56..=62).chain(65..=119);
    all.map(Score::from_tenths).any(|score| range.contains(&score))
}
