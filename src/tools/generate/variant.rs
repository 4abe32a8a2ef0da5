//! New puzzles with extra rules.

use std::cmp::Ordering;

use super::dig::{Digger, with};
use super::{GenerateError, Generated, Recipe, layout};
use crate::engine::board::Board;
use crate::engine::budget::{Budget, End, Meter};
use crate::engine::grid::{Digit, Geometry};
use crate::engine::handler::{Count, First};
use crate::engine::rule::Rule;
use crate::engine::search::{Auto, Search};
use crate::support::random::Rng;
use crate::tools::explain::{Hardness, Level};

/// Guesses spent on finding that the rules allow a grid at all, and on each step toward a random one.
const FIRST_EFFORT: u64 = 3_000_000;
const STEP_EFFORT: u64 = 5_000;
/// Tries at regions that suit the other rules, at cages that need no clue, and at few enough clues.
const ATTEMPTS: usize = 40;
/// Tries at a level, which may be a rare one.
const LEVEL_ATTEMPTS: u32 = 1000;

/// The rules that new puzzles are to have.
#[derive(Clone, Debug, Default)]
pub struct Variant {
    rules: Vec<Rule>,
    geometry: Option<Geometry>,
    is_jigsaw: bool,
    is_killer: bool,
}

impl Variant {
    /// Every puzzle has these rules.
    pub fn new(rules: impl IntoIterator<Item = Rule>) -> Self {
        Self { rules: rules.into_iter().collect(), ..Self::default() }
    }

    /// Each is on this grid, whatever shape the recipe has.
    #[must_use]
    pub fn on(self, geometry: Geometry) -> Self {
        Self { geometry: Some(geometry), ..self }
    }

    /// Each has regions of its own in place of the boxes.
    #[must_use]
    pub fn jigsaw(self) -> Self {
        Self { is_jigsaw: true, ..self }
    }

    /// Each is covered by cages of its own, and has clues only if those are not enough.
    #[must_use]
    pub fn killer(self) -> Self {
        Self { is_killer: true, ..self }
    }
}

impl Recipe {
    /// Makes the puzzle with this number, under extra rules. It may be asked for a level, but not for
    /// a technique or a rating.
    pub fn generate_variant(
        &self,
        variant: &Variant,
        number: u64,
        budget: &Budget,
    ) -> Result<Generated, GenerateError> {
        if self.order.technique.is_some() || self.order.rating.is_some() {
            return Err(GenerateError::Level(0));
        }
        let geometry = variant.geometry.clone().unwrap_or(self.shape.into());
        let area = geometry.cells().len();
        let (fewest, most) = self.order.clue_range(area);
        if !self.symmetry.allows((fewest, most), &geometry) {
            return Err(GenerateError::Pattern);
        }
        let mut digger = Digger::new(&geometry, self.symmetry, budget.start());
        let attempts = if self.order.level.is_some() { LEVEL_ATTEMPTS } else { ATTEMPTS as u32 };
        for attempt in 0..attempts {
            let rng = Rng::in_series(self.seed, number, attempt);
            let mut maker = Maker { rng, search: &mut digger.search, meter: &digger.meter };
            let grid = maker.ruled_grid(Board::with_geometry(geometry.clone()), variant);
            let (mut made, mut rng) = (Vec::from_iter(grid.map(Generated::full)), maker.rng);
            let floor = self.order.target(area, &mut rng);
            digger.dig(&mut made, &[floor], None, std::slice::from_mut(&mut rng));
            let eased = made.pop().map(|made| match self.order.level {
                Some(level) => eased(made, level, &digger, &mut rng),
                None => Some(made),
            });
            match eased {
                _ if digger.meter.is_spent() => return Err(GenerateError::Cancelled),
                None => return Err(GenerateError::Rules),
                Some(Some(made)) if made.puzzle.clue_count() <= most => return Ok(made),
                Some(_) => {}
            }
        }
        let has_only_a_level = self.order.level.is_some() && self.order.clues.is_none();
        Err(if has_only_a_level { GenerateError::Level(attempts) } else { GenerateError::TooRare })
    }
}

/// The puzzle with clues added until it is no harder than the level; `None` if it is then easier.
fn eased(
    mut made: Generated,
    level: Level,
    digger: &Digger<'_>,
    rng: &mut Rng,
) -> Option<Generated> {
    let mut blank =
        Vec::from_iter(digger.orbits.iter().filter(|it| made.puzzle.values()[it[0]] == 0));
    rng.shuffle(&mut blank);
    loop {
        match Hardness::Level(level).judge(&made.puzzle, Some(&made.solution), &digger.meter)? {
            Ordering::Greater => made.puzzle = with(&made.puzzle, blank.pop()?, &made.solution),
            order => return order.is_eq().then_some(made),
        }
        made.is_minimal = false;
    }
}

struct Maker<'a> {
    rng: Rng,
    search: &'a mut Auto,
    meter: &'a Meter<'a>,
}

impl Maker<'_> {
    /// A full grid that carries all its rules.
    fn ruled_grid(&mut self, mut frame: Board, variant: &Variant) -> Option<Board> {
        variant.rules.iter().try_for_each(|rule| frame.add_rule(rule.clone())).ok()?;
        let known = self.solve(&frame, FIRST_EFFORT)?;
        let mut grid = (0..ATTEMPTS).find_map(|_| {
            let mut grid = self.random_solution(&frame, known.clone())?;
            if variant.is_jigsaw {
                grid.add_rule(layout::regions(&grid, &mut self.rng)?).ok()?;
            }
            grid.broken_rule().is_none().then_some(grid)
        })?;
        let (bare, attempts) = (grid.clone(), if frame.shape().side() <= 9 { ATTEMPTS } else { 1 });
        for _ in (0..attempts).filter(|_| variant.is_killer) {
            grid = bare.clone();
            layout::cages(&bare, &mut self.rng)
                .into_iter()
                .try_for_each(|cage| grid.add_rule(cage))
                .ok()?;
            let (clueless, budget) =
                (frame.under_rules_of(&grid)?, self.meter.remaining().guesses(STEP_EFFORT));
            if self.search.search_within(&clueless, &mut Count::up_to(2), &budget).ok()?.end
                == End::Finished
            {
                break;
            }
        }
        Some(grid)
    }

    /// Fixes some cells to random digits, one at a time, as long as a solution remains.
    fn random_solution(&mut self, frame: &Board, mut known: Board) -> Option<Board> {
        let (side, mut start) = (frame.digits().len(), frame.clone());
        let (mut cells, mut digits): (Vec<_>, Vec<Digit>) =
            (frame.geometry().cells().to_vec(), frame.digits().iter().collect());
        self.rng.shuffle(&mut cells);
        // With every cell fixed, a seed does not depend on which solution a search finds first.
        // On a large grid that takes too long.
        let fixed = if side <= 9 { cells.len() } else { cells.len().min(3 * side) };
        for &cell in &cells[..fixed] {
            self.rng.shuffle(&mut digits);
            for &digit in &digits {
                start.set(cell, Some(digit)).ok()?;
                if known.get(cell) == Some(digit) {
                    break;
                } else if let Some(other) = self.solve(&start, STEP_EFFORT) {
                    known = other;
                    break;
                }
            }
        }
        known.under_rules_of(frame)
    }

    fn solve(&mut self, puzzle: &Board, effort: u64) -> Option<Board> {
        let mut first = First::new();
        self.search
            .search_within(puzzle, &mut first, &self.meter.remaining().guesses(effort))
            .ok()?;
        first.into_solution()
    }
}
