//! The chains that a search has found, and which of them are best.

use self::ChainKind::*;
use super::net::Node;
use crate::explain::scale::position::HOUSES;

/// Of two chains that are otherwise equal, the earlier kind is preferred.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum ChainKind {
    TwoWay,
    XCycle,
    XChain,
    YCycle,
    Mixed,
    Cell,
    Unit,
    Contradiction,
}

/// The better of two chains has the lower rank.
#[inline]
fn rank(kind: ChainKind, complexity: u32) -> u64 {
    // Only plain chains have several bases. Among the others, the complexity alone decides.
    let tenths = if (XCycle..=Mixed).contains(&kind) { extra_tenths(kind, complexity) } else { 0 };
    // The original compares floats, in which these sums come out a hair too low.
    let is_low = kind == XChain && matches!(tenths, 2 | 4 | 7 | 9 | 12 | 14);
    u64::from(2 * tenths - u8::from(is_low)) << 40 | u64::from(complexity) << 8 | kind as u64
}

/// What a chain adds to the lowest rating of its rung.
pub(super) fn extra_tenths(kind: ChainKind, complexity: u32) -> u8 {
    let base = match kind {
        XChain => 1,
        Mixed => 5,
        _ => 0,
    };
    // A tenth for each of the limits 4, 6, 8, 12, 16, 24 and so on that the length is over.
    let below = complexity.saturating_sub(3);
    base + if below < 4 { 0 } else { 2 * below.ilog2() - 3 + (below >> (below.ilog2() - 1) & 1) }
        as u8
}

/// What a chain that is nested in another needs to tell it.
#[derive(Clone, Copy, Default)]
pub(super) struct Support {
    /// A bit for each house that forces one of its true nodes.
    pub houses: [u64; HOUSES.div_ceil(64)],
    /// A hash of its nodes, in order.
    pub identity: u64,
}

impl Support {
    #[inline]
    pub(super) fn add_node(&mut self, node: Node) {
        self.identity = (self.identity.rotate_left(23) ^ (node.index() as u64 + 1))
            .wrapping_mul(0x9e37_79b9_7f4a_7c15);
    }
}

#[derive(Clone, Copy)]
pub(super) struct Chain {
    pub kind: ChainKind,
    pub complexity: u32,
    pub support: Support,
}

pub(super) struct FoundChain {
    pub conclusion: Node,
    pub chain: Chain,
    rank: u64,
    /// Its place among the bars.
    slot: usize,
}

#[derive(Default)]
pub(super) struct Findings {
    /// The rank to beat: for each conclusion, or just one for all.
    bars: Vec<u64>,
    found: Vec<FoundChain>,
}

impl Findings {
    /// From now on it keeps the best chain to each of so many nodes; with 1, the best of all.
    pub(super) fn restart(&mut self, bars: usize) {
        self.bars = vec![u64::MAX; bars];
        self.found.clear();
    }

    pub(super) fn wants_all(&self) -> bool {
        self.bars.len() > 1
    }

    #[inline]
    fn slot(&self, conclusion: Node) -> usize {
        conclusion.index().min(self.bars.len() - 1)
    }

    #[inline]
    pub(super) fn wants(&self, conclusion: Node, kind: ChainKind, complexity: u32) -> bool {
        rank(kind, complexity) < self.bars[self.slot(conclusion)]
    }

    /// The greatest complexity at which any chain of this kind may still be wanted.
    pub(super) fn longest(&self, kind: ChainKind) -> u16 {
        let [bar] = self.bars[..] else { return u16::MAX };
        (0..16).rev().map(|bit| 1 << bit).fold(0, |most, bit| {
            if rank(kind, (most | bit).into()) < bar { most | bit } else { most }
        })
    }

    pub(super) fn offer(&mut self, conclusions: &[Node], chain: Chain) {
        let rank = rank(chain.kind, chain.complexity);
        let known = self.found.len();
        for &conclusion in conclusions {
            if rank < self.bars[self.slot(conclusion)] {
                self.found.push(FoundChain {
                    conclusion,
                    chain,
                    rank,
                    slot: self.slot(conclusion),
                });
            }
        }
        for found in &self.found[known..] {
            self.bars[found.slot] = rank;
        }
    }

    /// Those that were not beaten, the best first.
    pub(super) fn best(&mut self) -> &[FoundChain] {
        self.found.retain(|found| found.rank == self.bars[found.slot]);
        self.found.sort_by_key(|found| found.rank);
        &self.found
    }
}
