//! The choice of moves. A solve looks ahead by making every move that it finds, the easiest first. Then it
//! keeps only those that the cheapest next digit rests on.

use super::{
    chains, prune,
    sheet::Sheet,
    suppose::Supposer,
    why::{Move, Why},
};
use crate::{
    Meter,
    explain::technique::Technique::{self, *},
};

/// A killer with so many cages starts from the combinations of them all.
const MANY_CAGES: usize = 8;

pub(super) struct Solve<'a> {
    pub sheet: Sheet,
    supposer: Supposer<'a>,
    /// Whether the puzzle has several solutions, so that its moves must hold in them all.
    is_draft: bool,
    /// The techniques up to this one are all tried before a digit is chosen.
    pub routine: Technique,
    /// The moves of the last look ahead. Its suppositions took too long to find to be thrown away.
    spare: Vec<Move>,
}

impl Move {
    /// How much work it is for a person.
    pub(super) fn cost(&self) -> u32 {
        let length = match &self.why {
            Why::Chain(links) => chains::length(links, 2),
            Why::Supposition(proof) => 12 * proof.length(),
            Why::Filled(pieces) => 5 * pieces.len(),
            _ => 0,
        };
        self.technique.cost().saturating_add(length as u32)
    }
}

impl<'a> Solve<'a> {
    pub(super) fn new(sheet: Sheet, solution: &[u8], meter: &'a Meter<'a>, is_draft: bool) -> Self {
        let supposer = Supposer::new(&sheet, solution, meter);
        Self { sheet, supposer, is_draft, routine: RuleOf45, spare: Vec::new() }
    }

    /// The move that pencils in what each cage allows, if the puzzle is a killer that needs any of that.
    pub(super) fn opening(&self) -> Option<Move> {
        let cages = self.sheet.ladder.facts.pieces.iter().filter(|piece| piece.is_a_cage()).count();
        (cages >= MANY_CAGES && self.routine >= CageCombination).then_some(())?;
        let effect = Why::Cages.effect(self.sheet.at()).filter(|effect| !effect.lost.is_empty())?;
        Some(Move { technique: CageCombination, why: Why::Cages, effect })
    }

    /// The moves to one more digit, which are yet to be made. A draft may have only removals, or none.
    /// `None` if the budget runs out.
    pub(super) fn way_to_a_digit(&mut self) -> Option<Vec<Move>> {
        if let Some(single) = self.sheet.singles().next() {
            return Some(vec![single]);
        }
        self.supposer.start_afresh();
        let mut ahead = self.sheet.afresh();
        while self.look_ahead(&mut ahead) {
            if self.supposer.meter.is_spent() {
                return None;
            }
            let ways = ahead.singles().map(|goal| prune::needed(ahead.at(), &ahead.moves, goal));
            // A naked single is placed by the move before it, and so costs nothing.
            let cost = |way: &Vec<Move>| {
                way.iter()
                    .filter(|own| own.technique != NakedSingle)
                    .map(|own| u64::from(own.cost()))
                    .sum::<u64>()
            };
            if let Some(way) = ways.min_by_key(cost) {
                self.spare = ahead.moves;
                return Some(self.in_full(way));
            }
        }
        if self.supposer.meter.is_spent() {
            None
        } else if self.is_draft {
            Some(ahead.moves)
        } else {
            let cell = ahead.blanks().min_by_key(|&cell| ahead.at().size(cell))?;
            let why = Why::Given((cell, self.supposer.solution[cell]));
            let effect = why.effect(ahead.at())?;
            self.spare = ahead.moves;
            Some(vec![Move { technique: Guess, why, effect }])
        }
    }

    /// Makes some more removals on a copy of the sheet. False if there are none.
    fn look_ahead(&mut self, ahead: &mut Sheet) -> bool {
        let technique = ahead
            .sweep(CageCombination..=self.routine, true)
            .or_else(|| ahead.sweep(CageCombination..=Guess, false));
        if let Some(technique) = technique {
            self.routine = self.routine.max(technique.min(HiddenPair));
            return true;
        }
        let spare = self.spare.drain(..).filter(|own| {
            own.technique == ForcingChain && ahead.attempt(ForcingChain, own.why.clone())
        });
        spare.count() > 0
            || self.supposer.find(ahead, !self.is_draft).map(|own| ahead.make(own)).is_some()
    }

    /// The way, with each move doing all that its reason allows. The last removal places the digit if it
    /// leaves a naked single.
    fn in_full(&self, mut way: Vec<Move>) -> Vec<Move> {
        let facts = &self.sheet.ladder.facts;
        let mut candidates = self.sheet.candidates.clone();
        let goal = way.pop().expect("a way ends in its goal");
        for own in &mut way {
            let is_as_it_was =
                own.technique == ForcingChain || !own.why.has(&own.effect, facts.at(&candidates));
            if let Some(effect) = own.why.effect(facts.at(&candidates)).filter(|_| !is_as_it_was) {
                own.effect = effect;
            }
            own.effect.keep(|cell| candidates[cell]);
            own.effect.apply(facts, &mut candidates);
        }
        way.retain(|own| !own.effect.lost.is_empty());
        match (way.last_mut(), goal.effect.placed) {
            (Some(last), Some((cell, digit)))
                if candidates[cell] == digit && last.effect.lost_in(cell) != 0 =>
            {
                last.effect.placed = goal.effect.placed;
                // A rule that settles other cells too is clearer if it is used again for those.
                if matches!(last.why, Why::Alone { .. } | Why::Holds { .. }) {
                    last.effect
                        .lost
                        .retain(|mark| mark.0 == cell || !candidates[mark.0].is_power_of_two());
                }
            }
            _ => way.push(goal),
        }
        way
    }
}
