//! What an array or an object comes to, once its parts are known.
//!
//! Values are reduced as soon as they close, so a document costs the memory of its puzzles.

use std::ops::Range;

use crate::text::read::cells::read_flat;
use crate::text::read::cells::row::Row;
use crate::text::read::cells::text::Span;
use crate::text::read::cells::token::look_like_cells;
use crate::text::read::error::{Error, ErrorKind, Position};
use crate::text::read::layout::fields;
use crate::text::read::options::Options;
use crate::text::read::record::Record;

/// A value, how it was written, and where.
pub(super) struct ParsedValue {
    pub(super) kind: Syntax,
    pub(super) value: Value,
    pub(super) at: Position,
    /// Where an array or an object is in the document's text.
    pub(super) bytes: Range<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Syntax {
    Text,
    Array,
    Object,
    /// A number or a name.
    Word,
    /// An array with nothing in it.
    Empty,
}

pub(super) enum Value {
    /// A number, a word or a string.
    Scalar(Vec<char>, Position),
    /// An array of cells.
    Cells(Row),
    /// An array of clues, each as its row, its column and its value. It may be something else.
    Clues(Box<Record>),
    /// Anything deeper, as the puzzles in it.
    Puzzles(Vec<Record>),
}

impl Value {
    pub(super) fn is_empty(&self) -> bool {
        matches!(self, Self::Puzzles(records) if records.is_empty())
    }

    pub(super) fn has_puzzles(&self) -> bool {
        matches!(self, Self::Puzzles(records) if !records.is_empty())
    }

    /// The puzzles in a value. If it `is_named` as a puzzle, anything else in it is an error.
    pub(super) fn into_records(self, is_named: bool, options: &Options) -> Vec<Record> {
        match self {
            // Most scalars are cells.
            Self::Scalar(chars, _) if chars.len() < 12 && !is_named => Vec::new(),
            Self::Scalar(chars, at) if is_null(chars.iter().copied()) => {
                vec![Err(ErrorKind::unexpected("no value", "a puzzle").at(at))]
            }
            Self::Scalar(chars, at) => {
                let text = Span::new(&chars, at);
                let is_meant_for_one = || {
                    is_named && chars.len() > 8
                        || Row::parse(text).is_some_and(|row| row.len() >= 36)
                };
                let found =
                    fields::find(text, options).or_else(|| fields::read_joined(text, options));
                found
                    .or_else(|| is_meant_for_one().then(|| fields::read(text, options)))
                    .into_iter()
                    .collect()
            }
            Self::Cells(row)
                if is_named || row.len() >= 15 && look_like_cells(row.symbols(), 25) =>
            {
                vec![unless_a_mask(read_flat(&row.tokens, row.at, options), row.at)]
            }
            Self::Cells(_) => Vec::new(),
            Self::Clues(record) => vec![*record],
            Self::Puzzles(records) => records,
        }
    }
}

pub(super) fn is_null(word: impl Iterator<Item = char> + Clone) -> bool {
    ["null", "None", "nil", "NaN", "nan", "NA", "Nothing"]
        .iter()
        .any(|null| null.chars().eq(word.clone()))
}

pub(super) fn other_data(at: Position) -> Error {
    ErrorKind::unexpected("other data", "a puzzle").at(at)
}

const MASK: &str = "found only zeros and ones, as in a mask or a one-hot array, expected a puzzle";

pub(super) fn mask(at: Position) -> Error {
    ErrorKind::Ambiguous(MASK).at(at)
}

pub(super) fn is_mask(record: &Record) -> bool {
    record.as_ref().is_err_and(is_mask_error)
}

pub(super) fn is_mask_error(error: &Error) -> bool {
    matches!(error.kind(), ErrorKind::Ambiguous(MASK))
}

/// No puzzle has more ones than rows, and no other digit.
pub(super) fn unless_a_mask(record: Record, at: Position) -> Record {
    let reading = record?;
    let board = &reading.puzzle.board;
    let ones = board.values().iter().filter(|&&value| value == 1).count();
    let is_mask =
        ones > board.shape().side() && ones == board.clue_count() && !board.shape().is_free();
    if is_mask { Err(mask(at)) } else { Ok(reading) }
}

/// Two records are one if they are a puzzle and a later state of it.
pub(super) fn one_of_a_pair(mut records: Vec<Record>, options: &Options) -> Vec<Record> {
    let [Ok(first), Ok(second)] = &records[..] else { return records };
    match (first.goes_on_from(&second.puzzle.board), second.goes_on_from(&first.puzzle.board)) {
        (true, false) => drop(records.remove(usize::from(options.solutions))),
        (false, true) => drop(records.remove(usize::from(!options.solutions))),
        _ => {}
    }
    records
}
