//! Alternating inference chains.
//!
//! If the first claim of a chain is false, a strong link makes the next true, that excludes the
//! next, and so on to the last, which is true. So one of the two ends holds, and a candidate that
//! both exclude is wrong.

use std::collections::VecDeque;

use super::Position;
use super::links::{Link, Links, Node};
use crate::board::{Digit, Digits};
use crate::explain::step::{Claim, Reason};
use crate::explain::{Step, Technique};

/// On a larger grid there are too many almost locked sets, for people and for us.
const LARGEST_SIDE_FOR_SETS: usize = 9;

/// The shortest chain that removes a candidate, of the simplest links that give one.
pub(super) fn shortest(position: &Position, technique: Technique) -> Option<Step> {
    let kinds = [Links::add_pairs, Links::add_groups, Links::add_almost_locked_sets];
    let usable = if position.shape.side() > LARGEST_SIDE_FOR_SETS { 2 } else { 3 };
    let mut links = Links::default();
    kinds[..usable].iter().find_map(|add| {
        add(&mut links, position);
        let graph = Graph::new(position, &links);
        graph.step(&graph.shortest_chain()?, technique)
    })
}

/// A node that is false, and the link that then holds.
type Hop = (usize, Link);

struct Graph<'a> {
    position: &'a Position,
    links: &'a Links,
    /// For each node, the candidates that it excludes when true, in order.
    victims: Vec<Vec<(usize, Digit)>>,
    /// For each node, the nodes that it makes false when true.
    weak: Vec<Vec<usize>>,
    /// For each candidate, the nodes that exclude it, and so that it excludes.
    rivals: Vec<Vec<usize>>,
}

impl<'a> Graph<'a> {
    fn new(position: &'a Position, links: &'a Links) -> Self {
        let victims: Vec<_> = links.nodes.iter().map(|node| victims_of(position, node)).collect();
        let slot = |cell: usize, digit: Digit| cell * position.shape.side() + digit.index();
        let mut rivals = vec![Vec::new(); position.shape.area() * position.shape.side()];
        for (node, its_victims) in victims.iter().enumerate() {
            its_victims.iter().for_each(|&(cell, digit)| rivals[slot(cell, digit)].push(node));
        }
        let excluded = |node: &Node| {
            let excludes_all = |other: &usize| {
                node.cells[1..]
                    .iter()
                    .all(|&cell| rivals[slot(cell, node.digit)].binary_search(other).is_ok())
            };
            rivals[slot(node.cells[0], node.digit)].iter().copied().filter(excludes_all).collect()
        };
        let weak = links.nodes.iter().map(excluded).collect();
        Self { position, links, victims, weak, rivals }
    }

    fn shortest_chain(&self) -> Option<Vec<Hop>> {
        let mut best: Option<Vec<Hop>> = None;
        for ends in self.rivals.iter().filter(|ends| !ends.is_empty()) {
            let longest = best.as_ref().map_or(usize::MAX, |chain| chain.len() - 1);
            best = self.chain_between(ends, longest).or(best);
        }
        best
    }

    /// The shortest chain of at most `longest` hops from one of `ends` to one of them.
    fn chain_between(&self, ends: &[usize], longest: usize) -> Option<Vec<Hop>> {
        let count = self.links.nodes.len();
        let (mut is_false, mut is_true) = (vec![false; count], vec![false; count]);
        // Each hop made, with the hop that led to it.
        let mut hops: Vec<(Hop, Option<usize>)> = Vec::new();
        let mut queue: VecDeque<_> = ends.iter().map(|&node| (node, None, 1)).collect();
        ends.iter().for_each(|&node| is_false[node] = true);
        while let Some((node, cause, length)) = queue.pop_front().filter(|entry| entry.2 <= longest)
        {
            for &link in &self.links.strong[node] {
                if std::mem::replace(&mut is_true[link.to], true) {
                    continue;
                }
                hops.push(((node, link), cause));
                if ends.binary_search(&link.to).is_ok() {
                    let back = std::iter::successors(hops.last(), |hop| Some(&hops[hop.1?]));
                    let mut chain: Vec<_> = back.map(|hop| hop.0).collect();
                    chain.reverse();
                    return Some(chain);
                }
                for &next in &self.weak[link.to] {
                    if !std::mem::replace(&mut is_false[next], true) {
                        queue.push_back((next, Some(hops.len() - 1), length + 1));
                    }
                }
            }
        }
        None
    }

    fn step(&self, chain: &[Hop], technique: Technique) -> Option<Step> {
        let (position, nodes) = (self.position, &self.links.nodes);
        let (first, last) = (chain.first()?.0, chain.last()?.1.to);
        let shared =
            self.victims[first].iter().filter(|victim| self.victims[last].contains(victim));
        let claim = |node: usize, crowded: Option<(usize, u32)>| {
            let crowded =
                crowded.into_iter().flat_map(|(unit, places)| position.cells_at(unit, places));
            Claim {
                digit: nodes[node].digit,
                cells: nodes[node].cells.iter().map(|&cell| position.shape.cell(cell)).collect(),
                crowded: crowded.map(|cell| position.shape.cell(cell)).collect(),
            }
        };
        let claims = chain
            .iter()
            .flat_map(|&(node, link)| [claim(node, None), claim(link.to, link.crowded)]);
        let on_chain = chain.iter().flat_map(|&(node, link)| [node, link.to]);
        let mut cells: Vec<_> =
            on_chain.flat_map(|node| nodes[node].cells.iter().copied()).collect();
        cells.dedup();
        let victims = shared.map(|&(cell, digit)| (cell, digit.into()));
        position.removing(technique, cells, victims, || Reason::Chain(claims.collect()))
    }
}

/// The digit in each cell that sees the whole node, and the other digits of a node of one cell.
fn victims_of(position: &Position, Node { digit, cells }: &Node) -> Vec<(usize, Digit)> {
    let geometry = position.geometry;
    let is_victim = |&&peer: &&usize| {
        position.candidates[peer].contains(*digit)
            && cells[1..].iter().all(|&cell| geometry.sees(peer, cell))
    };
    let peers = geometry.peers[cells[0]].iter().filter(is_victim).map(|&peer| (peer, *digit));
    let own = if cells.len() == 1 {
        position.candidates[cells[0]] - (*digit).into()
    } else {
        Digits::NONE
    };
    let mut victims: Vec<_> = peers.chain(own.iter().map(|other| (cells[0], other))).collect();
    victims.sort_unstable();
    victims
}
