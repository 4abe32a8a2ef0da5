//! What surrounds the cells of a grid: borders that look like rows of blanks, labels, and the empty
//! columns of a spreadsheet. Each function gives one reading of some rows.

use std::{borrow::Cow, ops::Deref};

use itertools::Itertools;

use crate::{
    Shape,
    read::cells::{
        row::{Row, usual_width},
        token::{Symbol, Token, count_up},
    },
};

/// A row, and where it stands.
#[derive(Clone)]
pub(super) struct Placed<'a> {
    pub row: Cow<'a, Row>,
    /// Its index among the lines ahead.
    pub line: usize,
    /// The empty lines and borders between it and the row before.
    pub gap: usize,
}

impl Deref for Placed<'_> {
    type Target = Row;

    fn deref(&self) -> &Row {
        &self.row
    }
}

impl AsRef<Row> for Placed<'_> {
    fn as_ref(&self) -> &Row {
        self
    }
}

/// Whether a row of blanks may as well be drawn between rows.
pub(super) fn is_drawn(row: &Row) -> bool {
    row.is_all_blank() && !row.symbols().any(is_dotted)
}

pub(super) fn is_empty(symbol: Symbol) -> bool {
    symbol == Symbol::Empty
}

/// Nobody draws a border with these.
pub(super) fn is_dotted(symbol: Symbol) -> bool {
    matches!(symbol, Symbol::Char('.' | '?'))
}

impl Placed<'_> {
    /// Whether it could be labels, a date or a border, or is a caption with a blank that no other of
    /// the rows has.
    pub(super) fn may_be_a_heading(&self, rows: &[Self]) -> bool {
        let others = rows.iter().filter(|other| other.line != self.line).take(9);
        let is_its_own =
            |blank| others.clone().all(|other| other.symbols().all(|symbol| symbol != blank));
        let row = &self.row;
        let is_spaced =
            row.tokens[1].at > row.tokens[0].at.plus(1) && row.tokens[0].symbol != Symbol::Empty;
        row.is_labels()
            || row.is_number_or_date() && rows.get(1).is_some_and(|next| next.len() != row.len())
            || is_drawn(row) && !is_spaced
            || row.box_width.is_none()
                && row.symbols().any(|symbol| {
                    matches!(symbol, Symbol::Char('x' | 'X' | '*')) && is_its_own(symbol)
                })
    }
}

/// The rows without some. One that is taken out widens the gap that it was in.
fn without<'a>(rows: Vec<Placed<'a>>, is_dropped: impl Fn(usize, &Row) -> bool) -> Vec<Placed<'a>> {
    let mut kept = Vec::with_capacity(rows.len());
    let mut gap = 0;
    for placed in rows {
        gap += placed.gap;
        match is_dropped(kept.len(), &placed) {
            true => gap += 1,
            false => kept.push(Placed { gap: std::mem::take(&mut gap), ..placed }),
        }
    }
    kept
}

/// A line of blanks is no row if it has the wrong width, or not the blank that the rows use.
pub(super) fn without_borders(rows: Vec<Placed<'_>>, side: usize) -> Vec<Placed<'_>> {
    let is_a_sample =
        |placed: &&Placed<'_>| !placed.is_all_blank() || placed.symbols().all(is_dotted);
    let samples = rows.iter().take(side + side / 2).filter(is_a_sample);
    let blanks = samples
        .clone()
        .flat_map(|placed| placed.symbols())
        .filter(|symbol| symbol.is_always_blank())
        .dedup()
        .collect_vec();
    let has_samples = samples.count() > 0;
    let is_in_use = |symbol| is_dotted(symbol) || !has_samples || blanks.contains(&symbol);
    without(rows, |_, row| {
        row.is_all_blank() && (row.len().abs_diff(side) > 1 || !row.symbols().all(is_in_use))
    })
}

/// Where blanks are dashes, a border between two bands may be as wide as a row.
pub(super) fn without_dashes<'a>(rows: &[Placed<'a>], side: usize) -> Option<Vec<Placed<'a>>> {
    let band = Shape::with_side(side).ok()?.box_rows();
    for between in (1..side / band).map(|bands| bands * (band + 1) - 1) {
        rows.get(between).filter(|placed| is_drawn(placed) && placed.gap == 0)?;
    }
    Some(without(rows.to_vec(), |index, row| index % band == 0 && is_drawn(row)))
}

