//! The one way in which every puzzle is made.
//!
//! An *attempt* fills a grid, fits the rules to it, and digs out clues. What is left is adjusted to the order
//! by adding clues, or else it is the start of a climb. Attempts go on until one succeeds.

use std::ops::Range;

use itertools::Itertools;

use super::{
    climb::{Climb, Goal},
    dig::Site,
    made::{GenerateError, Generated, clue_cells, with, without},
    order::Order,
    regions,
    variant::{Variant, with_rules},
    workshop::Workshop,
};
use crate::{
    Board, Budget, End, Shape,
    explain::{self, Level, Score},
    support::Rng,
};

/// Guesses spent on finding that the rules allow a grid at all.
const FIRST_EFFORT: u64 = 3_000_000;
/// Guesses spent on one proof for a large jigsaw, or a large grid with marks. Those are slow to search.
const LARGE_EFFORT: u64 = 400;
/// Enough 9x9 attempts side by side to keep the lanes of a vector busy.
const SIDE_BY_SIDE: usize = 64;
/// Of so many puzzles that are made of a small draft, the one with the fewest clues is taken.
const DRAFT_CHOICES: usize = 6;
/// Attempts that are made before any climb to few clues, as the number that is wanted may not be rare.
const PLAIN_ATTEMPTS: u32 = 32;
/// From here up, a rating is climbed to. Below it, trying again finds one soon enough.
const LOWEST_CLIMB: Score = Score::from_tenths(94);
/// In an easy puzzle, no digit takes more steps than this.
const LONGEST_EASY_WAIT: usize = 4;

pub(super) struct Setter<'a> {
    order: Order,
    variant: &'a Variant,
    /// The grid, with the rules and the clues that every puzzle has.
    frame: Board,
    /// A solution of the frame, unless that is an empty classic grid.
    known: Option<Board>,
    /// Whether the puzzles have no rule and no pencil mark.
    is_classic: bool,
    shop: Workshop<'a>,
}

/// The making of one puzzle.
struct Task {
    number: u64,
    attempts_left: u32,
    made: Option<Generated>,
}

impl<'a> Setter<'a> {
    pub(super) fn new(
        mut order: Order,
        shape: &Shape,
        variant: &'a Variant,
        budget: &'a Budget,
    ) -> Result<Self, GenerateError> {
        let draft = variant.draft.clone().unwrap_or_else(|| Board::empty(shape));
        let frame = with_rules(draft, variant.rules.clone()).map_err(|_| GenerateError::Rules)?;
        let shape = frame.shape();
        if !variant.is_jigsaw {
            frame.check_boxes().map_err(GenerateError::Rule)?;
        }
        let is_plain = shape.is_classic() && !frame.has_rules() && !frame.has_marks();
        let is_classic =
            is_plain && !variant.is_jigsaw && !variant.is_killer && variant.marks.is_empty();
        order.check(shape, is_classic)?;
        if is_classic
            && variant.pattern.as_ref().is_some_and(|cells| has_empty_lines(&frame, cells))
        {
            return Err(GenerateError::EmptyLines);
        }
        let mut shop = Workshop::new(shape, order.symmetry, budget.start());
        if variant.is_jigsaw && regions::start(&frame, &shop.images).is_none() {
            return Err(GenerateError::AsymmetricRegions);
        }
        shop.orbits.retain(|cells| cells.iter().all(|&cell| frame.values()[cell] == 0));
        if frame.digits().len() > 9 && (variant.is_jigsaw || !variant.marks.is_empty()) {
            shop.effort = LARGE_EFFORT;
        }
        // Otherwise the thermos and the arrows of one seed would have the same solutions.
        for &mark in &variant.marks {
            order.seed ^= Rng::with_seed(mark as u64).next();
        }
        let mut known = None;
        if !is_plain || frame.clue_count() > 0 {
            known =
                shop.solve(&frame, if variant.draft.is_some() { u64::MAX } else { FIRST_EFFORT });
            if known.is_none() {
                return Err(if shop.meter.is_spent() {
                    GenerateError::Cancelled
                } else {
                    GenerateError::Rules
                });
            }
        }
        Ok(Self { order, variant, frame, known, is_classic, shop })
    }

    pub(super) fn make(
        &mut self,
        numbers: impl IntoIterator<Item = u64>,
    ) -> Vec<Result<Generated, GenerateError>> {
        let (free, guided) = self.attempts();
        let attempts_left = free + guided;
        let mut tasks = numbers
            .into_iter()
            .map(|number| Task { number, attempts_left, made: None })
            .collect_vec();
        let mut done = 0;
        let failure = loop {
            let mut open = tasks
                .iter_mut()
                .filter(|task| task.made.is_none() && task.attempts_left > 0)
                .collect_vec();
            if open.is_empty() {
                let has_only_a_level = self.order.level.is_some() && !self.order.is_special();
                break if has_only_a_level {
                    GenerateError::Level(attempts_left)
                } else {
                    GenerateError::TooRare
                };
            }
            let is_quick = self.is_classic && self.known.is_none() && self.frame.is_nine_by_nine();
            let room = if is_quick { SIDE_BY_SIDE / open.len() } else { 1 };
            let count = room.min(4 * done as usize).max(self.choices()) as u32;
            match self.attempt(&mut open, done..done + count, done >= free) {
                Ok(()) => done += count,
                Err(_) if self.shop.meter.is_spent() => break GenerateError::Cancelled,
                Err(failure) => break failure,
            }
        };
        tasks.into_iter().map(|task| task.made.ok_or(failure)).collect()
    }

