//! Regions that have to be found.
//!
//! Each [cluster](super::clusters) must grow into a whole region. So it needs enough cells within
//! its reach, and a place for every digit. The links and the labels say the same as the clusters
//! do, in cells that other constraints can look at and that the search can guess.

use fearless_simd::prelude::*;

use super::{
    Cells, Memory, Peers, PlaceSet,
    area::{Adjacency, Area},
    clusters::{Clusters, Kept, Offsets},
    is_settled,
    spread::Spread,
};
use crate::{
    Shape,
    rule::{self, RegionLink, near},
    support::Bits,
};

#[derive(Clone, Debug)]
pub(super) enum RegionFinder {
    Small(OfSize<2>),
    Large(OfSize<4>),
}

impl RegionFinder {
    /// `twins` are cells that always have the same digit.
    pub(super) fn new(
        said: &rule::Regions,
        grid: &Shape,
        twins: &[[usize; 2]],
        peers: &Peers,
        memory: &mut Memory,
    ) -> Self {
        match said.labels.len() {
            ..=128 => Self::Small(OfSize::new(said, grid, twins, peers, memory)),
            _ => Self::Large(OfSize::new(said, grid, twins, peers, memory)),
        }
    }

    /// It shows a contradiction by emptying a cell where that was, so that the search weighs only that.
    #[inline(always)]
    pub(super) fn propagate<S: Simd>(
        &self,
        simd: S,
        cells: &mut Cells,
        memory: &mut Memory,
    ) -> bool {
        let outcome = match self {
            Self::Small(regions) => regions.propagate(simd, cells, memory),
            Self::Large(regions) => regions.propagate(simd, cells, memory),
        };
        outcome.err().into_iter().for_each(|cell| cells[cell as u16] = 0);
        true
    }
}

#[derive(Clone, Debug)]
pub(super) struct OfSize<const WORDS: usize> {
    labels: Vec<u16>,
    links: Vec<RegionLink>,
    size: usize,
    digit_count: usize,
    width: usize,
    /// The row and the column of each cell.
    lines: Vec<[PlaceSet<WORDS>; 2]>,
    /// The cells within two steps of each.
    nearby: Vec<PlaceSet<WORDS>>,
    is_possible: bool,
    clusters: Offsets<WORDS>,
    /// The sides that have no wall.
    open: Kept<WORDS>,
    /// The places of each digit and then of each label, at the last run.
    seen: Kept<WORDS>,
    /// Where the words begin that have a bit for each link that is not known yet.
    open_links: usize,
}

impl<const WORDS: usize> OfSize<WORDS> {
    fn new(
        said: &rule::Regions,
        grid: &Shape,
        twins: &[[usize; 2]],
        peers: &Peers,
        memory: &mut Memory,
    ) -> Self {
        let labels = &said.labels;
        let width = grid.columns();
        let digit_count = grid.digit_count();
        let plane = Adjacency::new(width);
        let nearby = |cell| plane.grown(plane.grown(PlaceSet::one(cell)));
        let nearby = Vec::from_iter((0..labels.len()).map(nearby));
        let area = labels.len();
        let layout = Offsets::new(labels.len(), memory);
        let mut clusters = Clusters::open(layout, &nearby, memory);
        let place = |label| labels.binary_search(&label).ok();
        let mut equal = twins.iter().filter_map(|&[a, b]| place(a).zip(place(b)));
        let mut unequal = near(labels, area)
            .filter(|&[a, b]| peers.differ(a, b))
            .filter_map(|[a, b]| place(a).zip(place(b)));
        let is_possible = equal
            .all(|(a, b)| clusters.join(clusters.head_of(a), PlaceSet::one(b)).is_some())
            && unequal.all(|(a, b)| clusters.part(clusters.head_of(a), PlaceSet::one(b)).is_some());
        clusters.close();
        let lines = |cell: usize| {
            let first = cell - cell % width;
            [(first..first + width).collect(), (cell % width..area).step_by(width).collect()]
        };
        Self {
            labels: labels.iter().map(|&label| label as u16).collect(),
            links: said.links.clone(),
            size: said.size,
            digit_count,
            width,
            lines: (0..area).map(lines).collect(),
            nearby,
            is_possible,
            clusters: layout,
            open: Kept::reserve(memory, plane.open),
            seen: Kept::reserve(memory, vec![PlaceSet::NONE; 2 * digit_count]),
            open_links: memory.reserve(said.links.chunks(32).map(|links| !0 >> (32 - links.len()))),
        }
    }

