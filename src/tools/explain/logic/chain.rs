//! Alternating inference chains.
//!
//! If the first claim of a chain is false, a strong link makes the next true, that excludes the
//! next, and so on to the last, which is true. So one of the two ends holds, and a candidate that
//! both exclude is wrong.

use std::collections::VecDeque;

use super::links::{Basis, ChainNode, Links, StrongLink};
use super::{Deduction, Position};
use crate::engine::grid::{Digit, Digits, set_bits};
use crate::tools::explain::claim::{Claim, Ground};
use crate::tools::explain::step::Reason;

/// On a larger grid there are too many almost locked sets, for people and for us.
const LARGEST_SIDE_FOR_SETS: usize = 9;

/// The shortest chain that removes a candidate, of the simplest links that give one.
pub(super) fn shortest(position: &Position) -> Option<Deduction> {
    let kinds = [Links::add_pairs, Links::add_groups, Links::add_almost_locked_sets];
    let usable = if position.shape.side() > LARGEST_SIDE_FOR_SETS { 2 } else { 3 };
    let mut links = Links::default();
    kinds[..usable].iter().find_map(|add| {
        add(&mut links, position);
        let graph = Graph::new(position, &links);
        graph.step(&graph.shortest_chain()?)
    })
}

/// A node that is false, and the link that then holds.
type Hop = (usize, StrongLink);

/// A set of nodes, a bit each.
type Nodes = [u64];

struct Graph<'a> {
    position: &'a Position,
    links: &'a Links,
    /// The length of a set of nodes.
    words: usize,
    /// For each digit of each cell, the nodes that exclude it, and so that it excludes.
    rivals: Vec<u64>,
    /// For each node, the nodes that it makes false when true.
    weak: Vec<u64>,
}

impl<'a> Graph<'a> {
    fn new(position: &'a Position, links: &'a Links) -> Self {
        let (words, side) = (links.nodes.len() / 64 + 1, position.shape.side());
        let start = |cell: usize, digit: Digit| (cell * side + digit.index()) * words;
        let mut rivals = vec![0; position.shape.area() * side * words];
        for (number, node) in links.nodes.iter().enumerate() {
            victims_of(position, node).for_each(|(cell, digit)| {
                rivals[start(cell, digit) + number / 64] |= 1 << (number % 64);
            });
        }
        let mut weak = vec![u64::MAX; links.nodes.len() * words];
        for (excluded, node) in weak.chunks_mut(words).zip(&links.nodes) {
            for &cell in &node.cells {
                let of_cell = &rivals[start(cell, node.digit)..];
                excluded.iter_mut().zip(of_cell).for_each(|(word, rivals)| *word &= rivals);
            }
        }
        Self { position, links, words, rivals, weak }
    }

    fn shortest_chain(&self) -> Option<Vec<Hop>> {
        let (mut best, mut walk) = (None::<Vec<Hop>>, ChainSearch::default());
        let side = self.position.shape.side();
        let is_wanted = |index: usize| {
            self.position.is_wanted(&[(index / side, Digit::from_index(index % side))])
        };
        let victims = self.rivals.chunks(self.words).enumerate();
        for (_, ends) in
            victims.filter(|&(index, ends)| ends.iter().any(|&word| word != 0) && is_wanted(index))
        {
            let longest = best.as_ref().map_or(usize::MAX, |chain| chain.len() - 1);
            best = self.chain_between(ends, longest, &mut walk).or(best);
        }
        best
    }

    /// The shortest chain of at most `longest` hops from one of `ends` to one of them.
    fn chain_between(
        &self,
        ends: &Nodes,
        longest: usize,
        walk: &mut ChainSearch,
    ) -> Option<Vec<Hop>> {
        walk.restart(ends);
        while let Some((node, cause, length)) =
            walk.queue.pop_front().filter(|next| next.2 <= longest)
        {
            for &link in &self.links.strong[node] {
                if std::mem::replace(&mut walk.is_true[link.to], true) {
                    continue;
                }
                walk.hops.push(((node, link), cause));
                if ends[link.to / 64] >> (link.to % 64) & 1 == 1 {
                    return Some(walk.chain());
                }
                walk.make_false(
                    &self.weak[link.to * self.words..],
                    Some(walk.hops.len() - 1),
                    length + 1,
                );
            }
        }
        None
    }

