//! An array may be a row, a grid or a list of puzzles. Its elements are gathered as all three until
//! the closing bracket shows which it is.

use super::beside::Beside;
use super::value::{
    ParsedValue, Syntax, Value, is_mask, is_null, mask, one_of_a_pair, other_data, unless_a_mask,
};
use crate::engine::board::Board;
use crate::text::read::cells::row::{Row, read_grid};
use crate::text::read::cells::text::Span;
use crate::text::read::cells::token::{Symbol, Token};
use crate::text::read::error::{ErrorKind, Position};
use crate::text::read::layout::triples;
use crate::text::read::leftover::Heading;
use crate::text::read::limits;
use crate::text::read::options::Options;
use crate::text::read::record::Record;

/// More cells or rows than any puzzle has: further ones are not kept.
const MOST_PARTS: usize = 2000;
/// A longer array is a list, in which an element without a puzzle is an error.
const LONGEST_TUPLE: usize = 64;

/// The elements of an array so far, as each thing that the array could be.
#[derive(Default)]
pub(super) struct Elements {
    cells: Vec<Token>,
    rows: Vec<Row>,
    /// The puzzles, if each element is one.
    records: Vec<Record>,
    /// Those that hold none, and how many records came before each.
    unread: Vec<(Unread, usize, Position)>,
    /// How many strings, arrays and objects hold some.
    read: [usize; 3],
    /// What those are, in case this is a tuple of one puzzle and its rules.
    beside: Option<Box<Beside>>,
    has_numbers: bool,
    count: usize,
}

/// An element without a puzzle, by what would show that it should have had one.
#[derive(Clone, Copy)]
enum Unread {
    /// So many others of its kind that have one.
    Beside(Syntax, usize),
    /// Any other that has one, in a list and not in a tuple of an id and the like.
    Missing,
}

impl Elements {
    pub(super) fn push(
        &mut self,
        ParsedValue { kind, value, at, bytes }: ParsedValue,
        options: &Options,
    ) {
        self.count += 1;
        if self.count <= MOST_PARTS {
            match &value {
                Value::Scalar(chars, at) => self.push_scalar(Span::new(chars, *at)),
                Value::Cells(row) => self.rows.push(row.clone()),
                Value::Puzzles(_) | Value::Clues(_) => {}
            }
        }
        let unread = match &value {
            Value::Scalar(word, _) if word.is_empty() || is_null(word.iter().copied()) => {
                Some(Unread::Missing)
            }
            Value::Scalar(..) if kind == Syntax::Word => None,
            // One string beside a puzzle is its name.
            Value::Scalar(..) => Some(Unread::Beside(kind, 2)),
            Value::Cells(row) if self.count == 1 && is_heading(row) => None,
            _ if kind == Syntax::Empty => Some(Unread::Missing),
            _ => Some(Unread::Beside(kind, 1)),
        };
        let text = match &value {
            Value::Scalar(text, _)
                if kind == Syntax::Text && text.len() > 3 && self.count <= LONGEST_TUPLE =>
            {
                text.clone()
            }
            _ => Vec::new(),
        };
        let is_numbers = matches!(&value, Value::Cells(row) if row.symbols().all(|symbol| symbol.number().is_some()));
        let mut records = value.into_records(false, options);
        if records.is_empty() {
            match kind {
                Syntax::Array | Syntax::Object if self.count <= LONGEST_TUPLE && !is_numbers => {
                    self.beside.get_or_insert_default().push(
                        Heading::None,
                        (vec!['['], at),
                        bytes,
                        at,
                    )
                }
                _ if text.is_empty() => {}
                _ => self
                    .beside
                    .get_or_insert_default()
                    .leftovers
                    .add_text(Heading::None, Span::new(&text, at)),
            }
            self.has_numbers |= unread.is_none() && kind == Syntax::Word;
            let is_kept = self.unread.len() < limits::DOCUMENT_PUZZLES;
            self.unread.extend(unread.filter(|_| is_kept).map(|why| (why, self.records.len(), at)));
        } else if let Some(count) = self.read.get_mut(kind as usize) {
            *count += 1;
        }
        if self.records.is_empty() {
            self.records = records
        } else {
            self.records.append(&mut records)
        }
    }