    /// An error is a cell near the contradiction.
    #[inline(always)]
    fn propagate<S: Simd>(
        &self,
        simd: S,
        cells: &mut Cells,
        memory: &mut Memory,
    ) -> Result<(), usize> {
        self.is_possible.then_some(()).ok_or(0_usize)?;
        let area = self.labels.len();
        let count = self.digit_count;
        let digits = Spread::new(simd, area, count, |place| cells[place as u16]);
        let labels = Spread::new(simd, area, count, |place| cells[self.labels[place]]);
        self.grow_clusters(&digits, &labels, cells, memory)
    }

    /// This is long and uses no vectors, so it is compiled once and not for each level.
    #[inline(never)]
    fn grow_clusters(
        &self,
        digits: &Spread<WORDS>,
        labels: &Spread<WORDS>,
        cells: &mut Cells,
        memory: &mut Memory,
    ) -> Result<(), usize> {
        let count = self.digit_count;
        let mut changed = PlaceSet::NONE;
        for (at, &places) in
            digits.by_digit[..count].iter().chain(&labels.by_digit[..count]).enumerate()
        {
            let seen = self.seen.nth(at).get(memory);
            if seen != places {
                changed = changed | (seen - places);
                self.seen.nth(at).set(memory, places);
            }
        }
        let mut plane = Adjacency {
            width: self.width as u32,
            open: [0, 1].map(|at| self.open.nth(at).get(memory)),
        };
        let mut clusters = Clusters::open(self.clusters, &self.nearby, memory);
        // A lone cell has so many ways to grow that a change in another seldom tells it anything.
        let mut touched = PlaceSet::NONE;
        changed.for_each(|cell| touched = touched | PlaceSet::one(clusters.head_of(cell)));
        clusters.large.for_each(|head| {
            let is_touched = !(clusters.area(head).possible & changed).is_empty();
            touched = touched | if is_touched { PlaceSet::one(head) } else { PlaceSet::NONE };
        });
        self.match_links(cells, &mut clusters, &mut plane)?;
        loop {
            while let Some(head) = clusters.next_of(touched) {
                touched = touched - PlaceSet::one(head);
                self.match_labels(head, labels, cells, &mut clusters).ok_or(head)?;
                self.fill(head, digits, cells, &mut clusters).ok_or(head)?;
                if clusters.due.has(head) {
                    self.reach(head, &plane, &mut clusters).ok_or(head)?;
                }
            }
            self.match_links(cells, &mut clusters, &mut plane)?;
            if clusters.due.is_empty() {
                break;
            }
        }
        (0..2).for_each(|at| self.open.nth(at).set(clusters.memory, plane.open[at]));
        clusters.close();
        Ok(())
    }

