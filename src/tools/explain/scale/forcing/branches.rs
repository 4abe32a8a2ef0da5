//! Chains of several branches: a contradiction, or one conclusion from every case.

use itertools::Itertools;

use super::{
    Findings,
    Method::*,
    Node, Searcher, State, Task, Trace,
    findings::{
        Chain,
        ChainKind::{self, *},
        Support,
    },
    net::Candidate,
    trace::Cause,
};
use crate::{
    explain::scale::position::{CELLS, House},
    support::{BitSet, Bits},
};

/// Offers the chains of a task. `traces` is only memory that is used again.
pub(super) fn search(
    task @ Task { net, grid, method, .. }: Task<'_>,
    traces: &mut Vec<Trace>,
    findings: &mut Findings,
    inner: &mut [Searcher],
) {
    traces.resize_with(traces.len().max(net.len() + 1), Trace::default);
    let mut blank = vec![State::Ignored; 2 * net.len()];
    for candidate in net.candidates(grid) {
        blank[Node::off(candidate).index()] = State::Unknown;
        blank[Node::on(candidate).index()] = State::Unknown;
    }
    let gauge = Gauge {
        task,
        findings,
        counted: vec![0; blank.len()],
        branch: 0,
        waiting: Vec::new(),
        nested: Vec::new(),
    };
    let mut branches =
        Branches { task, traces, is_traced: vec![false; net.len()], blank, inner, gauge };
    let fewest = if method == Multiple { 3 } else { 2 };
    for cell in (0..CELLS).filter(|&cell| grid[cell].count_ones() >= fewest) {
        for candidate in net.members(cell, grid[cell]) {
            if method != Multiple {
                branches.both_ways(candidate, grid[cell].count_ones() > 2 && method != Nishio);
            }
            for seat in net.seats(candidate)[1..]
                .iter()
                .filter(|seat| grid[seat.house()].lowest() == seat.bit.lowest())
            {
                branches.every_case(seat.house(), Unit);
            }
        }
        branches.every_case(cell, Cell);
    }
}

struct Branches<'a> {
    task: Task<'a>,
    traces: &'a mut [Trace],
    is_traced: Vec<bool>,
    blank: Vec<State>,
    inner: &'a mut [Searcher],
    gauge: Gauge<'a>,
}

impl Branches<'_> {
    fn both_ways(&mut self, candidate: Candidate, may_agree: bool) {
        let last = self.traces.len() - 1;
        self.trace_true(candidate);
        self.task.trace(Node::off(candidate), &self.blank, &mut self.traces[last], self.inner);
        let both @ [on, off] = [&self.traces[usize::from(candidate)], &self.traces[last]];
        for (conclusion, trace) in [(Node::off(candidate), on), (Node::on(candidate), off)] {
            if let Some(node) = trace.clash.map(Node::candidate) {
                self.gauge.offer(
                    conclusion,
                    Contradiction,
                    None,
                    [(trace, Node::on(node)), (trace, Node::off(node))],
                );
            }
        }
        for node in on.nodes().take_while(|_| may_agree).filter(|&node| off.knows(node)) {
            self.gauge.offer(node, TwoWay, None, both.map(|trace| (trace, node)));
        }
    }

    fn every_case(&mut self, house: House, kind: ChainKind) {
        let Task { net, grid, method, .. } = self.task;
        if method == Nishio || !grid[house].has_several() {
            return;
        }
        let cases = net.members(house, grid[house]);
        for case in cases.clone() {
            self.trace_true(case);
        }
        let traces = cases.map(|case| &self.traces[usize::from(case)]).collect_vec();
        // The shortest rules out the most.
        let Some(shortest) = traces[1..].iter().min_by_key(|trace| trace.offs.len()) else {
            return;
        };
        for node in traces[0].nodes().filter(|&node| shortest.knows(node)) {
            if traces[1..].iter().all(|trace| trace.knows(node)) {
                self.gauge.offer(
                    node,
                    kind,
                    Some(house),
                    traces.iter().map(|&trace| (trace, node)),
                );
            }
        }
    }

    fn trace_true(&mut self, candidate: Candidate) {
        let index = usize::from(candidate);
        if !std::mem::replace(&mut self.is_traced[index], true) {
            self.task.trace(Node::on(candidate), &self.blank, &mut self.traces[index], self.inner);
        }
    }
}

/// Works out complexities.
struct Gauge<'a> {
    task: Task<'a>,
    findings: &'a mut Findings,
    /// For each node, the number of the last branch that counted it.
    counted: Vec<u32>,
    branch: u32,
    waiting: Vec<Node>,
    /// The identities of the nested chains that have been counted.
    nested: Vec<u64>,
}

impl Gauge<'_> {
    /// Offers the chain whose branches end so, unless it proves too complex to be wanted.
    #[inline(always)]
    fn offer<'t>(
        &mut self,
        conclusion: Node,
        kind: ChainKind,
        cases: Option<House>,
        ends: impl IntoIterator<Item = (&'t Trace, Node)> + Clone,
    ) {
        // Each branch's depth stands in for its size until that is known.
        let mut complexity =
            ends.clone().into_iter().map(|(trace, end)| u32::from(trace.depth(end))).sum();
        let mut support = Support::default();
        self.nested.clear();
        for (trace, end) in ends {
            if !self.findings.wants(conclusion, kind, complexity) {
                return;
            }
            complexity += self.size(trace, end, &mut support) - u32::from(trace.depth(end));
        }
        cases.inspect(|&house| support.houses.include(house));
        self.findings.offer(&[conclusion], Chain { kind, complexity, support });
    }

    /// The nodes that lead to `end`, and the complexities of the nested chains that are new.
    fn size(&mut self, trace: &Trace, end: Node, support: &mut Support) -> u32 {
        let Task { net, grid, .. } = self.task;
        self.branch += 1;
        self.count(end);
        let mut size = 0;
        while let Some(node) = self.waiting.pop() {
            size += 1;
            support.add_node(node);
            match trace.cause(node) {
                Cause::Assumed => {}
                Cause::Rival(on) => self.count(Node::on(on)),
                Cause::Last(seat) => {
                    let house = seat.house();
                    support.houses.include(house);
                    for other in
                        net.members(house, grid[house]).filter(|&other| other != node.candidate())
                    {
                        self.count(Node::off(other));
                    }
                }
                Cause::Step(number) => {
                    let step = &trace.nested[usize::from(number)];
                    for &reason in &trace.reasons[step.reasons.clone()] {
                        self.count(Node::off(reason));
                    }
                    if step.complexity > 0 && !self.nested.contains(&step.identity) {
                        self.nested.push(step.identity);
                        size += step.complexity;
                    }
                }
            }
        }
        size
    }

    #[inline]
    fn count(&mut self, node: Node) {
        if std::mem::replace(&mut self.counted[node.index()], self.branch) != self.branch {
            self.waiting.push(node);
        }
    }
}
