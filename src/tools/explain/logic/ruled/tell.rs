//! Puts the reason for a move into words that a person can check.

use super::facts::{Facts, title};
use super::sum::{KnownSum, SumOrigin};
use super::suppose::Proof;
use super::why::{Effect, Why, with};
use crate::engine::grid::{Cell, Digit, Digits};
use crate::support::names::list;
use crate::tools::explain::step::Reason;
use crate::tools::explain::wording::{Told, digits, each};
use crate::tools::explain::{Step, Technique};

/// More combinations than this are not listed.
const MOST_SETS: usize = 6;

/// The facts, and the candidates before a move.
#[derive(Clone, Copy)]
pub(super) struct Teller<'a> {
    pub(super) facts: &'a Facts,
    pub(super) candidates: &'a [u32],
}

impl Teller<'_> {
    pub(super) fn step(self, technique: Technique, why: &Why, effect: &Effect) -> Step {
        let locate = |&(cell, digits): &(usize, u32)| {
            Digits::from_bits(digits).iter().map(move |digit| (self.facts.cell(cell), digit))
        };
        let removed: Vec<(Cell, Digit)> = effect.lost.iter().flat_map(locate).collect();
        let (cells, placed) =
            (self.located(self.pattern(why)), effect.placed.iter().flat_map(locate).next());
        let reason = match why {
            Why::Classic(found) => return Step { removed, ..found.0.clone() },
            Why::Given { .. } => Reason::Guess,
            _ => Reason::Told(self.told(why, effect).into()),
        };
        Step { technique, cells, placed, removed, reason }
    }

    pub(super) fn told(self, why: &Why, effect: &Effect) -> Told {
        let Facts { groups, sums, rules, leftovers, .. } = self.facts;
        let (place, area) = match *why {
            Why::HiddenSingle { group, .. }
            | Why::Locked { group, .. }
            | Why::Subset { group, .. } => (groups[group].name.clone(), &groups[group].cells[..]),
            Why::Sum { sum } | Why::SumNeeds { sum, .. } | Why::SumHolds { sum, .. } => {
                match &sums[sum].origin {
                    SumOrigin::Border { area, .. } => (area.name.clone(), &area.cells[..]),
                    SumOrigin::Cage => (self.cage(&sums[sum]), &[][..]),
                }
            }
            Why::Leftovers { at } => {
                (leftovers[at].area.name.clone(), &leftovers[at].area.cells[..])
            }
            Why::Rule { rule } => (self.rule(rule), &[][..]),
            _ => (self.names(self.pattern(why).into_iter().take(1)), &[][..]),
        };
        let clauses = match why {
            Why::Supposition(proof) => self.proof(proof, ""),
            _ => vec![self.sentence(why, Some(effect))],
        };
        let name =
            if let &Why::Rule { rule } = why { Some(title(&rules[rule].rule)) } else { None };
        Told {
            name,
            clauses,
            place,
            area: self.located(area.iter().copied()),
            premises: Vec::new(),
        }
    }

    /// The cells that a picture frames.
    pub(super) fn pattern(self, why: &Why) -> Vec<usize> {
        match *why {
            Why::HiddenSingle { group, digit } | Why::Locked { group, digit } => {
                with(digit, self.facts.groups[group].cells.iter().copied(), self.candidates)
                    .collect()
            }
            Why::Subset { group, members, .. } => {
                let cells = (0..).zip(&self.facts.groups[group].cells);
                cells.filter(|it| members >> it.0 & 1 == 1).map(|it| *it.1).collect()
            }
            Why::SumHolds { sum, .. } => self.facts.sums[sum].cells().collect(),
            Why::Supposition(ref proof) => {
                let placed = proof.moves.iter().filter_map(|it| it.placed).map(|it| it.0);
                [proof.cell].into_iter().chain(placed.filter(|&it| it != proof.cell)).collect()
            }
            _ => why.cells(self.facts),
        }
    }

    /// A clause for each move. Those of a supposition inside another come after a `lead`.
    fn proof(self, proof: &Proof, lead: &str) -> Vec<String> {
        let (cell, digit) = (self.facts.cell(proof.cell), digits(proof.digit, ""));
        let mut clauses = vec![format!("{lead}suppose that {cell} is {digit};")];
        proof.follow(self.facts, self.candidates, &mut |why, candidates, effect| {
            let teller = Teller { candidates, ..self };
            match why {
                Why::Given { .. } => {}
                _ if effect.is_some_and(|it| it.placed.is_none() && it.lost.is_empty()) => {}
                Why::Supposition(inner) => clauses.extend(teller.proof(inner, "within that, ")),
                _ => clauses.push(format!("then {};", teller.sentence(why, effect))),
            }
        });
        let end = if lead.is_empty() { "" } else { ";" };
        clauses.push(format!("that cannot be, so {cell} is not {digit}{end}"));
        clauses
    }

    /// Without an effect, it tells of a contradiction.
    fn sentence(self, why: &Why, effect: Option<&Effect>) -> String {
        let Facts { groups, sums, leftovers, .. } = self.facts;
        let (cells, holds) = (self.names(self.pattern(why)), effect.is_some());
        let reason = match *why {
            Why::HiddenSingle { group, digit } | Why::Locked { group, digit } if !holds => {
                format!("{} has no place for {}", groups[group].name, digits(digit, ""))
            }
            Why::HiddenSingle { group, digit } | Why::Locked { group, digit } => {
                format!("in {}, {} can only go in {cells}", groups[group].name, digits(digit, ""))
            }
            Why::NakedSingle { .. } if !holds => format!("no digit is left for {cells}"),
            Why::NakedSingle { cell } => {
                format!("only {} is left for {cells}", digits(self.candidates[cell], ""))
            }
            Why::Subset { group, digits: own, is_hidden: true, .. } => {
                format!("in {}, {} can only go in {cells}", groups[group].name, digits(own, "and"))
            }
            Why::Subset { group, digits: own, .. } => {
                format!("in {}, {cells} can only hold {}", groups[group].name, digits(own, "and"))
            }
            Why::Sum { sum } => self.sum(&sums[sum], 0, why, effect),
            Why::SumNeeds { sum, digit } => {
                let places = list(
                    with(digit, sums[sum].cells(), self.candidates).map(|it| self.facts.cell(it)),
                    "or",
                );
                format!(
                    "{}, so {places} is {}",
                    self.sum(&sums[sum], 0, why, effect),
                    digits(digit, "")
                )
            }

            Why::SumHolds { sum, group, digit } => {
                let (house, rest) = (&groups[group].name, self.sum(&sums[sum], digit, why, effect));
                format!("{house} has its {} in {cells}; with that, {rest}", digits(digit, ""))
            }
            Why::Leftovers { at } => {
                let [inside, outside] =
                    [0, 1].map(|side| self.names(leftovers[at].sides[side].iter().copied()));
                let area = &leftovers[at].area.name;
                format!(
                    "but for {inside}, and with {outside}, {area} would be whole regions; those two sets of cells have the same digits"
                )
            }
            Why::Rule { rule } => {
                let sentence = self.facts.rules[rule].rule.sentence();
                let meaning =
                    sentence.split_once(": ").map_or(sentence.to_lowercase(), |it| it.1.into());
                format!("for {}, {meaning}{}", self.rule(rule), self.premises(why, effect))
            }
            Why::Classic(_) | Why::Supposition(_) | Why::Given { .. } => cells,
        };
        match effect {
            Some(effect) if matches!(why, Why::SumNeeds { .. }) => {
                format!("{reason}; {}", self.effect(why, effect))
            }
            Some(effect) if matches!(why, Why::Locked { .. }) => {
                format!("{reason}, so {}, which they all see", self.effect(why, effect))
            }
            Some(effect) => format!("{reason}, so {}", self.effect(why, effect)),
            None if matches!(
                why,
                Why::HiddenSingle { .. } | Why::Locked { .. } | Why::NakedSingle { .. }
            ) =>
            {
                reason
            }
            None => format!("{reason}, which leaves no way"),
        }
    }

    /// What the sum is, and the combinations that are left or else what is known of its cells.
    fn sum(self, sum: &KnownSum, needed: u32, why: &Why, effect: Option<&Effect>) -> String {
        let side = |sign| {
            Vec::from_iter(
                sum.terms
                    .iter()
                    .filter(|it| it.1 == sign)
                    .map(|it| self.facts.cell(it.0).to_string()),
            )
        };
        let (added, taken) =
            (side(1).join(" + "), side(-1).iter().map(|it| format!(" - {it}")).collect::<String>());
        let mut text = match &sum.origin {
            SumOrigin::Cage => format!("{} adds up to {}", self.cage(sum), sum.total),
            SumOrigin::Border { area, whole, caged, .. } => {
                let sticks_out = sum.cells().any(|cell| !area.cells.contains(&cell));
                let cages = if sticks_out {
                    "the cages there, with those that stick out,"
                } else {
                    "the cages wholly inside"
                };
                format!(
                    "{} must add up to {whole}, and {cages} make {caged}, which leaves {added}{taken} = {}",
                    area.name, sum.total
                )
            }
        };
        let sets = sum
            .sets(self.facts, self.candidates, needed, MOST_SETS)
            .filter(|_| sum.terms.len() > 1);
        // The combinations may say all by themselves.
        let says_all = sets.as_ref().zip(effect).is_some_and(|(sets, effect)| {
            matches!(why, Why::SumNeeds { .. })
                || effect.lost.iter().all(|it| sets.iter().all(|set| set & it.1 == 0))
        });
        if let Some(sets) = sets {
            let set = |&set: &u32| Vec::from_iter(each(set).map(String::from)).join("+");
            text += &format!(", which can only be {}", list(sets.iter().map(set), "or"));
        }
        if says_all { text } else { text + &self.premises(why, effect) }
    }

    /// What is known of those cells without which the effect would not follow.
    fn premises(self, why: &Why, effect: Option<&Effect>) -> String {
        let (every, mut loose, mut known) =
            (self.facts.every(), self.candidates.to_vec(), Vec::new());
        let follows = |candidates: &[u32]| match (why.effect(self.facts, candidates), effect) {
            (Some(now), Some(effect)) => effect.lost.iter().all(|&(cell, digits)| {
                now.lost.iter().any(|it| it.0 == cell && it.1 & digits == digits)
            }),
            (now, _) => now.is_none(),
        };
        for cell in self.pattern(why).into_iter().filter(|&it| self.candidates[it] != every) {
            let own = self.candidates[cell];
            let [above, below] = [
                every & !((own & own.wrapping_neg()).wrapping_sub(1)),
                u32::MAX.unbounded_shr(own.leading_zeros()),
            ];
            // The loosest that will do is the easiest to check.
            let loosest = [every, above, below, own].into_iter().find(|&digits| {
                loose[cell] = digits;
                digits == own || follows(&loose)
            });
            let is_clear = own.is_power_of_two();
            known.extend(
                loosest
                    .filter(|&it| it != every)
                    .map(|it| self.state(cell, if is_clear { own } else { it })),
            );
        }
        if known.is_empty() { String::new() } else { format!("; {}", known.join(", ")) }
    }

    fn state(self, cell: usize, own: u32) -> String {
        let (name, others) = (self.facts.cell(cell), self.facts.every() & !own);
        match own.count_ones() {
            0 => format!("{name} has no digit left"),
            3.. if others < 1 << own.trailing_zeros() => {
                format!("{name} is at least {}", digits(1 << own.trailing_zeros(), ""))
            }
            3.. if (own + 1).is_power_of_two() => {
                format!("{name} is at most {}", digits(1 << own.ilog2(), ""))
            }
            count if count > others.count_ones() => {
                format!("{name} is not {}", digits(others, "or"))
            }
            _ => format!("{name} is {}", digits(own, "or")),
        }
    }

    fn effect(self, why: &Why, Effect { placed, lost }: &Effect) -> String {
        if let Some((cell, digit)) = *placed {
            return format!("{} is {}", self.facts.cell(cell), digits(digit, ""));
        }
        let are_alike = lost.len() > 1 && lost.iter().all(|it| it.1 == lost[0].1);
        if are_alike || matches!(why, Why::Locked { .. } | Why::SumNeeds { .. }) {
            return format!(
                "remove {} from {}",
                digits(lost[0].1, "and"),
                self.names(lost.iter().map(|it| it.0))
            );
        }
        let news = |&(cell, gone): &(usize, u32)| {
            let (left, every) = (self.candidates[cell] & !gone, self.facts.every());
            let told = match left.checked_ilog2() {
                _ if left.count_ones() <= 2 => left,
                _ if gone < 1 << left.trailing_zeros() => every & !0 << left.trailing_zeros(),
                Some(top) if gone.trailing_zeros() > top => (2 << top) - 1,
                _ if left.count_ones() < gone.count_ones() => left,
                _ => every & !gone,
            };
            self.state(cell, told)
        };
        Vec::from_iter(lost.iter().map(news)).join(", and ")
    }

    fn cage(self, sum: &KnownSum) -> String {
        format!("the cage at {}", self.names(sum.cells().min()))
    }

    fn rule(self, rule: usize) -> String {
        let part = &self.facts.rules[rule];
        let (title, numbers) = (title(&part.rule), part.rule.numbers_in_words());
        match (part.rule.cells(), &part.cells[..]) {
            ([a, b], _) => format!("the {title}{numbers} at {a} and {b}"),
            ([first, _, .., last], _) => format!("the {title}{numbers} from {first} to {last}"),
            (_, cells @ ([_] | [_, _] | [_, _, _] | [_, _, _, _])) => {
                format!("the {title} rule at {}", self.names(cells.iter().copied()))
            }
            (_, cells) => format!("the {title} rule at {}", self.names(cells.first().copied())),
        }
    }

    fn located(self, cells: impl IntoIterator<Item = usize>) -> Vec<Cell> {
        cells.into_iter().map(|cell| self.facts.cell(cell)).collect()
    }

    fn names(self, cells: impl IntoIterator<Item = usize>) -> String {
        list(self.located(cells), "and")
    }
}
