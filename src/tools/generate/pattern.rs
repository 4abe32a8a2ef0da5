//! Puzzles whose clues stand on given cells.
//!
//! Any full grid gives digits for the cells, but seldom a puzzle with one solution. So the digits are
//! changed a few at a time, toward fewer solutions.

use std::collections::HashSet;

use super::dig::{Digger, with, without};
use super::filler::Filler;
use super::order::Order;
use super::variant::FIRST_EFFORT;
use super::{GenerateError, Generated, Recipe, Symmetry};
use crate::engine::board::Board;
use crate::engine::budget::{Budget, End};
use crate::engine::handler::{Count, First};
use crate::engine::search::Search;
use crate::support::random::Rng;

/// Guesses spent on a change, which has others to fall back on.
const CHANGE_EFFORT: u64 = 2_000;
/// The changes that are compared in one step.
const CHANGES: usize = 64;
/// A descent is given up after so many steps that bring no fewer solutions than it has had.
const PATIENCE: u32 = 300;
/// The steps of all the descents for one 9x9. Other grids get more or fewer.
const STEPS: usize = 200_000;
/// A first count stops here, and the limit rises until it tells the changes apart.
const FIRST_LIMIT: u64 = 64;
const LAST_LIMIT: u64 = 1 << 18;

impl Recipe {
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
        let cells =
            Vec::from_iter((0..pattern.values().len()).filter(|&at| pattern.values()[at] != 0));
        let frame = without(pattern, &cells);
        let (fewest, most) = self.order.clue_range(frame.values().len());
        if !self.symmetry.holds_for(pattern) || !(fewest..=most).contains(&cells.len()) {
            return Err(GenerateError::Pattern);
        } else if !frame.has_rules() && !frame.has_marks() {
            let order = Order { clues: Some((cells.len(), cells.len())), ..self.order };
            order.check(frame.shape(), Symmetry::None)?;
            refuse_empty_lines(pattern)?;
        } else if self.order.technique.is_some() || self.order.rating.is_some() {
            return Err(GenerateError::Level(0));
        }
        let digger = Digger::new(frame.shape(), Symmetry::None, budget.start());
        let mut search =
            Descent { frame, cells, digger, rng: Rng::in_series(self.seed, number, 0) };
        let made = search.run(self);
        if search.digger.meter.is_spent() { Err(GenerateError::Cancelled) } else { made }
    }
}

/// Two rows of a band that have no clue could always change places, and so could two such columns.
fn refuse_empty_lines(pattern: &Board) -> Result<(), GenerateError> {
    let (shape, units) = (pattern.shape(), &pattern.unit_table().units);
    let is_empty = |line: &&Vec<usize>| line.iter().all(|&cell| pattern.values()[cell] == 0);
    let (rows, columns) = units[..2 * shape.side()].split_at(shape.side());
    let mut chutes = rows.chunks(shape.box_rows()).chain(columns.chunks(shape.box_columns()));
    match chutes.any(|lines| lines.iter().filter(is_empty).count() > 1) {
        true => Err(GenerateError::EmptyLines),
        false => Ok(()),
    }
}

struct Descent<'a> {
    /// The grid and its rules, without a clue.
    frame: Board,
    cells: Vec<usize>,
    digger: Digger<'a>,
    rng: Rng,
}

