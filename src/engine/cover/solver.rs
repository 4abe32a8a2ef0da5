//! This is the search of Algorithm X. It keeps its own stack, so a solution may have any length.

use std::ops::ControlFlow;

use super::{
    OnSolution, Part, Problem, bits,
    cells::{Checkpoint, DancingCells},
};
use crate::{Budget, End, Handler, Meter, Report};

/// Solves exact-cover problems, reusing its memory from one to the next.
#[derive(Clone, Debug, Default)]
pub struct Solver {
    cells: DancingCells,
    /// The options of the solution so far.
    taken: Vec<u32>,
    /// The options not yet tried, the next one last.
    untried: Vec<u32>,
    /// The choices that those belong to, the latest last.
    choices: Vec<Untried>,
    /// Whether the options taken leave every item an option, and have not been followed up yet.
    is_open: bool,
}

/// The state in which to take the untried options from `start` on.
#[derive(Clone, Copy, Debug)]
struct Untried {
    start: usize,
    depth: usize,
    mark: Checkpoint,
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
        let mut meter = budget.start();
        let own = part.of(problem);
        let mut found = |taken: &[u32]| {
            let flow = handler.offer(|| {
                let number = |&option: &u32| {
                    own.as_ref().map_or(option, |own| own.1[option as usize]) as usize
                };
                let mut options: Vec<_> = taken.iter().map(number).collect();
                options.sort_unstable();
                options
            });
            flow.map_break(|()| End::Stopped)
        };
        let flow = match own.as_ref().map_or(problem, |own| &own.0) {
            problem if bits::fits(problem) => bits::explore(problem, &mut meter, &mut found),
            problem => {
                self.start(problem);
                self.resume(problem, &mut meter, &mut found)
            }
        };
        meter.report(flow)
    }

    fn start(&mut self, problem: &Problem) {
        self.cells.load(problem);
        self.taken.clear();
        self.untried.clear();
        self.choices.clear();
        self.is_open = true;
    }

    /// Calls `found` with the options of each solution, in no particular order.
    fn resume(
        &mut self,
        problem: &Problem,
        meter: &mut Meter<'_>,
        found: OnSolution<'_>,
    ) -> ControlFlow<End> {
        loop {
            let is_open = std::mem::take(&mut self.is_open);
            let forced = if is_open { self.follow_up(meter, found)? } else { None };
            let Some(option) = forced.or_else(|| self.backtrack()) else {
                return ControlFlow::Continue(());
            };
            self.taken.push(option);
            self.is_open = self.cells.take(problem, option);
            self.cells.work += WORK_OF_A_TAKE;
            if self.cells.work >= WORK_PER_CHECK {
                self.cells.work = 0;
                if meter.is_spent() {
                    return ControlFlow::Break(End::Cancelled);
                }
            }
        }
    }

    /// Returns the option that is forced next, if one is. Otherwise it stacks a choice, or reports
    /// a solution.
    fn follow_up(
        &mut self,
        meter: &mut Meter<'_>,
        found: OnSolution<'_>,
    ) -> ControlFlow<End, Option<u32>> {
        let Some(item) = self.cells.choose() else {
            self.cells.work += self.taken.len();
            return found(&self.taken).map_continue(|()| None);
        };
        let mut options = self.cells.options(item);
        if options.len() <= 1 {
            return ControlFlow::Continue(options.next());
        }
        let depth = self.taken.len();
        let mark = self.cells.mark();
        self.choices.push(Untried { start: self.untried.len(), depth, mark });
        self.untried.extend(options.rev());
        meter.guess().map_continue(|()| None)
    }

    /// Goes back to the latest choice, and returns its next option.
    fn backtrack(&mut self) -> Option<u32> {
        let (option, &Untried { start, depth, mark }) =
            self.untried.pop().zip(self.choices.last())?;
        if self.untried.len() == start {
            self.choices.pop();
        }
        self.cells.undo(mark);
        self.taken.truncate(depth);
        Some(option)
    }
}
