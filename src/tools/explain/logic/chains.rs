//! Alternating inference chains, and the short ones that have names of their own.
//!
//! If the first claim of a chain is false, a strong link makes the next true, that excludes the
//! next, and so on to the last, which is true. So one of the two ends holds, and a candidate that
//! both exclude is wrong.

use super::facts::Facts;
use super::groups::each;
use super::links::kind::{BOX, CELL, COLUMN, HOUSE, PIECE, ROW, SET};
use super::links::{Links, StrongLink};
use super::why::{Link, Why};
use crate::support::Bits;
use crate::tools::explain::technique::Technique;

/// Each kind of chain, with the kinds that its strong links may have in turn. Where there is just one
/// entry, it has any number of those.
pub(super) const SHAPES: [(Technique, &[u8]); 10] = [
    (Technique::Skyscraper, &[ROW, ROW]),
    (Technique::Skyscraper, &[COLUMN, COLUMN]),
    (Technique::TwoStringKite, &[ROW, COLUMN]),
    (Technique::EmptyRectangle, &[BOX, ROW | COLUMN]),
    (Technique::WWing, &[CELL, HOUSE, CELL]),
    (Technique::XChain, &[HOUSE]),
    (Technique::XyChain, &[CELL]),
    (Technique::AlsXz, &[CELL | SET, CELL | SET]),
    (Technique::Chain, &[HOUSE | CELL | PIECE]),
    (Technique::Chain, &[HOUSE | CELL | PIECE | SET]),
];

fn has(nodes: &[u64], node: usize) -> bool {
    nodes[node / 64] >> (node % 64) & 1 == 1
}

fn add(nodes: &mut [u64], node: usize) {
    nodes[node / 64] |= 1 << (node % 64);
}

/// A link from a node that is false, and the place of the hop before.
#[derive(Clone, Copy)]
struct Hop {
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
    pub(super) links: Links,
    victims: Vec<usize>,
}

impl Chains {
    pub(super) fn of(links: Links) -> Self {
        let mut is_safe = vec![0; links.words];
        let mut is_victim = vec![0; links.words];
        let mut is_true = vec![0; links.words];
        let mut is_false = Vec::new();
        let mut queue = Vec::new();
        let mut victims = Vec::new();
        'candidates: for candidate in 0..links.marks.len() {
            if has(&is_safe, candidate) {
                continue;
            }
            is_true.fill(0);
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
                        for link in links.strong(64 * word + bit) {
                            // Two chains that meet are one, so half of a chain is enough to show it.
                            if has(&is_false, link.to()) | has(&is_victim, link.to()) {
                                add(&mut is_victim, candidate);
                                victims.push(candidate);
                                continue 'candidates;
                            } else if !has(&is_true, link.to()) {
                                add(&mut is_true, link.to());
                                queue.push(link.to());
                            }
                        }
                    }
                }
            }
            // A chain against what follows from a candidate would be one against that candidate too.
            for (is_safe, is_true) in is_safe.iter_mut().zip(&is_true) {
                *is_safe |= is_true;
            }
        }
        Self { links, victims }
    }

    /// Offers the shortest chain of a shape against each candidate, the shortest of those first.
    pub(super) fn find(&self, (technique, kinds): (Technique, &[u8]), found: &mut Vec<Why>) {
        let mut search = Search::default();
        let chain = |&victim: &usize| {
            let last =
                search.last_hop(victim, &self.links, kinds, technique != Technique::Chain)?;
            Some(search.chain(last, &self.links))
        };
        let mut chains = Vec::from_iter(self.victims.iter().filter_map(chain));
        chains.sort_by_key(|chain| {
            chain
                .iter()
                .flat_map(|link| &link.claims)
                .map(|claim| 2 + claim.cells.len())
                .sum::<usize>()
        });
        found.extend(chains.into_iter().map(Why::Chain));
    }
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
            for link in links.strong(from).filter(|link| link.kind & kind != 0) {
                let is_last = length + 1 == kinds.len();
                let is_an_end = (is_last || kinds.len() == 1)
                    && has(ends, link.to())
                    && has_the_digit(link.to());
                if is_an_end {
                    return Some(Hop { link, before });
                } else if has(&self.is_true, link.to()) || is_last && kinds.len() > 1 {
                    continue;
                }
                add(&mut self.is_true, link.to());
                self.hops.push(Hop { link, before });
                self.make_false(links.weak(link.to()), Some(self.hops.len() - 1), length + 1);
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
            claims: [hop.link.from(), hop.link.to()].map(|node| links.claim(node)),
            basis: links.bases[hop.link.basis as usize],
        };
        let mut chain = Vec::from_iter(back.map(link));
        chain.reverse();
        chain
    }
}

/// Offers each cell, or else each digit of a house, whose cases all exclude some candidate.
pub(super) fn find_forcing(facts: &Facts, links: &Links, in_houses: bool, found: &mut Vec<Why>) {
    let candidates = &links.candidates;
    let of_house =
        |house| each(facts.every_digit).map(move |digit| Why::HouseForcing { house, digit });
    let reasons: Vec<_> = match in_houses {
        true => facts.groups.houses().flat_map(of_house).collect(),
        false => (0..candidates.len()).map(|cell| Why::CellForcing { cell }).collect(),
    };
    found.extend(reasons.into_iter().filter(|why| {
        let cases = why.cases(facts, candidates);
        cases.iter().all(|&(cell, digit)| candidates[cell] != digit) && {
            let nodes = Vec::from_iter(cases.into_iter().map(|case| links.node_of(case)));
            (0..links.words).any(|word| links.excluded_by(&nodes, word) != 0)
        }
    }));
}
