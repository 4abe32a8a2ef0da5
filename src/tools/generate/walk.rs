//! A walk among neighbouring puzzles, toward fewer clues.
//!
//! Two puzzles are neighbours if they differ by one clue taken and one given. Now and then a
//! neighbour has a clue to spare, and the walk goes on from there. Puzzles with few clues lie close
//! together, so this finds in a moment what random digging would not in a year.

use std::collections::{BTreeMap, HashSet};

use super::Generated;
use super::dig::{self, Digger, with, without};
use crate::engine::board::Board;
use crate::engine::budget::End;
use crate::engine::handler::{Handler, continue_if};
use crate::engine::search::Search;
use crate::support::random::Rng;

/// With more solutions than this, one clue seldom makes a puzzle of what is left.
const MOST_SOLUTIONS: usize = 200;

pub(super) struct Walk {
    /// The puzzles whose neighbours are still to be found, by their number of clues.
    waiting: BTreeMap<usize, Vec<Generated>>,
    seen: HashSet<Vec<u8>>,
}

impl Walk {
    pub(super) fn from(start: Generated) -> Self {
        let seen = HashSet::from([start.puzzle.values().to_vec()]);
        Self { waiting: BTreeMap::from([(start.puzzle.clue_count(), vec![start])]), seen }
    }

    /// The new neighbours of a puzzle with the fewest clues, less what they can spare. `None` if
    /// no puzzle is left.
    pub(super) fn step(
        &mut self,
        digger: &mut Digger<'_>,
        rng: &mut Rng,
    ) -> Option<Vec<Generated>> {
        let here = self.waiting.values_mut().find_map(Vec::pop)?;
        let mut found = neighbours(&here.puzzle, digger);
        found.retain(|made| self.seen.insert(made.puzzle.values().to_vec()));
        let mut rngs = rng.split(found.len());
        digger.dig(&mut found, &[], &mut rngs);
        rng.shuffle(&mut found);
        for made in &found {
            self.waiting.entry(made.puzzle.clue_count()).or_default().push(made.clone());
        }
        Some(found)
    }
}

/// In an order that does not depend on that of the solutions.
pub(super) fn neighbours(puzzle: &Board, digger: &mut Digger<'_>) -> Vec<Generated> {
    let Digger { orbits, search, meter, .. } = digger;
    let given = orbits.iter().filter(|cells| puzzle.values()[cells[0]] != 0);
    let poorer: Vec<_> = given.map(|cells| without(puzzle, cells)).collect();
    let mut lists = vec![SomeSolutions(Vec::new()); poorer.len()];
    let budget = meter.remaining().guesses(dig::effort(puzzle.shape())).shared();
    let reports = search.search_batch(&poorer, &mut lists, &budget);
    let mut found = Vec::new();
    for ((rest, SomeSolutions(solutions)), report) in poorer.iter().zip(&lists).zip(reports) {
        if !report.is_ok_and(|report| report.end == End::Finished) {
            continue;
        }
        for cells in orbits.iter().filter(|cells| rest.values()[cells[0]] == 0) {
            found.extend(told_apart_by(cells, solutions).map(|solution| Generated {
                puzzle: with(rest, cells, solution),
                solution: solution.clone(),
                is_minimal: false,
            }));
        }
    }
    found
}

/// The solutions that no other agrees with in these cells, or most of those.
fn told_apart_by<'a>(
    cells: &[usize],
    solutions: &'a [Board],
) -> impl Iterator<Item = &'a Board> + use<'a> {
    const SLOTS: usize = 127;
    let mut slots = [(0_u8, 0_u8); SLOTS];
    for (index, solution) in solutions.iter().enumerate() {
        let values = solution.values();
        let slot = cells.iter().fold(0, |key, &cell| 10 * key + usize::from(values[cell])) % SLOTS;
        slots[slot] = (slots[slot].0 + 1, index as u8);
    }
    slots.into_iter().filter(|slot| slot.0 == 1).map(|slot| &solutions[usize::from(slot.1)])
}

#[derive(Clone)]
struct SomeSolutions(Vec<Board>);

impl Handler for SomeSolutions {
    const ORDERED: bool = false;

    #[inline(always)]
    fn offer(&mut self, solution: impl FnOnce() -> Board) -> std::ops::ControlFlow<()> {
        self.0.push(solution());
        continue_if(self.0.len() < MOST_SOLUTIONS)
    }
}
