//! All that follows from one assumption, and why.
//!
//! A chain's rating depends on how each node is *first* derived, so the order here is the scale's:
//! true nodes are followed up at once, and false ones one at a time, first come first served.

use std::ops::Range;

use super::net::{Candidate, House, Net, Node, Places};

/// Which links are followed, and how.
#[derive(Clone, Copy)]
pub(super) struct LinkRules {
    pub(super) has_cell_links: bool,
    /// Whether a digit's last place in a unit becomes true.
    pub(super) has_unit_links: bool,
    /// Whether false nodes add up, so that a house of any size can come down to its last.
    pub(super) is_dynamic: bool,
    pub(super) stops_at_clash: bool,
}

/// How a node was derived. For a false node it is a true rival, or a [`Nested`] step; for a true
/// one, the number of the seat whose house had no other candidate left.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Derivation(u16);

impl Derivation {
    pub(super) const UNKNOWN: Self = Self(0);
    /// Marks a false node that is of no interest, and so is never derived.
    pub(super) const IGNORED: Self = Self(1);
    const ASSUMED: Self = Self(2);
    const LINK: u16 = 3;
    const NESTED: u16 = 1024;
}

pub(super) enum Cause<'a> {
    Assumed,
    Rival(Candidate),
    House(House),
    /// With the false candidates that it rests on.
    Nested(&'a Nested, &'a [Candidate]),
}

/// A step of another technique, made under the assumption.
pub(super) struct Nested {
    reasons: Range<usize>,
    /// The complexity that it adds, once for each distinct `identity`.
    pub(super) complexity: u32,
    pub(super) identity: u64,
}

#[derive(Default)]
pub(super) struct Trace {
    /// The true candidates, and the false ones, in the order derived.
    pub(super) ons: Vec<Candidate>,
    pub(super) offs: Vec<Candidate>,
    /// The opposite of a known node, if one was derived. It has a cause, but does not count as known.
    pub(super) clash: Option<Node>,
    why: Vec<Derivation>,
    /// For each known node, the number of nodes on one path to it.
    depths: Vec<u16>,
    /// How many of `ons` and of `offs` have been followed up.
    done: (usize, usize),
    nested: Vec<Nested>,
    reasons: Vec<Candidate>,
}

impl Trace {
    /// `blank` has [`Derivation::UNKNOWN`] or [`Derivation::IGNORED`] for each node.
    #[inline]
    pub(super) fn assume(&mut self, source: Node, blank: &[Derivation]) {
        blank.clone_into(&mut self.why);
        self.depths.resize(blank.len(), 0);
        (self.clash, self.done) = (None, (0, 0));
        self.ons.clear();
        self.offs.clear();
        self.nested.clear();
        self.reasons.clear();
        self.add(source, Derivation::ASSUMED, 1);
    }

    /// Follows links until there is a clash, nothing new, or only paths of over `deepest` nodes.
    #[inline(always)]
    pub(super) fn follow(&mut self, net: &Net, grid: &mut Places, rules: LinkRules, deepest: u16) {
        loop {
            while let Some(&on) = self.ons.get(self.done.0) {
                self.done.0 += 1;
                if !self.strike_rivals(net, on, rules) {
                    return;
                }
            }
            let Some(&off) = self.offs.get(self.done.1) else { return };
            let depth = self.depth(Node::off(off));
            if depth >= deepest {
                return;
            }
            self.done.1 += 1;
            for (kind, seat) in net.seats(off).iter().enumerate() {
                let left = grid[seat.house()] & !seat.bit;
                if rules.is_dynamic {
                    grid[seat.house()] = left;
                }
                if if kind == 0 { rules.has_cell_links } else { rules.has_unit_links }
                    && let Some(last) = net.only(seat.house(), left).map(Node::on)
                    && self.why[last.index()] == Derivation::UNKNOWN
                {
                    let why = Derivation(Derivation::LINK + kind as u16);
                    if rules.stops_at_clash && self.why[(!last).index()] != Derivation::UNKNOWN {
                        return self.stop(last, why, depth + 1);
                    }
                    self.add(last, why, depth + 1);
                }
            }
        }
    }

    /// `false` after a clash.
    #[inline(always)]
    fn strike_rivals(&mut self, net: &Net, on: Candidate, rules: LinkRules) -> bool {
        let why = Derivation(Derivation::LINK + on);
        let depth = self.depth(Node::on(on)) + 1;
        for &rival in net.rivals(on, rules.has_cell_links) {
            if self.why[Node::off(rival).index()] == Derivation::UNKNOWN {
                if rules.stops_at_clash && self.why[Node::on(rival).index()] != Derivation::UNKNOWN
                {
                    self.stop(Node::off(rival), why, depth);
                    return false;
                }
                self.add(Node::off(rival), why, depth);
            }
        }
        true
    }

    #[inline(always)]
    fn add(&mut self, node: Node, why: Derivation, depth: u16) {
        (self.why[node.index()], self.depths[node.index()]) = (why, depth);
        if node.is_on() { &mut self.ons } else { &mut self.offs }.push(node.candidate());
    }

    fn stop(&mut self, node: Node, why: Derivation, depth: u16) {
        (self.why[node.index()], self.depths[node.index()], self.clash) = (why, depth, Some(node));
    }

    /// Queues the removals of a nested step, unless it rests on nothing that was struck here.
    pub(super) fn add_nested(
        &mut self,
        victims: impl IntoIterator<Item = Candidate>,
        reasons: impl IntoIterator<Item = Candidate>,
        (complexity, identity): (u32, u64),
    ) {
        let mut victims = victims.into_iter().map(Node::off);
        let Some(first) = victims.find(|node| self.why[node.index()] == Derivation::UNKNOWN) else {
            return;
        };
        let start = self.reasons.len();
        self.reasons.extend(reasons);
        let depths = self.reasons[start..].iter().map(|&reason| self.depth(Node::off(reason)));
        let Some(deepest) = depths.max() else { return };
        let why = Derivation(Derivation::NESTED + self.nested.len() as u16);
        self.nested.push(Nested { reasons: start..self.reasons.len(), complexity, identity });
        for node in std::iter::once(first).chain(victims) {
            if self.why[node.index()] == Derivation::UNKNOWN {
                self.add(node, why, deepest + 1);
            }
        }
    }

    /// Whether some false node has yet to be followed up.
    pub(super) fn has_news(&self) -> bool {
        self.done.1 < self.offs.len()
    }

    /// The true nodes, and then the false ones.
    pub(super) fn nodes(&self) -> impl Iterator<Item = Node> {
        self.ons.iter().map(|&on| Node::on(on)).chain(self.offs.iter().map(|&off| Node::off(off)))
    }

    #[inline(always)]
    pub(super) fn knows(&self, node: Node) -> bool {
        self.why[node.index()].0 >= Derivation::ASSUMED.0 && self.clash != Some(node)
    }

    #[inline(always)]
    pub(super) fn depth(&self, node: Node) -> u16 {
        self.depths[node.index()]
    }

    /// Of a node that has been derived.
    #[inline(always)]
    pub(super) fn cause(&self, net: &Net, node: Node) -> Cause<'_> {
        match self.why[node.index()].0 {
            ..Derivation::LINK => Cause::Assumed,
            why @ Derivation::NESTED.. => {
                let nested = &self.nested[usize::from(why - Derivation::NESTED)];
                Cause::Nested(nested, &self.reasons[nested.reasons.clone()])
            }
            why if node.is_on() => Cause::House(
                net.seats(node.candidate())[usize::from(why - Derivation::LINK)].house(),
            ),
            why => Cause::Rival(why - Derivation::LINK),
        }
    }
}
