//! The candidates of a variant part-way through, and the moves that led there.

use super::facts::Facts;
use super::why::{Effect, Marks, Why};
use crate::engine::grid::set_bits;
use crate::tools::explain::Technique;

#[derive(Clone, Debug)]
pub(super) struct RuledStep {
    pub(super) technique: Technique,
    pub(super) why: Why,
    pub(super) placed: Option<(usize, u32)>,
    /// All that it strikes, with what a placed digit takes from its cell and its peers.
    pub(super) lost: Marks,
}

#[derive(Clone, Debug)]
pub(super) struct PencilSheet {
    /// A filled cell has its one digit.
    pub(super) candidates: Vec<u32>,
    pub(super) is_placed: Vec<bool>,
    /// A bit for each look that may find something.
    due: Vec<u64>,
    /// Whether it is under a supposition, and so takes only the quick looks.
    is_supposed: bool,
    pub(super) moves: Vec<RuledStep>,
    /// Whether the last move is a contradiction.
    pub(super) is_broken: bool,
}

impl PencilSheet {
    /// The clues and the pencil marks of the board.
    pub(super) fn new(facts: &Facts) -> Self {
        let (board, cells) = (&facts.board, 0..facts.peers.len());
        let is_placed = board.values().iter().map(|&value| value > 0).collect();
        Self::of(facts, cells.map(|cell| board.candidates_at(cell).bits()).collect(), is_placed)
    }

    pub(super) fn of(facts: &Facts, mut candidates: Vec<u32>, is_placed: Vec<bool>) -> Self {
        for cell in (0..candidates.len()).filter(|&cell| is_placed[cell]) {
            let own = (cell, candidates[cell]);
            place(facts, &mut candidates, own, &mut Vec::new());
        }
        let due = facts.looks.chunks(64).map(|looks| !0 >> (64 - looks.len())).collect();
        Self { candidates, is_placed, due, is_supposed: false, moves: Vec::new(), is_broken: false }
    }

    /// The same candidates with no moves yet, for a supposition.
    pub(super) fn afresh(&self) -> Self {
        let Self { candidates, is_placed, due, .. } = self;
        Self {
            candidates: candidates.clone(),
            is_placed: is_placed.clone(),
            due: due.clone(),
            is_supposed: true,
            moves: Vec::new(),
            is_broken: false,
        }
    }

    /// Makes the easiest move that takes no harder technique than `most`. False if there is none.
    pub(super) fn advance(&mut self, facts: &Facts, most: Technique) -> bool {
        for word in 0..self.due.len() {
            let wanted = if self.is_supposed { facts.quick_looks[word] } else { !0 };
            for bit in set_bits(self.due[word] & wanted) {
                let (technique, look) = facts.looks[64 * word + bit];
                if technique > most {
                    return false;
                } else if let Some((why, effect)) =
                    look.find(facts, &self.candidates, &self.is_placed)
                {
                    self.take(facts, technique, why, effect);
                    return true;
                }
                self.due[word] ^= 1 << bit;
            }
        }
        false
    }

    /// A move without an effect is a contradiction.
    pub(super) fn take(
        &mut self,
        facts: &Facts,
        technique: Technique,
        why: Why,
        effect: Option<Effect>,
    ) {
        self.is_broken = effect.is_none();
        let Effect { placed, mut lost } = effect.unwrap_or_default();
        lost.iter().for_each(|&(cell, digits)| self.candidates[cell] &= !digits);
        if let Some(placed) = placed {
            place(facts, &mut self.candidates, placed, &mut lost);
            self.is_placed[placed.0] = true;
        }
        for &(cell, _) in &lost {
            self.due.iter_mut().zip(&facts.watchers[cell]).for_each(|(due, own)| *due |= own);
        }
        self.moves.push(RuledStep { technique, why, placed, lost });
    }
}

/// Strikes a cell's other digits, and its digit from its peers.
pub(super) fn place(
    facts: &Facts,
    candidates: &mut [u32],
    (cell, digit): (usize, u32),
    lost: &mut Marks,
) {
    for (cell, digits) in
        facts.peers[cell].iter().map(|&peer| (peer, digit)).chain([(cell, !digit)])
    {
        lost.extend(Some((cell, candidates[cell] & digits)).filter(|it| it.1 != 0));
        candidates[cell] &= !digits;
    }
}
