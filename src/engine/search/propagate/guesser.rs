//! The choice of a guess. It takes the cell with the highest conflict weight for its number of
//! candidates, so the search faces the hard part of a puzzle first.

use super::{cells::Cells, model::Model, state::Contradiction, weights::ConflictWeights};

/// What the long memory counts for, beside the short one.
const LASTING: f32 = 0.5;
/// What a helper cell counts for. A rule has those for the choices that decide most about it.
const HELPER: f32 = 8.0;
/// What a link between unknown regions counts for. It decides less than other helpers.
const LINK: f32 = 2.0;
/// What a cell counts for if a tail can be counted only once it is settled.
const BEFORE_TAIL: f32 = 8.0;

/// Before so many conflicts, a search is too short to gain from a look at the places of digits.
const EASY: u64 = 64;

#[derive(Clone, Debug, Default)]
pub(super) struct Guesser {
    recent: ConflictWeights<100>,
    /// Back near the root, the recent contradictions tell only of the branch that has just ended.
    lasting: ConflictWeights<10_000>,
    /// Both together.
    weights: Vec<f32>,
    conflicts: u64,
}

impl Guesser {
    pub(super) fn forget(&mut self) {
        self.weights.clear();
        self.conflicts = 0;
    }

    /// A cell that is not settled, and the bit of one of its digits; or those of its unused labels.
    /// A search that `seeks_tail` would soon have only cells without rules left.
    #[inline(always)]
    pub(super) fn choose(
        &mut self,
        model: &Model,
        cells: &[u32],
        seeks_tail: bool,
    ) -> (usize, u32) {
        if self.weights.is_empty() {
            self.weights.extend(model.first_weights());
            self.recent.start(&self.weights);
            self.lasting.start(&self.weights);
        }
        let share = LASTING * self.recent.total / self.lasting.total;
        let both = self.recent.weights.iter().zip(&self.lasting.weights);
        for (weight, (recent, lasting)) in self.weights.iter_mut().zip(both) {
            *weight = recent + share * lasting;
        }
        for &cell in model.before_tail.iter().filter(|_| seeks_tail).flatten() {
            self.weights[cell] *= BEFORE_TAIL;
        }
        let helper = if model.free_labels.is_some() { LINK } else { HELPER };
        for weight in &mut self.weights[model.board.values().len()..] {
            *weight *= helper;
        }
        if let Some(labels) = &model.free_labels {
            return labels.choose(cells, &mut self.weights);
        }
        let mut best = 0;
        let cell_bits = cells.len().next_power_of_two().max(1024) as u32 - 1;
        for (cell, (&digits, &weight)) in (0..).zip(cells.iter().zip(&self.weights)) {
            let choices = digits.count_ones() as f32;
            // Positive floats are in the order of their bits, and the last of those can be spared.
            let score = ((weight / (choices * choices)).to_bits() | cell_bits) - cell;
            best = best.max(if choices > 1.0 { score } else { 0 });
        }
        let mut cell = (!best & cell_bits) as usize;
        if model.is_classic {
            return (cell, 1 << cells[cell].trailing_zeros());
        } else if model.branches_on_places && self.conflicts >= EASY {
            cell = self.with_scarce_digit(model, cells, f32::from_bits(best)).unwrap_or(cell);
        }
        let digits = scarcest(model, cells, cell).0;
        // Under rules, an extreme digit decides most.
        let low = digits.trailing_zeros();
        let high = digits.ilog2();
        (cell, 1 << if low + high < model.board.digits().len() as u32 { low } else { high })
    }

    /// A digit with two or three places in a house is as narrow a choice as a cell with so many
    /// digits.
    #[inline(always)]
    fn with_scarce_digit(&self, model: &Model, cells: &[u32], mut best: f32) -> Option<usize> {
        let mut choice = None;
        for (cell, (&digits, &weight)) in cells.iter().zip(&self.weights).enumerate() {
            if (weight > 4.0 * best) & (digits & (digits - 1) != 0) {
                let places = scarcest(model, cells, cell).1;
                let score = weight / (places * places);
                if score > best {
                    (choice, best) = (Some(cell), score);
                }
            }
        }
        choice
    }

    /// Learns from a contradiction that followed a guess in `guessed`.
    #[inline(always)]
    pub(super) fn record_conflict(
        &mut self,
        conflict: Contradiction<'_>,
        guessed: usize,
        before: &[u32],
        after: &Cells,
    ) {
        self.conflicts += 1;
        self.recent.record(conflict, guessed, before, after);
        self.lasting.record(conflict, guessed, before, after);
    }
}

/// The digits of a cell that have only two places in one of its houses, or else three, and that
/// number. Failing those, all its digits and infinity.
#[inline(always)]
fn scarcest(model: &Model, cells: &[u32], cell: usize) -> (u32, f32) {
    let mut in_two = 0;
    let mut in_three = 0;
    let table = model.unit_table();
    let digit_count = model.board.digits().len();
    let units = if cell < model.board.values().len() { table.units_at(cell) } else { &[] };
    for house in
        units.iter().map(|&unit| &table.units[unit]).filter(|unit| unit.len() == digit_count)
    {
        let [mut once, mut twice, mut thrice, mut more] = [0; 4];
        for digits in house.iter().map(|&other| cells[other]) {
            more |= thrice & digits;
            thrice |= twice & digits;
            twice |= once & digits;
            once |= digits;
        }
        in_two |= cells[cell] & !thrice;
        in_three |= cells[cell] & !more;
    }
    match (in_two, in_three) {
        (0, 0) => (cells[cell], f32::INFINITY),
        (0, _) => (in_three, 3.0),
        _ => (in_two, 2.0),
    }
}
