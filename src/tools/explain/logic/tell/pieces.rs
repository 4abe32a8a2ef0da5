//! The sentences of cages, sums and the other rules.

use itertools::Itertools;

use super::names::together;
use crate::{
    explain::{
        logic::{
            facts::{cells_of, digits_of, each_of},
            pieces::{Piece, Source},
            position::Position,
            ways::{Blocker, Ways},
            why::{Effect, Why},
        },
        wording::spell,
    },
    rule::Kind,
    support::{Bits, list},
};

/// More combinations, or more ways, are not listed.
const MOST_LISTED: usize = 8;
/// Combinations are listed only out of so many digits.
const MOST_DIGITS: u32 = 12;

impl Position<'_> {
    pub(super) fn of_a_piece(self, piece: usize, why: &Why, effect: Option<&Effect>) -> String {
        let cases = why.cases(self);
        let places = self.either(cells_of(&cases));
        let grounds = |needed| self.statement(piece) + &self.grounds(piece, needed, why, effect);
        let reason = match (why, effect) {
            (Why::Locked(_), Some(effect)) => {
                let sight = self.sight(&effect.lost, &cases);
                return format!(
                    "{}, so {places} is {}{sight}; {}",
                    grounds(0),
                    spell(digits_of(&cases)),
                    self.removals(effect)
                );
            }
            (&Why::Holds { house, digit, .. }, _) => format!(
                "{} has its {} in {places}; with that, {}",
                self.group(house),
                spell(digit),
                grounds(digit)
            ),
            _ => grounds(0),
        };
        match effect {
            Some(effect) => format!("{reason}, so {}", self.news(effect)),
            None => format!("{reason}, which leaves no way"),
        }
    }

    /// What a piece says.
    pub(super) fn statement(self, piece: usize) -> String {
        let pieces = &self.pieces;
        match &pieces[piece].source {
            Source::Cage(sum) => format!("the cage at {} adds up to {}", self.name(pieces[piece].cells[0]), sum.total),
            Source::Border { sum, houses, cages, .. } => {
                let whole = houses.len() * self.facts.board.shape().numbers().map(usize::from).sum::<usize>();
                let of_cage = |&cage: &usize| Some((pieces[cage].cells[0], pieces[cage].source.sum()?.total));
                let (cells, totals): (Vec<_>, Vec<_>) = cages.iter().filter_map(of_cage).sorted_unstable().unzip();
                let side = |sign| sum.terms.iter().filter(move |term| term.1 == sign).map(|term| self.name(term.0));
                let equation = [side(1).join(" + ")].into_iter().chain(side(-1)).join(" - ");
                let caged = match totals[..] {
                    [total] => format!("the cage at {} to {total}", self.names(cells)),
                    _ => format!("the cages at {} to {} = {}", self.names(cells), totals.iter().join("+"), totals.iter().sum::<i32>()),
                };
                format!("{} must add up to {whole}, and {caged}, which leaves {equation} = {}", self.area(houses), sum.total)
            }
            Source::Leftovers { lines, regions, sides } => {
                let [inside, outside] = sides.clone().map(|side| self.names(side));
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
                format!("for {}, {}", self.piece(piece), sentence.split_once(": ").unwrap_or_default().1)
            }
        }
    }

    /// What is known of a piece's cells, and the combinations with the `needed` digits that this leaves it.
    fn grounds(self, piece: usize, needed: u32, why: &Why, effect: Option<&Effect>) -> String {
        let mut effect = effect.cloned().unwrap_or_default();
        // A placed digit must follow from what is told, and not from candidates that go unsaid.
        effect.lost.extend(effect.placed.take().map(|(cell, digit)| (cell, !digit)));
        let (known, loose) = self.premises(piece, why, &effect);
        let loose = self.facts.at(&loose);
        let known = if known.is_empty() { String::new() } else { format!("; {}", together(known)) };
        let sets = loose.combinations(piece, needed);
        let is_telling = sets.len() <= 2
            || matches!(why, Why::Locked(_))
            || effect.lost.iter().any(|mark| sets.iter().all(|set| set & mark.1 == 0));
        match is_telling && (1..=MOST_LISTED).contains(&sets.len()) && loose.open_cells(piece) > 1 {
            true => format!(
                "{known}; it can only be {}",
                list(sets.iter().map(|set| set.each_bit().map(spell).join("+")), "or")
            ),
            false => known,
        }
    }

    /// The sets of digits that a piece can have, if it is like a cage.
    fn combinations(self, piece: usize, needed: u32) -> Vec<u32> {
        let Piece { cells, source, is_like_a_cage, .. } = &self.pieces[piece];
        let all = self.digits(cells.iter().copied());
        let Some(sum) = source.sum().filter(|_| *is_like_a_cage && all.count_ones() <= MOST_DIGITS)
        else {
            return Vec::new();
        };
        let fits = |&set: &u32| {
            set & needed == needed
                && set.ones().map(|place| self.facts.number(place)).sum::<i32>() == sum.total
                && self.facts.is_possible(piece, &|cell| self.candidates[cell] & set)
        };
        all.each_bit()
            .combinations(cells.len())
            .map(|digits| digits.iter().sum())
            .filter(fits)
            .collect()
    }

    /// What must be known of the cells of a piece for the effect to follow, and the candidates if no more is.
    fn premises(self, piece: usize, why: &Why, effect: &Effect) -> (Vec<String>, Vec<u32>) {
        let every = self.facts.every_digit;
        let mut loose = self.candidates.to_vec();
        let mut known = Vec::new();
        for &cell in &self.pieces[piece].cells {
            let own = self.candidates[cell];
            let above = every & u32::MAX.unbounded_shl(own.trailing_zeros());
            let below = u32::MAX.unbounded_shr(own.leading_zeros());
            // The loosest that will do is the easiest to check.
            let loosest = [every, above, below, own].into_iter().find(|&digits| {
                loose[cell] = digits;
                digits == own || why.has(effect, self.facts.at(&loose))
            });
            if loosest != Some(every) {
                loose[cell] = if own.is_power_of_two() { own } else { loose[cell] };
                known.push(self.fact((cell, loose[cell])));
            }
        }
        (known, loose)
    }

    pub(super) fn ways(self, pieces: &[usize], effect: &Effect) -> String {
        let mut ways = Ways::new(self, pieces);
        let listed = ways.list(MOST_LISTED);
        if listed.is_none() {
            ways.blockers.clear();
            for mark in each_of(&effect.lost) {
                ways.may_have(mark, &mut []);
            }
        }
        let blocker = |blocker: &Blocker| match *blocker {
            Blocker::Cell(cell) => {
                (!ways.cells.contains(&cell)).then(|| format!("a digit for {}", self.name(cell)))
            }
            Blocker::House(house, digit) => {
                Some(format!("a place for {} in {}", spell(digit), self.group(house)))
            }
        };
        let rules = list(pieces.iter().map(|&piece| self.piece(piece)), "and");
        let blockers =
            list(ways.blockers.iter().sorted_unstable().dedup().filter_map(blocker), "and");
        let lead =
            if blockers.is_empty() { rules } else { format!("{rules}, and leaving {blockers}") };
        let outside =
            effect.lost.iter().copied().filter(|mark| !ways.cells.contains(&mark.0)).collect_vec();
        let sight = self.sight(&outside, &self.marks(&ways.cells, u32::MAX));
        let cells = self.names(ways.cells);
        let result = match listed {
            Some(listed) => format!(
                "{cells} can only be {}",
                list(listed.into_iter().map(|way| way.into_iter().map(spell).join("-")), "or")
            ),
            None => format!("no way to fill {cells} leaves these candidates"),
        };
        format!("under {lead}, {result}{sight}, so {}", self.removals(effect))
    }
}
