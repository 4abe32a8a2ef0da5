//! Suppositions: a digit is tried, and the simpler techniques lead to a contradiction.

use std::rc::Rc;

use super::facts::Facts;
use super::prune;
use super::sheet::{PencilSheet, RuledStep, place};
use super::why::{Effect, Why};
use crate::engine::budget::Meter;
use crate::engine::grid::set_bits;
use crate::tools::explain::Technique;

/// Each digit is followed for so many moves, and only if none of them fails, to its end.
const FIRST_REACH: usize = 12;
/// Of the digits that fail soonest, so many have their needless moves taken out and are compared.
const COMPARED: usize = 6;
/// The cells that are compared for the next supposition inside another.
const LOOKED_AHEAD: usize = 8;
/// A proof of more moves is a forcing chain.
const SHORT: usize = 10;
/// The [work](Facts::work) of a whole solve after which no more is supposed. It takes up to a minute.
const MOST_WORK: u64 = 400_000_000;

/// Takes each move, with the candidates before it and its effect.
type Note<'a> = &'a mut dyn FnMut(&Why, &[u32], Option<&Effect>);

/// Why a cell cannot have a digit. The first move places it, and the last is a contradiction.
#[derive(Debug)]
pub(super) struct Proof {
    pub(super) cell: usize,
    pub(super) digit: u32,
    pub(super) moves: Vec<RuledStep>,
}

impl Proof {
    fn of(
        facts: &Facts,
        (cell, digit): (usize, u32),
        before: &PencilSheet,
        broken: PencilSheet,
    ) -> Self {
        let pruned = Self { cell, digit, moves: prune::needed(facts, &broken) };
        if pruned.holds(facts, &before.candidates) {
            pruned
        } else {
            Self { moves: broken.moves, ..pruned }
        }
    }

    pub(super) fn holds(&self, facts: &Facts, candidates: &[u32]) -> bool {
        self.follow(facts, candidates, &mut |_, _, _| {})
    }

    /// Makes the moves on these candidates, and says whether they end in a contradiction.
    pub(super) fn follow(&self, facts: &Facts, candidates: &[u32], note: Note<'_>) -> bool {
        let mut candidates = candidates.to_vec();
        for own in &self.moves {
            let mut effect = own.why.effect(facts, &candidates);
            for (cell, digits) in effect.iter_mut().flat_map(|effect| &mut effect.lost) {
                *digits &= own.lost.iter().filter(|it| it.0 == *cell).fold(0, |all, it| all | it.1);
            }
            effect.iter_mut().for_each(|effect| effect.lost.retain(|it| it.1 != 0));
            note(&own.why, &candidates, effect.as_ref());
            let Some(Effect { placed, lost }) = effect else { return true };
            lost.iter().for_each(|&(cell, digits)| candidates[cell] &= !digits);
            placed.into_iter().for_each(|it| place(facts, &mut candidates, it, &mut Vec::new()));
        }
        false
    }

    /// Whether it has another inside it.
    pub(super) fn is_nested(&self) -> bool {
        self.moves.iter().any(|it| matches!(it.why, Why::Supposition(_)))
    }

    fn length(&self) -> usize {
        let length = |own: &RuledStep| {
            if let Why::Supposition(inner) = &own.why { inner.length() } else { 1 }
        };
        self.moves.iter().map(length).sum()
    }

    pub(super) fn technique(&self) -> Technique {
        if self.length() <= SHORT { Technique::Supposition } else { Technique::ForcingChain }
    }

    /// Takes the digit from the sheet.
    pub(super) fn apply(self, facts: &Facts, sheet: &mut PencilSheet) {
        let effect = Effect { placed: None, lost: vec![(self.cell, self.digit)] };
        sheet.take(facts, self.technique(), Why::Supposition(Rc::new(self)), Some(effect));
    }
}

pub(super) struct Supposer<'a> {
    pub(super) facts: &'a Facts,
    /// The digit of each cell in the solution, which is not worth trying.
    pub(super) solution: &'a [u32],
    meter: &'a Meter<'a>,
    /// Digits that have been seen to fail, the soonest last. Looking at all of them anew after each
    /// would take many times as long.
    failing: Vec<(usize, u32)>,
    /// Whether trying every digit has found too few that fail to be worth doing again for now.
    is_stuck: bool,
}

impl<'a> Supposer<'a> {
    pub(super) fn new(facts: &'a Facts, solution: &'a [u32], meter: &'a Meter<'a>) -> Self {
        Self { facts, solution, meter, failing: Vec::new(), is_stuck: false }
    }

    /// After a digit has been placed, there may be shorter suppositions than those that are known.
    pub(super) fn start_afresh(&mut self) {
        *self = Self::new(self.facts, self.solution, self.meter);
    }

