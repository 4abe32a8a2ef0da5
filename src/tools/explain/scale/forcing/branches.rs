//! Chains of several branches: a contradiction, or one conclusion from every case.

use super::findings::{Chain, ChainKind, Findings, Support};
use super::net::{CELLS, Candidate, House, Net, Node, Places};
use super::trace::{Cause, Derivation, LinkRules, Trace};
use super::{Method, Searcher, StepScope};

const DYNAMIC: LinkRules = LinkRules {
    has_cell_links: true,
    has_unit_links: true,
    is_dynamic: true,
    stops_at_clash: true,
};

#[derive(Default)]
pub(super) struct Branches {
    /// From each candidate being true, once `is_traced`; and last, from one being false.
    traces: Vec<Trace>,
    is_traced: Vec<bool>,
    blank: Vec<Derivation>,
    gauge: Gauge,
}

/// One search of one grid.
pub(super) struct BranchSearch<'a> {
    pub(super) scope: StepScope<'a>,
    pub(super) grid: &'a Places,
    pub(super) method: Method,
    pub(super) findings: &'a mut Findings,
    /// Those that find nested steps.
    pub(super) inner: &'a mut [Searcher],
}

impl Branches {
    pub(super) fn search(&mut self, mut search: BranchSearch<'_>) {
        let net = search.scope.net;
        let grid = search.grid;
        let method = search.method;
        self.traces.resize_with(self.traces.len().max(net.len() + 1), Trace::default);
        self.is_traced.clear();
        self.is_traced.resize(net.len(), false);
        self.blank.clear();
        for candidate in 0..net.len() as Candidate {
            self.blank.extend([
                if net.is_left(grid, candidate) {
                    Derivation::UNKNOWN
                } else {
                    Derivation::IGNORED
                },
                Derivation::UNKNOWN,
            ]);
        }
        let fewest = if method == Method::Multiple { 3 } else { 2 };
        for cell in (0..CELLS).filter(|&cell| grid[cell].count_ones() >= fewest) {
            for candidate in net.members(cell, grid[cell]) {
                if method != Method::Multiple {
                    self.both_ways(candidate, grid[cell].count_ones() > 2, &mut search);
                }
                for seat in net.seats(candidate)[1..].iter().filter(|_| method != Method::Nishio) {
                    let places = grid[seat.house()];
                    if places != seat.bit && places.trailing_zeros() == seat.bit.trailing_zeros() {
                        self.every_case(seat.house(), ChainKind::Unit, &mut search);
                    }
                }
            }
            if method != Method::Nishio {
                self.every_case(cell, ChainKind::Cell, &mut search);
            }
        }
    }

    fn both_ways(
        &mut self,
        candidate: Candidate,
        is_one_of_many: bool,
        search: &mut BranchSearch<'_>,
    ) {
        let last = self.traces.len() - 1;
        self.trace_true(candidate, search);
        search.trace(Node::off(candidate), &self.blank, &mut self.traces[last]);
        let on = &self.traces[usize::from(candidate)];
        let off = &self.traces[last];
        for (source, trace) in [(Node::on(candidate), on), (Node::off(candidate), off)] {
            if let Some(node) = trace.clash {
                let ends = [Node::on(node.candidate()), Node::off(node.candidate())]
                    .map(|end| (trace, end));
                self.gauge.offer(!source, ChainKind::Contradiction, None, ends.into_iter(), search);
            }
        }
        if is_one_of_many && search.method != Method::Nishio {
            for node in on.nodes().filter(|&node| off.knows(node)) {
                self.gauge.offer(
                    node,
                    ChainKind::TwoWay,
                    None,
                    [(on, node), (off, node)].into_iter(),
                    search,
                );
            }
        }
    }

