//! The sentences of singles, subsets, fish, wings and deadly patterns.

use super::Teller;
use crate::support::list;
use crate::tools::explain::logic::facts::Exclusion;
use crate::tools::explain::logic::groups::each;
use crate::tools::explain::logic::why::{Effect, Why};
use crate::tools::explain::wording::digits;

impl Teller<'_> {
    pub(super) fn of_a_pattern(self, why: &Why, effect: Option<&Effect>) -> String {
        let Self { facts, candidates } = self;
        let groups = &facts.groups;
        let cells = self.pattern(why);
        let names = self.names(cells.iter().copied());
        let cases = why.cases(facts, candidates);
        let Some(effect) = effect else {
            return match *why {
                Why::HiddenSingle { house, digit } | Why::Locked { house, digit } => {
                    format!("{} has no place for {}", groups.all[house].name, digits(digit, ""))
                }
                Why::Subset { .. } => format!("{names} have too few digits between them"),
                _ => format!("no digit is left for {names}"),
            };
        };
        let victims = || effect.lost.iter().map(|mark| mark.0);
        let no_swap = |pair| {
            let pair = digits(pair, "and");
            format!(
                "if {names} held only {pair}, those could swap; assuming that the puzzle has one solution, they do not"
            )
        };
        let reason = match *why {
            Why::Given { .. } => {
                return format!(
                    "no technique leads to a digit; taken from the solution, {}",
                    self.news(effect)
                );
            }
            Why::HiddenSingle { house, digit } => {
                return format!(
                    "in {}, {} can only go in {names}, so {}",
                    groups.all[house].name,
                    digits(digit, ""),
                    self.news(effect)
                );
            }
            Why::NakedSingle { cell } => {
                return format!(
                    "only {} is left for {names}, so {}",
                    digits(candidates[cell], ""),
                    self.news(effect)
                );
            }
            Why::Locked { house, digit } => {
                let all = Vec::from_iter(cells.iter().copied().chain(victims()));
                let lead =
                    format!("in {}, {} can only go in", groups.all[house].name, digits(digit, ""));
                match groups
                    .shared_by(&all)
                    .next()
                    .filter(|&other| groups.all[other].cells.len() > 2)
                {
                    Some(other) => {
                        return format!(
                            "{lead} {} ({names}), so {}",
                            groups.all[other].name,
                            self.removals(effect)
                        );
                    }
                    None => format!("{lead} {names}"),
                }
            }
            Why::Subset { group, digits: own, is_hidden: true, .. } => {
                return format!(
                    "in {}, {} can only go in {names}, so {}",
                    groups.all[group].name,
                    digits(own, "and"),
                    self.removals(effect)
                );
            }
            Why::Subset { group, digits: own, .. } => format!(
                "in {}, {names} can only hold {}",
                groups.all[group].name,
                digits(own, "and")
            ),
            Why::Fish { digit, ref bases, ref covers, .. } => {
                let lines =
                    |lines: &[usize]| list(lines.iter().map(|&line| &groups.all[line].name), "and");
                let is_covered =
                    |&cell: &usize| groups.at[cell].iter().any(|group| covers.contains(group));
                let (body, fins): (Vec<_>, Vec<_>) = cells.iter().copied().partition(is_covered);
                let fish = format!(
                    "in {}, {} can only go in {} ({})",
                    lines(bases),
                    digits(digit, ""),
                    lines(covers),
                    self.names(body)
                );
                let sight = self.sight(
                    effect.lost.iter().copied(),
                    &Vec::from_iter(fins.iter().map(|&fin| (fin, digit))),
                );
                let fins = if fins.is_empty() {
                    String::new()
                } else {
                    format!(
                        ", or else in {}, which the cells that lose it see{sight}",
                        self.either(fins)
                    )
                };
                return format!("{fish}{fins}, so {}", self.removals(effect));
            }
            Why::Wing { cells: [pivot, first, second], digit, .. } => {
                let holders = self.either(cases.iter().map(|case| case.0));
                let sight = self.sight(
                    [(first, u32::MAX), (second, u32::MAX)].into_iter(),
                    &[(pivot, u32::MAX)],
                );
                format!(
                    "whether {} is {}, {holders} is {}{sight}",
                    self.name(pivot),
                    digits(candidates[pivot], "or"),
                    digits(digit, "")
                )
            }
            Why::Rectangle { corners, pair, ref houses, confined } => {
                let roofs = corners.into_iter().filter(|&corner| candidates[corner] & !pair != 0);
                let extras = cases.iter().fold(0, |all, case| all | case.1);
                let way_out = match (houses.len(), cases.first()) {
                    (0, _) if victims().eq([corners[2]]) => {
                        format!("{} must have another digit", self.name(corners[2]))
                    }
                    (0, _) => format!("{} must be {}", self.either(roofs), digits(extras, "")),
                    _ => format!(
                        "in {}, {} can only go in those cells",
                        self.area(houses),
                        digits(confined, "")
                    ),
                };
                format!("{}; {way_out}", no_swap(pair))
            }
            Why::RectangleSubset { corners: [.., third, fourth], pair, house, members } => format!(
                "{}; {} has another digit, and in {} that cell and {} can only hold {}",
                no_swap(pair),
                self.either([third, fourth]),
                groups.all[house].name,
                self.names(groups.cells_at(house, members)),
                digits(cases.iter().fold(0, |all, case| all | case.1), "and")
            ),
            Why::Grave { digit, .. } => format!(
                "unless {names} is {}, each cell has two candidates and each digit two places in a unit; assuming that the puzzle has one solution, that cannot be",
                digits(digit, "")
            ),
            _ => return self.forcing(why, &cases, effect),
        };
        format!(
            "{reason}{}, so {}",
            self.sight(effect.lost.iter().copied(), &cases),
            self.removals(effect)
        )
    }

    /// Says what the cases are, and how each excludes each candidate that goes.
    fn forcing(self, why: &Why, cases: &[(usize, u32)], effect: &Effect) -> String {
        let choice = match *why {
            Why::HouseForcing { house, digit } => {
                let places = self.names(cases.iter().map(|case| case.0));
                format!(
                    "in {}, {} can only go in {places}",
                    self.facts.groups.all[house].name,
                    digits(digit, "")
                )
            }
            _ => self.fact(cases[0].0, self.candidates[cases[0].0]),
        };
        format!(
            "{choice}, and each of those rules out the same{}, so {}",
            self.exclusions(cases, effect),
            self.removals(effect)
        )
    }

    /// Names the rules by which the cases exclude the candidates that go, where no unit does.
    pub(super) fn exclusions(self, cases: &[(usize, u32)], effect: &Effect) -> String {
        let mut pieces = Vec::new();
        for &(cell, lost) in &effect.lost {
            for (&case, digit) in
                cases.iter().flat_map(|case| each(lost).map(move |digit| (case, digit)))
            {
                if let Some(Exclusion::Piece(piece)) =
                    self.facts.exclusion(case, (cell, digit), self.candidates)
                {
                    pieces.push(piece);
                }
            }
        }
        pieces.sort_unstable();
        pieces.dedup();
        let rules = list(pieces.into_iter().map(|piece| self.piece(piece)), "or");
        let by_rules = if rules.is_empty() { rules } else { format!(" (directly, or by {rules})") };
        by_rules + &self.sight(effect.lost.iter().copied(), cases)
    }
}
