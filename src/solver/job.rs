//! How a job of puzzles is answered: together while that is quick, and otherwise one by one.

use std::borrow::Cow;
use std::ops::Range;
use std::time::{Duration, Instant};

use super::strategy::Engine;
use super::{Solver, Unsolved};
use crate::engine::batch::{self, Outlet, Supply};
use crate::engine::board::Board;
use crate::engine::budget::{Budget, End};
use crate::engine::handler::{Count, Handler};
use crate::engine::search::Search;

/// How long finished answers may wait for the others of their job.
const PATIENCE: Duration = Duration::from_millis(50);

/// How one kind of question is answered: first a trial, in which all the puzzles of a job are
/// searched as one batch, and then a conclusion for each.
pub trait Method: Sync {
    /// What a conclusion gives.
    type Reply: Clone + Send;
    /// What a trial keeps.
    type Found: Handler + Clone;

    /// The handler of a trial.
    fn handler(&self) -> Self::Found;

    /// The guesses after which a trial gives up, and leaves the rest to the conclusion.
    fn trial_guesses(&self, _: &[Board]) -> u64 {
        u64::MAX
    }

    /// The answer, given what the trial found.
    fn conclude<'a>(
        &self,
        found: &'a Self::Found,
        case: &mut Case<'_, impl Recipient<Self::Reply>>,
    ) -> Conclusion<'a, Self::Reply>;
}

/// A solution is lent, as moving it about would add a fifth to the time of an easy puzzle.
pub(super) type Conclusion<'a, Reply> = Result<Cow<'a, Reply>, Unsolved>;

/// Whoever waits for the replies to a job.
pub trait Recipient<Reply> {
    /// Takes a reply for the board at `index`.
    fn take(&mut self, index: usize, reply: Result<&Reply, Unsolved>);

    /// Waits for the earlier jobs, and passes on the replies so far.
    fn flush(&mut self) {}
}

/// The one reply to a lone puzzle.
impl<Reply: Clone> Recipient<Reply> for Result<Reply, Unsolved> {
    fn take(&mut self, _: usize, reply: Result<&Reply, Unsolved>) {
        *self = reply.cloned();
    }
}

/// Has replies written into the output of a job of [`batch::run`].
struct Writer<'a, 'order, 'deliver, Output, Write> {
    outlet: &'a mut Outlet<'order, 'deliver, Output>,
    write: &'a Write,
}

impl<Reply, Output: Default, Write> Recipient<Reply> for Writer<'_, '_, '_, Output, Write>
where
    Write: Fn(&mut Output, usize, Result<&Reply, Unsolved>),
{
    #[inline(always)]
    fn take(&mut self, index: usize, reply: Result<&Reply, Unsolved>) {
        (self.write)(self.outlet, index, reply);
    }

    fn flush(&mut self) {
        self.outlet.flush();
    }
}

/// One puzzle after its trial.
pub struct Case<'a, R> {
    pub(super) board: &'a Board,
    /// How the trial ended.
    pub(super) end: End,
    /// Whether that was for want of [`Method::trial_guesses`] alone.
    pub(super) is_unfinished: bool,
    pub(super) solver: &'a Solver,
    pub(super) engine: &'a mut Engine,
    index: usize,
    budget: &'a Budget,
    /// Its share of the trial's time, and its guesses so far.
    spent: (Duration, u64),
    /// When the conclusion first asked for its budget, since it last waited.
    since: Option<Instant>,
    recipient: &'a mut R,
    /// Whether it is too late to start the puzzle again in a job of its own.
    is_committed: bool,
}

