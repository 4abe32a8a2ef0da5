//! The ladder of Sudoku Explainer 1.2.1, for a 9x9 with one solution.
//!
//! The order of the rungs decides which step is taken, even where a later rung has an easier one.

use super::forcing::{Chains, Method};
use super::{
    Deduction, Finder, Graded, Position, bug, exclusion, locked, loops, singles, subsets, wings,
};
use crate::engine::board::Board;
use crate::engine::budget::Meter;
use crate::tools::explain::{Score, SeRating};

#[derive(Clone, Copy)]
enum Rung {
    Flat(Finder),
    Graded(fn(&Position) -> Option<Graded>),
    Chains(Method),
}

impl Rung {
    fn find(self, position: &Position, chains: &mut Chains, meter: &Meter<'_>) -> Option<Graded> {
        match self {
            Self::Flat(find) => Some((0, find(position)?)),
            Self::Graded(find) => find(position),
            Self::Chains(method) => chains.best(position, method, meter),
        }
    }
}

/// Each with its lowest rating, in tenths.
const LADDER: [(u8, Rung); 34] = [
    (10, Rung::Flat(singles::last_cell)),
    (12, Rung::Flat(singles::hidden_in_box)),
    (15, Rung::Flat(singles::hidden_in_line)),
    (17, Rung::Flat(locked::direct_pointing)),
    (19, Rung::Flat(locked::direct_claiming)),
    (20, Rung::Flat(subsets::direct_hidden::<2>)),
    (23, Rung::Flat(singles::naked)),
    (25, Rung::Flat(subsets::direct_hidden::<3>)),
    (26, Rung::Flat(locked::pointing)),
    (28, Rung::Flat(locked::claiming)),
    (30, Rung::Flat(subsets::naked::<2>)),
    (32, Rung::Flat(subsets::fish::<2>)),
    (34, Rung::Flat(subsets::hidden::<2>)),
    (36, Rung::Flat(subsets::naked::<3>)),
    (38, Rung::Flat(subsets::fish::<3>)),
    (40, Rung::Flat(subsets::hidden::<3>)),
    (42, Rung::Flat(wings::with_pivot_of::<2>)),
    (44, Rung::Flat(wings::with_pivot_of::<3>)),
    (45, Rung::Graded(loops::easiest)),
    (50, Rung::Flat(subsets::naked::<4>)),
    (52, Rung::Flat(subsets::fish::<4>)),
    (54, Rung::Flat(subsets::hidden::<4>)),
    (56, Rung::Graded(bug::find)),
    (62, Rung::Flat(exclusion::pair)),
    (65, Rung::Chains(Method::Plain)),
    (75, Rung::Flat(exclusion::triple)),
    (75, Rung::Chains(Method::Nishio)),
    (80, Rung::Chains(Method::Multiple)),
    (85, Rung::Chains(Method::Dynamic(0))),
    (90, Rung::Chains(Method::Dynamic(1))),
    (95, Rung::Chains(Method::Dynamic(2))),
    (100, Rung::Chains(Method::Dynamic(3))),
    (105, Rung::Chains(Method::Dynamic(4))),
    (110, Rung::Chains(Method::Dynamic(5))),
];

/// The easiest step by the ladder's order, unless its rung is above `ceiling`.
fn next_step(
    position: &Position,
    ceiling: Score,
    chains: &mut Chains,
    meter: &Meter<'_>,
) -> Option<(Score, Deduction)> {
    let mut rungs = LADDER.iter().take_while(|&&(lowest, _)| lowest <= ceiling.tenths());
    rungs.find_map(|&(lowest, rung)| {
        let (extra, deduction) = rung.find(position, chains, meter)?;
        Some((Score::from_tenths(lowest + extra), deduction))
    })
}

/// Takes every step that needs no more than a quad or a fish.
pub(super) fn apply_patterns(position: &mut Position) {
    let next = |position: &Position| {
        LADDER.iter().take_while(|rung| rung.0 < 56).find_map(|rung| match rung.1 {
            Rung::Flat(find) => find(position),
            _ => None,
        })
    };
    while let Some(step) = next(position) {
        position.apply(&step);
    }
}

