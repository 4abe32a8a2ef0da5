//! The search of Algorithm X. It keeps its own stack, so a solution may have any length.

use std::ops::ControlFlow;

use super::cells::{Cells, Mark};
use super::{Part, Problem, bits};
use crate::engine::budget::{Budget, End, Meter, Report};
use crate::engine::handler::Handler;

/// Solves exact-cover problems, reusing its memory from one to the next.
#[derive(Clone, Debug, Default)]
pub struct Solver {
    cells: Cells,
    /// The options of the solution so far.
    taken: Vec<u32>,
    /// The options not yet tried, the next one last.
    untried: Vec<u32>,
    /// The choices that those belong to, the latest last.
    choices: Vec<Choice>,
}

/// The state in which to take the untried options from `start` on.
#[derive(Clone, Copy, Debug)]
struct Choice {
    start: usize,
    depth: usize,
    mark: Mark,
}

/// Under a millisecond. One choice can have thousands of options that each fail slowly, so looking
/// at the budget only when guessing is not enough.
const WORK_PER_CHECK: usize = 1 << 16;
/// What taking an option counts for besides the sets that it visits.
const WORK_OF_A_TAKE: usize = 64;

impl Solver {
    /// A solver that has allocated nothing yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Offers each solution to `handler`, as the numbers of its options in ascending order.
    pub fn search<H: Handler<Vec<usize>>>(
        &mut self,
        problem: &Problem,
        handler: &mut H,
        budget: &Budget,
    ) -> Report {
        self.search_part(problem, &Part::default(), handler, budget)
    }

    pub(crate) fn search_part<H: Handler<Vec<usize>>>(
        &mut self,
        problem: &Problem,
        part: &Part,
        handler: &mut H,
        budget: &Budget,
    ) -> Report {
        let (mut meter, own) = (budget.start(), part.of(problem));
        let mut found = |taken: &[u32]| {
            handler.offer(|| {
                let number = |&option: &u32| {
                    own.as_ref().map_or(option, |own| own.1[option as usize]) as usize
                };
                let mut options: Vec<_> = taken.iter().map(number).collect();
                options.sort_unstable();
                options
            })
        };
        let flow = match own.as_ref().map_or(problem, |own| &own.0) {
            problem if bits::fits(problem) => bits::explore(problem, &mut meter, &mut found),
            problem => self.explore(problem, &mut meter, found),
        };
        meter.report(flow)
    }

    /// Calls `found` with the options of each solution, in no particular order.
    pub(crate) fn explore(
        &mut self,
        problem: &Problem,
        meter: &mut Meter<'_>,
        mut found: impl FnMut(&[u32]) -> ControlFlow<()>,
    ) -> ControlFlow<End> {
        self.cells.load(problem);
        self.taken.clear();
        self.untried.clear();
        self.choices.clear();
        loop {
            if self.descend(problem, meter)? {
                self.cells.work += self.taken.len();
                found(&self.taken).map_break(|()| End::Stopped)?;
            }
            if !self.take_next_choice(problem, meter)? {
                return ControlFlow::Continue(());
            }
        }
    }

    /// Takes forced options up to a solution (true), a dead end, or a choice, which it stacks.
    fn descend(&mut self, problem: &Problem, meter: &mut Meter<'_>) -> ControlFlow<End, bool> {
        while let Some(item) = self.cells.choose() {
            let mut options = self.cells.options(item);
            if options.len() > 1 {
                meter.guess()?;
                let (depth, mark) = (self.taken.len(), self.cells.mark());
                self.choices.push(Choice { start: self.untried.len(), depth, mark });
                self.untried.extend(options.rev());
                return ControlFlow::Continue(false);
            }
            let only = options.next();
            drop(options);
            let Some(option) = only else { return ControlFlow::Continue(false) };
            if !self.take(problem, option, meter)? {
                return ControlFlow::Continue(false);
            }
        }
        ControlFlow::Continue(true)
    }

    /// Goes back to the latest choice that does not fail at once. False if none is left.
    fn take_next_choice(&mut self, problem: &Problem, meter: &Meter<'_>) -> ControlFlow<End, bool> {
        while let (Some(option), Some(&Choice { start, depth, mark })) =
            (self.untried.pop(), self.choices.last())
        {
            if self.untried.len() == start {
                self.choices.pop();
            }
            self.cells.undo(mark);
            self.taken.truncate(depth);
            if self.take(problem, option, meter)? {
                return ControlFlow::Continue(true);
            }
        }
        ControlFlow::Continue(false)
    }

    /// False if taking `option` leaves an item with none.
    fn take(
        &mut self,
        problem: &Problem,
        option: u32,
        meter: &Meter<'_>,
    ) -> ControlFlow<End, bool> {
        self.cells.work += WORK_OF_A_TAKE;
        if self.cells.work >= WORK_PER_CHECK {
            self.cells.work = 0;
            if meter.is_spent() {
                return ControlFlow::Break(End::Cancelled);
            }
        }
        self.taken.push(option);
        ControlFlow::Continue(self.cells.take(problem, option))
    }
}