    fn step(&self, chain: &[Hop]) -> Option<Deduction> {
        let (position, nodes) = (self.position, &self.links.nodes);
        let (first, last) = (chain.first()?.0, chain.last()?.1.to);
        let victims_of_last: Vec<_> = victims_of(position, &nodes[last]).collect();
        let mut shared: Vec<_> = victims_of(position, &nodes[first]).collect();
        shared.retain(|victim| victims_of_last.contains(victim));
        shared.sort_unstable();
        let claim = |node: usize, ground| Claim {
            digit: nodes[node].digit,
            cells: nodes[node].cells.iter().map(|&cell| position.shape.cell(cell)).collect(),
            ground,
        };
        let befores = [None].into_iter().chain(chain.iter().map(|hop| Some(&nodes[hop.1.to])));
        let claims = chain.iter().zip(befores).flat_map(|(&(node, link), before)| {
            let weak = before
                .map_or(Ground::Assumed, |before| weak_ground(position, before, &nodes[node]));
            let digits = [node, link.to].map(|node| nodes[node].digit).into_iter().collect();
            [claim(node, weak), claim(link.to, strong_ground(position, link.basis, digits))]
        });
        let on_chain = chain.iter().flat_map(|&(node, link)| [node, link.to]);
        let mut cells: Vec<_> =
            on_chain.flat_map(|node| nodes[node].cells.iter().copied()).collect();
        cells.dedup();
        let victims = shared.into_iter().map(|(cell, digit)| (cell, digit.into()));
        position.removing(cells, victims, || Reason::Chain(claims.collect()))
    }
}

fn weak_ground(position: &Position, before: &ChainNode, node: &ChainNode) -> Ground {
    let cells = [&before.cells[..], &node.cells].concat();
    match before.digit == node.digit {
        true => {
            Ground::Seen(position.shared_units(&cells).next().map(|unit| position.shape.unit(unit)))
        }
        false => Ground::Taken,
    }
}

/// Of a link between claims with these digits.
fn strong_ground(position: &Position, basis: Basis, digits: Digits) -> Ground {
    match basis {
        Basis::Cell => Ground::OtherDigit,
        Basis::Unit(unit) => Ground::OtherPlace(position.shape.unit(unit)),
        Basis::Set(unit, places) => {
            let cells = position.cells_at(unit, places);
            let all = cells.clone().fold(Digits::NONE, |all, cell| all | position.candidates[cell]);
            Ground::Crowded(cells.map(|cell| position.shape.cell(cell)).collect(), all - digits)
        }
    }
}

/// A breadth-first search from some nodes that are supposed false.
#[derive(Default)]
struct ChainSearch {
    known_false: Vec<u64>,
    is_true: Vec<bool>,
    /// Each hop made, with the hop that led to it.
    hops: Vec<(Hop, Option<usize>)>,
    /// False nodes to hop from, each with the hop that led to it and the length so far.
    queue: VecDeque<(usize, Option<usize>, usize)>,
}

impl ChainSearch {
    fn restart(&mut self, supposed_false: &Nodes) {
        self.hops.clear();
        self.queue.clear();
        self.is_true.clear();
        self.is_true.resize(64 * supposed_false.len(), false);
        self.known_false.clear();
        self.known_false.resize(supposed_false.len(), 0);
        self.make_false(supposed_false, None, 1);
    }

    fn make_false(&mut self, nodes: &Nodes, cause: Option<usize>, length: usize) {
        for (index, (known, &word)) in self.known_false.iter_mut().zip(nodes).enumerate() {
            for bit in set_bits(word & !*known) {
                self.queue.push_back((64 * index + bit, cause, length));
            }
            *known |= word;
        }
    }

    /// The hops that led to the last one.
    fn chain(&self) -> Vec<Hop> {
        let back = std::iter::successors(self.hops.last(), |hop| Some(&self.hops[hop.1?]));
        let mut chain: Vec<_> = back.map(|hop| hop.0).collect();
        chain.reverse();
        chain
    }
}

/// The digit in each cell that sees the whole node, and the other digits of a node of one cell.
fn victims_of(position: &Position, node: &ChainNode) -> impl Iterator<Item = (usize, Digit)> {
    let (unit_table, digit, first) = (position.unit_table, node.digit, node.cells[0]);
    let is_victim = move |&peer: &usize| {
        position.candidates[peer].contains(digit)
            && node.cells[1..].iter().all(|&cell| unit_table.sees(peer, cell))
    };
    let peers = unit_table.peers(first).iter().copied().filter(is_victim);
    let own = if node.cells.len() == 1 {
        position.candidates[first] - digit.into()
    } else {
        Digits::NONE
    };
    peers.map(move |peer| (peer, digit)).chain(own.iter().map(move |other| (first, other)))
}