    /// How many attempts dig as far as uniqueness allows, and then how many are guided by the level's
    /// techniques. The larger the grid, the dearer a minimal puzzle and the likelier that it is extreme.
    fn attempts(&self) -> (u32, u32) {
        let Self { order, variant, .. } = self;
        let rarity = if order.is_special() { 4 } else { 1 };
        let is_slow_to_rate = order.rating.is_some_and(|(_, highest)| highest.tenths() >= 65);
        match (order.most(), self.frame.digits().len()) {
            // Rating the chains of a puzzle takes thirty times as long as making it.
            _ if is_slow_to_rate && self.goal().is_none() => (100_000, 0),
            (_, 9) if self.is_classic && order.is_special() => (1_000_000, 0),
            (_, side) if variant.pattern.is_some() => (if side <= 9 { 50_000 } else { 5_000 }, 0),
            (_, ..=9) if self.is_classic && self.known.is_none() => (20_000 * rarity, 0),
            _ if !self.is_classic && order.implied_level().is_none() => (40, 0),
            (Some(_), ..=9) if variant.is_killer => (300, 1000),
            (Some(_), ..=9) => (0, 1000),
            (None, ..=12) => (500 * rarity, 0),
            (None, _) => (8 * rarity, 0),
            (_, ..=12) if self.is_classic && order.level != Some(Level::Easy) => {
                (100 * rarity, 32 * rarity)
            }
            _ => (0, 32 * rarity),
        }
    }

    /// How many successful attempts to choose among.
    fn choices(&self) -> usize {
        let is_small = self.frame.digits().len() <= 9;
        if self.variant.draft.is_some() && is_small && self.order.clues.is_none() {
            DRAFT_CHOICES
        } else {
            1
        }
    }

    /// What every attempt has to climb to, if anything.
    fn goal(&self) -> Option<Goal> {
        let is_high = self.order.rating.is_some_and(|(lowest, _)| lowest >= LOWEST_CLIMB);
        self.variant
            .pattern
            .as_ref()
            .map(|_| Goal::OneSolution)
            .or(is_high.then_some(Goal::HighRating))
    }

    /// Makes these attempts at each task, and keeps the first that succeeds, or the best of its choices.
    fn attempt(
        &mut self,
        tasks: &mut [&mut Task],
        attempts: Range<u32>,
        is_guided: bool,
    ) -> Result<(), GenerateError> {
        let seed = self.order.seed;
        let series =
            |number| attempts.clone().map(move |attempt| Rng::in_series(seed, number, attempt));
        let mut rngs = tasks.iter().flat_map(|task| series(task.number)).collect_vec();
        let grids = self.fill(&mut rngs).ok_or(GenerateError::Regions)?;
        let mut sites = Vec::new();
        let mut has_room = Vec::new();
        for (grid, mut rng) in grids.into_iter().zip(rngs) {
            let fitted =
                self.variant.fit(&self.frame, grid, &self.order, &mut self.shop, &mut rng)?;
            has_room.push(fitted.is_some());
            sites.extend(fitted.map(|made| Site { made, floor: self.floor(&mut rng), rng }));
        }
        for Site { made, .. } in &mut sites {
            if let Some(cells) = &self.variant.pattern {
                made.puzzle = with(&self.frame, cells, &made.solution);
            } else if is_guided && self.variant.is_killer {
                made.puzzle = made.puzzle.filled_from(&made.solution);
            }
        }
        if self.variant.pattern.is_none() {
            self.shop.dig(&mut sites, self.order.most().filter(|_| is_guided));
        }
        let mut sites = sites.into_iter();
        let choices = self.choices();
        for (task, has_room) in tasks.iter_mut().zip(has_room.chunks(attempts.len())) {
            let mut found = Vec::new();
            for (attempt, has_room) in attempts.clone().zip(has_room) {
                let site = has_room.then(|| sites.next()).flatten();
                if found.len() < choices && task.attempts_left > 0 {
                    task.attempts_left -= 1;
                    found.extend(site.and_then(|site| {
                        self.finish(site, attempt, is_guided, &mut task.attempts_left)
                    }));
                }
            }
            // Whatever was cut short is not the puzzle of its number.
            if self.shop.meter.is_spent() {
                return Err(GenerateError::Cancelled);
            }
            task.made = found.into_iter().min_by_key(|made| made.puzzle.clue_count());
        }
        Ok(())
    }

