//! Takes clues from puzzles, in random order, while each keeps one solution.
//!
//! A clue that was needed stays needed as others go, so one pass leaves none to spare. If several clues
//! can go together, each could have gone in its turn. So the first are taken many at once, and the result
//! is that of taking them singly.

use itertools::Itertools;

use super::{
    made::{Generated, without},
    workshop::Workshop,
};
use crate::{
    Board, Count, Digits, End,
    explain::{self, Technique},
    support::Rng,
};

/// A puzzle while it is dug.
pub(super) struct Site {
    pub made: Generated,
    pub rng: Rng,
    /// The fewest clues that it may be left with.
    pub floor: usize,
}

/// How far the digging of one puzzle has come.
struct Progress {
    /// The orbits that are still to be tried, the next one last.
    orbits: Vec<usize>,
    /// How many of them are tried at once.
    stride: usize,
}

impl Progress {
    /// Goes on after a trial, of which `end` is how the search for a second solution ended.
    fn advance(&mut self, made: &mut Generated, trial: Board, end: End) {
        if end == End::Finished {
            made.puzzle = trial;
        } else if self.stride > 1 {
            self.stride /= 2;
            return;
        }
        made.is_minimal &= end != End::Cancelled;
        self.orbits.truncate(self.orbits.len() - self.stride);
        self.stride = self.stride.min(self.orbits.len());
    }
}

impl Workshop<'_> {
    /// Digs all the puzzles in step, so that each round of checks is one batch. With a `guide`, a clue goes
    /// only if the techniques up to that one find it again.
    pub(super) fn dig(&mut self, sites: &mut [Site], guide: Option<Technique>) {
        let mut all = sites.iter_mut().map(|site| self.begin(site)).collect_vec();
        let mut trials = Vec::new();
        let mut owners = Vec::new();
        while !self.meter.is_spent() && all.iter().any(|progress| progress.stride > 0) {
            for (index, (site, progress)) in sites.iter_mut().zip(&mut all).enumerate() {
                if progress.stride == 0 {
                    continue;
                }
                let orbits = &progress.orbits[progress.orbits.len() - progress.stride..];
                let cells = orbits.iter().flat_map(|&orbit| &self.orbits[orbit]);
                let trial = without(&site.made.puzzle, cells.clone());
                if site.floor > 0 && trial.clue_count() < site.floor {
                    progress.advance(&mut site.made, trial, End::Cancelled);
                } else if let Some(most) = guide {
                    let end = self.follow(&trial, &cells.copied().collect_vec(), most);
                    progress.advance(&mut site.made, trial, end);
                } else if trial.has_rules()
                    && let &[orbit] = orbits
                    && let [cell] = self.orbits[orbit][..]
                {
                    let end =
                        self.try_other_digits(&trial, cell, site.made.puzzle.candidates_at(cell));
                    progress.advance(&mut site.made, trial, end);
                } else {
                    trials.push(trial);
                    owners.push(index);
                }
            }
            let ends = self.check(&trials);
            for ((trial, index), end) in trials.drain(..).zip(owners.drain(..)).zip(ends) {
                all[index].advance(&mut sites[index].made, trial, end);
            }
        }
    }

    fn begin(&self, Site { made, rng, .. }: &mut Site) -> Progress {
        let values = made.puzzle.values();
        let mut orbits = Vec::from_iter(0..self.orbits.len());
        rng.shuffle(&mut orbits);
        orbits.reverse();
        orbits.retain(|&orbit| self.orbits[orbit].iter().any(|&cell| values[cell] != 0));
        // A clue outside the grid, such as the label of a region, is the first to go.
        let inside = made.puzzle.shape().grid_cells().len();
        if inside < values.len() {
            orbits.sort_by_cached_key(|&orbit| usize::from(self.orbits[orbit][0] >= inside));
        }
        made.is_minimal = true;
        let stride = match made.puzzle.rules().len() {
            _ if made.puzzle.blanks() > 0 => orbits.len().min(1),
            // A batch of classics is checked quickest while all its puzzles are equally full.
            0 if made.puzzle.is_nine_by_nine() => orbits.len().min(1),
            0..=3 => orbits.len().div_ceil(5),
            // Cages or dots often need no clue at all.
            _ => orbits.len(),
        };
        Progress { orbits, stride }
    }

    /// A second solution must differ in the one cell that has lost its clue, so the first need not be found.
    fn try_other_digits(&mut self, trial: &Board, cell: usize, clue: Digits) -> End {
        let mut other = trial.clone();
        other.restrict_at(cell, trial.digits() - clue);
        self.search_one(&other, Count::up_to(1), self.effort).1
    }

    /// Whether the techniques fill the cells, told as the end of a search for a second solution.
    fn follow(&mut self, trial: &Board, cells: &[usize], most: Technique) -> End {
        // On a small grid, a second solution turns up long before the harder techniques give up.
        let is_search_quicker = most > Technique::HiddenPair && trial.digits().len() <= 9;
        if is_search_quicker && self.check(std::slice::from_ref(trial)) == [End::Stopped] {
            End::Stopped
        } else if explain::fills(trial, cells, most, &self.meter) {
            End::Finished
        } else {
            End::Cancelled
        }
    }
}
