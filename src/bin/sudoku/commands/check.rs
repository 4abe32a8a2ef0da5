//! `sudoku check`.

use std::collections::VecDeque;
use std::ffi::OsString;
use std::slice;
use std::sync::Arc;

use anyhow::ensure;
use sudoku_search::batch::Supply;
use sudoku_search::read::{self, ErrorKind};
use sudoku_search::{Board, Symbols};

use super::Subcommand;
use crate::input::{Job, Jobs};
use crate::options::{Inputs, Options};
use crate::outcome::{Answers, Finding, Subject};
use crate::output::{Exit, Page, Status};
use crate::report::Reporter;
use crate::session::Session;
use crate::words::{self, counted};

/// Judge filled grids, without solving them
#[derive(clap::Args)]
pub(super) struct Check {
    #[command(flatten)]
    grids: Inputs,
    /// The puzzles, in the same order, whose clues the grids must keep
    #[arg(long, value_name = "INPUT", value_hint = clap::ValueHint::FilePath)]
    puzzle: Option<OsString>,
}

impl Subcommand for Check {
    const IGNORED: &[&str] = &["strategy", "timeout", "simd", "color"];

    fn run(self, options: &Options) -> anyhow::Result<Exit> {
        let reads_stdin =
            self.grids.names.is_empty() || self.grids.names.iter().any(|name| name == "-");
        ensure!(
            !reads_stdin || self.puzzle.as_ref().is_none_or(|name| name != "-"),
            "the grids and the puzzles cannot both come from standard input; name a file for one"
        );
        let session = Session::start(options, Answers::Verdicts)?;
        let mut grids = session.jobs(&self.grids.names, session.reading().prefer_solutions());
        let mut puzzles = self.puzzle.as_ref().map(|name| Puzzles {
            jobs: session.jobs(slice::from_ref(name), session.reading()),
            waiting: VecDeque::new(),
        });
        let fill = |pairs: &mut Pairs, most| {
            let supply = grids.fill(&mut pairs.grids, most);
            pairs.puzzles.clear();
            pairs.unpaired = 0;
            if let Some(puzzles) = &mut puzzles {
                pairs.puzzles.extend(puzzles.by_ref().take(pairs.grids.records()));
                pairs.unpaired = if supply == Supply::Ended { puzzles.count() } else { 0 };
            }
            if pairs.unpaired > 0 { Supply::AllForNow } else { supply }
        };
        let judge = Judge { report: &session.report, is_paired: self.puzzle.is_some() };
        Ok(session.run(fill, |pairs, page| judge.answer(pairs, page)))
    }
}

type Paired = Result<Board, (Arc<str>, read::Error)>;

/// The records of `--puzzle`, one at a time.
struct Puzzles {
    jobs: Jobs,
    waiting: VecDeque<Paired>,
}

impl Iterator for Puzzles {
    type Item = Paired;

    fn next(&mut self) -> Option<Paired> {
        let mut job = Job::default();
        if self.waiting.is_empty() && self.jobs.fill(&mut job, 1024) != Supply::Ended {
            self.waiting.extend(job.batch.boards().iter().cloned().map(Ok));
            self.waiting.extend(job.error.map(|error| Err((job.source, error))));
        }
        self.waiting.pop_front()
    }
}

#[derive(Default)]
struct Pairs {
    grids: Job,
    puzzles: Vec<Paired>,
    /// The puzzles left over after the last grid.
    unpaired: usize,
}

struct Judge<'a> {
    report: &'a Reporter,
    is_paired: bool,
}

impl Judge<'_> {
    fn answer(&self, Pairs { grids, puzzles, unpaired }: &Pairs, page: &mut Page) {
        Reporter::warnings_of(page, grids);
        for (index, grid) in grids.batch.boards().iter().enumerate() {
            let subject = grids.subject(index);
            match puzzles.get(index) {
                Some(Ok(puzzle)) => self.judge(page, subject, grid, Some(puzzle)),
                None if !self.is_paired => self.judge(page, subject, grid, None),
                Some(Err((source, error))) => {
                    page.read_error(source, error);
                    self.report.finding(page, &subject, Finding::Unpaired);
                }
                None => {
                    page.error(format_args!("{subject}: there is no puzzle left for this grid"));
                    self.report.finding(page, &subject, Finding::Unpaired);
                }
            }
        }
        match grids.error.as_ref().map(read::Error::kind).zip(grids.unreadable_subject()) {
            // The run that is being audited had no solution to give.
            Some((kind @ ErrorKind::Outcome(word), subject))
                if *word != Status::Invalid.words() =>
            {
                self.report.finding(page, &subject, Finding::Wrong(&kind.to_string()));
            }
            _ => self.report.error_of(page, grids),
        }
        if *unpaired > 0 {
            let puzzles = counted(*unpaired as u128, "puzzle");
            page.error(format_args!("there is no grid for the last {puzzles}"));
        }
    }

    fn judge(&self, page: &mut Page, subject: Subject<'_>, grid: &Board, puzzle: Option<&Board>) {
        // A line does not show the boxes that were drawn in its puzzle.
        let other_shape = puzzle.map(Board::shape).filter(|&shape| shape != grid.shape());
        let reshaped = other_shape.and_then(|shape| Board::from_values(shape, grid.values()).ok());
        let grid = reshaped.as_ref().unwrap_or(grid);
        let ruled = puzzle
            .filter(|puzzle| puzzle.has_rules())
            .and_then(|puzzle| grid.under_rules_of(puzzle));
        let grid = ruled.as_ref().unwrap_or(grid);
        let subject = Subject { puzzle: Some(grid), ..subject };
        let mut report = |finding: Finding<'_>| self.report.finding(page, &subject, finding);
        match (fault(grid, puzzle, subject.symbols), grid.blanks()) {
            (Some(fault), _) => report(Finding::Wrong(&fault)),
            (None, 0) => report(Finding::Right),
            (None, blanks) => report(Finding::Incomplete(&counted(blanks as u128, "blank cell"))),
        }
    }
}

/// The first thing that is wrong with `grid`, which may still have blanks.
fn fault(grid: &Board, puzzle: Option<&Board>, symbols: Symbols) -> Option<String> {
    if let Some(clash) = grid.clashes().next() {
        return Some(words::clash(clash, symbols));
    }
    if let Some(rule) = grid.broken_rule() {
        return Some(format!("it breaks the rule: {rule}"));
    }
    let puzzle = puzzle?;
    let (side, wanted) = (grid.shape().side(), puzzle.shape().side());
    if side != wanted {
        return Some(format!("the grid is {side}x{side}, but the puzzle is {wanted}x{wanted}"));
    }
    let (cell, digit) =
        grid.clues().find(|&(cell, digit)| !puzzle.candidates(cell).contains(digit))?;
    let digit = symbols.spell(digit);
    Some(match puzzle.get(cell) {
        Some(clue) => format!("{cell} is {digit}, but the clue there is {}", symbols.spell(clue)),
        None => format!("{cell} is {digit}, which its pencil marks rule out"),
    })
}
