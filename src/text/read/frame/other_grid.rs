//! The rows of a grid that is not classic. Its shape is known, so each row's length is too.

use super::lines::Lines;
use crate::{
    Cell, Shape,
    read::{
        cells::{
            is_whole, read_flat,
            token::{Symbol, Token, look_like_cells},
            tokens_in,
        },
        error::ErrorKind,
        input::Need,
        options::Options,
        record::Record,
        text::Text,
    },
};

/// A row may have no more empty lines and borders above it.
const WIDEST_GAP: usize = 20;

fn read(tokens: &[Token], shape: &Shape) -> Record {
    read_flat(tokens, tokens[0].at, &Options::new().with_shape(shape))
}

/// Reads a line that has all the cells of a grid, and nothing else.
pub(super) fn on_one_line(line: &str, shape: &Shape) -> Option<Record> {
    let text = line.before_comment();
    let cells = tokens_in(text, |count| is_whole(shape, count));
    let may_be_a_row = cells.len() == shape.columns() && shape.area() > cells.len();
    (is_whole(shape, cells.len()) && !may_be_a_row && !text.contains('&') && !is_border(text, 0))
        .then(|| read(&cells, shape))
}

/// How many lines the rows of the grid take, and its record. Unless the shape `is_sure`, the lines
/// must fit it without a fault.
pub(super) fn cut(lines: &mut Lines<'_>, shape: &Shape, is_sure: bool) -> Option<(usize, Record)> {
    let mut tokens = Vec::new();
    let mut count = 0;
    let mut rows = 0;
    let mut fault = None;
    let cells = Vec::from_iter(shape.cells());
    for row in cells.chunk_by(|cell, next| cell.row() == next.row()) {
        // The extra cells may be left out.
        let is_extra = tokens.len() >= shape.grid_cells().len();
        let need = Need::unless(is_extra);
        let is_passed = |text: &str| {
            rows > 0
                && if text.trim().is_empty() {
                    !is_extra
                } else {
                    is_border(text.before_comment(), row.len())
                }
        };
        let index = (count..count + WIDEST_GAP)
            .find(|&index| lines.get(index, need).is_none_or(|line| !is_passed(&line.text)));
        let Some((index, line)) = index.and_then(|index| Some((index, lines.ahead.get(index)?)))
        else {
            break;
        };
        let text = line.text.before_comment();
        let found = tokens_in(text, |_| true);
        if let Some(cells) = cells_of(text, row, shape).filter(|_| !is_border(text, row.len())) {
            tokens.extend(cells);
        } else if is_sure
            && !is_extra
            && !text.contains('&')
            && !is_border(text, 0)
            && look_like_cells(found.iter().map(|token| token.symbol), shape.digit_count() + 1)
        {
            // The rows after a damaged one are still this puzzle's.
            fault.get_or_insert(
                ErrorKind::RowLength { found: found.len(), expected: row.len() }.at(text),
            );
            tokens.extend(row.iter().map(|_| Token { symbol: Symbol::Empty, at: text.into() }));
        } else {
            break;
        }
        count = index + 1;
        rows += 1;
    }
    let at = tokens.first()?.at;
    let record = match fault {
        Some(fault) => Err(fault),
        None if rows < shape.rows() && tokens.len() < shape.grid_cells().len() => {
            Err(ErrorKind::RowCount { found: rows, expected: shape.rows() }.at(at))
        }
        None => read(&tokens, shape),
    };
    (is_sure || record.is_ok()).then_some((count, record))
}

/// The cells of one row. Its holes may be left out, or be there as blanks.
fn cells_of(text: &str, row: &[Cell], shape: &Shape) -> Option<Vec<Token>> {
    let with_holes = row.last()?.column() + 1..=shape.columns();
    let tokens = tokens_in(text, |count| count == row.len() || with_holes.contains(&count));
    if tokens.len() == row.len() {
        return Some(tokens);
    }
    let is_a_cell = |column| row.iter().any(|cell| cell.column() == column);
    let mut columns = tokens.iter().enumerate();
    let fits = with_holes.contains(&tokens.len())
        && columns.all(|(column, token)| is_a_cell(column) || token.symbol.is_usually_blank());
    fits.then(|| row.iter().map(|cell| tokens[cell.column()]).collect())
}

/// A row of `wanted` dashes is blanks, and not a border.
fn is_border(text: &str, wanted: usize) -> bool {
    text.is_made_of("|!: \t=+-")
        && (text.count_of(b'-') != wanted || wanted == 0 || text.contains(['+', '=']))
}
