//! Plain chains and cycles, in which each node has one reason.

use itertools::Itertools;

use super::{
    findings::{
        Chain,
        ChainKind::{self, *},
        Findings, Support,
    },
    net::{Candidate, Net, Node},
    trace::{
        Cause::*,
        LinkRules, PLAIN,
        State::{self, *},
        Trace,
    },
};
use crate::{
    explain::scale::position::{CellBits, Position},
    support::{BitSet, Bits},
};

const X: LinkRules = LinkRules { has_cell_links: false, ..PLAIN };
const Y: LinkRules = LinkRules { has_unit_links: false, ..PLAIN };

/// Some assumptions that a candidate is true, a bit each.
type Sources = [u64; 4];
const AT_ONCE: usize = 256;

fn merged(some: Sources, others: Sources) -> Sources {
    std::array::from_fn(|word| some[word] | others[word])
}

#[derive(Default)]
pub(super) struct PlainSearch {
    trace: Trace,
    blank: Vec<State>,
    /// Each candidate that is one of the last two of a house, with the other. They go by candidate.
    pairs: Vec<(Candidate, Candidate)>,
    /// For each node, the assumptions that lead to it.
    reach: Vec<Sources>,
    /// For each node, whether a chain may start from it. For a false one, a cycle too may start
    /// from its opposite.
    is_promising: Vec<bool>,
}

impl PlainSearch {
    pub(super) fn search(&mut self, net: &Net, grid: &Position, findings: &mut Findings) {
        self.pass(net, grid, X, [XCycle, XChain], findings);
        self.pass(net, grid, Y, [YCycle; 2], findings);
        self.pass(net, grid, PLAIN, [Mixed; 2], findings);
    }

    #[inline(always)]
    fn pass(
        &mut self,
        net: &Net,
        grid: &Position,
        rules: LinkRules,
        [cycle, chain]: [ChainKind; 2],
        findings: &mut Findings,
    ) {
        let mut deepest = findings.longest(cycle);
        if deepest < 4 {
            return;
        }
        self.survey(net, grid, rules);
        let mut copy = *grid;
        for candidate in net.candidates(grid) {
            let on = Node::on(candidate);
            let off = Node::off(candidate);
            let may_cycle = self.is_promising[off.index()];
            let may_fail = self.is_promising[on.index()];
            for source in [on, off] {
                let may_force =
                    rules.has_unit_links && if source == on { may_fail } else { may_cycle };
                if !(may_force || source == on && may_cycle) {
                    continue;
                }
                // Other false nodes lead nowhere, but this one may be the goal.
                let usual = std::mem::replace(&mut self.blank[off.index()], Unknown);
                self.trace.assume(source, &self.blank);
                self.blank[off.index()] = usual;
                self.trace.follow(net, &mut copy, rules, deepest);
                if source == on && may_cycle {
                    self.cycles(net, grid, candidate, cycle, findings);
                }
                let complexity = self.trace.depth(!source).into();
                if may_force
                    && self.trace.knows(!source)
                    && findings.wants(!source, chain, complexity)
                {
                    let support = self.support(net, &self.path_to(net, !source), false);
                    findings.offer(&[!source], Chain { kind: chain, complexity, support });
                }
                deepest = findings.longest(cycle);
            }
        }
    }

    /// Finds the promising nodes, by following all assumptions at once. A candidate that leads to
    /// its own opposite is false, and every cycle that removes anything lies on such a way.
    #[inline(always)]
    fn survey(&mut self, net: &Net, grid: &Position, rules: LinkRules) {
        self.blank = [Ignored, Unknown].repeat(net.len());
        self.pairs.clear();
        let kinds = usize::from(!rules.has_cell_links)..if rules.has_unit_links { 4 } else { 1 };
        for candidate in net.candidates(grid) {
            for seat in &net.seats(candidate)[kinds.clone()] {
                if let Some(other) = net.only(seat.house(), grid[seat.house()] & !seat.bit) {
                    self.pairs.push((candidate, other));
                    self.blank[Node::off(candidate).index()] = Unknown;
                }
            }
        }
        self.is_promising = vec![false; 2 * net.len()];
        for first in (0..net.len()).step_by(AT_ONCE) {
            self.spread(net, grid, rules, first);
            for candidate in net.candidates(grid) {
                let [on, off] = [Node::on(candidate), Node::off(candidate)].map(Node::index);
                let both = (0..4).any(|word| self.reach[on][word] & self.reach[off][word] != 0);
                self.is_promising[off] |= both && self.blank[off] == Unknown;
                let own = usize::from(candidate).wrapping_sub(first);
                self.is_promising[on] |= own < AT_ONCE && self.reach[off].has(own);
            }
        }
    }

