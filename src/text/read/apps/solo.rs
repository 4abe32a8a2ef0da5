//! The game ids of Simon Tatham's Solo: `PARAMS:GRID[,BLOCKS][,CAGES,SUMS]`.

use crate::engine::grid::Shape;
use crate::read::error::{ErrorKind, unexpected};
use crate::read::record::Record;
use crate::read::rules::draft::{Draft, Fallible, number};
use crate::read::rules::facts::square;
use crate::read::text::Text;

/// The grid that an id states, the letters of its variants, and all that follows those.
fn parts(text: &str) -> Option<(Shape, &str, &str)> {
    let (first, after) = leading_number(text)?;
    let (shape, after) = match after.strip_prefix('x').and_then(leading_number) {
        Some((second, after)) => (Shape::new(first, second).ok()?, after),
        None => (after.starts_with('j').then(|| square(first).ok())??, after),
    };
    let (flags, body) = after.split_once(':')?;
    // The difficulty comes last, and has letters of its own.
    Some((shape, flags.split('d').next()?, body))
}

pub(super) fn is_one(text: &str) -> bool {
    parts(text).is_some_and(|(shape, _, body)| {
        body.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'_' | b','))
            && body.contains(|c: char| c.is_ascii_lowercase() && c != 'x')
            && (body.len() != shape.area()
                || values(body, shape.area()).is_ok()
                || body.contains(','))
    })
}

pub(super) fn read(text: &str) -> Record {
    let (shape, flags, body) = parts(text).ok_or_else(|| unexpected(text, "a game id"))?;
    let area = shape.area();
    Draft::record(shape, |draft| {
        let mut parts = body.split(',');
        let mut part =
            || parts.next().ok_or_else(|| ErrorKind::unexpected("the end of the id", "more"));
        for (cell, clue) in draft.cells().into_iter().zip(values(part()?, area)?) {
            if clue > 0 {
                draft.allow(cell, &[clue.into()])?;
            }
        }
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
}

fn leading_number(text: &str) -> Option<(usize, &str)> {
    let (digits, after) = text.split_while(u8::is_ascii_digit);
    Some((digits.parse().ok()?, after))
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
    let found = values.len();
    let expected = area;
    if found == expected { Ok(values) } else { Err(ErrorKind::Length { found, expected }) }
}

/// Each character is a run of open edges and then a wall: first along the rows, then the columns.
fn areas(draft: &Draft, text: &str) -> Fallible<Vec<usize>> {
    let side = draft.side();
    let half = draft.side() * (draft.side() - 1);
    let mut is_open = Vec::new();
    for run in text.bytes().take(2 * half + 2) {
        let length = if run.is_ascii_lowercase() { usize::from(run - b'a') + 1 } else { 0 };
        is_open.extend((0..length.min(25)).map(|_| true).chain((run != b'z').then_some(false)));
    }
    if is_open.len() != 2 * half + 1 || text.contains(|c: char| c.is_ascii_digit()) {
        return Err(unexpected(text, "the walls of a whole grid"));
    }
    Ok(draft.areas(|a, b| {
        let row = a / side;
        let column = a % side;
        is_open
            [if b == a + 1 { row * (side - 1) + column } else { half + column * (side - 1) + row }]
    }))
}
