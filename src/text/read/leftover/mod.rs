//! The one place that decides about text which a layout did not use for cells.
//!
//! Each piece is *used* as a rule, *known to be harmless*, or *reported*. A layout hands over
//! whatever it has left, and never drops anything itself.

mod heading;
mod signs;

pub(super) use self::heading::Heading;
use self::signs::Sign;
pub(super) use self::signs::{is_hash, is_only_in_names, is_plain, shortest_grid};
use super::cells::read_flat;
use super::cells::text::Span;
use super::cells::token::Token;
use super::error::{Error, ErrorKind, Position};
use super::options::Options;
use super::record::{Reading, Record, Warning};
use super::variant::labels::are_regions;
use super::variant::sheet::Sheet;
use super::variant::typed::{self, names, words};
use crate::engine::board::{Board, Shape};

const UNAPPLIED: &str = "looks like a rule, and is not applied";
const VARIANT: &str = "speaks of a rule that the puzzle does not have";
const UNREAD: &str = "is as long as a grid, and is not read";

/// What a rule or a warning costs besides its text, in bytes.
const PIECE: usize = 32;
/// A rule takes at most so many bytes for each character of its text.
const RULE_GROWTH: usize = 16;

/// Values that say that there is no rule, and those that say that there is one.
const NO: &[&str] = &[
    "", "-", "0", "false", "no", "null", "none", "nan", "n/a", "classic", "normal", "standard",
    "sudoku",
];
const YES: &[&str] = &["1", "true", "yes"];

/// What a title, a caption or a remark comes to: nothing, or a warning.
pub(super) fn judge_title(text: Span<'_>) -> Option<Warning> {
    let text = Some(text.bare()).filter(|text| text.len() > 3)?;
    let is_link =
        text.starts_with(&['h', 't', 't', 'p']) && text.contains(&'/') && !text.contains(&' ');
    let long = || {
        text.pieces(|c| !signs::is_in_a_word(c))
            .find(|word| signs::is_grid_long(word, Shape::CLASSIC.area()))
    };
    match signs::find(&text) {
        Some(Sign::Cell) if names_every_cell(text) => None,
        Some(Sign::Cell) => Some(Warning::quoting(text, UNAPPLIED)),
        _ if typed::is_nearly_a_rule(text) => Some(Warning::quoting(text, UNAPPLIED)),
        Some(Sign::Variant(rule)) => Some(Warning::quoting(text, VARIANT).unless_it_has(rule)),
        None if is_link => {
            Some(Warning::quoting(text, "is a link that holds no puzzle in a known form"))
        }
        None => long().map(|word| Warning::quoting(word, UNREAD)),
    }
}

/// An error in place of the first warning about a line that looks like a rule, if the puzzle has too
/// few clues to do without it.
pub(super) fn refuse_if_needed(warnings: &mut Vec<Warning>, board: &Board) -> Result<(), Error> {
    let place = warnings.iter().position(|warning| warning.reason == UNAPPLIED && is_sparse(board));
    place.map_or(Ok(()), |place| Err(warnings.remove(place).into_error()))
}

/// The header of a table that has a column for each cell.
fn names_every_cell(text: Span<'_>) -> bool {
    let cells: Vec<_> = text
        .pieces(|c| !c.is_alphanumeric())
        .filter_map(|word| words::cell(&word))
        .map(|cell| cell.0)
        .collect();
    cells.last().is_some_and(|&(side, _)| side >= 4 && cells.len() == (side * side) as usize)
        && cells.is_sorted()
}

/// All that one record has besides its cells.
#[derive(Debug, Default)]
pub(super) struct Leftovers {
    pub(super) sheet: Sheet,
    /// What can be judged only once the grid is known.
    texts: Vec<(Heading, Vec<char>, Position)>,
    grids: Vec<(Heading, Board, Position)>,
    /// Lists of lists, which is how programs store cages and lines.
    nests: Vec<(Heading, Vec<char>, Position)>,
}

impl Leftovers {
    /// Takes a field, or the value of a member.
    pub(super) fn add_text(&mut self, heading: Heading, text: Span<'_>) {
        let text = text.bare();
        // No grid is smaller than a 4x4.
        if heading.is_telling() || heading != Heading::Harmless && !is_plain(&text, 16, false) {
            self.texts.push((heading, text.to_vec(), text.at));
        }
    }

    /// Takes another grid of the record.
    pub(super) fn add_grid(&mut self, heading: Heading, grid: &Reading) {
        self.grids.push((heading, grid.puzzle.board.clone(), grid.start()));
    }

    /// For a record that turns out to be a collection.
    pub(super) fn forget_grids(&mut self) {
        self.grids.retain(|grid| grid.0 == Heading::Regions);
    }