    /// A full grid for each generator, with its regions. `None` if none turn up, or the budget runs out.
    fn fill(&mut self, rngs: &mut [Rng]) -> Option<Vec<Board>> {
        let Self { frame, shop, .. } = self;
        let mut grids = match &self.known {
            None => shop.classic_grids(frame.shape(), rngs)?,
            Some(known) => {
                rngs.iter_mut().map(|rng| shop.ruled_grid(frame, known.clone(), rng)).collect()
            }
        };
        for (grid, rng) in grids.iter_mut().zip(rngs).filter(|_| self.variant.is_jigsaw) {
            *grid = regions::irregular(frame, grid.clone(), shop, rng)?;
        }
        Some(grids)
    }

    /// The fewest clues that digging may leave.
    fn floor(&self, rng: &mut Rng) -> usize {
        let Self { order, variant, .. } = self;
        let area = self.frame.values().len();
        let has_only_clues =
            !variant.is_killer && variant.marks.is_empty() && variant.draft.is_none();
        if order.implied_level().is_none() && order.rating.is_none() {
            order.target(area, rng)
        } else if order.level == Some(Level::Easy) && !order.is_special() && has_only_clues {
            // With fewer, a player has to hunt for each single. For a 9x9 it is 32, as in a newspaper.
            area * 2 / 5
        } else {
            // A hard puzzle is rare among those with spare clues, so it is dug in full and then padded.
            0
        }
    }

    /// A puzzle as ordered, made of this one or of one nearby. A climb is paid for from `attempts_left`.
    fn finish(
        &mut self,
        site: Site,
        attempt: u32,
        is_guided: bool,
        attempts_left: &mut u32,
    ) -> Option<Generated> {
        let Site { made, mut rng, .. } = site;
        let goal = match self.goal() {
            Some(goal) => goal,
            None if self.order.has_room_for(&made.puzzle) => {
                return self.adjust(made, is_guided, &mut rng);
            }
            None => (attempt >= PLAIN_ATTEMPTS && !is_guided).then_some(Goal::FewClues)?,
        };
        let mut climb = Climb::new(goal, made);
        while *attempts_left > 0 {
            *attempts_left = attempts_left.saturating_sub(goal.cost());
            for made in climb.round(&mut self.shop, &mut rng)? {
                if let Some(mut made) = self.adjust(made, false, &mut rng) {
                    made.is_minimal |=
                        goal == Goal::OneSolution && self.needs_every_clue(&made.puzzle);
                    return Some(made);
                }
            }
        }
        None
    }

    /// Adds the clues that a puzzle lacks, but none that makes it too easy. `None` if it is then not as ordered.
    fn adjust(&self, mut made: Generated, is_guided: bool, rng: &mut Rng) -> Option<Generated> {
        let Self { order, shop: Workshop { orbits, meter, .. }, .. } = self;
        let judge = |puzzle: &Board| order.judge(puzzle, meter).filter(|hardness| hardness.is_ge());
        let mut hardness = judge(Some(&made.puzzle).filter(|puzzle| order.has_room_for(puzzle))?)?;
        if made.puzzle.clue_count() < *order.clue_range().start() {
            let target = order.target(self.frame.values().len(), rng);
            let mut blank =
                orbits.iter().filter(|cells| made.puzzle.values()[cells[0]] == 0).collect_vec();
            rng.shuffle(&mut blank);
            // The small ones come last, to make up an odd number.
            blank.sort_by_cached_key(|cells| usize::MAX - cells.len());
            for cells in blank {
                let fuller = with(&made.puzzle, cells, &made.solution);
                if fuller.clue_count() <= target
                    && let Some(fuller_hardness) = judge(&fuller)
                {
                    made = Generated { puzzle: fuller, is_minimal: false, ..made };
                    hardness = fuller_hardness;
                }
            }
        }
        while hardness.is_eq()
            && order.level == Some(Level::Easy)
            && let Some(cell) =
                explain::first_long_wait(&made.puzzle, &made.solution, LONGEST_EASY_WAIT, meter)
        {
            let cells = orbits.iter().find(|cells| is_guided && cells.contains(&cell))?;
            made = Generated {
                puzzle: with(&made.puzzle, cells, &made.solution),
                is_minimal: false,
                ..made
            };
            hardness = judge(&made.puzzle)?;
        }
        // The clues of a draft were never tried.
        made.is_minimal &= self.frame.clue_count() == 0;
        (hardness.is_eq() && order.clue_range().contains(&made.puzzle.clue_count())).then_some(made)
    }

    fn needs_every_clue(&mut self, puzzle: &Board) -> bool {
        clue_cells(puzzle)
            .into_iter()
            .all(|cell| self.shop.check(&[without(puzzle, &[cell])]) == [End::Stopped])
    }
}

/// Two rows of a band that have no clue could always change places, and so could two such columns.
fn has_empty_lines(frame: &Board, clues: &[usize]) -> bool {
    let shape = frame.shape();
    let is_empty = |line: &&Vec<usize>| !line.iter().any(|cell| clues.contains(cell));
    let (rows, columns) = frame.unit_table().units[..2 * shape.side()].split_at(shape.side());
    let mut chutes = rows.chunks(shape.box_rows()).chain(columns.chunks(shape.box_columns()));
    chutes.any(|lines| lines.iter().filter(is_empty).count() > 1)
}