    /// The shortest proof that turns up.
    pub(super) fn shortest(&mut self, sheet: &PencilSheet) -> Option<Proof> {
        self.failing.retain(|&(cell, digit)| sheet.candidates[cell] & digit != 0);
        for reach in [FIRST_REACH, usize::MAX] {
            if self.failing.is_empty() && !self.is_stuck {
                self.failing = self.all_failing(sheet, reach);
                self.is_stuck = reach == usize::MAX && self.failing.len() < COMPARED;
            }
        }
        let proof = |&tried: &(usize, u32)| {
            let broken = self.follow(sheet, tried, usize::MAX);
            broken.is_broken.then(|| Proof::of(self.facts, tried, sheet, broken))
        };
        let best =
            self.failing.iter().rev().filter_map(proof).take(COMPARED).min_by_key(Proof::length);
        best.or_else(|| self.nested(sheet))
    }

    fn may_go_on(&self) -> bool {
        self.facts.work.get() < MOST_WORK && !self.meter.is_spent()
    }

    /// The wrong candidates, those of the narrowest cells first.
    fn wrong(&self, sheet: &PencilSheet) -> Vec<(usize, u32)> {
        let mut all = open_candidates(sheet);
        all.retain(|&(cell, digit)| self.solution[cell] != digit);
        all
    }

    fn all_failing(&self, sheet: &PencilSheet, reach: usize) -> Vec<(usize, u32)> {
        let (mut failing, mut is_harmless) = (Vec::new(), vec![0; sheet.candidates.len()]);
        for (cell, digit) in self.wrong(sheet) {
            if is_harmless[cell] & digit == 0 && self.may_go_on() {
                let after = self.follow(sheet, (cell, digit), reach);
                failing.extend(after.is_broken.then_some((after.moves.len(), (cell, digit))));
                note_harmless(&after, reach, &mut is_harmless);
            }
        }
        failing.sort_by_key(|it| it.0);
        failing.into_iter().rev().map(|it| it.1).collect()
    }

    /// The sheet after a digit and at most so many moves.
    fn follow(
        &self,
        sheet: &PencilSheet,
        (cell, digit): (usize, u32),
        reach: usize,
    ) -> PencilSheet {
        let (mut after, effect) =
            (sheet.afresh(), Effect { placed: Some((cell, digit)), lost: Vec::new() });
        after.take(self.facts, Technique::Guess, Why::Given { cell, digit }, Some(effect));
        while !after.is_broken
            && after.moves.len() < reach
            && after.advance(self.facts, Technique::Guess)
        {}
        after
    }

    /// A supposition with others inside it.
    fn nested(&self, sheet: &PencilSheet) -> Option<Proof> {
        self.refute(sheet, self.most_telling(sheet, true)?)
    }

    fn refute(&self, sheet: &PencilSheet, tried: (usize, u32)) -> Option<Proof> {
        let mut after = self.follow(sheet, tried, usize::MAX);
        while !after.is_broken {
            self.refute(&after, self.most_telling(&after, false)?)?.apply(self.facts, &mut after);
            while !after.is_broken && after.advance(self.facts, Technique::Guess) {}
        }
        Some(Proof::of(self.facts, tried, sheet, after))
    }

    /// A digit of one of the narrowest cells that fails at once, or else of the one whose digits all
    /// strike most. If the sheet `is_right` so far, it is never that of the solution.
    fn most_telling(&self, sheet: &PencilSheet, is_right: bool) -> Option<(usize, u32)> {
        let size =
            |sheet: &PencilSheet| sheet.candidates.iter().map(|it| it.count_ones()).sum::<u32>();
        let (open, mut best) = (open_candidates(sheet), None);
        let width = if is_right { 4 * LOOKED_AHEAD } else { LOOKED_AHEAD };
        for own in open.chunk_by(|a, b| a.0 == b.0).take(width) {
            let (mut cost, mut strongest) = (0, None);
            for &(cell, digit) in own.iter().filter(|_| self.may_go_on()) {
                let after = self.follow(sheet, (cell, digit), usize::MAX);
                if after.is_broken {
                    return Some((cell, digit));
                }
                // The work that is left falls steeply with the candidates that go.
                let struck = size(sheet) - size(&after);
                cost += (1_u64 << 40) / u64::from(struck + 16).pow(3);
                let is_wrong = !is_right || self.solution[cell] != digit;
                strongest = strongest.max(is_wrong.then_some((struck, cell, digit)));
            }
            best = best.into_iter().chain(strongest.map(|it| (cost, it.1, it.2))).min();
        }
        best.filter(|_| self.may_go_on()).map(|it| (it.1, it.2))
    }
}

/// Those of the narrowest cells first.
fn open_candidates(sheet: &PencilSheet) -> Vec<(usize, u32)> {
    let mut cells = Vec::from_iter((0..sheet.candidates.len()).filter(|&it| !sheet.is_placed[it]));
    cells.sort_by_key(|&cell| sheet.candidates[cell].count_ones());
    let digits =
        |cell: usize| set_bits(sheet.candidates[cell].into()).map(move |at| (cell, 1 << at));
    cells.into_iter().flat_map(digits).collect()
}

/// If a digit has run its course without a contradiction, so would each that it has placed.
fn note_harmless(after: &PencilSheet, reach: usize, is_harmless: &mut [u32]) {
    if !after.is_broken && after.moves.len() < reach {
        after
            .moves
            .iter()
            .filter_map(|it| it.placed)
            .for_each(|(cell, digit)| is_harmless[cell] |= digit);
    }
}
