//! A climb among neighbouring puzzles, toward a rating that random ones hardly ever have.
//!
//! A rating takes a hundred times as long as a puzzle's [`resistance`]. So the climb goes on from the
//! puzzle with the most of that, and rates only the best of every few steps.

use std::collections::{BTreeMap, HashSet};

use super::dig::Digger;
use super::order::Order;
use super::walk::neighbours;
use super::{Generated, fill};
use crate::engine::board::Board;
use crate::engine::grid::Shape;
use crate::support::random::Rng;
use crate::tools::explain::{Score, resistance};

/// From here up, a rating is climbed to. Below it, trying again finds one soon enough.
pub(super) const LOWEST_RATING: Score = Score::from_tenths(94);

/// The random puzzles that a climb starts among.
const STARTS: usize = 64;
/// A climb starts afresh after so many steps that reach no higher.
const PATIENCE: u32 = 500;
const STEPS_FOR_A_RATING: u32 = 20;
/// The ratings that are tried for one puzzle, which take about ten minutes with their steps.
const MOST_RATINGS: u32 = 2500;
/// A puzzle this far below the best will hardly be gone on from, so it need not be measured well.
const MARGIN: u32 = 80;

/// A puzzle as ordered; `None` if none turns up, or the budget runs out.
pub(super) fn climb(order: &Order, digger: &mut Digger<'_>, rng: &mut Rng) -> Option<Generated> {
    let mut pool = Climber::default();
    for _ in 0..MOST_RATINGS {
        let mut found = Vec::new();
        for _ in 0..STEPS_FOR_A_RATING {
            found.append(&mut pool.step(digger, rng));
        }
        if digger.meter.is_spent() {
            return None;
        }
        found.retain(|(_, made)| order.has_room_for(&made.puzzle));
        let best = found.into_iter().max_by_key(|&(resistance, _)| resistance);
        if let Some(made) = best.and_then(|(_, made)| order.pad(made, digger, rng)) {
            return Some(made);
        }
    }
    None
}

#[derive(Default)]
struct Climber {
    /// The puzzles whose neighbours are still to be found, by their resistance and a lot.
    waiting: BTreeMap<(u32, u64), Generated>,
    seen: HashSet<Board>,
    highest: u32,
    steps_since_highest: u32,
}

impl Climber {
    /// The new neighbours of the best puzzle, less what they can spare, each with its resistance.
    fn step(&mut self, digger: &mut Digger<'_>, rng: &mut Rng) -> Vec<(u32, Generated)> {
        let mut found = match self.waiting.pop_last() {
            Some((_, here)) if self.steps_since_highest < PATIENCE => {
                neighbours(&here.puzzle, digger)
            }
            _ => {
                *self = Self::default();
                let Digger { search, meter, .. } = digger;
                let grids =
                    fill::random_solutions(&Shape::CLASSIC, &mut rng.split(STARTS), search, meter);
                grids.into_iter().map(Generated::full).collect()
            }
        };
        found.retain(|made| !self.seen.contains(&made.puzzle));
        let mut rngs = rng.split(found.len());
        digger.dig(&mut found, &[], &mut rngs);
        found.retain(|made| self.seen.insert(made.puzzle.clone()));
        self.steps_since_highest += 1;
        let add = |made: Generated| {
            let resistance = resistance(&made.puzzle, self.highest.saturating_sub(MARGIN));
            if resistance > self.highest {
                (self.highest, self.steps_since_highest) = (resistance, 0);
            }
            self.waiting.insert((resistance, rng.next()), made.clone());
            (resistance, made)
        };
        found.into_iter().map(add).collect()
    }
}