    /// Works out `reach` for the candidates from `first` on.
    #[inline(always)]
    fn spread(&mut self, net: &Net, grid: &Position, rules: LinkRules, first: usize) {
        self.reach = vec![[0; 4]; 2 * net.len()];
        let reach = &mut self.reach;
        let strike_rivals = |reach: &mut [Sources], candidate: Candidate| {
            let sources = reach[Node::on(candidate).index()];
            for &rival in net.rivals(candidate, rules.has_cell_links) {
                let known = &mut reach[Node::off(rival).index()];
                *known = merged(*known, sources);
            }
        };
        for (own, candidate) in
            (first as Candidate..net.len() as Candidate).take(AT_ONCE).enumerate()
        {
            if net.is_left(grid, candidate) {
                reach[Node::on(candidate).index()].include(own);
                strike_rivals(reach, candidate);
            }
        }
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for &(candidate, other) in &self.pairs {
                let on = Node::on(candidate).index();
                let known = merged(reach[on], reach[Node::off(other).index()]);
                if std::mem::replace(&mut reach[on], known) != known {
                    strike_rivals(reach, candidate);
                    has_grown = true;
                }
            }
        }
    }

    /// A cycle closes where a true node excludes a candidate that is paired with the source.
    fn cycles(
        &self,
        net: &Net,
        grid: &Position,
        source: Candidate,
        kind: ChainKind,
        findings: &mut Findings,
    ) {
        let partners =
            self.pairs.iter().filter(|pair| pair.0 == source).map(|pair| pair.1).collect_vec();
        for &last in &self.trace.ons[1..] {
            let complexity = u32::from(self.trace.depth(Node::on(last))) + 1;
            if !findings.wants_all() && !findings.wants(Node::on(last), kind, complexity) {
                return;
            }
            for &partner in &partners {
                if partner == last || !net.rivals(last, kind != XCycle).contains(&partner) {
                    continue;
                }
                let mut path = self.path_to(net, Node::on(last));
                if !path.contains(&Node::off(partner)) {
                    path.insert(0, Node::off(partner));
                    let victims = victims(net, grid, &path);
                    if victims.iter().any(|&victim| findings.wants(victim, kind, complexity)) {
                        findings.offer(
                            &victims,
                            Chain { kind, complexity, support: self.support(net, &path, true) },
                        );
                    }
                }
            }
        }
    }

    /// The nodes from this one back to the assumption.
    fn path_to(&self, net: &Net, end: Node) -> Vec<Node> {
        let before = |&node: &Node| match self.trace.cause(node) {
            Rival(on) => Some(Node::on(on)),
            Last(seat) => net.only(seat.house(), seat.bit).map(Node::off),
            Assumed | Step(_) => None,
        };
        std::iter::successors(Some(end), before).collect()
    }

    /// A cycle is read both ways, so every one of its links forces a true node.
    fn support(&self, net: &Net, path: &[Node], is_cycle: bool) -> Support {
        let mut support = Support::default();
        for (&node, earlier) in path.iter().circular_tuple_windows() {
            support.add_node(node);
            let house = match self.trace.cause(node) {
                Last(seat) => Some(seat.house()),
                _ => net.shared_house(node.candidate(), earlier.candidate()).filter(|_| is_cycle),
            };
            house.inspect(|&house| support.houses.include(house));
        }
        support
    }
}

/// The candidates in other cells that see a true and a false node of the cycle.
fn victims(net: &Net, grid: &Position, path: &[Node]) -> Vec<Node> {
    let cells: CellBits =
        path.iter().fold(0, |cells, node| cells | 1 << net.locate(node.candidate()).0);
    let rivals = |is_on| {
        let nodes = path.iter().filter(move |node| node.is_on() == is_on);
        nodes.flat_map(|node| net.rivals(node.candidate(), false)).copied()
    };
    let mut sees_false = [0; 12];
    for rival in rivals(false) {
        sees_false.include(rival.into());
    }
    let is_a_victim = |&rival: &Candidate| {
        sees_false.has(rival.into()) && net.is_left(grid, rival) && !cells.has(net.locate(rival).0)
    };
    rivals(true).filter(is_a_victim).sorted_unstable().dedup().map(Node::off).collect()
}
