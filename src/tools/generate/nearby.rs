//! The neighbours of a puzzle: those with one solution that are some clues out and some clues in.
//!
//! All the changes but the last are tried in turn. The last clue is looked for among the candidates
//! that are left, and most of those need no search of their own. Two solutions rule out every
//! candidate that they share, and what is ruled out stays so as more clues go.

use std::{hash::BuildHasher, ops::ControlFlow};

use itertools::Itertools;
use rustc_hash::FxBuildHasher;

use super::made::{Generated, clue_cells, without};
use crate::{
    Board, Budget, Digit, Digits, End, Handler, Meter, Search, Unsolved,
    engine::handler::continue_if, search::Auto,
};

/// Enough searches side by side to keep the lanes of a vector busy.
const SIDE_BY_SIDE: usize = 256;
/// One grid gets no more of those, as each may make the next needless.
const MOST_FOR_A_GRID: usize = 8;

/// Offers each puzzle with one solution that lacks just `remove` clues of `puzzle`, and has `add`
/// others. A clue whose digit changes counts as one of each. The rules stay as they are.
///
/// No puzzle is offered twice, and their order depends on the arguments alone.
///
/// ```
/// use std::ops::ControlFlow;
/// use sudoku_search::generate::{Generated, nearby};
/// use sudoku_search::{Board, Budget};
///
/// let (puzzle, mut clues): (Board, _) = ("..2./...1/.1../4...".parse()?, Vec::new());
/// let mut keep = |near: Generated| {
///     clues.push(near.puzzle.clue_count());
///     ControlFlow::Continue(())
/// };
/// nearby(&puzzle, 0, 1, &mut keep, &Budget::unlimited())?;
/// assert!(!clues.is_empty() && clues.iter().all(|&count| count == 5));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn nearby(
    puzzle: &Board,
    remove: usize,
    add: usize,
    found: &mut dyn FnMut(Generated) -> ControlFlow<()>,
    budget: &Budget,
) -> Result<(), Unsolved> {
    if remove > puzzle.clue_count() || add > puzzle.blanks() + remove {
        return Ok(());
    }
    let mut explorer = Explorer { puzzle, add, search: Auto::new(), meter: budget.start(), found };

    match explorer.add_clues(puzzle, &clue_cells(puzzle), 0, remove, add) {
        ControlFlow::Break(End::Cancelled) => Err(Unsolved::Cancelled { at_least: 0 }),
        _ => Ok(()),
    }
}

struct Explorer<'a> {
    puzzle: &'a Board,
    add: usize,
    search: Auto,
    meter: Meter<'a>,
    found: &'a mut dyn FnMut(Generated) -> ControlFlow<()>,
}

impl Explorer<'_> {
    /// Adds all but the last new clue, in reading order from the cell `first`. `clues` are the old ones
    /// that are left, and any that is in the way of a new one must be among those that go.
    fn add_clues(
        &mut self,
        grid: &Board,
        clues: &[usize],
        first: usize,
        remove: usize,
        add: usize,
    ) -> ControlFlow<End> {
        if add <= 1 {
            return self.remove_clues(grid, clues, first, remove);
        }
        let values = grid.values();
        let table = grid.unit_table();
        for (cell, digit) in (first..values.len())
            .flat_map(|cell| grid.digits().iter().map(move |digit| (cell, digit)))
        {
            self.check_budget()?;
            let holds_digit = |&&peer: &&usize| values[peer] == digit.get();
            let mut in_the_way =
                table.peers(cell).iter().filter(holds_digit).copied().collect_vec();
            in_the_way.extend((values[cell] != 0).then_some(cell));
            let rest = clues.iter().copied().filter(|at| !in_the_way.contains(at)).collect_vec();
            if digit.get() != self.puzzle.values()[cell]
                && in_the_way.len() <= remove
                && rest.len() + in_the_way.len() == clues.len()
            {
                let mut next = without(grid, &in_the_way);
                if next.candidates_at(cell).contains(digit) {
                    next.values_mut()[cell] = digit.get();
                    self.add_clues(&next, &rest, cell + 1, remove - in_the_way.len(), add - 1)?;
                }
            }
        }
        ControlFlow::Continue(())
    }

    /// Takes so many of the `clues` away in every way, and looks for the last new clue.
    fn remove_clues(
        &mut self,
        grid: &Board,
        clues: &[usize],
        first: usize,
        remove: usize,
    ) -> ControlFlow<End> {
        // What leaves several solutions without one clue does so without that one and others.
        let mut singly = Vec::new();
        if remove > 1 && self.add > 0 {
            singly.extend(clues.iter().map(|&cell| self.base(without(grid, &[cell]), first)));
            self.settle(&mut singly)?;
        }
        let mut choices = choices(clues.len(), remove);
        loop {
            let base = |choice: Vec<usize>| {
                let cells = choice.iter().map(|&at| clues[at]).collect_vec();
                let mut base = self.base(without(grid, &cells), first);
                for poorer in choice.iter().filter_map(|&at| singly.get(at)) {
                    base.learn_from(poorer);
                }
                base
            };
            let mut bases = choices.by_ref().take(SIDE_BY_SIDE).map(base).collect_vec();
            if bases.is_empty() {
                return ControlFlow::Continue(());
            }
            self.settle(&mut bases)?;
            for mut base in bases {
                base.found.sort_unstable_by(|a, b| b.puzzle.values().cmp(a.puzzle.values()));
                base.found
                    .into_iter()
                    .try_for_each(&mut *self.found)
                    .map_break(|()| End::Stopped)?;
            }
        }
    }

    /// The last new clue may stand in a blank cell from `first` on, but not be an old one again.
    fn base(&self, grid: Board, first: usize) -> Base {
        let mut open = grid.candidates_after_clues();
        for (cell, digits) in open.iter_mut().enumerate() {
            if cell < first || grid.values()[cell] != 0 || self.add == 0 {
                *digits = Digits::NONE;
            } else if let Some(old) = Digit::new(self.puzzle.values()[cell]) {
                *digits -= old.into();
            }
        }
        let cells = open.len();
        let needs_no_clue = self.add == 0;
        let ambiguous = vec![Digits::NONE; cells];
        let witnesses = vec![0; cells * grid.digits().len()];
        Base { grid, open, ambiguous, witnesses, cursor: 0, needs_no_clue, found: Vec::new() }
    }

    /// Searches until every candidate of every base is judged.
    fn settle(&mut self, bases: &mut [Base]) -> ControlFlow<End> {
        let mut trials = Vec::new();
        let mut owners = Vec::new();
        let mut pairs = Vec::new();
        let mut unsettled = Vec::from_iter(0..bases.len());
        while !unsettled.is_empty() {
            let share = (SIDE_BY_SIDE / unsettled.len()).clamp(1, MOST_FOR_A_GRID);
            unsettled.retain(|&index| {
                trials.extend(std::iter::from_fn(|| bases[index].next_trial()).take(share));
                let has_trials = trials.len() > owners.len();
                owners.resize(trials.len(), index);
                has_trials
            });
            pairs.resize_with(trials.len(), TwoSolutions::default);
            for report in
                self.search.search_batch(&trials, &mut pairs, &self.meter.remaining().shared())
            {
                match report {
                    Ok(report) if report.end != End::Cancelled => {
                        self.meter.add_guesses(report.guesses)
                    }
                    _ => return ControlFlow::Break(End::Cancelled),
                }
            }
            self.check_budget()?;
            for ((puzzle, index), pair) in
                trials.drain(..).zip(owners.drain(..)).zip(pairs.drain(..))
            {
                for solution in pair.0.iter().flatten() {
                    bases[index].note(solution);
                }
                if let [Some(solution), None] = pair.0 {
                    bases[index].found.push(Generated { puzzle, solution, is_minimal: false });
                }
            }
        }
        ControlFlow::Continue(())
    }

    fn check_budget(&self) -> ControlFlow<End> {
        continue_if(!self.meter.is_spent()).map_break(|()| End::Cancelled)
    }
}

