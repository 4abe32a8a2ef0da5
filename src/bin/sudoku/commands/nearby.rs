//! `sudoku nearby`.

use std::{
    collections::HashSet,
    ops::ControlFlow,
    sync::{Mutex, PoisonError},
    time::{Duration, Instant},
};

use sudoku_search::{
    Board,
    generate::{Generated, nearby},
};

use super::Subcommand;
use crate::{
    input::Job,
    options::{Inputs, Options},
    outcome::{Answers, Finding, Subject},
    output::{Exit, Outlet},
    session::Session,
};

/// How long neighbours may wait for more, before they are printed.
const PATIENCE: Duration = Duration::from_millis(200);

/// Print the puzzles that are a few clues away
#[derive(clap::Args)]
pub(super) struct Nearby {
    #[command(flatten)]
    inputs: Inputs,
    /// How many clues go
    #[arg(long, value_name = "N", default_value_t = 1)]
    remove: usize,
    /// How many clues come
    #[arg(long, value_name = "M", default_value_t = 1)]
    add: usize,
}

impl Subcommand for Nearby {
    const IGNORED: &[&str] = &["strategy"];

    fn run(self, options: &Options) -> anyhow::Result<Exit> {
        let session = &Session::start(options, Answers::Neighbours)?;
        let printer = Printer { session, printed: Mutex::default() };
        let exit = session.each_job(&self.inputs, &|job, outlet| {
            let mut waiting = Vec::new();
            let mut since = Instant::now();
            for (index, puzzle) in job.batch.boards().iter().enumerate() {
                let mut keep = |neighbour| {
                    waiting.push((index, neighbour));
                    if since.elapsed() > PATIENCE {
                        printer.print(outlet, job, &mut waiting);
                        outlet.flush();
                        since = Instant::now();
                    }
                    ControlFlow::Continue(())
                };
                if let Err(why) = nearby(puzzle, self.remove, self.add, &mut keep, &session.budget)
                {
                    printer.print(outlet, job, &mut waiting);
                    session.report.answer(outlet, &job.subject(index), Err(why));
                }
            }
            printer.print(outlet, job, &mut waiting);
        });
        let has_printed = printer.printed.into_inner().is_ok_and(|printed| !printed.is_empty());
        Ok(if has_printed { exit } else { exit.worst(Exit::Unsolved) })
    }
}

struct Printer<'a> {
    session: &'a Session<'a>,
    /// Two puzzles may have a neighbour in common.
    printed: Mutex<HashSet<Board>>,
}

impl Printer<'_> {
    /// Each neighbour comes with the index of the puzzle that it was found from.
    fn print(&self, outlet: &mut Outlet<'_, '_>, job: &Job, found: &mut Vec<(usize, Generated)>) {
        if found.is_empty() {
            return;
        }
        // What is new can be told only after all the earlier jobs.
        outlet.flush();
        let mut printed = self.printed.lock().unwrap_or_else(PoisonError::into_inner);
        for (index, Generated { puzzle, solution, .. }) in found.drain(..) {
            let follows_another = !printed.is_empty();
            if printed.insert(puzzle.clone()) {
                let subject =
                    Subject { follows_another, puzzle: Some(&puzzle), ..job.subject(index) };
                let finding = Finding::Puzzle { solution: Some(&solution), is_minimal: None };
                self.session.report.finding(outlet, &subject, finding);
            }
        }
    }
}