impl<R> Case<'_, R> {
    /// What the puzzle may still cost.
    pub(super) fn budget(&mut self) -> Budget {
        let working = self.since.get_or_insert_with(Instant::now).elapsed();
        self.budget.after(self.spent.0 + working, self.spent.1)
    }

    /// Takes the guesses of a further search from the budget.
    pub(super) fn charge(&mut self, guesses: u64) {
        self.spent.1 = self.spent.1.saturating_add(guesses);
    }

    /// The number of solutions up to two, from the trial or else from a whole search.
    pub(super) fn solutions_up_to_two(&mut self, found: &Count) -> Result<u64, Unsolved> {
        match self.end {
            End::Cancelled => Ok(self.count_each_up_to_two(std::slice::from_ref(self.board))?[0]),
            End::Finished | End::Stopped => Ok(found.get()),
        }
    }

    /// The same for other boards, all within this puzzle's budget.
    pub(super) fn count_each_up_to_two(&mut self, boards: &[Board]) -> Result<Vec<u64>, Unsolved> {
        let (mut counts, budget) = (vec![Count::up_to(2); boards.len()], self.budget().shared());
        for report in self.engine.search_batch(boards, &mut counts, &budget) {
            self.charge(report?.guesses);
            if report?.end == End::Cancelled {
                return Err(Unsolved::Cancelled { at_least: 0 });
            }
        }
        Ok(counts.iter().map(Count::get).collect())
    }

    /// Waits until every earlier answer has been passed on. Nobody else gets the turn until this
    /// puzzle is answered, so from here on it may take long, and every thread.
    pub(super) fn take_turn<Reply>(&mut self)
    where
        R: Recipient<Reply>,
    {
        // Waiting is not charged to the puzzle.
        self.spent.0 += self.since.take().map_or(Duration::ZERO, |since| since.elapsed());
        self.recipient.flush();
        (self.budget, self.is_committed) = (&self.solver.budget, true);
    }

    /// Gives a reply ahead of the last one.
    pub(super) fn reply<Reply>(&mut self, reply: &Reply)
    where
        R: Recipient<Reply>,
    {
        self.recipient.take(self.index, Ok(reply));
        self.is_committed = true;
    }
}

impl Solver {
    pub(super) fn run_alone<M: Method>(
        &self,
        method: &M,
        board: &Board,
    ) -> Result<M::Reply, Unsolved> {
        let mut reply = Err(Unsolved::Cancelled { at_least: 0 });
        self.run_together(method, std::slice::from_ref(board), 0..1, &mut reply);
        reply
    }

    pub(super) fn run_job<M: Method, Output: Default + Send>(
        &self,
        method: &M,
        boards: &[Board],
        outlet: &mut Outlet<'_, '_, Output>,
        write: &(impl Fn(&mut Output, usize, Result<&M::Reply, Unsolved>) + Sync),
    ) {
        let run = |range: &Range<usize>, outlet: &mut Outlet<'_, '_, Output>| {
            self.run_together(method, boards, range.clone(), &mut Writer { outlet, write })
        };
        let mut slow = run(&(0..boards.len()), outlet);
        if slow.is_empty() {
            return;
        }
        outlet.flush();
        let fill = |job: &mut Range<usize>, _| {
            let Some(index) = slow.next() else { return Supply::Ended };
            *job = index..index + 1;
            Supply::More
        };
        let pass_on = |output: &mut Output| {
            std::mem::swap(output, outlet);
            outlet.flush();
        };
        batch::run(
            self.threads,
            fill,
            || |job: &_, outlet: &mut Outlet<'_, '_, _>| _ = run(job, outlet),
            pass_on,
        );
    }

    /// Answers the boards in `range`, and returns those for which there was no more patience.
    fn run_together<M: Method>(
        &self,
        method: &M,
        boards: &[Board],
        range: Range<usize>,
        recipient: &mut impl Recipient<M::Reply>,
    ) -> Range<usize> {
        let (boards, start) = (&boards[range.clone()], Instant::now());
        let budget = match boards {
            [_] => self.budget.clone(),
            _ => self.budget.clone().until(start + PATIENCE),
        };
        let (mut engine, most) =
            (self.engine(), method.trial_guesses(boards).min(budget.max_guesses()));
        let mut handlers = vec![method.handler(); boards.len()];
        let reports = engine.search_batch(boards, &mut handlers, &budget.clone().guesses(most));
        self.progress.add_guesses(reports.iter().flatten().map(|report| report.guesses).sum());
        let trial_time = start.elapsed().div_f32(boards.len().max(1) as f32);

        let trials = boards.iter().zip(&handlers).zip(reports);
        for (index, ((board, found), report)) in range.clone().zip(trials) {
            let report = match report {
                Ok(report) => report,
                Err(refusal) => {
                    recipient.take(index, Err(refusal.into()));
                    continue;
                }
            };
            let is_unfinished = report.guesses > most && most < budget.max_guesses();
            if report.end == End::Cancelled && !is_unfinished && budget.has_lapsed() {
                return index..range.end;
            }
            let mut case = Case {
                board,
                end: report.end,
                is_unfinished: is_unfinished && report.end == End::Cancelled,
                solver: self,
                engine: &mut engine,
                index,
                budget: &budget,
                spent: (trial_time, report.guesses),
                since: None,
                recipient,
                is_committed: false,
            };
            let reply = method.conclude(found, &mut case);
            let is_cut_short =
                matches!(reply, Err(Unsolved::Cancelled { .. })) && !case.is_committed;
            if is_cut_short && budget.has_lapsed() {
                return index..range.end;
            }
            recipient.take(index, reply.as_deref().map_err(|&unsolved| unsolved));
        }
        range.end..range.end
    }
}
