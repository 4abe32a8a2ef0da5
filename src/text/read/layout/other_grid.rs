//! This layout reads the rows of a grid that is not classic. Mostly the lines above it state its
//! shape. A Samurai and a Latin square are known by their rows, and so only once all have come.

use super::chain::{Activity, Follows, Layout, Line, Rest};
use super::grid::Break;
use crate::engine::grid::{Cell, Shape};
use crate::text::read::cells::other_grid::{self, is_no_21x21, is_whole, latin_square, tokens};
use crate::text::read::cells::text::{Span, is_bar};
use crate::text::read::cells::token::{Symbol, Token, look_like_cells};
use crate::text::read::error::{Error, ErrorKind, Position};
use crate::text::read::record::Record;

/// No line of cells is longer, with all its spaces, bars and colour codes.
const LONGEST: usize = 1 << 14;
/// Empty lines are held only up to so many lines in all.
const MOST_LINES: usize = 600;

#[derive(Default)]
pub(super) struct OtherGrids(Option<Rows>);

/// The rows of one grid so far.
struct Rows {
    shape: Shape,
    cells: Vec<Token>,
    count: usize,
    at: Option<Position>,
    /// If the shape is only a guess, these lines are passed on once it proves wrong.
    held: Option<Vec<Line<'static>>>,
    fault: Option<Error>,
}

impl Layout for OtherGrids {
    fn read(&mut self, line: &Line<'_>, rest: &mut Rest<'_>) {
        if line.text.len() > LONGEST {
            self.close(Break::End, rest);
            return rest.pass(line);
        }
        if self.0.as_mut().is_some_and(|rows| !rows.take(line)) {
            self.close(Break::End, rest);
        }
        if self.0.is_none() {
            if let Some(record) = whole_line(line, rest) {
                return rest.emit(record, Follows::Listed);
            }
            self.0 =
                Rows::expected(line, rest).and_then(|mut rows| rows.take(line).then_some(rows));
        }
        match &self.0 {
            None => rest.pass(line),
            Some(rows) if rows.next_row().is_empty() => self.close(Break::End, rest),
            Some(_) => {}
        }
    }

    fn state(&self) -> Activity {
        if self.0.is_some() { Activity::Gathering } else { Activity::Idle }
    }

    fn close(&mut self, sign: Break, rest: &mut Rest<'_>) {
        let Some(rows) = self.0.take_if(|_| sign >= Break::Silence) else { return };
        let is_complete = rows.cells.len() >= rows.shape.grid_cells().len();
        let Some(at) = rows.at else { return };
        let is_square = |line: &Line<'_>| {
            [0, 21].contains(&tokens(line.span(), |_| true).len()) || is_border(line.span(), 0)
        };
        let may_be_classic = !rows.shape.is_rectangle()
            && !is_no_21x21(&rows.cells, rest.options())
            && rows.held.iter().flatten().all(is_square);
        let record = match (rows.fault, rows.held) {
            (_, Some(held)) if !is_complete || may_be_classic => {
                return held.iter().for_each(|line| rest.pass(line));
            }
            (Some(fault), _) => Err(fault),
            _ if is_complete => other_grid::read(&rows.cells, &rows.shape, at),
            _ => Err(ErrorKind::RowCount { found: rows.count, expected: rows.shape.rows() }.at(at)),
        };
        rest.emit(record, Follows::Anything);
    }
}

/// A line that has all the cells of the grid that is stated, or of one that the caller expects.
fn whole_line(line: &Line<'_>, rest: &Rest<'_>) -> Option<Record> {
    let (sheet, options) = (&rest.shared.records.sheet, rest.options().clone());
    let stated = sheet.at().and_then(|_| sheet.other_grid());
    if stated.is_none() && rest.shared.expected.is_empty() && !options.is_latin {
        return None;
    }
    let text = line.span().before_comment().bare();
    let read = |shape: &Shape| {
        let cells = tokens(text, |count| is_whole(shape, count));
        let may_be_a_row =
            cells.len() == shape.columns() && shape.rows() + shape.extra_cells().len() > 1;
        let is_one = is_whole(shape, cells.len())
            && !may_be_a_row
            && !text.contains(&'&')
            && !is_border(text, 0);
        is_one.then(|| other_grid::read(&cells, shape, text.at))
    };
    match stated {
        // A lone size may be that of a box, above a row that is as long as a box is large.
        Some(shape) => read(&shape).filter(|_| sheet.has_rules() || text.len() > 25),
        None if text.contains(&' ') => None,
        None => {
            // Any longer Latin square is found wherever a classic puzzle would be.
            let small = latin_square(text.len(), &options)
                .filter(|_| text.len() <= 25 && !rest.holds_clues());
            rest.shared.expected.iter().chain(&small).filter_map(read).find(Result::is_ok)
        }
    }
}

