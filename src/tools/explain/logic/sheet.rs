//! The candidates of a puzzle part-way through, and the moves that led there.

use crate::support::Bits;
use std::ops::RangeInclusive;

use super::ladder::{Ladder, Look};
use super::why::{Effect, Move, Why};
use crate::engine::board::Board;
use crate::tools::explain::technique::Technique;

#[derive(Clone)]
pub(super) struct Sheet<'a> {
    pub(super) ladder: &'a Ladder,
    /// The digits that each cell could take without a change to the puzzle. This is empty if no technique
    /// may count on there being one solution.
    swappable: &'a [u32],
    /// A filled cell has its one digit.
    pub(super) candidates: Vec<u32>,
    pub(super) is_placed: Vec<bool>,
    /// A bit for each look that may find something.
    due: Vec<u64>,
    /// Whether it is under a supposition, and so takes only the quick looks.
    pub(super) is_supposed: bool,
    pub(super) moves: Vec<Move>,
    /// Whether the last move is a contradiction.
    pub(super) is_broken: bool,
}

impl<'a> Sheet<'a> {
    /// The digits and the pencil marks of the board.
    pub(super) fn new(ladder: &'a Ladder, board: &Board, swappable: &'a [u32]) -> Self {
        let is_placed = Vec::from_iter(board.values().iter().map(|&value| value > 0));
        let mut candidates =
            Vec::from_iter(board.own_candidates().iter().map(|digits| digits.bits()));
        for cell in (0..candidates.len()).filter(|&cell| is_placed[cell]) {
            let digit = candidates[cell];
            ladder.facts.groups.visit_seers([cell], |peer| candidates[peer] &= !digit);
        }
        let due = ladder.looks.chunks(64).map(|looks| u64::MAX >> (64 - looks.len())).collect();
        Self {
            ladder,
            swappable,
            candidates,
            is_placed,
            due,
            is_supposed: false,
            moves: Vec::new(),
            is_broken: false,
        }
    }

    /// A copy with no moves yet.
    pub(super) fn afresh(&self) -> Self {
        let Self { candidates, is_placed, due, .. } = self;
        Self {
            candidates: candidates.clone(),
            is_placed: is_placed.clone(),
            due: due.clone(),
            moves: Vec::new(),
            ..*self
        }
    }

    /// The cells that a player has yet to fill.
    pub(super) fn blanks(&self) -> impl Iterator<Item = usize> {
        (0..self.ladder.facts.first_label).filter(|&cell| !self.is_placed[cell])
    }

    fn find(&self, look: Look, found: &mut Vec<Why>) {
        self.ladder.find(look, &self.candidates, &self.is_placed, self.swappable, found);
    }

    /// Each single that there is, the hidden ones first.
    pub(super) fn singles(&self) -> impl Iterator<Item = Move> {
        let looks = self
            .ladder
            .looks
            .iter()
            .take_while(|(technique, _)| *technique <= Technique::NakedSingle);
        looks.flat_map(move |&(technique, look)| {
            let mut found = Vec::new();
            self.find(look, &mut found);
            found.into_iter().filter_map(move |why| {
                Some(Move {
                    technique,
                    effect: why.effect(&self.ladder.facts, &self.candidates)?,
                    why,
                })
            })
        })
    }

    /// Makes every move of the easiest of these techniques that has any, or of them all. Returns the
    /// hardest that it has used.
    pub(super) fn sweep(
        &mut self,
        techniques: RangeInclusive<Technique>,
        takes_all: bool,
    ) -> Option<Technique> {
        let (first, mut last) = techniques.into_inner();
        let mut used = None;
        let mut found = Vec::new();
        for word in 0..self.due.len() {
            let wanted = if self.is_supposed { self.ladder.quick[word] } else { u64::MAX };
            for bit in (self.due[word] & wanted).ones() {
                let (technique, look) = self.ladder.looks[64 * word + bit];
                // The kinds of one chain come in the order of their simplicity too.
                if technique > last || used == Some(Technique::Chain) {
                    return used;
                } else if technique < first {
                    continue;
                }
                self.due[word] ^= 1 << bit;
                self.find(look, &mut found);
                for why in found.drain(..) {
                    if self.attempt(technique, why) {
                        used = Some(technique);
                        last = if takes_all { last } else { technique };
                    }
                    if self.is_broken {
                        return used;
                    }
                }
            }
        }
        used
    }

    /// Makes the move of a reason, unless that would change nothing.
    pub(super) fn attempt(&mut self, technique: Technique, why: Why) -> bool {
        let effect = why.effect(&self.ladder.facts, &self.candidates);
        let is_news = |effect: &Effect| {
            !effect.lost.is_empty() || effect.placed.is_some_and(|(cell, _)| !self.is_placed[cell])
        };
        effect.as_ref().is_none_or(is_news) && {
            self.is_broken = effect.is_none();
            self.make(Move { technique, why, effect: effect.unwrap_or_default() });
            true
        }
    }

    pub(super) fn make(&mut self, mut own: Move) {
        own.effect.apply(&self.ladder.facts, &mut self.candidates);
        if let Some((cell, _)) = own.effect.placed {
            self.is_placed[cell] = true;
        }
        for &(cell, _) in &own.effect.lost {
            for (due, watchers) in self.due.iter_mut().zip(self.ladder.watchers(cell)) {
                *due |= watchers;
            }
        }
        self.moves.push(own);
    }
}
