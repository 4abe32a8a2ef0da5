//! The claims that a chain can be made of, and the links between them.
//!
//! Two claims have a *strong* link if at least one is true, and a *weak* link if at most one is. A *node*
//! is the number of a claim. The first nodes are the open candidates, and the others are sets of those.

use std::ops::Range;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::{
    facts::{Mark, each_of},
    groups::{Group, Groups},
    pieces::Piece,
    position::{Places, Position},
    why::{
        Choice::{self, *},
        Claim,
    },
};
use crate::{
    Unit,
    explain::sets::visit_sets,
    support::{BitSet, Bits},
};

/// A larger almost locked set is too hard to see.
const LARGEST_SET: u32 = 4;

// The kinds of strong link have a bit each.
pub(super) const ROW: u8 = 1;
pub(super) const COLUMN: u8 = 2;
pub(super) const BOX: u8 = 4;
/// Any other house, or a line in which a claim has several cells.
pub(super) const GROUPED: u8 = 8;
pub(super) const CELL: u8 = 16;
pub(super) const SET: u8 = 32;
pub(super) const PIECE: u8 = 64;
pub(super) const HOUSE: u8 = ROW | COLUMN | BOX | GROUPED;

/// It leads to a node that is true if the one that has the link is false.
#[derive(Clone, Copy)]
pub(super) struct StrongLink {
    pub to: u32,
    pub kind: u8,
    /// A place in the list of [`Links::bases`], which keeps a link small.
    pub basis: u32,
}

#[derive(Default)]
pub(super) struct Links {
    /// The cell and the digit of each open candidate.
    pub marks: Vec<Mark>,
    /// For each cell, the node of each digit that is open there.
    singles: Vec<[u16; 32]>,
    /// For each node, where its candidates are in `members`.
    nodes: Vec<Range<usize>>,
    members: Vec<usize>,
    numbers: FxHashMap<(usize, u32, u32), usize>,
    /// Those of each node. The lists outlast a position, as there are hundreds.
    pub strong: Vec<Vec<StrongLink>>,
    pub bases: Vec<Choice>,
    /// The words of a set of nodes.
    pub words: usize,
    /// The nodes that have no strong link.
    pub dead_ends: Vec<u64>,
    /// For each node, those that it has a weak link with.
    weak: Vec<u64>,
}

impl Links {
    /// Replaces them by those of a position.
    pub(super) fn update(&mut self, at: Position<'_>, has_sets: bool) {
        let area = at.candidates.len();
        self.singles.resize(area, [0; 32]);
        self.marks.clear();
        self.bases.clear();
        self.numbers.clear();
        for links in &mut self.strong {
            links.clear();
        }
        for cell in 0..area {
            let first = self.marks.len();
            for place in at.open(cell).ones() {
                self.singles[cell][place] = self.marks.len() as u16;
                self.marks.push((cell, 1 << place));
            }
            if self.marks.len() == first + 2 {
                self.join(&[first, first + 1], CELL, InCell(cell));
            }
        }
        self.members = (0..self.marks.len()).collect();
        self.nodes = (0..self.marks.len()).map(|node| node..node + 1).collect();
        let places = (0..at.groups.all.len()).map(|group| at.places_by_digit(group)).collect_vec();
        for &house in &at.groups.houses {
            for (digit, &places) in
                places[house].iter().enumerate().filter(|(_, places)| places.has_several())
            {
                self.add_places(at.groups, house, 1 << digit, places);
            }
        }
        for (group, places) in places.iter().enumerate().filter(|_| has_sets) {
            self.add_almost_locked_sets(at, group, places);
        }
        self.add_required_digits(at);
        self.add_weak_links(at, &places);
    }

    pub(super) fn node_of(&self, (cell, digit): Mark) -> usize {
        self.singles[cell][digit.lowest() % 32].into()
    }

    fn members(&self, node: usize) -> &[usize] {
        &self.members[self.nodes[node].clone()]
    }

    #[inline]
    pub(super) fn digit(&self, node: usize) -> u32 {
        self.marks[self.members(node)[0]].1
    }

    pub(super) fn claim(&self, node: usize) -> Claim {
        self.members(node).iter().map(|&member| self.marks[member]).collect()
    }

    /// The nodes that are false if this one is true.
    pub(super) fn weak(&self, node: usize) -> &[u64] {
        &self.weak[node * self.words..][..self.words]
    }

    /// One word of the set of nodes that are false if any of these is true.
    pub(super) fn excluded_by(&self, nodes: &[usize], word: usize) -> u64 {
        nodes.iter().fold(u64::MAX, |all, &node| all & self.weak[node * self.words + word])
    }

    /// The node for a digit in some places of a group.
    fn node_at(&mut self, groups: &Groups, group: usize, places: u32, digit: u32) -> usize {
        if !places.has_several() {
            return self.node_of((groups.all[group].cells[places.lowest()], digit));
        }
        let node = *self.numbers.entry((group, places, digit)).or_insert(self.nodes.len());
        if node == self.nodes.len() {
            let start = self.members.len();
            for cell in groups.cells_at(group, places) {
                self.members.push(self.node_of((cell, digit)));
            }
            self.nodes.push(start..self.members.len());
        }
        node
    }

