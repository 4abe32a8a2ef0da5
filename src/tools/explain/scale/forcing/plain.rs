//! Plain chains and cycles, in which each node has one reason.

use super::findings::{Chain, ChainKind, Findings, Support};
use super::net::{Candidate, Net, Node, Places};
use super::trace::{Cause, Derivation, LinkRules, Trace};

const X: LinkRules = LinkRules {
    has_cell_links: false,
    has_unit_links: true,
    is_dynamic: false,
    stops_at_clash: false,
};
const Y: LinkRules = LinkRules { has_cell_links: true, has_unit_links: false, ..X };
const MIXED: LinkRules = LinkRules { has_cell_links: true, ..X };

/// Some assumptions that a candidate is true, a bit each.
type Sources = [u64; 4];
const AT_ONCE: usize = 256;

#[derive(Default)]
pub(super) struct Plain {
    trace: Trace,
    blank: Vec<Derivation>,
    /// Each candidate that is one of the last two of a house, with the other. They go by candidate.
    pairs: Vec<(Candidate, Candidate)>,
    /// For each node, the assumptions that lead to it.
    reach: Vec<Sources>,
    /// For each node, whether a chain may start from it. For a false one, a cycle too may start
    /// from its opposite.
    is_promising: Vec<bool>,
    path: Vec<Node>,
    victims: Vec<Node>,
}

impl Plain {
    pub(super) fn search(&mut self, net: &Net, grid: &Places, findings: &mut Findings) {
        self.pass(net, grid, X, [ChainKind::XCycle, ChainKind::XChain], findings);
        self.pass(net, grid, Y, [ChainKind::YCycle; 2], findings);
        self.pass(net, grid, MIXED, [ChainKind::Mixed; 2], findings);
    }

