//! The chains of Sudoku Explainer's scale, for a 9x9.
//!
//! A chain assumes that a candidate is true or false, and follows the consequences in a `Trace`.
//! Its *complexity* is the number of nodes that its conclusion rests on. From level 1 up, a trace
//! that runs dry goes on with other techniques, and from level 2 those include chains.

mod branches;
mod findings;
mod net;
mod plain;
mod trace;

use itertools::Itertools;

use self::{
    Method::*,
    findings::{Findings, FoundChain, extra_tenths},
    net::{Net, Node},
    plain::PlainSearch,
    trace::{DYNAMIC, LinkRules, State, Trace},
};
use super::{
    patterns::Pattern::{self, *},
    position::{Deduction, Graded, Mark, Position},
};
use crate::{Meter, support::BitSet};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Method {
    /// Chains and cycles without branches.
    Plain,
    /// Contradictions in one digit.
    Nishio,
    /// Every case of a cell or a unit, each by a plain chain.
    Multiple,
    /// Everything, at this level of nesting.
    Dynamic(usize),
}

/// For each level, the chains that are tried in turn under an assumption.
const NESTED: [&[Method]; 6] =
    [&[], &[], &[Plain], &[Plain, Multiple], &[Dynamic(0)], &[Dynamic(0), Dynamic(2)]];

/// The memory for the searches of one solve: a searcher for each depth of nesting.
pub(super) struct Chains<'a> {
    searchers: [Searcher; 3],
    net: Option<Box<Net>>,
    meter: &'a Meter<'a>,
}

impl<'a> Chains<'a> {
    pub(super) fn new(meter: &'a Meter<'a>) -> Self {
        Self { searchers: Default::default(), net: None, meter }
    }

    /// The best step of a method. For each position, the plain one must be asked for first.
    pub(super) fn best(&mut self, grid: &Position, method: Method) -> Option<Graded> {
        self.net.take_if(|_| method == Plain);
        let net = &**self.net.get_or_insert_with(|| Net::new(grid).into());
        let (outer, inner) = self.searchers.split_first_mut()?;
        let found = outer.search(Task { net, grid, method, meter: self.meter }, 1, inner);
        let FoundChain { conclusion, chain, .. } = found.first()?;
        let mut marks = found.iter().map(|found| net.locate(found.conclusion.candidate()));
        let deduction = if conclusion.is_on() {
            Deduction::Place(marks.next()?)
        } else {
            Deduction::Remove(marks.collect())
        };
        Some((extra_tenths(chain.kind, chain.complexity), deduction))
    }
}

/// One search of one grid.
#[derive(Clone, Copy)]
struct Task<'a> {
    net: &'a Net,
    grid: &'a Position,
    method: Method,
    meter: &'a Meter<'a>,
}

#[derive(Default)]
struct Searcher {
    plain: PlainSearch,
    /// From each candidate being true; and last, from one being false.
    traces: Vec<Trace>,
    findings: Findings,
}

impl Searcher {
    /// The best chains, to each of `bars` nodes or with 1 to any. The `inner` searchers find nested steps.
    fn search(
        &mut self,
        task @ Task { net, grid, .. }: Task<'_>,
        bars: usize,
        inner: &mut [Self],
    ) -> &[FoundChain] {
        self.findings.restart(bars);
        match task.method {
            _ if task.meter.is_spent() => {}
            Plain => self.plain.search(net, grid, &mut self.findings),
            _ => branches::search(task, &mut self.traces, &mut self.findings, inner),
        }
        self.findings.best()
    }
}

impl Task<'_> {
    /// Follows an assumption as far as the method goes.
    fn trace(self, source: Node, blank: &[State], trace: &mut Trace, inner: &mut [Searcher]) {
        let mut grid = *self.grid;
        trace.assume(source, blank);
        match self.method {
            Nishio => trace.follow(
                self.net,
                &mut grid,
                LinkRules { has_cell_links: false, ..DYNAMIC },
                u16::MAX,
            ),
            Dynamic(level) => loop {
                trace.follow(self.net, &mut grid, DYNAMIC, u16::MAX);
                if level == 0 || trace.clash.is_some() || !self.nest(level, &grid, trace, inner) {
                    break;
                }
            },
            _ => trace.follow(
                self.net,
                &mut grid,
                LinkRules { is_dynamic: false, ..DYNAMIC },
                u16::MAX,
            ),
        }
    }

    /// Goes on with a trace that has run dry and left `grid`. It queues all the removals of the first technique
    /// that has any, and says whether one has.
    fn nest(
        self,
        level: usize,
        grid: &Position,
        trace: &mut Trace,
        inner: &mut [Searcher],
    ) -> bool {
        let Self { net, grid: before, .. } = self;
        let techniques: [(&[Pattern], _); 4] =
            [(&[Pointing, Claiming], 0), (&[Hidden(2)], 5), (&[Naked(2)], 4), (&[Fish(2)], 0)];
        for (patterns, fewest_blanks) in techniques {
            for pattern in if trace.has_news() { &[] } else { patterns } {
                pattern.find(grid, fewest_blanks, &mut |victims, absent| {
                    let victims = victims
                        .iter()
                        .flat_map(|&(house, bits)| net.members(house, grid[house] & bits));
                    let reasons = absent
                        .iter()
                        .flat_map(|&(house, bits)| net.members(house, before[house] & bits));
                    trace.add_nested(victims.sorted_unstable(), reasons, (0, 0));
                });
            }
        }
        for &method in NESTED[level] {
            let Some((searcher, inner)) = inner.split_first_mut().filter(|_| !trace.has_news())
            else {
                break;
            };
            for FoundChain { conclusion, chain, .. } in
                searcher.search(Task { grid, method, ..self }, 2 * net.len(), inner)
            {
                let (cell, digit) = net.locate(conclusion.candidate());
                let victims = if conclusion.is_on() { grid[cell] ^ 1 << digit } else { 1 << digit };
                let reasons = chain
                    .support
                    .houses
                    .ones()
                    .flat_map(|house| net.members(house, before[house] & !grid[house]));
                trace.add_nested(
                    net.members(cell, victims),
                    reasons,
                    (chain.complexity, chain.support.identity),
                );
            }
        }
        trace.has_news()
    }
}

/// Supposes each candidate, and places the singles that follow. It gives the share of the candidates
/// that this leaves, in thousandths and on average, and those that lead to a contradiction.
pub(super) fn probe(position: &Position) -> (u32, Vec<Mark>) {
    let net = Net::new(position);
    let blank = vec![State::Unknown; 2 * net.len()];
    let mut trace = Trace::default();
    let mut left = 0;
    let mut false_ones = Vec::new();
    for candidate in net.candidates(position) {
        trace.assume(Node::on(candidate), &blank);
        trace.follow(&net, &mut position.clone(), DYNAMIC, u16::MAX);
        match trace.clash {
            Some(_) => false_ones.push(net.locate(candidate)),
            None => left += net.len() - trace.ons.len() - trace.offs.len(),
        }
    }
    ((1000 * left).checked_div(net.len().pow(2)).unwrap_or(0) as u32, false_ones)
}
