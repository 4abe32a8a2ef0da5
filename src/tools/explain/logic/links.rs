//! The claims that a chain can be made of, and the links between them.
//!
//! Two claims have a *strong* link if at least one is true, and a *weak* link if at most one is. A *node*
//! is the number of a claim. The first nodes are the open candidates, and the others are sets of those.

use crate::support::Bits;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::facts::Facts;
use super::groups::each;
use super::why::{Basis, Claim};
use crate::engine::grid::{Digits, Unit};
use crate::tools::explain::sets::find_set;

/// A larger almost locked set is too hard to see.
const LARGEST_SET: u32 = 4;

/// The kinds of strong link, a bit each.
pub(super) mod kind {
    pub(in super::super) const ROW: u8 = 1;
    pub(in super::super) const COLUMN: u8 = 2;
    pub(in super::super) const BOX: u8 = 4;
    /// Any other house, or a line in which a claim has several cells.
    pub(in super::super) const GROUPED: u8 = 8;
    pub(in super::super) const CELL: u8 = 16;
    pub(in super::super) const SET: u8 = 32;
    pub(in super::super) const PIECE: u8 = 64;
    pub(in super::super) const HOUSE: u8 = ROW | COLUMN | BOX | GROUPED;
}

/// It is small, as there are thousands.
#[derive(Clone, Copy)]
pub(super) struct StrongLink {
    from: u32,
    to: u32,
    pub(super) kind: u8,
    /// A place in the list of [`Links::bases`].
    pub(super) basis: u32,
}

impl StrongLink {
    pub(super) fn from(self) -> usize {
        self.from as usize
    }

    pub(super) fn to(self) -> usize {
        self.to as usize
    }
}

#[derive(Default)]
pub(super) struct Links {
    /// The position that they are of.
    pub(super) candidates: Vec<u32>,
    /// The cell and the digit of each open candidate.
    pub(super) marks: Vec<(usize, u32)>,
    /// For each cell, the node of each digit that is open there.
    singles: Vec<[u16; 32]>,
    /// For each node, where its candidates are in `members`.
    nodes: Vec<Range<usize>>,
    members: Vec<usize>,
    numbers: FxHashMap<(usize, u32, u32), usize>,
    /// They are sorted by the node that they are from.
    strong: Vec<StrongLink>,
    pub(super) bases: Vec<Basis>,
    /// Where those of each node start.
    starts: Vec<usize>,
    /// The words of a set of nodes.
    pub(super) words: usize,
    /// The nodes that have no strong link.
    pub(super) dead_ends: Vec<u64>,
    /// For each node, those that it has a weak link with.
    weak: Vec<u64>,
}

impl Links {
    pub(super) fn new(facts: &Facts, candidates: &[u32], has_sets: bool) -> Self {
        let mut links = Self { candidates: candidates.to_vec(), ..Self::default() };
        links.strong.reserve(if has_sets { 32 } else { 4 } * candidates.len());
        links.numbers.reserve(if has_sets { 8 } else { 2 } * candidates.len());
        links.singles = vec![[0; 32]; candidates.len()];
        for (cell, &digits) in
            candidates.iter().enumerate().filter(|(_, digits)| !digits.is_power_of_two())
        {
            for place in digits.ones() {
                links.singles[cell][place] = links.marks.len() as u16;
                links.marks.push((cell, 1 << place));
            }
        }
        links.members = (0..links.marks.len()).collect();
        links.nodes = (0..links.marks.len()).map(|node| node..node + 1).collect();
        for cell in (0..candidates.len()).filter(|&cell| candidates[cell].count_ones() == 2) {
            let first = links.node_of((cell, candidates[cell]));
            links.join(&[first, first + 1], kind::CELL, Basis::Cell(cell));
        }
        for house in facts.groups.houses() {
            for (place, places) in links.places_by_digit(facts, house).into_iter().enumerate() {
                if places.count_ones() > 1 {
                    links.add_places(facts, house, 1 << place, places);
                }
            }
        }
        for group in (0..facts.groups.all.len()).filter(|_| has_sets) {
            links.add_almost_locked_sets(facts, group);
        }
        links.add_required_digits(facts);
        links.sort_strong_links();
        links.add_weak_links(facts);
        links
    }

    pub(super) fn node_of(&self, (cell, digit): (usize, u32)) -> usize {
        self.singles[cell][digit.trailing_zeros() as usize % 32].into()
    }

    pub(super) fn members(&self, node: usize) -> &[usize] {
        &self.members[self.nodes[node].clone()]
    }