    #[inline(always)]
    fn pass(
        &mut self,
        net: &Net,
        grid: &Places,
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
                let usual = std::mem::replace(&mut self.blank[off.index()], Derivation::UNKNOWN);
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
                    self.walk_back(net, grid, !source);
                    findings.offer(
                        &[!source],
                        Chain { kind: chain, complexity, support: self.support(net, false) },
                    );
                }
                deepest = findings.longest(cycle);
            }
        }
    }

    /// Finds the promising nodes, by following all assumptions at once. A candidate that leads to
    /// its own opposite is false, and every cycle that removes anything lies on such a way.
    #[inline(always)]
    fn survey(&mut self, net: &Net, grid: &Places, rules: LinkRules) {
        self.blank.clear();
        self.blank
            .extend([Derivation::IGNORED, Derivation::UNKNOWN].iter().cycle().take(2 * net.len()));
        self.pairs.clear();
        let kinds = usize::from(!rules.has_cell_links)..if rules.has_unit_links { 4 } else { 1 };
        for candidate in net.candidates(grid) {
            for seat in &net.seats(candidate)[kinds.clone()] {
                if let Some(other) = net.only(seat.house(), grid[seat.house()] & !seat.bit) {
                    self.pairs.push((candidate, other));
                    self.blank[Node::off(candidate).index()] = Derivation::UNKNOWN;
                }
            }
        }
        self.is_promising.clear();
        self.is_promising.resize(2 * net.len(), false);
        for first in (0..net.len()).step_by(AT_ONCE) {
            self.spread(net, grid, rules, first);
            for candidate in net.candidates(grid) {
                let [on, off] = [Node::on(candidate), Node::off(candidate)].map(Node::index);
                let both = (0..4).any(|word| self.reach[on][word] & self.reach[off][word] != 0);
                self.is_promising[off] |= both && self.blank[off] == Derivation::UNKNOWN;
                let own = usize::from(candidate).wrapping_sub(first);
                self.is_promising[on] |=
                    own < AT_ONCE && self.reach[off][own / 64] >> (own % 64) & 1 == 1;
            }
        }
    }

    /// Works out `reach` for the candidates from `first` on.
    #[inline(always)]
    fn spread(&mut self, net: &Net, grid: &Places, rules: LinkRules, first: usize) {
        let reach = &mut self.reach;
        reach.clear();
        reach.resize(2 * net.len(), Sources::default());
        let strike_rivals = |reach: &mut [Sources], candidate: Candidate| {
            let sources = reach[Node::on(candidate).index()];
            for &rival in net.rivals(candidate, rules.has_cell_links) {
                let known = &mut reach[Node::off(rival).index()];
                for word in 0..4 {
                    known[word] |= sources[word];
                }
            }
        };
        for (own, candidate) in
            (first..net.len()).take(AT_ONCE).map(|index| index as Candidate).enumerate()
        {
            if net.is_left(grid, candidate) {
                reach[Node::on(candidate).index()][own / 64] = 1 << (own % 64);
                strike_rivals(reach, candidate);
            }
        }
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for &(candidate, other) in &self.pairs {
                let sources = reach[Node::off(other).index()];
                let known = &mut reach[Node::on(candidate).index()];
                if (0..4).fold(0, |new, word| new | sources[word] & !known[word]) != 0 {
                    for word in 0..4 {
                        known[word] |= sources[word];
                    }
                    strike_rivals(reach, candidate);
                    has_grown = true;
                }
            }
        }
    }

    /// A cycle closes where a true node excludes a candidate that is paired with the source.
    fn cycles(
        &mut self,
        net: &Net,
        grid: &Places,
        source: Candidate,
        kind: ChainKind,
        findings: &mut Findings,
    ) {
        let first = self.pairs.partition_point(|pair| pair.0 < source);
        let partners = first..self.pairs.partition_point(|pair| pair.0 <= source);
        for index in 1..self.trace.ons.len() {
            let last = self.trace.ons[index];
            let complexity = u32::from(self.trace.depth(Node::on(last))) + 1;
            if !findings.wants_all() && !findings.wants(Node::on(last), kind, complexity) {
                return;
            }
            for pair in partners.clone() {
                let partner = self.pairs[pair].1;
                if partner == last
                    || !net.rivals(last, kind != ChainKind::XCycle).contains(&partner)
                {
                    continue;
                }
                self.walk_back(net, grid, Node::on(last));
                if !self.path.contains(&Node::off(partner)) {
                    self.path.insert(0, Node::off(partner));
                    self.find_victims(net, grid);
                    if self.victims.iter().any(|&victim| findings.wants(victim, kind, complexity)) {
                        findings.offer(
                            &self.victims,
                            Chain { kind, complexity, support: self.support(net, true) },
                        );
                    }
                }
            }
        }
    }

    /// Sets the path to the nodes from this one back to the assumption.
    fn walk_back(&mut self, net: &Net, grid: &Places, end: Node) {
        let before = |&node: &Node| match self.trace.cause(net, node) {
            Cause::Rival(on) => Some(Node::on(on)),
            Cause::House(house) => net
                .members(house, grid[house])
                .find(|&other| other != node.candidate())
                .map(Node::off),
            Cause::Assumed | Cause::Nested(..) => None,
        };
        self.path.clear();
        self.path.extend(std::iter::successors(Some(end), before));
    }

    /// The candidates in other cells that see a true and a false node of the cycle.
    fn find_victims(&mut self, net: &Net, grid: &Places) {
        self.victims.clear();
        let cells: u128 =
            self.path.iter().fold(0, |cells, node| cells | 1 << net.locate(node.candidate()).0);
        let mut sees_false = [0_u64; 12];
        let rivals = |is_on| {
            self.path
                .iter()
                .filter(move |node| node.is_on() == is_on)
                .flat_map(|node| net.rivals(node.candidate(), false))
        };
        for &rival in rivals(false) {
            sees_false[usize::from(rival / 64)] |= 1 << (rival % 64);
        }
        for &rival in rivals(true)
            .filter(|&&rival| sees_false[usize::from(rival / 64)] >> (rival % 64) & 1 == 1)
        {
            if net.is_left(grid, rival) && cells >> net.locate(rival).0 & 1 == 0 {
                self.victims.push(Node::off(rival));
            }
        }
        self.victims.sort_unstable_by_key(|node| node.index());
        self.victims.dedup();
    }

    /// A cycle is read both ways, so every one of its links forces a true node.
    fn support(&self, net: &Net, is_cycle: bool) -> Support {
        let mut support = Support::default();
        let earlier = self.path[1..].iter().chain(self.path.first().filter(|_| is_cycle));
        for &node in &self.path {
            support.add_node(node);
        }
        for (node, earlier) in self.path.iter().zip(earlier) {
            let house = match self.trace.cause(net, *node) {
                Cause::House(house) => Some(house),
                _ => net.shared_house(node.candidate(), earlier.candidate()).filter(|_| is_cycle),
            };
            house.inspect(|&house| support.add_house(house));
        }
        support
    }
}