    /// Takes a list of lists that could not be read, by its name.
    pub(super) fn add_nest(&mut self, heading: Heading, name: Span<'_>) {
        self.nests.push((heading, name.to_vec(), name.at));
    }

    /// About how many bytes it adds to a record; 0 if it has nothing to say.
    pub(super) fn size(&self) -> usize {
        let growth = |text: Span<'_>| if typed::is_rule(text) { RULE_GROWTH } else { 1 };
        let texts: usize =
            self.texts.iter().map(|(_, text, at)| text.len() * growth(Span::new(text, *at))).sum();
        let pieces = self.texts.len() + self.grids.len() + self.nests.len();
        texts + PIECE * pieces + self.sheet.size()
    }

    /// The record with all that they add to it, or with what is wrong with them.
    pub(super) fn apply(&self, record: Record, options: &Options) -> Record {
        let mut verdict = Verdict {
            reading: record?,
            rules: Sheet::default(),
            has_sheet: self.sheet.has_rules(),
            options,
        };
        // A template would take the next record for the same, whatever it had under such a name.
        let matters = |heading: Heading| {
            heading.is_telling() && (heading != Heading::Attempt || options.must_choose())
        };
        if self.texts.iter().any(|text| matters(text.0))
            || self.grids.iter().any(|grid| matters(grid.0))
        {
            verdict.reading.places = Box::default();
        }
        for (heading, text, at) in &self.texts {
            verdict.judge_text(*heading, Span::new(text, *at))?;
        }
        for (heading, board, at) in self.grids.iter().filter(|grid| grid.0 != Heading::Harmless) {
            verdict.judge_grid(*heading, board, *at)?;
        }
        for (heading, name, at) in &self.nests {
            let warning = Warning::quoting(
                Span::new(name, *at),
                "holds lists that may be rules, and is not read",
            );
            if heading.is_telling() && *heading != Heading::Attempt {
                return Err(warning.into_error());
            }
            verdict.doubt(warning, false)?;
        }
        verdict.rules.apply(self.sheet.apply(Ok(verdict.reading)))
    }
}

/// A record, while its leftovers are judged.
struct Verdict<'a> {
    reading: Reading,
    rules: Sheet,
    /// Whether the record has rules that needed no judging.
    has_sheet: bool,
    options: &'a Options,
}

impl Verdict<'_> {
    fn board(&self) -> &Board {
        &self.reading.puzzle.board
    }

    fn judge_text(&mut self, heading: Heading, text: Span<'_>) -> Result<(), Error> {
        let is_among = |words: &[&str]| words.iter().any(|word| text.spells(word));
        let (sign, area) = (signs::find(&text), self.board().shape().area());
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
                self.reading.warn(Warning::quoting(
                    text,
                    "states rules in prose, and any beyond the classic ones is not applied",
                ));
            }
            Heading::Rules | Heading::Rule(_) => {
                self.doubt(Warning::quoting(text, UNAPPLIED), sign.is_some())?;
            }
            _ if sign == Some(Sign::Cell) => {
                self.doubt(Warning::quoting(text, UNAPPLIED), false)?
            }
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
            Err(_) => self.doubt(Warning::quoting(word, UNREAD), heading == Heading::Regions)?,
        }
        Ok(())
    }

    fn judge_grid(&mut self, heading: Heading, other: &Board, at: Position) -> Result<(), Error> {
        let board = self.board();
        let is_full = other.blanks() == 0;
        let may_be_regions = other.shape().side() == board.shape().side()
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
        } else if !is_full && heading != Heading::Attempt && !agree(board, other) {
            self.reading.warn(Warning::new("the record has a second grid, which is not read", at));
        }
        Ok(())
    }

    /// Reports text that may be a rule. It is an error if that is sure, or if the puzzle has too few
    /// clues to be a classic one.
    fn doubt(&mut self, warning: Warning, is_sure: bool) -> Result<(), Error> {
        if !self.board().has_rules()
            && !self.rules.has_rules()
            && !self.has_sheet
            && (is_sure || is_sparse(self.board()))
        {
            return Err(warning.into_error());
        }
        self.reading.warn(warning);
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
    a.shape().side() == b.shape().side() && (includes(a, b) || includes(b, a))
}

/// Whether a grid has fewer clues than any classic puzzle with one solution: 17, if it is a 9x9.
pub(super) fn is_sparse(board: &Board) -> bool {
    !board.has_marks() && 5 * (board.shape().area() - board.blanks()) < board.shape().area()
}

/// The values of a grid as the labels of its regions.
pub(super) fn labels_of(board: &Board) -> Vec<char> {
    board.values().iter().filter_map(|&value| char::from_digit(value.into(), 36)).collect()
}

fn several_grids(at: Position) -> Error {
    ErrorKind::Ambiguous(
        "found several grids that could be the answer; --field names the one to judge",
    )
    .at(at)
}
