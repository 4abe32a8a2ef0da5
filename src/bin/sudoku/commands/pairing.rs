//! Which puzzle each grid answers.
//!
//! They pair up in order. But a reader passes over an empty line or an excuse that stands in place
//! of an answer, and finds several bad records in one long excuse. After either, the clues decide.

use std::{collections::VecDeque, ffi::OsString, slice, sync::Arc};

use anyhow::ensure;
use sudoku_search::{
    Board, read,
    stream::{Source, Supply},
};

use crate::{
    input::{Job, Jobs},
    options::Inputs,
    output::located,
    session::Session,
};

/// No more answers in a row can be found missing.
const LONGEST_GAP: u64 = 1000;

/// A record of `--puzzle`: a board, or the message about it.
pub(super) type Paired = Result<Board, Arc<str>>;

/// Grids, and the puzzles that go with them.
#[derive(Default)]
pub(super) struct PairedJob {
    pub grids: Job,
    /// One for each record of the job, unless the puzzles have run out.
    pub puzzles: Vec<Paired>,
    /// The puzzles that have no answer, each with the index of the next grid and a line for it.
    pub unanswered: Vec<(usize, u64, Paired)>,
    /// How many puzzles are left over after the last grid.
    pub left_over: usize,
    /// The warnings about the puzzles.
    pub warnings: Vec<String>,
}

pub(super) struct Pairing {
    grids: Jobs,
    /// A job that was read in order to see its first grid.
    ahead: Option<(Job, Supply)>,
    puzzles: Option<Puzzles>,
    /// The line of the last grid, and the bad records since. Their puzzles are still waiting.
    last_line: u64,
    bad_records: usize,
}

/// The records of `--puzzle`.
struct Puzzles {
    jobs: Jobs,
    waiting: VecDeque<Paired>,
    warnings: Vec<String>,
    /// Whether any has had a grid that is not classic.
    has_other_grids: bool,
}

impl Puzzles {
    fn get(&mut self, index: usize) -> Option<&Paired> {
        let mut job = Job::default();
        while self.waiting.len() <= index && self.jobs.fill(&mut job, 1024) != Supply::Ended {
            self.warnings.extend(job.warnings());
            self.has_other_grids |=
                job.batch.boards().iter().any(|board| !board.shape().is_classic());
            self.waiting.extend(job.batch.boards().iter().cloned().map(Ok));
            self.waiting
                .extend(job.batch.error().map(|error| Err(located(&job.source, error).into())));
        }
        self.waiting.get(index)
    }

    /// An answer does not say what its grid is like, so the reader is told of the next puzzles'.
    /// Returns how many answers it can now read.
    fn tell(&mut self, answers: &mut Jobs, most: usize) -> usize {
        /// Each line is tried on all those grids, and the reader looks a little ahead.
        const AT_ONCE: usize = 64;
        self.get(0);
        if !self.has_other_grids {
            return most;
        }
        self.get(2 * AT_ONCE);
        let grids = self.waiting.iter().take(2 * AT_ONCE).flatten().map(Board::shape);
        answers.expect_grids(grids.filter(|grid| !grid.is_classic()).cloned().collect());
        most.min(AT_ONCE)
    }

    /// The share of that puzzle's clues that a grid keeps, in hundredths.
    fn fit(&mut self, index: usize, grid: &Board) -> usize {
        let Some(Ok(puzzle)) = self.get(index) else { return 0 };
        let kept = puzzle.clues().filter(|&(cell, digit)| grid.get(cell) == Some(digit)).count();
        (100 * kept).checked_div(puzzle.clue_count()).unwrap_or(100)
    }
}

impl Pairing {
    pub(super) fn check_inputs(grids: &Inputs, puzzles: Option<&OsString>) -> anyhow::Result<()> {
        let reads_stdin = grids.names.is_empty() || grids.names.iter().any(|name| name == "-");
        ensure!(
            !reads_stdin || puzzles.is_none_or(|name| name != "-"),
            "the grids and the puzzles cannot both come from standard input; name a file for one"
        );
        Ok(())
    }

