//! Puts a move into words that a person can check.

mod chains;
mod names;
mod patterns;
mod pieces;

use itertools::Itertools;

use super::{
    facts::{Mark, cells_of, digits_of, each_of},
    groups::{Group, title},
    pieces::{Piece, Source},
    position::Position,
    ways,
    why::{
        Choice::*,
        Effect, Move, Proof, Rectangle,
        Why::{self, *},
    },
};
use crate::{
    Cell, Digit,
    explain::{Consequence, Details, Step, wording::spell},
    support::Bits,
};

/// A longer step only gives its conclusion, unless it is asked for in full.
const MOST_WORDS: usize = 300;
/// A proof of more moves is sure to have too many words.
const MOST_MOVES: usize = MOST_WORDS / 6;

impl Position<'_> {
    /// Tells a move that is made from here.
    pub(super) fn step(
        self,
        Move { technique, why, effect }: &Move,
        has_long_proofs: bool,
    ) -> Step {
        let mut details = Details::default();
        self.add_surroundings(why, &mut details);
        let mut clauses = match why {
            Supposition(proof) if proof.length() > MOST_MOVES && !has_long_proofs => Vec::new(),
            Supposition(proof) => self.proof(proof, effect, "", &mut details),
            Chain(links) => self.chain(links, effect, &mut details),
            _ => vec![self.sentence(why, Some(effect))],
        };
        let words = clauses.join(" ").split_whitespace().count();
        if clauses.is_empty() || words > MOST_WORDS && !has_long_proofs {
            clauses = vec![self.summary(why, effect, words)];
            details.consequences.clear();
        }
        let cells = self.pattern(why);
        details.look_at(self.names(cells.first().copied()));
        let name = match why {
            &Alone { piece, .. } if let Source::Rule(rule) = &self.pieces[piece].source => {
                title(rule)
            }
            _ => technique.to_string(),
        };
        Step {
            technique: *technique,
            cells: self.located(cells),
            placed: effect.placed.and_then(|mark| self.entry(mark)),
            removed: each_of(&effect.lost).filter_map(|mark| self.entry(mark)).collect(),
            details,
            name,
            clauses,
        }
    }

    /// The cells that a picture frames.
    fn pattern(self, why: &Why) -> Vec<usize> {
        match why {
            Single(InCell(cell)) | Given((cell, _)) | Grave((cell, _)) => vec![*cell],
            Supposition(proof) => vec![proof.tried.0],
            &Subset { group, members, .. } => self.groups.cells_at(group, members).collect(),
            Wing { cells, .. } => cells.into(),
            Deadly(rectangle) => rectangle.corners.into(),
            Chain(links) => links
                .iter()
                .flat_map(|link| &link.claims)
                .flat_map(|claim| cells_of(claim))
                .dedup()
                .collect(),
            Alone { piece, .. } | Locked(InPiece(piece, _)) | Holds { piece, .. } => {
                self.pieces[*piece].cells.clone()
            }
            Filled(pieces) => ways::cells_in(self.facts, pieces),
            _ => cells_of(&why.cases(self)).dedup().collect(),
        }
    }

    /// Adds the units and the rules that a reason speaks of. The first is where to look for it.
    fn add_surroundings(self, why: &Why, details: &mut Details) {
        match why {
            Single(InHouse(group, _))
            | Locked(InHouse(group, _))
            | Forcing(InHouse(group, _))
            | Subset { group, .. } => self.add_groups(&[*group], details),
            Fish { bases: houses, .. } | Deadly(Rectangle { houses, .. }) => {
                self.add_groups(houses, details)
            }
            Alone { piece, .. } | Locked(InPiece(piece, _)) => self.add_pieces(&[*piece], details),
            &Holds { piece, house, .. } => {
                self.add_pieces(&[piece], details);
                self.add_groups(&[house], details);
            }
            Filled(pieces) => self.add_pieces(pieces, details),
            _ => {}
        }
    }

    fn add_groups(self, groups: &[usize], details: &mut Details) {
        details.look_at(self.area(groups));
        for Group { cells, unit, .. } in groups.iter().map(|&group| &self.groups.all[group]) {
            let cells = self.located(cells.clone());
            if unit.is_some() { details.area.extend(cells) } else { details.rules.push(cells) }
        }
    }

    fn add_pieces(self, pieces: &[usize], details: &mut Details) {
        for &piece in pieces {
            let Piece { cells, source, .. } = &self.pieces[piece];
            let cells = self.located(cells.clone());
            match source {
                Source::Border { houses, cages, .. } => {
                    self.add_groups(houses, details);
                    self.add_pieces(cages, details);
                }
                Source::Leftovers { lines, .. } => self.add_groups(lines, details),
                _ if details.rules.contains(&cells) => {}
                _ => details.rules.push(cells),
            }
            details.look_at(self.piece(piece));
        }
    }

    /// A clause for each move, after `indent`.
    fn proof(
        self,
        proof: &Proof,
        effect: &Effect,
        indent: &str,
        details: &mut Details,
    ) -> Vec<String> {
        let mut clauses = Vec::new();
        let mut used = Details::default();
        proof.follow(self, &mut |Move { why, .. }, at, effect| {
            if let Some((cell, digit)) = effect.and_then(|effect| self.entry(effect.placed?)) {
                details.consequences.push(Consequence { clause: clauses.len(), cell, digit });
            }
            match (why, effect) {
                (&Given(tried), _) => {
                    clauses.push(format!("{indent}suppose that {};", self.fact(tried)))
                }
                (_, Some(Effect { placed: None, lost })) if lost.is_empty() => {}
                (Supposition(inner), Some(effect)) => {
                    clauses.extend(at.proof(
                        inner,
                        effect,
                        &format!("{indent}  "),
                        &mut Details::default(),
                    ));
                }
                _ => {
                    clauses.push(format!("{indent}then {};", at.sentence(why, effect)));
                    at.add_surroundings(why, &mut used);
                    if effect.is_none() {
                        details.contradiction = self.located(
                            why.scope(self.facts).map_or_else(|| at.pattern(why), Vec::from),
                        );
                    }
                }
            }
        });
        details.rules = used.rules;
        clauses.push(format!(
            "{indent}that cannot be, so {}{}",
            self.news(effect),
            if indent.is_empty() { "" } else { ";" }
        ));
        clauses
    }

    /// What stands in the place of a step of so many words, or of a long proof.
    fn summary(self, why: &Why, effect: &Effect, words: usize) -> String {
        let removals = each_of(&effect.lost).count();
        let news =
            if removals < 20 { self.news(effect) } else { format!("{removals} candidates go") };
        match why {
            Supposition(proof) => format!(
                "if we suppose that {}, then {} consequences end in a contradiction, so {news}",
                self.fact(proof.tried),
                proof.length() - 1
            ),
            _ => format!("by an argument of {words} words, {news}"),
        }
    }

    /// Without an effect, it tells of a contradiction.
    fn sentence(self, why: &Why, effect: Option<&Effect>) -> String {
        match (why, effect) {
            (Alone { piece, .. } | Locked(InPiece(piece, _)) | Holds { piece, .. }, _) => {
                self.of_a_piece(*piece, why, effect)
            }
            (Cages, _) => "pencil in the digits with which each cage can make its sum".into(),
            (Filled(pieces), Some(effect)) => self.ways(pieces, effect),
            (_, Some(effect)) => self.of_a_pattern(why, effect),
            (&Single(InHouse(house, digit)) | &Locked(InHouse(house, digit)), _) => {
                format!("{} has no place for {}", self.group(house), spell(digit))
            }
            (Subset { .. }, _) => {
                format!("{} have too few digits between them", self.names(self.pattern(why)))
            }
            _ => format!("no digit is left for {}", self.names(self.pattern(why))),
        }
    }

    /// The removals, digit by digit, and the digit that they leave.
    fn removals(self, Effect { placed, lost }: &Effect) -> String {
        let digits = digits_of(lost).each_bit();
        let losers = |digit| {
            lost.iter()
                .filter(|mark| mark.1 & digit != 0)
                .map(|mark| mark.0)
                .sorted_unstable()
                .collect_vec()
        };
        let run = |cells| {
            let alike = digits.clone().filter(|&digit| losers(digit) == cells).sum();
            format!("{} from {}", spell(alike), self.names(cells))
        };
        let runs = digits.clone().map(losers).unique().map(run).join("; ");
        let placed =
            placed.map(|mark| format!("; that leaves one candidate, so {}", self.fact(mark)));
        format!("remove {runs}{}", placed.unwrap_or_default())
    }

    /// What is now known of each cell, in the fewest words.
    fn news(self, Effect { placed, lost }: &Effect) -> String {
        let every = self.facts.every_digit;
        let of_cell = |&(cell, gone): &Mark| {
            let left = self.candidates[cell] & !gone;
            let told = match left.count_ones() {
                1 if cell >= self.facts.first_label => return self.fact((cell, left)),
                // A digit is told only by the step that places it.
                0 | 1 => every & !gone,
                2 => left,
                _ if gone < 1 << left.lowest() => every & u32::MAX << left.lowest(),
                _ if gone.trailing_zeros() > left.ilog2() => (2 << left.ilog2()) - 1,
                count if count < gone.count_ones() => left,
                _ => every & !gone,
            };
            if told.is_power_of_two() {
                format!("{} is down to one candidate", self.name(cell))
            } else {
                self.fact((cell, told))
            }
        };
        let others = lost.iter().filter(|mark| placed.is_none_or(|placed| placed.0 != mark.0));
        names::together(
            placed.iter().map(|&mark| self.fact(mark)).chain(others.map(of_cell)).collect(),
        )
    }

    /// `None` for a label, which players do not write.
    fn entry(self, (cell, digit): Mark) -> Option<(Cell, Digit)> {
        Some((self.located([cell]).pop()?, Digit::from_index(digit.lowest())))
    }

    fn located(self, cells: impl IntoIterator<Item = usize>) -> Vec<Cell> {
        cells
            .into_iter()
            .filter(|&cell| cell < self.facts.first_label)
            .map(|cell| self.facts.board.cell(cell))
            .collect()
    }
}

impl Details {
    /// Says where to look, unless that is known.
    fn look_at(&mut self, place: String) {
        if self.place.is_empty() {
            self.place = place;
        }
    }
}
