//! The sum of a cage, or of some innies less some outies, and the ways to make it.

use super::borders::Houses;
use super::facts::Facts;
use super::why::{Marks, with};
use crate::engine::grid::set_bits;
use crate::engine::rule::{Statement, near};
use crate::tools::explain::Technique;

/// Innies and outies with more open cells wait until their total is near the least or the most that
/// they can make. Before that, they hardly ever rule out a digit.
const FEW_OPEN: i32 = 3;
/// Combinations are listed only out of so many digits.
const MOST_DIGITS: u32 = 12;

pub(super) enum SumOrigin {
    Cage,
    /// The area adds up to `whole`, and the cages that are counted with it to `caged`.
    Border {
        area: Houses,
        whole: i32,
        caged: i32,
        is_split: bool,
    },
}

pub(super) struct KnownSum {
    /// Each cell, with 1 or -1.
    pub(super) terms: Vec<(usize, i32)>,
    pub(super) total: i32,
    pub(super) origin: SumOrigin,
    /// If its cells all differ and are all added, the houses that have two or more of them.
    pub(super) houses: Vec<usize>,
    pub(super) is_like_a_cage: bool,
    /// Its place among the parts of the narrower.
    pub(super) part: usize,
    /// The number that the first digit stands for.
    lowest: i32,
    /// From the lowest number to the highest.
    span: i32,
}

impl KnownSum {
    pub(super) fn new(
        mut terms: Vec<(usize, i32)>,
        mut total: i32,
        origin: SumOrigin,
        facts: &Facts,
    ) -> Self {
        if terms.iter().all(|term| term.1 < 0) {
            terms.iter_mut().for_each(|term| term.1 = 1);
            total = -total;
        }
        let cells = Vec::from_iter(terms.iter().map(|term| term.0));
        let is_like_a_cage = terms.iter().all(|term| term.1 > 0)
            && near(&cells, cells.len()).all(|[a, b]| facts.sees(a, b));
        let overlaps = |&group: &usize| {
            let own = &facts.groups[group];
            is_like_a_cage
                && facts.is_house(own)
                && terms.iter().filter(|it| own.cells.contains(&it.0)).count() > 1
        };
        let houses = (0..facts.groups.len()).filter(overlaps).collect();
        let lowest = i32::from(*facts.board.shape().numbers().start());
        let span = facts.every().ilog2() as i32;
        Self { terms, total, origin, houses, is_like_a_cage, part: 0, lowest, span }
    }

    /// A statement counts its digits from 1.
    pub(super) fn statement(&self) -> Statement {
        let weight: i32 = self.terms.iter().map(|term| term.1).sum();
        Statement::Sum(self.terms.clone(), self.total + (1 - self.lowest) * weight)
    }

    pub(super) fn cells(&self) -> impl Iterator<Item = usize> + Clone {
        self.terms.iter().map(|term| term.0)
    }

    pub(super) fn technique(&self) -> Technique {
        match self.origin {
            SumOrigin::Cage => Technique::CageCombination,
            SumOrigin::Border { is_split: true, .. } => Technique::CageSplitting,
            SumOrigin::Border { .. } => Technique::InniesAndOuties,
        }
    }

    /// Whether it is worth a player's while.
    pub(super) fn is_ripe(&self, candidates: &[u32]) -> bool {
        let (mut open, mut least, mut most) = (0, 0, 0);
        for &(cell, sign) in &self.terms {
            let own = candidates[cell].max(1);
            let [low, high] =
                [own.trailing_zeros(), own.ilog2()].map(|it| sign * (it as i32 + self.lowest));
            (least, most) = (least + low.min(high), most + low.max(high));
            open += i32::from(low != high);
        }
        let slack = (self.total - least).min(most - self.total);
        self.is_like_a_cage || open <= FEW_OPEN || slack < self.span + (7 - open).min(2)
    }

    /// Adds each cell with the digits that it loses. `None` if there is no way to make the sum.
    pub(super) fn narrow(
        &self,
        facts: &Facts,
        candidates: &dyn Fn(usize) -> u32,
        lost: &mut Marks,
    ) -> Option<()> {
        facts.narrower.borrow_mut().narrow(self.part, candidates, lost)
    }

    /// The same, if one of its cells must have the digit.
    pub(super) fn narrow_with(
        &self,
        facts: &Facts,
        candidates: &[u32],
        digit: u32,
        lost: &mut Marks,
    ) -> Option<()> {
        let (mut unused, mut is_possible) =
            (Vec::from_iter(self.cells().map(|it| (it, candidates[it]))), false);
        for place in with(digit, self.cells(), candidates) {
            let (tried, mut gone) =
                (&|cell| if cell == place { digit } else { candidates[cell] & !digit }, Vec::new());
            if self.narrow(facts, tried, &mut gone).is_some() {
                for (cell, digits) in &mut unused {
                    *digits &=
                        !tried(*cell) | gone.iter().find(|it| it.0 == *cell).map_or(0, |it| it.1);
                }
                is_possible = true;
            }
        }
        is_possible.then(|| lost.extend(unused.into_iter().filter(|it| it.1 != 0)))
    }

    /// Whether it can be made of no other digits than these.
    pub(super) fn is_possible_with(&self, facts: &Facts, candidates: &[u32], digits: u32) -> bool {
        self.narrow(facts, &|cell| candidates[cell] & digits, &mut Vec::new()).is_some()
    }

    /// The sets with the `needed` digits that a sum like a cage can have, if there are at most so many.
    pub(super) fn sets(
        &self,
        facts: &Facts,
        candidates: &[u32],
        needed: u32,
        most: usize,
    ) -> Option<Vec<u32>> {
        let all = self.cells().fold(0, |all, cell| all | candidates[cell]);
        (self.is_like_a_cage && all.count_ones() <= MOST_DIGITS).then_some(())?;
        let fits = |&set: &u32| {
            set.count_ones() as usize == self.terms.len()
                && set & needed == needed
                && set_bits(set.into()).map(|at| at as i32 + self.lowest).sum::<i32>() == self.total
                && self.is_possible_with(facts, candidates, set)
        };
        let subsets = std::iter::successors(Some(all), |&set| (set > 0).then(|| (set - 1) & all));
        let mut sets = Vec::from_iter(subsets.filter(fits));
        sets.sort_by_key(|set| std::cmp::Reverse(set.reverse_bits()));
        (1..=most).contains(&sets.len()).then_some(sets)
    }
}
