//! New puzzles with extra rules, and puzzles made of drafts.

use super::dig::Digger;
use super::filler::Filler;
use super::order::Order;
use super::{GenerateError, Generated, Mark, Recipe, cages, fill, marks, regions};
use crate::engine::board::Board;
use crate::engine::budget::Budget;
use crate::engine::rule::Rule;
use crate::support::random::Rng;
use crate::tools::explain::Level;

/// Guesses spent on finding that the rules allow a grid at all.
pub(super) const FIRST_EFFORT: u64 = 3_000_000;
/// Guesses spent on one proof for a large jigsaw, or a large grid with marks. Those are slow to search.
const LARGE_EFFORT: u64 = 400;
/// Tries at cages that need no clue, and at few enough clues.
const ATTEMPTS: u32 = 40;
/// Tries at a level, which may be a rare one.
const LEVEL_ATTEMPTS: u32 = 1000;
/// Of so many puzzles that are made of a draft, the one with the fewest clues is taken.
const DRAFT_CHOICES: usize = 6;

/// The rules that new puzzles are to have.
#[derive(Clone, Debug, Default)]
pub struct Variant {
    rules: Vec<Rule>,
    draft: Option<Board>,
    is_jigsaw: bool,
    is_killer: bool,
    /// In order, and each once.
    marks: Vec<Mark>,
}

impl Variant {
    /// Every puzzle has these rules.
    pub fn new(rules: impl IntoIterator<Item = Rule>) -> Self {
        Self { rules: rules.into_iter().collect(), ..Self::default() }
    }

    /// Each has the grid, the rules and the clues of this draft, and few clues more.
    #[must_use]
    pub fn completing(self, draft: Board) -> Self {
        Self { draft: Some(draft), ..self }
    }

    /// Each has irregular regions of its own in place of the boxes.
    #[must_use]
    pub fn jigsaw(self) -> Self {
        Self { is_jigsaw: true, ..self }
    }

    /// Each is covered by cages of its own, and has clues only if those are not enough.
    #[must_use]
    pub fn killer(self) -> Self {
        Self { is_killer: true, ..self }
    }

    /// Each has marks of this kind too, and clues only if those are not enough.
    #[must_use]
    pub fn marked(mut self, mark: Mark) -> Self {
        self.marks.push(mark);
        self.marks.sort_unstable();
        self.marks.dedup();
        self
    }

    /// A full grid that carries all its rules; `None` if this one had no room for the marks.
    fn ruled_grid(
        &self,
        frame: &Board,
        known: &Board,
        images: &[Vec<usize>],
        order: &Order,
        filler: &mut Filler<'_>,
    ) -> Result<Option<Board>, GenerateError> {
        let mut grid = match self.is_jigsaw && frame.digits().len() <= 9 {
            true => known.clone(),
            false if *frame == Board::empty(frame.shape()) && frame.shape().is_classic() => {
                let Filler { rng, search, meter } = filler;
                let mut grids =
                    fill::random_solutions(frame.shape(), std::slice::from_mut(rng), search, meter);
                grids.pop().ok_or(GenerateError::Cancelled)?
            }
            false => filler.random_solution(frame, known.clone()).ok_or(GenerateError::Rules)?,
        };
        if self.is_jigsaw {
            grid = regions::irregular(frame, grid, images, filler).ok_or(GenerateError::Regions)?;
        }
        let Some(marks) = marks::rules(&grid, &self.marks, images, &mut filler.rng) else {
            return Ok(None);
        };
        let bare = with_rules(grid, marks)?;
        if !self.is_killer {
            return Ok(Some(bare));
        }
        let mut attempts_left = if frame.digits().len() <= 9 { ATTEMPTS } else { 1 };
        // Smaller cages have fewer combinations, and make an easier puzzle.
        let largest = match order.implied_level() {
            Some(Level::Easy) => 3,
            Some(Level::Medium) => 4,
            Some(Level::Expert | Level::Extreme) => 6,
            _ => 5,
        };
        loop {
            let caged =
                with_rules(bare.clone(), cages::cages(&bare, images, largest, &mut filler.rng))?;
            let puzzle = caged.filled_from(frame);
            attempts_left -= 1;
            if attempts_left == 0
                || filler.is_plainly_unique(&puzzle) && order.is_met_by(&puzzle, filler.meter)
            {
                return Ok(Some(caged));
            }
        }
    }
}

fn with_rules(mut board: Board, rules: Vec<Rule>) -> Result<Board, GenerateError> {
    rules
        .into_iter()
        .try_for_each(|rule| board.add_rule_in_any_order(rule))
        .map_err(|_| GenerateError::Unfit)?;
    Ok(board)
}