    /// `reading` is for the grids.
    pub(super) fn new(
        session: &Session<'_>,
        grids: &Inputs,
        reading: read::Options,
        puzzles: Option<&OsString>,
    ) -> Self {
        let grids = session.jobs(&grids.names, reading);
        let puzzles = puzzles.map(|name| Puzzles {
            jobs: session.jobs(slice::from_ref(name), session.reading_aside()),
            waiting: VecDeque::new(),
            warnings: Vec::new(),
            has_other_grids: false,
        });
        Self { grids, ahead: None, puzzles, last_line: 0, bad_records: 0 }
    }
}

impl Source for Pairing {
    type Job = PairedJob;

    fn fill(&mut self, pairs: &mut PairedJob, most: usize) -> Supply {
        let most =
            self.puzzles.as_mut().map_or(most, |puzzles| puzzles.tell(&mut self.grids, most));
        let supply = match self.ahead.take() {
            Some((job, supply)) => {
                pairs.grids = job;
                supply
            }
            None => self.grids.fill(&mut pairs.grids, most),
        };
        let Some(mut puzzles) = self.puzzles.take() else { return supply };
        pairs.puzzles.clear();
        pairs.unanswered.clear();
        pairs.left_over = 0;
        for index in 0..pairs.grids.batch.boards().len() {
            let line = pairs.grids.batch.details(index).line;
            let place = self.place_of(&pairs.grids, index, &mut puzzles);
            puzzles.get(place);
            let passed = puzzles.waiting.drain(..place.min(puzzles.waiting.len()));
            let missing = passed.skip(self.bad_records);
            let first_line = line.saturating_sub(missing.len() as u64);
            pairs
                .unanswered
                .extend((first_line..).zip(missing).map(|(line, puzzle)| (index, line, puzzle)));
            pairs.puzzles.extend(puzzles.waiting.pop_front());
            (self.last_line, self.bad_records) = (line, 0);
        }
        if pairs.grids.records() > pairs.grids.batch.boards().len() {
            pairs.puzzles.extend(puzzles.get(self.bad_records).cloned());
            self.bad_records += 1;
        }
        if supply == Supply::Ended {
            let mut waiting = 0;
            while puzzles.get(0).is_some() {
                waiting += puzzles.waiting.drain(..).len();
            }
            pairs.left_over = waiting.saturating_sub(self.bad_records);
        }
        pairs.warnings = std::mem::take(&mut puzzles.warnings);
        self.puzzles = Some(puzzles);
        match supply {
            _ if self.ahead.is_some() => Supply::More,
            Supply::Ended if pairs.left_over > 0 || !pairs.warnings.is_empty() => Supply::AllForNow,
            supply => supply,
        }
    }
}

impl Pairing {
    /// Where among the waiting puzzles that of a grid is.
    fn place_of(&mut self, job: &Job, index: usize, puzzles: &mut Puzzles) -> usize {
        let grid = &job.batch.boards()[index];
        let line = job.batch.details(index).line;
        // A new input starts at its first line again.
        let lines_between = line.checked_sub(self.last_line + 1).unwrap_or(line - 1);
        let usual = self.bad_records;
        let furthest = self.bad_records.max(lines_between.min(LONGEST_GAP) as usize);
        if furthest == 0 || puzzles.fit(usual, grid) == 100 {
            return usual;
        }
        let best =
            (0..=furthest).rev().max_by_key(|&place| puzzles.fit(place, grid)).unwrap_or(usual);
        if puzzles.fit(best, grid) < 80 || puzzles.fit(best, grid) <= puzzles.fit(usual, grid) {
            return usual;
        }
        // Two answers may also have changed places, and then the next is no better for a shift.
        let Some(next) = self.grid_after(job, index) else { return best };
        let unshifted = puzzles.fit(usual, &next).max(puzzles.fit(usual + 1, &next));
        if unshifted >= 80 && unshifted > puzzles.fit(best + 1, &next) { usual } else { best }
    }

    fn grid_after(&mut self, job: &Job, index: usize) -> Option<Board> {
        if index + 1 < job.records() {
            return job.batch.boards().get(index + 1).cloned();
        }
        let mut ahead = Job::default();
        let supply = self.grids.fill(&mut ahead, 1);
        self.ahead.insert((ahead, supply)).0.batch.boards().first().cloned()
    }
}
