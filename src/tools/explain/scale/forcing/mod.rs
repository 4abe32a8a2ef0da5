//! The chains of Sudoku Explainer's scale, for a 9x9.
//!
//! A chain assumes that a candidate is true or false, and follows the consequences in a `Trace`.
//! Its *complexity* is the number of nodes that its conclusion rests on. From level 1 up, a trace
//! that runs dry goes on with other techniques, and from level 2 those include chains.

mod branches;
mod findings;
mod net;
mod patterns;
mod plain;
mod trace;

use self::branches::{BranchSearch, Branches};
use self::findings::{Findings, FoundChain, extra_tenths};
use self::net::{Net, Places};
use self::patterns::Patterns;
use self::plain::Plain;
use self::trace::Trace;
use super::{Deduction, Graded, Position};
use crate::engine::budget::Meter;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Method {
    /// Chains and cycles without branches.
    Plain,
    /// Contradictions in one digit.
    Nishio,
    /// Every case of a cell or a unit, each by a plain chain.
    Multiple,
    /// Everything, at this level of nesting.
    Dynamic(u8),
}

impl Method {
    /// The chains that are tried, in order, under an assumption at this level.
    fn nested_in(level: u8) -> &'static [Self] {
        match level {
            ..=1 => &[],
            2 => &[Self::Plain],
            3 => &[Self::Plain, Self::Multiple],
            4 => &[Self::Dynamic(0)],
            _ => &[Self::Dynamic(0), Self::Dynamic(2)],
        }
    }
}

/// The memory for the searches of one solve: a searcher for each depth of nesting.
#[derive(Default)]
pub(super) struct Chains {
    searchers: [Searcher; 3],
    net: Option<Box<Net>>,
}

impl Chains {
    /// The best step of a method. For each position, the plain one must be asked for first.
    pub(super) fn best(
        &mut self,
        position: &Position,
        method: Method,
        meter: &Meter<'_>,
    ) -> Option<Graded> {
        self.net.take_if(|_| method == Method::Plain);
        let net = &**self.net.get_or_insert_with(|| Net::new(position).into());
        let (outer, inner) = self.searchers.split_first_mut()?;
        let found = outer.search(StepScope { net, meter }, &net.grid, method, 1, inner);
        let FoundChain { conclusion, chain, .. } = found.first()?;
        let located = found.iter().map(|found| net.locate(found.conclusion.candidate()));
        let deduction = match (conclusion.is_on(), net.locate(conclusion.candidate())) {
            (true, (cell, digit)) => Deduction::placing(cell, digit),
            (false, _) => position.removing(located.map(|(cell, digit)| (cell, digit.into())))?,
        };
        Some((extra_tenths(chain.kind, chain.complexity), deduction))
    }
}

/// What all the searches of one step share.
#[derive(Clone, Copy)]
struct StepScope<'a> {
    net: &'a Net,
    meter: &'a Meter<'a>,
}

#[derive(Default)]
struct Searcher {
    plain: Plain,
    branches: Branches,
    findings: Findings,
}

impl Searcher {
    /// The best chains, to each of `bars` nodes or with 1 to any.
    fn search(
        &mut self,
        scope: StepScope<'_>,
        grid: &Places,
        method: Method,
        bars: usize,
        inner: &mut [Self],
    ) -> &[FoundChain] {
        let findings = &mut self.findings;
        findings.restart(bars);
        match method {
            _ if scope.meter.is_spent() => {}
            Method::Plain => self.plain.search(scope.net, grid, findings),
            _ => self.branches.search(BranchSearch { scope, grid, method, findings, inner }),
        }
        self.findings.best()
    }
}

impl BranchSearch<'_> {
    /// Goes on with a trace that has run dry and left `grid`. `false` if nothing more follows.
    fn nest(&mut self, level: u8, grid: &Places, trace: &mut Trace) -> bool {
        let net = self.scope.net;
        let before = self.grid;
        if level > 0 {
            Patterns { net, before, grid, trace }.apply();
        }
        for &method in Method::nested_in(level) {
            let Some((searcher, inner)) =
                self.inner.split_first_mut().filter(|_| !trace.has_news())
            else {
                break;
            };
            for FoundChain { conclusion, chain, .. } in
                searcher.search(self.scope, grid, method, 2 * net.len(), inner)
            {
                let seat = net.seats(conclusion.candidate())[0];
                let victims =
                    if conclusion.is_on() { grid[seat.house()] & !seat.bit } else { seat.bit };
                let reasons = chain
                    .support
                    .houses()
                    .flat_map(|house| net.members(house, before[house] & !grid[house]));
                trace.add_nested(
                    net.members(seat.house(), victims),
                    reasons,
                    (chain.complexity, chain.support.identity),
                );
            }
        }
        trace.has_news()
    }
}
