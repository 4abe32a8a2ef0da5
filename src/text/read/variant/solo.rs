//! The game ids of Simon Tatham's Solo: `PARAMS:GRID[,BLOCKS][,CAGES,SUMS]`.

use super::draft::{Draft, Fallible, number, unexpected};
use super::grid::square;
use crate::engine::grid::Shape;
use crate::text::read::error::{ErrorKind, Position};
use crate::text::read::record::Record;

pub(super) fn read(text: &str, at: Position) -> Option<Record> {
    let (parameters, body) = text.split_once(':')?;
    let (first, after) = leading_number(parameters)?;
    let (shape, flags) = match after.strip_prefix('x').and_then(leading_number) {
        Some((second, flags)) => (Shape::new(first, second).ok()?, flags),
        None => (square(first).ok().filter(|_| after.starts_with('j'))?, after),
    };
    let area = Shape::cells(&shape).len();
    // The difficulty comes last, and has letters of its own.
    let flags = flags.split('d').next()?;
    let is_one = body.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'_' | b','))
        && body.contains(|c: char| c.is_ascii_lowercase() && c != 'x')
        && (body.len() != area || values(body, area).is_ok() || body.contains(','));
    is_one.then(|| {
        Draft::record(shape, at, |draft| {
            let mut parts = body.split(',');
            let mut part =
                || parts.next().ok_or_else(|| ErrorKind::unexpected("the end of the id", "more"));
            let mut clues =
                draft.cells().into_iter().zip(values(part()?, area)?).filter(|&(_, clue)| clue > 0);
            clues.try_for_each(|(cell, clue)| draft.allow(cell, &[clue.into()]))?;
            if flags.contains('j') {
                draft.add_jigsaw(areas(draft, part()?)?.into_iter().map(Some))?;
            }
            if flags.contains('x') {
                draft.add_diagonals()?;
            }
            if flags.contains('k') {
                draft.add_cages(&areas(draft, part()?)?, &values(part()?, area)?)?;
            }
            parts.next().map_or(Ok(()), |more| Err(unexpected(more, "the end of the id")))
        })
    })
}

fn leading_number(text: &str) -> Option<(usize, &str)> {
    let after = text.trim_start_matches(|c: char| c.is_ascii_digit());
    Some((text[..text.len() - after.len()].parse().ok()?, after))
}

/// Numbers, and letters for runs of blanks.
fn values(text: &str, area: usize) -> Fallible<Vec<u32>> {
    let mut values = Vec::new();
    let pieces = text.split_inclusive(|c: char| !c.is_ascii_digit());
    for piece in pieces.take(4 * area) {
        let digits = piece.trim_end_matches(|c: char| !c.is_ascii_digit());
        if !digits.is_empty() {
            values.push(number(digits)?);
        }
        if let Some(&run @ b'a'..=b'z') = piece.as_bytes().last() {
            values.resize(values.len() + usize::from(run - b'a') + 1, 0);
        }
    }
    let (found, expected) = (values.len(), area);
    if found == expected { Ok(values) } else { Err(ErrorKind::Length { found, expected }) }
}

/// Each character is a run of open edges and then a wall: first along the rows, then the columns.
fn areas(draft: &Draft, text: &str) -> Fallible<Vec<usize>> {
    let (side, half) = (draft.side(), draft.side() * (draft.side() - 1));
    let mut is_open = Vec::new();
    for run in text.bytes().take(2 * half + 2) {
        let length = if run.is_ascii_lowercase() { usize::from(run - b'a') + 1 } else { 0 };
        is_open.extend((0..length.min(25)).map(|_| true).chain((run != b'z').then_some(false)));
    }
    if is_open.len() != 2 * half + 1 || text.contains(|c: char| c.is_ascii_digit()) {
        return Err(unexpected(text, "the walls of a whole grid"));
    }
    Ok(draft.areas(|a, b| {
        let (row, column) = (a / side, a % side);
        is_open
            [if b == a + 1 { row * (side - 1) + column } else { half + column * (side - 1) + row }]
    }))
}
