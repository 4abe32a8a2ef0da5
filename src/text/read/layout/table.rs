//! This layout reads tables such as CSV. It starts at a header that names the column of the
//! puzzles, and takes that field from each row.

use super::chain::{Activity, Follows, Layout, Line, Rest};
use super::fields;
use super::grid::{Break, GridLine};
use super::role::Role;
use crate::engine::grid::Shape;
use crate::text::read::cells::other_grid;
use crate::text::read::cells::text::Span;
use crate::text::read::error::{Error, ErrorKind};
use crate::text::read::leftover::{self, Credit, Heading, Leftovers};
use crate::text::read::limits;
use crate::text::read::options::Options;
use crate::text::read::record::{Reading, Record, Source, Warning};
use crate::text::read::variant::typed;

#[derive(Default)]
pub(super) struct Tables {
    table: Option<Table>,
    /// A row with a quoted field that goes on in the next line.
    unfinished: Option<Line<'static>>,
}

impl Layout for Tables {
    fn read(&mut self, line: &Line<'_>, rest: &mut Rest<'_>) {
        if let (Some(table), Some(row)) = (&self.table, &mut self.unfinished) {
            if row.text.len() + line.text.len() <= limits::TEXT_LINE
                && !table.starts_a_row(line.span(), rest.options())
            {
                row.text.to_mut().extend([" ", &line.text]);
                if line.span().count('"') % 2 == 1 {
                    self.close(Break::End, rest);
                }
                return;
            }
            self.close(Break::End, rest);
        }
        match &self.table {
            Some(table) if table.is_unfinished(line.span()) => {
                self.unfinished = Some(line.to_keep())
            }
            _ => self.read_whole(line, rest),
        }
    }

    fn state(&self) -> Activity {
        if self.unfinished.is_some() { Activity::Inside } else { Activity::Idle }
    }

    fn close(&mut self, sign: Break, rest: &mut Rest<'_>) {
        if let Some(row) = self.unfinished.take_if(|_| sign == Break::End) {
            self.read_whole(&row, rest);
        }
    }
}

impl Tables {
    fn read_whole(&mut self, line: &Line<'_>, rest: &mut Rest<'_>) {
        let (text, options) = (line.span(), rest.options());
        if let Some(table) = Table::headed_by(text, options) {
            self.table = Some(table);
            rest.shared.last_header = line.at.line;
            rest.shared.context.headings += 1;
            return rest.add(GridLine::Title);
        }
        let Some(table) = &mut self.table else { return rest.pass(line) };
        if let Some(record) = table.read(text, options) {
            rest.shared.context.headings += u64::from(!table.is_confirmed);
            table.is_confirmed = true;
            return rest.emit(record, Follows::Listed);
        }
        if !table.is_confirmed && fields::find(text, options).is_some() {
            table
                .if_a_title
                .take()
                .into_iter()
                .for_each(|warning| rest.shared.records.warn(warning));
            self.table = None;
            rest.shared.context.headings += 1;
        }
        rest.pass(line);
    }
}

/// The delimiter of the table that this line would be the header of.
pub(in crate::text::read) fn delimiter_of_header(line: &str, options: &Options) -> Option<u8> {
    Table::headed_by(Line::new(1, line).span(), options).map(|table| table.delimiter)
}

struct Table {
    delimiter: u8,
    /// The column to read, from 0.
    column: usize,
    columns: Vec<(Role, Heading, Option<Credit>)>,
    /// A puzzle has been found in that column, so the header was not just a title.
    is_confirmed: bool,
    /// Its names have no spaces or gaps, as those of a title or of a row of a grid would.
    is_like_a_header: bool,
    /// What there is to say about the header, if it was.
    if_a_title: Option<Warning>,
}