impl Recipe {
    /// Makes the puzzle with this number, under extra rules. It may be asked for a level or a
    /// technique, but not for a rating. The symmetry holds for its clues, cages, regions and lines.
    pub fn generate_variant(
        &self,
        variant: &Variant,
        number: u64,
        budget: &Budget,
    ) -> Result<Generated, GenerateError> {
        if self.order.rating.is_some() {
            return Err(GenerateError::NotNineByNine);
        } else if self.order.has_two_levels() {
            return Err(GenerateError::OtherLevel);
        }
        let empty = || Board::empty(&self.shape);
        let frame = with_rules(variant.draft.clone().unwrap_or_else(empty), variant.rules.clone())
            .map_err(|_| GenerateError::Rules)?;
        if !variant.is_jigsaw {
            frame.check_boxes().map_err(GenerateError::Rule)?;
        }
        let (shape, area) = (frame.shape(), frame.values().len());
        if !self.symmetry.fits(shape) {
            return Err(GenerateError::AsymmetricGrid);
        } else if !self.symmetry.allows(self.order.clue_range(area), shape) {
            return Err(GenerateError::Pattern);
        } else if variant.is_jigsaw
            && regions::start(&frame, &self.symmetry.images(shape)).is_none()
        {
            return Err(GenerateError::AsymmetricRegions);
        }
        let mut digger = Digger::new(shape, self.symmetry, budget.start());
        digger.orbits.retain(|cells| cells.iter().all(|&cell| frame.values()[cell] == 0));
        if frame.digits().len() > 9 && (variant.is_jigsaw || !variant.marks.is_empty()) {
            digger.most_guesses = LARGE_EFFORT;
        }
        let made = self.best_variant(variant, &frame, number, &mut digger);
        if digger.meter.is_spent() { Err(GenerateError::Cancelled) } else { made }
    }

    fn best_variant(
        &self,
        variant: &Variant,
        frame: &Board,
        number: u64,
        digger: &mut Digger<'_>,
    ) -> Result<Generated, GenerateError> {
        let (area, images) = (frame.values().len(), self.symmetry.images(frame.shape()));
        let (effort, choices) = match variant.draft {
            Some(_) if frame.digits().len() <= 9 && self.order.clues.is_none() => {
                (u64::MAX, DRAFT_CHOICES)
            }
            Some(_) => (u64::MAX, 1),
            None => (FIRST_EFFORT, 1),
        };
        let mut filler =
            Filler { rng: Rng::with_seed(0), search: &mut digger.search, meter: &digger.meter };
        let known = filler.solve(frame, effort).ok_or(GenerateError::Rules)?;
        let (kept, mut found) =
            (area - digger.orbits.iter().map(Vec::len).sum::<usize>(), Vec::<Generated>::new());
        // Otherwise the thermos and the arrows of one seed would have the same solutions.
        let salt =
            variant.marks.iter().fold(0, |salt, &mark| salt ^ Rng::with_seed(mark as u64).next());
        let attempts = if self.order.implied_level().is_some() { LEVEL_ATTEMPTS } else { ATTEMPTS };
        for attempt in 0..attempts {
            let rng = Rng::in_series(self.seed ^ salt, number, attempt);
            let mut filler = Filler { rng, search: &mut digger.search, meter: &digger.meter };
            let grid = variant.ruled_grid(frame, &known, &images, &self.order, &mut filler)?;
            let (mut made, mut rng) = (Vec::from_iter(grid.map(Generated::full)), filler.rng);
            let is_plain =
                !variant.is_killer && variant.marks.is_empty() && variant.draft.is_none();
            let floor = self.order.easy_clues(area).filter(|_| is_plain);
            let floor = floor.unwrap_or_else(|| self.order.target(area, &mut rng));
            match (self.order.most(), made.first_mut()) {
                (Some(most), Some(made)) => digger.dig_by_logic(made, floor, most, &mut rng),
                _ => digger.dig(&mut made, &[floor], std::slice::from_mut(&mut rng)),
            }
            let made = made.pop().filter(|made| self.order.is_met_by(&made.puzzle, &digger.meter));
            found.extend(made.filter(|made| self.order.has_room_for(&made.puzzle)));
            // A rare level is not worth meeting more than once.
            let is_enough = |last: &Generated| {
                found.len() == choices || attempt >= ATTEMPTS || last.puzzle.clue_count() == kept
            };
            if found.last().is_some_and(is_enough) || digger.meter.is_spent() {
                break;
            }
        }
        let has_only_a_level = self.order.level.is_some() && !self.order.is_special();
        let failure =
            if has_only_a_level { GenerateError::Level(attempts) } else { GenerateError::TooRare };
        let best = found.into_iter().min_by_key(|made| made.puzzle.clue_count()).ok_or(failure)?;
        Ok(Generated { is_minimal: best.is_minimal && kept == 0, ..best })
    }
}
