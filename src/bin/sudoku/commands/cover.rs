//! `sudoku cover`.

use std::{ffi::OsString, ops::ControlFlow};

use sudoku_search::{
    End, First, Handler, Unique, Unsolved,
    cover::Solver,
    read::{self, CoverProblem},
};

use super::Subcommand;
use crate::{
    input, interrupt,
    options::{Mode, ModeFlags, Options},
    outcome::{Answers, Finding, Solution, Subject},
    output::{Exit, Page},
    session::Session,
    stream::Stream,
};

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
    const IGNORED: &[&str] = &[
        "strategy",
        "blank",
        "size",
        "box",
        "rules",
        "field",
        "as_stated",
        "color",
        "title",
        "per_page",
        "solutions",
    ];

    fn run(self, options: &Options) -> anyhow::Result<Exit> {
        let name = self.file.unwrap_or("-".into());
        let mode = self.wanted.mode()?;
        let is_count = matches!(mode, Mode::Count { .. });
        let session = &Session::start(
            options,
            if is_count { Answers::CoverCounts } else { Answers::Covers },
        )?;
        let source = input::display_name(&name);
        let subject = Subject { source: Some(&source), ..Subject::default() };
        let problem = Stream::open(&name).map_err(read::Error::from).and_then(CoverProblem::read);
        let mut page = Page::default();
        session.begin();
        match &problem {
            Ok(problem) => CoverRun { session, subject, problem }.answer(mode, &mut page),
            // Ctrl-C breaks off a read, which is no fault of the input.
            Err(_) if interrupt::has_come() => {}
            Err(error) => page.read_error(&source, error),
        }
        session.sink.deliver(&mut page);
        Ok(session.finish())
    }
}

struct CoverRun<'a> {
    session: &'a Session<'a>,
    subject: Subject<'a>,
    problem: &'a CoverProblem,
}

impl CoverRun<'_> {
    fn answer(&self, mode: Mode, page: &mut Page) {
        let mut first = First::new();
        let mut unique = Unique::new();
        let answer = match mode {
            Mode::First => self.search(&mut first).and_then(|_| self.found(first.solution())),
            Mode::Unique => match self.search(&mut unique) {
                Ok(End::Stopped) => Err(Unsolved::Multiple),
                end => end.and_then(|_| self.found(unique.first())),
            },
            Mode::Count { limit } => Finding::count(
                self.session.solver.count_covers(self.problem.problem(), limit),
                limit,
            ),
            Mode::All { limit } => Finding::end_of_list(self.list(limit, page), limit),
        };
        self.session.report.answer(page, &self.subject, answer);
    }

    fn found<'a>(&'a self, options: Option<&'a Vec<usize>>) -> Result<Finding<'a>, Unsolved> {
        let solution = Solution::Cover(options.ok_or(Unsolved::NoSolution)?, self.problem);
        Ok(Finding::Solution { solution, is_unique: None })
    }

    fn list(&self, limit: Option<u128>, page: &mut Page) -> Result<u128, Unsolved> {
        let Session { solver, report, sink, .. } = self.session;
        let mut number = 0;
        solver.list_covers(self.problem.problem(), |options| {
            number += 1;
            let solution = Solution::Cover(&options, self.problem);
            report.finding(page, &self.subject, Finding::Listed { number, solution });
            sink.deliver(page);
            if limit == Some(number) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        })
    }

    fn search(&self, handler: &mut impl Handler<Vec<usize>>) -> Result<End, Unsolved> {
        let report = Solver::new().search(self.problem.problem(), handler, &self.session.budget);
        self.session.solver.progress().add_guesses(report.guesses);
        match report.end {
            End::Cancelled => Err(Unsolved::Cancelled { at_least: 0 }),
            end => Ok(end),
        }
    }
}
