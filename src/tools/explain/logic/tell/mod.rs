//! Puts a move into words that a person can check.

mod chains;
mod names;
mod patterns;
mod pieces;

use super::facts::Facts;
use super::groups::{each, title};
use super::pieces::Source;
use super::why::{Effect, Move, Proof, Why};
use crate::engine::grid::{Cell, Digit};
use crate::support::list;
use crate::tools::explain::claim::Consequence;
use crate::tools::explain::step::{Details, Step};
use crate::tools::explain::wording::digits;

/// A longer step only gives its conclusion, unless it is asked for in full.
const MOST_WORDS: usize = 300;
/// A proof of more moves is sure to have too many words.
const MOST_MOVES: usize = MOST_WORDS / 6;

/// The facts, and the candidates before a move.
#[derive(Clone, Copy)]
pub(super) struct Teller<'a> {
    pub(super) facts: &'a Facts,
    pub(super) candidates: &'a [u32],
}

impl Teller<'_> {
    pub(super) fn step(self, own: &Move, has_long_proofs: bool) -> Step {
        let Move { technique, why, effect } = own;
        let mut details = Details::default();
        self.add_surroundings(why, &mut details);
        let mut clauses = match why {
            Why::Supposition(proof) if proof.length() > MOST_MOVES && !has_long_proofs => {
                Vec::new()
            }
            Why::Supposition(proof) => self.proof(proof, effect, "", &mut details),
            Why::Chain(links) => self.chain(links, effect, &mut details),
            _ => vec![self.sentence(why, Some(effect))],
        };
        let words: usize = clauses.iter().map(|clause| clause.split_whitespace().count()).sum();
        if clauses.is_empty() || words > MOST_WORDS && !has_long_proofs {
            clauses = vec![self.summary(why, effect, words)];
            details.consequences.clear();
        }
        let cells = self.pattern(why);
        if details.place.is_empty() {
            details.place = self.names(cells.first().copied());
        }
        let name = match why {
            &Why::Piece { piece, .. }
                if let Source::Rule(rule) = &self.facts.pieces[piece].source =>
            {
                title(rule)
            }
            _ => technique.to_string(),
        };
        let marks = effect
            .lost
            .iter()
            .flat_map(|&(cell, digits)| each(digits).map(move |digit| (cell, digit)));
        Step {
            technique: *technique,
            cells: self.located(cells),
            placed: effect.placed.and_then(|mark| self.entry(mark)),
            removed: marks.filter_map(|mark| self.entry(mark)).collect(),
            details,
            name,
            clauses,
        }
    }

    /// The cells that a picture frames.
    fn pattern(self, why: &Why) -> Vec<usize> {
        let of_piece = |piece: &usize| self.facts.pieces[*piece].cells.clone();
        let mut cells = match why {
            Why::NakedSingle { cell } | Why::Given { cell, .. } | Why::Grave { cell, .. } => {
                vec![*cell]
            }
            Why::Subset { group, members, .. } => {
                self.facts.groups.cells_at(*group, *members).collect()
            }
            Why::Wing { cells, .. } => cells.to_vec(),
            Why::Rectangle { corners, .. } | Why::RectangleSubset { corners, .. } => {
                corners.to_vec()
            }
            Why::Chain(links) => links
                .iter()
                .flat_map(|link| &link.claims)
                .flat_map(|claim| claim.cells.clone())
                .collect(),
            Why::Piece { piece, .. } | Why::Needs { piece, .. } | Why::Holds { piece, .. } => {
                of_piece(piece)
            }
            Why::Ways(pieces) => super::ways::Ways::new(self.facts, pieces).cells,
            Why::Supposition(proof) => vec![proof.cell],
            _ => why.cases(self.facts, self.candidates).into_iter().map(|(cell, _)| cell).collect(),
        };
        cells.dedup();
        cells
    }

    /// Adds the units and the rules that a reason speaks of. The first is where to look for it.
    fn add_surroundings(self, why: &Why, details: &mut Details) {
        match why {
            Why::HiddenSingle { house: group, .. }
            | Why::Locked { house: group, .. }
            | Why::HouseForcing { house: group, .. }
            | Why::RectangleSubset { house: group, .. }
            | Why::Subset { group, .. } => self.add_groups(&[*group], details),
            Why::Fish { bases: houses, .. } | Why::Rectangle { houses, .. } => {
                self.add_groups(houses, details)
            }
            Why::Piece { piece, .. } | Why::Needs { piece, .. } => self.add_piece(*piece, details),
            Why::Holds { piece, house, .. } => {
                self.add_piece(*piece, details);
                self.add_groups(&[*house], details);
            }
            Why::Ways(pieces) => pieces.iter().for_each(|&piece| self.add_piece(piece, details)),
            _ => {}
        }
    }

    fn add_groups(self, groups: &[usize], details: &mut Details) {
        if details.place.is_empty() {
            details.place = self.area(groups);
        }
        for group in groups.iter().map(|&group| &self.facts.groups.all[group]) {
            let cells = self.located(group.cells.iter().copied());
            if group.unit.is_some() {
                details.area.extend(cells)
            } else {
                details.rules.push(cells)
            }
        }
    }

    fn add_piece(self, piece: usize, details: &mut Details) {
        let cells = self.located(self.facts.pieces[piece].cells.iter().copied());
        match &self.facts.pieces[piece].source {
            Source::Border { houses, cages, .. } => {
                self.add_groups(houses, details);
                for &cage in cages {
                    self.add_piece(cage, details);
                }
            }
            Source::Leftovers { lines, .. } => self.add_groups(lines, details),
            _ if details.rules.contains(&cells) => {}
            _ => details.rules.push(cells),
        }
        if details.place.is_empty() {
            details.place = self.piece(piece);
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
        let mut rules = Details::default();
        proof.follow(self.facts, self.candidates, &mut |own, candidates, effect| {
            let teller = Teller { candidates, ..self };
            if let Some((cell, digit)) = effect.and_then(|effect| self.entry(effect.placed?)) {
                details.consequences.push(Consequence { clause: clauses.len(), cell, digit });
            }
            match (&own.why, effect) {
                (Why::Given { .. }, _) => clauses
                    .push(format!("{indent}suppose that {};", self.fact(proof.cell, proof.digit))),
                (_, Some(Effect { placed: None, lost })) if lost.is_empty() => {}
                (Why::Supposition(inner), Some(effect)) => {
                    clauses.extend(teller.proof(
                        inner,
                        effect,
                        &format!("{indent}  "),
                        &mut Details::default(),
                    ));
                    if let Some(last) = clauses.last_mut() {
                        last.push(';');
                    }
                }
                (why, _) => {
                    clauses.push(format!("{indent}then {};", teller.sentence(why, effect)));
                    teller.add_surroundings(why, &mut rules);
                    if effect.is_none() {
                        details.contradiction = self.located(
                            why.scope(self.facts)
                                .map_or_else(|| teller.pattern(why), <[_]>::to_vec),
                        );
                    }
                }
            }
        });
        details.rules = rules.rules;
        clauses.push(format!("{indent}that cannot be, so {}", self.news(effect)));
        clauses
    }

    /// What stands in the place of a step of so many words, or of a long proof.
    fn summary(self, why: &Why, effect: &Effect, words: usize) -> String {
        let removals: u32 = effect.lost.iter().map(|mark| mark.1.count_ones()).sum();
        let news =
            if removals < 20 { self.news(effect) } else { format!("{removals} candidates go") };
        match why {
            Why::Supposition(proof) => format!(
                "if we suppose that {}, then {} consequences end in a contradiction, so {news}",
                self.fact(proof.cell, proof.digit),
                proof.length() - 1
            ),
            _ => format!("by an argument of {words} words, {news}"),
        }
    }

    /// Without an effect, it tells of a contradiction.
    fn sentence(self, why: &Why, effect: Option<&Effect>) -> String {
        match *why {
            Why::Piece { .. }
            | Why::Cages
            | Why::Needs { .. }
            | Why::Holds { .. }
            | Why::Ways(_) => self.of_pieces(why, effect),
            _ => self.of_a_pattern(why, effect),
        }
    }

    /// The removals, digit by digit, and the digit that they leave.
    fn removals(self, effect: &Effect) -> String {
        let all = effect.lost.iter().fold(0, |all, mark| all | mark.1);
        let mut runs: Vec<(u32, String)> = Vec::new();
        for digit in each(all) {
            let mut cells = Vec::from_iter(
                effect.lost.iter().filter(|mark| mark.1 & digit != 0).map(|mark| mark.0),
            );
            cells.sort_unstable();
            let cells = self.names(cells);
            match runs.iter_mut().find(|run| run.1 == cells) {
                Some(run) => run.0 |= digit,
                None => runs.push((digit, cells)),
            }
        }
        let runs =
            runs.into_iter().map(|(own, cells)| format!("{} from {cells}", digits(own, "and")));
        let placed = effect.placed.map(|(cell, digit)| {
            format!("; that leaves one candidate, so {}", self.fact(cell, digit))
        });
        format!("remove {}{}", Vec::from_iter(runs).join("; "), placed.unwrap_or_default())
    }

    /// What is now known of each cell, in the fewest words.
    fn news(self, effect: &Effect) -> String {
        let every = self.facts.every_digit;
        let of_cell = |&(cell, gone): &(usize, u32)| {
            let left = self.candidates[cell] & !gone;
            let told = match left.count_ones() {
                1 if cell >= self.facts.first_label => return self.fact(cell, left),
                // A digit is told only by the step that places it.
                0 | 1 => every & !gone,
                2 => left,
                _ if gone < 1 << left.trailing_zeros() => every & u32::MAX << left.trailing_zeros(),
                _ if gone.trailing_zeros() > left.ilog2() => (2 << left.ilog2()) - 1,
                count if count < gone.count_ones() => left,
                _ => every & !gone,
            };
            if told.is_power_of_two() {
                format!("{} has one candidate left", self.name(cell))
            } else {
                self.fact(cell, told)
            }
        };
        let others =
            effect.lost.iter().filter(|mark| effect.placed.is_none_or(|placed| placed.0 != mark.0));
        list(
            effect
                .placed
                .map(|(cell, digit)| self.fact(cell, digit))
                .into_iter()
                .chain(others.map(of_cell)),
            "and",
        )
    }

    /// `None` for a label, which players do not write.
    fn entry(self, (cell, digit): (usize, u32)) -> Option<(Cell, Digit)> {
        let digit = Digit::from_index(digit.trailing_zeros() as usize);
        (cell < self.facts.first_label).then(|| (self.facts.board.cell(cell), digit))
    }

    fn located(self, cells: impl IntoIterator<Item = usize>) -> Vec<Cell> {
        let shown = cells.into_iter().filter(|&cell| cell < self.facts.first_label);
        shown.map(|cell| self.facts.board.cell(cell)).collect()
    }
}
