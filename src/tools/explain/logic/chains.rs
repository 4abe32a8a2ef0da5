//! Alternating inference chains, and the short ones that have names of their own.
//!
//! If the first claim of a chain is false, a strong link makes the next true, that excludes the
//! next, and so on to the last, which is true. So one of the two ends holds, and a candidate that
//! both exclude is wrong.

use itertools::Itertools;

use super::{
    facts::Mark,
    finder::Finder,
    links::{BOX, CELL, COLUMN, HOUSE, Links, PIECE, ROW, SET, StrongLink},
    position::Position,
    why::{Choice::*, Link, Why},
};
use crate::{
    explain::technique::Technique::{self, *},
    support::{BitSet, Bits},
};

/// Each kind of chain, with the kinds that its strong links may have in turn. Where there is just one
/// entry, it has any number of those.
pub(super) const SHAPES: [(Technique, &[u8]); 10] = [
    (Skyscraper, &[ROW, ROW]),
    (Skyscraper, &[COLUMN, COLUMN]),
    (TwoStringKite, &[ROW, COLUMN]),
    (EmptyRectangle, &[BOX, ROW | COLUMN]),
    (WWing, &[CELL, HOUSE, CELL]),
    (XChain, &[HOUSE]),
    (XyChain, &[CELL]),
    (AlsXz, &[CELL | SET, CELL | SET]),
    (Chain, &[HOUSE | CELL | PIECE]),
    (Chain, &[HOUSE | CELL | PIECE | SET]),
];

/// A link from a node that is false, and the place of the hop before.
#[derive(Clone, Copy)]
struct Hop {
    from: usize,
    link: StrongLink,
    before: Option<usize>,
}

/// A breadth-first search from the nodes that a victim would make false.
#[derive(Default)]
struct Search {
    is_false: Vec<u64>,
    is_true: Vec<u64>,
    hops: Vec<Hop>,
    /// False nodes to hop from, each with the hop that led to it and the number of hops so far.
    queue: Vec<(usize, Option<usize>, usize)>,
}

/// The links of a position, and the candidates that some chain of them removes. Those are few, and no
/// others need be tried for each shape.
#[derive(Default)]
pub(super) struct Chains {
    has_sets: bool,
    candidates: Vec<u32>,
    links: Links,
    victims: Vec<usize>,
}

impl Chains {
    pub(super) fn new(has_sets: bool) -> Self {
        Self { has_sets, ..Self::default() }
    }

    /// Works them out anew, unless they are those of the position.
    fn update(&mut self, at: Position<'_>) {
        if self.candidates == at.candidates {
            return;
        }
        at.candidates.clone_into(&mut self.candidates);
        self.links.update(at, self.has_sets);
        self.victims.clear();
        let Self { links, victims, .. } = self;
        let mut is_safe = vec![0; links.words];
        let mut is_victim = is_safe.clone();
        // These can all be true at once, with all that follows from them. So a chain through one of them is
        // also found from its other end, and they need not be followed again.
        let mut is_settled = is_safe.clone();
        let mut is_true = Vec::new();
        let mut is_false = Vec::new();
        let mut queue = Vec::new();

        'candidates: for candidate in 0..links.marks.len() {
            if is_safe.has(candidate) {
                continue;
            }
            is_true.clone_from(&is_settled);
            is_false.clone_from(&links.dead_ends);
            queue.clear();
            queue.push(candidate);
            let mut next = 0;
            while let Some(&node) = queue.get(next) {
                next += 1;
                for (word, &weak) in links.weak(node).iter().enumerate() {
                    let fresh = weak & !is_false[word];
                    is_false[word] |= weak;
                    for bit in fresh.ones() {
                        for to in links.strong[64 * word + bit].iter().map(|link| link.to as usize)
                        {
                            // Two chains that meet are one, so half of a chain is enough to show it.
                            if is_false.has(to) | is_victim.has(to) {
                                is_victim.include(candidate);
                                victims.push(candidate);
                                continue 'candidates;
                            } else if !is_true.has(to) {
                                is_true.include(to);
                                queue.push(to);
                            }
                        }
                    }
                }
            }
            // A chain against what follows from a candidate would be one against that candidate too.
            for word in 0..links.words {
                is_safe[word] |= is_true[word];
                is_settled[word] = is_true[word] & !is_false[word];
            }
        }
    }

    /// Offers the shortest chain of a shape against each candidate, the shortest of those first.
    pub(super) fn find(&mut self, kinds: &[u8], is_named: bool, finder: &mut Finder<'_>) {
        self.update(finder.at);
        let mut search = Search::default();
        let chain = |&victim: &usize| {
            let last = search.last_hop(victim, &self.links, kinds, is_named)?;
            Some(search.chain(last, &self.links))
        };
        finder.found.extend(
            self.victims
                .iter()
                .filter_map(chain)
                .sorted_by_cached_key(|links| length(links, 1))
                .map(Why::Chain),
        );
    }

    /// Offers each cell, or else each digit of a house, whose cases all exclude some candidate.
    pub(super) fn find_forcing(
        &mut self,
        in_houses: bool,
        Finder { at, found, .. }: &mut Finder<'_>,
    ) {
        self.update(*at);
        let of_house =
            |&house| at.facts.every_digit.each_bit().map(move |digit| InHouse(house, digit));
        let choices = if in_houses {
            at.groups.houses.iter().flat_map(of_house).collect()
        } else {
            (0..at.candidates.len()).map(InCell).collect_vec()
        };
        for why in choices.into_iter().map(Why::Forcing) {
            let node = |case: Mark| (at.open(case.0) != 0).then(|| self.links.node_of(case));
            if let Some(nodes) = why.cases(*at).into_iter().map(node).collect::<Option<Vec<_>>>()
                && (0..self.links.words).any(|word| self.links.excluded_by(&nodes, word) != 0)
            {
                found.push(why);
            }
        }
    }
}