    /// Records that at most one of the nodes is false.
    fn join(&mut self, nodes: &[usize], kind: u8, basis: Choice) {
        for &from in nodes {
            self.strong.resize_with(self.strong.len().max(from + 1), Vec::new);
            self.strong[from].extend(
                nodes.iter().filter(|&&to| to != from).map(|&to| StrongLink {
                    to: to as u32,
                    kind,
                    basis: self.bases.len() as u32,
                }),
            );
        }
        self.bases.push(basis);
    }

    /// Adds the links of a digit whose places in a house lie in two of the groups that cross it.
    fn add_places(&mut self, groups: &Groups, house: usize, digit: u32, places: u32) {
        let Group { cells, unit, .. } = &groups.all[house];
        let is_a_pair = places.count_ones() == 2;
        let kind = match unit {
            Some(Unit::Box(_)) => BOX,
            Some(Unit::Row(_)) if is_a_pair => ROW,
            Some(Unit::Column(_)) if is_a_pair => COLUMN,
            _ => GROUPED,
        };
        // The ways to take the first of some places with all that share another group with it.
        let parts = |places: u32| {
            let crossing = groups.at[cells[places.lowest()]]
                .iter()
                .filter(|&&group| group != house && !is_a_pair);
            crossing
                .map(move |&group| places & groups.crossings[house][group])
                .chain([1 << places.lowest()])
        };
        for (tried, part) in parts(places).enumerate() {
            if part != places
                && parts(places ^ part).contains(&(places ^ part))
                && !parts(places).take(tried).contains(&part)
            {
                let nodes =
                    [part, places ^ part].map(|places| self.node_at(groups, house, places, digit));
                self.join(&nodes, kind, InHouse(house, digit));
            }
        }
    }

    /// N cells of a group with N + 1 candidates: if one digit is not among them, all the others are.
    fn add_almost_locked_sets(&mut self, at: Position<'_>, group: usize, places: &Places) {
        let Group { cells, is_house, .. } = &at.groups.all[group];
        let choices = cells.iter().map(|&cell| at.open(cell)).collect_vec();
        let open_cells = choices.iter().filter(|&&digits| digits != 0).count() as u32;
        let mut nodes = Vec::new();
        for size in 2..=LARGEST_SET.min(open_cells.saturating_sub((*is_house).into())) {
            visit_sets(&choices, size, size + 1, &mut |members, digits| {
                nodes.clear();
                nodes.extend(digits.ones().map(|digit| {
                    self.node_at(at.groups, group, members & places[digit], 1 << digit)
                }));
                self.join(&nodes, SET, AlmostLocked(group, members));
            });
        }
    }

    /// Adds the digits that a piece must have, and has two places for.
    fn add_required_digits(&mut self, at: Position<'_>) {
        for (piece, digit) in at
            .facts
            .pieces
            .iter()
            .positions(Piece::is_stated)
            .cartesian_product(at.facts.every_digit.each_bit())
        {
            if let [first, second] = at.marks(&at.pieces[piece].cells, digit)[..]
                && at.open(first.0) & at.open(second.0) != 0
                && at.needs(piece, digit)
            {
                self.join(
                    &[self.node_of(first), self.node_of(second)],
                    PIECE,
                    InPiece(piece, digit),
                );
            }
        }
    }

    fn add_weak_links(&mut self, at: Position<'_>, places: &[Places]) {
        let words = self.nodes.len().div_ceil(64);
        self.words = words;
        self.dead_ends = vec![u64::MAX; words];
        for node in self.strong.iter().positions(|links| !links.is_empty()) {
            self.dead_ends[node / 64] ^= 1 << (node % 64);
        }
        let mut weak = vec![0; self.nodes.len() * words];
        let mut link =
            |a: usize, b: usize| weak[a * words + b / 64] |= u64::from(a != b) << (b % 64);
        let mut lost = Vec::new();
        for (node, &(cell, digit)) in self.marks.iter().enumerate() {
            for &group in &at.groups.at[cell] {
                for peer in at.groups.cells_at(group, places[group][digit.lowest()]) {
                    link(node, self.node_of((peer, digit)));
                }
            }
            lost.clear();
            lost.push((cell, at.candidates[cell]));
            for &piece in &at.facts.links_at[cell] {
                at.facts.narrow(
                    piece,
                    &|other| if other == cell { digit } else { at.candidates[other] },
                    &mut lost,
                );
            }
            for rival in each_of(&lost).filter(|rival| rival.1 != at.candidates[rival.0]) {
                link(node, self.node_of(rival));
                link(self.node_of(rival), node);
            }
        }
        self.weak = weak;
        // The candidates learn of the sets first, so that the sets then learn of each other.
        for is_for_sets in [false, true] {
            for node in self.marks.len()..self.nodes.len() {
                for word in 0..if is_for_sets { words } else { self.marks.len().div_ceil(64) } {
                    let rivals = self.excluded_by(self.members(node), word);
                    self.weak[node * words + word] = rivals;
                    for rival in rivals
                        .ones()
                        .map(|bit| 64 * word + bit)
                        .take_while(|&rival| !is_for_sets && rival < self.marks.len())
                    {
                        self.weak[rival * words..].include(node);
                    }
                }
            }
        }
    }
}
