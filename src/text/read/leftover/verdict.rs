//! The other fields of a record can be judged only once its grid is known. This module applies
//! those that are rules, and reports those that may be.

use super::signs::Sign;
use super::{Heading, UNAPPLIED, UNREAD, is_sparse, judge_title, labels_of, signs};
use crate::engine::board::Board;
use crate::text::read::cells::text::Span;
use crate::text::read::cells::token::Token;
use crate::text::read::cells::{other_grid, read_flat};
use crate::text::read::error::{Error, ErrorKind, Position};
use crate::text::read::options::Options;
use crate::text::read::record::{Reading, Warning};
use crate::text::read::variant::labels::are_regions;
use crate::text::read::variant::sheet::Sheet;
use crate::text::read::variant::typed::{self, names, words};

/// Values that say that there is no rule, and those that say that there is one.
const NO: &[&str] = &[
    "", "-", "0", "false", "no", "null", "none", "nan", "n/a", "classic", "normal", "standard",
    "sudoku",
];
const YES: &[&str] = &["1", "true", "yes"];

/// A record, while its leftovers are judged.
pub(super) struct Verdict<'a> {
    pub(super) reading: Reading,
    pub(super) rules: Sheet,
    pub(super) options: &'a Options,
}

impl Verdict<'_> {
    fn board(&self) -> &Board {
        &self.reading.puzzle.board
    }

    pub(super) fn judge_text(&mut self, heading: Heading, text: Span<'_>) -> Result<(), Error> {
        let is_among = |words: &[&str]| words.iter().any(|word| text.spells(word));
        let (sign, area) = (signs::find(&text), self.board().shape().grid_cells().len());
        let with_name = |name: &str, value: &[char]| {
            Vec::from_iter(name.chars().chain([' ']).chain(value.iter().copied()))
        };
        match heading {
            Heading::Attempt if self.options.must_choose() && text.len() != area => {
                return Err(several_grids(text.at));
            }
            _ if is_among(NO) => {}
            Heading::Rule(Some(name)) if is_among(YES) && names::is_global(name, &[]) => {
                self.rules.add_typed(Span::new(&with_name(name, &[]), text.at));
            }
            Heading::Rule(Some(name)) if sign == Some(Sign::Cell) => {
                let rule =
                    if typed::is_rule(text) { text.to_vec() } else { with_name(name, &text) };
                self.rules.add_typed(Span::new(&rule, text.at));
            }
            // A bare `diagonal` may as well be the symmetry of the clues.
            Heading::None | Heading::Other
                if text.spells("diagonal") && !is_sparse(self.board()) =>
            {
                judge_title(text).into_iter().for_each(|warning| self.reading.warn(warning));
            }
            // A delimiter may have cut a rule short, and this is the rest of it.
            _ if typed::is_rule(text) || self.rules.has_rules() && words::cell(&text).is_some() => {
                self.rules.add_typed(text)
            }
            Heading::Rule(_) if self.rules.take(text) => {}
            Heading::Rules if sign.is_none() && text.count(' ') >= 3 => {
                self.reading.warn(Warning::doubting(text, "states rules in prose"));
            }
            Heading::Rules | Heading::Rule(_) => {
                self.reading.warn(Warning::doubting(text, UNAPPLIED));
            }
            _ if sign == Some(Sign::Cell) => self.reading.warn(Warning::doubting(text, UNAPPLIED)),
            _ if sign.is_some() => {
                judge_title(text).into_iter().for_each(|warning| self.reading.warn(warning))
            }
            _ => {
                let words = text.pieces(|c| !signs::is_in_a_word(c));
                for word in words.filter(|word| signs::is_grid_long(word, area)) {
                    self.judge_word(heading, word)?;
                }
            }
        }
        Ok(())
    }

    /// A word that is as long as the grid.
    fn judge_word(&mut self, heading: Heading, word: Span<'_>) -> Result<(), Error> {
        if let Some(shape) = self.board().unusual_shape() {
            return match other_grid::read_text(word, shape) {
                Ok(other) => self.judge_grid(heading, &other.puzzle.board, word.at),
                // We write the extra cells of a solution apart from it.
                Err(_) if word.len() == shape.extra_cells().len() => Ok(()),
                Err(_) => {
                    self.reading.warn(Warning::doubting(word, UNREAD));
                    Ok(())
                }
            };
        }
        let shape = self.board().shape();
        if word.len() == shape.area() && (are_regions(&word) || heading == Heading::Regions) {
            self.rules.add_regions(word.to_vec(), word.at);
            return Ok(());
        }
        let tokens: Vec<_> = Token::each_char(word).collect();
        let is_digits = word.iter().all(|c| matches!(c, '1'..='9'));
        let is_mask = word.len() == shape.area() && word.iter().all(|c| matches!(c, '0' | '1'));
        // Beside a small grid, a date or a file's name is as long as it.
        let is_ordinary = word.len() < 70
            && (word.iter().filter(|c| matches!(c, '.' | '0')).count() < word.len() / 3);
        match read_flat(&tokens, word.at, &self.options.for_puzzles().with_shape(shape)) {
            _ if is_mask => {}
            Ok(other) => self.judge_grid(heading, &other.puzzle.board, word.at)?,
            Err(error) if self.options.solutions && heading == Heading::None && !is_ordinary => {
                return Err(error);
            }
            // A damaged solution cannot change its puzzle.
            Err(_)
                if is_ordinary
                    || is_digits && word.len().abs_diff(shape.area()) <= 2 && !has_runs(word) => {}
            Err(_) => self.reading.warn(Warning::doubting(word, UNREAD)),
        }
        Ok(())
    }

    pub(super) fn judge_grid(
        &mut self,
        heading: Heading,
        other: &Board,
        at: Position,
    ) -> Result<(), Error> {
        let board = self.board();
        let is_full = !other.values()[..other.shape().grid_cells().len()].contains(&0);
        let may_be_regions = other.values().len() == board.values().len()
            && !board.shape().is_free()
            && other.values() != board.values()
            && heading != Heading::Attempt;
        if may_be_regions && (heading == Heading::Regions || are_regions(other.values())) {
            self.rules.add_regions(labels_of(other), at);
        } else if self.options.must_choose()
            && (is_full || heading == Heading::Attempt)
            && other.values() != board.values()
        {
            return Err(several_grids(at));
        } else if self.options.solutions
            && heading != Heading::Attempt
            && (!is_full || other.has_rules())
        {
            self.reading.pair_with(other, at)?;
        } else if let Some(ruled) = board
            .under_rules_of(other)
            .filter(|_| other.has_rules() && !board.has_rules() && agree(board, other))
        {
            self.reading.puzzle.board = ruled;
        } else if matches!(heading, Heading::Rules | Heading::Rule(_))
            && other.values() != board.values()
        {
            self.reading
                .warn(Warning::new("a grid under the name of a rule is not read", at).into_doubt());
        } else if !is_full && heading != Heading::Attempt && !agree(board, other) {
            self.reading.warn(Warning::new("the record has a second grid, which is not read", at));
        } else if is_full && heading != Heading::Attempt {
            self.reading.stored_solution = Some(other.values().into());
        }
        Ok(())
    }
}

/// Labels repeat from one cell to the next, as the digits of a solution never do within a row.
fn has_runs(word: Span<'_>) -> bool {
    word.windows(2).filter(|pair| pair[0] == pair[1]).count() > word.len() / 5
}

/// Whether no cell has one digit in one grid and another in the other, and one has all the other's.
fn agree(a: &Board, b: &Board) -> bool {
    let includes =
        |a: &Board, b: &Board| a.values().iter().zip(b.values()).all(|(a, b)| a == b || *b == 0);
    a.values().len() == b.values().len() && (includes(a, b) || includes(b, a))
}

fn several_grids(at: Position) -> Error {
    ErrorKind::Ambiguous(
        "found several grids that could be the answer; --field names the one to judge",
    )
    .at(at)
}
