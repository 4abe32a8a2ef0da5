//! The candidates of a puzzle part-way through, and the moves that led there.

use std::{ops::RangeInclusive, rc::Rc};

use itertools::Itertools;

use super::{
    finder::Finder,
    ladder::{Ladder, Look},
    position::Position,
    why::{Effect, Move, Why},
};
use crate::{Board, explain::Technique, support::Bits};

pub(super) struct Sheet {
    pub ladder: Rc<Ladder>,
    /// This is for the [`Finder`].
    swappable: Rc<[u32]>,
    /// A filled cell has its one digit.
    pub candidates: Vec<u32>,
    pub is_placed: Vec<bool>,
    /// A bit for each look that may find something.
    due: Vec<u64>,
    /// Whether it is under a supposition, and so takes only the quick looks.
    pub is_supposed: bool,
    pub moves: Vec<Move>,
    /// Whether the last move is a contradiction.
    pub is_broken: bool,
}

impl Sheet {
    /// The digits and the pencil marks of a board, which is a puzzle with perhaps some singles. If the puzzle
    /// `is_unique`, techniques may count on that.
    pub(super) fn new(puzzle: &Board, board: &Board, is_unique: bool) -> Self {
        let ladder = Ladder::of(puzzle);
        let cells = puzzle.values().iter().enumerate().filter(|_| is_unique && !puzzle.has_rules());
        let swappable = cells
            .map(|(cell, &value)| if value == 0 { puzzle.candidates_at(cell).bits() } else { 0 })
            .collect();
        let is_placed = board.values().iter().map(|&value| value > 0).collect_vec();
        let mut candidates =
            board.own_candidates().iter().map(|digits| digits.bits()).collect_vec();
        for cell in board.values().iter().positions(|&value| value > 0) {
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
        Self {
            ladder: self.ladder.clone(),
            swappable: self.swappable.clone(),
            candidates: self.candidates.clone(),
            is_placed: self.is_placed.clone(),
            due: self.due.clone(),
            moves: Vec::new(),
            ..*self
        }
    }

    /// The cells that a player has yet to fill.
    pub(super) fn blanks(&self) -> impl Iterator<Item = usize> {
        (0..self.ladder.facts.first_label).filter(|&cell| !self.is_placed[cell])
    }

    pub(super) fn at(&self) -> Position<'_> {
        self.ladder.facts.at(&self.candidates)
    }

    fn find(&self, look: &Look, found: &mut Vec<Why>) {
        self.ladder.facts.add_work(1);
        (look.find)(&mut Finder {
            at: self.at(),
            is_placed: &self.is_placed,
            swappable: &self.swappable,
            found,
        });
    }

    /// Each single that there is, the hidden ones first.
    pub(super) fn singles(&self) -> impl Iterator<Item = Move> {
        let looks =
            self.ladder.looks.iter().take_while(|look| look.technique <= Technique::NakedSingle);
        looks.flat_map(move |look| {
            let mut found = Vec::new();
            self.find(look, &mut found);
            found.into_iter().filter_map(move |why| {
                Some(Move { technique: look.technique, effect: why.effect(self.at())?, why })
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
        let ladder = self.ladder.clone();
        let mut used = None;
        let mut found = Vec::new();
        for word in 0..self.due.len() {
            for bit in self.due[word].ones() {
                let look @ &Look { technique, .. } = &ladder.looks[64 * word + bit];
                // The kinds of one chain come in the order of their simplicity too.
                if technique > last || used == Some(Technique::Chain) {
                    return used;
                } else if technique < first || self.is_supposed && !look.is_quick {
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
        let effect = why.effect(self.at());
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
            for (due, watchers) in self.due.iter_mut().zip(&self.ladder.watchers[cell]) {
                *due |= watchers;
            }
        }
        self.moves.push(own);
    }
}