    pub(super) fn digit(&self, node: usize) -> u32 {
        self.marks[self.members(node)[0]].1
    }

    pub(super) fn claim(&self, node: usize) -> Claim {
        let cells = self.members(node).iter().map(|&member| self.marks[member].0).collect();
        Claim { digit: self.digit(node), cells }
    }

    pub(super) fn strong(&self, node: usize) -> impl Iterator<Item = StrongLink> {
        self.strong[self.starts[node]..self.starts[node + 1]].iter().copied()
    }

    /// The nodes that are false if this one is true.
    pub(super) fn weak(&self, node: usize) -> &[u64] {
        &self.weak[node * self.words..][..self.words]
    }

    /// One word of the set of nodes that are false if any of these is true.
    pub(super) fn excluded_by(&self, nodes: &[usize], word: usize) -> u64 {
        nodes.iter().fold(u64::MAX, |all, &node| all & self.weak[node * self.words + word])
    }

    /// The places in a group of each digit that is open there.
    fn places_by_digit(&self, facts: &Facts, group: usize) -> [u32; Digits::MOST] {
        let mut places = [0; Digits::MOST];
        let mut settled = 0;
        for (place, &cell) in facts.groups.all[group].cells.iter().enumerate() {
            settled |=
                if self.candidates[cell].is_power_of_two() { self.candidates[cell] } else { 0 };
            for digit in self.candidates[cell].ones() {
                places[digit] |= 1 << place;
            }
        }
        for digit in settled.ones() {
            places[digit] = 0;
        }
        places
    }

    /// The node for a digit in some places of a group.
    fn node_at(&mut self, facts: &Facts, group: usize, places: u32, digit: u32) -> usize {
        let mut cells = facts.groups.cells_at(group, places);
        if let (true, Some(cell)) = (places.is_power_of_two(), cells.clone().next()) {
            return self.node_of((cell, digit));
        }
        let node = *self.numbers.entry((group, places, digit)).or_insert(self.nodes.len());
        if node == self.nodes.len() {
            let start = self.members.len();
            for cell in &mut cells {
                self.members.push(self.node_of((cell, digit)));
            }
            self.nodes.push(start..self.members.len());
        }
        node
    }

    /// Records that at most one of the nodes is false.
    fn join(&mut self, nodes: &[usize], kind: u8, basis: Basis) {
        for &from in nodes {
            for &to in nodes.iter().filter(|&&to| to != from) {
                self.strong.push(StrongLink {
                    from: from as u32,
                    to: to as u32,
                    kind,
                    basis: self.bases.len() as u32,
                });
            }
        }
        self.bases.push(basis);
    }

    /// Adds the links of a digit whose places in a house lie in two of the groups that cross it.
    fn add_places(&mut self, facts: &Facts, house: usize, digit: u32, places: u32) {
        let groups = &facts.groups;
        let cells = &groups.all[house].cells;
        let kind = match groups.all[house].unit {
            Some(Unit::Box(_)) => kind::BOX,
            Some(Unit::Row(_)) if places.count_ones() == 2 => kind::ROW,
            Some(Unit::Column(_)) if places.count_ones() == 2 => kind::COLUMN,
            _ => kind::GROUPED,
        };
        // The ways to take the first of some places with all that share another group with it.
        let parts = |places: u32| {
            let first = places & places.wrapping_neg();
            let crossing = groups.at[cells[first.trailing_zeros() as usize]]
                .iter()
                .filter(|&&group| group != house);
            crossing.map(move |&group| places & groups.shared_places(house, group)).chain([first])
        };
        let mut known = Vec::new();
        if places.count_ones() == 2 {
            let nodes = [places.trailing_zeros(), places.ilog2()]
                .map(|place| self.node_of((cells[place as usize], digit)));
            return self.join(&nodes, kind, Basis::House(house));
        }
        for part in parts(places).filter(|&part| part != places) {
            if !known.contains(&part) && parts(places ^ part).any(|rest| rest == places ^ part) {
                known.push(part);
                let nodes =
                    [part, places ^ part].map(|places| self.node_at(facts, house, places, digit));
                self.join(&nodes, kind, Basis::House(house));
            }
        }
    }