/// The ratings, or as soon as it is clear some with an ER above `ceiling`. `None` if the budget
/// runs out.
pub(crate) fn rate(puzzle: &Board, ceiling: Score, meter: &Meter<'_>) -> Option<SeRating> {
    let mut position = Position::new(puzzle);
    let mut chains = Chains::default();
    let mut er = Score::MIN;
    let mut ep = None;
    let mut ed = None;
    let mut blanks = puzzle.blanks();
    while blanks > 0 && er <= ceiling && er < Score::MAX {
        let step = next_step(&position, ceiling, &mut chains, meter);
        let score = step.as_ref().map_or(Score::MAX, |step| step.0);
        // A search that was cut short may have missed the best step.
        if score > Score::from_tenths(25) && meter.is_spent() {
            return None;
        }
        (er, ed) = (er.max(score), ed.or(Some(score)));
        if let Some((_, deduction)) = step {
            position.apply(&deduction);
            if deduction.placed.is_some() {
                (ep, blanks) = (ep.or(Some(er)), blanks - 1);
            }
        }
    }
    Some(SeRating { er, ep: ep.unwrap_or(er), ed: ed.unwrap_or(er) })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tools::explain::fixtures::marked;
    use crate::tools::generate::Recipe;
    use crate::{Budget, Shape};

    fn find(rung: Rung, position: &Position, chains: &mut Chains) -> Option<Graded> {
        rung.find(position, chains, &Budget::unlimited().start())
    }

    /// `r1c2=3` for what is placed, and `r1c2-3` for what is removed.
    fn effect(deduction: &Deduction) -> String {
        let placed = deduction.placed.iter().map(|entry| (entry, '='));
        let entries = placed.chain(deduction.removed.iter().map(|entry| (entry, '-')));
        let spell = |(&(cell, digit), sign)| format!("{}{sign}{digit}", Shape::CLASSIC.cell(cell));
        entries.map(spell).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn each_technique_finds_its_pattern() {
        let loops = Rung::Graded(loops::easiest);
        let flat = Rung::Flat;
        let cases = [
            (flat(locked::direct_pointing), "r1:5=12345789 r2:5=4789 r3:5=789", 0, "r2c4=5"),
            (flat(locked::direct_claiming), "r1:5=12 r2:5=1239", 0, "r2c9=5"),
            (flat(subsets::direct_hidden::<2>), "r1:1=14 r1:2=14 r1:3=147", 0, "r1c7=3"),
            (flat(subsets::direct_hidden::<3>), "r1:1=14 r1:2=47 r1:3=17 r1:4=479", 0, "r1c9=4"),
            (loops, "r1c1=12 r1c4=12 r2c1=12 r2c4=1234", 0, "r2c4-1 r2c4-2"),
            (loops, "r1c1=12 r2c1=12 r1c4=123 r2c4=123 r3:3=1234789", 0, "r4c4-3"),
            (loops, "r1c1=12 r1c4=12 r2c1=123 r2c4=124 r2c9=34", 1, "r2c2-3 r2c2-4 r2c3-3"),
            (loops, "r1c1=12 r1c4=12 r2:1=147 r2:2=147 r2c1=123 r2c4=124", 0, "r2c7-3 r2c7-4"),
            (loops, "r1c1=12 r1c4=12 r2:1=14", 0, "r2c1-2 r2c4-2"),
            (
                loops,
                "r1c1=12 r1c4=12 r2c4=12 r2c7=12 r3c7=12 r3c1=123 r2c1=89 r1c7=89 r3c4=89",
                1,
                "r3c1-1 r3c1-2",
            ),
            (flat(exclusion::pair), "r1c1=123 r2c4=45 r1c5=14 r2c2=15", 0, "r1c1-1"),
        ];
        for (rung, marks, extra, expected) in cases {
            let (found_extra, found) =
                find(rung, &Position::new(&marked(marks)), &mut Chains::default()).expect(marks);
            assert!(
                found_extra == extra && effect(&found).contains(expected),
                "{marks}: {}",
                effect(&found)
            );
        }
    }

    #[test]
    fn no_rung_ever_strikes_a_digit_of_the_solution() {
        let budget = Budget::unlimited();
        let mut chains = Chains::default();
        let mut has_fired = [false; LADDER.len()];
        for made in Recipe::new(Shape::CLASSIC, 16).generate(0..150, &budget) {
            let made = made.unwrap();
            let mut is_first_chain = true;
            let mut position = Position::new(&made.puzzle);
            let is_right = |&(cell, digit): &(usize, crate::Digit)| {
                made.solution.values()[cell] == digit.get()
            };
            while position.blanks().next().is_some() {
                let (score, step) =
                    next_step(&position, Score::MAX, &mut chains, &budget.start()).unwrap();
                // Nested chains are slow where easier ones abound.
                let most = match score.tenths() {
                    ..45 => 62,
                    84.. if std::mem::take(&mut is_first_chain) => 110,
                    _ => 90,
                };
                for (index, &(_, rung)) in
                    LADDER.iter().enumerate().filter(|(_, rung)| rung.0 <= most)
                {
                    let Some((_, found)) = find(rung, &position, &mut chains) else { continue };
                    assert!(
                        found.placed.iter().all(is_right) && !found.removed.iter().any(is_right),
                        "{}",
                        made.puzzle
                    );
                    has_fired[index] = true;
                }
                position.apply(&step);
            }
        }
        assert_eq!(has_fired, [true; LADDER.len()]);
    }
}
