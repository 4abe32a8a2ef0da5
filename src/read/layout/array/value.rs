//! What an array or an object comes to, once its parts are known.
//!
//! Values are reduced as soon as they close, so a document costs the memory of its puzzles.

use crate::read::cells::read_flat;
use crate::read::cells::row::{Row, read_grid};
use crate::read::cells::text::Span;
use crate::read::cells::token::{Symbol, Token, look_like_cells};
use crate::read::error::{ErrorKind, Position};
use crate::read::layout::fields;
use crate::read::layout::table::Role;
use crate::read::options::Options;
use crate::read::record::Record;

/// More cells or rows than any puzzle has: further ones are not kept.
const MOST_PARTS: usize = 2000;

pub(in crate::read::layout) enum Value {
    /// A number, a word or a string.
    Scalar(Vec<char>, Position),
    /// An array of cells.
    Cells(Row),
    /// Anything deeper, as the puzzles in it.
    Puzzles(Vec<Record>),
}

impl Value {
    /// The puzzles in a value. If it `is_named` as a puzzle, anything else in it is an error.
    pub(in crate::read::layout) fn into_records(
        self,
        is_named: bool,
        options: &Options,
    ) -> Vec<Record> {
        match self {
            // Most scalars are cells.
            Self::Scalar(chars, _) if chars.len() < 12 && !is_named => Vec::new(),
            Self::Scalar(chars, at) if is_null(&chars) => {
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
                vec![read_flat(&row.tokens, row.at, options)]
            }
            Self::Cells(_) => Vec::new(),
            Self::Puzzles(records) => records,
        }
    }
}

fn is_null(word: &[char]) -> bool {
    ["null", "None", "nil", "NaN", "nan"].iter().any(|null| null.chars().eq(word.iter().copied()))
}

/// The elements of an array so far, as each thing that the array could be.
#[derive(Default)]
pub(super) struct Elements {
    cells: Vec<Token>,
    rows: Vec<Row>,
    /// The puzzles, if each element is one.
    records: Vec<Record>,
    count: usize,
}

impl Elements {
    pub(super) fn push(&mut self, value: Value, options: &Options) {
        self.count += 1;
        if self.count <= MOST_PARTS {
            match &value {
                Value::Scalar(chars, at) => self.push_scalar(Span::new(chars, *at)),
                Value::Cells(row) => self.rows.push(row.clone()),
                Value::Puzzles(_) => {}
            }
        }
        self.records.extend(value.into_records(false, options));
    }

    fn push_scalar(&mut self, text: Span<'_>) {
        let token = Token::field(text.bare());
        if is_null(&text) {
            self.cells.push(Token { symbol: Symbol::Char('.'), ..token });
        } else if text.len() >= 4
            && let Some(row) = Row::parse(text).filter(|row| row.len() <= 26)
        {
            self.cells.push(token);
            self.rows.push(row);
        } else {
            self.cells.push(token);
        }
    }

    pub(super) fn puzzles(&self) -> usize {
        self.records.len()
    }

    pub(super) fn close(self, at: Position, options: &Options) -> Value {
        let Self { cells, rows, records, count } = self;
        let widest = rows.iter().map(Row::len).max().unwrap_or(0);
        let are_rows = 2 * rows.len() > count && rows.len() >= 3 && widest >= 4;
        if are_rows && are_small_puzzles(&rows, &records, options) {
            if rows.len() != 16 || options.side().is_some() || rows.iter().any(repeats) {
                return Value::Puzzles(records);
            }
            let both = "found 16 arrays that are one 16x16 or sixteen 4x4 puzzles; \
                        --size 16 or --size 4 settles it";
            return Value::Puzzles(vec![Err(ErrorKind::Ambiguous(both).at(at))]);
        }
        let are_whole_puzzles =
            widest > 26 && (widest != rows.len() || records.iter().all(Result::is_ok));
        if are_rows && !are_whole_puzzles {
            Value::Puzzles(vec![read_grid(&rows, at, options)])
        } else if records.is_empty() && cells.len() == count.min(MOST_PARTS) && count > 0 {
            Value::Cells(Row::new(cells, at))
        } else {
            Value::Puzzles(records)
        }
    }
}

/// Whether rows of 16 are rather a 4x4 each.
fn are_small_puzzles(rows: &[Row], records: &[Record], options: &Options) -> bool {
    let read = records.iter().filter(|record| record.is_ok()).count();
    rows.iter().all(|row| row.len().abs_diff(16) <= 1)
        && options.side().is_none_or(|side| side == 4)
        && (read >= rows.len()
            || 2 * read > rows.len() && rows.iter().filter(|row| repeats(row)).count() > 1)
}

fn repeats(row: &Row) -> bool {
    let clues = row.symbols().filter(|symbol| !symbol.is_usually_blank());
    clues.clone().enumerate().any(|(index, clue)| clues.clone().take(index).any(|s| s == clue))
}

/// The members of an object so far.
#[derive(Default)]
pub(super) struct Members(Vec<(Role, Vec<Record>)>);

impl Members {
    pub(super) fn push(&mut self, role: Role, value: Value, options: &Options) {
        let records = value.into_records(Role::wanted(options).contains(&role), options);
        if !records.is_empty() {
            self.0.push((role, records));
        }
    }

    pub(super) fn puzzles(&self) -> usize {
        self.0.len()
    }

    /// The members that are named as wanted; failing that, those that have blanks.
    pub(super) fn close(self, options: &Options) -> Value {
        let Self(mut members) = self;
        let has_role = |role: Role| members.iter().any(|member| member.0 == role);
        let mut roles = Role::wanted(options).iter().copied().chain([Role::Other, Role::Solution]);
        let role = roles.find(|&role| has_role(role));
        members.retain(|member| Some(member.0) == role);
        let has_blanks = |record: &Record| !record.as_ref().is_ok_and(|p| p.board.blanks() == 0);
        let is_wanted = |records: &[Record]| records.iter().any(has_blanks) != options.solutions;
        if members.iter().any(|member| is_wanted(&member.1)) {
            members.retain(|member| is_wanted(&member.1));
        }
        Value::Puzzles(members.into_iter().flat_map(|member| member.1).collect())
    }
}
