//! An array that is one puzzle: its cells, its rows or its clues.

use itertools::Itertools;

use crate::read::{
    brackets::{self, inside_quotes, is_string, opens},
    cells::{
        self, nearest_length,
        row::{Row, usual_width},
        token::Token,
    },
    error::{ErrorKind, Fault, ambiguous},
    layouts::clues::{self, Clue},
    options::Options,
    record::Record,
    text::{Text, plain},
};

/// More cells or rows than any puzzle has.
const MOST_PARTS: usize = 2000;
const MASK: &str = "found only zeros and ones, as in a mask or a one-hot array, expected a puzzle";

/// Reads an array as one puzzle, if that is what it is like. Unless it `is_meant` for one, that takes
/// about the right number of cells.
pub(super) fn read(array: &str, is_meant: bool, options: &Options) -> Option<Record> {
    let elements = brackets::values(array).take(MOST_PARTS).collect_vec();
    let rows = elements
        .iter()
        .take(130)
        .filter_map(|element| row_of(element, elements.len()))
        .collect_vec();
    let width = usual_width(&rows);
    let record = if rows.len() >= 3 && 2 * rows.len() > elements.len() && width >= 4 {
        let is_nearly_square = rows.len().abs_diff(width) <= 2
            && (width <= 26 || has_large_values(&rows, width.isqrt()));
        if width.abs_diff(16) <= 1
            && options.side.is_none_or(|side| side == 4)
            && !has_large_values(&rows, 4)
        {
            let both = "found 16 arrays that are one 16x16 or sixteen 4x4 puzzles; --size 16 or --size 4 settles it";
            let is_open = rows.len() == 16
                && options.side.is_none()
                && rows.iter().all(|row| row.repeats() == 0);
            return is_open.then(|| Err(ambiguous(both, array)));
        }
        (is_nearly_square || is_meant && width <= 26).then(|| cells::read_rows(&rows, options))?
    } else if let Some(clues) = clues_of(array) {
        clues::read(&clues, options)
    } else {
        let row = cells_of(array)?;
        let cells =
            row.symbols().filter(|symbol| symbol.code() > 0 && symbol.number() <= Some(25)).count();
        let is_near =
            nearest_length(row.len()).abs_diff(row.len()) <= 12 && 4 * cells >= 3 * row.len();
        (is_meant || is_near).then(|| cells::read_flat(&row.tokens, row.at, options))?
    };
    // No puzzle has more ones than rows, and no other digit.
    Some(record.and_then(|reading| {
        let ones = reading.board.values().iter().filter(|&&value| value == 1).count();
        let shape = reading.board.shape();
        if ones > shape.side() && ones == reading.board.clue_count() && !shape.is_free() {
            Err(mask(array))
        } else {
            Ok(reading)
        }
    }))
}

pub(super) fn mask(at: &str) -> Fault {
    ambiguous(MASK, at)
}

pub(super) fn is_mask(record: &Record) -> bool {
    record.as_ref().is_err_and(|fault| matches!(*fault.kind, ErrorKind::Ambiguous(MASK)))
}

/// Whether most rows have a value that a grid of this side has not.
fn has_large_values(rows: &[Row], side: usize) -> bool {
    let large = rows.iter().filter(|row| row.values().any(|value| value as usize > side)).count();
    let repeating = rows.iter().filter(|row| row.repeats() > 1).count();
    large > repeating || large > 0 && rows.len().abs_diff(16) <= 1 && repeating == 0
}

/// One of so many elements as a row: an array of cells, or a string of them.
fn row_of(element: &str, count: usize) -> Option<Row> {
    let text = inside_quotes(element);
    match opens(element) {
        true => cells_of(element),
        false if count <= 30 && (4..200).contains(&text.len()) => {
            Row::parse(&plain(text)).filter(|row| row.len() <= 26)
        }
        false => None,
    }
}

/// The cells of an array that has nothing but short words and strings.
fn cells_of(array: &str) -> Option<Row> {
    let mut tokens = Vec::new();
    for item in brackets::items(array).take(MOST_PARTS) {
        if item.name.is_empty() && item.value.len() == 1 && item.value.is_number() {
            tokens.push(Token::word(item.value));
            continue;
        }
        let value = brackets::unwrapped(item.value);
        if !item.name.is_empty() || opens(value) || is_string(value) && value.len() > 13 {
            return None;
        }
        let text = inside_quotes(value).trim();
        tokens.push(Token { at: text.into(), ..Token::field(&plain(text)) });
    }
    (!tokens.is_empty()).then(|| Row::new(tokens, array.into()))
}

/// The clues of an array that has three numbers for each, as an array or under their names.
pub(super) fn clues_of(array: &str) -> Option<Vec<Clue>> {
    let clue = |element| Clue::of(in_order(element)?.into_iter());
    let clues: Vec<_> =
        brackets::values(array).take(MOST_PARTS).map(clue).collect::<Option<_>>()?;
    (clues.len() >= clues::FEWEST).then_some(clues)
}

/// The few values of an array, or those of an object in the order row, column and value.
pub(super) fn in_order(value: &str) -> Option<Vec<&str>> {
    const NAMES: [&[&str]; 4] = [
        &["r", "row", "y"],
        &["c", "col", "column", "x"],
        &["v", "val", "value", "digit", "number"],
        &[""],
    ];
    let place = |item: brackets::Item<'_>| NAMES.iter().position(|names| item.name.is_among(names));
    brackets::items(value)
        .take(4)
        .sorted_by_cached_key(|&item| place(item).map_or(0, |place| place + 1))
        .map(|item| place(item).map(|_| inside_quotes(item.value)))
        .collect()
}
