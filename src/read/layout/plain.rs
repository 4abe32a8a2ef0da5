//! The fast path: lines of 81 digits and dots, alone or in a table's named column.
//!
//! It takes only lines that the general reader would read the same way, and leaves it the rest.

use super::table::Table;
use crate::board::Board;
use crate::read::input::Lines;
use crate::read::record::{Batch, Origin};
use crate::symbols::Symbols;

/// Moves buffered lines into `batch` while they are plain, until it has `most` puzzles.
pub(in crate::read) fn read(
    lines: &mut Lines<'_>,
    table: Option<Table>,
    batch: &mut Batch,
    most: usize,
) {
    let (first_line, known) = (lines.number() + 1, batch.len());
    let buffered = lines.buffered();
    let mut rest = buffered;
    while batch.boards.len() < most {
        let found = match table {
            None => bare_line(rest),
            Some(table) => table_row(rest, table),
        };
        let Some((cells, after)) = found.filter(|(cells, _)| are_plain(cells)) else { break };
        // Filled in place, as copying bytes that were just written stalls the processor.
        let index = batch.boards.len();
        batch.boards.push(Board::classic([0; 81]));
        // A dot is below the digits, so it saturates to 0.
        let values = batch.boards[index].values_mut()[..81].iter_mut();
        values.zip(cells).for_each(|(value, cell)| *value = cell.saturating_sub(b'0'));
        rest = after;
    }
    let (count, bytes) = (batch.len() - known, buffered.len() - rest.len());
    let origin = |index| Origin { line: first_line + index as u64, symbols: Symbols::default() };
    batch.origins.extend((0..count).map(origin));
    lines.skip(count, bytes);
}

/// Without a branch for each cell, so that it compiles to vector instructions.
#[inline(always)]
fn are_plain(cells: &[u8; 81]) -> bool {
    let is_wrong = |cell: u8| u8::from((cell.wrapping_sub(b'0') > 9) & (cell != b'.'));
    let mut wrong = [is_wrong(cells[80]); 16];
    for group in cells.as_chunks::<16>().0 {
        for (wrong, &cell) in wrong.iter_mut().zip(group) {
            *wrong |= is_wrong(cell);
        }
    }
    wrong == [0; 16]
}

/// The first 81 bytes and the next line, if those are all of this one.
#[inline(always)]
fn bare_line(text: &[u8]) -> Option<(&[u8; 81], &[u8])> {
    let (cells, rest) = text.split_first_chunk()?;
    Some((cells, after_ending(rest)?))
}

#[inline(always)]
fn table_row(text: &[u8], table: Table) -> Option<(&[u8; 81], &[u8])> {
    let mut rest = text;
    for _ in 0..table.column {
        let is_plain = |byte: &u8| *byte != table.delimiter && matches!(byte, b'$'..=b'z' | b' ');
        let field = rest.iter().take_while(|byte| is_plain(byte)).count();
        rest = rest[field..].strip_prefix(&[table.delimiter])?;
    }
    let (cells, mut rest) = rest.split_first_chunk()?;
    if rest.first() == Some(&table.delimiter) {
        // A quote may hold a line break, so it ends the search and spoils the ending.
        rest = &rest[memchr::memchr3(b'\n', b'\r', b'"', rest)?..];
    }
    // A line that starts otherwise may be a comment or a section.
    (text[0].is_ascii_alphanumeric() || text[0] == b'.').then_some((cells, after_ending(rest)?))
}

#[inline(always)]
fn after_ending(text: &[u8]) -> Option<&[u8]> {
    match text {
        [b'\n', rest @ ..] | [b'\r', b'\n', rest @ ..] => Some(rest),
        _ => None,
    }
}
