//! `sudoku shuffle`.

use std::num::NonZeroU64;

use sudoku_search::{Board, Unsolved, ask, collection::Rearrangement};

use super::Subcommand;
use crate::{
    input::Job,
    interrupt,
    options::{Inputs, Options, Seed},
    outcome::{Answers, Subject},
    output::{Exit, Outlet},
    session::Session,
};

/// Text beyond this is delivered before any more is made.
const LONGEST_PAGE: usize = 1 << 20;

/// Print random equivalents of each puzzle
#[derive(clap::Args)]
pub(super) struct Shuffle {
    #[command(flatten)]
    inputs: Inputs,
    /// How many of each
    #[arg(long, value_name = "N", default_value = "1")]
    copies: NonZeroU64,
    #[command(flatten)]
    seed: Seed,
}

impl Subcommand for Shuffle {
    const IGNORED: &[&str] = &["strategy", "rules"];

    fn run(self, options: &Options) -> anyhow::Result<Exit> {
        let session = &Session::start(options, Answers::Equivalents)?;
        let shuffler = Shuffler { session, seed: self.seed.get(), copies: self.copies.get() };
        Ok(session.each_job(&self.inputs, &|job, outlet| {
            if !session.report.render.shows_solutions_of_puzzles() {
                return (0..job.batch.boards().len())
                    .for_each(|index| shuffler.copy(outlet, job, index, None));
            }
            let solutions = session.lone_solver().answer_all(&ask::Solve, job.batch.boards());
            for (index, solution) in solutions.iter().enumerate() {
                match solution {
                    Err(cancelled @ Unsolved::Cancelled { .. }) => {
                        session.report.answer(outlet, &job.subject(index), Err(*cancelled));
                    }
                    _ => shuffler.copy(outlet, job, index, solution.as_ref().ok()),
                }
            }
        }))
    }
}

struct Shuffler<'a> {
    session: &'a Session<'a>,
    seed: u64,
    copies: u64,
}

impl Shuffler<'_> {
    fn copy(&self, outlet: &mut Outlet<'_, '_>, job: &Job, index: usize, solution: Option<&Board>) {
        let report = &self.session.report;
        let puzzle = &job.batch.boards()[index];
        let subject = job.subject(index);
        let first = (job.records_before + index as u64).wrapping_mul(self.copies);
        for copy in (0..self.copies).take_while(|_| !interrupt::has_come()) {
            let change = Rearrangement::random(puzzle.shape(), self.seed, first.wrapping_add(copy));
            let Some(shuffled) = change.apply(puzzle) else {
                return report.refusal(
                    outlet,
                    &subject,
                    "found a puzzle with extra rules, which shuffling would break",
                );
            };
            let subject =
                Subject { follows_another: subject.follows_another || copy > 0, ..subject };
            report.puzzle(
                outlet,
                &subject,
                &shuffled,
                solution.and_then(|grid| change.apply(grid)).as_ref(),
            );
            if outlet.text.len() > LONGEST_PAGE || !outlet.figures.is_empty() {
                outlet.flush();
            }
        }
    }
}
