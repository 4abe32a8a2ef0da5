//! Counts the last cells of a loose puzzle without visiting their solutions.
//!
//! A *tail* is a position whose open cells have no rule but that some of them differ. Each digit
//! then has its *templates*: the ways to put it once in every row that lacks it. A solution is a
//! template for each digit, no two of which share a cell.

use super::{cells::is_settled, model::Model, peers::PeerSets};
use crate::{Meter, support::Bits};

/// A set of the open cells is one word.
const MOST_OPEN: usize = 64;
/// A tail is given up after so many steps, which take about a millisecond.
const MOST_STEPS: u64 = 1 << 19;
/// The steps that take about as long as a guess.
const STEPS_PER_GUESS: u64 = 512;
/// A search is loose once it has this many solutions, unless it has far more guesses.
const FEWEST_SOLUTIONS: u64 = 32;
const GUESSES_PER_SOLUTION: u64 = 8;

#[derive(Clone, Debug, Default)]
pub(super) struct Tails {
    solutions: u64,
    guesses: u64,
    /// A tail with so many open cells has been given up.
    too_many: usize,
    /// For each open cell, those that differ from it.
    rivals: Vec<u64>,
    /// The lists of templates that are in use, end to end.
    templates: Vec<u64>,
    steps: u64,
}

/// Where a list of templates begins and ends.
type TemplateRange = (usize, usize);

impl Tails {
    #[inline]
    pub(super) fn forget(&mut self) {
        (self.solutions, self.guesses, self.too_many) = (0, 0, MOST_OPEN + 1);
    }

    #[inline(always)]
    pub(super) fn note_solution(&mut self) {
        self.solutions += 1;
    }

    /// Whether the search has shown the puzzle to be loose.
    #[inline(always)]
    pub(super) fn are_worth_it(&self) -> bool {
        self.solutions >= FEWEST_SOLUTIONS.max(self.guesses / GUESSES_PER_SOLUTION)
    }

    /// The solutions of a position from which nothing more follows, if it is a tail.
    #[inline(always)]
    pub(super) fn count(
        &mut self,
        model: &Model,
        cells: &[u32],
        meter: &mut Meter<'_>,
    ) -> Option<u64> {
        self.guesses += 1;
        let ruled = model.before_tail.as_ref().filter(|_| self.are_worth_it())?;
        ruled.iter().all(|&cell| is_settled(cells[cell])).then_some(())?;
        let mut open = [0; MOST_OPEN + 1];
        let mut count = 0;
        for (cell, &digits) in cells.iter().enumerate() {
            open[count.min(MOST_OPEN)] = cell;
            count += usize::from(!is_settled(digits));
        }
        let open = open.get(..count).filter(|_| count < self.too_many)?;
        let solutions = self.count_open(&model.peer_sets, model.board.digits().len(), open, cells);
        meter.add_guesses(self.steps / STEPS_PER_GUESS);
        self.solutions += solutions.unwrap_or(0);
        self.too_many = if solutions.is_some() { self.too_many } else { count };
        solutions
    }

    fn count_open(
        &mut self,
        peers: &PeerSets,
        digit_count: usize,
        open: &[usize],
        cells: &[u32],
    ) -> Option<u64> {
        let mut places = [0_u64; 32];
        let mut rows = [0_u64; 32];
        self.rivals.clear();
        for (at, &cell) in open.iter().enumerate() {
            for digit in cells[cell].ones() {
                places[digit] |= 1 << at;
            }
            rows[cell / digit_count] |= 1 << at;
            let rival = |(at, &other): (usize, &usize)| u64::from(peers.differ(cell, other)) << at;
            self.rivals.push(open.iter().enumerate().map(rival).sum());
        }
        let mut lists = [(0, 0); 32];
        let mut count = 0;
        self.steps = 0;
        self.templates.clear();
        for &places in places[..digit_count].iter().filter(|&&places| places != 0) {
            // A digit that a row lacks has some place in it, or there would be a contradiction.
            let mut lacking = [0; 32];
            let mut length = 0;
            for &row in rows.iter().filter(|&&row| row & places != 0) {
                lacking[length] = row;
                length += 1;
            }
            let start = self.templates.len();
            self.list_templates(&lacking[..length], places, 0)?;
            lists[count] = (start, self.templates.len());
            count += 1;
        }
        lists[..count].sort_unstable_by_key(|(start, end)| end - start);
        self.combine(&lists[..count])
    }

    /// Adds the templates that go on from `chosen`, with one of the `places` in each of the rows.
    fn list_templates(&mut self, rows: &[u64], places: u64, chosen: u64) -> Option<()> {
        let Some((row, later)) = rows.split_first() else {
            self.templates.push(chosen);
            return Some(());
        };
        self.steps += 4;
        for at in (places & row).ones() {
            self.list_templates(later, places & !self.rivals[at], chosen | 1 << at)?;
        }
        (self.steps < MOST_STEPS).then_some(())
    }

    /// The ways to take a template from each list, with no cell in two.
    fn combine(&mut self, lists: &[TemplateRange]) -> Option<u64> {
        let (&(start, end), others) = lists.split_first()?;
        if others.is_empty() {
            return Some((end - start) as u64);
        }
        let mut total = 0;
        let top = self.templates.len();
        let mut narrowed = [(0, 0); 25];
        'templates: for at in start..end {
            let chosen = self.templates[at];
            self.templates.truncate(top);
            for (&(start, end), narrowed) in others.iter().zip(&mut narrowed) {
                let first = self.templates.len();
                let mut kept = self.templates.len();
                self.templates.extend_from_within(start..end);
                for at in first..self.templates.len() {
                    let template = self.templates[at];
                    self.templates[kept] = template;
                    kept += usize::from(template & chosen == 0);
                }
                self.templates.truncate(kept);
                self.steps += 8 + (end - start) as u64;
                *narrowed = (first, kept);
                if kept == first {
                    continue 'templates;
                }
            }
            (self.steps < MOST_STEPS).then_some(())?;
            total += self.combine(&narrowed[..others.len()])?;
        }
        self.templates.truncate(top);
        Some(total)
    }
}