/// Each row may start, and perhaps end, with `1` to `9` or `A` to `I`. The columns may have labels too.
pub(super) fn without_labels<'a>(rows: &[Placed<'a>]) -> Option<Vec<Placed<'a>>> {
    let label = |placed: &Placed<'_>| placed.tokens[0].symbol;
    let width = usual_width(&rows[..rows.len().min(6)]);
    let has_a_header = rows[0].is_labels() && (rows[0].len() < width || is_empty(label(&rows[0])));
    let rows = &rows[usize::from(has_a_header)..];
    let ends_in_it =
        rows.get(..4)?.iter().all(|placed| placed.symbols().last() == Some(label(placed)));
    let side = width - 1 - usize::from(ends_in_it);
    // A 9x9 whose first column counts up is no labelled 8x8.
    let goes_on = rows.get(..width).is_some_and(|square| {
        count_up(square.iter().map(label))
            || square[side].gap == 0
                && label(&square[side]) != label(&square[0])
                && !square[side].is_labels()
    });
    let grid = rows.get(..side).filter(|grid| {
        Shape::with_side(side).is_ok() && !goes_on && count_up(grid.iter().map(label))
    })?;
    let mut grid = grid.to_vec();
    for placed in &mut grid {
        let row = placed.row.to_mut();
        row.tokens.truncate(row.len() - usize::from(ends_in_it));
        row.tokens.remove(0);
        row.box_width = None;
    }
    Some(grid)
}

/// A spreadsheet may have empty columns beside its grid, and leaves out the last of the grid's own if
/// that is empty. Where a blank has a symbol, an empty field is no cell.
pub(super) fn trimmed<'a>(rows: &[Placed<'a>]) -> Option<Vec<Placed<'a>>> {
    let width = rows.first()?.len();
    let alike = rows.iter().take_while(|placed| placed.len() == width);
    let height = alike.clone().skip(1).take_while(|placed| placed.gap == 0).count() + 1;
    let used = alike
        .clone()
        .flat_map(|placed| placed.symbols().enumerate())
        .filter(|&(_, symbol)| !is_empty(symbol));
    let (start, last) = used.clone().map(|(column, _)| column).minmax().into_option()?;
    let end = last + 1;
    let has_a_blank = used.clone().any(|(_, symbol)| symbol.is_usually_blank());
    alike.clone().any(|placed| placed.symbols().any(is_empty)).then_some(())?;
    let has_its_last_digit =
        alike.clone().flat_map(|placed| placed.values()).contains(&(height as u32));
    let columns = match Shape::with_side(height) {
        // Nine fields are a 9x9, even if an outer column is empty and a row is missing.
        _ if has_a_blank || end - start == height && width != 9 => start..end,
        Ok(_) if width == 9 && height < 9 => return None,
        // A row too many is no sign of a larger grid, unless that has its last digit.
        Ok(_) if height > width && !has_its_last_digit => return None,
        Ok(_) if end <= height && (start == 0 || width < height) && height <= width + 1 => {
            0..height
        }
        Ok(_) if end == width && end - start < height && height < width => width - height..width,
        _ if width != 9 && end - start < width => start..end,
        _ => return None,
    };
    (alike.count() >= columns.len()).then_some(())?;
    let mut rows = rows.to_vec();
    for placed in rows.iter_mut().take_while(|placed| placed.len() == width) {
        let row = placed.row.to_mut();
        row.tokens.resize(columns.end, Token { symbol: Symbol::Empty, at: row.at });
        row.tokens.drain(..columns.start);
    }
    Some(rows)
}