impl Rows {
    /// The grid that may start in this line.
    fn expected(line: &Line<'_>, rest: &Rest<'_>) -> Option<Self> {
        let sheet = &rest.shared.records.sheet;
        let options = sheet.for_its_grid(rest.options().clone());
        let (shape, is_sure) = match sheet.at().and_then(|_| sheet.other_grid()) {
            Some(stated) => (stated, sheet.has_rules()),
            None if line.text.len() > 400 || line.text.len() < 18 && !options.is_latin => {
                return None;
            }
            None => {
                let count =
                    line.span().iter().filter(|&&c| !is_bar(c) && !" \t=,;[]".contains(c)).count();
                let numbers = || line.span().words(|c| is_bar(c) || " \t=,;".contains(c)).len();
                let square = |side: usize| latin_square(side * side, &options);
                let latin = options.is_latin.then(|| square(numbers()).or(square(count))).flatten();
                let shape = latin.or_else(|| matches!(count, 18 | 21).then(Shape::samurai))?;
                let is_other_size = options.side().is_some_and(|side| side != shape.grid_size().0);
                (Some(shape).filter(|_| !is_other_size && !rest.holds_clues())?, false)
            }
        };
        Some(Self {
            shape,
            cells: Vec::new(),
            count: 0,
            at: None,
            held: (!is_sure).then(Vec::new),
            fault: None,
        })
    }

    fn next_row(&self) -> &[Cell] {
        let (inside, extra) = (self.shape.grid_cells(), self.shape.extra_cells());
        let left = match self.cells.len().checked_sub(inside.len()) {
            Some(extra_cells_read) => &extra[extra_cells_read..],
            None => &inside[self.cells.len()..],
        };
        left.chunk_by(|a, b| a.row() == b.row()).next().unwrap_or_default()
    }

    /// Says whether the line is part of the grid.
    fn take(&mut self, line: &Line<'_>) -> bool {
        let (text, wanted) = (line.span().before_comment(), self.next_row().len());
        let is_past_the_grid = self.cells.len() == self.shape.grid_cells().len();
        if text.bare().is_empty() || is_border(text, wanted) {
            if self.at.is_none() || is_past_the_grid && line.text.trim().is_empty() {
                return false;
            }
        } else if let Some(cells) = self.row_in(text) {
            self.cells.extend(cells);
            self.count += 1;
            self.at.get_or_insert(text.at);
        } else {
            let cells = tokens(text, |_| true);
            let is_a_row =
                look_like_cells(cells.iter().map(|cell| cell.symbol), self.shape.digit_count() + 1);
            if self.held.is_some() || is_past_the_grid || !is_a_row || text.contains(&'&') {
                return false;
            }
            // The rows after a damaged one are still this puzzle's.
            self.fault.get_or_insert(
                ErrorKind::RowLength { found: cells.len(), expected: wanted }.at(text.at),
            );
            self.cells
                .extend(std::iter::repeat_n(Token { symbol: Symbol::Empty, at: text.at }, wanted));
            self.count += 1;
            self.at.get_or_insert(text.at);
        }
        if let Some(held) =
            self.held.as_mut().filter(|held| held.len() < MOST_LINES || !text.bare().is_empty())
        {
            held.push(line.to_keep());
        }
        true
    }

    /// The cells of the next row. Its holes may be left out, or be there as blanks.
    fn row_in(&self, text: Span<'_>) -> Option<Vec<Token>> {
        let row = self.next_row();
        let with_holes = row.last()?.column() + 1..=self.shape.columns();
        let mut cells = tokens(text, |count| count == row.len() || with_holes.contains(&count));
        if cells.len() != row.len() {
            let is_hole = |column: usize| row.iter().all(|cell| cell.column() != column);
            let is_blank = |(column, token): (usize, &Token)| {
                !is_hole(column) || token.symbol.is_usually_blank()
            };
            if !with_holes.contains(&cells.len()) || !cells.iter().enumerate().all(is_blank) {
                return None;
            }
            cells = row.iter().map(|cell| cells[cell.column()]).collect();
        }
        // A guess is given up at any symbol that the grid does not have.
        let is_known = |symbol: Symbol| {
            let number = symbol.number().or(symbol.letter().map(|letter| letter + 9));
            symbol.is_usually_blank()
                || number.is_some_and(|number| self.shape.digit(number).is_some())
        };
        let is_sound = self.held.is_none() || cells.iter().all(|it| is_known(it.symbol));
        is_sound.then_some(cells)
    }
}

/// A row of `wanted` dashes is blanks, and not a border.
fn is_border(text: Span<'_>, wanted: usize) -> bool {
    text.iter().all(|&c| is_bar(c) || " \t=+-".contains(c))
        && (text.count('-') != wanted || wanted == 0 || text.contains(&'+') || text.contains(&'='))
}
