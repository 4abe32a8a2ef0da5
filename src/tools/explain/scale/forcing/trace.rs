//! All that follows from one assumption, and why.
//!
//! A chain's rating depends on how each node is *first* derived, so the order here is the scale's:
//! true nodes are followed up at once, and false ones one at a time, first come first served.

use std::ops::Range;

use super::net::{Candidate, Net, Node, Seat};
use crate::explain::scale::position::Position;

/// Which links are followed, and how.
#[derive(Clone, Copy)]
pub(super) struct LinkRules {
    pub has_cell_links: bool,
    /// Whether a digit's last place in a unit becomes true.
    pub has_unit_links: bool,
    /// Whether false nodes add up, so that a house of any size can come down to its last.
    pub is_dynamic: bool,
    pub stops_at_clash: bool,
}

pub(super) const PLAIN: LinkRules = LinkRules {
    has_cell_links: true,
    has_unit_links: true,
    is_dynamic: false,
    stops_at_clash: false,
};
pub(super) const DYNAMIC: LinkRules = LinkRules { is_dynamic: true, stops_at_clash: true, ..PLAIN };

#[derive(Clone, Copy, PartialEq)]
pub(super) enum State {
    Unknown,
    Derived,
    /// It is of no interest, and so is never derived.
    Ignored,
}

/// How a node was derived.
#[derive(Clone, Copy)]
pub(super) enum Cause {
    Assumed,
    /// It is false, as this rival is true.
    Rival(Candidate),
    /// It is true, as the candidate in this seat was the last other one of its house.
    Last(Seat),
    /// It is false by the [`Nested`] step that has this number.
    Step(u16),
}

/// A step of another technique, made under the assumption.
pub(super) struct Nested {
    /// Where the false candidates that it rests on are in [`Trace::reasons`].
    pub reasons: Range<usize>,
    /// The complexity that it adds, once for each distinct `identity`.
    pub complexity: u32,
    pub identity: u64,
}

#[derive(Default)]
pub(super) struct Trace {
    /// The true candidates, and the false ones, in the order derived.
    pub ons: Vec<Candidate>,
    pub offs: Vec<Candidate>,
    /// The opposite of a known node, if one was derived. It has a cause, but does not count as known.
    pub clash: Option<Node>,
    states: Vec<State>,
    /// For each derived node, its cause and the number of nodes on one path to it.
    derivations: Vec<(Cause, u16)>,
    /// How many of `ons` and of `offs` have been followed up.
    done: (usize, usize),
    pub nested: Vec<Nested>,
    pub reasons: Vec<Candidate>,
}

impl Trace {
    /// `blank` has [`State::Unknown`] or [`State::Ignored`] for each node.
    #[inline]
    pub(super) fn assume(&mut self, source: Node, blank: &[State]) {
        blank.clone_into(&mut self.states);
        self.derivations.resize(blank.len(), (Cause::Assumed, 0));
        self.clash = None;
        self.done = (0, 0);
        self.ons.clear();
        self.offs.clear();
        self.nested.clear();
        self.reasons.clear();
        self.derive(source, Cause::Assumed, 1, PLAIN);
    }

    /// Follows links until there is a clash, nothing new, or only paths of over `deepest` nodes.
    #[inline(always)]
    pub(super) fn follow(
        &mut self,
        net: &Net,
        grid: &mut Position,
        rules: LinkRules,
        deepest: u16,
    ) {
        loop {
            while let Some(&on) = self.ons.get(self.done.0) {
                self.done.0 += 1;
                let depth = self.depth(Node::on(on)) + 1;
                for &rival in net.rivals(on, rules.has_cell_links) {
                    if !self.derive(Node::off(rival), Cause::Rival(on), depth, rules) {
                        return;
                    }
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
                    grid.0[seat.house()] = left;
                }
                if if kind == 0 { rules.has_cell_links } else { rules.has_unit_links }
                    && let Some(last) = net.only(seat.house(), left).map(Node::on)
                    && !self.derive(last, Cause::Last(*seat), depth + 1, rules)
                {
                    return;
                }
            }
        }
    }

    /// Takes a node unless it is known. `false` after a clash.
    #[inline(always)]
    fn derive(&mut self, node: Node, why: Cause, depth: u16, rules: LinkRules) -> bool {
        if self.states[node.index()] == State::Unknown {
            self.derivations[node.index()] = (why, depth);
            if rules.stops_at_clash && self.states[(!node).index()] != State::Unknown {
                self.clash = Some(node);
                return false;
            }
            self.states[node.index()] = State::Derived;
            if node.is_on() { &mut self.ons } else { &mut self.offs }.push(node.candidate());
        }
        true
    }

    /// Queues the removals of a nested step, unless it rests on nothing that was struck here.
    pub(super) fn add_nested(
        &mut self,
        victims: impl IntoIterator<Item = Candidate>,
        reasons: impl IntoIterator<Item = Candidate>,
        (complexity, identity): (u32, u64),
    ) {
        let mut victims = victims.into_iter().map(Node::off);
        let Some(first) = victims.find(|node| self.states[node.index()] == State::Unknown) else {
            return;
        };
        let start = self.reasons.len();
        self.reasons.extend(reasons);
        let depths = self.reasons[start..].iter().map(|&reason| self.depth(Node::off(reason)));
        let Some(deepest) = depths.max() else { return };
        let why = Cause::Step(self.nested.len() as u16);
        self.nested.push(Nested { reasons: start..self.reasons.len(), complexity, identity });
        for node in std::iter::once(first).chain(victims) {
            self.derive(node, why, deepest + 1, PLAIN);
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

    #[inline]
    pub(super) fn knows(&self, node: Node) -> bool {
        self.states[node.index()] == State::Derived
    }

    #[inline]
    pub(super) fn depth(&self, node: Node) -> u16 {
        self.derivations[node.index()].1
    }

    /// Of a node that has been derived.
    pub(super) fn cause(&self, node: Node) -> Cause {
        self.derivations[node.index()].0
    }
}
