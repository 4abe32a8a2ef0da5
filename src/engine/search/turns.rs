//! Propagation and its [`Rival`] take turns on one thread. Each solution is offered by the one that
//! finds it first.

use std::ops::ControlFlow;

use super::{Propagate, Resumable, Rival};
use crate::{
    Board, End, Meter,
    engine::handler::{AnyHandler, continue_if},
};

/// The guesses between two looks at the work so far.
const STRETCH: u64 = 256;

#[derive(Clone, Debug)]
pub(super) struct Turns {
    rival: Rival,
    /// The solutions that propagation has met, until there are plenty.
    met: Vec<Board>,
    /// Those that the rival has offered, and propagation has yet to meet.
    ahead: Vec<Board>,
    /// The guesses that propagation makes before the next look.
    guesses_left: u64,
}

impl Turns {
    pub(super) fn new(rival: Rival) -> Self {
        Self { rival, met: Vec::new(), ahead: Vec::new(), guesses_left: STRETCH }
    }

    /// Goes on with a search that `propagate` has started. It breaks at any end of the search, and
    /// continues once `propagate` can have the rest to itself.
    pub(super) fn resume(
        &mut self,
        propagate: &mut Propagate,
        handler: &mut dyn AnyHandler,
        meter: &mut Meter<'_>,
    ) -> ControlFlow<End> {
        while self.has_rival() || !self.ahead.is_empty() {
            if self.guesses_left > 0 {
                self.propagate(propagate, handler, meter)?;
            } else if self.has_rival() && self.rival.is_due(propagate.work()) {
                self.let_rival_search(handler, meter)?;
            } else {
                self.guesses_left = STRETCH;
            }
        }
        ControlFlow::Continue(())
    }

    fn has_rival(&self) -> bool {
        self.met.len() < Rival::PLENTY
    }

    fn propagate(
        &mut self,
        propagate: &mut Propagate,
        handler: &mut dyn AnyHandler,
        meter: &mut Meter<'_>,
    ) -> ControlFlow<End> {
        let mut answer = ControlFlow::Continue(());
        let most = self.guesses_left - 1;
        let mut offer_if_new = |solution: Board| {
            if let Some(at) = self.ahead.iter().position(|known| *known == solution) {
                self.ahead.swap_remove(at);
            } else {
                answer = handler.take(&mut || solution.clone());
                self.rival.forbid(&solution);
            }
            self.met.extend(self.has_rival().then_some(solution));
            continue_if(answer.is_continue() && (self.has_rival() || !self.ahead.is_empty()))
        };
        let report = meter.lend(most, |meter| propagate.resume(&mut offer_if_new, meter));
        self.guesses_left = self.guesses_left.saturating_sub(report.guesses);
        answer?;
        let is_over =
            report.end == End::Finished || report.end == End::Cancelled && meter.is_spent();
        continue_if(!is_over).map_break(|()| report.end)
    }

    fn let_rival_search(
        &mut self,
        handler: &mut dyn AnyHandler,
        meter: &mut Meter<'_>,
    ) -> ControlFlow<End> {
        let mut offer = |solution: Board| {
            let answer = handler.take(&mut || solution.clone());
            self.ahead.push(solution);
            answer.map_break(drop)
        };
        self.rival.take_turn(&self.met, &mut offer, meter)
    }

    /// Whether the order of the solutions has come to depend on the budget.
    pub(super) fn was_interrupted(&self) -> bool {
        self.rival.was_interrupted()
    }

    /// A rival for a search that goes on without these turns; `None` if it cannot, as it would offer
    /// a solution again.
    pub(super) fn fresh_rival(&self) -> Option<Rival> {
        self.ahead.is_empty().then(|| self.rival.afresh())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::budget::Budget;
    use crate::engine::handler::First;
    use crate::engine::search::fixtures::pigeons;

    /// The solutions in order, for a handler that stops the search at each, or else at none.
    fn solutions(board: &Board, stops: bool) -> Vec<Board> {
        let budget = Budget::unlimited();
        let mut found = Vec::new();
        let mut search = Propagate::new();
        let mut turns = Turns::new(Rival::eager(board.clone()));
        search.start(board, &mut budget.start()).unwrap();
        // The rival finds the first solution, if there is any, and propagation must then pass over it.
        let mut first = First::new();
        while turns.let_rival_search(&mut first, &mut budget.start()).is_continue() {}
        found.extend(first.into_solution());
        let mut keep = |solution| {
            found.push(solution);
            continue_if(!stops)
        };
        while turns.resume(&mut search, &mut keep, &mut budget.start())
            != ControlFlow::Break(End::Finished)
        {}
        found
    }

    #[test]
    fn each_solution_comes_once_and_in_the_same_order_wherever_the_search_stops() {
        let mut found = solutions(&pigeons(true), false);
        assert_eq!(found, solutions(&pigeons(true), true));
        found.sort_by(|a, b| a.values().cmp(b.values()));
        assert!(found.len() == 21 && found.windows(2).all(|pair| pair[0] != pair[1]));
        assert_eq!(solutions(&pigeons(false), false), []);
    }
}