    fn push_scalar(&mut self, text: Span<'_>) {
        let token = Token::field(text.bare());
        if is_null(text.iter().copied()) {
            self.cells.push(Token { symbol: Symbol::Char('.'), ..token });
        } else if text.spells("true") || text.spells("false") {
            self.cells.push(Token { symbol: Symbol::Number(text.spells("true").into()), ..token });
        } else if text.len() >= 4
            && let Some(row) = Row::parse(text).filter(|row| row.len() <= 26)
        {
            self.cells.push(token);
            self.rows.push(row);
        } else {
            self.cells.push(token);
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.count == 0
    }

    pub(super) fn has_cells(&self) -> bool {
        !self.cells.is_empty() || !self.rows.is_empty()
    }

    pub(super) fn held(&self) -> usize {
        self.records.len()
    }

    pub(super) fn close(mut self, at: Position, document: &str, options: &Options) -> Value {
        let (cells, rows) = (std::mem::take(&mut self.cells), std::mem::take(&mut self.rows));
        let (records, count) = (&self.records, self.count);
        let widest = rows.iter().map(Row::len).max().unwrap_or(0);
        let are_rows = 2 * rows.len() > count && rows.len() >= 3 && widest >= 4;
        if are_rows && are_small_puzzles(&rows, records, options) {
            if rows.len() != 16 || options.side().is_some() || rows.iter().any(repeats) {
                return Value::Puzzles(self.into_list(document, options));
            }
            let both = "found 16 arrays that are one 16x16 or sixteen 4x4 puzzles; \
                        --size 16 or --size 4 settles it";
            return Value::Puzzles(vec![Err(ErrorKind::Ambiguous(both).at(at))]);
        }
        let are_whole_puzzles =
            widest > 26 && (widest != rows.len() || records.iter().all(Result::is_ok));
        if are_rows && !are_whole_puzzles {
            Value::Puzzles(vec![unless_a_mask(read_grid(&rows, at, options), at)])
        } else if let Some(clues) =
            (rows.len() == count).then(|| triples::read_rows(&rows, options)).flatten()
        {
            Value::Clues(clues.into())
        } else if records.is_empty() && cells.len() == count.min(MOST_PARTS) && count > 0 {
            Value::Cells(Row::new(cells, at))
        } else if is_one_hot(records) {
            Value::Puzzles(vec![Err(mask(at))])
        } else {
            Value::Puzzles(self.into_list(document, options))
        }
    }

    /// The records, and an error for each element that should have had one.
    fn into_list(self, document: &str, options: &Options) -> Vec<Record> {
        let Self { records, mut unread, read, has_numbers, beside, .. } = self;
        let mut beside = beside.unwrap_or_default();
        let found = records.len();
        if let [Ok(first), Ok(second)] = &records[..] {
            [first, second]
                .into_iter()
                .for_each(|grid| beside.leftovers.add_grid(Heading::None, grid));
        }
        let mut records = one_of_a_pair(records, options);
        if records.len() == 1 {
            records = beside.apply(records, document, options);
        }
        unread.retain(|&(why, ..)| match why {
            Unread::Beside(kind, least) => {
                read.get(kind as usize).is_some_and(|&count| count >= least)
            }
            Unread::Missing => !has_numbers,
        });
        if found == 0 || records.len() < found || unread.is_empty() {
            return records;
        }
        let (mut list, mut records) =
            (Vec::with_capacity(found + unread.len()), records.into_iter());
        for (_, before, at) in unread {
            let due = before + records.len() - found;
            list.extend(records.by_ref().take(due));
            list.push(Err(other_data(at)));
        }
        list.extend(records);
        list
    }
}

/// The names of columns, or a grid's sizes.
fn is_heading(row: &Row) -> bool {
    row.symbols().all(|symbol| matches!(symbol, Symbol::Stray(c) if c.is_alphabetic()))
        || row.len() <= 3 && row.symbols().all(|symbol| symbol.number().is_some())
}

/// A grid of zeros and ones for each digit, or for each row.
fn is_one_hot(records: &[Record]) -> bool {
    let boards = || records.iter().flatten().map(|reading| &reading.puzzle.board);
    let is_plane = |board: &Board| {
        records.len().wrapping_sub(board.shape().side()) <= 1
            && board.values().iter().all(|&value| value <= 1)
    };
    (4..=26).contains(&records.len())
        && records.iter().all(|record| record.is_ok() || is_mask(record))
        && boards().all(is_plane)
        && boards().any(|board| board.values().contains(&1))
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

#[cfg(test)]
mod tests {
    use crate::text::read::tester::*;

    #[test]
    fn a_record_that_cannot_be_read_keeps_its_place() {
        let lists = [
            (format!("'{LARGE}'"), ["''", "'junk'", "null"]),
            (format!("{{'grid': '{LARGE}'}}"), ["{}", "{'id': 2}", "null"]),
            (format!("[7, '{LARGE}']"), ["[]", "[8, '']", "[8, 'junk']"]),
        ];
        for (good, bad) in lists.iter().flat_map(|(good, bad)| bad.map(|bad| (good, bad))) {
            let error = "found other data";
            reads(&format!("[{good}, {bad}, {good}, {bad}]"), &[LARGE, error, LARGE, error]);
        }
    }

    #[test]
    fn a_tuple_is_one_record() {
        reads(&format!("['easy', '{SMALL}', '{SOLVED}']\n[7, null, '{SMALL}']"), &[SMALL; 2]);
    }

    #[test]
    fn a_one_hot_array_is_refused_once() {
        let plane = |digit| {
            let row = |row: &str| {
                row.chars().map(|cell| if cell == digit { "1," } else { "0," }).collect::<String>()
            };
            format!("[{}],", rows(LARGE, |cells| format!("[{}],", row(cells))))
        };
        refuses(&format!("[{}]", ('1'..='9').map(plane).collect::<String>()), "one-hot");
    }
}