impl Descent<'_> {
    fn run(&mut self, recipe: &Recipe) -> Result<Generated, GenerateError> {
        let is_plain = !self.frame.has_rules();
        let mut steps_left = match self.frame.values().len() {
            81 if is_plain => STEPS,
            ..=81 => STEPS / 20,
            _ => STEPS / 200,
        };
        let frame = self.frame.clone();
        let known = self.filler().solve(&frame, FIRST_EFFORT).ok_or(GenerateError::Rules)?;
        while steps_left > 0 && !self.digger.meter.is_spent() {
            let grid = self.filler().random_solution(&frame, known.clone());
            let mut here = self.on_pattern(grid.ok_or(GenerateError::Rules)?);
            let (mut seen, mut limit, mut fewest, mut patience) =
                (HashSet::new(), FIRST_LIMIT, u64::MAX, PATIENCE);
            while patience > 0 && steps_left > 0 && !self.digger.meter.is_spent() {
                (patience, steps_left) = (patience - 1, steps_left - 1);
                let mut changes = self.changes(&here);
                changes.retain(|made| !seen.contains(made.puzzle.values()));
                let Some((count, best)) = self.least_ambiguous(changes, limit) else {
                    limit = LAST_LIMIT.min(2 * limit);
                    continue;
                };
                if count == 1 && recipe.order.is_met_by(&best.puzzle, &self.digger.meter) {
                    return Ok(self.with_minimality(best));
                } else if count < fewest {
                    (fewest, patience) = (count, PATIENCE);
                }
                seen.insert(best.puzzle.values().to_vec());
                (here, limit) = (best, count + 2);
            }
        }
        Err(GenerateError::TooRare)
    }

    fn filler(&mut self) -> Filler<'_> {
        let rng = Rng::with_seed(self.rng.next());
        Filler { rng, search: &mut self.digger.search, meter: &self.digger.meter }
    }

    fn on_pattern(&self, solution: Board) -> Generated {
        Generated { puzzle: with(&self.frame, &self.cells, &solution), solution, is_minimal: false }
    }

    /// The puzzle, and some others. In each, one clue has another digit, and those in its way and a
    /// few more have whatever then allows a solution.
    fn changes(&mut self, here: &Generated) -> Vec<Generated> {
        let (table, side) = (self.frame.unit_table(), self.frame.digits().len());
        let mut starts = Vec::new();
        for _ in (0..CHANGES).filter(|_| !self.cells.is_empty()) {
            let (freed, digit) = (1 + self.rng.below(3), 1 + self.rng.below(side) as u8);
            let mut cells =
                Vec::from_iter((0..freed).map(|_| self.cells[self.rng.below(self.cells.len())]));
            let in_the_way = |&&peer: &&usize| here.puzzle.values()[peer] == digit;
            cells.extend(table.peers(cells[0]).iter().filter(in_the_way));
            let mut start = without(&here.puzzle, &cells);
            start.values_mut()[cells[0]] = digit;
            starts.push(start);
        }
        let mut firsts = vec![First::new(); starts.len()];
        let budget = self.digger.meter.remaining().guesses(self.guesses()).shared();
        self.digger.search.search_batch(&starts, &mut firsts, &budget);
        let solutions = firsts.into_iter().filter_map(First::into_solution);
        let others = solutions.map(|solution| self.on_pattern(self.frame.filled_from(&solution)));
        others.chain([here.clone()]).collect()
    }

    /// The guesses of a classic 9x9 depend on the processor, so they must not decide anything.
    fn guesses(&self) -> u64 {
        if self.frame.values().len() == 81 && !self.frame.has_rules() {
            u64::MAX
        } else {
            CHANGE_EFFORT
        }
    }

    /// The first of those with the fewest solutions, if that is under the limit.
    fn least_ambiguous(&mut self, all: Vec<Generated>, limit: u64) -> Option<(u64, Generated)> {
        let puzzles = Vec::from_iter(all.iter().map(|made| made.puzzle.clone()));
        let mut counts = vec![Count::up_to(limit); all.len()];
        let budget = self
            .digger
            .meter
            .remaining()
            .guesses(self.guesses().saturating_add(4 * limit))
            .shared();
        let reports = self.digger.search.search_batch(&puzzles, &mut counts, &budget);
        let counted = counts.iter().map(Count::get).zip(all).zip(reports);
        let whole = counted.filter(|(_, report)| report.is_ok_and(|it| it.end == End::Finished));
        whole.map(|(counted, _)| counted).min_by_key(|&(count, _)| count)
    }

    fn with_minimality(&mut self, made: Generated) -> Generated {
        let mut needs = |cells: &[usize]| {
            let poorer = Vec::from_iter(cells.iter().map(|&cell| without(&made.puzzle, &[cell])));
            self.digger.check(&poorer).iter().all(|&end| end == End::Stopped)
        };
        Generated { is_minimal: self.cells.chunks(8).all(&mut needs), ..made }
    }
}
