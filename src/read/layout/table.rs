//! Tables whose header names the column of the puzzles.

use super::fields;
use crate::read::cells::text::Span;
use crate::read::error::ErrorKind;
use crate::read::options::Options;
use crate::read::record::Record;

const PUZZLE_NAMES: [&str; 6] = ["puzzle", "puzzles", "quiz", "quizzes", "question", "questions"];
const SOLUTION_NAMES: [&str; 4] = ["solution", "solutions", "answer", "answers"];

/// What the name of a column, or of a member of an object, says that it holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Puzzle,
    Solution,
    Other,
}

impl Role {
    pub(super) fn of(name: Span<'_>) -> Self {
        let is_among = |names: &[&str]| names.iter().any(|known| name.spells(known));
        if is_among(&PUZZLE_NAMES) {
            Self::Puzzle
        } else if is_among(&SOLUTION_NAMES) {
            Self::Solution
        } else {
            Self::Other
        }
    }

    /// The roles to look for, the best first.
    pub(super) fn wanted(options: &Options) -> &'static [Self] {
        if options.solutions { &[Self::Solution, Self::Puzzle] } else { &[Self::Puzzle] }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::read) struct Table {
    pub(super) delimiter: u8,
    /// The column to read, from 0.
    pub(super) column: usize,
    /// A puzzle has been found in that column, so the header was not just a title.
    pub(super) is_confirmed: bool,
}

impl Table {
    /// The table that this line is the header of.
    pub(super) fn headed_by(line: Span<'_>, options: &Options) -> Option<Self> {
        b",;\t|".iter().find_map(|&delimiter| {
            let names = split(line, delimiter);
            // A row of data may have a field that says `puzzle`, too.
            let is_header = names.len() > 1 && fields::find(line, options).is_none();
            let column_of = |role| names.iter().position(|&name| Role::of(name) == role);
            let column = Role::wanted(options).iter().copied().find_map(column_of)?;
            is_header.then_some(Self { delimiter, column, is_confirmed: false })
        })
    }

    /// Whether the line ends inside quotes, so that its last field goes on in the next.
    pub(super) fn is_unfinished(&self, line: Span<'_>) -> bool {
        line.count('"') % 2 == 1 && line.windows(2).any(|pair| pair == [self.delimiter.into(), '"'])
    }

    /// Whether the line is a row by itself, whatever quote was left open before it.
    pub(super) fn starts_a_row(&self, line: Span<'_>, options: &Options) -> bool {
        let field = split(line, self.delimiter).get(self.column).copied();
        line.count('"').is_multiple_of(2)
            && field.is_some_and(|field| fields::find(field, options).is_some())
    }

    /// The puzzle in a row of the table; `None` if the line is not such a row.
    pub(super) fn read(&mut self, line: Span<'_>, options: &Options) -> Option<Record> {
        let row = split(line, self.delimiter);
        let is_drawn = |field: &Span<'_>| field.iter().all(|c| matches!(c, '-' | ':'));
        if row.len() < 2 || row.iter().all(is_drawn) {
            return None;
        }
        let field = row.get(self.column).copied().unwrap_or(line.slice(line.len()..line.len()));
        if let Some(word) = outcome(*row.last()?).filter(|_| field.is_empty()) {
            return Some(Err(ErrorKind::Outcome(word).at(line.at)));
        }
        // A short field may be an id, but not if all that the row has besides is a solution.
        let has_solution =
            || fields::find(line, options).is_some_and(|r| r.is_ok_and(|p| p.board.blanks() == 0));
        self.is_confirmed = self.is_confirmed || field.len() >= 15 || has_solution();
        self.is_confirmed.then(|| fields::read(field, options))
    }
}

/// The word that the command writes in place of a solution, if this is one.
pub(super) fn outcome(text: Span<'_>) -> Option<&'static str> {
    ["no solution", "no_solution", "multiple solutions", "multiple", "invalid", "timeout"]
        .into_iter()
        .find(|word| text.iter().copied().eq(word.chars()))
}

/// The fields of a line. A delimiter inside double quotes does not count.
fn split(line: Span<'_>, delimiter: u8) -> Vec<Span<'_>> {
    let (mut fields, mut start, mut is_quoted) = (Vec::new(), 0, false);
    let mut may_open = true;
    for (index, &c) in line.iter().enumerate() {
        let ends_field = c == char::from(delimiter) && !is_quoted;
        if ends_field {
            fields.push(line.slice(start..index).bare());
            start = index + 1;
        }
        let is_quote = c == '"' && (is_quoted || may_open);
        is_quoted ^= is_quote;
        may_open = ends_field || is_quote || may_open && c == ' ';
    }
    fields.push(line.slice(start..line.len()).bare());
    fields
}
