//! The main command: puts each job through the batch path, with the handler that the question needs.

use std::ops::ControlFlow;
use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant};

use sudoku_search::search::Unsupported;
use sudoku_search::{
    Board, Budget, Collect, Count, End, First, Handler, Report, Search, Unique, batch,
};

use super::answer::{Answer, Answers};
use crate::args::{Inputs, Mode, Question};
use crate::input::Job;
use crate::output::{Exit, Format, Outlet, PROGRESS, Subject};
use crate::session::Session;
use crate::strategy::Strategy;

/// A count or a listing that needs more guesses leaves its batch, and is started again alone.
const GUESSES_IN_A_BATCH: u64 = 20_000;
/// A count with a limit this low gains nothing from being split.
const SMALL_LIMIT: u64 = 1000;
/// A longer listing is not kept, but written as it is found.
const SOLUTIONS_IN_A_BATCH: usize = 16;

pub(crate) fn solve(question: &Question, inputs: &Inputs, mut session: Session) -> Exit {
    let mode = question.mode();
    session.printer.is_spaced |= matches!(mode, Mode::All { .. });
    session.printer.columns = match mode {
        Mode::Count { .. } => &["puzzle", "count", "status"],
        _ => &["puzzle", "solution", "status"],
    };
    session.answer_inputs(&inputs.names, || {
        let mut solver = Solver {
            session: &session,
            answers: Answers::new(&session.printer),
            strategy: session.strategy.clone(),
        };
        move |job: &Job, page: &mut Outlet<'_, '_>| solver.answer(mode, job, page)
    })
}

struct Solver<'a> {
    session: &'a Session,
    answers: Answers<'a>,
    strategy: Strategy,
}

impl Solver<'_> {
    fn answer(&mut self, mode: Mode, job: &Job, page: &mut Outlet<'_, '_>) {
        let (answers, budget) = (self.answers, self.session.budget());
        match mode {
            // A grid is for a person, who should hear of a second solution.
            Mode::First if self.session.printer.format == Format::Grid => {
                self.each(job, page, Unique::new(), &budget, |_, page, subject, found, report| {
                    answers.write(page, subject, Answer::first_of(found, report.end));
                });
            }
            Mode::First => {
                self.each(job, page, First::new(), &budget, |_, page, subject, found, report| {
                    answers.write(page, subject, Answer::first(found.solution(), report.end));
                })
            }
            Mode::Unique => {
                self.each(job, page, Unique::new(), &budget, |_, page, subject, found, report| {
                    answers.write(page, subject, Answer::unique(found, report.end));
                })
            }
            Mode::Count { limit } => self.count(job, page, limit),
            Mode::All { limit } => self.list(job, page, limit),
        }
    }

    /// Searches the job's puzzles as one batch, and has `answer` write each.
    #[inline]
    fn each<H: Handler + Clone>(
        &mut self,
        job: &Job,
        page: &mut Outlet<'_, '_>,
        handler: H,
        budget: &Budget,
        mut answer: impl FnMut(&mut Self, &mut Outlet<'_, '_>, &Subject<'_>, &H, Report),
    ) {
        let mut handlers = vec![handler; job.batch.len()];
        let reports = self.strategy.search_batch(job.batch.boards(), &mut handlers, budget);
        for ((subject, handler), report) in job.subjects().zip(&handlers).zip(reports) {
            self.session.printer.begin(page, subject.is_first);
            match report {
                Ok(report) => {
                    page.tally.guesses += report.guesses;
                    answer(self, page, &subject, handler, report);
                }
                Err(Unsupported { .. }) => self.session.printer.unsupported(page, &subject),
            }
        }
    }

    fn count(&mut self, job: &Job, page: &mut Outlet<'_, '_>, limit: u64) {
        let guesses = if limit <= SMALL_LIMIT { u64::MAX } else { GUESSES_IN_A_BATCH };
        let (budget, mut share) = (self.session.budget().guesses(guesses), time_per_puzzle(job));
        self.each(job, page, Count::up_to(limit), &budget, |this, page, subject, count, report| {
            let (mut solutions, mut end) = (count.get(), report.end);
            if report.guesses > guesses && end == End::Cancelled {
                let Session { threads, strategy, .. } = this.session;
                let budget = this.session.budget_after(share());
                // This waits for the earlier jobs, so only one count at a time takes every thread.
                page.flush();
                let count = |total: &_| {
                    batch::count(strategy, subject.board, limit, *threads, &budget, total)
                };
                if let Ok(counted) = PROGRESS.counting(count) {
                    page.tally.guesses += counted.report.guesses;
                    (solutions, end) = (solutions.max(counted.solutions), counted.report.end);
                }
            }
            this.answers.write(page, subject, Answer::count(solutions, end));
        });
    }

    fn list(&mut self, job: &Job, page: &mut Outlet<'_, '_>, limit: u64) {
        let kept = limit.min(SOLUTIONS_IN_A_BATCH as u64);
        let (budget, mut share) =
            (self.session.budget().guesses(GUESSES_IN_A_BATCH), time_per_puzzle(job));
        self.each(
            job,
            page,
            Collect::up_to(kept as usize),
            &budget,
            |this, page, subject, found, report| {
                let (mut solutions, mut end) = (found.solutions().len() as u64, report.end);
                found
                    .solutions()
                    .iter()
                    .zip(1..)
                    .for_each(|(s, n)| this.answers.listed(page, subject, s, n));
                if end == End::Stopped && kept < limit
                    || end == End::Cancelled && report.guesses > GUESSES_IN_A_BATCH
                {
                    let budget = this.session.budget_after(share());
                    (solutions, end) = this.list_the_rest(page, subject, solutions..limit, &budget);
                }
                this.answers.end_list(page, subject, solutions, end);
            },
        );
    }

    /// Searches again, which finds the same solutions in the same order, and writes those whose
    /// numbers are `wanted`. Returns how many have been written in all.
    fn list_the_rest(
        &mut self,
        page: &mut Outlet<'_, '_>,
        subject: &Subject<'_>,
        wanted: std::ops::Range<u64>,
        budget: &Budget,
    ) -> (u64, End) {
        let (answers, mut found) = (self.answers, 0);
        page.is_partial = true;
        page.flush();
        let report = PROGRESS.counting(|total| {
            let mut write = |solution: Board| {
                found += 1;
                if found > wanted.start {
                    answers.listed(page, subject, &solution, found);
                    page.is_partial = true;
                    page.flush();
                    total.store(found, Relaxed);
                }
                if found < wanted.end { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
            };
            self.strategy.search_within(subject.board, &mut write, budget)
        });
        page.tally.guesses += report.map_or(0, |report| report.guesses);
        (found.max(wanted.start), report.map_or(End::Cancelled, |report| report.end))
    }
}

/// A clock that starts now, and when first read gives each puzzle's share of the job's time.
fn time_per_puzzle(job: &Job) -> impl FnMut() -> Duration + use<> {
    let (start, puzzles, mut share) = (Instant::now(), job.batch.len().max(1) as u32, None);
    move || *share.get_or_insert_with(|| start.elapsed() / puzzles)
}
