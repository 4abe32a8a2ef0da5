//! The sentences of singles, subsets, fish, wings and deadly patterns.

use itertools::Itertools;

use crate::explain::{
    logic::{
        facts::{Mark, cells_of, digits_of},
        position::Position,
        why::{
            Choice::*,
            Effect, Rectangle,
            Why::{self, *},
        },
    },
    wording::{spell, spell_any},
};

impl Position<'_> {
    pub(super) fn of_a_pattern(self, why: &Why, effect: &Effect) -> String {
        let cells = self.pattern(why);
        let names = self.names(cells.clone());
        let cases = why.cases(self);
        let removals = self.removals(effect);
        let confined =
            |group, digits| format!("in {}, {} can only go in", self.group(group), spell(digits));
        let reason = match *why {
            Single(InHouse(house, digit)) => {
                return format!("{} {names}, so {}", confined(house, digit), self.news(effect));
            }
            Single(_) => {
                return format!(
                    "only {} is left for {names}, so {}",
                    spell(cases[0].1),
                    self.news(effect)
                );
            }
            Locked(InHouse(house, digit)) => {
                let all = cells_of(&effect.lost).chain(cells).collect_vec();
                match self
                    .groups
                    .shared_by(&all)
                    .next()
                    .filter(|&other| self.groups.all[other].cells.len() > 2)
                {
                    Some(other) => {
                        return format!(
                            "{} {} ({names}), so {removals}",
                            confined(house, digit),
                            self.group(other)
                        );
                    }
                    None => format!("{} {names}", confined(house, digit)),
                }
            }
            Subset { group, digits, is_hidden: true, .. } => {
                format!("{} {names}", confined(group, digits))
            }
            Subset { group, digits, .. } => {
                format!("in {}, {names} can only hold {}", self.group(group), spell(digits))
            }
            Fish { digit, ref bases, ref covers, .. } => {
                let (body, fins): (Vec<_>, Vec<_>) =
                    cases.iter().partition(|case| self.groups.is_in_any(case.0, covers));
                let [bases, covers] = [bases, covers].map(|lines| self.each_group(lines));
                let fins = match fins[..] {
                    [] => String::new(),
                    _ => format!(
                        ", or else in {}, which the cells that lose it see{}",
                        self.either(cells_of(&fins)),
                        self.sight(&effect.lost, &fins)
                    ),
                };
                return format!(
                    "in {bases}, {} can only go in {covers} ({}){fins}, so {removals}",
                    spell(digit),
                    self.names(cells_of(&body))
                );
            }
            Wing { cells: [pivot, first, second], digit, .. } => {
                let sight = self.sight(&[(first, digit), (second, digit)], &[(pivot, digit)]);
                let holders = self.either(cells_of(&cases));
                format!(
                    "whether {} is {}, {holders} is {}{sight}",
                    self.name(pivot),
                    spell_any(self.candidates[pivot]),
                    spell(digit)
                )
            }
            Deadly(ref rectangle) => format!(
                "if {names} held only {}, those could swap; assuming that the puzzle has one solution, they do not; {}",
                spell(rectangle.pair),
                self.way_out(rectangle, &cases, effect)
            ),
            Grave((_, digit)) => format!(
                "unless {names} is {}, each cell has two candidates and each digit two places in a unit; assuming that the puzzle has one solution, that cannot be",
                spell(digit)
            ),
            Forcing(choice) => {
                let choice = match choice {
                    InHouse(house, digit) => format!("{} {names}", confined(house, digit)),
                    _ => self.fact((cells[0], digits_of(&cases))),
                };
                return format!(
                    "{choice}, and each of those rules out the same{}, so {removals}",
                    self.exclusions(&cases, effect)
                );
            }
            _ => {
                return format!(
                    "no technique leads to a digit; taken from the solution, {}",
                    self.news(effect)
                );
            }
        };
        format!("{reason}{}, so {removals}", self.sight(&effect.lost, &cases))
    }

    /// What keeps the corners of a rectangle from being left with their pair.
    fn way_out(
        self,
        Rectangle { corners, houses, confined, partners, .. }: &Rectangle,
        cases: &[Mark],
        effect: &Effect,
    ) -> String {
        let digits = spell(digits_of(cases));
        let area = self.area(houses);
        match (houses.len(), partners.len()) {
            (0, _) if cells_of(&effect.lost).eq([corners[2]]) => {
                format!("{} must have another digit", self.name(corners[2]))
            }
            (0, _) => format!("{} must be {digits}", self.either(cells_of(cases))),
            (_, 0) => format!("in {area}, {} can only go in those cells", spell(*confined)),
            _ => format!(
                "{} has another digit, and in {area} that cell and {} can only hold {digits}",
                self.either([corners[2], corners[3]]),
                self.names(partners.clone())
            ),
        }
    }
}
