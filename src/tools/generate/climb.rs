//! A best-first search among neighbouring puzzles, for those that random digging would not find in a year.
//!
//! Such puzzles lie close together. So each step takes the puzzle that is nearest to the goal, and adds
//! its neighbours to those that wait.

use std::collections::BTreeMap;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::{dig::Site, made::Generated, workshop::Workshop};
use crate::{Count, End, explain::resistance, support::Rng};

/// A rating takes a hundred times as long as a resistance, so only the best puzzle of so many steps gets one.
const STEPS_FOR_A_RATING: u32 = 20;
/// A puzzle this far below the best resistance will hardly be gone on from, so it need not be measured well.
const MARGIN: u32 = 80;
/// Guesses spent on a change of digits, which has others to fall back on.
const CHANGE_EFFORT: u64 = 2_000;
/// A first count of solutions stops here, and the limit rises until it tells the changes apart.
const FIRST_LIMIT: u32 = 64;
const LAST_LIMIT: u32 = 1 << 18;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    FewClues,
    HighRating,
    /// The clues stay on their cells, and only their digits change.
    OneSolution,
}

impl Goal {
    /// A round of a climb takes about as long as this many attempts.
    pub(super) fn cost(self) -> u32 {
        match self {
            Self::FewClues => 25,
            Self::HighRating => 20 * STEPS_FOR_A_RATING,
            Self::OneSolution => 5,
        }
    }

    /// A climb is given up after so many steps that come no nearer. That also bounds its memory.
    fn patience(self) -> u32 {
        match self {
            Self::FewClues => 3000,
            Self::HighRating => 500,
            Self::OneSolution => 300,
        }
    }
}

pub(super) struct Climb {
    goal: Goal,
    /// The puzzles whose neighbours are still to be found: the nearest first, and then by lot.
    waiting: BTreeMap<(u32, u64), Generated>,
    seen: FxHashSet<Vec<u8>>,
    /// The least distance from the goal so far.
    nearest: u32,
    patience: u32,
}

impl Climb {
    pub(super) fn new(goal: Goal, start: Generated) -> Self {
        let mut waiting = BTreeMap::new();
        waiting.insert((FIRST_LIMIT, 0), start);
        Self {
            goal,
            waiting,
            seen: FxHashSet::default(),
            nearest: u32::MAX,
            patience: goal.patience(),
        }
    }

    /// Goes on, and returns the new puzzles that are worth judging. `None` if the climb is given up.
    pub(super) fn round(
        &mut self,
        shop: &mut Workshop<'_>,
        rng: &mut Rng,
    ) -> Option<Vec<Generated>> {
        let mut found = self.step(shop, rng)?;
        match self.goal {
            Goal::FewClues => {}
            Goal::HighRating => {
                for _ in 1..STEPS_FOR_A_RATING {
                    found.extend(self.step(shop, rng)?);
                }
                found = Vec::from_iter(found.into_iter().min_by_key(|&(distance, _)| distance));
            }
            Goal::OneSolution => found.retain(|&(count, _)| count == 1),
        }
        Some(found.into_iter().map(|(_, made)| made).collect())
    }

    /// The new neighbours of the nearest puzzle, each with its distance.
    fn step(&mut self, shop: &mut Workshop<'_>, rng: &mut Rng) -> Option<Vec<(u32, Generated)>> {
        self.patience = self.patience.checked_sub(1).filter(|_| !shop.meter.is_spent())?;
        let ((distance, _), here) = self.waiting.pop_first()?;
        let mut found = match self.goal {
            Goal::OneSolution => self.less_ambiguous(here, distance + 2, shop, rng),
            _ => self.exchanged(&here, shop, rng),
        };
        found.retain(|(distance, made)| {
            let is_new = self.seen.insert(made.puzzle.values().to_vec());
            if is_new {
                self.waiting.insert((*distance, rng.next()), made.clone());
            }
            if *distance < self.nearest {
                self.nearest = *distance;
                self.patience = self.goal.patience();
            }
            is_new
        });
        Some(found)
    }

    /// The puzzles that exchange a clue, less the clues that they can then spare.
    fn exchanged(
        &self,
        here: &Generated,
        shop: &mut Workshop<'_>,
        rng: &mut Rng,
    ) -> Vec<(u32, Generated)> {
        let new = shop.exchanges(&here.puzzle).into_iter().filter(|made| self.is_new(made));
        let mut sites =
            new.map(|made| Site { made, rng: Rng::with_seed(rng.next()), floor: 0 }).collect_vec();
        shop.dig(&mut sites, None);
        let distance = |made: &Generated| match self.goal {
            Goal::HighRating => {
                !resistance(&made.puzzle, (!self.nearest).saturating_sub(MARGIN), &shop.meter)
            }
            _ => made.puzzle.clue_count() as u32,
        };
        sites.into_iter().map(|site| (distance(&site.made), site.made)).collect()
    }

    /// The changes of digits that leave fewer solutions than the limit, each with their number.
    fn less_ambiguous(
        &mut self,
        here: Generated,
        limit: u32,
        shop: &mut Workshop<'_>,
        rng: &mut Rng,
    ) -> Vec<(u32, Generated)> {
        // The guesses of a classic 9x9 depend on the processor, so they must not decide anything.
        let is_classic = here.puzzle.is_nine_by_nine() && !here.puzzle.has_rules();
        let guesses = if is_classic { u64::MAX } else { CHANGE_EFFORT + 4 * u64::from(limit) };
        let mut all = shop.changes(&here.puzzle, guesses, rng);
        all.push(here.clone());
        all.retain(|made| self.is_new(made));
        let puzzles = all.iter().map(|made| made.puzzle.clone()).collect_vec();
        let counted = shop.search(&puzzles, Count::up_to(limit.into()), guesses).zip(all);
        let whole = counted.filter(|((_, end), _)| *end == End::Finished);
        let found = whole.map(|((count, _), made)| (count.get() as u32, made)).collect_vec();
        if found.is_empty() {
            self.waiting.insert((LAST_LIMIT.min(2 * limit), 0), here);
        }
        found
    }

    fn is_new(&self, made: &Generated) -> bool {
        !self.seen.contains(made.puzzle.values())
    }
}
