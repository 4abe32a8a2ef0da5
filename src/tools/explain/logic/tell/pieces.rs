//! The sentences of cages, sums and the other rules.

use super::Teller;
use crate::engine::rule::Kind;
use crate::support::Bits;
use crate::support::list;
use crate::tools::explain::logic::groups::each;
use crate::tools::explain::logic::pieces::{Piece, Source};
use crate::tools::explain::logic::ways::{Blocker, Ways};
use crate::tools::explain::logic::why::{Effect, Move, Why};
use crate::tools::explain::technique::Technique;
use crate::tools::explain::wording::{self, digits};

/// More combinations, or more ways, are not listed.
const MOST_LISTED: usize = 8;
/// Combinations are listed only out of so many digits.
const MOST_DIGITS: u32 = 12;

impl Teller<'_> {
    pub(super) fn of_pieces(self, why: &Why, effect: Option<&Effect>) -> String {
        let cases = why.cases(self.facts, self.candidates);
        let reason = match *why {
            Why::Piece { piece, .. } => {
                self.statement(piece) + &self.grounds(piece, 0, why, effect)
            }
            Why::Needs { piece, digit } => {
                let places = self.either(cases.iter().map(|case| case.0));
                let needs = format!(
                    "{}{}, so {places} is {}",
                    self.statement(piece),
                    self.grounds(piece, 0, why, effect),
                    digits(digit, "")
                );
                let victims = effect.into_iter().flat_map(|effect| effect.lost.iter().copied());
                return format!(
                    "{needs}{}; {}",
                    self.sight(victims, &cases),
                    effect.map(|effect| self.removals(effect)).unwrap_or_default()
                );
            }
            Why::Holds { piece, house, digit } => format!(
                "{} has its {} in {}; with that, {}{}",
                self.facts.groups.all[house].name,
                digits(digit, ""),
                self.either(cases.iter().map(|case| case.0)),
                self.statement(piece),
                self.grounds(piece, digit, why, effect)
            ),
            Why::Ways(ref pieces) => {
                return self.ways(pieces, effect.unwrap_or(&Effect::default()));
            }
            _ => return "pencil in the digits with which each cage can make its sum".into(),
        };
        match effect {
            Some(effect) => format!("{reason}, so {}", self.news(effect)),
            None => format!("{reason}, which leaves no way"),
        }
    }

    /// What a piece says.
    pub(super) fn statement(self, piece: usize) -> String {
        let Piece { cells, source, .. } = &self.facts.pieces[piece];
        match source {
            Source::Cage(sum) => {
                format!("the cage at {} adds up to {}", self.name(cells[0]), sum.total)
            }
            Source::Border { sum, houses, cages, .. } => {
                let whole = houses.len() as i32
                    * self.facts.board.shape().numbers().map(i32::from).sum::<i32>();
                let of_cage = |cage: &usize| {
                    (
                        self.facts.pieces[*cage].cells[0],
                        self.facts.pieces[*cage].source.sum().map_or(0, |sum| sum.total),
                    )
                };
                let mut cages = Vec::from_iter(cages.iter().map(of_cage));
                cages.sort_unstable();
                let side = |sign| {
                    Vec::from_iter(
                        sum.terms
                            .iter()
                            .filter(|term| term.1 == sign)
                            .map(|term| self.name(term.0)),
                    )
                };
                let equation = [vec![side(1).join(" + ")], side(-1)].concat().join(" - ");
                let caged = match cages[..] {
                    [(cell, total)] => format!("the cage at {} to {total}", self.name(cell)),
                    _ => format!(
                        "the cages at {} to {} = {}",
                        self.names(cages.iter().map(|cage| cage.0)),
                        Vec::from_iter(cages.iter().map(|cage| cage.1.to_string())).join("+"),
                        cages.iter().map(|cage| cage.1).sum::<i32>()
                    ),
                };
                format!(
                    "{} must add up to {whole}, and {caged}, which leaves {equation} = {}",
                    self.area(houses),
                    sum.total
                )
            }
            Source::Leftovers { lines, regions, sides } => {
                let [inside, outside] =
                    sides.each_ref().map(|side| self.names(side.iter().copied()));
                format!(
                    "{} and {} have the same digits, so {inside} must have those of {outside}",
                    self.area(lines),
                    self.area(regions)
                )
            }
            Source::Rule(rule) if matches!(rule.kind(), Kind::ChaosConstruction(_)) => {
                "the regions, numbered by their first cells, must be whole, keep their clues and have no digit twice".into()
            }
            Source::Rule(rule) => {
                let sentence = rule.sentence();
                let meaning = sentence
                    .split_once(": ")
                    .map_or(sentence.to_lowercase(), |parts| parts.1.into());
                format!("for {}, {meaning}", self.piece(piece))
            }
        }
    }

    /// What is known of a piece's cells, and the combinations with the `needed` digits that this leaves it.
    fn grounds(self, piece: usize, needed: u32, why: &Why, effect: Option<&Effect>) -> String {
        let (known, loose) = self.premises(piece, why, effect);
        let known =
            if known.is_empty() { String::new() } else { format!("; {}", list(known, "and")) };
        let set = |set: &u32| Vec::from_iter(wording::each(*set).map(String::from)).join("+");
        let is_telling = |sets: &[u32], effect: &Effect| {
            effect.lost.iter().any(|mark| sets.iter().all(|set| set & mark.1 == 0))
        };
        let is_last = self.facts.pieces[piece].open_cells(&loose) <= 1;
        match self.combinations(piece, needed, &loose).filter(|_| !is_last) {
            Some(sets)
                if sets.len() <= 2
                    || matches!(why, Why::Needs { .. })
                    || effect.is_some_and(|effect| is_telling(&sets, effect)) =>
            {
                format!("{known}; it can only be {}", list(sets.iter().map(set), "or"))
            }
            _ => known,
        }
    }

    /// The sets of digits that a piece like a cage can have, if there are a few.
    fn combinations(self, piece: usize, needed: u32, candidates: &[u32]) -> Option<Vec<u32>> {
        let Piece { cells, source, is_like_a_cage, .. } = &self.facts.pieces[piece];
        let all = cells.iter().fold(0, |all, &cell| all | candidates[cell]);
        let total = source
            .sum()
            .filter(|_| *is_like_a_cage && cells.len() > 1 && all.count_ones() <= MOST_DIGITS)?
            .total;
        let lowest = i32::from(*self.facts.board.shape().numbers().start());
        let fits = |&set: &u32| {
            set.count_ones() as usize == cells.len()
                && set & needed == needed
                && set.ones().map(|place| place as i32 + lowest).sum::<i32>() == total
                && self.facts.is_possible(piece, &|cell| candidates[cell] & set)
        };
        let subsets = std::iter::successors(Some(all), |&set| (set > 0).then(|| (set - 1) & all));
        let mut sets = Vec::from_iter(subsets.filter(fits));
        sets.sort_by_key(|set| std::cmp::Reverse(set.reverse_bits()));
        (1..=MOST_LISTED).contains(&sets.len()).then_some(sets)
    }

    /// What must be known of the cells of a piece for the effect to follow, and the candidates if no more is.
    fn premises(self, piece: usize, why: &Why, effect: Option<&Effect>) -> (Vec<String>, Vec<u32>) {
        let every = self.facts.every_digit;
        let lost = effect.map(|effect| effect.lost.clone()).unwrap_or_default();
        let own = Move {
            technique: Technique::Rule,
            why: why.clone(),
            effect: Effect { placed: None, lost },
        };
        let mut loose = self.candidates.to_vec();
        let mut known = Vec::new();
        for &cell in
            self.facts.pieces[piece].cells.iter().filter(|&&cell| self.candidates[cell] != every)
        {
            let own_digits = self.candidates[cell];
            let above = every & !(own_digits & own_digits.wrapping_neg()).wrapping_sub(1);
            let below = u32::MAX.unbounded_shr(own_digits.leading_zeros());
            // The loosest that will do is the easiest to check.
            let loosest = [every, above, below, own_digits].into_iter().find(|&digits| {
                loose[cell] = digits;
                digits == own_digits || own.holds(self.facts, &loose)
            });
            if loosest != Some(every) {
                loose[cell] = if own_digits.is_power_of_two() { own_digits } else { loose[cell] };
                known.push(self.fact(cell, loose[cell]));
            }
        }
        (known, loose)
    }

    fn ways(self, pieces: &[usize], effect: &Effect) -> String {
        let mut ways = Ways::new(self.facts, pieces);
        let rules = list(pieces.iter().map(|&piece| self.piece(piece)), "and");
        let listed = ways.list(self.candidates, MOST_LISTED);
        if listed.is_none() {
            ways.take_blockers();
            for &(cell, lost) in &effect.lost {
                for digit in each(lost) {
                    _ = ways.may_have((cell, digit), self.candidates, &mut []);
                }
            }
        }
        let blockers = ways.take_blockers();
        let blocker = |blocker| match blocker {
            Blocker::Cell(cell) => {
                (!ways.cells.contains(&cell)).then(|| format!("a digit for {}", self.name(cell)))
            }
            Blocker::House(house, digit) => Some(format!(
                "a place for {} in {}",
                digits(digit, ""),
                self.facts.groups.all[house].name
            )),
        };
        let blockers = list(blockers.into_iter().filter_map(blocker), "and");
        let lead = if blockers.is_empty() {
            format!("under {rules}")
        } else {
            format!("under {rules}, and leaving {blockers}")
        };
        let cells = self.names(ways.cells.iter().copied());
        let cases = Vec::from_iter(ways.cells.iter().map(|&cell| (cell, self.candidates[cell])));
        let sight = self.sight(
            effect.lost.iter().copied().filter(|mark| !ways.cells.contains(&mark.0)),
            &cases,
        );
        let way = |way: Vec<u32>| {
            Vec::from_iter(way.into_iter().map(|digit| digits(digit, ""))).join("-")
        };
        match listed {
            Some(listed) => format!(
                "{lead}, {cells} can only be {}{sight}, so {}",
                list(listed.into_iter().map(way), "or"),
                self.removals(effect)
            ),
            None => format!(
                "{lead}, no way to fill {cells} leaves these candidates{sight}, so {}",
                self.removals(effect)
            ),
        }
    }
}
