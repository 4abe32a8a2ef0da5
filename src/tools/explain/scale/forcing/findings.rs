//! The chains that a search has found, and which of them are best.

use super::net::{HOUSES, House, Node};
use crate::support::Bits;

/// Of two chains that are otherwise equal, the earlier kind is preferred.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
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

/// The better of two chains compares as less.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Rank(u64);

impl Rank {
    const WORST: Self = Self(u64::MAX);

    #[inline(always)]
    pub(super) fn of(kind: ChainKind, complexity: u32) -> Self {
        // Only plain chains have several bases. Among the others, the complexity alone decides.
        let is_plain = (ChainKind::XCycle..=ChainKind::Mixed).contains(&kind);
        let tenths = if is_plain { extra_tenths(kind, complexity) } else { 0 };
        // The original compares floats, in which these sums come out a hair too low.
        let is_low = kind == ChainKind::XChain && [2, 4, 7, 9, 12, 14].contains(&tenths);
        let rating = 2 * u64::from(tenths) - u64::from(is_low);
        Self(rating << 40 | u64::from(complexity) << 8 | kind as u64)
    }
}

/// What a chain adds to the lowest rating of its rung.
pub(super) fn extra_tenths(kind: ChainKind, complexity: u32) -> u8 {
    let base = match kind {
        ChainKind::XChain => 1,
        ChainKind::Mixed => 5,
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
    houses: [u64; HOUSES.div_ceil(64)],
    /// A hash of its nodes, in order.
    pub(super) identity: u64,
}

impl Support {
    #[inline(always)]
    pub(super) fn add_node(&mut self, node: Node) {
        self.identity = (self.identity.rotate_left(23) ^ (node.index() as u64 + 1))
            .wrapping_mul(0x9e37_79b9_7f4a_7c15);
    }

    #[inline(always)]
    pub(super) fn add_house(&mut self, house: House) {
        self.houses[house / 64] |= 1 << (house % 64);
    }

    pub(super) fn houses(&self) -> impl Iterator<Item = House> {
        (0..)
            .step_by(64)
            .zip(self.houses)
            .flat_map(|(first, bits)| bits.ones().map(move |bit| first + bit))
    }
}

#[derive(Clone, Copy)]
pub(super) struct Chain {
    pub(super) kind: ChainKind,
    pub(super) complexity: u32,
    pub(super) support: Support,
}

pub(super) struct FoundChain {
    pub(super) conclusion: Node,
    pub(super) chain: Chain,
    rank: Rank,
}

#[derive(Default)]
pub(super) struct Findings {
    /// The rank to beat: for each conclusion, or just one for all.
    bars: Vec<Rank>,
    found: Vec<FoundChain>,
}

impl Findings {
    /// From now on it keeps the best chain to each of so many nodes; with 1, the best of all.
    pub(super) fn restart(&mut self, bars: usize) {
        self.bars.clear();
        self.bars.resize(bars, Rank::WORST);
        self.found.clear();
    }

    pub(super) fn wants_all(&self) -> bool {
        self.bars.len() > 1
    }

    #[inline(always)]
    fn slot(&self, conclusion: Node) -> usize {
        conclusion.index().min(self.bars.len() - 1)
    }

    #[inline(always)]
    pub(super) fn wants(&self, conclusion: Node, kind: ChainKind, complexity: u32) -> bool {
        Rank::of(kind, complexity) < self.bars[self.slot(conclusion)]
    }

    /// The greatest complexity at which any chain of this kind may still be wanted.
    pub(super) fn longest(&self, kind: ChainKind) -> u16 {
        let [bar] = self.bars[..] else { return u16::MAX };
        let bits = (0..u16::BITS).rev().map(|bit| 1 << bit);
        bits.fold(
            0,
            |most, bit| if Rank::of(kind, (most | bit).into()) < bar { most | bit } else { most },
        )
    }

    pub(super) fn offer(&mut self, conclusions: &[Node], chain: Chain) {
        let rank = Rank::of(chain.kind, chain.complexity);
        let known = self.found.len();
        for &conclusion in conclusions {
            if rank < self.bars[self.slot(conclusion)] {
                self.found.push(FoundChain { conclusion, chain, rank });
            }
        }
        for index in known..self.found.len() {
            let slot = self.slot(self.found[index].conclusion);
            self.bars[slot] = rank;
        }
    }

    /// Those that were not beaten, the best first.
    pub(super) fn best(&mut self) -> &[FoundChain] {
        let mut found = std::mem::take(&mut self.found);
        found.retain(|found| found.rank == self.bars[self.slot(found.conclusion)]);
        found.sort_by_key(|found| found.rank);
        self.found = found;
        &self.found
    }
}