    fn every_case(&mut self, house: House, kind: ChainKind, search: &mut BranchSearch<'_>) {
        let net = search.scope.net;
        let mut count = 0;
        let cases = net.members(house, search.grid[house]);
        for case in cases.clone() {
            self.trace_true(case, search);
        }
        let mut traces = [&self.traces[0]; 9];
        for case in cases {
            (traces[count], count) = (&self.traces[usize::from(case)], count + 1);
        }
        let traces = &traces[..count];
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
                    search,
                );
            }
        }
    }

    fn trace_true(&mut self, candidate: Candidate, search: &mut BranchSearch<'_>) {
        let index = usize::from(candidate);
        if !std::mem::replace(&mut self.is_traced[index], true) {
            search.trace(Node::on(candidate), &self.blank, &mut self.traces[index]);
        }
    }
}

impl BranchSearch<'_> {
    fn trace(&mut self, source: Node, blank: &[Derivation], trace: &mut Trace) {
        let net = self.scope.net;
        let mut copy = *self.grid;
        trace.assume(source, blank);
        match self.method {
            Method::Nishio => trace.follow(
                net,
                &mut copy,
                LinkRules { has_cell_links: false, ..DYNAMIC },
                u16::MAX,
            ),
            Method::Dynamic(level) => loop {
                trace.follow(net, &mut copy, DYNAMIC, u16::MAX);
                if trace.clash.is_some() || !self.nest(level, &copy, trace) {
                    break;
                }
            },
            _ => trace.follow(net, &mut copy, LinkRules { is_dynamic: false, ..DYNAMIC }, u16::MAX),
        }
    }
}

/// Works out complexities.
#[derive(Default)]
struct Gauge {
    /// For each node, the number of the last branch that counted it.
    counted: Vec<u64>,
    branch: u64,
    waiting: Vec<Node>,
    /// The identities of the nested chains that have been counted.
    nested: Vec<u64>,
}

impl Gauge {
    /// Offers the chain whose branches end so, unless it proves too complex to be wanted.
    #[inline(always)]
    fn offer<'a>(
        &mut self,
        conclusion: Node,
        kind: ChainKind,
        cases: Option<House>,
        ends: impl Iterator<Item = (&'a Trace, Node)> + Clone,
        search: &mut BranchSearch<'_>,
    ) {
        // Each branch's depth stands in for its size until that is known.
        let mut complexity = ends.clone().map(|(trace, end)| u32::from(trace.depth(end))).sum();
        if !search.findings.wants(conclusion, kind, complexity) {
            return;
        }
        let mut support = Support::default();
        cases.inspect(|&house| support.add_house(house));
        self.nested.clear();
        for (trace, end) in ends {
            complexity += self.size(search.scope.net, search.grid, trace, end, &mut support)
                - u32::from(trace.depth(end));
            if !search.findings.wants(conclusion, kind, complexity) {
                return;
            }
        }
        search.findings.offer(&[conclusion], Chain { kind, complexity, support });
    }

    /// The nodes that lead to `end`, and the complexities of the nested chains that are new.
    fn size(
        &mut self,
        net: &Net,
        grid: &Places,
        trace: &Trace,
        end: Node,
        support: &mut Support,
    ) -> u32 {
        self.counted.resize(2 * net.len(), 0);
        self.branch += 1;
        let mut size = 0;
        let mut next = Some(end);
        self.counted[end.index()] = self.branch;
        while let Some(node) = next {
            size += 1;
            support.add_node(node);
            let mut count = |reason: Node| {
                if std::mem::replace(&mut self.counted[reason.index()], self.branch) != self.branch
                {
                    self.waiting.push(reason);
                }
            };
            match trace.cause(net, node) {
                Cause::Assumed => {}
                Cause::Rival(on) => count(Node::on(on)),
                Cause::House(house) => {
                    support.add_house(house);
                    for other in
                        net.members(house, grid[house]).filter(|&other| other != node.candidate())
                    {
                        count(Node::off(other));
                    }
                }
                Cause::Nested(step, reasons) => {
                    for &reason in reasons {
                        count(Node::off(reason));
                    }
                    if step.complexity > 0 && !self.nested.contains(&step.identity) {
                        self.nested.push(step.identity);
                        size += step.complexity;
                    }
                }
            }
            next = self.waiting.pop();
        }
        size
    }
}