    /// N cells of a group with N + 1 candidates: if one digit is not among them, all the others are.
    fn add_almost_locked_sets(&mut self, facts: &Facts, group: usize) {
        let open = |&cell: &usize| {
            Some(self.candidates[cell]).filter(|digits| !digits.is_power_of_two()).unwrap_or(0)
        };
        let choices = Vec::from_iter(facts.groups.all[group].cells.iter().map(open));
        let places = self.places_by_digit(facts, group);
        let open_cells = choices.iter().filter(|&&digits| digits != 0).count() as u32;
        let mut nodes = Vec::new();
        for size in
            2..=LARGEST_SET.min(open_cells.saturating_sub(facts.groups.all[group].is_house.into()))
        {
            find_set::<()>(&choices, size, size + 1, &mut |members, digits| {
                let node = |digit: u32| {
                    self.node_at(
                        facts,
                        group,
                        members & places[digit.trailing_zeros() as usize],
                        digit,
                    )
                };
                nodes.clear();
                nodes.extend(each(digits).map(node));
                self.join(&nodes, kind::SET, Basis::Set(group, members));
                None
            });
        }
    }

    /// Adds the digits that a piece must have, and has two places for.
    fn add_required_digits(&mut self, facts: &Facts) {
        for (number, piece) in
            facts.pieces.iter().enumerate().filter(|(_, piece)| piece.is_stated())
        {
            for digit in each(facts.every_digit) {
                let mut places =
                    piece.cells.iter().filter(|&&cell| self.candidates[cell] & digit != 0);
                if let (Some(&first), Some(&second), None) =
                    (places.next(), places.next(), places.next())
                    && self.candidates[first] != digit
                    && self.candidates[second] != digit
                    && !facts.is_possible(number, &|cell| self.candidates[cell] & !digit)
                {
                    let nodes = [first, second].map(|cell| self.node_of((cell, digit)));
                    self.join(&nodes, kind::PIECE, Basis::Piece(number));
                }
            }
        }
    }

    fn sort_strong_links(&mut self) {
        self.starts = vec![0; self.nodes.len() + 1];
        for link in &self.strong {
            self.starts[link.from()] += 1;
        }
        let bits = |counts: &[usize]| {
            counts.iter().rev().fold(0, |bits, &count| bits << 1 | u64::from(count == 0))
        };
        self.dead_ends = self.starts.chunks(64).map(bits).collect();
        for node in 0..self.nodes.len() {
            self.starts[node + 1] += self.starts[node];
        }
        for link in self.strong.clone().into_iter().rev() {
            self.starts[link.from()] -= 1;
            self.strong[self.starts[link.from()]] = link;
        }
    }

    fn add_weak_links(&mut self, facts: &Facts) {
        let words = self.dead_ends.len();
        self.words = words;
        let mut weak = vec![0; self.nodes.len() * words];
        let mut link =
            |a: usize, b: usize| weak[a * words + b / 64] |= u64::from(a != b) << (b % 64);
        let mut rivals = Vec::new();
        for group in 0..facts.groups.all.len() {
            for (digit, places) in self
                .places_by_digit(facts, group)
                .into_iter()
                .enumerate()
                .filter(|(_, places)| *places != 0)
            {
                rivals.clear();
                rivals.extend(
                    facts
                        .groups
                        .cells_at(group, places)
                        .map(|cell| self.node_of((cell, 1 << digit))),
                );
                for &a in &rivals {
                    rivals.iter().for_each(|&b| link(a, b));
                }
            }
        }
        for (node, &(cell, digit)) in self.marks.iter().enumerate() {
            let by_pieces = facts.links_at[cell]
                .iter()
                .flat_map(|&piece| facts.lost_after(piece, (cell, digit), &self.candidates));
            for (other, digits) in by_pieces.chain([(cell, self.candidates[cell])]) {
                for rival in each(digits)
                    .filter(|&own| own != self.candidates[other])
                    .map(|own| self.node_of((other, own)))
                {
                    link(node, rival);
                    link(rival, node);
                }
            }
        }
        self.weak = weak;
        let sets = self.marks.len()..self.nodes.len();
        for node in sets.clone() {
            for word in 0..self.marks.len().div_ceil(64) {
                let rivals =
                    self.excluded_by(self.members(node), word).ones().map(|bit| 64 * word + bit);
                for rival in rivals.take_while(|&rival| rival < self.marks.len()) {
                    self.weak[rival * words + node / 64] |= 1 << (node % 64);
                }
            }
        }
        for node in sets {
            let (earlier, own) = self.weak.split_at_mut(node * words);
            own[..words].fill(u64::MAX);
            for &member in &self.members[self.nodes[node].clone()] {
                for (own, theirs) in own.iter_mut().zip(&earlier[member * words..][..words]) {
                    *own &= theirs;
                }
            }
        }
    }
}