    /// Tells the clusters what the links know, and the links what the clusters know.
    fn match_links(
        &self,
        cells: &mut Cells,
        clusters: &mut Clusters<'_, WORDS>,
        plane: &mut Adjacency<WORDS>,
    ) -> Result<(), usize> {
        for (word, links) in (self.open_links..).zip(self.links.chunks(32)) {
            let mut open = clusters.memory.get(word);
            for bit in open.ones() {
                let RegionLink { ends: [a, b], helper } = links[bit];
                let head = clusters.head_of(a);
                let state = &mut cells[helper as u16];
                let Area { sure, possible } = clusters.area(head);
                *state &= (u32::from(!sure.has(b)) * RegionLink::APART)
                    | (u32::from(possible.has(b)) * RegionLink::TOGETHER);
                match *state {
                    0 => return Err(helper),
                    RegionLink::TOGETHER => clusters.join(head, PlaceSet::one(b)).ok_or(helper)?,
                    RegionLink::APART => {
                        clusters.part(head, PlaceSet::one(b)).ok_or(helper)?;
                        if let Some(side) = [1, self.width].iter().position(|&step| a + step == b) {
                            plane.open[side] = plane.open[side] - PlaceSet::one(a);
                            let both = possible & clusters.area(clusters.head_of(b)).possible;
                            clusters.due = clusters.due
                                | both
                                    & clusters.heads
                                    & (clusters.large | self.nearby[a] | self.nearby[b]);
                        }
                    }
                    _ => continue,
                }
                open ^= 1 << bit;
            }
            clusters.memory.set(word, open);
        }
        Ok(())
    }

    /// A cluster has one label, and is with all the cells that have that.
    fn match_labels(
        &self,
        head: usize,
        labels: &Spread<WORDS>,
        cells: &mut Cells,
        clusters: &mut Clusters<'_, WORDS>,
    ) -> Option<()> {
        let Area { sure, possible } = clusters.area(head);
        let mut own = !0;
        sure.for_each(|cell| own &= cells[self.labels[cell]]);
        sure.for_each(|cell| cells[self.labels[cell]] = own);
        let fitting = labels.with_any(own);
        if is_settled(own) {
            (fitting - possible).for_each(|cell| cells[self.labels[cell]] &= !own);
            clusters.join(head, fitting & labels.settled)?;
        }
        clusters.part(head, possible - fitting)
    }

    /// A cluster has no digit twice, and needs a place for each that it lacks.
    fn fill(
        &self,
        head: usize,
        digits: &Spread<WORDS>,
        cells: &mut Cells,
        clusters: &mut Clusters<'_, WORDS>,
    ) -> Option<()> {
        let Area { sure, possible } = clusters.area(head);
        let mut placed = 0;
        let mut repeated = 0;
        (sure & digits.settled).for_each(|cell| {
            repeated |= placed & cells[cell as u16];
            placed |= cells[cell as u16];
        });
        (repeated == 0).then_some(())?;
        (sure - digits.settled).for_each(|cell| cells[cell as u16] &= !placed);
        let missing = !placed & ((1 << self.digit_count) - 1);
        clusters.part(head, possible - sure - digits.with_any(missing))?;
        let possible = clusters.area(head).possible;
        for digit in missing.ones().filter(|_| self.size == self.digit_count) {
            let all = digits.by_digit[digit];
            let bit = 1 << digit;
            let places = all & possible;
            let first = places.lowest()?;
            if places == PlaceSet::one(first) {
                cells[first as u16] &= bit;
                clusters.join(head, places)?;
            }
            for line in self.lines[first].into_iter().filter(|&line| (places - line).is_empty()) {
                ((all & line) - places).for_each(|cell| cells[cell as u16] &= !bit);
            }
        }
        Some(())
    }

    /// A cluster keeps only the cells that it can reach without growing too large.
    fn reach(
        &self,
        head: usize,
        plane: &Adjacency<WORDS>,
        clusters: &mut Clusters<'_, WORDS>,
    ) -> Option<()> {
        let before = clusters.area(head);
        let room = self.size.checked_sub(before.sure.len())?;
        let mut area = before;
        if clusters.large.has(head) {
            (clusters.large & (area.possible - area.sure)).for_each(|other| {
                let theirs = clusters.area(other).sure;
                area.possible =
                    area.possible - if theirs.len() > room { theirs } else { PlaceSet::NONE };
            });
        }
        let area = plane.narrow(area, Some(self.size))?;
        clusters.due = clusters.due - PlaceSet::one(head);
        clusters.part(head, before.possible - area.possible)?;
        clusters.join(head, area.sure)
    }
}