impl Table {
    /// The table that this line is the header of.
    fn headed_by(line: Span<'_>, options: &Options) -> Option<Self> {
        // With `--field`, a table may have just one column.
        let is_in_use =
            |&&delimiter: &&u8| options.field.is_some() || line.contains(&delimiter.into());
        b",;\t|".iter().filter(is_in_use).find_map(|&delimiter| {
            let names = split(line, delimiter);
            let column_of = |role| names.iter().position(|&name| Role::of(name, options) == role);
            let column = Role::wanted(options).iter().copied().find_map(column_of)?;
            // A row of data may have a field that says `puzzle`, too.
            let is_header = (names.len() > 1 || options.field.is_some())
                && fields::find(line, options).is_none();
            let columns = names.iter().map(|&name| {
                (Role::of(name, options), Heading::of(&name), Credit::of(name, options))
            });
            is_header.then(|| Self {
                delimiter,
                column,
                columns: columns.collect(),
                is_confirmed: false,
                is_like_a_header: names.iter().all(|name| !name.is_empty()) && !line.contains(&' '),
                if_a_title: leftover::judge_title(line),
            })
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
        if row.len() < self.columns.len().min(2) || row.iter().all(is_drawn) {
            return None;
        }
        let field = row.get(self.column).copied().unwrap_or(line.slice(line.len()..line.len()));
        let outcome = if field.is_empty() { *row.last()? } else { field };
        if let Some(word) = fields::outcome(outcome) {
            return Some(Err(ErrorKind::Outcome(word).at(line.at)));
        }
        // A short field may be an id, but not if all that the row has besides is a solution.
        let has_solution = || {
            fields::find(line, options)
                .is_some_and(|r| r.is_ok_and(|p| p.puzzle.board.blanks() == 0))
        };
        // Until a puzzle has been seen, a row without one is known by its number of fields.
        let lacks_its_puzzle = || {
            let is_missing =
                ["", "n/a", "na", "null", "none"].iter().any(|word| field.spells(word));
            row.len() == self.columns.len()
                && (self.is_like_a_header || is_missing && (row.len() < 4 || !field.is_empty()))
                && fields::find(line, options).is_none()
        };
        let is_row = self.is_confirmed
            || options.field.is_some()
            || field.len() >= 15
            || fields::find(field, options).is_some()
            || has_solution()
            || lacks_its_puzzle();
        let named = |reading| Reading { source: Source::Column(self.delimiter), ..reading };
        let read = || match self.other_grid(&row, options) {
            Some(shape) => other_grid::read_text(field, &shape),
            None => fields::read(field, options),
        };
        let record = (is_row || row.iter().any(|&field| typed::tail(field).is_some()))
            .then(|| read().map(named))?;
        Some(self.leftovers(&row, options).and_then(|leftovers| leftovers.apply(record, options)))
    }

    /// A solution does not say what its grid is like, but the puzzle beside it does.
    fn other_grid(&self, row: &[Span<'_>], options: &Options) -> Option<Shape> {
        let column = self.columns.iter().position(|column| column.0 == Role::Puzzle)?;
        let puzzle =
            row.get(column).filter(|puzzle| column != self.column && puzzle.contains(&'&'))?;
        fields::read(*puzzle, &options.for_puzzles()).ok()?.puzzle.board.unusual_shape().cloned()
    }

    /// The other fields of a row.
    fn leftovers(&self, row: &[Span<'_>], options: &Options) -> Result<Leftovers, Error> {
        let mut leftovers = Leftovers::default();
        for (column, &field) in row.iter().enumerate().filter(|field| field.0 != self.column) {
            match self.columns.get(column) {
                // A solution is judged by its puzzle, so that must be whole.
                Some((Role::Puzzle, ..)) if options.solutions && !field.is_empty() => {
                    leftovers
                        .add_grid(Heading::Other, &fields::read(field, &options.for_puzzles())?);
                }
                Some(&(_, heading, credit)) => {
                    leftovers.add_credit(credit, field);
                    leftovers.add_text(heading, field);
                }
                None => leftovers.add_text(Heading::None, field),
            }
        }
        Ok(leftovers)
    }
}

/// The fields of a line. A delimiter inside double quotes, or inside a rule, does not count.
fn split(line: Span<'_>, delimiter: u8) -> Vec<Span<'_>> {
    let (mut fields, mut start, mut is_quoted) = (Vec::new(), 0, false);
    let (mut may_open, rules) = (true, typed::tail(line).unwrap_or_default());
    for (index, &c) in line.iter().enumerate() {
        let ends_field = c == char::from(delimiter) && !is_quoted && !rules.contains(&index);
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
    fn a_row_without_a_puzzle_keeps_its_place_even_if_it_comes_first() {
        reads(&format!("id,puzzle\n1,\n2,to do\n3,{SMALL}"), &["2:", "3:", SMALL]);
        reads(&format!("Puzzle no., Puzzle\n1, N/A\n2, {SMALL}"), &["2:", SMALL]);
    }

    #[test]
    fn a_header_that_heads_no_puzzles_was_a_title() {
        reads(&format!("Puzzle, easy\n7,{SMALL}\n8,{SMALL}"), &[SMALL; 2]);
    }
}
