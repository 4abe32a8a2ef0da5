//! The moves of a climb, each from one puzzle to some that differ from it in a clue or a few.

use std::ops::ControlFlow;

use itertools::Itertools;

use super::{
    made::{Generated, clue_cells, with, without},
    workshop::Workshop,
};
use crate::{Board, End, First, Handler, engine::handler::continue_if, support::Rng};

/// With more solutions than this, one clue seldom makes a puzzle of what is left.
const MOST_SOLUTIONS: usize = 200;
/// The changes of digits that are compared in one step.
const CHANGES: usize = 64;

impl Workshop<'_> {
    /// Puzzles with one solution that lack one orbit of clues, and have another. Their order does not
    /// depend on that of the solutions.
    pub(super) fn exchanges(&mut self, puzzle: &Board) -> Vec<Generated> {
        let given = self.orbits.iter().filter(|cells| puzzle.values()[cells[0]] != 0);
        let poorer = given.map(|cells| without(puzzle, cells)).collect_vec();
        let lists = self.search(&poorer, SomeSolutions(Vec::new()), self.effort);
        let mut found = Vec::new();
        for (rest, (SomeSolutions(solutions), end)) in poorer.iter().zip(lists) {
            for cells in self
                .orbits
                .iter()
                .filter(|cells| end == End::Finished && rest.values()[cells[0]] == 0)
            {
                found.extend(told_apart_by(cells, &solutions).map(|solution| Generated {
                    puzzle: with(rest, cells, solution),
                    solution: solution.clone(),
                    is_minimal: false,
                }));
            }
        }
        found
    }

    /// Puzzles with clues on the same cells, and perhaps several solutions. In each, one clue has another
    /// digit. Those in its way, and a few more, have whatever then allows a solution.
    pub(super) fn changes(
        &mut self,
        puzzle: &Board,
        guesses: u64,
        rng: &mut Rng,
    ) -> Vec<Generated> {
        let clues = clue_cells(puzzle);
        let mut starts = Vec::new();
        for _ in (0..CHANGES).filter(|_| !clues.is_empty()) {
            let digit = 1 + rng.below(puzzle.digits().len()) as u8;
            let mut freed = (0..=rng.below(3)).map(|_| clues[rng.below(clues.len())]).collect_vec();
            let peers = puzzle.unit_table().peers(freed[0]);
            freed.extend(peers.iter().filter(|&&peer| puzzle.values()[peer] == digit));
            let mut start = without(puzzle, &freed);
            start.values_mut()[freed[0]] = digit;
            starts.push(start);
        }
        let solutions = self
            .search(&starts, First::new(), guesses)
            .filter_map(|(first, _)| first.into_solution());
        let changed = |solution| Generated {
            puzzle: with(puzzle, &clues, &solution),
            solution,
            is_minimal: false,
        };
        solutions.map(changed).collect()
    }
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
    fn offer(&mut self, solution: impl FnOnce() -> Board) -> ControlFlow<()> {
        self.0.push(solution());
        continue_if(self.0.len() < MOST_SOLUTIONS)
    }
}
