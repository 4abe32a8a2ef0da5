//! Tables whose header names the column of the puzzles.

use super::chain::{Follows, Layout, Line, Rest, State};
use super::fields;
use super::grid::{Break, Part};
use super::role::Role;
use crate::text::read::cells::text::Span;
use crate::text::read::error::ErrorKind;
use crate::text::read::limits;
use crate::text::read::options::Options;
use crate::text::read::record::{Reading, Record, Source};
use crate::text::read::variant::own;

#[derive(Default)]
pub(super) enum Tables {
    #[default]
    Outside,
    Between(Table),
    /// A row has a quoted field that goes on in the next line.
    InsideRow(Table, Line<'static>),
}

impl Layout for Tables {
    fn read(&mut self, line: &Line<'_>, rest: &mut Rest<'_>) {
        if let Self::InsideRow(table, row) = self {
            if row.text.len() + line.text.len() <= limits::TEXT_LINE
                && !table.starts_a_row(line.span(), &rest.options())
            {
                row.text.to_mut().extend([" ", &line.text]);
                if line.span().count('"') % 2 == 1 {
                    self.close(Break::End, rest);
                }
                return;
            }
            self.close(Break::End, rest);
        }
        match *self {
            Self::Between(table) if table.is_unfinished(line.span()) => {
                *self = Self::InsideRow(table, line.to_keep());
            }
            _ => self.read_whole(line, rest),
        }
    }

    fn state(&self) -> State {
        if matches!(self, Self::InsideRow(..)) { State::Inside } else { State::Idle }
    }

    fn close(&mut self, sign: Break, rest: &mut Rest<'_>) {
        if let (Break::End, &Self::InsideRow(table, ref row)) = (sign, &*self) {
            let row = row.clone();
            *self = Self::Between(table);
            self.read_whole(&row, rest);
        }
    }
}

impl Tables {
    fn read_whole(&mut self, line: &Line<'_>, rest: &mut Rest<'_>) {
        let (text, options) = (line.span(), rest.options());
        if let Some(table) = Table::headed_by(text, &options) {
            self.change(Self::Between(table), rest);
            return rest.add(Part::Title);
        }
        let Self::Between(table) = *self else { return rest.pass(line) };
        if let Some(record) = table.read(text, &options) {
            if !table.is_confirmed {
                self.change(Self::Between(Table { is_confirmed: true, ..table }), rest);
            }
            return rest.emit(record, Follows::Listed);
        }
        if !table.is_confirmed && fields::find(text, &options).is_some() {
            self.change(Self::Outside, rest);
        }
        rest.pass(line);
    }

    fn change(&mut self, state: Self, rest: &mut Rest<'_>) {
        *self = state;
        rest.shared.context.headings += 1;
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Table {
    delimiter: u8,
    /// The column to read, from 0.
    column: usize,
    /// A puzzle has been found in that column, so the header was not just a title.
    is_confirmed: bool,
}

impl Table {
    /// The table that this line is the header of.
    fn headed_by(line: Span<'_>, options: &Options) -> Option<Self> {
        b",;\t|".iter().find_map(|&delimiter| {
            let names = split(line, delimiter);
            let column_of = |role| names.iter().position(|&name| Role::of(name) == role);
            let column = Role::wanted(options).iter().copied().find_map(column_of)?;
            // A row of data may have a field that says `puzzle`, too.
            let is_header = names.len() > 1 && fields::find(line, options).is_none();
            is_header.then_some(Self { delimiter, column, is_confirmed: false })
        })
    }

    /// Whether the line ends inside quotes, so that its last field goes on in the next.
    fn is_unfinished(&self, line: Span<'_>) -> bool {
        let opens_a_field = |pair: &[char]| pair == [self.delimiter.into(), '"'];
        line.count('"') % 2 == 1 && (line[0] == '"' || line.windows(2).any(opens_a_field))
    }

    /// Whether the line is a row by itself, whatever quote was left open before it.
    fn starts_a_row(&self, line: Span<'_>, options: &Options) -> bool {
        let field = split(line, self.delimiter).get(self.column).copied();
        line.count('"').is_multiple_of(2)
            && field.is_some_and(|field| fields::find(field, options).is_some())
    }

    /// The puzzle in a row of the table; `None` if the line is not such a row.
    fn read(&self, line: Span<'_>, options: &Options) -> Option<Record> {
        let row = split(line, self.delimiter);
        let is_drawn = |field: &Span<'_>| field.iter().all(|c| matches!(c, '-' | ':'));
        if row.len() < 2 || row.iter().all(is_drawn) {
            return None;
        }
        let field = row.get(self.column).copied().unwrap_or(line.slice(line.len()..line.len()));
        if let Some(word) = fields::outcome(*row.last()?).filter(|_| field.is_empty()) {
            return Some(Err(ErrorKind::Outcome(word).at(line.at)));
        }
        // A short field may be an id, but not if all that the row has besides is a solution.
        let has_solution = || {
            fields::find(line, options)
                .is_some_and(|r| r.is_ok_and(|p| p.puzzle.board.blanks() == 0))
        };
        let is_row = self.is_confirmed
            || field.len() >= 15
            || fields::find(field, options).is_some()
            || has_solution();
        let named = |reading| Reading { source: Source::Column(self.delimiter), ..reading };
        let record = is_row.then(|| fields::read(field, options).map(named))?;
        // A solution is under the rules of its puzzle.
        Some(match own::tail(line).filter(|_| options.solutions && own::tail(field).is_none()) {
            Some(tail) => own::add_tail(record, line.slice(tail)),
            None => record,
        })
    }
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

#[cfg(test)]
mod tests {
    use crate::text::read::tester::*;

    #[test]
    fn any_field_may_hold_a_quoted_line_break() {
        reads(&format!("note,puzzle\n\"a\n[1, 2]\",{SMALL}\nb,{SMALL},\"c\n#d\""), &[SMALL; 2]);
    }

    #[test]
    fn a_header_that_heads_no_puzzles_was_a_title() {
        reads(&format!("Puzzle, easy\n7,{SMALL}\n8,{SMALL}"), &[SMALL; 2]);
    }
}
