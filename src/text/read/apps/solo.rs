//! The game ids of Simon Tatham's Solo: `PARAMS:GRID[,BLOCKS][,CAGES,SUMS]`.

use crate::{
    Shape,
    read::{
        error::{Fallible, check_length, number, unexpected, wrong},
        record::Record,
        rules::{draft::Draft, facts::square},
        text::{Text, regex},
    },
};

/// The grid that an id states, the letters of its variants, and all that follows those.
fn parts(text: &str) -> Option<(Shape, &str, &str)> {
    // The difficulty comes last, and has letters of its own.
    let id = text
        .contains(':')
        .then(|| regex!(r"^(\d+)(x\d+|)([^:d]*)[^:]*:([a-z0-9_,]*)$").captures(text))??;
    let (_, [first, second, flags, body]) = id.extract();
    let first = first.parse().ok()?;
    let shape = match second.get(1..) {
        Some(second) => Shape::new(first, second.parse().ok()?).ok(),
        None => square(first).ok().filter(|_| flags.starts_with('j')),
    };
    Some((shape?, flags, body))
}

pub(super) fn is_one(text: &str) -> bool {
    parts(text).is_some_and(|(shape, _, body)| {
        body.contains(|c: char| c.is_ascii_lowercase() && c != 'x')
            && (body.len() != shape.area()
                || values(body, shape.area()).is_ok()
                || body.contains(','))
    })
}

pub(super) fn read(text: &str) -> Record {
    let (shape, flags, body) = parts(text).ok_or_else(|| unexpected(text, "a game id"))?;
    let area = shape.area();
    let mut draft = Draft::new(shape);
    let mut parts = body.split(',');
    let mut part = || parts.next().ok_or_else(|| wrong("the end of the id", "more"));
    draft.add_clues(values(part()?, area)?)?;
    if flags.contains('j') {
        draft.add_jigsaw(areas(&draft, part()?)?.iter().map(|&area| Some(area as u32)))?;
    }
    if flags.contains('x') {
        draft.add_diagonals()?;
    }
    if flags.contains('k') {
        draft.add_cages(&areas(&draft, part()?)?, &values(part()?, area)?)?;
    }
    parts.next().map_or(Ok(draft.finish()), |more| Err(unexpected(more, "the end of the id")))
}

/// Numbers, and letters for runs of blanks.
fn values(text: &str, area: usize) -> Fallible<Vec<u32>> {
    let mut values = Vec::new();
    for piece in text.split_inclusive(|c: char| !c.is_ascii_digit()).take(4 * area) {
        let (digits, run) = piece.split_while(u8::is_ascii_digit);
        if !digits.is_empty() {
            values.push(number(digits)?);
        }
        if let &[run @ b'a'..=b'z'] = run.as_bytes() {
            values.resize(values.len() + usize::from(run - b'a') + 1, 0);
        }
    }
    check_length(values.len(), area).and(Ok(values))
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