/// A grid that has had every change but the last new clue.
struct Base {
    grid: Board,
    /// The candidates that are still to be tried.
    open: Vec<Digits>,
    /// Those that two solutions are known to share.
    ambiguous: Vec<Digits>,
    /// For each cell and digit, the hash of a solution that has it; 0 if none is known.
    witnesses: Vec<u32>,
    cursor: usize,
    /// Whether the grid itself is still to be tried.
    needs_no_clue: bool,
    found: Vec<Generated>,
}

impl Base {
    /// The other must have all its clues.
    fn learn_from(&mut self, other: &Self) {
        for (own, &more) in self.ambiguous.iter_mut().zip(&other.ambiguous) {
            *own |= more;
        }
    }

    fn next_trial(&mut self) -> Option<Board> {
        if std::mem::take(&mut self.needs_no_clue) {
            return Some(self.grid.clone());
        }
        let left =
            |cell: usize| Some((cell, (self.open[cell] - self.ambiguous[cell]).iter().next()?));
        let (cell, digit) = (self.cursor..self.open.len()).chain(0..self.cursor).find_map(left)?;
        self.open[cell] -= digit.into();
        self.cursor = cell + 1;
        let mut trial = self.grid.clone();
        trial.values_mut()[cell] = digit.get();
        Some(trial)
    }

    /// Solutions with different hashes differ. If two hashes happen to agree, that costs only a search.
    fn note(&mut self, solution: &Board) {
        let values = solution.values();
        let side = self.witnesses.len() / self.open.len();
        let hash = FxBuildHasher.hash_one(values) as u32 | 1;
        for ((&value, witnesses), ambiguous) in
            values.iter().zip(self.witnesses.chunks_exact_mut(side)).zip(&mut self.ambiguous)
        {
            let witness = std::mem::replace(&mut witnesses[usize::from(value) - 1], hash);
            *ambiguous |=
                Digits::from_bits(u32::from(witness != 0 && witness != hash) << (value - 1));
        }
    }
}

/// Any two solutions.
#[derive(Default)]
struct TwoSolutions([Option<Board>; 2]);

impl Handler for TwoSolutions {
    const ORDERED: bool = false;

    fn offer(&mut self, solution: impl FnOnce() -> Board) -> ControlFlow<()> {
        let is_second = self.0[0].is_some();
        self.0[usize::from(is_second)] = Some(solution());
        continue_if(!is_second)
    }
}

/// Every rising series of `length` numbers under `count`.
fn choices(count: usize, length: usize) -> impl Iterator<Item = Vec<usize>> {
    std::iter::successors((length <= count).then(|| Vec::from_iter(0..length)), move |last| {
        let rising = (0..length).rfind(|&at| last[at] + length - at < count)?;
        Some(last[..rising].iter().copied().chain(last[rising] + 1..).take(length).collect())
    })
}
