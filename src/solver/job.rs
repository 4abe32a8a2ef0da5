//! How a job of puzzles is answered.
//!
//! All the puzzles of a job first get a [trial](super::trial) as one batch, which keeps the lanes
//! of a vector busy. Then the question concludes each puzzle in turn from what its trial found.
//!
//! A slow puzzle must not hold back the answers before it. So a batch has a deadline. At the
//! deadline, the puzzles without an answer pause, and each resumes in a job of its own.

use std::time::{Duration, Instant};

use super::{
    Solver, Unsolved,
    ask::Question,
    case::{Attempt, Cancellation, Case, Recipient},
    trial::Finds,
};
use crate::{
    Board, Report,
    engine::batch::{self, OneByOne, Slot},
    search::SearchBatch,
};

/// How long finished answers may wait for the others of their job.
const PATIENCE: Duration = Duration::from_millis(50);

/// The answer to a lone puzzle.
impl<Answer: Clone> Recipient<Answer> for Result<Answer, Unsolved> {
    fn take(&mut self, _: usize, answer: &Answer) {
        *self = Ok(answer.clone());
    }

    fn fail(&mut self, _: usize, unsolved: Unsolved) {
        *self = Err(unsolved);
    }
}

/// Has answers written into the output of a job of [`batch::run`].
struct JobWriter<'a, 'order, Output, Write> {
    outlet: &'a mut Slot<'order, Output>,
    write: &'a Write,
}

impl<Answer, Output: Default, Write> Recipient<Answer> for JobWriter<'_, '_, Output, Write>
where
    Write: Fn(&mut Output, usize, Result<&Answer, Unsolved>),
{
    #[inline(always)]
    fn take(&mut self, index: usize, answer: &Answer) {
        (self.write)(self.outlet, index, Ok(answer));
    }

    fn fail(&mut self, index: usize, unsolved: Unsolved) {
        (self.write)(self.outlet, index, Err(unsolved));
    }

    fn flush(&mut self) {
        self.outlet.flush();
    }
}

/// A puzzle that has left its batch, or the refusal that must keep its place among the answers.
type Postponed = Result<Attempt, (usize, Unsolved)>;

impl Solver {
    pub(super) fn run_job<Q: Question, Output: Default + Send>(
        &self,
        question: &Q,
        boards: &[Board],
        outlet: &mut Slot<'_, Output>,
        write: &(impl Fn(&mut Output, usize, Result<&Q::Answer, Unsolved>) + Sync),
    ) {
        let postponed = self.run_together(question, boards, &mut JobWriter { outlet, write });
        self.run_apart(postponed, outlet, &|puzzle, outlet| match puzzle {
            Ok(attempt) => {
                self.run_alone(question, boards, attempt, &mut JobWriter { outlet, write })
            }
            Err((index, refusal)) => JobWriter { outlet, write }.fail(index, refusal),
        });
    }

    /// Answers the boards as one batch, and returns those that were left at its deadline.
    pub(super) fn run_together<Q: Question>(
        &self,
        question: &Q,
        boards: &[Board],
        recipient: &mut impl Recipient<Q::Answer>,
    ) -> Vec<Postponed> {
        let trial = question.trial(boards);
        let start = Instant::now();
        if boards.len() == 1 {
            self.run_alone(question, boards, Attempt::unstarted(trial), recipient);
            return Vec::new();
        }
        let limits = self.budget.clone().until(start + PATIENCE);
        let budget = limits.clone().at_most(trial.guesses);
        let mut strategy = self.new_search();
        let mut finds = Finds::new(trial, boards.len());
        let mut batch = SearchBatch::new(boards, &mut finds, &budget);
        batch.keeps_paused = true;
        batch.pauses_stopped = trial.may_pass_limit;
        if trial.guesses > 0 {
            strategy.run_batch(&mut batch);
        }
        let reports = batch.reports;
        let mut paused = batch.paused;
        self.progress.add_guesses(reports.iter().flatten().map(|report| report.guesses).sum());
        let time = start.elapsed().div_f32(boards.len().max(1) as f32);

        let mut postponed = Vec::new();
        for (index, report) in reports.into_iter().enumerate() {
            let (count, solution) = finds.latest(index);
            if let (Ok(Report { end, .. }), true) = (report, postponed.is_empty())
                && let Some(answer) = question.ready(&count, solution, end)
            {
                recipient.take(index, answer);
                continue;
            }
            let found = finds.of(index);
            let paused = paused.get_mut(index).and_then(Option::take);
            let attempt = report.map(|report| {
                let cause = Cancellation::of(report, trial.guesses, &limits);
                Attempt { index, found, report, cause, paused, time }
            });
            match attempt.map_err(|refusal| (index, refusal.into())) {
                puzzle if !postponed.is_empty() => postponed.push(puzzle),
                Err((index, refusal)) => recipient.fail(index, refusal),
                Ok(mut attempt) => {
                    let board = &boards[index];
                    let strategy = &mut strategy;
                    let case =
                        Case::new(self, board, &mut attempt, strategy, recipient, Some(&limits));
                    if !conclude(question, case) {
                        postponed.push(Ok(attempt));
                    }
                }
            }
        }
        postponed
    }

    /// Gives each puzzle a job of its own, and passes on their output in order.
    fn run_apart<Output: Default + Send>(
        &self,
        puzzles: Vec<Postponed>,
        outlet: &mut Slot<'_, Output>,
        answer: &(dyn Fn(Postponed, &mut Slot<'_, Output>) + Sync),
    ) {
        if puzzles.is_empty() {
            return;
        }
        outlet.flush();
        let work = |job: &mut Option<Postponed>, outlet: &mut Slot<'_, Output>| {
            if let Some(puzzle) = job.take() {
                answer(puzzle, outlet);
            }
        };
        let mut pass_on = |output: &mut Output| {
            std::mem::swap(output, outlet);
            outlet.flush();
        };
        batch::run(self.threads, &mut OneByOne(puzzles.into_iter()), &work, &mut pass_on);
    }

    /// Answers one of the boards, with no deadline but that of its own budget.
    fn run_alone<Q: Question>(
        &self,
        question: &Q,
        boards: &[Board],
        mut attempt: Attempt,
        recipient: &mut dyn Recipient<Q::Answer>,
    ) {
        let board = &boards[attempt.index];
        let strategy = &mut self.new_search();
        conclude(question, Case::new(self, board, &mut attempt, strategy, recipient, None));
    }
}

/// Finishes the trial and passes on the answer. It returns false, having passed on nothing, if the
/// deadline of the batch comes first.
fn conclude<Q: Question>(question: &Q, mut case: Case<'_, Q::Answer>) -> bool {
    if case.attempt.cause == Some(Cancellation::Deadline) && !case.is_committed {
        return false;
    }
    let trial = case.search_on(case.attempt.found.trial.guesses);
    let answer = trial.and_then(|()| question.conclude(&mut case));
    let is_cancelled = matches!(answer, Err(Unsolved::Cancelled { .. }));
    if is_cancelled && !case.is_committed && case.limits.has_lapsed() {
        return false;
    }
    match answer {
        Ok(answer) => case.recipient.take(case.attempt.index, &answer),
        Err(unsolved) => case.recipient.fail(case.attempt.index, unsolved),
    }
    true
}