/// Two for each claim of a chain, and so much for each cell of those.
pub(super) fn length(links: &[Link], per_cell: usize) -> usize {
    links.iter().flat_map(|link| &link.claims).map(|claim| 2 + per_cell * claim.len()).sum()
}

impl Search {
    /// The end of the shortest chain against a victim. One that `is_named` has the victim's digit at both ends.
    fn last_hop(
        &mut self,
        victim: usize,
        links: &Links,
        kinds: &[u8],
        is_named: bool,
    ) -> Option<Hop> {
        let ends = links.weak(victim);
        let has_the_digit = |node| !is_named || links.digit(node) == links.digit(victim);
        let has_one_digit = kinds.iter().all(|kind| kind & CELL == 0);
        self.hops.clear();
        self.queue.clear();
        self.is_true.clear();
        self.is_true.resize(links.words, 0);
        self.is_false.clone_from(&links.dead_ends);
        self.make_false(ends, None, 0);
        let mut next = 0;
        while let Some(&(from, before, length)) = self.queue.get(next) {
            next += 1;
            let kind = kinds[length.min(kinds.len() - 1)];
            if (length == 0 || has_one_digit) && !has_the_digit(from) {
                continue;
            }
            for &link in links.strong[from].iter().filter(|link| link.kind & kind != 0) {
                let to = link.to as usize;
                let is_last = length + 1 == kinds.len();
                let is_an_end = (is_last || kinds.len() == 1) && ends.has(to) && has_the_digit(to);
                if is_an_end {
                    return Some(Hop { from, link, before });
                } else if self.is_true.has(to) || is_last && kinds.len() > 1 {
                    continue;
                }
                self.is_true.include(to);
                self.hops.push(Hop { from, link, before });
                self.make_false(links.weak(to), Some(self.hops.len() - 1), length + 1);
            }
        }
        None
    }

    fn make_false(&mut self, nodes: &[u64], cause: Option<usize>, length: usize) {
        for (word, (is_false, &nodes)) in self.is_false.iter_mut().zip(nodes).enumerate() {
            for bit in (nodes & !*is_false).ones() {
                self.queue.push((64 * word + bit, cause, length));
            }
            *is_false |= nodes;
        }
    }

    /// The links that led to a hop.
    fn chain(&self, last: Hop, links: &Links) -> Vec<Link> {
        let back = std::iter::successors(Some(last), |hop| Some(self.hops[hop.before?]));
        let link = |hop: Hop| Link {
            claims: [hop.from, hop.link.to as usize].map(|node| links.claim(node)),
            basis: links.bases[hop.link.basis as usize],
        };
        let mut chain = back.map(link).collect_vec();
        chain.reverse();
        chain
    }
}
