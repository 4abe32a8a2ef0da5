//! The ladder of Sudoku Explainer 1.2.1, for a 9x9 with one solution.
//!
//! The order of the rungs decides which step is taken, even where a later rung has an easier one.

use self::Rung::*;
use super::{
    bug, exclusion,
    forcing::{
        Chains,
        Method::{self, *},
    },
    loops,
    patterns::{
        self,
        Pattern::{self, *},
    },
    position::{BOXES, CELLS, Deduction, Graded, Position, houses_in},
};
use crate::{
    Board, Meter,
    explain::{Score, SeRating},
};

#[derive(Clone, Copy)]
enum Rung {
    /// The only blank of a unit.
    LastCell,
    SingleInBox,
    SingleInLine,
    NakedSingle,
    /// A pattern that places a digit at once.
    Direct(Pattern),
    Removal(Pattern),
    Wing(u32),
    Loops,
    Bug,
    Exclusion(u32),
    Chain(Method),
}

/// Each with its lowest rating, in tenths.
const LADDER: [(u8, Rung); 34] = [
    (10, LastCell),
    (12, SingleInBox),
    (15, SingleInLine),
    (17, Direct(Pointing)),
    (19, Direct(Claiming)),
    (20, Direct(Hidden(2))),
    (23, NakedSingle),
    (25, Direct(Hidden(3))),
    (26, Removal(Pointing)),
    (28, Removal(Claiming)),
    (30, Removal(Naked(2))),
    (32, Removal(Fish(2))),
    (34, Removal(Hidden(2))),
    (36, Removal(Naked(3))),
    (38, Removal(Fish(3))),
    (40, Removal(Hidden(3))),
    (42, Wing(2)),
    (44, Wing(3)),
    (45, Loops),
    (50, Removal(Naked(4))),
    (52, Removal(Fish(4))),
    (54, Removal(Hidden(4))),
    (56, Bug),
    (62, Exclusion(2)),
    (65, Chain(Plain)),
    (75, Exclusion(3)),
    (75, Chain(Nishio)),
    (80, Chain(Multiple)),
    (85, Chain(Dynamic(0))),
    (90, Chain(Dynamic(1))),
    (95, Chain(Dynamic(2))),
    (100, Chain(Dynamic(3))),
    (105, Chain(Dynamic(4))),
    (110, Chain(Dynamic(5))),
];

impl Rung {
    fn find(self, position: &Position, chains: &mut Chains<'_>) -> Option<Graded> {
        let deduction = match self {
            LastCell => {
                let unit = (0..27).find(|&unit| position.blanks_in(unit) == 1)?;
                position.single(houses_in(unit..unit + 1))
            }
            SingleInBox => position.single(houses_in(BOXES..27)),
            SingleInLine => position.single(houses_in(0..BOXES)),
            NakedSingle => position.single(0..CELLS),
            Direct(pattern) => pattern.first(position, true),
            Removal(pattern) => pattern.first(position, false),
            Wing(size) => patterns::wing(position, size),
            Exclusion(size) => exclusion::find(position, size),
            Loops => return loops::easiest(position),
            Bug => return bug::find(position),
            Chain(method) => return chains.best(position, method),
        };
        Some((0, deduction?))
    }
}

/// The easiest step by the ladder's order, unless its rung is above `ceiling`.
pub(super) fn next_step(
    position: &Position,
    ceiling: Score,
    chains: &mut Chains<'_>,
) -> Option<(Score, Deduction)> {
    let mut rungs = LADDER.iter().take_while(|rung| rung.0 <= ceiling.tenths());
    rungs.find_map(|&(lowest, rung)| {
        let (extra, deduction) = rung.find(position, chains)?;
        Some((Score::from_tenths(lowest + extra), deduction))
    })
}

