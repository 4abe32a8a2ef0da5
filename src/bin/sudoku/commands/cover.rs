//! `sudoku cover`.

use std::ffi::OsString;
use std::ops::ControlFlow;
use std::sync::atomic::Ordering::Relaxed;

use sudoku_search::batch::{self, Supply};
use sudoku_search::cover::Solver;
use sudoku_search::read::{self, CoverProblem};
use sudoku_search::{End, First, Handler, Report, Unique, Unsolved};

use super::Subcommand;
use crate::input;
use crate::options::{Mode, ModeFlags, Options};
use crate::outcome::{Answers, Finding, Solution, Subject};
use crate::output::{Exit, Outlet};
use crate::session::Session;
use crate::stream::Stream;

/// Solve any exact-cover problem
#[derive(clap::Args)]
pub(super) struct Cover {
    /// A 0/1 matrix or Knuth's DLX text [default: standard input]
    #[arg(value_hint = clap::ValueHint::FilePath)]
    file: Option<OsString>,
    #[command(flatten)]
    wanted: ModeFlags,
}

impl Subcommand for Cover {
    const IGNORED: &[&str] =
        &["strategy", "size", "box", "rules", "field", "color", "title", "per_page", "solutions"];

    fn run(self, options: &Options) -> anyhow::Result<Exit> {
        let (name, mode) = (self.file.unwrap_or("-".into()), self.wanted.mode()?);
        let is_count = matches!(mode, Mode::Count { .. });
        let session = &Session::start(
            options,
            if is_count { Answers::CoverCounts } else { Answers::Covers },
        )?;
        let source = input::display_name(&name);
        let subject = Subject { source: Some(&source), ..Subject::default() };
        let problem = Stream::open(&name).map_err(read::Error::from).and_then(CoverProblem::read);
        let mut only_job = Some(Supply::AllForNow);
        let fill = |_: &mut (), _| only_job.take().unwrap_or(Supply::Ended);
        Ok(session.run(fill, |(), page| match &problem {
            Ok(problem) => CoverRun { session, subject, problem }.answer(mode, page),
            Err(error) => page.read_error(&source, error),
        }))
    }
}

struct CoverRun<'a> {
    session: &'a Session<'a>,
    subject: Subject<'a>,
    problem: &'a CoverProblem,
}

impl CoverRun<'_> {
    fn answer(&self, mode: Mode, page: &mut Outlet<'_, '_>) {
        let (mut first, mut unique) = (First::new(), Unique::new());
        let answer = match mode {
            Mode::First => self.search(&mut first).and_then(|_| self.found(first.solution())),
            Mode::Unique => match self.search(&mut unique) {
                Ok(End::Stopped) => Err(Unsolved::Multiple),
                end => end.and_then(|_| self.found(unique.first())),
            },
            Mode::Count { limit } => Finding::count(self.count(limit), limit),
            Mode::All { limit } => Finding::end_of_list(self.list(limit, page), limit),
        };
        self.session.report.answer(page, &self.subject, answer);
    }

    fn found<'a>(&'a self, options: Option<&'a Vec<usize>>) -> Result<Finding<'a>, Unsolved> {
        let solution = Solution::Cover(options.ok_or(Unsolved::NoSolution)?, self.problem);
        Ok(Finding::Solution { solution, is_unique: None })
    }

    fn count(&self, limit: Option<u128>) -> Result<u128, Unsolved> {
        self.session.solver.progress().counting(|total| {
            // Nobody will wait for 2^64 solutions.
            let most = limit.and_then(|limit| limit.try_into().ok()).unwrap_or(u64::MAX);
            let Session { threads, budget, .. } = self.session;
            let counted =
                batch::count_covers(self.problem.problem(), most, *threads, budget, total);
            so_many(counted.solutions, self.ended(counted.report))
        })
    }

    fn list(&self, limit: Option<u128>, page: &mut Outlet<'_, '_>) -> Result<u128, Unsolved> {
        self.session.solver.progress().counting(|total| {
            let Session { threads, budget, .. } = self.session;
            let mut write = |options: Vec<usize>| {
                let number = u128::from(total.fetch_add(1, Relaxed)) + 1;
                let solution = Solution::Cover(&options, self.problem);
                self.session.report.finding(
                    page,
                    &self.subject,
                    Finding::Listed { number, solution },
                );
                page.flush();
                if limit == Some(number) {
                    ControlFlow::Break(())
                } else {
                    ControlFlow::Continue(())
                }
            };
            let report = batch::list_covers(self.problem.problem(), &mut write, *threads, budget);
            so_many(total.load(Relaxed), self.ended(report))
        })
    }

    fn search(&self, handler: &mut impl Handler<Vec<usize>>) -> Result<End, Unsolved> {
        self.ended(Solver::new().search(self.problem.problem(), handler, &self.session.budget))
    }

    fn ended(&self, report: Report) -> Result<End, Unsolved> {
        self.session.solver.progress().add_guesses(report.guesses);
        match report.end {
            End::Cancelled => Err(Unsolved::Cancelled { at_least: 0 }),
            end => Ok(end),
        }
    }
}

fn so_many(found: u64, end: Result<End, Unsolved>) -> Result<u128, Unsolved> {
    end.map(|_| found.into()).map_err(|_| Unsolved::Cancelled { at_least: found.into() })
}
