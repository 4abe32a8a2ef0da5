//! How many cells have each of some classes of digits.

use super::{Cells, Peers};
use crate::engine::grid::Shape;
use crate::engine::rule::Tally;

/// A class for each digit at most, so many with the one for all the rest.
const MOST_CLASSES: usize = Shape::MAX_SIDE + 1;

#[derive(Clone, Debug)]
pub(super) struct Counts {
    /// Every digit is in just one.
    tallies: Vec<Tally>,
    /// Ways to part the cells into groups that differ. A digit comes at most once in each group.
    partitions: Vec<Vec<Vec<u16>>>,
}

/// The counts that a class can still have.
#[derive(Clone, Copy, Default)]
struct Range {
    /// The cells that must be of the class, and those that can be.
    sure: usize,
    possible: usize,
    least: usize,
    most: usize,
    may_be_none: bool,
}

impl Range {
    fn counts(self) -> impl DoubleEndedIterator<Item = usize> + Clone {
        self.may_be_none.then_some(0).into_iter().chain(self.least..=self.most)
    }
}

impl Counts {
    pub(super) fn new(cells: &[usize], mut tallies: Vec<Tally>, peers: &Peers) -> Self {
        let needs_several = tallies.iter().any(|tally| tally.least > 2);
        let families =
            peers.groups.chunks(peers.digit_count).take(if needs_several { 3 } else { 0 });
        let partitions = families.map(|family| partition(cells, family)).collect();
        let rest =
            tallies.iter().fold((1 << peers.digit_count) - 1, |rest, tally| rest & !tally.digits);
        tallies.extend((rest != 0).then_some(Tally {
            digits: rest,
            least: 0,
            most: cells.len(),
            or_none: false,
        }));
        Self { tallies, partitions }
    }

    /// False on a contradiction.
    pub(super) fn propagate(&self, cells: &mut Cells, own: &[u16]) -> bool {
        let mut ranges = [Range::default(); MOST_CLASSES];
        let ranges = &mut ranges[..self.tallies.len()];
        for (range, tally) in ranges.iter_mut().zip(&self.tallies) {
            let sure = own.iter().filter(|&&cell| cells[cell] & !tally.digits == 0).count();
            let possible = own.iter().filter(|&&cell| cells[cell] & tally.digits != 0).count();
            let (least, most) = (tally.least.max(sure), tally.most.min(possible));
            *range = Range { sure, possible, least, most, may_be_none: tally.or_none && sure == 0 };
        }
        self.bound_by_groups(cells, ranges);

        // The counts of all classes add up to the number of cells. These sets have a bit for each
        // sum that the classes before one can make, and for each that those from it on can complete.
        // With too many cells for that, each class is on its own.
        let is_joint = own.len() < 128;
        let shifts = |range: &Range| range.counts().filter(|_| is_joint);
        let mut made = [1_u128; MOST_CLASSES + 1];
        for (at, range) in ranges.iter().enumerate() {
            made[at + 1] = shifts(range).fold(0, |all, count| all | made[at] << count);
        }
        let mut wanted = 1_u128 << (own.len() % 128);
        for (at, (range, tally)) in ranges.iter().zip(&self.tallies).enumerate().rev() {
            let mut counts =
                range.counts().filter(|&count| !is_joint || made[at] << count & wanted != 0);
            let Some(least) = counts.next() else { return false };
            let most = counts.next_back().unwrap_or(least);
            wanted = shifts(range).fold(0, |all, count| all | wanted >> count);
            if range.sure < range.possible && (most == range.sure || least == range.possible) {
                let kept = if most == range.sure { !tally.digits } else { tally.digits };
                let is_open =
                    |digits: u32| digits & tally.digits != 0 && digits & !tally.digits != 0;
                own.iter()
                    .for_each(|&cell| cells[cell] &= if is_open(cells[cell]) { kept } else { !0 });
            }
        }
        true
    }

    fn bound_by_groups(&self, cells: &Cells, ranges: &mut [Range]) {
        for groups in &self.partitions {
            let mut places = [0; MOST_CLASSES];
            for group in groups {
                let digits = group.iter().fold(0, |all, &cell| all | cells[cell]);
                for (places, tally) in places.iter_mut().zip(&self.tallies) {
                    *places += (digits & tally.digits).count_ones() as usize;
                }
            }
            ranges
                .iter_mut()
                .zip(places)
                .for_each(|(range, places)| range.most = range.most.min(places));
        }
    }
}

/// What the cells have in common with each group of a family, and then each other cell alone.
fn partition(cells: &[usize], family: &[Vec<usize>]) -> Vec<Vec<u16>> {
    let mut groups = vec![Vec::new(); family.len()];
    for &cell in cells {
        let has_room =
            |at: &usize| family[*at].contains(&cell) && !groups[*at].contains(&(cell as u16));
        match (0..family.len()).find(has_room) {
            Some(at) => groups[at].push(cell as u16),
            None => groups.push(vec![cell as u16]),
        }
    }
    groups.retain(|group| !group.is_empty());
    groups
}