/// The ratings, or as soon as it is clear some with an ER above `ceiling`. `None` if the budget
/// runs out.
pub(crate) fn rate(puzzle: &Board, ceiling: Score, meter: &Meter<'_>) -> Option<SeRating> {
    let mut position = Position::new(puzzle);
    let mut chains = Chains::new(meter);
    let mut er = Score::MIN;
    let mut ep = None;
    let mut ed = None;
    let mut blanks = puzzle.blanks();
    while blanks > 0 && er <= ceiling && er < Score::MAX {
        let step = next_step(&position, ceiling, &mut chains);
        let score = step.as_ref().map_or(Score::MAX, |step| step.0);
        // A search that was cut short may have missed the best step.
        if score > Score::from_tenths(25) && meter.is_spent() {
            return None;
        }
        er = er.max(score);
        ed.get_or_insert(score);
        if let Some((_, deduction)) = step {
            position.apply(&deduction);
            if let Deduction::Place(_) = deduction {
                ep.get_or_insert(er);
                blanks -= 1;
            }
        }
    }
    Some(SeRating { er, ep: ep.unwrap_or(er), ed: ed.unwrap_or(er) })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::explain::scale::position::Mark;
    use crate::tools::explain::fixtures::marked;
    use crate::tools::generate::Recipe;
    use crate::{Budget, Shape};
    use itertools::Itertools;

    /// `r1c2=3` for what is placed, and `r1c2-3` for what is removed.
    fn effect(deduction: &Deduction) -> String {
        let spell = |&(cell, digit): &Mark, sign| {
            format!("{}{sign}{}", Shape::CLASSIC.cell(cell), digit + 1)
        };
        match deduction {
            Deduction::Place(mark) => spell(mark, '='),
            Deduction::Remove(marks) => {
                marks.iter().sorted_unstable().map(|mark| spell(mark, '-')).join(" ")
            }
        }
    }

    #[test]
    fn each_technique_finds_its_pattern() {
        let cases = [
            (Direct(Pointing), "r1:5=12345789 r2:5=4789 r3:5=789", 0, "r2c4=5"),
            (Direct(Claiming), "r1:5=12 r2:5=1239", 0, "r2c9=5"),
            (Direct(Hidden(2)), "r1:1=14 r1:2=14 r1:3=147", 0, "r1c7=3"),
            (Direct(Hidden(3)), "r1:1=14 r1:2=47 r1:3=17 r1:4=479", 0, "r1c9=4"),
            (Loops, "r1c1=12 r1c4=12 r2c1=12 r2c4=1234", 0, "r2c4-1 r2c4-2"),
            (Loops, "r1c1=12 r2c1=12 r1c4=123 r2c4=123 r3:3=1234789", 0, "r4c4-3"),
            (Loops, "r1c1=12 r1c4=12 r2c1=123 r2c4=124 r2c9=34", 1, "r2c2-3 r2c2-4 r2c3-3"),
            (Loops, "r1c1=12 r1c4=12 r2:1=147 r2:2=147 r2c1=123 r2c4=124", 0, "r2c7-3 r2c7-4"),
            (Loops, "r1c1=12 r1c4=12 r2:1=14", 0, "r2c1-2 r2c4-2"),
            (
                Loops,
                "r1c1=12 r1c4=12 r2c4=12 r2c7=12 r3c7=12 r3c1=123 r2c1=89 r1c7=89 r3c4=89",
                1,
                "r3c1-1 r3c1-2",
            ),
            (Exclusion(2), "r1c1=123 r2c4=45 r1c5=14 r2c2=15", 0, "r1c1-1"),
        ];
        for (rung, marks, extra, expected) in cases {
            let (found_extra, found) = rung
                .find(
                    &Position::new(&marked(marks)),
                    &mut Chains::new(&Budget::unlimited().start()),
                )
                .expect(marks);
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
        let meter = budget.start();
        let mut chains = Chains::new(&meter);
        let mut has_fired = [false; LADDER.len()];
        for made in Recipe::new(Shape::CLASSIC, 16).generate(0..150, &budget) {
            let made = made.unwrap();
            let mut is_first_chain = true;
            let mut position = Position::new(&made.puzzle);
            let is_right =
                |&(cell, digit): &Mark| usize::from(made.solution.values()[cell]) == digit + 1;
            while position.cells_with(1..=9) != 0 {
                let (score, step) = next_step(&position, Score::MAX, &mut chains).unwrap();
                // Nested chains are slow where easier ones abound.
                let most = match score.tenths() {
                    ..45 => 62,
                    84.. if std::mem::take(&mut is_first_chain) => 110,
                    _ => 90,
                };
                for (index, &(_, rung)) in
                    LADDER.iter().enumerate().filter(|(_, rung)| rung.0 <= most)
                {
                    let Some((_, found)) = rung.find(&position, &mut chains) else { continue };
                    let is_sound = match &found {
                        Deduction::Place(mark) => is_right(mark),
                        Deduction::Remove(marks) => !marks.iter().any(is_right),
                    };
                    assert!(is_sound, "{}", made.puzzle);
                    has_fired[index] = true;
                }
                position.apply(&step);
            }
        }
        assert_eq!(has_fired, [true; LADDER.len()]);
    }
}
