//! Suppositions: a digit is tried, and the simpler techniques lead to a contradiction.

use itertools::Itertools;

use super::{
    facts::Mark,
    prune,
    sheet::Sheet,
    why::{Effect, Move, Proof, Why},
};
use crate::{Board, Meter, explain::Technique};

/// Each digit is followed for so many moves, and only if none of them fails, to its end.
const FIRST_REACH: usize = 24;
/// Of the digits that fail soonest, so many have their needless moves taken out and are compared.
const COMPARED: usize = 10;
/// The cells that are compared for the next supposition inside another.
const LOOKED_AHEAD: usize = 8;
/// The work of a whole solve after which no more is supposed. It takes up to a minute.
const MOST_WORK: u64 = 400_000_000;

/// In a larger classic grid, forcing chains are too many and too long to be of help.
pub(super) fn may_suppose(board: &Board) -> bool {
    board.has_rules() || board.shape().digit_count() <= 9
}

pub(super) struct Supposer<'a> {
    /// The digit of each cell in a solution, which is not worth trying.
    pub solution: Vec<u32>,
    pub meter: &'a Meter<'a>,
    /// The work of the facts at which it gives up.
    last_work: u64,
    /// Digits that have been seen to fail, the soonest first. Looking at all of them anew after each
    /// would take many times as long.
    failing: Vec<Mark>,
    /// Whether trying every digit has found too few that fail to be worth doing again for now.
    is_stuck: bool,
}

impl<'a> Supposer<'a> {
    pub(super) fn new(sheet: &Sheet, solution: &[u8], meter: &'a Meter<'a>) -> Self {
        let solution = solution.iter().map(|&value| 1 << value >> 1).collect();
        let last_work = sheet.ladder.facts.work.get() + MOST_WORK;
        Self { solution, meter, last_work, failing: Vec::new(), is_stuck: false }
    }

    /// After a digit has been placed, there may be shorter suppositions than those that are known.
    pub(super) fn start_afresh(&mut self) {
        self.failing.clear();
        self.is_stuck = false;
    }

    /// The move of the shortest proof that turns up. Failing that, it `may_nest` some proofs inside another.
    pub(super) fn find(&mut self, sheet: &Sheet, may_nest: bool) -> Option<Move> {
        may_suppose(&sheet.ladder.facts.board).then_some(())?;
        self.failing.retain(|&(cell, digit)| sheet.candidates[cell] & digit != 0);
        for reach in [FIRST_REACH, usize::MAX] {
            if self.failing.is_empty() && !self.is_stuck {
                self.failing = self.all_failing(sheet, reach);
                self.is_stuck = reach == usize::MAX && self.failing.len() < COMPARED;
            }
        }
        let proof = |&tried: &Mark| {
            Some(follow(sheet, tried, usize::MAX))
                .filter(|after| after.is_broken)
                .map(|after| proof_of(tried, sheet, after))
        };
        match self.failing.iter().filter_map(proof).take(COMPARED).min_by_key(Proof::length) {
            None if may_nest => self.refute(sheet, true),
            shortest => shortest.map(as_move),
        }
    }

    fn may_go_on(&self, sheet: &Sheet) -> bool {
        sheet.ladder.facts.work.get() < self.last_work && !self.meter.is_spent()
    }

    fn all_failing(&self, sheet: &Sheet, reach: usize) -> Vec<Mark> {
        let mut failing = Vec::new();
        let mut harmless = self.solution.clone();
        for (cell, digit) in open_candidates(sheet) {
            if harmless[cell] & digit != 0 || !self.may_go_on(sheet) {
                continue;
            }
            let after = follow(sheet, (cell, digit), reach);
            if after.is_broken {
                failing.push((after.moves.len(), (cell, digit)));
            } else if after.moves.len() < reach {
                // If a digit has run its course without a contradiction, so would each that it has placed.
                for (cell, digit) in after.moves.iter().filter_map(|own| own.effect.placed) {
                    harmless[cell] |= digit;
                }
            }
        }
        failing.sort_by_cached_key(|&(moves, _)| moves);
        failing.into_iter().map(|(_, mark)| mark).collect()
    }

    /// Refutes the most telling digit, by further suppositions where those are needed.
    fn refute(&self, sheet: &Sheet, is_right: bool) -> Option<Move> {
        let tried = self.most_telling(sheet, is_right)?;
        let mut after = follow(sheet, tried, usize::MAX);
        while !after.is_broken {
            after.make(self.refute(&after, false)?);
            go_on(&mut after, usize::MAX);
        }
        Some(as_move(proof_of(tried, sheet, after)))
    }

    /// A digit of one of the narrowest cells that fails at once, or else of the one whose digits all
    /// strike most. If the sheet `is_right` so far, it is never that of the solution.
    fn most_telling(&self, sheet: &Sheet, is_right: bool) -> Option<Mark> {
        let size =
            |sheet: &Sheet| sheet.candidates.iter().map(|digits| digits.count_ones()).sum::<u32>();
        let width = if is_right { 4 * LOOKED_AHEAD } else { LOOKED_AHEAD };
        let mut best = None;
        for own in open_candidates(sheet).chunk_by(|a, b| a.0 == b.0).take(width) {
            let mut cost = 0;
            let mut strongest = None;
            for &(cell, digit) in own.iter().filter(|_| self.may_go_on(sheet)) {
                let after = follow(sheet, (cell, digit), usize::MAX);
                if after.is_broken {
                    return Some((cell, digit));
                }
                // The work that is left falls steeply with the candidates that go.
                let struck = size(sheet) - size(&after);
                cost += (1_u64 << 40) / u64::from(struck + 16).pow(3);
                let is_wrong = !is_right || self.solution[cell] != digit;
                strongest = strongest.max(is_wrong.then_some((struck, (cell, digit))));
            }
            best = best.into_iter().chain(strongest.map(|(_, mark)| (cost, mark))).min();
        }
        best.filter(|_| self.may_go_on(sheet)).map(|(_, mark)| mark)
    }
}

/// The sheet after a digit and about so many moves.
fn follow(sheet: &Sheet, tried: Mark, reach: usize) -> Sheet {
    let mut after = sheet.afresh();
    after.is_supposed = true;
    after.attempt(Technique::Guess, Why::Given(tried));
    go_on(&mut after, reach);
    after
}

fn go_on(sheet: &mut Sheet, reach: usize) {
    let techniques = Technique::HiddenSingle..=Technique::CageSplitting;
    while !sheet.is_broken
        && sheet.moves.len() < reach
        && sheet.sweep(techniques.clone(), false).is_some()
    {}
}

fn proof_of(tried: Mark, before: &Sheet, broken: Sheet) -> Proof {
    let (last, earlier) = broken.moves.split_last().expect("a contradiction is a move");
    let pruned = Proof { tried, moves: prune::needed(broken.at(), earlier, last.clone()) };
    if pruned.follow(before.at(), &mut |_, _, _| {}) {
        pruned
    } else {
        Proof { tried, moves: broken.moves }
    }
}

fn as_move(proof: Proof) -> Move {
    Move {
        technique: Technique::ForcingChain,
        effect: Effect { placed: None, lost: vec![proof.tried] },
        why: Why::Supposition(proof.into()),
    }
}

/// Those of the narrowest cells first.
fn open_candidates(sheet: &Sheet) -> Vec<Mark> {
    let at = sheet.at();
    let cells = (0..at.candidates.len())
        .filter(|&cell| at.size(cell) > 1)
        .sorted_by_cached_key(|&cell| at.size(cell) as usize);
    at.marks(cells.as_slice(), u32::MAX)
}
